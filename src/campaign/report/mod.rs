//! What a campaign found: for people, for scripts and for CI servers.

mod counts;
mod finding;
mod json;
mod junit;

pub use counts::Report;
pub(super) use counts::Tally;
pub use finding::Finding;
