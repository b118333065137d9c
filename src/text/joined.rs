//! Names that spell a monomial without operators, such as `xy` and `x2y`.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::hint;
use super::limits::MAX_COMPACT_BYTES;
use super::source::quote;
use crate::system::{Error, Monomial, Result};

/// A variable, and the exponent that digits gave it.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub variable: u32,
    pub exponent: Option<u32>,
}

/// The variables of a ring, by name.
pub(super) struct Variables<'a> {
    names: &'a [String],
    places: FxHashMap<&'a str, u32>,
    longest: usize,
    /// The letters that begin a name and are followed there by a digit. Digits after them are no exponent.
    indexed: FxHashSet<char>,
    has_digits: bool,
    known: FxHashMap<&'a str, Rc<[Piece]>>,
}

impl<'a> Variables<'a> {
    pub fn new(names: &'a [String]) -> Variables<'a> {
        let before_digit = |name: &String| {
            let mut letters = name.chars();
            letters.next().filter(|_| letters.next().is_some_and(|c| c.is_ascii_digit()))
        };
        Variables {
            names,
            places: names.iter().map(String::as_str).zip(0..).collect(),
            longest: names.iter().map(String::len).max().unwrap_or(0),
            indexed: names.iter().filter_map(before_digit).collect(),
            has_digits: names.iter().any(|name| name.contains(|c: char| c.is_ascii_digit())),
            known: FxHashMap::default(),
        }
    }

    pub fn place(&self, name: &str) -> Option<u32> {
        self.places.get(name).copied()
    }

    /// The work of [`split`](Self::split), in the units of the allowance.
    pub fn cost(&self, name: &str) -> u64 {
        let length = name.len().min(MAX_COMPACT_BYTES);
        (length * self.longest.min(length) / 16) as u64
    }

    /// The one way in which `name` is a product of variables.
    ///
    /// Digits after a letter are its exponent. Unless a program is known to have written so (`compact`), they may as
    /// well be the index of a variable that was not declared: so `x1` is refused, and so is `a2` beside a variable `b1`.
    pub fn split(&mut self, name: &'a str, compact: bool) -> Result<Rc<[Piece]>> {
        if let Some(pieces) = self.known.get(name) {
            return Ok(pieces.clone());
        } else if name.len() > MAX_COMPACT_BYTES {
            return Err(hint::unknown_variable(name, self.names));
        }
        // For each suffix: its readings, counted up to 2, with the first piece of one and where the rest begins.
        let mut readings = vec![(0, Piece { variable: 0, exponent: None }, 0); name.len() + 1];
        readings[name.len()].0 = 1;
        for start in (0..name.len()).rev() {
            for end in start + 1..=name.len().min(start + self.longest) {
                let Some((piece, next)) = self.piece(name, start, end, compact) else { continue };
                if readings[next].0 > 0 {
                    readings[start] = (2.min(readings[start].0 + readings[next].0), piece, next);
                }
            }
        }
        match readings[0].0 {
            0 => return Err(hint::unknown_variable(name, self.names)),
            1 => {}
            _ => {
                let cause = format!("{} is a product of variables in more than one way", quote(name));
                return Err(Error::input(cause).help("write `*` between the factors"));
            }
        }
        let mut pieces = Vec::new();
        let mut start = 0;
        while start < name.len() {
            pieces.push(readings[start].1);
            start = readings[start].2;
        }
        if pieces.iter().any(|piece| piece.exponent > Some(Monomial::MAX_EXPONENT)) {
            return Err(Error::input("this exponent passes the limit of 2^31"));
        }
        Ok(self.known.entry(name).or_insert(pieces.into()).clone())
    }

    /// The variable `name[start..end]` with its digits, and where they end.
    fn piece(&self, name: &str, start: usize, end: usize, compact: bool) -> Option<(Piece, usize)> {
        let written = name.get(start..end)?;
        let variable = self.place(written)?;
        let digits = &name[end..end + name[end..].bytes().take_while(u8::is_ascii_digit).count()];
        if digits.is_empty() {
            return Some((Piece { variable, exponent: None }, end));
        }
        let is_letter = written.chars().count() == 1 && !written.starts_with(|c| self.indexed.contains(&c));
        let is_sure = compact || !self.has_digits && digits != "1" && !digits.starts_with('0');
        let exponent = Some(digits.parse().unwrap_or(u32::MAX));
        (is_letter && is_sure).then_some((Piece { variable, exponent }, end + digits.len()))
    }
}
