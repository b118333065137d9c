//! GF(p) for p from 2³¹.

use num_bigint::BigInt;
use num_integer::Integer;

use super::numbers::{Accumulator, Codec, Evaluation, Numbers};
use crate::check::encoding::{Bytes, Cursor};
use crate::system::{Coefficient, Prime, Result};

pub(super) fn numbers(prime: &Prime) -> Numbers<'_> {
    Numbers {
        word_prime: None,
        has_fractions: false,
        evaluation: Some(Evaluation::Quadratic(prime)),
        accumulator: Some(Accumulator::Residues(prime)),
        euclidean: None,
        codec: Box::new(Residues(prime.value().clone().into())),
    }
}

struct Residues(BigInt);

impl Codec for Residues {
    fn write_name(&self, bytes: &mut Bytes) {
        bytes.natural(2);
        bytes.integer(&self.0);
    }

    fn write(&self, bytes: &mut Bytes, c: &Coefficient) {
        bytes.integer(&c.to_integer().expect("a residue is an integer"));
    }

    fn read(&self, cursor: &mut Cursor) -> Result<Coefficient> {
        Ok(cursor.integer()?.mod_floor(&self.0).into())
    }
}
