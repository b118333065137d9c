//! Interned monomials, each with a key that is linear in its exponents and compares like it.
//!
//! Linearity extends the order to quotients: the ratio of a signature to a leading monomial is a difference of
//! keys, so regularity and levels are decided without forming a product. Coefficients cost far more than monomials
//! here, so each field takes a whole word and a run never has to start again with wider ones.

use std::rc::Rc;

use crate::engine::monomial::{self, Layout};
use crate::engine::stop::{Attempt, Stop};
use crate::system::{Limit, Monomial, Result, Ring};

/// The number of a monomial in its [`Table`].
pub(super) type Id = u32;

/// The scalar 1.
pub(super) const ONE: Id = 0;

/// The key of a monomial, or of a quotient of two.
pub(super) type Key = Rc<[i64]>;

/// A monomial that compares in the order of the ring.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ranked(Key, pub(super) Id);

pub(super) struct Table {
    layout: Layout,
    words: monomial::Table,
    /// For each word, whether it compares forwards (1) or in reverse (-1).
    signs: Vec<i64>,
    keys: Vec<Key>,
    /// The mask of a divisor has no bit that the mask of its multiple lacks.
    masks: Vec<u64>,
    scratch: Vec<u64>,
}

impl Table {
    pub(super) fn new(ring: &Ring) -> Result<Table> {
        let layout = Layout::new(ring, u64::BITS, false);
        let (one, mut scratch) = (vec![0; layout.width()], vec![0; layout.width()]);
        let sign = |word: usize| {
            scratch[word] = 1;
            let ordering = layout.compare(&scratch, &one);
            scratch[word] = 0;
            ordering as i64
        };
        let (signs, words) = ((0..layout.width()).map(sign).collect(), monomial::Table::new(&layout));
        let mut table = Table { layout, words, signs, keys: Vec::new(), masks: Vec::new(), scratch };
        table.intern()?;
        Ok(table)
    }

    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    /// The monomial of a term, as opposed to a scalar.
    pub(super) fn import(&mut self, m: &Monomial) -> Result<Id> {
        settle(self.layout.pack(m, 0, &mut self.scratch))?;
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
        Ranked(self.keys[m as usize].clone(), m)
    }

    pub(super) fn key(&self, m: Id) -> &[i64] {
        &self.keys[m as usize]
    }

    /// The key of `a / b`.
    pub(super) fn ratio(&self, a: Id, b: Id) -> impl Iterator<Item = i64> {
        self.key(a).iter().zip(self.key(b)).map(|(a, b)| a - b)
    }

    #[inline]
    pub(super) fn divides(&self, a: Id, b: Id) -> bool {
        self.masks[a as usize] & !self.masks[b as usize] == 0
            && self.layout.divides(&self.words[a], &self.words[b])
    }

    /// The product of a scalar `a` and any `b`.
    pub(super) fn times(&mut self, a: Id, b: Id) -> Result<Id> {
        if a == ONE {
            return Ok(b);
        }
        for ((sum, a), b) in self.scratch.iter_mut().zip(&self.words[a]).zip(&self.words[b]) {
            *sum = a + b;
        }
        self.intern()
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

    /// The number of the monomial in `scratch`. After an error the table must not grow.
    fn intern(&mut self) -> Result<Id> {
        let id = settle(self.words.intern(&self.scratch))?;
        if id as usize == self.len() {
            let (count, mut mask) = (self.layout.variable_count(), 0);
            let bits = (64 / count).clamp(1, 16);
            for variable in 0..count {
                let exponent = self.layout.exponent(&self.scratch, variable);
                if exponent > Monomial::MAX_EXPONENT.into() {
                    return Err(Limit::Exponent.into());
                }
                mask |= ((1 << exponent.min(bits as u64)) - 1) << (variable * bits % 64);
            }
            self.masks.push(mask);
            // No word passes 2⁶¹: there are under 2¹⁴ variables, with weights under 2¹⁶.
            self.keys
                .push(self.scratch.iter().zip(&self.signs).map(|(&word, sign)| word as i64 * sign).collect());
        }
        Ok(id)
    }
}

/// With the widest fields, an overflow is final.
fn settle<T>(outcome: Attempt<T>) -> Result<T> {
    outcome.map_err(|stop| match stop {
        Stop::Error(error) => error,
        _ => Limit::Exponent.into(),
    })
}
