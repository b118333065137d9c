//! The C interface: a basis, and verdicts on bases and signature bases, on plain arrays.
//!
//! Each function reads its arguments, calls the library, and returns a result that owns all that it points to.
#![deny(unsafe_op_in_unsafe_fn, clippy::undocumented_unsafe_blocks)]

mod input;
mod output;
mod types;

use std::ffi::c_char;

use input::{Arguments, required};
use output::{Answer, guarded};
use types::{Options, Outcome, Polynomials, Ring, Signatures};

/// The version of the library, such as "0.1.0". It is not to be freed.
#[unsafe(no_mangle)]
pub extern "C" fn sigbasis_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Computes the reduced Gröbner basis, by increasing lead.
///
/// # Safety
/// Each pointer is NULL, or points to what its type describes. Only `options` may be NULL in a call that succeeds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sigbasis_groebner_basis(
    ring: *const Ring,
    generators: *const Polynomials,
    options: *const Options,
) -> *mut Outcome {
    guarded(&|| {
        // SAFETY: the caller vouches for the pointers.
        let Arguments { system, options } = unsafe { Arguments::read(ring, generators, options) }?;
        Ok(Answer::basis(&sigbasis::groebner_basis(&system, &options)?))
    })
}

/// Computes a signature basis over a field. The order of signatures is "schreyer" (also for NULL), "top", "pot" or
/// "degree-pot".
///
/// # Safety
/// As for `sigbasis_groebner_basis`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sigbasis_signature_basis(
    ring: *const Ring,
    generators: *const Polynomials,
    signature_order: *const c_char,
    options: *const Options,
) -> *mut Outcome {
    guarded(&|| {
        // SAFETY: the caller vouches for the pointers.
        let Arguments { system, options } = unsafe { Arguments::read(ring, generators, options) }?;
        input::require_field(&system)?;
        // SAFETY: as above.
        let order = unsafe { input::named(signature_order, "signature_order") }?;
        let options = order.into_iter().fold(options, sigbasis::Options::signature_order);
        Ok(Answer::signatures(&sigbasis::signature_basis(&system, &options)?))
    })
}

/// Judges whether `claim` is a Gröbner basis of the ideal of `generators`, or with `reduced` the reduced one.
///
/// # Safety
/// As for `sigbasis_groebner_basis`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sigbasis_check_basis(
    ring: *const Ring,
    generators: *const Polynomials,
    claim: *const Polynomials,
    reduced: bool,
    options: *const Options,
) -> *mut Outcome {
    guarded(&|| {
        // SAFETY: the caller vouches for the pointers.
        let Arguments { system, options } = unsafe { Arguments::read(ring, generators, options) }?;
        // SAFETY: as above.
        let claim = unsafe { required(claim, "claim")?.read(system.ring(), "claim") }?;
        let check = if reduced { sigbasis::check_reduced_basis } else { sigbasis::check_basis };
        Ok(Answer::verdict(&check(&system, &claim, &options)?))
    })
}

/// Judges a signature basis over a field by `invariants`, with commas between them. NULL stands for all four:
/// "prebasis,rewrite-basis,nondecreasing-signatures,sigtree".
///
/// # Safety
/// As for `sigbasis_groebner_basis`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sigbasis_check_signature_basis(
    ring: *const Ring,
    generators: *const Polynomials,
    claim: *const Signatures,
    invariants: *const c_char,
    options: *const Options,
) -> *mut Outcome {
    guarded(&|| {
        // SAFETY: the caller vouches for the pointers.
        let Arguments { system, mut options } = unsafe { Arguments::read(ring, generators, options) }?;
        input::require_field(&system)?;
        // SAFETY: as above.
        let claim = unsafe { required(claim, "claim")?.read(&system) }?;
        // SAFETY: as above.
        if let Some(list) = unsafe { input::text(invariants, "invariants") }? {
            options = options
                .invariants(list.split(',').map(|name| name.trim().parse()).collect::<Result<Vec<_>, _>>()?);
        }
        Ok(Answer::verdict(&sigbasis::check_signature_basis(&system, &claim, &options)?))
    })
}

/// Frees a result with all its arrays and strings. NULL is passed over.
///
/// # Safety
/// `result` was returned by this library, and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sigbasis_free(result: *mut Outcome) {
    // SAFETY: every result comes from `guarded`, and the caller gives it up.
    unsafe { output::free(result) }
}
