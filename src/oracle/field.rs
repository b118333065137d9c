//! All the oracle's fields as one type, so that its generic code is compiled once and not for each field.
//!
//! Invariant: a [`Number`] is only ever given to the field that made it.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use sigbasis_reference::{BigPrimeField, Field, PrimeField, Rationals, Ring};

use super::convert::PlainField;
use crate::system::{Coefficient, Domain, Error, Result};

#[derive(Clone, Debug)]
pub(crate) enum AnyField {
    Word(PrimeField),
    Big(BigPrimeField),
    Rationals,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Number {
    Word(u64),
    Big(Box<BigUint>),
    Rational(Box<BigRational>),
}

impl AnyField {
    pub(crate) fn of(domain: &Domain) -> Result<AnyField> {
        match domain {
            Domain::Rationals => Ok(AnyField::Rationals),
            Domain::Prime(prime) => Ok(match prime.to_u64() {
                Some(word) => AnyField::Word(PrimeField::new(word)),
                None => AnyField::Big(BigPrimeField::new(prime.value().clone())),
            }),
            _ => Err(Error::unsupported("this needs coefficients in a field")),
        }
    }
}

/// Calls a method of the field inside on the values inside, and wraps the result.
macro_rules! forward {
    ($field:expr, $method:ident, $($operand:ident),+) => {
        match ($field, $($operand),+) {
            (AnyField::Word(k), $(Number::Word($operand)),+) => Number::Word(k.$method($($operand),+)),
            (AnyField::Big(k), $(Number::Big($operand)),+) => Number::Big(k.$method($($operand),+).into()),
            (AnyField::Rationals, $(Number::Rational($operand)),+) => {
                Number::Rational(Rationals.$method($($operand),+).into())
            }
            _ => unreachable!("a number of another field"),
        }
    };
}

impl Ring for AnyField {
    type Element = Number;

    fn integer(&self, n: &BigInt) -> Number {
        match self {
            AnyField::Word(k) => Number::Word(k.integer(n)),
            AnyField::Big(k) => Number::Big(k.integer(n).into()),
            AnyField::Rationals => Number::Rational(Rationals.integer(n).into()),
        }
    }
    fn is_zero(&self, a: &Number) -> bool {
        match a {
            Number::Word(a) => *a == 0,
            Number::Big(a) => **a == BigUint::ZERO,
            Number::Rational(a) => Rationals.is_zero(a),
        }
    }
    fn add(&self, a: &Number, b: &Number) -> Number {
        forward!(self, add, a, b)
    }
    fn neg(&self, a: &Number) -> Number {
        forward!(self, neg, a)
    }
    fn mul(&self, a: &Number, b: &Number) -> Number {
        forward!(self, mul, a, b)
    }
    fn one(&self) -> Number {
        if let AnyField::Word(_) = self { Number::Word(1) } else { self.integer(&1.into()) }
    }
}

impl Field for AnyField {
    fn inverse(&self, a: &Number) -> Number {
        forward!(self, inverse, a)
    }
}

impl PlainField for AnyField {
    fn import(&self, value: &Coefficient) -> Number {
        match self {
            AnyField::Word(k) => Number::Word(k.import(value)),
            AnyField::Big(k) => Number::Big(k.import(value).into()),
            AnyField::Rationals => Number::Rational(Rationals.import(value).into()),
        }
    }

    fn export(value: &Number) -> Coefficient {
        match value {
            Number::Word(value) => PrimeField::export(value),
            Number::Big(value) => BigPrimeField::export(value),
            Number::Rational(value) => Rationals::export(value),
        }
    }
}
