//! A list of monomials in which to search for divisors and multiples, 256 at a time.
//!
//! For each field and each level of its value, a bitset holds the members that lie above that level. The union
//! of one bitset for each field holds members that cannot divide a given monomial, and an intersection holds
//! members that are multiples of one. Levels are monotone in the value, so neither is wrong about a member; what
//! they leave open is tested exactly.
//!
//! With many variables most fields of a monomial are zero. So for each group of four fields, and each set of them that
//! may be zero, the union is stored too.
//!
//! Neighbours in a list tend to be alike. So a summary of each bitset has a bit for each of its words that is full, and a
//! search skips those words.

use super::layout::{Layout, Words};
use crate::system::collecting::Collect;

pub(super) const CHUNK: usize = 256;
/// A shorter list that does not grow is searched without bitsets.
const SHORTEST: usize = 12;
const LEVEL_BITS: u32 = 7;
/// So many fields filter a search: more would cost more than the exact tests that they save.
pub(super) const FILTERS: usize = 128;
pub(super) const GROUP: usize = 4;
/// The members that one word of a summary stands for.
pub(super) const SUMMARISED: usize = 64 * 64;
/// With at most so many fields of a byte each, a search takes a bitset for each, and tests none for zero.
pub(super) const FEW: usize = 16;

pub(super) type Bits = [u64; CHUNK / 64];

/// The first bitsets of a chunk: its members that are not removed, those that are marked, and those of degree 0.
pub(super) const PRESENT: usize = 0;
pub(super) const MARKED: usize = 1;
pub(super) const CONSTANT: usize = 2;
/// Then, for each group and each set of its fields, the members in which another field of the group is not zero.
pub(super) const GROUPS: usize = 3;

/// The bitsets of one field within a chunk.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Levels {
    /// The bitset of the members in which the field is not zero. Those above each level follow.
    pub start: u32,
    /// The level of a value is the value shifted by this much, capped at `top`, above which no member lies.
    shift: u32,
    top: u32,
    /// The largest value in a member.
    pub(super) largest: u64,
}

impl Levels {
    /// The bitset of members that are sure to have a larger value.
    #[inline]
    pub(super) fn above(self, value: u64) -> u32 {
        if value == 0 {
            self.start
        } else {
            self.start + 1 + (value >> self.shift).min(self.top.into()) as u32
        }
    }

    /// The bitset of members that may have at least this value, which is not 0.
    #[inline]
    fn reaching(self, value: u64) -> u32 {
        self.start + (value >> self.shift).min(u64::from(self.top) + 1) as u32
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct DivisorIndex {
    pub(super) width: usize,
    count: usize,
    members: Vec<u64>,
    /// Empty for a short list.
    pub(super) fields: Vec<Levels>,
    /// The bitsets in a chunk.
    pub(super) stride: usize,
    bitsets: Vec<Bits>,
    /// Laid out like the bitsets.
    pub(super) summaries: Vec<u64>,
    /// If the index is exact and has `FEW` fields, the bitset of each above 0, and its top level.
    pub(super) few: Option<([u16; FEW], [u8; FEW])>,
    /// Whether each field filters and each value has a level of its own, so that nothing is left open.
    pub(super) is_exact: bool,
}

impl DivisorIndex {
    pub(crate) fn new<'a>(layout: &Layout, members: impl IntoIterator<Item = &'a Words>) -> DivisorIndex {
        let mut words = Vec::new();
        members.into_iter().for_each(|member| words.extend_from_slice(member));
        let width = layout.width();
        let mut index =
            DivisorIndex { width, count: words.len() / width, members: words, ..Default::default() };
        if index.count >= SHORTEST {
            index.build(layout, vec![0; layout.field_count()]);
        }
        index
    }

    /// Prepares to [`push`](Self::push) these monomials, and to remove members.
    pub(crate) fn reserve<'a>(&mut self, layout: &Layout, monomials: impl IntoIterator<Item = &'a Words>) {
        let mut largest = vec![0; layout.field_count()];
        for monomial in monomials {
            layout.for_each_field(monomial, |field, value| largest[field] = value.max(largest[field]));
        }
        let capacity = |levels: &Levels| ((u64::from(levels.top) + 1) << levels.shift) - 1;
        if self.fields.is_empty()
            || self.fields.iter().zip(&largest).any(|(levels, &most)| most > capacity(levels))
        {
            // With room to spare, so that a list is built a few times only.
            largest.iter_mut().for_each(|most| *most += *most / 2 + 1);
            largest
                .iter_mut()
                .zip(&self.fields)
                .for_each(|(most, levels)| *most = capacity(levels).max(*most));
            self.build(layout, largest);
        }
    }

