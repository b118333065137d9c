//! GF(p) for p below 2³¹.

use super::numbers::{Accumulator, Codec, Evaluation, Numbers};
use crate::check::encoding::{Bytes, Cursor};
use crate::system::collecting::Collect;
use crate::system::derivation::Scalars;
use crate::system::{Budget, Coefficient, Coefficients, Result};

pub(super) fn numbers(p: u32) -> Numbers<'static> {
    Numbers {
        word_prime: Some(p),
        has_fractions: false,
        evaluation: Some(Evaluation::Extension(p)),
        accumulator: Some(Accumulator::Words(p)),
        euclidean: None,
        codec: Box::new(Residues { p, width: (p - 1).ilog2() as usize / 8 + 1 }),
    }
}

/// A residue takes as many bytes as p − 1 needs, least significant first.
struct Residues {
    p: u32,
    width: usize,
}

impl Residues {
    fn write_word(&self, bytes: &mut Bytes, word: u32) {
        // Writing all four and dropping the rest is quicker than a copy of variable length.
        bytes.0.extend(word.to_le_bytes());
        bytes.0.truncate(bytes.0.len() - 4 + self.width);
    }
}

fn word(bytes: &[u8]) -> u32 {
    bytes.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte))
}

impl Codec for Residues {
    fn write_name(&self, bytes: &mut Bytes) {
        bytes.natural(2);
        bytes.integer(&self.p.into());
    }

    fn write(&self, bytes: &mut Bytes, c: &Coefficient) {
        self.write_word(bytes, c.to_i64().expect("a residue of a word prime is small") as u32);
    }

    fn read(&self, cursor: &mut Cursor) -> Result<Coefficient> {
        Ok(i64::from(word(cursor.take(self.width)?) % self.p).into())
    }

    fn write_all(&self, bytes: &mut Bytes, coefficients: Scalars) {
        match coefficients {
            Scalars::Words(words) => words.iter().for_each(|&word| self.write_word(bytes, word)),
            Scalars::General(values) => values.iter().for_each(|c| self.write(bytes, c)),
        }
    }

    /// The verifier refuses a word that is no residue.
    fn read_all(&self, cursor: &mut Cursor, count: usize, _: &Budget) -> Result<Coefficients> {
        Ok(Coefficients::Words(cursor.take(count * self.width)?.chunks(self.width).map(word).collect_vec()))
    }
}
