//! Solutions and roots in a prime field.

use std::collections::HashSet;

use num_bigint::BigInt;

use super::univariate::{Scalars, one, variable};
use crate::system::{Budget, Coefficient, Domain, Result, System};

/// Whether every polynomial vanishes at the point.
pub(crate) fn is_solution(system: &System, point: &[Coefficient], budget: &Budget) -> Result<bool> {
    let domain = &system.ring.domain;
    for f in &system.polynomials {
        budget.check()?;
        let mut value = Coefficient::ZERO;
        for (mut term, m) in f.terms() {
            for &(variable, exponent) in m.powers() {
                term = domain.mul(&term, &power(domain, &point[variable as usize], exponent));
            }
            value = domain.add(&value, &term);
        }
        if !value.is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn power(domain: &Domain, base: &Coefficient, exponent: u32) -> Coefficient {
    (0..u32::BITS - exponent.leading_zeros()).rev().fold(Coefficient::ONE, |result, bit| {
        let square = domain.mul(&result, &result);
        if exponent >> bit & 1 == 1 { domain.mul(&square, base) } else { square }
    })
}

/// Whether `roots` lists each root in GF(p) once, for the one polynomial of a system in one variable. Their number is
/// the degree of its greatest common divisor with xᵖ − x.
pub(crate) fn are_all_roots(system: &System, roots: &[Coefficient], budget: &Budget) -> Result<bool> {
    let scalars = Scalars::of(&system.ring.domain, budget)?;
    let Some(p) = &scalars.modulus else { return Ok(false) };
    let [f] = &system.polynomials[..] else { return Ok(false) };
    for root in roots {
        if system.ring.domain.admit(root)? != *root
            || !is_solution(system, std::slice::from_ref(root), budget)?
        {
            return Ok(false);
        }
    }
    let f = scalars.dense(f)?;
    let mut frobenius = one();
    for bit in (0..p.bits()).rev() {
        let mut square = scalars.times(&frobenius, &frobenius)?;
        if p.bit(bit) {
            square.insert(0, BigInt::ZERO);
        }
        frobenius = scalars.remainder(square, &f)?;
    }
    let count = scalars.common_degree(&f, &scalars.plus(frobenius, &(-1).into(), &variable()))?;
    Ok(roots.len() == count && roots.iter().collect::<HashSet<_>>().len() == count)
}
