//! Reading certificates.

use super::format::{CHECKSUM_START, MAGIC, VERSION, binding, checksum, tag};
use crate::check::domain::{Codec, numbers};
use crate::check::encoding::{Cursor, damaged};
use crate::check::{Trial, Verifier, Violation};
use crate::system::derivation::{Record, Recorder};
use crate::system::{Budget, Coefficients, Error, MonomialTable, Polynomial, Result, Ring, System};

/// The records of a certificate for an input in `ring`.
struct Reader<'a> {
    cursor: Cursor<'a>,
    ring: &'a Ring,
    codec: Box<dyn Codec + 'a>,
    budget: &'a Budget,
}

impl Reader<'_> {
    fn terms(&mut self) -> Result<(Vec<u32>, Coefficients)> {
        let places = self.cursor.list()?;
        let coefficients = self.codec.read_all(&mut self.cursor, places.len(), self.budget)?;
        Ok((places, coefficients))
    }

    /// Passes on the records up to the basis, and gives the monomials that they declare.
    fn records(&mut self, recorder: &mut dyn Recorder) -> Result<MonomialTable> {
        let mut monomials = Vec::new();
        loop {
            match self.cursor.take(1)?[0] {
                tag::BASIS => return Ok(monomials.into()),
                tag::MONOMIAL => {
                    let monomial = self.cursor.monomial(self.ring, self.ring.algebra.has_words())?;
                    recorder.record(Record::Monomial(&monomial)).map(|()| monomials.push(monomial))
                }
                kind @ (tag::MULTIPLE | tag::TWO_SIDED_MULTIPLE) => {
                    let left = self.cursor.word()?;
                    let line = self.cursor.word()?;
                    let right = (kind == tag::TWO_SIDED_MULTIPLE).then(|| self.cursor.word()).transpose()?;
                    recorder.record(Record::Multiple { left, line, right })
                }
                tag::SUM => {
                    let (lines, coefficients) = self.terms()?;
                    recorder.record(Record::Sum { lines: &lines, coefficients: coefficients.scalars() })
                }
                tag::EQUALS => {
                    let line = self.cursor.word()?;
                    let (places, coefficients) = self.terms()?;
                    recorder.record(Record::Equals {
                        line,
                        monomials: &places,
                        coefficients: coefficients.scalars(),
                    })
                }
                tag::FORGET => recorder.record(Record::Forget),
                tag::SIGNATURES => recorder.record(Record::Signatures { roots: &self.cursor.list()? }),
                tag::REWRITE_BASIS => recorder.record(Record::RewriteBasis),
                tag::REDUCERS => recorder
                    .record(Record::Reducers { order: &self.cursor.order()?, lines: &self.cursor.list()? }),
                tag::HANDOVER => recorder.record(Record::Handover),
                _ => Err(damaged("a record is of an unknown kind")),
            }?;
        }
    }

    fn basis(&mut self, table: &MonomialTable) -> Result<Certified> {
        let max_degree = match self.cursor.take(1)?[0] {
            0 => None,
            1 => Some(self.cursor.natural()?),
            _ => return Err(damaged("the extent is unknown")),
        };
        let mut polynomials = Vec::new();
        for _ in 0..self.cursor.count()? {
            let (support, coefficients) = self.terms()?;
            if support.is_empty() || support.iter().any(|&entry| entry as usize >= table.len()) {
                return Err(damaged("an element is zero, or has a monomial that is not declared"));
            }
            polynomials.push(Polynomial { table: table.clone(), support, coefficients });
        }
        if !self.cursor.0.is_empty() {
            return Err(damaged("there is more after the basis"));
        }
        Ok(Certified { basis: System { ring: self.ring.clone(), polynomials }, max_degree })
    }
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
    if cursor.string()? != binding(system) {
        return Ok(Err(Violation::ForeignCertificate));
    }
    let budget = trial.budget.clone();
    let mut verifier = Verifier::new(system, &budget, trial)?;
    let mut reader =
        Reader { cursor, ring: &system.ring, codec: numbers(&system.ring.domain).codec, budget: &budget };
    let table = match reader.records(&mut verifier) {
        Ok(table) => table,
        Err(error) => return verifier.violation().map(Err).ok_or(error),
    };
    let certified = reader.basis(&table)?;
    Ok(verifier.conclude(&certified.basis, certified.max_degree, trial)?.map_or(Ok(certified), Err))
}
