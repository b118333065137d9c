//! The polynomial that is being reduced: a sum for each monomial, and a heap that names the largest.

use super::ring::Euclidean;
use super::table::{Id, Table};
use super::workspace::Workspace;
use crate::system::Result;

/// A monomial, after the first word of its key, which decides most comparisons.
type Entry = (u64, Id);

#[derive(Default)]
pub(super) struct Dividend<C> {
    /// By monomial: `Some` for exactly those in `heap`.
    sums: Vec<Option<C>>,
    /// Each entry precedes those at twice its place plus 1 and 2.
    heap: Vec<Entry>,
}

impl<C: Clone + Default> Dividend<C> {
    /// Adds `factor` times some terms.
    pub(super) fn add<R: Euclidean<Element = C>>(
        &mut self,
        space: &mut Workspace<R>,
        factor: &C,
        monomials: &[Id],
        coefficients: &[C],
    ) -> Result<()> {
        space.charge()?;
        self.sums.resize(space.table.len(), None);
        let mut words = 0;
        for (&m, c) in monomials.iter().zip(coefficients) {
            let sum = self.sums[m as usize].get_or_insert_with(|| {
                self.heap.push((space.table.key_start(m), m));
                let last = self.heap.len() - 1;
                raise(&mut self.heap, last, &space.table);
                C::default()
            });
            space.ring.add_product(sum, factor, c)?;
            words += space.ring.words(c);
        }
        space.work += monomials.len() as u64 + (words * space.ring.words(factor) / 16) as u64;
        Ok(())
    }

    /// Takes out the largest monomial with its sum, which may be zero.
    pub(super) fn pop(&mut self, table: &Table) -> Option<(Id, C)> {
        let m = pop(&mut self.heap, table)?;
        Some((m, self.sums[m as usize].take().expect("the heap lists the terms in hand")))
    }
}

#[inline(always)]
fn precedes(a: Entry, b: Entry, table: &Table) -> bool {
    if a.0 == b.0 { table.compare(a.1, b.1).is_gt() } else { a.0 > b.0 }
}

#[inline]
fn raise(heap: &mut [Entry], mut place: usize, table: &Table) {
    let entry = heap[place];
    while place > 0 && precedes(entry, heap[(place - 1) / 2], table) {
        heap[place] = heap[(place - 1) / 2];
        place = (place - 1) / 2;
    }
    heap[place] = entry;
}

/// The gap sinks to a leaf and the last entry rises from there, which halves the comparisons (Floyd).
fn pop(heap: &mut Vec<Entry>, table: &Table) -> Option<Id> {
    let last = heap.pop()?;
    let Some(&(_, top)) = heap.first() else { return Some(last.1) };
    let mut gap = 0;
    while let Some(&[left, right]) = heap.get(2 * gap + 1..2 * gap + 3) {
        let child = 2 * gap + 1 + usize::from(precedes(right, left, table));
        heap[gap] = heap[child];
        gap = child;
    }
    if let Some(&only) = heap.get(2 * gap + 1) {
        heap[gap] = only;
        gap = 2 * gap + 1;
    }
    heap[gap] = last;
    raise(heap, gap, table);
    Some(top)
}