    /// Makes the bitsets anew, for values up to those of the members and `room`.
    fn build(&mut self, layout: &Layout, room: Vec<u64>) {
        let mut largest = vec![0; room.len()];
        for member in self.members.chunks_exact(self.width) {
            layout.for_each_field(member, |field, value| largest[field] = value.max(largest[field]));
        }
        let flags = self
            .bitsets
            .chunks(self.stride.max(1))
            .map(|chunk| [chunk[PRESENT], chunk[MARKED]])
            .collect_vec();
        self.fields.clear();
        self.stride = GROUPS + (room.len().min(FILTERS).div_ceil(GROUP) << GROUP);
        for (largest, room) in largest.into_iter().zip(room) {
            let room = room.max(largest);
            let shift = (64 - room.leading_zeros()).saturating_sub(LEVEL_BITS);
            self.fields.push(Levels {
                start: self.stride as u32,
                shift,
                top: (room >> shift) as u32,
                largest,
            });
            self.stride += (room >> shift) as usize + 2;
        }
        self.is_exact = self.fields.len() <= FILTERS && self.fields.iter().all(|levels| levels.shift == 0);
        self.bitsets = vec![Bits::default(); self.count.div_ceil(CHUNK) * self.stride];
        for (members, bitsets) in
            self.members.chunks(CHUNK * self.width).zip(self.bitsets.chunks_mut(self.stride))
        {
            for (bit, member) in members.chunks_exact(self.width).enumerate() {
                let mut set = |row: usize| bitsets[row][bit / 64] |= 1 << (bit % 64);
                set(PRESENT);
                if layout.degree(member) == 0 {
                    set(CONSTANT);
                }
                layout
                    .for_each_field(member, |field, value| set(self.fields[field].reaching(value) as usize));
            }
            for levels in &self.fields {
                let start = levels.start as usize;
                for level in (start + 1..=start + levels.top as usize).rev() {
                    bitsets[level - 1] = or(bitsets[level - 1], bitsets[level]);
                }
            }
            for (group, fields) in self.fields[..self.fields.len().min(FILTERS)].chunks(GROUP).enumerate() {
                let first = GROUPS + (group << GROUP);
                for set in (0..(1usize << GROUP) - 1).rev() {
                    let other = set.trailing_ones() as usize;
                    let nonzero =
                        fields.get(other).map_or(Bits::default(), |levels| bitsets[levels.start as usize]);
                    bitsets[first + set] = or(bitsets[first + (set | 1 << other)], nonzero);
                }
            }
        }
        for (bitsets, flags) in self.bitsets.chunks_mut(self.stride).zip(flags) {
            bitsets[..2].copy_from_slice(&flags);
        }
        self.summaries = vec![0; self.count.div_ceil(SUMMARISED) * self.stride];
        (0..self.count / 64).for_each(|word| self.summarise(word));
        self.few = (self.is_exact && layout.bits() == 8 && self.fields.len() <= FEW).then(|| {
            // The places that no field has get a bitset without members.
            let mut few = ([self.fields[0].above(u64::MAX) as u16; FEW], [0; FEW]);
            for (field, levels) in self.fields.iter().enumerate() {
                (few.0[field], few.1[field]) = (levels.start as u16 + 1, levels.top as u8);
            }
            few
        });
    }

    /// Enters a word that has all its members.
    fn summarise(&mut self, word: usize) {
        let bitsets = &self.bitsets[64 * word / CHUNK * self.stride..][..self.stride];
        for (summary, bits) in self.summaries[word / 64 * self.stride..].iter_mut().zip(bitsets) {
            *summary |= u64::from(bits[word % bits.len()] == u64::MAX) << (word % 64);
        }
    }

