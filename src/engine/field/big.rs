//! Conversions between the public big integers and the faster ones that the engine computes with.

use dashu_int::{IBig, Sign, UBig};
use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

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
    let per_word = dashu_int::Word::BITS / 32;
    let mut digits = Vec::with_capacity(words.len() * per_word as usize);
    for word in words {
        digits.extend((0..per_word).map(|half| (word >> (32 * half)) as u32));
    }
    BigInt::new(if sign == Sign::Negative { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus }, digits)
}
