//! `sigbasis gb`.

use std::fmt;
use std::path::{Path, PathBuf};

use clap::Args;
use sigbasis::{Algebra, Basis, Error, Options, System};

use crate::output::{self, Draft};
use crate::session::{self, Session, Stats};
use crate::status::{Failure, Outcome, Status};
use crate::strategy::Choices;
use crate::{input, watch};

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
    /// After the basis, give each element in terms of the generators, in comments
    #[arg(long, conflicts_with_all = ["certificate", "homogenise"])]
    cofactors: bool,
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
    let Arguments { file, verify, certificate, cofactors, homogenise, stats, session, choices } = arguments;
    let options = choices.apply(session.start()?).verify(verify);
    let system = input::system(&file)?;
    session::warn_if_experimental(system.ring());
    if *system.ring().algebra() == Algebra::Free {
        watch::expect_infinite_basis();
    }
    let mut combinations = Vec::new();
    let basis = match &certificate {
        Some(path)
            if path == "-"
                || session.output.as_ref().is_some_and(|other| output::same_place(path, other)) =>
        {
            return Err(Failure::usage("the certificate needs a file of its own"));
        }
        Some(path) => certified(&system, &options, path)?,
        None if cofactors => {
            let basis;
            (basis, combinations) = sigbasis::basis_with_cofactors(&system, &options)?;
            basis
        }
        None if homogenise => sigbasis::groebner_basis_by_homogenising(&system, &options)?,
        None => sigbasis::groebner_basis(&system, &options)?,
    };
    stats.report(basis.statistics());
    let comments = fmt::from_fn(|f| {
        (1..)
            .zip(&combinations)
            .try_for_each(|(k, c)| writeln!(f, "# g{k} = {}", system.display_cofactors(c)))
    });
    session.finish(format_args!("{basis}{comments}"), Status::Done)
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
