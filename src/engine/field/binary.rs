//! GF(2ᵏ) for k up to 128. An element is the bits of a polynomial in the generator.

use std::sync::Arc;

use fastrand::Rng;

use super::single::OneLane;
use super::traits::{Field, power};
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Coefficients, Monomial, MonomialTable, Polynomial};

/// Up to this degree a product is read from tables of logarithms, and beyond it computed without carries.
const TABULATED: u32 = 16;

#[derive(Clone)]
pub(crate) struct Binary {
    degree: u32,
    /// The minimal polynomial without its lead.
    tail: u128,
    powers: MonomialTable,
    tables: Option<Arc<Tables>>,
}

struct Tables {
    logarithms: Vec<u16>,
    /// Twice over, so that a sum of two logarithms needs no reduction.
    exponentials: Vec<u16>,
}

impl Binary {
    pub(crate) const MAX_DEGREE: usize = 128;

    /// For an irreducible modulus, the constant coefficient first.
    pub(crate) fn new(modulus: &[Coefficient]) -> Binary {
        let degree = modulus.len() as u32 - 1;
        let tail = (0..degree).filter(|&bit| modulus[bit as usize].is_one()).map(|bit| 1 << bit).sum();
        let powers = (0..degree).map(|power| Monomial::from_exponents([power])).collect();
        let field = Binary { degree, tail, powers, tables: None };
        Binary { tables: (degree <= TABULATED).then(|| field.tabulated().into()), ..field }
    }

    /// All bits of an element, and also the order of the multiplicative group.
    fn mask(&self) -> u128 {
        u128::MAX >> (128 - self.degree)
    }

    fn tabulated(&self) -> Tables {
        let cycle = |base: u128| {
            let next = |power: &u128| Some(self.mul(power, &base)).filter(|&next| next != 1);
            std::iter::successors(Some(1), next).map(|power| power as u16).collect_vec()
        };
        let cycle =
            (1..).map(cycle).find(|cycle| cycle.len() as u128 == self.mask()).expect("the group is cyclic");
        let mut logarithms = vec![0; cycle.len() + 1];
        cycle
            .iter()
            .enumerate()
            .for_each(|(logarithm, &value)| logarithms[usize::from(value)] = logarithm as u16);
        Tables { logarithms, exponentials: cycle.repeat(2) }
    }
}

impl Field for Binary {
    type Element = u128;

    fn integer(&self, value: u64) -> u128 {
        (value & 1).into()
    }

    fn add(&self, a: &u128, b: &u128) -> u128 {
        a ^ b
    }

    fn neg(&self, a: &u128) -> u128 {
        *a
    }

    #[inline]
    fn mul(&self, a: &u128, b: &u128) -> u128 {
        match &self.tables {
            _ if *a == 0 || *b == 0 => 0,
            Some(tables) => {
                let logarithm = |value: u128| usize::from(tables.logarithms[value as usize]);
                tables.exponentials[logarithm(*a) + logarithm(*b)].into()
            }
            None => (0..=b.ilog2()).rev().fold(0, |product, bit| {
                let overflow = (product >> (self.degree - 1)) * self.tail;
                (product << 1 & self.mask()) ^ overflow ^ ((b >> bit & 1) * a)
            }),
        }
    }

    fn inv(&self, a: &u128) -> u128 {
        power(self, a, self.mask() - 1)
    }

    fn import(&self, value: &Coefficient) -> u128 {
        value.to_polynomial().monomials().map(|power| 1 << power.degree()).sum()
    }

    fn export(&self, value: &u128) -> Coefficient {
        let support: Vec<u32> = (0..self.degree).rev().filter(|bit| value >> bit & 1 == 1).collect_vec();
        let coefficients = Coefficients::Words(vec![1; support.len()]);
        Polynomial { table: self.powers.clone(), support, coefficients }.into()
    }

    fn random_bits(&self) -> u32 {
        self.degree
    }

    fn random(&self, rng: &mut Rng) -> u128 {
        rng.u128(..) & self.mask()
    }

    fn cost(&self, _: &u128) -> u64 {
        if self.tables.is_some() { 1 } else { self.degree.into() }
    }
}

impl OneLane for Binary {}
