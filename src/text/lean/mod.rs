//! Proofs for Lean. Both forms state an [`identity`] between [`statement`]s, which keep the user's spelling.

mod identity;
mod mathlib;
mod names;
mod spelling;
mod standalone;
mod statement;
mod writer;

pub use writer::Lean;
