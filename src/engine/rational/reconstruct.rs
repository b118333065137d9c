//! From residues to fractions: Chinese remainders and rational reconstruction.
//!
//! The coefficients of a polynomial share most of a denominator, and so do neighbouring polynomials. Residues are
//! multiplied by the denominator known so far, so that most come out as integers, which need no Euclid and half
//! as many primes.

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig, Word};
use num_rational::BigRational;

use crate::engine::field::big::{export_integer, export_natural};
use crate::engine::field::{Field, WordPrime};
use crate::system::{Budget, Coefficient, Result};

/// A fraction is believed if it is this many bits shorter than the modulus. A wrong one costs only time, since
/// the result is confirmed at a fresh prime.
const MARGIN: usize = 24;

/// The coefficients of a polynomial over one denominator.
pub(super) struct Fractions {
    pub denominator: UBig,
    numerators: Vec<IBig>,
}

impl Fractions {
    pub(super) fn agree_with(&self, field: &WordPrime, residues: &[u32]) -> bool {
        let denominator = &self.denominator % field.prime();
        let image = |n: &IBig| (n % i64::from(field.prime())).rem_euclid(field.prime().into()) as u32;
        denominator != 0
            && self.numerators.iter().zip(residues).all(|(n, r)| image(n) == field.mul(&denominator, r))
    }

    /// In lowest terms. Every common factor divides the gcd of the denominator and the product of the numerators,
    /// which is usually small.
    pub(super) fn into_coefficients(self) -> Vec<Coefficient> {
        let Fractions { denominator, numerators } = self;
        let product =
            numerators[1..].iter().fold(UBig::ONE, |product, n| product * n.unsigned_abs() % &denominator);
        let (common, whole) = (product.gcd(&denominator), export_natural(&denominator));
        let lowest = |numerator: &IBig| match numerator.gcd(&common) {
            factor if factor.is_one() => BigRational::new_raw(export_integer(numerator), whole.clone()),
            factor => BigRational::new_raw(
                export_integer(&(numerator / &factor)),
                export_natural(&(&denominator / factor)),
            ),
        };
        std::iter::once(Coefficient::ONE).chain(numerators[1..].iter().map(|n| lowest(n).into())).collect()
    }
}

/// Distinct primes, prepared for the explicit formula x = Σ (rᵢ·wᵢ mod pᵢ)·M/pᵢ.
pub(super) struct Moduli<'a> {
    fields: &'a [WordPrime],
    product: UBig,
    /// For each word, that word of each M/pᵢ.
    cofactors: Vec<Vec<Word>>,
    /// The inverse of M/pᵢ modulo pᵢ.
    inverses: Vec<u32>,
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
        Moduli { fields, product, cofactors, inverses }
    }

    fn weights(&self, denominator: &UBig) -> Vec<u32> {
        self.fields
            .iter()
            .zip(&self.inverses)
            .map(|(field, w)| field.mul(w, &(denominator % field.prime())))
            .collect()
    }

    /// The number in [0, M) with these digits in the explicit formula.
    fn combine(&self, digits: &[u32]) -> UBig {
        let (mut words, mut carry) = (Vec::with_capacity(self.cofactors.len() + 1), 0u128);
        for column in &self.cofactors {
            carry += column
                .iter()
                .zip(digits)
                .map(|(&word, &digit)| u128::from(word) * u128::from(digit))
                .sum::<u128>();
            words.push(carry as Word);
            carry >>= Word::BITS;
        }
        // The sum is below M times the number of primes.
        words.push(carry as Word);
        UBig::from_words(&words) % &self.product
    }

    /// The fraction with the residue `value` that stands before the first large quotient in Euclid's algorithm
    /// (Monagan's maximal quotient).
    fn fraction(&self, value: UBig) -> Option<(IBig, UBig)> {
        let (mut remainders, mut sizes, mut negative) =
            ((self.product.clone(), value), (UBig::ZERO, UBig::ONE), false);
        while !remainders.1.is_zero() {
            if remainders.1.bit_len() + sizes.1.bit_len() + MARGIN <= self.product.bit_len() {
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
        let mut numerators: Vec<IBig> = Vec::new();
        // The last terms tend to be the largest, so failure comes early.
        for term in (1..residues[0].len()).rev() {
            budget.check()?;
            digits.clear();
            digits
                .extend(self.fields.iter().zip(residues).zip(&weights).map(|((f, r), w)| f.mul(&r[term], w)));
            let Some((numerator, factor)) = self.fraction(self.combine(&digits)) else { return Ok(None) };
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
        numerators.push(denominator.clone().into());
        numerators.reverse();
        if !unused.is_one() {
            numerators.iter_mut().for_each(|numerator| *numerator /= &unused);
        }
        Ok(Some(Fractions { denominator: denominator / unused, numerators }))
    }
}
