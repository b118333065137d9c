//! The policy: every threshold and share that chooses among the engine's paths. None changes a result.
//!
//! Work is counted in entries of a matrix modulo a small prime. The fields of [`Tuning`] are those thresholds that
//! small inputs would not reach, so that campaigns can draw them low. The rest are constants.

/// The work that any matrix costs, for its buffers.
pub(crate) const MATRIX_WORK: u64 = 200;
/// The work that a row or a column costs beside its entries: a search for a divisor, and its place in a sort.
pub(crate) const ROW_WORK: u64 = 20;
/// The work that each element costs whenever new ones are indexed beside it by their signatures.
pub(crate) const ELEMENT_WORK: u64 = 32;
/// The work that a search for an element's critical signatures costs, however few others are new.
pub(crate) const SEARCH_WORK: usize = 200;
/// The entries of a matrix that are written in the time that one new product of monomials is interned.
pub(crate) const NEW_PRODUCT_ENTRIES: usize = 12;
/// The products of a dense inner product that cost as much as one entry of a sparse matrix.
pub(crate) const PRODUCTS_PER_WORK: u64 = 32;
/// And those that cost as much as one product of a sparse inner product.
pub(crate) const GATHERED_PRODUCTS: u64 = 8;

/// The route through grevlex gets this many times the work of F4 in the order asked for, which wins only on input
/// that is nearly a basis, and then needs little.
pub(crate) const GREVLEX_SHARE: u64 = 6;
/// If weights make the input homogeneous, or it needs only substitution, F4 in the order asked for usually wins, and
/// gets this share instead.
pub(crate) const DIRECT_SHARE: u64 = 4;
/// Signatures in an order that ignores the degree seldom win, so both shares above count this many times beside theirs.
pub(crate) const UNGRADED_SIGNATURE_HANDICAP: u64 = 3;
/// Over Z and K\[t\] signatures get this many times the work of plain completion, as they win more often.
pub(crate) const SIGNATURE_SHARE: u64 = 2;
/// A reduction to zero, or their number, may show that the generators are no regular sequence. The share of signatures
/// is then divided by this.
pub(crate) const IRREGULAR_HANDICAP: u64 = 6;
/// With parameters, interpolation gets this many times the work of exact fractions, which win where little swells.
pub(crate) const INTERPOLATION_SHARE: u64 = 8;
/// A quotient or intersection in grevlex gets this many times the work of that in the order asked for.
pub(crate) const GRADED_OPERATION_SHARE: u64 = 4;

/// `gb` leaves signatures once their pairs cost this many times their matrices. F4 has cheaper pairs, but larger matrices.
pub(crate) const PAIRING_RATIO: u64 = 3;
/// The first random combinations of a matrix are sized for one new lead among so many rows.
pub(crate) const ROWS_PER_LEAD: usize = 8;
/// A matrix with this many pairs for each new lead suggests that the basis is nearly complete.
pub(crate) const BARREN_PAIRS: usize = 32;
/// Single rows may save up the work of this many half passes over their matrix, to spend on rows that vanish. The second
/// number is for a traced run, whose replays repeat none of those.
pub(crate) const SAVED_HALVES: [u64; 2] = [1, 4];
/// Padding a block's results pays only if more than this many blocks are still to meet them.
pub(crate) const BLOCKS_TO_PAD: usize = 3;
/// A sweep that threads share has from so many panels to so many. With few, one thread subtracts most of each row, and
/// with many, the threads often wait for each other.
pub(crate) const FEWEST_PANELS: u64 = 6;
pub(crate) const PANELS: u64 = 32;
/// At most this many threads share it, since the one that visits the columns must add up what all others have.
pub(crate) const SWEEP_THREADS: usize = 4;
/// At least this many tenths of a padded tail are its own terms; with fewer, tiles multiply mostly zeros.
pub(crate) const DENSITY: usize = 7;
/// A matrix that was too shallow makes all later ones this many times as deep, so that few are built in vain.
pub(crate) const DEEPENING: usize = 4;
/// A matrix leaves its reducers to the next only if it has this many entries for each column. Shorter rows are formed
/// again as quickly as they are kept.
pub(crate) const HERITABLE_ENTRIES: u64 = 48;
/// Its reduction must also have met one in so many parts of it, which bounds the cost of rows that nothing needs.
pub(crate) const HERITABLE_PARTS: u64 = 3;
/// Over Q the matrices are very sparse if each entry takes part in fewer products than this.
pub(crate) const SPARSE_PRODUCTS: u64 = 4;
/// With one reduction to zero for so many elements, a batch of primes spends more on those than one prime does on all.
pub(crate) const ELEMENTS_PER_ZERO: u64 = 6;
/// In a free algebra signatures stop paying once a stage finds this many elements for each that the basis needs.
pub(crate) const MAX_REDUNDANCY: usize = 4;
/// Over Q a run with at most this many products is short: with fractions it cannot swell much.
pub(crate) const FEW_PRODUCTS: u64 = 256;
/// A rational reconstruction that fails takes as long as this many products of a replay, times the square of its primes.
pub(crate) const ATTEMPT_PRODUCTS: f64 = 256.0;
/// A step of a lattice reduction has a fixed cost, which is that of its numbers at this many primes.
pub(crate) const LATTICE_PRIMES: u64 = 256;
/// The most coefficients that the dense matrices of a change of order may hold: 2 GiB modulo a small prime. Beyond
/// it the order is changed by homogenising.
pub(crate) const DENSE_ENTRIES: u64 = 1 << 29;
/// A saturation divides this many times by the same generators, and then by their squares, and so on.
pub(crate) const PLAIN_QUOTIENTS: usize = 4;

