//! The canonical form in text: decreasing terms, no `1*`, `^1` or leading `+`, vectors in full.
//!
//! A basis has few monomials and many terms, so each monomial of a shared table is spelled once, and the text
//! leaves in large pieces.

use std::fmt::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::digits::{Decimals, word_digits};
use super::turns::write_in_turn;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{
    Basis, Certainty, Coefficient, Coefficients, Extent, Fractions, Monomial, MonomialTable, Polynomial,
    Problem, Ring, System,
};

/// The bytes that gather before they are passed on. They stay within the second-level cache.
const CHUNK: usize = 1 << 17;
/// A monomial up to this length is copied as one block of fixed size.
const BLOCK: usize = 48;
/// The block of a coefficient, which has at most 10 digits.
const DIGITS: usize = 16;
/// The bytes of terms that are appended at a time.
const LINE: usize = 1024;

/// The text of the monomials of one table, each with a `*` before every factor.
struct Spellings {
    /// Keeps the address of the table from being reused.
    _table: MonomialTable,
    /// Where each begins in `bytes`; 0 until the monomial is first met.
    starts: Vec<usize>,
    /// Each text comes after its length, and `BLOCK` spare bytes after the last.
    bytes: Vec<u8>,
}

impl Spellings {
    fn of<'t>(tables: &'t mut FxHashMap<*const Monomial, Spellings>, f: &Polynomial) -> &'t mut Spellings {
        tables.entry(f.table.as_ptr()).or_insert_with(|| Spellings {
            _table: f.table.clone(),
            starts: vec![0; f.table.len()],
            bytes: vec![0; BLOCK],
        })
    }

    #[inline(always)]
    fn get(&mut self, ring: &Ring, f: &Polynomial, place: u32) -> (&[u8], usize) {
        if self.starts[place as usize] == 0 {
            self.starts[place as usize] = self.spell(ring, &f.table[place as usize]);
        }
        let (before, text) = self.bytes.split_at(self.starts[place as usize]);
        (text, before.last_chunk().map_or(0, |&length| u32::from_ne_bytes(length) as usize))
    }

    /// Appends a monomial, and returns where it begins.
    fn spell(&mut self, ring: &Ring, monomial: &Monomial) -> usize {
        let start = self.bytes.len() - BLOCK + size_of::<u32>();
        self.bytes.truncate(start);
        push_factors(&mut self.bytes, ring, monomial);
        let length = (self.bytes.len() - start) as u32;
        self.bytes[start - size_of::<u32>()..start].copy_from_slice(&length.to_ne_bytes());
        self.bytes.extend_from_slice(&[0; BLOCK]);
        start
    }
}

/// Writes many polynomials of one ring. What is written between them goes through [`fmt::Write`].
pub(super) struct Printer<'a> {
    ring: &'a Ring,
    sink: &'a mut dyn Write,
    out: Vec<u8>,
    tables: FxHashMap<*const Monomial, Spellings>,
    decimals: Decimals,
    /// Whether a vector is a sum of terms with `gen(i)`.
    sparse: bool,
}

impl Write for Printer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.out.extend_from_slice(text.as_bytes());
        if self.out.len() >= CHUNK { self.flush() } else { Ok(()) }
    }
}

