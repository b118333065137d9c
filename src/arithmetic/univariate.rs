//! Dense polynomials in one variable over a field.

use num_bigint::BigUint;

use super::Meter;
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Domain, Polynomial, Result};

/// The constant coefficient first. The last is not zero, so zero has none.
pub(crate) type Dense = Vec<Coefficient>;

/// The ring K\[x\].
#[derive(Clone, Copy)]
pub(crate) struct Univariate<'a> {
    pub field: &'a Domain,
    pub meter: Meter<'a>,
}

/// For a polynomial in one variable.
pub(crate) fn dense(f: &Polynomial) -> Dense {
    let mut dense = vec![Coefficient::ZERO; f.degree().map_or(0, |degree| degree as usize + 1)];
    f.terms().for_each(|(c, m)| dense[m.degree() as usize] = c);
    dense
}

pub(super) fn trimmed(mut f: Dense) -> Dense {
    f.truncate(f.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
    f
}

/// The work of a product with `c`, beside one with a small number.
pub(super) fn weight(c: &Coefficient) -> u64 {
    let words = c.as_big().map_or(0, |big| (big.numer().bits() + big.denom().bits()) / 64);
    let is_fraction = c.as_big().is_some_and(|big| !big.is_integer());
    (c.length() as u64).pow(2) + words / 4 + words * words / if is_fraction { 1 } else { 64 }
}

impl Univariate<'_> {
    /// Adds `factor` times each of `others`, over the shorter slice.
    fn add_multiple(
        self,
        values: &mut [Coefficient],
        others: &[Coefficient],
        factor: &Coefficient,
    ) -> Result<()> {
        let word = |c: &Coefficient| c.to_i64().unwrap_or(0) as u64;
        let pairs = values.iter_mut().zip(others);
        match self.field {
            _ if factor.is_zero() => {}
            Domain::Prime(p) if let Some(p @ ..0x1_0000_0000) = p.to_u64() => {
                (self.meter)(1 + pairs.len() as u64 / 32)?;
                pairs.for_each(|(a, b)| *a = (((word(a) + word(b) * word(factor)) % p) as i64).into());
            }
            field => {
                (self.meter)(pairs.len() as u64 * weight(factor))?;
                pairs.for_each(|(a, b)| *a = field.add(a, &field.mul(b, factor)));
            }
        }
        Ok(())
    }

    /// `f + factor·g`.
    pub(crate) fn plus(self, mut f: Dense, factor: &Coefficient, g: &[Coefficient]) -> Result<Dense> {
        f.resize(f.len().max(g.len()), Coefficient::ZERO);
        self.add_multiple(&mut f, g, factor)?;
        Ok(trimmed(f))
    }

    pub(crate) fn minus(self, f: Dense, g: &[Coefficient]) -> Result<Dense> {
        self.plus(f, &self.field.integer(-1), g)
    }

    pub(crate) fn times(self, f: &[Coefficient], g: &[Coefficient]) -> Result<Dense> {
        let mut product = vec![Coefficient::ZERO; f.len() + g.len()];
        for (shift, c) in f.iter().enumerate() {
            self.add_multiple(&mut product[shift..], g, c)?;
        }
        Ok(trimmed(product))
    }

    /// The quotient and the remainder, for nonzero `g`.
    pub(crate) fn divide(self, mut f: Dense, g: &[Coefficient]) -> Result<(Dense, Dense)> {
        let (lead, tail) = g.split_last().expect("a divisor is not zero");
        let inverse = self.field.inverse(lead).expect("a lead is a unit");
        let mut quotient = vec![Coefficient::ZERO; f.len().saturating_sub(tail.len())];
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = self.field.mul(&f.pop().expect("a term for each shift"), &inverse);
            self.add_multiple(&mut f[shift..], tail, &self.field.neg(&quotient[shift]))?;
        }
        Ok((quotient, trimmed(f)))
    }

    pub(crate) fn monic(self, f: Dense) -> Result<Dense> {
        match f.last().and_then(|lead| self.field.inverse(lead)) {
            Some(inverse) => self.plus(Vec::new(), &inverse, &f),
            None => Ok(f),
        }
    }

    /// The monic gcd.
    pub(crate) fn gcd(self, mut f: Dense, mut g: Dense) -> Result<Dense> {
        while !g.is_empty() {
            let remainder = self.divide(f, &g)?.1;
            f = g;
            // Fractions stay much shorter this way.
            g = if *self.field == Domain::Rationals { self.monic(remainder)? } else { remainder };
        }
        self.monic(f)
    }

    /// The inverse of `f` modulo `modulus`, if they are coprime.
    pub(crate) fn inverse(self, f: Dense, modulus: &[Coefficient]) -> Result<Option<Dense>> {
        // Each pair (r, s) has r ≡ s·f.
        let mut old = (modulus.to_vec(), Vec::new());
        let mut new = (f, vec![Coefficient::ONE]);
        while new.0.len() > 1 {
            let (quotient, remainder) = self.divide(old.0, &new.0)?;
            let cofactor = self.minus(old.1, &self.times(&quotient, &new.1)?)?;
            old = std::mem::replace(&mut new, (remainder, cofactor));
        }
        let unit = new.0.first().and_then(|c| self.field.inverse(c));
        unit.map(|unit| self.plus(Vec::new(), &unit, &new.1)).transpose()
    }

    pub(crate) fn times_modulo(
        self,
        f: &[Coefficient],
        g: &[Coefficient],
        modulus: &[Coefficient],
    ) -> Result<Dense> {
        Ok(self.divide(self.times(f, g)?, modulus)?.1)
    }

    pub(crate) fn power_modulo(
        self,
        f: &[Coefficient],
        exponent: &BigUint,
        modulus: &[Coefficient],
    ) -> Result<Dense> {
        let mut power = vec![Coefficient::ONE];
        for bit in (0..exponent.bits()).rev() {
            power = self.times_modulo(&power, &power, modulus)?;
            if exponent.bit(bit) {
                power = self.times_modulo(&power, f, modulus)?;
            }
        }
        Ok(power)
    }

    pub(crate) fn derivative(self, f: &[Coefficient]) -> Dense {
        trimmed((0..).zip(f).skip(1).map(|(k, c)| self.field.mul(&self.field.integer(k), c)).collect_vec())
    }
}
