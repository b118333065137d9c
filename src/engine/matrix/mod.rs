//! Sparse matrices and their elimination. Nothing here knows what a column stands for.
//!
//! Columns are numbered from the largest monomial down. A row shares the coefficients of the monic polynomial
//! that it is a multiple of. Signatures appear only as ranks: a row may reduce rows of larger rank, and no
//! others (the correction to Lairez's Algorithm 8 that keeps every step regular).

mod bundle;
mod eliminate;
mod groups;
mod mixing;
mod pattern;
mod sweep;

pub(crate) use eliminate::{Eliminator, Job, Search};
pub(crate) use groups::Groups;
pub(crate) use pattern::{Patterns, pad, unpad};

/// In `Matrix::pivots`, a column without a reducer.
pub(crate) const NONE: u32 = u32::MAX;

/// The work, in entries, that a row or a column costs beside its entries.
pub(crate) const ROW_WORK: u64 = 20;

/// A multiple of a monic polynomial.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Row {
    /// Where its columns begin in `Matrix::entries`. The lead comes first. Unless the row is in a bundle, the
    /// rest follow in any order.
    pub start: usize,
    /// Which list of coefficients it has, one for each column.
    pub coefficients: u32,
    /// The place of its signature in the order. Equal signatures have equal ranks. 0 without signatures.
    pub rank: u32,
    /// Its line in the derivation, if one is recorded.
    pub line: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Matrix {
    pub entries: Vec<u32>,
    pub rows: Vec<Row>,
    /// For each column, the row that leads there and reduces others, or `NONE`.
    pub pivots: Vec<u32>,
    /// For each row its bundle, or `NONE`. It may be shorter than `rows`.
    pub bundled: Vec<u32>,
    pub bundles: Vec<Bundle>,
}

/// Rows whose tails are suffixes of one list of increasing columns, which is stored once.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bundle {
    /// Where the list ends in `Matrix::entries`, and its length.
    pub end: usize,
    pub length: usize,
    pub rows: u32,
}

impl Matrix {
    pub(crate) fn bundle(&self, row: u32) -> u32 {
        self.bundled.get(row as usize).copied().unwrap_or(NONE)
    }

    pub(crate) fn lead(&self, row: u32) -> u32 {
        self.entries[self.rows[row as usize].start]
    }

    /// The columns after the lead of a row that has `length` of them.
    #[inline]
    pub(crate) fn tail(&self, row: u32, length: usize) -> &[u32] {
        match self.bundle(row) {
            NONE => &self.entries[self.rows[row as usize].start + 1..][..length],
            bundle => &self.entries[self.bundles[bundle as usize].end - length..][..length],
        }
    }

    /// Renumbers the columns, given their present numbers from the largest monomial down.
    pub(crate) fn sort_columns(&mut self, order: &[u32]) {
        let mut places = vec![0; order.len()];
        (0..).zip(order).for_each(|(place, &column)| places[column as usize] = place);
        self.entries.iter_mut().for_each(|column| *column = places[*column as usize]);
        self.pivots = order.iter().map(|&column| self.pivots[column as usize]).collect();
    }
}

/// What became of a row: a monic row by increasing column, or an empty one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reduced<E> {
    /// The row of the matrix that it came from; `NONE` for a random combination.
    pub origin: u32,
    pub rank: u32,
    /// Its `Sum` line in the derivation, if one is recorded.
    pub line: u32,
    pub columns: Vec<u32>,
    pub coefficients: Vec<E>,
}
