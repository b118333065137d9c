//! The oracle of sigbasis.
#![forbid(unsafe_code)]
#![deny(missing_docs)]

pub mod free;
pub mod pid;
