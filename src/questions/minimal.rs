//! Minimal generators of a homogeneous ideal or submodule.
//!
//! The generators of one degree are needed exactly as far as they are linearly independent modulo those of lower
//! degree (Nakayama's lemma).

use std::collections::{BTreeMap, HashMap};

use crate::check::{Trial, bases};
use crate::ideal::{Setting, groebner_basis, normal_forms};
use crate::system::collecting::Collect;
use crate::system::{Algebra, Budget, Error, Monomial, Options, Order, Polynomial, Result, Ring, System};

/// Those of the generators that are needed, in their own order. Of dependent ones of a degree, the earliest stay.
///
/// The generators must be homogeneous, in the weights of the order or else in the total degree. Then all minimal
/// sets of generators have the same degrees. The result is as certain as [`groebner_basis`] is.
///
/// ```
/// let system = "x,y\n0\nx^2*y, x^2-y^2, x*y, x^2+x*y-y^2".parse()?;
/// assert_eq!(sigbasis::minimal_generators(&system, &sigbasis::Options::new())?, "x,y\n0\nx^2-y^2, x*y".parse()?);
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If a generator is not homogeneous, a limit is reached, the degree is bounded, or the ring is no polynomial ring or
/// two-sided free algebra over a field.
pub fn minimal_generators(system: &System, options: &Options) -> Result<System> {
    let options = &options.started();
    let is_graded =
        matches!(Setting::of(&system.ring), Setting::Field | Setting::Free) && system.ring.domain.is_field();
    if !is_graded || system.ring.algebra == Algebra::Weyl || options.max_degree.is_some() {
        return Err(Error::unsupported(
            "minimal generators need a polynomial ring or a two-sided ideal over a field, and no bound on the degree",
        ));
    }
    let graded = system.in_ring(grading(system)?);
    let ring = &graded.ring;
    let mut by_degree = BTreeMap::<u64, Vec<usize>>::new();
    for (place, f) in graded.polynomials.iter().enumerate() {
        if let Some(lead) = f.lead() {
            by_degree.entry(ring.word_degree(lead)).or_default().push(place);
        }
    }
    let mut kept = Vec::new();
    for (degree, places) in by_degree {
        let candidates = chosen(&graded, &places).polynomials;
        let forms = normal_forms(&chosen(&graded, &kept), &candidates, &up_to(degree, ring, options))?.0;
        let mut echelon = HashMap::new();
        for (place, form) in places.into_iter().zip(forms) {
            if extends(&mut echelon, form, ring, &options.budget)? {
                kept.push(place);
            }
        }
    }
    kept.sort_unstable();
    if options.verify {
        verify(&graded, &kept, options)?;
    }
    Ok(chosen(system, &kept))
}

/// The ring in an order by whose degree the generators are homogeneous.
fn grading(system: &System) -> Result<Ring> {
    let ring = system.ring.graded();
    if matches!(ring.order, Order::Weights(_)) && system.has_homogeneous_words() {
        return Ok(ring);
    }
    match system.polynomials.iter().position(|f| !f.is_homogeneous()) {
        None if ring.algebra.has_words() => ring.with_order(Order::Deglex),
        None => Ok(ring.in_grevlex()),
        Some(place) => Err(Error::unsupported(format!(
            "minimal generators need homogeneous ones, which generator {} is not; an order by weights grades by those",
            place + 1
        ))),
    }
}

fn chosen(system: &System, places: &[usize]) -> System {
    system.with_polynomials(places.iter().map(|&place| system.polynomials[place].clone()).collect_vec())
}

/// Options for a basis that decides membership in this degree. Only words are truncated by their weights.
fn up_to(degree: u64, ring: &Ring, options: &Options) -> Options {
    let is_weighted = matches!(ring.order, Order::Weights(_)) && !ring.algebra.has_words();
    if is_weighted { options.clone() } else { options.clone().max_degree(degree) }
}

/// Adds `f` to monic polynomials with different leads, if it is independent of them.
fn extends(
    echelon: &mut HashMap<Monomial, Polynomial>,
    mut f: Polynomial,
    ring: &Ring,
    budget: &Budget,
) -> Result<bool> {
    while let Some(lead) = f.lead() {
        budget.check()?;
        let Some(pivot) = echelon.get(lead) else {
            echelon.insert(lead.clone(), ring.monic(&f));
            return Ok(true);
        };
        f = ring.add(&f, &ring.scale(&ring.domain.neg(&f.leading_coefficient()), pivot));
    }
    Ok(false)
}

/// Has the checkers confirm that a generator lies in the ideal of the other kept ones exactly if it was dropped.
fn verify(system: &System, kept: &[usize], options: &Options) -> Result<()> {
    let ring = &system.ring;
    for (place, f) in system.polynomials.iter().enumerate() {
        let Some(degree) = f.lead().map(|lead| ring.word_degree(lead)) else { continue };
        let is_relevant = |other: usize| {
            other != place && system.polynomials[other].lead().is_some_and(|m| ring.word_degree(m) <= degree)
        };
        let others = kept.iter().copied().filter(|&other| is_relevant(other)).collect_vec();
        let basis = groebner_basis(&chosen(system, &others), &up_to(degree, ring, options))?;
        let outsider = bases::outsider(&basis.system, &chosen(system, &[place]), &mut Trial::new(options))?;
        if outsider.is_some() != kept.contains(&place) {
            return Err(Error::Unverified(format!("generator {} is wrongly kept or dropped", place + 1)));
        }
    }
    Ok(())
}
