//! The reduction of one block of rows, in one pass over the columns.
//!
//! The block is held as `[column][lane]` accumulators, so an entry of a sparse reducer costs a broadcast and a
//! few contiguous multiply-adds. Lanes are sorted by rank, and a reducer acts only on those above its own.

use std::ops::Range;

use super::bundle::Deferred;
use super::mixing::Mixing;
use super::{Matrix, NONE, Patterns, Reduced};
use crate::engine::field::{LaneSet, Lanes, in_lane, lanes_of};
use crate::engine::ledger::Ledger;
use crate::system::{Budget, Result};

/// The rows of a matrix, followed by those that elimination has made.
pub(super) struct Rows<'a, F: Lanes> {
    pub matrix: &'a Matrix,
    pub coefficients: &'a [Vec<F::Element>],
    pub fresh: Vec<Reduced<F::Element>>,
    pub pivots: Vec<u32>,
    /// Those of the fresh rows. They are numbered after the bundles of the matrix, and serve as bundles.
    pub patterns: Patterns,
}

impl<F: Lanes> Rows<'_, F> {
    pub(super) fn fresh(&self, row: u32) -> Option<&Reduced<F::Element>> {
        self.fresh.get((row as usize).checked_sub(self.matrix.rows.len())?)
    }

    pub(super) fn push(&mut self, row: Reduced<F::Element>, pattern: Option<u32>) -> u32 {
        self.fresh.push(row);
        self.patterns.of.push(pattern);
        (self.matrix.rows.len() + self.fresh.len() - 1) as u32
    }

    /// The column of the lead, whose coefficient is 1.
    pub(super) fn lead(&self, row: u32) -> u32 {
        self.fresh(row).map_or_else(|| self.matrix.lead(row), |fresh| fresh.columns[0])
    }

    #[inline]
    pub(super) fn tail(&self, row: u32) -> (&[u32], &[F::Element]) {
        if let Some(fresh) = self.fresh(row) {
            return (&fresh.columns[1..], &fresh.coefficients[1..]);
        }
        let coefficients = &self.coefficients[self.matrix.rows[row as usize].coefficients as usize][1..];
        (self.matrix.tail(row, coefficients.len()), coefficients)
    }

    /// The bundle of a row, if it has other rows.
    #[inline]
    fn bundle(&self, row: u32) -> Option<u32> {
        match (row as usize).checked_sub(self.matrix.rows.len()) {
            Some(fresh) => self.patterns.of[fresh],
            None => Some(self.matrix.bundle(row))
                .filter(|&b| b != NONE && self.matrix.bundles[b as usize].rows > 1),
        }
    }

    pub(super) fn rank(&self, row: u32) -> u32 {
        self.fresh(row).map_or_else(|| self.matrix.rows[row as usize].rank, |fresh| fresh.rank)
    }

    pub(super) fn line(&self, row: u32) -> u32 {
        self.fresh(row).map_or_else(|| self.matrix.rows[row as usize].line, |fresh| fresh.line)
    }

    pub(super) fn origin(&self, row: u32) -> u32 {
        self.fresh(row).map_or(row, |fresh| fresh.origin)
    }
}

/// What a block holds at first.
#[derive(Clone, Copy)]
pub(super) enum Load<'a> {
    /// One row in each lane, by increasing rank.
    Rows(&'a [u32]),
    /// Random combinations of the rows.
    Combinations { rows: &'a [u32], lanes: usize, seed: u64 },
    /// In each lane a random combination of a range of the rows.
    Groups { rows: &'a [u32], groups: &'a [Range<usize>], seed: u64 },
}

impl Load<'_> {
    pub(super) fn lanes(&self) -> usize {
        match self {
            Load::Rows(rows) => rows.len(),
            Load::Combinations { lanes, .. } => *lanes,
            Load::Groups { groups, .. } => groups.len(),
        }
    }
}

/// What a sweep does to its rows.
#[derive(Clone, Copy)]
pub(super) struct Mode {
    /// Whether ranks restrict the reducers.
    pub ranked: bool,
    /// Whether lanes reduce each other, so that their leads differ.
    pub echelon: bool,
    /// Whether leading terms are left alone.
    pub keep_leads: bool,
    /// Whether the steps are kept for a derivation.
    pub log: bool,
    /// The columns that the rows of a bundle advance at a time.
    pub tile: usize,
}

