//! From numerators over one denominator to fractions in lowest terms.
//!
//! Small primes divide many numerators, and are dealt with in words. Any other common factor divides the gcd of the
//! denominator and a product of numerators, which is usually 1.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::Gcd;

use super::limbs::{self, Odd, OddWord};
use super::reconstruct::Numerators;
use crate::engine::field::big::{from_limbs, to_limbs};
use crate::system::{Budget, Fractions, Result};

/// Primes below this are small.
const SMALL: u64 = 512;
/// The numerators whose product is tested for a larger common factor at once.
const TOGETHER: usize = 64;

/// The coefficients of the polynomial. `long` is `Tuning::long_limbs`.
pub(super) fn lowest_terms(numerators: &Numerators, long: usize, budget: &Budget) -> Result<Fractions> {
    let values: Vec<_> = numerators.values.iter().collect();
    let whole = to_limbs(&numerators.denominator);
    let twos = numerators.denominator.trailing_zeros().unwrap_or(0);
    let (smooth, rough) = split(&numerators.denominator >> twos, values.len());
    let odd = Odd::new(&rough);
    let mut fractions = Fractions::default();
    let mut pair = [Vec::new(), Vec::new()];
    // The lead of a monic polynomial would have all factors in common with the denominator.
    let is_monic = values.first() == Some(&(false, &whole[..]));
    if is_monic {
        fractions.push(false, &[1], &[1]);
    }
    for values in values[usize::from(is_monic)..].chunks(TOGETHER) {
        budget.check()?;
        let mut products = if rough.is_one() { Vec::new() } else { products(values, &odd, long, budget)? };
        let mut common = products.pop().map_or(UBig::ONE, |all| all.gcd(&rough));
        let mut word = u64::try_from(&common).map(OddWord::new);
        for (place, &(is_negative, value)) in values.iter().enumerate() {
            // A long common factor is mostly that of the first few terms.
            if word.is_err()
                && place.is_power_of_two()
                && let Some(rest) = products.pop()
            {
                common = rest.gcd(&common);
                word = u64::try_from(&common).map(OddWord::new);
            }
            limbs::poll(value, budget)?;
            value.clone_into(&mut pair[0]);
            whole.clone_into(&mut pair[1]);
            let twos = twos.min(limbs::trailing_zeros(value));
            pair.iter_mut().for_each(|limbs| limbs::shift_right(limbs, twos));
            let mut cancel = |factor: OddWord| {
                if factor.value > 1 {
                    pair.iter_mut().for_each(|limbs| factor.divide(limbs));
                }
            };
            smooth.iter().for_each(|word| cancel(word.gcd(value)));
            match word {
                Ok(word) if word.value == 1 => {}
                Ok(word) => cancel(OddWord::new(word.associate(value).gcd(word.value))),
                Err(_) => {
                    let factor = Odd::new(&from_limbs(value).gcd(&common));
                    pair.iter_mut().for_each(|limbs| assert!(factor.divide(limbs), "a gcd divides"));
                }
            }
            fractions.push(is_negative, &pair[0], &pair[1]);
        }
    }
    Ok(fractions)
}

/// The products of the values from the place …, 4, 2, 1 and 0 on, each times a unit and modulo `odd`.
fn products(values: &[(bool, &[u64])], odd: &Odd, long: usize, budget: &Budget) -> Result<Vec<UBig>> {
    let divisor = (odd.limbs.len() >= 2 * long).then(|| ConstDivisor::new(from_limbs(&odd.limbs)));
    let mut products = Vec::new();
    let mut product = vec![1];
    let mut next = Vec::new();
    for (place, (_, value)) in values.iter().enumerate().rev() {
        limbs::poll(value, budget)?;
        match &divisor {
            Some(divisor) => next = to_limbs(&(from_limbs(&product) * from_limbs(value) % divisor)),
            None => {
                limbs::multiply(&product, value, long, &mut next);
                odd.reduce(&mut next, value.len());
            }
        }
        std::mem::swap(&mut product, &mut next);
        products.extend((place.count_ones() <= 1).then(|| from_limbs(&product)));
    }
    Ok(products)
}

/// A word that is a product of small odd primes.
struct Smooth {
    word: OddWord,
    powers: Vec<Power>,
}

