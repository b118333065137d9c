//! From residues to fractions: Chinese remainders and rational reconstruction.
//!
//! The coefficients of a polynomial share most of a denominator, and so do neighbouring polynomials. Residues are
//! multiplied by the denominator known so far, so that most come out as integers, which need no Euclid and half
//! as many primes.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

use super::euclid;
use super::limbs::{self, Odd};
use super::remainders::ProductTree;
use crate::engine::field::big::{from_limbs, to_limbs};
use crate::engine::field::{Field, WordPrime};
use crate::system::tuning::Tuning;
use crate::system::{Budget, Integers, Result};

/// A fraction is believed if it is this many bits shorter than the modulus, beyond the logarithm of the steps that
/// Euclid's algorithm takes. A wrong one costs only time, since the result is confirmed at a fresh prime.
const MARGIN: usize = euclid::QUOTIENT_BITS;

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
            value.clone_into(&mut buffer);
            if !common.is_one() && !odd.divide(&mut buffer) {
                common = from_limbs(value).gcd(common);
                odd = Odd::new(&common);
            }
            if twos == 0 && common.is_one() {
                return Ok(());
            }
        }
        let mut values = Integers::default();
        for (is_negative, value) in self.values.iter() {
            limbs::poll(value, budget)?;
            value.clone_into(&mut buffer);
            limbs::shift_right(&mut buffer, twos);
            assert!(odd.divide(&mut buffer), "a gcd divides");
            values.push(is_negative, &buffer);
        }
        *self = Numerators { denominator: (&self.denominator >> twos) / common, values };
        Ok(())
    }
}

/// Distinct primes, prepared for the explicit formula x ≡ Σ yᵢ·M/pᵢ, where yᵢ = rᵢ·wᵢ mod pᵢ. Two neighbours p, q
/// are summed as one term (y·q + y′·p)·M/pq, which halves the products of limbs.
pub(super) struct Moduli<'a> {
    fields: &'a [WordPrime],
    /// Over each pq.
    tree: ProductTree,
    /// Each wᵢ, the inverse of M/pᵢ modulo pᵢ.
    inverses: Vec<u32>,
    /// The most bits that a numerator and a denominator have together, if they are believed.
    bits: usize,
    /// `Tuning::long_limbs`.
    long: usize,
}

impl<'a> Moduli<'a> {
    pub(super) fn new(fields: &'a [WordPrime], tuning: &Tuning, budget: &Budget) -> Result<Moduli<'a>> {
        let pair_product = |pair: &[WordPrime]| pair.iter().map(|field| u64::from(field.prime())).product();
        let pairs: Vec<u64> = fields.chunks(2).map(pair_product).collect();
        let tree = ProductTree::new(&pairs, tuning.leaf_words, budget)?;
        let bits = tree.product.bit_len().saturating_sub(MARGIN + tree.product.bit_len().ilog2() as usize);
        let mut moduli = Moduli { fields, tree, inverses: Vec::new(), bits, long: tuning.long_limbs };
        // Σ M/pⱼ is M/pᵢ modulo each pᵢ.
        let mut weights = vec![1; fields.len()];
        let mut multipliers = Vec::new();
        let mut size = Vec::new();
        moduli.multipliers(|_| 1, &mut multipliers);
        let is_negative = moduli.tree.combine(&multipliers, &mut size, budget)?;
        let size = from_limbs(&size);
        moduli.scale(&mut weights, &if is_negative { &moduli.tree.product - size } else { size }, budget)?;
        moduli.inverses = fields.iter().zip(weights).map(|(field, weight)| field.inv(&weight)).collect();
        Ok(moduli)
    }

    /// Makes the formula give its number times `factor`.
    fn scale(&self, weights: &mut [u32], factor: &UBig, budget: &Budget) -> Result<()> {
        let mut remainders = Vec::new();
        self.tree.remainders(factor, &mut remainders, budget)?;
        for (i, (weight, field)) in weights.iter_mut().zip(self.fields).enumerate() {
            *weight = field.mul(weight, &field.integer(remainders[i / 2]));
        }
        Ok(())
    }

    /// The multipliers of the M/pq, from each yᵢ.
    fn multipliers(&self, y: impl Fn(usize) -> u64, multipliers: &mut Vec<u64>) {
        let prime = |i: usize| u64::from(self.fields[i].prime());
        let count = self.fields.len();
        multipliers.clear();
        multipliers.extend((0..count / 2).map(|k| y(2 * k) * prime(2 * k + 1) + y(2 * k + 1) * prime(2 * k)));
        multipliers.extend((count % 2 == 1).then(|| y(count - 1)));
    }

    /// The polynomial with these residues modulo each prime, if they suffice. `guess` may be part of its
    /// denominator.
    pub(super) fn reconstruct(
        &self,
        residues: &[&[u32]],
        guess: &UBig,
        budget: &Budget,
    ) -> Result<Option<Numerators>> {
        let mut denominator = guess.clone();
        let mut weights = self.inverses.clone();
        let mut values = Integers::default();
        let mut size = Vec::new();
        let mut multipliers = Vec::new();
        // Each denominator but the last, and the number of values that there were when it grew.
        let mut earlier = Vec::new();
        self.scale(&mut weights, guess, budget)?;
        // The first terms tend to be the smallest, so the denominator is learnt in small steps.
        for term in 0..residues[0].len() {
            if term % 64 == 1 || residues.len() > 64 {
                budget.check()?;
            }
            self.multipliers(
                |i| self.fields[i].mul(&weights[i], &residues[i][term]).into(),
                &mut multipliers,
            );
            let mut is_negative = self.tree.combine(&multipliers, &mut size, budget)?;
            if size.is_empty() || limbs::bit_len(&size) >= self.bits {
                let Some((flips, numerator, factor)) =
                    euclid::fraction(&self.tree.product, from_limbs(&size), self.bits, self.long, budget)?
                else {
                    return Ok(None);
                };
                (size, is_negative) = (to_limbs(&numerator), is_negative != flips);
                earlier.push((denominator.clone(), term));
                self.scale(&mut weights, &factor, budget)?;
                denominator *= factor;
            }
            values.push(is_negative, &size);
        }
        if !earlier.is_empty() {
            let mut scaled = Integers::default();
            let mut rest = values.iter();
            let mut start = 0;
            for (own, end) in earlier {
                let factor = to_limbs(&(&denominator / own));
                for (is_negative, value) in rest.by_ref().take(end - std::mem::replace(&mut start, end)) {
                    limbs::poll(value, budget)?;
                    limbs::multiply(value, &factor, self.long, &mut size);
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
