//! The one choice of checkers for a ring.

use crate::system::{Algebra, Ring};

/// Which checkers serve a ring.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Family {
    /// Left ideals and submodules over a field.
    OneSided,
    /// Coefficients in Z or K\[t\].
    Pid,
    /// Two-sided ideals.
    Free,
}

impl Family {
    pub(crate) fn of(ring: &Ring) -> Family {
        match ring.algebra {
            Algebra::Commutative if !ring.domain.is_field() => Family::Pid,
            Algebra::Commutative
            | Algebra::Weyl
            | Algebra::FreeLeft
            | Algebra::Monoid(_)
            | Algebra::Differential(_) => Family::OneSided,
            Algebra::Free => Family::Free,
        }
    }
}