struct Power {
    /// Its inverse takes exactly its multiples to `0..=limit`, their quotients.
    prime: OddWord,
    limit: u64,
    exponent: u32,
}

impl Smooth {
    #[inline]
    fn gcd(&self, number: &[u64]) -> OddWord {
        let mut rest = self.word.associate(number);
        let mut gcd = OddWord { value: 1, inverse: 1 };
        for &Power { prime, limit, mut exponent } in &self.powers {
            while rest.wrapping_mul(prime.inverse) <= limit && exponent > 0 {
                (rest, exponent) = (rest.wrapping_mul(prime.inverse), exponent - 1);
                gcd = OddWord {
                    value: gcd.value * prime.value,
                    inverse: gcd.inverse.wrapping_mul(prime.inverse),
                };
            }
        }
        gcd
    }
}

/// Coprime factors of an odd number: smooth words, and the rest. The search is no longer than the `terms` that it is for.
fn split(mut rest: UBig, terms: usize) -> (Vec<Smooth>, UBig) {
    let mut words = Vec::<Smooth>::new();
    let mut large = UBig::ONE;
    for prime in (3..SMALL).step_by(2).take(terms) {
        if rest.is_one() || &rest % prime != 0 {
            continue;
        }
        let exponent = rest.remove(&prime.into()).unwrap_or(0);
        let Some(value) = u32::try_from(exponent).ok().and_then(|exponent| prime.checked_pow(exponent))
        else {
            large *= UBig::from(prime).pow(exponent);
            continue;
        };
        let power = Power { prime: OddWord::new(prime), limit: u64::MAX / prime, exponent: exponent as u32 };
        match words.last_mut().filter(|last| last.word.value.checked_mul(value).is_some()) {
            Some(last) => {
                last.word = OddWord::new(last.word.value * value);
                last.powers.push(power);
            }
            None => words.push(Smooth { word: OddWord::new(value), powers: vec![power] }),
        }
    }
    (words, rest * large)
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;
    use crate::engine::field::big::export_natural;
    use crate::system::tuning::Tuning;
    use crate::system::{Coefficient, Integers};

    #[test]
    fn a_product_keeps_the_common_factors_of_short_and_long_numbers() {
        let long = Tuning::default().long_limbs;
        for exponent in [2, 64 * long] {
            let modulus = UBig::from(15u8).pow(exponent) * 7u8;
            let values = [UBig::from(3u8).pow(exponent - 1) * 11u8, &modulus * 2u8 + 7u8, &modulus + 2u8];
            let values = values.map(|value| to_limbs(&value));
            let values = values.each_ref().map(|value| (false, &value[..]));
            let found = products(&values, &Odd::new(&modulus), long, &Budget::default()).unwrap();
            let common: Vec<UBig> = found.iter().map(|product| product.gcd(&modulus)).collect();
            assert_eq!(common, [UBig::ONE, 7u8.into(), UBig::from(3u8).pow(exponent - 1) * 7u8]);
        }
    }

    #[test]
    fn lowest_terms_agree_with_plain_fractions() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (count, most) in [(0, 90), (1, 90), (40, 90), (300, 90), (300, 3), (40, 2), (40, 2), (40, 1)] {
            let mut smooth = || -> UBig {
                [2u64, 3, 5, 509, 521, (1 << 61) - 1]
                    .map(|p| UBig::from(p).pow(rng.usize(..most) >> rng.u32(..most.ilog2() + 1)))
                    .iter()
                    .product()
            };
            let denominator = smooth();
            let mut values = Integers::default();
            let mut expected = vec![Coefficient::ONE];
            values.push(false, &to_limbs(&denominator));
            for place in 0..count {
                let size = smooth() * [1u8, 7][place % 2];
                let sign = [1, -1, -1][place % 3];
                values.push(sign < 0, &to_limbs(&size));
                expected.push(
                    BigRational::new(export_natural(&size) * sign, export_natural(&denominator)).into(),
                );
            }
            let numerators = Numerators { denominator, values };
            for long in [0, Tuning::default().long_limbs] {
                assert_eq!(lowest_terms(&numerators, long, &Budget::default()).unwrap().values(), expected);
            }
        }
    }
}
