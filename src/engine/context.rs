//! What the stages of one computation over one field share.

use super::field::Lanes;
use super::ledger::Ledger;
use super::matrix::Eliminator;
use super::monomial::Layout;
use super::rational::Trace;
use super::run::Run;
use super::stop::{Outcome, Stop};
use crate::system::derivation::Record;
use crate::system::{Limit, Options, Polynomial, Ring, Statistics, System};

/// Plain polynomials on their way between stages, each with its line in the derivation.
#[derive(Clone, Debug, Default)]
pub(super) struct Generators {
    pub polynomials: Vec<Polynomial>,
    pub lines: Vec<u32>,
}

impl Generators {
    pub(super) fn of(system: &System) -> Generators {
        Generators {
            polynomials: system.polynomials.clone(),
            lines: (0..system.polynomials.len() as u32).collect(),
        }
    }
}

pub(super) struct Context<'a, 'r, F: Lanes> {
    pub options: &'a Options,
    pub eliminator: Eliminator<'a, F>,
    pub ledger: Option<Ledger<'r>>,
    /// The matrices so far, if the run is to be replayed modulo other primes.
    pub trace: Option<Trace>,
    pub statistics: Statistics,
    /// The work, in matrix entries, at which the route in hand must yield.
    limit: u64,
}

impl<'a, 'r, F: Lanes> Context<'a, 'r, F> {
    pub(super) fn new(field: F, options: &'a Options, ledger: Option<Ledger<'r>>) -> Self {
        let eliminator = Eliminator::new(field, options);
        Context {
            options,
            eliminator,
            ledger,
            trace: None,
            statistics: Statistics::default(),
            limit: u64::MAX,
        }
    }

    pub(super) fn field(&self) -> &F {
        &self.eliminator.field
    }

    /// Counts work, and checks the allowance and the limits.
    pub(super) fn spend(&mut self, work: u64) -> Outcome<()> {
        self.eliminator.work += work;
        self.options.budget.charge(work)?;
        if self.eliminator.work > self.limit { Err(Stop::Exhausted) } else { Ok(()) }
    }

    /// Runs `route` with an allowance of work; `None` if that was too little.
    pub(super) fn within<T>(
        &mut self,
        allowance: u64,
        route: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        self.limit = self.eliminator.work.saturating_add(allowance);
        let outcome = route(self);
        self.limit = u64::MAX;
        match outcome {
            Err(Stop::Exhausted) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Runs `stage` on monomials of `ring`, again with wider exponents whenever they overflow.
    pub(super) fn run<T>(
        &mut self,
        ring: &Ring,
        homogenised: bool,
        mut stage: impl FnMut(&mut Run<'_, 'a, 'r, F>) -> Outcome<T>,
    ) -> Outcome<T> {
        let mut bits = self.options.tuning.exponent_bits;
        while bits <= 64 {
            if let Some(trace) = &mut self.trace {
                *trace = Trace::default();
            }
            match stage(&mut Run::new(self, ring, &Layout::new(ring, bits, homogenised))) {
                Err(Stop::Overflow) => self.statistics.add("widenings", 1),
                outcome => return outcome,
            }
            bits *= 2;
        }
        Err(Stop::Error(Limit::Exponent.into()))
    }

    /// Adds to the derivation, if there is one, a record that makes no line.
    pub(super) fn note(&mut self, record: Record) -> Outcome<()> {
        Ok(self.ledger.as_mut().map_or(Ok(()), |ledger| ledger.note(record))?)
    }

    pub(super) fn into_statistics(mut self) -> Statistics {
        self.statistics.absorb(&self.eliminator.statistics);
        self.statistics
    }
}
