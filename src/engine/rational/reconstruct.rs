//! From residues to fractions: Chinese remainders and rational reconstruction.
//!
//! The coefficients of a polynomial share most of a denominator, and so do neighbouring polynomials. Residues are
//! multiplied by the denominator known so far, so that most come out as integers, which need no Euclid and half
//! as many primes.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem, Gcd};

use super::limbs::{self, Odd};
use crate::engine::field::{Field, WordPrime};
use crate::system::{Budget, Integers, Result};

/// A fraction is believed if it is this many bits shorter than the modulus, beyond the logarithm of the steps that
/// Euclid's algorithm takes. A wrong one costs only time, since the result is confirmed at a fresh prime.
const MARGIN: usize = 10;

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
    fn cancel(&mut self, factor: &UBig) {
        let (mut twos, mut buffer) = (factor.trailing_zeros().unwrap_or(0), Vec::new());
        let mut common = factor >> twos;
        let mut odd = Odd::new(&common);
        for (_, value) in self.values.iter() {
            twos = twos.min(limbs::trailing_zeros(value));
            value.clone_into(&mut buffer);
            if !common.is_one() && !odd.divide(&mut buffer) {
                common = limbs::export(value).gcd(common);
                odd = Odd::new(&common);
            }
            if twos == 0 && common.is_one() {
                return;
            }
        }
        let mut values = Integers::default();
        for (is_negative, value) in self.values.iter() {
            value.clone_into(&mut buffer);
            limbs::shift_right(&mut buffer, twos);
            assert!(odd.divide(&mut buffer), "a gcd divides");
            values.push(is_negative, &buffer);
        }
        *self = Numerators { denominator: (&self.denominator >> twos) / common, values };
    }
}

#[inline]
fn dot(limbs: &[u64], residues: &[u32]) -> u128 {
    limbs.iter().zip(residues).map(|(&limb, &residue)| u128::from(limb) * u128::from(residue)).sum()
}

/// Distinct primes, prepared for the explicit formula x ≡ Σ rᵢ·wᵢ·M/pᵢ.
pub(super) struct Moduli<'a> {
    fields: &'a [WordPrime],
    product: UBig,
    limbs: Vec<u64>,
    /// Each M/pᵢ, and its inverse wᵢ modulo pᵢ.
    cofactors: Vec<(Vec<u64>, u32)>,
    /// The most bits that a numerator and a denominator have together, if they are believed.
    bits: usize,
}

/// The explicit formula for the product of x and a denominator, which is then part of each wᵢ.
#[derive(Default)]
struct Formula {
    /// For each limb, that limb of each wᵢ·M/pᵢ.
    columns: Vec<u64>,
    /// Each wᵢ/pᵢ, to 64 binary places.
    shares: Vec<u64>,
}

