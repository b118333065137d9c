//! `sigbasis fuzz`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use sigbasis::campaign::{
    AlgebraKind, Campaign, Case, Choices, DomainKind, Finding, OrderKind, Program, Scope, Spelling, Task,
};
use sigbasis::{Cancellation, Options};

use crate::session::{seconds, size};
use crate::status::{Failure, Outcome, Status, note};
use crate::{input, output, watch};

/// Test the fast engine, or another program, against the oracle on random systems
#[derive(Args)]
#[command(after_help = "Example:\n  sigbasis fuzz --seed 1 --cases 20")]
pub struct Arguments {
    /// msolve, singular, macaulay2, sympy, or a command with {} for the path of its input
    #[arg(long, value_name = "PROGRAM")]
    against: Option<String>,
    /// The executable of a named program, if it is not the usual one
    #[arg(long, value_name = "PATH", requires = "against")]
    executable: Option<String>,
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
    /// Where failing inputs are saved
    #[arg(long, value_name = "DIR", default_value = "fuzz-findings")]
    out: PathBuf,
    /// Go on after the first finding
    #[arg(long)]
    keep_going: bool,
    /// The time for one answer, after which it is a hang [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Give up when this process holds this much memory, such as 2G, with exit status 3
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_memory: Option<u64>,
    /// Show the passes of each task, algebra and kind of coefficients
    #[arg(long)]
    stats: bool,
    /// Run one saved input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["seed", "cases", "seconds", "shard", "Drawn"])]
    replay: Option<PathBuf>,
    /// The task and options of the saved input, as its finding gives them
    #[arg(long, value_name = "LIST", requires = "replay")]
    choices: Option<Choices>,
    #[command(flatten)]
    drawn: Drawn,
}

#[derive(Args)]
#[command(next_help_heading = "What is drawn (lists with commas)")]
struct Drawn {
    /// The algebras
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = kinds(AlgebraKind::ALL))]
    algebras: Vec<Vec<AlgebraKind>>,
    /// The coefficients
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = kinds(DomainKind::ALL))]
    coefficients: Vec<Vec<DomainKind>>,
    /// The monomial orders
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = kinds(OrderKind::ALL))]
    orders: Vec<Vec<OrderKind>>,
    /// What is asked of our own engines
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = kinds(Task::ALL))]
    tasks: Vec<Vec<Task>>,
    /// Unusual spellings of the input, for msolve or a command
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = kinds(Spelling::ALL))]
    spellings: Vec<Vec<Spelling>>,
    /// The bound on large exponents [default: 1000 for other programs, else 2^31]
    #[arg(long, value_name = "N")]
    max_exponent: Option<u32>,
}

/// Reads the name of one of `all`, or the word `all`.
fn kinds<T: Copy + ToString + Send + Sync>(all: &'static [T]) -> impl TypedValueParser<Value = Vec<T>> {
    let names = all.iter().map(|kind| &*kind.to_string().leak());
    PossibleValuesParser::new(names.chain(["all"]))
        .map(|name| all.iter().copied().filter(|kind| name == "all" || name == kind.to_string()).collect())
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    let numbers = text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
    numbers
        .filter(|&(index, count)| count > 0 && index <= count)
        .ok_or("expected I/N with I at most N, as in 2/8")
}

impl Drawn {
    fn applied_to(&self, mut scope: Scope) -> Scope {
        fn given<T: Clone>(lists: &[Vec<T>]) -> Option<Vec<T>> {
            (!lists.is_empty()).then(|| lists.concat())
        }
        scope = given(&self.algebras).into_iter().fold(scope, Scope::algebras);
        scope = given(&self.coefficients).into_iter().fold(scope, Scope::domains);
        scope = given(&self.orders).into_iter().fold(scope, Scope::orders);
        scope = given(&self.tasks).into_iter().fold(scope, Scope::tasks);
        scope = given(&self.spellings).into_iter().fold(scope, Scope::spellings);
        self.max_exponent.into_iter().fold(scope, Scope::max_exponent)
    }
}

