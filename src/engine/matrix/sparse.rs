//! The reduction of one row at a time, for matrices so sparse that the lanes of a block would stay idle.
//!
//! A step costs what its reducer has in entries, however wide the matrix is.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::rows::Rows;
use super::structure::{Computed, Reduced, RowId};
use super::sweep::Mode;
use crate::engine::account::Account;
use crate::engine::field::{Field, SparseRow};
use crate::system::collecting::Collect;
use crate::system::statistics::Counter;
use crate::system::{Budget, Result};

/// A pass of a block over an entry costs about as much as this many entries here.
const BLOCK_COST: u64 = 2;
/// The rows for which a block makes one pass.
const BLOCK_ROWS: u64 = 32;
/// The rows that each thread takes at a time.
const SHARE: usize = 16;

/// What the reductions of rows have cost.
#[derive(Clone, Copy, Default)]
struct Effort {
    rows: u64,
    work: u64,
    /// The entries that were subtracted.
    products: u64,
    steps: u64,
    refused: u64,
}

/// A row in normal form.
struct Single<F: Field> {
    row: Computed<F::Element>,
    effort: Effort,
    /// For a derivation, the rows that it is a sum of, and their factors.
    log: Vec<RowId>,
    factors: Vec<F::Element>,
}

/// Its buffers serve one matrix after another.
pub(super) struct RowByRow<F: Field> {
    /// One for each thread.
    dense: Vec<Dense<F>>,
    /// Since the last [`count`](Self::count).
    effort: Effort,
}

impl<F: Field> RowByRow<F> {
    pub(super) fn new() -> Self {
        RowByRow { dense: vec![Dense::new()], effort: Effort::default() }
    }

    /// Whether the work so far is below that of the blocks for so many rows, in a matrix with so many entries.
    pub(super) fn is_cheap(&self, entries: u64, rows: usize) -> bool {
        self.effort.products <= BLOCK_COST * entries * (BLOCK_ROWS + rows as u64) / BLOCK_ROWS
    }

    /// The rows to take next: one, unless they have cost enough for threads to share them, and so little that blocks
    /// are not about to take over.
    pub(super) fn appetite(&self, entries: u64, account: &Account) -> usize {
        let is_fading = BLOCK_ROWS * self.effort.products > 2 * BLOCK_COST * entries * self.effort.rows;
        if account.workers.count() == 1 || is_fading {
            return 1;
        }
        let threads = account.threads_for(SHARE * (self.effort.products / self.effort.rows.max(1)) as usize);
        if threads == 1 { 1 } else { SHARE * threads }
    }

    /// The monic normal form of a row, or of its tail alone.
    pub(super) fn reduce(
        &mut self,
        field: &F,
        rows: &Rows<F::Element>,
        row: RowId,
        mode: Mode,
        account: &mut Account,
    ) -> Result<Computed<F::Element>> {
        let single = self.dense[0].reduce(field, rows, row, mode, &account.options.budget)?;
        self.settle(field, rows, single, mode, account)
    }

    /// The same for rows that the threads share. None meets the result of another.
    pub(super) fn reduce_all(
        &mut self,
        field: &F,
        rows: &Rows<F::Element>,
        shared: &[RowId],
        mode: Mode,
        account: &mut Account,
    ) -> Result<Vec<Computed<F::Element>>> {
        let threads = account.workers.count();
        let budget = &account.options.budget;
        self.dense.resize_with(threads, Dense::new);
        let next = AtomicUsize::new(0);
        let shares = account.workers.map(&mut self.dense, |dense| {
            let places = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            let own = places.map_while(|place| Some((place, *shared.get(place)?)));
            own.map(|(place, row)| (place, dense.reduce(field, rows, row, mode, budget))).collect_vec()
        });
        let mut singles = shared.iter().map(|_| None).collect_vec();
        for (place, single) in shares.into_iter().flatten() {
            singles[place] = Some(single?);
        }
        singles
            .into_iter()
            .flatten()
            .map(|single| self.settle(field, rows, single, mode, account))
            .try_collect_vec()
    }

    /// Accounts for a row, and records it.
    fn settle(
        &mut self,
        field: &F,
        rows: &Rows<F::Element>,
        single: Single<F>,
        mode: Mode,
        account: &mut Account,
    ) -> Result<Computed<F::Element>> {
        let Single { mut row, effort, log, factors } = single;
        account.spend(effort.work)?;
        self.effort.rows += 1;
        self.effort.products += effort.products;
        self.effort.steps += effort.steps;
        self.effort.refused += effort.refused;
        // With signatures a row that vanishes is a syzygy, which the derivation needs too.
        if let Some(ledger) = account.ledger.as_mut().filter(|_| mode.ranked || !row.is_zero()) {
            let lines = log.iter().map(|&step| rows.line(step)).collect_vec();
            row.line = field.lend(&factors, &mut |factors| ledger.sum(&lines, factors))?;
        }
        Ok(row)
    }

