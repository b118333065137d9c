//! Questions that other programs can be asked too. Our answers meet the definitions as the oracle computes them,
//! and then the judge of other programs' answers.

use super::bout::{Bout, same};
use crate::campaign::Task;
use crate::campaign::outcome::{Stop, Trial};
use crate::system::System;
use crate::system::collecting::Collect;

impl Bout<'_> {
    pub(super) fn operation(&self) -> Trial {
        let problem = self.case.problem()?;
        let expected = self.defined(&problem)?;
        let (name, operation): (_, fn(&_, &_, &_) -> _) = match self.case.task() {
            Task::Quotient => ("quotients", crate::quotient),
            Task::Saturate => ("saturations", crate::saturate),
            Task::Eliminate => ("eliminations", eliminate),
            _ => ("intersections", crate::intersect),
        };
        let found = self.subject(|options| operation(self.system, &problem.other, options))?;
        // An elimination lies in a smaller ring, in which its polynomials read the same.
        let found =
            found.polynomials().iter().map(|f| found.system.ring.display(f).to_string()).collect_vec();
        let found = if found.is_empty() { Vec::new() } else { expected.ring.parse_list(&found.join(","))? };
        same(name, &expected.ring, &expected.polynomials, &found).map_err(Stop::confirmed)
    }

    /// A basis, reversed and with a generator added, generates the same ideal.
    pub(super) fn generators(&self) -> Trial {
        self.oracle_basis(self.system)?;
        let mut basis = self.subject(|options| crate::groebner_basis(self.system, options))?.system;
        basis.polynomials.reverse();
        basis.polynomials.extend(self.system.polynomials.iter().take(1).cloned());
        self.accepted(&basis.to_string())
    }

    pub(super) fn reduce(&self) -> Trial {
        let problem = self.case.problem()?;
        self.defined(&problem)?;
        let (forms, _) =
            self.subject(|options| crate::normal_forms(self.system, &problem.other.polynomials, options))?;
        self.accepted(&self.system.with_polynomials(forms).to_string())
    }
}

fn eliminate(system: &System, variables: &System, options: &crate::Options) -> crate::Result<crate::Basis> {
    let names = variables.polynomials.iter().map(|f| variables.ring.display(f).to_string()).collect_vec();
    crate::eliminate(system, &names, options)
}
