//! Signature Gröbner bases: a fast engine whose answers can be checked, and an oracle for other
//! implementations.
#![deny(missing_docs, unsafe_code)]

mod arithmetic;
#[cfg(feature = "campaign")]
pub mod campaign;
pub mod check;
mod engine;
pub mod examples;
mod ideal;
mod oracle;
mod system;
pub mod text;

pub use ideal::*;
pub use system::*;
