//! Patterns: lists of monomials that the tails of several polynomials share.
//!
//! In a dense system the results of one matrix have nearly the same terms. Padded with zeros, their tails become
//! suffixes of one pattern. Their multiples by one monomial then form a bundle: its columns are found once, and
//! its rows are subtracted together.

use super::structure::Computed;
use crate::engine::field::Field;
use crate::system::collecting::Collect;
use crate::system::tuning::DENSITY;

/// Pads those results of one matrix that have tails of at least `shortest` terms, from 1, and can share a pattern.
/// The patterns are numbered from `count`, which is advanced.
pub(crate) fn pad_alike<E: Clone + Default>(rows: &mut [Computed<E>], shortest: usize, count: &mut u32) {
    // Rows of different degrees, in any grading that the system has, end in different columns.
    let long = rows.iter().zip(0..).filter(|(row, _)| row.columns.len() > shortest);
    let mut ends: Vec<u64> =
        long.map(|(row, number)| u64::from(row.columns[row.columns.len() - 1]) << 32 | number).collect_vec();
    ends.sort_unstable();
    // For each column of the pattern in hand, how many of its columns lie from there on; 0 for any other.
    let mut rests: Vec<u32> = Vec::new();
    for class in ends.chunk_by(|a, b| a >> 32 == b >> 32).filter(|class| class.len() > 1) {
        let numbers = class.iter().map(|&end| end as u32 as usize);
        rests.resize((class[0] >> 32) as usize + 1, 0);
        let mut pattern = Vec::new();
        let mut last: &[u32] = &[];
        for tail in numbers.clone().map(|row| &rows[row].columns[1..]) {
            if !last.ends_with(tail) {
                let rests = &mut rests[..];
                for &column in tail {
                    if rests[column as usize] == 0 {
                        rests[column as usize] = 1;
                        pattern.push(column);
                    }
                }
                last = tail;
            }
        }
        pattern.sort_unstable();
        pattern.iter().rev().zip(1..).for_each(|(&column, rest)| rests[column as usize] = rest);
        for number in numbers {
            let row = &mut rows[number];
            let length = rests[row.columns[1] as usize] as usize;
            if 10 * (row.columns.len() - 1) < DENSITY * length {
                continue;
            }
            row.pattern = Some(*count);
            if row.columns.len() <= length {
                let mut coefficients = vec![E::default(); 1 + length];
                coefficients[0] = row.coefficients[0].clone();
                for (&column, value) in row.columns.iter().zip(&row.coefficients).skip(1) {
                    coefficients[1 + length - rests[column as usize] as usize] = value.clone();
                }
                row.columns = [&row.columns[..1], &pattern[pattern.len() - length..]].concat();
                row.coefficients = coefficients;
            }
        }
        pattern.iter().for_each(|&column| rests[column as usize] = 0);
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
            (0..).zip(&values).filter(|entry| !field.is_zero(entry.1)).map(|entry| entry.0).collect_vec();
        values.retain(|value| !field.is_zero(value));
        Computed::of(columns, values)
    }
}
