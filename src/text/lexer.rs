//! Tokens. Blanks and comments are skipped, and each typographic form of an operator becomes the plain one.

use std::ops::Range;

use super::source::{is_blank, is_line_end, quote};
use crate::system::{Error, Result};

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// Digits, perhaps with a decimal point.
    Number,
    Name,
    /// Raised digits.
    Superscript,
    /// Any other character. `**` is `^`, `//` is `/`, `==` is `=`, `!=` is `≠`, and `;` is `,`.
    Symbol(char),
    End,
}

/// A cursor over part of a text. Offsets refer to the whole text, so that errors can show their line.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    pub text: &'a str,
    limit: usize,
    pub token: Token,
    pub start: usize,
    pub end: usize,
    /// Where the token before this one ended.
    pub previous_end: usize,
    /// Whether a line ended since then.
    pub on_new_line: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, range: Range<usize>) -> Lexer<'a> {
        let Range { start, end: limit } = range;
        let mut lexer =
            Lexer { text, limit, token: Token::End, start, end: start, previous_end: 0, on_new_line: false };
        lexer.advance();
        lexer
    }

    pub fn slice(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// The text after this token.
    pub fn rest(&self) -> &'a str {
        &self.text[self.end..self.limit]
    }

    /// The token after this one.
    pub fn peek_token(&self) -> Token {
        let mut next = self.clone();
        next.advance();
        next.token
    }

    /// This name with the indices in parentheses that follow it, as in `x(1)` and `x(1,2)(3)`.
    pub fn with_indices(&self) -> &'a str {
        let mut rest = self.rest();
        while let Some(inside) =
            rest.strip_prefix('(').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        {
            let after = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
            let Some(after) = after.strip_prefix(')') else { break };
            rest = after.trim_start_matches('\'');
        }
        &self.text[self.start..self.limit - rest.len()]
    }

    /// Whether a comma stands directly inside the bracket at this token; `None` if it is never closed.
    pub fn bracket_has_comma(&self) -> Option<bool> {
        let mut lexer = self.clone();
        let mut depth = 0;
        let mut has_comma = false;
        loop {
            match lexer.token {
                Token::Symbol('(' | '[' | '{') => depth += 1,
                Token::Symbol(')' | ']' | '}') if depth <= 1 => {
                    return Some(has_comma);
                }
                Token::Symbol(')' | ']' | '}') => depth -= 1,
                Token::Symbol(',') => has_comma |= depth == 1,
                Token::End => return None,
                _ => {}
            }
            lexer.advance();
        }
    }

    pub fn is(&self, symbol: char) -> bool {
        self.token == Token::Symbol(symbol)
    }

    /// Passes over `symbol`, if it is next.
    pub fn eat(&mut self, symbol: char) -> bool {
        let found = self.is(symbol);
        if found {
            self.advance();
        }
        found
    }

    /// Passes over `symbol`, which must be next.
    pub fn require(&mut self, symbol: char) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    pub fn begins_operand(&self) -> bool {
        matches!(self.token, Token::Number | Token::Name | Token::Symbol('(' | '['))
    }

    pub fn ends_operand(&self) -> bool {
        matches!(
            self.token,
            Token::Number | Token::Name | Token::Superscript | Token::Symbol(')' | ']' | '}')
        )
    }

    /// Bad input at this token. The end of the input is shown just after the last token.
    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::input(cause)
            .at(self.text, if self.token == Token::End { self.previous_end } else { self.start })
    }

    pub fn expected(&self, what: &str) -> Error {
        match self.token {
            Token::End => self.error(format!("expected {what}, but nothing follows")),
            Token::Symbol('<' | '>' | '≤' | '≥') => self
                .error(format!("expected {what}, found {}", quote(self.slice())))
                .help("inequalities are not supported; only `=` and `!=` are"),
            Token::Symbol('√') => {
                self.error("a root cannot stand in a polynomial").help("take a new variable for it")
            }
            Token::Symbol('/' | '%') if self.slice() != "/" => self
                .error(format!("expected {what}, found {}", quote(self.slice())))
                .help("comments begin with `#`"),
            Token::Symbol(c) if !c.is_ascii_graphic() && c != '≠' => {
                self.error(format!("expected {what}, found the character U+{:04X}", u32::from(c)))
            }
            _ => self.error(format!("expected {what}, found {}", quote(self.slice()))),
        }
    }

    /// Takes the first `length` bytes from the start of this token as one token, and goes on after them.
    pub fn advance_by(&mut self, length: usize) {
        self.end = self.start + length;
        self.advance();
    }

    pub fn advance(&mut self) {
        self.previous_end = self.end;
        self.on_new_line = false;
        self.token = loop {
            self.start = self.end;
            let Some(first) = self.peek() else { break Token::End };
            self.end += first.len_utf8();
            break match first {
                '0'..='9' => self.number(),
                'a'..='z' | 'A'..='Z' | '_' => self.name(),
                '*' if self.take('*') => Token::Symbol('^'),
                '/' if self.take('/') => Token::Symbol('/'),
                '+' | '-' | '*' | '^' | '/' | '(' | ')' | ',' => Token::Symbol(first),
                _ if is_line_end(first) => {
                    self.on_new_line = true;
                    continue;
                }
                '#' => {
                    self.take_while(|c| !is_line_end(c));
                    continue;
                }
                '.' if self.take_while(|c| c.is_ascii_digit()) => Token::Number,
                '=' if self.take('=') => Token::Symbol('='),
                '!' if self.take('=') => Token::Symbol('≠'),
                '<' if self.take('>') => Token::Symbol('≠'),
                '⟨' => Token::Symbol('<'),
                '⟩' => Token::Symbol('>'),
                ';' => Token::Symbol(','),
                '−' | '–' | '‐' | '‑' => Token::Symbol('-'),
                '·' | '×' | '⋅' | '∗' => Token::Symbol('*'),
                _ if is_blank(first) => continue,
                _ if SUPERSCRIPTS.contains(&first) => {
                    self.take_while(|c| SUPERSCRIPTS.contains(&c));
                    Token::Superscript
                }
                _ if first.is_alphabetic() => self.name(),
                _ => Token::Symbol(first),
            };
        };
    }

    fn number(&mut self) -> Token {
        self.take_while(|c| c.is_ascii_digit());
        if self.take('.') {
            self.take_while(|c| c.is_ascii_digit());
        }
        Token::Number
    }

    fn name(&mut self) -> Token {
        self.take_while(|c| c.is_alphanumeric() && (c.is_ascii() || !SUPERSCRIPTS.contains(&c)) || c == '_');
        loop {
            let stem = self.end;
            if !(self.take('[') && self.take_while(|c| c.is_ascii_digit() || c == ',') && self.take(']')) {
                self.end = stem;
                break;
            }
        }
        self.take_while(|c| c == '\'');
        Token::Name
    }

    #[inline]
    fn peek(&self) -> Option<char> {
        let byte = *self.text.as_bytes().get(self.end).filter(|_| self.end < self.limit)?;
        if byte.is_ascii() { Some(char::from(byte)) } else { self.peek_wide() }
    }

    #[cold]
    fn peek_wide(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn take(&mut self, ascii: char) -> bool {
        let found = self.peek() == Some(ascii);
        self.end += usize::from(found);
        found
    }

    /// Whether anything was taken.
    #[inline]
    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> bool {
        let from = self.end;
        while let Some(c) = self.peek().filter(|&c| wanted(c)) {
            self.end += c.len_utf8();
        }
        self.end > from
    }
}
