//! What a domain tells the checkers about itself. Nothing here has a default.

use num_bigint::BigInt;

use crate::check::encoding::{Bytes, Cursor};
use crate::system::derivation::Scalars;
use crate::system::{Budget, Coefficient, Coefficients, Polynomial, Prime, Result};

pub(in crate::check) struct Numbers<'a> {
    /// The prime, if coefficients are residues below 2³¹, which polynomials and derivations store as words.
    pub word_prime: Option<u32>,
    /// Whether coefficients are all the fractions, so that denominators are cleared, and questions are put modulo
    /// random primes.
    pub has_fractions: bool,
    /// Where identities are tested; `None` if they are always expanded.
    pub evaluation: Option<Evaluation<'a>>,
    /// What packed division sums in; `None` if it does not apply.
    pub accumulator: Option<Accumulator<'a>>,
    /// Division with remainder, in a Euclidean domain that is no field.
    pub euclidean: Option<&'a dyn Euclidean>,
    pub codec: Box<dyn Codec + 'a>,
}

/// A large finite field into which the coefficients map.
#[derive(Clone, Copy)]
pub(in crate::check) enum Evaluation<'a> {
    /// An extension of the field of this word prime.
    Extension(u32),
    /// The quadratic extension of the field of this prime.
    Quadratic(&'a Prime),
    /// The same for a random prime.
    RandomPrime,
}

#[derive(Clone, Copy)]
pub(in crate::check) enum Accumulator<'a> {
    /// Lanes of words, modulo this prime.
    Words(u32),
    /// Long integers, modulo this prime.
    Residues(&'a Prime),
    /// Long integers over a common denominator.
    Fractions,
}

pub(in crate::check) trait Euclidean {
    /// The quotient and the canonical remainder, for nonzero `b`.
    fn div_rem(
        &self,
        a: &Coefficient,
        b: &Coefficient,
        budget: &Budget,
    ) -> Result<(Coefficient, Coefficient)>;
    /// The unit that makes `a` the canonical generator of its ideal.
    fn normaliser(&self, a: &Coefficient) -> Coefficient;
    /// The Euclidean function.
    fn norm(&self, a: &Coefficient) -> BigInt;
}

/// Coefficients in a certificate.
pub(in crate::check) trait Codec: Send + Sync {
    /// Writes what tells this domain from all others.
    fn write_name(&self, bytes: &mut Bytes);
    fn write(&self, bytes: &mut Bytes, c: &Coefficient);
    /// A coefficient in canonical form.
    fn read(&self, cursor: &mut Cursor) -> Result<Coefficient>;

    fn write_polynomial(&self, bytes: &mut Bytes, f: &Polynomial) {
        bytes.count(f.term_count());
        for (coefficient, monomial) in f.terms() {
            bytes.monomial(monomial);
            self.write(bytes, &coefficient);
        }
    }

    fn write_all(&self, bytes: &mut Bytes, coefficients: Scalars) {
        match coefficients {
            Scalars::Words(words) => words.iter().for_each(|&c| self.write(bytes, &i64::from(c).into())),
            Scalars::General(values) => values.iter().for_each(|c| self.write(bytes, c)),
        }
    }

    fn read_all(&self, cursor: &mut Cursor, count: usize, budget: &Budget) -> Result<Coefficients> {
        let mut values = Vec::new();
        for _ in 0..count {
            budget.check()?;
            values.push(self.read(cursor)?);
        }
        Ok(Coefficients::General(values))
    }
}
