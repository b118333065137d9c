//! The rows of a matrix with their coefficients, followed by those that elimination has made.

use super::structure::{Computed, Matrix, NONE, RowId};
use crate::engine::field::SparseRow;
use crate::engine::ledger::Line;

pub(super) struct Rows<'a, E> {
    pub matrix: &'a Matrix,
    pub lists: &'a [Vec<E>],
    pub fresh: Vec<Computed<E>>,
    pub pivots: Vec<RowId>,
    /// The patterns of the fresh rows are numbered after the bundles of the matrix, and serve as bundles.
    pub bundles: u32,
}

/// What became of a row that was reduced.
pub(super) enum Landing<E> {
    Zero(Computed<E>),
    /// It is the row `new`, and the pivot of its leading column in place of `old`.
    Pivot {
        new: RowId,
        old: RowId,
    },
}

impl<E> Landing<E> {
    pub(super) fn pivot(self) -> Option<RowId> {
        match self {
            Landing::Zero(_) => None,
            Landing::Pivot { new, .. } => Some(new),
        }
    }
}

impl<E> Rows<'_, E> {
    #[inline]
    pub(super) fn fresh(&self, row: RowId) -> Option<&Computed<E>> {
        self.fresh.get((row.0 as usize).checked_sub(self.matrix.rows.len())?)
    }

    pub(super) fn push(&mut self, row: Computed<E>) -> RowId {
        self.fresh.push(row);
        RowId((self.matrix.rows.len() + self.fresh.len() - 1) as u32)
    }

    /// Makes a row the pivot of its leading column, unless it is zero.
    pub(super) fn land(&mut self, row: Computed<E>) -> Landing<E> {
        let Some(&column) = row.columns.first() else { return Landing::Zero(row) };
        let new = self.push(row);
        Landing::Pivot { new, old: std::mem::replace(&mut self.pivots[column as usize], new) }
    }

    /// The column of the lead, whose coefficient is 1.
    #[inline]
    pub(super) fn lead(&self, row: RowId) -> u32 {
        self.fresh(row).map_or_else(|| self.matrix.lead(row), |fresh| fresh.columns[0])
    }

    #[inline(always)]
    pub(super) fn tail(&self, row: RowId) -> SparseRow<'_, E> {
        if let Some(fresh) = self.fresh(row) {
            return (&fresh.columns[1..], &fresh.coefficients[1..]);
        }
        let coefficients = &self.lists[self.matrix.rows[row].list.0 as usize][1..];
        (self.matrix.tail(row, coefficients.len()), coefficients)
    }

    /// The bundle of a row, if it has other rows.
    #[inline]
    pub(super) fn bundle(&self, row: RowId) -> Option<u32> {
        match self.fresh(row) {
            Some(fresh) => fresh.pattern,
            None => Some(self.matrix.bundle(row))
                .filter(|&b| b != NONE && self.matrix.bundles[b as usize].rows > 1),
        }
    }

    #[inline]
    pub(super) fn rank(&self, row: RowId) -> u32 {
        self.fresh(row).map_or_else(|| self.matrix.rows[row].rank, |fresh| fresh.rank)
    }

    pub(super) fn line(&self, row: RowId) -> Line {
        self.fresh(row).map_or_else(|| self.matrix.rows[row].line, |fresh| fresh.line)
    }

    pub(super) fn origin(&self, row: RowId) -> RowId {
        self.fresh(row).map_or(row, |fresh| fresh.origin)
    }
}
