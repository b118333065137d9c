//! The Euclidean rings, one to a file.

mod euclidean;
mod integers;
#[cfg(test)]
mod tests;
mod univariate;

pub(super) use euclidean::{Euclidean, Remainder};
pub(super) use integers::Integers;
pub(super) use univariate::Univariate;
