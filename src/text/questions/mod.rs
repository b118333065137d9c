//! Answers to questions as text.

mod proof;
mod solutions;

pub(crate) use solutions::certainty_name;
