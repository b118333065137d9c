//! Algebraic extensions: how one is made, and arithmetic in it.

use std::cell::Cell;

use super::Meter;
use super::univariate::{Dense, Univariate, dense, trimmed};
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Domain, Error, Extension, Monomial, Polynomial, Result, Ring};

/// The work that a test of irreducibility may take: a few seconds.
const ALLOWANCE: u64 = 40_000_000;

/// Runs `test` in the ring of a generator, within the allowance.
fn within_allowance<T>(ring: &Ring, test: impl FnOnce(Univariate) -> Result<T>) -> Result<T> {
    let left = Cell::new(ALLOWANCE);
    let refusal = || Error::input("this extension is too large to test whether it is a field");
    let meter = |work| left.get().checked_sub(work).map(|rest| left.set(rest)).ok_or_else(refusal);
    test(Univariate { field: &ring.domain, meter: &meter })
}

fn require_degree(degree: u64) -> Result<()> {
    match degree {
        1..=Extension::MAX_DEGREE => Ok(()),
        _ => Err(Error::input(format!("an extension has a degree from 1 to {}", Extension::MAX_DEGREE))),
    }
}

impl Extension {
    /// The largest degree.
    pub const MAX_DEGREE: u64 = 1024;

    /// The field `ring`/(`minimal`), for polynomials in one variable over GF(p) or Q.
    ///
    /// # Errors
    /// If the ring is of another kind, or the polynomial is constant, too large or reducible.
    pub fn new(ring: Ring, minimal: &Polynomial) -> Result<Extension> {
        Extension::or_factor(ring, minimal)?.map_err(|_| Error::input("the minimal polynomial is reducible"))
    }

    /// As [`new`](Self::new), with a factor of a polynomial that is reducible.
    pub(crate) fn or_factor(ring: Ring, minimal: &Polynomial) -> Result<Result<Extension, Polynomial>> {
        ring.require_fit_for_parameters()?;
        if ring.variables.len() != 1 {
            return Err(Error::input("an extension has one generator"));
        }
        let minimal = ring.monic(&ring.admit(minimal)?);
        require_degree(minimal.degree().unwrap_or(0))?;
        let modulus = dense(&minimal);
        let factor = within_allowance(&ring, |polynomials| polynomials.proper_factor(&modulus))?;
        let extension = Extension::trusted(ring, modulus);
        Ok(match factor {
            Some(factor) => Err(extension.polynomial(factor)),
            None => Ok(extension),
        })
    }

    /// GF(pᵏ), for the ring GF(p)\[g\]. Its minimal polynomial is the first irreducible one whose lower coefficients are
    /// the digits of 1, 2, 3, … in the base min(p, 16).
    pub(crate) fn of_degree(ring: Ring, degree: u64) -> Result<Extension> {
        require_degree(degree)?;
        let base = ring.domain.prime().and_then(|p| p.to_u64()).map_or(16, |p| p.min(16)) as i64;
        let modulus = within_allowance(&ring, |polynomials| {
            for number in 1.. {
                let digits = std::iter::successors(Some(number), |rest| Some(rest / base));
                let mut f: Dense =
                    digits.take(degree as usize).map(|rest| (rest % base).into()).collect_vec();
                f.push(Coefficient::ONE);
                if !f[0].is_zero() && polynomials.proper_factor(&f)?.is_none() {
                    return Ok(f);
                }
            }
            unreachable!("the allowance ends the search")
        })?;
        Ok(Extension::trusted(ring, modulus))
    }

    fn polynomials<'a>(&'a self, meter: Meter<'a>) -> Univariate<'a> {
        Univariate { field: &self.ring.domain, meter }
    }

    fn coordinates(a: &Coefficient) -> Dense {
        if a.is_number() { trimmed(vec![a.clone()]) } else { dense(&a.to_polynomial()) }
    }

    /// The class of any polynomial in the generator.
    pub(super) fn class(&self, f: &Polynomial, meter: Meter) -> Result<Coefficient> {
        let generator = [Coefficient::ZERO, Coefficient::ONE];
        let polynomials = self.polynomials(meter);
        let is_low = |m: &Monomial| m.degree() < self.degree() as u64;
        let low = f.terms().filter(|term| is_low(term.1)).map(|(c, m)| (c, m.clone()));
        let mut sum = dense(&Polynomial::from_terms(low));
        for (c, m) in f.terms().filter(|term| !is_low(term.1)) {
            let power = polynomials.power_modulo(&generator, &m.degree().into(), &self.modulus)?;
            sum = polynomials.plus(sum, &c, &power)?;
        }
        Ok(self.polynomial(sum).into())
    }

    pub(super) fn add(&self, a: &Coefficient, b: &Coefficient, meter: Meter) -> Result<Coefficient> {
        let [a, b] = [a, b].map(Extension::coordinates);
        Ok(self.polynomial(self.polynomials(meter).plus(a, &Coefficient::ONE, &b)?).into())
    }

    pub(super) fn mul(&self, a: &Coefficient, b: &Coefficient, meter: Meter) -> Result<Coefficient> {
        let [a, b] = [a, b].map(Extension::coordinates);
        Ok(self.polynomial(self.polynomials(meter).times_modulo(&a, &b, &self.modulus)?).into())
    }

    pub(super) fn inverse(&self, a: &Coefficient, meter: Meter) -> Result<Option<Coefficient>> {
        let inverse = self.polynomials(meter).inverse(Extension::coordinates(a), &self.modulus)?;
        Ok(inverse.map(|inverse| self.polynomial(inverse).into()))
    }
}

impl From<Extension> for Domain {
    fn from(extension: Extension) -> Domain {
        Domain::Extension(extension.into())
    }
}
