//! The verdict on an answer.

use std::fmt;

use super::problem::Question;
use crate::system::Certainty;

/// Why an answer is wrong.
#[derive(Clone, Debug)]
pub(crate) struct Flaw {
    pub property: &'static str,
    pub element: Option<usize>,
    pub witness: String,
}

impl Flaw {
    pub fn new(property: &'static str, witness: String) -> Flaw {
        Flaw { property, element: None, witness }
    }

    /// A flaw in one element of the answer. `predicate` goes on from "element 3 of the claim".
    pub fn at(property: &'static str, element: usize, predicate: &str) -> Flaw {
        let witness = format!("element {} of the claim {predicate}", element + 1);
        Flaw { property, element: Some(element), witness }
    }
}

/// Whether an answer is right, and how sure that is. It prints as one line.
#[derive(Clone, Debug)]
#[must_use]
pub struct Ruling {
    pub(super) question: Question,
    pub(super) reduced: bool,
    pub(super) flaw: Option<Flaw>,
    pub(super) certainty: Certainty,
}

impl Ruling {
    /// Whether the answer is right.
    pub fn is_confirmed(&self) -> bool {
        self.flaw.is_none()
    }

    /// The property that fails, as one hyphenated word.
    pub fn property(&self) -> Option<&'static str> {
        Some(self.flaw.as_ref()?.property)
    }

    /// The element of the answer that is at fault, from 0, if the witness names one.
    pub fn element(&self) -> Option<usize> {
        self.flaw.as_ref()?.element
    }

    /// What is wrong, in words.
    pub fn witness(&self) -> Option<&str> {
        Some(&self.flaw.as_ref()?.witness)
    }

    /// Whether the verdict is a proof, or rests on random choices.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl fmt::Display for Ruling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let how = if self.certainty == Certainty::Exact { "proof" } else { "probabilistic" };
        if let Some(flaw) = &self.flaw {
            return write!(f, "refuted ({how}): {}: {}", flaw.property, flaw.witness);
        }
        let spans = if self.reduced { "is the reduced basis of" } else { "generates" };
        write!(f, "confirmed ({how}): the claim ")?;
        match self.question {
            Question::Lift => f.write_str("answers each question of membership"),
            Question::Reduce => f.write_str("gives the normal forms"),
            Question::Hilbert => f.write_str("agrees with the Hilbert series"),
            question => write!(f, "{spans} {}", result_name(question)),
        }
    }
}

/// What the answer to `question` must generate.
pub(super) fn result_name(question: Question) -> &'static str {
    match question {
        Question::Syzygies => "the module of syzygies",
        Question::Eliminate => "the elimination ideal",
        Question::Quotient => "the quotient",
        Question::Saturate => "the saturation",
        Question::Intersect => "the intersection",
        Question::Generators | Question::Lift | Question::Reduce | Question::Hilbert => {
            "the ideal of the input"
        }
    }
}
