//! What SymPy prints after the expression of a `Poly`.

use super::joined::Variables;
use super::lexer::{Lexer, Token};
use super::source::{is_blank, quote};
use crate::system::{Domain, Result};

/// Passes over the `, x, y, domain='QQ')` that ends a `Poly`, and holds it against the ring. `ZZ` and `QQ` fit any
/// coefficients, since SymPy infers them; a modulus must be the ring's.
pub(super) fn end_of_poly(lexer: &mut Lexer, variables: &Variables, domain: &Domain) -> Result<()> {
    while lexer.eat(',') && !lexer.is(')') {
        if lexer.peek_token() == Token::Symbol('=') {
            option(lexer, domain)?;
        } else if variables.place(lexer.slice()).is_some() {
            lexer.advance();
        } else {
            return Err(lexer.expected("a variable of the ring, or an option of `Poly`"));
        }
    }
    if lexer.eat(')') { Ok(()) } else { Err(lexer.expected("an operator or `)`")) }
}

/// The length of `=value` at the start of `rest`, up to the comma or the parenthesis that ends it.
pub(super) fn option_length(rest: &str) -> usize {
    let mut depth = 0usize;
    for (place, c) in rest.char_indices() {
        match c {
            ',' | ')' if depth == 0 => return place,
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    rest.len()
}

fn option(lexer: &mut Lexer, domain: &Domain) -> Result<()> {
    let key = lexer.slice();
    let length = option_length(lexer.rest());
    let value = lexer.rest()[..length].replace(|c| is_blank(c) || "='\"".contains(c), "");
    // Parameters of a polynomial ring change nothing.
    let numbers = value.split('[').next().unwrap_or(&value);
    let field =
        numbers.strip_prefix("GF(").or(numbers.strip_prefix("FF(")).and_then(|rest| rest.strip_suffix(')'));
    let modulus = match (key, field) {
        ("modulus", _) => Some(numbers),
        ("domain", Some(modulus)) => Some(modulus),
        ("domain", None) if matches!(numbers, "ZZ" | "QQ" | "RR") => None,
        _ => {
            return Err(
                lexer.error(format!("{} is not supported in a `Poly`", quote(&format!("{key}={value}"))))
            );
        }
    };
    if let Some(modulus) = modulus.filter(|modulus| *modulus != domain.to_string()) {
        let cause = format!("this `Poly` is modulo {}, but the coefficients are `{domain}`", quote(modulus));
        return Err(lexer.error(cause).help("give the same prime as the coefficients, with --coefficients"));
    }
    lexer.advance_by(key.len() + length);
    Ok(())
}
