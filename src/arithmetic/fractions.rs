//! Rational functions in lowest terms, by Henrici's rules, which take gcds of the operands and not of the result.

use num_bigint::BigInt;
use num_integer::Integer;

use super::Meter;
use super::sparse::{Multivariate, Sparse};
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Domain, Monomial, Polynomial, Result, Ring};

/// The field of fractions of a ring of parameters.
#[derive(Clone, Copy)]
pub(super) struct Functions<'a> {
    inner: &'a Ring,
    polynomials: Multivariate<'a>,
}

impl<'a> Functions<'a> {
    pub(super) fn new(inner: &'a Ring, meter: Meter<'a>) -> Functions<'a> {
        let numbers = if inner.domain == Domain::Rationals { &Domain::Integers } else { &inner.domain };
        Functions { inner, polynomials: Multivariate { numbers, variables: inner.variables.len(), meter } }
    }

    /// The numerator and the denominator, which over Q have integer coefficients.
    pub(super) fn parts(self, a: &Coefficient) -> [Sparse; 2] {
        let sparse = |f: &Polynomial| {
            f.terms().map(|(c, m)| (m.exponents(self.polynomials.variables), c)).collect_tree()
        };
        if let Some(parts) = a.as_fraction() {
            return parts.each_ref().map(sparse);
        }
        let f = a.to_polynomial();
        let denominators = f.terms().filter_map(|(c, _)| Some(c.as_big()?.denom().clone()));
        let common = denominators.fold(BigInt::from(1), |common, each| common.lcm(&each)).into();
        [sparse(&self.inner.scale(&common, &f)), self.polynomials.constant(common)]
    }

    /// The quotient of coprime polynomials.
    fn join(self, parts: [Sparse; 2]) -> Coefficient {
        let plain =
            |f: Sparse| self.inner.collect(f.into_iter().map(|(e, c)| (c, Monomial::from_exponents(e))));
        let parts = parts.map(plain);
        let lead = parts[1].leading_coefficient();
        let is_polynomial = parts[0].is_zero() || parts[1].degree() == Some(0);
        let unit = match self.inner.domain {
            Domain::Rationals if !is_polynomial => Coefficient::from(if lead.is_negative() { -1 } else { 1 }),
            _ => self.inner.domain.inverse(&lead).expect("a denominator is not zero"),
        };
        let [numerator, denominator] =
            parts.map(|f| if unit.is_one() { f } else { self.inner.scale(&unit, &f) });
        if is_polynomial { numerator.into() } else { Coefficient::from_fraction([numerator, denominator]) }
    }

    /// Both over their gcd, and then that gcd.
    fn cancelled(self, f: &Sparse, g: &Sparse) -> Result<[Sparse; 3]> {
        let gcd = self.polynomials.gcd(f, g)?;
        Ok([self.polynomials.over(f, &gcd)?, self.polynomials.over(g, &gcd)?, gcd])
    }

    pub(super) fn add(self, x: &Coefficient, y: &Coefficient) -> Result<Coefficient> {
        let ring = self.polynomials;
        (ring.meter)((x.length() + y.length()) as u64)?;
        let [[a, b], [c, d]] = [x, y].map(|each| self.parts(each));
        let [b, d, shared] = self.cancelled(&b, &d)?;
        let sum = ring.plus_product(ring.times(&d, &a)?, &b, &c)?;
        let [sum, shared, _] = self.cancelled(&sum, &shared)?;
        Ok(self.join([sum, ring.times(&ring.times(&b, &d)?, &shared)?]))
    }

    pub(super) fn mul(self, x: &Coefficient, y: &Coefficient) -> Result<Coefficient> {
        let [[a, b], [c, d]] = [x, y].map(|each| self.parts(each));
        let [a, d, _] = self.cancelled(&a, &d)?;
        let [c, b, _] = self.cancelled(&c, &b)?;
        Ok(self.join([self.polynomials.times(&a, &c)?, self.polynomials.times(&b, &d)?]))
    }

    /// For nonzero `x`.
    pub(super) fn inverse(self, x: &Coefficient) -> Coefficient {
        let [numerator, denominator] = self.parts(x);
        self.join([denominator, numerator])
    }
}
