//! Long lists of numbers, with their digits in one buffer. A size is 64-bit limbs, least significant first.

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

use super::collecting::Collect;
use super::polynomial::Coefficient;
pub(crate) use super::polynomial::{Fractions, Integers};

impl Integers {
    /// With room for so many of about so many bits.
    pub(crate) fn with_capacity(count: usize, bits: usize) -> Integers {
        Integers { words: Vec::with_capacity(count * (2 + bits / 64)) }
    }

    #[inline]
    pub(crate) fn push(&mut self, is_negative: bool, size: &[u64]) {
        self.words.push(2 * size.len() as u64 + u64::from(is_negative));
        match *size {
            [word] => self.words.push(word),
            _ => self.words.extend_from_slice(size),
        }
    }

    /// Whether each is negative, and its size.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (bool, &[u64])> + use<'_> {
        let mut rest = &self.words[..];
        std::iter::from_fn(move || {
            let head = *rest.split_off_first()?;
            Some((head % 2 == 1, rest.split_off(..(head / 2) as usize)?))
        })
    }
}

impl Fractions {
    /// With room for so many whose two parts have about so many bits.
    pub(crate) fn with_capacity(count: usize, bits: usize) -> Fractions {
        Fractions { parts: Integers::with_capacity(2 * count, bits), ..Default::default() }
    }

    #[inline]
    pub(crate) fn push(&mut self, is_negative: bool, numerator: &[u64], denominator: &[u64]) {
        self.parts.push(is_negative, numerator);
        self.parts.push(false, denominator);
    }

    /// Whether each is negative, and the sizes of its numerator and denominator.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (bool, &[u64], &[u64])> {
        let mut parts = self.parts.iter();
        std::iter::from_fn(move || parts.next().zip(parts.next()))
            .map(|(above, below)| (above.0, above.1, below.1))
    }

    pub(crate) fn values(&self) -> &[Coefficient] {
        let mut digits = Vec::new();
        let mut integer = |is_negative: bool, size: &[u64]| {
            digits.clear();
            digits.extend(size.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]));
            BigInt::from_slice(if is_negative { Sign::Minus } else { Sign::Plus }, &digits)
        };
        let value = |(is_negative, above, below)| {
            BigRational::new_raw(integer(is_negative, above), integer(false, below)).into()
        };
        self.values.get_or_init(|| self.iter().map(value).collect_vec())
    }
}
