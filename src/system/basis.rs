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
    /// Truncated after this degree. If the generators are homogeneous, nothing up to it is missing. Otherwise work
    /// beyond the bound can still give elements of any degree.
    Degree(u64),
    /// Complete for derivatives up to and including this order.
    Order(u32),
    /// Both of the above: a differential ideal that is also truncated.
    DegreeAndOrder {
        /// The bound on the degree.
        degree: u64,
        /// The bound on the order of derivatives.
        order: u32,
    },
    /// A limit ended the run; only what is listed is known.
    Interrupted,
}

impl Extent {
    /// The extent with these bounds on the degree and on the order of derivatives.
    pub(crate) fn bounded(degree: Option<u64>, order: Option<u32>) -> Extent {
        match (degree, order) {
            (None, None) => Extent::Complete,
            (Some(degree), None) => Extent::Degree(degree),
            (None, Some(order)) => Extent::Order(order),
            (Some(degree), Some(order)) => Extent::DegreeAndOrder { degree, order },
        }
    }

    /// This extent, for generators that were differentiated up to `order` if there is one.
    pub(crate) fn with_order(self, order: Option<u32>) -> Extent {
        if self == Extent::Interrupted { self } else { Extent::bounded(self.degree(), order) }
    }

    /// The bound on the degree, if there is one.
    pub fn degree(self) -> Option<u64> {
        match self {
            Extent::Degree(degree) | Extent::DegreeAndOrder { degree, .. } => Some(degree),
            Extent::Complete | Extent::Order(_) | Extent::Interrupted => None,
        }
    }

    /// The bound on the order of derivatives, if there is one.
    pub fn order(self) -> Option<u32> {
        match self {
            Extent::Order(order) | Extent::DegreeAndOrder { order, .. } => Some(order),
            Extent::Complete | Extent::Degree(_) | Extent::Interrupted => None,
        }
    }

    /// What a result of this extent guarantees, in a few words. That depends on whether its ideal is graded.
    pub(crate) fn describe(self, is_graded: bool) -> String {
        let truncated = self.degree().map(|degree| match is_graded {
            true => format!("truncated: complete up to degree {degree}"),
            false => format!(
                "truncated: no step above degree {degree} was taken; these elements lie in the ideal, but it is \
                 not graded, so others of any degree may be missing"
            ),
        });
        let bounded =
            self.order().map(|order| format!("bounded: generators were differentiated up to order {order}"));
        match (truncated, bounded) {
            (Some(truncated), Some(bounded)) => format!("{truncated}; {bounded}"),
            (Some(mark), None) | (None, Some(mark)) => mark,
            (None, None) if self == Extent::Complete => "complete".into(),
            (None, None) => "interrupted: a limit was reached, and elements may be missing".into(),
        }
    }
}

/// A reduced Gröbner basis, by increasing leading monomial. The zero ideal has no element.
#[derive(Clone, Debug)]
pub struct Basis {
    pub(crate) system: System,
    pub(crate) certainty: Certainty,
    pub(crate) extent: Extent,
    pub(crate) statistics: Statistics,
    /// Whether the generators are homogeneous, which decides what a truncation guarantees.
    pub(crate) is_graded: bool,
}

impl Basis {
    /// An exact and complete basis.
    pub(crate) fn new(system: System, statistics: Statistics) -> Basis {
        Basis { system, certainty: Certainty::Exact, extent: Extent::Complete, statistics, is_graded: true }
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

    /// What the extent guarantees for this ideal, in a few words.
    pub fn describe_extent(&self) -> String {
        self.extent.describe(self.is_graded)
    }

    /// What the computation did.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }
}
