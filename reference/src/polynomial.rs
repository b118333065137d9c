//! Finite linear combinations of monomials of any kind: power products, words, module monomials.
//!
//! Invariant: terms are in strictly decreasing order and no coefficient is zero. A polynomial does not
//! hold its ring or its order, so every operation on it must be given the same ones.

use std::cmp::Ordering;

use crate::Ring;

/// A total order on `M`. Any closure that compares two of them is one.
pub trait Order<M> {
    /// How `a` compares with `b`.
    fn compare(&self, a: &M, b: &M) -> Ordering;
}

impl<M, F: Fn(&M, &M) -> Ordering> Order<M> for F {
    fn compare(&self, a: &M, b: &M) -> Ordering {
        self(a, b)
    }
}

/// The positions `0..length` in increasing order, equal ones as they were. Unlike a generic sort, it is compiled once.
pub(crate) fn sorted_positions(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<_> = (0..length).collect();
    positions.sort_by(|&i, &j| compare(i, j));
    positions
}

/// A sum of terms with monomials in `M` and coefficients in `C`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial<M, C> {
    terms: Vec<(M, C)>,
}

impl<M: Clone, C: Clone> Polynomial<M, C> {
    /// The zero polynomial.
    pub fn zero() -> Self {
        Self { terms: Vec::new() }
    }

    /// The sum of `terms`, which may be unsorted, repeated or zero.
    pub fn new(
        ring: &impl Ring<Element = C>,
        order: &impl Order<M>,
        terms: impl IntoIterator<Item = (M, C)>,
    ) -> Self {
        Self::normalised(ring, order, terms.into_iter().collect())
    }

    /// Takes the order as a trait object so that the sort is compiled once for each kind of term, not for each caller.
    fn normalised(ring: &impl Ring<Element = C>, order: &dyn Order<M>, mut terms: Vec<(M, C)>) -> Self {
        // This sort is linear on a few sorted runs, which is what sums and products give it.
        terms.sort_by(|a, b| order.compare(&b.0, &a.0));
        terms.dedup_by(|next, kept| {
            let alike = order.compare(&next.0, &kept.0).is_eq();
            if alike {
                kept.1 = ring.add(&kept.1, &next.1);
            }
            alike
        });
        terms.retain(|(_, c)| !ring.is_zero(c));
        Self { terms }
    }

    /// The terms, largest first.
    pub fn terms(&self) -> &[(M, C)] {
        &self.terms
    }

    /// The terms, largest first.
    pub fn into_terms(self) -> Vec<(M, C)> {
        self.terms
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The leading monomial, unless the polynomial is zero.
    pub fn lm(&self) -> Option<&M> {
        self.terms.first().map(|(m, _)| m)
    }

    /// The leading coefficient, unless the polynomial is zero.
    pub fn lc(&self) -> Option<&C> {
        self.terms.first().map(|(_, c)| c)
    }

    /// `factor * self`.
    pub fn scaled(&self, ring: &impl Ring<Element = C>, factor: &C) -> Self {
        let products = self.terms.iter().map(|(m, c)| (m.clone(), ring.mul(factor, c)));
        Self { terms: products.filter(|(_, c)| !ring.is_zero(c)).collect() }
    }

    /// `factor * self`, without a copy.
    pub fn into_scaled(mut self, ring: &impl Ring<Element = C>, factor: &C) -> Self {
        self.terms.retain_mut(|(_, c)| {
            *c = ring.mul(factor, c);
            !ring.is_zero(c)
        });
        self
    }

    /// The image of `self` under a map of monomials that keeps their order.
    pub(crate) fn mapped<E>(&self, map: impl Fn(&M) -> Result<M, E>) -> Result<Self, E> {
        let mut terms = Vec::with_capacity(self.terms.len());
        for (m, c) in &self.terms {
            terms.push((map(m)?, c.clone()));
        }
        Ok(Self { terms })
    }

    /// `self + other`.
    pub fn plus(self, ring: &impl Ring<Element = C>, order: &impl Order<M>, other: Self) -> Self {
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        let mut others = other.terms.into_iter().peekable();
        'own: for (m, c) in self.terms {
            while let Some((n, d)) = others.peek() {
                match order.compare(n, &m) {
                    Ordering::Less => break,
                    Ordering::Greater => terms.extend(others.next()),
                    Ordering::Equal => {
                        let sum = ring.add(&c, d);
                        terms.extend((!ring.is_zero(&sum)).then_some((m, sum)));
                        others.next();
                        continue 'own;
                    }
                }
            }
            terms.push((m, c));
        }
        terms.extend(others);
        Self { terms }
    }

    /// `factor` times the image of `self` under a map of monomials that keeps their order, such as a product.
    pub fn shifted<E>(
        &self,
        ring: &impl Ring<Element = C>,
        factor: &C,
        mut shift: impl FnMut(&M) -> Result<M, E>,
    ) -> Result<Self, E> {
        let mut terms = Vec::with_capacity(self.terms.len());
        for (m, c) in &self.terms {
            let product = ring.mul(factor, c);
            if !ring.is_zero(&product) {
                terms.push((shift(m)?, product));
            }
        }
        Ok(Self { terms })
    }
}
