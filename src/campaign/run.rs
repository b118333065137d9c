//! The loop of a campaign: draw, judge, shrink, and keep what is new.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::draw::{Generator, entropy};
use super::outcome::{Failure, Limits, Stop, Trial};
use super::rival::{self, Rival};
use super::{Case, Finding, Implementation, Program, Report, Scope, Symptom, Task, own, shrink};
use crate::system::{Cancellation, Error, Result};

/// So many failures that look alike are shrunk, to see whether they are alike.
const SHRUNK_PER_KEY: u32 = 3;
/// Shrinking gets this long, and the time to start a slow rival so many times.
const SHRINKING: Duration = Duration::from_secs(10);
const SHRINKING_STARTS: u32 = 60;
/// Our own tasks take several computations, each of which ends by itself.
const OWN_PATIENCE: u32 = 4;

/// A differential test. The seed and the scope fix its cases.
#[derive(Clone)]
#[must_use]
pub struct Campaign {
    /// `None` for our own engines.
    rival: Option<Rival>,
    scope: Scope,
    seed: u64,
    cases: Option<u64>,
    duration: Option<Duration>,
    shard: (u64, u64),
    keep_going: bool,
    limits: Limits,
    /// The time that the rival takes for a trivial case.
    start_up: Duration,
}

impl Campaign {
    /// The number of cases if neither it nor a duration is given.
    pub const DEFAULT_CASES: u64 = 1000;

    /// Our fast engines against the oracle and the checkers, in [`Scope::full`].
    pub fn own() -> Campaign {
        Campaign {
            rival: None,
            scope: Scope::full(),
            seed: 0,
            cases: None,
            duration: None,
            shard: (0, 1),
            keep_going: false,
            limits: Limits::new(Duration::from_secs(5)),
            start_up: Duration::ZERO,
        }
    }

    /// An implementation in this process against us, in [`Scope::basic`].
    pub fn against(implementation: impl Implementation) -> Campaign {
        Campaign {
            rival: Some(Rival::Linked(Arc::new(implementation))),
            scope: Scope::basic(),
            ..Campaign::own()
        }
    }

    /// Another program against us, in [`Program::scope`].
    pub fn against_program(program: Program) -> Campaign {
        Campaign { scope: program.scope(), rival: Some(Rival::Program(program)), ..Campaign::own() }
    }

    /// Chooses what is drawn.
    pub fn scope(self, scope: Scope) -> Campaign {
        Campaign { scope, ..self }
    }

    /// Chooses the cases. The default is 0.
    pub fn seed(self, seed: u64) -> Campaign {
        Campaign { seed, ..self }
    }

    /// Ends after this many cases, counting those of all shards.
    pub fn cases(self, cases: u64) -> Campaign {
        Campaign { cases: Some(cases), ..self }
    }

    /// Begins no case after this long.
    pub fn duration(self, duration: Duration) -> Campaign {
        Campaign { duration: Some(duration), ..self }
    }

    /// Runs only the cases whose number is `index` modulo `count`.
    pub fn shard(self, index: u64, count: u64) -> Campaign {
        Campaign { shard: (index, count), ..self }
    }

    /// Goes on after the first finding.
    pub fn keep_going(self, keep_going: bool) -> Campaign {
        Campaign { keep_going, ..self }
    }

    /// The time for one answer, after which it counts as a hang. The default is 5 seconds.
    pub fn patience(mut self, patience: Duration) -> Campaign {
        self.limits.patience = patience;
        self
    }

    /// Lets another thread end the campaign, which then reports what it has.
    pub fn cancellation(mut self, cancellation: Cancellation) -> Campaign {
        self.limits.cancellation = cancellation;
        self
    }

    /// Runs the campaign.
    ///
    /// # Errors
    /// If the scope is empty or beyond the implementation, or a program cannot be started.
    pub fn run(&self) -> Result<Report> {
        self.run_with(|_| {})
    }

