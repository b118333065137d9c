//! K\[t\] for K = Q or GF(p), as dense integer polynomials over one denominator.
//!
//! Invariant: the last numerator is not zero. Over Q the denominator is positive and shares no factor with all
//! numerators, so a product costs one pass of gcds, not one for each pair of terms. Modulo p the denominator is 1
//! and the numerators lie in `0..p`; a sum of products is reduced once, at its end.

use dashu_int::IBig;
use dashu_int::ops::{ExtendedGcd, RemEuclid};
use num_rational::BigRational;

use super::integers::gcd;
use super::{Euclidean, Remainder};
use crate::engine::field::big::{export_integer, import_integer, import_natural};
use crate::system::collecting::Collect;
use crate::system::{Budget, Coefficient, Limit, Monomial, Polynomial, Prime, Result};

/// The most coefficients that one element may have, about 400 MB.
const MAX_LENGTH: usize = 1 << 24;
/// Shorter rows of a product or a division do not poll the limits.
const POLLED_LENGTH: usize = 32;

pub(in crate::engine::pid) struct Univariate<'a> {
    /// `None` for Q.
    prime: Option<IBig>,
    budget: &'a Budget,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::engine::pid) struct Dense {
    /// By increasing power of t.
    numerators: Vec<IBig>,
    denominator: IBig,
}

impl Default for Dense {
    fn default() -> Dense {
        Dense { numerators: Vec::new(), denominator: IBig::ONE }
    }
}

impl<'a> Univariate<'a> {
    /// Over GF(p), or without a prime over Q.
    pub(in crate::engine::pid) fn new(prime: Option<&Prime>, budget: &'a Budget) -> Univariate<'a> {
        Univariate { prime: prime.map(|p| import_natural(p.value()).into()), budget }
    }

    /// Restores the invariant. The denominator is not zero in K.
    fn canonical(&self, mut numerators: Vec<IBig>, mut denominator: IBig) -> Dense {
        if let Some(p) = &self.prime {
            if !denominator.is_one() {
                let inverse = std::mem::replace(&mut denominator, IBig::ONE).gcd_ext(p).1;
                numerators.iter_mut().for_each(|c| *c *= &inverse);
            }
            numerators.iter_mut().for_each(|c| *c = (&*c).rem_euclid(p).into());
        } else if !denominator.is_one() {
            let mut common = gcd(&IBig::ZERO, &denominator);
            for c in numerators.iter().rev() {
                if !common.is_one() {
                    common = gcd(c, &common);
                }
            }
            common *= denominator.signum();
            numerators.iter_mut().chain([&mut denominator]).for_each(|c| *c /= &common);
        }
        numerators.truncate(numerators.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        Dense { numerators, denominator }
    }

    /// `sum += factor * row`.
    fn add_row(&self, sum: &mut [IBig], factor: &IBig, row: &[IBig]) -> Result<()> {
        if sum.len().max(row.len()) >= POLLED_LENGTH {
            self.budget.check()?;
        }
        sum.iter_mut().zip(row).for_each(|(sum, c)| *sum += factor * c);
        Ok(())
    }

    /// Euclid's algorithm with monic remainders. Each row is a remainder, then any cofactors that go with it.
    fn euclid<const N: usize>(&self, mut old: [Dense; N], mut new: [Dense; N]) -> Result<[Dense; N]> {
        if self.is_zero(&new[0]) {
            std::mem::swap(&mut old, &mut new);
        }
        while !self.is_zero(&new[0]) {
            let unit = self.normaliser(&new[0]);
            for entry in &mut new {
                *entry = self.mul(&unit, entry)?;
            }
            let quotient = self.neg(&self.divide(&mut old[0], &new[0], Remainder::Canonical)?);
            for (old, new) in old.iter_mut().zip(&new).skip(1) {
                self.add_product(old, &quotient, new)?;
            }
            std::mem::swap(&mut old, &mut new);
        }
        Ok(old)
    }
}

fn scale(values: &mut [IBig], factor: &IBig) {
    if !factor.is_one() {
        values.iter_mut().for_each(|c| *c *= factor);
    }
}

fn lengthen(numerators: &mut Vec<IBig>, length: usize) -> Result<()> {
    if length > MAX_LENGTH {
        return Err(Limit::Memory.into());
    }
    numerators.resize(length.max(numerators.len()), IBig::ZERO);
    Ok(())
}

impl Euclidean for Univariate<'_> {
    type Element = Dense;

    fn import(&self, value: &Coefficient) -> Result<Dense> {
        let mut numerators = Vec::new();
        let mut denominator = IBig::ONE;
        for (c, m) in value.to_polynomial().terms() {
            let c = c.to_rational().expect("the coefficients of a parameter are numbers");
            let power = m.degree() as usize;
            let below = import_integer(c.denom());
            lengthen(&mut numerators, power + 1)?;
            let missing = &below / gcd(&below, &denominator);
            scale(&mut numerators, &missing);
            denominator *= missing;
            numerators[power] = import_integer(c.numer()) * (&denominator / below);
        }
        Ok(self.canonical(numerators, denominator))
    }

    fn export(&self, a: &Dense) -> Coefficient {
        let term = |(power, c): (usize, &IBig)| {
            let common = gcd(c, &a.denominator);
            let value = BigRational::new_raw(
                export_integer(&(c / &common)),
                export_integer(&(&a.denominator / &common)),
            );
            (value.into(), Monomial::from_exponents([power as u32]))
        };
        Polynomial::from_terms(a.numerators.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()).map(term))
            .into()
    }

