//! The coefficients of the engine: a Euclidean ring is a value that operates on plain elements.
//!
//! Invariant: each element has one representation, and a gcd is *normal*: nonnegative, or monic. So `==` on
//! gcds compares ideals. An operation that may take long polls the limits, which is why most can fail.

use crate::system::{Coefficient, Result};

/// Which of the remainders modulo an integer is meant. Polynomials have only one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine::pid) enum Remainder {
    /// In `-d/2 < r <= d/2`, which keeps coefficients small.
    Symmetric,
    /// In `0 <= r < d`, as in the reduced basis.
    Canonical,
}

/// A Euclidean domain. The default element is zero.
pub(in crate::engine::pid) trait Euclidean: Sync {
    type Element: Clone + Default + PartialEq;

    fn import(&self, value: &Coefficient) -> Result<Self::Element>;
    fn export(&self, a: &Self::Element) -> Coefficient;
    fn one(&self) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn is_one(&self, a: &Self::Element) -> bool;
    /// Bits or degree. It never exceeds that of a nonzero multiple.
    fn size(&self, a: &Self::Element) -> usize;
    /// Machine words, about: the cost of a product is that of the factors multiplied.
    fn words(&self, a: &Self::Element) -> usize;
    /// The unit that makes a nonzero `a` normal.
    fn normaliser(&self, a: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    /// `sum += a * b`.
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) -> Result<()>;
    /// Replaces `a` by its remainder modulo a normal nonzero `d`, and returns the quotient.
    fn divide(&self, a: &mut Self::Element, d: &Self::Element, kind: Remainder) -> Result<Self::Element>;
    /// The normal gcd.
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;
    /// `[g, s, t]` with `g = s * a + t * b` the normal gcd of nonzero `a` and `b`, and `s` and `t` small.
    fn bezout(&self, a: &Self::Element, b: &Self::Element) -> Result<[Self::Element; 3]>;

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        let mut product = Self::Element::default();
        self.add_product(&mut product, a, b)?;
        Ok(product)
    }

    /// Whether `a` is a multiple of a normal `d`, which may be zero.
    fn divides(&self, d: &Self::Element, a: &Self::Element) -> Result<bool> {
        if self.is_zero(d) || self.is_one(d) {
            return Ok(self.is_one(d) || self.is_zero(a));
        }
        let mut rest = a.clone();
        self.divide(&mut rest, d, Remainder::Canonical)?;
        Ok(self.is_zero(&rest))
    }

    /// `b / gcd(a, b)`: the least multiplier that takes `a` into the ideal of a nonzero `b`.
    fn colon(&self, b: &Self::Element, a: &Self::Element) -> Result<Self::Element> {
        self.divide(&mut b.clone(), &self.gcd(a, b)?, Remainder::Canonical)
    }
}
