//! The bridge to the oracle over Z, Z/n, K\[t\] and, experimentally, K\[a,b,…\].

use num_bigint::BigInt;
use sigbasis_reference::Halt;
use sigbasis_reference::pid::{
    self as reference, Counts, Effective, Euclidean, Integers, Labelled, Module, Place, Rules, Run, Vector,
};

use super::convert::{PlainMonomial, PlainRing, monomial_order, within};
use super::domain::OracleRing;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;
use crate::system::{
    Basis, Coefficient, CofactorTerm, Cofactors, Domain, Element, Error, Extent, ModuleOrder, Monomial,
    Options, Polynomial, Result, Ring, Signature, SignatureBasis, SignatureOrder, Statistics, Strategy,
    System,
};

/// Whether the coefficients have several parameters, and so are no principal ideal domain.
pub(crate) fn is_experimental(ring: &Ring) -> bool {
    matches!(OracleRing::of(&ring.domain), Ok(OracleRing::Multivariate(_)))
}

/// Refuses the rings in which only a Gröbner basis can be computed.
pub(crate) fn require_principal(ring: &Ring) -> Result<()> {
    if is_experimental(ring) { Err(several_parameters()) } else { Ok(()) }
}

fn several_parameters() -> Error {
    Error::unsupported(
        "with several parameters only `gb` works, without --verify or --certificate; the oracle tests its own result",
    )
}

fn is_a_field() -> Error {
    Error::unsupported("Möller's algorithms are for coefficients that are no field")
}

/// The reduced strong basis. With several parameters, a weak basis that was verified without signatures.
pub(crate) fn groebner_basis(system: &System, options: &Options) -> Result<Basis> {
    match OracleRing::of(&system.ring.domain)? {
        OracleRing::Integers(ring) => reduced_basis(&ring, system, options),
        OracleRing::Residues(n) => {
            let basis = reduced_basis(&Integers, &preimage(system, &n), options)?;
            let mut image = System::new(system.ring.clone(), basis.system.polynomials)?;
            image.polynomials.retain(|g| !g.is_zero());
            Ok(Basis { system: image, ..basis })
        }
        OracleRing::Univariate(ring) => reduced_basis(&ring, system, options),
        OracleRing::Multivariate(ring) => weak_basis(&ring, system, options),
        OracleRing::Field(_) => Err(is_a_field()),
    }
}

/// SigMöller's basis and syzygies, with cofactors.
pub(crate) fn signature_basis(system: &System, options: &Options) -> Result<SignatureBasis> {
    if options.signature_order.is_some_and(|order| order != SignatureOrder::Pot) {
        return Err(Error::unsupported("over Z and K[t], signatures are ordered by `pot` only"));
    }
    match OracleRing::of(&system.ring.domain)? {
        OracleRing::Integers(ring) => sigpairs(&ring, system, options),
        OracleRing::Residues(_) => Err(Error::unsupported("over Z/n there are no signature bases")),
        OracleRing::Univariate(ring) => sigpairs(&ring, system, options),
        OracleRing::Multivariate(_) => Err(several_parameters()),
        OracleRing::Field(_) => Err(is_a_field()),
    }
}

/// A weak basis, with the cofactors of each element.
pub(crate) fn explained_basis(system: &System, options: &Options) -> Result<(Basis, Vec<Cofactors>)> {
    let ring = &system.ring;
    let (signed, relations) = match OracleRing::of(&ring.domain)? {
        OracleRing::Residues(n) => {
            let preimage = preimage(system, &n);
            (signature_basis(&preimage, options)?, preimage.polynomials.len() - system.polynomials.len())
        }
        _ => (signature_basis(system, options)?, 0),
    };
    let mut weak = Vec::new();
    let mut cofactors = Vec::new();
    for g in signed.elements {
        let polynomial = ring.admit(&g.polynomial)?;
        let mut terms = Vec::new();
        for term in g.cofactors.expect("the oracle keeps cofactors").terms {
            let Some(index) = term.index.checked_sub(relations) else { continue };
            terms.push(CofactorTerm { coefficient: ring.domain.admit(&term.coefficient)?, index, ..term });
        }
        if !polynomial.is_zero() {
            weak.push(polynomial);
            cofactors.push(terms.into_iter().collect());
        }
    }
    let basis = Basis::new(system.with_polynomials(weak), signed.statistics);
    Ok((Basis { extent: signed.extent, ..basis }, cofactors))
}

