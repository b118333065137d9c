//! The product of the fields of 8 primes, used as one field with 4 lanes.
//!
//! A prime is lost when an element that vanishes modulo it is inverted. Its residues mean nothing from then on, and
//! count as zero. So an elimination takes the steps that it takes over Q, unless all primes left are unlucky.

use std::array::from_fn;
use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

use fastrand::Rng;
use num_bigint::BigInt;

use super::traits::{Field, LaneSet, Lanes, SparseRow};
use super::word::WordPrime;
use crate::engine::kernel::{self, BATCH, BatchModuli, BatchResidues, Instructions, Sums, lanes_of};
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Kernel, Result};

/// Distinct primes between 2³⁰ and 2³¹. Elements are in Montgomery's form. Clones lose primes together.
#[derive(Clone)]
pub(crate) struct PrimeBatch {
    pub fields: [WordPrime; BATCH],
    moduli: BatchModuli,
    instructions: Instructions,
    one: BatchResidues,
    /// A bit for each prime that is not lost.
    alive: Arc<AtomicU8>,
}

impl PrimeBatch {
    pub(crate) fn new(fields: [WordPrime; BATCH], kernel: Option<Kernel>) -> Result<PrimeBatch> {
        let moduli = BatchModuli::new(fields.each_ref().map(WordPrime::prime));
        let one = fields.each_ref().map(|field| field.integer(1 << 32));
        let alive = Arc::new(u8::MAX.into());
        Ok(PrimeBatch { fields, moduli, instructions: Instructions::new(kernel)?, one, alive })
    }

    pub(crate) fn is_alive(&self, prime: usize) -> bool {
        self.alive.load(Ordering::Relaxed) >> prime & 1 == 1
    }

    /// Turns elements into plain residues.
    pub(crate) fn make_plain(&self, values: &mut [BatchResidues]) {
        self.scale(values, &[1; BATCH]);
    }

    /// The residues of integers that are given by their signs and limbs.
    pub(crate) fn reduce_all<'a>(
        &self,
        integers: impl Iterator<Item = (bool, &'a [u64])>,
    ) -> Vec<BatchResidues> {
        // With a further factor 2³², which the inner product divides out.
        let mut powers = vec![self.integer(1 << 32)];
        let base = self.integer(1 << 16);
        let mut digits = Vec::new();
        let residue = |(is_negative, limbs): (bool, &[u64])| {
            digits.clear();
            digits.extend(
                limbs.iter().flat_map(|limb| [0, 16, 32, 48].map(|shift| u32::from((limb >> shift) as u16))),
            );
            while powers.len() < digits.len() {
                powers.push(self.mul(&powers[powers.len() - 1], &base));
            }
            let negated = self.instructions.batch_dot(&self.moduli, &digits, &powers);
            if is_negative { negated } else { self.neg(&negated) }
        };
        integers.map(residue).collect_vec()
    }

    fn element(&self, residue: impl Fn(&WordPrime, usize) -> u32) -> BatchResidues {
        from_fn(|i| self.fields[i].mul(&residue(&self.fields[i], i), &self.one[i]))
    }
}

impl Field for PrimeBatch {
    type Element = BatchResidues;

    fn integer(&self, value: u64) -> BatchResidues {
        if value == 1 { self.one } else { self.element(|field, _| field.integer(value)) }
    }

    fn is_zero(&self, a: &BatchResidues) -> bool {
        nonzero(a) & self.alive.load(Ordering::Relaxed) == 0
    }

    fn add(&self, a: &BatchResidues, b: &BatchResidues) -> BatchResidues {
        self.sub(a, &self.neg(b))
    }

    fn neg(&self, a: &BatchResidues) -> BatchResidues {
        self.sub(&[0; BATCH], a)
    }

    #[inline]
    fn sub(&self, a: &BatchResidues, b: &BatchResidues) -> BatchResidues {
        let mut difference = *a;
        for ((difference, &b), &p) in difference.iter_mut().zip(b).zip(&self.moduli.primes) {
            let signed = *difference as i32 - b as i32;
            *difference = (signed + (signed >> 31 & p as i32)) as u32;
        }
        difference
    }

    fn mul(&self, a: &BatchResidues, b: &BatchResidues) -> BatchResidues {
        let mut product = [*a];
        self.scale(&mut product, b);
        product[0]
    }

