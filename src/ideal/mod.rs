//! Questions about ideals and submodules: the library's entry points.

mod basis;
mod cofactors;
pub(crate) mod differential;
mod expansion;
mod free;
pub(crate) mod graded;
pub(crate) mod hilbert;
mod operations;
mod pid;
mod prove;
mod study;
mod verify;

pub use basis::{groebner_basis, signature_basis};
pub use cofactors::{basis_with_cofactors, lift, normal_forms, syzygies};
pub use free::FreeEnumeration;
pub use hilbert::*;
pub use operations::{intersect, quotient, saturate};
pub use study::{
    SignatureClass, classify, complete_prebasis, critical_sets, dominant_elements,
    groebner_basis_by_homogenising, homogenise, resume, sum_of_bases, sum_prebasis,
};
pub use verify::{
    Verdict, certified_basis, check_basis, check_certificate, check_generators, check_reduced_basis,
    check_signature_basis, is_certificate,
};

use crate::system::{Algebra, Ring};

/// Which family of algorithms serves a ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    /// Polynomials and Weyl algebras over a field, and modules over them.
    Field,
    /// Monoid algebras and left ideals of free algebras, which only the oracle has.
    OracleOnly,
    Differential,
    /// Coefficients that are no field.
    Pid,
    /// Two-sided ideals.
    Free,
}

impl Setting {
    pub(crate) fn of(ring: &Ring) -> Setting {
        match ring.algebra {
            _ if !ring.domain.is_field() => Setting::Pid,
            Algebra::Commutative | Algebra::Weyl => Setting::Field,
            Algebra::Monoid(_) | Algebra::FreeLeft => Setting::OracleOnly,
            Algebra::Differential(_) => Setting::Differential,
            Algebra::Free => Setting::Free,
        }
    }
}
