//! The inner loops of the arithmetic, for each set of instructions, and the choice among them.

mod batch;
mod dispatch;
mod portable;
#[allow(unsafe_code)]
mod prefetch;
mod split;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[allow(unsafe_code)]
mod vector;
mod word;

#[cfg(test)]
mod tests;

pub(crate) use batch::{BatchModuli, word_inverse};
pub(crate) use dispatch::Instructions;
pub(crate) use prefetch::{prefetch, prefetch_start};
pub(crate) use split::{LIMB_BITS, Limbs, SplitModulus, SplitSums, SplitVector};
pub(crate) use word::{BATCH, BatchResidues, LANES, Modulus, Residues, Sums, lanes_of};
