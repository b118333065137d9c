//! `sigbasis gb`.

use std::path::{Path, PathBuf};

use clap::Args;
use sigbasis::{Basis, Error, Options, System};

use crate::input;
use crate::output::{self, Draft};
use crate::session::{self, Session, Stats};
use crate::status::{Failure, Outcome, Status};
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
    /// Write a proof of the basis to PATH, for `sigbasis check`
    #[arg(long, value_name = "PATH")]
    certificate: Option<PathBuf>,
    /// Homogenise the generators, compute, and set the new variable to 1
    #[arg(long, alias = "homogenize", conflicts_with = "certificate")]
    homogenise: bool,
    #[command(flatten)]
    stats: Stats,
    #[command(flatten)]
    session: Session,
    #[command(flatten)]
    choices: Choices,
}

pub fn run(arguments: Arguments) -> Outcome {
    let Arguments { file, verify, certificate, homogenise, stats, session, choices } = arguments;
    let options = choices.apply(session.start()?).verify(verify);
    let system = input::system(&file)?;
    session::warn_if_experimental(system.ring());
    let basis = match &certificate {
        Some(path) if path == "-" || certificate == session.output => {
            return Err(Failure::usage("the certificate needs a file of its own"));
        }
        Some(path) => certified(&system, &options, path)?,
        None if homogenise => sigbasis::groebner_basis_by_homogenising(&system, &options)?,
        None => sigbasis::groebner_basis(&system, &options)?,
    };
    stats.report(basis.statistics());
    session.finish(&basis, Status::Done)
}

fn certified(system: &System, options: &Options, path: &Path) -> Outcome<Basis> {
    let draft = Draft::create(path).map_err(|error| output::cannot_write(path, &error))?;
    let basis = sigbasis::certified_basis(system, options, &draft.file).map_err(|error| match error {
        Error::Io(_) => output::cannot_write(path, &error),
        _ => error.into(),
    })?;
    draft.finish().map_err(|error| output::cannot_write(path, &error))?;
    Ok(basis)
}
