//! From residues to fractions: Chinese remainders and rational reconstruction.
//!
//! The coefficients of a polynomial share most of a denominator, and so do neighbouring polynomials. Residues are
//! multiplied by the denominator known so far, so that most come out as integers, which need no Euclid and half
//! as many primes.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

use super::euclid;
use super::limbs::{self, Carry, Odd};
use crate::engine::field::{Field, WordPrime};
use crate::system::{Budget, Integers, Result};

/// A fraction is believed if it is this many bits shorter than the modulus, beyond the logarithm of the steps that
/// Euclid's algorithm takes. A wrong one costs only time, since the result is confirmed at a fresh prime.
const MARGIN: usize = euclid::QUOTIENT_BITS;

/// The tail of a monic polynomial, over one denominator.
pub(super) struct Numerators {
    pub denominator: UBig,
    /// None is zero.
    pub values: Integers,
}

impl Numerators {
    pub(super) fn agree_with(&self, field: &WordPrime, residues: &[u32]) -> bool {
        let (denominator, half) = (&self.denominator % field.prime(), field.integer(1 << 32));
        let (base, mut powers) = (field.mul(&half, &half), vec![1]);
        let image = |(is_negative, limbs): (bool, &[u64])| {
            while powers.len() < limbs.len() {
                powers.push(field.mul(&powers[powers.len() - 1], &base));
            }
            let sum = dot(limbs, &powers);
            let residue =
                field.add(&field.integer(sum as u64), &field.mul(&field.integer((sum >> 64) as u64), &base));
            if is_negative { field.neg(&residue) } else { residue }
        };
        denominator != 0
            && self.values.iter().map(image).eq(residues[1..].iter().map(|r| field.mul(&denominator, r)))
    }

