//! The three eliminations of a matrix: with signatures, to reduced echelon form, and of tails.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;
use rayon::prelude::*;

use super::sweep::{Block, Load, Mode, Rows};
use super::{Matrix, NONE, Patterns, ROW_WORK, Reduced, unpad};
use crate::engine::field::Lanes;
use crate::engine::ledger::Ledger;
use crate::system::{Options, Result, Statistics};

/// Random combinations are trusted once those that vanished in a row had this much entropy.
const CONFIDENCE_BITS: u32 = 64;

/// The first combinations are sized for one new lead among so many rows.
const ROWS_PER_LEAD: usize = 8;

/// Padding a block's results pays only if more than this many blocks are still to meet them.
pub(super) const BLOCKS_TO_PAD: usize = 3;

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
    pub options: &'a Options,
    /// One for each thread.
    blocks: Vec<Block<F>>,
    pub(super) rng: Rng,
    /// Whether results with signatures are regular normal forms. If not, their tails depend on how rows share blocks.
    pub is_canonical: bool,
    /// The entries of all rows that were subtracted from a block.
    pub work: u64,
    pub statistics: Statistics,
}

pub(super) type Outcome<F> = Result<Vec<Reduced<<F as crate::engine::field::Field>::Element>>>;

impl<'a, F: Lanes> Eliminator<'a, F> {
    pub(crate) fn new(field: F, options: &'a Options) -> Self {
        let threads = if options.threads > 1 { rayon::current_num_threads() } else { 1 };
        let blocks = (0..threads).map(|_| Block::new()).collect();
        let statistics = Statistics::default();
        Eliminator { field, options, blocks, rng: Rng::new(), is_canonical: false, work: 0, statistics }
    }

    /// Reduces each row by rows of smaller rank, and returns the results by increasing rank, zeros included.
    ///
    /// The ranks of the rows differ. A result that lands on the column of a pivot of larger rank takes that
    /// column over. The old pivot is then reduced too, if it is a result itself or `is_needed` says so. So no
    /// result has the lead of a row of smaller rank, and one matrix finishes its range of signatures.
    pub(crate) fn with_signatures(&mut self, job: Job<F>, is_needed: impl FnMut(u32) -> bool) -> Outcome<F> {
        Ok(self.while_fruitful(job, u64::MAX, is_needed)?.0)
    }

    /// The same, and whether it finished. It gives up once two blocks in a row have vanished, if the rest would cost
    /// more than `patience` passes over the matrix.
    pub(crate) fn while_fruitful(
        &mut self,
        job: Job<F>,
        patience: u64,
        mut is_needed: impl FnMut(u32) -> bool,
    ) -> Result<(Vec<Reduced<F::Element>>, bool)> {
        let mut run = self.begin(job.matrix, job.coefficients, job.ledger, true);
        let mut queue: BinaryHeap<_> =
            job.rows.iter().map(|&row| Reverse((run.rows.rank(row), row))).collect();
        let pass = run.entries as u64 + ROW_WORK * job.matrix.pivots.len() as u64;
        let (mut results, mut vanished) = (Vec::new(), 0);
        while !queue.is_empty() {
            let now: Vec<u32> =
                std::iter::from_fn(|| Some(queue.pop()?.0.1)).take(run.width() * run.lanes).collect();
            let (loads, work) = (run.share_out(&now), run.eliminator.work);
            for landing in run.extend_echelon(&loads, queue.len() > BLOCKS_TO_PAD * run.lanes)? {
                match landing {
                    Landing::Zero(row) => {
                        vanished += 1;
                        results.push(row);
                    }
                    Landing::Pivot { old, .. } => {
                        vanished = 0;
                        if old != NONE && (run.rows.fresh(old).is_some() || is_needed(old)) {
                            queue.push(Reverse((run.rows.rank(old), old)));
                        }
                    }
                }
            }
            let rest = (run.eliminator.work - work) / now.len() as u64 * queue.len() as u64;
            if vanished >= 2 * run.lanes && rest > pass.saturating_mul(patience) {
                break;
            }
        }
        if run.eliminator.is_canonical {
            run.reduce_fresh_tails()?;
        }
        let (first, Rows { fresh, pivots, .. }) = (job.matrix.rows.len() as u32, run.rows);
        let kept = (first..).zip(fresh).filter(|(number, row)| pivots[row.columns[0] as usize] == *number);
        results.extend(kept.map(|(_, row)| row));
        results.iter_mut().for_each(|row| unpad(&mut row.columns, &mut row.coefficients));
        results.sort_unstable_by_key(|row| row.rank);
        Ok((results, queue.is_empty()))
    }

