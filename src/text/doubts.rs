//! Texts that parse, but that their writer may well have meant otherwise.

use super::header;
use super::lexer::{Lexer, Token};
use super::source::quote;
use crate::system::{Error, Result, Ring};

/// With variables `x`, `y` and `xy`, the name `xy` is in doubt unless the text multiplies variables with `*`.
pub(super) fn refuse_doubtful_names(ring: &Ring, mut lexer: Lexer) -> Result<()> {
    let doubtful: rustc_hash::FxHashMap<_, _> = header::doubtful_names(ring).into_iter().collect();
    let mut doubt = None;
    let mut after_variable = false;
    let mut after_star = false;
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
/// line, has no semicolons, and the number before the comma is no needless zero.
pub(super) fn refuse_decimal_commas(mut lexer: Lexer) -> Result<()> {
    let bytes = &lexer.text.as_bytes()[lexer.start..];
    let tight = |(at, _): (usize, &str)| {
        at > 0 && bytes[at - 1].is_ascii_digit() && bytes.get(at + 1).is_some_and(u8::is_ascii_digit)
    };
    if !lexer.text[lexer.start..].match_indices(',').any(tight) {
        return Ok(());
    }
    let mut depth = 0usize;
    let mut before = Token::End;
    let mut separated_otherwise = false;
    let mut doubt = None;
    while lexer.token != Token::End {
        separated_otherwise |= lexer.on_new_line && before != Token::End;
        // Where decimals have a comma, lists have semicolons. One at the very end separates nothing.
        separated_otherwise |= lexer.slice() == ";" && lexer.peek_token() != Token::End;
        match (lexer.token, lexer.rest().as_bytes()) {
            (Token::Symbol('(' | '['), _) => depth += 1,
            (Token::Symbol(')' | ']'), _) => depth = depth.saturating_sub(1),
            (Token::Number, [b',', next @ b'0'..=b'9', ..]) if depth == 0 && before != Token::Symbol('^') => {
                let listed_zeros = *next == b'0' && matches!(before, Token::End | Token::Symbol(','));
                separated_otherwise |= lexer.slice() == "0" && !listed_zeros;
                doubt.get_or_insert(lexer.end);
            }
            _ => {}
        }
        before = lexer.token;
        lexer.advance();
    }
    match doubt.filter(|_| separated_otherwise) {
        Some(comma) => Err(Error::input("this comma may be part of a number, or may end a polynomial")
            .at(lexer.text, comma)
            .help("write numbers as `1234.5`, and put a space after a comma between polynomials")),
        None => Ok(()),
    }
}
