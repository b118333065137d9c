//! What the kernels need to reduce 4 rows modulo 8 primes at once. Each group of lanes is a row.
//!
//! Residues are in Montgomery's form, x·2³² mod p, so a sum of products is reduced by dividing it by 2³².

use super::word::{BATCH, BatchResidues, Repairs};

/// Odd primes below 2³¹.
#[derive(Clone, Debug)]
pub(crate) struct BatchModuli {
    pub primes: BatchResidues,
    /// Of the primes, modulo 2⁶⁴. They fill their lanes, so that a kernel loads them as they are.
    pub(super) inverses: [u64; BATCH],
    pub repairs: Repairs,
}

impl BatchModuli {
    pub(crate) fn new(primes: BatchResidues) -> BatchModuli {
        let inverses = primes.map(|p| word_inverse(p.into()));
        BatchModuli { primes, inverses, repairs: Repairs::new(primes, None) }
    }
}

/// The inverse of an odd word modulo 2⁶⁴. The start has five right bits, and each of Newton's steps doubles them.
pub(crate) fn word_inverse(odd: u64) -> u64 {
    (0..4).fold(odd.wrapping_mul(3) ^ 2, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}
