//! Polynomials in one variable over GF(p), for a prime of any size: squarefree parts and roots.
//!
//! A polynomial is a list of residues in `0..p`, from the constant up, whose last entry is not zero.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig, Word};

use super::dense;
use crate::system::collecting::Collect;
use crate::system::{Budget, Domain, Error, Polynomial, Result, Ring};

pub(super) type Residues = Vec<IBig>;

/// The field GF(p), with the limits of the call.
pub(super) struct PrimeField<'a> {
    p: IBig,
    divisor: ConstDivisor,
    budget: &'a Budget,
}

impl<'a> PrimeField<'a> {
    pub(super) fn of(ring: &Ring, budget: &'a Budget) -> Result<PrimeField<'a>> {
        let Domain::Prime(p) = &ring.domain else {
            return Err(Error::unsupported("this needs a prime field"));
        };
        let p = dense::natural(p.value());
        Ok(PrimeField { divisor: ConstDivisor::new(p.clone()), p: p.into(), budget })
    }

    /// The number of elements, if it is at most `bound`.
    pub(super) fn size_within(&self, bound: usize) -> Option<usize> {
        usize::try_from(&self.p).ok().filter(|&p| p <= bound)
    }

    /// A polynomial of a ring in one variable over this field.
    pub(super) fn import(&self, f: &Polynomial) -> Residues {
        dense::cleared(f).0
    }

    fn residue(&self, n: IBig) -> IBig {
        n.rem_euclid(&self.p).into()
    }

    fn inverse(&self, unit: &IBig) -> IBig {
        self.divisor.reduce(unit.clone()).inv().expect("the residue is not zero").residue().into()
    }

    /// The value of f / g at `x`, where g does not vanish.
    pub(super) fn ratio_at(&self, f: &[IBig], g: &[IBig], x: &IBig) -> IBig {
        let value = |f: &[IBig]| f.iter().rev().fold(IBig::ZERO, |sum, c| self.residue(sum * x + c));
        self.residue(value(f) * self.inverse(&value(g)))
    }

    pub(super) fn derivative(&self, f: &[IBig]) -> Residues {
        trimmed(dense::derivative(f).into_iter().map(|c| self.residue(c)).collect_vec())
    }

    /// Subtracts `scale · g` from the start of `f`. Division spends its time here, so small primes use words.
    fn subtract(&self, f: &mut [IBig], scale: &IBig, g: &[IBig]) {
        let word = |n: &IBig| n.as_sign_words().1.first().map_or(0, |&word: &Word| u128::from(word) as u64);
        if u32::try_from(&self.p).is_ok() {
            let p = word(&self.p);
            let scale = p - word(scale);
            f.iter_mut().zip(g).for_each(|(a, b)| *a = ((word(a) + scale * word(b)) % p).into());
        } else {
            let scale = &self.p - scale;
            f.iter_mut().zip(g).for_each(|(a, b)| *a = (&*a + &scale * b) % &self.divisor);
        }
    }

    fn difference(&self, mut f: Residues, g: &[IBig]) -> Residues {
        f.resize(f.len().max(g.len()), IBig::ZERO);
        self.subtract(&mut f, &IBig::ONE, g);
        trimmed(f)
    }

    /// The product, as one product of integers in which each coefficient has a slot of words (Kronecker).
    pub(super) fn product(&self, f: &[IBig], g: &[IBig]) -> Residues {
        let slot = (2 * self.p.bit_len() + f.len().min(g.len()).bit_len()).div_ceil(Word::BITS as usize);
        let packed = |f: &[IBig]| {
            let mut words = vec![0; f.len() * slot];
            for (place, c) in words.chunks_mut(slot).zip(f) {
                let size = c.as_sign_words().1;
                place[..size.len()].copy_from_slice(size);
            }
            UBig::from_words(&words)
        };
        let product = packed(f) * packed(g);
        trimmed(
            product
                .as_words()
                .chunks(slot)
                .map(|c| (UBig::from_words(c) % &self.divisor).into())
                .collect_vec(),
        )
    }

    /// The quotient and the remainder by `g`, which is not zero.
    pub(super) fn divide(&self, mut f: Residues, g: &[IBig]) -> Result<(Residues, Residues)> {
        let degree = g.len() - 1;
        let inverse = self.inverse(&g[degree]);
        let mut quotient = vec![IBig::ZERO; f.len().saturating_sub(degree)];
        for k in (0..quotient.len()).rev() {
            quotient[k] = self.residue(&f[k + degree] * &inverse);
            if !quotient[k].is_zero() {
                self.budget.check()?;
                self.subtract(&mut f[k..], &quotient[k], g);
            }
        }
        Ok((quotient, trimmed(f)))
    }

    /// The monic greatest common divisor of polynomials of which one is not zero.
    pub(super) fn gcd(&self, mut f: Residues, mut g: Residues) -> Result<Residues> {
        while !g.is_empty() {
            let remainder = self.divide(f, &g)?.1;
            f = std::mem::replace(&mut g, remainder);
        }
        Ok(self.product(&f, &[self.inverse(&f[f.len() - 1])]))
    }

    /// The product of the distinct irreducible factors of a monic polynomial.
    pub(super) fn squarefree(&self, mut f: Residues) -> Result<Residues> {
        let mut result = vec![IBig::ONE];
        while f.len() > 1 {
            let derivative = self.derivative(&f);
            // Only in a characteristic up to the degree can a factor hide from the derivative.
            let characteristic = self.size_within(f.len() - 1);
            if let Some(p) = characteristic.filter(|_| derivative.is_empty()) {
                f = f.into_iter().step_by(p).collect_vec();
                continue;
            }
            let repeated = self.gcd(f.clone(), derivative)?;
            let simple = self.divide(f, &repeated)?.0;
            let known = self.gcd(simple.clone(), result.clone())?;
            result = self.product(&result, &self.divide(simple, &known)?.0);
            f = if characteristic.is_some() { repeated } else { Vec::new() };
        }
        Ok(result)
    }

    /// `base` to a positive power, modulo a monic `f` of higher degree. A quotient by f is a product with the inverse
    /// of its reverse as a power series (Barrett), which Newton's iteration gives.
    fn power(&self, base: &[IBig], exponent: &UBig, f: &[IBig]) -> Result<Residues> {
        let degree = f.len() - 1;
        let low = |mut g: Residues, length: usize| {
            g.resize(length, IBig::ZERO);
            g
        };
        let reversed = |g: &[IBig]| g.iter().rev().cloned().collect_vec();
        let mut inverse = vec![IBig::ONE];
        while inverse.len() < degree {
            let length = degree.min(2 * inverse.len());
            let almost_one = low(self.product(&low(reversed(f), length), &inverse), length);
            let correction = self.difference(vec![self.residue(2.into())], &almost_one);
            inverse = low(self.product(&inverse, &correction), length);
        }
        let reduced = |g: Residues| {
            let Some(high) = g.get(degree..) else { return g };
            let quotient = reversed(&low(self.product(&reversed(high), &inverse[..high.len()]), high.len()));
            self.difference(g, &self.product(&quotient, f))
        };
        let mut result = base.to_vec();
        for bit in (0..exponent.bit_len() - 1).rev() {
            self.budget.check()?;
            result = reduced(self.product(&result, &result));
            if exponent.bit(bit) {
                result = reduced(self.product(&result, base));
            }
        }
        Ok(result)
    }

    /// The distinct roots in the field of a monic polynomial (Cantor and Zassenhaus).
    pub(super) fn roots(&self, f: &[IBig]) -> Result<Vec<IBig>> {
        let p = (&self.p).unsigned_abs();
        let x = [IBig::ZERO, IBig::ONE];
        // The roots of x^p − x are the elements of the field.
        let split = match f.len() {
            0..=2 => f.to_vec(),
            _ => self.gcd(f.to_vec(), self.difference(self.power(&x, &p, f)?, &x))?,
        };
        // The choices bear on the time alone, so they need not be secret.
        let mut rng = fastrand::Rng::with_seed(0);
        let mut factors = vec![split];
        let mut roots = Vec::new();
        while let Some(factor) = factors.pop() {
            if factor.len() == 2 {
                roots.push(self.residue(-&factor[0]));
            } else if factor.len() > 2 {
                // About half of the roots r make r + a a square. Modulo 2 the power is r + a itself.
                let shifted = [self.residue(rng.u64(..).into()), IBig::ONE];
                let character = self.power(&shifted, &(&p >> 1), &factor)?;
                let part = self.gcd(factor.clone(), self.difference(character, &[IBig::ONE]))?;
                factors.push(self.divide(factor, &part)?.0);
                factors.push(part);
            }
        }
        Ok(roots)
    }
}

fn trimmed(mut f: Residues) -> Residues {
    while f.last().is_some_and(IBig::is_zero) {
        f.pop();
    }
    f
}
