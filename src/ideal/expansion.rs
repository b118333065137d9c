//! The exact test of cofactors: they must expand to their polynomial.
//!
//! Over Q the denominators are cleared first, so that no product or sum pays for a gcd.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::arithmetic::Sum;
use crate::system::collecting::Collect;
use crate::system::{Budget, Coefficient, Domain, Monomial, Polynomial, Result, System};

/// Whether each vector, with a component for each generator, combines the generators to its value.
pub(super) fn expands_to<'a>(
    system: &System,
    claims: impl Iterator<Item = (&'a Polynomial, &'a Polynomial)>,
    budget: &Budget,
) -> Result<bool> {
    let ring = &system.ring;
    let common = |polynomials: &mut dyn Iterator<Item = &Polynomial>| match ring.domain {
        Domain::Rationals => common_denominator(polynomials, budget),
        _ => Ok(BigInt::one()),
    };
    let denominator = common(&mut system.polynomials.iter())?;
    let generators = system.polynomials.iter().map(|f| cleared(f, &denominator)).collect_vec();
    for (vector, value) in claims {
        let scale = common(&mut [vector, value].into_iter())?;
        let mut sum = Sum::new(ring);
        for (c, monomial) in vector.terms() {
            let generator = &generators[monomial.component() as usize];
            sum.add_multiple(
                &times(c, &scale),
                &monomial.in_component(0),
                &Monomial::one(),
                generator,
                budget,
            )?;
        }
        if sum.finish() != cleared(value, &(scale * &denominator)) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn common_denominator<'a>(
    polynomials: impl Iterator<Item = &'a Polynomial>,
    budget: &Budget,
) -> Result<BigInt> {
    let mut common = BigInt::one();
    for (c, _) in polynomials.flat_map(Polynomial::terms) {
        if let Some(denominator) = c.as_big().map(|c| c.denom()).filter(|&d| !(&common % d).is_zero()) {
            budget.check()?;
            common = common.lcm(denominator);
        }
    }
    Ok(common)
}

/// `c` times a multiple of its denominator.
fn times(c: Coefficient, multiple: &BigInt) -> Coefficient {
    match c.as_big() {
        _ if multiple.is_one() => c,
        Some(fraction) => (multiple / fraction.denom() * fraction.numer()).into(),
        None => Domain::Integers.mul(&c, &multiple.clone().into()),
    }
}

fn cleared(f: &Polynomial, multiple: &BigInt) -> Polynomial {
    Polynomial::from_terms(f.terms().map(|(c, monomial)| (times(c, multiple), monomial.clone())))
}
