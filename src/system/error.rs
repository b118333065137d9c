//! Errors. Each kind has its exit status in the command.

use std::fmt;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed.
    Input(InputError),
    /// The operation does not apply to this ring, or with these options.
    Unsupported(String),
    /// A limit was reached, so the question is undecided.
    Limit(Limit),
    /// A result of ours failed its own verification. This is a bug.
    Unverified(String),
    /// Reading or writing failed.
    Io(String),
}

/// A limit that ends a computation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The timeout.
    Time,
    /// The memory allowed, or what the engine can address.
    Memory,
    /// [`Cancellation::cancel`](super::Cancellation::cancel) was called.
    Cancelled,
    /// An exponent passed [`Monomial::MAX_EXPONENT`](super::Monomial::MAX_EXPONENT).
    Exponent,
    /// The bound on the degree or the order of derivatives.
    Degree,
}

/// What is wrong with an input, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError(pub(crate) Box<Fault>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub cause: String,
    /// Line and column, from 1. Columns count characters.
    pub place: Option<(usize, usize)>,
    /// Lines shown below the cause: the source with a caret, a likely fix.
    pub notes: Vec<String>,
}

impl InputError {
    /// The cause, without its place.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The line and the column, from 1, if the input was text.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.0.place
    }
}

impl Error {
    /// Bad input that has no place in a text.
    pub(crate) fn input(cause: impl Into<String>) -> Error {
        Error::Input(InputError(Box::new(Fault { cause: cause.into(), place: None, notes: Vec::new() })))
    }

    pub(crate) fn unsupported(reason: impl Into<String>) -> Error {
        Error::Unsupported(reason.into())
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Error::Limit(limit)
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Error::Io(error.to_string())
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.place() {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(self.cause())?;
        self.0.notes.iter().try_for_each(|note| write!(f, "\n{note}"))
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Limit::Time => "the time limit was reached",
            Limit::Memory => "the memory limit was reached",
            Limit::Cancelled => "the computation was cancelled",
            Limit::Exponent => "an exponent passed 2^31",
            Limit::Degree => "the bound on the degree was reached",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Input(error) => error.fmt(f),
            Error::Limit(limit) => limit.fmt(f),
            Error::Unsupported(reason) | Error::Io(reason) => f.write_str(reason),
            Error::Unverified(witness) => write!(f, "verification failed, which is a bug: {witness}"),
        }
    }
}

impl std::error::Error for Error {}
