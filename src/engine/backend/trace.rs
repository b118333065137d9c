//! Traces (Traverso): all that a run asked of its backend modulo one prime, and the shapes of the answers. Other primes
//! replay it without monomials, pairs or criteria.

use super::operation::Operation;
use crate::engine::matrix::{List, Matrix, Method, Profile, Reduced, RowId};
use crate::system::collecting::Collect;

pub(crate) enum Action {
    /// Takes in the generator with this number, up to a factor.
    Input(usize),
    Apply(Operation),
    /// With signatures, or of tails.
    Eliminate {
        matrix: Matrix,
        /// With signatures, those that gave a result, zero or not, by increasing rank.
        rows: Vec<RowId>,
        method: Method,
    },
    Echelon {
        matrix: Matrix,
        profile: Profile,
    },
}

pub(crate) struct Step {
    pub action: Action,
    /// Those that have coefficients.
    pub results: Vec<Reduced>,
}

#[derive(Default)]
pub(crate) struct Trace {
    pub steps: Vec<Step>,
}

impl Trace {
    pub(crate) fn push(&mut self, action: Action, results: &[Reduced]) {
        let results = results.iter().filter(|row| row.coefficients != List::NONE).cloned().collect_vec();
        self.steps.push(Step { action, results });
    }

    /// Drops the steps that `outputs` do not depend on. A list's number may be used again once it is freed.
    pub(crate) fn prune(&mut self, outputs: &[List]) {
        let count = self.steps.iter().flat_map(|step| &step.results).map(|row| row.coefficients.0 + 1).max();
        let mut is_needed = vec![false; count.unwrap_or(0) as usize];
        outputs.iter().for_each(|&list| is_needed[list] = true);
        self.steps.reverse();
        self.steps.retain(|step| {
            let needed =
                step.results.iter().filter(|row| std::mem::take(&mut is_needed[row.coefficients])).count();
            match &step.action {
                _ if needed == 0 => {}
                Action::Input(_) => {}
                Action::Apply(operation) => {
                    operation.lists().into_iter().for_each(|list| is_needed[list] = true)
                }
                Action::Eliminate { matrix, .. } | Action::Echelon { matrix, .. } => {
                    matrix.rows.iter().for_each(|row| is_needed[row.list] = true)
                }
            }
            needed > 0
        });
        self.steps.reverse();
    }
}
