//! The inner loops modulo a prime p < 2³¹, for 32 lanes at a time, and the choice among them.
//!
//! A sum is a 64-bit accumulator from which products are subtracted. For p ≥ 2¹⁶ it stays in [0, p·2³²): two
//! products are below 2p², so adding p·2³² once repairs their underflow. For smaller p nothing is repaired, and the
//! sum, read as signed, stays above −2⁶² for 2³⁰ products, more than a matrix has rows.
//!
//! The marks of a column are a bit for each group of 8 lanes that may be nonzero.

mod batch;
mod portable;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86;

#[cfg(test)]
mod tests;

pub(crate) use batch::{BATCH, BatchModuli, BatchResidues, word_inverse};

use crate::system::{Error, Kernel, Result};

pub(crate) const LANES: usize = 32;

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
type Strip<'a, S> = (&'a [S], &'a <S as Scalar>::Vector);

/// How sums stay in range.
#[derive(Clone, Debug)]
pub(crate) struct Repairs {
    /// p·2³², for each lane of a group.
    words: [u64; BATCH],
    /// Whether sums go unrepaired.
    is_lazy: bool,
}

impl Repairs {
    fn new(primes: BatchResidues, is_lazy: bool) -> Repairs {
        Repairs { words: primes.map(|p| u64::from(p) << 32), is_lazy }
    }
}

/// An accumulator for each lane, on whole cache lines.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Sums([u64; LANES]);

/// A prime and its precomputed quotients.
#[derive(Clone, Debug)]
pub(crate) struct Modulus {
    pub p: u32,
    /// ⌊(2⁶⁴ − 1) / p⌋.
    reciprocal: u64,
    /// The largest multiple of p below 2⁶³. Adding it makes any sum nonnegative.
    bias: u64,
    /// 2³² mod p, and 1, as factors.
    high: Factor,
    low: Factor,
    pub repairs: Repairs,
}

/// A residue w with Shoup's quotient ⌊w·2³² / p⌋.
#[derive(Clone, Copy, Debug)]
struct Factor {
    value: u32,
    quotient: u32,
}

impl Factor {
    fn new(value: u32, p: u32) -> Factor {
        Factor { value, quotient: ((u64::from(value) << 32) / u64::from(p)) as u32 }
    }

    /// The product with any word, modulo p. The estimate of the quotient is short by 1 at most.
    #[inline(always)]
    fn times(self, x: u32, p: u32) -> u32 {
        let quotient = ((u64::from(x) * u64::from(self.quotient)) >> 32) as u32;
        let product = x.wrapping_mul(self.value).wrapping_sub(quotient.wrapping_mul(p));
        product.min(product.wrapping_sub(p))
    }
}

impl Modulus {
    pub(crate) fn new(p: u32) -> Modulus {
        let wide = u64::from(p);
        let (high, low) = (Factor::new(((1 << 32) % wide) as u32, p), Factor::new(1, p));
        let repairs = Repairs::new([p; BATCH], p < 1 << 16);
        Modulus { p, reciprocal: u64::MAX / wide, bias: i64::MAX as u64 / wide * wide, high, low, repairs }
    }

    /// Barrett's reduction of any value. The estimate of the quotient is short by 1 at most.
    #[inline]
    pub(crate) fn reduce(&self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (value - quotient * u64::from(self.p)) as u32;
        rest.min(rest.wrapping_sub(self.p))
    }
}

/// A kernel that this processor can run: holding the value is the proof.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Backend {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::avx2::Supported),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::avx512::Supported),
    #[cfg(all(test, target_arch = "x86_64"))]
    Doubled(x86::doubled::Supported),
}

macro_rules! dispatch {
    ($modulus:ty: $(fn $name:ident$(<$scalar:ident>)?($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[inline]
        pub(crate) fn $name$(<$scalar: Scalar>)?(self, modulus: &$modulus, $($argument: $type),*) $(-> $result)? {
            match self {
                Backend::Portable => portable::$name(modulus, $($argument),*),
                #[cfg(target_arch = "x86_64")]
                Backend::Avx2(supported) => supported.$name(modulus, $($argument),*),
                #[cfg(target_arch = "x86_64")]
                Backend::Avx512(supported) => supported.$name(modulus, $($argument),*),
                #[cfg(all(test, target_arch = "x86_64"))]
                Backend::Doubled(supported) => supported.$name(modulus, $($argument),*),
            }
        }
    )*};
}

impl Backend {
    /// The kernel asked for, or else the best one.
    pub(crate) fn new(kernel: Option<Kernel>) -> Result<Backend> {
        match kernel {
            None => {
                Ok(Backend::find(Kernel::Avx512).or(Backend::find(Kernel::Avx2)).unwrap_or(Backend::Portable))
            }
            Some(kernel) => Backend::find(kernel).ok_or_else(|| {
                Error::unsupported(format!("this processor cannot run the {kernel:?} kernel"))
            }),
        }
    }

    fn find(kernel: Kernel) -> Option<Backend> {
        match kernel {
            Kernel::Portable => Some(Backend::Portable),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => x86::avx2::Supported::detect().map(Backend::Avx2),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => x86::avx512::Supported::detect().map(Backend::Avx512),
            #[cfg(not(target_arch = "x86_64"))]
            _ => None,
        }
    }

    // The contracts are those of the same names in `Field` and `Lanes`.
    dispatch! { Repairs:
        fn subtract_row<S>(sums: &mut [Sums], touched: &mut [u8], row: (&[u32], &[S]), by: &S::Vector, active: u32);
        fn subtract_tile<S>(sums: &mut [Sums], touched: &mut [u8], columns: &[u32], rows: &[Strip<S>], active: u32);
    }
    dispatch! { Modulus:
        fn take(sums: &mut Sums, marks: u8, residues: &mut Residues) -> u32;
        fn combine(start: &Residues, scalars: &[u32], vectors: &[Residues], sets: (u32, u32)) -> (Residues, u32);
        fn scale(values: &mut [u32], factor: u32);
        fn dot(a: &[u32], b: &[u32]) -> u32;
    }
    dispatch! { BatchModuli:
        fn batch_take(sums: &mut Sums, marks: u8, residues: &mut [BatchResidues; LANES / BATCH]) -> u32;
        fn batch_scale(values: &mut [BatchResidues], by: &BatchResidues);
    }
}

impl Kernel {
    /// Whether this processor can run the kernel.
    pub fn is_available(self) -> bool {
        Backend::find(self).is_some()
    }
}

/// The range of groups of 8 lanes that covers a nonempty set.
#[inline(always)]
fn groups(active: u32) -> std::ops::Range<usize> {
    (active.trailing_zeros() / 8) as usize..(active.ilog2() / 8 + 1) as usize
}

/// The marks of a range of groups.
#[inline(always)]
fn marks(groups: std::ops::Range<usize>) -> u8 {
    (1 << groups.end) - (1 << groups.start)
}
