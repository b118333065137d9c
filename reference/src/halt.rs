//! The two ways in which a computation ends without an answer.

use std::fmt;

/// Why a computation ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halt {
    /// The caller's [`Stop`] callback returned true.
    Stopped,
    /// An exponent would exceed [`Monomial::MAX_EXPONENT`](crate::Monomial::MAX_EXPONENT).
    Overflow,
}

/// A callback that long computations poll. They end with [`Halt::Stopped`] once it returns true.
pub type Stop<'a> = &'a dyn Fn() -> bool;

/// Fails if the caller wants the computation to end.
pub(crate) fn poll(stop: Stop) -> Result<(), Halt> {
    if stop() { Err(Halt::Stopped) } else { Ok(()) }
}

impl fmt::Display for Halt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Stopped => "the computation was stopped",
            Self::Overflow => "an exponent exceeds 2^31",
        })
    }
}

impl std::error::Error for Halt {}
