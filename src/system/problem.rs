//! Equations together with inequations.

use super::{Algebra, Error, Polynomial, Result, Ring, System};

/// Generators, and polynomials that must not vanish: the text `f != g` gives the inequation f − g.
///
/// Its ideal is that of the equations, saturated by each inequation. It is a type apart from [`System`] so that no
/// function of a system can overlook an inequation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub(crate) equations: System,
    /// Each is in the canonical form of the ring of `equations`.
    pub(crate) inequations: Vec<Polynomial>,
}

impl Problem {
    /// The ring in which all the polynomials lie.
    pub fn ring(&self) -> &Ring {
        &self.equations.ring
    }

    /// The polynomials that vanish, in the order given.
    pub fn equations(&self) -> &System {
        &self.equations
    }

    /// The polynomials that do not vanish, in the order given.
    pub fn inequations(&self) -> &[Polynomial] {
        &self.inequations
    }
}

impl From<System> for Problem {
    fn from(equations: System) -> Problem {
        Problem { equations, inequations: Vec::new() }
    }
}

/// The equations, if there is nothing else.
impl TryFrom<Problem> for System {
    type Error = Error;

    fn try_from(problem: Problem) -> Result<System> {
        if problem.inequations.is_empty() {
            return Ok(problem.equations);
        }
        Err(Error::unsupported(
            "this refers to the generators one by one, so it cannot take an inequation `f != g`; \
             `sigbasis gb` prints generators of the same ideal without it",
        ))
    }
}

impl Ring {
    /// Fails unless a saturation gives inequations a meaning here.
    pub(crate) fn require_inequations(&self) -> Result<()> {
        if self.algebra == Algebra::Commutative && self.module.is_none() {
            return Ok(());
        }
        Err(Error::input("an inequation needs commutative polynomials, not vectors, words or derivatives"))
    }
}
