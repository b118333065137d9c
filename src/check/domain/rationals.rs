//! The field Q.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::numbers::{Accumulator, Codec, Evaluation, Numbers};
use crate::check::encoding::{Bytes, Cursor, damaged};
use crate::system::{Coefficient, Result};

pub(super) fn numbers() -> Numbers<'static> {
    Numbers {
        word_prime: None,
        has_fractions: true,
        evaluation: Some(Evaluation::RandomPrime),
        accumulator: Some(Accumulator::Fractions),
        euclidean: None,
        codec: Box::new(Fractions),
    }
}

/// A numerator, and a denominator that is empty if it is 1.
struct Fractions;

impl Codec for Fractions {
    fn write_name(&self, bytes: &mut Bytes) {
        bytes.natural(0);
    }

    fn write(&self, bytes: &mut Bytes, c: &Coefficient) {
        let fraction = c.to_rational().expect("an element of Q is a number");
        bytes.integer(fraction.numer());
        if fraction.denom().is_one() { bytes.string(&[]) } else { bytes.integer(fraction.denom()) }
    }

    fn read(&self, cursor: &mut Cursor) -> Result<Coefficient> {
        let numerator = cursor.integer()?;
        let written = cursor.string()?;
        match BigInt::from_signed_bytes_le(written) {
            _ if written.is_empty() => Ok(numerator.into()),
            denominator if denominator.is_positive() => Ok(BigRational::new(numerator, denominator).into()),
            _ => Err(damaged("a denominator is not positive")),
        }
    }
}
