//! Identities in any algebra, replayed exactly.
//!
//! Sums are kept as they are given, and expanded only when an `Equals` needs them: weights flow back from its line
//! to multiples of known polynomials. So memory follows the size of the derivation, apart from a bounded cache.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::identities::{Identities, Kept};
use crate::arithmetic::Sum;
use crate::check::domain::numbers;
use crate::system::collecting::Collect;
use crate::system::derivation::Scalars;
use crate::system::{
    Algebra, Budget, Coefficient, Coefficients, Domain, Monomial, Polynomial, Result, Ring, System,
};

/// The most terms of multiples that are kept from one `Equals` to the next.
const CACHED_TERMS: usize = 1 << 21;

/// What a term of an expansion costs on the work meter, apart from the products of its limbs.
const TERM_WORK: u64 = 60;

/// The 64-bit words in the numerator of a number.
fn limbs(c: &Coefficient) -> u64 {
    c.as_big().map_or(1, |big| big.numer().bits() / 64 + 1)
}

/// The polynomial `scale · integral`. Over Q `integral` has integer coefficients; elsewhere `scale` is 1.
struct Scaled {
    scale: Coefficient,
    integral: Polynomial,
}

enum Line {
    Multiple { left: Option<u32>, of: Arc<Scaled>, right: Option<u32> },
    Sum { slots: Vec<u32>, coefficients: Coefficients },
}

pub(super) struct Replay<'a> {
    ring: &'a Ring,
    budget: &'a Budget,
    monomials: Vec<Monomial>,
    lines: Vec<Line>,
    /// The integral part of a slot's multiple, as terms over `columns`.
    cache: FxHashMap<u32, Vec<(u32, Coefficient)>>,
    cached_terms: usize,
    columns: FxHashMap<Monomial, u32>,
    /// An accumulator for each column, zero between records.
    sums: Vec<Coefficient>,
}

/// The coefficients times their common denominator, and the inverse of that.
fn cleared(domain: &Domain, mut values: Vec<Coefficient>) -> (Vec<Coefficient>, Coefficient) {
    let has_fractions = numbers(domain).has_fractions;
    let mut common = BigInt::one();
    for big in values.iter().filter_map(Coefficient::as_big).filter(|_| has_fractions) {
        let rest = &common % big.denom();
        if !rest.is_zero() {
            common *= big.denom() / rest.gcd(big.denom());
        }
    }
    if common.is_one() {
        return (values, Coefficient::ONE);
    }
    for value in &mut values {
        if let Some(fraction) = value.to_rational() {
            *value = (fraction.numer() * (&common / fraction.denom())).into();
        }
    }
    (values, num_rational::BigRational::new_raw(BigInt::one(), common).into())
}

