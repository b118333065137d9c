//! The ways in which programs write signatures, and their translation into ours.
//!
//! With the first generator largest, a claim is one in our convention about the generators in reverse. Without the
//! lead, a signature in Schreyer's order is ours once it is multiplied by that lead.

use std::borrow::Cow;
use std::fmt;

use super::action::Action;
use super::family::Family;
use super::{FreeViolation, PidViolation, Violation};
use crate::system::{
    Conventions, Error, GeneratorOrder, Result, SchreyerMonomial, Signature, SignatureBasis, SignatureOrder,
    System,
};

/// One reading of the signatures of a claim. It prints as the fields that would state it in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Convention {
    /// The order of signatures.
    pub order: SignatureOrder,
    /// The order of the generators.
    pub generator_order: GeneratorOrder,
    /// The meaning of a monomial; `None` where there is no choice, as in the other orders.
    pub schreyer_monomial: Option<SchreyerMonomial>,
}

impl Convention {
    /// The readings that agree with what `claim` states, ours first. There is at least one.
    pub(super) fn candidates(system: &System, claim: &SignatureBasis) -> Vec<Convention> {
        use SignatureOrder::{DegreePot, Pot, Schreyer, Top};
        let Conventions { generator_order, schreyer_monomial, guessed_order, .. } = claim.conventions;
        let family = Family::of(&system.ring);
        let orders: &[_] = match family {
            _ if guessed_order != Some(claim.order) => &[claim.order],
            Family::OneSided => &[Schreyer, Top, Pot, DegreePot],
            Family::Pid => &[Pot],
            Family::Free => &[Top, Schreyer, DegreePot],
        };
        let generator_orders: &[_] = match generator_order {
            Some(stated) => &[stated],
            None if system.polynomials.len() < 2 => &[GeneratorOrder::FirstSmallest],
            None => &[GeneratorOrder::FirstSmallest, GeneratorOrder::FirstLargest],
        };
        let mut candidates = Vec::new();
        for &generator_order in generator_orders {
            for &order in orders {
                let monomials: &[_] = match schreyer_monomial {
                    _ if order != Schreyer || family != Family::OneSided => &[None],
                    Some(_) => &[schreyer_monomial],
                    None => &[Some(SchreyerMonomial::WithLead), Some(SchreyerMonomial::Multiplier)],
                };
                for &schreyer_monomial in monomials {
                    candidates.push(Convention { order, generator_order, schreyer_monomial });
                }
            }
        }
        candidates
    }

    pub(super) fn is_ours(self) -> bool {
        self.generator_order == GeneratorOrder::FirstSmallest && !self.omits_leads()
    }

    fn omits_leads(self) -> bool {
        self.schreyer_monomial == Some(SchreyerMonomial::Multiplier)
    }

    /// Our number for the claim's generator, and the other way round. One that is out of range stays so.
    fn renumber(self, system: &System, index: usize) -> usize {
        let count = system.polynomials.len();
        match self.generator_order {
            GeneratorOrder::FirstLargest if index < count => count - 1 - index,
            GeneratorOrder::FirstLargest | GeneratorOrder::FirstSmallest => index,
        }
    }

    /// The generators and the claim in our convention.
    pub(super) fn translate<'a>(
        self,
        system: &System,
        claim: &'a SignatureBasis,
    ) -> Result<(System, Cow<'a, SignatureBasis>)> {
        let mut generators = system.clone();
        if self.is_ours() && self.order == claim.order {
            return Ok((generators, Cow::Borrowed(claim)));
        }
        if self.generator_order == GeneratorOrder::FirstLargest {
            generators.polynomials.reverse();
        }
        let mut claim = SignatureBasis { order: self.order, ..claim.clone() };
        for (number, f) in (1..).zip(&mut claim.elements) {
            let Signature { index, monomial, .. } = &mut f.signature;
            if self.omits_leads()
                && let Some(lead) = system.polynomials.get(*index).and_then(|g| g.lead())
            {
                if monomial.component() != 0 || !system.ring.holds(monomial) {
                    return Err(Error::input(format!(
                        "element {number}: its signature has no multiplier of the ring"
                    )));
                }
                *monomial = system.ring.times(monomial, lead)?;
            }
            *index = self.renumber(system, *index);
            for term in f.cofactors.iter_mut().flat_map(|cofactors| &mut cofactors.terms) {
                term.index = self.renumber(system, term.index);
            }
        }
        Ok((generators, Cow::Owned(claim)))
    }

    /// A witness about the translated claim, in the terms of the claim and of `system` as they were given.
    pub(super) fn restate(
        self,
        action: &Action,
        system: &System,
        mut violation: Violation,
    ) -> Result<Violation> {
        use Violation::*;
        match &mut violation {
            MissingRoot { generator } | Pid(PidViolation::MissingGenerator { generator, .. }) => {
                *generator = self.renumber(system, *generator);
            }
            WrongSignature { actual: Some(signature), .. }
            | NotRewriteBasis { signature, .. }
            | ImpossiblePair { signature, .. }
            | MissingPair { signature, .. }
            | Pid(PidViolation::Uncovered { signature, .. })
            | Pid(PidViolation::WrongSignature { actual: Some(signature), .. })
            | Free(FreeViolation::Incomplete { signature })
            | Free(FreeViolation::WrongSignature { actual: Some(signature), .. }) => {
                signature.index = self.renumber(system, signature.index);
                if self.omits_leads()
                    && let Some(lead) = system.polynomials[signature.index].lead()
                    && let Some(multiplier) = action.quotient(&signature.monomial, lead)?
                {
                    signature.monomial = multiplier;
                }
            }
            _ => {}
        }
        Ok(violation)
    }
}

impl fmt::Display for Convention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "signature_order {}, generator_order {}", self.order, self.generator_order)?;
        self.schreyer_monomial.map_or(Ok(()), |monomial| write!(f, ", schreyer_monomial {monomial}"))
    }
}
