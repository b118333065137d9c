//! The three eliminations of a matrix: with signatures, to reduced echelon form, and of tails.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::pattern::{pad_alike, unpad};
use super::rows::{Landing, Rows};
use super::sparse::RowByRow;
use super::structure::{CONFIDENCE_BITS, Computed, Matrix, Method, Reduced, RowId, Search};
use super::sweep::{Block, Load, Mode, Sweep};
use crate::engine::account::Account;
use crate::engine::field::Lanes;
use crate::system::Result;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;
use crate::system::tuning::{
    BLOCKS_TO_PAD, FEWEST_PANELS, ROW_WORK, ROWS_PER_LEAD, SAVED_HALVES, SWEEP_THREADS,
};

/// A field, and the accumulators that outlive a matrix.
pub(crate) struct Workspace<F: Lanes> {
    pub field: F,
    /// One for each thread.
    blocks: Vec<Block<F>>,
    singly: RowByRow<F>,
}

impl<F: Lanes> Workspace<F> {
    pub(crate) fn new(field: F) -> Self {
        Workspace { field, blocks: Vec::new(), singly: RowByRow::new() }
    }
}

/// The elimination of one matrix.
pub(crate) struct Elimination<'e, 'a, F: Lanes> {
    workspace: &'e mut Workspace<F>,
    pub(super) account: &'e mut Account<'a>,
    rows: Rows<'e, F::Element>,
    /// Whether ranks restrict the reducers.
    ranked: bool,
    pub(super) lanes: usize,
    /// Those of all rows of the matrix.
    entries: u64,
    /// The threads that work on it.
    width: usize,
}

type Results<F> = Result<Vec<Computed<<F as crate::engine::field::Field>::Element>>>;

impl<'e, 'a, F: Lanes> Elimination<'e, 'a, F> {
    /// `lists` are the coefficients that the rows name.
    pub(crate) fn new(
        workspace: &'e mut Workspace<F>,
        account: &'e mut Account<'a>,
        matrix: &'e Matrix,
        lists: &'e [Vec<F::Element>],
    ) -> Self {
        let entries = matrix.rows.iter().map(|row| lists[row.list.0 as usize].len()).sum();
        let tuning = &account.options.tuning;
        let bundles = matrix.bundles.len() as u32;
        Elimination {
            workspace,
            rows: Rows { matrix, lists, fresh: Vec::new(), pivots: matrix.pivots.clone(), bundles },
            ranked: false,
            lanes: F::LANES.min(tuning.lanes),
            entries: entries as u64,
            width: account.threads_for(entries),
            account,
        }
    }

    /// The results, and whether it finished. `is_needed` says whether a pivot that loses its column is reduced.
    pub(crate) fn run(
        mut self,
        rows: &[RowId],
        method: Method,
        is_needed: &mut dyn FnMut(RowId) -> bool,
    ) -> Result<(Vec<Computed<F::Element>>, bool)> {
        match method {
            Method::Signatures { patience, is_canonical } => {
                self.with_signatures(rows, patience, is_canonical, is_needed)
            }
            Method::Echelon(search) => Ok((self.echelon(rows, search)?, true)),
            Method::Tails => Ok((self.reduce_tails(rows)?, true)),
        }
    }

    fn has_short_rows(&self) -> bool {
        self.entries <= (self.account.options.tuning.short_rows * self.rows.matrix.rows.len()) as u64
    }

    fn has_short_columns(&self) -> bool {
        F::HAS_CHEAP_ROWS
            && self.entries <= (self.account.options.tuning.short_columns * self.rows.pivots.len()) as u64
    }

