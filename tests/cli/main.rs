//! What users type and read: the formats through the library, and the command as a process.
#![cfg(feature = "cli")]

mod awkward;
mod cancellation;
mod claims;
mod commands;
mod disguises;
mod exchange;
mod limits;
mod manual;
mod mutations;
mod pastes;
mod reading;
mod round_trip;
mod samples;
mod signatures;
mod typed;
mod writing;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use sigbasis::{Error, System};

/// A folder in which the command runs.
struct Folder(tempfile::TempDir);

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The command with these arguments, split as a shell would, and all three streams piped.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sigbasis"));
        command.args(shlex::split(arguments).unwrap()).current_dir(&self.0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn pipe(&self, input: &str, arguments: &str) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        // A command that refuses its arguments reads nothing.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { status: output.status.code().unwrap(), out, err }
    }

    fn run(&self, arguments: &str) -> Run {
        self.pipe("", arguments)
    }
}

impl Run {
    /// The standard output of a run that ended with `status`.
    #[track_caller]
    fn ends(self, status: i32) -> String {
        assert_eq!(self.status, status, "{}{}", self.out, self.err);
        self.out
    }

    /// Asserts a run without a result, and with `words` in its message.
    #[track_caller]
    fn fails(self, status: i32, words: &str) {
        assert!(self.err.contains(words), "no {words:?} in {:?}", self.err);
        assert_eq!(self.ends(status), "");
    }
}

/// The polynomials on one line.
fn listed(system: &System) -> String {
    let members: Vec<_> = system.polynomials().iter().map(|f| system.ring().display(f).to_string()).collect();
    members.join(", ")
}

#[track_caller]
fn system(text: &str) -> System {
    text.parse().unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

/// Asserts bad input with `words` in its message, and returns its place.
#[track_caller]
fn refused<T>(result: Result<T, Error>, words: &str) -> Option<(usize, usize)> {
    let Err(Error::Input(error)) = result else { panic!("not refused as bad input: expected {words:?}") };
    assert!(error.to_string().contains(words), "no {words:?} in: {error}");
    error.place()
}
