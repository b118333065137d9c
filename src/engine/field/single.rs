//! Blocks of one row, for fields without a vector kernel.

use super::traits::{Field, LaneSet, Lanes, SparseRow};
use crate::engine::kernel::lanes_of;

/// A field whose blocks have one lane.
pub(crate) trait OneLane: Field {}

impl<F: OneLane> Lanes for F {
    const LANES: usize = 1;
    type Vector = [F::Element; 1];
    type Sums = F::Element;

    fn subtract_row(
        &self,
        sums: &mut [F::Element],
        touched: &mut [u8],
        (columns, coefficients): SparseRow<F::Element>,
        [multiplier]: &Self::Vector,
        _: LaneSet,
    ) {
        let negated = self.neg(multiplier);
        for (&column, coefficient) in columns.iter().zip(coefficients) {
            let sum = &mut sums[column as usize];
            *sum = self.add(sum, &self.mul(&negated, coefficient));
            touched[column as usize] = 1;
        }
    }

    fn take_marked(&self, sum: &mut F::Element, _: u8, [value]: &mut Self::Vector) -> LaneSet {
        *value = std::mem::take(sum);
        LaneSet::from(!self.is_zero(value))
    }

    fn combine(
        &self,
        [start]: &Self::Vector,
        scalars: &[F::Element],
        vectors: &[Self::Vector],
        which: LaneSet,
        _: LaneSet,
    ) -> (Self::Vector, LaneSet) {
        let terms = lanes_of(which).map(|i| self.mul(&scalars[i], &vectors[i][0]));
        self.take(&mut terms.fold(start.clone(), |sum, term| self.sub(&sum, &term)))
    }
}
