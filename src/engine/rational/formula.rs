//! The explicit formula of the Chinese remainder theorem: x ≡ Σ yᵢ·M/pᵢ, where yᵢ = rᵢ·wᵢ mod pᵢ.
//!
//! Two neighbours p, q are summed as one term (y·q + y′·p)·M/pq, which halves the products of limbs. With few
//! primes the loops would be too short to pay, so the next terms of a polynomial are evaluated side by side instead.

use dashu_int::UBig;

use super::abreast::Abreast;
use super::remainders::ProductTree;
use crate::engine::field::big::from_limbs;
use crate::engine::field::{Field, WordPrime};
use crate::system::collecting::Collect;
use crate::system::tuning::Tuning;
use crate::system::{Budget, Result};

/// The residues of a polynomial modulo each prime, and the place of one term.
pub(super) type Column<'r> = (&'r [&'r [u32]], usize);

/// Distinct primes, prepared for the formula.
pub(super) struct Formula<'a> {
    fields: &'a [WordPrime],
    /// Over each pq.
    tree: ProductTree,
    /// The inverse of each M/pᵢ modulo pᵢ.
    inverses: Vec<u32>,
    /// Each wᵢ: that inverse times a scale.
    weights: Vec<u32>,
    /// Room for the multipliers of the M/pq.
    multipliers: Vec<u64>,
    /// If the primes are few.
    abreast: Option<Abreast>,
}

impl<'a> Formula<'a> {
    /// The scales are not yet set.
    pub(super) fn new(fields: &'a [WordPrime], tuning: &Tuning, budget: &Budget) -> Result<Formula<'a>> {
        let pair_product = |pair: &[WordPrime]| pair.iter().map(|field| u64::from(field.prime())).product();
        let pairs: Vec<u64> = fields.chunks(2).map(pair_product).collect_vec();
        let tree = ProductTree::new(&pairs, tuning.leaf_words, budget)?;
        let abreast = (fields.len() < tuning.long_primes).then(|| Abreast::new(fields, &tree.product));
        let mut ones = vec![1; fields.len()];
        let mut formula = Formula {
            fields,
            tree,
            inverses: Vec::new(),
            weights: ones.clone(),
            multipliers: Vec::new(),
            abreast,
        };
        // Σ M/pⱼ is M/pᵢ modulo each pᵢ.
        let mut size = Vec::new();
        let is_negative = formula.evaluate((&vec![&[1][..]; fields.len()], 0), &mut size, budget)?;
        let size = from_limbs(&size);
        formula.multiply(&mut ones, &if is_negative { formula.product() - size } else { size }, budget)?;
        formula.inverses =
            fields.iter().zip(ones).map(|(field, cofactor)| field.inv(&cofactor)).collect_vec();
        Ok(formula)
    }

    /// M.
    pub(super) fn product(&self) -> &UBig {
        &self.tree.product
    }

    /// Multiplies a residue modulo each prime by `factor`.
    pub(super) fn multiply(&self, residues: &mut [u32], factor: &UBig, budget: &Budget) -> Result<()> {
        let mut remainders = Vec::new();
        self.tree.remainders(factor, &mut remainders, budget)?;
        for (i, (residue, field)) in residues.iter_mut().zip(self.fields).enumerate() {
            *residue = field.mul(residue, &field.integer(remainders[i / 2]));
        }
        Ok(())
    }

    /// Makes the formula give its numbers times the one with these residues. It must precede each polynomial.
    pub(super) fn set_scales(&mut self, scales: &[u32]) {
        self.abreast.iter_mut().for_each(|abreast| abreast.terms = 0..0);
        for (i, field) in self.fields.iter().enumerate() {
            self.weights[i] = field.mul(&self.inverses[i], &scales[i]);
        }
    }

    /// Writes the size of the number nearest 0 with these residues, scaled, and returns whether it is negative.
    pub(super) fn evaluate(
        &mut self,
        (residues, term): Column,
        size: &mut Vec<u64>,
        budget: &Budget,
    ) -> Result<bool> {
        if let Some(abreast) = &mut self.abreast {
            if !abreast.terms.contains(&term) {
                abreast.advance(self.fields, &self.weights, residues, term);
            }
            return Ok(abreast.value(term, size));
        }
        let prime = |i: usize| u64::from(self.fields[i].prime());
        let y = |i: usize| u64::from(self.fields[i].mul(&self.weights[i], &residues[i][term]));
        let count = self.fields.len();
        self.multipliers.clear();
        self.multipliers
            .extend((0..count / 2).map(|k| y(2 * k) * prime(2 * k + 1) + y(2 * k + 1) * prime(2 * k)));
        self.multipliers.extend((count % 2 == 1).then(|| y(count - 1)));
        self.tree.combine(&self.multipliers, size, budget)
    }
}
