//! The optimised engine.

mod field;
pub(crate) mod free;
mod kernel;
mod ledger;
mod matrix;
mod monomial;
pub(crate) mod pid;
mod stop;

use crate::system::{Basis, Error, Options, Result, SignatureBasis, System};

pub(crate) fn groebner_basis(
    _: &System,
    _: &Options,
    _: Option<&mut dyn crate::system::derivation::Recorder>,
) -> Result<Basis> {
    Err(Error::unsupported("not available for this ring"))
}

pub(crate) fn signature_basis(_: &System, _: &Options) -> Result<SignatureBasis> {
    Err(Error::unsupported("not available for this ring"))
}
