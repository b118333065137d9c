//! Tokens. Blanks and comments are skipped, and each typographic form of an operator becomes the plain one.

use std::ops::Range;

use super::source::{is_blank, quote};
use crate::system::Error;

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// Digits, perhaps with a decimal point.
    Number,
    Name,
    /// Raised digits.
    Superscript,
    /// Any other character. `**` is `^`, `==` is `=`, and `;` is `,`.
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
            Token::Symbol(c) if !c.is_ascii_graphic() => {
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
        (self.previous_end, self.on_new_line) = (self.end, false);
        self.token = loop {
            self.start = self.end;
            let Some(first) = self.peek() else { break Token::End };
            self.end += first.len_utf8();
            break match first {
                '0'..='9' => self.number(),
                'a'..='z' | 'A'..='Z' | '_' => self.name(),
                '*' if self.take('*') => Token::Symbol('^'),
                '+' | '-' | '*' | '^' | '/' | '(' | ')' | ',' => Token::Symbol(first),
                '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                    self.on_new_line = true;
                    continue;
                }
                '#' => {
                    self.take_while(|c| c != '\n' && c != '\r');
                    continue;
                }
                '.' if self.take_while(|c| c.is_ascii_digit()) => Token::Number,
                '=' if self.take('=') => Token::Symbol('='),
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
