//! Plain arithmetic on plain data, for the parser, the checkers and questions about ideals.
//!
//! The fast engine uses none of it, so a fault here cannot agree with a fault there.

pub(crate) mod bimodule;
mod coefficient;
pub(crate) mod jet;
mod monomial;
mod order;
mod polynomial;
mod signature;
mod weyl;
pub(crate) mod words;

#[cfg(test)]
mod tests;

pub(crate) use order::{TieBreak, WeightOrder};
pub(crate) use polynomial::Sum;
pub(crate) use signature::SignatureModule;
