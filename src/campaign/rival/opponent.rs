//! Getting an answer from a rival, without taking slowness for a hang.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::campaign::outcome::{Limits, Trial};
use crate::campaign::program::Driver;
use crate::campaign::{Answer, Case, Implementation, Program};
use crate::system::{Invariant, Result};

/// A case that gets no answer in time is given this many times the patience before it counts as a hang.
const RETRY: u32 = 10;

#[derive(Clone)]
pub(in crate::campaign) enum Rival {
    Linked(Arc<dyn Implementation>),
    Program(Program),
}

enum Channel {
    Linked(Arc<dyn Implementation>),
    Program(Box<Driver>),
}

/// A rival during one campaign.
pub(in crate::campaign) struct Opponent {
    channel: Channel,
    /// Whether a program that runs out of time gets a second, longer, try.
    pub retries: bool,
    /// What its signature bases are held to, if not to all that applies.
    pub invariants: Option<Vec<Invariant>>,
    /// The answers that came late.
    pub slow: u64,
    /// The calls that never returned, whose threads run on.
    pub stuck: u64,
}

impl Opponent {
    /// Fails if a named program is missing.
    pub fn new(rival: &Rival, limits: &Limits) -> Result<Opponent> {
        let channel = match rival {
            Rival::Linked(implementation) => Channel::Linked(implementation.clone()),
            Rival::Program(program) => Channel::Program(Box::new(Driver::start(program, limits)?)),
        };
        Ok(Opponent { channel, retries: true, invariants: None, slow: 0, stuck: 0 })
    }

    /// Whether a computation of the rival's can be ended.
    pub fn is_program(&self) -> bool {
        matches!(self.channel, Channel::Program(_))
    }

    /// The time that a trivial case takes from a cold start.
    pub fn start_up(&self) -> Duration {
        match &self.channel {
            Channel::Linked(_) => Duration::ZERO,
            Channel::Program(driver) => driver.start_up(),
        }
    }

    /// Whether an earlier case may be to blame for a failure of the next, through no choice of the rival's.
    pub fn is_reused(&self) -> bool {
        matches!(&self.channel, Channel::Program(driver) if driver.is_reused())
    }

    /// Makes a program forget the cases so far, as it will have when a finding is replayed.
    pub fn restart(&mut self) {
        if let Channel::Program(driver) = &mut self.channel {
            driver.restart();
        }
    }

    /// With `insists` unset a program gets one try only.
    pub(super) fn ask(&mut self, case: &Case, limits: &Limits, insists: bool) -> Trial<Answer> {
        let (answer, is_late) = match &mut self.channel {
            Channel::Linked(implementation) => {
                let implementation = implementation.clone();
                let case = case.clone();
                // A thread cannot be ended, so the first call is given the time of a second.
                let start = Instant::now();
                let answer = limits.guarded(RETRY, move || Ok(implementation.answer(&case)));
                (answer, start.elapsed() > limits.patience)
            }
            Channel::Program(driver) => match driver.answer(case, limits) {
                Err(stop) if stop.is_hang() && insists && self.retries => {
                    let patient = limits.with_patience(limits.patience.saturating_mul(RETRY));
                    (driver.answer(case, &patient), true)
                }
                answer => (answer, false),
            },
        };
        self.slow += u64::from(is_late && answer.is_ok());
        self.stuck += u64::from(answer.as_ref().is_err_and(|stop| stop.is_stuck()));
        answer
    }
}
