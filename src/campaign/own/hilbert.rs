//! Hilbert series, against a count of the monomials that no lead of the oracle's basis divides.

use std::collections::HashSet;

use super::bout::Bout;
use crate::campaign::outcome::{Stop, Trial};
use crate::system::collecting::Collect;
use crate::system::{ModuleOrder, Monomial, Order, Polynomial, Ring, System};

/// Counting ends at this degree, or at one with this many monomials.
const MAX_COUNT: usize = 60;

impl Bout<'_> {
    pub(super) fn hilbert(&self) -> Trial {
        let system = self.system;
        let n = system.ring.variables.len();
        let module = system.ring.module.map(|(_, rank)| (ModuleOrder::Top, rank));
        let graded = Ring { order: Order::Grevlex, module, ..system.ring.clone() };
        let basis = self.oracle_basis(&System::new(graded, system.polynomials.clone())?)?;
        let leads = basis.polynomials.iter().filter_map(Polynomial::lead).collect_vec();
        let series = self.subject(|options| crate::hilbert(system, options))?;
        // A claim is read as a polynomial, whose exponents have a limit that degrees do not.
        if series.numerator().iter().any(|term| term.0 > Monomial::MAX_EXPONENT.into()) {
            return Err(Stop::Abandoned);
        }
        self.accepted(&series.to_string())?;
        let require = |holds: bool, what: &str, expected: String| {
            let wrong =
                || Stop::wrong(format!("{what} differ"), format!("expected {expected}, found\n{series}"));
            if holds { Ok(()) } else { Err(wrong().confirmed()) }
        };

        let components = 0..system.ring.rank() as u32;
        let supports =
            |component| leads.iter().filter(|lead| lead.component() == component).copied().collect_vec();
        let dimension =
            components.clone().filter_map(|component| Some(n - cover(&supports(component))?)).max();
        require(series.dimension() == dimension, "dimensions", format!("{dimension:?}"))?;

        let mut standard: HashSet<_> =
            components.map(|component| Monomial::one().in_component(component)).collect();
        let mut total = 0;
        for degree in 0..MAX_COUNT as u64 {
            standard.retain(|m| !leads.iter().any(|lead| lead.divides(m)));
            let count = standard.len();
            total += count;
            require(
                series.coefficient(degree) == count.into(),
                "Hilbert functions",
                format!("{count} in degree {degree}"),
            )?;
            if count == 0 {
                return require(*series.degree() == total.into(), "degrees", total.to_string());
            } else if count >= MAX_COUNT {
                break;
            }
            let times = |m: &Monomial, variable| {
                let exponents =
                    m.exponents(n).into_iter().enumerate().map(|(v, e)| e + u32::from(v == variable));
                Monomial::from_exponents(exponents).in_component(m.component())
            };
            standard = standard.iter().flat_map(|m| (0..n).map(|variable| times(m, variable))).collect();
        }
        Ok(())
    }
}

/// The fewest variables of which each monomial has one; `None` if a monomial is constant.
fn cover(monomials: &[&Monomial]) -> Option<usize> {
    let Some(first) = monomials.first() else { return Some(0) };
    let with = |&(variable, _): &(u32, u32)| {
        let rest = monomials.iter().filter(|m| m.powers().iter().all(|power| power.0 != variable));
        Some(1 + cover(&rest.copied().collect_vec())?)
    };
    first.powers().iter().filter_map(with).min()
}
