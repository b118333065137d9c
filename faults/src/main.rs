//! Measures how soon `sigbasis fuzz` finds planted faults, and prints a table.
//!
//! All faults of `table.txt` go into one build of a copy of the tree, in `target/faults`. Each is dormant unless
//! `SIGBASIS_FAULT` holds its name. Arguments choose faults by name; without any, all are tried.

mod plant;

use std::error::Error;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;

use plant::{Fault, ROOT};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// A fault that a campaign of this length does not find is missed.
const SECONDS: &str = "60";

/// The first line of the first finding of a campaign, if it has one.
fn campaign(folder: &Path, fault: &str, limit: [&str; 2]) -> Result<Option<String>> {
    let mut command = Command::new(folder.join("target/release/sigbasis"));
    command.args(["fuzz", "--max-memory", "2G"]).args(limit).env("SIGBASIS_FAULT", fault).current_dir(folder);
    let output = command.output()?;
    match output.status.code() {
        Some(0) => Ok(None),
        Some(1) => Ok(String::from_utf8(output.stdout)?.lines().next().map(String::from)),
        _ => Err(format!("{fault}: {}: {}", output.status, String::from_utf8_lossy(&output.stderr)).into()),
    }
}

fn main() -> Result<ExitCode> {
    let mut faults = plant::table()?;
    let names = std::env::args().skip(1).collect::<Vec<_>>();
    if let Some(name) = names.iter().find(|name| faults.iter().all(|fault| fault.name != *name)) {
        return Err(format!("there is no fault {name}").into());
    }
    let folder = Path::new(ROOT).join("target/faults");
    plant::copy_tree(&folder, &faults)?;
    let build = ["build", "--release", "--bin", "sigbasis", "--target-dir", "target"];
    if !Command::new("cargo").args(build).current_dir(&folder).status()?.success() {
        return Err("the copy does not build".into());
    }

    faults.retain(|fault| names.is_empty() || names.iter().any(|name| name == fault.name));
    let mut missed = 0;
    let mut last_case = 0;
    println!("| Fault | What is wrong | Found as | Case | Seconds |\n|---|---|---|--:|--:|");
    for Fault { name, description, .. } in &faults {
        let start = Instant::now();
        let Some(finding) = campaign(&folder, name, ["--seconds", SECONDS])? else {
            missed += 1;
            println!("| `{name}` | {description} | **missed** | | |");
            continue;
        };
        let parts = finding.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (seed 0, case "));
        let (cause, case) = parts.ok_or("a finding names no case")?;
        last_case = last_case.max(case.parse::<u64>()?);
        let cause = cause.trim_start_matches("wrong answer: ");
        println!("| `{name}` | {description} | {cause} | {case} | {:.1} |", start.elapsed().as_secs_f64());
    }
    // A finding is due to its fault only if the same cases pass without it.
    if let Some(finding) = campaign(&folder, "", ["--cases", &(last_case + 1).to_string()])? {
        return Err(format!("with no fault planted: {finding}").into());
    }
    println!(
        "\n{} of {} found. With no fault, cases 0 to {last_case} give no finding.",
        faults.len() - missed,
        faults.len()
    );
    Ok(if missed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
