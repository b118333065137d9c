//! The suite's answers. The oracle computes each, and the checkers prove it.

use serde_json::{Value, json};

use crate::campaign::{Case, Task};
use crate::check;
use crate::system::collecting::Collect;
use crate::system::{Algebra, Engine, Error, Extent, Membership, Options, Result, System};
use crate::tasks::{self, Trusted};

fn oracle(options: &Options) -> Options {
    options.clone().engine(Engine::Reference).prove(true)
}

/// The reduced basis, whole unless `options` have a bound. The oracle may stop at the case's bound, since the checkers
/// prove that nothing is missing.
pub(super) fn basis(case: &Case, options: &Options) -> Result<System> {
    let system = &case.system;
    let mut bounded = options.clone().engine(Engine::Reference);
    if let (Algebra::Free, Some(degree)) = (&system.ring.algebra, case.max_degree()) {
        bounded = bounded.max_degree(degree);
    }
    let basis = crate::groebner_basis(system, &bounded)?.system;
    let verdict = crate::check_reduced_basis(system, &basis, &oracle(options))?;
    if verdict.is_confirmed() { Ok(basis) } else { Err(Error::Unverified(verdict.to_string())) }
}

/// A further question with its answer, for the index.
pub(super) fn question(case: &Case, options: &Options) -> Result<Value> {
    let mut question = json!({"task": case.task().to_string(), "choices": case.choices.to_string()});
    if let Some(other) = case.other() {
        question["other"] = listed(&other).into();
    }
    let options = &case.choices.question(options.clone().engine(Engine::Reference));
    if case.task() == Task::Basis {
        question["max_degree"] = case.max_degree().into();
        question["expected"] = listed(&basis(case, options)?).into();
        return Ok(question);
    } else if case.task() == Task::Signatures {
        let basis = crate::signature_basis(&case.system, options)?;
        if let Some(violation) = check::invariants(&case.system, &basis, options)? {
            return Err(Error::Unverified(violation.describe(&basis.ring)));
        } else if let Extent::Degree(degree) = basis.extent {
            question["max_degree"] = degree.into();
        }
        let pairs = check::fingerprint(&case.system, &basis, options)?;
        let pair = |(signature, lead): &(_, _)| {
            json!([basis.display_signature(signature).to_string(), basis.ring.display(lead).to_string()])
        };
        question["signature_order"] = basis.order.to_string().into();
        question["expected"] = pairs.iter().map(pair).collect();
        return Ok(question);
    }
    let problem = case.problem()?;
    let system = &case.system;
    let lines = match case.task() {
        Task::Hilbert => crate::hilbert(system, options)?.to_string().lines().map(String::from).collect_vec(),
        Task::Reduce => listed(
            &system.with_polynomials(crate::normal_forms(system, &problem.other.polynomials, options)?.0),
        ),
        Task::Lift => {
            let line = |answer: &Membership| match answer {
                Membership::Member(cofactors) => system.display_cofactors(cofactors).to_string(),
                Membership::NotMember(form) | Membership::Undecided(form) => {
                    system.ring.display(form).to_string()
                }
            };
            crate::lift(system, &problem.other.polynomials, options)?.iter().map(line).collect_vec()
        }
        _ => listed(&tasks::result(&problem, &mut Trusted::new(options))?),
    };
    let claim = if lines.is_empty() { "0".into() } else { lines.join("\n") };
    let ruling = problem.check(claim.as_bytes(), &oracle(options))?;
    question["expected"] = lines.into();
    if ruling.is_confirmed() { Ok(question) } else { Err(Error::Unverified(ruling.to_string())) }
}

fn listed(system: &System) -> Vec<String> {
    system.polynomials.iter().map(|f| system.ring.display(f).to_string()).collect_vec()
}
