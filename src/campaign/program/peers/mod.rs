//! Adapters for the programs that are known by name.

mod giac;
mod macaulay2;
mod maxima;
mod msolve;
mod peer;
mod script;
mod singular;

pub(super) use peer::{Dialogue, Peer, normalised};
pub(super) use script::{is_last, read};
