//! How one case ends, and the limits under which it runs.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicI64;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::case::Case;
use crate::system::collecting::Collect;
use crate::system::{Cancellation, Domain, Error, Limit, Options};

/// How an implementation failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Symptom {
    /// It gave an answer that is wrong.
    WrongAnswer,
    /// It ended well, but printed no answer that can be read.
    Unreadable,
    /// It panicked, reported an error, died of a signal, or passed its limit on memory.
    Crash,
    /// It gave no answer, even with much patience, to a case that the oracle finds easy.
    Hang,
}

impl Symptom {
    pub(super) const ALL: [Symptom; 4] =
        [Symptom::WrongAnswer, Symptom::Unreadable, Symptom::Crash, Symptom::Hang];
}

impl fmt::Display for Symptom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Symptom::WrongAnswer => "wrong answer",
            Symptom::Unreadable => "unreadable answer",
            Symptom::Crash => "crash",
            Symptom::Hang => "hang",
        })
    }
}

/// One failure on one case.
#[derive(Clone, Debug)]
pub(super) struct Failure {
    pub symptom: Symptom,
    /// What failed, in words that do not depend on the case. Shrinking keeps it.
    pub cause: String,
    pub detail: String,
    /// Whether the oracle solved the case, and bears the failure out.
    pub confirmed: bool,
    /// Whether the code that failed is still running, on a thread that nothing can end.
    pub stuck: bool,
}

/// Why a case did not pass.
#[derive(Debug)]
pub(super) enum Stop {
    /// It is too large to judge.
    Abandoned,
    /// An implementation does not take such cases, for this reason.
    Declined(String),
    Failed(Failure),
    /// The campaign cannot go on.
    Fatal(Error),
}

pub(super) const OUT_OF_MEMORY: &str = "out of memory";
pub(super) const TOO_LONG: &str = "the output is too long";

impl Failure {
    /// Whether time, memory or the room for output ran out, which on a large case is no fault.
    pub fn is_exhaustion(&self) -> bool {
        self.symptom == Symptom::Hang || [OUT_OF_MEMORY, TOO_LONG].contains(&self.cause.as_str())
    }
}

pub(super) type Trial<T = ()> = Result<T, Stop>;

impl Stop {
    pub fn failed(symptom: Symptom, cause: impl Into<String>, detail: impl Into<String>) -> Stop {
        Stop::Failed(Failure {
            symptom,
            cause: cause.into(),
            detail: detail.into(),
            confirmed: false,
            stuck: false,
        })
    }

    pub fn wrong(cause: impl Into<String>, detail: impl Into<String>) -> Stop {
        Stop::failed(Symptom::WrongAnswer, cause, detail)
    }

    pub fn unreadable(cause: impl Into<String>, detail: impl Into<String>) -> Stop {
        Stop::failed(Symptom::Unreadable, cause, detail)
    }

    /// An error in reading or checking another's answer, where bad input is that answer's fault.
    pub fn misread(error: Error) -> Stop {
        match error {
            Error::Input(_) => Stop::unreadable("the output is not an answer", error.to_string()).confirmed(),
            error => error.into(),
        }
    }

    /// A crash whose cause is the first line of `message` without the words that hold digits: numbers, places and addresses.
    pub fn crash(message: &str) -> Stop {
        let line = message.lines().next().unwrap_or("");
        let words = line.split_whitespace().filter(|word| !word.contains(char::is_numeric)).collect_vec();
        let cause: String = words.join(" ").chars().filter(|c| !c.is_control()).take(60).collect();
        Stop::failed(Symptom::Crash, cause.trim(), message)
    }

    /// The same on a case that the oracle has solved. That says nothing about a hang, which may be mere slowness.
    pub fn confirmed(self) -> Stop {
        match self {
            Stop::Failed(failure) => {
                Stop::Failed(Failure { confirmed: failure.symptom != Symptom::Hang, ..failure })
            }
            other => other,
        }
    }

    pub fn is_hang(&self) -> bool {
        matches!(self, Stop::Failed(Failure { symptom: Symptom::Hang, .. }))
    }

    pub fn is_exhaustion(&self) -> bool {
        matches!(self, Stop::Failed(failure) if failure.is_exhaustion())
    }

    pub fn is_stuck(&self) -> bool {
        matches!(self, Stop::Failed(Failure { stuck: true, .. }))
    }
}