impl<'a> Moduli<'a> {
    pub(super) fn new(fields: &'a [WordPrime]) -> Moduli<'a> {
        let product: UBig = fields.iter().map(|field| UBig::from(field.prime())).product();
        let cofactor = |field: &WordPrime| {
            let cofactor = &product / field.prime();
            (limbs::import(&cofactor), field.inv(&(&cofactor % field.prime())))
        };
        let (cofactors, limbs) = (fields.iter().map(cofactor).collect(), limbs::import(&product));
        let margin = MARGIN + product.bit_len().ilog2() as usize;
        Moduli { fields, bits: product.bit_len().saturating_sub(margin), product, limbs, cofactors }
    }

    fn prepare(&self, formula: &mut Formula, denominator: &UBig) {
        let (count, mut term) = (self.fields.len(), Vec::new());
        formula.shares.clear();
        formula.columns.resize(count * self.limbs.len(), 0);
        for (i, (field, (cofactor, inverse))) in self.fields.iter().zip(&self.cofactors).enumerate() {
            let weight = field.mul(inverse, &(denominator % field.prime()));
            limbs::multiply(cofactor, &[weight.into()], &mut term);
            term.resize(self.limbs.len(), 0);
            formula.columns[i..]
                .iter_mut()
                .step_by(count)
                .zip(&term)
                .for_each(|(entry, &limb)| *entry = limb);
            formula.shares.push(((u128::from(weight) << 64) / u128::from(field.prime())) as u64);
        }
    }

    /// Writes the size of the number that the formula gives, and returns whether it is negative. It is the one
    /// nearest 0, unless that is close to ±M/2.
    fn combine(&self, formula: &Formula, residues: &[u32], size: &mut Vec<u64>) -> bool {
        let (quotient, mut carry) = (((dot(&formula.shares, residues) + (1 << 63)) >> 64) as u64, 0i128);
        size.clear();
        for (column, &limb) in formula.columns.chunks_exact(residues.len()).zip(&self.limbs) {
            carry += dot(column, residues) as i128 - (u128::from(quotient) * u128::from(limb)) as i128;
            size.push(carry as u64);
            carry >>= 64;
        }
        // The number is smaller than M, so what is left of the carry is its sign, as a mask.
        let (mask, mut adds) = (carry as u64, carry != 0);
        size.iter_mut().for_each(|limb| (*limb, adds) = (*limb ^ mask).overflowing_add(adds.into()));
        limbs::trim(size);
        mask != 0
    }

    /// The fraction with the residue `value` that stands before the first large quotient in Euclid's algorithm
    /// (Monagan's maximal quotient), after whether it is negative.
    fn fraction(&self, value: UBig) -> Option<(bool, UBig, UBig)> {
        let (mut remainders, mut sizes, mut negative) =
            ((self.product.clone(), value), (UBig::ZERO, UBig::ONE), false);
        while !remainders.1.is_zero() {
            if remainders.1.bit_len() + sizes.1.bit_len() <= self.bits {
                return Some((negative, remainders.1, sizes.1));
            }
            let (quotient, remainder) = remainders.0.div_rem(&remainders.1);
            remainders = (remainders.1, remainder);
            let size = sizes.0 + quotient * &sizes.1;
            (sizes, negative) = ((sizes.1, size), !negative);
        }
        None
    }

    /// The monic polynomial with these residues modulo each prime, if they suffice. `guess` may be part of its
    /// denominator.
    pub(super) fn reconstruct(
        &self,
        residues: &[&[u32]],
        guess: &UBig,
        budget: &Budget,
    ) -> Result<Option<Numerators>> {
        let (mut denominator, mut formula) = (guess.clone(), Formula::default());
        let (mut values, mut size, mut column) = (Integers::default(), Vec::new(), vec![0; residues.len()]);
        // Each denominator but the last, and the number of values that there were when it grew.
        let mut earlier = Vec::new();
        self.prepare(&mut formula, guess);
        // The first terms tend to be the smallest, so the denominator is learnt in small steps.
        for term in 1..residues[0].len() {
            if term % 64 == 1 || residues.len() > 64 {
                budget.check()?;
            }
            column.iter_mut().zip(residues).for_each(|(entry, residues)| *entry = residues[term]);
            let mut is_negative = self.combine(&formula, &column, &mut size);
            if size.is_empty() || limbs::bit_len(&size) >= self.bits {
                let Some((flips, numerator, factor)) = self.fraction(limbs::export(&size)) else {
                    return Ok(None);
                };
                (size, is_negative) = (limbs::import(&numerator), is_negative != flips);
                earlier.push((denominator.clone(), term - 1));
                denominator *= factor;
                self.prepare(&mut formula, &denominator);
            }
            values.push(is_negative, &size);
        }
        if !earlier.is_empty() {
            let (mut scaled, mut rest, mut start) = (Integers::default(), values.iter(), 0);
            for (own, end) in earlier {
                let factor = limbs::import(&(&denominator / own));
                for (is_negative, value) in rest.by_ref().take(end - std::mem::replace(&mut start, end)) {
                    limbs::multiply(value, &factor, &mut size);
                    scaled.push(is_negative, &size);
                }
            }
            rest.for_each(|(is_negative, value)| scaled.push(is_negative, value));
            values = scaled;
        }
        let mut numerators = Numerators { denominator, values };
        numerators.cancel(guess);
        Ok(Some(numerators))
    }
}
