//! The choice among the kernels.

use super::batch::BatchModuli;
use super::portable;
use super::split::{self, Limbs, SplitModulus, SplitStrip, SplitSums, SplitVector};
#[cfg(target_arch = "aarch64")]
use super::vector::neon;
#[cfg(target_arch = "x86_64")]
use super::vector::x86;
use super::word::{BATCH, BatchResidues, LANES, Modulus, Repairs, Residues, Scalar, Strip, Sums};
use crate::system::{Error, Kernel, Result};

/// A kernel that this processor can run: holding the value is the proof.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::avx2::Supported),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::avx512::Supported),
    #[cfg(all(test, target_arch = "x86_64"))]
    Doubled(x86::doubled::Supported),
    #[cfg(target_arch = "aarch64")]
    Neon(neon::Supported),
}

macro_rules! dispatch {
    ($plain:ident, $modulus:ty: $(
        fn $name:ident$([$($generic:tt)*])?($($argument:ident: $type:ty),*) $(-> $result:ty)?;
    )*) => {$(
        #[inline]
        pub(crate) fn $name$(<$($generic)*>)?(self, modulus: &$modulus, $($argument: $type),*) $(-> $result)? {
            match self {
                Instructions::Portable => $plain::$name(modulus, $($argument),*),
                #[cfg(target_arch = "x86_64")]
                Instructions::Avx2(supported) => supported.$name(modulus, $($argument),*),
                #[cfg(target_arch = "x86_64")]
                Instructions::Avx512(supported) => supported.$name(modulus, $($argument),*),
                #[cfg(all(test, target_arch = "x86_64"))]
                Instructions::Doubled(supported) => supported.$name(modulus, $($argument),*),
                #[cfg(target_arch = "aarch64")]
                Instructions::Neon(supported) => supported.$name(modulus, $($argument),*),
            }
        }
    )*};
}

impl Instructions {
    /// The kernel asked for, or else the best one.
    pub(crate) fn new(kernel: Option<Kernel>) -> Result<Instructions> {
        let Some(kernel) = kernel else {
            let best = [Kernel::Avx512, Kernel::Avx2].into_iter().find_map(Instructions::find);
            #[cfg(target_arch = "aarch64")]
            let best = best.or(neon::Supported::detect().map(Instructions::Neon));
            return Ok(best.unwrap_or(Instructions::Portable));
        };
        Instructions::find(kernel)
            .ok_or_else(|| Error::unsupported(format!("this processor cannot run the {kernel:?} kernel")))
    }

    pub(super) fn find(kernel: Kernel) -> Option<Instructions> {
        match kernel {
            Kernel::Portable => Some(Instructions::Portable),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => x86::avx2::Supported::detect().map(Instructions::Avx2),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => x86::avx512::Supported::detect().map(Instructions::Avx512),
            #[cfg(not(target_arch = "x86_64"))]
            Kernel::Avx2 | Kernel::Avx512 => None,
        }
    }

    // The contracts are those of the same names in `Field` and `Lanes`, or at the plain kernels.
    dispatch! { portable, Repairs:
        fn subtract_row[S: Scalar](
            sums: &mut [Sums], touched: &mut [u8], row: (&[u32], &[S]), by: &S::Vector, active: u32
        );
        fn subtract_tile[S: Scalar](
            sums: &mut [Sums], touched: &mut [u8], columns: &[u32], rows: &[Strip<S>], active: u32
        );
    }
    dispatch! { portable, Modulus:
        fn take(sums: &mut Sums, marks: u8, residues: &mut Residues) -> u32;
        fn combine(start: &Residues, scalars: &[u32], vectors: &[Residues], which: u32, active: u32) -> (Residues, u32);
        fn scale(values: &mut [u32], factor: u32);
        fn subtract_multiple(values: &mut [u32], others: &[u32], factor: u32);
        fn dot(a: &[u32], b: &[u32]) -> u32;
    }
    dispatch! { portable, ():
        fn add_bits(sums: &mut [u64], words: &[u64]);
        fn sum_multiples(rows: &[Residues], factors: &[u32], sums: &mut [[u64; LANES]]);
    }
    dispatch! { portable, BatchModuli:
        fn batch_take(sums: &mut Sums, marks: u8, residues: &mut [BatchResidues; LANES / BATCH]) -> u32;
        fn batch_scale(values: &mut [BatchResidues], by: &BatchResidues);
        fn batch_subtract_multiple(values: &mut [BatchResidues], others: &[BatchResidues], by: &BatchResidues);
        fn batch_dot[S: Scalar](a: &[S], b: &[BatchResidues]) -> BatchResidues;
    }
    dispatch! { split, SplitModulus<L>:
        fn split_subtract[const L: usize](
            sums: &mut [SplitSums<L>], touched: &mut [u8], columns: &[u32], rows: &[SplitStrip<Limbs<L>>]
        );
        fn split_take[const L: usize](sums: &mut SplitSums<L>, residues: &mut SplitVector<Limbs<L>>) -> u32;
        fn split_dot[const L: usize](a: &[Limbs<L>], b: &[Limbs<L>]) -> Limbs<L>;
    }
}

impl Kernel {
    /// Whether this processor can run the kernel.
    pub fn is_available(self) -> bool {
        Instructions::find(self).is_some()
    }
}
