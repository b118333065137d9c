//! Reading certificates. Every count is compared with the bytes that are left before anything is allocated.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::{CHECKSUM_START, MAGIC, VERSION, checksum, tag, width, write};
use crate::check::wellformed::word_prime;
use crate::check::{Trial, Verifier, Violation};
use crate::system::derivation::{Record, Recorder};
use crate::system::{
    Coefficient, Coefficients, Domain, Error, Monomial, MonomialTable, Order, Polynomial, Result, Ring,
    System,
};

/// The longest word, and the largest degree in the parameters. Both cost memory in proportion to their value.
const MAX_LENGTH: u64 = 1 << 20;

fn damaged(cause: &str) -> Error {
    Error::input(format!("the certificate is damaged: {cause}"))
}

struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        self.0.split_off(..count).ok_or_else(|| damaged("it ends too soon"))
    }

    fn natural(&mut self) -> Result<u64> {
        let mut n = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.take(1)?[0];
            n |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 && (shift < 63 || byte < 2) {
                return Ok(n);
            }
        }
        Err(damaged("a number is too large"))
    }

    fn word(&mut self) -> Result<u32> {
        u32::try_from(self.natural()?).map_err(|_| damaged("a number is too large"))
    }

    /// The number of things that follow, each at least a byte long.
    fn count(&mut self) -> Result<usize> {
        let count = self.natural()?;
        if count <= self.0.len() as u64 { Ok(count as usize) } else { Err(damaged("it ends too soon")) }
    }

    fn string(&mut self) -> Result<&'a [u8]> {
        let length = self.count()?;
        self.take(length)
    }

    fn list(&mut self) -> Result<Vec<u32>> {
        let count = self.count()?;
        let (mut values, mut value) = (Vec::with_capacity(count), 0u32);
        for _ in 0..count {
            let step = self.word()?;
            value = value.wrapping_add((step >> 1) ^ (step & 1).wrapping_neg());
            values.push(value);
        }
        Ok(values)
    }

    fn monomial(&mut self, ring: &Ring, is_short: bool) -> Result<Monomial> {
        let component = self.word()?;
        let powers: Vec<_> =
            (0..self.count()?).map(|_| Ok((self.word()?, self.word()?))).collect::<Result<_>>()?;
        let canonical = powers.iter().all(|power| power.1 > 0) && powers.windows(2).all(|w| w[0].0 != w[1].0);
        let monomial = Monomial::from_powers(powers).in_component(component);
        if !canonical || !ring.holds(&monomial) || (is_short && monomial.degree() > MAX_LENGTH) {
            return Err(damaged("a monomial is out of range"));
        }
        Ok(monomial)
    }

    fn coefficient(&mut self, domain: &Domain) -> Result<Coefficient> {
        let integer = match (domain, word_prime(domain)) {
            (Domain::Polynomials(inner), _) => {
                let terms = (0..self.count()?).map(|_| {
                    let monomial = self.monomial(inner, true)?;
                    Ok((self.coefficient(&inner.domain)?, monomial))
                });
                return Ok(inner.collect(terms.collect::<Result<Vec<_>>>()?).into());
            }
            (_, Some(p)) => residue(self.take(width(p))?).into(),
            _ => BigInt::from_signed_bytes_le(self.string()?),
        };
        let denominator = if *domain == Domain::Rationals { self.string()? } else { &[] };
        match BigInt::from_signed_bytes_le(denominator) {
            _ if denominator.is_empty() => domain.admit(&integer.into()),
            denominator if denominator.is_positive() => Ok(BigRational::new(integer, denominator).into()),
            _ => Err(damaged("a denominator is not positive")),
        }
    }

    fn terms(&mut self, domain: &Domain, trial: &Trial) -> Result<(Vec<u32>, Coefficients)> {
        let places = self.list()?;
        let coefficients = match word_prime(domain).map(width) {
            Some(width) => {
                Coefficients::Words(self.take(places.len() * width)?.chunks(width).map(residue).collect())
            }
            None => {
                let read = |_| trial.budget.check().and_then(|()| self.coefficient(domain));
                Coefficients::General(places.iter().map(read).collect::<Result<_>>()?)
            }
        };
        Ok((places, coefficients))
    }

    fn order(&mut self) -> Result<Order> {
        Ok(match (self.natural()?, self.list()?.as_slice()) {
            (0, []) => Order::Grevlex,
            (1, []) => Order::Deglex,
            (2, []) => Order::Lex,
            (3, &[count]) => Order::Elimination(count as usize),
            (4, sizes) => Order::Block(sizes.iter().map(|&size| size as usize).collect()),
            (5, weights) => Order::Weights(weights.into()),
            _ => return Err(damaged("an order is unknown")),
        })
    }

    /// Passes on the records up to the basis, and gives the monomials that they declare.
    fn records(&mut self, ring: &Ring, recorder: &mut dyn Recorder, trial: &Trial) -> Result<MonomialTable> {
        let mut monomials = Vec::new();
        loop {
            match self.take(1)?[0] {
                tag::BASIS => return Ok(monomials.into()),
                tag::MONOMIAL => {
                    let monomial = self.monomial(ring, ring.algebra.has_words())?;
                    recorder.record(Record::Monomial(&monomial)).map(|()| monomials.push(monomial))
                }
                kind @ (tag::MULTIPLE | tag::TWO_SIDED_MULTIPLE) => {
                    let (left, line) = (self.word()?, self.word()?);
                    let right = (kind == tag::TWO_SIDED_MULTIPLE).then(|| self.word()).transpose()?;
                    recorder.record(Record::Multiple { left, line, right })
                }
                tag::SUM => {
                    let (lines, coefficients) = self.terms(&ring.domain, trial)?;
                    recorder.record(Record::Sum { lines: &lines, coefficients: coefficients.scalars() })
                }
                tag::EQUALS => {
                    let (line, (places, coefficients)) = (self.word()?, self.terms(&ring.domain, trial)?);
                    recorder.record(Record::Equals {
                        line,
                        monomials: &places,
                        coefficients: coefficients.scalars(),
                    })
                }
                tag::FORGET => recorder.record(Record::Forget),
                tag::SIGNATURES => recorder.record(Record::Signatures { roots: &self.list()? }),
                tag::REWRITE_BASIS => recorder.record(Record::RewriteBasis),
                tag::REDUCERS => {
                    recorder.record(Record::Reducers { order: &self.order()?, lines: &self.list()? })
                }
                tag::HANDOVER => recorder.record(Record::Handover),
                _ => Err(damaged("a record is of an unknown kind")),
            }?;
        }
    }

    fn basis(&mut self, ring: &Ring, table: &MonomialTable, trial: &Trial) -> Result<Certified> {
        let max_degree = match self.take(1)?[0] {
            0 => None,
            1 => Some(self.natural()?),
            _ => return Err(damaged("the extent is unknown")),
        };
        let mut polynomials = Vec::new();
        for _ in 0..self.count()? {
            let (support, coefficients) = self.terms(&ring.domain, trial)?;
            if support.is_empty() || support.iter().any(|&entry| entry as usize >= table.len()) {
                return Err(damaged("an element is zero, or has a monomial that is not declared"));
            }
            polynomials.push(Polynomial { table: table.clone(), support, coefficients });
        }
        if !self.0.is_empty() {
            return Err(damaged("there is more after the basis"));
        }
        Ok(Certified { basis: System { ring: ring.clone(), polynomials }, max_degree })
    }
}