    /// Runs the campaign, and shows `observer` each new finding at once.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn run_with(&self, mut observer: impl FnMut(&Finding)) -> Result<Report> {
        let (shard, shards) = self.shard;
        if shards == 0 {
            return Err(Error::input("a campaign has at least one shard"));
        }
        let generator = Generator::new(&self.scope, self.rival.is_none())?;
        let end =
            self.cases.unwrap_or(if self.duration.is_some() { u64::MAX } else { Campaign::DEFAULT_CASES });
        let indices = std::iter::successors(Some(shard % shards), |index| index.checked_add(shards));
        let mut cases = indices
            .take_while(|&index| index < end)
            .map(|index| (Some((self.seed, index)), generator.case(&entropy(self.seed, index))));
        self.prepared(&self.scope)?.judge_all(&mut cases, &mut observer)
    }

    /// The case that `bytes` stand for, for a coverage-guided fuzzer to [`replay`](Self::replay). Any bytes do.
    ///
    /// # Errors
    /// If the scope is empty.
    pub fn draw(&self, bytes: &[u8]) -> Result<Case> {
        Ok(Generator::new(&self.scope, self.rival.is_none())?.case(bytes))
    }

    /// Runs one case as it is, without shrinking.
    ///
    /// # Errors
    /// If the case is beyond the implementation, or a program cannot be started.
    pub fn replay(&self, case: &Case) -> Result<Report> {
        self.prepared(&Scope::of(case))?.judge_all(&mut [(None, case.clone())].into_iter(), &mut |_| {})
    }

    /// This campaign, once its rival is known to be there and to take `scope`.
    fn prepared(&self, scope: &Scope) -> Result<Campaign> {
        let mut campaign = self.clone();
        match &self.rival {
            None if !scope.spellings.is_empty() => {
                return Err(Error::unsupported("spellings are for other programs"));
            }
            None => {}
            Some(_) if scope.tasks != [Task::Basis] => {
                return Err(Error::unsupported("other implementations have the task gb only"));
            }
            Some(Rival::Linked(_)) => {}
            Some(Rival::Program(program)) => campaign.start_up = program.prepare(scope, &self.limits)?,
        }
        Ok(campaign)
    }

    fn judge(&self, case: &Case, patience: Duration) -> Trial {
        let limits = self.limits.fitted(case, patience.saturating_add(3 * self.start_up));
        match &self.rival {
            Some(rival) => rival::judge(rival, case, &limits),
            None => {
                let (case, inner) = (case.clone(), limits.clone());
                limits.guarded(OWN_PATIENCE, move || own::judge(&case, &inner))
            }
        }
    }

    fn judge_all(
        &self,
        cases: &mut dyn Iterator<Item = (Option<(u64, u64)>, Case)>,
        observer: &mut dyn FnMut(&Finding),
    ) -> Result<Report> {
        let (start, mut report, mut seen) = (Instant::now(), Report::default(), HashMap::new());
        for (origin, case) in cases {
            let outcome = self.judge(&case, self.limits.patience);
            if self.limits.cancellation.is_cancelled() {
                break;
            }
            let counts = report.settings.entry(case.setting()).or_default();
            *counts = (counts.0 + u64::from(outcome.is_ok()), counts.1 + 1);
            match outcome {
                Ok(()) => report.passed += 1,
                Err(Stop::Abandoned) => report.abandoned += 1,
                Err(Stop::Declined(reason)) => *report.declined.entry(reason).or_default() += 1,
                Err(Stop::Fatal(error)) => return Err(error),
                Err(Stop::Failed(failure)) => {
                    report.failed += 1;
                    let mut stuck = failure.stuck;
                    let alike = seen.entry(failure.key(&case)).or_insert(0);
                    *alike += 1;
                    if *alike <= SHRUNK_PER_KEY {
                        let finding = self.shrunk(Finding { case, failure, origin, repeatable: true });
                        stuck |= finding.failure.stuck;
                        if report.findings.iter().all(|known| known.key() != finding.key()) {
                            observer(&finding);
                            report.findings.push(finding);
                        }
                    }
                    if stuck || !self.keep_going {
                        break;
                    }
                }
            }
            if self.duration.is_some_and(|duration| start.elapsed() >= duration) {
                break;
            }
        }
        Ok(Report { elapsed: start.elapsed(), ..report })
    }

    /// The finding with a smaller case, if there is one. Every case that is kept was seen to fail.
    fn shrunk(&self, finding: Finding) -> Finding {
        if finding.origin.is_none() || finding.failure.stuck {
            return finding;
        }
        let hangs = finding.symptom() == Symptom::Hang;
        // Hangs are sought with less patience, and then tried with all of it.
        let patience = self.limits.patience / if hangs { 10 } else { 1 };
        let alike = |trial: Trial| match trial {
            Err(Stop::Failed(new)) if new.symptom == finding.symptom() && new.cause == finding.cause() => {
                Some(new)
            }
            _ => None,
        };
        let (start, mut chain, mut stuck) = (Instant::now(), vec![finding.clone()], false);
        let is_cancelled = || self.limits.cancellation.is_cancelled();
        shrink::shrink(finding.case.clone(), &self.scope, &mut |candidate| {
            if stuck || is_cancelled() || start.elapsed() >= SHRINKING + SHRINKING_STARTS * self.start_up {
                return None;
            }
            let trial = self.judge(candidate, patience);
            stuck = matches!(trial, Err(Stop::Failed(Failure { stuck: true, .. })));
            let smaller =
                alike(trial).map(|failure| Finding { case: candidate.clone(), failure, ..finding.clone() });
            Some(smaller.map(|smaller| chain.push(smaller)).is_some())
        });
        let mut place = chain.len() - 1;
        if stuck || is_cancelled() {
            let mut last = chain.swap_remove(if hangs { 0 } else { place });
            last.failure.stuck = stuck;
            return last;
        }
        loop {
            match alike(self.judge(&chain[place].case, self.limits.patience)) {
                Some(failure) => return Finding { failure, ..chain.swap_remove(place) },
                None if hangs && place > 0 => place /= 2,
                None => return Finding { repeatable: false, ..chain.swap_remove(place) },
            }
        }
    }
}

impl std::fmt::Debug for Campaign {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Campaign")
            .field("scope", &self.scope)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}
