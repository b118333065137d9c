//! The canonical form in text: decreasing terms, no `1*`, `^1` or leading `+`, vectors in full.
//!
//! A basis has few monomials and many terms, so each monomial of a shared table is spelled once, and the text
//! leaves in large pieces.

use std::fmt::{self, Write};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::digits::{Decimals, word_digits};
use crate::system::{
    Basis, Certainty, Coefficient, Coefficients, Domain, Extent, Fractions, Monomial, MonomialTable,
    Polynomial, Ring, System,
};

/// The bytes that gather before they are passed on. They stay within the second-level cache.
const CHUNK: usize = 1 << 17;
/// A monomial up to this length is copied as one block of fixed size.
const BLOCK: usize = 48;

/// The text of the monomials of one table, each with a `*` before every factor.
struct Spellings {
    /// Keeps the address of the table from being reused.
    _table: MonomialTable,
    /// The start and the length in `bytes`; `None` until the monomial is first met.
    spans: Vec<Option<(usize, u32)>>,
    /// Ends with `BLOCK` spare bytes.
    bytes: Vec<u8>,
}

impl Spellings {
    fn of<'t>(tables: &'t mut FxHashMap<*const Monomial, Spellings>, f: &Polynomial) -> &'t mut Spellings {
        tables.entry(f.table.as_ptr()).or_insert_with(|| Spellings {
            _table: f.table.clone(),
            spans: vec![None; f.table.len()],
            bytes: vec![0; BLOCK],
        })
    }

    #[inline]
    fn get(&mut self, ring: &Ring, f: &Polynomial, place: u32) -> (&[u8], usize) {
        let (start, length) = *self.spans[place as usize].get_or_insert_with(|| {
            let start = self.bytes.len() - BLOCK;
            self.bytes.truncate(start);
            push_factors(&mut self.bytes, ring, &f.table[place as usize]);
            self.bytes.extend_from_slice(&[0; BLOCK]);
            (start, (self.bytes.len() - BLOCK - start) as u32)
        });
        (&self.bytes[start..], length as usize)
    }
}

/// Writes many polynomials of one ring. What is written between them goes through [`fmt::Write`].
pub(super) struct Printer<'a> {
    ring: &'a Ring,
    sink: &'a mut dyn Write,
    out: Vec<u8>,
    tables: FxHashMap<*const Monomial, Spellings>,
    decimals: Decimals,
}

impl Write for Printer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.out.extend_from_slice(text.as_bytes());
        if self.out.len() >= CHUNK { self.flush() } else { Ok(()) }
    }
}

