//! `sigbasis lift`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use sigbasis::{Membership, text};

use crate::input;
use crate::session::Session;
use crate::status::{Outcome, Status, note};

/// Write a polynomial as a combination of the generators, or exit 1 with its normal form
#[derive(Args)]
#[command(after_help = "Example:\n  sigbasis example mora | sigbasis lift - 'x^4*y-y^3'")]
pub struct Arguments {
    /// The system, or - for standard input
    file: PathBuf,
    /// A polynomial, several with commas between them, or a file of them
    #[arg(allow_hyphen_values = true)]
    poly: String,
    /// The cofactors, or a proof for Lean by `linear_combination`
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    session: Session,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Lean,
}

pub fn run(Arguments { file, poly, format, session }: Arguments) -> Outcome {
    let options = session.start()?;
    let system = input::system(&file)?;
    let goals = input::polynomials(&[system.ring().clone()], &poly)?;
    let goals = goals.polynomials();
    let (mut result, mut status) = (String::new(), Status::Done);
    for ((answer, goal), number) in sigbasis::lift(&system, goals, &options)?.iter().zip(goals).zip(1..) {
        let subject = if goals.len() == 1 { "the polynomial".into() } else { format!("polynomial {number}") };
        result += &match (answer, format) {
            (Membership::Member(cofactors), Format::Text) => {
                format!("{}\n", system.display_cofactors(cofactors))
            }
            (Membership::Member(cofactors), Format::Lean) => text::lean_proof(&system, goal, cofactors)?,
            (Membership::NotMember(remainder), _) => {
                note(format_args!("{subject} is not in the ideal; its normal form is printed"));
                status = Status::Refuted;
                format!("{}\n", system.ring().display(remainder))
            }
            (undecided, _) => {
                note(format_args!("undecided: the basis is truncated, and leaves a remainder of {subject}"));
                status = if status == Status::Done { Status::Undecided } else { status };
                let Membership::Undecided(remainder) = undecided else { continue };
                format!("{}\n", system.ring().display(remainder))
            }
        };
    }
    if status == Status::Refuted {
        crate::reduce::note_if_probabilistic(&session, system.ring());
    }
    session.finish(result, status)
}
