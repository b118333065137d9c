//! Division with quotients and remainders, a block of rows at a time.
//!
//! Each column has one reducer, so a row is the sum of its steps and its remainder, and both depend linearly on it.

use crate::engine::account::Account;
use crate::engine::field::{Lanes, in_lane};
use crate::engine::kernel::lanes_of;
use crate::engine::matrix::{Computed, Matrix, RowId};
use crate::system::Result;

/// The remainders and the quotients of the first `count` rows.
pub(super) fn divide<F: Lanes>(
    field: &F,
    lists: &[Vec<F::Element>],
    account: &mut Account,
    matrix: &Matrix,
    count: usize,
) -> Result<[Vec<Computed<F::Element>>; 2]> {
    let values = |row: RowId| &lists[matrix.rows[row].list.0 as usize][..];
    let tail = |row: RowId| (matrix.tail(row, values(row).len() - 1), &values(row)[1..]);
    let minus_one = field.neg(&field.integer(1));
    let mut sums = vec![F::Sums::default(); matrix.pivots.len()];
    let mut touched = vec![0; matrix.pivots.len()];
    let mut factors = F::Vector::default();
    let mut results = [(); 2].map(|()| vec![Computed::default(); count]);
    for first in (0..count).step_by(F::LANES) {
        for (lane, row) in (first..count).take(F::LANES).map(|row| RowId(row as u32)).enumerate() {
            let multipliers = in_lane::<F>(lane, minus_one.clone());
            for part in [(&[matrix.lead(row)][..], &values(row)[..1]), tail(row)] {
                field.subtract_row(&mut sums, &mut touched, part, &multipliers, 1 << lane);
            }
        }
        for (column, &pivot) in matrix.pivots.iter().enumerate() {
            let marks = std::mem::take(&mut touched[column]);
            if marks == 0 {
                continue;
            }
            let lanes = field.take_marked(&mut sums[column], marks, &mut factors);
            if pivot != RowId::NONE && lanes != 0 {
                field.subtract_row(&mut sums, &mut touched, tail(pivot), &factors, lanes);
                account.spend(values(pivot).len() as u64 * field.cost(&factors.as_ref()[0]))?;
            }
            for lane in lanes_of(lanes) {
                let result = &mut results[usize::from(pivot != RowId::NONE)][first + lane];
                result.columns.push(column as u32);
                result.coefficients.push(std::mem::take(&mut factors.as_mut()[lane]));
            }
        }
    }
    results[1].iter_mut().for_each(|quotient| quotient.coefficients.push(minus_one.clone()));
    Ok(results)
}
