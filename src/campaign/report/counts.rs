//! The counts of a campaign.

use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use super::finding::Finding;

/// A campaign that judges less than this share of its cases says so.
const WARNING_SHARE: f64 = 0.5;

/// How some cases ended.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::campaign) struct Tally {
    pub passed: u64,
    pub failed: u64,
    pub abandoned: u64,
    pub declined: u64,
}

impl Tally {
    pub fn cases(&self) -> u64 {
        self.passed + self.failed + self.abandoned + self.declined
    }

    pub fn add(&mut self, other: &Tally) {
        self.passed += other.passed;
        self.failed += other.failed;
        self.abandoned += other.abandoned;
        self.declined += other.declined;
    }
}

/// The counts and findings of a campaign. Each case is passed, failed, abandoned or declined.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Report {
    /// By task, algebra and coefficients.
    pub(in crate::campaign) settings: BTreeMap<String, Tally>,
    /// The declined cases, by reason.
    pub(in crate::campaign) reasons: BTreeMap<String, u64>,
    pub(in crate::campaign) slow: u64,
    pub(in crate::campaign) findings: Vec<Finding>,
    pub(in crate::campaign) elapsed: Duration,
    /// Whether findings that look alike are all kept.
    pub(in crate::campaign) keeps_all: bool,
    /// The share of the cases that must be judged.
    pub(in crate::campaign) min_judged: f64,
    /// Why the campaign ended before its last case, if a finding was not the reason.
    pub(in crate::campaign) cut_short: Option<String>,
}

impl Report {
    pub(super) fn total(&self) -> Tally {
        let mut total = Tally::default();
        self.settings.values().for_each(|tally| total.add(tally));
        total
    }

    /// The cases that were run.
    pub fn cases(&self) -> u64 {
        self.total().cases()
    }

    /// The cases that were answered rightly.
    pub fn passed(&self) -> u64 {
        self.total().passed
    }

    /// The cases that failed, duplicates included.
    pub fn failed(&self) -> u64 {
        self.total().failed
    }

    /// The cases that were too large to judge.
    pub fn abandoned(&self) -> u64 {
        self.total().abandoned
    }

    /// The cases that the implementation does not take.
    pub fn declined(&self) -> u64 {
        self.total().declined
    }

    /// The cases that took the implementation long, without being taken for hangs. Each is among the other counts too:
    /// judged if it was answered at last, and otherwise abandoned.
    pub fn slow(&self) -> u64 {
        self.slow
    }

    /// The distinct failures, or all of them after [`Campaign::keep_all`](crate::campaign::Campaign::keep_all).
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    fn judges_less_than(&self, share: f64) -> bool {
        ((self.passed() + self.failed()) as f64) < share * self.cases() as f64
    }

    /// Whether any case was judged, and at least the share that [`min_judged`](Self::min_judged) demands.
    pub fn is_conclusive(&self) -> bool {
        self.passed() + self.failed() > 0 && !self.judges_less_than(self.min_judged)
    }

    /// Demands that this share of the cases, from 0 to 1, was neither declined nor abandoned.
    pub fn min_judged(self, share: f64) -> Report {
        Report { min_judged: share, ..self }
    }

    /// Why the campaign shows less than its number of cases suggests, if it does.
    pub fn warnings(&self) -> Vec<String> {
        let Tally { passed, failed, abandoned, declined } = self.total();
        let mut warnings = Vec::from_iter(self.cut_short.clone());
        if self.judges_less_than(self.min_judged.max(WARNING_SHARE)) {
            let commonest = self.reasons.iter().max_by_key(|reason| reason.1);
            let reason = commonest.map_or_else(String::new, |reason| format!(" (most often: {})", reason.0));
            warnings.push(format!(
                "only {} of {} cases were judged: {abandoned} were abandoned as too large, and {declined} declined{reason}",
                passed + failed,
                self.cases()
            ));
        }
        warnings
    }

    /// Adds the report of another shard. Findings that look alike count as one, and the times add up.
    pub fn merge(mut self, other: Report) -> Report {
        for (setting, tally) in other.settings {
            self.settings.entry(setting).or_default().add(&tally);
        }
        for (reason, count) in other.reasons {
            *self.reasons.entry(reason).or_default() += count;
        }
        self.slow += other.slow;
        self.elapsed = self.elapsed.saturating_add(other.elapsed);
        self.keeps_all |= other.keeps_all;
        self.min_judged = self.min_judged.max(other.min_judged);
        self.cut_short = self.cut_short.or(other.cut_short);
        for finding in other.findings {
            if self.is_new(&finding) {
                self.findings.push(finding);
            }
        }
        self
    }

    pub(in crate::campaign) fn is_new(&self, finding: &Finding) -> bool {
        self.keeps_all || self.findings.iter().all(|known| known.key() != finding.key())
    }

    /// A line for each task, algebra and domain with its passes, and one for each reason to decline.
    pub fn breakdown(&self) -> impl fmt::Display + '_ {
        fmt::from_fn(|f| {
            for (setting, tally) in &self.settings {
                writeln!(f, "{setting}: {} of {} passed", tally.passed, tally.cases())?;
            }
            self.reasons.iter().try_for_each(|(reason, count)| writeln!(f, "{count} declined: {reason}"))
        })
    }

    /// Ends a test. Warnings go to standard error.
    ///
    /// # Panics
    /// If a case failed, or the campaign [is not conclusive](Self::is_conclusive).
    #[track_caller]
    pub fn assert_passed(&self) {
        let findings: String = self.findings.iter().map(Finding::to_string).collect();
        let warnings: String =
            self.warnings().iter().map(|warning| format!("warning: {warning}\n")).collect();
        assert!(self.failed() == 0 && self.is_conclusive(), "{findings}{warnings}{self}");
        // A test harness hides what `eprint!` writes in a test that passes.
        let _ = std::io::Write::write_all(&mut std::io::stderr(), warnings.as_bytes());
    }
}

/// The counts, in one line.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tally { passed, failed, abandoned, declined } = self.total();
        let seconds = self.elapsed.as_secs_f64();
        let rate = self.cases() as f64 / seconds.max(1e-3);
        write!(
            f,
            "{} cases in {seconds:.1} s ({rate:.*} a second): ",
            self.cases(),
            usize::from(rate < 10.0)
        )?;
        let kept = if self.keeps_all { "kept" } else { "distinct" };
        write!(f, "{passed} passed, {failed} failed ({} {kept}), ", self.findings.len())?;
        write!(f, "{abandoned} abandoned as too large, {declined} declined")?;
        if self.slow > 0 { write!(f, "; {} slow", self.slow) } else { Ok(()) }
    }
}
