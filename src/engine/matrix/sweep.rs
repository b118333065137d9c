//! The reduction of one block of rows, in one pass over the columns.
//!
//! The block is held as `[column][lane]` accumulators, so an entry of a sparse reducer costs a broadcast and a
//! few contiguous multiply-adds. Lanes are sorted by rank, and a reducer acts only on those above its own.

use std::ops::Range;

use super::accumulators::{Accumulators, STRIDE};
use super::bundle::Deferred;
use super::errands::Errands;
use super::mixing::Mixing;
use super::rows::Rows;
use super::structure::{Computed, Reduced, RowId};
use crate::engine::field::{LaneSet, Lanes, in_lane};
use crate::engine::kernel::{lanes_of, prefetch_start};
use crate::engine::ledger::{Ledger, Line};
use crate::system::collecting::Collect;
use crate::system::{Budget, Result};

/// The columns among which the next reducer is sought in advance.
const LOOKAHEAD: usize = 4;

/// What a block holds at first.
#[derive(Clone, Copy)]
pub(super) enum Load<'a> {
    /// One row in each lane, by increasing rank.
    Rows(&'a [RowId]),
    /// Random combinations of the rows.
    Combinations { rows: &'a [RowId], lanes: usize, seed: u64 },
}

impl Load<'_> {
    pub(super) fn lanes(&self) -> usize {
        match self {
            Load::Rows(rows) => rows.len(),
            Load::Combinations { lanes, .. } => *lanes,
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
    pub rows: Vec<Computed<F::Element>>,
    /// The entries of the rows that were subtracted.
    pub work: u64,
    /// The same, once for each lane.
    pub products: u64,
    pub steps: u64,
    pub refused: u64,
    /// Each row that was subtracted, with its multipliers before mixing.
    log: Vec<(RowId, F::Vector, LaneSet)>,
    mixing: Mixing<F>,
    /// What each lane was multiplied by to make it monic.
    scales: Vec<F::Element>,
}

/// The buffers of one thread. A sweep that fails leaves them unfit for another.
pub(super) struct Block<F: Lanes> {
    pub columns: Accumulators<F>,
    /// The entries that each lane has kept so far.
    kept: Vec<Vec<(u32, F::Element)>>,
}

impl<F: Lanes> Block<F> {
    pub(super) fn new() -> Self {
        Block { columns: Accumulators::new(), kept: vec![Default::default(); F::LANES] }
    }
}

pub(super) struct Sweep<'a, F: Lanes> {
    pub field: &'a F,
    pub rows: &'a Rows<'a, F::Element>,
    mode: Mode,
    budget: &'a Budget,
    pub block: &'a mut Block<F>,
    deferred: Deferred<'a, F>,
    swept: Swept<F>,
    /// The rank of each lane.
    ranks: Vec<u32>,
    /// The lanes that have found their lead.
    led: LaneSet,
    /// The work done when the limits were last checked.
    polled: u64,
    /// The work after which the sweep leaves errands to other threads.
    pub lone_work: u64,
    pub errands: Errands<'a, F>,
}

impl<'a, F: Lanes> Sweep<'a, F> {
    pub(super) fn new(
        field: &'a F,
        rows: &'a Rows<'a, F::Element>,
        mode: Mode,
        budget: &'a Budget,
        block: &'a mut Block<F>,
    ) -> Self {
        block.columns.reserve(rows.pivots.len());
        let swept = Swept {
            rows: Vec::new(),
            work: 0,
            products: 0,
            steps: 0,
            refused: 0,
            log: Vec::new(),
            mixing: Mixing::identity(),
            scales: Vec::new(),
        };
        Sweep {
            field,
            rows,
            mode,
            budget,
            block,
            deferred: Deferred::new(rows.bundles as usize, mode.tile),
            swept,
            ranks: Vec::new(),
            led: 0,
            polled: 0,
            lone_work: u64::MAX,
            errands: Errands::new(0, usize::MAX),
        }
    }

    pub(super) fn run(mut self, load: Load) -> Result<Swept<F>> {
        self.load(load)?;
        self.visit_all(self.span(load))?;
        Ok(self.finish())
    }

    /// The columns from the first lead of a load on.
    pub(super) fn span(&self, load: Load) -> Range<usize> {
        let (Load::Rows(rows) | Load::Combinations { rows, .. }) = load;
        rows.iter().map(|&row| self.rows.lead(row) as usize).min().unwrap_or(0)..self.rows.pivots.len()
    }

    /// All columns before these are visited.
    pub(super) fn visit_all(&mut self, columns: Range<usize>) -> Result<()> {
        let mut values = F::Vector::default();
        for start in (columns.start / STRIDE * STRIDE..columns.end).step_by(STRIDE) {
            // Reducing a column may mark the next ones, so the marks are read anew each time.
            if self.block.columns.touched[start..start + STRIDE] != [0; STRIDE] {
                for column in start..columns.end.min(start + STRIDE) {
                    if self.block.columns.touched[column] != 0 {
                        self.deferred.settle(self.field, &mut self.block.columns, column);
                        self.visit(column, &mut values)?;
                    }
                }
            }
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Swept<F> {
        for (row, kept) in self.swept.rows.iter_mut().zip(&mut self.block.kept) {
            row.columns = kept.iter().map(|entry| entry.0).collect();
            row.coefficients = kept.drain(..).map(|entry| entry.1).collect();
            let scale = self.field.make_monic(&mut row.coefficients);
            self.swept.scales.push(scale);
        }
        self.swept
    }

    /// Fills the lanes.
    pub(super) fn load(&mut self, load: Load) -> Result<()> {
        let field = self.field;
        let all = self.rows;
        match load {
            Load::Rows(rows) => {
                for (lane, &row) in rows.iter().enumerate() {
                    let multipliers = in_lane::<F>(lane, field.neg(&field.integer(1)));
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
                    self.subtract_lead(row, &multipliers, LaneSet::MAX >> (32 - lanes));
                    self.subtract_tail(row, &multipliers, LaneSet::MAX >> (32 - lanes))?;
                }
            }
        }
        self.swept.rows.resize(load.lanes(), Reduced { origin: RowId::NONE, ..Default::default() });
        self.ranks = self.swept.rows.iter().map(|row| row.rank).collect_vec();
        Ok(())
    }

    fn subtract_lead(&mut self, row: RowId, multipliers: &F::Vector, lanes: LaneSet) {
        let lead = ([self.rows.lead(row)], [self.field.integer(1)]);
        self.block.columns.subtract(self.field, (&lead.0, &lead.1), multipliers, lanes);
    }

    /// Subtracts multiples of a row whose lead is dealt with.
    #[inline]
    fn subtract_tail(&mut self, row: RowId, multipliers: &F::Vector, lanes: LaneSet) -> Result<()> {
        let field = self.field;
        let tail = self.rows.tail(row);
        let bundle = self.rows.bundle(row);
        if self.swept.work >= self.lone_work
            && let Some(near) = self.errands.offer(tail, bundle, multipliers, lanes)
        {
            self.block.columns.subtract(field, (&tail.0[..near], &tail.1[..near]), multipliers, lanes);
        } else if let Some(bundle) = bundle {
            self.deferred.subtract(field, &mut self.block.columns, bundle, tail, multipliers, lanes);
        } else {
            self.block.columns.subtract(field, tail, multipliers, lanes);
        }
        self.swept.work += (1 + tail.0.len() as u64) * field.cost(&multipliers.as_ref()[0]);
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

    #[inline(always)]
    fn visit(&mut self, column: usize, values: &mut F::Vector) -> Result<()> {
        let field = self.field;
        let lanes = self.block.columns.take(field, column, values);
        if lanes == 0 {
            return Ok(());
        }
        let pivot = self.rows.pivots[column];
        if pivot != RowId::NONE {
            self.prefetch_after(column);
        }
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
        if pivot != RowId::NONE {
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
        let kept = &mut self.block.kept[..];
        let values = values.as_mut();
        for lane in lanes_of(lanes) {
            kept[lane].push((column as u32, std::mem::take(&mut values[lane])));
        }
        Ok(())
    }

    /// Rows lie anywhere in memory, so the next reducer is fetched while this one is subtracted.
    #[inline]
    fn prefetch_after(&self, column: usize) {
        let ahead = self.rows.pivots[column + 1..].iter().zip(&self.block.columns.touched[column + 1..]);
        if let Some((&next, _)) =
            ahead.take(LOOKAHEAD).find(|&(&pivot, &marks)| pivot != RowId::NONE && marks != 0)
        {
            let (columns, coefficients) = self.rows.tail(next);
            prefetch_start(columns);
            prefetch_start(coefficients);
        }
    }

    /// The lanes that `pivot` may reduce.
    #[inline]
    fn lanes_above(&self, pivot: RowId) -> LaneSet {
        if pivot == RowId::NONE {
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
        rows: &Rows<F::Element>,
        zeros: bool,
        ledger: &mut Ledger,
    ) -> Result<()> {
        let wanted = |row: &Computed<F::Element>| zeros || !row.columns.is_empty();
        let count = self.rows.iter().rposition(wanted).map_or(0, |last| last + 1);
        let sources: Vec<Line> = self.log.iter().map(|step| rows.line(step.0)).collect_vec();
        let mut lanes = Vec::new();
        let mut lines = Vec::new();
        let mut values = Vec::new();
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
            lanes.push(field.lend(&values, &mut |values| ledger.sum(&lines, values))?);
            if wanted(&self.rows[lane]) {
                let (mixed, mut factors): (Vec<_>, Vec<_>) =
                    self.mixing.row(field, lane).into_iter().map(|(j, factor)| (lanes[j], factor)).unzip();
                field.scale(&mut factors, &field.neg(&self.scales[lane]));
                self.rows[lane].line = field.lend(&factors, &mut |factors| ledger.sum(&mixed, factors))?;
            }
        }
        Ok(())
    }
}
