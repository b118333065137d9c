//! How a command ends: its exit status, and its message on standard error.

use std::fmt;
use std::io::Write;
use std::path::Path;

use sigbasis::{Error, Limit};

use crate::{drafts, progress};

pub type Outcome<T = Status> = Result<T, Failure>;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Done = 0,
    Refuted = 1,
    BadInput = 2,
    Undecided = 3,
    /// What a shell reports for a process that Ctrl-C ended.
    Interrupted = 130,
}

impl Status {
    /// Ends the process from any thread, and leaves no unfinished file.
    pub fn exit(self) -> ! {
        let _no_new_files = drafts::discard();
        std::process::exit(self as i32)
    }
}

/// Why a command has no result.
pub struct Failure {
    status: Status,
    message: String,
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Failure {
        Failure { status: Status::BadInput, message: message.into() }
    }

    pub fn undecided(message: String) -> Failure {
        Failure { status: Status::Undecided, message }
    }

    /// This failure, as one of the file at `path`.
    pub fn in_file(self, path: &Path) -> Failure {
        Failure { message: format!("{}: {}", name_of(path), self.message), ..self }
    }

    pub fn status(&self) -> Status {
        self.status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let status = match error {
            Error::Limit(Limit::Cancelled) => return Failure::undecided(progress::state().explanation()),
            Error::Limit(_) => Status::Undecided,
            Error::Unverified(_) => Status::Refuted,
            _ => Status::BadInput,
        };
        Failure { status, message: error.to_string() }
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Failure {
        Error::from(error).into()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: {}",
            if self.status == Status::Undecided { "undecided" } else { "error" },
            self.message
        )
    }
}

/// What a message calls the file at `path`.
pub fn name_of(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.to_string_lossy().replace(char::is_control, "?") }
}

/// Writes a line to standard error. If that is closed, there is nowhere to say so.
pub fn note(message: impl fmt::Display) {
    progress::state().erase_line();
    let _ = std::io::stderr().write_all(format!("{message}\n").as_bytes());
}
