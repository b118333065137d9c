//! Verdicts and certificates: where an engine and the checkers meet.

use crate::system::{Basis, Error, Options, Result, SignatureBasis, System};

/// Computes the reduced basis, and has the checkers verify it.
pub(crate) fn verified_basis(_: &System, _: &Options) -> Result<Basis> {
    Err(Error::unsupported("not available for this ring"))
}

/// Has the checkers verify a signature basis of ours.
pub(crate) fn verify_signature_basis(_: &System, _: &SignatureBasis, _: &Options) -> Result<()> {
    Err(Error::unsupported("not available for this ring"))
}
