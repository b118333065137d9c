//! Choices from a string of bytes. Zero bytes, and the end of the string, give the first choice.

use std::ops::RangeInclusive;

use arbitrary::Unstructured;

/// Enough for the largest case.
const BYTES: usize = 4096;

pub(in crate::campaign) struct Dice<'a>(Unstructured<'a>);

/// The bytes of case number `index`. They depend on no other case, so shards need not draw each other's.
pub(in crate::campaign) fn entropy(seed: u64, index: u64) -> Vec<u8> {
    let scramble = |value| fastrand::Rng::with_seed(value).u64(..);
    let mut bytes = vec![0; BYTES];
    fastrand::Rng::with_seed(scramble(scramble(seed) ^ index)).fill(&mut bytes);
    bytes
}

impl<'a> Dice<'a> {
    pub fn new(bytes: &'a [u8]) -> Dice<'a> {
        Dice(Unstructured::new(bytes))
    }

    pub fn range(&mut self, range: RangeInclusive<usize>) -> usize {
        let start = *range.start() as u64;
        self.0.int_in_range(start..=*range.end() as u64).unwrap_or(start) as usize
    }

    pub fn word(&mut self) -> u64 {
        self.0.arbitrary().unwrap_or(0)
    }

    /// True once in `n` times.
    pub fn one_in(&mut self, n: usize) -> bool {
        self.range(1..=n) == n
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.range(0..=choices.len() - 1)].clone()
    }

    pub fn weighted<T: Clone>(&mut self, choices: &[(u32, T)]) -> T {
        let total: u64 = choices.iter().map(|choice| u64::from(choice.0)).sum();
        // A byte more than the total needs keeps the remainder nearly even.
        let mut rest = self.0.int_in_range(0..=total * 256).unwrap_or(0) % total;
        let found = choices.iter().find(|choice| {
            let here = rest < u64::from(choice.0);
            rest = rest.saturating_sub(choice.0.into());
            here
        });
        found.expect("the draw is below the total").1.clone()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, last - self.range(0..=last));
        }
    }
}