impl Arguments {
    fn campaign(&self) -> Outcome<Campaign> {
        let (campaign, scope) = match &self.against {
            None => (Campaign::own(), Scope::full()),
            Some(text) => {
                let program = self.executable.iter().fold(text.parse()?, Program::executable);
                (Campaign::against_program(program.clone()), program.scope())
            }
        };
        let mut campaign =
            campaign.scope(self.drawn.applied_to(scope)).seed(self.seed).keep_going(self.keep_going);
        campaign = self.cases.into_iter().fold(campaign, Campaign::cases);
        campaign = self.seconds.into_iter().fold(campaign, Campaign::duration);
        campaign = self.timeout.into_iter().fold(campaign, Campaign::patience);
        Ok(self.shard.into_iter().fold(campaign, |campaign, (index, count)| campaign.shard(index, count)))
    }

    /// The shell command that runs the input at `path` again.
    fn reproduction(&self, path: &Path, choices: &Choices) -> String {
        let flags = [
            ("--against", self.against.clone()),
            ("--executable", self.executable.clone()),
            ("--timeout", self.timeout.map(|timeout| timeout.as_secs_f64().to_string())),
            ("--replay", Some(path.to_string_lossy().into_owned())),
            ("--choices", Some(choices.to_string()).filter(|list| !list.is_empty())),
        ];
        let given = flags.iter().filter_map(|(flag, value)| Some([*flag, value.as_deref()?]));
        let words = ["sigbasis", "fuzz"].into_iter().chain(given.flatten());
        shlex::try_join(words).expect("arguments hold no NUL")
    }

    /// Prints a finding, and saves its input with a note beside it.
    fn save(&self, finding: &Finding) -> Outcome<()> {
        output::write(None, finding)?;
        std::fs::create_dir_all(&self.out).map_err(|error| output::cannot_write(&self.out, &error))?;
        let (case, symptom) = (finding.case(), finding.symptom().to_string().replace(' ', "-"));
        // The name depends on the contents, so that shards and campaigns can share a folder.
        let digest = std::hash::BuildHasher::hash_one(
            &rustc_hash::FxBuildHasher,
            (case.text(), case.choices().to_string()),
        );
        let path = self.out.join(format!("{symptom}-{:08x}.ms", digest as u32));
        let command = self.reproduction(&path, case.choices());
        output::write(Some(&path), case.text())?;
        output::write(Some(&path.with_extension("txt")), format_args!("{finding}  reproduce: {command}\n"))?;
        output::write(None, format_args!("  reproduce: {command}\n\n"))
    }
}

pub fn run(arguments: Arguments) -> Outcome {
    if arguments.out.exists() && !arguments.out.is_dir() {
        return Err(Failure::usage("not a folder").in_file(&arguments.out));
    }
    let cancellation = Cancellation::new();
    let campaign = arguments.campaign()?.cancellation(cancellation.clone());
    // A signal ends the campaign rather than the process, so that a running child is ended too.
    let switch = cancellation.clone();
    let _ = ctrlc::try_set_handler(move || switch.cancel());
    // No case gets these options, so at the limit the watch ends the process.
    let _unused = watch::start(Options::new(), None, arguments.max_memory)?;
    note_each_panic_once();

    let mut saved = Ok(());
    let report = match &arguments.replay {
        Some(path) => {
            let choices = arguments.choices.clone().unwrap_or_default();
            let report = campaign.replay(&input::read(path, |text| Case::read(text, choices))?)?;
            report.findings().iter().try_for_each(|finding| output::write(None, finding))?;
            report
        }
        None => campaign.run_with(|finding| {
            if let Err(failure) = arguments.save(finding) {
                saved = Err(failure);
                cancellation.cancel();
            }
        })?,
    };
    saved?;
    if arguments.stats {
        note(report.breakdown().to_string().trim_end());
    }
    output::write(None, format_args!("{report}\n"))?;
    Ok(match () {
        () if report.failed() > 0 => Status::Refuted,
        () if cancellation.is_cancelled() => Status::Interrupted,
        () if report.passed() == 0 => Status::Undecided,
        () => Status::Done,
    })
}

/// Shrinking repeats a panic many times.
fn note_each_panic_once() {
    let places = std::sync::Mutex::new(std::collections::HashSet::new());
    std::panic::set_hook(Box::new(move |panic| {
        if places.lock().is_ok_and(|mut places| places.insert(panic.location().map(ToString::to_string))) {
            note(panic);
        }
    }));
}
