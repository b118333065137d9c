//! The verdict on a rival's answer to each task.

use super::opponent::Opponent;
use crate::campaign::outcome::{DEFINING, Limits, Stop, Trial};
use crate::campaign::own::{expected_basis, show};
use crate::campaign::{Answer, Case, Task, protocol};
use crate::check::{self, bases};
use crate::system::collecting::Collect;
use crate::system::{Domain, Engine, Error, Extent, SignatureOrder, System};
use crate::tasks::{self, Examiner, Trusted};

/// The effort that checking an answer may take.
const CHECKING: i64 = 100;

pub(in crate::campaign) fn judge(opponent: &mut Opponent, case: &Case, limits: &Limits) -> Trial {
    match case.task() {
        Task::Basis => basis(opponent, case, limits),
        Task::Signatures => signatures(opponent, case, limits),
        _ => question(opponent, case, limits),
    }
}

/// The answer as polynomials, signatures or text.
fn ask(opponent: &mut Opponent, case: &Case, limits: &Limits, insists: bool) -> Trial<Answer> {
    let answer = match opponent.ask(case, limits, insists)? {
        Answer::Reply(line) => protocol::read(case, &line)?,
        answer => answer,
    };
    match answer {
        Answer::Declined(reason) => Err(Stop::Declined(protocol::excerpt(&reason))),
        Answer::Error(message) => Err(Stop::crash(&message)),
        answer => Ok(answer),
    }
}

fn of_another_task() -> Stop {
    Stop::unreadable("the answer is that of another task", "")
}

/// A basis need be neither reduced, monic nor sorted, unless the case says so. It is right if the oracle's basis
/// reduces it to zero, it reduces the oracle's basis to zero, and it meets Buchberger's criterion.
fn basis(opponent: &mut Opponent, case: &Case, limits: &Limits) -> Trial {
    let is_modular = matches!(case.system.ring.domain, Domain::Prime(_));
    match expected_basis(case, limits) {
        Ok(expected) => {
            let answer = ask(opponent, case, limits, true);
            answer.and_then(|answer| compare(case, answer, &expected.system, limits)).map_err(Stop::confirmed)
        }
        // A program can be ended, so it gets larger cases too. For those, no answer in time is no fault.
        Err(Stop::Abandoned) if is_modular && opponent.is_program() => {
            let options = case.choices.question(limits.bounded(1)).verify(true);
            let expected = crate::groebner_basis(&case.system, &options).map_err(|_| Stop::Abandoned)?;
            let brief = limits.with_patience(limits.patience / 5);
            match ask(opponent, case, &brief, false) {
                Err(stop) if stop.is_exhaustion() => Err(Stop::Abandoned),
                answer => compare(case, answer?, &expected.system, limits),
            }
        }
        Err(stop) => Err(stop),
    }
}

fn compare(case: &Case, answer: Answer, expected: &System, limits: &Limits) -> Trial {
    let ring = &expected.ring;
    let claim = match answer {
        Answer::Basis(polynomials) => System::new(ring.clone(), polynomials),
        Answer::Text(text) => crate::text::read_basis(ring, text.as_bytes()),
        _ => return Err(of_another_task()),
    };
    let mut claim = claim.map_err(Stop::misread)?;
    let bound = case.max_degree();
    claim.polynomials.retain(|f| !f.is_zero() && bound.is_none_or(|_| bases::degree(ring, f) <= bound));
    if claim == *expected {
        return Ok(());
    }
    let wrong = |cause: &str, witness: &str| {
        let lists = format!(
            "expected {}\nfound    {}",
            show(ring, &expected.polynomials),
            show(ring, &claim.polynomials)
        );
        Err(Stop::wrong(cause, format!("witness: {witness}\n{lists}")))
    };
    let options = case.choices.question(limits.bounded(CHECKING)).prove(true).started();
    let trial = &mut check::Trial::new(&options);
    if let Some((element, _)) = bases::outsider(expected, &claim, trial)? {
        wrong("an element is not in the ideal", &ring.display(&claim.polynomials[element]).to_string())
    } else if let Some((element, _)) = bases::outsider(&claim, expected, trial)? {
        let unreduced = ring.display(&expected.polynomials[element]);
        wrong("the basis is incomplete", &format!("it does not reduce {unreduced} to zero"))
    } else if let Some(violation) = bases::complete(&claim, bound, trial)? {
        wrong("the basis is incomplete", &violation.describe(ring))
    } else if let Some(violation) = bases::reduced(&claim, &options.budget)?.filter(|_| case.is_reduced()) {
        wrong("the basis is not reduced", &violation.describe(ring))
    } else {
        Ok(())
    }
}

