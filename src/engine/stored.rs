//! The polynomials of a stage.

use super::index_type::index_type;
use super::ledger::Line;
use super::matrix::List;
use super::monomial::{Layout, Table, Words};
use crate::system::{Algebra, Ring};

index_type! {
    /// The number of a stored polynomial.
    Poly
}

/// A nonzero polynomial. It is monic, unless it is a dividend.
pub(crate) struct Stored {
    /// Its monomials among the terms of the run, decreasing.
    pub support: Vec<u32>,
    pub list: List,
    pub line: Line,
    /// If it has one, there may be zeros among its coefficients.
    pub pattern: Option<u32>,
}

/// The polynomials of a stage, for threads to read.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub ring: &'a Ring,
    pub layout: &'a Layout,
    pub terms: &'a Table,
    pub stored: &'a [Stored],
    /// Whether the products in tails are [folded](Layout::fold).
    pub is_boolean: bool,
}

impl<'a> View<'a> {
    #[inline]
    pub(crate) fn support(self, polynomial: Poly) -> &'a [u32] {
        &self.stored[polynomial.0 as usize].support
    }

    #[inline(always)]
    pub(crate) fn lead(self, polynomial: Poly) -> &'a Words {
        &self.terms[self.support(polynomial)[0]]
    }

    /// Whether each multiple has one term.
    pub(crate) fn is_monomial(self, polynomial: Poly) -> bool {
        self.support(polynomial).len() == 1 && self.ring.algebra == Algebra::Commutative
    }

    /// Whether the S-polynomial is zero, or reduces to zero by Buchberger's first criterion.
    pub(crate) fn is_trivial(self, f: Poly, g: Poly) -> bool {
        self.is_monomial(f) && self.is_monomial(g)
            || self.ring.is_polynomial_ring() && self.layout.are_coprime(self.lead(f), self.lead(g))
    }
}
