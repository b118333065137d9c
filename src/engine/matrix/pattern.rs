//! Patterns: lists of monomials that the tails of several polynomials share.
//!
//! In a dense system the results of one matrix have nearly the same terms. Padded with zeros, their tails become
//! suffixes of one pattern. Their multiples by one monomial then form a bundle: its columns are found once, and
//! its rows are subtracted together.

use super::structure::Computed;
use crate::engine::field::Field;
use crate::system::tuning::DENSITY;

/// Pads those results of one matrix that have tails of at least `shortest` terms, from 1, and can share a pattern.
/// The patterns are numbered from `count`, which is advanced.
pub(crate) fn pad_alike<E: Clone + Default>(rows: &mut [Computed<E>], shortest: usize, count: &mut u32) {
    // Rows of different degrees, in any grading that the system has, end in different columns.
    let long = rows.iter().zip(0..).filter(|(row, _)| row.columns.len() > shortest);
    let mut ends: Vec<u64> =
        long.map(|(row, number)| u64::from(row.columns[row.columns.len() - 1]) << 32 | number).collect();
    ends.sort_unstable();
    let mut is_used = Vec::new();
    for class in ends.chunk_by(|a, b| a >> 32 == b >> 32).filter(|class| class.len() > 1) {
        let numbers = class.iter().map(|&end| end as u32 as usize);
        is_used.resize((class[0] >> 32) as usize + 1, false);
        let mut pattern = Vec::new();
        for &column in numbers.clone().flat_map(|row| &rows[row].columns[1..]) {
            if !std::mem::replace(&mut is_used[column as usize], true) {
                pattern.push(column);
            }
        }
        pattern.iter().for_each(|&column| is_used[column as usize] = false);
        pattern.sort_unstable();
        for number in numbers {
            let row = &mut rows[number];
            let suffix = &pattern[pattern.partition_point(|&column| column < row.columns[1])..];
            if 10 * (row.columns.len() - 1) >= DENSITY * suffix.len() {
                pad(row, suffix);
                row.pattern = Some(*count);
            }
        }
        *count += 1;
    }
}

/// Gives a nonzero row the columns `tail` after its lead; `false` if it has others.
pub(crate) fn pad<E: Clone + Default>(row: &mut Computed<E>, tail: &[u32]) -> bool {
    if row.columns[1..] == *tail {
        return true;
    }
    let mut coefficients = vec![E::default(); 1 + tail.len()];
    coefficients[0] = row.coefficients[0].clone();
    let mut own = 1;
    for (coefficient, column) in coefficients[1..].iter_mut().zip(tail) {
        if row.columns.get(own) == Some(column) {
            *coefficient = row.coefficients[own].clone();
            own += 1;
        }
    }
    let fits = own == row.columns.len();
    (row.columns, row.coefficients) = ([&row.columns[..1], tail].concat(), coefficients);
    fits
}

/// Drops the terms that [`pad`] added.
pub(super) fn unpad<E: Default + PartialEq>(row: &mut Computed<E>) {
    let Computed { columns, coefficients, pattern, .. } = row;
    *pattern = None;
    if coefficients.contains(&E::default()) {
        let mut values = coefficients.iter();
        columns.retain(|_| values.next().is_some_and(|value| *value != E::default()));
        coefficients.retain(|value| *value != E::default());
    }
}

impl<E> Computed<E> {
    /// The nonzero entries of a dense row.
    pub(crate) fn nonzero<F: Field<Element = E>>(field: &F, mut values: Vec<E>) -> Self {
        let columns =
            (0..).zip(&values).filter(|entry| !field.is_zero(entry.1)).map(|entry| entry.0).collect();
        values.retain(|value| !field.is_zero(value));
        Computed::of(columns, values)
    }
}
