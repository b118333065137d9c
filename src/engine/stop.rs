//! Why a stage of the engine ends early.

use crate::system::{Error, Limit};

#[derive(Debug)]
pub(crate) enum Stop {
    /// A field of a monomial is too narrow. The step is taken again with wider ones.
    Overflow,
    Error(Error),
}

/// The result of work on packed monomials.
pub(crate) type Attempt<T> = Result<T, Stop>;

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
        }
    }
}
