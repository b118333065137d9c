//! `sigbasis solve`.

use std::path::PathBuf;

use clap::Args;
use sigbasis::{Domain, Solver};

use crate::session::{Format, Session};
use crate::status::{Outcome, Status, note};

/// Print the real solutions over the rationals, or the solutions in a finite field
#[derive(Args)]
#[command(after_help = "Example:\n  sigbasis solve -e 'x^2+y^2 = 4, x*y = 1'")]
pub struct Arguments {
    /// The system, or - for standard input
    file: PathBuf,
    /// Decimals for people, or intervals with exact ends
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Make each interval at most 2^-BITS wide
    #[arg(long, value_name = "BITS", default_value_t = 64)]
    precision: u32,
    /// Also print a rational univariate parametrisation, which gives all solutions
    #[arg(long, alias = "parametrization")]
    parametrisation: bool,
    /// Have the checkers prove that each box holds one solution, and that none is missing
    #[arg(long)]
    verify: bool,
    #[command(flatten)]
    session: Session,
}

pub fn run(Arguments { file, format, precision, parametrisation, verify, session }: Arguments) -> Outcome {
    let options = session.start()?.verify(verify);
    let problem = session.problem(&file)?;
    let solutions =
        Solver::new().precision(precision).parametrisation(parametrisation).solve(&problem, &options)?;
    if let Domain::Prime(p) = problem.ring().domain()
        && let Some(&variable) = solutions.independent.first()
    {
        let x = &problem.ring().variables()[variable];
        note(format_args!(
            "to list the solutions in the field, add {x}^{p}-{x} and the like for each variable"
        ));
    }
    match format {
        Format::Text => session.finish(solutions, Status::Done),
        Format::Json => session.finish(format_args!("{}\n", solutions.display_json()), Status::Done),
    }
}
