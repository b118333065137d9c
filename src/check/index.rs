//! A divisor index over exponent vectors: one bitset for each variable and exponent.
//!
//! Row `(v, k)` holds the members whose exponent of `v` has a level above `k`. Levels are exact for small
//! exponents and logarithmic for large ones, so the rows only filter, and each hit is confirmed.

use std::ops::Range;

use crate::system::Monomial;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;

const WORDS: usize = 4;
const BLOCK: usize = 64 * WORDS;
type Block = [u64; WORDS];

/// A member of an [`Index`]. Its monomial's component plays no part; only the group does.
pub(super) struct Member {
    pub group: u64,
    pub id: usize,
    pub monomial: Monomial,
}

/// Monomials in groups. Within a group they keep the order in which they were given.
pub(super) struct Index {
    pub members: Vec<Member>,
    /// The rows of variable `v` are `starts[v]..starts[v + 1]`.
    starts: Vec<usize>,
    /// All rows of the first block of members, then all rows of the next.
    bits: Vec<Block>,
    rows: Vec<usize>,
}

fn level(exponent: u32) -> usize {
    (if exponent < 64 { exponent } else { 58 + exponent.ilog2() }) as usize
}

/// The bits of block `block` that lie in `range`.
fn mask(block: usize, range: &Range<usize>) -> Block {
    std::array::from_fn(|word| {
        let from = |position: usize| {
            let shift = position.saturating_sub(block * BLOCK + word * 64);
            if shift < 64 { u64::MAX << shift } else { 0 }
        };
        from(range.start) & !from(range.end)
    })
}

/// Removes the lowest bit, and gives its place.
fn pop(block: &mut Block) -> Option<usize> {
    let word = block.iter().position(|&word| word != 0)?;
    let bit = block[word].trailing_zeros() as usize;
    block[word] &= block[word] - 1;
    Some(word * 64 + bit)
}

impl Index {
    pub(super) fn new(variables: usize, members: impl IntoIterator<Item = Member>) -> Index {
        let mut members = members.into_iter().collect_vec();
        members.sort_on(|member| member.group);
        let mut starts = vec![0; variables + 1];
        for &(v, e) in members.iter().flat_map(|member| member.monomial.powers()) {
            starts[v as usize + 1] = level(e).max(starts[v as usize + 1]);
        }
        (0..variables).for_each(|v| starts[v + 1] += starts[v]);
        let height = starts[variables];
        let mut bits = vec![[0; WORDS]; height * members.len().div_ceil(BLOCK)];
        for (position, member) in members.iter().enumerate() {
            for &(v, e) in member.monomial.powers() {
                for row in &mut bits[position / BLOCK * height + starts[v as usize]..][..level(e)] {
                    row[position % BLOCK / 64] |= 1 << (position % 64);
                }
            }
        }
        Index { members, starts, bits, rows: Vec::new() }
    }

    /// An index of leading monomials, grouped by component.
    pub(super) fn of_leads<'m>(
        variables: usize,
        leads: impl Iterator<Item = (usize, &'m Monomial)>,
    ) -> Index {
        Index::new(
            variables,
            leads.map(|(id, m)| Member { group: m.component().into(), id, monomial: m.clone() }),
        )
    }

    /// The positions of a group.
    pub(super) fn span(&self, group: u64) -> Range<usize> {
        self.members.partition_point(|m| m.group < group)..self.members.partition_point(|m| m.group <= group)
    }

    fn row(&self, variable: usize, exponent: u32) -> Option<usize> {
        Some(self.starts[variable] + level(exponent)).filter(|&row| row < self.starts[variable + 1])
    }

    fn block(&self, block: usize) -> &[Block] {
        let height = self.starts[self.starts.len() - 1];
        &self.bits[block * height..][..height]
    }

