//! Gröbner bases and signature bases: the choice of engine for each ring.

use super::{Setting, differential, prove, verify};
use crate::system::derivation::Recorder;
use crate::system::{Basis, Engine, Extent, Options, Result, SignatureBasis, Strategy, System};
use crate::{engine, oracle};

/// The reduced Gröbner basis of the ideal or submodule that `system` generates.
///
/// # Errors
/// If a limit is reached, or the options do not apply to the ring.
pub fn groebner_basis(system: &System, options: &Options) -> Result<Basis> {
    let options = &options.started();
    match Setting::of(&system.ring) {
        Setting::Differential => {
            let (prolonged, extent) = differential::prolong(system, options)?;
            let basis = groebner_basis(&prolonged, options)?;
            Ok(if basis.extent == Extent::Complete { Basis { extent, ..basis } } else { basis })
        }
        Setting::Pid if oracle::pid::is_experimental(&system.ring) => {
            oracle::pid::groebner_basis(system, options)
        }
        _ if prove::applies(system, options) => prove::proved_basis(system, options),
        _ if options.verify => verify::verified_basis(system, options),
        _ => unchecked_basis(system, options, None),
    }
}

/// The basis straight from an engine. Only the fast engines write to `recorder`.
pub(crate) fn unchecked_basis(
    system: &System,
    options: &Options,
    recorder: Option<&mut dyn Recorder>,
) -> Result<Basis> {
    match (Setting::of(&system.ring), engine_for(options)) {
        (Setting::Field, Engine::Fast) => engine::groebner_basis(system, options, recorder),
        (Setting::Pid, Engine::Fast) => engine::pid::groebner_basis(system, options, recorder),
        (Setting::Free, Engine::Fast) => engine::free::groebner_basis(system, options, recorder),
        (Setting::Pid, Engine::Reference) => oracle::pid::groebner_basis(system, options),
        (Setting::Free, Engine::Reference) => oracle::free::groebner_basis(system, options),
        _ => oracle::groebner_basis(system, options),
    }
}

/// A signature basis of the generators as given, with its syzygy signatures and sigtrees.
///
/// # Errors
/// If a limit is reached, or the options do not apply to the ring.
pub fn signature_basis(system: &System, options: &Options) -> Result<SignatureBasis> {
    let options = &options.started();
    let basis = match (Setting::of(&system.ring), engine_for(options)) {
        (Setting::Differential, _) => {
            let (prolonged, extent) = differential::prolong(system, options)?;
            let basis = signature_basis(&prolonged, options)?;
            return Ok(if basis.extent == Extent::Complete {
                SignatureBasis { extent, ..basis }
            } else {
                basis
            });
        }
        (Setting::Field, Engine::Fast) => engine::signature_basis(system, options),
        (Setting::Pid, Engine::Fast) => engine::pid::signature_basis(system, options),
        (Setting::Free, Engine::Fast) => engine::free::signature_basis(system, options),
        (Setting::Pid, Engine::Reference) => oracle::pid::signature_basis(system, options),
        (Setting::Free, Engine::Reference) => oracle::free::signature_basis(system, options),
        _ => oracle::signature_basis(system, options),
    }?;
    if options.verify {
        verify::verify_signature_basis(system, &basis, options)?;
    }
    Ok(basis)
}

/// Only the oracle has a choice of strategies.
pub(crate) fn engine_for(options: &Options) -> Engine {
    if options.strategy == Strategy::default() { options.engine } else { Engine::Reference }
}
