//! Measures how soon `sigbasis fuzz`, or any other command, finds planted faults, and prints a table.
//!
//! The faults of `faults/tables/` go into one build of a copy of the tree, in `target/faults`. Each is dormant unless
//! `SIGBASIS_FAULT` holds its name.

mod plant;
mod table;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Instant;

use table::{Fault, ROOT, Result};

const USAGE: &str = "\
Usage: sigbasis-faults [--dev] [--report] [FAULT or TABLE]... [-- COMMAND [ARGUMENT]...]

Without names, all faults are tried. Each gets a campaign of 60 s, or a run of COMMAND, in which {sigbasis} is the
planted binary. Exit status 1 means that the fault is found; with no fault switched on it must be 0.

  --dev     Build without optimisation, which is sooner done but tries fewer cases
  --report  Succeed even if a fault is missed";

/// A fault that a campaign of this length does not find is missed.
const SECONDS: &str = "60";
/// A fault that loops for ever can take 3 GB before it counts as a hang.
const MEMORY: &str = "6G";

#[derive(Default)]
struct Request {
    is_dev: bool,
    is_report: bool,
    names: Vec<String>,
    command: Vec<String>,
}

impl Request {
    fn read() -> Result<Request> {
        let mut request = Request::default();
        let mut arguments = std::env::args().skip(1);
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--dev" => request.is_dev = true,
                "--report" => request.is_report = true,
                "--" => request.command.extend(arguments.by_ref()),
                _ if argument.starts_with('-') => return Err(USAGE.into()),
                _ => request.names.push(argument),
            }
        }
        Ok(request)
    }

    fn wants(&self, fault: &Fault) -> bool {
        self.names.is_empty() || self.names.contains(&fault.name) || self.names.contains(&fault.table)
    }
}

/// The planted binary, in the copy of the tree.
struct Build {
    folder: PathBuf,
    binary: PathBuf,
}

impl Build {
    fn new(faults: &[Fault], is_dev: bool) -> Result<Build> {
        let folder = Path::new(ROOT).join("target/faults");
        plant::copy_tree(&folder, faults)?;
        let mut cargo = Command::new("cargo");
        cargo.args(["build", "--bin", "sigbasis", "--target-dir", "target"]).current_dir(&folder);
        if !cargo.args((!is_dev).then_some("--release")).status()?.success() {
            return Err("the copy does not build".into());
        }
        let binary = folder.join("target").join(if is_dev { "debug" } else { "release" }).join("sigbasis");
        Ok(Build { folder, binary })
    }

    fn campaign(&self, arguments: &str, limit: [&str; 2]) -> Command {
        let mut command = Command::new(&self.binary);
        command.args(["fuzz", "--max-memory", MEMORY]).args(limit).args(arguments.split_whitespace());
        command.current_dir(&self.folder);
        command
    }

    fn command(&self, words: &[String]) -> Command {
        let expand = |word: &String| word.replace("{sigbasis}", &self.binary.to_string_lossy());
        let mut command = Command::new(expand(&words[0]));
        command.args(words[1..].iter().map(expand));
        command
    }
}

/// The first line that `command` prints with `fault` switched on, if it finds something.
fn finding(mut command: Command, fault: &str) -> Result<Option<String>> {
    let output = command.env("SIGBASIS_FAULT", fault).output()?;
    match output.status.code() {
        Some(0) => Ok(None),
        Some(1) => {
            Ok(Some(String::from_utf8_lossy(&output.stdout).lines().next().unwrap_or_default().into()))
        }
        _ => Err(format!("{fault}: {}: {}", output.status, String::from_utf8_lossy(&output.stderr)).into()),
    }
}

/// The cause and the number of the case, if this is a finding of a campaign.
fn cause_and_case(finding: &str) -> Option<(&str, u64)> {
    let (cause, case) = finding.strip_suffix(')')?.rsplit_once(" (seed 0, case ")?;
    Some((cause.trim_start_matches("wrong answer: "), case.parse().ok()?))
}

/// Whether all went as the request demands.
fn run() -> Result<bool> {
    let request = Request::read()?;
    let mut faults = table::all()?;
    let is_known = |name: &&String| faults.iter().any(|fault| [&fault.name, &fault.table].contains(name));
    if let Some(name) = request.names.iter().find(|name| !is_known(name)) {
        return Err(format!("there is no fault or table {name}").into());
    }
    // All are planted, so that trying another fault needs no new build.
    let build = Build::new(&faults, request.is_dev)?;
    faults.retain(|fault| request.wants(fault));

    let mut missed = 0;
    // For each kind of campaign, the last case that found a fault.
    let mut last_cases = BTreeMap::<&str, u64>::new();
    println!("| Fault | What is wrong | Found as | Case | Seconds |\n|---|---|---|--:|--:|");
    for Fault { name, description, arguments, .. } in &faults {
        let start = Instant::now();
        let command = match request.command.is_empty() {
            true => build.campaign(arguments, ["--seconds", SECONDS]),
            false => build.command(&request.command),
        };
        let Some(found) = finding(command, name)? else {
            missed += 1;
            println!("| `{name}` | {description} | **missed** | | |");
            continue;
        };
        let seconds = start.elapsed().as_secs_f64();
        if request.command.is_empty() {
            let (cause, case) = cause_and_case(&found).ok_or("a finding names no case")?;
            let last = last_cases.entry(arguments).or_default();
            *last = case.max(*last);
            println!("| `{name}` | {description} | {cause} | {case} | {seconds:.1} |");
        } else {
            println!("| `{name}` | {description} | {found} | | {seconds:.1} |");
        }
    }

    // A finding is due to its fault only if the same cases pass without it.
    let campaign =
        |(arguments, last): (&str, u64)| build.campaign(arguments, ["--cases", &(last + 1).to_string()]);
    let mut controls: Vec<_> = last_cases.into_iter().map(campaign).collect();
    controls.extend((!request.command.is_empty()).then(|| build.command(&request.command)));
    for control in controls {
        if let Some(found) = finding(control, "")? {
            return Err(format!("with no fault planted: {found}").into());
        }
    }
    println!(
        "\n{} of {} found. With no fault, the same cases give no finding.",
        faults.len() - missed,
        faults.len()
    );
    Ok(missed == 0 || request.is_report)
}

fn main() -> ExitCode {
    match run() {
        Ok(has_passed) => u8::from(!has_passed).into(),
        Err(error) => {
            eprintln!("{error}");
            2.into()
        }
    }
}
