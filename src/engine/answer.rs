//! What a program over one field gives.

use super::context::{Context, Held};
use crate::system::collecting::Collect;
use crate::system::statistics::Counter;
use crate::system::{Basis, Certainty, Extent, Result, System};

/// An algorithm whose arithmetic all goes through the context's backend, so that it can be traced.
pub(crate) type Program<'p> = &'p (dyn Fn(&mut Context, &System) -> Result<Answer> + Sync);

pub(crate) struct Answer {
    pub polynomials: Vec<Held>,
    pub extent: Extent,
    /// Whether they are no basis, but w(t) and the xᵢ + aᵢ(t) of a [parametrisation](super::quotient::shape).
    pub is_parametrisation: bool,
}

impl Answer {
    pub(crate) fn basis(polynomials: Vec<Held>) -> Answer {
        Answer { polynomials, extent: Extent::Complete, is_parametrisation: false }
    }

    /// Moves the polynomials out of the context that computed them from `system`.
    pub(crate) fn into_plain(self, mut context: Context, system: &System) -> Basis {
        let polynomials = self.polynomials.into_iter().map(|held| context.output(held)).collect_vec();
        let statistics = context.account.statistics;
        let is_random = statistics.count(Counter::Combinations) > 0;
        let certainty = if is_random { Certainty::Probabilistic } else { Certainty::Exact };
        Basis {
            certainty,
            extent: self.extent,
            ..Basis::new(system.with_polynomials(polynomials), statistics)
        }
    }
}