    fn with_signatures(
        mut self,
        rows: &[RowId],
        patience: u64,
        is_canonical: bool,
        is_needed: &mut dyn FnMut(RowId) -> bool,
    ) -> Result<(Vec<Computed<F::Element>>, bool)> {
        self.ranked = true;
        let mut queue: BinaryHeap<_> = rows.iter().map(|&row| Reverse((self.rows.rank(row), row))).collect();
        let pass = self.entries + ROW_WORK * self.rows.pivots.len() as u64;
        let mut results = Vec::new();
        let mut vanished = 0;
        // The rows that were reduced singly. Once that is no longer cheap it stays so, and blocks take the rest.
        let mut done = 0;
        let mut landings = Vec::new();
        while !queue.is_empty() {
            let before = self.account.work;
            let mut next = |count| std::iter::from_fn(|| Some(queue.pop()?.0.1)).take(count).collect_vec();
            if self.has_short_columns() && self.workspace.singly.is_cheap(self.entries, done) {
                let now = next(self.workspace.singly.appetite(self.entries, self.account));
                self.extend_singly(&now, true, &mut landings)?;
                done += now.len();
            } else {
                let now = next(self.width * self.lanes);
                landings =
                    self.extend_echelon(&self.share_out(&now), queue.len() > BLOCKS_TO_PAD * self.lanes)?;
            }
            let count = landings.len();
            for landing in landings.drain(..) {
                match landing {
                    Landing::Zero(row) => {
                        vanished += 1;
                        results.push(row);
                    }
                    Landing::Pivot { old, .. } => {
                        vanished = 0;
                        if old != RowId::NONE && (self.rows.fresh(old).is_some() || is_needed(old)) {
                            queue.push(Reverse((self.rows.rank(old), old)));
                        }
                    }
                }
            }
            let rest = (self.account.work - before) / count as u64 * queue.len() as u64;
            if vanished >= 2 * self.lanes && rest > pass.saturating_mul(patience) {
                break;
            }
        }
        self.workspace.singly.count(self.account);
        if is_canonical {
            self.reduce_fresh_tails()?;
        }
        let Rows { matrix, fresh, pivots, .. } = self.rows;
        for (number, mut row) in (matrix.rows.len() as u32..).zip(fresh) {
            if pivots[row.columns[0] as usize] == RowId(number) {
                unpad(&mut row);
                results.push(row);
            }
        }
        results.sort_on(|row| row.rank);
        Ok((results, queue.is_empty()))
    }

    fn echelon(mut self, mut waiting: &[RowId], search: Search) -> Results<F> {
        let bits = self.workspace.field.random_bits();
        let zeros = CONFIDENCE_BITS.div_ceil(bits.max(1)) as usize;
        let combines = search.combine && bits > 0;
        let few =
            if combines { self.account.options.tuning.combine_above * zeros.max(4) / 4 } else { usize::MAX };
        let mut found = self.row_by_row(&mut waiting, search.enough, combines)?;
        if search.expects_none && waiting.len() > few && self.vanish(waiting, zeros)? {
            waiting = &[];
        }
        if combines {
            self.single_rows(&mut waiting, &mut found, search)?;
        }
        let mut wanted = waiting.len() / ROWS_PER_LEAD + zeros;
        let mut vanished = 0;
        while found.len() < search.enough && !waiting.is_empty() && vanished < zeros {
            let combine = waiting.len() > few;
            let loads: Vec<Load> = if combine {
                if search.enough != usize::MAX {
                    wanted = search.enough - found.len();
                }
                // Unless its sweep is shared, even one block is shared out, in groups of 8 lanes.
                let width = self.abreast(wanted).min(wanted.div_ceil(self.lanes.min(8)));
                let lanes =
                    wanted.min(width * self.lanes).div_ceil(width).next_multiple_of(8).min(self.lanes);
                self.account.statistics.add(Counter::Combinations, (width * lanes) as u64);
                let rng = &mut self.account.rng;
                (0..width)
                    .map(|_| Load::Combinations { rows: waiting, lanes, seed: rng.u64(..) })
                    .collect_vec()
            } else {
                self.share_out(
                    waiting.split_off(..waiting.len().min(self.width * self.lanes)).unwrap_or_default(),
                )
            };
            for landing in self.extend_echelon(&loads, waiting.len() > BLOCKS_TO_PAD * self.lanes)? {
                match landing {
                    Landing::Zero(_) => vanished += usize::from(combine),
                    Landing::Pivot { new, .. } => {
                        vanished = 0;
                        found.push(new);
                    }
                }
            }
            wanted = if vanished > 0 { zeros.saturating_sub(vanished) } else { usize::MAX };
        }
        self.reduced_echelon(found)
    }

