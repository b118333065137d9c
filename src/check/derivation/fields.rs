//! The large finite fields in which identities are evaluated.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::identities::malformed;
use crate::system::collecting::Collect;
use crate::system::derivation::Scalars;
use crate::system::{Error, Prime, Result};

/// A finite field into which the coefficients map.
pub(super) trait Field: Send {
    type Value: Clone + PartialEq + Send;

    fn one(&self) -> Self::Value;
    fn random(&self, rng: &mut fastrand::Rng) -> Self::Value;
    fn times(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    /// The sum of `coefficients[i] · values[places[i]]`.
    fn dot(&self, places: &[u32], values: &[Self::Value], coefficients: Scalars) -> Result<Self::Value>;

    /// For a positive exponent.
    fn power(&self, base: &Self::Value, exponent: u32) -> Self::Value {
        (0..exponent.ilog2()).rev().fold(base.clone(), |result, bit| {
            let square = self.times(&result, &result);
            if exponent >> bit & 1 == 1 { self.times(&square, base) } else { square }
        })
    }
}

/// GF(pᴷ) = GF(p)\[t\] / (tᴷ − a·t^(K/2) − b), for K a power of two; modulo 2, K is 64 and the modulus
/// t⁶⁴ + t⁴ + t³ + t + 1. Either K = 2 and p < 2³¹, or p < 2²⁸; so the at most K + 2 products that meet in one
/// coefficient of a product fit 64 bits.
pub(super) struct Extension<const K: usize> {
    p: u32,
    /// ⌊(2⁶⁴ − 1) / p⌋, for Barrett's reduction.
    reciprocal: u64,
    a: u64,
    b: u64,
}

impl<const K: usize> Extension<K> {
    /// For odd p about one modulus in four is irreducible: those of the non-squares of GF(p²).
    pub(super) fn new(p: u32) -> Extension<K> {
        let mut rng = fastrand::Rng::with_seed(p.into());
        loop {
            let [a, b] = [(); 2].map(|()| rng.u64(..u64::from(p)));
            let candidate = Extension { p, reciprocal: u64::MAX / u64::from(p), a, b };
            if candidate.is_field() {
                return candidate;
            }
        }
    }

    /// The modulus is irreducible if Frobenius has order exactly K on t: it is then squarefree, and the degree of
    /// one of its factors divides K but not K/2.
    fn is_field(&self) -> bool {
        let t = std::array::from_fn(|i| u32::from(i == 1));
        let halfway = |start| (0..K / 2).fold(start, |x, _| self.power(&x, self.p));
        let half = halfway(t);
        half != t && halfway(half) == t
    }

    #[inline]
    fn reduce(&self, n: u64) -> u32 {
        let p = u64::from(self.p);
        let rest = n - ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64 * p;
        rest.min(rest.wrapping_sub(p)) as u32
    }

    fn dot_words(&self, places: &[u32], values: &[[u32; K]], words: &[u32]) -> [u32; K] {
        if K == 2 {
            let mut sums = [0u128; K];
            // Four products below 2⁶² fit one word.
            let (places, last_places) = places.as_chunks::<4>();
            let (words, last_words) = words.as_chunks::<4>();
            let mut add = |places: &[u32], words: &[u32]| {
                sums.iter_mut()
                    .zip(products(places, values, words))
                    .for_each(|(sum, part)| *sum += u128::from(part));
            };
            places.iter().zip(words).for_each(|(places, words)| add(places, words));
            add(last_places, last_words);
            return sums.map(|sum| (sum % u128::from(self.p)) as u32);
        }
        // So do 255 products below 2⁵⁶, and a residue.
        places.chunks(255).zip(words.chunks(255)).fold([0; K], |sums, (places, words)| {
            let parts = products(places, values, words);
            std::array::from_fn(|i| self.reduce(parts[i] + u64::from(sums[i])))
        })
    }
}

#[inline(always)]
fn products<const K: usize>(places: &[u32], values: &[[u32; K]], words: &[u32]) -> [u64; K] {
    let mut sums = [0; K];
    for (&place, &word) in places.iter().zip(words) {
        for (sum, &value) in sums.iter_mut().zip(&values[place as usize]) {
            *sum += u64::from(word) * u64::from(value);
        }
    }
    sums
}

impl<const K: usize> Field for Extension<K> {
    type Value = [u32; K];

    fn one(&self) -> [u32; K] {
        std::array::from_fn(|i| u32::from(i == 0))
    }

    fn random(&self, rng: &mut fastrand::Rng) -> [u32; K] {
        std::array::from_fn(|_| rng.u32(..self.p))
    }