    /// Adds what was done to the counters, and starts anew.
    pub(super) fn count(&mut self, account: &mut Account) {
        let effort = std::mem::take(&mut self.effort);
        if effort.rows > 0 {
            account.statistics.add(Counter::Products, effort.products);
            account.statistics.add(Counter::Steps, effort.steps);
            account.statistics.add(Counter::Refused, effort.refused);
        }
    }
}

/// One row with a value for each column. Between rows all values are zero, and no bit is set.
struct Dense<F: Field> {
    values: Vec<F::Element>,
    marks: Marks,
    /// Room for a multiple of a row.
    scaled: Vec<F::Element>,
    /// The entries that the row has kept so far.
    columns: Vec<u32>,
    coefficients: Vec<F::Element>,
}

impl<F: Field> Dense<F> {
    fn new() -> Self {
        Dense {
            values: Vec::new(),
            marks: Marks::default(),
            scaled: Vec::new(),
            columns: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    fn reduce(
        &mut self,
        field: &F,
        rows: &Rows<F::Element>,
        row: RowId,
        mode: Mode,
        budget: &Budget,
    ) -> Result<Single<F>> {
        if self.values.len() < rows.pivots.len() {
            self.values.resize(rows.pivots.len(), Default::default());
            self.marks.reserve(rows.pivots.len());
        }
        let lead = rows.lead(row);
        let rank = rows.rank(row);
        let one = field.integer(1);
        let mut effort = Effort::default();
        let mut log = Vec::new();
        let mut factors = Vec::new();
        let mut polled = 0;
        self.subtract(field, rows.tail(row), &field.neg(&one), &mut effort);
        if mode.log {
            log.push(row);
            factors.push(field.neg(&one));
        }
        if mode.keep_leads {
            self.columns.push(lead);
            self.coefficients.push(one);
        } else {
            self.values[lead as usize] = one;
            self.marks.set(lead);
        }
        let mut from = lead as usize / (64 * 64);
        while let Some(column) = self.marks.pop(&mut from) {
            let value = std::mem::take(&mut self.values[column]);
            if field.is_zero(&value) {
                continue;
            }
            let pivot = rows.pivots[column];
            if pivot == RowId::NONE || mode.ranked && rows.rank(pivot) >= rank {
                effort.refused += u64::from(pivot != RowId::NONE);
                self.columns.push(column as u32);
                self.coefficients.push(value);
                continue;
            }
            self.subtract(field, rows.tail(pivot), &value, &mut effort);
            effort.steps += 1;
            if mode.log {
                log.push(pivot);
                factors.push(value);
            }
            if effort.work - polled > 1 << 14 {
                polled = effort.work;
                budget.check().inspect_err(|_| *self = Dense::new())?;
            }
        }
        let mut coefficients = self.coefficients.drain(..).collect::<Vec<_>>();
        let scale = field.make_monic(&mut coefficients);
        if mode.log {
            field.scale(&mut factors, &field.neg(&scale));
        }
        let result = Computed::of(self.columns.drain(..).collect(), coefficients);
        Ok(Single { row: Reduced { origin: rows.origin(row), rank, ..result }, effort, log, factors })
    }

    #[inline]
    fn subtract(&mut self, field: &F, row: SparseRow<F::Element>, factor: &F::Element, effort: &mut Effort) {
        let marks = &mut self.marks;
        field.subtract_sparse(&mut self.values, row, factor, &mut self.scaled, |column| marks.set(column));
        effort.products += row.0.len() as u64;
        effort.work += (1 + row.0.len() as u64) * field.cost(factor);
    }
}

/// A bit for each column that may be nonzero, and one for each word of those that is not zero.
#[derive(Default)]
struct Marks {
    columns: Vec<u64>,
    words: Vec<u64>,
}

impl Marks {
    fn reserve(&mut self, columns: usize) {
        self.columns.resize(columns.div_ceil(64), 0);
        self.words.resize(columns.div_ceil(64 * 64), 0);
    }

    #[inline]
    fn set(&mut self, column: u32) {
        self.columns[column as usize / 64] |= 1 << (column % 64);
        self.words[column as usize / (64 * 64)] |= 1 << (column / 64 % 64);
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