    /// Whether so many random combinations of the rows fit a block, and vanish. Any leads are dropped, since a trace needs
    /// single rows to come first.
    fn vanish(&mut self, rows: &[RowId], lanes: usize) -> Result<bool> {
        if lanes > self.lanes {
            return Ok(false);
        }
        self.account.statistics.add(Counter::Combinations, lanes as u64);
        let load = Load::Combinations { rows, lanes, seed: self.account.rng.u64(..) };
        Ok(self.sweep(&[load], true)?.iter().all(Reduced::is_zero))
    }

    /// Takes rows from `waiting` and returns the pivots that they give, for as long as that has cost less than blocks
    /// would have: a block meets the whole matrix at most, and one is needed for each so many leads or rows.
    fn row_by_row(&mut self, waiting: &mut &[RowId], enough: usize, combines: bool) -> Result<Vec<RowId>> {
        let mut found = Vec::new();
        let mut landings = Vec::new();
        let mut done = 0;
        while self.has_short_rows()
            && !waiting.is_empty()
            && found.len() < enough
            && self.workspace.singly.is_cheap(self.entries, if combines { found.len() } else { done })
        {
            let count = waiting.len().min(self.workspace.singly.appetite(self.entries, self.account));
            self.extend_singly(waiting.split_off(..count).unwrap_or_default(), true, &mut landings)?;
            found.extend(landings.drain(..).filter_map(Landing::pivot));
            done += count;
        }
        self.workspace.singly.count(self.account);
        Ok(found)
    }

    /// Reduces each row, or unless `echelon` its tail, by the pivots and the results before it, and makes it a pivot.
    fn extend_singly(
        &mut self,
        rows: &[RowId],
        echelon: bool,
        landings: &mut Vec<Landing<F::Element>>,
    ) -> Result<()> {
        let mode = self.mode(echelon);
        let Workspace { field, singly, .. } = &mut *self.workspace;
        if let [row] = *rows {
            let row = singly.reduce(field, &self.rows, row, mode, self.account)?;
            landings.push(self.rows.land(row));
            return Ok(());
        }
        let first = (self.rows.matrix.rows.len() + self.rows.fresh.len()) as u32;
        for mut row in singly.reduce_all(field, &self.rows, rows, mode, self.account)? {
            // It has not met the pivots of those reduced beside it.
            let is_unmet =
                |&column: &u32| (first..RowId::NONE.0).contains(&self.rows.pivots[column as usize].0);
            if row.columns.iter().any(is_unmet) {
                let rest = self.rows.push(row);
                row = singly.reduce(field, &self.rows, rest, mode, self.account)?;
            }
            landings.push(self.rows.land(row));
        }
        Ok(())
    }

    /// Takes blocks of rows from `waiting` for as long as their leads cost less than those of combinations would. A
    /// combination meets the whole matrix, and its result is dense, while a row may meet little of it.
    fn single_rows(&mut self, waiting: &mut &[RowId], found: &mut Vec<RowId>, search: Search) -> Result<()> {
        let tuning = self.account.options.tuning;
        let share = if search.is_traced {
            tuning.traced_share
        } else {
            u64::from(waiting.len() > tuning.single_blocks * self.lanes)
        };
        let pass = share * self.entries;
        let most = pass * SAVED_HALVES[usize::from(search.is_traced)] / 2;
        let mut credit = most.div_ceil(4);
        while credit > 0 && found.len() < search.enough && !waiting.is_empty() {
            let rows = waiting.split_off(..waiting.len().min(self.width * self.lanes)).unwrap_or_default();
            let before = self.account.work;
            let loads = self.share_out(rows);
            for landing in self.extend_echelon(&loads, waiting.len() > BLOCKS_TO_PAD * self.lanes)? {
                if let Landing::Pivot { new, .. } = landing {
                    found.push(new);
                    credit += pass / self.lanes as u64;
                }
            }
            credit = credit.saturating_sub(self.account.work - before).min(most);
        }
        Ok(())
    }