impl<'a> Printer<'a> {
    pub fn new(ring: &'a Ring, sink: &'a mut dyn Write) -> Printer<'a> {
        Printer { ring, sink, out: Vec::new(), tables: Default::default(), decimals: Decimals::default() }
    }

    /// Passes on what has gathered. This must be the last call.
    pub fn flush(&mut self) -> fmt::Result {
        self.sink.write_str(str::from_utf8(&self.out).expect("whole names and digits are UTF-8"))?;
        self.out.clear();
        Ok(())
    }

    /// One polynomial of many.
    pub fn polynomial(&mut self, f: &Polynomial) -> fmt::Result {
        let shared = Arc::strong_count(&f.table) > 1 && self.ring.module.is_none() && !f.is_zero();
        match &f.coefficients {
            Coefficients::Words(words) if shared => self.residues(f, words),
            Coefficients::Fractions(fractions) if shared => self.fractions(f, fractions),
            _ => return self.single(f),
        }
        Ok(())
    }

    fn residues(&mut self, f: &Polynomial, words: &[u32]) {
        let (spellings, out) = (Spellings::of(&mut self.tables, f), &mut self.out);
        for (&word, &place) in words.iter().zip(&f.support) {
            let (factors, length) = spellings.get(self.ring, f, place);
            if word > 1 && length <= BLOCK {
                let (digits, count) = word_digits(word);
                let end = out.len() + count;
                out.extend_from_slice(&digits.to_le_bytes());
                out.truncate(end);
                out.extend_from_slice(&factors[..BLOCK]);
                out.truncate(end + length);
            } else if word == 1 && length > 0 {
                out.extend_from_slice(&factors[1..length]);
            } else {
                out.extend_from_slice(itoa::Buffer::new().format(word).as_bytes());
                out.extend_from_slice(&factors[..length]);
            }
            out.push(b'+');
        }
        out.pop();
    }

    fn fractions(&mut self, f: &Polynomial, fractions: &Fractions) {
        let (spellings, out) = (Spellings::of(&mut self.tables, f), &mut self.out);
        for (index, ((is_negative, above, below), &place)) in fractions.iter().zip(&f.support).enumerate() {
            let (factors, length) = spellings.get(self.ring, f, place);
            if is_negative || index > 0 {
                out.push(if is_negative { b'-' } else { b'+' });
            }
            let bare = matches!((above, below), ([1], [1])) && length > 0;
            if !bare {
                self.decimals.push_fraction(out, above, below);
            }
            out.extend_from_slice(&factors[usize::from(bare)..length]);
        }
    }

    /// One polynomial, with no preparation for others.
    pub fn single(&mut self, f: &Polynomial) -> fmt::Result {
        let Some((_, rank)) = self.ring.module else { return self.sum(f.terms()) };
        let mut terms: Vec<_> = f.terms().collect();
        terms.sort_by_key(|term| term.1.component());
        let mut terms = terms.into_iter().peekable();
        for component in 0..rank as u32 {
            self.write_str(if component == 0 { "[" } else { "," })?;
            self.sum(std::iter::from_fn(|| terms.next_if(|term| term.1.component() == component)))?;
        }
        self.write_str("]")
    }

    fn sum<'m>(&mut self, terms: impl Iterator<Item = (Coefficient, &'m Monomial)>) -> fmt::Result {
        let mut first = true;
        for (coefficient, monomial) in terms {
            self.term(self.ring, first, &coefficient, &[(self.ring, monomial)]);
            self.write_str("")?;
            first = false;
        }
        self.write_str(if first { "0" } else { "" })
    }

    /// A signed term of `ring`: the coefficient, then each of `monomials` in the names of its own ring.
    fn term(
        &mut self,
        ring: &Ring,
        first: bool,
        coefficient: &Coefficient,
        monomials: &[(&Ring, &Monomial)],
    ) {
        if let (Domain::Polynomials(inner), false) = (&ring.domain, coefficient.is_number()) {
            return self.parametric_term(inner, first, &coefficient.to_polynomial(), monomials[0]);
        }
        if coefficient.is_negative() || !first {
            self.out.push(if coefficient.is_negative() { b'-' } else { b'+' });
        }
        let bare = matches!(coefficient.to_i64(), Some(1 | -1)) && monomials.iter().any(|m| !m.1.is_one());
        if !bare {
            self.magnitude(coefficient);
        }
        let start = self.out.len();
        monomials.iter().for_each(|(ring, monomial)| push_factors(&mut self.out, ring, monomial));
        if bare {
            self.out.remove(start);
        }
    }

    fn parametric_term(&mut self, inner: &Ring, first: bool, value: &Polynomial, outer: (&Ring, &Monomial)) {
        let grouped = value.term_count() > 1 && !outer.1.is_one();
        if grouped {
            self.out.extend_from_slice(if first { b"(" } else { b"+(" });
        }
        for (index, (coefficient, monomial)) in value.terms().enumerate() {
            let factors = [(inner, monomial), outer];
            self.term(
                inner,
                index == 0 && (first || grouped),
                &coefficient,
                &factors[..2 - usize::from(grouped)],
            );
        }
        if grouped {
            self.out.push(b')');
            push_factors(&mut self.out, outer.0, outer.1);
        }
    }

    fn magnitude(&mut self, number: &Coefficient) {
        let Some(big) = number.as_big() else {
            let small = number.to_i64().unwrap_or(0).unsigned_abs();
            return self.out.extend_from_slice(itoa::Buffer::new().format(small).as_bytes());
        };
        let [above, below] = [big.numer(), big.denom()].map(|part| part.magnitude().to_u64_digits());
        self.decimals.push_fraction(&mut self.out, &above, &below);
    }
}

fn push_factors(out: &mut Vec<u8>, ring: &Ring, monomial: &Monomial) {
    for &(variable, exponent) in monomial.powers() {
        out.push(b'*');
        out.extend_from_slice(ring.variables[variable as usize].as_bytes());
        if exponent > 1 {
            out.push(b'^');
            out.extend_from_slice(itoa::Buffer::new().format(exponent).as_bytes());
        }
    }
}

impl Ring {
    /// A polynomial or vector of this ring, in canonical form.
    ///
    /// # Panics
    /// When it is printed, if `f` has a variable that this ring lacks.
    pub fn display<'a>(&'a self, f: &'a Polynomial) -> impl fmt::Display + 'a {
        fmt::from_fn(move |sink| {
            let mut printer = Printer::new(self, sink);
            printer.single(f)?;
            printer.flush()
        })
    }

    /// A monomial of this ring. In a module it is a vector; print a multiplier with [`scalars`](Self::scalars).
    ///
    /// # Panics
    /// When it is printed, if `monomial` has a variable that this ring lacks.
    pub fn display_monomial<'a>(&'a self, monomial: &'a Monomial) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| {
            write!(f, "{}", self.display(&Polynomial::term(Coefficient::ONE, monomial.clone())))
        })
    }
}

/// The file format. An empty list is written as one zero.
impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer::new(&self.ring, f);
        write!(printer, "{}", self.ring)?;
        printer.polynomial(self.polynomials.first().unwrap_or(&Polynomial::zero()))?;
        for polynomial in self.polynomials.iter().skip(1) {
            printer.write_str(",\n")?;
            printer.polynomial(polynomial)?;
        }
        printer.write_str("\n")?;
        printer.flush()
    }
}

/// The file format, after a comment if the basis is not complete, or is probabilistic over Q. Modulo p the text does
/// not show whether random choices were made, as that may depend on the number of threads.
impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.certainty == Certainty::Probabilistic && !matches!(self.system.ring.domain, Domain::Prime(_))
        {
            writeln!(f, "# probabilistic: confirmed by random tests, not proved")?;
        }
        if self.extent != Extent::Complete {
            writeln!(f, "# {}", self.describe_extent())?;
        }
        self.system.fmt(f)
    }
}

/// How far the result is complete, in a few words.
impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(true))
    }
}

/// The comment line that marks an incomplete result; nothing for a complete one.
pub(super) fn comment(extent: Extent) -> String {
    if extent == Extent::Complete { String::new() } else { format!("# {extent}\n") }
}
