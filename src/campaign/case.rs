//! One test: a system, and its choices.

use super::choices::Choices;
use super::kinds::{AlgebraKind, DomainKind, Task};
use super::spelling;
use crate::system::collecting::Collect;
use crate::system::{Error, Options, Result, Ring, System};
use crate::tasks::Problem;

/// One test.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    pub(super) system: System,
    pub(super) choices: Choices,
    /// The text of a saved case, which is handed on as it is spelled.
    pub(super) verbatim: Option<String>,
    /// The file that it came from.
    pub(super) name: Option<String>,
}

impl Case {
    /// A case for [`Campaign::replay`](super::Campaign::replay).
    pub fn new(system: System, choices: Choices) -> Case {
        Case { system, choices, verbatim: None, name: None }
    }

    /// A saved case. A program that reads text gets this text, spelled as it is, but without its comments.
    ///
    /// # Errors
    /// If `text` is not a system, or the second operand in `choices` does not fit it.
    pub fn read(text: &[u8], choices: Choices) -> Result<Case> {
        let system = crate::text::read_system(text)?;
        let verbatim = str::from_utf8(text).ok().map(without_comments);
        let verbatim = verbatim.filter(|text| !text.starts_with('{') && text.parse().as_ref() == Ok(&system));
        let case = Case { system, choices, verbatim, name: None };
        if case.choices.other.is_some() {
            case.problem()?;
        }
        Ok(case)
    }

    /// The generators and their ring.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// What is asked.
    pub fn task(&self) -> Task {
        self.choices.task
    }

    /// The second operand, if the task has one: an ideal or submodule, the polynomials to reduce or lift, or the
    /// variables to eliminate.
    pub fn other(&self) -> Option<System> {
        self.operand().ok()?
    }

    /// The ring in which the answer's polynomials lie: see [`Problem::answer_ring`].
    pub fn answer_ring(&self) -> Ring {
        self.problem().map_or_else(|_| self.system.ring.clone(), |problem| problem.answer_ring())
    }

    /// Whether only the reduced basis will do.
    pub fn is_reduced(&self) -> bool {
        self.choices.reduced
    }

    /// The task and its options.
    pub fn choices(&self) -> &Choices {
        &self.choices
    }

    /// The options with which our own engines get the case, their forced thresholds included.
    pub fn options(&self) -> Options {
        self.choices.options(Options::new())
    }

    /// The degree up to which the basis is wanted. Other implementations get one for free algebras only.
    pub fn max_degree(&self) -> Option<u64> {
        self.choices.max_degree
    }

    /// The system as a file. With [`Scope::basic`](super::Scope::basic) this is msolve's format.
    pub fn text(&self) -> String {
        match (&self.verbatim, self.choices.spelling) {
            (Some(text), _) => text.clone(),
            (None, Some(spelling)) => spelling::write(&self.system, spelling),
            (None, None) => self.system.to_string(),
        }
    }

    /// A number that depends on all of the case, and on nothing else: the FNV-1a hash of its text and choices.
    pub fn digest(&self) -> u64 {
        let text = self.text() + &self.choices.to_string();
        text.bytes()
            .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
    }

    fn operand(&self) -> Result<Option<System>> {
        let Some(text) = &self.choices.other else { return Ok(None) };
        let ring = &self.system.ring;
        let ring = if text.trim_start().starts_with('[') { ring.clone() } else { ring.scalars() };
        Ok(Some(System { polynomials: ring.parse_list(text)?, ring }))
    }

    /// The same case with this second operand.
    pub(super) fn with_other(mut self, other: &System) -> Case {
        let list = other.polynomials.iter().map(|f| other.ring.display(f).to_string()).collect_vec();
        self.choices.other = Some(list.join(","));
        self
    }

    /// What a task other than a basis asks.
    pub(super) fn problem(&self) -> Result<Problem> {
        let task = self.choices.task;
        let question = task
            .question()
            .ok_or_else(|| Error::input(format!("the task {task} takes no second operand")))?;
        let problem = Problem::new(question, &self.system, self.operand()?.as_ref())?;
        if self.choices.reduced && question.has_reduced_basis() { problem.reduced() } else { Ok(problem) }
    }

    /// The task, the algebra and the coefficients, as words.
    pub(super) fn setting(&self) -> String {
        let ring = &self.system.ring;
        format!("{} {} {}", self.choices.task, AlgebraKind::of(ring), DomainKind::of(ring))
    }
}

/// Other programs take a comment, or a blank line in its place, for the variables or a generator.
fn without_comments(text: &str) -> String {
    let mut kept = String::new();
    for line in text.trim_start_matches('\u{feff}').split_inclusive('\n') {
        let code = line.split_once('#').map(|parts| parts.0.trim_end());
        if !code.unwrap_or(line).trim().is_empty() {
            kept += &code.map_or_else(|| line.into(), |code| format!("{code}\n"));
        }
    }
    kept
}
