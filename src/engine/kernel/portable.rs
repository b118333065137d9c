//! The kernel in safe Rust, which the others are tested against. Its loops have no branch, so that compilers
//! vectorise them; the other kernels inline the simple ones to compile them for their own instructions.

use super::batch::BatchModuli;
use super::word::{
    BATCH, BatchResidues, Factor, LANES, Modulus, Repairs, Residues, Scalar, Strip, Sums, groups, lanes_of,
    marks,
};

#[inline(always)]
fn subtract(sum: u64, a: u32, b: u32, repair: u64) -> u64 {
    let difference = sum.wrapping_sub(u64::from(a) * u64::from(b));
    difference.wrapping_add((difference as i64 >> 63) as u64 & repair)
}

pub(super) fn subtract_row<S: Scalar>(
    repairs: &Repairs,
    sums: &mut [Sums],
    touched: &mut [u8],
    (columns, coefficients): (&[u32], &[S]),
    multipliers: &S::Vector,
    active: u32,
) {
    let multipliers = &S::lanes(multipliers).as_chunks::<8>().0[groups(active)];
    for (&column, coefficient) in columns.iter().zip(S::words(coefficients).chunks_exact(S::WORDS)) {
        touched[column as usize] |= marks(groups(active));
        let sums = &mut sums[column as usize].0.as_chunks_mut::<8>().0[groups(active)];
        for (sums, multipliers) in sums.iter_mut().zip(multipliers) {
            *sums = std::array::from_fn(|i| {
                subtract(sums[i], multipliers[i], coefficient[i % S::WORDS], repairs.words[i % S::WORDS])
            });
        }
    }
}

pub(super) fn subtract_tile<S: Scalar>(
    repairs: &Repairs,
    sums: &mut [Sums],
    touched: &mut [u8],
    columns: &[u32],
    rows: &[Strip<S>],
    active: u32,
) {
    rows.iter().for_each(|&(row, by)| subtract_row(repairs, sums, touched, (columns, row), by, active));
}

pub(super) fn take(modulus: &Modulus, sums: &mut Sums, _: u8, residues: &mut Residues) -> u32 {
    *residues = std::mem::take(sums).0.map(|sum| {
        let p = modulus.p;
        let total = modulus.high.times((sum >> 32) as u32, p) + modulus.low.times(sum as u32, p);
        total.min(total.wrapping_sub(p))
    });
    (0..LANES).fold(0, |set, lane| set | u32::from(residues[lane] != 0) << lane)
}

pub(super) fn combine(
    modulus: &Modulus,
    start: &Residues,
    scalars: &[u32],
    vectors: &[Residues],
    which: u32,
    _: u32,
) -> (Residues, u32) {
    let mut sums = start.map(u64::from);
    let repair = u64::from(modulus.p) << 32;
    for i in lanes_of(which) {
        sums = std::array::from_fn(|lane| subtract(sums[lane], vectors[i][lane], scalars[i], repair));
    }
    let mut residues = [0; LANES];
    let set = take(modulus, &mut Sums(sums), u8::MAX, &mut residues);
    (residues, set)
}

#[inline(always)]
pub(super) fn scale(modulus: &Modulus, values: &mut [u32], factor: u32) {
    let factor = Factor::new(factor, modulus.p);
    let p = modulus.p;
    values.iter_mut().for_each(|value| *value = factor.times(*value, p));
}

#[inline(always)]
pub(super) fn subtract_multiple(modulus: &Modulus, values: &mut [u32], others: &[u32], factor: u32) {
    let factor = Factor::new(factor, modulus.p);
    for (value, &other) in values.iter_mut().zip(others) {
        let difference = value.wrapping_sub(factor.times(other, modulus.p));
        *value = difference.min(difference.wrapping_add(modulus.p));
    }
}

/// Adds modulo 2 each of `words` to those of `sums`.
#[inline(always)]
pub(super) fn add_bits(_: &(), sums: &mut [u64], words: &[u64]) {
    sums.iter_mut().zip(words).for_each(|(sum, word)| *sum ^= word);
}

/// The product of two matrices of integers: each of `sums` has a factor for each row. No sum may pass 2⁶⁴.
pub(super) fn sum_multiples(_: &(), rows: &[Residues], factors: &[u32], sums: &mut [[u64; LANES]]) {
    for (sums, factors) in sums.iter_mut().zip(factors.chunks_exact(rows.len())) {
        *sums = [0; LANES];
        for (row, &factor) in rows.iter().zip(factors) {
            sums.iter_mut().zip(row).for_each(|(sum, &word)| *sum += u64::from(word) * u64::from(factor));
        }
    }
}

pub(super) fn dot(modulus: &Modulus, a: &[u32], b: &[u32]) -> u32 {
    finish_dot(modulus, 0, 0, a, b)
}

/// The halves of the products are summed apart, which holds 2³² of them. Those so far are given.
#[inline(always)]
pub(super) fn finish_dot(modulus: &Modulus, mut high: u64, mut low: u64, a: &[u32], b: &[u32]) -> u32 {
    for (&a, &b) in a.iter().zip(b) {
        let product = u64::from(a) * u64::from(b);
        (high, low) = (high.wrapping_add(product >> 32), low.wrapping_add(product & 0xffff_ffff));
    }
    modulus.reduce((u64::from(modulus.reduce(high)) << 32) + u64::from(modulus.reduce(low)))
}

/// Montgomery's reduction of sums in [0, p·2³²).
#[inline(always)]
fn batch_reduce(moduli: &BatchModuli, sums: [u64; BATCH]) -> BatchResidues {
    std::array::from_fn(|i| {
        let quotient = sums[i].wrapping_mul(moduli.inverses[i]) as u32;
        (subtract(sums[i], quotient, moduli.primes[i], moduli.repairs.words[i]) >> 32) as u32
    })
}

pub(super) fn batch_take(
    moduli: &BatchModuli,
    sums: &mut Sums,
    _: u8,
    residues: &mut [BatchResidues; LANES / BATCH],
) -> u32 {
    let sums = std::mem::take(sums);
    *residues = std::array::from_fn(|group| batch_reduce(moduli, sums.0.as_chunks().0[group]));
    (0..LANES).fold(0, |set, lane| set | u32::from(residues.as_flattened()[lane] != 0) << lane)
}

pub(super) fn batch_scale(moduli: &BatchModuli, values: &mut [BatchResidues], by: &BatchResidues) {
    for value in values {
        *value = batch_reduce(moduli, std::array::from_fn(|i| u64::from(value[i]) * u64::from(by[i])));
    }
}

pub(super) fn batch_subtract_multiple(
    moduli: &BatchModuli,
    values: &mut [BatchResidues],
    others: &[BatchResidues],
    by: &BatchResidues,
) {
    for (value, other) in values.iter_mut().zip(others) {
        let sum = |i: usize| subtract(u64::from(value[i]) << 32, other[i], by[i], moduli.repairs.words[i]);
        *value = batch_reduce(moduli, std::array::from_fn(sum));
    }
}

/// Minus the sum of products. A word in `a` stands for all primes, and is below 2³⁰.
pub(super) fn batch_dot<S: Scalar>(moduli: &BatchModuli, a: &[S], b: &[BatchResidues]) -> BatchResidues {
    let mut sums = [0; BATCH];
    for (a, b) in S::words(a).chunks_exact(S::WORDS).zip(b) {
        sums = std::array::from_fn(|i| subtract(sums[i], a[i % S::WORDS], b[i], moduli.repairs.words[i]));
    }
    batch_reduce(moduli, sums)
}
