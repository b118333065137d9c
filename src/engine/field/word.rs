//! GF(p) for p < 2³¹, with 32 lanes.

use fastrand::Rng;
use num_bigint::{BigInt, Sign};

use super::scalar::inverse_modulo;
use super::{Field, LaneSet, Lanes};
use crate::engine::kernel::{self, Backend, Modulus, Residues, Sums};
use crate::system::derivation::Scalars;
use crate::system::{Coefficient, Coefficients, Kernel, Result};

/// GF(p) for p < 2³¹.
#[derive(Clone, Debug)]
pub(crate) struct WordPrime {
    modulus: Modulus,
    backend: Backend,
}

impl WordPrime {
    /// Fails if the processor lacks the kernel that is asked for.
    pub(crate) fn new(p: u32, kernel: Option<Kernel>) -> Result<WordPrime> {
        Ok(WordPrime { modulus: Modulus::new(p), backend: Backend::new(kernel)? })
    }

    pub(crate) fn prime(&self) -> u32 {
        self.modulus.p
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

    fn integer(&self, value: u64) -> u32 {
        self.modulus.reduce(value)
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.prime()))
    }

    fn neg(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.prime() - a }
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.modulus.reduce(u64::from(*a) * u64::from(*b))
    }

    fn inv(&self, a: &u32) -> u32 {
        inverse_modulo((*a).into(), self.prime().into()) as u32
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
        self.backend.scale(&self.modulus, values, *factor);
    }

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        self.backend.dot(&self.modulus, a, b)
    }

    fn export_all(&self, values: Vec<u32>) -> Coefficients {
        Coefficients::Words(values)
    }

    fn lend<R>(&self, values: &[u32], borrower: impl FnOnce(Scalars) -> R) -> R {
        borrower(Scalars::Words(values))
    }
}

impl Lanes for WordPrime {
    const LANES: usize = kernel::LANES;
    type Vector = Residues;
    type Sums = Sums;

    #[inline]
    fn subtract_row(
        &self,
        sums: &mut [Sums],
        touched: &mut [u8],
        row: (&[u32], &[u32]),
        multipliers: &Residues,
        active: LaneSet,
    ) {
        self.backend.subtract_row(&self.modulus.repairs, sums, touched, row, multipliers, active);
    }

    fn subtract_tile(
        &self,
        sums: &mut [Sums],
        touched: &mut [u8],
        columns: &[u32],
        rows: &[(&[u32], &Residues)],
        active: LaneSet,
    ) {
        self.backend.subtract_tile(&self.modulus.repairs, sums, touched, columns, rows, active);
    }

    #[inline]
    fn take_marked(&self, sums: &mut Sums, marks: u8, values: &mut Residues) -> LaneSet {
        self.backend.take(&self.modulus, sums, marks, values)
    }

    fn combine(
        &self,
        start: &Residues,
        scalars: &[u32],
        vectors: &[Residues],
        sets: (LaneSet, LaneSet),
    ) -> (Residues, LaneSet) {
        self.backend.combine(&self.modulus, start, scalars, vectors, sets)
    }
}
