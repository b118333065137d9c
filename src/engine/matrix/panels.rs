//! One sweep that threads share, by panels of columns with look-ahead.
//!
//! Columns must be visited in order, but most of a reducer lies far beyond its lead. So the thread that visits a panel
//! subtracts each reducer only up to the end of the next, and leaves the rest as an errand. While it visits that next
//! panel, helpers run the errands into accumulators of their own, and then hand over all that they have in the third.

use std::ops::Range;

use super::accumulators::Accumulators;
use super::bundle::Deferred;
use super::errands::Errands;
use super::sweep::{Block, Load, Sweep, Swept};
use crate::engine::field::{LaneSet, Lanes};
use crate::system::Result;
use crate::system::collecting::Collect;
use crate::system::tuning::{PANELS, Tuning};
use crate::system::workers::Workers;

/// What a helper hands over: columns, each with its values and the lanes in which they do not vanish.
type Handed<F> = Vec<(u32, <F as Lanes>::Vector, LaneSet)>;

struct Helper<'a, F: Lanes> {
    number: usize,
    columns: &'a mut Accumulators<F>,
    deferred: Deferred<'a, F>,
}

/// What one thread does while a panel is visited.
enum Part<'p, 'a, F: Lanes> {
    Visit(&'p mut Sweep<'a, F>),
    Help(&'p mut Helper<'a, F>, &'p mut Handed<F>),
}

impl<'a, F: Lanes> Sweep<'a, F> {
    /// The same result as [`run`](Self::run), in an ordered matrix with so many `entries`. Each helper has a block.
    pub(super) fn run_shared(
        mut self,
        load: Load,
        blocks: &'a mut [Block<F>],
        entries: u64,
        workers: &Workers,
        tuning: &Tuning,
    ) -> Result<Swept<F>> {
        let field = self.field;
        let all = self.span(load);
        let width = all.len().div_ceil((entries / tuning.panel_entries).clamp(1, PANELS) as usize).max(1);
        let edge = |number: usize| all.end.min(all.start + number * width);
        let mut helpers = Vec::new();
        for (number, block) in blocks.iter_mut().enumerate() {
            let deferred = Deferred::new(self.rows.bundles as usize, tuning.tile);
            helpers.push(Helper { number, columns: &mut block.columns, deferred });
        }
        let mut errands = Errands::new(helpers.len(), tuning.shortest_errand);
        let mut handed: Vec<Handed<F>> = vec![Vec::new(); helpers.len()];
        let mut coming = handed.clone();
        let minus_one = [field.neg(&field.integer(1))];
        let mut has_begun = false;
        self.errands = Errands::new(helpers.len(), tuning.shortest_errand);
        self.errands.horizon = edge(1) as u32;
        // A sweep may meet little of its matrix, and is then quicker alone.
        self.lone_work = tuning.panel_entries;
        self.load(load)?;
        for number in 0..all.len().div_ceil(width) {
            let panel = edge(number)..edge(number + 1);
            let next = panel.end..edge(number + 2);
            errands.clear();
            std::mem::swap(&mut errands, &mut self.errands);
            std::mem::swap(&mut handed, &mut coming);
            self.errands.horizon = next.end as u32;
            has_begun |= !errands.is_empty();
            let helping = helpers.iter_mut().zip(&mut coming).filter(|_| has_begun);
            let helping = helping.map(|(helper, coming)| Part::Help(helper, coming));
            let done = workers.map(std::iter::once(Part::Visit(&mut self)).chain(helping), |part| {
                match part {
                    Part::Visit(sweep) => {
                        for (column, values, lanes) in handed.iter().flatten() {
                            sweep.block.columns.subtract(field, (&[*column], &minus_one), values, *lanes);
                        }
                        sweep.visit_all(panel.clone())?;
                        errands.run_loose(field, &mut sweep.block.columns);
                    }
                    Part::Help(helper, coming) => {
                        helper.columns.reserve(all.end);
                        helper.run(field, &errands, next.clone(), coming)
                    }
                }
                Ok(())
            });
            done.into_iter().try_collect_vec()?;
        }
        Ok(self.finish())
    }
}

impl<'a, F: Lanes> Helper<'a, F> {
    /// Runs errands whose horizon is the start of `panel`, and moves all that it has in that panel to `handed`.
    fn run(&mut self, field: &F, errands: &Errands<'a, F>, panel: Range<usize>, handed: &mut Handed<F>) {
        errands.run_own(field, self.number, self.columns, &mut self.deferred);
        for column in panel.clone() {
            self.deferred.settle(field, self.columns, column);
        }
        errands.run_loose(field, self.columns);
        handed.clear();
        let mut values = F::Vector::default();
        for column in panel {
            if self.columns.touched[column] != 0 {
                let lanes = self.columns.take(field, column, &mut values);
                if lanes != 0 {
                    handed.push((column as u32, values.clone(), lanes));
                }
            }
        }
    }
}
