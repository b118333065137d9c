//! Questions about ideals and submodules: the library's entry points.

mod basis;
mod cofactors;
pub(crate) mod differential;
mod expansion;
mod free;
mod graded;
mod hilbert;
mod operations;
mod pid;
mod prove;
mod study;
mod verify;

pub use basis::*;
pub use cofactors::*;
pub use free::FreeEnumeration;
pub use hilbert::*;
pub use operations::*;
pub use study::*;
pub use verify::*;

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
