//! The signatures of the lines of a signature run.
//!
//! Invariant: a labelled line is a combination of multiples of the roots whose leading term, in Schreyer's order,
//! is its signature. So the elements of a run are a sigsafe extension of its roots, and a prebasis (Lairez,
//! Lemma 23). A line that is not [`Label::Outside`] lies in the ideal of the roots.

use super::identities::Kept;
use crate::arithmetic::SignatureModule;
use crate::check::packing::{Key, Packing, UNRANKED};
use crate::system::derivation::Scalars;
use crate::system::{Monomial, Result, Signature, SignatureOrder, System};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    /// Not known to come from the roots.
    Outside,
    /// From the roots, without a signature.
    Inside,
    /// The signature of an element, times a declared monomial.
    Signed { element: u32, multiplier: Option<u32> },
}

/// A root or an `Equals` line of the run.
pub(super) struct Element {
    pub signature: Signature,
    pub known: u32,
    key: Key<2>,
}

pub(super) struct SignatureRun<'a> {
    /// Schreyer's order compares signatures without looking at the generators.
    pub module: SignatureModule<'a>,
    pub elements: Vec<Element>,
    pub finished: bool,
    packing: Packing<2>,
    labels: Vec<Label>,
    /// For each slot, the head of its signature's monomial, or [`UNRANKED`].
    heads: Vec<u128>,
}

impl<'a> SignatureRun<'a> {
    pub(super) fn new(system: &'a System, slots: usize) -> SignatureRun<'a> {
        SignatureRun {
            module: SignatureModule::new(system, SignatureOrder::Schreyer),
            elements: Vec::new(),
            finished: false,
            packing: Packing::new(&system.ring),
            labels: vec![Label::Outside; slots],
            heads: vec![UNRANKED; slots],
        }
    }

    pub(super) fn root(&mut self, slot: u32, known: u32, lead: &Monomial) {
        let signature = Signature::new(self.elements.len(), lead.clone());
        (self.labels[slot as usize], self.heads[slot as usize]) = self.element(signature, known);
    }

    fn element(&mut self, signature: Signature, known: u32) -> (Label, u128) {
        let element = self.elements.len() as u32;
        let key = self.packing.pack(&signature.monomial);
        self.elements.push(Element { signature, known, key });
        (Label::Signed { element, multiplier: None }, self.packing.head(key))
    }

    fn push(&mut self, label: Label, head: u128) {
        self.labels.push(label);
        self.heads.push(head);
    }

    pub(super) fn is_inside(&self, slot: u32) -> bool {
        self.labels[slot as usize] != Label::Outside
    }

    fn push_unsigned(&mut self, sources: &[u32]) {
        let inside = sources.iter().all(|&slot| self.is_inside(slot));
        self.push(if inside { Label::Inside } else { Label::Outside }, UNRANKED);
    }

    fn signature(&self, slot: u32, monomials: &[Monomial]) -> Result<Option<Signature>> {
        let Label::Signed { element, multiplier } = self.labels[slot as usize] else { return Ok(None) };
        let signature = &self.elements[element as usize].signature;
        multiplier
            .map_or_else(|| Ok(signature.clone()), |m| self.module.times(&monomials[m as usize], signature))
            .map(Some)
    }

    /// `slot` holds a known line, whose label has no multiplier.
    pub(super) fn multiple(&mut self, slot: u32, left: u32, monomials: &[Monomial]) {
        match self.labels[slot as usize] {
            Label::Signed { element, .. } if !self.finished => {
                let factor = self.packing.pack(&monomials[left as usize]);
                let product = factor.times(self.elements[element as usize].key);
                let head = if self.packing.fits(factor) { self.packing.head(product) } else { UNRANKED };
                self.push(Label::Signed { element, multiplier: Some(left) }, head);
            }
            _ => self.push_unsigned(&[slot]),
        }
    }

    /// Labels a sum, or gives the place of a summand that breaks the rule.
    pub(super) fn sum(
        &mut self,
        slots: &[u32],
        coefficients: Scalars,
        monomials: &[Monomial],
    ) -> Result<Option<usize>> {
        let first = slots.first().filter(|_| !self.finished);
        let Some(signature) = first.map(|&slot| self.signature(slot, monomials)).transpose()?.flatten()
        else {
            self.push_unsigned(slots);
            return Ok(None);
        };
        if coefficients.is_zero(0) {
            return Ok(Some(0));
        }
        let head = self.heads[slots[0] as usize];
        let bound = if head == UNRANKED { 0 } else { head };
        for (place, &slot) in slots.iter().enumerate().skip(1) {
            if self.heads[slot as usize] >= bound
                && !coefficients.is_zero(place)
                && self
                    .signature(slot, monomials)?
                    .is_none_or(|other| self.module.compare(&other, &signature).is_ge())
            {
                return Ok(Some(place));
            }
        }
        self.push(self.labels[slots[0] as usize], head);
        Ok(None)
    }

    pub(super) fn equals(&mut self, slot: u32, known: u32, monomials: &[Monomial]) -> Result<()> {
        match self.signature(slot, monomials)? {
            Some(signature) if !self.finished => {
                let (label, head) = self.element(signature, known);
                self.push(label, head);
            }
            _ => self.push_unsigned(&[slot]),
        }
        Ok(())
    }

    pub(super) fn forget(&mut self, kept: &Kept) {
        kept.apply(&mut self.labels);
        kept.apply(&mut self.heads);
    }
}
