//! Cases from files and folders: saved findings, the conformance suite, or anyone's systems.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde_json::Value;

use super::case::Case;
use super::choices::Choices;
use super::draw::{Dice, draw_options, entropy};
use super::kinds::Task;
use super::scope::Scope;
use crate::system::collecting::Collect;
use crate::system::{Error, Result};

/// Our own engines get each question of the suite as it stands, and with so many draws of their options.
const DRAWS: u64 = 4;

/// Which cases are made of a file.
pub(super) struct Wanted {
    pub tasks: Vec<Task>,
    /// Whether they are for our own engines.
    pub own: bool,
}

impl Wanted {
    /// The cases in a file, or in the `.ms` files of a folder and its folders.
    pub fn cases(&self, path: &Path) -> Result<Vec<Case>> {
        if !path.is_dir() {
            return self.of_file(path, &index(path.parent().unwrap_or(path))?);
        }
        let mut paths = BTreeSet::new();
        for entry in fs::read_dir(path).map_err(|error| in_file(path, error.into()))? {
            let entry = entry?;
            // Links to folders are not followed, as they may form a circle.
            let is_folder = entry.file_type()?.is_dir();
            if is_folder || entry.path().extension().is_some_and(|end| end == "ms") {
                paths.insert(entry.path());
            }
        }
        let index = index(path)?;
        let mut cases = Vec::new();
        for path in paths {
            cases.extend(if path.is_dir() { self.cases(&path)? } else { self.of_file(&path, &index)? });
        }
        Ok(cases)
    }

    fn of_file(&self, path: &Path, index: &Value) -> Result<Vec<Case>> {
        let mut cases = self.unnamed(path, index).map_err(|error| in_file(path, error))?;
        for case in &mut cases {
            case.name = Some(path.display().to_string());
        }
        Ok(cases)
    }

    fn unnamed(&self, path: &Path, index: &Value) -> Result<Vec<Case>> {
        let text = fs::read(path)?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let mut listed = index["cases"].as_array().into_iter().flatten();
        if let Some(entry) = listed.find(|entry| entry["name"] == *stem) {
            return self.of_suite(&text, entry);
        } else if let Some(choices) = noted_choices(path) {
            return Ok(vec![Case::read(&text, choices.parse()?)?]);
        }
        let plain = Case::read(&text, Choices::default())?;
        let tasks = if self.tasks == Scope::full().single_tasks() { &[Task::Basis] } else { &self.tasks[..] };
        let tasks = tasks.iter().filter(|task| task.applies_to(&plain.system.ring));
        Ok(tasks
            .map(|&task| Case { choices: Choices { task, ..Choices::default() }, ..plain.clone() })
            .collect_vec())
    }

    fn of_suite(&self, text: &[u8], entry: &Value) -> Result<Vec<Case>> {
        let questions = entry["questions"].as_array().into_iter().flatten();
        let mut cases = Vec::new();
        for question in std::iter::once(entry).chain(questions) {
            let mut case = Case::read(text, question["choices"].as_str().unwrap_or("").parse()?)?;
            if self.own {
                cases.extend(variations(&case));
            } else {
                let Choices { task, max_degree, other, .. } = case.choices;
                case.choices = Choices { task, max_degree, other, ..Choices::default() };
            }
            if !cases.contains(&case) {
                cases.push(case);
            }
        }
        cases.retain(|case| self.tasks.contains(&case.task()));
        Ok(cases)
    }
}

/// The same question with other options of the engine. A basis is verified, too.
fn variations(case: &Case) -> Vec<Case> {
    let mut cases = Vec::new();
    for draw in 0..DRAWS {
        let mut varied = case.clone();
        if case.task() == Task::Basis && draw % 2 == 1 && Task::Verify.applies_to(&case.system.ring) {
            varied.choices.task = Task::Verify;
        }
        draw_options(&mut Dice::new(&entropy(case.digest(), draw)), &case.system, &mut varied.choices);
        varied.choices.max_degree = case.choices.max_degree;
        cases.push(varied);
    }
    cases
}

/// The index of a suite in `folder`, or null.
fn index(folder: &Path) -> Result<Value> {
    let path = folder.join("index.json");
    let Ok(bytes) = fs::read(&path) else { return Ok(Value::Null) };
    serde_json::from_slice(&bytes)
        .map_err(|error| in_file(&path, Error::input(format!("malformed JSON: {error}"))))
}

/// The choices in the note beside a saved finding, where they follow the quoted input.
fn noted_choices(path: &Path) -> Option<String> {
    let note = fs::read_to_string(path.with_extension("txt")).ok()?;
    let is_quoted = |line: &&str| line.starts_with("  | ");
    let after_input = note.lines().skip_while(|line| !is_quoted(line)).find(|line| !is_quoted(line))?;
    Some(after_input.strip_prefix("  choices: ").unwrap_or("").into())
}

fn in_file(path: &Path, error: Error) -> Error {
    let message = format!("{}: {error}", path.display().to_string().replace(char::is_control, "?"));
    if matches!(error, Error::Io(_)) { Error::Io(message) } else { Error::input(message) }
}
