//! GF(p) for odd primes of up to 26L − 4 bits, with 8 lanes and no allocation.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use fastrand::Rng;

use super::big::{export_natural, import_natural};
use super::traits::{Field, LaneSet, Lanes, SparseRow};
use crate::engine::kernel::{
    BATCH, Instructions, LIMB_BITS, Limbs, SplitModulus, SplitSums, SplitVector, lanes_of,
};
use crate::system::{Coefficient, Coefficients, Fractions, Kernel, Prime, Result};

/// A residue in Montgomery's form.
type Residue<const L: usize> = Limbs<L>;

#[derive(Clone, Debug)]
pub(crate) struct SplitPrime<const L: usize> {
    prime: UBig,
    modulus: SplitModulus<L>,
    instructions: Instructions,
    /// The residues of 1 and of Montgomery's R.
    one: Residue<L>,
    radix: Residue<L>,
}

impl<const L: usize> SplitPrime<L> {
    pub(crate) const BITS: u64 = L as u64 * LIMB_BITS as u64 - 4;

    pub(crate) fn new(p: &Prime, kernel: Option<Kernel>) -> Result<Self> {
        let prime = import_natural(p.value());
        let one = (UBig::ONE << ((L + 1) * LIMB_BITS as usize)) % &prime;
        Ok(SplitPrime {
            modulus: SplitModulus::new(split(&prime)),
            instructions: Instructions::new(kernel)?,
            radix: split(&(one.sqr() % &prime)),
            one: split(&one),
            prime,
        })
    }
}

/// The limbs of a number that fits.
fn split<const L: usize>(value: &UBig) -> Limbs<L> {
    let bytes = value.to_le_bytes();
    std::array::from_fn(|k| {
        let bit = k * LIMB_BITS as usize;
        let window =
            bytes.iter().skip(bit / 8).take(5).rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        (window >> (bit % 8)) as u32 & ((1 << LIMB_BITS) - 1)
    })
}

/// Writes the 64-bit limbs of a number, with no zero on top.
fn join(limbs: &[u32], words: &mut Vec<u64>) {
    words.clear();
    let mut pending = 0u128;
    let mut bits = 0;
    for &limb in limbs {
        pending |= u128::from(limb) << bits;
        bits += LIMB_BITS;
        if bits >= 64 {
            words.push(pending as u64);
            pending >>= 64;
            bits -= 64;
        }
    }
    words.push(pending as u64);
    while words.pop_if(|top| *top == 0).is_some() {}
}

fn natural(limbs: &[u32]) -> UBig {
    let mut words = Vec::new();
    join(limbs, &mut words);
    super::big::from_limbs(&words)
}

/// The number 1 as it stands. A product with it undoes Montgomery's form.
fn unit<const L: usize>() -> Limbs<L> {
    std::array::from_fn(|k| u32::from(k == 0))
}