    #[inline]
    fn times(&self, a: &[u32; K], b: &[u32; K]) -> [u32; K] {
        let mut product = [[0u64; K]; 2];
        let product = product.as_flattened_mut();
        for (i, &factor) in a.iter().enumerate().filter(|term| K < 16 || *term.1 != 0) {
            product[i..].iter_mut().zip(b).for_each(|(sum, &c)| *sum += u64::from(factor) * u64::from(c));
        }
        for i in (0..K - 1).rev() {
            let top = u64::from(self.reduce(product[K + i]));
            if K == 64 && self.p == 2 {
                [0, 1, 3, 4].into_iter().for_each(|power| product[i + power] += top);
            } else {
                product[i] += top * self.b;
                product[i + K / 2] += top * self.a;
            }
        }
        std::array::from_fn(|i| self.reduce(product[i]))
    }

    fn dot(&self, places: &[u32], values: &[[u32; K]], coefficients: Scalars) -> Result<[u32; K]> {
        Ok(match coefficients {
            Scalars::Words(words) => self.dot_words(places, values, words),
            Scalars::General(residues) => {
                let word = |c: &crate::system::Coefficient| c.to_i64().expect("a residue is small") as u32;
                self.dot_words(places, values, &residues.iter().map(word).collect_vec())
            }
        })
    }
}

/// GF(p²) = GF(p)\[t\] / (t² − square), for an odd prime of any size. Fractions map to it.
pub(super) struct Quadratic {
    p: BigInt,
    square: BigInt,
}

impl Quadratic {
    pub(super) fn new(p: &Prime) -> Quadratic {
        let p = BigInt::from(p.value().clone());
        let mut square = BigInt::from(2);
        while square.modpow(&(&p >> 1), &p).is_one() {
            square += 1;
        }
        Quadratic { p, square }
    }
}

impl Field for Quadratic {
    type Value = [BigInt; 2];

    fn one(&self) -> [BigInt; 2] {
        [BigInt::one(), BigInt::zero()]
    }

    fn random(&self, rng: &mut fastrand::Rng) -> [BigInt; 2] {
        let mut digits = || (0..self.p.bits() / 32 + 4).map(|_| rng.u32(..)).collect_vec();
        [(); 2].map(|()| BigInt::new(num_bigint::Sign::Plus, digits()) % &self.p)
    }

    fn times(&self, [a, b]: &[BigInt; 2], [c, d]: &[BigInt; 2]) -> [BigInt; 2] {
        [(a * c + b * d * &self.square) % &self.p, (a * d + b * c) % &self.p]
    }

    fn dot(&self, places: &[u32], values: &[[BigInt; 2]], coefficients: Scalars) -> Result<[BigInt; 2]> {
        let mut sums = [BigInt::zero(), BigInt::zero()];
        let mut common = BigInt::one();
        for (term, &place) in places.iter().enumerate() {
            let c = match coefficients {
                Scalars::Words(words) => &i64::from(words[term]).into(),
                Scalars::General(values) => &values[term],
            };
            let factor = match c.as_big() {
                Some(big) => big.numer() % &self.p,
                None => c.to_i64().ok_or_else(|| malformed("a coefficient is not a number"))?.into(),
            } * &common;
            if let Some(big) = c.as_big().filter(|big| !big.is_integer()) {
                let denominator = big.denom() % &self.p;
                sums.iter_mut().chain([&mut common]).for_each(|n| *n = &*n * &denominator % &self.p);
            }
            sums.iter_mut().zip(&values[place as usize]).for_each(|(sum, value)| *sum += &factor * value);
        }
        let unlucky = || Error::unsupported("the random prime divides a denominator; run the check again");
        let inverse = if common.is_one() { common } else { common.modinv(&self.p).ok_or_else(unlucky)? };
        Ok(sums.map(|sum| (sum * &inverse).mod_floor(&self.p)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// In a field of pᴷ elements Frobenius has order K, and a dot product is linear however long it is.
    fn laws<const K: usize>(p: u32) {
        let field = Extension::<K>::new(p);
        let mut rng = fastrand::Rng::with_seed(5);
        let [a, b, c] = [field.random(&mut rng), field.random(&mut rng), [p - 1; K]];
        assert_eq!(field.times(&field.times(&a, &b), &c), field.times(&a, &field.times(&c, &b)));
        assert_eq!(field.times(&c, &c), field.times(&[1; K], &[1; K]));
        let orbit = std::iter::successors(Some(a), |x| Some(field.power(x, p)));
        assert_eq!(orbit.skip(1).position(|x| x == a), Some(K - 1), "{p}");
        for length in [0, 3, 4, 5, 255, 256, 1000] {
            let sum = field.dot_words(&vec![0; length], &[c], &vec![p - 1; length]);
            assert_eq!(sum, [length as u32 % p; K]);
        }
    }

    #[test]
    fn extensions_are_fields_at_both_ends_of_their_ranges() {
        [(1 << 28) + 3, (1 << 31) - 1].into_iter().for_each(laws::<2>);
        [16411, 32003, (1 << 28) - 57].into_iter().for_each(laws::<4>);
        [131, 16381].into_iter().for_each(laws::<8>);
        [13, 127].into_iter().for_each(laws::<16>);
        [5, 7, 11].into_iter().for_each(laws::<32>);
        [2, 3].into_iter().for_each(laws::<64>);
    }
}
