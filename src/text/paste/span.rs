//! Pieces of a script that know their place. A span never begins or ends with a blank.

use std::ops::Range;

use crate::system::Error;
use crate::system::collecting::Collect;
use crate::text::source::{self, is_line_end};

#[derive(Clone, Copy)]
pub(super) struct Span<'a> {
    pub text: &'a str,
    start: usize,
    end: usize,
}

fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The length of the string that opens `rest`, with its quotes. One that its line does not close is no string.
pub(super) fn string_length(rest: &str, before: Option<char>) -> Option<usize> {
    // After a name, `'` is a prime.
    let quote =
        rest.chars().next().filter(|&c| c == '"' || c == '\'' && !before.is_some_and(is_name_character))?;
    let inside = rest[1..].find(|c| c == quote || is_line_end(c))?;
    rest[1 + inside..].starts_with(quote).then_some(inside + 2)
}

impl<'a> Span<'a> {
    pub fn new(text: &'a str, range: Range<usize>) -> Span<'a> {
        let Range { start, end } = source::trim(text, range);
        Span { text, start, end }
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn as_str(self) -> &'a str {
        &self.text[self.start..self.end]
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub fn error(self, cause: impl Into<String>) -> Error {
        self.place(Error::input(cause))
    }

    pub fn place(self, error: Error) -> Error {
        error.at(self.text, self.start)
    }

    /// The part between two offsets from the start.
    pub fn part(self, from: usize, to: usize) -> Span<'a> {
        Span::new(self.text, self.start + from..self.start + to)
    }

    pub fn skip(self, length: usize) -> Span<'a> {
        self.part(length, self.end - self.start)
    }

    /// The name with which this begins, which may be empty, and the rest.
    pub fn word(self) -> (&'a str, Span<'a>) {
        let written = self.as_str();
        let length = written.find(|c| !is_name_character(c)).unwrap_or(written.len());
        (&written[..length], self.skip(length))
    }

    pub fn after_word(self, word: &str) -> Option<Span<'a>> {
        let (first, rest) = self.word();
        (first == word).then_some(rest)
    }

    pub fn after(self, sign: &str) -> Option<Span<'a>> {
        self.as_str().starts_with(sign).then(|| self.skip(sign.len()))
    }

    pub fn before(self, sign: &str) -> Option<Span<'a>> {
        self.as_str().strip_suffix(sign).map(|rest| self.part(0, rest.len()))
    }

    /// This, if it is one name.
    pub fn name(self) -> Option<&'a str> {
        let (word, rest) = self.word();
        (rest.is_empty() && word.starts_with(|c: char| !c.is_ascii_digit())).then_some(word)
    }

    /// The characters outside strings, each with its offset and the number of brackets around it. A bracket is not
    /// around itself.
    pub fn characters(self) -> impl Iterator<Item = (usize, char, usize)> + 'a {
        let written = self.as_str();
        let mut depth = 0usize;
        let mut resume = 0;
        written.char_indices().filter_map(move |(offset, c)| {
            if offset < resume {
                return None;
            } else if let Some(length) =
                string_length(&written[offset..], written[..offset].chars().next_back())
            {
                resume = offset + length;
                return None;
            }
            depth = depth.saturating_sub(usize::from(")]}".contains(c)));
            let around = depth;
            depth += usize::from("([{".contains(c));
            Some((offset, c, around))
        })
    }

    /// The names outside strings.
    pub fn words(self) -> Vec<&'a str> {
        let written = self.as_str();
        let begins = |&(offset, c, _): &(usize, char, usize)| {
            is_name_character(c) && !written[..offset].ends_with(is_name_character)
        };
        self.characters().filter(begins).map(|(offset, ..)| self.skip(offset).word().0).collect_vec()
    }

    /// The sides of the first `sign` that stands outside brackets and strings.
    pub fn split_once(self, sign: &str) -> Option<(Span<'a>, Span<'a>)> {
        let written = self.as_str();
        let (offset, ..) = self
            .characters()
            .find(|&(offset, _, depth)| depth == 0 && written[offset..].starts_with(sign))?;
        Some((self.part(0, offset), self.skip(offset + sign.len())))
    }

    /// The parts between the commas that stand outside brackets and strings.
    pub fn items(self) -> Vec<Span<'a>> {
        let mut items = Vec::new();
        let mut rest = self;
        while let Some((item, after)) = rest.split_once(",") {
            items.push(item);
            rest = after;
        }
        items.extend((!rest.is_empty()).then_some(rest));
        items
    }

    /// What stands before the bracket that ends this, and what that bracket holds.
    pub fn applied(self, open: char) -> Option<(Span<'a>, Span<'a>)> {
        let length = self.end - self.start;
        let mut outer = self.characters().filter(|&(.., depth)| depth == 0);
        let mut last_two = [outer.next()?, outer.next()?];
        outer.for_each(|next| last_two = [last_two[1], next]);
        let [(from, first, _), (to, last, _)] = last_two;
        let is_pair = first == open && matches!((first, last), ('(', ')') | ('[', ']') | ('{', '}'));
        (is_pair && to + 1 == length).then(|| (self.part(0, from), self.part(from + 1, to)))
    }

    /// What the bracket `open` holds, if it surrounds all of this.
    pub fn inside(self, open: char) -> Option<Span<'a>> {
        self.applied(open).filter(|(before, _)| before.is_empty()).map(|(_, inside)| inside)
    }

    /// This without one pair of brackets of any kind.
    pub fn unwrapped(self) -> Span<'a> {
        ['(', '[', '{'].into_iter().find_map(|open| self.inside(open)).unwrap_or(self)
    }

    /// The function and the arguments of `name(…)`.
    pub fn call(self) -> Option<(&'a str, Span<'a>)> {
        let (function, arguments) = self.applied('(')?;
        Some((function.name()?, arguments))
    }

    /// The contents, if this is one string.
    pub fn string(self) -> Option<Span<'a>> {
        let length = string_length(self.as_str(), None).filter(|&length| length == self.end - self.start)?;
        Some(self.part(1, length - 1))
    }
}
