//! The members of a list with which a new lead forms pairs that matter: those whose lcm with it is minimal.
//!
//! The work grows with the pairs that survive. Members that exceed the lead in one variable are taken first, then those
//! with two, then the rest, and each by degree. So a member that is taken is minimal, and one intersection of bitsets
//! strikes out all that it makes redundant, most of which are never looked at.

use super::index::{Bits, CHUNK, DivisorIndex, MARKED, PRESENT, and, bits_of, in_several, or, without};
use super::layout::{Layout, Words};

/// With fewer candidates than one for so many fields, they are all taken together.
const FIELDS_PER_CANDIDATE: usize = 4;

/// Which members are candidates.
#[derive(Clone, Copy)]
pub(crate) struct Partners {
    /// Whether those that have no variable in common with the lead are.
    pub coprime: bool,
    pub marked: bool,
}

/// The candidates of one chunk, and those members that exceed the lead in at least two and three variables.
struct Open<'a> {
    start: usize,
    bitsets: &'a [Bits],
    candidates: Bits,
    exceeding: [Bits; 2],
}

impl DivisorIndex {
    /// Tells the place of each partner, and the exponents of its lcm with `lead` over `lead`. Each candidate's lcm is a
    /// multiple of a partner's. Where levels are coarse a few partners are not minimal. Returns the work.
    pub(crate) fn find_partners(
        &self,
        layout: &Layout,
        lead: &Words,
        partners: Partners,
        found: &mut dyn FnMut(usize, &Words),
    ) -> u64 {
        let mut open = self.candidates(layout, lead, partners);
        let mut work = (self.len() / CHUNK) * self.width;
        let count: u32 = open.iter().flat_map(|chunk| chunk.candidates).map(u64::count_ones).sum();
        let is_staged = count as usize * FIELDS_PER_CANDIDATE > self.fields.len() * open.len();
        if is_staged {
            let rows = self.exceeding(layout, lead);
            open.iter_mut().for_each(|chunk| chunk.exceeding = in_several(chunk.bitsets, &rows));
            work += rows.len() * open.len();
        }
        let mut excess = vec![0; self.width];
        let mut rows = Vec::new();
        for stage in 0..if is_staged { 3 } else { 1 } {
            // The degree of the excess, the number of the chunk in `open`, and the bit.
            let mut queue = Vec::<u128>::new();
            for (number, chunk) in open.iter().enumerate() {
                let later = chunk.exceeding.get(stage).copied().unwrap_or_default();
                for bit in bits_of(without(chunk.candidates, later)) {
                    layout.excess(self.member(chunk.start + bit), lead, &mut excess);
                    queue.push(
                        u128::from(layout.sum_of_fields(&excess)) << 64 | (number * CHUNK + bit) as u128,
                    );
                }
            }
            queue.sort_unstable();
            work += queue.len() * (4 + self.width);
            for place in queue.into_iter().map(|key| key as u64 as usize) {
                let chunk = &mut open[place / CHUNK];
                let bit = place % CHUNK;
                let is_open = chunk.candidates[bit / 64] >> (bit % 64) & 1 == 1;
                chunk.candidates[bit / 64] &= !(1 << (bit % 64));
                let member = self.member(chunk.start + bit);
                if !is_open || layout.component(member) != layout.component(lead) {
                    continue;
                }
                layout.excess(member, lead, &mut excess);
                found(chunk.start + bit, &excess);
                rows.clear();
                layout.for_each_field(&excess, |field, _| {
                    rows.push(self.fields[field].above(layout.field(member, field) - 1));
                });
                for Open { bitsets, candidates, .. } in &mut open {
                    let redundant =
                        rows.iter().fold(*candidates, |rest, &row| and(rest, bitsets[row as usize]));
                    *candidates = without(*candidates, redundant);
                }
                work += rows.len() * open.len() / 2;
            }
            open.retain(|chunk| chunk.candidates != Bits::default());
        }
        work as u64
    }

    fn candidates(&self, layout: &Layout, lead: &Words, partners: Partners) -> Vec<Open<'_>> {
        let shared = self.support(layout, lead);
        let mut open = Vec::new();
        for start in (0..self.len()).step_by(CHUNK) {
            let bitsets = self.chunk(start);
            let mut candidates = bitsets[PRESENT];
            if !partners.marked {
                candidates = without(candidates, bitsets[MARKED]);
            }
            if !partners.coprime && candidates != Bits::default() {
                let sharing =
                    shared.iter().fold(Bits::default(), |union, &row| or(union, bitsets[row as usize]));
                candidates = and(candidates, sharing);
            }
            for field in layout.position_fields() {
                candidates = without(
                    candidates,
                    bitsets[self.fields[field].above(layout.field(lead, field)) as usize],
                );
            }
            if candidates != Bits::default() {
                open.push(Open { start, bitsets, candidates, exceeding: Default::default() });
            }
        }
        open
    }
}
