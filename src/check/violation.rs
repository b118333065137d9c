//! Witnesses: what is wrong with a claim, in enough detail to redo the failing step by hand.

use super::{FreeViolation, PidViolation};
use crate::system::{Extent, Monomial, Polynomial, Ring, Signature};

/// Why a claim is false. Elements, generators and lines are numbered from 0.
///
/// A `term` is the leading monomial of a remainder or difference that should have been zero.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation {
    /// No element has the signature of a generator.
    MissingRoot {
        /// The generator.
        generator: usize,
    },
    /// An element's signature is not the one that it has to have.
    WrongSignature {
        /// The element.
        element: usize,
        /// The leading term of its cofactors; `None` if they are zero, or if there are none and the signature is
        /// no multiple of its generator's.
        actual: Option<Signature>,
    },
    /// An element's cofactors do not expand to its polynomial.
    WrongCofactors {
        /// The element.
        element: usize,
        /// The lead of the difference.
        term: Monomial,
    },
    /// Modulo smaller signatures, an element is no scalar multiple of the others of its signature (P2).
    NotSigsafe {
        /// The element.
        element: usize,
        /// Where the regular normal forms differ.
        term: Monomial,
    },
    /// A multiple is regular top-reducible, and none of its signature has a smaller lead.
    NotRewriteBasis {
        /// The signature of the multiple.
        signature: Signature,
        /// The element.
        element: usize,
        /// Its multiplier.
        multiplier: Monomial,
    },
    /// Regular reduction in a signature ends at a lead that no multiple of that signature has.
    NotSignatureBasis {
        /// The signature.
        signature: Signature,
        /// The lead.
        lead: Monomial,
    },
    /// An element has a smaller signature than the one before it, roots aside.
    DecreasingSignature {
        /// The element.
        element: usize,
        /// The one before it.
        previous: usize,
    },
    /// A sigtree is not well formed.
    Sigtree {
        /// The node.
        element: usize,
        /// The condition that it breaks.
        fault: TreeFault,
    },
    /// An S-polynomial does not reduce to zero.
    SPolynomial {
        /// One element.
        first: usize,
        /// The other.
        second: usize,
        /// The common multiple of their leads.
        common_multiple: Monomial,
        /// The lead of the remainder.
        term: Monomial,
    },
    /// An element is zero, or its leading coefficient is not 1.
    NotMonic {
        /// The element.
        element: usize,
    },
    /// The lead of one element divides a term of another.
    Reducible {
        /// The element with the term.
        element: usize,
        /// The term.
        term: Monomial,
        /// The element with the lead.
        divisor: usize,
    },
    /// The claimed basis does not reduce a generator to zero.
    GeneratorNotReduced {
        /// The generator.
        generator: usize,
        /// The lead of the remainder.
        term: Monomial,
    },
    /// An element of the claim is not in the ideal.
    NotInIdeal {
        /// The element.
        element: usize,
        /// The lead of its normal form.
        term: Monomial,
    },
    /// A certificate was written for another ring or other generators.
    ForeignCertificate,
    /// A line of a certificate does not have the polynomial that it states.
    FalseIdentity {
        /// The line.
        line: usize,
    },
    /// A sum in a certificate's signature run has a summand whose signature is not below that of the first.
    UnsafeStep {
        /// The sum.
        line: usize,
        /// The summand.
        summand: usize,
    },
    /// A certificate does not derive an element of its basis.
    NotDerived {
        /// The element.
        element: usize,
    },
    /// The claim says that it goes less far than was demanded.
    ShortExtent {
        /// What it says.
        stated: Extent,
        /// What was demanded.
        demanded: Extent,
    },
    /// An element of a truncated basis has terms of two degrees, though the ideal is graded.
    Inhomogeneous {
        /// The element.
        element: usize,
        /// A term whose degree is not that of the lead.
        term: Monomial,
    },
    /// A truncated basis of a graded ideal fails so once each element is cut down to the terms of the degree of its
    /// lead. These lie in the ideal if the elements do.
    OfLeadingForms(Box<Violation>),
    /// A signature and a lead that are claimed without a polynomial belong to no member of the ideal.
    ImpossiblePair {
        /// The element.
        element: usize,
        /// Its signature.
        signature: Signature,
        /// Its leading term; zero for a syzygy.
        lead: Polynomial,
    },
    /// A claim without polynomials lacks a pair of the [`fingerprint`](super::fingerprint).
    MissingPair {
        /// The signature.
        signature: Signature,
        /// The leading term; zero for a syzygy.
        lead: Polynomial,
    },
    /// A witness over Z or K\[t\].
    Pid(PidViolation),
    /// A witness for a two-sided ideal.
    Free(FreeViolation),
}

