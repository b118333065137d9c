//! Claims that a list is a Gröbner basis, the reduced one, or a list of generators.

use super::forgery;
use super::hearing::Hearing;
use super::truth;
use crate::campaign::draw::Dice;
use crate::campaign::outcome::Trial;
use crate::check::Violation;
use crate::system::{Algebra, Polynomial, System};

/// Truncated claims that lack a lead, and hide that behind terms of higher degree.
pub(super) fn hear_disguised(hearing: &Hearing, dice: &mut Dice) -> Trial {
    let truth = &hearing.truth;
    if truth.reduced.ring.algebra != Algebra::Commutative || !truth.is_graded {
        return Ok(());
    }
    // A gap at the degree of a generator would show when that is reduced.
    let is_derived = |g: &&Polynomial| truth.generators.polynomials.iter().all(|f| f.degree() != g.degree());
    for missing in truth.reduced.polynomials.iter().filter(is_derived).take(2) {
        let claim = truth.reduced.with_polynomials(forgery::disguised_gap(truth, missing, dice)?);
        let bound = missing.degree();
        // Its elements are combinations of the basis.
        let is_basis = truth.has_all_leads(&claim.polynomials, bound)?;
        let verdict = crate::check_basis(&hearing.system, &claim, &hearing.options(bound));
        drop(hearing.compare("basis", is_basis, verdict, &|| show(&claim, bound))?);
    }
    Ok(())
}

fn show(claim: &System, bound: Option<u64>) -> String {
    format!(
        "{}the claim is\n{claim}",
        bound.map(|bound| format!("up to degree {bound}, ")).unwrap_or_default()
    )
}

pub(super) fn hear(hearing: &Hearing, dice: &mut Dice) -> Trial {
    let Hearing { system, truth, .. } = hearing;
    let bound = hearing.bound(dice);
    let claim = truth.reduced.with_polynomials(forgery::claim(truth, bound, dice)?);
    let shown = || show(&claim, bound);
    let is_inside = truth.is_inside(&claim.polynomials)?;
    let is_basis = is_inside && truth.has_all_leads(&claim.polynomials, bound)?;

    let verdict = crate::check_basis(system, &claim, &hearing.options(bound));
    let verdict = hearing.compare("basis", is_basis, verdict, &shown)?;

    if let Some(is_reduced) = truth.is_reduced_basis(&claim.polynomials, bound) {
        let verdict = crate::check_reduced_basis(system, &claim, &hearing.options(bound));
        drop(hearing.compare("reduced basis", is_reduced, verdict, &shown)?);
    }

    // What a list generates in a free algebra is known only by degrees.
    if claim.ring.algebra == Algebra::Free && !(truth.is_graded && truth::is_graded(&claim)) {
        return Ok(());
    }
    let contains_input = truth.spans(&claim, &truth.up_to(bound))?;
    let is_misblamed = match verdict.violation() {
        Some(Violation::NotInIdeal { element, .. }) => {
            truth.is_inside(&claim.polynomials[*element..=*element])?
        }
        Some(Violation::GeneratorNotReduced { .. }) => contains_input && is_inside,
        _ => false,
    };
    if is_misblamed {
        return Err(hearing.finding("a witness blames a property that holds", &verdict.to_string(), &shown));
    }
    let verdict = crate::check_generators(system, &claim, &hearing.options(bound));
    hearing.compare("list of generators", is_inside && contains_input, verdict, &shown).map(drop)
}
