//! Q, with exact fractions.

use dashu_ratio::RBig;
use num_rational::BigRational;

use super::big::{export_integer, export_natural, import_integer, import_natural};
use super::single::OneLane;
use super::traits::Field;
use crate::system::Coefficient;

/// Q, exactly.
#[derive(Clone, Debug)]
pub(crate) struct Rationals;

impl Field for Rationals {
    type Element = RBig;

    fn integer(&self, value: u64) -> RBig {
        value.into()
    }

    fn add(&self, a: &RBig, b: &RBig) -> RBig {
        a + b
    }

    fn neg(&self, a: &RBig) -> RBig {
        -a
    }

    fn mul(&self, a: &RBig, b: &RBig) -> RBig {
        a * b
    }

    fn inv(&self, a: &RBig) -> RBig {
        RBig::ONE / a
    }

    fn import(&self, value: &Coefficient) -> RBig {
        let value = value.to_rational().expect("a fraction");
        RBig::from_parts(import_integer(value.numer()), import_natural(value.denom().magnitude()))
    }

    fn export(&self, value: &RBig) -> Coefficient {
        BigRational::new_raw(export_integer(value.numerator()), export_natural(value.denominator())).into()
    }

    /// Euclid's algorithm, which keeps the result in lowest terms, costs the most.
    fn cost(&self, factor: &RBig) -> u64 {
        let words =
            (factor.numerator().as_sign_words().1.len() + factor.denominator().as_words().len()) as u64;
        16 + words * (32 + words)
    }

    fn random_bits(&self) -> u32 {
        0
    }
}

impl OneLane for Rationals {}