impl<'a> Printer<'a> {
    pub fn new(ring: &'a Ring, sink: &'a mut dyn Write) -> Printer<'a> {
        Printer {
            ring,
            sink,
            out: Vec::new(),
            tables: Default::default(),
            decimals: Decimals::default(),
            sparse: false,
        }
    }

    /// A printer that writes vectors sparsely if `sink` has the flag of `{:#}`.
    fn like(ring: &'a Ring, sink: &'a mut fmt::Formatter<'_>) -> Printer<'a> {
        let sparse = sink.alternate();
        Printer { sparse, ..Printer::new(ring, sink) }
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
        let spellings = Spellings::of(&mut self.tables, f);
        // Terms gather where no length needs keeping, and each is written in blocks of fixed size.
        let mut line = [0; LINE + DIGITS + BLOCK];
        let mut end = 0;
        for (&word, &place) in words.iter().zip(&f.support) {
            let (factors, length) = spellings.get(self.ring, f, place);
            let is_plain = word > 1 && length <= BLOCK;
            if end > LINE || !is_plain {
                self.out.extend_from_slice(&line[..std::mem::take(&mut end)]);
            }
            if is_plain {
                let (digits, count) = word_digits(word);
                line[end..][..DIGITS].copy_from_slice(&digits.to_le_bytes());
                line[end + count..][..BLOCK].copy_from_slice(&factors[..BLOCK]);
                end += count + length;
            } else if word == 1 && length > 0 {
                self.out.extend_from_slice(&factors[1..length]);
            } else {
                self.out.extend_from_slice(itoa::Buffer::new().format(word).as_bytes());
                self.out.extend_from_slice(&factors[..length]);
            }
            line[end] = b'+';
            end += 1;
        }
        self.out.extend_from_slice(&line[..end - 1]);
    }

    fn fractions(&mut self, f: &Polynomial, fractions: &Fractions) {
        let spellings = Spellings::of(&mut self.tables, f);
        let out = &mut self.out;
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
        let rank = self.ring.rank();
        if f.monomials().any(|monomial| monomial.component() as usize >= rank)
            || self.sparse && self.ring.module.is_some()
        {
            return self.sparse_vector(f);
        } else if self.ring.module.is_none() {
            return self.sum(f.terms());
        }
        let mut terms = f.terms().collect_vec();
        terms.sort_on(|term| term.1.component());
        let mut terms = terms.into_iter().peekable();
        for component in 0..rank as u32 {
            self.write_str(if component == 0 { "[" } else { "," })?;
            self.sum(std::iter::from_fn(|| terms.next_if(|term| term.1.component() == component)))?;
        }
        self.write_str("]")
    }

    /// A sum such as `x*gen(3)-gen(1)`, by decreasing term. It takes no time for the components that are zero.
    fn sparse_vector(&mut self, f: &Polynomial) -> fmt::Result {
        for (place, (coefficient, monomial)) in f.terms().enumerate() {
            let is_sum = !coefficient.is_number() && coefficient.to_polynomial().term_count() > 1;
            if is_sum && monomial.is_one() {
                self.write_str(if place == 0 { "(" } else { "+(" })?;
                self.term(self.ring, true, &coefficient, &[(self.ring, monomial)]);
                self.write_str(")*")?;
            } else {
                self.term(self.ring, place == 0, &coefficient, &[(self.ring, monomial)]);
                if monomial.is_one() && matches!(coefficient.to_i64(), Some(1 | -1)) {
                    self.out.pop();
                } else {
                    self.out.push(b'*');
                }
            }
            write!(self, "gen({})", u64::from(monomial.component()) + 1)?;
        }
        self.write_str(if f.is_zero() { "0" } else { "" })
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
        if !coefficient.is_number() {
            let nameless = || Ring { variables: Arc::default(), ..ring.clone() };
            let inner = if let Some(inner) = ring.domain.parameters() { inner } else { &nameless() };
            if let Some(parts) = coefficient.as_fraction() {
                return self.fractional_term(inner, first, parts, monomials[0]);
            }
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

    /// `(a+1)/(b-2)*x`. Only a sum is put in parentheses above the line, and all but a power below it.
    fn fractional_term(
        &mut self,
        inner: &Ring,
        first: bool,
        parts: &[Polynomial; 2],
        outer: (&Ring, &Monomial),
    ) {
        let [numerator, denominator] = parts;
        let is_power = denominator.as_monomial().is_some_and(|m| m.powers().len() == 1);
        let mut part = |f: &Polynomial, opening: &[u8], is_grouped: bool, first: bool| {
            self.out.extend_from_slice(opening);
            self.out.extend(is_grouped.then_some(b'('));
            for (index, (coefficient, monomial)) in f.terms().enumerate() {
                self.term(inner, index == 0 && first, &coefficient, &[(inner, monomial)]);
            }
            self.out.extend(is_grouped.then_some(b')'));
        };
        let is_sum = numerator.term_count() > 1;
        part(numerator, if is_sum && !first { b"+" } else { b"" }, is_sum, first || is_sum);
        part(denominator, b"/", !is_power, true);
        push_factors(&mut self.out, outer.0, outer.1);
    }

    fn magnitude(&mut self, number: &Coefficient) {
        let Some(big) = number.as_big() else {
            let small = number.to_i64().unwrap_or(0).unsigned_abs();
            return self.out.extend_from_slice(itoa::Buffer::new().format(small).as_bytes());
        };
        let above = big.numer().magnitude().to_u64_digits();
        let below = big.denom().magnitude().to_u64_digits();
        self.decimals.push_fraction(&mut self.out, &above, &below);
    }
}

fn push_factors(out: &mut Vec<u8>, ring: &Ring, monomial: &Monomial) {
    for &(variable, exponent) in monomial.powers() {
        out.push(b'*');
        match ring.variables.get(variable as usize) {
            Some(name) => out.extend_from_slice(name.as_bytes()),
            None => out.extend_from_slice(format!("?{variable}").as_bytes()),
        }
        if exponent > 1 {
            out.push(b'^');
            out.extend_from_slice(itoa::Buffer::new().format(exponent).as_bytes());
        }
    }
}

impl Ring {
    /// A polynomial or vector of this ring, in canonical form. With `{:#}` a vector is sparse: `x*gen(3)+gen(1)`.
    ///
    /// A variable that this ring lacks is shown by its place, as `?7`, which no reader accepts.
    pub fn display<'a>(&'a self, f: &'a Polynomial) -> impl fmt::Display + 'a {
        fmt::from_fn(move |sink| {
            let mut printer = Printer::like(self, sink);
            printer.single(f)?;
            printer.flush()
        })
    }

    /// A monomial of this ring. In a module it is a vector; print a multiplier with [`scalars`](Self::scalars).
    pub fn display_monomial<'a>(&'a self, monomial: &'a Monomial) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| {
            fmt::Display::fmt(&self.display(&Polynomial::term(Coefficient::ONE, monomial.clone())), f)
        })
    }
}

