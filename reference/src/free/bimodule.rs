//! Monomials of the free bimodule and their orders (Definition 7).
//!
//! Invariant: an order in use is fair: finitely many monomials lie below any one. Without that, taking the
//! least signature first would postpone some S-polynomials for ever (Example 13).

use std::cmp::Ordering;
use std::fmt;

use super::algebra::{Algebra, Frame, Word};
use crate::{Field, Order, Polynomial};

/// The module monomial `left · ε_index · right`. Generators are numbered from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// The left factor.
    pub left: Word,
    /// The generator.
    pub index: usize,
    /// The right factor.
    pub right: Word,
}

/// An element of the free bimodule: a two-sided combination of the generators.
pub type Label<K> = Polynomial<Signature, <K as crate::Ring>::Element>;

impl Signature {
    pub(super) fn times(&self, by: &Frame) -> Self {
        let left = [&by.left[..], &self.left].concat();
        let right = [&self.right[..], &by.right].concat();
        Self { left, index: self.index, right }
    }

    /// The multiplier that takes `divisor` to `self`. There is at most one.
    pub(super) fn over(&self, divisor: &Self) -> Option<Frame> {
        let left = self.left.strip_suffix(&divisor.left[..])?;
        let right = self.right.strip_prefix(&divisor.right[..])?;
        (self.index == divisor.index).then(|| Frame::new(left, right))
    }
}

/// How `a ε_i b` is compared. Remaining ties go to the shorter `a`, then to the smaller `i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModuleOrder {
    /// By the word `a lm(f_i) b`.
    Schreyer,
    /// By the word `a b`.
    Top,
    /// By `i`, then the word `a b`. Fair only for a single generator.
    Pot,
    /// By the degree of `a lm(f_i) b`, then `i`, then that word.
    DegreePot,
}

/// The refusal of a module order that is not fair: position over term, or any order over blocks of letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unfair;

impl fmt::Display for Unfair {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the signature order is not fair: some signature has infinitely many below it")
    }
}

impl std::error::Error for Unfair {}

/// The free bimodule on some generators, with a fair order.
pub(super) struct Bimodule<'a, K> {
    algebra: &'a Algebra<'a, K>,
    position_first: bool,
    /// The word that stands for each `ε_i` in comparisons.
    stand_ins: Vec<Word>,
}

impl<'a, K: Field> Bimodule<'a, K> {
    pub fn new(algebra: &'a Algebra<'a, K>, order: ModuleOrder, leads: Vec<Word>) -> Result<Self, Unfair> {
        let stand_ins = match order {
            _ if !algebra.is_fair() => return Err(Unfair),
            ModuleOrder::Pot if leads.len() > 1 => return Err(Unfair),
            ModuleOrder::Top | ModuleOrder::Pot => vec![Word::new(); leads.len()],
            ModuleOrder::Schreyer | ModuleOrder::DegreePot => leads,
        };
        Ok(Self { algebra, position_first: order == ModuleOrder::DegreePot, stand_ins })
    }

    fn parts<'s>(&'s self, s: &'s Signature) -> [&'s [u32]; 3] {
        [&s.left, &self.stand_ins[s.index], &s.right]
    }

    pub fn degree(&self, s: &Signature) -> u64 {
        self.parts(s).iter().map(|part| self.algebra.degree(part)).sum()
    }
}

impl<K: Field> Order<Signature> for Bimodule<'_, K> {
    fn compare(&self, s: &Signature, t: &Signature) -> Ordering {
        let letters = |s| self.parts(s).into_iter().flatten();
        (self.degree(s).cmp(&self.degree(t)))
            .then(if self.position_first { s.index.cmp(&t.index) } else { Ordering::Equal })
            .then_with(|| letters(t).cmp(letters(s)))
            .then((s.left.len(), s.index).cmp(&(t.left.len(), t.index)))
    }
}
