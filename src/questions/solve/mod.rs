//! Solutions: real ones in boxes over Q, and all that lie in a finite field.

mod dense;
mod finite;
mod modular;
mod parametrise;
mod real;
mod solver;
mod survey;

pub use solver::{Solver, solve};
