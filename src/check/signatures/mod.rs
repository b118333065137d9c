//! The invariants of signature bases in the one-sided settings over a field (Lairez, *Axioms for a theory of
//! signature bases*, sections 3 to 5).

mod claim;
mod faugere;
mod fingerprint;
mod invariants;
mod leads;
mod prebasis;
mod sigtree;

pub(super) use claim::Claim;
pub(super) use faugere::Sigset;
