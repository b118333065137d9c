//! The reduction of one block of rows, in one pass over the columns.
//!
//! The block is held as `[column][lane]` accumulators, so an entry of a sparse reducer costs a broadcast and a
//! few contiguous multiply-adds. Lanes are sorted by rank, and a reducer acts only on those above its own.

use super::mixing::Mixing;
use super::{Matrix, NONE, Reduced};
use crate::engine::field::{LaneSet, Lanes, lanes_of};
use crate::engine::ledger::Ledger;
use crate::system::{Budget, Result};

/// The rows of a matrix, followed by those that elimination has made.
pub(super) struct Rows<'a, F: Lanes> {
    pub matrix: &'a Matrix,
    pub coefficients: &'a [Vec<F::Element>],
    pub fresh: Vec<Reduced<F::Element>>,
    pub pivots: Vec<u32>,
}

impl<F: Lanes> Rows<'_, F> {
    pub(super) fn fresh(&self, row: u32) -> Option<&Reduced<F::Element>> {
        self.fresh.get((row as usize).checked_sub(self.matrix.rows.len())?)
    }

    pub(super) fn push(&mut self, row: Reduced<F::Element>) -> u32 {
        self.fresh.push(row);
        (self.matrix.rows.len() + self.fresh.len() - 1) as u32
    }

    pub(super) fn entries(&self, row: u32) -> (&[u32], &[F::Element]) {
        if let Some(fresh) = self.fresh(row) {
            return (&fresh.columns, &fresh.coefficients);
        }
        let row = &self.matrix.rows[row as usize];
        let coefficients = &self.coefficients[row.coefficients as usize];
        (&self.matrix.entries[row.start..][..coefficients.len()], coefficients)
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
}

/// The outcome of a sweep.
pub(super) struct Swept<F: Lanes> {
    pub rows: Vec<Reduced<F::Element>>,
    /// The entries of the rows that were subtracted.
    pub work: u64,
    pub steps: u64,
    pub refused: u64,
    /// Each row that was subtracted, with its multipliers before mixing.
    log: Vec<(u32, F::Vector, LaneSet)>,
    mixing: Mixing<F>,
    /// What each lane was multiplied by to make it monic.
    scales: Vec<F::Element>,
}

/// Accumulators, all zero between sweeps.
pub(super) struct Block<F: Lanes> {
    sums: Vec<F::Sums>,
    /// Marks the columns that may be nonzero. Its length is a multiple of 8.
    touched: Vec<u8>,
    /// The entries that each lane has kept so far.
    kept: Vec<(Vec<u32>, Vec<F::Element>)>,
}

impl<F: Lanes> Block<F> {
    pub(super) fn new() -> Self {
        Block { sums: Vec::new(), touched: Vec::new(), kept: vec![Default::default(); F::LANES] }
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
        if self.sums.len() < columns {
            self.sums.resize(columns, Default::default());
            self.touched.resize(columns, 0);
        }
        let (log, mixing, scales) = (Vec::new(), Mixing::identity(), Vec::new());
        let swept = Swept { rows: Vec::new(), work: 0, steps: 0, refused: 0, log, mixing, scales };
        let sweep =
            Sweep { field, rows, mode, budget, block: self, swept, ranks: Vec::new(), led: 0, polled: 0 };
        sweep.run(load).inspect_err(|_| *self = Block::new())
    }
}

