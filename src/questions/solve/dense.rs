//! Polynomials in one variable as lists of integers, from the constant up, and their ties to plain data.

use dashu_int::ops::Gcd;
use dashu_int::{IBig, Sign, UBig};
use dashu_ratio::RBig;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::system::collecting::Collect;
use crate::system::{Coefficient, Monomial, Polynomial};

/// A dense polynomial of higher degree would not fit in memory, with all that is computed from it.
pub(super) const MAX_DEGREE: u32 = 1 << 22;

pub(super) fn natural(n: &BigUint) -> UBig {
    UBig::from_le_bytes(&n.to_bytes_le())
}

pub(super) fn integer(n: &BigInt) -> IBig {
    IBig::from_parts((n.sign() == num_bigint::Sign::Minus).into(), natural(n.magnitude()))
}

pub(super) fn plain_integer(n: &IBig) -> BigInt {
    let (sign, size) = n.clone().into_parts();
    let size = BigInt::from(BigUint::from_bytes_le(&size.to_le_bytes()));
    if sign == Sign::Negative { -size } else { size }
}

pub(super) fn plain_fraction(r: &RBig) -> BigRational {
    BigRational::new_raw(plain_integer(r.numerator()), plain_integer(r.denominator().as_ibig()))
}

/// A polynomial in one variable times the least positive integer that makes it integral, and that integer. The last
/// entry of the list is not zero.
pub(super) fn cleared(f: &Polynomial) -> (Vec<IBig>, UBig) {
    let mut fractions = Vec::new();
    let mut common = UBig::ONE;
    for (c, m) in f.terms() {
        let c = c.to_rational().expect("the coefficients are numbers");
        let denominator = natural(c.denom().magnitude());
        if !(&common % &denominator).is_zero() {
            common *= &denominator / (&common).gcd(&denominator);
        }
        fractions.push((m.degree() as usize, integer(c.numer()), denominator));
    }
    let mut dense = vec![IBig::ZERO; f.degree().map_or(0, |degree| degree as usize + 1)];
    for (degree, numerator, denominator) in fractions {
        dense[degree] = numerator * (&common / denominator);
    }
    (dense, common)
}

/// The polynomial in the first variable with these coefficients.
pub(super) fn sparse(dense: &[IBig]) -> Polynomial {
    let terms = dense.iter().enumerate().rev().filter(|term| !term.1.is_zero());
    Polynomial::from_terms(terms.map(|(k, c)| (coefficient(c), Monomial::from_exponents([k as u32]))))
}

pub(super) fn coefficient(n: &IBig) -> Coefficient {
    i64::try_from(n).map_or_else(|_| plain_integer(n).into(), Coefficient::from)
}

pub(super) fn derivative(f: &[IBig]) -> Vec<IBig> {
    f.iter().enumerate().skip(1).map(|(k, c)| c * k).collect_vec()
}
