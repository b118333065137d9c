//! The shape of a matrix and of its results, without coefficients.

use crate::engine::index_type::index_type;
use crate::engine::ledger::Line;

index_type! {
    /// A row of a matrix.
    RowId
}

index_type! {
    /// A list of coefficients, which a backend holds.
    List
}

/// No bundle.
pub(crate) const NONE: u32 = u32::MAX;

/// A multiple of a monic polynomial.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Row {
    /// Where its columns begin in `Matrix::entries`. The lead comes first. Unless the row is in a bundle or the
    /// matrix is ordered, the rest follow in any order.
    pub start: usize,
    /// Its coefficients, one for each column.
    pub list: List,
    /// The place of its signature in the order. Equal signatures have equal ranks. 0 without signatures.
    pub rank: u32,
    /// Its line in the derivation, if one is recorded.
    pub line: Line,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Matrix {
    pub entries: Vec<u32>,
    pub rows: Vec<Row>,
    /// For each column, the row that leads there and reduces others, or `NONE`.
    pub pivots: Vec<RowId>,
    /// For each row its bundle, or `NONE`. It may be shorter than `rows`.
    pub bundled: Vec<u32>,
    pub bundles: Vec<Bundle>,
    /// Whether the columns of every row increase.
    pub is_ordered: bool,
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
    pub(crate) fn bundle(&self, row: RowId) -> u32 {
        self.bundled.get(row.0 as usize).copied().unwrap_or(NONE)
    }

    #[inline(always)]
    pub(crate) fn lead(&self, row: RowId) -> u32 {
        self.entries[self.rows[row].start]
    }

    /// The columns after the lead of a row that has `length` of them.
    #[inline(always)]
    pub(crate) fn tail(&self, row: RowId, length: usize) -> &[u32] {
        match self.bundle(row) {
            NONE => &self.entries[self.rows[row].start + 1..][..length],
            bundle => &self.entries[self.bundles[bundle as usize].end - length..][..length],
        }
    }

    /// Sorts the pivots, given the present numbers of the columns from the largest monomial down. Returns the new
    /// number of each column, which the entries must get.
    pub(crate) fn sort_pivots(&mut self, order: &[u32]) -> Vec<u32> {
        let mut places = vec![0; order.len()];
        (0..).zip(order).for_each(|(place, &column)| places[column as usize] = place);
        self.pivots = order.iter().map(|&column| self.pivots[column as usize]).collect();
        places
    }
}

/// What became of a row: a monic row by increasing column, or an empty one. Outside a backend its coefficients are
/// a [`List`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Reduced<C = List> {
    /// The row of the matrix that it came from; `NONE` for a random combination.
    pub origin: RowId,
    pub rank: u32,
    /// Its `Sum` line in the derivation.
    pub line: Line,
    /// If it is padded, the pattern that its tail is a suffix of.
    pub pattern: Option<u32>,
    pub columns: Vec<u32>,
    pub coefficients: C,
}

/// A row with its coefficients at hand.
pub(crate) type Computed<E> = Reduced<Vec<E>>;

impl<C> Reduced<C> {
    pub(crate) fn is_zero(&self) -> bool {
        self.columns.is_empty()
    }
}

impl<E> Computed<E> {
    /// The row of these entries, which comes from no other.
    pub(crate) fn of(columns: Vec<u32>, coefficients: Vec<E>) -> Self {
        Reduced { origin: RowId::NONE, rank: 0, line: Line::NONE, pattern: None, columns, coefficients }
    }
}

/// How the rows of a matrix are reduced.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Method {
    /// Each by rows of smaller rank. The results come by increasing rank, zeros included.
    ///
    /// The ranks of the rows differ. A result that lands on the column of a pivot of larger rank takes that column
    /// over. The old pivot is then reduced too, if it is a result itself or is needed. So no result has the lead of
    /// a row of smaller rank, and one matrix finishes its range of signatures.
    Signatures {
        /// It gives up once two blocks in a row have vanished, if the rest would cost so many passes over the matrix.
        patience: u64,
        /// Whether results are regular normal forms. If not, their tails depend on how rows share blocks.
        is_canonical: bool,
    },
    /// To the reduced echelon form modulo the pivots, by decreasing lead.
    Echelon(Search),
    /// Each with its tail in normal form, in the order given.
    Tails,
}

/// How an echelon form looks for new leads.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Search {
    /// Whether it may reduce random combinations of the rows instead of each row.
    pub combine: bool,
    /// It stops once it has found this many.
    pub enough: usize,
    /// Whether other primes replay it. They profit from each lead that a single row gives.
    pub is_traced: bool,
    /// Whether all rows are likely to vanish, which a few combinations can show.
    pub expects_none: bool,
}

impl Search {
    pub(crate) const EVERY_ROW: Search =
        Search { combine: false, enough: usize::MAX, is_traced: false, expects_none: false };
}

/// Random combinations are trusted once those that vanished in a row had this much entropy.
///
/// If k leads are missing, a random combination finds one except with probability |K|⁻ᵏ, so a search by
/// combinations misses one with probability below 2⁻⁶³.
pub(super) const CONFIDENCE_BITS: u32 = 64;
