//! Weyl algebras (section 6.4).
//!
//! Monomials are written with the x's first. By Leibniz's rule `∂ᵇ·xᶜ = Σₖ C(b,k)·c(c-1)…(c-k+1)·xᶜ⁻ᵏ∂ᵇ⁻ᵏ`,
//! so leading monomials multiply as in a polynomial ring, and the other terms divide the leading one.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::Commutative;
use crate::halt::poll;
use crate::{Field, Halt, Monomial, MonomialOrder, Multipliers, PolynomialOf, Setting, Stop};

/// The left ideals of a Weyl algebra. Of its `2n` variables, number `n + i` is the derivative by number `i`.
#[derive(Clone, Debug)]
pub struct Weyl<F> {
    symbols: Commutative<F>,
    n: usize,
}

impl<F: Field> Weyl<F> {
    /// The algebra with `n` variables and their `n` derivatives.
    pub fn new(field: F, n: usize, order: MonomialOrder) -> Self {
        Self { symbols: Commutative::new(field, 2 * n, order), n }
    }

    /// The coefficients of Leibniz's rule for `∂ᵇ·xᶜ` from `k = 1`, until they vanish for good.
    fn leibniz(&self, b: u32, c: u32, stop: Stop) -> Result<Vec<F::Element>, Halt> {
        let field = self.field();
        let mut coefficient = field.one();
        let mut coefficients = Vec::new();
        for k in 1..=b.min(c) {
            poll(stop)?;
            coefficient = field.mul(&coefficient, &field.integer(&(BigInt::from(b - k + 1) * (c - k + 1))));
            // In characteristic p this is zero by the time k reaches p, so the division is by a unit.
            if field.is_zero(&coefficient) {
                break;
            }
            coefficient = field.div(&coefficient, &field.integer(&k.into()));
            coefficients.push(coefficient.clone());
        }
        Ok(coefficients)
    }
}

impl<F: Field> Setting for Weyl<F> {
    type Field = F;
    type Monomial = Monomial;
    type Multiplier = Monomial;
    type Algebra = Self;

    fn field(&self) -> &F {
        self.symbols.field()
    }
    fn algebra(&self) -> &Self {
        self
    }
    fn one(&self) -> Monomial {
        self.symbols.one()
    }
    fn compare(&self, m: &Monomial, n: &Monomial) -> Ordering {
        self.symbols.compare(m, n)
    }
    fn degree(&self, m: &Monomial) -> u64 {
        m.degree()
    }
    fn first_degree(&self, m: &Monomial) -> u128 {
        self.symbols.first_degree(m)
    }
    fn times(&self, a: &Monomial, m: &Monomial) -> Result<Monomial, Halt> {
        a.times(m)
    }
    fn quotients(&self, m: &Monomial, divisor: &Monomial) -> impl IntoIterator<Item = Monomial> {
        m.over(divisor)
    }
    fn common_multiples(
        &self,
        m: &Monomial,
        n: &Monomial,
        stop: Stop,
    ) -> Result<Vec<Multipliers<Self>>, Halt> {
        self.symbols.common_multiples(m, n, stop)
    }

    fn multiply(&self, a: &Monomial, f: &PolynomialOf<Self>, stop: Stop) -> Result<PolynomialOf<Self>, Halt> {
        let mut terms = Vec::new();
        for (m, c) in f.terms() {
            let first = terms.len();
            terms.push((a.times(m)?, c.clone()));
            for i in 0..self.n {
                let so_far = first..terms.len();
                for (k, factor) in
                    (1..).zip(self.leibniz(a.exponents()[self.n + i], m.exponents()[i], stop)?)
                {
                    for term in so_far.clone() {
                        poll(stop)?;
                        let mut exponents = terms[term].0.exponents().to_vec();
                        exponents[i] -= k;
                        exponents[self.n + i] -= k;
                        terms.push((Monomial::new(&exponents)?, self.field().mul(&factor, &terms[term].1)));
                    }
                }
            }
        }
        Ok(self.polynomial(terms))
    }
}
