//! Deferred subtraction of the rows of a bundle, whose tails are suffixes of one list of columns.
//!
//! The rows wait, and are subtracted together one tile of columns at a time, just before the sweep gets there.
//! An accumulator is then loaded once for many products, and is still in the cache when it is read.
//!
//! Invariant: of each waiting row all but the last `left` entries are subtracted, and a bundle with waiting rows
//! is due at the first of those columns, which is marked as touched.

use super::accumulators::Accumulators;
use super::structure::NONE;
use crate::engine::field::{LaneSet, Lanes, SparseRow};

/// The rows that go to the kernel at a time.
const STRIPS: usize = 16;

struct Waiting<'a, F: Lanes> {
    bundle: u32,
    /// The columns still to come.
    left: &'a [u32],
    /// The tail and the multipliers of each row.
    rows: Vec<(&'a [F::Element], F::Vector)>,
    lanes: LaneSet,
    /// The next bundle that is due at the same column.
    next: u32,
}

pub(super) struct Deferred<'a, F: Lanes> {
    /// For each bundle, its place in `waiting` while it has rows there.
    places: Vec<u32>,
    waiting: Vec<Waiting<'a, F>>,
    /// The places that bundles have left. Their memory is still in the cache.
    vacant: Vec<u32>,
    /// The columns of a tile.
    width: usize,
}

impl<'a, F: Lanes> Deferred<'a, F> {
    pub(super) fn new(bundles: usize, width: usize) -> Self {
        Deferred { places: vec![NONE; bundles], waiting: Vec::new(), vacant: Vec::new(), width }
    }

    /// Subtracts multiples of the tail of a row of `bundle`, now or before the sweep reaches its columns.
    pub(super) fn subtract(
        &mut self,
        field: &F,
        block: &mut Accumulators<F>,
        bundle: u32,
        (columns, tail): SparseRow<'a, F::Element>,
        multipliers: &F::Vector,
        lanes: LaneSet,
    ) {
        let place = &mut self.places[bundle as usize];
        if *place == NONE {
            *place = self.vacant.pop().unwrap_or_else(|| {
                let rows = Vec::with_capacity(STRIPS / 2);
                self.waiting.push(Waiting { bundle, left: &[], rows, lanes: 0, next: NONE });
                self.waiting.len() as u32 - 1
            });
            let waiting = &mut self.waiting[*place as usize];
            waiting.bundle = bundle;
            waiting.left = columns;
            waiting.next = block.make_due(columns[0], *place);
        }
        let waiting = &mut self.waiting[*place as usize];
        let ahead = columns.len().saturating_sub(waiting.left.len());
        if ahead > 0 {
            block.subtract(field, (&columns[..ahead], &tail[..ahead]), multipliers, lanes);
        }
        waiting.rows.push((tail, multipliers.clone()));
        waiting.lanes |= lanes;
    }

    /// Subtracts the next tile of each bundle that is due at `column`.
    #[inline(always)]
    pub(super) fn settle(&mut self, field: &F, block: &mut Accumulators<F>, column: usize) {
        if block.due[column] != NONE {
            self.settle_due(field, block, column);
        }
    }

    fn settle_due(&mut self, field: &F, block: &mut Accumulators<F>, column: usize) {
        let mut place = std::mem::replace(&mut block.due[column], NONE);
        while place != NONE {
            let waiting = &mut self.waiting[place as usize];
            let next = waiting.next;
            waiting.advance(field, block, self.width);
            if let Some(&column) = waiting.left.first() {
                waiting.next = block.make_due(column, place);
            } else {
                self.places[waiting.bundle as usize] = NONE;
                self.vacant.push(place);
            }
            place = next;
        }
    }
}

impl<F: Lanes> Waiting<'_, F> {
    fn advance(&mut self, field: &F, block: &mut Accumulators<F>, width: usize) {
        let left = self.left.len();
        let (columns, rest) = self.left.split_at(width.min(left));
        let mut rows = [(&[][..], &self.rows[0].1); STRIPS];
        let mut count = 0;
        for (tail, multipliers) in &self.rows {
            match tail.len().checked_sub(left) {
                Some(done) => {
                    rows[count] = (&tail[done..][..columns.len()], multipliers);
                    count = (count + 1) % STRIPS;
                    if count == 0 {
                        field.subtract_tile(&mut block.sums, &mut block.touched, columns, &rows, self.lanes);
                    }
                }
                // The tail begins within this tile, or after it.
                None => {
                    let columns = columns.get(left - tail.len()..).unwrap_or_default();
                    if !columns.is_empty() {
                        block.subtract(field, (columns, &tail[..columns.len()]), multipliers, self.lanes);
                    }
                }
            }
        }
        field.subtract_tile(&mut block.sums, &mut block.touched, columns, &rows[..count], self.lanes);
        self.left = rest;
        if rest.is_empty() {
            self.rows.clear();
            self.lanes = 0;
        }
    }
}
