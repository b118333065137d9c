//! The loop of a campaign: draw, judge, shrink, and keep what is new.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::answer::Implementation;
use super::case::Case;
use super::draw::{Generator, completed, entropy};
use super::kinds::Task;
use super::outcome::{Limits, Stop};
use super::program::Program;
use super::referee::Referee;
use super::report::{Finding, Report, Tally};
use super::rival::{Opponent, Rival};
use super::saved::Wanted;
use super::scope::Scope;
use crate::system::collecting::Collect;
use crate::system::{Cancellation, Error, Invariant, Result};

/// So many failures that look alike are shrunk, to see whether they are alike.
const SHRUNK_PER_KEY: u32 = 3;
/// A campaign ends when so many calls have never returned, since their threads may hold processors and memory.
const MAX_STUCK: u64 = 32;

/// A case that waits for its verdict.
struct Entry {
    case: Case,
    /// The seed and the number of a case that was drawn.
    origin: Option<(u64, u64)>,
    /// Why the implementation cannot be given it.
    refusal: Option<String>,
}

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
    keep_all: bool,
    reduced: bool,
    invariants: Option<Vec<Invariant>>,
    min_judged: f64,
    limits: Limits,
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
            keep_all: false,
            reduced: false,
            invariants: None,
            min_judged: 0.0,
            limits: Limits::new(Duration::from_secs(5)),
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

    /// Goes on after the first finding, and keeps every failure, alike or not. Of those that look alike, the first
    /// three are shrunk.
    pub fn keep_all(self, keep_all: bool) -> Campaign {
        Campaign { keep_all, ..self }
    }

    /// Demands the reduced basis wherever the answer is an ideal or a submodule, other than the syzygies.
    pub fn reduced(self, reduced: bool) -> Campaign {
        Campaign { reduced, ..self }
    }

    /// Holds another implementation's signature bases to these invariants only.
    pub fn invariants(self, invariants: impl IntoIterator<Item = Invariant>) -> Campaign {
        Campaign { invariants: Some(invariants.into_iter().collect_vec()), ..self }
    }

    /// Demands that this share of the cases, from 0 to 1, is neither declined nor abandoned: see
    /// [`Report::is_conclusive`].
    pub fn min_judged(self, share: f64) -> Campaign {
        Campaign { min_judged: share, ..self }
    }

    /// Ends another program when it and its children hold this many bytes, which counts as a crash. Linux only.
    pub fn child_memory(mut self, bytes: u64) -> Campaign {
        self.limits.memory = Some(bytes);
        self
    }

    /// The time for one answer. Another implementation then gets ten times as long, and is slow if it answers and
    /// hangs if not. The default is 5 seconds.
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
        let (shard, shards) = self.checked_shard()?;
        let mut referee = self.referee(&self.scope)?;
        let generator = Generator::new(&self.scope, self.rival.is_none())?;
        let end =
            self.cases.unwrap_or(if self.duration.is_some() { u64::MAX } else { Campaign::DEFAULT_CASES });
        let indices = std::iter::successors(Some(shard), |index| index.checked_add(shards));
        let mut entries = indices.take_while(|&index| index < end).map(|index| Entry {
            case: generator.case(&entropy(self.seed, index)),
            origin: Some((self.seed, index)),
            refusal: None,
        });
        self.judge_all(&mut referee, &mut entries, &mut observer)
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
        let case = completed(case)?;
        let mut referee = self.referee(&Scope::of(&case.system.ring, case.task()))?;
        let entry = Entry { case, origin: None, refusal: None };
        self.judge_all(&mut referee, &mut [entry].into_iter(), &mut |_| {})
    }

    /// The cases in a file, or in the `.ms` files of a folder and its folders, whose rings are in the scope.
    ///
    /// A saved finding is one case, with the
    /// choices in the note beside it. A member of the [`suite`](super::suite()) gives its questions whose tasks are
    /// in the scope, and any other system is asked each of those tasks, or in [`Scope::full`] for its basis.
    ///
    /// # Errors
    /// If a file cannot be read, or is no system.
    pub fn saved(&self, path: &Path) -> Result<Vec<Case>> {
        let mut cases = Wanted { tasks: self.scope.single_tasks(), own: self.rival.is_none() }.cases(path)?;
        cases.retain(|case| self.scope.holds(&case.system.ring));
        Ok(cases)
    }

    /// Runs those of `cases` that belong to this shard as they are, without shrinking, and keeps all failures.
    /// A case beyond the implementation counts as declined.
    ///
    /// # Errors
    /// If a program cannot be started.
    pub fn replay_all(&self, cases: &[Case]) -> Result<Report> {
        let (shard, shards) = self.checked_shard()?;
        let mut entries = Vec::new();
        for case in cases.iter().skip(shard as usize).step_by(shards as usize) {
            let case = completed(case)?;
            let refusal = self.require(&Scope::of(&case.system.ring, case.task())).err();
            entries.push(Entry { case, origin: None, refusal: refusal.map(|error| error.to_string()) });
        }
        let mut referee = self.referee(&Scope::basic().tasks(self.scope.single_tasks()))?;
        self.clone().keep_all(true).judge_all(&mut referee, &mut entries.into_iter(), &mut |_| {})
    }

    fn checked_shard(&self) -> Result<(u64, u64)> {
        let (shard, shards) = self.shard;
        Ok((
            shard.checked_rem(shards).ok_or_else(|| Error::input("a campaign has at least one shard"))?,
            shards,
        ))
    }

    /// Fails unless the implementation takes all of `scope`.
    fn require(&self, scope: &Scope) -> Result<()> {
        let own_task = scope.single_tasks().into_iter().find(|task| !Task::FOREIGN.contains(task));
        match (&self.rival, own_task) {
            (None, _) if !scope.spellings.is_empty() => {
                Err(Error::unsupported("spellings are for other programs"))
            }
            (Some(_), Some(task)) => {
                Err(Error::unsupported(format!("the task {task} is for our own engines")))
            }
            (Some(Rival::Program(program)), None) => program.require(scope),
            (None | Some(Rival::Linked(_)), _) => Ok(()),
        }
    }

    /// The referee, once the rival is known to be there and to take `scope`.
    fn referee(&self, scope: &Scope) -> Result<Referee<'_>> {
        self.require(scope)?;
        let mut opponent = self.rival.as_ref().map(|rival| Opponent::new(rival, &self.limits)).transpose()?;
        if let Some(opponent) = &mut opponent {
            opponent.invariants.clone_from(&self.invariants);
        }
        Ok(Referee::new(opponent, &self.scope, &self.limits))
    }

    fn judge_all(
        &self,
        referee: &mut Referee,
        entries: &mut dyn Iterator<Item = Entry>,
        observer: &mut dyn FnMut(&Finding),
    ) -> Result<Report> {
        let start = Instant::now();
        let mut report =
            Report { keeps_all: self.keep_all, min_judged: self.min_judged, ..Report::default() };
        let mut seen = FxHashMap::default();
        for Entry { mut case, origin, refusal } in entries {
            case.choices.reduced |= self.reduced && self.rival.is_some();
            let slow_before = referee.slow();
            let trial = refusal.map_or_else(|| referee.judge(&case), |reason| Err(Stop::Declined(reason)));
            if self.limits.cancellation.is_cancelled() {
                report.cut_short = Some("the campaign was interrupted".into());
                break;
            }
            report.slow += referee.slow() - slow_before;
            let tally: &mut Tally = report.settings.entry(case.setting()).or_default();
            match trial {
                Ok(()) => tally.passed += 1,
                Err(Stop::Abandoned) => tally.abandoned += 1,
                Err(Stop::Declined(reason)) => {
                    tally.declined += 1;
                    *report.reasons.entry(reason).or_default() += 1;
                }
                Err(Stop::Fatal(error)) => return Err(error),
                Err(Stop::Failed(failure)) => {
                    let alike = seen.entry(failure.key(&case)).or_insert(0);
                    let shrinks = origin.is_some() && *alike < SHRUNK_PER_KEY;
                    let finding = Finding { case, failure, origin, repeatable: true };
                    if let Some(finding) = if shrinks { referee.shrunk(finding) } else { Some(finding) } {
                        tally.failed += 1;
                        *alike += 1;
                        if (shrinks || self.keep_all || origin.is_none()) && report.is_new(&finding) {
                            observer(&finding);
                            report.findings.push(finding);
                        }
                    } else {
                        tally.abandoned += 1;
                        report.slow += 1;
                    }
                }
            }
            if !report.findings.is_empty() && !self.keep_going && !self.keep_all {
                break;
            } else if referee.stuck() >= MAX_STUCK {
                report.cut_short =
                    Some(format!("the campaign ended early: {MAX_STUCK} calls have never returned"));
                break;
            } else if self.duration.is_some_and(|duration| start.elapsed() >= duration) {
                break;
            }
        }
        Ok(Report { elapsed: start.elapsed(), ..report })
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
