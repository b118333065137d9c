//! GF(p) for p < 2³¹, with 32 lanes.

use std::hint::select_unpredictable;

use fastrand::Rng;
use num_bigint::{BigInt, Sign};

use super::traits::{Field, LaneSet, Lanes, SparseRow};
use crate::engine::kernel::{self, Instructions, Modulus, Residues, Sums};
use crate::engine::ledger::Line;
use crate::system::collecting::Collect;
use crate::system::derivation::Scalars;
use crate::system::{Coefficient, Coefficients, Kernel, Result};

/// GF(p) for p < 2³¹.
#[derive(Clone, Debug)]
pub(crate) struct WordPrime {
    modulus: Modulus,
    pub instructions: Instructions,
}

impl WordPrime {
    /// Fails if the processor lacks the kernel that is asked for.
    pub(crate) fn new(p: u32, kernel: Option<Kernel>) -> Result<WordPrime> {
        Ok(WordPrime { modulus: Modulus::new(p), instructions: Instructions::new(kernel)? })
    }

    pub(crate) fn prime(&self) -> u32 {
        self.modulus.p
    }

    /// The residues of integers that are given by their signs and limbs.
    pub(crate) fn reduce_all<'a>(&self, integers: impl Iterator<Item = (bool, &'a [u64])>) -> Vec<u32> {
        let half = self.integer(1 << 32);
        let base = self.mul(&half, &half);
        let mut powers = vec![1];
        let residue = |(is_negative, limbs): (bool, &[u64])| {
            if let [limb] = *limbs {
                let size = self.integer(limb);
                return select_unpredictable(is_negative, self.sub(&0, &size), size);
            }
            while powers.len() < limbs.len() {
                powers.push(self.mul(&powers[powers.len() - 1], &base));
            }
            let sum: u128 =
                limbs.iter().zip(&powers).map(|(&limb, &power)| u128::from(limb) * u128::from(power)).sum();
            let size =
                self.add(&self.integer(sum as u64), &self.mul(&self.integer((sum >> 64) as u64), &base));
            if is_negative { self.neg(&size) } else { size }
        };
        integers.map(residue).collect_vec()
    }

    /// The image of any integer.
    pub(crate) fn residue(&self, value: &BigInt) -> u32 {
        let digits = value.iter_u32_digits().rev();
        let size = digits.fold(0, |rest, digit| self.integer(u64::from(rest) << 32 | u64::from(digit)));
        if value.sign() == Sign::Minus { self.neg(&size) } else { size }
    }
}

impl Field for WordPrime {
    type Element = u32;

    #[inline]
    fn integer(&self, value: u64) -> u32 {
        self.modulus.reduce(value)
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.prime()))
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.prime() - a }
    }

    #[inline]
    fn sub(&self, a: &u32, b: &u32) -> u32 {
        a.wrapping_sub(*b).min(a.wrapping_sub(*b).wrapping_add(self.prime()))
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.modulus.reduce(u64::from(*a) * u64::from(*b))
    }

    fn inv(&self, a: &u32) -> u32 {
        inverse_modulo(*a, self.prime())
    }

    fn import(&self, value: &Coefficient) -> u32 {
        value.to_i64().expect("a canonical residue") as u32
    }

    fn export(&self, value: &u32) -> Coefficient {
        i64::from(*value).into()
    }

    fn random_bits(&self) -> u32 {
        self.prime().ilog2()
    }

    fn random(&self, rng: &mut Rng) -> u32 {
        rng.u32(..self.prime())
    }

    fn scale(&self, values: &mut [u32], factor: &u32) {
        // A vector kernel must first divide by the prime.
        if values.len() < 8 {
            return values.iter_mut().for_each(|value| *value = self.mul(value, factor));
        }
        self.instructions.scale(&self.modulus, values, *factor);
    }

    fn subtract_multiple(&self, values: &mut [u32], others: &[u32], factor: &u32) {
        self.instructions.subtract_multiple(&self.modulus, values, others, *factor);
    }

    #[inline]
    fn subtract_sparse(
        &self,
        values: &mut [u32],
        (columns, coefficients): SparseRow<u32>,
        factor: &u32,
        _: &mut Vec<u32>,
        mut visit: impl FnMut(u32),
    ) {
        let negated = u64::from(self.prime() - factor);
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let value = &mut values[column as usize];
            *value = self.integer(u64::from(*value) + negated * u64::from(coefficient));
            visit(column);
        }
    }

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        self.instructions.dot(&self.modulus, a, b)
    }

    #[inline]
    fn sparse_dot(&self, (places, coefficients): SparseRow<u32>, values: &[u32], _: &mut Vec<u32>) -> u32 {
        let product = |(&place, &c): (&u32, &u32)| u64::from(c) * u64::from(values[place as usize]);
        // Fewer than 2³² products stay below 2⁹⁴.
        let sum: u128 = places.iter().zip(coefficients).map(product).map(u128::from).sum();
        self.integer(u64::from(self.integer((sum >> 32) as u64)) << 32 | u64::from(sum as u32))
    }

    fn export_all(&self, values: Vec<u32>) -> Coefficients {
        Coefficients::Words(values)
    }

    fn lend(&self, values: &[u32], borrower: &mut dyn FnMut(Scalars) -> Result<Line>) -> Result<Line> {
        borrower(Scalars::Words(values))
    }
}

impl Lanes for WordPrime {
    const LANES: usize = kernel::LANES;
    const HAS_CHEAP_ROWS: bool = true;
    type Vector = Residues;
    type Sums = Sums;

    #[inline]
    fn subtract_row(
        &self,
        sums: &mut [Sums],
        touched: &mut [u8],
        row: SparseRow<u32>,
        multipliers: &Residues,
        active: LaneSet,
    ) {
        self.instructions.subtract_row(&self.modulus.repairs, sums, touched, row, multipliers, active);
    }

    fn subtract_tile(
        &self,
        sums: &mut [Sums],
        touched: &mut [u8],
        columns: &[u32],
        rows: &[(&[u32], &Residues)],
        active: LaneSet,
    ) {
        self.instructions.subtract_tile(&self.modulus.repairs, sums, touched, columns, rows, active);
    }

    #[inline]
    fn take_marked(&self, sums: &mut Sums, marks: u8, values: &mut Residues) -> LaneSet {
        self.instructions.take(&self.modulus, sums, marks, values)
    }

    fn combine(
        &self,
        start: &Residues,
        scalars: &[u32],
        vectors: &[Residues],
        which: LaneSet,
        active: LaneSet,
    ) -> (Residues, LaneSet) {
        self.instructions.combine(&self.modulus, start, scalars, vectors, which, active)
    }
}

/// The inverse of `a` modulo a prime that does not divide it, by Euclid's algorithm.
fn inverse_modulo(a: u32, p: u32) -> u32 {
    // The cofactors alternate in sign, so only their sizes are kept; these never pass p.
    let mut remainders = (p, a);
    let mut sizes = (0u32, 1u32);
    let mut negative = false;
    while remainders.1 > 1 {
        let quotient = remainders.0 / remainders.1;
        remainders = (remainders.1, remainders.0 % remainders.1);
        sizes = (sizes.1, sizes.0 + quotient * sizes.1);
        negative = !negative;
    }
    if negative { p - sizes.1 } else { sizes.1 }
}
