//! Writing certificates.

use std::io::Write;

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::{CHECKSUM_START, MAGIC, VERSION, checksum, tag, width};
use crate::check::wellformed::word_prime;
use crate::system::derivation::{Record, Recorder, Scalars};
use crate::system::{
    Algebra, Coefficient, Domain, ModuleOrder, Monomial, Order, Polynomial, Result, Ring, System,
};

#[derive(Default)]
struct Bytes(Vec<u8>);

impl Bytes {
    fn natural(&mut self, mut n: u64) {
        while n >= 0x80 {
            self.0.push(n as u8 | 0x80);
            n >>= 7;
        }
        self.0.push(n as u8);
    }

    fn count(&mut self, n: usize) {
        self.natural(n as u64);
    }

    fn string(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
        self.0.extend(bytes);
    }

    /// A list, as differences of neighbours with the sign in the lowest bit.
    fn list(&mut self, values: &[u32]) {
        self.count(values.len());
        let mut previous = 0u32;
        for &value in values {
            let step = value.wrapping_sub(previous) as i32;
            self.natural(u64::from(((step << 1) ^ (step >> 31)) as u32));
            previous = value;
        }
    }

    fn monomial(&mut self, monomial: &Monomial) {
        self.natural(monomial.component().into());
        self.count(monomial.powers().len());
        for &(variable, exponent) in monomial.powers() {
            self.natural(variable.into());
            self.natural(exponent.into());
        }
    }

    fn coefficient(&mut self, domain: &Domain, c: &Coefficient) {
        match (domain, word_prime(domain)) {
            (Domain::Polynomials(inner), _) => self.polynomial(&inner.domain, &c.to_polynomial()),
            (_, Some(p)) => {
                let residue = c.to_i64().expect("a residue of a word prime is small");
                self.0.extend(&residue.to_le_bytes()[..width(p)]);
            }
            _ => {
                let (numerator, denominator) =
                    c.to_rational().expect("the domain has no parameters").into_raw();
                self.string(&numerator.to_signed_bytes_le());
                if *domain == Domain::Rationals {
                    self.string(&if denominator.is_one() {
                        Vec::new()
                    } else {
                        denominator.to_signed_bytes_le()
                    });
                }
            }
        }
    }

    fn terms(&mut self, domain: &Domain, places: &[u32], coefficients: Scalars) {
        self.list(places);
        match (coefficients, word_prime(domain).map(width)) {
            (Scalars::Words(words), Some(width)) => {
                for word in words {
                    self.0.extend(word.to_le_bytes());
                    self.0.truncate(self.0.len() - 4 + width);
                }
            }
            (Scalars::Words(words), None) => {
                words.iter().for_each(|&c| self.coefficient(domain, &i64::from(c).into()))
            }
            (Scalars::General(values), _) => values.iter().for_each(|c| self.coefficient(domain, c)),
        }
    }

    fn polynomial(&mut self, domain: &Domain, f: &Polynomial) {
        self.count(f.term_count());
        for (coefficient, monomial) in f.terms() {
            self.monomial(monomial);
            self.coefficient(domain, &coefficient);
        }
    }

    fn order(&mut self, order: &Order) {
        let (kind, numbers) = match order {
            Order::Grevlex => (0, Vec::new()),
            Order::Deglex => (1, Vec::new()),
            Order::Lex => (2, Vec::new()),
            Order::Elimination(count) => (3, vec![*count as u32]),
            Order::Block(sizes) => (4, sizes.iter().map(|&size| size as u32).collect()),
            Order::Weights(weights) => (5, weights.clone()),
        };
        self.natural(kind);
        self.list(&numbers);
    }

    fn ring(&mut self, ring: &Ring) {
        self.count(ring.variables.len());
        ring.variables.iter().for_each(|name| self.string(name.as_bytes()));
        match &ring.domain {
            Domain::Rationals => self.natural(0),
            Domain::Integers => self.natural(1),
            Domain::Prime(p) => {
                self.natural(2);
                self.string(&BigInt::from(p.value().clone()).to_signed_bytes_le());
            }
            Domain::Polynomials(inner) => {
                self.natural(3);
                self.ring(inner);
            }
        }
        match &ring.algebra {
            Algebra::Commutative | Algebra::Differential(_) => self.natural(0),
            Algebra::Weyl => self.natural(1),
            Algebra::Free => self.natural(2),
            Algebra::FreeLeft => self.natural(3),
            Algebra::Monoid(generators) => {
                self.natural(4);
                self.count(generators.len());
                generators.iter().for_each(|g| self.monomial(g));
            }
        }
        self.order(&ring.order);
        self.count(ring.module.map_or(0, |(order, rank)| 2 * rank + usize::from(order == ModuleOrder::Pot)));
    }
}

/// The bytes that bind a certificate to its input. Different systems have different bytes.
pub(super) fn binding(system: &System) -> Vec<u8> {
    let mut bytes = Bytes::default();
    bytes.ring(&system.ring);
    bytes.count(system.polynomials.len());
    system.polynomials.iter().for_each(|f| bytes.polynomial(&system.ring.domain, f));
    bytes.0
}

/// Stores a derivation as a certificate. Without [`finish`](Self::finish) the file is not valid.
pub(crate) struct Writer<'a> {
    domain: &'a Domain,
    out: &'a mut (dyn Write + Send),
    pending: Bytes,
    checksum: u64,
    monomials: u32,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(system: &'a System, out: &'a mut (dyn Write + Send)) -> Writer<'a> {
        let mut pending = Bytes([MAGIC, VERSION].concat());
        pending.string(&binding(system));
        Writer { domain: &system.ring.domain, out, pending, checksum: CHECKSUM_START, monomials: 0 }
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
            let places: Vec<_> = f.monomials().map(|monomial| declared[monomial]).collect();
            self.pending.terms(self.domain, &places, f.coefficients.scalars());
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
                bytes.terms(self.domain, lines, coefficients);
            }
            Record::Equals { line, monomials, coefficients } => {
                bytes.0.push(tag::EQUALS);
                bytes.natural(line.into());
                bytes.terms(self.domain, monomials, coefficients);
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
