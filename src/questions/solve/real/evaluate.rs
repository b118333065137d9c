//! Values of integer polynomials: exact at fractions, and to a chosen precision at dyadic numbers.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;

use crate::system::{Budget, Result};

/// The number `mantissa · 2^exponent`.
#[derive(Clone, Debug)]
pub(super) struct Dyadic {
    pub mantissa: IBig,
    pub exponent: isize,
}

impl Dyadic {
    pub(super) fn to_fraction(&self) -> RBig {
        let below = dashu_int::UBig::ONE << (-self.exponent).max(0) as usize;
        RBig::from_parts(shifted(&self.mantissa, self.exponent.max(0)), below)
    }

    /// The least k for which the size is below 2ᵏ.
    pub(super) fn magnitude(&self) -> isize {
        bits(&self.mantissa) + self.exponent
    }

    /// The logarithm of the size, which is not zero.
    fn log2(&self) -> f64 {
        let dropped = (bits(&self.mantissa) - 60).max(0);
        let leading = i64::try_from(shifted(&self.mantissa, -dropped)).expect("60 bits fit");
        (leading as f64).abs().log2() + (dropped + self.exponent) as f64
    }
}

/// The length of the size.
pub(super) fn bits(n: &IBig) -> isize {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| (words.len() - 1) * dashu_int::Word::BITS as usize + top.bit_len()) as isize
}

/// `n · 2^shift`, rounded down.
pub(super) fn shifted(n: &IBig, shift: isize) -> IBig {
    if shift >= 0 { n << shift as usize } else { n >> shift.unsigned_abs() }
}

/// f(a/b) · b^(length − 1), for a length that is at least that of f.
pub(super) fn scaled_value(f: &[IBig], length: usize, x: &RBig, budget: &Budget) -> Result<IBig> {
    let mut value = IBig::ZERO;
    let mut scale = x.denominator().pow(length - f.len());
    for c in f.iter().rev() {
        budget.check()?;
        value = value * x.numerator() + c * &scale;
        scale *= x.denominator();
    }
    Ok(value)
}

/// −1, 0 or 1.
pub(super) fn sign(n: &IBig) -> i8 {
    n.cmp(&IBig::ZERO) as i8
}

pub(super) fn sign_at(f: &[IBig], x: &RBig, budget: &Budget) -> Result<i8> {
    Ok(sign(&scaled_value(f, f.len(), x, budget)?))
}

/// Whether a fraction other than 0 is a root. Its two parts then divide the outer coefficients, which few others do.
pub(super) fn is_root(f: &[IBig], x: &RBig, budget: &Budget) -> Result<bool> {
    let divides = |part: &IBig, c: Option<&IBig>| c.is_none_or(|c| (c % part).is_zero());
    Ok(divides(x.denominator().as_ibig(), f.last())
        && divides(x.numerator(), f.iter().find(|c| !c.is_zero()))
        && sign_at(f, x, budget)? == 0)
}

/// A value with a known number of right bits.
#[derive(Clone, Debug)]
pub(super) struct Estimate {
    pub value: Dyadic,
    /// The error is below the size of the value times 2 to the minus this. If it is positive the sign is certain.
    pub accuracy: isize,
}

/// The value of f at every point within |x|·2^−precision of x, which is not zero. The precision is at least 64.
///
/// Let no term exceed 2ᴹ, and call 2^(M − precision) a unit. Each step of Horner's rule rounds twice, each time by what
/// makes at most a unit in the result. To move the point changes term j by at most j units. So for degree d the error is
/// below (d + 2)² units, and twice that also covers the rounding of logarithms.
pub(super) fn estimate(f: &[IBig], x: &Dyadic, precision: isize, budget: &Budget) -> Result<Estimate> {
    let logarithm = x.log2();
    let growth = |j: usize| (j as f64 * logarithm).ceil() as isize;
    let terms = f.iter().enumerate().filter(|term| !term.1.is_zero());
    let unit = terms.map(|(j, c)| bits(c) + growth(j)).max().unwrap_or(0) - precision;
    let mut mantissa = IBig::ZERO;
    for (j, c) in f.iter().enumerate().rev() {
        if j % 64 == 0 {
            budget.check()?;
        }
        // The sum so far is still to be multiplied by xʲ, so it counts in units of 2^(unit − growth(j)).
        mantissa = shifted(&(mantissa * &x.mantissa), x.exponent + growth(j) - growth(j + 1));
        mantissa += shifted(c, growth(j) - unit);
    }
    let error_bits = 2 * (f.len() + 1).bit_len() as isize + 1;
    Ok(Estimate { accuracy: bits(&mantissa) - 1 - error_bits, value: Dyadic { mantissa, exponent: unit } })
}

/// The precision to try after one that gave too little accuracy. Without a right bit there is no telling how much lacks.
pub(super) fn raised(precision: isize, accuracy: isize, wanted: isize) -> isize {
    if accuracy > 0 { precision + wanted - accuracy + 16 } else { precision + precision / 2 + wanted }
}
