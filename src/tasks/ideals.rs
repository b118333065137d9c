//! Answers that generate an ideal or a submodule. Any generators will do, unless the reduced basis is demanded.

use super::definitions::renumbered;
use super::problem::{Problem, Question};
use super::ruling::{Flaw, result_name};
use super::trusted::Trusted;
use crate::check::{Violation, bases};
use crate::system::collecting::Collect;
use crate::system::{Algebra, Error, Result, Ring, System};
use crate::text::read_basis;

/// The claim in the answer's ring. An elimination may be stated in the remaining variables alone.
pub(super) fn read(problem: &Problem, claim: &[u8]) -> Result<System> {
    let ring = problem.answer_ring();
    let whole = read_basis(&ring, claim);
    if whole.is_ok() || problem.question != Question::Eliminate {
        return whole;
    }
    let gone = problem.eliminated();
    let kept: Vec<u32> = (0..ring.variables.len() as u32).filter(|v| !gone.contains(v)).collect_vec();
    if kept.is_empty() {
        return whole;
    }
    let variables = kept.iter().map(|&v| ring.variables[v as usize].clone()).collect();
    let part = read_basis(&Ring { variables, ..ring.clone() }, claim)?;
    Ok(renumbered(&part, &ring, &|v| kept[v as usize]))
}

/// Whether `claim` generates what the reduced basis `expected` does.
pub(super) fn compare(
    problem: &Problem,
    claim: &System,
    expected: &System,
    trusted: &mut Trusted,
) -> Result<Option<Flaw>> {
    let ring = &expected.ring;
    let name = result_name(problem.question);
    if let Some((element, term)) = trusted.outsider(expected, claim)? {
        let term = ring.display_monomial(&term);
        let predicate = format!("is not in {name}: its normal form leads with {term}");
        return Ok(Some(Flaw::at("inside-result", element, &predicate)));
    }
    // Inside the result, the claim is a Gröbner basis of it exactly if it reduces the result's basis to zero.
    let unreduced = trusted.outsider(claim, expected)?;
    if unreduced.is_some() {
        let spanned = trusted.basis(claim)?;
        if let Some((element, _)) = trusted.outsider(&spanned, expected)? {
            let missing = ring.display(&expected.polynomials[element]);
            let witness = format!("{missing} is in {name}, but the claim does not generate it");
            return Ok(Some(Flaw::new("contains-result", witness)));
        }
    }
    if !problem.reduced {
        return Ok(None);
    } else if let Some((element, _)) = unreduced {
        let witness =
            format!("the claim does not reduce {} to zero", ring.display(&expected.polynomials[element]));
        return Ok(Some(Flaw::new("groebner-basis", witness)));
    }
    let mut violation = bases::reduced(claim, &trusted.options.budget)?;
    // Outside a field, that only showed a weak basis.
    if violation.is_none() && !ring.domain.is_field() {
        violation = bases::complete(claim, None, &mut trusted.exactly())?;
    }
    Ok(violation.map(|violation| flaw(&violation, ring)))
}

fn flaw(violation: &Violation, ring: &Ring) -> Flaw {
    let property = violation.property();
    let text = violation.describe(ring);
    let witness = text.strip_prefix(property).map_or(&*text, |rest| rest.trim_start_matches([':', ' ']));
    Flaw { property, element: violation.element(), witness: witness.into() }
}

/// Whether the input's basis may have to be cut short.
pub(super) fn is_truncated(problem: &Problem, trusted: &Trusted) -> bool {
    let is_endless = matches!(problem.system.ring.algebra, Algebra::Free | Algebra::Differential(_));
    is_endless || trusted.options.max_degree.is_some()
}

/// Generators where only a part of the basis can be had, which the verdicts on bases know how to use.
pub(super) fn truncated_generators(
    problem: &Problem,
    claim: &[u8],
    trusted: &mut Trusted,
) -> Result<Option<Flaw>> {
    if problem.reduced {
        return Err(Error::unsupported("judge a truncated reduced basis as a basis, not as a task"));
    }
    let claim = read_basis(&problem.system.ring, claim)?;
    let verdict = crate::check_generators(&problem.system, &claim, &trusted.options)?;
    trusted.certainty = verdict.certainty();
    Ok(verdict.violation().map(|violation| flaw(violation, &claim.ring)))
}
