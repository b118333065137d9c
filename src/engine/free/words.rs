//! Interned words.
//!
//! The code of a word is its value as a numeral, modulo 2⁶⁴, so the code of a product follows from those of its
//! factors in constant time. Short words do not wrap round: their codes tell them apart and order them.

use std::cmp::Ordering;

use crate::engine::monomial::comparisons;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Limit, Monomial, Result, Ring};

/// A variable. A larger letter is a larger variable, so that slices of one degree compare as words do.
pub(super) type Letter = u16;

/// The letters of a ring, and their order on words.
#[derive(Clone)]
pub(super) struct Alphabet {
    weights: Vec<u32>,
    /// The least letter of each block but the last.
    blocks: Vec<Letter>,
    /// Odd, and above every digit.
    base: u64,
    /// The most letters that a word can have without its code wrapping round.
    exact: usize,
}

impl Alphabet {
    pub(super) fn new(ring: &Ring) -> Alphabet {
        let n = ring.variables.len();
        let blocks =
            comparisons(ring)[1..].iter().map(|block| (n - block.variables.start) as Letter).collect_vec();
        let weights = ring.letter_weights().into_iter().rev().collect_vec();
        let base = (n as u64 + 1) | 1;
        Alphabet { weights, blocks, base, exact: u64::MAX.ilog(base) as usize }
    }

    pub(super) fn degree(&self, word: &[Letter]) -> u64 {
        word.iter().map(|&letter| u64::from(self.weights[usize::from(letter)])).sum()
    }

    pub(super) fn letters(&self) -> std::ops::Range<Letter> {
        0..self.weights.len() as Letter
    }

    /// What the order compares before it reads a word from the left.
    pub(super) fn degrees(&self, word: &[Letter]) -> Vec<u64> {
        let from = |least| word.iter().filter(|&letter| letter >= least).count() as u64;
        self.blocks.iter().map(from).chain([self.degree(word)]).collect_vec()
    }

    pub(super) fn import(&self, word: &Monomial) -> Vec<Letter> {
        word.letters().map(|variable| (self.weights.len() - 1 - variable as usize) as Letter).collect_vec()
    }

    pub(super) fn export(&self, word: &[Letter]) -> Monomial {
        Monomial::from_letters(word.iter().map(|&letter| self.weights.len() as u32 - 1 - u32::from(letter)))
    }

    /// A word with what its products need.
    pub(super) fn factor<'a>(&self, letters: &'a [Letter]) -> Factor<'a> {
        let append = |code: u64, &letter| code.wrapping_mul(self.base).wrapping_add(u64::from(letter) + 1);
        let shift = self.base.wrapping_pow(letters.len() as u32);
        Factor { letters, code: letters.iter().fold(0, append), shift, degree: self.degree(letters) }
    }
}

/// A word, ready to be multiplied.
#[derive(Clone, Copy)]
pub(super) struct Factor<'a> {
    pub letters: &'a [Letter],
    code: u64,
    /// The base to the power of the length.
    shift: u64,
    degree: u64,
}

impl Factor<'_> {
    pub(super) const ONE: Factor<'static> = Factor { letters: &[], code: 0, shift: 1, degree: 0 };
}

struct Entry {
    start: usize,
    length: usize,
    code: u64,
    shift: u64,
    degree: u64,
}

/// A place in the hash table. It repeats the code and the length, so that a short word is found in one access.
#[derive(Clone, Copy)]
struct Slot {
    code: u64,
    length: u32,
    word: u32,
}

const VACANT: Slot = Slot { code: 0, length: 0, word: u32::MAX };

/// Distinct words, numbered from 0 in order of arrival.
pub(super) struct Words {
    pub alphabet: Alphabet,
    letters: Vec<Letter>,
    entries: Vec<Entry>,
    /// Open addressing, at most half full. The size is a power of two.
    slots: Vec<Slot>,
}

impl Words {
    pub(super) fn new(alphabet: Alphabet) -> Words {
        Words { alphabet, letters: Vec::new(), entries: Vec::new(), slots: vec![VACANT; 64] }
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(super) fn get(&self, word: u32) -> Factor<'_> {
        let Entry { start, length, code, shift, degree } = self.entries[word as usize];
        Factor { letters: &self.letters[start..start + length], code, shift, degree }
    }

    pub(super) fn letters(&self, word: u32) -> &[Letter] {
        self.get(word).letters
    }

    pub(super) fn degree(&self, word: u32) -> u64 {
        self.entries[word as usize].degree
    }

    pub(super) fn intern(&mut self, word: Factor) -> Result<u32> {
        self.product(&Factor::ONE, &word, &Factor::ONE)
    }

