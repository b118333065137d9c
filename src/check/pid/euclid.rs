//! Division with remainder in Z and K\[t\].
//!
//! Invariant: a gcd is nonnegative or monic, so `==` compares the ideals that gcds generate. A remainder lies in
//! `0..|b|`, or has a smaller degree than `b`.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::system::{Budget, Coefficient, Domain, Error, Monomial, Polynomial, Result, Ring};

/// The coefficients of a ring, known to be Euclidean.
#[derive(Clone, Copy)]
pub(super) struct Euclid<'a> {
    pub(super) ring: &'a Ring,
    pub(super) budget: &'a Budget,
    /// K, for K\[t\].
    field: Option<&'a Domain>,
}

impl<'a> Euclid<'a> {
    pub(super) fn new(ring: &'a Ring, budget: &'a Budget) -> Result<Euclid<'a>> {
        let field = match &ring.domain {
            Domain::Integers => None,
            Domain::Polynomials(inner) if inner.variables.len() == 1 => Some(&inner.domain),
            _ => {
                return Err(Error::unsupported(
                    "with several parameters only `gb` works, without --verify or --certificate; the oracle tests its own result",
                ));
            }
        };
        Ok(Euclid { ring, budget, field })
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
        if let Some(field) = self.field {
            return self.long_division(field, &a.to_polynomial(), &b.to_polynomial());
        }
        let small = a.to_i64().zip(b.to_i64());
        if let Some((q, r)) = small.and_then(|(a, b)| a.checked_div_euclid(b).zip(a.checked_rem_euclid(b))) {
            return Ok((q.into(), r.into()));
        }
        let (q, r) = integer(a).div_mod_floor(&integer(b).abs());
        Ok(((if b.is_negative() { -q } else { q }).into(), r.into()))
    }

    fn long_division(
        &self,
        field: &Domain,
        a: &Polynomial,
        b: &Polynomial,
    ) -> Result<(Coefficient, Coefficient)> {
        let inverse = field.inverse(&b.leading_coefficient()).expect("the divisor is not zero");
        let degree = b.degree().unwrap_or(0);
        let mut rest: BTreeMap<_, _> = a.terms().map(|(c, m)| (m.degree(), c)).collect();
        let mut quotient = BTreeMap::new();
        while let Some(top) = rest.last_entry().filter(|top| *top.key() >= degree) {
            self.budget.check()?;
            let (shift, q) = (top.key() - degree, field.mul(&top.remove(), &inverse));
            let negated = field.neg(&q);
            for (c, m) in b.terms().skip(1).take_while(|_| !q.is_zero()) {
                let entry = rest.entry(shift + m.degree()).or_insert(Coefficient::ZERO);
                *entry = field.add(entry, &field.mul(&negated, &c));
            }
            quotient.insert(shift, q);
        }
        let collect = |terms: BTreeMap<u64, Coefficient>| {
            let terms = terms.into_iter().rev().filter(|(_, c)| !c.is_zero());
            Polynomial::from_terms(terms.map(|(e, c)| (c, Monomial::from_exponents([e as u32])))).into()
        };
        Ok((collect(quotient), collect(rest)))
    }

    pub(super) fn divides(&self, a: &Coefficient, b: &Coefficient) -> Result<bool> {
        Ok(a.is_one() || self.div_rem(b, a)?.1.is_zero())
    }

    /// The unit that makes `a` nonnegative or monic.
    pub(super) fn normaliser(&self, a: &Coefficient) -> Coefficient {
        match self.field {
            Some(field) => {
                field.inverse(&a.to_polynomial().leading_coefficient()).unwrap_or(Coefficient::ONE)
            }
            None => if a.is_negative() { -1 } else { 1 }.into(),
        }
    }

    /// The Euclidean function: the absolute value, or the degree.
    pub(super) fn norm(&self, a: &Coefficient) -> BigInt {
        if self.field.is_some() { a.to_polynomial().degree().unwrap_or(0).into() } else { integer(a).abs() }
    }

    pub(super) fn gcd(&self, a: &Coefficient, b: &Coefficient) -> Result<Coefficient> {
        let (mut a, mut b) = (self.mul(&self.normaliser(a), a)?, b.clone());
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
        let (mut gcd, mut bezout) = (Coefficient::ZERO, Vec::new());
        let (mut quotient, mut remainder) = (Coefficient::ZERO, c.clone());
        for generator in generators {
            if remainder.is_zero() {
                break;
            }
            if self.divides(&gcd, generator)? {
                bezout.push(Coefficient::ZERO);
                continue;
            }
            let [smaller, s, t] = self.extended_gcd(&gcd, generator)?;
            bezout = bezout.iter().map(|b| self.mul(b, &s)).chain([Ok(t)]).collect::<Result<_>>()?;
            gcd = smaller;
            (quotient, remainder) = self.div_rem(c, &gcd)?;
        }
        Ok((bezout.iter().map(|b| self.mul(b, &quotient)).collect::<Result<_>>()?, remainder))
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

fn integer(a: &Coefficient) -> BigInt {
    a.to_integer().expect("coefficients over Z are integers")
}
