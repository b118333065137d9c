//! The thresholds that choose among the fast engine's paths. None changes a result.

/// Thresholds. Campaigns draw them low, so that small inputs reach every path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tuning {
    /// `gb` leaves signatures after this many matrices at the latest.
    pub signature_matrices: u32,
    /// `gb` also leaves them when rows that look likely to vanish would cost this many passes over their matrix.
    pub patience: u64,
    /// So many elements beyond those of the Gröbner basis are never a reason to leave them.
    pub slack: usize,
    /// Nor is a matrix with so few entries that gives mostly redundant leads.
    pub idle_entries: u64,
    /// Matrices are dense if each entry that they store takes part in more products than this.
    pub dense_products: u64,
    /// A signature-free matrix with more rows to reduce than this reduces random combinations of them. Fields
    /// below 2¹⁶, which need more of those, raise the threshold in proportion.
    pub combine_above: usize,
    /// Preprocessing makes at least this many rounds, from 1, before it sees whether the rows need more.
    pub first_depth: usize,
    /// It is not cut while a matrix has at most this many columns.
    pub uncut_columns: usize,
    /// The rows of a block, up to the kernel's width.
    pub lanes: usize,
    /// A tail with at least this many terms may be padded to a pattern that others share.
    pub shared_terms: usize,
    /// The columns that the rows of a bundle advance at a time.
    pub tile: usize,
    /// A matrix with at least this many entries is shared among threads.
    pub parallel_entries: usize,
    /// The work, in matrix entries, that each route to an order without degree gets at first.
    pub first_allowance: u64,
    /// Over Q, a short run that needs this many primes is repeated with fractions.
    pub many_primes: usize,
    /// Chinese remainders for more pairs of primes than this are combined by halves.
    pub leaf_words: usize,
    /// From this many limbs on, dashu's Karatsuba multiplication pays for copying the numbers.
    pub long_limbs: usize,
    /// The bits that an exponent gets at first: 8, 16, 32 or 64.
    pub exponent_bits: u32,
}

impl Default for Tuning {
    fn default() -> Self {
        Tuning {
            signature_matrices: u32::MAX,
            patience: 8,
            slack: 32,
            idle_entries: 1_000_000,
            dense_products: 16,
            combine_above: 24,
            first_depth: 32,
            uncut_columns: 8192,
            lanes: usize::MAX,
            shared_terms: 32,
            tile: 64,
            parallel_entries: 100_000,
            first_allowance: 20_000,
            many_primes: 512,
            leaf_words: 96,
            long_limbs: 64,
            exponent_bits: 8,
        }
    }
}

impl Tuning {
    /// Thresholds fixed by `seed`; the seed 0 gives the default.
    #[cfg(any(test, feature = "campaign"))]
    pub(crate) fn seeded(seed: u64) -> Tuning {
        let (default, mut rng) = (Tuning::default(), fastrand::Rng::with_seed(seed));
        if seed == 0 {
            return default;
        }
        Tuning {
            signature_matrices: [0, 1, 2, 4, u32::MAX, u32::MAX][rng.usize(..6)],
            patience: [0, default.patience][rng.usize(..2)],
            combine_above: [0, 2, default.combine_above][rng.usize(..3)],
            lanes: [1, 2, 3, 9, default.lanes][rng.usize(..5)],
            shared_terms: [1, 1, default.shared_terms, usize::MAX][rng.usize(..4)],
            tile: [1, 2, 3, default.tile][rng.usize(..4)],
            parallel_entries: [0, default.parallel_entries][rng.usize(..2)],
            first_allowance: [1, default.first_allowance][rng.usize(..2)],
            exponent_bits: [8, 8, 8, 16, 32, 64][rng.usize(..6)],
            many_primes: [3, default.many_primes, default.many_primes][rng.usize(..3)],
            slack: [0, default.slack][rng.usize(..2)],
            idle_entries: [0, default.idle_entries][rng.usize(..2)],
            dense_products: [0, default.dense_products][rng.usize(..2)],
            leaf_words: [1, default.leaf_words][rng.usize(..2)],
            long_limbs: [0, default.long_limbs][rng.usize(..2)],
            first_depth: [1, 2, default.first_depth][rng.usize(..3)],
            uncut_columns: [0, 0, default.uncut_columns][rng.usize(..3)],
        }
    }
}
