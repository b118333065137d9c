//! Weak signature Gröbner bases.
//!
//! In the terms of [`levels`](super::levels), a list with nondecreasing signatures is one if:
//!
//! 1. each polynomial, zero included, is the image of a module element with its signature, coefficient and all;
//! 2. at each unit vector the coefficients on offer have gcd 1;
//! 3. each pair of different ratio is *covered*: the signature coefficient of its S-polynomial is a multiple
//!    of the gcd of z(σ) and the signature coefficients of a level below the pair's lcm.
//!
//! At the least σ where the list fails, descend through the levels: by distributivity, 3 gives K(σ, < m) from
//! K(σ, m), and 2 starts the descent. No S-polynomial is reduced.
//!
//! Cofactors prove 1 directly. Without them an element is *replayed*: it must differ from a combination of earlier
//! ones with its signature by something that reduces to zero below that signature. That proves 1, and given 2
//! and 3 it succeeds whenever 1 holds.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::PidViolation;
use super::levels::Sigpairs;
use super::reduction::Reducers;
use crate::system::collecting::Collect;
use crate::system::{
    Budget, Coefficient, Cofactors, Element, Extent, Monomial, Result, Signature, SignatureBasis, System,
};

type Witness = Result<Option<PidViolation>>;

/// Why `claim` is no weak signature basis of `system`. An interrupted one is judged below its last signature.
pub(crate) fn signature_basis(system: &System, claim: &SignatureBasis, budget: &Budget) -> Witness {
    let sigpairs = Sigpairs::new(system, claim, budget)?;
    let last = claim.elements.last().map(|g| &g.signature);
    let claimed = |sigma: &Signature| match claim.extent {
        Extent::Interrupted => last.is_some_and(|last| sigpairs.compare(sigma, last).is_lt()),
        _ => sigpairs.reaches(sigma),
    };
    let checks: [&dyn Fn() -> Witness; 4] =
        [&|| well_formed(sigpairs), &|| units(sigpairs, &claimed), &|| pairs(sigpairs, &claimed), &|| {
            genuine(sigpairs)
        }];
    checks.into_iter().find_map(|check| check().transpose()).transpose()
}

fn well_formed(sigpairs: Sigpairs) -> Witness {
    let system = sigpairs.system;
    let elements = sigpairs.elements;
    for (element, Element { signature: s, parent, multiplier, .. }) in elements.iter().enumerate() {
        let is_scalar = |m: &Monomial| m.component() == 0 && system.ring.holds(m);
        if s.index >= system.polynomials.len() || s.coefficient.is_zero() || !s.right.is_one() {
            return Ok(Some(PidViolation::Malformed { element }));
        }
        if element > 0 && sigpairs.compare(&elements[element - 1].signature, s).is_gt() {
            return Ok(Some(PidViolation::Decreasing { element }));
        }
        let descends = match parent.map(|parent| elements[..element].get(parent)) {
            None => true,
            Some(None) => false,
            Some(Some(g)) => {
                is_scalar(multiplier)
                    && sigpairs.compare(&sigpairs.times(multiplier, &g.signature)?, s).is_eq()
            }
        };
        if !descends {
            return Ok(Some(PidViolation::WrongParent { element }));
        }
    }
    Ok(None)
}

fn units(sigpairs: Sigpairs, claimed: &dyn Fn(&Signature) -> bool) -> Witness {
    for unit in
        (0..sigpairs.system.polynomials.len()).map(|i| Signature::new(i, Monomial::one())).filter(claimed)
    {
        sigpairs.euclid.budget.check()?;
        let mut gcd = sigpairs.syzygy_gcd(&unit)?;
        for multiple in sigpairs.multiples(&unit)? {
            gcd = sigpairs.euclid.gcd(&gcd, &multiple.element.signature.coefficient)?;
        }
        if !gcd.is_one() {
            return Ok(Some(PidViolation::MissingGenerator { generator: unit.index, gcd }));
        }
    }
    Ok(None)
}

/// z(σ), and each level at which the gcd of what is on offer at σ shrinks, with the new gcd.
type Staircase = (Coefficient, Vec<(Monomial, Coefficient)>);

fn staircase(sigpairs: Sigpairs, sigma: &Signature) -> Result<Staircase> {
    let z = sigpairs.syzygy_gcd(sigma)?;
    let mut steps = Vec::<(Monomial, Coefficient)>::new();
    for multiple in if z.is_one() { Vec::new() } else { sigpairs.multiples(sigma)? } {
        let old = steps.last().map_or(&z, |step| &step.1);
        let new = sigpairs.euclid.gcd(old, &multiple.element.signature.coefficient)?;
        if new != *old {
            steps.push((multiple.level, new));
        }
    }
    Ok((z, steps))
}

