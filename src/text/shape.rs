//! The shape of a list, as far as its tokens show it: what surrounds it, and what separates its members.
//!
//! Commas separate the members, and then a member may span lines. Without commas, each line is a member. A text
//! that could be read both ways is refused.

use super::lexer::{Lexer, Token};
use crate::system::{Error, Result, Ring};

/// Passes over the `I =` of `I = ideal(…)` or `I = […]`, which cannot be an equation.
pub(super) fn skip_label(lexer: &mut Lexer) {
    let mut value = lexer.clone();
    value.advance();
    let is_label = lexer.token == Token::Name && value.eat('=');
    let is_ideal = matches!(value.slice(), "ideal" | "Ideal") && value.peek_token() == Token::Symbol('(');
    if is_label && (is_ideal || value.is('[') || value.is('{')) {
        *lexer = value;
    }
}

/// Passes over what opens a list, such as `[`, `(` or `ideal([`, and returns what must close it, innermost first.
pub(super) fn open(lexer: &mut Lexer, ring: &Ring) -> Vec<char> {
    skip_label(lexer);
    let mut closers = Vec::new();
    let is_variable = ring.variables.iter().any(|name| name == lexer.slice());
    let opens = matches!(lexer.peek_token(), Token::Symbol('(' | '[' | '{'));
    if matches!(lexer.slice(), "ideal" | "Ideal") && opens && !is_variable {
        lexer.advance();
        if lexer.eat('(') {
            closers.push(')');
        }
    }
    let closer = match lexer.token {
        Token::Symbol('{') => '}',
        Token::Symbol('<') => '>',
        Token::Symbol('[')
            if ring.module.is_none() || matches!(lexer.peek_token(), Token::Symbol('[' | ']')) =>
        {
            ']'
        }
        Token::Symbol('(') if lexer.bracket_has_comma() == Some(true) => ')',
        _ => return closers,
    };
    lexer.advance();
    closers.insert(0, closer);
    closers
}

/// Whether line ends separate the members.
///
/// A line that begins with `-` may continue the one before. It begins a member only if the other lines show that
/// members neither need commas nor span lines.
pub(super) fn is_by_line(mut lexer: Lexer) -> Result<bool> {
    let mut depth = 0usize;
    let mut separated = false;
    let mut continued = false;
    let mut closed = false;
    let mut doubt = None;
    while lexer.token != Token::End {
        let complete = lexer.ends_operand();
        let comma = depth == 0 && lexer.is(',');
        match lexer.token {
            Token::Symbol('(' | '[' | '{') => depth += 1,
            Token::Symbol(')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        lexer.advance();
        if comma && lexer.token != Token::End {
            return Ok(false);
        }
        closed |= comma;
        if depth == 0 && lexer.on_new_line && lexer.token != Token::End {
            if complete && lexer.is('-') {
                doubt.get_or_insert_with(|| lexer.clone());
            } else if complete && lexer.begins_operand() {
                separated = true;
            } else if !matches!(lexer.token, Token::Symbol(')' | ']' | '}' | '>' | ',')) {
                continued = true;
            }
        }
    }
    match doubt {
        Some(line) if separated == (continued || closed) => Err(line
            .error("this line may continue the polynomial above, or begin another")
            .help("end each polynomial with a comma")),
        _ => Ok(separated),
    }
}

/// The length of the first vector, which sets the rank of a module.
pub(super) fn first_length(mut lexer: Lexer) -> Option<usize> {
    let mut length = None;
    loop {
        match lexer.token {
            Token::Symbol('[') => length = Some(1),
            Token::Symbol(',') => length = length.map(|length| length + 1),
            Token::Symbol(']') | Token::End => return length,
            _ => {}
        }
        lexer.advance();
    }
}

/// `x-1,5*y` is two generators to msolve, and one where decimals have a comma. It is refused if semicolons separate
/// members too, as they do there. If `is_strict`, it is also refused after a needless zero, and in a list of several
/// lines, unless brackets show that a program wrote it. `lexer` is inside those brackets.
pub(super) fn refuse_decimal_commas(mut lexer: Lexer, is_strict: bool, closers: &[char]) -> Result<()> {
    let members = &lexer.text[lexer.start..lexer.end + lexer.rest().len()];
    let is_digit = |at: usize| members.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    let is_tight = |(at, _): (usize, &str)| at > 0 && is_digit(at - 1) && is_digit(at + 1);
    if !(is_strict || members.contains(';')) || !members.match_indices(',').any(is_tight) {
        return Ok(());
    }
    let mut depth = 0usize;
    let mut before = Token::End;
    let mut is_suspect = false;
    let mut comma = None;
    while lexer.token != Token::End {
        is_suspect |= is_strict && closers.is_empty() && lexer.on_new_line && before != Token::End;
        match (lexer.token, lexer.rest().as_bytes()) {
            (Token::Symbol('(' | '['), _) => depth += 1,
            (Token::Symbol(')' | ']'), _) => depth = depth.saturating_sub(1),
            // One at the very end separates nothing.
            (Token::Symbol(','), _) => is_suspect |= lexer.slice() == ";" && lexer.peek_token() != Token::End,
            (Token::Number, [b',', next @ b'0'..=b'9', ..]) if depth == 0 && before != Token::Symbol('^') => {
                let listed_zeros = *next == b'0' && matches!(before, Token::End | Token::Symbol(','));
                is_suspect |= is_strict && closers != [']'] && lexer.slice() == "0" && !listed_zeros;
                comma.get_or_insert(lexer.end);
            }
            _ => {}
        }
        before = lexer.token;
        lexer.advance();
    }
    match comma.filter(|_| is_suspect) {
        Some(comma) => Err(Error::input("this comma may be part of a number, or may end a polynomial")
            .at(lexer.text, comma)
            .help("write numbers as `1234.5`, and put a space after a comma between polynomials")),
        None => Ok(()),
    }
}