fn residue(bytes: &[u8]) -> u32 {
    bytes.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte))
}

/// What a certificate proves: `basis` is the reduced Gröbner basis, up to `max_degree`.
pub(crate) struct Certified {
    pub basis: System,
    pub max_degree: Option<u64>,
}

/// Checks a certificate for `system`.
pub(crate) fn verify(
    system: &System,
    bytes: &[u8],
    trial: &mut Trial,
) -> Result<Result<Certified, Violation>> {
    let rest = bytes.strip_prefix(MAGIC).ok_or_else(|| Error::input("this is not a certificate"))?;
    let unknown = || Error::input("the certificate has a version that this program does not read");
    let rest = rest.strip_prefix(VERSION).ok_or_else(unknown)?;
    let (body, stated) = rest.split_last_chunk().ok_or_else(|| damaged("it ends too soon"))?;
    let mut blocks = bytes[..bytes.len() - stated.len()].chunks(1 << 20);
    let sum =
        blocks.try_fold(CHECKSUM_START, |sum, block| trial.budget.check().map(|()| checksum(sum, block)))?;
    if sum != u64::from_le_bytes(*stated) {
        return Err(damaged("its checksum is wrong, so it is cut short or altered"));
    }
    let mut cursor = Cursor(body);
    if cursor.string()? != write::binding(system) {
        return Ok(Err(Violation::ForeignCertificate));
    }
    let budget = trial.budget.clone();
    let mut verifier = Verifier::new(system, &budget, trial)?;
    let table = match cursor.records(&system.ring, &mut verifier, trial) {
        Ok(table) => table,
        Err(error) => return verifier.violation().map(Err).ok_or(error),
    };
    let certified = cursor.basis(&system.ring, &table, trial)?;
    Ok(verifier.conclude(&certified.basis, certified.max_degree, trial)?.map_or(Ok(certified), Err))
}
