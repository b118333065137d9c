//! Choices among the oracle's algorithms.

/// How the oracle picks signatures and reductants.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strategy {}