/// The outcome of a sweep.
pub(super) struct Swept<F: Lanes> {
    pub rows: Vec<Reduced<F::Element>>,
    /// The entries of the rows that were subtracted.
    pub work: u64,
    /// The same, once for each lane.
    pub products: u64,
    pub steps: u64,
    pub refused: u64,
    /// Each row that was subtracted, with its multipliers before mixing.
    log: Vec<(u32, F::Vector, LaneSet)>,
    mixing: Mixing<F>,
    /// What each lane was multiplied by to make it monic.
    scales: Vec<F::Element>,
}

/// The columns of a block. Between sweeps all are zero, and no bundle is due.
pub(super) struct Accumulators<F: Lanes> {
    pub sums: Vec<F::Sums>,
    /// Marks the columns that may be nonzero, as the field chooses. Its length is a multiple of 8.
    pub touched: Vec<u8>,
    /// The first bundle that is due at each column, or `NONE`.
    pub due: Vec<u32>,
}

impl<F: Lanes> Accumulators<F> {
    #[inline]
    pub(super) fn subtract(
        &mut self,
        field: &F,
        row: (&[u32], &[F::Element]),
        by: &F::Vector,
        lanes: LaneSet,
    ) {
        field.subtract_row(&mut self.sums, &mut self.touched, row, by, lanes);
    }

    /// Makes a bundle the first that is due at `column`, and returns the one that was.
    pub(super) fn make_due(&mut self, column: u32, bundle: u32) -> u32 {
        self.touched[column as usize] |= 1;
        std::mem::replace(&mut self.due[column as usize], bundle)
    }
}

/// The buffers of one thread.
pub(super) struct Block<F: Lanes> {
    columns: Accumulators<F>,
    /// The entries that each lane has kept so far.
    kept: Vec<Vec<(u32, F::Element)>>,
}

impl<F: Lanes> Block<F> {
    pub(super) fn new() -> Self {
        let columns = Accumulators { sums: Vec::new(), touched: Vec::new(), due: Vec::new() };
        Block { columns, kept: vec![Default::default(); F::LANES] }
    }

    /// Reduces a block. After an error the accumulators are cleared.
    pub(super) fn sweep(
        &mut self,
        field: &F,
        rows: &Rows<F>,
        (load, mode): (Load, Mode),
        budget: &Budget,
    ) -> Result<Swept<F>> {
        let columns = rows.pivots.len().next_multiple_of(8);
        if self.columns.sums.len() < columns {
            if self.columns.sums.capacity() < columns {
                // Zeros need no copying, and room that is not used costs nothing.
                self.columns.sums = Vec::with_capacity(2 * columns);
            }
            self.columns.sums.resize(columns, Default::default());
            self.columns.touched.resize(columns, 0);
            self.columns.due.resize(columns, NONE);
        }
        let (log, mixing, scales) = (Vec::new(), Mixing::identity(), Vec::new());
        let swept =
            Swept { rows: Vec::new(), work: 0, products: 0, steps: 0, refused: 0, log, mixing, scales };
        let (deferred, ranks) = (Deferred::new(rows.patterns.count as usize, mode.tile), Vec::new());
        let sweep =
            Sweep { field, rows, mode, budget, block: self, deferred, swept, ranks, led: 0, polled: 0 };
        sweep.run(load).inspect_err(|_| *self = Block::new())
    }
}

struct Sweep<'a, F: Lanes> {
    field: &'a F,
    rows: &'a Rows<'a, F>,
    mode: Mode,
    budget: &'a Budget,
    block: &'a mut Block<F>,
    deferred: Deferred<'a, F>,
    swept: Swept<F>,
    /// The rank of each lane.
    ranks: Vec<u32>,
    /// The lanes that have found their lead.
    led: LaneSet,
    /// The work done when the limits were last checked.
    polled: u64,
}