/// Thresholds. Campaigns draw them low, so that small inputs reach every path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tuning {
    /// `gb` leaves signatures after this many matrices at the latest.
    pub signature_matrices: u32,
    /// `gb` also leaves them when rows that look likely to vanish would cost this many passes over their matrix.
    pub patience: u64,
    /// So many elements beyond those of the Gröbner basis are no reason to leave them; after a degree fall or a
    /// dense reduction to zero, a quarter as many.
    pub slack: usize,
    /// Nor is a matrix with so few entries that gives mostly redundant leads.
    pub idle_entries: u64,
    /// Nor is so much work on their pairs, beyond that on their matrices.
    pub pairing_work: u64,
    /// Matrices are dense if each entry that they store takes part in more products than this.
    pub dense_products: u64,
    /// A signature-free matrix with more rows to reduce than this reduces random combinations of them. Fields
    /// below 2¹⁶, which need more of those, raise the threshold in proportion.
    pub combine_above: usize,
    /// With more blocks of rows than this, it first sees whether single rows give leads more cheaply.
    pub single_blocks: usize,
    /// In a traced run it always does, and they may cost this many times as much: every other prime repeats only the
    /// rows that gave a lead.
    pub traced_share: u64,
    /// A matrix whose rows have at most this many entries on average is reduced row by row, while that is cheap.
    pub short_rows: usize,
    /// So is one modulo a small prime, with signatures or for tails, that has at most this many for each column.
    pub short_columns: usize,
    /// Whether a matrix leaves its reducers to the next even where that does not pay.
    pub always_heritable: bool,
    /// After a matrix with few leads and more entries than this for each column, F4 may take two degrees at once.
    pub barren_entries: usize,
    /// Over GF(2) a matrix with at least this many rows to reduce is packed into bits.
    pub packed_rows: usize,
    /// Preprocessing makes at least this many rounds, from 1, before it sees whether the rows need more.
    pub first_depth: usize,
    /// It is not cut while a matrix has at most this many columns.
    pub uncut_columns: usize,
    /// The rows of a block, up to the kernel's width.
    pub lanes: usize,
    /// A tail with at least this many terms, from 1, may be padded to a pattern that others share.
    pub shared_terms: usize,
    /// The columns that the rows of a bundle advance at a time.
    pub tile: usize,
    /// Work on at least this many entries is shared among threads.
    pub parallel_entries: usize,
    /// A sweep that threads share has a panel for each so many entries of its matrix, from 1.
    pub panel_entries: u64,
    /// It leaves the end of a row to another thread if that has at least this many entries, from 1.
    pub shortest_errand: usize,
    /// The work, for each share, of the first turn in a race. Small problems need no second.
    pub shortest_turn: u64,
    /// From this dimension on, a change to lex first tries Wiedemann's method.
    pub wiedemann_dimension: usize,
    /// From this degree on, a normal form is also sought by repeated squaring.
    pub squaring_degree: u64,
    /// Over Q, a short run that needs this many primes is repeated with fractions.
    pub many_primes: usize,
    /// Whether exact fractions race interpolation. They would win on all small inputs.
    pub races_fractions: bool,
    /// Chinese remainders for more pairs of primes than this are combined by halves.
    pub leaf_words: usize,
    /// From this many primes on, a numerator is first sought with as few of them as the last one needed. With
    /// fewer, many terms are evaluated side by side.
    pub long_primes: usize,
    /// An attempt at reconstruction may reduce one lattice for each so many products of a replay, for each prime. That
    /// is a quarter of the replays that its failure would cost.
    pub lattice_products: u64,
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
            pairing_work: 200_000,
            dense_products: 16,
            combine_above: 24,
            single_blocks: 16,
            traced_share: 3,
            short_rows: 24,
            short_columns: 40,
            always_heritable: false,
            barren_entries: 48,
            packed_rows: 64,
            first_depth: 32,
            uncut_columns: 8192,
            lanes: usize::MAX,
            shared_terms: 32,
            tile: 64,
            parallel_entries: 10_000,
            panel_entries: 32_000,
            shortest_errand: 16,
            shortest_turn: 20_000,
            wiedemann_dimension: 12,
            squaring_degree: 1000,
            many_primes: 512,
            races_fractions: true,
            leaf_words: 400,
            long_primes: 32,
            lattice_products: 25_000,
            long_limbs: 96,
            exponent_bits: 8,
        }
    }
}

