//! The three eliminations of a matrix: with signatures, to reduced echelon form, and of tails.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;
use rayon::prelude::*;

use super::sweep::{Block, Load, Mode, Rows};
use super::{Matrix, NONE, Reduced};
use crate::engine::field::Lanes;
use crate::engine::ledger::Ledger;
use crate::system::{Options, Result, Statistics};

/// Random combinations are trusted once those that vanished in a row had this much entropy.
const CONFIDENCE_BITS: u32 = 64;

/// A matrix, and the rows of it to reduce.
pub(crate) struct Job<'a, 'r, F: Lanes> {
    pub matrix: &'a Matrix,
    /// The lists that `Row::coefficients` refers to.
    pub coefficients: &'a [Vec<F::Element>],
    pub rows: &'a [u32],
    pub ledger: Option<&'a mut Ledger<'r>>,
}

/// How [`Eliminator::echelon`] looks for new leads.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Search {
    /// Whether it may reduce random combinations of the rows instead of each row.
    pub combine: bool,
    /// It stops once it has found this many.
    pub enough: usize,
}

impl Search {
    pub(crate) const EVERY_ROW: Search = Search { combine: false, enough: usize::MAX };
}

/// Accumulators and counters that outlive a matrix. With several threads it runs in the current rayon pool.
pub(crate) struct Eliminator<'a, F: Lanes> {
    pub field: F,
    options: &'a Options,
    /// One for each thread.
    blocks: Vec<Block<F>>,
    rng: Rng,
    /// The entries of all rows that were subtracted from a block.
    pub work: u64,
    pub statistics: Statistics,
}

type Outcome<F> = Result<Vec<Reduced<<F as crate::engine::field::Field>::Element>>>;

impl<'a, F: Lanes> Eliminator<'a, F> {
    pub(crate) fn new(field: F, options: &'a Options) -> Self {
        let threads = if options.threads > 1 { rayon::current_num_threads() } else { 1 };
        let blocks = (0..threads).map(|_| Block::new()).collect();
        Eliminator { field, options, blocks, rng: Rng::new(), work: 0, statistics: Statistics::default() }
    }

    /// Reduces each row by rows of smaller rank, and returns the results by increasing rank, zeros included.
    ///
    /// The ranks of the rows differ. A result that lands on the column of a pivot of larger rank takes that
    /// column over. The old pivot is then reduced too, if it is a result itself or `is_needed` says so. So no
    /// result has the lead of a row of smaller rank, and one matrix finishes its range of signatures.
    pub(crate) fn with_signatures(
        &mut self,
        job: Job<F>,
        mut is_needed: impl FnMut(u32) -> bool,
    ) -> Outcome<F> {
        let mut run = self.begin(job.matrix, job.coefficients, job.ledger, true);
        let mut pending = job.rows.to_vec();
        pending.sort_unstable_by_key(|&row| run.rows.rank(row));
        let (mut results, mut queue) = (Vec::new(), BinaryHeap::new());
        if run.is_shared() && pending.len() > run.lanes {
            let (zeros, rest) = run.reduce_apart(&pending, false)?.into_iter().partition(is_zero);
            results = zeros;
            pending = Vec::into_iter(rest).map(|row| run.rows.push(row)).collect();
        }
        queue.extend(pending.into_iter().map(|row| Reverse((run.rows.rank(row), row))));
        while !queue.is_empty() {
            let block: Vec<u32> = std::iter::from_fn(|| Some(queue.pop()?.0.1)).take(run.lanes).collect();
            for row in run.reduce_together(Load::Rows(&block))? {
                if is_zero(&row) {
                    results.push(row);
                    continue;
                }
                let old = run.make_pivot(row);
                if old != NONE && (run.rows.fresh(old).is_some() || is_needed(old)) {
                    queue.push(Reverse((run.rows.rank(old), old)));
                }
            }
        }
        let (first, Rows { fresh, pivots, .. }) = (job.matrix.rows.len() as u32, run.rows);
        let kept = (first..).zip(fresh).filter(|(number, row)| pivots[row.columns[0] as usize] == *number);
        results.extend(kept.map(|(_, row)| row));
        results.sort_unstable_by_key(|row| row.rank);
        Ok(results)
    }

