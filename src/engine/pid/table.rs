//! Interned monomials, each with a key that is linear in its exponents and compares like it.
//!
//! Linearity extends the order to quotients: the ratio of a signature to a leading monomial is a difference of
//! keys, so regularity and levels are decided without forming a product.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::system::{Limit, ModuleOrder, Monomial, Order, Result, Ring};

/// The number of a monomial in its [`Table`].
pub(super) type Id = u32;

/// The monomial 1.
pub(super) const ONE: Id = 0;

/// The key of a monomial, or of a quotient of two.
pub(super) type Key = Rc<[i64]>;

/// A monomial that compares in the order of the ring.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ranked(Key, pub(super) Id);

struct Entry {
    /// The exponents, then the component.
    words: Rc<[u32]>,
    key: Key,
}

pub(super) struct Table {
    ring: Ring,
    blocks: Vec<usize>,
    entries: Vec<Entry>,
    /// The mask of a divisor has no bit that the mask of its multiple lacks.
    masks: Vec<u64>,
    ids: FxHashMap<Rc<[u32]>, Id>,
    scratch: Vec<u32>,
}

impl Table {
    pub(super) fn new(ring: &Ring) -> Result<Table> {
        let (entries, masks, ids, scratch) = Default::default();
        let mut table = Table { ring: ring.clone(), blocks: ring.blocks(), entries, masks, ids, scratch };
        table.import(&Monomial::one())?;
        Ok(table)
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn import(&mut self, m: &Monomial) -> Result<Id> {
        self.scratch = m.exponents(self.ring.variables.len());
        self.scratch.push(m.component());
        self.intern()
    }

    pub(super) fn export(&self, m: Id) -> Monomial {
        Monomial::from_exponents(self.exponents(m).iter().copied()).in_component(self.component(m))
    }

    pub(super) fn component(&self, m: Id) -> u32 {
        self.words(m)[self.ring.variables.len()]
    }

    pub(super) fn degree(&self, m: Id) -> u64 {
        self.exponents(m).iter().map(|&e| u64::from(e)).sum()
    }

    pub(super) fn ranked(&self, m: Id) -> Ranked {
        Ranked(self.entries[m as usize].key.clone(), m)
    }

    pub(super) fn key(&self, m: Id) -> &[i64] {
        &self.entries[m as usize].key
    }

    /// The key of `a / b`.
    pub(super) fn ratio(&self, a: Id, b: Id) -> impl Iterator<Item = i64> {
        self.key(a).iter().zip(self.key(b)).map(|(a, b)| a - b)
    }

    #[inline]
    pub(super) fn divides(&self, a: Id, b: Id) -> bool {
        self.masks[a as usize] & !self.masks[b as usize] == 0
            && self.component(a) == self.component(b)
            && self.exponents(a).iter().zip(self.exponents(b)).all(|(a, b)| a <= b)
    }

    /// The product. At most one factor has a component.
    pub(super) fn times(&mut self, a: Id, b: Id) -> Result<Id> {
        if a == ONE { Ok(b) } else { self.combine(a, b, u32::saturating_add) }
    }

    /// The scalar `lcm(a, b) / b` for monomials of one component, which is `a / b` if `b` divides.
    pub(super) fn colon(&mut self, a: Id, b: Id) -> Result<Id> {
        self.combine(a, b, u32::saturating_sub)
    }

    /// The lcm of monomials of one component.
    pub(super) fn lcm(&mut self, a: Id, b: Id) -> Result<Id> {
        self.combine(a, b, u32::max)
    }

    fn words(&self, m: Id) -> &[u32] {
        &self.entries[m as usize].words
    }

    fn exponents(&self, m: Id) -> &[u32] {
        &self.words(m)[..self.ring.variables.len()]
    }

    fn combine(&mut self, a: Id, b: Id, operation: impl Fn(u32, u32) -> u32) -> Result<Id> {
        let [a, b] = [a, b].map(|m| &self.entries[m as usize].words);
        self.scratch.clear();
        self.scratch.extend(a.iter().zip(b.iter()).map(|(&a, &b)| operation(a, b)));
        self.intern()
    }

    /// The number of the monomial in `scratch`.
    fn intern(&mut self) -> Result<Id> {
        if let Some(&id) = self.ids.get(&self.scratch[..]) {
            return Ok(id);
        }
        let (&component, exponents) = self.scratch.split_last().expect("there is always a component");
        if exponents.iter().any(|&e| e > Monomial::MAX_EXPONENT) {
            return Err(Limit::Exponent.into());
        }
        let id = Id::try_from(self.len()).map_err(|_| Limit::Memory)?;
        let bits = (64 / exponents.len()).clamp(1, 16);
        let unary =
            |(variable, &e): (usize, &u32)| ((1u64 << bits.min(e as usize)) - 1) << (variable * bits % 64);
        self.masks.push(exponents.iter().enumerate().map(unary).fold(0, |mask, part| mask | part));
        let entry = Entry { words: self.scratch[..].into(), key: self.key_of(exponents, component) };
        self.ids.insert(entry.words.clone(), id);
        self.entries.push(entry);
        Ok(id)
    }

    /// No digit passes 2⁶¹: there are under 2¹⁴ variables, weights under 2¹⁶ and exponents up to 2³¹.
    fn key_of(&self, exponents: &[u32], component: u32) -> Key {
        fn digits(exponents: &[u32]) -> impl DoubleEndedIterator<Item = i64> {
            exponents.iter().map(|&e| e.into())
        }
        let mut key = Vec::with_capacity(exponents.len() + 2);
        match &self.ring.order {
            Order::Lex => key.extend(digits(exponents)),
            Order::Deglex => key.extend([digits(exponents).sum()].into_iter().chain(digits(exponents))),
            Order::Weights(weights) => {
                key.push(digits(exponents).zip(weights).map(|(e, &w)| e * i64::from(w)).sum());
                key.extend(digits(exponents).rev().map(|e| -e));
            }
            Order::Grevlex | Order::Elimination(_) | Order::Block(_) => {
                let mut rest = exponents;
                for &size in &self.blocks {
                    let block;
                    (block, rest) = rest.split_at(size);
                    key.push(digits(block).sum());
                    key.extend(digits(&block[1..]).rev().map(|e| -e));
                }
            }
        }
        match self.ring.module {
            Some((ModuleOrder::Pot, _)) => key.insert(0, component.into()),
            Some((ModuleOrder::Top, _)) => key.push(component.into()),
            None => {}
        }
        key.into()
    }
}
