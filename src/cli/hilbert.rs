//! `sigbasis hilbert`.

use std::path::PathBuf;

use clap::Args;

use crate::input;
use crate::session::Session;
use crate::status::{Outcome, Status};

/// Print the Hilbert series, the dimension and the degree of the quotient
#[derive(Args)]
#[command(after_help = "Example:\n  sigbasis example cyclic 4 | sigbasis hilbert -")]
pub struct Arguments {
    /// The system, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    session: Session,
}

pub fn run(Arguments { file, session }: Arguments) -> Outcome {
    let options = session.start()?;
    let system = input::system(&file)?;
    let series = sigbasis::hilbert(&system, &options)?;
    crate::reduce::note_if_probabilistic(&session, system.ring());
    session.finish(format_args!("{series}\n"), Status::Done)
}
