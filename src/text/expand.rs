//! Sums, products and powers within an allowance of work.
//!
//! Invariant: each operation is paid for before it is done, in units of one product of two small terms. So a
//! short text that stands for a huge polynomial is refused early, and by the same rule on every machine.

use super::limits::{FREE_WORK, MAX_DENSE_DEGREE, MAX_PRODUCT_TERMS, WORK_PER_BYTE};
use crate::system::{Algebra, Budget, Coefficient, Domain, Error, Monomial, Polynomial, Result, Ring};

const WORK_BETWEEN_CHECKS: u64 = 4096;

pub(super) type Terms = Vec<(Coefficient, Monomial)>;

pub(super) struct Expander {
    /// Its coefficients are numbers: parameters count as variables here.
    pub ring: Ring,
    pub budget: Budget,
    /// Whether two-sided words must be short enough to compute with.
    pub for_computing: bool,
    allowance: u64,
    /// The work since the budget was last checked.
    unchecked: u64,
}

impl Expander {
    pub fn new(ring: Ring, text_length: usize) -> Expander {
        let allowance = FREE_WORK + WORK_PER_BYTE * text_length as u64;
        Expander { ring, budget: Budget::default(), for_computing: false, allowance, unchecked: 0 }
    }

    /// Checks the budget now and then, so that reading can be stopped.
    #[inline]
    pub fn count(&mut self, work: u64) -> Result<()> {
        self.unchecked += work;
        if self.unchecked >= WORK_BETWEEN_CHECKS {
            self.unchecked = 0;
            self.budget.check()?;
        }
        Ok(())
    }

    pub fn pay(&mut self, work: u64) -> Result<()> {
        let left = self.allowance.checked_sub(work);
        self.allowance = left.ok_or_else(|| {
            Error::input(format!("expanding this passes the limit of {FREE_WORK} products of terms"))
                .help("long numbers and monomials count as several terms; expanded input has no such limit")
        })?;
        self.count(work)
    }

    pub fn scale(&mut self, a: &Coefficient, b: Coefficient) -> Result<Coefficient> {
        if a.is_one() {
            return Ok(b);
        }
        self.pay(self.cost(Size::of(a), Size::of(&b)))?;
        Ok(self.ring.domain.mul(a, &b))
    }

    /// Sorts the terms, adds like ones and drops zeros. Terms that are in order take one pass.
    pub fn collect(&mut self, terms: &mut Terms) -> Result<()> {
        self.merge(terms, |expander, a, b| expander.pay(expander.cost(Size::of(a), Size::of(b))))
    }

    /// As [`collect`](Self::collect), with `charge` called before each sum.
    fn merge(
        &mut self,
        terms: &mut Terms,
        charge: fn(&mut Self, &Coefficient, &Coefficient) -> Result<()>,
    ) -> Result<()> {
        if !terms.is_sorted_by(|a, b| self.ring.compare(&a.1, &b.1).is_gt()) {
            terms.sort_by(|a, b| self.ring.compare(&b.1, &a.1));
            let mut paid = Ok(());
            terms.dedup_by(|next, kept| {
                let like = paid.is_ok() && next.1 == kept.1;
                if like {
                    paid = charge(self, &kept.0, &next.0);
                }
                if like && paid.is_ok() {
                    kept.0 = self.ring.domain.add(&kept.0, &next.0);
                }
                like
            });
            paid?;
        }
        terms.retain(|term| !term.0.is_zero());
        Ok(())
    }

