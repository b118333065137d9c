//! What a computation did, in counts.

macro_rules! counters {
    ($($counter:ident $name:literal)*) => {
        /// What is counted. The names are public, and `docs/algorithms.md` says what they mean.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Counter {
            $($counter,)*
        }

        impl Counter {
            fn name(self) -> &'static str {
                match self {
                    $(Counter::$counter => $name,)*
                }
            }
        }
    };
}

counters! {
    Chain "chain"
    Combinations "combinations"
    Critical "critical"
    Deepenings "deepenings"
    DegreeFalls "degree_falls"
    DiscardedPrimes "discarded_primes"
    Duplicates "duplicates"
    Entries "entries"
    FglmDimension "fglm_dimension"
    Handovers "handovers"
    InheritedRows "inherited_rows"
    Koszul "koszul"
    Matrices "matrices"
    NewElements "new_elements"
    OneSingular "one_singular"
    Pairs "pairs"
    PlainReductions "plain_reductions"
    PlainZeroReductions "plain_zero_reductions"
    Points "points"
    Primes "primes"
    Products "products"
    Pruned "pruned"
    ReducerRows "reducer_rows"
    Refused "refused"
    Requeued "requeued"
    Rewrite "rewrite"
    Rows "rows"
    SPolynomials "s_polynomials"
    SaturatedSets "saturated_sets"
    SignatureDegree "signature_degree"
    Signatures "signatures"
    Singular "singular"
    Steps "steps"
    SugarDegree "sugar_degree"
    SugarDiffers "sugar_differs"
    Syzygy "syzygy"
    Truncated "truncated"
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
    counters: Vec<(Counter, u64)>,
}

impl Statistics {
    /// The counter with this name; 0 if it never moved.
    pub fn get(&self, name: &str) -> u64 {
        self.iter().find(|counter| counter.0 == name).map_or(0, |counter| counter.1)
    }

    /// The names and values.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, u64)> + '_ {
        self.counters.iter().map(|&(counter, value)| (counter.name(), value))
    }

    /// The route that a Gröbner basis took: `signatures`, `pairs`, or `signatures, then pairs`. In an infinite field it
    /// is that of the run which the other primes or points repeat.
    pub fn route(&self) -> &'static str {
        let has_pairs = [Counter::Handovers, Counter::Pairs, Counter::PlainReductions]
            .iter()
            .any(|&each| self.count(each) > 0);
        match (self.count(Counter::Signatures) > 0, has_pairs) {
            (true, true) => "signatures, then pairs",
            (false, true) => "pairs",
            (_, false) => "signatures",
        }
    }

    pub(crate) fn count(&self, counter: Counter) -> u64 {
        self.counters.iter().find(|entry| entry.0 == counter).map_or(0, |entry| entry.1)
    }

    pub(crate) fn add(&mut self, counter: Counter, amount: u64) {
        match self.counters.iter_mut().find(|entry| entry.0 == counter) {
            Some(entry) => entry.1 += amount,
            None => self.counters.push((counter, amount)),
        }
    }

    pub(crate) fn absorb(&mut self, other: &Statistics) {
        other.counters.iter().for_each(|&(counter, amount)| self.add(counter, amount));
    }
}