fn write_file(
    f: &mut fmt::Formatter<'_>,
    system: &System,
    inequations: &[Polynomial],
    threads: usize,
) -> fmt::Result {
    fmt::Display::fmt(&system.ring, f)?;
    let sparse = f.alternate();
    let zero = [Polynomial::zero()];
    let polynomials = if system.polynomials.is_empty() { &zero[..] } else { &system.polynomials };
    let pieces = pieces(polynomials);
    write_in_turn(f, pieces.len(), threads, &|sink, numbers| {
        let mut printer = Printer { sparse, ..Printer::new(&system.ring, sink) };
        for number in numbers {
            for place in pieces[number].clone() {
                printer.write_str(if place == 0 { "" } else { ",\n" })?;
                printer.polynomial(&polynomials[place])?;
            }
            printer.flush()?;
        }
        Ok(())
    })?;
    let mut printer = Printer::like(&system.ring, f);
    for polynomial in inequations {
        printer.write_str(",\n")?;
        printer.polynomial(polynomial)?;
        printer.write_str(" != 0")?;
    }
    printer.write_str("\n")?;
    printer.flush()
}

/// Ranges of polynomials that each give a few chunks of text.
fn pieces(polynomials: &[Polynomial]) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut bytes = 0;
    for (end, f) in (1..).zip(polynomials) {
        bytes += f.term_count() * if matches!(f.coefficients, Coefficients::Words(_)) { 32 } else { 512 };
        if bytes >= 2 * CHUNK || end == polynomials.len() {
            pieces.push(std::mem::replace(&mut start, end)..end);
            bytes = 0;
        }
    }
    pieces
}

/// The file format. An empty list is written as one zero. With `{:#}` vectors are sparse.
impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_file(f, self, &[], 1)
    }
}

/// The file format, with `f != 0` for each inequation.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_file(f, &self.equations, &self.inequations, 1)
    }
}

/// The file format, after a comment if the basis is not complete, or is probabilistic. In a finite field the text does
/// not show whether random choices were made, as that may depend on the number of threads.
impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_in_parallel(1).fmt(f)
    }
}

impl Basis {
    /// The text of [`Display`](fmt::Display), made by up to so many threads.
    pub fn display_in_parallel(&self, threads: usize) -> impl fmt::Display + '_ {
        fmt::from_fn(move |f| {
            if self.certainty == Certainty::Probabilistic && !self.system.ring.domain.is_finite_field() {
                writeln!(f, "# probabilistic: confirmed by random tests, not proved")?;
            }
            if self.extent != Extent::Complete {
                writeln!(f, "# {}", self.describe_extent())?;
            }
            write_file(f, &self.system, &[], threads)
        })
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
