//! Coefficients. A ring is a value that operates on plain elements.
//!
//! Invariant: every element has one representation, so `==` is equality in the ring.

use std::fmt::Debug;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

/// A commutative ring with one.
pub trait Ring {
    /// An element, in canonical form.
    type Element: Clone + Eq + Debug;

    /// The image of an integer.
    fn integer(&self, n: &BigInt) -> Self::Element;
    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Element) -> bool;
    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;
    /// `a * b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// Zero.
    fn zero(&self) -> Self::Element {
        self.integer(&BigInt::zero())
    }
    /// One.
    fn one(&self) -> Self::Element {
        self.integer(&BigInt::one())
    }
    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }
}

/// A ring in which every nonzero element is invertible.
pub trait Field: Ring {
    /// `1 / a`. Panics if `a` is zero.
    fn inverse(&self, a: &Self::Element) -> Self::Element;

    /// `a / b`. Panics if `b` is zero.
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.mul(a, &self.inverse(b))
    }
}

/// The field of rational numbers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rationals;

impl Ring for Rationals {
    type Element = BigRational;

    fn integer(&self, n: &BigInt) -> BigRational {
        BigRational::from_integer(n.clone())
    }
    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a + b
    }
    fn neg(&self, a: &BigRational) -> BigRational {
        -a
    }
    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a * b
    }
}

impl Field for Rationals {
    fn inverse(&self, a: &BigRational) -> BigRational {
        a.recip()
    }
}

/// GF(p) for a prime below 2⁶⁴. Elements lie in `0..p`.
#[derive(Clone, Copy, Debug)]
pub struct PrimeField(u64);

impl PrimeField {
    /// The field with `prime` elements. The caller vouches that it is prime.
    pub fn new(prime: u64) -> Self {
        Self(prime)
    }
}

impl Ring for PrimeField {
    type Element = u64;

    fn integer(&self, n: &BigInt) -> u64 {
        n.mod_floor(&self.0.into()).iter_u64_digits().next().unwrap_or(0)
    }
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        if *a >= self.0 - b { a - (self.0 - b) } else { a + b }
    }
    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.0 - a }
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match a.checked_mul(*b) {
            Some(product) => product % self.0,
            None => (u128::from(*a) * u128::from(*b) % u128::from(self.0)) as u64,
        }
    }
    fn zero(&self) -> u64 {
        0
    }
    fn one(&self) -> u64 {
        1
    }
}

impl Field for PrimeField {
    fn inverse(&self, a: &u64) -> u64 {
        assert!(*a != 0, "zero has no inverse");
        let prime = i128::from(self.0);
        i128::from(*a).extended_gcd(&prime).x.rem_euclid(prime) as u64
    }
}

/// GF(p) for a prime of any size. Elements lie in `0..p`.
#[derive(Clone, Debug)]
pub struct BigPrimeField(BigUint);

impl BigPrimeField {
    /// The field with `prime` elements. The caller vouches that it is prime.
    pub fn new(prime: BigUint) -> Self {
        Self(prime)
    }
}

impl Ring for BigPrimeField {
    type Element = BigUint;

    fn integer(&self, n: &BigInt) -> BigUint {
        n.mod_floor(&self.0.clone().into()).into_parts().1
    }
    fn is_zero(&self, a: &BigUint) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        (a + b) % &self.0
    }
    fn neg(&self, a: &BigUint) -> BigUint {
        (&self.0 - a) % &self.0
    }
    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % &self.0
    }
}

impl Field for BigPrimeField {
    fn inverse(&self, a: &BigUint) -> BigUint {
        a.modinv(&self.0).expect("zero has no inverse")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn obeys_the_field_axioms(k: impl Field) {
        let numbers = [0, 1, -1, 2, 7, 32002, i128::from(u64::MAX), i128::MIN / 3].map(BigInt::from);
        for m in &numbers {
            let a = k.integer(m);
            assert!(k.is_zero(&a) || k.mul(&a, &k.inverse(&a)) == k.one());
            for n in &numbers {
                let b = k.integer(n);
                assert_eq!(k.add(&a, &b), k.integer(&(m + n)));
                assert_eq!(k.sub(&a, &b), k.integer(&(m - n)));
                assert_eq!(k.mul(&a, &b), k.integer(&(m * n)));
            }
        }
    }

    #[test]
    fn every_field_obeys_the_axioms() {
        obeys_the_field_axioms(Rationals);
        for prime in [2, 32003, (1 << 31) - 1, u64::MAX - 58] {
            obeys_the_field_axioms(PrimeField::new(prime));
        }
        obeys_the_field_axioms(BigPrimeField::new((BigUint::one() << 89) - 1u32));
    }
}
