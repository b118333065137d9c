//! What crosses the boundary. The comments here become those of the header.

use std::ffi::c_char;

/// How a call ended. The first four are the exit statuses of the command.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The basis is computed, or the claim confirmed.
    Ok = 0,
    /// The claim is wrong.
    Refuted = 1,
    /// An argument is malformed, or the operation does not apply to the ring.
    BadInput = 2,
    /// A limit was reached.
    Undecided = 3,
    /// The library has failed, which is a bug.
    InternalError = 4,
}

/// A commutative polynomial ring. Messages call its variables x1, x2, ..., and the first is the largest.
#[repr(C)]
pub struct Ring {
    /// The number of variables.
    pub variables: usize,
    /// A prime in decimal, "QQ" or "ZZ".
    pub coefficients: *const c_char,
    /// "grevlex" (also for NULL), "deglex", "lex", "elim:K", "block:K1,K2" or "weights:W1,W2".
    pub order: *const c_char,
}

/// A list of polynomials, with all their terms in a row. In a result each polynomial begins with its leading term; in
/// an argument the terms may come in any order, and may repeat. An array without entries may be NULL.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Polynomials {
    /// The number of polynomials.
    pub count: usize,
    /// The number of terms of each.
    pub lengths: *const usize,
    /// For each term, an exponent for each variable.
    pub exponents: *const u32,
    /// For each term its coefficient, unless `decimals` is given. A result has these modulo a prime below 2^63.
    pub coefficients: *const i64,
    /// For each term its coefficient as a string of any length, such as "-12" or "3/4", unless `coefficients` is given.
    pub decimals: *const *const c_char,
}

/// A signature basis, with its elements in order of insertion.
#[repr(C)]
pub struct Signatures {
    /// The polynomial of each element. One without terms marks a syzygy signature.
    pub polynomials: Polynomials,
    /// For each element, the generator of its signature, from 0.
    pub indices: *const usize,
    /// For each element, the exponents of the monomial of its signature.
    pub monomials: *const u32,
    /// For each element, the one whose multiple was reduced to give it, from 0, or -1 for a root. If this is NULL,
    /// sigtrees are not checked.
    pub parents: *const i64,
    /// "schreyer", "top", "pot" or "degree-pot". For NULL, here and below, a check finds the convention that fits.
    pub order: *const c_char,
    /// "first-smallest", or as in F5 "first-largest".
    pub generator_order: *const c_char,
    /// "with-lead" if in Schreyer's order a monomial includes the lead of its generator, and "multiplier" if not.
    pub schreyer_monomial: *const c_char,
}

/// All zero gives the defaults, as NULL does.
#[repr(C)]
pub struct Options {
    /// Give up after this many seconds; 0 for no limit.
    pub timeout: f64,
    /// Use up to this many threads. The result does not depend on it.
    pub threads: u32,
    /// Have the checkers verify a computed basis.
    pub verify: bool,
    /// Give a proved result where the default is probabilistic.
    pub prove: bool,
}

/// What each computation returns. It is never NULL, is only to be read, and is freed by `sigbasis_free`.
#[repr(C)]
pub struct Outcome {
    /// How the call ended.
    pub status: Status,
    /// False if the basis or the verdict rests on random choices.
    pub exact: bool,
    /// The verdict with its witness, or the error; "" for a computed basis.
    pub message: *const c_char,
    /// The property that a refuted claim lacks, such as "rewrite-basis"; otherwise "".
    pub property: *const c_char,
    /// The element at fault, from 0, or -1. Messages count from 1.
    pub element: i64,
    /// The result of `sigbasis_groebner_basis`; otherwise empty.
    pub basis: Polynomials,
    /// The result of `sigbasis_signature_basis`; otherwise empty.
    pub signatures: Signatures,
}
