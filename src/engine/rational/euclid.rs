//! Rational reconstruction by Monagan's maximal quotient, in subquadratic time.
//!
//! The first quotients of Euclid's algorithm depend on the leading bits alone (Lehmer), and those are found in the same
//! way from their own leading bits (Schönhage). Steps on k leading bits hold for the whole numbers as long as the
//! remainders, and their difference, keep k/2 + 2 bits (Möller).

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

use crate::system::{Budget, Result};

/// A fraction stands out if the quotient after it has more bits than this, beyond the logarithm of the steps.
pub(super) const QUOTIENT_BITS: usize = 10;

/// Two neighbouring remainders.
struct Remainders {
    values: [UBig; 2],
    /// For some of the two starting numbers, the sizes of its cofactors in the two remainders. Their signs alternate.
    cofactors: Vec<[UBig; 2]>,
    steps: usize,
}

struct Euclid<'a> {
    /// Steps stop before a quotient of more bits than this.
    quotient_bits: usize,
    /// From so many leading bits on, recursion is quicker than words.
    recursion_bits: usize,
    budget: &'a Budget,
}

/// The first fraction in Euclid's algorithm on `modulus` and the smaller `value` whose numerator and denominator
/// have at most `bits` together, after whether it is negative. `long` is `Tuning::long_limbs`.
pub(super) fn fraction(
    modulus: &UBig,
    value: UBig,
    bits: usize,
    long: usize,
    budget: &Budget,
) -> Result<Option<(bool, UBig, UBig)>> {
    // Such a fraction stands before a quotient of more bits than this, so none is skipped.
    let quotient_bits = modulus.bit_len().saturating_sub(bits + 2);
    let euclid = Euclid { quotient_bits, recursion_bits: (64 * long).max(129), budget };
    let mut now =
        Remainders { values: [modulus.clone(), value], cofactors: vec![[UBig::ZERO, UBig::ONE]], steps: 0 };
    while !now.values[1].is_zero() {
        if now.values[1].bit_len() + now.cofactors[0][1].bit_len() <= bits {
            let [_, numerator] = now.values;
            let [_, denominator] = now.cofactors.remove(0);
            return Ok(Some((now.steps % 2 == 1, numerator, denominator)));
        }
        let leading = (now.values[0].bit_len() / 2).max(128);
        if !euclid.by_leading_bits(&mut now, leading)? {
            let (quotient, remainder) = (&now.values[0]).div_rem(&now.values[1]);
            now.step(&quotient, remainder);
        }
    }
    Ok(None)
}

impl Euclid<'_> {
    /// Takes the steps that at most so many leading bits decide. Returns whether there were any.
    fn by_leading_bits(&self, now: &mut Remainders, bits: usize) -> Result<bool> {
        self.budget.check()?;
        let bits = if bits < self.recursion_bits { bits.min(128) } else { bits }.min(now.values[0].bit_len());
        let values = now.values.each_ref().map(|value| value >> (now.values[0].bit_len() - bits));
        let floor = bits / 2 + 2;
        let (steps, [u, v]) = if let [Ok(a), Ok(b)] = values.each_ref().map(u128::try_from) {
            let (steps, cofactors) = self.in_words(a, b, floor);
            (steps, cofactors.map(|pair| pair.map(UBig::from)))
        } else {
            let cofactors = vec![[UBig::ONE, UBig::ZERO], [UBig::ZERO, UBig::ONE]];
            let mut top = Remainders { values, cofactors, steps: 0 };
            self.halve(&mut top, floor)?;
            (top.steps, top.cofactors.try_into().expect("two starting numbers"))
        };
        if steps > 0 {
            let [a, b] = &now.values;
            now.values = [0, 1].map(|i| difference(a * &u[i], b * &v[i]));
            for pair in &mut now.cofactors {
                *pair = [0, 1].map(|i| &pair[0] * &u[i] + &pair[1] * &v[i]);
            }
            now.steps += steps;
        }
        Ok(steps > 0)
    }

    /// Takes steps while the remainders and their difference stay above 2^`floor`.
    fn halve(&self, now: &mut Remainders, floor: usize) -> Result<()> {
        let half = now.values[0].bit_len() / 2;
        while now.values[1].bit_len() > floor {
            if !self.by_leading_bits(now, half.min(2 * (now.values[0].bit_len() - floor)))? {
                let (quotient, remainder) = (&now.values[0]).div_rem(&now.values[1]);
                let least = remainder.bit_len().min((&now.values[1] - &remainder).bit_len());
                if quotient.bit_len() > self.quotient_bits || least <= floor {
                    break;
                }
                now.step(&quotient, remainder);
            }
        }
        Ok(())
    }

    /// The same for words. Returns the number of steps, and the cofactors of `a` and of `b`.
    fn in_words(&self, mut a: u128, mut b: u128, floor: usize) -> (usize, [[u64; 2]; 2]) {
        let mut cofactors = [[1, 0], [0, 1]];
        let mut steps = 0;
        while b >> floor != 0 {
            let quotient = a / b;
            let remainder = a - quotient * b;
            if quotient.unbounded_shr(self.quotient_bits as u32) != 0
                || remainder.min(b - remainder) >> floor == 0
            {
                break;
            }
            (a, b) = (b, remainder);
            cofactors = cofactors.map(|[last, next]| [next, last + quotient as u64 * next]);
            steps += 1;
        }
        (steps, cofactors)
    }
}

impl Remainders {
    fn step(&mut self, quotient: &UBig, remainder: UBig) {
        self.values[0] = remainder;
        self.values.swap(0, 1);
        for pair in &mut self.cofactors {
            pair[0] += quotient * &pair[1];
            pair.swap(0, 1);
        }
        self.steps += 1;
    }
}

fn difference(a: UBig, b: UBig) -> UBig {
    if a < b { b - a } else { a - b }
}

#[cfg(test)]
mod tests {
    use dashu_int::IBig;
    use dashu_int::ops::UnsignedAbs;

    use super::*;

    fn plain_fraction(modulus: &UBig, value: UBig, bits: usize) -> Option<(bool, UBig, UBig)> {
        let mut last = (modulus.clone(), IBig::ZERO);
        let mut next = (value, IBig::ONE);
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
        let mut rng = fastrand::Rng::with_seed(1);
        let mut found = 0;
        for _ in 0..400 {
            // Builds the pair from its quotients, of which a few are near or above the bound.
            let mut modulus = UBig::from(rng.u16(1 << 15..));
            let mut value = UBig::ONE;
            for _ in 0..rng.usize(..900) {
                let bits = if rng.u16(..600) < 2 { rng.u32(8..20) } else { rng.u32(1..4) };
                (modulus, value) = (&modulus * rng.u64(1..1 << bits) + value, modulus);
            }
            let bits = modulus.bit_len() - QUOTIENT_BITS - 2;
            let expected = plain_fraction(&modulus, value.clone(), bits);
            found += usize::from(expected.as_ref().is_some_and(|fraction| !fraction.1.is_one()));
            for long in [0, 64] {
                assert_eq!(
                    fraction(&modulus, value.clone(), bits, long, &Budget::default()).unwrap(),
                    expected
                );
            }
        }
        assert!(found > 100, "{found}");
    }
}