/// The condition of a well-formed sigtree that a node breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TreeFault {
    /// T4: its parent does not come before it, or it is a root with a multiplier.
    NotATree,
    /// T1: its signature is not its multiplier times its parent's.
    WrongMultiplier {
        /// The parent.
        parent: usize,
    },
    /// T1: its lead is not below that of its parent's multiple.
    LeadNotLowered {
        /// The parent.
        parent: usize,
    },
    /// T2: an ancestor regular top-reduces it.
    ReducibleByAncestor {
        /// The ancestor.
        ancestor: usize,
    },
    /// T3: its signature is a multiple of an older sibling's. Roots are siblings.
    MultipleOfSibling {
        /// The sibling.
        sibling: usize,
    },
}

impl Violation {
    /// The property that fails, as one hyphenated word.
    pub fn property(&self) -> &'static str {
        use Violation::*;
        match self {
            MissingRoot { .. } | WrongSignature { .. } | WrongCofactors { .. } | NotSigsafe { .. } => {
                "prebasis"
            }
            NotRewriteBasis { .. } => "rewrite-basis",
            NotSignatureBasis { .. } => "signature-basis",
            DecreasingSignature { .. } => "nondecreasing-signatures",
            Sigtree { .. } => "sigtree",
            SPolynomial { .. } | OfLeadingForms(_) => "groebner-basis",
            ShortExtent { .. } => "extent",
            ImpossiblePair { .. } => "prebasis",
            MissingPair { .. } => "rewrite-basis",
            NotMonic { .. } | Reducible { .. } | Inhomogeneous { .. } => "reduced",
            GeneratorNotReduced { .. } => "contains-input",
            NotInIdeal { .. } => "inside-ideal",
            ForeignCertificate | FalseIdentity { .. } | UnsafeStep { .. } | NotDerived { .. } => {
                "certificate"
            }
            Pid(_) => "ring-basis",
            Free(_) => "two-sided-basis",
        }
    }

    /// The element of the claim that is at fault, if the witness names one.
    pub fn element(&self) -> Option<usize> {
        use Violation::*;
        match *self {
            WrongSignature { element, .. }
            | WrongCofactors { element, .. }
            | NotSigsafe { element, .. }
            | NotRewriteBasis { element, .. }
            | DecreasingSignature { element, .. }
            | Sigtree { element, .. }
            | SPolynomial { second: element, .. }
            | NotMonic { element }
            | Inhomogeneous { element, .. }
            | ImpossiblePair { element, .. }
            | Reducible { element, .. }
            | NotInIdeal { element, .. }
            | NotDerived { element } => Some(element),
            _ => None,
        }
    }

    /// One line for a person. It numbers elements and generators from 1.
    pub fn describe(&self, ring: &Ring) -> String {
        use Violation::*;
        let scalars = ring.scalars();
        let show = |m: &Monomial| ring.display_monomial(m).to_string();
        let scalar = |m: &Monomial| scalars.display_monomial(&m.in_component(0)).to_string();
        let signature = |s: &Signature| show_signature(ring, s);
        let pair = |s: &Signature, lead: &Polynomial| match lead.is_zero() {
            true => format!("the syzygy signature {}", signature(s)),
            false => format!("the signature {} with the lead {}", signature(s), ring.display(lead)),
        };
        let fault = match self {
            MissingRoot { generator } => {
                format!("no element has the signature of generator {}", generator + 1)
            }
            WrongSignature { actual: Some(s), .. } => {
                format!("has cofactors that lead with {}", signature(s))
            }
            WrongSignature { .. } => "has a signature that does not come from its generator".into(),
            WrongCofactors { term, .. } => format!("differs from the sum of its cofactors at {}", show(term)),
            NotSigsafe { term, .. } => format!(
                "does not have its signature: its regular normal form and that of the other multiples of that \
                 signature differ at {}",
                show(term)
            ),
            NotRewriteBasis { signature: s, multiplier, .. } => format!(
                "times {} is regular top-reducible, and no multiple of signature {} has a smaller lead",
                scalar(multiplier),
                signature(s)
            ),
            NotSignatureBasis { signature: s, lead } => {
                format!("no multiple of signature {} has the reduced lead {}", signature(s), show(lead))
            }
            DecreasingSignature { previous, .. } => {
                format!("has a smaller signature than element {}", previous + 1)
            }
            Sigtree { fault, .. } => fault.describe(),
            SPolynomial { first, common_multiple, term, .. } => format!(
                "and element {} have an S-polynomial, at {}, whose remainder leads with {}",
                first + 1,
                show(common_multiple),
                show(term)
            ),
            NotMonic { .. } => "is not monic".into(),
            Reducible { term, divisor, .. } => {
                format!("has the term {}, which the lead of element {} divides", show(term), divisor + 1)
            }
            GeneratorNotReduced { generator, term } => {
                format!("generator {} leaves a remainder that leads with {}", generator + 1, show(term))
            }
            NotInIdeal { term, .. } => {
                format!("is not in the ideal: its normal form leads with {}", show(term))
            }
            ForeignCertificate => "it was written for another input".into(),
            FalseIdentity { line } => format!("line {line} does not have the polynomial that it states"),
            UnsafeStep { line, summand } => {
                format!("line {line} adds line {summand} against the signature rule")
            }
            NotDerived { .. } => "of the basis is not derived".into(),
            ShortExtent { stated, demanded } => {
                format!("the claim says that it is {}, but it must be {}", reach(*stated), reach(*demanded))
            }
            Inhomogeneous { term, .. } => format!(
                "has the term {} of another degree than its lead, but the reduced basis is homogeneous",
                show(term)
            ),
            OfLeadingForms(violation) => {
                let witness = violation.describe(ring);
                let witness =
                    witness.strip_prefix(&format!("{}: ", violation.property())).unwrap_or(&witness);
                format!("with each element cut down to the terms of the degree of its lead, {witness}")
            }
            ImpossiblePair { signature, lead, .. } => {
                format!("states {}, which no combination of the generators has", pair(signature, lead))
            }
            MissingPair { signature, lead } => {
                format!("{} is in the canonical fingerprint, but not in the claim", pair(signature, lead))
            }
            Pid(violation) => return violation.describe(ring),
            Free(violation) => return violation.describe(ring),
        };
        let subject = self.element().map(|element| format!("element {} ", element + 1)).unwrap_or_default();
        format!("{}: {subject}{fault}", self.property())
    }
}

