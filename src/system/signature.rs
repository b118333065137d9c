//! Signature bases and their sigtrees as plain data, which any program may fill in for the checkers.

use super::{Coefficient, Cofactors, Extent, Monomial, Polynomial, Ring, Statistics};

/// An order on signatures. The first generator has the smallest index.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SignatureOrder {
    /// Term over position, starting from sig gᵢ = lm gᵢ ⊗ eᵢ. For a zero generator lm gᵢ counts as 1.
    #[default]
    Schreyer,
    /// Term over position, starting from 1 ⊗ eᵢ.
    Top,
    /// Position over term, starting from 1 ⊗ eᵢ.
    Pot,
    /// By deg m + deg lm gᵢ, then position over term, starting from 1 ⊗ eᵢ. The degree is the one that the
    /// monomial order compares first (weighted, of the first block, or in lex of the first variable): with any other
    /// the two orders would not be compatible, and a run might not end.
    DegreePot,
}

/// The leading term `coefficient · monomial · e_index · right` of a vector of cofactors.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Signature {
    /// The generator, from 0. Text and JSON count from 1.
    pub index: usize,
    /// The monomial. In Schreyer's order it includes the generator's lead, with its component.
    pub monomial: Monomial,
    /// The word on the right in a two-sided ideal; 1 elsewhere.
    pub right: Monomial,
    /// The coefficient over a ring that is no field; 1 elsewhere.
    pub coefficient: Coefficient,
}

impl Signature {
    /// The signature `monomial ⊗ e_index`.
    pub fn new(index: usize, monomial: Monomial) -> Signature {
        Signature { index, monomial, right: Monomial::one(), coefficient: Coefficient::ONE }
    }
}

/// A sigpair and its place in a sigtree. With a zero polynomial it marks a syzygy signature.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Element {
    /// The signature.
    pub signature: Signature,
    /// The polynomial.
    pub polynomial: Polynomial,
    /// The element, from 0, whose multiple was reduced to give this one; `None` for a root.
    pub parent: Option<usize>,
    /// That multiple's multiplier, on the left; 1 for a root.
    pub multiplier: Monomial,
    /// Its multiplier on the right in a two-sided ideal; 1 elsewhere.
    pub right_multiplier: Monomial,
    /// The polynomial in terms of the generators, if known.
    pub cofactors: Option<Cofactors>,
    /// The sugar degree, if it was tracked.
    pub sugar: Option<u64>,
}

impl Element {
    /// A root without cofactors.
    pub fn new(signature: Signature, polynomial: Polynomial) -> Element {
        let (multiplier, right_multiplier) = (Monomial::one(), Monomial::one());
        Element {
            signature,
            polynomial,
            parent: None,
            multiplier,
            right_multiplier,
            cofactors: None,
            sugar: None,
        }
    }
}

/// A signature basis, or a claim to be one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SignatureBasis {
    /// The ring of the polynomials.
    pub ring: Ring,
    /// The order of the signatures.
    pub order: SignatureOrder,
    /// The elements in order of insertion.
    pub elements: Vec<Element>,
    /// Whether the basis is truncated.
    pub extent: Extent,
    /// What the computation did.
    pub statistics: Statistics,
}

impl SignatureBasis {
    /// A basis that claims to be complete.
    pub fn new(ring: Ring, order: SignatureOrder, elements: Vec<Element>) -> SignatureBasis {
        SignatureBasis { ring, order, elements, extent: Extent::Complete, statistics: Statistics::default() }
    }
}
