//! The invariants of signature bases in the one-sided settings over a field (Lairez, *Axioms for a theory of
//! signature bases*, sections 3 to 5).

mod faugere;
mod fingerprint;
mod prebasis;
mod sigtree;

pub(super) use faugere::Sigset;

use super::Violation;
use super::action::Action;
use super::wellformed::require_canonical;
use crate::arithmetic::SignatureModule;
use crate::system::{Element, Error, Extent, Monomial, Result, Signature, SignatureBasis, System};

/// A claimed signature basis whose monomials, polynomials and indices of generators belong to its system.
pub(super) struct Claim<'a> {
    system: &'a System,
    elements: &'a [Element],
    extent: Extent,
    sigset: Sigset<'a>,
}

impl<'a> Claim<'a> {
    pub(super) fn new(
        action: &'a Action<'a>,
        system: &'a System,
        basis: &'a SignatureBasis,
    ) -> Result<Claim<'a>> {
        if basis.ring != system.ring {
            return Err(Error::input("the signature basis and the generators lie in different rings"));
        }
        require_canonical(action, "generator", &system.polynomials)?;
        require_canonical(action, "element", basis.elements.iter().map(|f| &f.polynomial))?;
        let is_multiplier = |a: &Monomial, right: &Monomial| -> Result<bool> {
            Ok(a.component() == 0 && *right == Monomial::one() && action.holds(a)?)
        };
        for (place, f) in basis.elements.iter().enumerate() {
            let fault = |cause| Err(Error::input(format!("element {}: {cause}", place + 1)));
            let Signature { index, monomial, right, coefficient } = &f.signature;
            if *index >= system.polynomials.len() {
                return fault("the index of its signature is not that of a generator");
            }
            if !(action.holds(monomial)? && *right == Monomial::one() && coefficient.is_one()) {
                return fault("its signature does not belong to the ring");
            }
            if !is_multiplier(&f.multiplier, &f.right_multiplier)? {
                return fault("its multiplier does not belong to the ring");
            }
            for term in f.cofactors.iter().flat_map(|cofactors| cofactors.terms()) {
                if term.index >= system.polynomials.len() || !is_multiplier(&term.left, &term.right)? {
                    return fault("a cofactor does not belong to the ring, or to a generator");
                }
            }
        }
        let pairs =
            basis.elements.iter().map(|f| (f.signature.clone(), f.polynomial.lead().cloned())).collect();
        let sigset = Sigset { action, module: SignatureModule::new(system, basis.order), pairs };
        Ok(Claim { system, elements: &basis.elements, extent: basis.extent, sigset })
    }

    /// Whether the basis claims to be complete at this signature.
    fn reaches(&self, signature: &Signature) -> bool {
        match self.extent {
            Extent::Complete | Extent::Order(_) => true,
            Extent::Interrupted => false,
            Extent::Degree(bound) => {
                let root = self.sigset.module.root(signature.index).monomial.degree();
                let generator = self.system.polynomials[signature.index].degree().unwrap_or(0);
                signature.monomial.degree().saturating_sub(root) + generator <= bound
            }
        }
    }

    /// The least signature at which Faugère's criterion fails.
    pub(super) fn rewrite_basis(&self) -> Result<Option<Violation>> {
        if self.extent == Extent::Interrupted {
            return Ok(None);
        }
        Ok(self.sigset.gaps()?.into_iter().find(|gap| self.reaches(&gap.signature)).map(Violation::from))
    }

    /// The first of the two properties that make a rewrite basis to fail.
    pub(super) fn rewrite_prebasis(&self) -> Result<Option<Violation>> {
        self.prebasis()?.map_or_else(|| self.rewrite_basis(), |violation| Ok(Some(violation)))
    }

    /// An element, roots aside, whose signature is below that of the one before.
    pub(super) fn nondecreasing(&self) -> Option<Violation> {
        let children: Vec<_> = self.elements.iter().enumerate().filter(|(_, f)| f.parent.is_some()).collect();
        let falls = |pair: &&[(usize, &Element)]| {
            self.sigset.module.compare(&pair[1].1.signature, &pair[0].1.signature).is_lt()
        };
        let pair = children.windows(2).find(falls)?;
        Some(Violation::DecreasingSignature { element: pair[1].0, previous: pair[0].0 })
    }
}
