//! Sums and products of polynomials, in any algebra.

use std::collections::HashMap;

use super::weyl;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{
    Algebra, Budget, Coefficient, CofactorTerm, Cofactors, Error, Monomial, Polynomial, Result, Ring, System,
};

/// A sum under construction. Adding a term takes constant time.
pub(crate) struct Sum<'a> {
    ring: &'a Ring,
    terms: HashMap<Monomial, Coefficient>,
}

impl<'a> Sum<'a> {
    pub(crate) fn new(ring: &'a Ring) -> Sum<'a> {
        Sum { ring, terms: HashMap::new() }
    }

    pub(crate) fn add_term(&mut self, coefficient: Coefficient, monomial: Monomial) {
        let domain = &self.ring.domain;
        self.terms
            .entry(monomial)
            .and_modify(|sum| *sum = domain.add(sum, &coefficient))
            .or_insert(coefficient);
    }

    /// Adds `scale · left · f · right`. In the Weyl algebra `right` is 1.
    pub(crate) fn add_multiple(
        &mut self,
        scale: &Coefficient,
        left: &Monomial,
        right: &Monomial,
        f: &Polynomial,
        budget: &Budget,
    ) -> Result<()> {
        let ring = self.ring;
        budget.check()?;
        for (coefficient, monomial) in f.terms() {
            let coefficient = ring.domain.checked_mul(scale, &coefficient)?;
            if ring.algebra == Algebra::Weyl {
                for (factor, product) in weyl::product(ring, left, monomial, budget)? {
                    self.add_term(ring.domain.mul(&coefficient, &factor), product);
                }
            } else if right.is_one() {
                self.add_term(coefficient, ring.times(left, monomial)?);
            } else {
                self.add_term(coefficient, ring.times(&ring.times(left, monomial)?, right)?);
            }
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> Polynomial {
        let mut terms = self.terms.into_iter().filter(|term| !term.1.is_zero()).collect_vec();
        terms.sort_with(|a, b| self.ring.compare(&b.0, &a.0));
        Polynomial::from_terms(terms.into_iter().map(|(monomial, coefficient)| (coefficient, monomial)))
    }
}

impl Ring {
    /// The sum of these terms, in canonical form.
    ///
    /// # Errors
    /// If a coefficient or a monomial does not belong to the ring.
    pub fn polynomial(&self, terms: impl IntoIterator<Item = (Coefficient, Monomial)>) -> Result<Polynomial> {
        let mut sum = Sum::new(self);
        for (coefficient, monomial) in terms {
            if !self.holds(&monomial) {
                return Err(Error::input("a variable, exponent or component of a monomial is out of range"));
            }
            sum.add_term(self.domain.admit(&coefficient)?, monomial);
        }
        Ok(sum.finish())
    }

    /// The canonical form here of a polynomial from outside, or from the same ring in another order.
    pub(crate) fn admit(&self, f: &Polynomial) -> Result<Polynomial> {
        self.polynomial(f.terms().map(|(coefficient, monomial)| (coefficient, monomial.clone())))
    }

    /// The sum of canonical terms, given in any order.
    pub(crate) fn collect(&self, terms: impl IntoIterator<Item = (Coefficient, Monomial)>) -> Polynomial {
        let mut sum = Sum::new(self);
        for (coefficient, monomial) in terms {
            sum.add_term(coefficient, monomial);
        }
        sum.finish()
    }

    pub(crate) fn add(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        self.collect(
            f.terms().chain(g.terms()).map(|(coefficient, monomial)| (coefficient, monomial.clone())),
        )
    }

    pub(crate) fn scale(&self, scale: &Coefficient, f: &Polynomial) -> Polynomial {
        let terms = f.terms().map(|(c, monomial)| (self.domain.mul(scale, &c), monomial.clone()));
        Polynomial::from_terms(terms.filter(|term| !term.0.is_zero()))
    }

    /// `f` divided by its leading coefficient, if that is a unit.
    pub(crate) fn monic(&self, f: &Polynomial) -> Polynomial {
        self.domain.inverse(&f.leading_coefficient()).map_or_else(|| f.clone(), |unit| self.scale(&unit, f))
    }

    /// The product in written order. At most one factor is a vector.
    pub(crate) fn mul(&self, f: &Polynomial, g: &Polynomial, budget: &Budget) -> Result<Polynomial> {
        let mut sum = Sum::new(self);
        for (coefficient, monomial) in f.terms() {
            sum.add_multiple(&coefficient, monomial, &Monomial::one(), g, budget)?;
        }
        Ok(sum.finish())
    }

    /// A power of a scalar, by repeated squaring.
    pub(crate) fn power(&self, f: &Polynomial, exponent: u32, budget: &Budget) -> Result<Polynomial> {
        let mut result = Polynomial::constant(Coefficient::ONE);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            result = self.mul(&result, &result, budget)?;
            if exponent >> bit & 1 == 1 {
                result = self.mul(&result, f, budget)?;
            }
        }
        Ok(result)
    }
}

impl System {
    /// A system of these polynomials, which are brought to the canonical form of `ring`.
    ///
    /// # Errors
    /// If a coefficient or a monomial does not belong to the ring.
    pub fn new(ring: Ring, polynomials: impl IntoIterator<Item = Polynomial>) -> Result<System> {
        let polynomials = polynomials.into_iter().map(|f| ring.admit(&f)).try_collect_vec()?;
        Ok(System { ring, polynomials })
    }

    /// The combination of this system's polynomials that `cofactors` describes.
    pub(crate) fn expand(&self, cofactors: &Cofactors, budget: &Budget) -> Result<Polynomial> {
        let mut sum = Sum::new(&self.ring);
        for CofactorTerm { coefficient, left, index, right } in cofactors.terms() {
            let missing = || Error::input(format!("there is no generator {}", index.saturating_add(1)));
            sum.add_multiple(
                coefficient,
                left,
                right,
                self.polynomials.get(*index).ok_or_else(missing)?,
                budget,
            )?;
        }
        Ok(sum.finish())
    }
}

impl Cofactors {
    /// The cofactor of each of the first `count` generators, as polynomials of `ring`; `None` if a term has a
    /// multiplier on the right, or belongs to a later generator.
    pub fn to_polynomials(&self, ring: &Ring, count: usize) -> Option<Vec<Polynomial>> {
        let mut sums = (0..count).map(|_| Sum::new(ring)).collect_vec();
        for term in self.terms() {
            let sum = sums.get_mut(term.index).filter(|_| term.right.is_one() && ring.holds(&term.left))?;
            sum.add_term(ring.domain.admit(&term.coefficient).ok()?, term.left.clone());
        }
        Some(sums.into_iter().map(Sum::finish).collect_vec())
    }
}