    fn inv(&self, a: &BatchResidues) -> BatchResidues {
        self.alive.fetch_and(nonzero(a), Ordering::Relaxed);
        if *a == self.one {
            return self.one;
        }
        // Fermat's power p − 2, for all primes at once: each takes the squares that its own bits name.
        let mut result = self.one;
        let mut square = *a;
        for bit in 0..31 {
            let mut products = [result, square];
            self.scale(&mut products, &square);
            result = from_fn(|i| {
                if (self.fields[i].prime() - 2) >> bit & 1 == 1 { products[0][i] } else { result[i] }
            });
            square = products[1];
        }
        result
    }

    /// The image of a fraction.
    fn import(&self, value: &Coefficient) -> BatchResidues {
        let value = value.to_rational().expect("a number");
        let image = |integer| self.element(|field, _| field.residue(integer));
        let numerator = image(value.numer());
        if value.is_integer() { numerator } else { self.mul(&numerator, &self.inv(&image(value.denom()))) }
    }

    /// The least natural number with these residues.
    fn export(&self, value: &BatchResidues) -> Coefficient {
        let mut number = BigInt::ZERO;
        let mut modulus = BigInt::from(1);
        for (field, residue) in self.fields.iter().zip(self.mul(value, &[1; BATCH])) {
            let missing = field.sub(&residue, &field.residue(&number));
            number += &modulus * field.mul(&missing, &field.inv(&field.residue(&modulus)));
            modulus *= field.prime();
        }
        number.into()
    }

    fn random_bits(&self) -> u32 {
        self.fields[0].random_bits()
    }

    fn random(&self, rng: &mut Rng) -> BatchResidues {
        self.fields.each_ref().map(|field| field.random(rng))
    }

    fn scale(&self, values: &mut [BatchResidues], factor: &BatchResidues) {
        self.instructions.batch_scale(&self.moduli, values, factor);
    }

    fn subtract_multiple(
        &self,
        values: &mut [BatchResidues],
        others: &[BatchResidues],
        factor: &BatchResidues,
    ) {
        self.instructions.batch_subtract_multiple(&self.moduli, values, others, factor);
    }

    fn dot(&self, a: &[BatchResidues], b: &[BatchResidues]) -> BatchResidues {
        self.neg(&self.instructions.batch_dot(&self.moduli, a, b))
    }
}

/// A bit for each prime modulo which `a` does not vanish.
#[inline]
fn nonzero(a: &BatchResidues) -> u8 {
    (0..BATCH).fold(0, |set, i| set | u8::from(a[i] != 0) << i)
}

/// A set of the kernel's lanes that has one in each of these groups.
#[inline]
fn in_groups(set: LaneSet) -> LaneSet {
    (set * 0x20_4081) & 0x0101_0101
}

impl Lanes for PrimeBatch {
    const LANES: usize = kernel::LANES / BATCH;
    type Vector = [BatchResidues; kernel::LANES / BATCH];
    type Sums = Sums;

    #[inline]
    fn subtract_row(
        &self,
        sums: &mut [Sums],
        touched: &mut [u8],
        row: SparseRow<BatchResidues>,
        multipliers: &Self::Vector,
        active: LaneSet,
    ) {
        self.instructions.subtract_row(
            &self.moduli.repairs,
            sums,
            touched,
            row,
            multipliers,
            in_groups(active),
        );
    }

    fn subtract_tile(
        &self,
        sums: &mut [Sums],
        touched: &mut [u8],
        columns: &[u32],
        rows: &[(&[BatchResidues], &Self::Vector)],
        active: LaneSet,
    ) {
        self.instructions.subtract_tile(
            &self.moduli.repairs,
            sums,
            touched,
            columns,
            rows,
            in_groups(active),
        );
    }

    #[inline]
    fn take_marked(&self, sums: &mut Sums, marks: u8, values: &mut Self::Vector) -> LaneSet {
        let groups = self.instructions.batch_take(&self.moduli, sums, marks, values).to_le_bytes();
        let alive = self.alive.load(Ordering::Relaxed);
        (0..Self::LANES).fold(0, |set, lane| set | LaneSet::from(groups[lane] & alive != 0) << lane)
    }

    fn combine(
        &self,
        start: &Self::Vector,
        scalars: &[BatchResidues],
        vectors: &[Self::Vector],
        which: LaneSet,
        _: LaneSet,
    ) -> (Self::Vector, LaneSet) {
        let mut result = *start;
        for i in lanes_of(which) {
            self.subtract_multiple(&mut result[i..], &vectors[i][i..], &scalars[i]);
        }
        (
            result,
            (0..Self::LANES).fold(0, |set, lane| set | LaneSet::from(!self.is_zero(&result[lane])) << lane),
        )
    }
}
