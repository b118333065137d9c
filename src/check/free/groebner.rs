//! Gröbner bases of two-sided ideals.
//!
//! Polynomials form a Gröbner basis exactly when the S-polynomial of every overlap and inclusion of their
//! leading words reduces to zero (Bergman, *The diamond lemma for ring theory*, Theorem 1.2). Over Z the
//! questions go to [`strong`].

use super::{FreeViolation, strong};
use crate::arithmetic::words::{Rewriter, monomial, spell};
use crate::system::collecting::Collect;
use crate::system::{Budget, Polynomial, Result, System};

/// Whether every ambiguity of degree at most `max_degree` resolves.
pub(crate) fn groebner_basis(
    basis: &System,
    max_degree: Option<u64>,
    budget: &Budget,
) -> Result<Option<FreeViolation>> {
    if !basis.ring.domain.is_field() {
        return strong::groebner_basis(basis, max_degree, budget);
    }
    let rules = Rewriter::with_rules(&basis.ring, &basis.polynomials, budget)?;
    let nonzero = || (0..basis.polynomials.len()).filter(|&g| !basis.polynomials[g].is_zero());
    for first in nonzero() {
        budget.check()?;
        for second in nonzero() {
            for [a, b] in rules.ambiguities(first, second, max_degree.unwrap_or(u64::MAX)) {
                let word = rules.lead_of(&a);
                let sides = [(rules.unit(first), a), (basis.ring.domain.neg(&rules.unit(second)), b)];
                let (remainder, _) = rules.reduce(&sides, |_| true)?;
                if !remainder.is_zero() {
                    return Ok(Some(FreeViolation::Unresolved {
                        first,
                        second,
                        word: monomial(&word),
                        remainder,
                    }));
                }
            }
        }
    }
    Ok(None)
}

/// Whether the elements are monic, and no word of one contains the lead of another.
pub(crate) fn reduced_basis(basis: &System, budget: &Budget) -> Result<Option<FreeViolation>> {
    if !basis.ring.domain.is_field() {
        return strong::reduced_basis(basis, budget);
    }
    if let Some(element) = basis.polynomials.iter().position(|g| !g.leading_coefficient().is_one()) {
        return Ok(Some(FreeViolation::NotMonic { element }));
    }
    let rules = Rewriter::with_rules(&basis.ring, &basis.polynomials, budget)?;
    for (element, f) in basis.polynomials.iter().enumerate() {
        for word in f.monomials() {
            budget.check()?;
            if let Some(by) = rules.reducers(&spell(word)?).find(|by| by.element != element) {
                return Ok(Some(FreeViolation::Reducible {
                    element,
                    word: word.clone(),
                    reducer: by.element,
                }));
            }
        }
    }
    Ok(None)
}

/// The remainders modulo `basis`. They are normal forms if that is a Gröbner basis.
pub(crate) fn normal_forms(
    basis: &System,
    polynomials: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<Polynomial>> {
    let mut rules = Rewriter::with_rules(&basis.ring, &basis.polynomials, budget)?;
    polynomials.iter().map(|f| Ok(rules.divide(f)?.0)).try_collect_vec()
}
