//! Derivations: how an engine tells a checker, or a certificate, why its polynomials lie in the ideal.
//!
//! A derivation is a stream of *lines* numbered from 0, each an element of the ideal by construction. The
//! generators are the first lines, zero ones included. Monomials are declared once and numbered from 0 too.
//! The stream proves nothing until it is checked: every [`Record::Equals`] is a claim.

use super::{Coefficient, Monomial, Order, Result};

/// Borrowed coefficients.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Scalars<'a> {
    /// Residues modulo a prime below 2³¹.
    Words(&'a [u32]),
    General(&'a [Coefficient]),
}

/// One entry of a derivation.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Record<'a> {
    /// Declares the next monomial.
    Monomial(&'a Monomial),
    /// The next line is `left · line · right`, for declared monomials and a line whose polynomial is known:
    /// a generator or an `Equals`. Only a two-sided ideal has a `right`.
    Multiple { left: u32, line: u32, right: Option<u32> },
    /// The next line is a linear combination of earlier ones. Coefficients may be zero.
    Sum { lines: &'a [u32], coefficients: Scalars<'a> },
    /// The next line repeats `line`, and states its polynomial: nonzero coefficients and distinct declared
    /// monomials, decreasing in the order that the engine works in at that moment.
    Equals { line: u32, monomials: &'a [u32], coefficients: Scalars<'a> },
    /// No later record refers to a `Multiple` or `Sum` line before this point.
    Forget,
    /// Begins a signature run. The `Equals` or generator lines given are nonzero and generate the ideal.
    /// Number i has the signature lm gᵢ ⊗ eᵢ in Schreyer's order. A multiple has the multiplied signature, and
    /// a sum that of its first line, which has a nonzero coefficient and a strictly larger signature than every
    /// other line with one.
    Signatures { roots: &'a [u32] },
    /// Ends a signature run, and claims that its roots and `Equals` lines, zero ones included, are a rewrite
    /// basis once Koszul syzygies are added. A run that is given up has no such record.
    RewriteBasis,
    /// Says that these `Equals` or generator lines reduce every element of the final basis to zero in `order`.
    /// Without this record each element of the final basis is the polynomial of some such line.
    Reducers { order: &'a Order, lines: &'a [u32] },
    /// Gives up the signature run in progress: later lines carry no signature.
    Handover,
}

/// A consumer of derivations.
pub(crate) trait Recorder: Send {
    /// Takes the next record.
    fn record(&mut self, record: Record<'_>) -> Result<()>;
}
