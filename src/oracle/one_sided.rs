//! The bridge to the oracle for left ideals and submodules over a field.

use sigbasis_reference as reference;

use super::setting::with_sigset;
use super::sigset::Sigset;
use crate::arithmetic::SignatureModule;
use crate::system::collecting::Collect;
use crate::system::statistics::Counter;
use crate::system::{
    Basis, Cofactors, Criterion, Element, Error, Extent, Limit, Options, Polynomial, Reductant, Result,
    Schedule, SignatureBasis, Statistics, System,
};

pub(crate) fn groebner_basis(system: &System, options: &Options) -> Result<Basis> {
    require_graded(system, options)?;
    reduced_completion(&roots(system, options), options)
}

pub(crate) fn signature_basis(system: &System, options: &Options) -> Result<SignatureBasis> {
    let prebasis = roots(system, options);
    with_sigset(&prebasis, &options.budget, |set| {
        let mut basis = completion(set, &prebasis, options)?;
        for (position, element) in basis.elements.iter_mut().enumerate() {
            element.sugar.get_or_insert(element.polynomial.degree().unwrap_or(0));
            if basis.extent != Extent::Interrupted {
                element.cofactors = Some(set.cofactors(position)?);
            }
        }
        Ok(basis)
    })
}

/// For each of `polynomials`, its normal form and the cofactors of the difference.
pub(crate) fn divide(
    system: &System,
    polynomials: &[Polynomial],
    options: &Options,
) -> Result<Vec<(Polynomial, Cofactors)>> {
    require_graded(system, options)?;
    with_sigset(&roots(system, options), &options.budget, |set| {
        set.complete(&strategy(options))?;
        polynomials.iter().map(|f| set.divide(f)).try_collect_vec()
    })
}

/// A minimal Gröbner basis of the syzygies of the generators, in the order of signatures.
pub(crate) fn syzygies(system: &System, options: &Options) -> Result<Vec<Cofactors>> {
    with_sigset(&roots(system, options), &options.budget, |set| {
        set.complete(&strategy(options))?;
        let elements = set.elements(0);
        set.dominant()?
            .into_iter()
            .filter(|&f| elements[f].polynomial.is_zero())
            .map(|f| set.cofactors(f))
            .try_collect_vec()
    })
}

/// The generators with their signatures.
pub(crate) fn roots(system: &System, options: &Options) -> SignatureBasis {
    let order = options.signature_order.unwrap_or_default();
    let module = SignatureModule::new(system, order);
    let roots = system.polynomials.iter().enumerate().map(|(i, f)| Element::new(module.root(i), f.clone()));
    SignatureBasis::new(system.ring.clone(), order, roots.collect_vec())
}

/// Completes `set`, which holds `prebasis`. If time runs out or the run is cancelled, gives what there is.
pub(crate) fn completion(
    set: &mut dyn Sigset,
    prebasis: &SignatureBasis,
    options: &Options,
) -> Result<SignatureBasis> {
    let extent = match set.complete(&strategy(options)) {
        Ok(()) => extent(options),
        Err(Error::Limit(Limit::Time | Limit::Cancelled)) => Extent::Interrupted,
        Err(error) => return Err(error),
    };
    let given = prebasis.elements.iter().map(|element| Element { cofactors: None, ..element.clone() });
    let elements = given.chain(set.elements(prebasis.elements.len())).collect_vec();
    let basis = SignatureBasis::new(prebasis.ring.clone(), prebasis.order, elements);
    Ok(SignatureBasis { extent, statistics: statistics(set), ..basis })
}

/// The reduced Gröbner basis of what a prebasis generates.
pub(crate) fn reduced_completion(prebasis: &SignatureBasis, options: &Options) -> Result<Basis> {
    with_sigset(prebasis, &options.budget, |set| {
        set.complete(&strategy(options))?;
        let mut polynomials = set.reduced_basis()?;
        polynomials.retain(|f| options.max_degree.is_none_or(|bound| f.degree() <= Some(bound)));
        let system = System { ring: prebasis.ring.clone(), polynomials };
        Ok(Basis { extent: extent(options), ..Basis::new(system, statistics(set)) })
    })
}

/// Signatures up to a degree give the basis up to that degree only if the ideal is graded.
pub(crate) fn require_graded(system: &System, options: &Options) -> Result<()> {
    if options.max_degree.is_some() && !system.is_graded() {
        return Err(Error::unsupported(
            "the reference engine bounds the degree only for homogeneous generators, outside Weyl algebras",
        ));
    }
    Ok(())
}

fn extent(options: &Options) -> Extent {
    options.max_degree.map_or(Extent::Complete, Extent::Degree)
}

fn strategy(options: &Options) -> reference::Strategy {
    let mut strategy = reference::Strategy::default();
    strategy.schedule = match options.strategy.schedule {
        Schedule::Increasing => reference::Schedule::Increasing,
        Schedule::Seeded(seed) => reference::Schedule::Seeded(seed),
        Schedule::Batches => reference::Schedule::Batches,
        Schedule::PairDegree => reference::Schedule::PairDegree,
    };
    strategy.reductant = match options.strategy.reductant {
        Reductant::Newest => reference::Reductant::Newest,
        Reductant::LeastLead => reference::Reductant::LeastLead,
        Reductant::Sigtree => reference::Reductant::Sigtree,
    };
    strategy.prune = options.strategy.uses(Criterion::Prune);
    strategy.syzygy = options.strategy.uses(Criterion::Syzygy);
    strategy.rewrite = options.strategy.uses(Criterion::Rewrite);
    strategy.koszul = options.strategy.uses(Criterion::Koszul);
    strategy.max_degree = options.max_degree;
    strategy
}

fn statistics(set: &dyn Sigset) -> Statistics {
    let counts = set.statistics();
    let degrees = set.degrees();
    let rewrite = counts.already_reduced + counts.rewritten;
    let mut statistics = Statistics::default();
    for (counter, amount) in [
        (Counter::Critical, counts.queued),
        (Counter::Pruned, counts.pruned),
        (Counter::Duplicates, counts.duplicates),
        (Counter::Truncated, counts.truncated),
        (Counter::Signatures, counts.syzygy + counts.koszul + rewrite + counts.reductions),
        (Counter::Syzygy, counts.syzygy),
        (Counter::Koszul, counts.koszul),
        (Counter::Rewrite, rewrite),
        (Counter::ZeroReductions, counts.zero_reductions),
        (Counter::NewElements, counts.reductions - counts.zero_reductions),
        (Counter::Requeued, counts.requeued),
        (Counter::Steps, counts.reduction_steps),
        (Counter::Refused, counts.refused_reducers),
        (Counter::DegreeFalls, counts.degree_falls),
        (Counter::SignatureDegree, degrees.iter().map(|&(degree, _)| degree).max().unwrap_or(0)),
        (Counter::SugarDegree, degrees.iter().map(|&(_, sugar)| sugar).max().unwrap_or(0)),
        (Counter::SugarDiffers, degrees.iter().filter(|(degree, sugar)| degree != sugar).count() as u64),
    ] {
        statistics.add(counter, amount);
    }
    statistics
}
