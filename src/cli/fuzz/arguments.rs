//! The flags of `fuzz`, and the campaign that they describe.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgGroup, Args};
use sigbasis::Invariant;
use sigbasis::campaign::{Campaign, Choices, Program};

use super::drawn::Drawn;
use crate::session::{seconds, size};
use crate::status::Outcome;

/// Test the fast engine, or another program, against the oracle on random systems
#[derive(Args)]
#[command(after_help = "Example:\n  sigbasis fuzz --seed 1 --cases 20", group = ArgGroup::new("program"))]
pub struct Arguments {
    /// msolve, singular, singular-sba, singular-slimgb, macaulay2, sympy, giac, maxima, or a command with {} for the
    /// path of its input, and perhaps {task} and {other}
    #[arg(long, value_name = "PROGRAM", group = "program")]
    pub against: Option<String>,
    /// A command that answers many cases, a line of JSON for each
    #[arg(long, value_name = "COMMAND", group = "program")]
    pub worker: Option<String>,
    /// The executable of a named program, if it is not the usual one
    #[arg(long, value_name = "PATH", requires = "against", conflicts_with = "worker")]
    pub executable: Option<String>,
    /// Fixes the cases
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The number of cases, over all shards [default: 1000, without --seconds]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    cases: Option<u64>,
    /// Begin no case after this long
    #[arg(long, value_name = "N", value_parser = seconds)]
    seconds: Option<Duration>,
    /// Run part I of N; count from 0 or from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<(u64, u64)>,
    /// Demand the reduced basis
    #[arg(long)]
    reduced: bool,
    /// Hold another program's signature bases to these invariants only, as `check` does
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "program")]
    pub invariants: Option<Vec<Invariant>>,
    /// Where failing inputs are saved
    #[arg(long, value_name = "DIR", default_value = "fuzz-findings")]
    pub out: PathBuf,
    /// Write a report: JUnit if PATH ends in .xml, else JSON. May be repeated
    #[arg(long, value_name = "PATH")]
    pub report: Vec<PathBuf>,
    /// Go on after the first finding
    #[arg(long)]
    keep_going: bool,
    /// Go on, and save every failure, even if it looks like an earlier one
    #[arg(long)]
    keep_all: bool,
    /// Exit with 3 if less than this share of the cases is judged, such as 0.8 or 80%
    #[arg(long, value_name = "SHARE", value_parser = share)]
    pub min_judged: Option<f64>,
    /// The time for one answer. Another program then gets ten times as long before it counts as hung [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Give up when this process holds this much memory, such as 2G, with exit status 3
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub max_memory: Option<u64>,
    /// End the other program when it holds this much memory, which counts as a crash (Linux)
    #[arg(long, value_name = "SIZE", value_parser = size, requires = "program")]
    pub max_child_memory: Option<u64>,
    /// Show the passes of each task, algebra and kind of coefficients
    #[arg(long)]
    pub stats: bool,
    /// Run saved inputs: files, or folders such as that of `suite`
    #[arg(long, value_name = "PATH", num_args = 1..)]
    #[arg(conflicts_with_all = ["seed", "cases", "seconds", "spellings", "max_exponent", "shapes"])]
    pub replay: Vec<PathBuf>,
    /// The task and options of the saved inputs, as a finding gives them
    #[arg(long, value_name = "LIST", requires = "replay", conflicts_with = "tasks")]
    pub choices: Option<Choices>,
    /// Run nothing, but add up these reports in JSON
    #[arg(long, value_name = "PATH", num_args = 1..)]
    #[arg(conflicts_with_all = ["program", "replay", "seed", "cases", "seconds", "shard", "reduced", "Drawn"])]
    pub merge: Vec<PathBuf>,
    #[command(flatten)]
    drawn: Drawn,
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    let numbers = text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
    numbers
        .filter(|&(index, count)| count > 0 && index <= count)
        .ok_or("expected I/N with I at most N, as in 2/8")
}

fn share(text: &str) -> Result<f64, &'static str> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |number| (number, 100.0));
    let share = number.parse::<f64>().ok().map(|number| number / whole);
    share
        .filter(|share| (0.0..=1.0).contains(share))
        .ok_or("expected a share from 0 to 1, or from 0% to 100%")
}

impl Arguments {
    fn program(&self) -> sigbasis::Result<Option<Program>> {
        Ok(match (&self.against, &self.worker) {
            (Some(text), _) => Some(self.executable.iter().fold(text.parse()?, Program::executable)),
            (None, Some(command)) => Some(Program::worker(command)?),
            (None, None) => None,
        })
    }

    pub(super) fn campaign(&self) -> Outcome<Campaign> {
        let program = self.program()?;
        let scope = self.drawn.scope(program.as_ref(), !self.replay.is_empty());
        let mut campaign = program.map_or_else(Campaign::own, Campaign::against_program);
        campaign = campaign.scope(scope).seed(self.seed).reduced(self.reduced);
        campaign = campaign.keep_going(self.keep_going).keep_all(self.keep_all);
        campaign = self.invariants.iter().cloned().fold(campaign, Campaign::invariants);
        campaign = self.cases.into_iter().fold(campaign, Campaign::cases);
        campaign = self.seconds.into_iter().fold(campaign, Campaign::duration);
        campaign = self.timeout.into_iter().fold(campaign, Campaign::patience);
        campaign = self.max_child_memory.into_iter().fold(campaign, Campaign::child_memory);
        Ok(self.shard.into_iter().fold(campaign, |campaign, (index, count)| campaign.shard(index, count)))
    }
}