/// An error of ours on a valid case.
impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        match error {
            Error::Limit(_) => Stop::Abandoned,
            Error::Unsupported(reason) => Stop::Declined(reason),
            Error::Unverified(witness) => Stop::wrong("verification fails", witness),
            Error::Io(_) => Stop::Fatal(error),
            Error::Input(_) => Stop::crash(&error.to_string()),
        }
    }
}

/// The limits of one case.
#[derive(Clone, Debug)]
pub(super) struct Limits {
    /// The time for one answer.
    pub patience: Duration,
    pub cancellation: Cancellation,
    /// An oracle that polls its limits more often than this has too large a case. Unlike the clock, the count is the
    /// same on every machine.
    pub polls: i64,
    /// The bytes of memory that another program may hold.
    pub memory: Option<u64>,
    /// The seed of the engines' and the checkers' random choices, so that findings repeat.
    seed: u64,
}

const POLLS: i64 = 4000;
/// Fractions and polynomials swell, which makes each step dearer.
const SWELLING_POLLS: i64 = 1200;
/// The effort of working out an answer from its definition, which takes several bases.
pub(super) const DEFINING: i64 = 3;
/// How often a wait looks for cancellation.
pub(super) const TICK: Duration = Duration::from_millis(20);

impl Limits {
    pub fn new(patience: Duration) -> Limits {
        Limits { patience, cancellation: Cancellation::new(), polls: POLLS, memory: None, seed: 0 }
    }

    pub fn fitted(&self, case: &Case, patience: Duration) -> Limits {
        let domain = &case.system.ring.domain;
        let swells = *domain == Domain::Rationals || domain.parameters().is_some();
        Limits {
            patience,
            polls: if swells { SWELLING_POLLS } else { POLLS },
            seed: case.digest(),
            ..self.clone()
        }
    }

    pub fn with_patience(&self, patience: Duration) -> Limits {
        Limits { patience, ..self.clone() }
    }

    /// For a computation that decides whether the case is small enough. `effort` is 1 for the oracle.
    pub fn bounded(&self, effort: i64) -> Options {
        // Swelling coefficients make single steps slow, so the clock stays as a last resort.
        self.polling(self.polls * effort).timeout((self.patience / 20).max(Duration::from_millis(250)))
    }

    /// For a computation that is to end at this poll of its limits.
    pub fn polling(&self, polls: i64) -> Options {
        let mut options = self.patient();
        options.budget.polls = Some(Arc::new(AtomicI64::new(polls)));
        options
    }

    /// For a computation on a case that is known to be small.
    pub fn patient(&self) -> Options {
        Options::new().seed(self.seed).timeout(self.patience).cancellation(self.cancellation.clone())
    }

    pub fn hang(&self) -> Stop {
        Stop::failed(Symptom::Hang, "no answer", format!("no answer in {:.1} s", self.patience.as_secs_f64()))
    }

    /// The result of a [`patient`](Self::patient) computation.
    pub fn in_time<T>(&self, result: crate::Result<T>) -> Trial<T> {
        result.map_err(|error| if error == Limit::Time.into() { self.hang() } else { error.into() })
    }

    /// Runs `work` on a thread of its own, which is left behind if it takes more than `times` the patience.
    pub fn guarded<T: Send + 'static>(
        &self,
        times: u32,
        work: impl FnOnce() -> Trial<T> + Send + 'static,
    ) -> Trial<T> {
        let (sender, receiver) = mpsc::channel();
        let thread = std::thread::Builder::new().name("case".into()).stack_size(8 << 20);
        let thread = thread.spawn(move || sender.send(work()).is_ok()).map_err(|e| Stop::Fatal(e.into()))?;
        let start = Instant::now();
        while start.elapsed() / times < self.patience {
            match receiver.recv_timeout(TICK) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Timeout) if self.cancellation.is_cancelled() => {
                    return Err(Stop::Abandoned);
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    let payload = thread.join().expect_err("the thread sent nothing");
                    let text = payload.downcast_ref::<String>().map(String::as_str);
                    let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
                    return Err(Stop::crash(&format!("panic: {text}")));
                }
            }
        }
        let detail = format!("still running after {:.1} s", start.elapsed().as_secs_f64());
        let cause = "no answer".into();
        Err(Stop::Failed(Failure { symptom: Symptom::Hang, cause, detail, confirmed: false, stuck: true }))
    }
}