/// A signature such as `x*y e2`, whose monomial is a vector if it has a component.
pub(super) fn show_signature(ring: &Ring, signature: &Signature) -> String {
    let Signature { index, monomial, right, coefficient } = signature;
    let scalars = ring.scalars();
    let left = Polynomial::term(coefficient.clone(), monomial.clone());
    let left = if monomial.component() == 0 { &scalars } else { ring }.display(&left).to_string();
    let right = if right.is_one() { String::new() } else { format!(" {}", scalars.display_monomial(right)) };
    format!("{left} e{}{right}", index + 1)
}

/// How far an extent goes, in words that follow "is".
fn reach(extent: Extent) -> String {
    let order =
        extent.order().map(|order| format!(" for derivatives up to order {order}")).unwrap_or_default();
    match extent.degree() {
        Some(degree) => format!("complete up to degree {degree}{order}"),
        None if extent == Extent::Interrupted => "interrupted".into(),
        None => format!("complete{order}"),
    }
}

impl TreeFault {
    fn describe(self) -> String {
        let (condition, fault, other) = match self {
            TreeFault::NotATree => {
                return "breaks T4: it is neither a root nor a child of an earlier element".into();
            }
            TreeFault::WrongMultiplier { parent } => {
                (1, "its signature is not its multiplier times that of", parent)
            }
            TreeFault::LeadNotLowered { parent } => {
                (1, "its lead is not below its multiplier times that of", parent)
            }
            TreeFault::ReducibleByAncestor { ancestor } => {
                (2, "it is regular top-reducible by its ancestor,", ancestor)
            }
            TreeFault::MultipleOfSibling { sibling } => {
                (3, "its signature is a multiple of its sibling's,", sibling)
            }
        };
        format!("breaks T{condition}: {fault} element {}", other + 1)
    }
}
