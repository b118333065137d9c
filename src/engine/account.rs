//! What a computation may use, and what it has spent, counted and recorded.

use fastrand::Rng;

use super::ledger::Ledger;
use crate::system::derivation::Record;
use crate::system::statistics::Counter;
use crate::system::workers::Workers;
use crate::system::{Options, Result, Statistics};

pub(crate) struct Account<'a> {
    pub options: &'a Options,
    pub workers: Workers,
    pub ledger: Option<Ledger<'a>>,
    pub rng: Rng,
    pub statistics: Statistics,
    /// All that was [spent](Self::spend).
    pub work: u64,
}

impl<'a> Account<'a> {
    pub(crate) fn new(options: &'a Options, workers: Workers, rng: Rng) -> Account<'a> {
        Account { options, workers, ledger: None, rng, statistics: Statistics::default(), work: 0 }
    }

    /// An account without helper threads. Results that are not canonical then depend on the input alone.
    pub(crate) fn alone(options: &'a Options) -> Account<'a> {
        Account::new(options, Workers::default(), options.rng())
    }

    /// Counts work, and checks the limits.
    pub(crate) fn spend(&mut self, work: u64) -> Result<()> {
        self.work = self.work.saturating_add(work);
        self.options.budget.charge(work)
    }

    /// Whether the matrices so far were dense: their entries took part in many products each.
    pub(crate) fn is_dense(&self) -> bool {
        let entries = self.statistics.count(Counter::Entries);
        self.statistics.count(Counter::Products) > self.options.tuning.dense_products * entries
    }

    /// The threads that work on so many entries.
    pub(crate) fn threads_for(&self, entries: usize) -> usize {
        if entries >= self.options.tuning.parallel_entries { self.workers.count() } else { 1 }
    }

    pub(crate) fn workers_for(&self, entries: usize) -> &Workers {
        static ALONE: Workers = Workers::ALONE;
        if self.threads_for(entries) > 1 { &self.workers } else { &ALONE }
    }

    /// Adds to the derivation, if there is one, a record that makes no line.
    pub(crate) fn note(&mut self, record: Record) -> Result<()> {
        self.ledger.as_mut().map_or(Ok(()), |ledger| ledger.note(record))
    }
}
