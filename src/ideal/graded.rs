//! The move to an order that compares degrees first, for questions whose answers do not depend on the order.

use super::Setting;
use super::engines::engine_for;
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Domain, Engine, ModuleOrder, Options, Order, Polynomial, Ring, System};

impl Ring {
    /// This ring in grevlex, term over position.
    pub(crate) fn in_grevlex(&self) -> Ring {
        let module = self.module.map(|(_, rank)| (ModuleOrder::Top, rank));
        Ring { order: Order::Grevlex, module, ..self.clone() }
    }

    /// The ring to compute in: over a field, this one in grevlex unless it compares a degree first already.
    pub(crate) fn graded(&self) -> Ring {
        match (Setting::of(self), &self.order) {
            (Setting::Field, Order::Deglex | Order::Weights(_)) => {
                Ring { order: self.order.clone(), ..self.in_grevlex() }
            }
            (Setting::Field, _) => self.in_grevlex(),
            _ => self.clone(),
        }
    }

    /// `f`, which comes from the same ring in any order, with its terms in this order.
    pub(crate) fn sorted(&self, f: &Polynomial) -> Polynomial {
        let mut terms = f.terms().map(|(c, monomial)| (c, monomial.clone())).collect_vec();
        terms.sort_by(|a, b| self.compare(&b.1, &a.1));
        Polynomial::from_terms(terms)
    }
}

impl System {
    /// The same polynomials in a ring that differs in its order alone.
    pub(crate) fn in_ring(&self, ring: Ring) -> System {
        if ring == self.ring {
            return self.clone();
        }
        System { polynomials: self.polynomials.iter().map(|f| ring.sorted(f)).collect_vec(), ring }
    }
}

/// Whether the fast engine over fields answers.
pub(crate) fn is_fast(ring: &Ring, options: &Options) -> bool {
    Setting::of(ring) == Setting::Field && engine_for(options) == Engine::Fast
}

/// Whether an answer over Q may come from its images modulo primes, with no checker to see it.
pub(crate) fn is_modular(ring: &Ring, options: &Options) -> bool {
    ring.domain == Domain::Rationals && is_fast(ring, options) && !options.verify && !options.prove
}

/// The leading monomials.
pub(crate) fn leads(basis: &System) -> System {
    let leads = basis.polynomials.iter().filter_map(Polynomial::lead);
    basis.with_polynomials(leads.map(|lead| Polynomial::term(Coefficient::ONE, lead.clone())).collect_vec())
}