    /// The number of the word `a w b`.
    #[inline]
    pub(super) fn product(&mut self, a: &Factor, w: &Factor, b: &Factor) -> Result<u32> {
        let code =
            a.code.wrapping_mul(w.shift).wrapping_add(w.code).wrapping_mul(b.shift).wrapping_add(b.code);
        let length = a.letters.len() + w.letters.len() + b.letters.len();
        let mut place = self.home(code);
        while self.slots[place].word != VACANT.word {
            let slot = self.slots[place];
            let is_spelt = || {
                let (left, rest) = self.letters(slot.word).split_at(a.letters.len());
                left == a.letters && rest.starts_with(w.letters) && rest.ends_with(b.letters)
            };
            if slot.code == code
                && slot.length as usize == length
                && (length <= self.alphabet.exact || is_spelt())
            {
                return Ok(slot.word);
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
        self.insert(place, code, [a, w, b])
    }

    fn home(&self, code: u64) -> usize {
        (code.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.slots.len().ilog2())) as usize
    }

    fn insert(&mut self, place: usize, code: u64, factors: [&Factor; 3]) -> Result<u32> {
        let start = self.letters.len();
        let word = self.entries.len();
        factors.iter().for_each(|factor| self.letters.extend_from_slice(factor.letters));
        let length = self.letters.len() - start;
        if word.max(length) >= 1 << 31 {
            return Err(Limit::Memory.into());
        }
        let shift = factors.iter().fold(1, |shift: u64, factor| shift.wrapping_mul(factor.shift));
        self.entries.push(Entry {
            start,
            length,
            code,
            shift,
            degree: factors.iter().map(|f| f.degree).sum(),
        });
        self.slots[place] = Slot { code, length: length as u32, word: word as u32 };
        if 2 * self.entries.len() > self.slots.len() {
            let larger = vec![VACANT; 2 * self.slots.len()];
            for slot in
                std::mem::replace(&mut self.slots, larger).into_iter().filter(|s| s.word != VACANT.word)
            {
                let mut place = self.home(slot.code);
                while self.slots[place].word != VACANT.word {
                    place = (place + 1) & (self.slots.len() - 1);
                }
                self.slots[place] = slot;
            }
        }
        Ok(word as u32)
    }

    /// All words, from the largest down. Short ones of one block compare like their degree and their code, padded with
    /// zeros on the right.
    pub(super) fn decreasing(&self) -> Vec<u32> {
        let Alphabet { ref blocks, base, exact, .. } = self.alphabet;
        if !blocks.is_empty() || self.entries.iter().any(|entry| entry.length > exact) {
            let mut order: Vec<u32> = (0..self.len() as u32).collect_vec();
            order.sort_with(|&a, &b| self.compare(b, a));
            return order;
        }
        let key = |(entry, word): (&Entry, u128)| {
            let padded = entry.code * base.pow((exact - entry.length) as u32);
            u128::from(entry.degree) << 96 | u128::from(padded) << 32 | word
        };
        let mut keys: Vec<u128> = self.entries.iter().zip(0..).map(key).collect_vec();
        keys.sort_unstable();
        keys.into_iter().rev().map(|key| key as u32).collect_vec()
    }

    /// Compares by the degree in each block, then from the left.
    pub(super) fn compare(&self, a: u32, b: u32) -> Ordering {
        let a = self.get(a);
        let b = self.get(b);
        for least in &self.alphabet.blocks {
            let [x, y] = [a, b].map(|word| word.letters.iter().filter(|&letter| letter >= least).count());
            if x != y {
                return x.cmp(&y);
            }
        }
        let by_code = a.letters.len() == b.letters.len() && a.letters.len() <= self.alphabet.exact;
        a.degree
            .cmp(&b.degree)
            .then_with(|| if by_code { a.code.cmp(&b.code) } else { a.letters.cmp(b.letters) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::{Algebra, Domain};

    #[test]
    fn tells_apart_long_words_with_one_code() {
        let ring = Ring::new(["x", "y"], Domain::Rationals).unwrap().with_algebra(Algebra::Free).unwrap();
        let alphabet = Alphabet::new(&ring);
        // The Thue–Morse word and its complement collide for every odd base.
        let [u, v] = [0, 1]
            .map(|flip| (0..2048u32).map(|k| ((k.count_ones() % 2) ^ flip) as Letter).collect::<Vec<_>>());
        assert_eq!(alphabet.factor(&u).code, alphabet.factor(&v).code);
        let mut words = Words::new(alphabet.clone());
        let numbers = [&u, &v].map(|word| words.intern(alphabet.factor(word)).unwrap());
        assert_eq!(numbers, [0, 1]);
        let [a, w, b] = [&v[..5], &v[5..90], &v[90..]].map(|part| alphabet.factor(part));
        assert_eq!(words.product(&a, &w, &b), Ok(1));
        assert_eq!(words.compare(0, 1), Ordering::Less);
    }
}