fn pairs(sigpairs: Sigpairs, claimed: &dyn Fn(&Signature) -> bool) -> Witness {
    let euclid = sigpairs.euclid;
    let ring = &sigpairs.system.ring;
    let nonzero =
        || sigpairs.elements.iter().enumerate().filter_map(|(i, g)| Some((i, g, g.polynomial.lead()?)));
    let mut staircases = FxHashMap::default();
    for (larger, a, m) in nonzero() {
        for (smaller, b, n) in nonzero().filter(|(_, _, n)| n.component() == m.component()) {
            euclid.budget.check()?;
            let t = n.colon(m);
            let sigma = sigpairs.times(&t, &a.signature)?;
            if !claimed(&sigma)
                || sigpairs.compare(&sigma, &sigpairs.times(&m.colon(n), &b.signature)?).is_le()
            {
                continue;
            }
            let (z, steps) = match staircases.entry((sigma.index, sigma.monomial.clone())) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(free) => free.insert(staircase(sigpairs, &sigma)?),
            };
            let lcm = ring.times(&t, m)?;
            let below = steps.iter().take_while(|(level, _)| ring.compare(level, &lcm).is_lt());
            let gcd = below.last().map_or(&*z, |step| &step.1).clone();
            let u = euclid.colon(&b.polynomial.leading_coefficient(), &a.polynomial.leading_coefficient())?;
            let signature = Signature { coefficient: euclid.mul(&u, &sigma.coefficient)?, ..sigma };
            if !euclid.divides(&gcd, &signature.coefficient)? {
                return Ok(Some(PidViolation::Uncovered { larger, smaller, signature, lcm, gcd }));
            }
        }
    }
    Ok(None)
}

fn genuine(sigpairs: Sigpairs) -> Witness {
    let reducers = Reducers::new(sigpairs.euclid, sigpairs.elements.iter().map(|g| &g.polynomial));
    for (element, g) in sigpairs.elements.iter().enumerate() {
        let violation = match &g.cofactors {
            Some(cofactors) => evaluate(sigpairs, element, cofactors)?,
            None => replay(sigpairs, element, &reducers)?,
        };
        if violation.is_some() {
            return Ok(violation);
        }
    }
    Ok(None)
}

fn evaluate(sigpairs: Sigpairs, element: usize, cofactors: &Cofactors) -> Witness {
    let system = sigpairs.system;
    let g = &sigpairs.elements[element];
    let Some(vector) = cofactors.to_polynomials(&system.ring.scalars(), system.polynomials.len()) else {
        return Ok(Some(PidViolation::Malformed { element }));
    };
    let actual = vector.iter().enumerate().rev().find_map(|(index, f)| {
        Some(Signature { coefficient: f.leading_coefficient(), ..Signature::new(index, f.lead()?.clone()) })
    });
    if actual.as_ref() != Some(&g.signature) {
        return Ok(Some(PidViolation::WrongSignature { element, actual }));
    }
    let actual = system.expand(cofactors, sigpairs.euclid.budget)?;
    Ok((actual != g.polynomial).then_some(PidViolation::WrongPolynomial { element, actual }))
}

fn replay(sigpairs: Sigpairs, element: usize, reducers: &Reducers) -> Witness {
    let euclid = sigpairs.euclid;
    let earlier = sigpairs.first(element);
    let g = &sigpairs.elements[element];
    let sigma = &g.signature;
    // What has signature monomial σ, lowest first: syzygies, earlier elements, and the generator itself.
    let z = earlier.syzygy_gcd(sigma)?;
    let multiples = earlier.multiples(sigma)?;
    let one = Coefficient::ONE;
    let generator = &sigpairs.system.polynomials[sigma.index];
    let offers =
        multiples.iter().map(|x| (&x.element.signature.coefficient, &x.multiplier, &x.element.polynomial));
    let offers = offers.chain([(&one, &sigma.monomial, generator)]).collect_vec();
    let (quotients, _) =
        euclid.decompose(&sigma.coefficient, [&z].into_iter().chain(offers.iter().map(|x| x.0)))?;
    let used = offers.iter().zip(&quotients[1..]).filter(|(_, q)| !q.is_zero());
    let negated = used.map(|((_, t, f), q)| (euclid.neg(q), Monomial::clone(t), *f));
    let difference = negated.chain([(Coefficient::ONE, Monomial::one(), &g.polynomial)]);
    let is_regular = |index: usize, t: &Monomial| {
        Ok(sigpairs.compare(&sigpairs.times(t, &sigpairs.elements[index].signature)?, sigma).is_lt())
    };
    let (_, remainder) = reducers.divide(difference, is_regular)?;
    Ok((!remainder.is_zero()).then_some(PidViolation::NotDerived { element, remainder }))
}
