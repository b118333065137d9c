//! Membership, normal forms and syzygies.

use super::{Setting, free, pid};
use crate::system::{Error, Extent, Membership, Options, Polynomial, Result, System, Syzygies};

/// Decides whether each polynomial lies in the ideal, and gives its cofactors if it does.
pub fn lift(system: &System, polynomials: &[Polynomial], options: &Options) -> Result<Vec<Membership>> {
    match Setting::of(&system.ring) {
        Setting::Pid => pid::lift(system, polynomials, &options.started()),
        Setting::Free => free::lift(system, polynomials, &options.started()),
        _ => Err(Error::unsupported("not available for this ring")),
    }
}

/// The normal form of each polynomial, and how far the basis that gave them is complete.
pub fn normal_forms(
    system: &System,
    polynomials: &[Polynomial],
    options: &Options,
) -> Result<(Vec<Polynomial>, Extent)> {
    match Setting::of(&system.ring) {
        Setting::Pid => pid::normal_forms(system, polynomials, &options.started()),
        Setting::Free => free::normal_forms(system, polynomials, &options.started()),
        _ => Err(Error::unsupported("not available for this ring")),
    }
}

/// A Gröbner basis of the syzygies of the generators.
pub fn syzygies(system: &System, options: &Options) -> Result<Syzygies> {
    match Setting::of(&system.ring) {
        Setting::Pid => pid::syzygies(system, &options.started()),
        Setting::Free => free::syzygies(system, &options.started()),
        _ => Err(Error::unsupported("not available for this ring")),
    }
}
