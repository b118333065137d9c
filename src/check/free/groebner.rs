//! Gröbner bases of two-sided ideals.
//!
//! Polynomials form a Gröbner basis exactly when the S-polynomial of every overlap and inclusion of their
//! leading words reduces to zero (Bergman, *The diamond lemma for ring theory*, Theorem 1.2).

use super::FreeViolation;
use crate::arithmetic::words::{Rewriter, monomial};
use crate::system::{Budget, Monomial, Polynomial, Result, System};

/// Whether every ambiguity of degree at most `max_degree` resolves.
pub(crate) fn groebner_basis(
    basis: &System,
    max_degree: Option<u64>,
    budget: &Budget,
) -> Result<Option<FreeViolation>> {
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
pub(crate) fn reduced(basis: &System) -> Option<FreeViolation> {
    let elements = || basis.polynomials.iter().enumerate();
    if let Some((element, _)) = elements().find(|(_, g)| !g.leading_coefficient().is_one()) {
        return Some(FreeViolation::NotMonic { element });
    }
    elements().find_map(|(element, f)| {
        f.monomials().find_map(|word| {
            let divides = |g: &Polynomial| g.lead().is_some_and(|lead| contains(word, lead));
            let (reducer, _) = elements().find(|&(other, g)| other != element && divides(g))?;
            Some(FreeViolation::Reducible { element, word: word.clone(), reducer })
        })
    })
}

/// Whether `factor` occurs in `word`: its inner runs match exactly, and its outer runs fit.
fn contains(word: &Monomial, factor: &Monomial) -> bool {
    let runs = factor.powers();
    let fits = |(k, (inside, run)): (usize, (&(u32, u32), &(u32, u32)))| {
        inside == run || (inside.0 == run.0 && inside.1 > run.1 && (k == 0 || k == runs.len() - 1))
    };
    runs.is_empty()
        || word.powers().windows(runs.len()).any(|part| part.iter().zip(runs).enumerate().all(fits))
}

/// The remainders modulo `basis`. They are normal forms if that is a Gröbner basis.
pub(crate) fn normal_forms(
    basis: &System,
    polynomials: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<Polynomial>> {
    let mut rules = Rewriter::with_rules(&basis.ring, &basis.polynomials, budget)?;
    polynomials.iter().map(|f| Ok(rules.divide(f)?.0)).collect()
}
