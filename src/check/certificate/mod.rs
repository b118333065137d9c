//! Certificates: a derivation, the input that it starts from and the basis that it proves, in one file.
//!
//! The format is described in `docs/verdicts.md`. Its checksum only tells damage from falsehood; the proof does
//! not rest on it.

mod format;
mod read;
mod write;

pub(crate) use format::MAGIC;
pub(crate) use read::{Certified, verify};
pub(crate) use write::Writer;
