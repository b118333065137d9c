//! Another implementation against us.
//!
//! Its answer need be neither reduced, monic nor sorted. It is right if the oracle's basis reduces it to zero, it
//! reduces the oracle's basis to zero, and it meets Buchberger's criterion. Where the oracle is too slow, a basis that
//! the checkers have verified takes the place of its own. So no verdict rests on the fast engine.

use std::sync::Arc;

use super::outcome::{Failure, Limits, Stop, Symptom, Trial};
use super::own::{expected_basis, show};
use super::{Case, Program};
use crate::check::{self, bases};
use crate::system::{Domain, Polynomial, System};

/// What an implementation makes of a case.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Answer {
    /// A Gröbner basis, built with [`Ring::polynomial`](crate::Ring::polynomial).
    Basis(Vec<Polynomial>),
    /// A Gröbner basis as text, in any form that [`read_basis`](crate::text::read_basis) takes.
    Text(String),
    /// The case is outside what the implementation does, for this reason. It counts as no pass.
    Declined(String),
    /// It failed with this message.
    Error(String),
}

/// Something that computes Gröbner bases. Closures `Fn(&Case) -> Answer` are implementations.
///
/// It is called on a thread of its own. A panic counts as a crash. A call that does not return cannot be ended:
/// it is reported unshrunk, and ends the campaign.
pub trait Implementation: Send + Sync + 'static {
    /// A Gröbner basis of [`Case::system`], in the order of its ring.
    fn groebner_basis(&self, case: &Case) -> Answer;
}

impl<F: Fn(&Case) -> Answer + Send + Sync + 'static> Implementation for F {
    fn groebner_basis(&self, case: &Case) -> Answer {
        self(case)
    }
}

#[derive(Clone)]
pub(super) enum Rival {
    Linked(Arc<dyn Implementation>),
    Program(Program),
}

/// The effort that checking an answer may take.
const CHECKING: i64 = 100;

pub(super) fn judge(rival: &Rival, case: &Case, limits: &Limits) -> Trial {
    let is_modular = matches!(case.system.ring.domain, Domain::Prime(_));
    match (expected_basis(case, limits), rival) {
        (Ok(expected), _) => compare(rival, case, expected.system, limits).map_err(Stop::confirmed),
        // A program can be ended, so it gets larger cases too. For those, no answer in time is no fault.
        (Err(Stop::Abandoned), Rival::Program(_)) if is_modular => {
            let options = case.choices.question(limits.bounded(1)).verify(true);
            let expected = crate::groebner_basis(&case.system, &options).map_err(|_| Stop::Abandoned)?;
            let brief = Limits { patience: limits.patience / 3, ..limits.clone() };
            compare(rival, case, expected.system, &brief).map_err(|stop| match stop {
                Stop::Failed(Failure { symptom: Symptom::Hang, .. }) => Stop::Abandoned,
                stop => stop,
            })
        }
        (Err(stop), _) => Err(stop),
    }
}

fn compare(rival: &Rival, case: &Case, expected: System, limits: &Limits) -> Trial {
    let answer = match rival {
        Rival::Program(program) => program.answer(case, limits),
        Rival::Linked(implementation) => {
            let (implementation, case) = (implementation.clone(), case.clone());
            limits.guarded(1, move || Ok(implementation.groebner_basis(&case)))
        }
    };
    let mut claim = answer.and_then(|answer| read(answer, &expected))?;
    let (ring, bound) = (&expected.ring, case.max_degree());
    claim.polynomials.retain(|f| !f.is_zero() && bound.is_none_or(|_| bases::degree(ring, f) <= bound));
    if claim == expected {
        return Ok(());
    }
    let options = case.choices.question(limits.bounded(CHECKING)).prove(true).started();
    let trial = &mut check::Trial::new(&options);
    let (cause, witness) = if let Some((element, _)) = bases::outsider(&expected, &claim, trial)? {
        ("an element is not in the ideal", ring.display(&claim.polynomials[element]).to_string())
    } else if let Some((element, _)) = bases::outsider(&claim, &expected, trial)? {
        (
            "the basis is incomplete",
            format!("it does not reduce {} to zero", ring.display(&expected.polynomials[element])),
        )
    } else if let Some(violation) = bases::complete(&claim, bound, trial)? {
        ("the basis is incomplete", violation.describe(ring))
    } else {
        return Ok(());
    };
    let (expected, claim) = (show(ring, &expected.polynomials), show(ring, &claim.polynomials));
    Err(Stop::wrong(cause, format!("witness: {witness}\nexpected {expected}\nfound    {claim}")))
}

fn read(answer: Answer, expected: &System) -> Trial<System> {
    let unreadable = |detail| Stop::failed(Symptom::Unreadable, "the output is not a basis", detail);
    match answer {
        Answer::Basis(polynomials) => {
            System::new(expected.ring.clone(), polynomials).map_err(|error| unreadable(error.to_string()))
        }
        Answer::Text(text) => crate::text::read_basis(&expected.ring, text.as_bytes())
            .map_err(|error| unreadable(error.to_string())),
        Answer::Declined(reason) => Err(Stop::Declined(reason)),
        Answer::Error(message) => Err(Stop::crash(&message)),
    }
}
