//! Rational reconstruction by Monagan's maximal quotient, with Lehmer's steps.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

use crate::system::{Budget, Result};

/// Lehmer's steps stop before a quotient of more bits than this.
pub(super) const QUOTIENT_BITS: usize = 10;

/// The first fraction in Euclid's algorithm on `modulus` and the smaller `value` whose numerator and denominator
/// have at most `bits` together, after whether it is negative.
///
/// Such a fraction stands before a large quotient. None is skipped if the modulus has `QUOTIENT_BITS` + 2 bits more.
pub(super) fn fraction(
    modulus: &UBig,
    value: UBig,
    bits: usize,
    budget: &Budget,
) -> Result<Option<(bool, UBig, UBig)>> {
    let (mut remainders, mut sizes) = ((modulus.clone(), value), (UBig::ZERO, UBig::ONE));
    let mut is_negative = false;
    while !remainders.1.is_zero() {
        if remainders.1.bit_len() + sizes.1.bit_len() <= bits {
            return Ok(Some((is_negative, remainders.1, sizes.1)));
        }
        budget.check()?;
        let shift = remainders.0.bit_len().saturating_sub(128);
        let top = |remainder: &UBig| u128::try_from(remainder >> shift).expect("at most 128 bits");
        let (count, [first, second]) = certain_steps(top(&remainders.0), top(&remainders.1));
        if count == 0 {
            let (quotient, remainder) = remainders.0.div_rem(&remainders.1);
            let size = sizes.0 + quotient * &sizes.1;
            (remainders, sizes) = ((remainders.1, remainder), (sizes.1, size));
        } else {
            let remainder = |[u, v]: [u64; 2]| {
                let (a, b) = (&remainders.0 * u, &remainders.1 * v);
                if a < b { b - a } else { a - b }
            };
            let size = |[u, v]: [u64; 2]| &sizes.0 * u + &sizes.1 * v;
            (remainders, sizes) = ((remainder(first), remainder(second)), (size(first), size(second)));
        }
        is_negative ^= count.max(1) % 2 == 1;
    }
    Ok(None)
}

/// The number of steps that all numbers with the leading bits `a` ≥ `b` take (Jebelean's condition), and the sizes
/// of the cofactors of the last two remainders.
fn certain_steps(mut a: u128, mut b: u128) -> (usize, [[u64; 2]; 2]) {
    let (mut count, mut last, mut next) = (0, [1, 0], [0, 1]);
    while b != 0 {
        let (quotient, remainder) = (a / b, a % b);
        // A cofactor times `b` is at most the first `a`, so one that is at most the remainder fits a word.
        let [u, v] = [0, 1].map(|i| u128::from(last[i]) + quotient * u128::from(next[i]));
        if quotient >> QUOTIENT_BITS != 0 || remainder < v || b - remainder < v + u128::from(next[1]) {
            break;
        }
        (a, b, last, next, count) = (b, remainder, next, [u as u64, v as u64], count + 1);
    }
    (count, [last, next])
}

#[cfg(test)]
mod tests {
    use dashu_int::IBig;
    use dashu_int::ops::UnsignedAbs;

    use super::*;

    fn plain_fraction(modulus: &UBig, value: UBig, bits: usize) -> Option<(bool, UBig, UBig)> {
        let (mut last, mut next) = ((modulus.clone(), IBig::ZERO), (value, IBig::ONE));
        while !next.0.is_zero() {
            let size = (&next.1).unsigned_abs();
            if next.0.bit_len() + size.bit_len() <= bits {
                return Some((next.1 < IBig::ZERO, next.0, size));
            }
            let after = (&last.0 % &next.0, last.1 - &last.0 / &next.0 * &next.1);
            (last, next) = (next, after);
        }
        None
    }

    #[test]
    fn agrees_with_single_steps() {
        let (mut rng, mut found) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..1000 {
            // Builds the pair from its quotients, of which a few are near or above the bound.
            let (mut modulus, mut value) = (UBig::from(rng.u16(1 << 15..)), UBig::ONE);
            for _ in 0..rng.usize(..300) {
                let bits = if rng.u8(..) < 2 { rng.u32(8..20) } else { rng.u32(1..4) };
                (modulus, value) = (&modulus * rng.u64(1..1 << bits) + value, modulus);
            }
            let bits = modulus.bit_len() - QUOTIENT_BITS - 2;
            let expected = plain_fraction(&modulus, value.clone(), bits);
            found += usize::from(expected.as_ref().is_some_and(|fraction| !fraction.1.is_one()));
            assert_eq!(fraction(&modulus, value, bits, &Budget::default()).unwrap(), expected);
        }
        assert!(found > 100, "{found}");
    }
}