    /// The reduced echelon form of the rows modulo the pivots, by decreasing lead. Ranks play no part.
    ///
    /// If k leads are missing, a random combination finds one except with probability |K|⁻ᵏ, so a search by
    /// combinations misses one with probability below 2⁻⁶³.
    pub(crate) fn echelon(&mut self, job: Job<F>, search: Search) -> Outcome<F> {
        let bits = self.field.random_bits();
        let combine = search.combine && bits > 0 && job.rows.len() > self.options.tuning.combine_above;
        let mut run = self.begin(job.matrix, job.coefficients, job.ledger, false);
        let width = if run.is_shared() { run.eliminator.blocks.len() } else { 1 };
        let (mut found, mut waiting, mut vanished) = (Vec::new(), job.rows, 0);
        while found.len() < search.enough && !waiting.is_empty() && vanished * bits < CONFIDENCE_BITS {
            let loads: Vec<Load> = if combine {
                run.eliminator.statistics.add("combinations", (width * run.lanes) as u64);
                let (rows, lanes, rng) = (job.rows, run.lanes, &mut run.eliminator.rng);
                (0..width).map(|_| Load::Combinations { rows, lanes, seed: rng.u64(..) }).collect()
            } else {
                let now = waiting.split_off(..waiting.len().min(width * run.lanes)).unwrap_or_default();
                now.chunks(run.lanes).map(Load::Rows).collect()
            };
            for row in run.extend_echelon(&loads, &mut found)? {
                vanished = if combine && row { vanished + 1 } else { 0 };
            }
        }
        found.sort_unstable_by_key(|&row| run.rows.lead(row));
        run.reduce_tails(&found)
    }

    /// Each row with its tail in normal form, in the order given. Ranks play no part.
    pub(crate) fn tails(&mut self, job: Job<F>) -> Outcome<F> {
        self.begin(job.matrix, job.coefficients, job.ledger, false).reduce_tails(job.rows)
    }

    fn begin<'j, 'r>(
        &'j mut self,
        matrix: &'j Matrix,
        coefficients: &'j [Vec<F::Element>],
        ledger: Option<&'j mut Ledger<'r>>,
        ranked: bool,
    ) -> Run<'j, 'r, 'a, F> {
        let rows = Rows { matrix, coefficients, fresh: Vec::new(), pivots: matrix.pivots.clone() };
        let entries = matrix.rows.iter().map(|row| coefficients[row.coefficients as usize].len()).sum();
        Run {
            lanes: F::LANES.min(self.options.tuning.lanes),
            eliminator: self,
            rows,
            ledger,
            ranked,
            entries,
        }
    }
}

fn is_zero<E>(row: &Reduced<E>) -> bool {
    row.columns.is_empty()
}

/// The elimination of one matrix.
struct Run<'j, 'r, 'a, F: Lanes> {
    eliminator: &'j mut Eliminator<'a, F>,
    rows: Rows<'j, F>,
    ledger: Option<&'j mut Ledger<'r>>,
    ranked: bool,
    lanes: usize,
    /// Those of all rows of the matrix.
    entries: usize,
}

