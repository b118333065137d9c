//! What the scripts for interpreters share.
//!
//! Variables are renamed `v1`, `v2`, …, so that no name in a case can mean something else in a script. A script
//! prints each element on a line after `basis: `, or the lines of a Hilbert series, and then `done`.

use crate::campaign::outcome::{Stop, Trial};
use crate::campaign::protocol::{excerpt, last_lines};
use crate::campaign::{Answer, Case, Task};
use crate::system::collecting::Collect;
use crate::system::{Domain, ModuleOrder, Order, Ring, System};
use crate::text::peers::numbered;

/// A case in the words of a script.
pub(super) struct Parts<'a> {
    pub case: &'a Case,
    pub task: Task,
    /// The renamed ring.
    pub ring: Ring,
    /// These three are lists with commas.
    pub variables: String,
    pub generators: String,
    pub other: String,
}

impl Parts<'_> {
    pub fn of(case: &Case) -> Parts<'_> {
        let task = case.task();
        let mut ring = numbered(&case.system.ring);
        // A series counts by the degree, and an elimination is wanted in grevlex, whatever the case's order.
        if matches!(task, Task::Hilbert | Task::Eliminate) {
            ring.order = Order::Grevlex;
            ring.module = ring.module.map(|(_, rank)| (ModuleOrder::Top, rank));
        }
        let listed = |system: &System| {
            let ring = numbered(&system.ring);
            let list = system.polynomials.iter().map(|f| ring.display(f).to_string()).collect_vec();
            if list.is_empty() { "0".into() } else { list.join(",") }
        };
        let other = case.other().as_ref().map(listed).unwrap_or_default();
        Parts {
            case,
            task,
            variables: ring.variables.join(","),
            ring,
            generators: listed(&case.system),
            other,
        }
    }

    /// The prime, or 0.
    pub fn characteristic(&self) -> String {
        if let Domain::Prime(p) = &self.ring.domain { p.value().to_string() } else { "0".into() }
    }
}

pub(in crate::campaign::program) fn is_last(line: &str) -> bool {
    line.trim() == "done"
}

/// Interpreters go on after an error. Singular marks it with `?`, and the others call it by its name.
fn is_error(line: &str) -> bool {
    line.trim_start().starts_with("? ") || line.to_lowercase().contains("error")
}

/// The answer in the output of a script.
pub(in crate::campaign::program) fn read(case: &Case, output: &str) -> Trial<Answer> {
    let is_message = |line: &&str| !line.trim().is_empty() && !line.contains("done");
    let mut after_error = output.lines().skip_while(|line| !is_error(line)).filter(is_message);
    if let Some(error) = after_error.next() {
        let error = excerpt(error.trim().trim_start_matches("? "));
        return Err(Stop::crash(&format!("{error}\n{}", excerpt(after_error.next().unwrap_or("").trim()))));
    } else if case.task() == Task::Hilbert {
        let is_stated =
            |line: &&str| ["series: ", "dimension: ", "degree: "].iter().any(|key| line.starts_with(key));
        return Ok(Answer::Text(output.lines().filter(is_stated).collect_vec().join("\n")));
    }
    let ring = numbered(&case.answer_ring());
    let mut basis = Vec::new();
    for text in output.lines().filter_map(|line| line.strip_prefix("basis: ")) {
        let unreadable = |_| Stop::unreadable("the output is not an answer", last_lines(text));
        basis.push(ring.parse(text).map_err(unreadable)?);
    }
    Ok(Answer::Basis(basis))
}
