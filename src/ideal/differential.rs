//! Differential ideals by prolongation.

use crate::system::{Error, Extent, Options, Result, System};

/// The commutative system of all derivatives of the generators up to the bound, and that bound.
pub(crate) fn prolong(_: &System, _: &Options) -> Result<(System, Extent)> {
    Err(Error::unsupported("not available for this ring"))
}