/// Generators over Z of the preimage of a submodule modulo `n`: each n·eᵢ, and then its own.
fn preimage(system: &System, n: &BigInt) -> System {
    let relation = |i| Polynomial::term(n.clone().into(), Monomial::one().in_component(i));
    let relations = (0..system.ring.rank() as u32).map(relation);
    let ring = Ring { domain: Domain::Integers, ..system.ring.clone() };
    System { ring, polynomials: relations.chain(system.polynomials.iter().cloned()).collect_vec() }
}

fn reduced_basis<R: Euclidean + PlainRing>(ring: &R, system: &System, options: &Options) -> Result<Basis> {
    solve(ring, system, options, |module, _, run| {
        let weak = run.basis.into_iter().map(|g| g.image).collect_vec();
        let strong = reference::reduced_strong_basis(module, &weak)?;
        Ok(strong.iter().map(|g| export(ring, g)).collect_vec())
    })
    .map(|(mut basis, statistics)| {
        basis.retain(|g| options.max_degree.is_none_or(|bound| g.degree() <= Some(bound)));
        Basis { extent: extent(options), ..Basis::new(system.with_polynomials(basis), statistics) }
    })
}

fn weak_basis<R: Effective + PlainRing>(ring: &R, system: &System, options: &Options) -> Result<Basis> {
    if options.max_degree.is_some() {
        return Err(Error::unsupported("with several parameters there is no bound on the degree"));
    }
    let (basis, statistics) = solve(ring, system, options, |module, generators, run| {
        let basis = reference::without_redundant(module, run.basis)?;
        Ok(reference::is_weak_basis_of(module, &basis, generators)?.then_some(basis))
    })?;
    let refuted = || {
        Error::Unverified("SigMöller gave no Gröbner basis; it is unproved with several parameters".into())
    };
    let monic = |g: Polynomial| {
        let unit = system.ring.domain.inverse(&g.leading_coefficient().to_polynomial().leading_coefficient());
        system.ring.scale(&unit.expect("a nonzero number of a field"), &g)
    };
    let mut basis = basis.ok_or_else(refuted)?.iter().map(|g| monic(export(ring, &g.image))).collect_vec();
    basis.sort_with(|f, g| system.ring.compare(&f.table[0], &g.table[0]));
    Ok(Basis::new(system.with_polynomials(basis), statistics))
}

fn sigpairs<R: Effective + PlainRing>(
    ring: &R,
    system: &System,
    options: &Options,
) -> Result<SignatureBasis> {
    let (run, statistics) = solve(ring, system, options, |_, _, run| Ok(run))?;
    let element = |(g, parent): (&Labelled<R::Element>, &Option<usize>)| {
        let term = |(place, c): &(Place, _)| {
            CofactorTerm::new(ring.export(c), place.monomial.export(), place.position)
        };
        let CofactorTerm { coefficient, left, index, .. } = term(g.signature());
        let multiplier = parent.map(|parent| left.colon(&run.basis[parent].signature().0.monomial.export()));
        Element {
            parent: *parent,
            multiplier: multiplier.unwrap_or_default(),
            cofactors: Some(g.cofactors.terms().iter().map(term).collect()),
            ..Element::new(Signature { coefficient, ..Signature::new(index, left) }, export(ring, &g.image))
        }
    };
    let all = run.basis.iter().zip(&run.parents).chain(run.syzygies.iter().zip(&run.syzygy_parents));
    let mut elements = all.map(element).collect_vec();
    // The sort is stable, so the nonzero elements, which are the parents, keep their order.
    elements.sort_with(|Element { signature: a, .. }, Element { signature: b, .. }| {
        a.index.cmp(&b.index).then_with(|| system.ring.compare(&a.monomial, &b.monomial))
    });
    let degree = |s: &Signature| s.monomial.degree() + system.polynomials[s.index].degree().unwrap_or(0);
    let mut kept = Vec::new();
    let mut places = Vec::new();
    for g in elements {
        places.extend((!g.polynomial.is_zero()).then_some(kept.len()));
        if options.max_degree.is_none_or(|bound| degree(&g.signature) <= bound) {
            kept.push(Element { parent: g.parent.map(|parent| places[parent]), ..g });
        }
    }
    let basis = SignatureBasis::new(system.ring.clone(), SignatureOrder::Pot, kept);
    Ok(SignatureBasis { extent: extent(options), statistics, ..basis })
}

