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
    let options = session.start_in_place()?;
    let system = session.ideal(&file, &options)?;
    let ring = system.ring().clone();
    let scalars = ring.scalars();
    // Beside a module, a vector of the wrong length must not pass for a list of scalars, nor `0` for a vector.
    let rings = if other.trim_start().starts_with('[') {
        vec![ring]
    } else if !input::names_file(&ring, &other) && scalars.parse_list(&other).is_ok() {
        vec![scalars]
    } else {
        vec![ring, scalars]
    };
    let other = input::polynomials(&rings, &other)?;
    session.finish(operation(&system, &other, &options)?, Status::Done)
}
