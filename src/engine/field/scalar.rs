//! The fields without vector kernels: primes from 2³¹ on, and exact fractions. Their blocks have one lane.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_ratio::RBig;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::big::{export_integer, export_natural, import_integer, import_natural};
use super::{Field, LaneSet, Lanes};
use crate::system::{Coefficient, Prime};

/// GF(p) for p < 2⁶⁴.
#[derive(Clone, Debug)]
pub(crate) struct WidePrime(u64);

impl WidePrime {
    pub(crate) fn new(p: u64) -> WidePrime {
        WidePrime(p)
    }
}

/// The inverse of `a` modulo a prime that does not divide it, by Euclid's algorithm.
pub(super) fn inverse_modulo(a: u64, p: u64) -> u64 {
    // The cofactors alternate in sign, so only their sizes are kept; these never pass p.
    let (mut remainders, mut sizes, mut negative) = ((p, a), (0u64, 1u64), false);
    while remainders.1 > 1 {
        let quotient = remainders.0 / remainders.1;
        remainders = (remainders.1, remainders.0 % remainders.1);
        sizes = (sizes.1, sizes.0 + quotient * sizes.1);
        negative = !negative;
    }
    if negative { p - sizes.1 } else { sizes.1 }
}

impl Field for WidePrime {
    type Element = u64;

    fn integer(&self, value: u64) -> u64 {
        value % self.0
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        let (sum, carry) = a.overflowing_add(*b);
        if carry || sum >= self.0 { sum.wrapping_sub(self.0) } else { sum }
    }

    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.0 - a }
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        (u128::from(*a) * u128::from(*b) % u128::from(self.0)) as u64
    }

    fn inv(&self, a: &u64) -> u64 {
        inverse_modulo(*a, self.0)
    }

    fn import(&self, value: &Coefficient) -> u64 {
        value.to_integer().and_then(|value| value.to_u64()).expect("a canonical residue")
    }

    fn export(&self, value: &u64) -> Coefficient {
        i64::try_from(*value).map_or_else(|_| BigInt::from(*value).into(), Coefficient::from)
    }

    fn random_bits(&self) -> u32 {
        // Reducing a random word makes some residues up to twice as likely as others.
        self.0.ilog2() - 1
    }
}

/// GF(p) for any p.
#[derive(Clone, Debug)]
pub(crate) struct BigPrime(UBig);

impl BigPrime {
    pub(crate) fn new(p: &Prime) -> BigPrime {
        BigPrime(import_natural(p.value()))
    }
}

impl Field for BigPrime {
    type Element = UBig;

    fn integer(&self, value: u64) -> UBig {
        UBig::from(value) % &self.0
    }

    fn add(&self, a: &UBig, b: &UBig) -> UBig {
        let sum = a + b;
        if sum >= self.0 { sum - &self.0 } else { sum }
    }

    fn neg(&self, a: &UBig) -> UBig {
        if a.is_zero() { UBig::ZERO } else { &self.0 - a }
    }

    fn mul(&self, a: &UBig, b: &UBig) -> UBig {
        a * b % &self.0
    }

    fn inv(&self, a: &UBig) -> UBig {
        ConstDivisor::new(self.0.clone()).reduce(a.clone()).inv().expect("a nonzero residue").residue()
    }

    fn import(&self, value: &Coefficient) -> UBig {
        import_natural(value.to_integer().expect("a canonical residue").magnitude())
    }

    fn export(&self, value: &UBig) -> Coefficient {
        export_natural(value).into()
    }

    fn random_bits(&self) -> u32 {
        64
    }
}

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

    fn random_bits(&self) -> u32 {
        0
    }
}

/// A field whose blocks have one lane.
pub(crate) trait OneLane: Field {}

impl OneLane for WidePrime {}
impl OneLane for BigPrime {}
impl OneLane for Rationals {}

impl<F: OneLane> Lanes for F {
    const LANES: usize = 1;
    type Vector = [F::Element; 1];
    type Sums = F::Element;

    fn subtract_row(
        &self,
        sums: &mut [F::Element],
        touched: &mut [u8],
        (columns, coefficients): (&[u32], &[F::Element]),
        [multiplier]: &Self::Vector,
        _: LaneSet,
    ) {
        let negated = self.neg(multiplier);
        for (&column, coefficient) in columns.iter().zip(coefficients) {
            let sum = &mut sums[column as usize];
            *sum = self.add(sum, &self.mul(&negated, coefficient));
            touched[column as usize] = 1;
        }
    }

    fn take_marked(&self, sum: &mut F::Element, _: u8, [value]: &mut Self::Vector) -> LaneSet {
        *value = std::mem::take(sum);
        LaneSet::from(!self.is_zero(value))
    }

    fn combine(
        &self,
        [start]: &Self::Vector,
        scalars: &[F::Element],
        vectors: &[Self::Vector],
        (which, _): (LaneSet, LaneSet),
    ) -> (Self::Vector, LaneSet) {
        let terms = super::lanes_of(which).map(|i| self.mul(&scalars[i], &vectors[i][0]));
        self.take(&mut terms.fold(start.clone(), |sum, term| self.sub(&sum, &term)))
    }
}
