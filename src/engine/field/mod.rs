//! The engine's coefficient fields, one to a file.

mod batch;
pub(crate) mod big;
mod big_prime;
mod rationals;
mod single;
mod split;
mod traits;
mod word;

#[cfg(test)]
mod tests;

pub(crate) use batch::PrimeBatch;
pub(crate) use big_prime::BigPrime;
pub(crate) use rationals::Rationals;
pub(crate) use split::SplitPrime;
pub(crate) use traits::{Field, LaneSet, Lanes, SparseRow, image, in_lane};
pub(crate) use word::WordPrime;