struct Sweep<'a, F: Lanes> {
    field: &'a F,
    rows: &'a Rows<'a, F>,
    mode: Mode,
    budget: &'a Budget,
    block: &'a mut Block<F>,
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
        let first = self.load(load)?;
        for start in (first / 8 * 8..self.rows.pivots.len()).step_by(8) {
            // Reducing a column may mark the next ones, so the marks are read anew each time.
            if self.block.touched[start..start + 8] != [0; 8] {
                for column in start..start + 8 {
                    if std::mem::take(&mut self.block.touched[column]) != 0 {
                        self.visit(column)?;
                    }
                }
            }
        }
        for (row, (columns, values)) in self.swept.rows.iter_mut().zip(&mut self.block.kept) {
            (row.columns, row.coefficients) = (columns.clone(), values.drain(..).collect());
            columns.clear();
            let scale = row.coefficients.first().map_or(self.field.integer(1), |lead| self.field.inv(lead));
            self.field.scale(&mut row.coefficients, &scale);
            self.swept.scales.push(scale);
        }
        Ok(self.swept)
    }

    /// Fills the lanes, and returns the first column that is touched.
    fn load(&mut self, load: Load) -> Result<usize> {
        let (field, all) = (self.field, self.rows);
        let (Load::Rows(rows) | Load::Combinations { rows, .. }) = load;
        match load {
            Load::Rows(rows) => {
                for (lane, &row) in rows.iter().enumerate() {
                    let mut multipliers = F::Vector::default();
                    multipliers.as_mut()[lane] = field.neg(&field.integer(1));
                    self.subtract(row, usize::from(self.mode.keep_leads), multipliers, 1 << lane)?;
                    if self.mode.keep_leads {
                        self.block.kept[lane].0.push(all.entries(row).0[0]);
                        self.block.kept[lane].1.push(field.integer(1));
                    }
                    self.swept.rows.push(Reduced {
                        origin: all.origin(row),
                        rank: all.rank(row),
                        ..Default::default()
                    });
                }
            }
            Load::Combinations { rows, lanes, seed } => {
                let mut rng = fastrand::Rng::with_seed(seed);
                for &row in rows {
                    let mut multipliers = F::Vector::default();
                    multipliers.as_mut()[..lanes].fill_with(|| field.random(&mut rng));
                    self.subtract(row, 0, multipliers, LaneSet::MAX >> (32 - lanes))?;
                }
                self.swept.rows.resize(lanes, Reduced { origin: NONE, ..Default::default() });
            }
        }
        self.ranks = self.swept.rows.iter().map(|row| row.rank).collect();
        Ok(rows.iter().map(|&row| all.entries(row).0[0] as usize).min().unwrap_or(0))
    }

    /// Subtracts multiples of a row, without its first `skipped` entries.
    #[inline]
    fn subtract(&mut self, row: u32, skipped: usize, multipliers: F::Vector, lanes: LaneSet) -> Result<()> {
        let (columns, coefficients) = self.rows.entries(row);
        let Block { sums, touched, .. } = self.block;
        self.field.subtract_row(
            sums,
            touched,
            (&columns[skipped..], &coefficients[skipped..]),
            &multipliers,
            lanes,
        );
        self.swept.work += columns.len() as u64;
        if self.mode.log {
            self.swept.log.push((row, multipliers, lanes));
        }
        // One lane means numbers of any size, and then one row may take long.
        if F::LANES == 1 || self.swept.work - self.polled > 1 << 20 {
            self.polled = self.swept.work;
            self.budget.check()?;
        }
        Ok(())
    }

    #[inline]
    fn visit(&mut self, column: usize) -> Result<()> {
        let field = self.field;
        let (raw, lanes) = field.take(&mut self.block.sums[column]);
        if lanes == 0 {
            return Ok(());
        }
        let pivot = self.rows.pivots[column];
        let reducible = self.lanes_above(pivot);
        // Mixing moves values only upwards, so it cannot leave the lanes that the pivot may reduce.
        if lanes & !reducible == 0 {
            self.swept.steps += u64::from(lanes.count_ones());
            return self.subtract(pivot, 1, raw, lanes);
        }
        let (mut values, mut lanes) = self.swept.mixing.apply(field, raw, lanes);
        if lanes & reducible != 0 {
            let upper = split_off::<F>(&mut values, lanes & reducible);
            self.swept.steps += u64::from((lanes & reducible).count_ones());
            let (multipliers, active) = self.swept.mixing.undo(field, upper, lanes & reducible);
            self.subtract(pivot, 1, multipliers, active)?;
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
                let mut factors = split_off::<F>(&mut values, targets);
                field.scale(factors.as_mut(), &field.inv(&values.as_ref()[source]));
                self.swept.mixing.eliminate(field, source, factors, targets);
                self.swept.steps += u64::from(targets.count_ones());
                lanes &= !targets;
            }
        }
        for lane in lanes_of(lanes) {
            let (columns, coefficients) = &mut self.block.kept[lane];
            columns.push(column as u32);
            coefficients.push(std::mem::take(&mut values.as_mut()[lane]));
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
