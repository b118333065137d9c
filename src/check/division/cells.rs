//! The coefficients of packed division: lanes of residues for word primes, integers for the rest.

use std::borrow::Cow;

use dashu_int::ops::{Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::check::place::power;
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Coefficients, Domain, Polynomial, Prime};

/// The random combinations that one sweep carries modulo a word prime. A small prime needs more of them.
pub(super) const FEW_LANES: usize = 2;
pub(super) const SOME_LANES: usize = 4;
pub(super) const MANY_LANES: usize = 18;

pub(super) fn lanes(p: u32) -> usize {
    match p.ilog2() {
        24.. => FEW_LANES,
        12.. => SOME_LANES,
        _ => MANY_LANES,
    }
}

/// The size of the one random weight modulo a larger prime.
pub(super) const WEIGHT_BITS: u32 = 31;

/// Accumulators, and the rows that are added to them. Methods that are given the `live` cells may rescale them.
pub(super) trait Cells<'a> {
    type Value;
    type Row;
    type Factor;
    type Cell: Default;

    fn row(&self, f: &'a Polynomial) -> Self::Row;
    fn values(row: &Self::Row) -> &[Self::Value];
    /// Begins a sweep.
    fn restart(&mut self) {}
    /// A random weight for a dividend, or 1.
    fn weight(&self, rng: Option<&mut fastrand::Rng>) -> Self::Factor;
    /// The factor by which `row` adds `weight · scale` times its polynomial.
    fn factor<'c>(
        &mut self,
        weight: &Self::Factor,
        scale: &Coefficient,
        row: &Self::Row,
        live: impl Iterator<Item = &'c mut Self::Cell>,
    ) -> Self::Factor
    where
        Self::Cell: 'c;
    /// The factor by which `row` cancels a cell that [`nonzero`](Self::nonzero) gave.
    fn cancel<'c>(
        &mut self,
        cell: Self::Cell,
        row: &Self::Row,
        live: impl Iterator<Item = &'c mut Self::Cell>,
    ) -> Self::Factor
    where
        Self::Cell: 'c;
    fn add(&self, cell: &mut Self::Cell, factor: &Self::Factor, value: &Self::Value);
    /// What adding one term of `row` costs on the work meter.
    fn work(factor: &Self::Factor, row: &Self::Row) -> u64;
    /// The cell in lowest terms, unless it is zero.
    fn nonzero(&self, cell: Self::Cell) -> Option<Self::Cell>;
    /// The value of a cell that [`nonzero`](Self::nonzero) gave, in a sweep with weight 1.
    fn coefficient(&self, cell: Self::Cell) -> Coefficient;
}

/// Residues modulo `p < 2³¹`. A lane stays below 2⁶³: it gains less than 2⁶² and then, if it has passed 2⁶³,
/// loses `fold`, the largest multiple of `p` up to 2⁶³.
pub(super) struct Words<const LANES: usize> {
    p: u32,
    fold: u64,
}

pub(super) struct Sums<const LANES: usize>([u64; LANES]);

impl<const LANES: usize> Default for Sums<LANES> {
    fn default() -> Self {
        Sums([0; LANES])
    }
}

impl<const LANES: usize> Words<LANES> {
    pub(super) fn new(p: u32) -> Self {
        Words { p, fold: (1 << 63) / u64::from(p) * u64::from(p) }
    }

    fn times(&self, a: u64, b: u32) -> u32 {
        (a * u64::from(b) % u64::from(self.p)) as u32
    }
}

fn word(c: &Coefficient) -> u32 {
    c.to_i64().expect("a residue modulo a word prime is small") as u32
}

impl<'a, const LANES: usize> Cells<'a> for Words<LANES> {
    type Value = u32;
    /// The coefficients, and minus the inverse of the first.
    type Row = (Cow<'a, [u32]>, u32);
    type Factor = [u32; LANES];
    type Cell = Sums<LANES>;

    fn row(&self, f: &'a Polynomial) -> Self::Row {
        let words: Cow<[u32]> = match &f.coefficients {
            Coefficients::Words(words) => words.into(),
            _ => f.terms().map(|term| word(&term.0)).collect(),
        };
        let inverse = words.first().map_or(1, |&lead| power(lead, self.p - 2, self.p));
        (words, self.p - inverse)
    }

    fn values(row: &Self::Row) -> &[u32] {
        &row.0
    }

    fn weight(&self, rng: Option<&mut fastrand::Rng>) -> Self::Factor {
        rng.map_or([1; LANES], |rng| std::array::from_fn(|_| rng.u32(..self.p)))
    }

    fn factor<'c>(
        &mut self,
        weight: &Self::Factor,
        scale: &Coefficient,
        _: &Self::Row,
        _: impl Iterator<Item = &'c mut Self::Cell>,
    ) -> Self::Factor {
        weight.map(|lane| self.times(lane.into(), word(scale)))
    }

