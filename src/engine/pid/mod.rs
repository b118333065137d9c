//! The optimised engine over Z, Z/n and K\[t\], for ideals and submodules. It stores signatures only.
//!
//! Signatures are ordered position over term, so each generator has a [run](signatures) of its own. Between runs
//! the elements so far are replaced by their [reduced strong basis](strong), which ranks below every later signature.

mod completion;
mod dividend;
mod entry;
mod reducers;
mod residues;
mod ring;
mod routes;
mod signatures;
mod strong;
mod table;
mod workspace;

pub(crate) use entry::{groebner_basis, signature_basis};
