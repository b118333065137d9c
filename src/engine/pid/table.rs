//! Interned monomials, and keys that compare like them.
//!
//! Keys extend to quotients: the ratio of a signature to a leading monomial has one, so regularity and levels are
//! decided without forming a product.

use std::cell::Cell;
use std::cmp::Ordering;
use std::rc::Rc;

use crate::engine::monomial::{self, Layout};
use crate::system::{Limit, Monomial, Result, Ring};

/// The number of a monomial in its [`Table`].
pub(super) type Id = u32;

/// Forming a monomial, and a unit of work, cost as much as so many tests for divisibility.
const TESTS_PER_MONOMIAL: u64 = 16;
const TESTS_PER_WORK: u64 = 8;

/// The scalar 1.
pub(super) const ONE: Id = 0;

/// The key of a monomial, or of a quotient of two.
pub(super) type Key = Rc<[u64]>;

/// A monomial that compares in the order of the ring.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ranked {
    key: Key,
    pub id: Id,
}

pub(super) struct Table {
    layout: Layout,
    words: monomial::Table,
    /// The mask of a divisor has no bit that the mask of its multiple lacks.
    masks: Vec<u64>,
    scratch: Vec<u64>,
    /// The tests for divisibility so far, and as many as cost what the monomials that were formed did.
    tests: Cell<u64>,
}

impl Table {
    /// A monomial that does not fit fields of so many bits is [`Limit::Exponent`].
    pub(super) fn new(ring: &Ring, bits: u32) -> Result<Table> {
        let layout = Layout::new(ring, bits, false);
        let words = monomial::Table::new(&layout);
        let scratch = vec![0; layout.width()];
        let mut table = Table { layout, words, masks: Vec::new(), scratch, tests: Cell::new(0) };
        table.intern()?;
        Ok(table)
    }

    /// The work on monomials since the last call.
    pub(super) fn take_work(&self) -> u64 {
        self.tests.take() / TESTS_PER_WORK
    }

    pub(super) fn len(&self) -> usize {
        self.masks.len()
    }

    /// The monomial of a term, as opposed to a scalar.
    pub(super) fn import(&mut self, m: &Monomial) -> Result<Id> {
        self.layout.pack(m, 0, &mut self.scratch)?;
        self.intern()
    }

    pub(super) fn export(&self, m: Id) -> Monomial {
        self.layout.unpack(&self.words[m]).expect("exponents are bounded when they are interned")
    }

    pub(super) fn component(&self, m: Id) -> u64 {
        self.layout.component(&self.words[m])
    }

    pub(super) fn degree(&self, m: Id) -> u64 {
        self.layout.degree(&self.words[m])
    }

    pub(super) fn ranked(&self, m: Id) -> Ranked {
        Ranked { key: self.layout.sort_key(&self.words[m]).into(), id: m }
    }

    /// The first word of the key.
    #[inline(always)]
    pub(super) fn key_start(&self, m: Id) -> u64 {
        self.layout.key(self.words[m][0], 0)
    }

    #[inline]
    pub(super) fn compare(&self, a: Id, b: Id) -> Ordering {
        self.layout.compare(&self.words[a], &self.words[b])
    }

    pub(super) fn mask(&self, m: Id) -> u64 {
        self.masks[m as usize]
    }

    /// The places of those masks whose monomials may divide `m`.
    #[inline]
    pub(super) fn candidates<'m>(&self, masks: &'m [u64], m: Id) -> impl Iterator<Item = usize> + use<'m> {
        self.tests.update(|tests| tests + masks.len() as u64 / 4);
        let lacking = !self.mask(m);
        masks.iter().enumerate().filter(move |(_, mask)| *mask & lacking == 0).map(|(place, _)| place)
    }

    /// The key of `a / b`.
    pub(super) fn ratio(&self, a: Id, b: Id) -> impl Iterator<Item = u64> {
        self.layout
            .ratio(&self.words[a], &self.words[b])
            .enumerate()
            .map(|(place, word)| self.layout.key(word, place))
    }

    #[inline]
    pub(super) fn divides(&self, a: Id, b: Id) -> bool {
        self.tests.update(|tests| tests + 1);
        self.masks[a as usize] & !self.masks[b as usize] == 0
            && self.layout.divides(&self.words[a], &self.words[b])
    }

    /// The product of a scalar `a` and any `b`.
    pub(super) fn times(&mut self, a: Id, b: Id) -> Result<Id> {
        let mut product = [b];
        self.multiply(a, &mut product)?;
        Ok(product[0])
    }

    /// Multiplies each of `monomials` by a scalar.
    pub(super) fn multiply(&mut self, scalar: Id, monomials: &mut [Id]) -> Result<()> {
        if scalar == ONE {
            return Ok(());
        }
        self.tests.update(|tests| tests + TESTS_PER_MONOMIAL * monomials.len() as u64);
        self.words.multiply(scalar, monomials)?;
        self.make_masks()
    }

    /// The scalar `lcm(a, b) / b`, which is `a / b` if `b` divides.
    pub(super) fn colon(&mut self, a: Id, b: Id) -> Result<Id> {
        self.layout.excess(&self.words[a], &self.words[b], &mut self.scratch);
        self.layout.complete(&mut self.scratch);
        self.intern()
    }

    /// The lcm of monomials of one component.
    pub(super) fn lcm(&mut self, a: Id, b: Id) -> Result<Id> {
        let multiplier = self.colon(a, b)?;
        self.times(multiplier, b)
    }

    /// The number of the monomial in `scratch`.
    fn intern(&mut self) -> Result<Id> {
        self.tests.update(|tests| tests + TESTS_PER_MONOMIAL);
        let id = self.words.intern(&self.scratch)?;
        self.make_masks()?;
        Ok(id)
    }

    /// Gives the new monomials their masks. After an error the table must not grow.
    #[inline]
    fn make_masks(&mut self) -> Result<()> {
        for id in self.masks.len()..self.words.len() {
            let bits = (64 / self.layout.variable_count()).clamp(1, 16);
            let mut mask = 0;
            let mut largest = 0;
            self.layout.for_each_exponent(&self.words[id as Id], |variable, exponent| {
                largest = largest.max(exponent);
                mask |= ((1 << exponent.min(bits as u64)) - 1) << (variable * bits % 64);
            });
            if largest > Monomial::MAX_EXPONENT.into() {
                return Err(Limit::Exponent.into());
            }
            self.masks.push(mask);
        }
        Ok(())
    }
}
