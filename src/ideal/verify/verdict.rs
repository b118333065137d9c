//! The answer to a claim.

use std::fmt;

use crate::check::{Convention, Violation};
use crate::system::collecting::Collect;
use crate::system::{Certainty, Extent, System};

/// What is claimed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Statement {
    Basis,
    ReducedBasis,
    Generators,
    SignatureBasis,
    /// The signatures and leads of a signature basis.
    SignatureLeads,
    /// Some invariants, too few to make a signature basis.
    Invariants,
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
    is_graded: bool,
    /// The order of derivatives, which an interrupted extent does not hold.
    max_order: Option<u32>,
    assumes_primality: bool,
    convention: Option<Convention>,
    remarks: Vec<String>,
    basis: Option<System>,
}

impl Verdict {
    /// A verdict on a claim about `system` that is a proof.
    pub(super) fn new(
        statement: Statement,
        system: &System,
        violation: Option<Violation>,
        extent: Extent,
    ) -> Verdict {
        let describe = |violation: &Violation| match (violation, extent.order()) {
            // Higher derivatives may put the element into the differential ideal.
            (Violation::NotInIdeal { element, term }, Some(order)) => format!(
                "inside-ideal: element {} does not follow from the derivatives up to order {order}, though it may \
                 from higher ones: its normal form leads with {}",
                element + 1,
                system.ring.display_monomial(term)
            ),
            _ => violation.describe(&system.ring),
        };
        Verdict {
            statement,
            refutation: violation.map(|violation| (violation.clone(), describe(&violation))),
            certainty: Certainty::Exact,
            extent,
            is_graded: system.is_graded(),
            max_order: extent.order(),
            assumes_primality: system.ring.domain.prime().is_some_and(|prime| !prime.is_proved()),
            convention: None,
            remarks: Vec::new(),
            basis: None,
        }
    }

    pub(super) fn with_certainty(self, certainty: Certainty) -> Verdict {
        Verdict { certainty, ..self }
    }

    /// The remarks on a refutation become part of its witness.
    pub(super) fn of_signatures(
        mut self,
        convention: Convention,
        remarks: Vec<String>,
        max_order: Option<u32>,
    ) -> Verdict {
        match &mut self.refutation {
            Some((_, witness)) => remarks.iter().for_each(|remark| *witness += &format!("; {remark}")),
            None => self.remarks = remarks,
        }
        Verdict { convention: Some(convention), max_order, ..self }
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

    /// What that extent guarantees for this ideal, in a few words.
    pub fn describe_extent(&self) -> String {
        self.extent.describe(self.is_graded)
    }

    /// For a signature basis, the convention that fitted or, if none did, the nearest.
    pub fn convention(&self) -> Option<Convention> {
        self.convention
    }

    /// What a confirmation left unchecked or inferred, and what any verdict assumes.
    pub fn remarks(&self) -> Vec<&str> {
        let assumption = "this assumes that the modulus, which passed the Baillie-PSW test, is prime";
        self.remarks
            .iter()
            .map(String::as_str)
            .chain(self.assumes_primality.then_some(assumption))
            .collect_vec()
    }

    /// The basis that a confirmed certificate proves.
    pub fn basis(&self) -> Option<&System> {
        self.basis.as_ref()
    }
}

impl Verdict {
    /// What a confirmation says.
    fn statement(&self) -> &'static str {
        let is_cut_short = self.extent.degree().is_some() && !self.is_graded;
        match self.statement {
            Statement::Basis | Statement::ReducedBasis | Statement::Certificate if is_cut_short => {
                "the claim lies in the ideal, and resolves the generators and its own ambiguities"
            }
            Statement::Basis => "the claim is a Gröbner basis of the input",
            Statement::ReducedBasis => "the claim is the reduced Gröbner basis of the input",
            Statement::Generators if is_cut_short => "the claim lies in the ideal, and yields the generators",
            Statement::Generators => "the claim generates the same ideal as the input",
            Statement::SignatureBasis => "the claim is a signature basis of the input",
            Statement::SignatureLeads => {
                "the claim has the signatures and leads of a signature basis of the input"
            }
            Statement::Invariants => "the claim has the invariants that were asked for",
            Statement::Certificate => "the certificate holds the reduced Gröbner basis of the input",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let how = if self.certainty == Certainty::Exact { "proof" } else { "probabilistic" };
        match self.witness() {
            Some(witness) => write!(f, "refuted ({how}): {witness}")?,
            None => write!(f, "confirmed ({how}): {}", self.statement())?,
        }
        // A witness stands by itself, except that it speaks of the derivatives up to an order.
        let is_short = matches!(self.violation(), Some(Violation::ShortExtent { .. }));
        if self.is_confirmed() || self.max_order.is_some() && !is_short {
            f.write_str(if self.is_confirmed() { "" } else { "; it was judged" })?;
            let mut separator = if self.is_confirmed() { ", " } else { " " };
            if let Some(degree) = self.extent.degree() {
                write!(f, "{separator}up to degree {degree}")?;
                separator = ", ";
            }
            if let Some(order) = self.max_order {
                write!(f, "{separator}for derivatives up to order {order}")?;
            }
        }
        if self.is_confirmed() && self.extent == Extent::Interrupted {
            f.write_str(", as far as it goes; it does not claim to be complete")?;
        } else if self.is_confirmed() && self.extent.degree().is_some() && !self.is_graded {
            f.write_str("; the ideal is not graded, so elements of any degree may be missing")?;
        }
        self.remarks().iter().try_for_each(|remark| write!(f, "; {remark}"))
    }
}
