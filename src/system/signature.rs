//! Signature bases and their sigtrees as plain data, which any program may fill in for the checkers.

use super::{Coefficient, Cofactors, Error, Extent, Monomial, Polynomial, Result, Ring, Statistics};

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
        Element {
            signature,
            polynomial,
            parent: None,
            multiplier: Monomial::one(),
            right_multiplier: Monomial::one(),
            cofactors: None,
            sugar: None,
        }
    }
}

/// Which generator has the larger signature where the position decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GeneratorOrder {
    /// e₁ < e₂ < …, as here.
    FirstSmallest,
    /// e₁ > e₂ > …, as in F5.
    FirstLargest,
}

/// What the monomial of a signature is in Schreyer's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SchreyerMonomial {
    /// The multiplier times the lead of the generator, as here.
    WithLead,
    /// The multiplier alone.
    Multiplier,
}

/// How another program writes a signature basis. What is left open,
/// [`check_signature_basis`](crate::check_signature_basis) infers; all else takes it to be as here.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conventions {
    /// The order of the generators, if it is stated.
    pub generator_order: Option<GeneratorOrder>,
    /// The meaning of a monomial in Schreyer's order, if it is stated.
    pub schreyer_monomial: Option<SchreyerMonomial>,
    /// While this is the [`order`](SignatureBasis::order) of the basis, that is a guess and another may be meant.
    pub guessed_order: Option<SignatureOrder>,
    /// Whether no extent is stated, so that a bound on the degree is taken from the options.
    pub is_extent_open: bool,
    /// Whether each polynomial is only the lead of the one that is meant.
    pub has_leads_only: bool,
}

/// A property of a signature basis. Numbers refer to Lairez, *Axioms for a theory of signature bases*.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Invariant {
    /// Each element has its signature (Definition 19).
    Prebasis,
    /// No element is missing (Theorem 38).
    RewriteBasis,
    /// The elements other than roots come by nondecreasing signature.
    NondecreasingSignatures,
    /// Parents and multipliers form well-formed sigtrees (Definition 59).
    Sigtree,
}

impl Invariant {
    /// Every invariant, in the order in which they are tested.
    pub const ALL: &[Invariant] =
        &[Self::Prebasis, Self::RewriteBasis, Self::NondecreasingSignatures, Self::Sigtree];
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
    /// How to read the elements.
    pub conventions: Conventions,
    /// Whether the generators are homogeneous, which decides what a truncation guarantees.
    pub(crate) is_graded: bool,
    /// The order of derivatives, which the extent of an interrupted run does not hold.
    pub(crate) max_order: Option<u32>,
}

impl SignatureBasis {
    /// A basis that claims to be complete.
    pub fn new(ring: Ring, order: SignatureOrder, elements: Vec<Element>) -> SignatureBasis {
        SignatureBasis {
            ring,
            order,
            elements,
            extent: Extent::Complete,
            statistics: Statistics::default(),
            conventions: Conventions::default(),
            is_graded: true,
            max_order: None,
        }
    }

    /// Fails if the basis says that it is written in a way that only a verdict can take.
    pub(crate) fn require_own_conventions(&self) -> Result<()> {
        let Conventions { generator_order, schreyer_monomial, has_leads_only, .. } = self.conventions;
        let is_shifted =
            self.order == SignatureOrder::Schreyer && schreyer_monomial == Some(SchreyerMonomial::Multiplier);
        if has_leads_only || is_shifted || generator_order == Some(GeneratorOrder::FirstLargest) {
            return Err(Error::unsupported(
                "only `check` takes leads without polynomials, `first-largest` and `multiplier`",
            ));
        }
        Ok(())
    }
}
