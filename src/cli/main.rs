//! The `sigbasis` command. Each command has a file that turns arguments into one call of the library.
#![deny(unsafe_code)]

#[allow(unsafe_code)]
mod allocator;
mod blocks;
mod check;
mod completions;
mod drafts;
mod example;
mod fuzz;
mod gb;
mod hilbert;
mod input;
mod lift;
mod operation;
mod output;
mod places;
mod progress;
mod questions;
mod reduce;
mod session;
mod sig;
mod signals;
mod source;
mod status;
mod strategy;
mod suite;
mod syz;
mod task;
mod watch;

use std::ffi::OsString;
use std::io::Write;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use status::{Outcome, Status, note};

const AFTER_HELP: &str = "\
Example:
  sigbasis gb -e 'x^2-y, x*y-1'
  sigbasis example katsura 6 | sigbasis gb -

A system is a file with the variables, the coefficients (0 for the rationals, a prime, ZZ, QQ[t]) and the generators:
  x,y
  32003
  x^2*y-1,
  x*y^2-x
It may also be JSON, or a ring and an ideal pasted from Singular, Macaulay2, Magma or Sage.

Exit status: 0 done or confirmed, 1 refuted, 2 bad input or usage, 3 a limit was reached.";

/// Gröbner bases and signature bases, with answers that can be checked
#[derive(Parser)]
#[command(name = "sigbasis", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Gb(gb::Arguments),
    #[command(flatten)]
    Question(questions::Command),
    Sig(sig::Arguments),
    Check(check::Arguments),
    Lift(lift::Arguments),
    Syz(syz::Arguments),
    Reduce(reduce::Arguments),
    /// Print the basis of the quotient I : J
    #[command(after_help = "Example:\n  sigbasis example cyclic 4 | sigbasis quotient - 'x1+x3'")]
    Quotient(operation::Arguments),
    /// Print the basis of the saturation of I by J
    #[command(after_help = "Example:\n  sigbasis example mora | sigbasis saturate - 'x, y'")]
    Saturate(operation::Arguments),
    /// Print the basis of the intersection of I and J
    #[command(after_help = "Example:\n  sigbasis example mora | sigbasis intersect - 'x-2, y'")]
    Intersect(operation::Arguments),
    Hilbert(hilbert::Arguments),
    Fuzz(fuzz::Arguments),
    Suite(suite::Arguments),
    Example(example::Arguments),
    Completions(completions::Arguments),
}

fn run(command: Command) -> Outcome {
    match command {
        Command::Gb(arguments) => gb::run(arguments),
        Command::Question(command) => questions::run(command),
        Command::Sig(arguments) => sig::run(arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Lift(arguments) => lift::run(arguments),
        Command::Syz(arguments) => syz::run(arguments),
        Command::Reduce(arguments) => reduce::run(arguments),
        Command::Fuzz(arguments) => fuzz::run(arguments),
        Command::Quotient(arguments) => operation::run(arguments, sigbasis::quotient),
        Command::Saturate(arguments) => operation::run(arguments, sigbasis::saturate),
        Command::Intersect(arguments) => operation::run(arguments, sigbasis::intersect),
        Command::Hilbert(arguments) => hilbert::run(arguments),
        Command::Suite(arguments) => suite::run(arguments),
        Command::Example(arguments) => example::run(arguments),
        Command::Completions(arguments) => completions::run(&arguments, Cli::command()),
    }
}

fn parse_and_run(arguments: Vec<OsString>) -> Outcome {
    let command = Cli::command();
    let arguments = source::with_placeholder(arguments, &command);
    match command.try_get_matches_from(arguments).and_then(|matches| Cli::from_arg_matches(&matches)) {
        Ok(cli) => run(cli.command),
        Err(usage) if usage.use_stderr() => usage.exit(),
        // Help and the version are results, whose writing can fail.
        Err(help) => output::written(None, help.print().and_then(|()| std::io::stdout().flush()))
            .map(|()| Status::Done),
    }
}

/// Runs the command line `arguments` and ends the process. The Python package enters here.
pub fn run_to_exit(arguments: Vec<OsString>) -> ! {
    allocator::serve_command();
    let status = parse_and_run(arguments).unwrap_or_else(|failure| {
        note(&failure);
        failure.status()
    });
    status.exit()
}

pub fn main() {
    run_to_exit(std::env::args_os().collect())
}
