//! Prime moduli.

use std::fmt;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::{Error, Result};

/// A prime of at most [`Prime::MAX_BITS`] bits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Prime(BigUint);

/// As Miller–Rabin bases these decide every number below 3·10²⁴ (Sorenson and Webster).
const SMALL_PRIMES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

impl Prime {
    /// The largest size of a modulus, set so that the primality test takes seconds at most.
    pub const MAX_BITS: u64 = 8192;

    /// Tests `value`: exactly up to 2⁶⁴, and beyond that so that a composite passes with probability
    /// below 2⁻⁶⁴.
    ///
    /// # Errors
    /// If `value` is not prime, or too large.
    pub fn new(value: impl Into<BigUint>) -> Result<Prime> {
        let value = value.into();
        if value.bits() > Prime::MAX_BITS {
            Err(Error::input(format!("the modulus has more than {} bits", Prime::MAX_BITS)))
        } else if is_prime(&value) {
            Ok(Prime(value))
        } else {
            Err(Error::input(format!("the modulus {value} is not prime")))
        }
    }

    /// The prime itself.
    pub fn value(&self) -> &BigUint {
        &self.0
    }

    /// The prime, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.0.to_u64()
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

fn is_prime(n: &BigUint) -> bool {
    if let Some(&factor) = SMALL_PRIMES.iter().find(|&&p| (n % p).is_zero()) {
        return *n == factor.into();
    }
    let random_base = |_| {
        let digits = (0..n.bits() / 32 + 3).map(|_| fastrand::u32(..)).collect();
        BigUint::new(digits) % (n - 3u32) + 2u32
    };
    // The bases 2, 7 and 61 decide every number below 2³² (Jaeschke).
    match n.bits() {
        0..=10 => !n.is_one(),
        11..=32 => [2u32, 7, 61].iter().all(|&base| passes(n, &base.into())),
        33..=64 => SMALL_PRIMES.iter().all(|&base| passes(n, &base.into())),
        _ => (0..32).map(random_base).all(|base| passes(n, &base)),
    }
}

/// One round of Miller–Rabin, for odd `n`.
fn passes(n: &BigUint, base: &BigUint) -> bool {
    let minus_one = n - 1u32;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let first = base.modpow(&(&minus_one >> twos), n);
    first.is_one()
        || std::iter::successors(Some(first), |x| Some(x * x % n)).take(twos as usize).any(|x| x == minus_one)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        for n in 0..5000u32 {
            assert_eq!(Prime::new(n).is_ok(), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
    }

    #[test]
    fn refuses_strong_pseudoprimes() {
        for n in [3_215_031_751u128, 3_825_123_056_546_413_051, 3_317_044_064_679_887_385_961_981] {
            assert!(Prime::new(n).is_err(), "{n}");
        }
        for p in [(1u128 << 31) - 1, (1 << 64) - 59, (1 << 127) - 1] {
            assert!(Prime::new(p).is_ok(), "{p}");
        }
    }
}
