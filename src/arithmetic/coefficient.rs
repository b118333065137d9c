//! Arithmetic in a coefficient domain.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::system::{Coefficient, Domain, Error, Result};

impl Domain {
    /// The image of an integer.
    pub(crate) fn integer(&self, value: i64) -> Coefficient {
        self.wide(value.into())
    }

    /// The image of a fraction; `None` if its denominator has no inverse here.
    pub(crate) fn fraction(&self, value: BigRational) -> Option<Coefficient> {
        match self {
            Domain::Rationals => Some(value.into()),
            Domain::Integers => value.is_integer().then(|| value.into()),
            Domain::Polynomials(inner) => inner.domain.fraction(value),
            Domain::Prime(p) => {
                let p = BigInt::from(p.value().clone());
                let (numerator, denominator) = value.into_raw();
                let inverse = if denominator.is_one() { denominator } else { denominator.modinv(&p)? };
                Some((numerator * inverse).mod_floor(&p).into())
            }
        }
    }

    /// The canonical form here of a value from outside.
    pub(crate) fn admit(&self, value: &Coefficient) -> Result<Coefficient> {
        match (self, value.to_i64(), value.as_big()) {
            (_, Some(small), _) => Ok(self.integer(small)),
            (_, _, Some(big)) => self
                .fraction(big.clone())
                .ok_or_else(|| Error::input(format!("the denominator of {big} has no inverse"))),
            (Domain::Polynomials(inner), ..) => Ok(inner.admit(&value.to_polynomial())?.into()),
            _ => Err(Error::input("a coefficient has a parameter, but the ring has none")),
        }
    }

    pub(crate) fn add(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        match (self, a.to_i64(), b.to_i64()) {
            (_, Some(a), Some(b)) => self.wide(i128::from(a) + i128::from(b)),
            (Domain::Polynomials(inner), ..) if !(a.is_number() && b.is_number()) => {
                inner.add(&a.to_polynomial(), &b.to_polynomial()).into()
            }
            _ => self.big(a, b, |a, b| a + b, |a, b| a + b),
        }
    }

    /// # Panics
    /// If the exponent of a parameter passes 2³¹; see [`checked_mul`](Self::checked_mul).
    pub(crate) fn mul(&self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        self.checked_mul(a, b).expect("exponents of parameters are bounded when they are read")
    }

    /// The product, or an error if the exponent of a parameter passes 2³¹.
    pub(crate) fn checked_mul(&self, a: &Coefficient, b: &Coefficient) -> Result<Coefficient> {
        Ok(match (self, a.to_i64(), b.to_i64()) {
            (_, Some(a), Some(b)) => self.wide(i128::from(a) * i128::from(b)),
            (_, Some(1), _) => b.clone(),
            (_, _, Some(1)) => a.clone(),
            (Domain::Polynomials(inner), ..) if !(a.is_number() && b.is_number()) => {
                inner.mul(&a.to_polynomial(), &b.to_polynomial(), &Default::default())?.into()
            }
            _ => self.big(a, b, |a, b| a * b, |a, b| a * b),
        })
    }

    pub(crate) fn neg(&self, a: &Coefficient) -> Coefficient {
        match (self, a.as_big()) {
            (Domain::Rationals, Some(big)) => (-big).into(),
            _ => self.mul(a, &self.integer(-1)),
        }
    }

    /// The inverse of a unit.
    pub(crate) fn inverse(&self, a: &Coefficient) -> Option<Coefficient> {
        self.fraction(a.to_rational().filter(|a| !a.is_zero())?.recip())
    }

    fn wide(&self, value: i128) -> Coefficient {
        let reduced = match self {
            Domain::Polynomials(inner) => return inner.domain.wide(value),
            Domain::Prime(p) => match p.to_u64() {
                Some(p) => {
                    u64::try_from(value).map_or_else(|_| value.rem_euclid(p.into()), |v| (v % p).into())
                }
                None => return self.big_integer(value.into()),
            },
            Domain::Rationals | Domain::Integers => value,
        };
        i64::try_from(reduced).map_or_else(|_| BigInt::from(reduced).into(), Coefficient::from)
    }

    fn big_integer(&self, value: BigInt) -> Coefficient {
        self.fraction(value.into()).expect("every domain holds the integers")
    }

    /// An operation on numbers. Integers avoid the gcd that fractions pay for.
    fn big(
        &self,
        a: &Coefficient,
        b: &Coefficient,
        on_integers: fn(BigInt, BigInt) -> BigInt,
        on_fractions: fn(BigRational, BigRational) -> BigRational,
    ) -> Coefficient {
        match (a.to_integer(), b.to_integer()) {
            (Some(a), Some(b)) => self.big_integer(on_integers(a, b)),
            _ => {
                let [a, b] = [a, b].map(|c| c.to_rational().expect("only `Polynomials` has parameters"));
                on_fractions(a, b).into()
            }
        }
    }
}
