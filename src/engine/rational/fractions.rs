//! From numerators over one denominator to fractions in lowest terms.
//!
//! Small primes divide many numerators, and are dealt with in words. Any other common factor divides the gcd of the
//! denominator and a product of numerators, which is usually 1.

use std::hint::select_unpredictable;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, Gcd};

use super::limbs::{self, Odd, OddWord};
use super::reconstruct::Numerators;
use crate::engine::field::big::{from_limbs, to_limbs};
use crate::system::collecting::Collect;
use crate::system::{Budget, Fractions, Result};

/// Primes below this are small.
const SMALL: u64 = 512;
/// The numerators whose product is tested for a larger common factor at once.
const TOGETHER: usize = 64;
/// A power of a small prime that takes more words than this counts as large.
const WORDS: usize = 4;

/// The coefficients of the polynomial. `long` is `Tuning::long_limbs`.
pub(super) fn lowest_terms(numerators: &Numerators, long: usize, budget: &Budget) -> Result<Fractions> {
    let values = numerators.values.iter().collect_vec();
    let whole = to_limbs(&numerators.denominator);
    let twos = numerators.denominator.trailing_zeros().unwrap_or(0);
    let (smooth, rough) = split(&numerators.denominator >> twos, values.len());
    let odd = Odd::new(&rough);
    let mut fractions = Fractions::with_capacity(values.len(), numerators.denominator.bit_len());
    let mut rows = Vec::new();
    let mut pair = [Vec::new(), Vec::new()];
    // The lead of a monic polynomial would have all factors in common with the denominator.
    let is_monic = values.first() == Some(&(false, &whole[..]));
    if is_monic {
        fractions.push(false, &[1], &[1]);
    }
    for values in values[usize::from(is_monic)..].chunks(TOGETHER) {
        budget.check()?;
        // Each row has a numerator and its denominator. All have one length, so that the loops are predicted.
        let width = values.iter().map(|value| value.1.len()).max().unwrap_or(0);
        rows.resize(values.len() * (width + whole.len()), 0);
        for (row, (_, value)) in rows.chunks_exact_mut(width + whole.len()).zip(values) {
            let twos = twos.min(limbs::trailing_zeros(value));
            limbs::shift_right(value, twos, &mut row[..width]);
            limbs::shift_right(&whole, twos, &mut row[width..]);
        }
        smooth.iter().for_each(|word| word.cancel(&mut rows, width, whole.len()));
        let mut products = if rough.is_one() { Vec::new() } else { products(values, &odd, long, budget)? };
        let mut common = products.pop().map_or(UBig::ONE, |all| all.gcd(&rough));
        let mut word = u64::try_from(&common).map(OddWord::new);
        for (place, row) in rows.chunks_exact_mut(width + whole.len()).enumerate() {
            let (is_negative, value) = values[place];
            // A long common factor is mostly that of the first few terms.
            if word.is_err()
                && place.is_power_of_two()
                && let Some(rest) = products.pop()
            {
                common = rest.gcd(&common);
                word = u64::try_from(&common).map(OddWord::new);
            }
            limbs::poll(value, budget)?;
            let (above, below) = row.split_at_mut(width);
            match word {
                Ok(word) if word.value == 1 => {}
                Ok(word) => cancel(OddWord::new(word.associate(value).gcd(word.value)), above, below),
                Err(_) => {
                    let factor = Odd::new(&from_limbs(value).gcd(&common));
                    for (limbs, part) in pair.iter_mut().zip([above, below]) {
                        part[..].clone_into(limbs);
                        assert!(factor.divide(limbs), "a gcd divides");
                    }
                    fractions.push(is_negative, &pair[0], &pair[1]);
                    continue;
                }
            }
            fractions.push(is_negative, limbs::trimmed(above), limbs::trimmed(below));
        }
    }
    Ok(fractions)
}

#[inline]
fn cancel(factor: OddWord, above: &mut [u64], below: &mut [u64]) {
    if factor.value > 1 {
        factor.divide(above);
        factor.divide(below);
    }
}

