//! The JSON that a worker reads and writes.

use serde_json::{Value, json};

use super::answer::Answer;
use super::case::Case;
use super::kinds::Task;
use super::outcome::{Stop, Trial};
use crate::system::collecting::Collect;
use crate::text::{polynomials_from, system_value};

/// A list of polynomials is the answer under any of these keys.
const LISTS: [&str; 5] = ["basis", "polynomials", "syzygies", "cofactors", "remainders"];

impl Case {
    /// The line that a worker gets for this case: one JSON object, which `docs/workers.md` describes.
    pub fn request(&self, id: u64) -> String {
        let mut request = json!({"id": id, "task": self.task().to_string(), "text": self.text()});
        let Value::Object(system) = system_value(&self.system) else { unreachable!("a system is an object") };
        for (key, value) in system {
            request[key] = value;
        }
        if let Some(other) = self.other() {
            if self.task() == Task::Eliminate {
                let names = other.polynomials.iter().map(|f| other.ring.display(f).to_string());
                request["eliminate"] = names.collect();
            }
            request["other"] = system_value(&other)["polynomials"].take();
            request["other_text"] = other.to_string().into();
        }
        if let Some(degree) = self.max_degree() {
            request["max_degree"] = degree.into();
        }
        if self.is_reduced() {
            request["reduced"] = true.into();
        }
        request.to_string()
    }
}

pub(super) fn parse(line: &str) -> Trial<Value> {
    match serde_json::from_str(line) {
        Ok(reply @ Value::Object(_)) => Ok(reply),
        _ => Err(Stop::unreadable(
            "the reply is no JSON object",
            format!("it printed: {}\nmessages belong on standard error", excerpt(line)),
        )),
    }
}

/// The answer in a reply.
pub(super) fn read(case: &Case, line: &str) -> Trial<Answer> {
    let mut reply = parse(line)?;
    let words = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
    if !reply["declined"].is_null() {
        return Ok(Answer::Declined(words(&reply["declined"])));
    } else if !reply["error"].is_null() {
        return Ok(Answer::Error(words(&reply["error"])));
    } else if let Some(text) = reply["answer"].as_str() {
        return Ok(Answer::Text(text.into()));
    }
    let lacks = |key: &str| {
        Stop::unreadable(format!("the reply lacks `{key}`"), format!("it printed: {}", excerpt(line)))
    };
    match case.task() {
        Task::Signatures => {
            let mut basis = reply["signature_basis"].take();
            basis
                .as_object_mut()
                .ok_or_else(|| lacks("signature_basis"))?
                .entry("version")
                .or_insert(1.into());
            Ok(Answer::Text(basis.to_string()))
        }
        Task::Hilbert => Ok(Answer::Text(reply.to_string())),
        _ => match LISTS
            .iter()
            .map(|key| &reply[key])
            .find(|list| !list.is_null())
            .ok_or_else(|| lacks("basis"))?
        {
            Value::String(text) => Ok(Answer::Text(text.clone())),
            list => Ok(Answer::Basis(polynomials_from(&case.answer_ring(), list).map_err(Stop::misread)?)),
        },
    }
}

/// The start of a line of another program's, without control characters.
pub(super) fn excerpt(line: &str) -> String {
    line.chars().filter(|c| !c.is_control()).take(200).collect()
}

/// The end of a program's messages.
pub(super) fn last_lines(text: &str) -> String {
    let lines = text.lines().filter(|line| !line.trim().is_empty()).collect_vec();
    lines[lines.len().saturating_sub(4)..].iter().map(|line| excerpt(line)).collect_vec().join("\n")
}
