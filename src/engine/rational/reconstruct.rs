//! From residues to fractions: Chinese remainders and rational reconstruction.
//!
//! The coefficients of a polynomial share most of a denominator, and so do neighbouring polynomials. Residues are
//! multiplied by the denominator known so far, so that most come out as integers, which need no Euclid and half
//! as many primes.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

use super::euclid;
use super::formula::{Column, Formula};
use super::lattice::{self, RESIDUES};
use super::limbs::{self, Odd};
use crate::engine::field::big::{from_limbs, to_limbs};
use crate::engine::field::{Field, WordPrime};
use crate::system::tuning::Tuning;
use crate::system::{Budget, Integers, Result};

/// A fraction is believed if it is this many bits shorter than the modulus, beyond the logarithm of the steps that
/// Euclid's algorithm takes. A wrong one costs only time, since the result is confirmed at a fresh prime.
const MARGIN: usize = euclid::QUOTIENT_BITS;
/// An integer from some of the primes is believed if it is this many bits shorter than their product.
const SHORT_MARGIN: usize = 64;
/// Their number is rounded up to a multiple of one of so many parts, so that few formulas are prepared.
const PARTS: usize = 8;
/// The terms after one, among which others with its denominator are sought.
const NEIGHBOURS: usize = 16;
/// Each prime exceeds 2 to this power.
const PRIME_BITS: usize = 30;

/// The coefficients of a polynomial, over one denominator.
pub(in crate::engine) struct Numerators {
    pub denominator: UBig,
    /// None is zero.
    pub values: Integers,
}

impl Numerators {
    pub(super) fn agree_with(&self, field: &WordPrime, residues: &[u32]) -> bool {
        let denominator = &self.denominator % field.prime();
        let expected = residues.iter().map(|residue| field.mul(&denominator, residue));
        denominator != 0 && field.reduce_all(self.values.iter()).into_iter().eq(expected)
    }

    /// Cancels the largest divisor of `factor` that all numerators have. The denominator is a multiple of it.
    fn cancel(&mut self, factor: &UBig, budget: &Budget) -> Result<()> {
        let mut twos = factor.trailing_zeros().unwrap_or(0);
        let mut buffer = Vec::new();
        let mut common = factor >> twos;
        let mut odd = Odd::new(&common);
        for (_, value) in self.values.iter() {
            twos = twos.min(limbs::trailing_zeros(value));
            limbs::poll(value, budget)?;
            if !odd.divides(value, &mut buffer) {
                common = from_limbs(value).gcd(common);
                odd = Odd::new(&common);
            }
            if twos == 0 && common.is_one() {
                return Ok(());
            }
        }
        let mut values = Integers::with_capacity(self.values.iter().count(), self.denominator.bit_len());
        for (is_negative, value) in self.values.iter() {
            limbs::poll(value, budget)?;
            buffer.resize(value.len(), 0);
            limbs::shift_right(value, twos, &mut buffer);
            assert!(odd.divide(&mut buffer), "a gcd divides");
            values.push(is_negative, &buffer);
        }
        *self = Numerators { denominator: (&self.denominator >> twos) / common, values };
        Ok(())
    }
}

/// The primes of all images.
pub(super) struct Moduli<'a> {
    fields: &'a [WordPrime],
    tuning: &'a Tuning,
    whole: Formula<'a>,
    /// The same for the first k + 1 of `PARTS` parts of the primes, once it is needed.
    shorter: [Option<Formula<'a>>; PARTS - 1],
    /// The most bits that a numerator and a denominator have together, if they are believed.
    bits: usize,
    /// What the formulas multiply their numbers by, modulo each prime.
    scales: Vec<u32>,
    /// How often a denominator that Euclid's algorithm misses may still be sought in a lattice.
    pub lattices: u64,
}

