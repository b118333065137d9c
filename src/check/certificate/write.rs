//! Writing certificates.

use std::io::Write;

use rustc_hash::FxHashMap;

use super::format::{CHECKSUM_START, MAGIC, VERSION, binding, checksum, tag};
use crate::check::domain::{Codec, numbers};
use crate::check::encoding::Bytes;
use crate::system::collecting::Collect;
use crate::system::derivation::{Record, Recorder};
use crate::system::{Polynomial, Result, System};

/// Stores a derivation as a certificate. Without [`finish`](Self::finish) the file is not valid.
pub(crate) struct Writer<'a> {
    codec: Box<dyn Codec + 'a>,
    out: &'a mut (dyn Write + Send),
    pending: Bytes,
    checksum: u64,
    monomials: u32,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(system: &'a System, out: &'a mut (dyn Write + Send)) -> Writer<'a> {
        let mut pending = Bytes([MAGIC, VERSION].concat());
        pending.string(&binding(system));
        Writer {
            codec: numbers(&system.ring.domain).codec,
            out,
            pending,
            checksum: CHECKSUM_START,
            monomials: 0,
        }
    }

    /// Writes out what is pending, if that is at least `threshold` bytes.
    fn spill(&mut self, threshold: usize) -> Result<()> {
        if self.pending.0.len() >= threshold {
            self.checksum = checksum(self.checksum, &self.pending.0);
            self.out.write_all(&self.pending.0)?;
            self.pending.0.clear();
        }
        Ok(())
    }

    /// Ends the certificate with the basis that it proves, up to `max_degree`.
    pub(crate) fn finish(mut self, basis: &System, max_degree: Option<u64>) -> Result<()> {
        let mut declared = FxHashMap::default();
        for monomial in basis.polynomials.iter().flat_map(Polynomial::monomials) {
            let next = self.monomials;
            if *declared.entry(monomial).or_insert(next) == next {
                self.record(Record::Monomial(monomial))?;
            }
        }
        self.pending.0.extend([tag::BASIS, u8::from(max_degree.is_some())]);
        max_degree.into_iter().for_each(|degree| self.pending.natural(degree));
        self.pending.count(basis.polynomials.len());
        for f in &basis.polynomials {
            let places = f.monomials().map(|monomial| declared[monomial]).collect_vec();
            self.pending.list(&places);
            self.codec.write_all(&mut self.pending, f.coefficients.scalars());
            self.spill(0)?;
        }
        self.spill(0)?;
        self.out.write_all(&self.checksum.to_le_bytes())?;
        Ok(self.out.flush()?)
    }
}

impl Recorder for Writer<'_> {
    fn record(&mut self, record: Record<'_>) -> Result<()> {
        let bytes = &mut self.pending;
        match record {
            Record::Monomial(monomial) => {
                bytes.0.push(tag::MONOMIAL);
                bytes.monomial(monomial);
                self.monomials += 1;
            }
            Record::Multiple { left, line, right } => {
                bytes.0.push(if right.is_some() { tag::TWO_SIDED_MULTIPLE } else { tag::MULTIPLE });
                [left, line].into_iter().chain(right).for_each(|n| bytes.natural(n.into()));
            }
            Record::Sum { lines, coefficients } => {
                bytes.0.push(tag::SUM);
                bytes.list(lines);
                self.codec.write_all(bytes, coefficients);
            }
            Record::Equals { line, monomials, coefficients } => {
                bytes.0.push(tag::EQUALS);
                bytes.natural(line.into());
                bytes.list(monomials);
                self.codec.write_all(bytes, coefficients);
            }
            Record::Forget => bytes.0.push(tag::FORGET),
            Record::Signatures { roots } => {
                bytes.0.push(tag::SIGNATURES);
                bytes.list(roots);
            }
            Record::RewriteBasis => bytes.0.push(tag::REWRITE_BASIS),
            Record::Reducers { order, lines } => {
                bytes.0.push(tag::REDUCERS);
                bytes.order(order);
                bytes.list(lines);
            }
            Record::Handover => bytes.0.push(tag::HANDOVER),
        }
        self.spill(1 << 16)
    }
}
