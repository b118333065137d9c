//! The search for a divisor in a [`DivisorIndex`].

use super::index::{
    Bits, CHUNK, CONSTANT, DivisorIndex, FEW, FILTERS, GROUP, GROUPS, PRESENT, SUMMARISED, and, bits_of,
    is_empty, or, without,
};
use super::layout::{Layout, Words};

/// A search unites so many bitsets before it sees whether any member of the chunk is left.
const UNITED: usize = 6;

impl DivisorIndex {
    /// The place of the first member that divides `monomial`.
    #[inline]
    pub(crate) fn first_divisor(&self, layout: &Layout, monomial: &Words) -> Option<usize> {
        self.find_divisor(layout, monomial, self.len(), &mut |_| true)
    }

    /// The place of the first member before `end` that divides `monomial` and that `accept` accepts.
    pub(crate) fn find_divisor(
        &self,
        layout: &Layout,
        monomial: &Words,
        end: usize,
        accept: &mut dyn FnMut(usize) -> bool,
    ) -> Option<usize> {
        if self.fields.is_empty() {
            return (0..end).find(|&place| layout.divides(self.member(place), monomial) && accept(place));
        }
        if let Some((starts, tops)) = &self.few {
            let [first, second] = [0, 1].map(|word| monomial.get(word).copied().unwrap_or(0));
            let values = (u128::from(first) << 64 | u128::from(second)).to_be_bytes();
            let mut rows = [0; FEW];
            for field in 0..FEW {
                rows[field] = starts[field] + u16::from(values[field].min(tops[field]));
            }
            return match self.fields.len() {
                ..=10 => self.find_by_words::<10>(&rows, end, accept),
                _ => self.find_by_words::<FEW>(&rows, end, accept),
            };
        }
        // A filter has at most 2⁷ + 1 bitsets, so their numbers are short.
        let mut rows = [0_u16; FILTERS / GROUP + FILTERS + UNITED];
        let mut count = self.fields.len().min(FILTERS).div_ceil(GROUP);
        for (group, row) in rows[..count].iter_mut().enumerate() {
            *row = (GROUPS + (group << GROUP)) as u16;
        }
        layout.for_each_field(monomial, |field, value| {
            if field < FILTERS {
                let levels = self.fields[field];
                rows[field / GROUP] += 1 << (field % GROUP);
                rows[count] = levels.above(value) as u16;
                count += usize::from(value < levels.largest);
            }
        });
        // Repeating a bitset changes no union, and makes all of one length.
        let first = rows[0];
        rows[count..][..UNITED].fill(first);
        let unions = &rows.as_chunks::<UNITED>().0[..count.div_ceil(UNITED)];
        // With many variables most members have none in common with the monomial, and so cannot divide it.
        let shared = if self.fields.len() > FILTERS { self.support(layout, monomial) } else { Vec::new() };
        let mut open = u64::MAX;
        'chunks: for start in (0..end).step_by(CHUNK) {
            if start.is_multiple_of(SUMMARISED) && end > 2 * CHUNK {
                open = self.open_words(start, end, &rows[..count]);
            }
            if open >> (start / 64 % 64) & ((1 << (CHUNK / 64)) - 1) == 0 {
                continue;
            }
            let bitsets = self.chunk(start);
            let mut candidates = bitsets[PRESENT];
            if self.fields.len() > FILTERS {
                let sharing =
                    shared.iter().fold(bitsets[CONSTANT], |union, &row| or(union, bitsets[row as usize]));
                candidates = and(candidates, sharing);
            }
            for rows in unions {
                let mut excluded = Bits::default();
                for &row in rows {
                    excluded = or(excluded, bitsets[row as usize]);
                }
                candidates = without(candidates, excluded);
                if is_empty(candidates) {
                    continue 'chunks;
                }
            }
            for place in bits_of(candidates).map(|bit| start + bit) {
                if place >= end {
                    return None;
                }
                if (self.is_exact || layout.divides(self.member(place), monomial)) && accept(place) {
                    return Some(place);
                }
            }
        }
        None
    }

    /// The first member before `end` that is in none of the first `N` of these bitsets, and that `accept` accepts.
    #[inline(always)]
    fn find_by_words<const N: usize>(
        &self,
        rows: &[u16; FEW],
        end: usize,
        accept: &mut dyn FnMut(usize) -> bool,
    ) -> Option<usize> {
        let rows = &rows[..N];
        for block in 0..end.div_ceil(SUMMARISED) {
            let mut open = self.open_words(block * SUMMARISED, end, rows);
            while open != 0 {
                let start = block * SUMMARISED + 64 * open.trailing_zeros() as usize;
                open &= open - 1;
                let bitsets = self.chunk(start);
                let word = start % CHUNK / 64;
                let mut excluded = !bitsets[PRESENT][word];
                for &row in rows {
                    excluded |= bitsets[row as usize][word];
                }
                while excluded != u64::MAX {
                    let place = start + excluded.trailing_ones() as usize;
                    if place >= end || accept(place) {
                        return Some(place).filter(|&place| place < end);
                    }
                    excluded |= excluded + 1;
                }
            }
        }
        None
    }

    /// The words of members from `start` to `end`, within one summary, that none of these bitsets fills.
    #[inline(always)]
    fn open_words(&self, start: usize, end: usize, rows: &[u16]) -> u64 {
        let summaries = &self.summaries[start / SUMMARISED * self.stride..][..self.stride];
        let mut full = u64::MAX.unbounded_shl((end - start).div_ceil(64).min(64) as u32);
        for &row in rows {
            full |= summaries[row as usize];
        }
        !full
    }
}
