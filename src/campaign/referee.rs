//! Judging cases one by one, and shrinking those that fail.

use std::time::{Duration, Instant};

use super::case::Case;
use super::outcome::{Limits, Stop, Symptom, Trial};
use super::report::Finding;
use super::rival::{self, Opponent};
use super::scope::Scope;
use super::{own, shrink};

/// Shrinking gets this long, and the time to start a slow rival so many times.
const SHRINKING: Duration = Duration::from_secs(10);
const SHRINKING_STARTS: u32 = 60;
/// Our own tasks take several computations, each of which ends by itself.
const OWN_PATIENCE: u32 = 4;

pub(super) struct Referee<'a> {
    /// `None` for our own engines.
    opponent: Option<Opponent>,
    scope: &'a Scope,
    limits: &'a Limits,
    /// The computations of our own that never ended.
    stuck: u64,
}

impl<'a> Referee<'a> {
    pub fn new(opponent: Option<Opponent>, scope: &'a Scope, limits: &'a Limits) -> Referee<'a> {
        Referee { opponent, scope, limits, stuck: 0 }
    }

    /// The answers so far that came late.
    pub fn slow(&self) -> u64 {
        self.opponent.as_ref().map_or(0, |opponent| opponent.slow)
    }

    /// The threads that have been left running.
    pub fn stuck(&self) -> u64 {
        self.opponent.as_ref().map_or(self.stuck, |opponent| opponent.stuck)
    }

    pub fn judge(&mut self, case: &Case) -> Trial {
        self.attempt(case, self.limits.patience, true)
    }

    fn attempt(&mut self, case: &Case, patience: Duration, retries: bool) -> Trial {
        let limits = self.limits.fitted(case, patience);
        if let Some(opponent) = &mut self.opponent {
            opponent.retries = retries;
            let is_reused = opponent.is_reused();
            return match rival::judge(opponent, case, &limits) {
                // A fault may have damaged the process long before it shows. A hang has had its new process.
                Err(Stop::Failed(failure)) if is_reused && failure.symptom != Symptom::Hang => {
                    opponent.restart();
                    rival::judge(opponent, case, &limits)
                }
                trial => trial,
            };
        }
        let case = case.clone();
        let trial = limits.clone().guarded(OWN_PATIENCE, move || own::judge(&case, &limits));
        self.stuck += u64::from(trial.as_ref().is_err_and(Stop::is_stuck));
        trial
    }

    /// The finding with a smaller case, if there is one. Every case that is kept was seen to fail.
    pub fn shrunk(&mut self, finding: Finding) -> Finding {
        if finding.failure.stuck {
            return finding;
        }
        let limits = self.limits;
        let hangs = finding.symptom() == Symptom::Hang;
        // Hangs are sought with less patience, and then tried with all of it.
        let patience = limits.patience / if hangs { 10 } else { 1 };
        let alike = |trial: Trial| match trial {
            Err(Stop::Failed(new)) if new.symptom == finding.symptom() && new.cause == finding.cause() => {
                Some(new)
            }
            _ => None,
        };
        let start_up = self.opponent.as_ref().map_or(Duration::ZERO, Opponent::start_up);
        let end = Instant::now() + SHRINKING + SHRINKING_STARTS * start_up;
        let stuck_before = self.stuck();
        let must_stop =
            |referee: &Referee| referee.stuck() > stuck_before || limits.cancellation.is_cancelled();
        let mut chain = vec![finding.clone()];
        shrink::shrink(finding.case.clone(), self.scope, limits, &mut |candidate| {
            if must_stop(self) || Instant::now() >= end {
                return None;
            }
            let Some(failure) = alike(self.attempt(candidate, patience, false)) else { return Some(false) };
            chain.push(Finding { case: candidate.clone(), failure, ..finding.clone() });
            Some(true)
        });
        let mut place = chain.len() - 1;
        loop {
            // The first case of a hang has had all the patience already.
            if hangs && (place == 0 || must_stop(self)) {
                return chain.swap_remove(0);
            } else if must_stop(self) {
                return chain.swap_remove(place);
            }
            self.opponent.iter_mut().for_each(Opponent::restart);
            match alike(self.judge(&chain[place].case)) {
                Some(failure) => return Finding { failure, ..chain.swap_remove(place) },
                None if hangs => place /= 2,
                None => return Finding { repeatable: false, ..chain.swap_remove(place) },
            }
        }
    }
}