    /// The reduced echelon form of the rows modulo the pivots, by decreasing lead. Ranks play no part.
    ///
    /// If k leads are missing, a random combination finds one except with probability |K|⁻ᵏ, so a search by
    /// combinations misses one with probability below 2⁻⁶³.
    pub(crate) fn echelon(&mut self, job: Job<F>, search: Search) -> Outcome<F> {
        let (bits, tuning) = (self.field.random_bits(), &self.options.tuning);
        let zeros = CONFIDENCE_BITS.div_ceil(bits.max(1)) as usize;
        let few =
            if search.combine && bits > 0 { tuning.combine_above * zeros.max(4) / 4 } else { usize::MAX };
        let mut run = self.begin(job.matrix, job.coefficients, job.ledger, false);
        let width = run.width();
        let (mut found, mut waiting, mut vanished) = (Vec::new(), job.rows, 0);
        while found.len() < search.enough && !waiting.is_empty() && vanished < zeros {
            let combine = waiting.len() > few;
            let loads: Vec<Load> = if combine {
                let wanted = match search.enough {
                    usize::MAX if vanished > 0 => zeros - vanished,
                    usize::MAX if found.is_empty() => job.rows.len() / ROWS_PER_LEAD + zeros,
                    enough => enough - found.len(),
                };
                let width = width.min(wanted.div_ceil(run.lanes));
                let lanes = wanted.min(width * run.lanes).div_ceil(width).next_multiple_of(8).min(run.lanes);
                run.eliminator.statistics.add("combinations", (width * lanes) as u64);
                let (rows, rng) = (waiting, &mut run.eliminator.rng);
                (0..width).map(|_| Load::Combinations { rows, lanes, seed: rng.u64(..) }).collect()
            } else {
                let now = waiting.split_off(..waiting.len().min(width * run.lanes)).unwrap_or_default();
                run.share_out(now)
            };
            for landing in run.extend_echelon(&loads, waiting.len() > BLOCKS_TO_PAD * run.lanes)? {
                match landing {
                    Landing::Zero(_) => vanished += usize::from(combine),
                    Landing::Pivot { new, .. } => {
                        vanished = 0;
                        found.push(new);
                    }
                }
            }
        }
        run.reduced_echelon(found)
    }

    /// Each row with its tail in normal form, in the order given. Ranks play no part.
    pub(crate) fn tails(&mut self, job: Job<F>) -> Outcome<F> {
        self.begin(job.matrix, job.coefficients, job.ledger, false).reduce_tails(job.rows)
    }

    pub(super) fn begin<'j, 'r>(
        &'j mut self,
        matrix: &'j Matrix,
        coefficients: &'j [Vec<F::Element>],
        ledger: Option<&'j mut Ledger<'r>>,
        ranked: bool,
    ) -> Run<'j, 'r, 'a, F> {
        let shortest = if F::LANES > 1 { self.options.tuning.shared_terms } else { usize::MAX };
        let patterns = Patterns::new(shortest, matrix.bundles.len() as u32);
        let rows = Rows { matrix, coefficients, fresh: Vec::new(), pivots: matrix.pivots.clone(), patterns };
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

/// What became of a lane.
pub(super) enum Landing<E> {
    Zero(Reduced<E>),
    /// It is the row `new`, and the pivot of its leading column in place of `old`.
    Pivot {
        new: u32,
        old: u32,
    },
}

/// The elimination of one matrix.
pub(super) struct Run<'j, 'r, 'a, F: Lanes> {
    pub eliminator: &'j mut Eliminator<'a, F>,
    rows: Rows<'j, F>,
    ledger: Option<&'j mut Ledger<'r>>,
    ranked: bool,
    pub lanes: usize,
    /// Those of all rows of the matrix.
    entries: usize,
}

