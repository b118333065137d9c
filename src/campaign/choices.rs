//! Every choice, beside the system, that bears on the answer to a case.

use std::fmt;
use std::str::FromStr;

use super::kinds::{Spelling, Task};
use crate::system::Route;
use crate::system::collecting::Collect;
use crate::system::tuning::Tuning;
use crate::system::{Criterion, Error, Kernel, Options, Result, SignatureOrder, Strategy};

/// All of a case but its system. As text it is a list such as `task=sig,signature-order=pot,tuning=7`, in which
/// defaults are left out. A second operand comes last, and takes the rest of the text: `task=quotient,other=x,y^2`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choices {
    pub(super) task: Task,
    pub(super) signature_order: Option<SignatureOrder>,
    pub(super) kernel: Option<Kernel>,
    pub(super) threads: usize,
    /// The seed of the engine's thresholds.
    pub(super) tuning: u64,
    pub(super) route: Route,
    pub(super) strategy: Strategy,
    pub(super) max_degree: Option<u64>,
    pub(super) max_order: Option<u32>,
    pub(super) prove: bool,
    /// The seed of what the task derives from the system.
    pub(super) salt: u64,
    pub(super) spelling: Option<Spelling>,
    /// Whether only the reduced basis will do.
    pub(super) reduced: bool,
    /// The second operand, as a list of polynomials or vectors.
    pub(super) other: Option<String>,
}

impl Default for Choices {
    fn default() -> Choices {
        Choices {
            task: Task::Basis,
            signature_order: None,
            kernel: None,
            threads: 1,
            tuning: 0,
            route: Route::Auto,
            strategy: Strategy::new(),
            max_degree: None,
            max_order: None,
            prove: false,
            salt: 0,
            spelling: None,
            reduced: false,
            other: None,
        }
    }
}

impl Choices {
    /// `base` with the choices that decide what the right answer is.
    pub(super) fn question(&self, mut base: Options) -> Options {
        if matches!(self.task, Task::Signatures | Task::Strategy | Task::Syzygies | Task::Routes) {
            base.signature_order = self.signature_order;
        }
        base.max_degree = self.max_degree;
        base.max_order = self.max_order;
        base
    }

    /// `base` with all the choices.
    pub(super) fn options(&self, base: Options) -> Options {
        let mut options = self.question(base).threads(self.threads).prove(self.prove);
        options.signature_order = self.signature_order;
        options.kernel = self.kernel;
        options.tuning = Tuning::seeded(self.tuning);
        options.route = self.route;
        options.strategy(self.strategy.clone())
    }

    fn all_entries(&self) -> Vec<String> {
        let optional = [
            self.signature_order.map(|order| format!("signature-order={order}")),
            self.kernel.map(|kernel| format!("kernel={kernel}")),
            self.max_degree.map(|degree| format!("max-degree={degree}")),
            self.max_order.map(|order| format!("max-order={order}")),
            self.spelling.map(|spelling| format!("spelling={spelling}")),
        ];
        let mut entries = vec![format!("task={}", self.task)];
        entries.extend(optional.into_iter().flatten());
        entries.extend([
            format!("threads={}", self.threads),
            format!("tuning={}", self.tuning),
            format!("route={}", self.route),
            format!("schedule={}", self.strategy.schedule),
            format!("reductant={}", self.strategy.reductant),
            format!("prove={}", self.prove),
            format!("salt={}", self.salt),
            format!("reduced={}", self.reduced),
        ]);
        let unused = Criterion::ALL.iter().filter(|&&criterion| !self.strategy.uses(criterion));
        entries.extend(unused.map(|criterion| format!("without={criterion}")));
        entries.extend(self.other.as_ref().map(|other| format!("other={other}")));
        entries
    }

    /// The `key=value` entries that differ from the default.
    pub(super) fn entries(&self) -> Vec<String> {
        let defaults = Choices::default().all_entries();
        self.all_entries().into_iter().filter(|entry| !defaults.contains(entry)).collect_vec()
    }
}

impl fmt::Display for Choices {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.entries().join(","))
    }
}

impl FromStr for Choices {
    type Err = Error;

    fn from_str(text: &str) -> Result<Choices> {
        fn read<T: FromStr<Err: fmt::Display>>(entry: &str, value: &str) -> Result<T> {
            value.parse().map_err(|cause| Error::input(format!("in `{entry}`: {cause}")))
        }
        let (text, other) = text.split_once("other=").map_or((text, None), |parts| (parts.0, Some(parts.1)));
        let mut choices = Choices { other: other.map(String::from), ..Choices::default() };
        for entry in text.split(',').filter(|entry| !entry.is_empty()) {
            let (key, value) = entry.split_once('=').unwrap_or((entry, ""));
            match key {
                "task" => choices.task = read(entry, value)?,
                "signature-order" => choices.signature_order = Some(read(entry, value)?),
                "kernel" => choices.kernel = Some(read(entry, value)?),
                "max-degree" => choices.max_degree = Some(read(entry, value)?),
                "max-order" => choices.max_order = Some(read(entry, value)?),
                "spelling" => choices.spelling = Some(read(entry, value)?),
                "threads" => choices.threads = read(entry, value)?,
                "route" => choices.route = read(entry, value)?,
                "tuning" => choices.tuning = read(entry, value)?,
                "schedule" => choices.strategy.schedule = read(entry, value)?,
                "reductant" => choices.strategy.reductant = read(entry, value)?,
                "without" => choices.strategy = choices.strategy.criterion(read(entry, value)?, false),
                "prove" => choices.prove = read(entry, value)?,
                "reduced" => choices.reduced = read(entry, value)?,
                "salt" => choices.salt = read(entry, value)?,
                _ => return Err(Error::input(format!("unknown choice `{key}`"))),
            }
        }
        Ok(choices)
    }
}
