//! The conformance suite: small named systems, each of which sets a trap, with proved answers.

mod answers;
mod files;
mod table;

pub use files::suite;
