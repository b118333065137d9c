//! `sigbasis quotient`, `saturate` and `intersect`, which differ only in the function that they call.

use std::path::PathBuf;

use clap::Args;
use sigbasis::{Basis, Options, System};

use crate::input;
use crate::session::Session;
use crate::status::{Outcome, Status};

#[derive(Args)]
pub struct Arguments {
    /// The system that generates I, or - for standard input
    file: PathBuf,
    /// The generators of J: polynomials with commas between them, or a file
    #[arg(allow_hyphen_values = true)]
    other: String,
    #[command(flatten)]
    session: Session,
}

type Operation = fn(&System, &System, &Options) -> sigbasis::Result<Basis>;

pub fn run(Arguments { file, other, session }: Arguments, operation: Operation) -> Outcome {
    let options = session.start()?;
    let system = input::system(&file)?;
    let other = input::polynomials(&[system.ring().clone(), system.ring().scalars()], &other)?;
    session.finish(operation(&system, &other, &options)?, Status::Done)
}