/// The products of the values from the place …, 4, 2, 1 and 0 on, each times a unit and modulo `odd`.
fn products(values: &[(bool, &[u64])], odd: &Odd, long: usize, budget: &Budget) -> Result<Vec<UBig>> {
    let divisor = (odd.limbs.len() >= 2 * long).then(|| ConstDivisor::new(from_limbs(&odd.limbs)));
    let mut products = Vec::new();
    let mut product = vec![1];
    let mut next = Vec::new();
    for (place, (_, value)) in values.iter().enumerate().rev() {
        limbs::poll(value, budget)?;
        match (&divisor, odd.as_word()) {
            (Some(divisor), _) => next = to_limbs(&(from_limbs(&product) * from_limbs(value) % divisor)),
            (None, Some(word)) => {
                let (low, high) = word.associate(value).carrying_mul(product[0], 0);
                next.clear();
                next.push(word.associate(&[low, high]));
            }
            (None, None) => {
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
    /// Its factors. Those of one prime halve what is left of its exponent, so that dividing by each that divides finds
    /// the multiplicity.
    powers: Vec<Power>,
}

struct Power {
    /// Its inverse takes exactly its multiples to `0..=limit`, their quotients.
    word: OddWord,
    limit: u64,
}

impl Smooth {
    fn multiply(&mut self, prime: u64, mut exponent: u32) {
        self.word = OddWord::new(self.word.value * prime.pow(exponent));
        while exponent > 0 {
            let value = prime.pow(exponent.div_ceil(2));
            self.powers.push(Power { word: OddWord::new(value), limit: u64::MAX / value });
            exponent /= 2;
        }
    }

    /// Divides each fraction by the gcd of this word and its numerator. Its parts have so many limbs `above` and `below`
    /// the line. Each step is taken for all in turn, so that none waits for the last.
    fn cancel(&self, rows: &mut [u64], above: usize, below: usize) {
        let mut states = [(0, 1u64); TOGETHER];
        let states = &mut states[..rows.len() / (above + below)];
        for ((rest, _), row) in states.iter_mut().zip(rows.chunks_exact(above + below)) {
            *rest = self.word.associate(&row[..above]);
        }
        for &Power { word, limit } in &self.powers {
            for (rest, gcd) in &mut *states {
                let quotient = rest.wrapping_mul(word.inverse);
                *gcd *= select_unpredictable(quotient <= limit, word.value, 1);
                *rest = select_unpredictable(quotient <= limit, quotient, *rest);
            }
        }
        for (&(_, gcd), row) in states.iter().zip(rows.chunks_exact_mut(above + below)) {
            let (above, below) = row.split_at_mut(above);
            cancel(OddWord::new(gcd), above, below);
        }
    }
}

/// Factors of an odd number: smooth words, and the rest, which is coprime to them. The search is no longer than the
/// `terms` that it is for.
fn split(mut rest: UBig, terms: usize) -> (Vec<Smooth>, UBig) {
    let mut words = Vec::<Smooth>::new();
    let mut large = UBig::ONE;
    for prime in (3..SMALL).step_by(2).take(terms) {
        if rest.is_one() {
            break;
        } else if &rest % prime != 0 {
            continue;
        }
        let mut exponent = rest.remove(&prime.into()).unwrap_or(0);
        if exponent > WORDS * u64::MAX.ilog(prime) as usize {
            large *= UBig::from(prime).pow(std::mem::take(&mut exponent));
        }
        while exponent > 0 {
            let room = words.last().map_or(0, |last| (u64::MAX / last.word.value).ilog(prime));
            match words.last_mut().filter(|_| room > 0) {
                Some(last) => last.multiply(prime, room.min(exponent as u32)),
                None => words.push(Smooth { word: OddWord::new(1), powers: Vec::new() }),
            }
            exponent = exponent.saturating_sub(room as usize);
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
