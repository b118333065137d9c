//! Saving a finding, with the command that shows it again.

use std::ffi::OsString;
use std::path::Path;

use sigbasis::Invariant;
use sigbasis::campaign::{Choices, Finding};

use super::arguments::Arguments;
use crate::output;
use crate::status::Outcome;

/// Prints a finding, and saves its input with a note beside it.
pub fn save(arguments: &Arguments, finding: &Finding) -> Outcome<()> {
    output::write(None, finding)?;
    std::fs::create_dir_all(&arguments.out).map_err(|error| output::cannot_write(&arguments.out, &error))?;
    let case = finding.case();
    let symptom = finding.symptom().to_string().replace(' ', "-");
    // The name depends on the contents, so that shards and campaigns can share a folder.
    let path = arguments.out.join(format!("{symptom}-{:08x}.ms", case.digest() as u32));
    let command = reproduction(arguments, &path, case.choices());
    output::write(Some(&path), case.text())?;
    output::write(Some(&path.with_extension("txt")), format_args!("{finding}  reproduce: {command}\n"))?;
    output::write(None, format_args!("  reproduce: {command}\n\n"))
}

/// The shell command that runs the input at `path` again.
fn reproduction(arguments: &Arguments, path: &Path, choices: &Choices) -> String {
    let names = |list: &[Invariant]| list.iter().map(Invariant::to_string).collect::<Vec<_>>();
    let flags: [(_, Option<OsString>); _] = [
        ("--against", arguments.against.clone().map(Into::into)),
        ("--worker", arguments.worker.clone().map(Into::into)),
        ("--executable", arguments.executable.clone().map(Into::into)),
        ("--timeout", arguments.timeout.map(|timeout| timeout.as_secs_f64().to_string().into())),
        ("--max-child-memory", arguments.max_child_memory.map(|bytes| bytes.to_string().into())),
        ("--invariants", arguments.invariants.as_ref().map(|list| names(list).join(",").into())),
        ("--replay", Some(path.into())),
        ("--choices", Some(choices.to_string()).filter(|list| !list.is_empty()).map(Into::into)),
    ];
    let mut command = String::from("sigbasis fuzz");
    for (flag, value) in flags {
        let Some(value) = value else { continue };
        let bytes = value.as_encoded_bytes();
        // A value that begins with a hyphen would be taken for a flag.
        command += &format!(" {flag}{}{}", if bytes.starts_with(b"-") { '=' } else { ' ' }, quoted(bytes));
    }
    command
}

/// One word for a POSIX shell, on one line. What is no printable text is left for `printf` to make.
fn quoted(word: &[u8]) -> String {
    let text = str::from_utf8(word).ok().filter(|text| !text.contains(char::is_control));
    if let Some(quoted) = text.and_then(|text| shlex::try_quote(text).ok()) {
        return quoted.into();
    }
    let escaped = |&byte: &u8| {
        let is_plain = byte.is_ascii_alphanumeric() || b"/._".contains(&byte);
        if is_plain { char::from(byte).to_string() } else { format!("\\{byte:03o}") }
    };
    format!("\"$(printf '{}')\"", word.iter().map(escaped).collect::<String>())
}