    /// Appends a member for which room was reserved.
    pub(crate) fn push(&mut self, layout: &Layout, member: &Words, is_marked: bool) {
        let bit = self.count % CHUNK;
        self.count += 1;
        self.members.extend_from_slice(member);
        self.bitsets.resize(self.count.div_ceil(CHUNK) * self.stride, Bits::default());
        let bitsets = self.bitsets.rchunks_mut(self.stride).next().unwrap_or_default();
        let mut set = |row: usize, on: bool| bitsets[row][bit / 64] |= u64::from(on) << (bit % 64);
        set(PRESENT, true);
        set(MARKED, is_marked);
        set(CONSTANT, layout.degree(member) == 0);
        layout.for_each_field(member, |field, value| {
            let levels = &mut self.fields[field];
            levels.largest = levels.largest.max(value);
            (levels.start..=levels.reaching(value)).for_each(|row| set(row as usize, true));
            if field < FILTERS {
                let first = GROUPS + ((field / GROUP) << GROUP);
                (0..1 << GROUP).for_each(|fields| set(first + fields, fields >> (field % GROUP) & 1 == 0));
            }
        });
        self.summaries.resize(self.count.div_ceil(SUMMARISED) * self.stride, 0);
        if self.count.is_multiple_of(64) {
            self.summarise(self.count / 64 - 1);
        }
    }

    /// Removes the multiples of `monomial`, and tells their places. All places stay as they are.
    pub(crate) fn remove_multiples(
        &mut self,
        layout: &Layout,
        monomial: &Words,
        mut removed: impl FnMut(usize),
    ) {
        let mut rows = Vec::new();
        layout.for_each_field(monomial, |field, value| rows.push(self.fields[field].reaching(value)));
        for start in (0..self.count).step_by(CHUNK) {
            let bitsets = self.chunk(start);
            let candidates =
                rows.iter().fold(bitsets[PRESENT], |rest, &row| and(rest, bitsets[row as usize]));
            for bit in bits_of(candidates) {
                if layout.divides(monomial, self.member(start + bit)) {
                    self.bitsets[start / CHUNK * self.stride + PRESENT][bit / 64] ^= 1 << (bit % 64);
                    removed(start + bit);
                }
            }
        }
    }

    /// The number of places, those of removed members included.
    pub(crate) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn member(&self, place: usize) -> &Words {
        &self.members[place * self.width..][..self.width]
    }

    /// For each variable of a monomial, the bitset of the members that have it.
    pub(super) fn support(&self, layout: &Layout, monomial: &Words) -> Vec<u32> {
        let mut rows = Vec::new();
        layout.for_each_field(monomial, |field, _| {
            rows.extend(layout.is_exponent(field).then_some(self.fields[field].start))
        });
        rows
    }

    /// For each variable, the bitset of the members that are sure to have a higher power than the monomial.
    pub(super) fn exceeding(&self, layout: &Layout, monomial: &Words) -> Vec<u32> {
        let exponents = (0..self.fields.len()).filter(|&field| layout.is_exponent(field));
        exponents.map(|field| self.fields[field].above(layout.field(monomial, field))).collect_vec()
    }

    #[inline]
    pub(super) fn chunk(&self, start: usize) -> &[Bits] {
        &self.bitsets[start / CHUNK * self.stride..][..self.stride]
    }
}

#[inline(always)]
pub(super) fn or(a: Bits, b: Bits) -> Bits {
    [a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]]
}

#[inline(always)]
pub(super) fn and(a: Bits, b: Bits) -> Bits {
    [a[0] & b[0], a[1] & b[1], a[2] & b[2], a[3] & b[3]]
}

#[inline(always)]
pub(super) fn without(a: Bits, b: Bits) -> Bits {
    [a[0] & !b[0], a[1] & !b[1], a[2] & !b[2], a[3] & !b[3]]
}

#[inline(always)]
pub(super) fn is_empty(bits: Bits) -> bool {
    bits[0] | bits[1] | bits[2] | bits[3] == 0
}

/// The members of at least two of these bitsets, and of at least three.
#[inline(always)]
pub(super) fn in_several(bitsets: &[Bits], rows: &[u32]) -> [Bits; 2] {
    let [mut one, mut two, mut three] = [Bits::default(); 3];
    for bits in rows.iter().map(|&row| bitsets[row as usize]) {
        three = or(three, and(two, bits));
        two = or(two, and(one, bits));
        one = or(one, bits);
    }
    [two, three]
}

/// The members of a bitset, in increasing order.
#[inline(always)]
pub(super) fn bits_of(mut bits: Bits) -> impl Iterator<Item = usize> {
    let mut word = 0;
    std::iter::from_fn(move || {
        while *bits.get(word)? == 0 {
            word += 1;
        }
        let bit = bits[word].trailing_zeros() as usize;
        bits[word] &= bits[word] - 1;
        Some(64 * word + bit)
    })
}
