//! Claims that a list is a Gröbner basis, the reduced one, or a list of generators.

use super::forgery;
use super::hearing::Hearing;
use super::truth;
use crate::campaign::draw::Dice;
use crate::campaign::outcome::Trial;
use crate::check::Violation;
use crate::system::collecting::Collect;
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

/// Truncated claims in which an element has, in its tail, one of a higher degree that they do not list.
pub(super) fn hear_high_tail(hearing: &Hearing, _: &mut Dice) -> Trial {
    let truth = &hearing.truth;
    let System { ring, polynomials } = &truth.reduced;
    let degree = |f| truth::degree(ring, f);
    // Leads increase along the basis, so an earlier element fits into the tail of a later one.
    let Some(pair) =
        polynomials.windows(2).find(|pair| truth.is_graded && degree(&pair[0]) > degree(&pair[1]))
    else {
        return Ok(());
    };
    let bound = Some(degree(&pair[1]));
    let spoil = |g: Polynomial| if g == pair[1] { ring.add(&g, &pair[0]) } else { g };
    let claim = truth.reduced.with_polynomials(truth.up_to(bound).into_iter().map(spoil).collect_vec());
    let verdict = crate::check_basis(&hearing.system, &claim, &hearing.options(bound));
    drop(hearing.compare("basis", true, verdict, &|| show(&claim, bound))?);
    let verdict = crate::check_reduced_basis(&hearing.system, &claim, &hearing.options(bound));
    hearing.compare("reduced basis", false, verdict, &|| show(&claim, bound)).map(drop)
}

/// One or two generators as a basis of their own ideal, so that a single pair decides, and no other hides its fate.
pub(super) fn hear_pair(hearing: &Hearing, dice: &mut Dice) -> Trial {
    let generators = &hearing.truth.generators;
    let is_free = generators.ring.algebra == Algebra::Free;
    let count = if is_free { dice.range(1..=2) } else { 2 };
    let mut pair = generators.clone();
    dice.shuffle(&mut pair.polynomials);
    pair.polynomials.truncate(count);
    let truth = hearing.truth.about(pair.clone(), hearing.case.choices.max_degree.filter(|_| is_free))?;
    if truth.reach.is_some() && !truth.is_graded {
        return Ok(());
    }
    let is_basis = truth.has_all_leads(&pair.polynomials, truth.reach)?;
    let verdict = crate::check_basis(&pair, &pair, &hearing.options(truth.reach));
    hearing.compare("basis of itself", is_basis, verdict, &|| show(&pair, truth.reach)).map(drop)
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
