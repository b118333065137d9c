//! The quotient as a vector space: its standard monomials, and how the variables act on them.

mod matrices;
mod staircase;

pub(super) use matrices::matrices_of;
pub use matrices::{MultiplicationMatrices, multiplication_matrices};
pub use staircase::{Staircase, staircase};
