//! Where the system comes from: FILE, or `-e` in its place, and the options that supply its ring.

use std::ffi::OsString;
use std::path::Path;

use clap::Args;
use sigbasis::text::Reading;
use sigbasis::{Domain, Order, Problem};

use crate::input;
use crate::status::{Failure, Outcome};

/// What stands in FILE when `-e` is given. No path has a zero byte.
const PLACEHOLDER: &str = "\0";

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Source {
    /// The generators, in place of FILE, such as 'x^2-y, x*y-1'; may be repeated
    #[arg(short, long, value_name = "GENERATORS", allow_hyphen_values = true)]
    expression: Vec<String>,
    /// The variables, largest first, such as x,y or x1..x5 [default: those of FILE, or those that occur, sorted]
    #[arg(long, value_name = "LIST")]
    variables: Option<String>,
    /// 0 for the rationals, a prime, ZZ or QQ[t] [default: those of FILE, or 0]
    #[arg(long, value_name = "LINE")]
    coefficients: Option<Domain>,
    /// grevlex (dp), deglex (Dp), lex (lp), elim:K, block:K1,K2 or weights:W1,W2 [default: that of FILE, or grevlex]
    #[arg(long)]
    order: Option<Order>,
    /// commutative, weyl, free, free-left or differential [default: that of FILE, or commutative]
    #[arg(long)]
    algebra: Option<String>,
}

/// The command line, with a placeholder as FILE if it has `-e`, so that later operands keep their places.
pub fn with_placeholder(mut arguments: Vec<OsString>, command: &clap::Command) -> Vec<OsString> {
    let subcommand = arguments.get(1).and_then(|name| command.find_subcommand(name));
    let takes_it =
        subcommand.is_some_and(|command| command.get_arguments().any(|a| a.get_id() == "expression"));
    let mut options =
        arguments.iter().map(|argument| argument.to_string_lossy()).take_while(|word| word != "--");
    if takes_it
        && options.any(|word| word == "-e" || word == "--expression" || word.starts_with("--expression="))
    {
        arguments.insert(2, PLACEHOLDER.into());
    }
    arguments
}

impl Source {
    pub fn problem(&self, file: &Path) -> Outcome<Problem> {
        if self.expression.is_empty() {
            let reading = self.reading(file)?;
            return input::read(file, |bytes| reading.problem(bytes));
        } else if file != PLACEHOLDER {
            return Err(Failure::usage("-e stands in place of FILE, with a blank before its generators"));
        }
        let label = Path::new("-e");
        let problem = self.reading(label)?.generators(&self.expression.join(",\n"));
        problem.map_err(|error| Failure::from(error).in_file(label))
    }

    fn reading(&self, path: &Path) -> Outcome<Reading> {
        let faulty = |option: &'static str| move |error| Failure::from(error).in_file(Path::new(option));
        let mut reading = input::reading(path);
        if let Some(line) = &self.variables {
            reading = reading.variables(line).map_err(faulty("--variables"))?;
        }
        if let Some(name) = &self.algebra {
            reading = reading.algebra(name).map_err(faulty("--algebra"))?;
        }
        reading = self.coefficients.clone().into_iter().fold(reading, Reading::coefficients);
        Ok(self.order.clone().into_iter().fold(reading, Reading::order))
    }
}