    fn cancel<'c>(
        &mut self,
        cell: Self::Cell,
        row: &Self::Row,
        _: impl Iterator<Item = &'c mut Self::Cell>,
    ) -> Self::Factor {
        cell.0.map(|lane| self.times(lane, row.1))
    }

    #[inline]
    fn add(&self, cell: &mut Self::Cell, factor: &Self::Factor, value: &u32) {
        for (lane, &factor) in cell.0.iter_mut().zip(factor) {
            let sum = *lane + u64::from(factor) * u64::from(*value);
            *lane = sum - (self.fold & (sum >> 63).wrapping_neg());
        }
    }

    fn work(_: &Self::Factor, _: &Self::Row) -> u64 {
        LANES as u64
    }

    fn nonzero(&self, cell: Self::Cell) -> Option<Self::Cell> {
        Some(Sums(cell.0.map(|lane| lane % u64::from(self.p)))).filter(|cell| cell.0 != [0; LANES])
    }

    fn coefficient(&self, cell: Self::Cell) -> Coefficient {
        (cell.0[0] as i64).into()
    }
}

/// Integers modulo a large prime, or fractions over one common denominator, which grows only when it must.
pub(super) struct Integers<'a> {
    domain: &'a Domain,
    modulus: Option<IBig>,
    denominator: IBig,
}

pub(super) struct IntegerRow {
    values: Vec<IBig>,
    /// The polynomial is `values` over this.
    denominator: IBig,
    /// Modulo a prime, the inverse of the first value.
    inverse: IBig,
}

fn import(n: &BigInt) -> IBig {
    IBig::from_le_bytes(&n.to_signed_bytes_le())
}

fn export(n: &IBig) -> BigInt {
    BigInt::from_signed_bytes_le(&n.to_le_bytes())
}

fn fraction(c: &Coefficient) -> (IBig, IBig) {
    match c.as_big() {
        Some(big) => (import(big.numer()), import(big.denom())),
        None => (c.to_i64().expect("a field has no parameters").into(), IBig::ONE),
    }
}

impl<'a> Integers<'a> {
    pub(super) fn new(domain: &'a Domain, modulus: Option<&Prime>) -> Integers<'a> {
        let modulus = modulus.map(|p| import(&p.value().clone().into()));
        Integers { domain, modulus, denominator: IBig::ONE }
    }

    fn reduce(&self, n: IBig) -> IBig {
        match &self.modulus {
            Some(p) => n.rem_euclid(p).into(),
            None => n,
        }
    }

    /// `numerator / denominator`, once the cells have been scaled to make it an integer.
    fn quotient<'c>(
        &mut self,
        numerator: IBig,
        denominator: &IBig,
        live: impl Iterator<Item = &'c mut IBig>,
    ) -> IBig {
        let common = IBig::from((&numerator).gcd(denominator)) * denominator.sign();
        let scale: UBig = (denominator / &common).unsigned_abs();
        if !scale.is_one() {
            live.for_each(|cell| *cell *= &scale);
            self.denominator *= scale;
        }
        numerator / common
    }
}

impl<'a> Cells<'a> for Integers<'a> {
    type Value = IBig;
    type Row = IntegerRow;
    type Factor = IBig;
    type Cell = IBig;

    fn row(&self, f: &'a Polynomial) -> IntegerRow {
        let fractions = f.terms().map(|(c, _)| fraction(&c)).collect_vec();
        let lcm = |all: IBig, (_, d): &(IBig, IBig)| {
            let rest = &all % d;
            if rest.is_zero() { all } else { all * (d / IBig::from(rest.gcd(d))) }
        };
        let denominator = fractions.iter().rev().fold(IBig::ONE, lcm);
        let inverse = self.modulus.as_ref().and_then(|_| self.domain.inverse(&f.leading_coefficient()));
        IntegerRow {
            values: fractions.into_iter().map(|(n, d)| n * (&denominator / d)).collect_vec(),
            denominator,
            inverse: inverse.map_or(IBig::ONE, |c| fraction(&c).0),
        }
    }

    fn values(row: &IntegerRow) -> &[IBig] {
        &row.values
    }

    fn restart(&mut self) {
        self.denominator = IBig::ONE;
    }

    fn weight(&self, rng: Option<&mut fastrand::Rng>) -> IBig {
        rng.map_or(IBig::ONE, |rng| rng.u32(..1 << WEIGHT_BITS).into())
    }

    fn factor<'c>(
        &mut self,
        weight: &IBig,
        scale: &Coefficient,
        row: &IntegerRow,
        live: impl Iterator<Item = &'c mut IBig>,
    ) -> IBig {
        let (numerator, denominator) = fraction(scale);
        let numerator = self.reduce(numerator * weight * &self.denominator);
        self.quotient(numerator, &(denominator * &row.denominator), live)
    }

    fn cancel<'c>(&mut self, cell: IBig, row: &IntegerRow, live: impl Iterator<Item = &'c mut IBig>) -> IBig {
        match self.modulus {
            Some(_) => self.reduce(-cell * &row.inverse),
            None => self.quotient(-cell, &row.values[0], live),
        }
    }

    fn add(&self, cell: &mut IBig, factor: &IBig, value: &IBig) {
        *cell += factor * value;
    }

    /// Finding the cell and allocating the product cost about as much as 40 products of limbs.
    fn work(factor: &IBig, row: &IntegerRow) -> u64 {
        let limbs = |n: &IBig| n.as_sign_words().1.len() as u64;
        (40 + limbs(factor) * row.values.last().map_or(0, limbs)) / 2
    }

    fn nonzero(&self, cell: IBig) -> Option<IBig> {
        Some(self.reduce(cell)).filter(|cell| !cell.is_zero())
    }

    fn coefficient(&self, cell: IBig) -> Coefficient {
        BigRational::new(export(&cell), export(&self.denominator)).into()
    }
}
