//! Patterns: lists of monomials that the tails of several polynomials share.
//!
//! In a dense system the results of one matrix have nearly the same terms. Padded with zeros, their tails become
//! suffixes of one pattern. Their multiples by one monomial then form a bundle: its columns are found once, and
//! its rows are subtracted together.

use super::Reduced;

/// At least this many tenths of a padded tail are its own terms.
const DENSITY: usize = 7;

pub(crate) struct Patterns {
    /// The pattern of each stored polynomial that has one.
    pub of: Vec<Option<u32>>,
    /// The fewest terms, at least 1, in a tail that gets a pattern.
    pub shortest: usize,
    /// The number of the next pattern.
    pub count: u32,
}

impl Patterns {
    /// The patterns are numbered from `first`.
    pub(crate) fn new(shortest: usize, first: u32) -> Patterns {
        Patterns { of: Vec::new(), shortest, count: first }
    }

    /// Pads those results of one matrix that can share a pattern, and returns the pattern of each.
    pub(crate) fn pad_alike<E: Clone + Default>(&mut self, rows: &mut [Reduced<E>]) -> Vec<Option<u32>> {
        // Rows of different degrees, in any grading that the system has, end in different columns.
        let long = (0..).zip(&*rows).filter(|(_, row)| row.columns.len() > self.shortest);
        let mut ends: Vec<(u32, u32)> =
            long.map(|(number, row)| (row.columns[row.columns.len() - 1], number)).collect();
        ends.sort_unstable();
        let (mut patterns, mut is_used) = (vec![None; rows.len()], Vec::new());
        for class in ends.chunk_by(|a, b| a.0 == b.0).filter(|class| class.len() > 1) {
            is_used.resize(class[0].0 as usize + 1, false);
            let mut pattern = Vec::new();
            for &column in class.iter().flat_map(|&(_, row)| &rows[row as usize].columns[1..]) {
                if !std::mem::replace(&mut is_used[column as usize], true) {
                    pattern.push(column);
                }
            }
            pattern.iter().for_each(|&column| is_used[column as usize] = false);
            pattern.sort_unstable();
            for &(_, number) in class {
                let row = &mut rows[number as usize];
                let suffix = &pattern[pattern.partition_point(|&column| column < row.columns[1])..];
                if 10 * (row.columns.len() - 1) >= DENSITY * suffix.len() {
                    pad(row, suffix);
                    patterns[number as usize] = Some(self.count);
                }
            }
            self.count += 1;
        }
        patterns
    }
}

/// Gives a nonzero row the columns `tail` after its lead; `false` if it has others.
pub(crate) fn pad<E: Clone + Default>(row: &mut Reduced<E>, tail: &[u32]) -> bool {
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
pub(crate) fn unpad<E: Default + PartialEq>(support: &mut Vec<u32>, coefficients: &mut Vec<E>) {
    if coefficients.contains(&E::default()) {
        let mut values = coefficients.iter();
        support.retain(|_| values.next().is_some_and(|value| *value != E::default()));
        coefficients.retain(|value| *value != E::default());
    }
}
