//! The bridge to the oracle for two-sided ideals.

use crate::system::{Basis, Error, Options, Result, SignatureBasis, System};

pub(crate) fn groebner_basis(_: &System, _: &Options) -> Result<Basis> {
    Err(Error::unsupported("not available for this ring"))
}

pub(crate) fn signature_basis(_: &System, _: &Options) -> Result<SignatureBasis> {
    Err(Error::unsupported("not available for this ring"))
}
