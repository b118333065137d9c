//! The fast engines against the oracle and the checkers.
//!
//! Only what the mathematics fixes is compared: reduced bases, normal forms and fingerprints. Where several answers
//! are right, as for cofactors, the defining property is checked.

mod bases;
mod bout;
mod cofactors;
mod dispatch;
mod hilbert;
mod metamorphic;
mod operations;
mod signatures;

pub(super) use bout::{expected_basis, show};
pub(super) use dispatch::judge;
