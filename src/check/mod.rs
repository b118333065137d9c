//! Checkers on plain data.

pub(crate) mod free;
pub(crate) mod pid;
