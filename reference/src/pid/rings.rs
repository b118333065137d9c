//! Effective rings (Francis and Verron, section 3.1), and the Euclidean ones among them.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::halt::poll;
use crate::polynomial::sorted_positions;
use crate::{Field, Halt, Polynomial, Ring, Stop};

/// `k = Σ quotients[i] * generators[i] + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Division<C> {
    /// One for each generator.
    pub quotients: Vec<C>,
    /// Zero exactly if `k` lies in the ideal of the generators.
    pub remainder: C,
}

/// An integral domain in which one can compute with finitely generated ideals.
pub trait Effective: Ring {
    /// LinDecomp, extended to say what is left over when `k` is not in the ideal.
    fn lin_decomp(
        &self,
        generators: &[Self::Element],
        k: &Self::Element,
        stop: Stop,
    ) -> Result<Division<Self::Element>, Halt>;

    /// SatIdeal: nonzero generators of `⟨generators⟩ : ⟨k⟩`, for a nonzero `k`.
    fn sat_ideal(
        &self,
        generators: &[Self::Element],
        k: &Self::Element,
        stop: Stop,
    ) -> Result<Vec<Self::Element>, Halt>;

    /// Compares sizes, to break ties. A proper divisor of a nonzero element is smaller than it.
    fn compare_size(&self, a: &Self::Element, b: &Self::Element) -> Ordering;
}

/// A domain with division with remainder. Every field is one.
pub trait Euclidean: Ring {
    /// Quotient and remainder for a nonzero `b`. The remainder depends only on `a` modulo `⟨b⟩`.
    fn div_rem(&self, a: &Self::Element, b: &Self::Element) -> (Self::Element, Self::Element);
    /// The unit whose product with a nonzero `a` is positive, or monic.
    fn normaliser(&self, a: &Self::Element) -> Self::Element;
    /// The Euclidean function of a nonzero `a`.
    fn norm(&self, a: &Self::Element) -> BigInt;

    /// The positive or monic gcd of `generators`, and its Bézout coefficients.
    fn bezout(
        &self,
        generators: &[Self::Element],
        stop: Stop,
    ) -> Result<(Self::Element, Vec<Self::Element>), Halt> {
        // Starting from the smallest keeps the coefficients few and small.
        let norms: Vec<_> = generators.iter().map(|g| (!self.is_zero(g)).then(|| self.norm(g))).collect();
        let mut by_norm = sorted_positions(norms.len(), &|i, j| norms[i].cmp(&norms[j]));
        by_norm.retain(|&i| norms[i].is_some());
        let mut gcd = self.zero();
        let mut coefficients = vec![self.zero(); generators.len()];
        for i in by_norm {
            // Each triple (r, s, t) has r = s * gcd + t * generators[i].
            let mut old = [generators[i].clone(), self.zero(), self.one()];
            let mut new = [gcd, self.one(), self.zero()];
            while !self.is_zero(&new[0]) {
                poll(stop)?;
                let (q, _) = self.div_rem(&old[0], &new[0]);
                let next = [0, 1, 2].map(|j| self.sub(&old[j], &self.mul(&q, &new[j])));
                old = std::mem::replace(&mut new, next);
            }
            let unit = self.normaliser(&old[0]);
            let [r, s, t] = old.map(|x| self.mul(&unit, &x));
            coefficients.iter_mut().for_each(|c| *c = self.mul(c, &s));
            (gcd, coefficients[i]) = (r, t);
        }
        Ok((gcd, coefficients))
    }
}

impl<R: Euclidean> Effective for R {
    fn lin_decomp(
        &self,
        generators: &[R::Element],
        k: &R::Element,
        stop: Stop,
    ) -> Result<Division<R::Element>, Halt> {
        let (gcd, coefficients) = self.bezout(generators, stop)?;
        let (q, remainder) =
            if self.is_zero(&gcd) { (self.zero(), k.clone()) } else { self.div_rem(k, &gcd) };
        Ok(Division { quotients: coefficients.iter().map(|c| self.mul(&q, c)).collect(), remainder })
    }

    fn sat_ideal(
        &self,
        generators: &[R::Element],
        k: &R::Element,
        stop: Stop,
    ) -> Result<Vec<R::Element>, Halt> {
        let (gcd, _) = self.bezout(generators, stop)?;
        if self.is_zero(&gcd) {
            return Ok(Vec::new());
        }
        let (common, _) = self.bezout(&[gcd.clone(), k.clone()], stop)?;
        Ok(vec![self.div_rem(&gcd, &common).0])
    }

    fn compare_size(&self, a: &R::Element, b: &R::Element) -> Ordering {
        self.norm(a).cmp(&self.norm(b))
    }
}

impl<K: Field> Euclidean for K {
    fn div_rem(&self, a: &K::Element, b: &K::Element) -> (K::Element, K::Element) {
        (self.div(a, b), self.zero())
    }
    fn normaliser(&self, a: &K::Element) -> K::Element {
        self.inverse(a)
    }
    fn norm(&self, _: &K::Element) -> BigInt {
        BigInt::zero()
    }
}

/// The ring of integers. Remainders modulo `b` lie in `0..|b|`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Integers;

impl Ring for Integers {
    type Element = BigInt;

    fn integer(&self, n: &BigInt) -> BigInt {
        n.clone()
    }
    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }
    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }
    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }
}

impl Euclidean for Integers {
    fn div_rem(&self, a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
        let (q, r) = a.div_mod_floor(&b.abs());
        (q * b.signum(), r)
    }
    fn normaliser(&self, a: &BigInt) -> BigInt {
        a.signum()
    }
    fn norm(&self, a: &BigInt) -> BigInt {
        a.abs()
    }
}

/// K\[t\] for a field K. The monomials of an element are the exponents of t.
#[derive(Clone, Debug)]
pub struct Univariate<K>(pub K);

impl<K: Field> Univariate<K> {
    /// The sum of `terms`, each an exponent and a coefficient.
    pub fn element(&self, terms: impl IntoIterator<Item = (u64, K::Element)>) -> Polynomial<u64, K::Element> {
        Polynomial::new(&self.0, &u64::cmp, terms)
    }
}

impl<K: Field> Ring for Univariate<K> {
    type Element = Polynomial<u64, K::Element>;

    fn integer(&self, n: &BigInt) -> Self::Element {
        self.element([(0, self.0.integer(n))])
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.clone().plus(&self.0, &u64::cmp, b.clone())
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.scaled(&self.0, &self.0.neg(&self.0.one()))
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.terms().iter().fold(Polynomial::zero(), |sum, (i, c)| {
            let row = self.element(b.terms().iter().map(|(j, d)| (i + j, self.0.mul(c, d))));
            sum.plus(&self.0, &u64::cmp, row)
        })
    }
}

impl<K: Field> Euclidean for Univariate<K> {
    fn div_rem(&self, a: &Self::Element, b: &Self::Element) -> (Self::Element, Self::Element) {
        let (degree, lead) = &b.terms()[0];
        let mut quotient = Vec::new();
        let mut remainder = a.clone();
        while let Some((e, c)) = remainder.terms().first().filter(|(e, _)| e >= degree) {
            let term = (e - degree, self.0.div(c, lead));
            remainder = self.sub(&remainder, &self.mul(&self.element([term.clone()]), b));
            quotient.push(term);
        }
        (self.element(quotient), remainder)
    }
    fn normaliser(&self, a: &Self::Element) -> Self::Element {
        self.element(a.lc().map(|c| (0, self.0.inverse(c))))
    }
    fn norm(&self, a: &Self::Element) -> BigInt {
        a.lm().copied().unwrap_or(0).into()
    }
}
