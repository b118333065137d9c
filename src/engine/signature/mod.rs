//! Signature F4, and what is built on it: Gröbner bases, signature bases, cofactors and syzygies.

mod basis;
mod completion;
mod criteria;
mod export;
mod handover;
mod order;
mod recovery;
mod shortest;

pub(super) use export::signature_basis;
pub(super) use handover::groebner_basis;
pub(crate) use recovery::{cofactors, relations};
