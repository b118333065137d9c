//! The one source of the random choices on which a probabilistic result or verdict rests.
//!
//! Each bound on a probability assumes that the input could not foresee these choices. So they come from the
//! operating system, unless the caller fixes a seed to repeat a run.

use std::sync::atomic::Ordering;

use fastrand::Rng;

use super::Options;

impl Options {
    /// Fixes the random choices, so that a call can be repeated. Whoever knows the seed can build an input that
    /// defeats them, so leave it out when you judge a stranger's claim.
    pub fn seed(mut self, seed: u64) -> Options {
        self.seed = Some(seed);
        self
    }

    /// A generator that is independent of all others in this call. With a seed the n-th one of a call is always
    /// the same, so take it before work is spread over threads, and fork it for them.
    pub(crate) fn rng(&self) -> Rng {
        let Some(seed) = self.seed else {
            return Rng::with_seed(getrandom::u64().expect("the operating system gives random bytes"));
        };
        let number = self.draws.as_ref().map_or(0, |draws| draws.fetch_add(1, Ordering::Relaxed));
        let scramble = |value| Rng::with_seed(value).u64(..);
        Rng::with_seed(scramble(scramble(seed) ^ number))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first numbers of the generators of a call, and of a call inside it.
    fn draws(options: &Options) -> [u64; 3] {
        let outer = options.started();
        [outer.rng(), outer.started().rng(), outer.rng()].map(|mut rng| rng.u64(..))
    }

    #[test]
    fn a_seed_repeats_a_call_but_no_generator_within_it() {
        let seeded = Options::new().seed(7);
        let [a, b, c] = draws(&seeded);
        assert!(a != b && b != c && a != c);
        assert_eq!(draws(&seeded), [a, b, c]);
        assert_ne!(draws(&Options::new().seed(8)), [a, b, c]);
        assert_ne!(draws(&Options::new()), draws(&Options::new()));
    }
}