    /// The first position in `range` whose member divides the monomial with these exponents.
    pub(super) fn divisor(&mut self, exponents: &[u32], range: Range<usize>) -> Option<usize> {
        let mut rows = std::mem::take(&mut self.rows);
        rows.resize(exponents.len(), 0);
        let mut count = 0;
        for (ends, &e) in self.starts.windows(2).zip(exponents) {
            rows[count] = ends[0] + level(e);
            count += usize::from(rows[count] < ends[1]);
        }
        let divides = |&position: &usize| {
            self.members[position].monomial.powers().iter().all(|&(v, e)| e <= exponents[v as usize])
        };
        let found = (range.start / BLOCK..range.end.div_ceil(BLOCK)).find_map(|block| {
            let bits = self.block(block);
            let mut excluded = [0; WORDS];
            for &row in &rows[..count] {
                (0..WORDS).for_each(|word| excluded[word] |= bits[row][word]);
            }
            if excluded == [u64::MAX; WORDS] {
                return None;
            }
            let inside = mask(block, &range);
            let mut alive = std::array::from_fn(|word| inside[word] & !excluded[word]);
            std::iter::from_fn(|| pop(&mut alive)).map(|bit| block * BLOCK + bit).find(divides)
        });
        self.rows = rows;
        found
    }

    /// The powers of the member at `position` that exceed `base`.
    pub(super) fn excess(&self, position: usize, base: &[u32]) -> impl Iterator<Item = (u32, u32)> {
        self.members[position].monomial.powers().iter().copied().filter(|&(v, e)| e > base[v as usize])
    }

    /// Positions in `range` whose quotients `lcm(member, base) / base` generate those of the whole range, and
    /// do so minimally while levels are exact.
    pub(super) fn minimal_quotients(&self, base: &[u32], range: Range<usize>) -> Vec<usize> {
        let first = range.start / BLOCK;
        let mut alive = (first..range.end.div_ceil(BLOCK)).map(|block| mask(block, &range)).collect_vec();
        let mut found = Vec::<(usize, u64)>::new();
        let mut rows = Vec::new();
        for place in 0..alive.len() {
            while let Some(bit) = pop(&mut alive[place]) {
                let position = (first + place) * BLOCK + bit;
                let mut support = 0;
                let mut sure = true;
                rows.clear();
                for (v, e) in self.excess(position, base) {
                    support |= 1 << (v % 64);
                    self.row(v as usize, e - 1).map_or_else(|| sure = false, |row| rows.push(row));
                }
                let divides = |other: usize| {
                    self.excess(position, base).all(|(v, e)| e <= self.members[other].monomial.exponent(v))
                };
                found.retain(|&(other, wider)| support & !wider != 0 || !divides(other));
                found.push((position, support));
                for (block, alive) in alive.iter_mut().enumerate().skip(place).filter(|_| sure) {
                    let bits = self.block(first + block);
                    let mut multiples = *alive;
                    for &row in &rows {
                        (0..WORDS).for_each(|word| multiples[word] &= bits[row][word]);
                    }
                    (0..WORDS).for_each(|word| alive[word] ^= multiples[word]);
                }
            }
        }
        found.into_iter().map(|entry| entry.0).collect_vec()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_scan_across_blocks_and_levels() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (count, top) in [(0, 3), (63, 4), (256, 9), (257, 70), (700, 5), (300, 1 << 31)] {
            let draw = |rng: &mut fastrand::Rng| [(); 5].map(|()| rng.u32(..=top) >> rng.u32(..2));
            let monomials: Vec<_> = (0..count).map(|_| Monomial::from_exponents(draw(&mut rng))).collect();
            let mut index = Index::of_leads(5, monomials.iter().enumerate());
            for _ in 0..100 {
                let exponents = draw(&mut rng);
                let start = rng.usize(..=count);
                let m = Monomial::from_exponents(exponents);
                let range = start..rng.usize(start..=count);
                let expected = range.clone().find(|&i| monomials[i].divides(&m));
                assert_eq!(index.divisor(&exponents, range.clone()), expected);
                let found = index.minimal_quotients(&exponents, range.clone());
                assert!(found.iter().all(|i| range.contains(i)));
                let quotients: Vec<_> = found.iter().map(|&i| monomials[i].colon(&m)).collect();
                let divisors = |a: &Monomial| quotients.iter().filter(|q| q.divides(a)).count();
                assert!(range.clone().all(|i| divisors(&monomials[i].colon(&m)) > 0));
                assert!(top > 63 || quotients.iter().all(|q| divisors(q) == 1));
            }
        }
    }
}
