//! Decimal digits, in and out. Long numbers go through `dashu`, whose conversions and gcd are the faster.

use std::io::Write;

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::limits::MAX_DIGITS;
use crate::system::{Coefficient, Domain, Error, Result};

/// A number of up to this many words is printed without allocating.
const SHORT: usize = 24;

/// A number as written: digits with an optional point, times a power of ten.
#[derive(Clone, Copy)]
pub(super) struct Decimal<'a> {
    pub digits: &'a str,
    pub exponent: i64,
}

impl Decimal<'_> {
    pub const ONE: Decimal<'static> = Decimal { digits: "1", exponent: 0 };

    fn small(self) -> Option<i64> {
        self.digits.parse().ok().filter(|_| self.exponent == 0)
    }

    /// The numerator and the denominator.
    fn parts(self) -> Result<(UBig, UBig)> {
        let (whole, fraction) = self.digits.split_once('.').unwrap_or((self.digits, ""));
        if self.exponent.unsigned_abs().saturating_add(self.digits.len() as u64) > MAX_DIGITS as u64 {
            return Err(Error::input(format!("this number passes the limit of {MAX_DIGITS} digits")));
        }
        let digits = UBig::from_str_radix(&[whole, fraction].concat(), 10).expect("the lexer saw digits");
        let shift = self.exponent - fraction.len() as i64;
        let power = UBig::from(10u8).pow(shift.unsigned_abs() as usize);
        Ok(if shift < 0 { (digits, power) } else { (digits * power, UBig::ONE) })
    }

    /// The value of `self / divisor` in `domain`.
    pub fn over(self, divisor: Decimal, domain: &Domain) -> Result<Coefficient> {
        if let (Some(value), Some(1)) = (self.small(), divisor.small()) {
            return Ok(domain.integer(value));
        }
        let ((a, b), (c, d)) = (self.parts()?, divisor.parts()?);
        // 7/7 is as doubtful modulo 7 as 1/7.
        if domain.fraction(narrow(&c).into()).is_some_and(|c| c.is_zero()) {
            return Err(no_inverse(domain));
        }
        let (numerator, denominator) = (a * d, b * c);
        let common = (&numerator).gcd(&denominator);
        let value = BigRational::new_raw(narrow(&(numerator / &common)), narrow(&(denominator / &common)));
        domain.fraction(value).ok_or_else(|| no_inverse(domain))
    }
}

pub(super) fn no_inverse(domain: &Domain) -> Error {
    match domain {
        Domain::Prime(p) => Error::input(format!("this divides by zero modulo {p}")),
        Domain::Integers => Error::input("this quotient is not an integer"),
        _ => Error::input("this divides by zero"),
    }
}

fn narrow(value: &UBig) -> BigInt {
    BigUint::from_bytes_le(&value.to_le_bytes()).into()
}

pub(super) fn push_big(out: &mut Vec<u8>, value: &BigUint) {
    let (mut words, length) = ([0; SHORT], value.iter_u64_digits().len());
    if length > SHORT {
        let bytes: Vec<u8> = value.iter_u64_digits().flat_map(u64::to_le_bytes).collect();
        return write!(out, "{}", UBig::from_le_bytes(&bytes)).expect("a vector takes any bytes");
    }
    words.iter_mut().zip(value.iter_u64_digits()).for_each(|(word, digit)| *word = digit);
    push_words(out, &mut words[..length]);
}

/// Long division by 10¹⁹, which suits numbers of a few words, least significant first.
fn push_words(out: &mut Vec<u8>, words: &mut [u64]) {
    const BASE: u128 = 10u128.pow(19);
    let Some(top) = words.iter().rposition(|&word| word != 0).filter(|&top| top > 0) else {
        return out
            .extend_from_slice(itoa::Buffer::new().format(words.first().copied().unwrap_or(0)).as_bytes());
    };
    let mut rest = 0;
    for word in words[..=top].iter_mut().rev() {
        let dividend = rest << 64 | u128::from(*word);
        *word = (dividend / BASE) as u64;
        rest = dividend - u128::from(*word) * BASE;
    }
    push_words(out, &mut words[..=top]);
    // The digits of the rest, after a 1 that keeps its leading zeros.
    let (high, low) = (rest as u64 / 1_000_000_000_000_000_000, rest as u64 % 1_000_000_000_000_000_000);
    let start = out.len();
    out.extend_from_slice(itoa::Buffer::new().format(low + 1_000_000_000_000_000_000).as_bytes());
    out[start] = b'0' + high as u8;
}

/// The digits of a positive `value` as little-endian bytes, and their number. There is no branch to mispredict.
#[inline]
pub(super) fn word_digits(value: u32) -> (u128, usize) {
    let (high, low) = (value / 100_000_000, u64::from(value % 100_000_000));
    // Split every lane at once: 8 digits into 2 × 4, 4 × 2, then 8 × 1. Below 10⁴, n/100 = n·10486 >> 20, and
    // below 100, n/10 = n·103 >> 10; neither product leaves its lane.
    let fours = (low / 10_000) | (low % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0xf_000f_000f_000f;
    let ones = tens | (twos - 10 * tens) << 8;
    let digits = u128::from((high / 10) | (high % 10) << 8) | u128::from(ones) << 16;
    let zeros = digits.trailing_zeros() / 8;
    (digits >> (8 * zeros) | u128::from_le_bytes([b'0'; 16]), 10 - zeros as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_numbers_agree_with_num_bigint() {
        for exponent in 0..500 {
            for base in [2u8, 10, 13] {
                let power = BigUint::from(base).pow(exponent);
                for value in [&power - 1u8, &power + 1u8, power] {
                    let mut out = Vec::new();
                    push_big(&mut out, &value);
                    assert_eq!(out, value.to_string().as_bytes());
                }
            }
        }
    }

    #[test]
    fn word_digits_agree_with_the_standard_library() {
        let mut rng = fastrand::Rng::with_seed(1);
        let edges = (1..10).flat_map(|k| [10u32.pow(k) - 1, 10u32.pow(k)]).chain([u32::MAX]);
        for value in edges.chain(1..20_000).chain((0..20_000).map(|_| rng.u32(1..))) {
            let (digits, length) = word_digits(value);
            assert_eq!(&digits.to_le_bytes()[..length], value.to_string().as_bytes());
        }
    }
}
