//! Sorts many monomials by keys of one word: the first bits in which they differ, above the number of each.

use super::layout::Layout;
use super::table::Table;
use crate::system::collecting::Collect;
use crate::system::workers::Workers;

/// Up to so many monomials are sorted by insertion.
const FEW: usize = 8;
/// The keys that are made at a time. Their monomials stay in the cache.
const KEYS: usize = 256;

/// Neighbouring bits of a monomial that go into its key.
struct Stretch {
    word: usize,
    /// Where they lie in the word, and in the key.
    mask: u64,
    rotation: u32,
}

/// The numbers of all monomials of a table, from the largest down.
pub(crate) fn decreasing(layout: &Layout, monomials: &Table, workers: &Workers) -> Vec<u32> {
    let mut keys: Vec<u64> = (0..monomials.len() as u64).collect();
    let numbers = monomials.len().next_power_of_two() as u64 - 1;
    Sorter { layout, monomials, numbers }.sort(&mut keys, 0, workers);
    keys.into_iter().map(|key| (key & numbers) as u32).collect()
}

struct Sorter<'a> {
    layout: &'a Layout,
    monomials: &'a Table,
    /// The bits of a key that hold a number.
    numbers: u64,
}

impl Sorter<'_> {
    #[inline(always)]
    fn monomial(&self, key: u64) -> &[u64] {
        &self.monomials[(key & self.numbers) as u32]
    }

    /// Their monomials agree before the word `from`.
    fn sort(&self, keys: &mut [u64], from: usize, workers: &Workers) {
        if keys.len() <= FEW {
            for mut place in 1..keys.len() {
                while place > 0
                    && self.layout.compare(self.monomial(keys[place - 1]), self.monomial(keys[place])).is_lt()
                {
                    keys.swap(place - 1, place);
                    place -= 1;
                }
            }
            return;
        }
        let stretches = self.stretches(keys, from);
        let from = stretches.last().map_or(from, |last| last.word);
        let finish = |keys: &mut [u64]| {
            keys.sort_unstable();
            for equal in keys.chunk_by_mut(|a, b| a ^ b <= self.numbers).filter(|equal| equal.len() > 1) {
                self.sort(equal, from, &Workers::ALONE);
            }
        };
        if workers.count() == 1 {
            self.make_keys(keys, &stretches);
            return finish(keys);
        }
        workers.map(keys.chunks_mut(keys.len().div_ceil(workers.count())), |keys| {
            self.make_keys(keys, &stretches)
        });
        // The median of a sample parts them, and equal bits stay together.
        let mut sample = keys.iter().step_by(keys.len().div_ceil(255)).copied().collect_vec();
        sample.sort_unstable();
        let median = sample[sample.len() / 2] & !self.numbers;
        let mut smaller = 0;
        for place in 0..keys.len() {
            let is_smaller = keys[place] < median;
            keys.swap(place, smaller);
            smaller += usize::from(is_smaller);
        }
        let (left, right) = keys.split_at_mut(smaller);
        workers.map([left, right], finish);
    }

    fn make_keys(&self, keys: &mut [u64], stretches: &[Stretch]) {
        let mut words = [0; KEYS];
        for keys in keys.chunks_mut(KEYS) {
            keys.iter_mut().for_each(|key| *key &= self.numbers);
            for stretches in stretches.chunk_by(|a, b| a.word == b.word) {
                let place = stretches[0].word;
                for (word, &key) in words.iter_mut().zip(&*keys) {
                    *word = !self.layout.key(self.monomial(key)[place], place);
                }
                for &Stretch { mask, rotation, .. } in stretches {
                    keys.iter_mut()
                        .zip(&words)
                        .for_each(|(key, word)| *key |= (word & mask).rotate_left(rotation));
                }
            }
        }
    }

    /// The first bits in which these monomials differ, as many as a key has room for.
    fn stretches(&self, keys: &[u64], from: usize) -> Vec<Stretch> {
        let mut stretches = Vec::new();
        let mut used = 0;
        for (word, first) in self.monomial(keys[0]).iter().enumerate().skip(from) {
            let mut differing = keys.iter().fold(0, |bits, &key| bits | self.monomial(key)[word] ^ first);
            while differing != 0 {
                let above = differing.leading_zeros();
                let length = (differing << above).leading_ones().min(self.numbers.leading_zeros() - used);
                let mask = u64::MAX << (64 - length) >> above;
                stretches.push(Stretch { word, mask, rotation: above.wrapping_sub(used) % 64 });
                differing ^= mask;
                used += length;
                if used == self.numbers.leading_zeros() {
                    return stretches;
                }
            }
        }
        stretches
    }
}
