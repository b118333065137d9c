//! The route to a reduced basis, by the kind of order.
//!
//! Signatures pay in orders that compare degrees first. In others either of two routes can be faster by any
//! factor: computing directly, or going through grevlex. They take turns, with an allowance of work that grows
//! geometrically, so the total is within a constant factor of the better one.

mod fglm;
mod span;

use super::context::{Context, Generators};
use super::f4::{Deficit, F4};
use super::field::Lanes;
use super::hilbert::Numerator;
use super::monomial::Layout;
use super::signature;
use super::stop::{Outcome, Stop};
use crate::system::derivation::Record;
use crate::system::{Algebra, Error, ModuleOrder, Order, Ring, System};

/// The route through grevlex gets this many times the work of the direct one, and each turn as many times the last.
const GROWTH: u64 = 4;

pub(super) fn is_graded(ring: &Ring) -> bool {
    Layout::new(ring, 8, false).is_graded()
}

pub(super) fn reduced_basis<F: Lanes>(context: &mut Context<F>, system: &System) -> Outcome<Generators> {
    let (ring, mut generators) = (&system.ring, Generators::of(system));
    if let Some(bound) = context.options.max_degree {
        if ring.algebra == Algebra::Weyl {
            return Err(
                Error::unsupported("a Weyl algebra has no grading by which to truncate a basis").into()
            );
        }
        generators
            .polynomials
            .iter_mut()
            .filter(|f| f.degree() > Some(bound))
            .for_each(|f| *f = Default::default());
        return homogenised(context, ring, &generators, None);
    }
    if is_graded(ring) {
        return match by_signatures(context, ring, &generators, true) {
            // Every prime would replay the elements that made signatures stop paying, so a trace starts afresh.
            Err(Stop::Exhausted) => by_pairs(context, ring, &generators),
            outcome => outcome,
        };
    }
    if ring.algebra == Algebra::Weyl {
        return by_pairs(context, ring, &generators);
    }
    let module = ring.module.map(|(_, rank)| (ModuleOrder::Top, rank));
    let graded = Ring { order: Order::Grevlex, module, ..ring.clone() };
    let (mut allowance, mut known) = (context.options.tuning.first_allowance, None);
    loop {
        if let Some(basis) = context.within(allowance, |context| by_pairs(context, ring, &generators))? {
            return Ok(basis);
        }
        allowance = allowance.saturating_mul(GROWTH);
        if known.is_none() {
            known =
                context.within(allowance, |context| by_signatures(context, &graded, &generators, false))?;
        }
        let Some(known) = &known else { continue };
        if let Some(basis) = context.within(allowance, |context| convert(context, (&graded, known), ring))? {
            return Ok(basis);
        }
    }
}

fn by_signatures<F: Lanes>(
    context: &mut Context<F>,
    ring: &Ring,
    generators: &Generators,
    is_final: bool,
) -> Outcome<Generators> {
    context.run(ring, false, |run| {
        run.share_patterns();
        let generators = run.import(generators)?;
        let roots = run.echelon_form(&generators)?;
        let basis = signature::groebner_basis(run, &roots, is_final)?;
        let reduced = run.interreduce(basis)?;
        run.export(&reduced)
    })
}

fn by_pairs<F: Lanes>(context: &mut Context<F>, ring: &Ring, generators: &Generators) -> Outcome<Generators> {
    context.run(ring, false, |run| {
        run.share_patterns();
        let generators = run.import(generators)?;
        let generators = run.echelon_form(&generators)?;
        let basis = F4::new(run, generators, None)?.complete(run)?;
        let reduced = run.interreduce(basis)?;
        run.export(&reduced)
    })
}

/// From the reduced basis in grevlex to that in the order of `target`.
fn convert<F: Lanes>(
    context: &mut Context<F>,
    (ring, basis): (&Ring, &Generators),
    target: &Ring,
) -> Outcome<Generators> {
    if let Some(polynomials) = context.run(ring, false, |run| fglm::convert(run, basis, target))? {
        context.note(Record::Reducers { order: &ring.order, lines: &basis.lines })?;
        return Ok(Generators { polynomials, lines: Vec::new() });
    }
    // A graded basis, homogenised, is a basis of the homogenised ideal with the same leads.
    let leads = basis.polynomials.iter().filter_map(|polynomial| polynomial.lead());
    let series = Numerator::of_leads(leads, (ring.variables.len(), ring.rank()), &context.options.budget)?;
    homogenised(context, target, basis, Some(&series))
}

/// A basis of the homogenised generators, in the order by degree and then that of `ring`, is a basis for `ring`
/// once it is dehomogenised.
fn homogenised<F: Lanes>(
    context: &mut Context<F>,
    ring: &Ring,
    generators: &Generators,
    series: Option<&Numerator>,
) -> Outcome<Generators> {
    let basis = context.run(ring, true, |run| {
        run.share_patterns();
        let generators = run.import(generators)?;
        let generators = run.echelon_form(&generators)?;
        let basis = F4::new(run, generators, series.map(|series| Deficit::new(ring.rank(), series)))?
            .complete(run)?;
        run.export(&basis)
    })?;
    context.run(ring, false, |run| {
        let basis = run.import(&basis)?;
        let reduced = run.interreduce(basis)?;
        run.export(&reduced)
    })
}