impl Tuning {
    /// Thresholds fixed by `seed`; the seed 0 gives the default.
    #[cfg(any(test, feature = "campaign"))]
    pub(crate) fn seeded(seed: u64) -> Tuning {
        let default = Tuning::default();
        let mut rng = fastrand::Rng::with_seed(seed);
        if seed == 0 {
            return default;
        }
        Tuning {
            signature_matrices: [0, 1, 2, 4, u32::MAX, u32::MAX][rng.usize(..6)],
            patience: [0, default.patience][rng.usize(..2)],
            combine_above: [0, 2, default.combine_above][rng.usize(..3)],
            lanes: [1, 2, 3, 9, default.lanes][rng.usize(..5)],
            shared_terms: [1, 1, default.shared_terms, usize::MAX][rng.usize(..4)],
            tile: [1, 3, 9, default.tile][rng.usize(..4)],
            parallel_entries: [0, default.parallel_entries][rng.usize(..2)],
            shortest_turn: [1, default.shortest_turn][rng.usize(..2)],
            exponent_bits: [8, 8, 8, 16, 32, 64][rng.usize(..6)],
            many_primes: [3, default.many_primes, default.many_primes][rng.usize(..3)],
            slack: [0, default.slack][rng.usize(..2)],
            idle_entries: [0, default.idle_entries][rng.usize(..2)],
            dense_products: [0, default.dense_products][rng.usize(..2)],
            leaf_words: [1, default.leaf_words][rng.usize(..2)],
            long_limbs: [0, default.long_limbs][rng.usize(..2)],
            first_depth: [1, 2, default.first_depth][rng.usize(..3)],
            uncut_columns: [0, 0, default.uncut_columns][rng.usize(..3)],
            pairing_work: [0, default.pairing_work, default.pairing_work][rng.usize(..3)],
            short_rows: [0, 0, default.short_rows][rng.usize(..3)],
            packed_rows: [0, default.packed_rows][rng.usize(..2)],
            wiedemann_dimension: [0, default.wiedemann_dimension][rng.usize(..2)],
            squaring_degree: [2, default.squaring_degree][rng.usize(..2)],
            races_fractions: rng.usize(..4) == 0,
            single_blocks: [0, default.single_blocks, default.single_blocks][rng.usize(..3)],
            traced_share: [0, 1, default.traced_share][rng.usize(..3)],
            long_primes: [0, default.long_primes][rng.usize(..2)],
            short_columns: [0, 0, default.short_columns][rng.usize(..3)],
            always_heritable: rng.bool(),
            barren_entries: [0, default.barren_entries][rng.usize(..2)],
            lattice_products: [0, default.lattice_products][rng.usize(..2)],
            panel_entries: [1, 4, default.panel_entries][rng.usize(..3)],
            shortest_errand: [1, 2][rng.usize(..2)],
        }
    }
}
