//! Checkers for answers to questions. They share no arithmetic with the solver, and not its library of integers.

pub(crate) mod boxes;
pub(crate) mod finite;
pub(crate) mod parametrisation;
pub(crate) mod series;
pub(crate) mod staircase;
mod univariate;

#[cfg(test)]
mod tests;