    fn one(&self) -> Dense {
        Dense { numerators: vec![IBig::ONE], denominator: IBig::ONE }
    }

    fn is_zero(&self, a: &Dense) -> bool {
        a.numerators.is_empty()
    }

    fn is_one(&self, a: &Dense) -> bool {
        a.numerators == [IBig::ONE] && a.denominator.is_one()
    }

    fn size(&self, a: &Dense) -> usize {
        a.numerators.len().saturating_sub(1)
    }

    fn words(&self, a: &Dense) -> usize {
        a.numerators.iter().map(|c| c.as_sign_words().1.len()).sum()
    }

    fn normaliser(&self, a: &Dense) -> Dense {
        self.canonical(vec![a.denominator.clone()], a.numerators.last().cloned().unwrap_or(IBig::ONE))
    }

    fn neg(&self, a: &Dense) -> Dense {
        let negate = |c: &IBig| match &self.prime {
            Some(p) if !c.is_zero() => p - c,
            _ => -c,
        };
        Dense {
            numerators: a.numerators.iter().map(negate).collect_vec(),
            denominator: a.denominator.clone(),
        }
    }

    fn add_product(&self, sum: &mut Dense, a: &Dense, b: &Dense) -> Result<()> {
        if self.is_zero(a) || self.is_zero(b) {
            return Ok(());
        }
        let Dense { mut numerators, denominator } = std::mem::take(sum);
        let below = &a.denominator * &b.denominator;
        let common = gcd(&below, &denominator);
        let for_sum = below / &common;
        let for_product = &denominator / common;
        scale(&mut numerators, &for_sum);
        lengthen(&mut numerators, a.numerators.len() + b.numerators.len() - 1)?;
        for (shift, c) in a.numerators.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            self.add_row(&mut numerators[shift..], &(c * &for_product), &b.numerators)?;
        }
        *sum = self.canonical(numerators, denominator * for_sum);
        Ok(())
    }

    fn divide(&self, a: &mut Dense, d: &Dense, _: Remainder) -> Result<Dense> {
        let degree = self.size(d);
        if degree == 0 {
            return Ok(std::mem::take(a));
        }
        if a.numerators.len() <= degree {
            return Ok(Dense::default());
        }
        // In place, over one denominator: the quotient grows downwards from the top, above the remainder.
        // As d is monic, its last numerator is its denominator.
        let Dense { mut numerators, mut denominator } = std::mem::take(a);
        for top in (degree..numerators.len()).rev() {
            if let Some(p) = &self.prime {
                numerators[top] = (&numerators[top]).rem_euclid(p).into();
            }
            if numerators[top].is_zero() {
                continue;
            }
            let common = gcd(&numerators[top], &d.denominator);
            let factor = -(&numerators[top] / &common);
            let missing = &d.denominator / common;
            scale(&mut numerators, &missing);
            denominator *= missing;
            self.add_row(&mut numerators[top - degree..], &factor, &d.numerators[..degree])?;
        }
        let quotient = self.canonical(numerators.split_off(degree), denominator.clone());
        *a = self.canonical(numerators, denominator);
        Ok(quotient)
    }

    fn gcd(&self, a: &Dense, b: &Dense) -> Result<Dense> {
        let [gcd] = self.euclid([a.clone()], [b.clone()])?;
        Ok(gcd)
    }

    fn bezout(&self, a: &Dense, b: &Dense) -> Result<[Dense; 3]> {
        self.euclid([a.clone(), self.one(), Dense::default()], [b.clone(), Dense::default(), self.one()])
    }
}
