//! The answer to a claim.

use std::fmt;

use crate::check::{Trial, Violation};
use crate::system::{Certainty, Extent, Ring, System};

/// What is claimed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Statement {
    Basis,
    ReducedBasis,
    Generators,
    SignatureBasis,
    Certificate,
}

/// Whether a claim is right, and how sure that is. It prints as one line.
#[derive(Clone, Debug)]
#[must_use]
pub struct Verdict {
    statement: Statement,
    refutation: Option<(Violation, String)>,
    certainty: Certainty,
    extent: Extent,
    basis: Option<System>,
}

impl Verdict {
    pub(super) fn new(
        statement: Statement,
        ring: &Ring,
        violation: Option<Violation>,
        trial: &Trial,
        extent: Extent,
    ) -> Verdict {
        // Chance can hide a fault of a certificate, but cannot invent one.
        let certain = violation.is_some() && statement == Statement::Certificate;
        let refutation = violation.map(|violation| (violation.clone(), violation.describe(ring)));
        let certainty = if certain { Certainty::Exact } else { trial.certainty };
        Verdict { statement, refutation, certainty, extent, basis: None }
    }

    pub(super) fn with_basis(self, basis: System) -> Verdict {
        Verdict { basis: Some(basis), ..self }
    }

    /// Whether the claim is right.
    pub fn is_confirmed(&self) -> bool {
        self.refutation.is_none()
    }

    /// Why the claim is wrong, if it is.
    pub fn violation(&self) -> Option<&Violation> {
        self.refutation.as_ref().map(|refutation| &refutation.0)
    }

    /// The same in words.
    pub fn witness(&self) -> Option<&str> {
        self.refutation.as_ref().map(|refutation| refutation.1.as_str())
    }

    /// Whether the verdict is a proof, or rests on random choices.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// How far the claim was judged to be complete.
    pub fn extent(&self) -> Extent {
        self.extent
    }

    /// The basis that a confirmed certificate proves.
    pub fn basis(&self) -> Option<&System> {
        self.basis.as_ref()
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let how = if self.certainty == Certainty::Exact { "proof" } else { "probabilistic" };
        if let Some(witness) = self.witness() {
            return write!(f, "refuted ({how}): {witness}");
        }
        let what = match self.statement {
            Statement::Basis => "the claim is a Gröbner basis of the input",
            Statement::ReducedBasis => "the claim is the reduced Gröbner basis of the input",
            Statement::Generators => "the claim generates the same ideal as the input",
            Statement::SignatureBasis => "the claim is a signature basis of the input",
            Statement::Certificate => "the certificate holds the reduced Gröbner basis of the input",
        };
        write!(f, "confirmed ({how}): {what}")?;
        match self.extent {
            Extent::Complete => Ok(()),
            Extent::Degree(degree) => write!(f, ", up to degree {degree}"),
            Extent::Order(order) => write!(f, ", for derivatives up to order {order}"),
            Extent::Interrupted => f.write_str(", as far as it goes; it does not claim to be complete"),
        }
    }
}
