//! The ends of reducers that a sweep leaves to [other threads](super::panels).

use std::sync::atomic::{AtomicUsize, Ordering};

use super::accumulators::Accumulators;
use super::bundle::Deferred;
use crate::engine::field::{LaneSet, Lanes, SparseRow};
use crate::engine::kernel::prefetch_start;

/// The errands that a thread claims at a time.
const CLAIM: usize = 4;

/// The subtraction of multiples of the end of a row.
struct Errand<'a, F: Lanes> {
    end: SparseRow<'a, F::Element>,
    multipliers: F::Vector,
    lanes: LaneSet,
}

pub(super) struct Errands<'a, F: Lanes> {
    /// No errand has a column before this one.
    pub horizon: u32,
    helpers: usize,
    /// The fewest entries that are worth an errand, from 1.
    shortest: usize,
    /// Those that any thread may run, and how many of them are claimed.
    loose: Vec<Errand<'a, F>>,
    claimed: AtomicUsize,
    /// Those that only the owner of their bundle runs, so that its rows meet.
    bundled: Vec<(u32, Errand<'a, F>)>,
}

impl<'a, F: Lanes> Errands<'a, F> {
    pub(super) fn new(helpers: usize, shortest: usize) -> Self {
        let claimed = AtomicUsize::new(0);
        Errands { horizon: 0, helpers, shortest, loose: Vec::new(), claimed, bundled: Vec::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.loose.is_empty() && self.bundled.is_empty()
    }

    pub(super) fn clear(&mut self) {
        self.loose.clear();
        self.bundled.clear();
        *self.claimed.get_mut() = 0;
    }

    /// The helper that subtracts a bundle. The thread that visits the columns keeps half as many as each helper gets.
    fn owner(&self, bundle: u32) -> Option<usize> {
        (bundle as usize % (2 * self.helpers + 1)).checked_sub(1).map(|share| share / 2)
    }

    /// Takes over a row from the horizon on, if that pays, and returns the number of its entries before the horizon.
    pub(super) fn offer(
        &mut self,
        (columns, coefficients): SparseRow<'a, F::Element>,
        bundle: Option<u32>,
        multipliers: &F::Vector,
        lanes: LaneSet,
    ) -> Option<usize> {
        debug_assert!(columns.is_sorted(), "only the sweep of an ordered matrix is shared");
        if bundle.is_some_and(|bundle| self.owner(bundle).is_none()) {
            return None;
        }
        let near = columns.iter().take_while(|&&column| column < self.horizon).count();
        if columns.len() - near < self.shortest {
            return None;
        }
        let end = (&columns[near..], &coefficients[near..]);
        let errand = Errand { end, multipliers: multipliers.clone(), lanes };
        match bundle {
            Some(bundle) => self.bundled.push((bundle, errand)),
            None => self.loose.push(errand),
        }
        Some(near)
    }

    /// Runs the errands that only this helper may.
    pub(super) fn run_own(
        &self,
        field: &F,
        helper: usize,
        columns: &mut Accumulators<F>,
        deferred: &mut Deferred<'a, F>,
    ) {
        for (bundle, errand) in &self.bundled {
            if self.owner(*bundle) == Some(helper) {
                deferred.subtract(field, columns, *bundle, errand.end, &errand.multipliers, errand.lanes);
            }
        }
    }

    /// Runs loose errands until all are claimed.
    pub(super) fn run_loose(&self, field: &F, columns: &mut Accumulators<F>) {
        while let Some(rest) = self.loose.get(self.claimed.fetch_add(CLAIM, Ordering::Relaxed)..) {
            for (place, errand) in rest.iter().enumerate().take(CLAIM) {
                if let Some(next) = rest.get(place + 1) {
                    prefetch_start(next.end.0);
                    prefetch_start(next.end.1);
                }
                columns.subtract(field, errand.end, &errand.multipliers, errand.lanes);
            }
        }
    }
}
