//! What a campaign found.

use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use super::outcome::Failure;
use super::{Case, Symptom};

/// A failure, with the smallest case found that shows it.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(super) case: Case,
    pub(super) failure: Failure,
    /// The seed and the number of the case before shrinking; `None` for a replay.
    pub(super) origin: Option<(u64, u64)>,
    /// Whether the case failed again when it was repeated.
    pub(super) repeatable: bool,
}

impl Finding {
    /// The shrunk case.
    pub fn case(&self) -> &Case {
        &self.case
    }

    /// How the implementation failed.
    pub fn symptom(&self) -> Symptom {
        self.failure.symptom
    }

    /// What failed, in a few words.
    pub fn cause(&self) -> &str {
        &self.failure.cause
    }

    /// Whether the oracle solved the case and bears the failure out.
    pub fn is_confirmed(&self) -> bool {
        self.failure.confirmed
    }

    /// The number, from 0, of the case that failed first; `None` for a replay.
    pub fn index(&self) -> Option<u64> {
        self.origin.map(|origin| origin.1)
    }

    /// Findings with one key are taken to be one fault.
    pub(super) fn key(&self) -> String {
        let system = &self.case.system;
        let traits = [
            system.polynomials.iter().any(|f| f.is_zero()),
            system.polynomials.iter().any(|f| f.degree() > Some(30)),
            system.ring.variables.len() > 6,
        ];
        format!("{} {traits:?}", self.failure.key(&self.case))
    }
}

impl Failure {
    pub(super) fn key(&self, case: &Case) -> String {
        format!("{} {} {} {:?}", self.symptom, self.cause, case.setting(), case.choices.spelling)
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.symptom(), self.cause())?;
        if let Some((seed, index)) = self.origin {
            write!(f, " (seed {seed}, case {index})")?;
        }
        writeln!(f)?;
        self.case.text().lines().try_for_each(|line| writeln!(f, "  | {line}"))?;
        let choices = self.case.choices.to_string();
        let notes = [
            (!choices.is_empty()).then(|| format!("choices: {choices}")),
            Some(self.failure.detail.clone()),
            self.is_confirmed().then(|| "confirmed by the oracle".into()),
            (!self.repeatable).then(|| "it did not fail again when repeated".into()),
        ];
        notes.iter().flatten().flat_map(|note| note.lines()).try_for_each(|line| writeln!(f, "  {line}"))
    }
}

/// The counts and findings of a campaign. Each case is passed, failed, abandoned or declined.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Report {
    pub(super) passed: u64,
    pub(super) failed: u64,
    pub(super) abandoned: u64,
    /// By reason.
    pub(super) declined: BTreeMap<String, u64>,
    /// The passes and all cases of each setting.
    pub(super) settings: BTreeMap<String, (u64, u64)>,
    pub(super) findings: Vec<Finding>,
    pub(super) elapsed: Duration,
}

impl Report {
    /// The cases that were run.
    pub fn cases(&self) -> u64 {
        self.passed + self.failed + self.abandoned + self.declined()
    }

    /// The cases that were answered rightly.
    pub fn passed(&self) -> u64 {
        self.passed
    }

    /// The cases that failed, duplicates included.
    pub fn failed(&self) -> u64 {
        self.failed
    }

    /// The cases that were too large to judge.
    pub fn abandoned(&self) -> u64 {
        self.abandoned
    }

    /// The cases that the implementation does not take.
    pub fn declined(&self) -> u64 {
        self.declined.values().sum()
    }

    /// The distinct failures.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// A line for each task, algebra and domain with its passes, and one for each reason to decline.
    pub fn breakdown(&self) -> impl fmt::Display + '_ {
        fmt::from_fn(|f| {
            for (setting, (passed, cases)) in &self.settings {
                writeln!(f, "{setting}: {passed} of {cases} passed")?;
            }
            self.declined.iter().try_for_each(|(reason, count)| writeln!(f, "{count} declined: {reason}"))
        })
    }

    /// Ends a test.
    ///
    /// # Panics
    /// If a case failed, or none passed.
    #[track_caller]
    pub fn assert_passed(&self) {
        let findings: String = self.findings.iter().map(Finding::to_string).collect();
        assert!(self.failed == 0 && self.passed > 0, "{findings}{self}");
    }
}

/// The counts, in one line.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (cases, seconds) = (self.cases(), self.elapsed.as_secs_f64());
        let rate = cases as f64 / seconds.max(1e-3);
        write!(f, "{cases} cases in {seconds:.1} s ({rate:.*} a second): ", usize::from(rate < 10.0))?;
        write!(f, "{} passed, {} failed ({} distinct), ", self.passed, self.failed, self.findings.len())?;
        write!(f, "{} abandoned as too large, {} declined", self.abandoned, self.declined())
    }
}
