//! The sums of a block of rows, as `[column][lane]`.

use super::structure::NONE;
use crate::engine::field::{LaneSet, Lanes, SparseRow};

/// The columns whose marks are tested at once.
pub(super) const STRIDE: usize = 32;

/// The columns of a block. Between sweeps all are zero, and no bundle is due.
pub(super) struct Accumulators<F: Lanes> {
    pub sums: Vec<F::Sums>,
    /// Marks the columns that may be nonzero, as the field chooses. Its length is a multiple of `STRIDE`.
    pub touched: Vec<u8>,
    /// The first bundle that is due at each column, or `NONE`.
    pub due: Vec<u32>,
}

impl<F: Lanes> Accumulators<F> {
    pub(super) fn new() -> Self {
        Accumulators { sums: Vec::new(), touched: Vec::new(), due: Vec::new() }
    }

    pub(super) fn reserve(&mut self, columns: usize) {
        let columns = columns.next_multiple_of(STRIDE);
        if self.sums.len() < columns {
            self.sums.resize(columns, Default::default());
            self.touched.resize(columns, 0);
            self.due.resize(columns, NONE);
        }
    }

    #[inline]
    pub(super) fn subtract(&mut self, field: &F, row: SparseRow<F::Element>, by: &F::Vector, lanes: LaneSet) {
        field.subtract_row(&mut self.sums, &mut self.touched, row, by, lanes);
    }

    /// Moves the reduced sums of a column to `values`, and returns the lanes in which they do not vanish.
    #[inline(always)]
    pub(super) fn take(&mut self, field: &F, column: usize, values: &mut F::Vector) -> LaneSet {
        field.take_marked(&mut self.sums[column], std::mem::take(&mut self.touched[column]), values)
    }

    /// Makes a bundle the first that is due at `column`, and returns the one that was.
    pub(super) fn make_due(&mut self, column: u32, bundle: u32) -> u32 {
        self.touched[column as usize] |= 1;
        std::mem::replace(&mut self.due[column as usize], bundle)
    }
}
