//! Patterns: lists of monomials that the tails of several polynomials share.
//!
//! In a dense system the results of one matrix have nearly the same terms. Padded with zeros, their tails become
//! suffixes of one pattern. Their multiples by one monomial then form a bundle: its columns are found once, and
//! its rows are subtracted together.

use std::ops::Range;

use super::structure::Computed;
use crate::engine::account::Account;
use crate::engine::field::Field;
use crate::system::collecting::Collect;
use crate::system::tuning::DENSITY;

/// The entries that a thread pads at a time.
const ENTRIES: usize = 1 << 14;

/// Pads those results of one matrix that have long tails, and can share a pattern. The patterns are numbered from
/// `count`, which is advanced.
pub(crate) fn pad_alike<E: Clone + Default + Send>(
    rows: &mut [Computed<E>],
    account: &Account,
    count: &mut u32,
) {
    let mut columns = Vec::new();
    let tails =
        choose_tails(&rows.iter().map(|row| &row.columns[..]).collect_vec(), account, count, &mut columns);
    let mut short = Vec::new();
    let mut entries = 0;
    for (row, tail) in rows.iter_mut().zip(tails) {
        if let Some((pattern, tail)) = tail {
            row.pattern = Some(pattern);
            if row.columns.len() <= tail.len() {
                entries += tail.len();
                short.push((row, &columns[tail]));
            }
        }
    }
    let share = short.len().div_ceil(1 + entries / ENTRIES).max(1);
    account.workers_for(entries).map(short.chunks_mut(share), |short| {
        for (row, tail) in short {
            pad(row, tail);
        }
    });
}

/// Appends the patterns to `columns`. Each row that gets one has its number, and the place of its padded tail.
fn choose_tails(
    rows: &[&[u32]],
    account: &Account,
    count: &mut u32,
    columns: &mut Vec<u32>,
) -> Vec<Option<(u32, Range<usize>)>> {
    let shortest = account.options.tuning.shared_terms;
    let mut tails = vec![None; rows.len()];
    // Rows of different degrees, in any grading that the system has, end in different columns.
    let long = rows.iter().zip(0..).filter(|(row, _)| row.len() > shortest);
    let mut ends: Vec<u64> =
        long.map(|(row, number)| u64::from(row[row.len() - 1]) << 32 | number).collect_vec();
    ends.sort_unstable();
    // For each column of the pattern in hand, how many of its columns lie from there on; 0 for any other.
    let mut rests: Vec<u32> = Vec::new();
    for class in ends.chunk_by(|a, b| a >> 32 == b >> 32).filter(|class| class.len() > 1) {
        let numbers = class.iter().map(|&end| end as u32 as usize);
        rests.resize((class[0] >> 32) as usize + 1, 0);
        let mut pattern = Vec::new();
        let mut last: &[u32] = &[];
        for tail in numbers.clone().map(|row| &rows[row][1..]) {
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
        columns.extend_from_slice(&pattern);
        for number in numbers {
            let length = rests[rows[number][1] as usize] as usize;
            if 10 * (rows[number].len() - 1) >= DENSITY * length {
                tails[number] = Some((*count, columns.len() - length..columns.len()));
            }
        }
        pattern.iter().for_each(|&column| rests[column as usize] = 0);
        *count += 1;
    }
    tails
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
