//! The search for divisors in a fixed list of monomials, 256 at a time.
//!
//! For each field and each level of its value, a bitset holds the members that lie above that level. The union
//! of one bitset for each field holds members that cannot divide a given monomial, and an intersection holds
//! members whose multiplier is not minimal. Levels are monotone in the value, so neither rejects wrongly; what
//! they let through is tested exactly.

use super::{Layout, Words};

const CHUNK: usize = 256;
/// A shorter list is searched without bitsets.
const SHORTEST: usize = 12;
const LEVEL_BITS: u32 = 7;

type Bits = [u64; CHUNK / 64];

/// The bitsets of one field within a chunk.
#[derive(Clone, Copy, Debug, Default)]
struct Levels {
    /// The bitset of the members above level −1, which are all. The other levels follow.
    start: u32,
    /// The level of a value is the value shifted by this much, capped at `top`, above which no member lies.
    shift: u32,
    top: u32,
}

impl Levels {
    /// The bitset of members that are sure to have a larger value.
    #[inline]
    fn above(self, value: u64) -> u32 {
        self.start + 1 + (value >> self.shift).min(self.top.into()) as u32
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct DivisorIndex {
    width: usize,
    count: usize,
    members: Vec<u64>,
    /// Empty for a short list.
    fields: Vec<Levels>,
    /// The bitsets in a chunk.
    stride: usize,
    bitsets: Vec<Bits>,
}

impl DivisorIndex {
    pub(crate) fn new<'a>(layout: &Layout, members: impl IntoIterator<Item = &'a Words>) -> DivisorIndex {
        let (width, members): (_, Vec<u64>) =
            (layout.width(), members.into_iter().flatten().copied().collect());
        let mut index = DivisorIndex { width, count: members.len() / width, members, ..Default::default() };
        if index.count < SHORTEST {
            return index;
        }
        let mut largest = vec![0; layout.field_count()];
        for member in index.members.chunks_exact(width) {
            layout.for_each_field(member, |field, value| largest[field] = value.max(largest[field]));
        }
        for largest in largest {
            let shift = (64 - largest.leading_zeros()).saturating_sub(LEVEL_BITS);
            index.fields.push(Levels { start: index.stride as u32, shift, top: (largest >> shift) as u32 });
            index.stride += (largest >> shift) as usize + 2;
        }
        index.bitsets = vec![Bits::default(); index.count.div_ceil(CHUNK) * index.stride];
        for (members, bitsets) in
            index.members.chunks(CHUNK * width).zip(index.bitsets.chunks_mut(index.stride))
        {
            for (bit, member) in members.chunks_exact(width).enumerate() {
                layout.for_each_field(member, |field, value| {
                    bitsets[index.fields[field].above(value) as usize - 1][bit / 64] |= 1 << (bit % 64);
                });
            }
            for levels in &index.fields {
                let start = levels.start as usize;
                for level in (start + 1..=start + levels.top as usize).rev() {
                    bitsets[level - 1] = or(bitsets[level - 1], bitsets[level]);
                }
                bitsets[start] = [u64::MAX; _];
            }
        }
        index
    }

    #[inline]
    pub(crate) fn member(&self, place: usize) -> &Words {
        &self.members[place * self.width..][..self.width]
    }

    /// The place of the first member that divides `monomial`.
    #[inline]
    pub(crate) fn first_divisor(&self, layout: &Layout, monomial: &Words) -> Option<usize> {
        self.find_divisor(layout, monomial, self.count, |_| true)
    }

    /// The place of the first member before `end` that divides `monomial` and that `accept` accepts.
    #[inline]
    pub(crate) fn find_divisor(
        &self,
        layout: &Layout,
        monomial: &Words,
        end: usize,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        // Only the first fields filter: more would cost more than the exact tests that they save.
        let mut rows = [0; 64];
        let count = self.fields.len().min(rows.len());
        for (field, (row, levels)) in rows.iter_mut().zip(&self.fields).enumerate() {
            *row = levels.above(layout.field(monomial, field));
        }
        for start in (0..end).step_by(CHUNK) {
            let (bitsets, mut excluded) = (self.chunk(start), Bits::default());
            for rows in rows[..count].chunks(16) {
                excluded = rows.iter().fold(excluded, |union, &row| or(union, bitsets[row as usize]));
                if excluded == [u64::MAX; _] {
                    break;
                }
            }
            for (word, excluded) in excluded.into_iter().enumerate() {
                let mut rest = !excluded;
                while rest != 0 {
                    let place = start + 64 * word + rest.trailing_zeros() as usize;
                    if place >= end {
                        return None;
                    }
                    if layout.divides(self.member(place), monomial) && accept(place) {
                        return Some(place);
                    }
                    rest &= rest - 1;
                }
            }
        }
        None
    }

    #[inline]
    fn chunk(&self, start: usize) -> &[Bits] {
        &self.bitsets[start / CHUNK * self.stride..][..self.stride]
    }

    /// Extends `minimal`, the minimal multipliers a such that a·`lead` has a divisor in some list, to the members
    /// before `end`. Each new multiplier is tagged with the first member that gives it.
    pub(crate) fn extend_multipliers(
        &self,
        layout: &Layout,
        lead: &Words,
        end: usize,
        minimal: &mut Multipliers,
    ) {
        let (width, component) = (self.width, layout.component(lead));
        let mut excess = vec![0; width];
        // Each multiplier as the bitsets whose intersection it makes redundant, closed by `None`.
        let mut covers: Vec<Option<u32>> = Vec::new();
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
        for start in (0..end).step_by(CHUNK) {
            let bitsets = self.chunk(start);
            let mut excluded = covered(bitsets, &covers);
            for word in 0..excluded.len() {
                while excluded[word] != u64::MAX {
                    let bit = excluded[word].trailing_ones();
                    let place = start + 64 * word + bit as usize;
                    if place >= end {
                        return;
                    }
                    excluded[word] |= 1 << bit;
                    layout.excess(self.member(place), lead, &mut excess);
                    if layout.component(self.member(place)) == component
                        && minimal.insert(layout, &excess, place)
                    {
                        let known = covers.len();
                        cover(&excess, &mut covers);
                        excluded = or(excluded, covered(bitsets, &covers[known..]));
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn or(a: Bits, b: Bits) -> Bits {
    std::array::from_fn(|i| a[i] | b[i])
}

#[inline]
fn covered(bitsets: &[Bits], covers: &[Option<u32>]) -> Bits {
    let (mut union, mut intersection) = (Bits::default(), [u64::MAX; _]);
    for row in covers {
        match row {
            Some(row) => intersection = std::array::from_fn(|i| intersection[i] & bitsets[*row as usize][i]),
            None => (union, intersection) = (or(union, intersection), [u64::MAX; _]),
        }
    }
    union
}

/// Multipliers none of which divides another. Only their exponent fields are filled.
#[derive(Clone, Debug, Default)]
pub(crate) struct Multipliers {
    words: Vec<u64>,
    /// For those not yet taken, which come last, the member that gave each.
    sources: Vec<usize>,
}

impl Multipliers {
    /// Adds a multiplier unless it has a divisor here, and drops its multiples.
    fn insert(&mut self, layout: &Layout, multiplier: &Words, source: usize) -> bool {
        let width = multiplier.len();
        if self.words.chunks_exact(width).any(|known| layout.divides(known, multiplier)) {
            return false;
        }
        for place in (0..self.words.len() / width).rev() {
            if layout.divides(multiplier, &self.words[place * width..][..width]) {
                let taken = self.words.len() / width - self.sources.len();
                self.words.drain(place * width..(place + 1) * width);
                if let Some(fresh) = place.checked_sub(taken) {
                    self.sources.remove(fresh);
                }
            }
        }
        self.words.extend_from_slice(multiplier);
        self.sources.push(source);
        true
    }

    /// The multipliers added since the last call, as whole monomials, with the member that gave each.
    pub(crate) fn take_new(&mut self, layout: &Layout) -> impl Iterator<Item = (Vec<u64>, usize)> {
        let first = self.words.len() - self.sources.len() * layout.width();
        let whole = |exponents: &Words| {
            let mut words = exponents.to_vec();
            layout.complete(&mut words);
            words
        };
        self.words[first..].chunks_exact(layout.width()).map(whole).zip(self.sources.drain(..))
    }
}
