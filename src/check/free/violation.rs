//! The witnesses that refute a claim about a two-sided ideal.

use crate::system::collecting::Collect;
use crate::system::{Monomial, Polynomial, Ring, Signature};

/// Why a claim about a two-sided ideal is wrong. Elements are numbered from 0 here, and from 1 in descriptions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FreeViolation {
    /// Two leading words meet in `word`, and their S-polynomial does not reduce to zero.
    Unresolved {
        /// The element whose lead begins the word.
        first: usize,
        /// The element whose lead ends the word, or lies inside it.
        second: usize,
        /// The ambiguous word.
        word: Monomial,
        /// What is left of the S-polynomial.
        remainder: Polynomial,
    },
    /// An element of a reduced basis is zero, or its leading coefficient is not 1; over Z, not positive.
    NotMonic {
        /// The element.
        element: usize,
    },
    /// A word of an element of a reduced basis contains the lead of another, which over Z reduces its coefficient.
    Reducible {
        /// The element.
        element: usize,
        /// Its word.
        word: Monomial,
        /// The other element.
        reducer: usize,
    },
    /// An element names a generator or a variable that does not exist.
    Malformed {
        /// The element.
        element: usize,
    },
    /// An element has a smaller signature than the one before it.
    DecreasingSignature {
        /// The element.
        element: usize,
    },
    /// The parent does not come earlier, or its multiple has another signature.
    WrongParent {
        /// The element.
        element: usize,
    },
    /// The cofactors expand to another polynomial.
    WrongCofactors {
        /// The element.
        element: usize,
        /// The expansion.
        actual: Polynomial,
    },
    /// The cofactors lead with another signature, or cancel altogether.
    WrongSignature {
        /// The element.
        element: usize,
        /// The signature of the cofactors.
        actual: Option<Signature>,
    },
    /// The element and a multiple with its signature have regular remainders that are not proportional.
    NotReplayed {
        /// The element.
        element: usize,
    },
    /// The lead of an element is that of a multiple of another, whose signature is no larger (Definition 26).
    NotMinimal {
        /// The element.
        element: usize,
        /// The other element.
        reducer: usize,
    },
    /// A generator or a regular S-polynomial has this signature, which is not a multiple of a syzygy's, and
    /// every multiple of an element that has it is regular top-reducible (Theorem 39).
    Incomplete {
        /// The least such signature.
        signature: Signature,
    },
    /// Over Z, a combination of two multiples leads with a term that no leading term divides.
    NotStrong {
        /// The element whose lead begins the word.
        first: usize,
        /// The element whose lead ends the word, or lies inside it.
        second: usize,
        /// The gcd of their leading coefficients times the word.
        term: Polynomial,
    },
}

impl FreeViolation {
    /// The witness in a sentence, with polynomials written in `ring`.
    pub fn describe(&self, ring: &Ring) -> String {
        let spell = |s: &Signature| {
            let side = |word: &Monomial| (!word.is_one()).then(|| ring.display_monomial(word).to_string());
            let factors = [side(&s.monomial), Some(format!("e{}", s.index + 1)), side(&s.right)];
            factors.into_iter().flatten().collect_vec().join("*")
        };
        let (element, fault) = match self {
            Self::Unresolved { first, second, word, remainder } => {
                let word = ring.display_monomial(word);
                let remainder = ring.display(remainder);
                let first = first + 1;
                let second = second + 1;
                return format!(
                    "not a Gröbner basis: the leads of elements {first} and {second} meet in {word}, and their \
                     S-polynomial leaves the remainder {remainder}"
                );
            }
            Self::Incomplete { signature } => {
                return format!(
                    "not a signature basis: a generator or regular S-polynomial has the signature {}, which no \
                     syzygy divides and at which no multiple of an element is top-reduced",
                    spell(signature)
                );
            }
            Self::NotStrong { first, second, term } => {
                return format!(
                    "not a strong basis: multiples of elements {} and {} combine to the leading term {}, which no \
                     leading term divides",
                    first + 1,
                    second + 1,
                    ring.display(term)
                );
            }
            Self::NotMonic { element } if !ring.domain.is_field() => {
                (element, "has a leading coefficient that is not positive".into())
            }
            Self::NotMonic { element } => (element, "is not monic".into()),
            Self::Reducible { element, word, reducer } => {
                let word = ring.display_monomial(word);
                (element, format!("is not reduced: {word} contains the lead of element {}", reducer + 1))
            }
            Self::Malformed { element } => (element, "names a generator or variable that does not exist".into()),
            Self::DecreasingSignature { element } => {
                (element, "has a smaller signature than the element before it".into())
            }
            Self::WrongParent { element } => {
                (element, "does not have the signature of the stated multiple of an earlier parent".into())
            }
            Self::WrongCofactors { element, actual } => {
                (element, format!("has cofactors that expand to {}", ring.display(actual)))
            }
            Self::WrongSignature { element, actual } => {
                (element, format!("has cofactors with the signature {}", actual.as_ref().map_or("0".into(), spell)))
            }
            Self::NotReplayed { element } => (
                element,
                "does not have its stated signature: a multiple with that signature has another regular remainder"
                    .into(),
            ),
            Self::NotMinimal { element, reducer } => {
                (element, format!("is redundant: element {} top-reduces it within its signature", reducer + 1))
            }
        };
        format!("element {} {fault}", element + 1)
    }
}
