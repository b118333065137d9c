//! Reports as JSON, which reads back, so that those of shards can be merged.

use std::time::Duration;

use serde_json::{Value, json};

use super::counts::{Report, Tally};
use super::finding::Finding;
use crate::campaign::outcome::Failure;
use crate::campaign::{Case, Symptom};
use crate::system::{Error, Result};

/// Larger counts are refused, so that their sums cannot overflow.
const MAX_COUNT: u64 = 1 << 48;

impl Report {
    /// The report as one JSON object, which `docs/testing.md` describes.
    pub fn to_json(&self) -> String {
        let total = self.total();
        let report = json!({
            "version": 1,
            "cases": total.cases(),
            "passed": total.passed,
            "failed": total.failed,
            "abandoned": total.abandoned,
            "declined": total.declined,
            "slow": self.slow,
            "seconds": self.elapsed.as_secs_f64(),
            "warnings": self.warnings(),
            "cut_short": self.cut_short,
            "min_judged": self.min_judged,
            "keep_all": self.keeps_all,
            "settings": Value::from_iter(self.settings.iter().map(|(name, tally)| (name.clone(), tally_value(tally)))),
            "reasons": Value::from_iter(self.reasons.clone()),
            "findings": Value::from_iter(self.findings.iter().map(finding_value)),
        });
        format!("{report:#}\n")
    }

    /// Reads what [`to_json`](Self::to_json) wrote.
    ///
    /// # Errors
    /// If `json` is no report of version 1.
    pub fn from_json(json: &[u8]) -> Result<Report> {
        let value: Value = serde_json::from_slice(json)
            .map_err(|error| Error::input(format!("expected a report in JSON: {error}")))?;
        if value["version"] != 1 {
            return Err(Error::input("expected a report with `\"version\": 1`"));
        }
        let elapsed = value["seconds"].as_f64().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let mut report = Report {
            slow: count(&value, "slow")?,
            elapsed: elapsed.ok_or_else(|| malformed("seconds"))?,
            keeps_all: value["keep_all"] == true,
            min_judged: value["min_judged"].as_f64().unwrap_or(0.0),
            cut_short: value["cut_short"].as_str().map(String::from),
            ..Report::default()
        };
        for (setting, tally) in value["settings"].as_object().ok_or_else(|| malformed("settings"))? {
            let tally = Tally {
                passed: count(tally, "passed")?,
                failed: count(tally, "failed")?,
                abandoned: count(tally, "abandoned")?,
                declined: count(tally, "declined")?,
            };
            report.settings.insert(setting.clone(), tally);
        }
        for reason in value["reasons"].as_object().ok_or_else(|| malformed("reasons"))?.keys() {
            report.reasons.insert(reason.clone(), count(&value["reasons"], reason)?);
        }
        for finding in value["findings"].as_array().ok_or_else(|| malformed("findings"))? {
            report.findings.push(read_finding(finding)?);
        }
        if count(&value, "cases")? != report.cases() || count(&value, "failed")? != report.failed() {
            return Err(Error::input("the counts of the report do not add up"));
        }
        Ok(report)
    }
}

fn tally_value(tally: &Tally) -> Value {
    json!({"passed": tally.passed, "failed": tally.failed, "abandoned": tally.abandoned, "declined": tally.declined})
}

fn finding_value(finding: &Finding) -> Value {
    json!({
        "symptom": finding.symptom().to_string(),
        "cause": finding.cause(),
        "detail": finding.detail(),
        "task": finding.case.task().to_string(),
        "text": finding.case.text(),
        "choices": finding.case.choices.to_string(),
        "file": finding.case.name,
        "seed": finding.origin.map(|origin| origin.0),
        "case": finding.index(),
        "solved_by_oracle": finding.is_confirmed(),
        "repeatable": finding.repeatable,
    })
}

fn read_finding(value: &Value) -> Result<Finding> {
    let text = |key: &str| value[key].as_str().ok_or_else(|| malformed(key));
    let symptom = Symptom::ALL.into_iter().find(|symptom| value["symptom"] == symptom.to_string());
    let failure = Failure {
        symptom: symptom.ok_or_else(|| malformed("symptom"))?,
        cause: text("cause")?.into(),
        detail: text("detail")?.into(),
        confirmed: value["solved_by_oracle"] == true,
        stuck: false,
    };
    let case = Case::read(text("text")?.as_bytes(), text("choices")?.parse()?)?;
    Ok(Finding {
        case: Case { name: value["file"].as_str().map(String::from), ..case },
        failure,
        origin: value["seed"].as_u64().zip(value["case"].as_u64()),
        repeatable: value["repeatable"] != false,
    })
}

fn count(object: &Value, key: &str) -> Result<u64> {
    object[key].as_u64().filter(|&count| count <= MAX_COUNT).ok_or_else(|| malformed(key))
}

fn malformed(key: &str) -> Error {
    Error::input(format!("`{key}` is missing from the report, or malformed"))
}
