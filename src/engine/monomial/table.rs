//! Interned monomials: each is stored once and named by a number, in order of arrival.

use super::layout::{Layout, Words};
use crate::engine::kernel::prefetch;
use crate::engine::stop::{Attempt, Stop};
use crate::system::Limit;

const EMPTY: u32 = u32::MAX;
const FIRST_SLOTS: usize = 64;
/// The monomials whose slots are fetched together, one for each bit of a word.
const TOGETHER: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct Table {
    width: usize,
    count: usize,
    words: Vec<u64>,
    /// Open addressing, at most a quarter full.
    slots: Vec<u32>,
    overflows: Vec<u64>,
}

impl Table {
    pub(crate) fn new(layout: &Layout) -> Table {
        let width = layout.width();
        let overflows = layout.overflows().to_vec();
        Table { width, count: 0, words: Vec::new(), slots: vec![EMPTY; FIRST_SLOTS], overflows }
    }

    /// The same monomials, with the same numbers, in a layout with wider fields.
    pub(crate) fn repacked(&self, narrower: &Layout, layout: &Layout) -> Table {
        let words = layout.repack_all(narrower, &self.words);
        let mut table = Table { count: self.count, words, ..Table::new(layout) };
        table.rehash(self.slots.len());
        table
    }

    pub(crate) fn len(&self) -> usize {
        self.count
    }

    /// Empties the table, and leaves room for as many monomials as it had.
    pub(crate) fn clear(&mut self) {
        self.slots.clear();
        self.slots.resize((4 * self.count).next_power_of_two().max(FIRST_SLOTS), EMPTY);
        self.words.clear();
        self.count = 0;
    }

    /// Gives the monomial `order[i]` the number i.
    pub(crate) fn renumber(&mut self, order: &[u32]) {
        let mut words = Vec::with_capacity(self.words.capacity());
        words.resize(self.words.len(), 0);
        // A loop for each word is quicker than a short copy for each monomial.
        for word in 0..self.width {
            for (moved, &id) in words.chunks_exact_mut(self.width).zip(order) {
                moved[word] = self.words[id as usize * self.width + word];
            }
        }
        self.words = words;
        // The place after the last stands for an empty slot, so that no branch is needed.
        let mut places = vec![EMPTY; self.count + 1];
        (0..).zip(order).for_each(|(place, &id)| places[id as usize] = place);
        self.slots.iter_mut().for_each(|slot| *slot = places[(*slot as usize).min(self.count)]);
    }

    /// Whether it holds `a·b`.
    pub(crate) fn has_product(&self, a: &Words, b: &Words) -> bool {
        let word = |i: usize| a[i] + b[i];
        self.search::<0>(hash((0..self.width).map(word)), &word).is_ok()
    }

    pub(crate) fn intern(&mut self, words: &Words) -> Attempt<u32> {
        self.intern_with::<0>(|i| words[i])
    }

    /// Interns `a·b`.
    pub(crate) fn product(&mut self, a: &Words, b: &Words) -> Attempt<u32> {
        self.intern_with::<0>(|i| a[i] + b[i])
    }

    /// Replaces each of `monomials` by its product with `factor`. All are numbers in this table.
    pub(crate) fn multiply(&mut self, factor: u32, monomials: &mut [u32]) -> Attempt<()> {
        match self.width {
            1 => self.multiply_at::<1>(factor, monomials),
            2 => self.multiply_at::<2>(factor, monomials),
            3 => self.multiply_at::<3>(factor, monomials),
            _ => {
                let factor = self[factor].to_vec();
                let mut words = factor.clone();
                monomials.iter_mut().try_for_each(|monomial| {
                    words.copy_from_slice(&self[*monomial]);
                    self.product(&factor, &words).map(|product| *monomial = product)
                })
            }
        }
    }

    fn multiply_at<const WIDTH: usize>(&mut self, factor: u32, monomials: &mut [u32]) -> Attempt<()> {
        for monomial in monomials {
            let [a, b] = [factor, *monomial].map(|id| self.get::<WIDTH>(id));
            let words: [u64; WIDTH] = std::array::from_fn(|i| a[i] + b[i]);
            *monomial = self.intern_with::<WIDTH>(|i| words[i])?;
        }
        Ok(())
    }

    /// Interns `a/b`, where `b` divides `a`.
    pub(crate) fn quotient(&mut self, a: &Words, b: &Words) -> Attempt<u32> {
        self.intern_with::<0>(|i| a[i] - b[i])
    }

    /// Appends to `numbers` those of the monomials that follow each other in `words`. A large table misses the cache twice
    /// for each, so they wait for the memory together.
    pub(crate) fn intern_all(&mut self, words: &[u64], numbers: &mut Vec<u32>) -> Attempt<()> {
        match self.width {
            1 => self.intern_all_at::<1>(words, numbers),
            2 => self.intern_all_at::<2>(words, numbers),
            3 => self.intern_all_at::<3>(words, numbers),
            _ => self.intern_all_at::<0>(words, numbers),
        }
    }

