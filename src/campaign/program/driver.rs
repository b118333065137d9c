//! A program during one campaign: starting it, putting cases to it, and starting it again.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::child::{self, fatal};
use super::description::{Manner, Program};
use super::peers::{self, Dialogue};
use super::sentinel::Sentinel;
use super::session::Session;
use super::words::fill;
use crate::campaign::outcome::{Limits, Stop, Trial};
use crate::campaign::{Answer, Case, Choices, Task, protocol};
use crate::system::{Error, Result};

/// The time that a named program has for its first, trivial, case.
const TRIVIAL_CASE: Duration = Duration::from_secs(60);
/// The first case of a worker, whose time to start is not yet known, gets this beside the patience.
const FIRST_START: Duration = Duration::from_secs(20);
/// Later starts get this many times what the first one took.
const START_MARGIN: u32 = 3;

pub(in crate::campaign) struct Driver {
    program: Program,
    /// The process that is kept between cases, if it runs.
    session: Option<Session>,
    sentinel: Sentinel,
    /// For what a named program leaves in its working directory.
    scratch: Option<TempDir>,
    /// The time from a cold start to the first answer.
    start_up: Option<Duration>,
    /// What a cold start gets while that is unknown.
    grace: Duration,
    requests: u64,
}

impl Driver {
    /// A named program must answer a trivial case.
    pub fn start(program: &Program, limits: &Limits) -> Result<Driver> {
        let mut driver = Driver {
            program: program.clone(),
            session: None,
            sentinel: Sentinel::start(),
            scratch: None,
            start_up: (program.manner == Manner::Command).then_some(Duration::ZERO),
            grace: FIRST_START,
            requests: 0,
        };
        if limits.memory.is_some() && !cfg!(target_os = "linux") {
            return Err(Error::unsupported("another program's memory can be limited on Linux only"));
        } else if let Manner::Peer(peer) = program.manner {
            let case = Case::new("x,y\n32003\nx^2+y,x*y+1".parse()?, Choices::default());
            match driver.answer(&case, &limits.with_patience(TRIVIAL_CASE)) {
                Err(Stop::Fatal(error)) => return Err(error),
                Err(Stop::Failed(failure)) => {
                    let name = peer.name();
                    return Err(Error::Io(format!(
                        "{name} fails on a trivial case: {}: {}",
                        failure.cause, failure.detail
                    )));
                }
                _ => {}
            }
        }
        Ok(driver)
    }

    pub fn start_up(&self) -> Duration {
        self.start_up.unwrap_or_default()
    }

    /// Whether a named program has met earlier cases, because we chose to keep it running.
    pub fn is_reused(&self) -> bool {
        matches!(self.program.manner, Manner::Peer(_)) && self.session.is_some()
    }

    /// Has the next case answered by a new process.
    pub fn restart(&mut self) {
        self.session = None;
    }

    pub fn answer(&mut self, case: &Case, limits: &Limits) -> Trial<Answer> {
        let is_cold = self.session.is_none();
        let allowance = self.start_up.map_or(self.grace, |time| time * START_MARGIN);
        let patience = limits.patience.saturating_add(if is_cold { allowance } else { Duration::ZERO });
        let limits = &limits.with_patience(patience);
        let start = Instant::now();
        let answer = match self.program.manner {
            Manner::Command => self.run(case, &case.text(), limits),
            Manner::Worker => self.request(case, limits),
            Manner::Peer(peer) => {
                let answer = match peer.dialogue(case)? {
                    Dialogue::File(input) => self.run(case, &input, limits),
                    Dialogue::Request => self.request(case, limits),
                    Dialogue::Script(script) => self.interpret(case, script, limits),
                };
                answer.and_then(|answer| peers::normalised(case, answer))
            }
        };
        match &answer {
            Ok(_) => drop(self.start_up.get_or_insert(start.elapsed())),
            Err(stop) => {
                self.restart();
                if stop.is_hang() {
                    self.grace = Duration::ZERO;
                }
            }
        }
        answer
    }

    /// A process for this case alone.
    fn run(&self, case: &Case, input: &str, limits: &Limits) -> Trial<Answer> {
        let folder = scratch()?;
        let file = |name: &str, text: &str| {
            let path = folder.path().join(name);
            std::fs::write(&path, text).map_err(fatal).map(|()| Some(path.to_string_lossy().into_owned()))
        };
        let other = match case.other() {
            Some(other) if case.task() != Task::Eliminate => file("other.ms", &other.to_string())?,
            _ => case.choices.other.clone(),
        };
        let values = [
            ("{}", file("input.ms", input)?),
            ("{task}", Some(case.task().to_string())),
            ("{other}", other),
            ("{degree}", Some(case.max_degree().unwrap_or(0).to_string())),
        ];
        let mut command = Command::new(&self.program.words[0]);
        command.args(self.program.words[1..].iter().filter_map(|word| fill(word, &values)));
        child::run(command, limits, &self.sentinel).map(Answer::Text)
    }

    fn request(&mut self, case: &Case, limits: &Limits) -> Trial<Answer> {
        self.requests += 1;
        let id = self.requests;
        let exchange =
            self.session(false)?.exchange(case.request(id) + "\n", |line| !line.trim().is_empty(), limits);
        let line = exchange.map_err(|mut stop| {
            if let (true, Stop::Failed(failure)) = (self.start_up.is_none() && stop.is_hang(), &mut stop) {
                failure.detail +=
                    "\nthe worker has never replied; it must end each reply with a line end, and flush it";
            }
            stop
        })?;
        let stated = &protocol::parse(&line)?["id"];
        if !stated.is_null() && stated.as_f64() != Some(id as f64) {
            let detail = format!("request {id} got the reply {}", protocol::excerpt(&line));
            return Err(Stop::unreadable("the reply has another id", detail));
        }
        Ok(Answer::Reply(line))
    }

    fn interpret(&mut self, case: &Case, script: String, limits: &Limits) -> Trial<Answer> {
        peers::read(case, &self.session(true)?.exchange(script, peers::is_last, limits)?)
    }

    fn session(&mut self, is_interpreter: bool) -> Trial<&mut Session> {
        if let Some(session) = self.session.take() {
            return Ok(self.session.insert(session));
        }
        let words = &self.program.words;
        let mut command = Command::new(&words[0]);
        if is_interpreter {
            let path = Path::new(&words[0]);
            if path.components().count() > 1 && path.exists() {
                command = Command::new(std::path::absolute(path).map_err(fatal)?);
            }
            command.current_dir(self.scratch.insert(scratch()?).path());
        }
        command.args(&words[1..]);
        Ok(self.session.insert(Session::start(command, is_interpreter, &self.sentinel)?))
    }
}

fn scratch() -> Trial<TempDir> {
    tempfile::Builder::new().prefix("sigbasis-").tempdir().map_err(fatal)
}
