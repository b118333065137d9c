//! The integers. Values of up to two machine words stay off the heap.

use dashu_int::ops::{BitTest, DivRemEuclid, ExtendedGcd, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign};

use super::{Euclidean, Remainder};
use crate::engine::field::big::{export_integer, import_integer};
use crate::system::{Coefficient, Result};

pub(in crate::engine::pid) struct Integers;

/// The nonnegative gcd, which is zero for two zeros.
pub(super) fn gcd(a: &IBig, b: &IBig) -> IBig {
    if a.is_zero() { b.unsigned_abs().into() } else { a.gcd(b).into() }
}

/// The value, if its size is below 2⁶³. Most are, and machine arithmetic is several times as quick.
#[inline]
fn short(a: &IBig) -> Option<i64> {
    let (sign, words) = a.as_sign_words();
    let size = match *words {
        [] => 0,
        [word] => i64::try_from(word).ok()?,
        _ => return None,
    };
    Some(if sign == Sign::Negative { -size } else { size })
}

impl Euclidean for Integers {
    type Element = IBig;

    fn import(&self, value: &Coefficient) -> Result<IBig> {
        Ok(import_integer(&value.to_integer().expect("coefficients over Z are integers")))
    }

    fn export(&self, a: &IBig) -> Coefficient {
        i64::try_from(a).map_or_else(|_| export_integer(a).into(), Coefficient::from)
    }

    fn one(&self) -> IBig {
        IBig::ONE
    }

    fn is_zero(&self, a: &IBig) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &IBig) -> bool {
        a.is_one()
    }

    fn size(&self, a: &IBig) -> usize {
        let words = a.as_sign_words().1;
        words.last().map_or(0, |top| (words.len() - 1) * dashu_int::Word::BITS as usize + top.bit_len())
    }

    fn words(&self, a: &IBig) -> usize {
        a.as_sign_words().1.len()
    }

    fn normaliser(&self, a: &IBig) -> IBig {
        if a.sign() == Sign::Negative { IBig::NEG_ONE } else { IBig::ONE }
    }

    fn neg(&self, a: &IBig) -> IBig {
        -a
    }

    #[inline]
    fn add_product(&self, sum: &mut IBig, a: &IBig, b: &IBig) -> Result<()> {
        match [short(sum), short(a), short(b)] {
            [Some(own), Some(a), Some(b)] => *sum = (i128::from(own) + i128::from(a) * i128::from(b)).into(),
            _ => *sum += a * b,
        }
        Ok(())
    }

    fn divide(&self, a: &mut IBig, d: &IBig, kind: Remainder) -> Result<IBig> {
        if d.is_one() {
            return Ok(std::mem::take(a));
        }
        if let [Some(dividend), Some(d)] = [short(a), short(d)] {
            let remainder = dividend.rem_euclid(d);
            let rounds_up = kind == Remainder::Symmetric && remainder > d / 2;
            *a = (if rounds_up { remainder - d } else { remainder }).into();
            return Ok((dividend.div_euclid(d) + i64::from(rounds_up)).into());
        }
        let (mut quotient, remainder) = (&*a).div_rem_euclid(d);
        *a = remainder.into();
        if kind == Remainder::Symmetric && &*a << 1 > *d {
            *a -= d;
            quotient += IBig::ONE;
        }
        Ok(quotient)
    }

    fn gcd(&self, a: &IBig, b: &IBig) -> Result<IBig> {
        Ok(if a.is_one() || b.is_one() { IBig::ONE } else { gcd(a, b) })
    }

    fn bezout(&self, a: &IBig, b: &IBig) -> Result<[IBig; 3]> {
        let (g, s, t) = a.gcd_ext(b);
        Ok([g.into(), s, t])
    }
}
