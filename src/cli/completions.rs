//! `sigbasis completions`.

use clap::Args;
use clap_complete::Shell;

use crate::output;
use crate::status::{Outcome, Status};

/// Print the completion script for a shell
#[derive(Args)]
#[command(after_help = "Example:\n  sigbasis completions bash")]
pub struct Arguments {
    /// The shell
    shell: Shell,
}

pub fn run(arguments: &Arguments, mut command: clap::Command) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "sigbasis", &mut script);
    output::write(None, String::from_utf8_lossy(&script))?;
    Ok(Status::Done)
}