impl<F: Lanes> Run<'_, '_, '_, F> {
    /// The number of threads that work on this matrix.
    fn width(&self) -> usize {
        let Eliminator { blocks, options, .. } = &self.eliminator;
        if self.entries >= options.tuning.parallel_entries { blocks.len() } else { 1 }
    }

    /// Rows as blocks of whole groups of 8 lanes, in a number that the threads share evenly.
    fn share_out<'l>(&self, rows: &'l [u32]) -> Vec<Load<'l>> {
        let blocks = rows.len().div_ceil(self.lanes).next_multiple_of(self.width()).max(1);
        rows.chunks(rows.len().div_ceil(blocks).max(1).next_multiple_of(8).min(self.lanes))
            .map(Load::Rows)
            .collect()
    }

    /// Sweeps blocks independently of each other.
    fn sweep(&mut self, loads: &[Load], echelon: bool, keep_leads: bool) -> Outcome<F> {
        let tile = self.eliminator.options.tuning.tile;
        let mode = Mode { ranked: self.ranked, echelon, keep_leads, log: self.ledger.is_some(), tile };
        let width = self.width();
        let Eliminator { field, options, blocks, work, statistics, .. } = &mut *self.eliminator;
        let mut results = Vec::new();
        for loads in loads.chunks(width) {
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
                options.budget.charge(swept.work)?;
                statistics.add("products", swept.products);
                statistics.add("steps", swept.steps);
                statistics.add("refused", swept.refused);
                results.append(&mut swept.rows);
            }
        }
        Ok(results)
    }

    /// Reduces blocks by the pivots and each lane by those below it, and makes the results pivots. They are padded
    /// if `many` blocks may meet them.
    pub(super) fn extend_echelon(&mut self, loads: &[Load], many: bool) -> Result<Vec<Landing<F::Element>>> {
        let mut landings = Vec::new();
        let mut swept = self.sweep(loads, true, false)?.into_iter();
        let first = self.rows.fresh.len();
        for load in loads {
            let mut block: Vec<_> = swept.by_ref().take(load.lanes()).collect();
            if self.rows.fresh.len() > first {
                // This block has not met the pivots of those swept beside it.
                let (zeros, rest): (Vec<_>, Vec<_>) = block.into_iter().partition(is_zero);
                let rest: Vec<u32> = rest.into_iter().map(|row| self.rows.push(row, None)).collect();
                block =
                    if rest.is_empty() { Vec::new() } else { self.sweep(&[Load::Rows(&rest)], true, false)? };
                block.extend(zeros);
            }
            let patterns =
                if many { self.rows.patterns.pad_alike(&mut block) } else { vec![None; block.len()] };
            for (row, pattern) in block.into_iter().zip(patterns) {
                landings.push(match row.columns.first() {
                    None => Landing::Zero(row),
                    Some(&column) => {
                        let new = self.rows.push(row, pattern);
                        Landing::Pivot {
                            new,
                            old: std::mem::replace(&mut self.rows.pivots[column as usize], new),
                        }
                    }
                });
            }
        }
        Ok(landings)
    }

    /// These pivots with their tails reduced, by decreasing lead.
    pub(super) fn reduced_echelon(&mut self, mut pivots: Vec<u32>) -> Outcome<F> {
        pivots.sort_unstable_by_key(|&row| self.rows.lead(row));
        self.reduce_tails(&pivots)
    }

    /// Reduces the tails of the fresh pivots by those of smaller rank that came after them.
    fn reduce_fresh_tails(&mut self) -> Result<()> {
        let (all, first) = (&self.rows, self.rows.matrix.rows.len());
        let is_reducible = |&row: &u32| {
            let reduces = |pivot| pivot != NONE && all.rank(pivot) < all.rank(row);
            let (columns, coefficients) = all.tail(row);
            let mut terms = columns.iter().zip(coefficients);
            all.pivots[all.lead(row) as usize] == row
                && terms.any(|(&column, c)| reduces(all.pivots[column as usize]) && *c != Default::default())
        };
        let mut rows: Vec<u32> =
            (first as u32..(first + all.fresh.len()) as u32).filter(is_reducible).collect();
        rows.sort_unstable_by_key(|&row| all.rank(row));
        for (&row, reduced) in rows.iter().zip(self.sweep(&self.share_out(&rows), false, true)?) {
            self.rows.fresh[row as usize - first] = reduced;
        }
        Ok(())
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
        let mut swept = self.sweep(&self.share_out(&rest), false, true)?.into_iter();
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
