//! The commands that answer a question of their own: `solve`, `eliminate`, `staircase` and `mingens`.

mod eliminate;
mod mingens;
mod solve;
mod staircase;

use clap::Subcommand;

use crate::status::Outcome;

#[derive(Subcommand)]
pub enum Command {
    Solve(solve::Arguments),
    Eliminate(eliminate::Arguments),
    Staircase(staircase::Arguments),
    Mingens(mingens::Arguments),
}

pub fn run(command: Command) -> Outcome {
    match command {
        Command::Solve(arguments) => solve::run(arguments),
        Command::Eliminate(arguments) => eliminate::run(arguments),
        Command::Staircase(arguments) => staircase::run(arguments),
        Command::Mingens(arguments) => mingens::run(arguments),
    }
}
