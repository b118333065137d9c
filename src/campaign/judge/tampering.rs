//! Edits of a right signature basis: some that the theory says make it wrong, and some that keep it right.

use super::forgery;
use super::truth::{self, Truth};
use crate::arithmetic::SignatureModule;
use crate::campaign::draw::{Dice, Elements};
use crate::campaign::outcome::Trial;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{
    Algebra, Budget, Coefficient, CofactorTerm, Element, Extent, Monomial, Polynomial, Ring, SignatureBasis,
    System,
};

/// The parts of its elements that a claim keeps. A fault is made only where it shows in them.
#[derive(Clone, Copy)]
pub(super) struct Detail {
    pub parents: bool,
    pub syzygies: bool,
    pub polynomials: bool,
}

/// Left ideals and submodules over a field, where Lairez's theory applies.
pub(super) fn is_one_sided(ring: &Ring) -> bool {
    ring.domain.is_field() && ring.algebra != Algebra::Free
}

/// Keeps the elements at `places`, in that order. A child of one that is left out becomes a root.
pub(super) fn select(basis: &mut SignatureBasis, places: &[usize]) {
    let renumbered = |&place: &usize| {
        let f = &basis.elements[place];
        Element { parent: places.iter().position(|&other| Some(other) == f.parent), ..f.clone() }
    };
    basis.elements = places.iter().map(renumbered).collect_vec();
}

pub(super) fn places_where(basis: &SignatureBasis, holds: &dyn Fn(usize, &Element) -> bool) -> Vec<usize> {
    (0..basis.elements.len()).filter(|&place| holds(place, &basis.elements[place])).collect_vec()
}

fn monic_lead(f: &Polynomial) -> Polynomial {
    f.lead().map(|lead| Polynomial::term(Coefficient::ONE, lead.clone())).unwrap_or_default()
}

/// The places of the elements whose lead does not divide that of `g`.
fn non_divisors(truth: &Truth, basis: &SignatureBasis, g: &Polynomial) -> Trial<Vec<usize>> {
    let mut places = Vec::new();
    for (place, f) in basis.elements.iter().enumerate() {
        if !truth.lead_divides(&monic_lead(&f.polynomial), &monic_lead(g))? {
            places.push(place);
        }
    }
    Ok(places)
}

/// Makes `basis` wrong, in any setting, and says whether it did.
pub(super) fn falsify(
    truth: &Truth,
    generators: &System,
    basis: &mut SignatureBasis,
    detail: Detail,
    dice: &mut Dice,
) -> Trial<bool> {
    let ring = &generators.ring;
    let bound = basis.extent.degree();
    let is_within = |f: &Element| bound.is_none_or(|bound| truth::degree(ring, &f.polynomial) <= bound);
    let nonzero = places_where(basis, &|_, f| !f.polynomial.is_zero() && is_within(f));
    if nonzero.is_empty() {
        return Ok(false);
    }
    let place = dice.pick(&nonzero);
    match dice.range(0..=if is_one_sided(ring) { 11 } else { 5 }) {
        // A signature basis is a Gröbner basis, if only a weak one.
        0 => {
            let kept = non_divisors(truth, basis, &dice.pick(&truth.up_to(bound)))?;
            select(basis, &kept);
        }
        1 => {
            let Some(last) = truth.reduced.polynomials.iter().max_by_key(|g| truth::degree(ring, g)) else {
                return Ok(false);
            };
            if non_divisors(truth, basis, last)?.len() < basis.elements.len() {
                return Ok(false);
            }
            basis.extent = dice.pick(&[Extent::Complete, Extent::Degree(truth::degree(ring, last))]);
        }
        2 if detail.polynomials => {
            let altered = forgery::altered(ring, &basis.elements[place].polynomial, dice);
            if truth.is_inside(std::slice::from_ref(&altered))? {
                return Ok(false);
            }
            basis.elements[place].polynomial = altered;
        }
        3 if detail.polynomials => {
            let f = &mut basis.elements[place];
            let index = dice.range(0..=generators.polynomials.len() - 1);
            let Some(cofactors) = f.cofactors.as_mut().filter(|_| !generators.polynomials[index].is_zero())
            else {
                return Ok(false);
            };
            cofactors.terms.push(CofactorTerm::new(Coefficient::ONE, Monomial::one(), index));
        }
        4 => {
            let inner = places_where(basis, &|_, f| {
                !f.polynomial.is_zero() && f.parent.is_some() && !f.multiplier.is_one()
            });
            let key = |place: usize| {
                (basis.elements[place].signature.index, &basis.elements[place].signature.monomial)
            };
            let Some(&first) = inner.first().filter(|_| inner.contains(&place)) else { return Ok(false) };
            if key(first) == key(place) {
                return Ok(false);
            }
            let mut places = (0..basis.elements.len()).collect_vec();
            places.swap(first, place);
            select(basis, &places);
        }
        5 if detail.parents && basis.elements[place].parent.is_some() => {
            let factor = Elements::new(dice, ring, false).monomial(1)?;
            basis.elements[place].multiplier = ring.times(&factor, &basis.elements[place].multiplier)?;
        }
        6.. => return falsify_dominant(truth, generators, basis, &nonzero, detail, dice),
        _ => return Ok(false),
    }
    Ok(true)
}

