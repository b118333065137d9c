//! `sigbasis suite`.

use std::path::PathBuf;

use clap::Args;
use sigbasis::Options;

use crate::status::{Outcome, Status, note};
use crate::{output, watch};

/// Write the conformance suite: small systems that set traps, with proved answers
#[derive(Args)]
#[command(after_help = "Example:\n  sigbasis suite --out suite")]
pub struct Arguments {
    /// The folder for NAME.ms, NAME.expected and index.json
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

pub fn run(Arguments { out }: Arguments) -> Outcome {
    let options = watch::start(Options::new(), None, None)?;
    std::fs::create_dir_all(&out).map_err(|error| output::cannot_write(&out, &error))?;
    let files = sigbasis::campaign::suite(&options)?;
    for (name, contents) in &files {
        output::write(Some(&out.join(name)), contents)?;
    }
    let cases = files.iter().filter(|(name, _)| name.ends_with(".ms")).count();
    note(format_args!("wrote {cases} cases"));
    Ok(Status::Done)
}
