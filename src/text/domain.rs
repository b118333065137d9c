//! The line of coefficients.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;

use super::lexer::{Lexer, Token};
use super::list::Reader;
use super::source::{self, quote};
use super::variables;
use crate::system::{Domain, Error, Prime, Result, Ring};

/// The numbers among the coefficients, as far as their spelling tells.
enum Numbers {
    Rationals,
    Integers,
    /// The place of the modulus.
    Residues(Range<usize>),
}

/// Whether `line` is spelt as a line of coefficients. Its modulus may still be composite.
pub(super) fn is_line(text: &str, line: Range<usize>) -> bool {
    spelling(text, line).is_some()
}

/// The numbers, and the place of the parameters.
fn spelling(text: &str, line: Range<usize>) -> Option<(Numbers, Option<Range<usize>>)> {
    let written = text[line.clone()].trim_end_matches(|c| c == ',' || c == ';' || source::is_blank(c));
    let end = line.start + written.len();
    let open = written.find('[').filter(|_| written.ends_with(']')).map(|open| line.start + open);
    let base = open.unwrap_or(end);
    let mut lexer = Lexer::new(text, line.start..base);
    let word = lexer.slice().to_uppercase();
    let start = lexer.start;
    lexer.advance();
    let residues = |from: usize| is_arithmetic(text, from..base).then_some(Numbers::Residues(from..base));
    let numbers = match word.as_str() {
        "0" | "QQ" | "Q" | "ℚ" if lexer.token == Token::End => Numbers::Rationals,
        "ZZ" | "Z" | "ℤ" if lexer.token == Token::End => Numbers::Integers,
        "ZZ" | "Z" | "ℤ" if lexer.is('/') => residues(lexer.end)?,
        "GF" if lexer.is('(') => residues(lexer.start)?,
        _ => residues(start)?,
    };
    Some((numbers, open.map(|open| open + 1..end - 1)))
}

/// Whether this is a whole number, perhaps given as `2^127-1`.
fn is_arithmetic(text: &str, range: Range<usize>) -> bool {
    let mut lexer = Lexer::new(text, range);
    if !lexer.begins_operand() {
        return false;
    }
    let mut after_number = false;
    loop {
        match lexer.token {
            Token::End => return true,
            Token::Number if !after_number && !lexer.slice().contains('.') => {}
            Token::Superscript | Token::Symbol('+' | '-' | '*' | '^' | '(' | ')' | '{' | '}') => {}
            _ => return false,
        }
        after_number = lexer.token == Token::Number;
        lexer.advance();
    }
}

pub(super) fn read(text: &str, line: Range<usize>) -> Result<Domain> {
    let at = |error: Error| error.at(text, line.start);
    let (numbers, parameters) =
        spelling(text, line.clone()).ok_or_else(|| at(unknown(&text[line.clone()])))?;
    let numbers = match numbers {
        Numbers::Rationals => Domain::Rationals,
        Numbers::Integers => Domain::Integers,
        Numbers::Residues(modulus) => prime_field(text, modulus).map_err(at)?,
    };
    match parameters {
        None => Ok(numbers),
        Some(range) => with_parameters(numbers, variables::read(text, range)?).map_err(at),
    }
}

fn unknown(written: &str) -> Error {
    let upper = written.to_uppercase().replace(source::is_blank, "");
    if ["RR", "CC", "REAL", "COMPLEX"].contains(&upper.as_str()) {
        return inexact();
    } else if upper.starts_with("QQ(")
        || upper.starts_with("GF(") && upper.contains(")(")
        || upper.contains("]/")
    {
        return no_fractions();
    }
    Error::input(format!("expected the line of coefficients, found {}", quote(written)))
        .help("after the variables, add a line with `0` for the rationals, a prime, `ZZ` or `QQ[t]`")
}

pub(super) fn inexact() -> Error {
    Error::input("floating-point coefficients are not supported")
        .help("use the rationals; decimals are exact there")
}

pub(super) fn no_fractions() -> Error {
    Error::input("fields of fractions and algebraic extensions are not supported")
        .help("make the parameters variables, or use polynomials in them, as in `QQ[t]`")
}

pub(super) fn with_parameters(numbers: Domain, parameters: Vec<String>) -> Result<Domain> {
    if !numbers.is_field() {
        return Err(Error::input("parameters need a field, as in `QQ[t]` or `GF(7)[t]`"));
    }
    Ok(Domain::Polynomials(Arc::new(Ring::new(parameters, numbers)?)))
}

/// The field of the modulus in `range`.
pub(super) fn prime_field(text: &str, range: Range<usize>) -> Result<Domain> {
    let range = source::trim(text, range);
    let at = |error: Error| error.at(text, range.start);
    if !is_arithmetic(text, range.clone()) {
        return Err(at(Error::input(format!("expected a prime, found {}", quote(&text[range.clone()])))));
    } else if range.len() as u64 > Prime::MAX_BITS {
        // Converting so many digits would take long.
        return Err(at(Error::input(format!("the modulus has more than {} bits", Prime::MAX_BITS))));
    }
    let integers = Ring::new(["x"], Domain::Integers)?;
    let value = Reader::new(&integers, &integers, range.len()).one(text, range.clone(), true)?;
    let value = value.leading_coefficient().to_integer().and_then(|value| BigUint::try_from(value).ok());
    let value = value.ok_or_else(|| at(Error::input("the modulus is negative")))?;
    Prime::new(value)
        .map(Domain::Prime)
        .map_err(|error| at(error).help("a finite field must have prime order"))
}

/// The line of coefficients.
impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Domain::Prime(p) => write!(f, "{p}"),
            Domain::Rationals => f.write_str("0"),
            Domain::Integers => f.write_str("ZZ"),
            Domain::Polynomials(inner) if inner.domain == Domain::Rationals => {
                write!(f, "QQ[{}]", inner.variables.join(","))
            }
            Domain::Polynomials(inner) => write!(f, "GF({})[{}]", inner.domain, inner.variables.join(",")),
        }
    }
}

/// From a line of coefficients, such as `0`, `32003`, `2^127-1`, `ZZ` or `GF(7)[t]`.
impl std::str::FromStr for Domain {
    type Err = Error;

    fn from_str(text: &str) -> Result<Domain> {
        read(text, source::trim(text, 0..text.len()))
    }
}