impl<F: Lanes> Sweep<'_, F> {
    fn run(mut self, load: Load) -> Result<Swept<F>> {
        let (first, mut values) = (self.load(load)?, F::Vector::default());
        for start in (first / 8 * 8..self.rows.pivots.len()).step_by(8) {
            // Reducing a column may mark the next ones, so the marks are read anew each time.
            if self.block.columns.touched[start..start + 8] != [0; 8] {
                for column in start..start + 8 {
                    if self.block.columns.touched[column] != 0 {
                        self.deferred.settle(self.field, &mut self.block.columns, column);
                        self.visit(column, &mut values)?;
                    }
                }
            }
        }
        for (row, kept) in self.swept.rows.iter_mut().zip(&mut self.block.kept) {
            row.columns = kept.iter().map(|entry| entry.0).collect();
            row.coefficients = kept.drain(..).map(|entry| entry.1).collect();
            let scale = row.coefficients.first().map_or(self.field.integer(1), |lead| self.field.inv(lead));
            self.field.scale(&mut row.coefficients, &scale);
            self.swept.scales.push(scale);
        }
        Ok(self.swept)
    }

    /// Fills the lanes, and returns the first column that is touched.
    fn load(&mut self, load: Load) -> Result<usize> {
        let (field, all) = (self.field, self.rows);
        let mut first = u32::MAX;
        match load {
            Load::Rows(rows) => {
                for (lane, &row) in rows.iter().enumerate() {
                    let multipliers = in_lane::<F>(lane, field.neg(&field.integer(1)));
                    first = first.min(all.lead(row));
                    if self.mode.keep_leads {
                        self.block.kept[lane].push((all.lead(row), field.integer(1)));
                    } else {
                        self.subtract_lead(row, &multipliers, 1 << lane);
                    }
                    self.subtract_tail(row, &multipliers, 1 << lane)?;
                    self.swept.rows.push(Reduced {
                        origin: all.origin(row),
                        rank: all.rank(row),
                        ..Default::default()
                    });
                }
            }
            Load::Combinations { rows, lanes, seed } => {
                let mut rng = fastrand::Rng::with_seed(seed);
                // The longest tails come first, so that the others join them.
                for &row in rows.iter().rev() {
                    let mut multipliers = F::Vector::default();
                    multipliers.as_mut()[..lanes].fill_with(|| field.random(&mut rng));
                    first = first.min(all.lead(row));
                    self.subtract_lead(row, &multipliers, LaneSet::MAX >> (32 - lanes));
                    self.subtract_tail(row, &multipliers, LaneSet::MAX >> (32 - lanes))?;
                }
            }
            Load::Groups { rows, groups, seed } => {
                let mut rng = fastrand::Rng::with_seed(seed);
                for (lane, group) in groups.iter().enumerate().rev() {
                    for &row in rows[group.clone()].iter().rev() {
                        let multipliers = in_lane::<F>(lane, field.random(&mut rng));
                        first = first.min(all.lead(row));
                        self.subtract_lead(row, &multipliers, 1 << lane);
                        self.subtract_tail(row, &multipliers, 1 << lane)?;
                    }
                }
            }
        }
        self.swept.rows.resize(load.lanes(), Reduced { origin: NONE, ..Default::default() });
        self.ranks = self.swept.rows.iter().map(|row| row.rank).collect();
        Ok(first as usize)
    }

    fn subtract_lead(&mut self, row: u32, multipliers: &F::Vector, lanes: LaneSet) {
        let lead = ([self.rows.lead(row)], [self.field.integer(1)]);
        self.block.columns.subtract(self.field, (&lead.0, &lead.1), multipliers, lanes);
    }

    /// Subtracts multiples of a row whose lead is dealt with.
    #[inline]
    fn subtract_tail(&mut self, row: u32, multipliers: &F::Vector, lanes: LaneSet) -> Result<()> {
        let (field, tail) = (self.field, self.rows.tail(row));
        if let Some(bundle) = self.rows.bundle(row) {
            self.deferred.subtract(field, &mut self.block.columns, bundle, tail, (multipliers, lanes));
        } else {
            self.block.columns.subtract(field, tail, multipliers, lanes);
        }
        self.swept.work += 1 + tail.0.len() as u64;
        self.swept.products += tail.0.len() as u64 * u64::from(lanes.count_ones());
        if self.mode.log {
            self.swept.log.push((row, multipliers.clone(), lanes));
        }
        // One lane means numbers of any size, and then one row may take long.
        if F::LANES == 1 || self.swept.work - self.polled > 1 << 20 {
            self.polled = self.swept.work;
            self.budget.check()?;
        }
        Ok(())
    }

    #[inline]
    fn visit(&mut self, column: usize, values: &mut F::Vector) -> Result<()> {
        let (field, Accumulators { sums, touched, .. }) = (self.field, &mut self.block.columns);
        let lanes = field.take_marked(&mut sums[column], std::mem::take(&mut touched[column]), values);
        if lanes == 0 {
            return Ok(());
        }
        let pivot = self.rows.pivots[column];
        let reducible = self.lanes_above(pivot);
        // Mixing moves values only upwards, so it cannot leave the lanes that the pivot may reduce.
        if lanes & !reducible == 0 {
            self.swept.steps += u64::from(lanes.count_ones());
            return self.subtract_tail(pivot, values, lanes);
        }
        let mut lanes = self.swept.mixing.apply(field, values, lanes);
        if lanes & reducible != 0 {
            let mut upper = split_off::<F>(values, lanes & reducible);
            self.swept.steps += u64::from((lanes & reducible).count_ones());
            let active = self.swept.mixing.undo(field, &mut upper, lanes & reducible);
            self.subtract_tail(pivot, &upper, active)?;
            lanes &= !reducible;
        }
        if pivot != NONE {
            self.swept.refused += u64::from(lanes.count_ones());
        }
        if self.mode.echelon && lanes & !self.led != 0 {
            let source = (lanes & !self.led).trailing_zeros() as usize;
            let targets = lanes & LaneSet::MAX << source << 1;
            self.led |= 1 << source;
            if targets != 0 {
                let mut factors = split_off::<F>(values, targets);
                field.scale(factors.as_mut(), &field.inv(&values.as_ref()[source]));
                self.swept.mixing.eliminate(field, source, factors, targets);
                self.swept.steps += u64::from(targets.count_ones());
                lanes &= !targets;
            }
        }
        let (kept, values) = (&mut self.block.kept[..], values.as_mut());
        for lane in lanes_of(lanes) {
            kept[lane].push((column as u32, std::mem::take(&mut values[lane])));
        }
        Ok(())
    }

    /// The lanes that `pivot` may reduce.
    #[inline]
    fn lanes_above(&self, pivot: u32) -> LaneSet {
        if pivot == NONE {
            return 0;
        }
        let rank = self.rows.rank(pivot);
        if !self.mode.ranked || rank < self.ranks[0] {
            return LaneSet::MAX;
        }
        LaneSet::MAX.unbounded_shl(self.ranks.partition_point(|&lane| lane <= rank) as u32)
    }
}

