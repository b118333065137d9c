//! Well-formed sigtrees (Lairez, Definition 59). The rank of a node is its place in the list.
//!
//! T1 is read with the multiplier: `a·lm(parent) > lm(child)`. Without `a` it fails on Mora's system.

use super::Claim;
use crate::check::{TreeFault, Violation};
use crate::system::Result;

impl Claim<'_> {
    /// The first node that breaks a condition.
    pub(in crate::check) fn sigtree(&self) -> Result<Option<Violation>> {
        // The roots count as the children of one more node, after the last.
        let mut children = vec![Vec::new(); self.elements.len() + 1];
        for (element, f) in self.elements.iter().enumerate() {
            self.sigset.action.budget.check()?;
            if f.parent.map_or(!f.multiplier.is_one(), |parent| parent >= element) {
                return Ok(Some(Violation::Sigtree { element, fault: TreeFault::NotATree }));
            }
            let siblings = &mut children[f.parent.unwrap_or(self.elements.len())];
            if let Some(fault) = self.node(element, siblings)? {
                return Ok(Some(Violation::Sigtree { element, fault }));
            }
            siblings.push(element);
        }
        Ok(None)
    }

    fn node(&self, element: usize, older_siblings: &[usize]) -> Result<Option<TreeFault>> {
        let ring = &self.system.ring;
        let f = &self.elements[element];
        if let Some(parent) = f.parent {
            let g = &self.elements[parent];
            if self.sigset.quotient(&f.signature, &g.signature)?.as_ref() != Some(&f.multiplier) {
                return Ok(Some(TreeFault::WrongMultiplier { parent }));
            }
            let multiple = g.polynomial.lead().map(|lead| ring.times(&f.multiplier, lead)).transpose()?;
            if multiple.is_none_or(|m| f.polynomial.lead().is_some_and(|lead| ring.compare(&m, lead).is_le()))
            {
                return Ok(Some(TreeFault::LeadNotLowered { parent }));
            }
        }
        if let Some(lead) = f.polynomial.lead() {
            for ancestor in std::iter::successors(f.parent, |&g| self.elements[g].parent) {
                if self.sigset.reduces(ancestor, lead, &f.signature)? {
                    return Ok(Some(TreeFault::ReducibleByAncestor { ancestor }));
                }
            }
        }
        for &sibling in older_siblings {
            if self.sigset.quotient(&f.signature, &self.elements[sibling].signature)?.is_some() {
                return Ok(Some(TreeFault::MultipleOfSibling { sibling }));
            }
        }
        Ok(None)
    }
}