/// A signature basis may follow any order of signatures and any convention that the checkers know.
fn signatures(opponent: &mut Opponent, case: &Case, limits: &Limits) -> Trial {
    expected_basis(case, limits)?;
    let answer = match ask(opponent, case, limits, true) {
        Err(stop) if stop.is_exhaustion() && !is_easy_in_every_order(case, limits) => Err(Stop::Abandoned),
        answer => answer.map_err(Stop::confirmed),
    };
    let claim = match answer? {
        Answer::Signatures(basis) => basis,
        Answer::Text(text) => {
            crate::text::read_signature_basis(&case.system, text.as_bytes()).map_err(Stop::misread)?
        }
        _ => return Err(of_another_task()),
    };
    let mut options = case.choices.question(limits.bounded(CHECKING)).complete(case.max_degree().is_none());
    if let Some(invariants) = &opponent.invariants {
        options = options.invariants(invariants.iter().copied());
    }
    let verdict = crate::check_signature_basis(&case.system, &claim, &options).map_err(Stop::misread)?;
    match verdict.violation() {
        None => Ok(()),
        Some(violation) => Err(Stop::wrong(
            format!("the signature basis fails {}", violation.property()),
            verdict.to_string(),
        )),
    }
}

/// The size of a signature basis depends on the order of the signatures and of the generators, and a rival that
/// gives no answer has not told its own.
fn is_easy_in_every_order(case: &Case, limits: &Limits) -> bool {
    use SignatureOrder::*;
    let mut reversed = case.system.clone();
    reversed.polynomials.reverse();
    [&case.system, &reversed].into_iter().all(|system| {
        [Schreyer, Top, Pot, DegreePot].into_iter().all(|order| {
            let oracle = case.choices.question(limits.bounded(1)).engine(Engine::Reference);
            match crate::signature_basis(system, &oracle.signature_order(order)) {
                Ok(basis) => basis.extent != Extent::Interrupted,
                Err(error) => matches!(error, Error::Unsupported(_)),
            }
        })
    })
}

fn question(opponent: &mut Opponent, case: &Case, limits: &Limits) -> Trial {
    let problem = &case.problem()?;
    let result =
        tasks::result(problem, &mut Trusted::new(&limits.bounded(DEFINING).engine(Engine::Reference)))?;
    let claim = match ask(opponent, case, limits, true).map_err(Stop::confirmed)? {
        Answer::Text(text) => text,
        Answer::Basis(list) if list.is_empty() && matches!(case.task(), Task::Lift | Task::Reduce) => {
            return Err(Stop::wrong(
                format!("the answer to {} fails count", case.task()),
                "the list is empty",
            ));
        }
        Answer::Basis(list) => System::new(problem.answer_ring(), list).map_err(Stop::misread)?.to_string(),
        _ => return Err(of_another_task()),
    };
    let expected = match case.task() {
        Task::Lift | Task::Reduce | Task::Hilbert => "the basis is",
        _ => "expected",
    };
    let expected = format!("{expected} {}", show(&result.ring, &result.polynomials));
    let trusted = Trusted::new(&limits.bounded(CHECKING).engine(Engine::Reference));
    let ruling =
        Examiner { problem, trusted, result: Some(result) }.rule(claim.as_bytes()).map_err(Stop::misread)?;
    let Some((property, witness)) = ruling.property().zip(ruling.witness()) else { return Ok(()) };
    let header = problem.answer_ring().to_string();
    let found = claim.strip_prefix(&header).unwrap_or(&claim).lines().collect_vec();
    let detail = format!("witness: {witness}\n{expected}\nfound    {}", protocol::excerpt(&found.join(" ")));
    Err(Stop::wrong(format!("the answer to {} fails {property}", case.task()), detail).confirmed())
}