/// Moves some lanes to a vector of their own.
fn split_off<F: Lanes>(values: &mut F::Vector, lanes: LaneSet) -> F::Vector {
    let mut moved = F::Vector::default();
    lanes_of(lanes).for_each(|lane| moved.as_mut()[lane] = std::mem::take(&mut values.as_mut()[lane]));
    moved
}

impl<F: Lanes> Swept<F> {
    /// Records each lane as the sum of its steps, then each result as a sum of lanes. In both the first line is
    /// the one of largest rank. Results that vanish are left out unless `zeros`.
    pub(super) fn record(
        &mut self,
        field: &F,
        rows: &Rows<F>,
        zeros: bool,
        ledger: &mut Ledger,
    ) -> Result<()> {
        let wanted = |row: &Reduced<F::Element>| zeros || !row.columns.is_empty();
        let count = self.rows.iter().rposition(wanted).map_or(0, |last| last + 1);
        let sources: Vec<u32> = self.log.iter().map(|step| rows.line(step.0)).collect();
        let (mut lanes, mut lines, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for lane in 0..count {
            lines.clear();
            values.clear();
            for ((_, multipliers, active), &line) in self.log.iter().zip(&sources) {
                if active >> lane & 1 == 1 {
                    lines.push(line);
                    values.push(multipliers.as_ref()[lane].clone());
                }
            }
            // The steps were subtracted, so this line is minus the lane.
            lanes.push(ledger.sum(field, &lines, &values)?);
            if wanted(&self.rows[lane]) {
                let (mixed, mut factors): (Vec<_>, Vec<_>) =
                    self.mixing.row(field, lane).into_iter().map(|(j, factor)| (lanes[j], factor)).unzip();
                field.scale(&mut factors, &field.neg(&self.scales[lane]));
                self.rows[lane].line = ledger.sum(field, &mixed, &factors)?;
            }
        }
        Ok(())
    }
}
