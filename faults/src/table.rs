//! The tables of faults: every file in `faults/tables/`.
//!
//! | A line that begins with | Gives |
//! |---|---|
//! | `#` | A comment |
//! | `$` | Arguments for the `sigbasis fuzz` that looks for the faults below it |
//! | `@` | The source file of the edits below it |
//! | `name: ` | A fault, and its description |
//! | `-` | An edit of that fault: text that occurs once in the file, whatever its white space |
//! | `+` | What replaces that text. ORIGINAL stands for it, and PLANTED is true if the fault is switched on |

use std::error::Error;
use std::fs;
use std::path::Path;

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

pub struct Fault {
    /// The name of its file, without the extension.
    pub table: String,
    pub name: String,
    pub description: String,
    pub arguments: String,
    pub edits: Vec<Edit>,
}

pub struct Edit {
    pub file: String,
    pub pattern: String,
    pub replacement: String,
}

/// The faults of all tables, by the name of the table.
pub fn all() -> Result<Vec<Fault>> {
    let entries = fs::read_dir(Path::new(ROOT).join("faults/tables"))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    let mut faults = Vec::new();
    for path in paths {
        let table = path.file_stem().unwrap_or_default().to_string_lossy();
        faults.extend(parse(&table, &fs::read_to_string(&path)?)?);
    }
    for (place, Fault { name, .. }) in faults.iter().enumerate() {
        if faults[..place].iter().any(|other| other.name == *name) {
            return Err(format!("two faults are called {name}").into());
        }
    }
    Ok(faults)
}

fn parse(table: &str, text: &str) -> Result<Vec<Fault>> {
    let mut faults = Vec::<Fault>::new();
    let mut file = "";
    let mut arguments = "";
    for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let misplaced = || format!("table {table}: cannot place `{line}`");
        if let Some(path) = line.strip_prefix("@ ") {
            file = path;
        } else if let Some(list) = line.strip_prefix("$ ") {
            arguments = list;
        } else if let Some(pattern) = line.strip_prefix("- ") {
            let edit = Edit { file: file.into(), pattern: pattern.into(), replacement: String::new() };
            faults.last_mut().ok_or_else(misplaced)?.edits.push(edit);
        } else if let Some(text) = line.strip_prefix("+ ") {
            let edit = faults.last_mut().and_then(|fault| fault.edits.last_mut()).ok_or_else(misplaced)?;
            edit.replacement += text;
            edit.replacement.push(' ');
        } else {
            let (name, description) = line.split_once(": ").ok_or_else(misplaced)?;
            faults.push(Fault {
                table: table.into(),
                name: name.into(),
                description: description.into(),
                arguments: arguments.into(),
                edits: Vec::new(),
            });
        }
    }
    Ok(faults)
}