    /// Cancels the largest divisor of `factor` that all numerators have. The denominator is a multiple of it.
    fn cancel(&mut self, factor: &UBig, budget: &Budget) -> Result<()> {
        let (mut twos, mut buffer) = (factor.trailing_zeros().unwrap_or(0), Vec::new());
        let mut common = factor >> twos;
        let mut odd = Odd::new(&common);
        for (_, value) in self.values.iter() {
            twos = twos.min(limbs::trailing_zeros(value));
            limbs::poll(value, budget)?;
            value.clone_into(&mut buffer);
            if !common.is_one() && !odd.divide(&mut buffer) {
                common = limbs::export(value).gcd(common);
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

#[inline]
fn dot(limbs: &[u64], residues: &[u32]) -> u128 {
    limbs.iter().zip(residues).map(|(&limb, &residue)| u128::from(limb) * u128::from(residue)).sum()
}

/// Distinct primes, prepared for the explicit formula x ≡ Σ yᵢ·M/pᵢ, where yᵢ = rᵢ·wᵢ mod pᵢ. Two neighbours p, q
/// are summed as one term (y·q + y′·p)·M/pq, which halves the products of limbs.
pub(super) struct Moduli<'a> {
    fields: &'a [WordPrime],
    product: UBig,
    limbs: Vec<u64>,
    /// Each wᵢ, the inverse of M/pᵢ modulo pᵢ.
    inverses: Vec<u32>,
    /// For each limb, that limb of each M/pq.
    columns: Vec<u64>,
    /// Each 1/pq.
    shares: Vec<f64>,
    /// The most bits that a numerator and a denominator have together, if they are believed.
    bits: usize,
}

impl<'a> Moduli<'a> {
    pub(super) fn new(fields: &'a [WordPrime], budget: &Budget) -> Result<Moduli<'a>> {
        let pair_product = |pair: &[WordPrime]| pair.iter().map(|field| u64::from(field.prime())).product();
        let pairs: Vec<u64> = fields.chunks(2).map(pair_product).collect();
        let product: UBig = pairs.iter().map(|&pair| UBig::from(pair)).product();
        let (limbs, mut inverses) = (limbs::import(&product), Vec::new());
        let mut columns = vec![0; pairs.len() * limbs.len()];
        for (i, (&pair, fields)) in pairs.iter().zip(fields.chunks(2)).enumerate() {
            budget.check()?;
            let cofactor = &product / pair;
            let entries = columns[i..].iter_mut().step_by(pairs.len());
            entries.zip(limbs::import(&cofactor)).for_each(|(entry, limb)| *entry = limb);
            let rest = &cofactor % pair;
            inverses.extend(fields.iter().map(|field| {
                field.inv(&field.mul(&field.integer(rest), &field.integer(pair / u64::from(field.prime()))))
            }));
        }
        let shares = pairs.iter().map(|&pair| 1.0 / pair as f64).collect();
        let bits = product.bit_len().saturating_sub(MARGIN + product.bit_len().ilog2() as usize);
        Ok(Moduli { fields, product, limbs, inverses, columns, shares, bits })
    }

    /// Makes the formula give its number times `factor`.
    fn scale(&self, weights: &mut [u32], factor: &UBig) {
        let factor = limbs::import(factor);
        for (weights, fields) in weights.chunks_mut(2).zip(self.fields.chunks(2)) {
            let pair: u128 = fields.iter().map(|field| u128::from(field.prime())).product();
            let rest = factor.iter().rev().fold(0, |rest, &limb| (rest << 64 | u128::from(limb)) % pair);
            for (weight, field) in weights.iter_mut().zip(fields) {
                *weight = field.mul(weight, &field.integer(rest as u64));
            }
        }
    }

    /// The multipliers of the M/pq for one term.
    fn multipliers(&self, weights: &[u32], (residues, term): (&[&[u32]], usize), multipliers: &mut Vec<u64>) {
        let y = |i: usize| u64::from(self.fields[i].mul(&weights[i], &residues[i][term]));
        let (prime, count) = (|i: usize| u64::from(self.fields[i].prime()), self.fields.len());
        multipliers.clear();
        multipliers.extend((0..count / 2).map(|k| y(2 * k) * prime(2 * k + 1) + y(2 * k + 1) * prime(2 * k)));
        multipliers.extend((count % 2 == 1).then(|| y(count - 1)));
    }

    /// Writes the size of the number that the formula gives, and returns whether it is negative. It is the one
    /// nearest 0, unless that is close to ±M/2.
    fn combine(&self, multipliers: &[u64], size: &mut Vec<u64>) -> bool {
        let sum: f64 = multipliers.iter().zip(&self.shares).map(|(&y, share)| y as i64 as f64 * share).sum();
        let (quotient, mut carry, mut multiple, mut is_negative) =
            ((sum + 0.5) as u64, Carry::default(), 0, false);
        size.clear();
        for (column, &limb) in self.columns.chunks_exact(multipliers.len()).zip(&self.limbs) {
            carry.add_products(column.iter().zip(multipliers));
            let (subtrahend, difference);
            (subtrahend, multiple) = limb.carrying_mul(quotient, multiple);
            (difference, is_negative) = carry.pop().borrowing_sub(subtrahend, is_negative);
            size.push(difference);
        }
        // The number is smaller than M, so the next limb is its sign, as a mask.
        let mask = carry.pop().borrowing_sub(multiple, is_negative).0;
        let mut adds = mask != 0;
        size.iter_mut().for_each(|limb| (*limb, adds) = (*limb ^ mask).overflowing_add(adds.into()));
        limbs::trim(size);
        mask != 0
    }

    /// The monic polynomial with these residues modulo each prime, if they suffice. `guess` may be part of its
    /// denominator.
    pub(super) fn reconstruct(
        &self,
        residues: &[&[u32]],
        guess: &UBig,
        budget: &Budget,
    ) -> Result<Option<Numerators>> {
        let (mut denominator, mut weights) = (guess.clone(), self.inverses.clone());
        let (mut values, mut size, mut multipliers) = (Integers::default(), Vec::new(), Vec::new());
        // Each denominator but the last, and the number of values that there were when it grew.
        let mut earlier = Vec::new();
        self.scale(&mut weights, guess);
        // The first terms tend to be the smallest, so the denominator is learnt in small steps.
        for term in 1..residues[0].len() {
            if term % 64 == 1 || residues.len() > 64 {
                budget.check()?;
            }
            self.multipliers(&weights, (residues, term), &mut multipliers);
            let mut is_negative = self.combine(&multipliers, &mut size);
            if size.is_empty() || limbs::bit_len(&size) >= self.bits {
                let Some((flips, numerator, factor)) =
                    euclid::fraction(&self.product, limbs::export(&size), self.bits, budget)?
                else {
                    return Ok(None);
                };
                (size, is_negative) = (limbs::import(&numerator), is_negative != flips);
                earlier.push((denominator.clone(), term - 1));
                self.scale(&mut weights, &factor);
                denominator *= factor;
            }
            values.push(is_negative, &size);
        }
        if !earlier.is_empty() {
            let (mut scaled, mut rest, mut start) = (Integers::default(), values.iter(), 0);
            for (own, end) in earlier {
                let factor = limbs::import(&(&denominator / own));
                for (is_negative, value) in rest.by_ref().take(end - std::mem::replace(&mut start, end)) {
                    limbs::poll(value, budget)?;
                    limbs::multiply(value, &factor, &mut size);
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
