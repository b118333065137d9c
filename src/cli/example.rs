//! `sigbasis example`.

use std::path::PathBuf;

use clap::Args;
use clap::builder::PossibleValuesParser;
use sigbasis::{Domain, examples};

use crate::output;
use crate::status::{Outcome, Status};

/// Print a benchmark system, or list them
#[derive(Args)]
#[command(after_help = "Example:\n  sigbasis example katsura 8 --coefficients 32003")]
pub struct Arguments {
    /// The family or the system [default: list them]
    #[arg(value_parser = PossibleValuesParser::new(examples::catalogue().map(|entry| entry.0)), ignore_case = true)]
    name: Option<String>,
    /// For a family, the number of variables
    size: Option<usize>,
    /// The line of coefficients: 0, a prime, ZZ [default: 2147483647 for a family, else 0]
    #[arg(long, value_name = "LINE", visible_alias = "field")]
    coefficients: Option<Domain>,
    /// Write the system to PATH
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
}

pub fn run(arguments: Arguments) -> Outcome {
    let Arguments { name, size, coefficients, output } = arguments;
    let text: String = match name {
        Some(name) => examples::by_name(&name.to_lowercase(), size, coefficients)?.to_string(),
        None => examples::catalogue().map(|(name, about)| format!("{name:15}{about}\n")).collect(),
    };
    output::write(output.as_deref(), text)?;
    Ok(Status::Done)
}