impl<F: Lanes> Run<'_, '_, '_, F> {
    /// Whether several threads work on this matrix.
    fn is_shared(&self) -> bool {
        let Eliminator { blocks, options, .. } = &self.eliminator;
        blocks.len() > 1 && self.entries >= options.tuning.parallel_entries
    }

    /// Sweeps blocks independently of each other.
    fn sweep(&mut self, loads: &[Load], echelon: bool, keep_leads: bool) -> Outcome<F> {
        let tile = self.eliminator.options.tuning.tile;
        let mode = Mode { ranked: self.ranked, echelon, keep_leads, log: self.ledger.is_some(), tile };
        let shared = self.is_shared();
        let Eliminator { field, options, blocks, work, statistics, .. } = &mut *self.eliminator;
        let mut results = Vec::new();
        for loads in loads.chunks(if shared { blocks.len() } else { 1 }) {
            let sweep = |(block, &load): (&mut Block<F>, &Load)| {
                block.sweep(field, &self.rows, (load, mode), &options.budget)
            };
            let swept: Result<Vec<_>> = match loads.len() {
                1 => blocks.iter_mut().zip(loads).map(sweep).collect(),
                _ => blocks.par_iter_mut().zip(loads).map(sweep).collect(),
            };
            for mut swept in swept? {
                if let Some(ledger) = &mut self.ledger {
                    swept.record(field, &self.rows, self.ranked, ledger)?;
                }
                *work += swept.work;
                statistics.add("steps", swept.steps);
                statistics.add("refused", swept.refused);
                results.append(&mut swept.rows);
            }
            options.budget.check()?;
        }
        Ok(results)
    }

    /// Reduces rows by the pivots, but not by each other.
    fn reduce_apart(&mut self, rows: &[u32], keep_leads: bool) -> Outcome<F> {
        self.sweep(&rows.chunks(self.lanes).map(Load::Rows).collect::<Vec<_>>(), false, keep_leads)
    }

    /// Reduces one block by the pivots, and each lane by those below it.
    fn reduce_together(&mut self, load: Load) -> Outcome<F> {
        self.sweep(&[load], true, false)
    }

    /// Makes a nonzero row the pivot of its leading column, and returns the old pivot.
    fn make_pivot(&mut self, row: Reduced<F::Element>) -> u32 {
        let column = row.columns[0] as usize;
        let number = self.rows.push(row);
        std::mem::replace(&mut self.rows.pivots[column], number)
    }

    /// Adds the pivots that the blocks yield to `found`, and tells for each lane whether it vanished.
    fn extend_echelon(&mut self, loads: &[Load], found: &mut Vec<u32>) -> Result<Vec<bool>> {
        let mut vanished = Vec::new();
        let mut swept = self.sweep(loads, true, false)?.into_iter();
        for index in 0..loads.len() {
            let mut block: Vec<_> = swept.by_ref().take(self.lanes).collect();
            if index > 0 {
                // This block has not met the pivots of those swept beside it.
                let (zeros, rest): (Vec<_>, Vec<_>) = block.into_iter().partition(is_zero);
                let rest: Vec<u32> = rest.into_iter().map(|row| self.rows.push(row)).collect();
                block = if rest.is_empty() { Vec::new() } else { self.reduce_together(Load::Rows(&rest))? };
                block.extend(zeros);
            }
            for row in block {
                vanished.push(is_zero(&row));
                if !is_zero(&row) {
                    let column = row.columns[0] as usize;
                    self.make_pivot(row);
                    found.push(self.rows.pivots[column]);
                }
            }
        }
        Ok(vanished)
    }

    /// Sweeps only the rows whose tail is reducible, out of order or padded.
    fn reduce_tails(&mut self, rows: &[u32]) -> Outcome<F> {
        let is_reduced = |row: u32| {
            let (columns, coefficients) = self.rows.tail(row);
            columns.iter().all(|&column| self.rows.pivots[column as usize] == NONE)
                && columns.is_sorted()
                && !coefficients.contains(&Default::default())
        };
        let done: Vec<bool> = rows.iter().map(|&row| is_reduced(row)).collect();
        let rest: Vec<u32> = rows.iter().zip(&done).filter(|pair| !pair.1).map(|pair| *pair.0).collect();
        let mut swept = self.reduce_apart(&rest, true)?.into_iter();
        let copy = |row: u32| {
            let (columns, coefficients) = self.rows.tail(row);
            let columns = [&[self.rows.lead(row)], columns].concat();
            let coefficients = [&[self.eliminator.field.integer(1)], coefficients].concat();
            Reduced {
                origin: self.rows.origin(row),
                rank: 0,
                line: self.rows.line(row),
                columns,
                coefficients,
            }
        };
        Ok(rows
            .iter()
            .zip(done)
            .filter_map(|(&row, done)| if done { Some(copy(row)) } else { swept.next() })
            .collect())
    }
}