/// Every signature basis has the signature and the lead of each dominant element (Theorem 43).
fn falsify_dominant(
    truth: &Truth,
    generators: &System,
    basis: &mut SignatureBasis,
    nonzero: &[usize],
    detail: Detail,
    dice: &mut Dice,
) -> Trial<bool> {
    let ring = &truth.reduced.ring;
    let mut dominant = crate::dominant_elements(basis, &truth.oracle(None))?;
    dominant.retain(|place| nonzero.contains(place));
    if dominant.is_empty() {
        return Ok(false);
    }
    let place = dice.pick(&dominant);
    let f = basis.elements[place].clone();
    // Children come by increasing signature.
    let earlier =
        places_where(basis, &|other, g| other < place && g.parent.is_some() && nonzero.contains(&other));
    match dice.range(0..=if detail.polynomials { 4 } else { 7 }) {
        0 => basis.elements[place] = Element { polynomial: Polynomial::zero(), cofactors: None, ..f },
        1 => {
            let factor = Elements::new(dice, ring, false).monomial(1)?;
            basis.elements[place].signature.monomial = ring.times(&factor, &f.signature.monomial)?;
        }
        // A dominant element is no member of a smaller signature, so neither is its sum with one.
        2 if detail.polynomials && f.parent.is_some() && !earlier.is_empty() => {
            let g = &mut basis.elements[dice.pick(&earlier)];
            g.polynomial = ring.add(&g.polynomial, &f.polynomial);
            g.cofactors = None;
        }
        // Nor does such a member have its lead, or it would be reducible.
        3 if !detail.parents && f.parent.is_some() && !earlier.is_empty() => {
            let signature = basis.elements[dice.pick(&earlier)].signature.clone();
            basis.elements.push(Element::new(signature, f.polynomial));
            sort(generators, basis);
        }
        // No member leads with a monomial from a tail of the reduced basis.
        5.. => {
            let reduced = truth.up_to(basis.extent.degree());
            let Some(standard) = reduced.iter().rev().find_map(|g| g.monomials().nth(1)) else {
                return Ok(false);
            };
            basis
                .elements
                .push(Element::new(f.signature, Polynomial::term(Coefficient::ONE, standard.clone())));
            if !detail.parents {
                sort(generators, basis);
            }
        }
        _ => {
            let kept = places_where(basis, &|other, _| other != place);
            select(basis, &kept);
        }
    }
    Ok(true)
}

fn sort(generators: &System, basis: &mut SignatureBasis) {
    let module = SignatureModule::new(generators, basis.order);
    basis.elements.sort_with(|f, g| module.compare(&f.signature, &g.signature));
}

/// Changes a one-sided basis in a way that keeps it right: another scalar or tail, or a redundant element.
pub(super) fn vary(
    generators: &System,
    basis: &mut SignatureBasis,
    detail: Detail,
    dice: &mut Dice,
) -> Trial {
    let ring = &generators.ring;
    let module = SignatureModule::new(generators, basis.order);
    let nonzero = places_where(basis, &|_, f| !f.polynomial.is_zero());
    if nonzero.is_empty() {
        return Ok(());
    }
    let place = dice.pick(&nonzero);
    let f = Element { cofactors: None, ..basis.elements[place].clone() };
    let g = &basis.elements[dice.pick(&nonzero)];
    // What lies beyond a bound can be judged only by its cofactors.
    let is_whole = basis.extent == Extent::Complete;
    let is_lower =
        f.polynomial.lead().zip(g.polynomial.lead()).is_some_and(|(m, n)| ring.compare(m, n).is_gt());
    match dice.range(0..=3) {
        0 => {
            basis.elements[place] =
                Element { polynomial: ring.scale(&ring.domain.integer(-1), &f.polynomial), ..f }
        }
        1 if is_whole && is_lower && module.compare(&g.signature, &f.signature).is_lt() => {
            basis.elements[place] = Element { polynomial: ring.add(&f.polynomial, &g.polynomial), ..f };
        }
        2 if is_whole && !detail.parents => {
            let factors = dice.range(0..=1);
            let a = Elements::new(dice, ring, false).monomial(factors)?;
            let multiple =
                ring.mul(&Polynomial::term(Coefficient::ONE, a.clone()), &f.polynomial, &Budget::default())?;
            basis.elements.push(Element::new(module.times(&a, &f.signature)?, multiple));
            sort(generators, basis);
        }
        // Most programs list a generator only once it is reduced.
        3 if !detail.parents => {
            let is_replaced =
                |place| basis.elements.iter().any(|f| f.parent == Some(place) && f.multiplier.is_one());
            let kept = places_where(basis, &|place, _| !is_replaced(place));
            select(basis, &kept);
        }
        _ => {}
    }
    Ok(())
}
