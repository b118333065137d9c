//! Division with remainder in Z and K\[t\].
//!
//! Invariant: a gcd is nonnegative or monic, so `==` compares the ideals that gcds generate. A remainder lies in
//! `0..|b|`, or has a smaller degree than `b`.

use num_bigint::BigInt;

use crate::check::domain::{Euclidean, numbers};
use crate::system::collecting::Collect;
use crate::system::{Budget, Coefficient, Error, Result, Ring};

/// The coefficients of a ring, known to be Euclidean.
#[derive(Clone, Copy)]
pub(super) struct Euclid<'a> {
    pub(super) ring: &'a Ring,
    pub(super) budget: &'a Budget,
    domain: &'a dyn Euclidean,
}

impl<'a> Euclid<'a> {
    pub(super) fn new(ring: &'a Ring, budget: &'a Budget) -> Result<Euclid<'a>> {
        let domain = numbers(&ring.domain).euclidean.ok_or_else(|| {
            Error::unsupported("with several parameters only `gb` works, without --verify or --certificate; the oracle tests its own result")
        })?;
        Ok(Euclid { ring, budget, domain })
    }

    pub(super) fn mul(&self, a: &Coefficient, b: &Coefficient) -> Result<Coefficient> {
        self.ring.domain.checked_mul(a, b)
    }

    pub(super) fn neg(&self, a: &Coefficient) -> Coefficient {
        self.ring.domain.neg(a)
    }

    /// Quotient and remainder. Modulo zero, `a` is its own remainder.
    pub(super) fn div_rem(&self, a: &Coefficient, b: &Coefficient) -> Result<(Coefficient, Coefficient)> {
        if b.is_zero() {
            return Ok((Coefficient::ZERO, a.clone()));
        }
        self.domain.div_rem(a, b, self.budget)
    }

    pub(super) fn divides(&self, a: &Coefficient, b: &Coefficient) -> Result<bool> {
        Ok(a.is_one() || self.div_rem(b, a)?.1.is_zero())
    }

    /// The unit that makes `a` nonnegative or monic.
    pub(super) fn normaliser(&self, a: &Coefficient) -> Coefficient {
        self.domain.normaliser(a)
    }

    /// The Euclidean function: the absolute value, or the degree.
    pub(super) fn norm(&self, a: &Coefficient) -> BigInt {
        self.domain.norm(a)
    }

    pub(super) fn gcd(&self, a: &Coefficient, b: &Coefficient) -> Result<Coefficient> {
        let mut a = self.mul(&self.normaliser(a), a)?;
        let mut b = b.clone();
        while !b.is_zero() && !a.is_one() {
            self.budget.check()?;
            let divisor = self.mul(&self.normaliser(&b), &b)?;
            b = self.div_rem(&a, &divisor)?.1;
            a = divisor;
        }
        Ok(a)
    }

    /// `b / gcd(a, b)`, the least multiplier that takes `a` into the ideal of `b`.
    pub(super) fn colon(&self, b: &Coefficient, a: &Coefficient) -> Result<Coefficient> {
        Ok(self.div_rem(b, &self.gcd(a, b)?)?.0)
    }

    /// Writes `c` as a combination of as short a start of `generators` as it can, plus its remainder modulo
    /// their gcd. Returns one quotient for each member of that start, and the remainder.
    pub(super) fn decompose<'c>(
        &self,
        c: &Coefficient,
        generators: impl IntoIterator<Item = &'c Coefficient>,
    ) -> Result<(Vec<Coefficient>, Coefficient)> {
        let mut gcd = Coefficient::ZERO;
        let mut bezout = Vec::new();
        let mut quotient = Coefficient::ZERO;
        let mut remainder = c.clone();
        for generator in generators {
            if remainder.is_zero() {
                break;
            }
            if self.divides(&gcd, generator)? {
                bezout.push(Coefficient::ZERO);
                continue;
            }
            let [smaller, s, t] = self.extended_gcd(&gcd, generator)?;
            bezout = bezout.iter().map(|b| self.mul(b, &s)).chain([Ok(t)]).try_collect_vec()?;
            gcd = smaller;
            (quotient, remainder) = self.div_rem(c, &gcd)?;
        }
        Ok((bezout.iter().map(|b| self.mul(b, &quotient)).try_collect_vec()?, remainder))
    }

    /// `[r, s, t]` with `r = s·a + t·b` a gcd, up to a unit.
    fn extended_gcd(&self, a: &Coefficient, b: &Coefficient) -> Result<[Coefficient; 3]> {
        let mut old = [a.clone(), Coefficient::ONE, Coefficient::ZERO];
        let mut new = [b.clone(), Coefficient::ZERO, Coefficient::ONE];
        while !new[0].is_zero() {
            self.budget.check()?;
            let q = self.neg(&self.div_rem(&old[0], &new[0])?.0);
            for (old, new) in old.iter_mut().zip(&new) {
                *old = self.ring.domain.add(old, &self.mul(&q, new)?);
            }
            std::mem::swap(&mut old, &mut new);
        }
        Ok(old)
    }
}
