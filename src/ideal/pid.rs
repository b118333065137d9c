//! Membership, normal forms and syzygies.

use crate::system::{Error, Extent, Membership, Options, Polynomial, Result, System, Syzygies};

pub(crate) fn lift(_: &System, _: &[Polynomial], _: &Options) -> Result<Vec<Membership>> {
    Err(Error::unsupported("not available for this ring"))
}

pub(crate) fn normal_forms(_: &System, _: &[Polynomial], _: &Options) -> Result<(Vec<Polynomial>, Extent)> {
    Err(Error::unsupported("not available for this ring"))
}

pub(crate) fn syzygies(_: &System, _: &Options) -> Result<Syzygies> {
    Err(Error::unsupported("not available for this ring"))
}
