//! The reduction of one row at a time, for matrices so sparse that the lanes of a block would stay idle.
//!
//! A step costs what its reducer has in entries, however wide the matrix is.

use super::rows::Rows;
use super::structure::{Computed, Reduced, RowId};
use crate::engine::account::Account;
use crate::engine::field::{Field, SparseRow};
use crate::system::Result;
use crate::system::statistics::Counter;

/// A pass of a block over an entry costs about as much as this many entries here.
const BLOCK_COST: u64 = 2;
/// The rows for which a block makes one pass.
const BLOCK_ROWS: u64 = 32;

/// Between rows all values are zero, and no bit is set.
pub(super) struct RowByRow<F: Field> {
    /// Whether ranks restrict the reducers.
    ranked: bool,
    values: Vec<F::Element>,
    /// Room for a multiple of a row.
    scaled: Vec<F::Element>,
    /// A bit for each column that may be nonzero, and one for each word of those that is not zero.
    columns: Vec<u64>,
    words: Vec<u64>,
    /// The entries that were subtracted, and how many of them the account has not seen.
    products: u64,
    unsettled: u64,
    steps: u64,
    refused: u64,
}

impl<F: Field> RowByRow<F> {
    pub(super) fn new(columns: usize, ranked: bool) -> Self {
        RowByRow {
            ranked,
            values: vec![Default::default(); columns],
            columns: vec![0; columns.div_ceil(64)],
            words: vec![0; columns.div_ceil(64 * 64)],
            scaled: Vec::new(),
            products: 0,
            unsettled: 0,
            steps: 0,
            refused: 0,
        }
    }

    /// Whether the work so far is below that of the blocks for so many rows, in a matrix with so many entries.
    pub(super) fn is_cheap(&self, entries: u64, rows: usize) -> bool {
        self.products <= BLOCK_COST * entries * (BLOCK_ROWS + rows as u64) / BLOCK_ROWS
    }

    /// The monic normal form of a row, or of its tail alone.
    pub(super) fn reduce(
        &mut self,
        field: &F,
        rows: &Rows<F::Element>,
        row: RowId,
        keep_lead: bool,
        account: &mut Account,
    ) -> Result<Computed<F::Element>> {
        let lead = rows.lead(row);
        let one = field.integer(1);
        let mut result = Reduced {
            origin: rows.origin(row),
            rank: rows.rank(row),
            ..Computed::of(Vec::new(), Vec::new())
        };
        // The rows that were subtracted, and their multipliers.
        let mut log = account.ledger.is_some().then(|| (vec![rows.line(row)], vec![field.neg(&one)]));
        self.subtract(field, rows.tail(row), &field.neg(&one));
        if keep_lead {
            result.columns.push(lead);
            result.coefficients.push(one);
        } else {
            self.values[lead as usize] = one;
            self.mark(lead as usize);
        }
        let mut from = lead as usize / (64 * 64);
        while let Some(column) = self.pop(&mut from) {
            let value = std::mem::take(&mut self.values[column]);
            if field.is_zero(&value) {
                continue;
            }
            let pivot = rows.pivots[column];
            if pivot == RowId::NONE || self.ranked && rows.rank(pivot) >= result.rank {
                self.refused += u64::from(pivot != RowId::NONE);
                result.columns.push(column as u32);
                result.coefficients.push(value);
                continue;
            }
            self.subtract(field, rows.tail(pivot), &value);
            self.steps += 1;
            if let Some((lines, multipliers)) = &mut log {
                lines.push(rows.line(pivot));
                multipliers.push(value);
            }
            if self.unsettled > 1 << 14 {
                account.spend(std::mem::take(&mut self.unsettled))?;
            }
        }
        account.spend(std::mem::take(&mut self.unsettled))?;
        let scale = field.make_monic(&mut result.coefficients);
        // With signatures a row that vanishes is a syzygy, which the derivation needs too.
        if let (Some(ledger), Some((lines, mut multipliers))) = (&mut account.ledger, log)
            && (self.ranked || !result.is_zero())
        {
            field.scale(&mut multipliers, &field.neg(&scale));
            result.line = field.lend(&multipliers, &mut |multipliers| ledger.sum(&lines, multipliers))?;
        }
        Ok(result)
    }

    /// Adds what was done to the counters.
    pub(super) fn count(&self, account: &mut Account) {
        account.statistics.add(Counter::Products, self.products);
        account.statistics.add(Counter::Steps, self.steps);
        account.statistics.add(Counter::Refused, self.refused);
    }

    #[inline]
    fn subtract(
        &mut self,
        field: &F,
        (columns, coefficients): SparseRow<F::Element>,
        multiplier: &F::Element,
    ) {
        coefficients.clone_into(&mut self.scaled);
        match &mut self.scaled[..] {
            [only] => *only = field.mul(only, multiplier),
            scaled => field.scale(scaled, multiplier),
        }
        for (place, &column) in columns.iter().enumerate() {
            let value = &mut self.values[column as usize];
            *value = field.sub(value, &self.scaled[place]);
            self.mark(column as usize);
        }
        self.products += columns.len() as u64;
        self.unsettled += (1 + columns.len() as u64) * field.cost(multiplier);
    }

    #[inline]
    fn mark(&mut self, column: usize) {
        self.columns[column / 64] |= 1 << (column % 64);
        self.words[column / (64 * 64)] |= 1 << (column / 64 % 64);
    }

    /// Unmarks the first marked column. No member of `words` before `from` has a bit.
    #[inline]
    fn pop(&mut self, from: &mut usize) -> Option<usize> {
        while *self.words.get(*from)? == 0 {
            *from += 1;
        }
        let words = &mut self.words[*from];
        let word = 64 * *from + words.trailing_zeros() as usize;
        let bits = &mut self.columns[word];
        let column = 64 * word + bits.trailing_zeros() as usize;
        *bits &= *bits - 1;
        *words &= *words - u64::from(*bits == 0);
        Some(column)
    }
}
