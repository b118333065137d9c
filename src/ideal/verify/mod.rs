//! Verdicts on claims, and certificates: where an engine and the checkers meet.
//!
//! The engines are not trusted here. When a verdict needs elements of the ideal, an engine derives them and the
//! checkers verify the derivation.

mod bases;
mod certificates;
mod demand;
mod signatures;
mod verdict;

pub use bases::{check_basis, check_generators, check_reduced_basis};
pub use certificates::{certified_basis, check_certificate, is_certificate};
pub use demand::check_extent;
pub use signatures::check_signature_basis;
pub use verdict::Verdict;
