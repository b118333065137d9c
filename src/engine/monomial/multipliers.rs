//! The minimal multiples of a monomial that a growing list of others can reduce.

use super::index::{Bits, CHUNK, DivisorIndex, and, in_several, or};
use super::layout::{Layout, Words};

/// Multipliers none of which divides another. Only their exponent fields are filled.
#[derive(Clone, Debug, Default)]
pub(crate) struct Multipliers {
    words: Vec<u64>,
    /// The last so many are not yet taken.
    fresh: usize,
}

impl Multipliers {
    fn has_divisor(&self, layout: &Layout, multiplier: &Words) -> bool {
        self.words.chunks_exact(multiplier.len()).any(|known| layout.divides(known, multiplier))
    }

    /// Adds a multiplier that has no divisor here, and drops its multiples.
    fn insert(&mut self, layout: &Layout, multiplier: &Words) {
        debug_assert!(!self.has_divisor(layout, multiplier), "multipliers stay minimal");
        let width = multiplier.len();
        let taken = self.words.len() / width - self.fresh;
        for place in (0..self.words.len() / width).rev() {
            if layout.divides(multiplier, &self.words[place * width..][..width]) {
                self.words.drain(place * width..(place + 1) * width);
                self.fresh -= usize::from(place >= taken);
            }
        }
        self.words.extend_from_slice(multiplier);
        self.fresh += 1;
    }

    /// Appends to `words` the multipliers added since the last call, as whole monomials, and returns them.
    pub(crate) fn take_new<'w>(&mut self, layout: &Layout, words: &'w mut Vec<u64>) -> &'w mut [u64] {
        let first = self.words.len() - std::mem::take(&mut self.fresh) * layout.width();
        let start = words.len();
        words.extend_from_slice(&self.words[first..]);
        words[start..].chunks_exact_mut(layout.width()).for_each(|words| layout.complete(words));
        &mut words[start..]
    }

    pub(crate) fn repack(&mut self, narrower: &Layout, layout: &Layout) {
        self.words = layout.repack_all(narrower, &self.words);
    }
}

impl DivisorIndex {
    /// Extends `minimal`, the minimal multipliers a such that a·`lead` has a divisor in some list, to the members
    /// before `end`. Returns the work, in words that were compared.
    pub(crate) fn extend_multipliers(
        &self,
        layout: &Layout,
        lead: &Words,
        end: usize,
        minimal: &mut Multipliers,
    ) -> u64 {
        let mut work = 0;
        let width = self.width;
        let component = layout.component(lead);
        let mut excess = vec![0; width];
        // Each multiplier as the bitsets whose intersection it makes redundant, closed by `None`.
        let mut covers: Vec<Option<u32>> = Vec::with_capacity(CHUNK / 2);
        let cover = |multiplier: &Words, covers: &mut Vec<Option<u32>>| {
            if !self.fields.is_empty() {
                layout.for_each_field(multiplier, |field, value| {
                    covers.push(Some(self.fields[field].above(layout.field(lead, field) + value - 1)));
                });
                covers.push(None);
            }
        };
        minimal.words.chunks_exact(width).for_each(|multiplier| cover(multiplier, &mut covers));
        if !self.fields.is_empty() {
            for field in layout.position_fields() {
                covers.extend([Some(self.fields[field].above(layout.field(lead, field))), None]);
            }
        }
        // Powers of one variable make most other multipliers redundant, so a first pass takes only those. And the last
        // members, which are nearest in ratio, tend to have the least multipliers.
        let exceeding = if minimal.words.is_empty() { self.exceeding(layout, lead) } else { Vec::new() };
        for exceeding in [&exceeding[..], &[]].into_iter().skip(usize::from(exceeding.is_empty())) {
            for start in (0..end.div_ceil(CHUNK)).rev().map(|chunk| chunk * CHUNK) {
                let bitsets = self.chunk(start);
                let mut excluded = or(covered(bitsets, &covers), in_several(bitsets, exceeding)[0]);
                work += covers.len() + exceeding.len();
                for word in (0..excluded.len().min((end - start).div_ceil(64))).rev() {
                    excluded[word] |= u64::MAX.unbounded_shl((end - start - 64 * word).min(64) as u32);
                    while excluded[word] != u64::MAX {
                        let bit = 63 - excluded[word].leading_ones();
                        let member = self.member(start + 64 * word + bit as usize);
                        excluded[word] |= 1 << bit;
                        work += width + minimal.words.len() / width;
                        layout.excess(member, lead, &mut excess);
                        if layout.component(member) == component
                            && (self.is_exact || !minimal.has_divisor(layout, &excess))
                        {
                            minimal.insert(layout, &excess);
                            let known = covers.len();
                            cover(&excess, &mut covers);
                            excluded = or(excluded, covered(bitsets, &covers[known..]));
                        }
                    }
                }
            }
        }
        work as u64
    }
}

#[inline]
fn covered(bitsets: &[Bits], covers: &[Option<u32>]) -> Bits {
    let mut union = Bits::default();
    let mut intersection = [u64::MAX; _];
    for row in covers {
        match row {
            Some(row) => intersection = and(intersection, bitsets[*row as usize]),
            None => (union, intersection) = (or(union, intersection), [u64::MAX; _]),
        }
    }
    union
}
