//! Why a run of the engine ends early.

use crate::system::{Error, Limit};

#[derive(Debug)]
pub(crate) enum Stop {
    /// A field of a monomial is too narrow. The run starts again with wider ones.
    Overflow,
    /// The run has used its allowance of work. Another route gets its turn.
    Exhausted,
    Error(Error),
}

pub(crate) type Outcome<T> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Stop::Error(error)
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Error(error) => error,
            Stop::Overflow => Limit::Exponent.into(),
            Stop::Exhausted => Limit::Time.into(),
        }
    }
}