impl<'a> Moduli<'a> {
    pub(super) fn new(fields: &'a [WordPrime], tuning: &'a Tuning, budget: &Budget) -> Result<Moduli<'a>> {
        let whole = Formula::new(fields, tuning, budget)?;
        let length = whole.product().bit_len();
        let bits = length.saturating_sub(MARGIN + length.ilog2() as usize);
        Ok(Moduli {
            fields,
            tuning,
            whole,
            shorter: Default::default(),
            bits,
            scales: Vec::new(),
            lattices: 0,
        })
    }

    /// Makes the formulas give their numbers times `factor`.
    fn scale(&mut self, factor: &UBig, budget: &Budget) -> Result<()> {
        self.whole.multiply(&mut self.scales, factor, budget)?;
        self.whole.set_scales(&self.scales);
        self.shorter.iter_mut().flatten().for_each(|formula| formula.set_scales(&self.scales));
        Ok(())
    }

    /// Writes the size of an integer that is expected to have about `bits`, and returns whether it is negative; `None`
    /// if fewer primes do not give it. A fraction needs twice the primes that its numerator does, and the formula costs
    /// their square.
    fn short_integer(
        &mut self,
        (residues, term): Column,
        bits: usize,
        size: &mut Vec<u64>,
        budget: &Budget,
    ) -> Result<Option<bool>> {
        if self.fields.len() < self.tuning.long_primes {
            return Ok(None);
        }
        let primes = (bits + 2 * SHORT_MARGIN).div_ceil(PRIME_BITS);
        let parts = (primes * PARTS).div_ceil(self.fields.len());
        let formula = match self.shorter.get_mut(parts - 1) {
            Some(Some(formula)) => formula,
            Some(vacant) => {
                let fields = &self.fields[..(parts * self.fields.len()).div_ceil(PARTS)];
                let formula = vacant.insert(Formula::new(fields, self.tuning, budget)?);
                formula.set_scales(&self.scales);
                formula
            }
            None => return Ok(None),
        };
        let is_negative = formula.evaluate((residues, term), size, budget)?;
        let is_short = !size.is_empty() && limbs::bit_len(size) + SHORT_MARGIN <= formula.product().bit_len();
        Ok(is_short.then_some(is_negative))
    }

    /// The fraction with the residues of `size`, which is that of a term: whether it is negative, its numerator, and a
    /// denominator.
    fn fraction(
        &mut self,
        (residues, term): Column,
        size: &[u64],
        budget: &Budget,
    ) -> Result<Option<(bool, UBig, UBig)>> {
        let long = self.tuning.long_limbs;
        let alone = euclid::fraction(self.whole.product(), from_limbs(size), self.bits, long, budget)?;
        if alone.is_some() || self.lattices == 0 {
            return Ok(alone);
        }
        self.lattices -= 1;
        let mut sizes = vec![from_limbs(size)];
        let mut other = Vec::new();
        for term in (term + 1..residues[0].len()).take(NEIGHBOURS) {
            if sizes.len() < RESIDUES {
                self.whole.evaluate((residues, term), &mut other, budget)?;
                sizes.extend((limbs::bit_len(&other) >= self.bits).then(|| from_limbs(&other)));
            }
        }
        let Ok(sizes) = sizes.try_into() else { return Ok(None) };
        let product = self.whole.product();
        let Some(denominator) = lattice::denominator(product, &sizes, budget)? else { return Ok(None) };
        let rest = &sizes[0] * &denominator % product;
        let (flips, numerator) =
            if rest.bit_len() < self.bits { (false, rest) } else { (true, product - rest) };
        Ok((1..self.bits).contains(&numerator.bit_len()).then_some((flips, numerator, denominator)))
    }

    /// The polynomial with these residues modulo each prime, if they suffice. `guess` may be part of its
    /// denominator.
    pub(super) fn reconstruct(
        &mut self,
        residues: &[&[u32]],
        guess: &UBig,
        budget: &Budget,
    ) -> Result<Option<Numerators>> {
        let long = self.tuning.long_limbs;
        let mut denominator = guess.clone();
        let mut values = Integers::with_capacity(residues[0].len(), guess.bit_len());
        let mut size = Vec::new();
        // Each denominator but the last, and the number of values that there were when it grew.
        let mut earlier = Vec::new();
        // The bits of the last value, if it came out as an integer though it is no lead.
        let mut expected = None;
        self.scales = vec![1; self.fields.len()];
        self.scale(guess, budget)?;
        // The first terms tend to be the smallest, so the denominator is learnt in small steps.
        for term in 0..residues[0].len() {
            if term % 64 == 1 || residues.len() > 64 {
                budget.check()?;
            }
            let column = (residues, term);
            let short =
                expected.map_or(Ok(None), |bits| self.short_integer(column, bits, &mut size, budget))?;
            let mut is_negative = short.map_or_else(|| self.whole.evaluate(column, &mut size, budget), Ok)?;
            expected = (term > 0).then(|| limbs::bit_len(&size));
            if size.is_empty() || limbs::bit_len(&size) >= self.bits {
                let Some((flips, numerator, factor)) = self.fraction(column, &size, budget)? else {
                    return Ok(None);
                };
                (size, is_negative) = (to_limbs(&numerator), is_negative != flips);
                earlier.push((denominator.clone(), term));
                self.scale(&factor, budget)?;
                denominator *= factor;
                expected = None;
            }
            values.push(is_negative, &size);
        }
        if !earlier.is_empty() {
            let mut scaled = Integers::with_capacity(residues[0].len(), denominator.bit_len());
            let mut rest = values.iter();
            let mut start = 0;
            for (own, end) in earlier {
                let factor = to_limbs(&(&denominator / own));
                for (is_negative, value) in rest.by_ref().take(end - std::mem::replace(&mut start, end)) {
                    limbs::poll(value, budget)?;
                    limbs::multiply(value, &factor, long, &mut size);
                    scaled.push(is_negative, &size);
                }
            }
            rest.for_each(|(is_negative, value)| scaled.push(is_negative, value));
            values = scaled;
        }
        let mut numerators = Numerators { denominator, values };
        numerators.cancel(guess, budget)?;
        Ok(Some(numerators))
    }
}
