//! From residues to fractions: Chinese remainders and rational reconstruction.
//!
//! The coefficients of a polynomial share most of a denominator, and so do neighbouring polynomials. Residues are
//! multiplied by the denominator known so far, so that most come out as integers, which need no Euclid and half
//! as many primes.

use dashu_int::ops::{BitTest, DivRem, Gcd, RemEuclid};
use dashu_int::{IBig, Sign, UBig, Word};

use super::fractions::Fractions;
use crate::engine::field::{Field, WordPrime};
use crate::system::{Budget, Result};

/// A fraction is believed if it is this many bits shorter than the modulus, beyond the logarithm of the steps that
/// Euclid's algorithm takes. A wrong one costs only time, since the result is confirmed at a fresh prime.
const MARGIN: usize = 10;

/// Distinct primes, prepared for the explicit formula x = Σ (rᵢ·wᵢ mod pᵢ)·M/pᵢ.
pub(super) struct Moduli<'a> {
    fields: &'a [WordPrime],
    product: UBig,
    /// For each word, that word of each M/pᵢ.
    cofactors: Vec<Vec<Word>>,
    /// The inverse of M/pᵢ modulo pᵢ.
    inverses: Vec<u32>,
    reciprocals: Vec<f64>,
}

impl<'a> Moduli<'a> {
    pub(super) fn new(fields: &'a [WordPrime]) -> Moduli<'a> {
        let product: UBig = fields.iter().map(|field| UBig::from(field.prime())).product();
        let (mut cofactors, mut inverses) =
            (vec![vec![0; fields.len()]; product.as_words().len()], Vec::new());
        for (i, field) in fields.iter().enumerate() {
            let cofactor = &product / field.prime();
            inverses.push(field.inv(&(&cofactor % field.prime())));
            cofactor.as_words().iter().zip(&mut cofactors).for_each(|(&word, column)| column[i] = word);
        }
        let reciprocals = fields.iter().map(|field| f64::from(field.prime()).recip()).collect();
        Moduli { fields, product, cofactors, inverses, reciprocals }
    }

    fn weights(&self, denominator: &UBig) -> Vec<u32> {
        self.fields
            .iter()
            .zip(&self.inverses)
            .map(|(field, w)| field.mul(w, &(denominator % field.prime())))
            .collect()
    }

    /// A number with these digits in the explicit formula: the one nearest 0, unless that is close to ±M/2.
    fn combine(&self, digits: &[u32], words: &mut Vec<Word>) -> IBig {
        let shares = digits.iter().zip(&self.reciprocals).map(|(&digit, share)| f64::from(digit) * share);
        let (quotient, mut carry) = ((shares.sum::<f64>() + 0.5) as i128, 0i128);
        words.clear();
        for (column, &word) in self.cofactors.iter().zip(self.product.as_words()) {
            let products =
                column.iter().zip(digits).map(|(&word, &digit)| u128::from(word) * u128::from(digit));
            carry += products.sum::<u128>() as i128 - quotient * i128::from(word);
            words.push(carry as Word);
            carry >>= Word::BITS;
        }
        // The number is smaller than M, so what is left of the carry is its sign.
        if carry == 0 {
            return UBig::from_words(words).into();
        }
        words.iter_mut().for_each(|word| *word = !*word);
        IBig::from_parts(Sign::Negative, UBig::from_words(words) + 1u8)
    }

    /// The fraction with the residue `value` that stands before the first large quotient in Euclid's algorithm
    /// (Monagan's maximal quotient).
    fn fraction(&self, value: IBig) -> Option<(IBig, UBig)> {
        let margin = MARGIN + self.product.bit_len().ilog2() as usize;
        if !value.is_zero() && value.bit_len() + 1 + margin <= self.product.bit_len() {
            return Some((value, UBig::ONE));
        }
        let value = value.rem_euclid(self.product.as_ibig());
        let (mut remainders, mut sizes, mut negative) =
            ((self.product.clone(), value), (UBig::ZERO, UBig::ONE), false);
        while !remainders.1.is_zero() {
            if remainders.1.bit_len() + sizes.1.bit_len() + margin <= self.product.bit_len() {
                let numerator = IBig::from(remainders.1);
                return Some((if negative { -numerator } else { numerator }, sizes.1));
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
    ) -> Result<Option<Fractions>> {
        let (mut denominator, mut weights, mut digits) = (guess.clone(), self.weights(guess), Vec::new());
        let (mut numerators, mut words) = (Vec::<IBig>::new(), Vec::new());
        // The first terms tend to be the smallest, so the denominator is learnt in small steps.
        for term in 1..residues[0].len() {
            budget.check()?;
            digits.clear();
            digits
                .extend(self.fields.iter().zip(residues).zip(&weights).map(|((f, r), w)| f.mul(&r[term], w)));
            let Some((numerator, factor)) = self.fraction(self.combine(&digits, &mut words)) else {
                return Ok(None);
            };
            if !factor.is_one() {
                numerators.iter_mut().for_each(|earlier| *earlier *= &factor);
                denominator *= factor;
                weights = self.weights(&denominator);
            }
            numerators.push(numerator);
        }
        let unused = numerators
            .iter()
            .fold(guess.clone(), |common, n| if common.is_one() { common } else { n.gcd(&common) });
        numerators.insert(0, denominator.clone().into());
        if !unused.is_one() {
            numerators.iter_mut().for_each(|numerator| *numerator /= &unused);
        }
        Ok(Some(Fractions { denominator: denominator / unused, numerators }))
    }
}
