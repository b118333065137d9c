//! Bases and divisions that do not rest on the fast engine.

use std::sync::Arc;
use std::sync::atomic::AtomicI64;
use std::time::Duration;

use crate::check::{Trial, bases};
use crate::system::{Certainty, Engine, Error, Extent, Limit, Monomial, Options, Result, System};

/// The oracle goes first, since its basis is a proof. It gets this many polls of its limits and, as swelling
/// coefficients make single steps slow, this much time.
const ORACLE_POLLS: i64 = 2000;
const ORACLE_TIME: Duration = Duration::from_millis(500);

/// The source of the facts behind one verdict.
pub(crate) struct Trusted {
    pub options: Options,
    /// Whether any fact so far rests on random choices.
    pub certainty: Certainty,
}

impl Trusted {
    /// If `options` choose the oracle, it alone computes.
    pub fn new(options: &Options) -> Trusted {
        Trusted { options: options.started(), certainty: Certainty::Exact }
    }

    /// The whole reduced basis: the oracle's, or else one that the checkers have verified.
    pub fn basis(&mut self, system: &System) -> Result<System> {
        let mut oracle = self.options.clone().engine(Engine::Reference);
        let has_choice = self.options.engine != Engine::Reference;
        if has_choice {
            oracle = oracle.timeout(ORACLE_TIME);
            oracle.budget.polls = Some(Arc::new(AtomicI64::new(ORACLE_POLLS)));
        }
        let basis = match crate::groebner_basis(system, &oracle) {
            Err(Error::Limit(Limit::Time)) if has_choice => {
                if !self.options.prove {
                    self.certainty = Certainty::Probabilistic;
                }
                crate::groebner_basis(system, &self.options.clone().verify(true))?
            }
            basis => basis?,
        };
        if basis.extent == Extent::Complete { Ok(basis.system) } else { Err(Limit::Degree.into()) }
    }

    /// For checkers that are to make no random choice.
    pub fn exactly(&self) -> Trial {
        Trial::new(&self.options.clone().prove(true))
    }

    /// One of `candidates` that `basis` does not reduce to zero, with the lead of its remainder.
    pub fn outsider(&self, basis: &System, candidates: &System) -> Result<Option<(usize, Monomial)>> {
        bases::outsider(basis, candidates, &mut self.exactly())
    }
}
