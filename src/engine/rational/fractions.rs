//! The coefficients of a monic polynomial over one denominator, and their lowest terms.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use num_bigint::BigInt;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use crate::engine::field::big::{export_integer, export_natural};
use crate::engine::field::{Field, WordPrime};
use crate::system::{Budget, Coefficient, Result};

/// Primes below this divide many numerators, and are dealt with in words.
const SMALL: u64 = 512;
/// The numerators whose product is tested for a larger common factor at once.
const BATCH: usize = 32;

pub(super) struct Fractions {
    pub denominator: UBig,
    /// The first is the denominator.
    pub numerators: Vec<IBig>,
}

impl Fractions {
    pub(super) fn agree_with(&self, field: &WordPrime, residues: &[u32]) -> bool {
        let (denominator, prime) =
            (&self.denominator % field.prime(), ConstDivisor::new(field.prime().into()));
        let image = |n: &IBig| match remainder(n, &prime) as u32 {
            residue if n.sign() == Sign::Negative => field.neg(&residue),
            residue => residue,
        };
        denominator != 0
            && self.numerators.iter().zip(residues).all(|(n, r)| image(n) == field.mul(&denominator, r))
    }

    /// In lowest terms. A common factor divides the gcd of the denominator and a product of numerators, which is
    /// usually 1 once the small primes are set aside.
    pub(super) fn into_coefficients(self, budget: &Budget) -> Result<Vec<Coefficient>> {
        let (smooth, rough) = split(&self.denominator, self.numerators.len());
        let (ring, mut denominators) =
            (ConstDivisor::new(rough.clone()), FxHashMap::<UBig, BigInt>::default());
        let mut coefficients = Vec::with_capacity(self.numerators.len());
        coefficients.push(Coefficient::ONE);
        for batch in self.numerators[1..].chunks(BATCH) {
            budget.check()?;
            let product =
                batch.iter().fold(ring.reduce(1u8), |product, n| product * ring.reduce(n.unsigned_abs()));
            let common = product.residue().gcd(&rough);
            for numerator in batch {
                let mut factor = if common.is_one() { UBig::ONE } else { numerator.gcd(&common) };
                smooth.iter().for_each(|word| factor *= word.gcd(numerator));
                let numerator = if factor.is_one() {
                    export_integer(numerator)
                } else {
                    export_integer(&(numerator / &factor))
                };
                let denominator = denominators
                    .entry(factor)
                    .or_insert_with_key(|factor| export_natural(&(&self.denominator / factor)));
                coefficients.push(BigRational::new_raw(numerator, denominator.clone()).into());
            }
        }
        Ok(coefficients)
    }
}

/// The size of `number` modulo a word.
fn remainder(number: &IBig, word: &ConstDivisor) -> u64 {
    u64::try_from((number % word).unsigned_abs()).expect("a remainder is below its divisor")
}

/// A word that is a product of small primes.
struct Smooth {
    divisor: ConstDivisor,
    powers: Vec<Power>,
}

struct Power {
    prime: u64,
    exponent: u32,
    /// For an odd prime, its inverse modulo 2⁶⁴. That takes exactly its multiples to `0..=limit`, their quotients.
    inverse: u64,
    limit: u64,
}

impl Smooth {
    fn new(powers: &[(u64, u32)]) -> Smooth {
        let power = |&(prime, exponent): &(u64, u32)| {
            // Each of Newton's steps doubles the bits that are right.
            let inverse = (0..5).fold(prime, |x, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x))));
            Power { prime, exponent, inverse, limit: u64::MAX / prime }
        };
        let word: u64 = powers.iter().map(|&(prime, exponent)| prime.pow(exponent)).product();
        Smooth { divisor: ConstDivisor::new(word.into()), powers: powers.iter().map(power).collect() }
    }

    fn gcd(&self, number: &IBig) -> u64 {
        let (mut rest, mut gcd) = (remainder(number, &self.divisor), 1);
        for &Power { prime, mut exponent, inverse, limit } in &self.powers {
            if prime == 2 {
                gcd <<= rest.trailing_zeros().min(exponent);
                continue;
            }
            while rest.wrapping_mul(inverse) <= limit && exponent > 0 {
                (rest, gcd, exponent) = (rest.wrapping_mul(inverse), gcd * prime, exponent - 1);
            }
        }
        gcd
    }
}

/// Coprime factors of `number`: smooth words, and the rest. The search is no longer than the `terms` that it is for.
fn split(number: &UBig, terms: usize) -> (Vec<Smooth>, UBig) {
    let (mut words, mut rest, mut large) = (Vec::<(u64, Vec<_>)>::new(), number.clone(), UBig::ONE);
    for prime in [2].into_iter().chain((3..SMALL).step_by(2)).take(terms) {
        if &rest % prime != 0 {
            continue;
        }
        let exponent = rest.remove(&prime.into()).unwrap_or(0);
        let power = UBig::from(prime).pow(exponent);
        match (u64::try_from(&power), words.last_mut()) {
            (Ok(power), Some((word, powers))) if word.checked_mul(power).is_some() => {
                *word *= power;
                powers.push((prime, exponent as u32));
            }
            (Ok(power), _) => words.push((power, vec![(prime, exponent as u32)])),
            (Err(_), _) => large *= power,
        }
    }
    (words.iter().map(|word| Smooth::new(&word.1)).collect(), rest * large)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lowest_terms_agree_with_plain_fractions() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut smooth = || -> IBig {
            [2u64, 3, 5, 509, 521, (1 << 61) - 1]
                .map(|p| IBig::from(p).pow(rng.usize(..90) >> rng.u32(..8)))
                .iter()
                .product()
        };
        for count in [1, 2, 40, 300] {
            let denominator = smooth();
            let others = (1..count).map(|place| smooth() * [1, -7][place % 2]);
            let numerators: Vec<IBig> = [denominator.clone()].into_iter().chain(others).collect();
            let plain = |n| BigRational::new(export_integer(n), export_integer(&denominator)).into();
            let expected: Vec<Coefficient> = numerators.iter().map(plain).collect();
            let fractions = Fractions { denominator: denominator.unsigned_abs(), numerators };
            assert_eq!(fractions.into_coefficients(&Budget::default()).unwrap(), expected);
        }
    }
}
