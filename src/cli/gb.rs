//! `sigbasis gb`.

use std::path::PathBuf;

use clap::Args;

use crate::input;
use crate::session::{self, Session, Stats};
use crate::status::{Outcome, Status};
use crate::strategy::Choices;

/// Print the reduced Gröbner basis
#[derive(Args)]
#[command(after_help = "Example:\n  sigbasis example katsura 6 | sigbasis gb - --verify")]
pub struct Arguments {
    /// The system, or - for standard input
    file: PathBuf,
    /// Have the checkers verify the basis before it is printed
    #[arg(long)]
    verify: bool,
    /// Homogenise the generators, compute, and set the new variable to 1
    #[arg(long, alias = "homogenize")]
    homogenise: bool,
    #[command(flatten)]
    stats: Stats,
    #[command(flatten)]
    session: Session,
    #[command(flatten)]
    choices: Choices,
}

pub fn run(arguments: Arguments) -> Outcome {
    let Arguments { file, verify, homogenise, stats, session, choices } = arguments;
    let options = choices.apply(session.start()?).verify(verify);
    let system = input::system(&file)?;
    session::warn_if_experimental(system.ring());
    let basis = match homogenise {
        true => sigbasis::groebner_basis_by_homogenising(&system, &options)?,
        false => sigbasis::groebner_basis(&system, &options)?,
    };
    stats.report(basis.statistics());
    session.finish(&basis, Status::Done)
}
