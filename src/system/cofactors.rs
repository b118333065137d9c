//! Combinations of the generators: cofactors, syzygies and answers about membership.

use super::collecting::Collect;
use super::{Coefficient, Extent, Monomial, Polynomial, Ring};

/// The term `coefficient · left · f_index · right`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CofactorTerm {
    /// The coefficient.
    pub coefficient: Coefficient,
    /// The multiplier on the left.
    pub left: Monomial,
    /// The generator, from 0.
    pub index: usize,
    /// The multiplier on the right in a two-sided ideal; 1 elsewhere.
    pub right: Monomial,
}

impl CofactorTerm {
    /// A term with no multiplier on the right.
    pub fn new(coefficient: Coefficient, left: Monomial, index: usize) -> CofactorTerm {
        CofactorTerm { coefficient, left, index, right: Monomial::one() }
    }
}

/// A sum of multiples of the generators, in no particular order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cofactors {
    pub(crate) terms: Vec<CofactorTerm>,
}

impl Cofactors {
    /// The terms of the sum.
    pub fn terms(&self) -> &[CofactorTerm] {
        &self.terms
    }
}

impl FromIterator<CofactorTerm> for Cofactors {
    fn from_iter<I: IntoIterator<Item = CofactorTerm>>(terms: I) -> Self {
        Cofactors { terms: terms.into_iter().collect_vec() }
    }
}

/// Whether a polynomial lies in an ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Membership {
    /// It does, as this combination of the generators.
    Member(Cofactors),
    /// It does not; this is its normal form.
    NotMember(Polynomial),
    /// The basis is truncated, and leaves this remainder.
    Undecided(Polynomial),
}

/// Relations among the generators of a system.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Syzygies {
    /// The ring of the cofactors.
    pub ring: Ring,
    /// The number of generators.
    pub rank: usize,
    /// A Gröbner basis of the syzygies. For a two-sided ideal, the members that are not trivial.
    pub relations: Vec<Cofactors>,
    /// Whether the list is truncated.
    pub extent: Extent,
}