    /// Whether threads share the sweep of a single block.
    fn shares_sweeps(&self) -> bool {
        F::LANES > 1
            && self.width > 1
            && self.rows.matrix.is_ordered
            && self.entries >= FEWEST_PANELS * self.account.options.tuning.panel_entries
    }

    /// The most blocks that are swept side by side, for so many rows.
    fn abreast(&self, rows: usize) -> usize {
        if rows <= self.lanes && self.shares_sweeps() { 1 } else { self.width }
    }

    /// Rows as blocks of whole groups of 8 lanes, in a number that the threads share evenly.
    fn share_out<'l>(&self, rows: &'l [RowId]) -> Vec<Load<'l>> {
        let blocks = rows.len().div_ceil(self.lanes).next_multiple_of(self.abreast(rows.len())).max(1);
        rows.chunks(rows.len().div_ceil(blocks).max(1).next_multiple_of(8).min(self.lanes))
            .map(Load::Rows)
            .collect_vec()
    }

    fn mode(&self, echelon: bool) -> Mode {
        let log = self.account.ledger.is_some();
        Mode {
            ranked: self.ranked,
            echelon,
            keep_leads: !echelon,
            log,
            tile: self.account.options.tuning.tile,
        }
    }

    /// Sweeps blocks independently of each other.
    fn sweep(&mut self, loads: &[Load], echelon: bool) -> Results<F> {
        let mode = self.mode(echelon);
        let is_shared = self.shares_sweeps();
        let Elimination { workspace: Workspace { field, blocks, .. }, account, rows, .. } = self;
        let options = account.options;
        blocks.resize_with(blocks.len().max(self.width), Block::new);
        let mut results = Vec::new();
        for loads in loads.chunks(self.width) {
            let sweep = |block| Sweep::new(field, rows, mode, &options.budget, block);
            let all = if const { F::LANES > 1 } && is_shared && loads.len() == 1 {
                let (own, others) = blocks[..self.width.min(SWEEP_THREADS)].split_at_mut(1);
                let workers = &account.workers;
                vec![sweep(&mut own[0]).run_shared(loads[0], others, self.entries, workers, &options.tuning)]
            } else {
                account.workers.map(blocks.iter_mut().zip(loads), |(block, &load)| sweep(block).run(load))
            };
            for mut swept in all.into_iter().try_collect_vec().inspect_err(|_| blocks.clear())? {
                if let Some(ledger) = &mut account.ledger {
                    swept.record(field, rows, mode.ranked, ledger)?;
                }
                account.spend(swept.work)?;
                account.statistics.add(Counter::Products, swept.products);
                account.statistics.add(Counter::Steps, swept.steps);
                account.statistics.add(Counter::Refused, swept.refused);
                results.append(&mut swept.rows);
            }
        }
        Ok(results)
    }

    /// Reduces blocks by the pivots and each lane by those below it, and makes the results pivots. They are padded
    /// if `many` blocks may meet them.
    pub(super) fn extend_echelon(&mut self, loads: &[Load], many: bool) -> Result<Vec<Landing<F::Element>>> {
        let mut landings = Vec::new();
        let mut swept = self.sweep(loads, true)?.into_iter();
        let first = self.rows.fresh.len();
        for load in loads {
            let mut block = swept.by_ref().take(load.lanes()).collect_vec();
            if self.rows.fresh.len() > first {
                // This block has not met the pivots of those swept beside it.
                let rest: Vec<RowId> =
                    block.extract_if(.., |row| !row.is_zero()).map(|row| self.rows.push(row)).collect_vec();
                if !rest.is_empty() {
                    block.splice(..0, self.sweep(&[Load::Rows(&rest)], true)?);
                }
            }
            if many && F::LANES > 1 {
                pad_alike(&mut block, self.account, &mut self.rows.bundles);
            }
            landings.extend(block.into_iter().map(|row| self.rows.land(row)));
        }
        Ok(landings)
    }

    /// These pivots with their tails reduced, by decreasing lead.
    pub(super) fn reduced_echelon(&mut self, mut pivots: Vec<RowId>) -> Results<F> {
        pivots.sort_on(|&row| self.rows.lead(row));
        self.reduce_tails(&pivots)
    }

    /// Reduces the tails of the fresh pivots by those of smaller rank that came after them.
    fn reduce_fresh_tails(&mut self) -> Result<()> {
        let all = &self.rows;
        let first = all.matrix.rows.len();
        let is_reducible = |&row: &RowId| {
            let reduces = |pivot| pivot != RowId::NONE && all.rank(pivot) < all.rank(row);
            let (columns, coefficients) = all.tail(row);
            let mut terms = columns.iter().zip(coefficients);
            all.pivots[all.lead(row) as usize] == row
                && terms.any(|(&column, c)| reduces(all.pivots[column as usize]) && *c != Default::default())
        };
        let mut rows: Vec<RowId> =
            (first as u32..(first + all.fresh.len()) as u32).map(RowId).filter(is_reducible).collect_vec();
        rows.sort_on(|&row| all.rank(row));
        for (&row, reduced) in rows.iter().zip(self.sweep(&self.share_out(&rows), false)?) {
            self.rows.fresh[row.0 as usize - first] = reduced;
        }
        Ok(())
    }

    /// Works only on the rows whose tail is reducible, out of order or padded.
    fn reduce_tails(&mut self, rows: &[RowId]) -> Results<F> {
        let mut results = rows.iter().map(|&row| self.if_reduced(row)).collect_vec();
        let mut waiting: Vec<usize> = (0..rows.len()).filter(|&place| results[place].is_none()).collect_vec();
        if (self.has_short_rows() || self.has_short_columns()) && !waiting.is_empty() {
            // From the least lead up, so that each row meets reduced ones.
            waiting.sort_on(|&place| self.rows.lead(rows[place]));
            let mut landings = Vec::new();
            let mut now = Vec::new();
            let count = waiting.len();
            while !waiting.is_empty() && self.workspace.singly.is_cheap(self.entries, count - waiting.len()) {
                let rest =
                    waiting.len().saturating_sub(self.workspace.singly.appetite(self.entries, self.account));
                now.clear();
                now.extend(waiting[rest..].iter().rev().map(|&place| rows[place]));
                self.extend_singly(&now, false, &mut landings)?;
                for (place, landing) in waiting.drain(rest..).rev().zip(landings.drain(..)) {
                    results[place] = landing.pivot().and_then(|pivot| self.rows.fresh(pivot).cloned());
                }
            }
            self.workspace.singly.count(self.account);
        }
        let rest: Vec<RowId> = waiting.iter().map(|&place| rows[place]).collect_vec();
        for (place, result) in waiting.into_iter().zip(self.sweep(&self.share_out(&rest), false)?) {
            results[place] = Some(result);
        }
        Ok(results.into_iter().flatten().collect_vec())
    }

    fn if_reduced(&self, row: RowId) -> Option<Computed<F::Element>> {
        let (columns, coefficients) = self.rows.tail(row);
        let is_reduced = columns.iter().all(|&column| self.rows.pivots[column as usize] == RowId::NONE)
            && columns.is_sorted_by(|a, b| a < b)
            && !coefficients.contains(&Default::default());
        is_reduced.then(|| Reduced {
            origin: self.rows.origin(row),
            line: self.rows.line(row),
            ..Computed::of(
                [&[self.rows.lead(row)], columns].concat(),
                [&[self.workspace.field.integer(1)], coefficients].concat(),
            )
        })
    }
}
