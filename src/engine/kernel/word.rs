//! What the kernels need to work modulo a prime p < 2³¹, for 32 lanes at a time.
//!
//! A sum is a 64-bit accumulator from which products are subtracted. It stays in [0, p·2³²): two products are below
//! 2p², so adding p·2³² once repairs their underflow. A kernel may as well add products with p less a multiplier, and
//! repair the overflow. Below 2¹⁶ the vector kernels keep [`Narrow`] sums in the same place.
//!
//! The marks of a column are a bit for each group of 8 lanes that may be nonzero.

pub(crate) const LANES: usize = 32;
/// The lanes of a group, and the primes of a batch.
pub(crate) const BATCH: usize = 8;

/// A residue for each prime of a batch.
pub(crate) type BatchResidues = [u32; BATCH];

/// A residue for each lane.
pub(crate) type Residues = [u32; LANES];

/// A coefficient of a row: one residue for all lanes, or one for each lane of a group.
pub(crate) trait Scalar: Copy + 'static {
    const WORDS: usize;
    /// The scalars that fill the lanes.
    type Vector: AsRef<[Self]>;

    fn words(values: &[Self]) -> &[u32];

    #[inline(always)]
    fn lanes(vector: &Self::Vector) -> &Residues {
        Self::words(vector.as_ref()).try_into().expect("a vector fills the lanes")
    }
}

impl Scalar for u32 {
    const WORDS: usize = 1;
    type Vector = Residues;

    #[inline(always)]
    fn words(values: &[u32]) -> &[u32] {
        values
    }
}

impl Scalar for BatchResidues {
    const WORDS: usize = BATCH;
    type Vector = [BatchResidues; LANES / BATCH];

    #[inline(always)]
    fn words(values: &[BatchResidues]) -> &[u32] {
        values.as_flattened()
    }
}

/// A row of a tile, and its multipliers.
pub(super) type Strip<'a, S> = (&'a [S], &'a <S as Scalar>::Vector);

/// How sums stay in range.
#[derive(Clone, Debug)]
pub(crate) struct Repairs {
    /// p·2³², for each lane of a group.
    pub(super) words: [u64; BATCH],
    pub(super) narrow: Option<Narrow>,
}

impl Repairs {
    pub(super) fn new(primes: BatchResidues, narrow: Option<Narrow>) -> Repairs {
        Repairs { words: primes.map(|p| u64::from(p) << 32), narrow }
    }
}

/// Sums of 32 bits, for p < 2¹⁶. An instruction multiplies two bytes by a signed factor each, and adds both products to a
/// lane. The bytes are those of one coefficient, or for p < 2⁸ the coefficients of two rows.
///
/// A sum stays in [0, 2·`bias`), and so does `bias` plus the products of [`Narrow::ROWS`] rows. So one subtraction repairs
/// their total.
#[derive(Clone, Copy, Debug)]
pub(super) struct Narrow {
    pub(super) p: u32,
    /// A multiple of p.
    pub(super) bias: u32,
    /// The weight of a high byte.
    byte: Factor,
}

impl Narrow {
    pub(super) const ROWS: usize = 16;

    fn new(p: u32) -> Narrow {
        let largest = Narrow::ROWS as u32 * 2 * 255 * (p / 2);
        Narrow { p, bias: (largest + 1).next_multiple_of(p), byte: Factor::new(256 % p, p) }
    }

    /// The factors that subtract multiples of both bytes, as the halves of a word. Without a `second` row's multiplier,
    /// they are the bytes of one coefficient.
    #[inline(always)]
    pub(super) fn factors(self, first: u32, second: Option<u32>) -> u32 {
        let negated = |x: u32| if x > self.p / 2 { self.p - x } else { x.wrapping_neg() };
        let second = match second {
            Some(second) => second,
            None => self.byte.times(first, self.p),
        };
        negated(first) & 0xffff | negated(second) << 16
    }

    /// The two bytes of a value as the halves of a word.
    #[inline(always)]
    pub(super) fn bytes(value: u32) -> u32 {
        (value | value << 8) & 0x00ff_00ff
    }
}

/// An accumulator for each lane, on whole cache lines.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Sums(pub(super) [u64; LANES]);

/// A prime and its precomputed quotients.
#[derive(Clone, Debug)]
pub(crate) struct Modulus {
    pub p: u32,
    /// ⌊(2⁶⁴ − 1) / p⌋.
    reciprocal: u64,
    /// 2³² mod p, and 1, as factors.
    pub(super) high: Factor,
    pub(super) low: Factor,
    pub repairs: Repairs,
}

/// A residue w with Shoup's quotient ⌊w·2³² / p⌋.
#[derive(Clone, Copy, Debug)]
pub(super) struct Factor {
    pub(super) value: u32,
    pub(super) quotient: u32,
}

impl Factor {
    pub(super) fn new(value: u32, p: u32) -> Factor {
        Factor { value, quotient: ((u64::from(value) << 32) / u64::from(p)) as u32 }
    }

    /// The product with any word, modulo p. The estimate of the quotient is short by 1 at most.
    #[inline(always)]
    pub(super) fn times(self, x: u32, p: u32) -> u32 {
        let quotient = ((u64::from(x) * u64::from(self.quotient)) >> 32) as u32;
        let product = x.wrapping_mul(self.value).wrapping_sub(quotient.wrapping_mul(p));
        product.min(product.wrapping_sub(p))
    }
}

impl Modulus {
    pub(crate) fn new(p: u32) -> Modulus {
        let wide = u64::from(p);
        let high = Factor::new(((1 << 32) % wide) as u32, p);
        let low = Factor::new(1, p);
        let repairs = Repairs::new([p; BATCH], (p < 1 << 16).then(|| Narrow::new(p)));
        Modulus { p, reciprocal: u64::MAX / wide, high, low, repairs }
    }

    /// Barrett's reduction of any value. The estimate of the quotient is short by 1 at most.
    #[inline]
    pub(crate) fn reduce(&self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (value - quotient * u64::from(self.p)) as u32;
        rest.min(rest.wrapping_sub(self.p))
    }
}

/// The range of groups of 8 lanes that covers a nonempty set.
#[inline(always)]
pub(super) fn groups(active: u32) -> std::ops::Range<usize> {
    (active.trailing_zeros() / 8) as usize..(active.ilog2() / 8 + 1) as usize
}

/// The marks of a range of groups.
#[inline(always)]
pub(super) fn marks(groups: std::ops::Range<usize>) -> u8 {
    (1 << groups.end) - (1 << groups.start)
}

/// The members of a set of lanes, in increasing order.
#[inline(always)]
pub(crate) fn lanes_of(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lane
    })
}
