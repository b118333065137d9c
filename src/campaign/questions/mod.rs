//! Compares the answers to questions, such as solutions and staircases, with their definitions.

mod consequences;
mod efforts;
mod quotient;
mod solve;

pub(super) use consequences::radical;
pub(super) use quotient::{minimal_generators, staircase};
pub(super) use solve::solve;
