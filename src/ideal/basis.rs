//! Gröbner bases and signature bases, verified or proved as the options ask.

use super::differential::Prolongation;
use super::engines::unchecked_basis;
use super::engines::unchecked_signature_basis;
use super::{derive, prove};
use crate::oracle;
use crate::system::{Basis, Options, Result, SignatureBasis, System};

/// The reduced Gröbner basis of the ideal or submodule that `system` generates.
///
/// # Errors
/// If a limit is reached, or the options do not apply to the ring.
pub fn groebner_basis(system: &System, options: &Options) -> Result<Basis> {
    let options = &options.started();
    let prolongation = Prolongation::of(system, options)?;
    let system = &prolongation.system;
    if options.verify {
        oracle::pid::require_principal(&system.ring)?;
    }
    let basis = if oracle::pid::is_experimental(&system.ring) {
        oracle::pid::groebner_basis(system, options)?
    } else if prove::applies(system, options) {
        prove::proved_basis(system, options)?
    } else if options.verify {
        derive::verified_basis(system, options)?
    } else {
        unchecked_basis(system, options, None)?
    };
    Ok(prolongation.mark(basis))
}

/// A signature basis of the generators as given, with its syzygy signatures and sigtrees.
///
/// # Errors
/// If a limit is reached, or the options do not apply to the ring.
pub fn signature_basis(system: &System, options: &Options) -> Result<SignatureBasis> {
    let options = &options.started();
    let prolongation = Prolongation::of(system, options)?;
    let basis = unchecked_signature_basis(&prolongation.system, options)?;
    if options.verify {
        derive::verify_signature_basis(&prolongation.system, &basis, options)?;
    }
    Ok(prolongation.mark_signatures(basis))
}
