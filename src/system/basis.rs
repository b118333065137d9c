//! A computed Gröbner basis.

use super::{Polynomial, Statistics, System};

/// How sure a result is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Certainty {
    /// No step rested on a random choice.
    Exact,
    /// Wrong only if random choices were unlucky.
    Probabilistic,
}

/// How far a result is complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Extent {
    /// Nothing is missing.
    Complete,
    /// Complete up to and including this degree.
    Degree(u64),
    /// Complete for derivatives up to and including this order.
    Order(u32),
    /// A limit ended the run; only what is listed is known.
    Interrupted,
}

/// A reduced Gröbner basis, by increasing leading monomial. The zero ideal has no element.
#[derive(Clone, Debug)]
pub struct Basis {
    pub(crate) system: System,
    pub(crate) certainty: Certainty,
    pub(crate) extent: Extent,
    pub(crate) statistics: Statistics,
}

impl Basis {
    /// An exact and complete basis.
    pub(crate) fn new(system: System, statistics: Statistics) -> Basis {
        Basis { system, certainty: Certainty::Exact, extent: Extent::Complete, statistics }
    }

    /// The elements with their ring.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// The elements with their ring, by value.
    pub fn into_system(self) -> System {
        self.system
    }

    /// The elements.
    pub fn polynomials(&self) -> &[Polynomial] {
        self.system.polynomials()
    }

    /// Whether the basis rests on random choices.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// Whether the basis is truncated.
    pub fn extent(&self) -> Extent {
        self.extent
    }

    /// What the computation did.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }
}
