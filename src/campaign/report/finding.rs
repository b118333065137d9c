//! One failure, as it is shown.

use std::fmt;

use crate::campaign::outcome::Failure;
use crate::campaign::{Case, Symptom};

/// A failure, with the smallest case found that shows it.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(in crate::campaign) case: Case,
    pub(in crate::campaign) failure: Failure,
    /// The seed and the number of the case before shrinking; `None` for a replay.
    pub(in crate::campaign) origin: Option<(u64, u64)>,
    /// Whether the case failed again when it was repeated.
    pub(in crate::campaign) repeatable: bool,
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

    /// The witness, or the program's last words.
    pub fn detail(&self) -> &str {
        &self.failure.detail
    }

    /// Whether the oracle solved the case: it then contradicts a wrong answer, and shows that what caused a crash
    /// was a small and valid input. A hang is never confirmed.
    pub fn is_confirmed(&self) -> bool {
        self.failure.confirmed
    }

    /// The number, from 0, of the case that failed first; `None` for a replay.
    pub fn index(&self) -> Option<u64> {
        self.origin.map(|origin| origin.1)
    }

    /// Findings with one key are taken to be one fault.
    pub(in crate::campaign) fn key(&self) -> String {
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
    pub(in crate::campaign) fn key(&self, case: &Case) -> String {
        format!("{} {} {} {:?}", self.symptom, self.cause, case.setting(), case.choices.spelling)
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.symptom(), self.cause())?;
        if let Some((seed, index)) = self.origin {
            write!(f, " (seed {seed}, case {index})")?;
        } else if let Some(name) = &self.case.name {
            write!(f, " ({})", name.replace(char::is_control, "?"))?;
        }
        writeln!(f)?;
        self.case.text().lines().try_for_each(|line| writeln!(f, "  | {line}"))?;
        let choices = self.case.choices.to_string();
        let notes = [
            (!choices.is_empty()).then(|| format!("choices: {choices}")),
            Some(self.failure.detail.clone()),
            (self.is_confirmed() && self.symptom() == Symptom::WrongAnswer)
                .then(|| "confirmed by the oracle".into()),
            (!self.repeatable).then(|| "it did not fail again when repeated".into()),
        ];
        notes.iter().flatten().flat_map(|note| note.lines()).try_for_each(|line| writeln!(f, "  {line}"))
    }
}
