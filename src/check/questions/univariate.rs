//! Polynomials in one variable over Z or GF(p), as lists from the constant up whose last entry is not zero.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::system::collecting::Collect;
use crate::system::{Budget, Domain, Error, Polynomial, Result};

pub(super) type Dense = Vec<BigInt>;

/// Shorter factors are multiplied term by term.
const KARATSUBA: usize = 4;

/// Z, or the integers modulo a prime.
pub(super) struct Scalars<'a> {
    pub modulus: Option<BigInt>,
    pub budget: &'a Budget,
}

impl<'a> Scalars<'a> {
    /// The integers of a prime field, or of Q.
    pub(super) fn of(domain: &Domain, budget: &'a Budget) -> Result<Scalars<'a>> {
        let modulus = match domain {
            Domain::Prime(p) => Some(p.value().clone().into()),
            Domain::Rationals => None,
            Domain::Integers
            | Domain::Polynomials(_)
            | Domain::Fractions(_)
            | Domain::Extension(_)
            | Domain::Residues(_) => {
                return Err(Error::unsupported("solutions lie in Q or a prime field"));
            }
        };
        Ok(Scalars { modulus, budget })
    }

    /// A polynomial with integer coefficients, of a ring in one variable.
    pub(super) fn dense(&self, f: &Polynomial) -> Result<Dense> {
        let mut dense = vec![BigInt::ZERO; f.degree().map_or(0, |degree| degree as usize + 1)];
        for (c, m) in f.terms() {
            dense[m.degree() as usize] = c.to_integer().ok_or_else(|| Error::input("expected an integer"))?;
        }
        Ok(self.canonical(dense))
    }

    pub(super) fn canonical(&self, mut f: Dense) -> Dense {
        if let Some(p) = &self.modulus {
            f.iter_mut().for_each(|c| *c = c.mod_floor(p));
        }
        while f.last().is_some_and(Zero::is_zero) {
            f.pop();
        }
        f
    }

    pub(super) fn derivative(&self, f: &[BigInt]) -> Dense {
        self.canonical(f.iter().enumerate().skip(1).map(|(j, c)| c * j).collect_vec())
    }

    /// f + `scale`·g.
    pub(super) fn plus(&self, mut f: Dense, scale: &BigInt, g: &[BigInt]) -> Dense {
        f.resize(f.len().max(g.len()), BigInt::ZERO);
        f.iter_mut().zip(g).for_each(|(a, b)| *a += scale * b);
        self.canonical(f)
    }

    pub(super) fn times(&self, f: &[BigInt], g: &[BigInt]) -> Result<Dense> {
        Ok(self.canonical(self.product(f, g)?))
    }

    /// Karatsuba's method. The result has as many entries as both factors together.
    fn product(&self, f: &[BigInt], g: &[BigInt]) -> Result<Dense> {
        let mut product = vec![BigInt::ZERO; f.len() + g.len()];
        let mut add =
            |shift: usize, part: &[BigInt]| product[shift..].iter_mut().zip(part).for_each(|(a, b)| *a += b);
        let half = f.len().max(g.len()) / 2;
        if f.len() > g.len() {
            return self.product(g, f);
        } else if f.len() < KARATSUBA {
            for (j, a) in f.iter().enumerate() {
                add(j, &g.iter().map(|b| a * b).collect_vec());
            }
        } else if f.len() <= half {
            add(0, &self.product(f, &g[..half])?);
            add(half, &self.product(f, &g[half..])?);
        } else {
            self.budget.check()?;
            let folded = |h: &[BigInt]| {
                let mut sum = h[..half].to_vec();
                sum.resize(half.max(h.len() - half), BigInt::ZERO);
                sum.iter_mut().zip(&h[half..]).for_each(|(a, b)| *a += b);
                sum
            };
            let mut middle = self.product(&folded(f), &folded(g))?;
            for (shift, outer) in [
                (0, self.product(&f[..half], &g[..half])?),
                (2 * half, self.product(&f[half..], &g[half..])?),
            ] {
                middle.iter_mut().zip(&outer).for_each(|(a, b)| *a -= b);
                add(shift, &outer);
            }
            add(half, &middle);
        }
        Ok(product)
    }

    /// What long division by `g` leaves. Over Z it ends early at a quotient that is no integer, so that for a primitive
    /// `g` the result is zero exactly if `g` divides over Q (Gauss).
    pub(super) fn remainder(&self, mut f: Dense, g: &[BigInt]) -> Result<Dense> {
        let Some(leading) = g.last() else { return Ok(f) };
        let inverse = self.modulus.as_ref().and_then(|p| Some((leading.modinv(p)?, p)));
        while let Some(shift) = f.len().checked_sub(g.len()) {
            self.budget.check()?;
            let top = &f[f.len() - 1];
            let quotient = match &inverse {
                Some((inverse, p)) => (top * inverse).mod_floor(p),
                None if top.is_multiple_of(leading) => top / leading,
                None => break,
            };
            f.pop();
            if !quotient.is_zero() {
                f[shift..].iter_mut().zip(g).for_each(|(a, b)| *a -= &quotient * b);
            }
        }
        Ok(self.canonical(f))
    }

    pub(super) fn divides(&self, g: &[BigInt], f: &[BigInt]) -> Result<bool> {
        Ok(self.remainder(f.to_vec(), g)?.is_empty())
    }

    /// The degree of the greatest common divisor modulo the prime, where `f` is not zero.
    pub(super) fn common_degree(&self, f: &[BigInt], g: &[BigInt]) -> Result<usize> {
        let mut pair = [f, g].map(|h| self.canonical(h.to_vec()));
        while !pair[1].is_empty() {
            let [f, g] = pair;
            let remainder = self.remainder(f, &g)?;
            pair = [g, remainder];
        }
        Ok(pair[0].len() - 1)
    }
}

pub(super) fn one() -> Dense {
    vec![BigInt::one()]
}