    fn intern_all_at<const WIDTH: usize>(&mut self, words: &[u64], numbers: &mut Vec<u32>) -> Attempt<()> {
        let width = if WIDTH == 0 { self.width } else { WIDTH };
        let mut hashes = [0; TOGETHER];
        for words in words.chunks(TOGETHER * width) {
            let monomials = words.chunks_exact(width);
            for (own, monomial) in hashes.iter_mut().zip(monomials.clone()) {
                *own = hash(monomial.iter().copied());
                prefetch(&self.slots, self.home(*own));
            }
            let mut found = [0; TOGETHER];
            for (id, &hash) in found.iter_mut().zip(&hashes[..monomials.len()]) {
                *id = self.slots[self.home(hash)].min(self.count.saturating_sub(1) as u32);
                prefetch(&self.words, *id as usize * width);
            }
            // Most are in their first slot. Which ones cannot be predicted, so the others are marked without a branch.
            let mut missed = 0_u64;
            for (place, (&id, monomial)) in found.iter().zip(monomials.clone()).enumerate() {
                let stored = self.words.get(id as usize * width..(id as usize + 1) * width);
                let differs =
                    |stored: &Words| (0..width).fold(0, |bits, i| bits | stored[i] ^ monomial[i]) != 0;
                missed |= u64::from(stored.is_none_or(differs)) << place;
            }
            while missed != 0 {
                let place = missed.trailing_zeros() as usize;
                missed &= missed - 1;
                let monomial = &words[place * width..][..width];
                found[place] = self.intern_hashed::<WIDTH>(hashes[place], |i| monomial[i])?;
            }
            numbers.extend_from_slice(&found[..monomials.len()]);
        }
        Ok(())
    }

    /// The words of all monomials from a number on.
    pub(crate) fn words_from(&self, first: usize) -> &[u64] {
        &self.words[first * self.width..]
    }

    /// Interns the monomial whose words `word` gives. `WIDTH` is the width, or 0 if it is not a constant.
    #[inline(always)]
    fn intern_with<const WIDTH: usize>(&mut self, word: impl Fn(usize) -> u64) -> Attempt<u32> {
        let width = if WIDTH == 0 { self.width } else { WIDTH };
        self.intern_hashed::<WIDTH>(hash((0..width).map(&word)), word)
    }

    #[inline(always)]
    fn intern_hashed<const WIDTH: usize>(&mut self, hash: u64, word: impl Fn(usize) -> u64) -> Attempt<u32> {
        let width = if WIDTH == 0 { self.width } else { WIDTH };
        let slot = match self.search::<WIDTH>(hash, &word) {
            Ok(id) => return Ok(id),
            Err(slot) => slot,
        };
        if (0..width).any(|i| word(i) & self.overflows[i] != 0) {
            return Err(Stop::Overflow);
        }
        self.words.extend((0..width).map(word));
        self.slots[slot] = self.count as u32;
        self.count += 1;
        if 4 * self.count > self.slots.len() {
            self.grow()?;
        }
        Ok(self.count as u32 - 1)
    }

    /// The number of a monomial, or else the slot that it would get.
    #[inline(always)]
    fn search<const WIDTH: usize>(&self, hash: u64, word: &impl Fn(usize) -> u64) -> Result<u32, usize> {
        let width = if WIDTH == 0 { self.width } else { WIDTH };
        let mut slot = self.home(hash);
        while self.slots[slot] != EMPTY {
            let stored = &self.words[self.slots[slot] as usize * width..][..width];
            if (0..width).all(|i| stored[i] == word(i)) {
                return Ok(self.slots[slot]);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        Err(slot)
    }

    #[inline(always)]
    fn home(&self, hash: u64) -> usize {
        (hash >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    #[cold]
    fn grow(&mut self) -> Attempt<()> {
        if self.count >= 1 << 29 {
            return Err(Stop::Error(Limit::Memory.into()));
        }
        self.rehash(2 * self.slots.len());
        Ok(())
    }

    fn rehash(&mut self, slots: usize) {
        self.slots.clear();
        self.slots.resize(slots, EMPTY);
        for (id, words) in (0..).zip(self.words.chunks_exact(self.width)) {
            let mut slot = self.home(hash(words.iter().copied()));
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = id;
        }
    }

    /// The words of a monomial, for a width known at compile time or given as 0.
    #[inline(always)]
    pub(crate) fn get<const WIDTH: usize>(&self, id: u32) -> &Words {
        let width = if WIDTH == 0 { self.width } else { WIDTH };
        &self.words[id as usize * width..][..width]
    }
}

#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> u64 {
    // Each word has a factor of its own, so that the products do not wait for each other.
    let mut factor = 0x2545_f491_4f6c_dd1d_u64;
    let mut sum = 0u64;
    for word in words {
        factor = factor.wrapping_add(0x9e37_79b9_7f4a_7c16);
        let product = u128::from(word) * u128::from(factor);
        sum = sum.rotate_left(23).wrapping_add((product >> 64) as u64 ^ product as u64);
    }
    (sum ^ sum >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93)
}

impl std::ops::Index<u32> for Table {
    type Output = Words;

    #[inline(always)]
    fn index(&self, id: u32) -> &Words {
        self.get::<0>(id)
    }
}
