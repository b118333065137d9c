//! A whole file: the header, then the generators.

use std::str::FromStr;

use super::header::{self, Header};
use super::lexer::{Lexer, Token};
use super::list::read_list;
use super::source::{self, quote};
use crate::system::{Algebra, Error, Result, Ring, System};

/// Reads a system from the bytes of a file.
///
/// # Errors
/// If the text is malformed, could be read in two ways, or passes a limit of reading.
pub fn read_system(bytes: &[u8]) -> Result<System> {
    source::decode(bytes)?.parse()
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<System> {
        let Header { mut ring, end, explicit } = header::read(text)?;
        let body = Lexer::new(text, end..text.len());
        if body.token == Token::End {
            return Err(body
                .error("no generators follow the line of coefficients")
                .help("write `0` for the zero ideal"));
        }
        if !explicit {
            refuse_doubtful_names(&ring, body.clone())?;
        }
        refuse_decimal_commas(body.clone())?;
        if matches!(ring.algebra, Algebra::Differential(_)) {
            ring = with_derivatives(ring, body)?;
        }
        let polynomials = read_list(&ring, text, end..text.len(), Default::default())?;
        Ok(System { ring, polynomials })
    }
}

/// With variables `x`, `y` and `xy`, the name `xy` is in doubt unless the text multiplies variables with `*`.
fn refuse_doubtful_names(ring: &Ring, mut lexer: Lexer) -> Result<()> {
    let doubtful: rustc_hash::FxHashMap<_, _> = header::doubtful_names(ring).into_iter().collect();
    let (mut doubt, mut after_variable, mut after_star) = (None, false, false);
    while !doubtful.is_empty() && lexer.token != Token::End {
        if lexer.token == Token::Name && after_variable && after_star {
            return Ok(());
        } else if let (None, Some(product)) = (&doubt, doubtful.get(lexer.slice())) {
            doubt = Some((lexer.clone(), product));
        }
        after_star = lexer.is('*');
        after_variable = match lexer.token {
            Token::Name => true,
            Token::Symbol(symbol) => after_variable && "*^".contains(symbol),
            _ => after_variable,
        };
        lexer.advance();
    }
    doubt.map_or(Ok(()), |(name, product)| {
        let cause = format!("{} is ambiguous: it may be one variable, or `{product}`", quote(name.slice()));
        Err(name.error(cause).help("rename the variable, or add the header `products: explicit`"))
    })
}

/// `x-1,5*y` is two generators to msolve, and one where decimals have a comma. It passes only if the list is on one
/// line and the number before the comma is no needless zero.
fn refuse_decimal_commas(mut lexer: Lexer) -> Result<()> {
    let bytes = &lexer.text.as_bytes()[lexer.start..];
    let tight = |(at, _): (usize, &str)| {
        at > 0 && bytes[at - 1].is_ascii_digit() && bytes.get(at + 1).is_some_and(u8::is_ascii_digit)
    };
    if !lexer.text[lexer.start..].match_indices(',').any(tight) {
        return Ok(());
    }
    let (mut depth, mut before, mut several_lines, mut doubt) = (0usize, Token::End, false, None);
    while lexer.token != Token::End {
        several_lines |= lexer.on_new_line && before != Token::End;
        match (lexer.token, lexer.rest().as_bytes()) {
            (Token::Symbol('(' | '['), _) => depth += 1,
            (Token::Symbol(')' | ']'), _) => depth = depth.saturating_sub(1),
            (Token::Number, [b',', next @ b'0'..=b'9', ..]) if depth == 0 && before != Token::Symbol('^') => {
                let listed_zeros = *next == b'0' && matches!(before, Token::End | Token::Symbol(','));
                several_lines |= lexer.slice() == "0" && !listed_zeros;
                doubt.get_or_insert(lexer.end);
            }
            _ => {}
        }
        before = lexer.token;
        lexer.advance();
    }
    match doubt.filter(|_| several_lines) {
        Some(comma) => Err(Error::input("this comma may be part of a number, or may end a polynomial")
            .at(lexer.text, comma)
            .help("write numbers as `1234.5`, and put a space after a comma between polynomials")),
        None => Ok(()),
    }
}

/// The ring with all derivatives up to the highest order that occurs without being declared.
fn with_derivatives(ring: Ring, mut lexer: Lexer) -> Result<Ring> {
    let declared: rustc_hash::FxHashSet<&str> = ring.variables.iter().map(String::as_str).collect();
    let (mut bound, mut place) = (0, 0);
    while lexer.token != Token::End {
        let name = lexer.slice();
        let order = name.len() - name.trim_end_matches('\'').len();
        if lexer.token == Token::Name && order > bound && !declared.contains(name) {
            (bound, place) = (order, lexer.start);
        }
        lexer.advance();
    }
    let jets = ring.jets(bound).and_then(|jets| jets.with_algebra(ring.algebra.clone()));
    jets.map_err(|error| error.at(lexer.text, place))
}
