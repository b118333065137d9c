//! Prime moduli.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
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

    /// Tests `value`: exactly below 2⁶⁴, and beyond that by the test of Baillie, Pomerance, Selfridge and Wagstaff,
    /// which no composite is known to pass.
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

    /// Whether primality is proved, as it is below 2⁶⁴. Otherwise every proof modulo this number assumes it.
    pub fn is_proved(&self) -> bool {
        self.0.bits() <= 64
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
    // The bases 2, 7 and 61 decide every number below 2³² (Jaeschke).
    match n.bits() {
        0..=10 => !n.is_one(),
        11..=32 => [2u32, 7, 61].iter().all(|&base| passes(n, &base.into())),
        33..=64 => SMALL_PRIMES.iter().all(|&base| passes(n, &base.into())),
        _ => passes(n, &2u32.into()) && passes_lucas(&n.clone().into()),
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

/// The Jacobi symbol (a/n), for odd positive `n`.
fn jacobi(a: i64, n: &BigInt) -> i32 {
    let residue = |x: &BigInt| (x % 8u32).to_u32().expect("a residue modulo 8 is small");
    let mut a = BigInt::from(a).mod_floor(n);
    let mut n = n.clone();
    let mut sign = 1;
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        if twos % 2 == 1 && matches!(residue(&n), 3 | 5) {
            sign = -sign;
        }
        if residue(&a) % 4 == 3 && residue(&n) % 4 == 3 {
            sign = -sign;
        }
        n %= &a;
        std::mem::swap(&mut a, &mut n);
    }
    if n.is_one() { sign } else { 0 }
}

/// The strong Lucas test with Selfridge's parameters, for odd `n`: D is the first of 5, −7, 9, … with (D/n) = −1,
/// P = 1 and Q = (1 − D)/4. With n + 1 = 2ˢ·k for odd k, a prime divides Uₖ, or V at one of k, 2k, …, 2ˢ⁻¹k.
fn passes_lucas(n: &BigInt) -> bool {
    // A square has no such D.
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let mut d = 5i64;
    while jacobi(d, n) != -1 {
        d = -d - 2 * d.signum();
    }
    let half = |x: BigInt| (if x.is_odd() { x + n } else { x } / 2u32).mod_floor(n);
    let successor = n + 1u32;
    let twos = successor.trailing_zeros().unwrap_or(0);
    // These are U, V and the power of Q at the number that the bits of n + 1 above `bit` form.
    let mut u = BigInt::zero();
    let mut v = BigInt::from(2);
    let mut power = BigInt::one();
    for bit in (1..successor.bits()).rev() {
        u = &u * &v % n;
        v = (&v * &v - 2 * &power) % n;
        power = &power * &power % n;
        if successor.bit(bit) {
            let sum = &u + &v;
            v = half(d * u + v);
            u = half(sum);
            power = power * ((1 - d) / 4) % n;
        }
        if bit == twos && u.is_zero() || bit <= twos && v.is_zero() {
            return true;
        }
    }
    false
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
    fn the_lucas_test_passes_the_primes_and_its_known_pseudoprimes_alone() {
        let differs = |&n: &u32| passes_lucas(&n.into()) != is_prime(&n.into());
        let pseudoprimes: Vec<_> = (3..20_000).step_by(2).filter(differs).collect();
        assert_eq!(pseudoprimes, [5459, 5777, 10877, 16109, 18971]);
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
