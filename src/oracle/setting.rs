//! The choice of the oracle's field and setting for a ring.

use sigbasis_reference as reference;
use sigbasis_reference::settings::{Commutative, LeftFree, Module, ModuleOrder, MonoidAlgebra, Weyl};

use super::convert::{PlainMonomial, monomial_order, within};
use super::domain::OracleRing;
use super::sigset::{Sigset, Visitor, visit_in};
use crate::arithmetic::WeightOrder;
use crate::system::collecting::Collect;
use crate::system::{self, Algebra, Budget, Error, Result, Ring, SignatureBasis};

/// Hands `visit` the oracle's form of `prebasis`, whose elements must belong to its ring.
pub(crate) fn with_sigset<T>(
    prebasis: &SignatureBasis,
    budget: &Budget,
    mut visit: impl FnMut(&mut dyn Sigset) -> Result<T>,
) -> Result<T> {
    let mut result = None;
    let visit: Visitor = &mut |set| visit(set).map(|value| result = Some(value));
    visit_in_ring(prebasis, budget, visit)?;
    Ok(result.expect("the visitor ran and succeeded"))
}

fn visit_in_ring(prebasis: &SignatureBasis, budget: &Budget, visit: Visitor) -> Result<()> {
    let ring = &prebasis.ring;
    let field = OracleRing::field(&ring.domain)?.within(budget);
    let n = ring.variables.len();
    let order = monomial_order(ring);
    let polynomials = Commutative::new(field.clone(), n, order.clone());
    match &ring.algebra {
        Algebra::Commutative if ring.module.is_none() => visit_in(&polynomials, prebasis, budget, visit),
        Algebra::Commutative if !ring.shifts().is_empty() => {
            let shifts = ring.shifts().iter().map(|m| PlainMonomial::import(m, ring)).try_collect_vec()?;
            visit_in(&Module::schreyer(polynomials, shifts), prebasis, budget, visit)
        }
        Algebra::Commutative => visit_in(&module(polynomials, ring), prebasis, budget, visit),
        Algebra::Weyl => visit_in(&module(Weyl::new(field, n / 2, order), ring), prebasis, budget, visit),
        Algebra::FreeLeft => {
            visit_in(&module(LeftFree::new(field, gradings(ring)), ring), prebasis, budget, visit)
        }
        Algebra::Monoid(generators) => {
            let generators = generators.iter().map(|g| PlainMonomial::import(g, ring)).try_collect_vec()?;
            let algebra = within(budget, |stop| MonoidAlgebra::new(polynomials, &generators, stop))?;
            for (number, element) in (1..).zip(&prebasis.elements) {
                for monomial in element.polynomial.monomials().chain([&element.signature.monomial]) {
                    budget.check()?;
                    if !algebra.contains(&PlainMonomial::import(monomial, ring)?) {
                        return Err(outside_monoid(monomial, number, ring));
                    }
                }
            }
            visit_in(&module(algebra, ring), prebasis, budget, visit)
        }
        Algebra::Free | Algebra::Differential(_) => {
            Err(Error::unsupported("this is not available for two-sided or differential ideals"))
        }
    }
}

fn outside_monoid(monomial: &system::Monomial, number: usize, ring: &Ring) -> Error {
    let scalars = ring.scalars();
    let monomial = monomial.in_component(0);
    let monomial = scalars.display_monomial(&monomial);
    Error::input(format!("polynomial {number} has the monomial {monomial}, which is not in the monoid"))
}

/// An ideal is a submodule of the free module of rank 1.
fn module<S: reference::Setting>(base: S, ring: &Ring) -> Module<S> {
    match ring.module {
        Some((system::ModuleOrder::Pot, rank)) => Module::new(base, rank, ModuleOrder::Pot),
        _ => Module::new(base, ring.rank(), ModuleOrder::Top),
    }
}

/// The weights by which words compare in turn.
fn gradings(ring: &Ring) -> Vec<Vec<u64>> {
    let order = WeightOrder::of(ring);
    let weights = |row: std::ops::Range<usize>| {
        (0..ring.variables.len())
            .map(|letter| if row.contains(&letter) { order.weight(letter) } else { 0 })
            .collect_vec()
    };
    order.rows().map(weights).collect_vec()
}