fn extent(options: &Options) -> Extent {
    options.max_degree.map_or(Extent::Complete, Extent::Degree)
}

/// Runs SigMöller to its end, and then `finish` on the module, the generators and the run.
fn solve<R: Effective + PlainRing, T>(
    ring: &R,
    system: &System,
    options: &Options,
    finish: impl FnOnce(&Module<R>, &[Vector<R>], Run<R::Element>) -> Result<T, Halt>,
) -> Result<(T, Statistics)> {
    if options.strategy != Strategy::default() {
        return Err(Error::unsupported("over Z, Z/n and K[t] there is no choice of strategy"));
    }
    if options.max_degree.is_some() && !system.polynomials.iter().all(Polynomial::is_homogeneous) {
        return Err(Error::unsupported(
            "over Z, Z/n and K[t], a bound on the degree needs homogeneous generators",
        ));
    }
    let count = system.ring.variables.len();
    within(&options.budget, |stop| {
        let mut module = Module::new(ring, monomial_order(&system.ring), count, stop);
        if let Some((ModuleOrder::Pot, _)) = system.ring.module {
            module = module.position_first();
        }
        let term = |(c, m): (Coefficient, &Monomial)| {
            let power = sigbasis_reference::Monomial::new(&m.exponents(count))?;
            Ok((Place::new(m.component() as usize, power), ring.import(&c)))
        };
        let vector =
            |f: &Polynomial| Ok(module.vector(f.terms().map(term).collect::<Result<Vec<_>, Halt>>()?));
        let generators = system.polynomials.iter().map(vector).collect::<Result<Vec<_>, Halt>>()?;
        let run = reference::sig_moeller(&module, &generators, Rules::default())?;
        let statistics = statistics(run.counts, run.basis.len());
        Ok((finish(&module, &generators, run)?, statistics))
    })
}

fn statistics(counts: Counts, elements: usize) -> Statistics {
    let mut statistics = Statistics::default();
    let elements = elements as u64;
    let rewrite = counts.singular + counts.one_singular;
    for (counter, count) in [
        (Counter::Signatures, counts.syzygy + counts.f5 + rewrite + counts.zero + elements),
        (Counter::Syzygy, counts.syzygy),
        (Counter::Koszul, counts.f5),
        (Counter::Rewrite, rewrite),
        (Counter::ZeroReductions, counts.zero),
        (Counter::NewElements, elements),
        (Counter::SaturatedSets, counts.sets),
        (Counter::SPolynomials, counts.s_polynomials),
        (Counter::Singular, counts.singular),
        (Counter::OneSingular, counts.one_singular),
    ] {
        statistics.add(counter, count);
    }
    statistics
}

fn export<R: PlainRing>(ring: &R, v: &Vector<R>) -> Polynomial {
    let term = |(place, c): &(Place, _)| {
        (ring.export(c), place.monomial.export().in_component(place.position as u32))
    };
    Polynomial::from_terms(v.terms().iter().map(term))
}
