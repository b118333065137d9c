//! The ring Z. A remainder lies in `0..|b|`, and the generator of an ideal is not negative.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::numbers::{Codec, Euclidean, Evaluation, Numbers};
use crate::check::encoding::{Bytes, Cursor};
use crate::system::{Budget, Coefficient, Result};

pub(super) fn numbers() -> Numbers<'static> {
    Numbers {
        word_prime: None,
        has_fractions: false,
        evaluation: Some(Evaluation::RandomPrime),
        accumulator: None,
        euclidean: Some(&Integers),
        codec: Box::new(Integers),
    }
}

struct Integers;

fn integer(a: &Coefficient) -> BigInt {
    a.to_integer().expect("coefficients over Z are integers")
}

impl Euclidean for Integers {
    fn div_rem(&self, a: &Coefficient, b: &Coefficient, _: &Budget) -> Result<(Coefficient, Coefficient)> {
        let small = a.to_i64().zip(b.to_i64());
        if let Some((q, r)) = small.and_then(|(a, b)| a.checked_div_euclid(b).zip(a.checked_rem_euclid(b))) {
            return Ok((q.into(), r.into()));
        }
        let (q, r) = integer(a).div_mod_floor(&integer(b).abs());
        Ok(((if b.is_negative() { -q } else { q }).into(), r.into()))
    }

    fn normaliser(&self, a: &Coefficient) -> Coefficient {
        if a.is_negative() { -1 } else { 1 }.into()
    }

    fn norm(&self, a: &Coefficient) -> BigInt {
        integer(a).abs()
    }
}

impl Codec for Integers {
    fn write_name(&self, bytes: &mut Bytes) {
        bytes.natural(1);
    }

    fn write(&self, bytes: &mut Bytes, c: &Coefficient) {
        bytes.integer(&integer(c));
    }

    fn read(&self, cursor: &mut Cursor) -> Result<Coefficient> {
        Ok(cursor.integer()?.into())
    }
}
