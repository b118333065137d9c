//! Conversions between the public big integers and the faster ones that the engine computes with.

use dashu_int::{IBig, Sign, UBig, Word};
use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use crate::system::collecting::Collect;

pub(crate) fn import_natural(value: &BigUint) -> UBig {
    UBig::from_le_bytes(&value.to_bytes_le())
}

pub(crate) fn import_integer(value: &BigInt) -> IBig {
    let sign = if value.is_negative() { Sign::Negative } else { Sign::Positive };
    IBig::from_parts(sign, import_natural(value.magnitude()))
}

pub(crate) fn export_natural(value: &UBig) -> BigInt {
    export_integer(value.as_ibig())
}

pub(crate) fn export_integer(value: &IBig) -> BigInt {
    let (sign, words) = value.as_sign_words();
    let sign = if sign == Sign::Negative { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
    let per_word = Word::BITS as usize / 32;
    let mut short = [0; 64];
    let mut long = Vec::new();
    let digits = short.get_mut(..words.len() * per_word).unwrap_or_else(|| {
        long.resize(words.len() * per_word, 0);
        &mut long
    });
    for (place, digit) in digits.iter_mut().enumerate() {
        *digit = (words[place / per_word] >> (32 * (place % per_word))) as u32;
    }
    BigInt::from_slice(sign, digits)
}

/// The words of a `UBig` in a limb.
const WORDS: usize = (64 / Word::BITS) as usize;

/// The 64-bit limbs, least significant first.
pub(crate) fn to_limbs(value: &UBig) -> Vec<u64> {
    let limb =
        |words: &[Word]| words.iter().rev().fold(0, |limb, &word| limb << Word::BITS | u128::from(word));
    value.as_words().chunks(WORDS).map(|words| limb(words) as u64).collect()
}

pub(crate) fn from_limbs(limbs: &[u64]) -> UBig {
    let words = |&limb: &u64| std::array::from_fn::<_, WORDS, _>(|i| (limb >> (64 / WORDS * i)) as Word);
    UBig::from_words(&limbs.iter().flat_map(words).collect_vec())
}
