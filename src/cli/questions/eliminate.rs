//! `sigbasis eliminate`.

use std::path::PathBuf;

use clap::Args;

use crate::session::{self, Format, Session};
use crate::status::{Outcome, Status};

/// Print the relations that remain among the other variables
#[derive(Args)]
#[command(after_help = "Example:\n  sigbasis eliminate -e 'x = t^2, y = t^3' t")]
pub struct Arguments {
    /// The system, or - for standard input
    file: PathBuf,
    /// The variables to eliminate, with commas between them
    #[arg(value_name = "VARIABLES")]
    names: String,
    /// A system in the other variables, or its JSON
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Have the checkers verify the basis before it is printed
    #[arg(long)]
    verify: bool,
    #[command(flatten)]
    session: Session,
}

pub fn run(Arguments { file, names, format, verify, session }: Arguments) -> Outcome {
    let options = session.start()?.verify(verify);
    let system = session.ideal(&file, &options)?;
    session::warn_if_experimental(system.ring());
    let basis = sigbasis::eliminate(&system, &split(&names), &options)?;
    match format {
        Format::Text => session.finish(basis, Status::Done),
        Format::Json => session.finish(format_args!("{}\n", basis.display_json()), Status::Done),
    }
}

/// The names between commas, other than those in an index such as `a[1,2]`.
fn split(names: &str) -> Vec<String> {
    let mut depth = 0;
    let parts = names.split(|c| {
        depth += i32::from(matches!(c, '[' | '(')) - i32::from(matches!(c, ']' | ')'));
        c == ',' && depth == 0
    });
    parts
        .map(|name| if name.contains(['[', '(']) { name.replace(' ', "") } else { name.trim().into() })
        .collect()
}
