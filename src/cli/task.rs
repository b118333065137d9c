//! `sigbasis check --task`: the claim is an answer to another question than that of the basis.

use std::path::Path;

use clap::Args;
use serde_json::json;
use sigbasis::tasks::{Problem, Question, Ruling};
use sigbasis::{Certainty, Options, System};

use crate::input;
use crate::session::{Format, Session, one_of};
use crate::status::{Outcome, Status};

const NAMES: &[&str] =
    &["generators", "syz", "lift", "reduce", "eliminate", "quotient", "saturate", "intersect", "hilbert"];

#[derive(Args)]
#[group(id = "asked")]
pub struct Arguments {
    /// Judge CLAIM as the answer to this task, and not as a basis
    #[arg(long, value_parser = one_of::<Question>(NAMES))]
    task: Option<Question>,
    /// The task's second operand: polynomials or variables with commas between them, or a file
    #[arg(long, value_name = "OTHER", requires = "task", allow_hyphen_values = true)]
    with: Option<String>,
}

/// The other arguments of `check`.
pub struct Check<'a> {
    pub file: &'a Path,
    pub claim: &'a Path,
    pub reduced: bool,
    pub format: Format,
    pub session: &'a Session,
}

impl Arguments {
    /// Judges the claim, if a task is given.
    pub fn run(&self, check: &Check) -> Option<Outcome> {
        self.task.map(|question| self.judge(question, check))
    }

    fn judge(&self, question: Question, check: &Check) -> Outcome {
        let options = check.session.start()?;
        let system = system(question, check, &options)?;
        let other = self.with.as_ref().map(|other| operand(question, &system, other)).transpose()?;
        let problem = Problem::new(question, &system, other.as_ref())?;
        let problem = if check.reduced { problem.reduced()? } else { problem };
        let ruling = input::read(check.claim, |claim| problem.check(claim, &options))?;
        let status = if ruling.is_confirmed() { Status::Done } else { Status::Refuted };
        match check.format {
            Format::Text => check.session.finish(format_args!("{ruling}\n"), status),
            Format::Json => check.session.finish(format_args!("{}\n", as_json(question, &ruling)), status),
        }
    }
}

/// Syzygies and cofactors depend on the generators, and the other answers on the ideal alone.
fn system(question: Question, check: &Check, options: &Options) -> Outcome<System> {
    if matches!(question, Question::Syzygies | Question::Lift) {
        check.session.system(check.file)
    } else {
        check.session.ideal(check.file, options)
    }
}

/// Beside a module, the operand may be polynomials or vectors.
fn operand(question: Question, system: &System, argument: &str) -> Outcome<System> {
    let ring = system.ring().clone();
    let scalars = ring.scalars();
    let rings = match question {
        Question::Eliminate | Question::Saturate => vec![scalars],
        Question::Quotient if argument.trim_start().starts_with('[') => vec![ring],
        Question::Quotient if !input::names_file(&ring, argument) && scalars.parse_list(argument).is_ok() => {
            vec![scalars]
        }
        Question::Quotient => vec![ring, scalars],
        _ => vec![ring],
    };
    input::polynomials(&rings, argument)
}

fn as_json(question: Question, ruling: &Ruling) -> serde_json::Value {
    json!({
        "version": 1,
        "verdict": if ruling.is_confirmed() { "confirmed" } else { "refuted" },
        "certainty": if ruling.certainty() == Certainty::Exact { "exact" } else { "probabilistic" },
        "extent": sigbasis::Extent::Complete.to_string(),
        "property": ruling.property(),
        "element": ruling.element().map(|position| position + 1),
        "witness": ruling.witness(),
        "task": question.to_string(),
    })
}
