//! Judging cases one by one, and shrinking those that fail.

use std::time::{Duration, Instant};

use super::case::Case;
use super::kinds::{DomainKind, OrderKind};
use super::outcome::{Limits, Stop, Symptom, Trial};
use super::report::Finding;
use super::rival::{self, Opponent};
use super::scope::Scope;
use super::{own, shrink};
use crate::system::collecting::Collect;
use crate::system::tuning::Tuning;
use crate::system::{Coefficient, Polynomial};

/// Shrinking gets this long, and the time to start a slow rival so many times.
const SHRINKING: Duration = Duration::from_secs(10);
const SHRINKING_STARTS: u32 = 60;
/// Our own tasks take several computations, each of which ends by itself.
const OWN_PATIENCE: u32 = 4;
/// A tiny case has at most so many terms, of this degree, whose coefficients are written with so many characters.
const TINY_TERMS: usize = 6;
const TINY_DEGREE: u64 = 4;
const TINY_DIGITS: usize = 5;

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

    /// The finding with a smaller case, if there is one. `None` if what exhausted a rival, or a route that is
    /// forced on our engine, may be mere size.
    pub fn shrunk(&mut self, finding: Finding) -> Option<Finding> {
        let stuck = self.stuck();
        let mut chain = self.smaller_failures(finding.clone());
        let may_repeat =
            self.stuck() == stuck && !finding.failure.stuck && !self.limits.cancellation.is_cancelled();
        let is_evidence = |each: &Finding, referee: &Referee| {
            let must_end = referee.opponent.is_none() && !forces_interpolation(&each.case);
            must_end || !each.failure.is_exhaustion() || is_tame(&each.case)
        };
        if finding.symptom() != Symptom::Hang {
            let last = chain.pop().filter(|last| is_evidence(last, self))?;
            let again = if may_repeat { self.repeated(&last) } else { Some(last.clone()) };
            return again.or(Some(Finding { repeatable: false, ..last }));
        }
        // The first case has had all the patience, and the others only a part.
        let mut place = if may_repeat { chain.len() - 1 } else { 0 };
        while place > 0 {
            if is_evidence(&chain[place], self)
                && let Some(again) = self.repeated(&chain[place])
            {
                return Some(again);
            }
            place /= 2;
        }
        is_evidence(&finding, self).then_some(finding)
    }

    /// `finding`, and then smaller and smaller cases that were seen to fail like it.
    fn smaller_failures(&mut self, finding: Finding) -> Vec<Finding> {
        let mut chain = vec![finding.clone()];
        if finding.failure.stuck {
            return chain;
        }
        let limits = self.limits;
        let patience = limits.patience / if finding.symptom() == Symptom::Hang { 10 } else { 1 };
        let start_up = self.opponent.as_ref().map_or(Duration::ZERO, Opponent::start_up);
        let end = Instant::now() + SHRINKING + SHRINKING_STARTS * start_up;
        let stuck = self.stuck();
        shrink::shrink(finding.case.clone(), self.scope, limits, &mut |candidate| {
            if self.stuck() > stuck || limits.cancellation.is_cancelled() || Instant::now() >= end {
                return None;
            }
            let smaller = alike(&finding, candidate, self.attempt(candidate, patience, false));
            Some(smaller.map(|smaller| chain.push(smaller)).is_some())
        });
        chain
    }

    /// The finding, if a new process with all the patience shows it again.
    fn repeated(&mut self, finding: &Finding) -> Option<Finding> {
        self.opponent.iter_mut().for_each(Opponent::restart);
        alike(finding, &finding.case, self.judge(&finding.case))
    }
}

/// `finding` for another case, if that has failed in the same way.
fn alike(finding: &Finding, case: &Case, trial: Trial) -> Option<Finding> {
    let Err(Stop::Failed(failure)) = trial else { return None };
    let is_alike = failure.symptom == finding.symptom() && failure.cause == finding.cause();
    is_alike.then(|| Finding { case: case.clone(), failure, ..finding.clone() })
}

/// Whether the case keeps exact fractions out of their race with interpolation, which is slow on its own where the
/// parameters reach high degrees.
fn forces_interpolation(case: &Case) -> bool {
    DomainKind::of(&case.system.ring) == DomainKind::Functions
        && !Tuning::seeded(case.choices.tuning).races_fractions
}

/// Whether every sound algorithm ends soon on a case that the oracle finds easy. Where coefficients swell, or an order
/// ignores the degree, one may take a million times as long as another on anything but a tiny case.
fn is_tame(case: &Case) -> bool {
    let ring = &case.system.ring;
    let is_modular = matches!(DomainKind::of(ring), DomainKind::Primes | DomainKind::LargePrimes);
    let is_graded =
        matches!(OrderKind::of(ring), OrderKind::Grevlex | OrderKind::Deglex | OrderKind::Weights);
    let other = case.other().map_or(Vec::new(), |other| other.polynomials);
    let terms = case.system.polynomials.iter().chain(&other).flat_map(Polynomial::terms).collect_vec();
    let is_small = |c: &Coefficient| {
        is_modular || ring.display(&Polynomial::constant(c.clone())).to_string().len() <= TINY_DIGITS
    };
    let is_tiny =
        terms.len() <= TINY_TERMS && terms.iter().all(|(c, m)| m.degree() <= TINY_DEGREE && is_small(c));
    is_modular && is_graded || is_tiny
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::campaign::outcome::Failure;

    #[test]
    fn our_own_silence_is_excused_only_where_interpolation_is_forced_on_a_sizeable_case() {
        let forcing = (1..).find(|&seed| !Tuning::seeded(seed).races_fractions).unwrap();
        let is_finding = |text: &str, tuning: u64| {
            let case = Case::new(text.parse().unwrap(), format!("tuning={tuning}").parse().unwrap());
            let failure = Failure {
                symptom: Symptom::Hang,
                cause: "no answer".into(),
                detail: String::new(),
                confirmed: false,
                stuck: true,
            };
            let finding = Finding { case, failure, origin: None, repeatable: true };
            let (scope, limits) = (Scope::basic(), Limits::new(Duration::from_secs(1)));
            Referee::new(None, &scope, &limits).shrunk(finding).is_some()
        };
        assert!(!is_finding("x\nGF(251)(a)\nx^85+a*x^84", forcing));
        assert!(is_finding("x\nGF(251)(a)\nx^85+a*x^84", 0));
        assert!(is_finding("x\nGF(251)(a)\nx^2+a*x", forcing));
        assert!(is_finding("x\n0\nx^85+x^84", forcing));
    }
}