impl<'a> Replay<'a> {
    pub(super) fn new(system: &'a System, budget: &'a Budget) -> Replay<'a> {
        let ring = &system.ring;
        Replay {
            ring,
            budget,
            monomials: Vec::new(),
            lines: system
                .polynomials
                .iter()
                .map(|f| Line::known(&Scaled::new(ring, f.terms())))
                .collect_vec(),
            cache: FxHashMap::default(),
            cached_terms: 0,
            columns: FxHashMap::default(),
            sums: Vec::new(),
        }
    }

    /// Takes the terms of a multiple out of the cache, or computes them.
    fn terms(&mut self, slot: u32) -> Result<Vec<(u32, Coefficient)>> {
        if let Some(terms) = self.cache.remove(&slot) {
            self.cached_terms -= terms.len();
            return Ok(terms);
        }
        let Line::Multiple { left, of, right } = &self.lines[slot as usize] else { return Ok(Vec::new()) };
        let ring = self.ring;
        let one = Monomial::one();
        let [left, right] = [left, right].map(|m| m.map_or(&one, |m| &self.monomials[m as usize]));
        let mut column = |monomial: Monomial| {
            let next = self.columns.len() as u32;
            *self.columns.entry(monomial).or_insert(next)
        };
        if ring.algebra == Algebra::Weyl {
            let mut product = Sum::new(ring);
            product.add_multiple(&Coefficient::ONE, left, right, &of.integral, self.budget)?;
            return Ok(product.finish().terms().map(|(c, m)| (column(m.clone()), c)).collect_vec());
        }
        let term = |(c, m)| {
            let product = ring.times(left, m)?;
            Ok((column(if right.is_one() { product } else { ring.times(&product, right)? }), c))
        };
        of.integral.terms().map(term).try_collect_vec()
    }

    /// Whether the sum of `weight · line` over the slots is zero.
    fn vanishes(&mut self, mut weights: BTreeMap<u32, Coefficient>) -> Result<bool> {
        let domain = &self.ring.domain;
        let mut multiples = Vec::new();
        let mut scales = Vec::new();
        while let Some((slot, weight)) = weights.pop_last() {
            match &self.lines[slot as usize] {
                _ if weight.is_zero() => {}
                Line::Multiple { of, .. } => {
                    multiples.push(slot);
                    scales.push(domain.checked_mul(&weight, &of.scale)?);
                }
                Line::Sum { slots, coefficients } => {
                    self.budget.check()?;
                    for (place, &slot) in slots.iter().enumerate() {
                        let sum = weights.entry(slot).or_insert(Coefficient::ZERO);
                        *sum = domain.add(sum, &domain.checked_mul(&weight, &coefficients.get(place))?);
                    }
                }
            }
        }
        let mut nonzero = 0usize;
        for (slot, scale) in multiples.into_iter().zip(cleared(domain, scales).0) {
            let terms = self.terms(slot)?;
            let products = terms.last().map_or(0, |term| limbs(&scale) * limbs(&term.1));
            self.budget.charge(terms.len() as u64 * (TERM_WORK + products / 2))?;
            self.sums.resize(self.columns.len(), Coefficient::ZERO);
            for (column, c) in &terms {
                let sum = &mut self.sums[*column as usize];
                nonzero += usize::from(sum.is_zero());
                *sum = domain.add(sum, &domain.checked_mul(&scale, c)?);
                nonzero -= usize::from(sum.is_zero());
            }
            if self.cached_terms + terms.len() <= CACHED_TERMS {
                self.cached_terms += terms.len();
                self.cache.insert(slot, terms);
            }
        }
        Ok(nonzero == 0)
    }

    fn clear_cache(&mut self) {
        self.cache = FxHashMap::default();
        self.cached_terms = 0;
        self.columns = FxHashMap::default();
        self.sums = Vec::new();
    }
}

impl Scaled {
    fn new<'m>(ring: &Ring, terms: impl Iterator<Item = (Coefficient, &'m Monomial)>) -> Arc<Scaled> {
        let (values, monomials): (Vec<_>, Vec<_>) = terms.map(|(c, m)| (c, m.clone())).unzip();
        let (values, scale) = cleared(&ring.domain, values);
        Arc::new(Scaled { scale, integral: Polynomial::from_terms(values.into_iter().zip(monomials)) })
    }
}

impl Line {
    fn known(f: &Arc<Scaled>) -> Line {
        Line::Multiple { left: None, of: f.clone(), right: None }
    }
}

impl Identities for Replay<'_> {
    fn monomial(&mut self, monomial: &Monomial) {
        self.monomials.push(monomial.clone());
    }

    fn multiple(&mut self, left: u32, slot: u32, right: Option<u32>) {
        let Line::Multiple { of, .. } = &self.lines[slot as usize] else { unreachable!("the line is known") };
        self.lines.push(Line::Multiple { left: Some(left), of: of.clone(), right });
    }

    fn sum(&mut self, slots: &[u32], coefficients: Scalars) -> Result<()> {
        self.lines.push(Line::Sum { slots: slots.into(), coefficients: coefficients.to_owned() });
        Ok(())
    }

    fn equals(&mut self, slot: u32, monomials: &[u32], coefficients: Scalars) -> Result<bool> {
        let coefficients = coefficients.to_owned();
        let terms =
            monomials.iter().enumerate().map(|(i, &m)| (coefficients.get(i), &self.monomials[m as usize]));
        let stated = Scaled::new(self.ring, terms);
        let next = self.lines.len() as u32;
        self.lines.push(Line::known(&stated));
        let difference = [(slot, Coefficient::ONE), (next, self.ring.domain.integer(-1))];
        let holds = self.vanishes(difference.into_iter().collect_tree())?;
        if !holds || self.columns.len() > CACHED_TERMS {
            self.clear_cache();
        }
        // Later sums that use this one need not expand it again.
        if holds && matches!(self.lines[slot as usize], Line::Sum { .. }) {
            self.lines[slot as usize] = Line::known(&stated);
        }
        Ok(holds)
    }

    fn forget(&mut self, kept: &Kept) {
        kept.apply(&mut self.lines);
        self.clear_cache();
    }
}
