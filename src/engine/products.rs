//! The products of multipliers and terms, numbered as they are met.
//!
//! Rows with one multiplier share most of their terms, so few products are hashed. Which ones cannot be predicted, so a
//! loop without branches first lists them. They are then interned together, and the entries get their numbers.

use super::monomial::{Layout, Table};
use super::stop::Attempt;
use super::stored::{Poly, View};
use crate::system::Budget;

/// The listed products are interned once so many entries wait for them. Both then stay in the cache.
const WAITING: usize = 2048;

/// What a row is a multiple of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Multiple {
    /// In the table of the matrix's multipliers.
    pub multiplier: u32,
    pub polynomial: Poly,
}

pub(crate) struct Products {
    pub table: Table,
    /// For each term of the run, how many products had been listed when its last one was, that one included.
    serials: Vec<u32>,
    serial: u32,
    /// Room for the terms of one row whose products are new.
    fresh: Vec<u32>,
    /// The listed products, and room for their numbers.
    words: Vec<u64>,
    numbers: Vec<u32>,
}

impl Products {
    pub(crate) fn new(layout: &Layout) -> Products {
        Products {
            table: Table::new(layout),
            serials: Vec::new(),
            serial: 0,
            fresh: Vec::new(),
            words: Vec::new(),
            numbers: Vec::new(),
        }
    }

    /// Writes in turn, for each multiple, the products with so many of its first terms. Equal multipliers should be
    /// neighbours. Where tails are folded, a row may have a column more than once.
    pub(crate) fn multiply(
        &mut self,
        plan: &[(Multiple, u32)],
        multipliers: &Table,
        factors: View,
        entries: &mut [u32],
        budget: &Budget,
    ) -> Attempt<()> {
        self.serials.resize(factors.terms.len(), 0);
        let form = match factors.layout.width() {
            1 => Products::form::<1>,
            2 => Products::form::<2>,
            3 => Products::form::<3>,
            _ => Products::form::<0>,
        };
        // The entries from `finished` to `written` are places among the listed products.
        let mut finished = 0;
        let mut written = 0;
        let mut listed = 0;
        self.words.clear();
        for group in plan.chunk_by(|a, b| a.0.multiplier == b.0.multiplier) {
            if self.serial > u32::MAX / 2 {
                self.serials.fill(0);
                self.serial = 0;
            }
            let multiplier = &multipliers[group[0].0.multiplier];
            let before = self.serial;
            for &(multiple, length) in group {
                let row = &mut entries[written..][..length as usize];
                let count = self.list(factors.support(multiple.polynomial), before, listed, row);
                form(self, factors, multiplier, count);
                listed += count as u32;
                written += row.len();
            }
            if written - finished >= WAITING || written == entries.len() {
                self.finish(&mut entries[finished..written])?;
                finished = written;
                listed = 0;
                budget.check()?;
            }
        }
        Ok(())
    }

    /// Gives each entry of a row the place of its product, after so many that are `listed`. Those with a serial above
    /// `before` have the row's multiplier. Returns how many are new: the lead, which is never folded, and some others.
    #[inline]
    fn list(&mut self, support: &[u32], before: u32, listed: u32, row: &mut [u32]) -> usize {
        if self.fresh.len() < row.len() {
            self.fresh.resize(row.len(), 0);
        }
        let serials = &mut self.serials[..];
        let fresh = &mut self.fresh[..];
        let first = self.serial + 1;
        let mut count = 1;
        fresh[0] = support[0];
        row[0] = listed;
        for (entry, &term) in row[1..].iter_mut().zip(&support[1..]) {
            let serial = &mut serials[term as usize];
            let is_new = *serial <= before;
            *serial = std::hint::select_unpredictable(is_new, first + count, *serial);
            *entry = listed.wrapping_add(serial.wrapping_sub(first));
            fresh[count as usize] = term;
            count += u32::from(is_new);
        }
        self.serial += count;
        count as usize
    }

    /// Forms the products with the first `count` fresh terms. `WIDTH` is the width of a monomial, or 0 if it is not a
    /// constant.
    fn form<const WIDTH: usize>(&mut self, factors: View, multiplier: &[u64], count: usize) {
        let multiplier = if WIDTH == 0 { multiplier } else { &multiplier[..WIDTH] };
        let start = self.words.len();
        self.words.resize(start + count * multiplier.len(), 0);
        for (words, &term) in self.words[start..].chunks_exact_mut(multiplier.len()).zip(&self.fresh) {
            let term = factors.terms.get::<WIDTH>(term);
            words.iter_mut().zip(term).zip(multiplier).for_each(|((word, a), b)| *word = a + b);
        }
        if factors.is_boolean {
            // The lead stays, for the field equations to reduce.
            let tail = self.words[start..].chunks_exact_mut(multiplier.len()).skip(1);
            tail.for_each(|words| factors.layout.fold(words));
        }
    }

    fn finish(&mut self, entries: &mut [u32]) -> Attempt<()> {
        self.numbers.clear();
        self.table.intern_all(&self.words, &mut self.numbers)?;
        self.words.clear();
        renumber(entries, &self.numbers);
        Ok(())
    }
}

/// Replaces each entry by the number at that place.
pub(super) fn renumber(entries: &mut [u32], numbers: &[u32]) {
    let (fours, rest) = entries.as_chunks_mut();
    for [a, b, c, d] in fours {
        [*a, *b, *c, *d] =
            [numbers[*a as usize], numbers[*b as usize], numbers[*c as usize], numbers[*d as usize]];
    }
    rest.iter_mut().for_each(|entry| *entry = numbers[*entry as usize]);
}