impl<const L: usize> Field for SplitPrime<L>
where
    Limbs<L>: Default,
{
    type Element = Residue<L>;

    fn integer(&self, value: u64) -> Residue<L> {
        match value {
            1 => self.one,
            _ => self.mul(&split(&(UBig::from(value) % &self.prime)), &self.radix),
        }
    }

    fn add(&self, a: &Residue<L>, b: &Residue<L>) -> Residue<L> {
        self.sub(a, &self.neg(b))
    }

    fn neg(&self, a: &Residue<L>) -> Residue<L> {
        self.sub(&[0; L], a)
    }

    #[inline(never)]
    fn sub(&self, a: &Residue<L>, b: &Residue<L>) -> Residue<L> {
        self.modulus.subtract(a, b)
    }

    #[inline(never)]
    fn mul(&self, a: &Residue<L>, b: &Residue<L>) -> Residue<L> {
        self.neg(&self.modulus.multiply(a, b))
    }

    /// The inverse of the number x·R is x⁻¹/R, which two products with R² mend.
    fn inv(&self, a: &Residue<L>) -> Residue<L> {
        if *a == self.one {
            return self.one;
        }
        let ring = ConstDivisor::new(self.prime.clone());
        let inverse = ring.reduce(natural(a)).inv().expect("a nonzero residue").residue();
        self.mul(&self.mul(&split(&inverse), &self.radix), &self.radix)
    }

    fn import(&self, value: &Coefficient) -> Residue<L> {
        let value = import_natural(value.to_integer().expect("a canonical residue").magnitude());
        self.mul(&split(&value), &self.radix)
    }

    fn export(&self, value: &Residue<L>) -> Coefficient {
        export_natural(&natural(&self.mul(value, &unit()))).into()
    }

    fn export_all(&self, mut values: Vec<Residue<L>>) -> Coefficients {
        self.scale(&mut values, &unit());
        let mut fractions = Fractions::default();
        let mut words = Vec::new();
        for value in &values {
            join(value, &mut words);
            fractions.push(false, &words, &[1]);
        }
        Coefficients::Fractions(fractions.into())
    }

    fn random_bits(&self) -> u32 {
        if self.modulus.p[2..] == [0; L][2..] { LIMB_BITS } else { 2 * LIMB_BITS }
    }

    /// Any limbs that make a number below p are a residue.
    fn random(&self, rng: &mut Rng) -> Residue<L> {
        let limbs = (self.random_bits() / LIMB_BITS) as usize;
        std::array::from_fn(|k| if k < limbs { rng.u32(..1 << LIMB_BITS) } else { 0 })
    }

    fn cost(&self, _: &Residue<L>) -> u64 {
        (L * L / 4) as u64
    }

    fn scale(&self, values: &mut [Residue<L>], factor: &Residue<L>) {
        let negated = [self.neg(factor)];
        let mut vector = [[0; L]; BATCH];
        let mut sums = [SplitSums::default()];
        for values in values.chunks_mut(BATCH) {
            vector[..values.len()].copy_from_slice(values);
            self.subtract_row(&mut sums, &mut [0], (&[0], &negated), &vector, 1);
            self.take_marked(&mut sums[0], 1, &mut vector);
            values.copy_from_slice(&vector[..values.len()]);
        }
    }

    fn subtract_multiple(&self, values: &mut [Residue<L>], others: &[Residue<L>], factor: &Residue<L>) {
        let mut products = others[..others.len().min(values.len())].to_vec();
        self.scale(&mut products, factor);
        values.iter_mut().zip(&products).for_each(|(value, product)| *value = self.sub(value, product));
    }

    fn dot(&self, a: &[Residue<L>], b: &[Residue<L>]) -> Residue<L> {
        self.neg(&self.instructions.split_dot(&self.modulus, a, b))
    }
}

impl<const L: usize> Lanes for SplitPrime<L>
where
    Limbs<L>: Default,
{
    const LANES: usize = BATCH;
    type Vector = SplitVector<Residue<L>>;
    type Sums = SplitSums<L>;

    #[inline]
    fn subtract_row(
        &self,
        sums: &mut [SplitSums<L>],
        touched: &mut [u8],
        (columns, coefficients): SparseRow<Residue<L>>,
        multipliers: &Self::Vector,
        active: LaneSet,
    ) {
        self.subtract_tile(sums, touched, columns, &[(coefficients, multipliers)], active);
    }

    #[inline]
    fn subtract_tile(
        &self,
        sums: &mut [SplitSums<L>],
        touched: &mut [u8],
        columns: &[u32],
        rows: &[(&[Residue<L>], &Self::Vector)],
        _: LaneSet,
    ) {
        if !rows.is_empty() {
            self.instructions.split_subtract(&self.modulus, sums, touched, columns, rows);
        }
    }

    #[inline]
    fn take_marked(&self, sums: &mut SplitSums<L>, _: u8, values: &mut Self::Vector) -> LaneSet {
        self.instructions.split_take(&self.modulus, sums, values)
    }

    fn combine(
        &self,
        start: &Self::Vector,
        scalars: &[Residue<L>],
        vectors: &[Self::Vector],
        which: LaneSet,
        active: LaneSet,
    ) -> (Self::Vector, LaneSet) {
        let mut sums = [SplitSums::default()];
        let minus_one = [self.neg(&self.one)];
        let mut terms = [(&minus_one[..], start); 1 + BATCH];
        for (term, i) in terms[1..].iter_mut().zip(lanes_of(which)) {
            *term = (&scalars[i..=i], &vectors[i]);
        }
        self.subtract_tile(&mut sums, &mut [0], &[0], &terms[..=which.count_ones() as usize], active);
        self.take(&mut sums[0])
    }
}