    pub fn product(&mut self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        let contractions = self.contractions(f, g);
        let terms = (f.term_count() as u64 * g.term_count() as u64).saturating_mul(contractions);
        if terms > MAX_PRODUCT_TERMS {
            return Err(Error::input(format!("this product passes the limit of {MAX_PRODUCT_TERMS} terms")));
        }
        let [a, b] =
            [f, g].map(|f| f.terms().map(|term| Size::of(&term.0)).fold(Size::default(), Size::join));
        let length = |f: &Polynomial| f.monomials().map(|m| m.powers().len() as u64).max().unwrap_or(0);
        let each = 1 + self.cost(a, b) + (length(f) + length(g)) / 6 + contractions / 16;
        self.pay(terms.saturating_mul(each).saturating_add(2))?;
        let product = match contractions {
            1 => self.plain_product(f, g)?,
            _ => self.ring.mul(f, g, &self.budget)?,
        };
        product.lead().map_or(Ok(()), |lead| self.bound_word(lead))?;
        Ok(product)
    }

    /// A product in which terms give single terms. The multiples of the longer factor are in order, so sorting only
    /// merges them.
    fn plain_product(&mut self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        let swapped = f.term_count() > g.term_count();
        let (short, long) = if swapped { (g, f) } else { (f, g) };
        let mut terms = Vec::with_capacity(f.term_count() * g.term_count());
        for (a, m) in short.terms() {
            for (b, n) in long.terms() {
                let monomial = if swapped { self.ring.times(n, m) } else { self.ring.times(m, n) }?;
                terms.push((self.ring.domain.mul(&a, &b), monomial));
            }
        }
        self.merge(&mut terms, |_, _, _| Ok(()))?;
        Ok(Polynomial::from_terms(terms))
    }

    pub fn power(&mut self, base: &Polynomial, exponent: u32) -> Result<Polynomial> {
        let mut power = Polynomial::constant(Coefficient::ONE);
        if base.term_count() > 1 {
            // Squaring a sum costs more than multiplying by it again and again.
            for _ in 0..exponent {
                power = self.product(&power, base)?;
            }
            return Ok(power);
        }
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base)?;
            }
        }
        Ok(power)
    }

    pub fn bound_word(&self, monomial: &Monomial) -> Result<()> {
        if self.for_computing && self.ring.algebra == Algebra::Free {
            return monomial.require_short();
        } else if self.ring.algebra.has_words() && monomial.degree() > MAX_DENSE_DEGREE {
            return Err(Error::input(format!("this word passes the limit of {MAX_DENSE_DEGREE} letters")));
        }
        Ok(())
    }

    /// The work of a sum or a product of numbers. Fractions pay for a quadratic gcd, and residues for a division.
    fn cost(&self, a: Size, b: Size) -> u64 {
        let words = a.words + b.words;
        let plain = words.div_ceil(8) + a.words * b.words / 64;
        match self.ring.domain {
            Domain::Prime(_) => 4 * plain,
            _ if a.fraction || b.fraction => 4 * words + words * words,
            _ => plain,
        }
    }

    /// A bound on the terms that Leibniz's rule makes of one term of `f` times one of `g`.
    fn contractions(&self, f: &Polynomial, g: &Polynomial) -> u64 {
        if self.ring.algebra != Algebra::Weyl {
            return 1;
        }
        let n = self.ring.variables.len() as u32 / 2;
        let mut highest = rustc_hash::FxHashMap::default();
        for &(variable, exponent) in g.monomials().flat_map(Monomial::powers) {
            let known = highest.entry(variable + n).or_insert(0);
            *known = exponent.max(*known);
        }
        let choices = |&(v, e): &(u32, u32)| 1 + u64::from(highest.get(&v).map_or(0, |&most| e.min(most)));
        f.monomials().map(|m| m.powers().iter().map(choices).fold(1, u64::saturating_mul)).max().unwrap_or(1)
    }
}

/// The length of a number beyond a machine word.
#[derive(Clone, Copy, Default)]
struct Size {
    words: u64,
    fraction: bool,
}

impl Size {
    fn of(value: &Coefficient) -> Size {
        value.as_big().map_or(Size::default(), |big| Size {
            words: 1 + (big.numer().bits() + big.denom().bits()) / 64,
            fraction: !big.is_integer(),
        })
    }

    fn join(self, other: Size) -> Size {
        Size { words: self.words.max(other.words), fraction: self.fraction || other.fraction }
    }
}
