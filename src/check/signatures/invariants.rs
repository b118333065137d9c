//! Completeness and order, and all four invariants together.

use super::Claim;
use crate::check::Violation;
use crate::system::collecting::Collect;
use crate::system::{Element, Extent, Result};

impl Claim<'_> {
    /// The first of the four invariants to fail.
    pub(in crate::check) fn invariants(&self) -> Result<Option<Violation>> {
        if let Some(violation) = self.prebasis()? {
            return Ok(Some(violation));
        }
        match self.rewrite_basis()?.or_else(|| self.nondecreasing()) {
            None => self.sigtree(),
            violation => Ok(violation),
        }
    }

    /// The least signature at which Faugère's criterion fails.
    pub(in crate::check) fn rewrite_basis(&self) -> Result<Option<Violation>> {
        if self.extent == Extent::Interrupted {
            return Ok(None);
        }
        Ok(self.sigset.gaps()?.into_iter().find(|gap| self.reaches(&gap.signature)).map(Violation::from))
    }

    /// An element, roots aside, whose signature is below that of the one before.
    pub(in crate::check) fn nondecreasing(&self) -> Option<Violation> {
        self.descents_among(&|f| f.parent.is_some()).into_iter().next()
    }

    /// All such elements. Without parents the roots are known by their signatures, and syzygies may stand anywhere,
    /// as most programs keep them in a list of their own.
    pub(in crate::check) fn descents(&self) -> Vec<Violation> {
        if self.elements.iter().any(|f| f.parent.is_some()) {
            self.descents_among(&|f| f.parent.is_some())
        } else {
            self.descents_among(&|f| !f.polynomial.is_zero() && !self.is_at_root(f))
        }
    }

    fn descents_among(&self, counts: &dyn Fn(&Element) -> bool) -> Vec<Violation> {
        let places = (0..self.elements.len()).filter(|&f| counts(&self.elements[f])).collect_vec();
        let signature = |f: usize| &self.elements[f].signature;
        let falls =
            |pair: &&[usize]| self.sigset.module.compare(signature(pair[1]), signature(pair[0])).is_lt();
        let violation =
            |pair: &[usize]| Violation::DecreasingSignature { element: pair[1], previous: pair[0] };
        places.windows(2).filter(falls).map(violation).collect_vec()
    }

    /// How many elements have a signature below that at which `violation` lies.
    pub(in crate::check) fn elements_below(&self, violation: &Violation) -> usize {
        let signature = match (violation, violation.element()) {
            (Violation::NotRewriteBasis { signature, .. } | Violation::MissingPair { signature, .. }, _) => {
                signature.clone()
            }
            (Violation::MissingRoot { generator }, _) => self.sigset.module.root(*generator),
            (_, Some(element)) => self.elements[element].signature.clone(),
            (_, None) => return 0,
        };
        self.elements.iter().filter(|f| self.sigset.module.compare(&f.signature, &signature).is_lt()).count()
    }
}
