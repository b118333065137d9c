//! What a computation did, in counts.

macro_rules! counters {
    ($($counter:ident $name:literal)*) => {
        /// What is counted. The names are public, and `docs/commands.md` says what they mean.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Counter {
            $($counter,)*
        }

        impl From<Counter> for &'static str {
            fn from(counter: Counter) -> &'static str {
                match counter {
                    $(Counter::$counter => $name,)*
                }
            }
        }
    };
}

counters! {
    Chain "chain"
    Combinations "combinations"
    Deepenings "deepenings"
    DegreeFalls "degree_falls"
    DiscardedPrimes "discarded_primes"
    Entries "entries"
    FglmDimension "fglm_dimension"
    Handovers "handovers"
    Koszul "koszul"
    Matrices "matrices"
    NewElements "new_elements"
    Pairs "pairs"
    PlainReductions "plain_reductions"
    PlainZeroReductions "plain_zero_reductions"
    Primes "primes"
    Products "products"
    ReducerRows "reducer_rows"
    Refused "refused"
    Rewrite "rewrite"
    Rows "rows"
    Signatures "signatures"
    Steps "steps"
    Syzygy "syzygy"
    Widenings "widenings"
    Work "work"
    ZeroPairs "zero_pairs"
    ZeroReductions "zero_reductions"
}

/// Named counters, in the order in which they first moved.
///
/// Every signature that leaves the queue is counted once: `signatures` is the sum of `syzygy`, `koszul`,
/// `rewrite`, `zero_reductions` and `new_elements`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    counters: Vec<(&'static str, u64)>,
}

impl Statistics {
    /// The counter with this name; 0 if it never moved.
    pub fn get(&self, name: &str) -> u64 {
        self.iter().find(|counter| counter.0 == name).map_or(0, |counter| counter.1)
    }

    /// The names and values.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, u64)> + '_ {
        self.counters.iter().copied()
    }

    pub(crate) fn count(&self, counter: Counter) -> u64 {
        self.get(counter.into())
    }

    pub(crate) fn add(&mut self, counter: impl Into<&'static str>, amount: u64) {
        let name = counter.into();
        match self.counters.iter_mut().find(|counter| counter.0 == name) {
            Some(counter) => counter.1 += amount,
            None => self.counters.push((name, amount)),
        }
    }

    pub(crate) fn absorb(&mut self, other: &Statistics) {
        other.iter().for_each(|(name, amount)| self.add(name, amount));
    }
}
