//! A claimed signature basis that is known to be well formed.

use super::faugere::Sigset;
use crate::arithmetic::SignatureModule;
use crate::check::action::Action;
use crate::check::wellformed::require_canonical;
use crate::system::collecting::Collect;
use crate::system::{Element, Error, Extent, Monomial, Result, Signature, SignatureBasis, System};

/// A claimed signature basis whose monomials, polynomials and indices of generators belong to its system.
pub(in crate::check) struct Claim<'a> {
    pub(super) system: &'a System,
    pub(super) elements: &'a [Element],
    pub(super) extent: Extent,
    pub(super) sigset: Sigset<'a>,
}

impl<'a> Claim<'a> {
    pub(in crate::check) fn new(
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
            basis.elements.iter().map(|f| (f.signature.clone(), f.polynomial.lead().cloned())).collect_vec();
        let sigset = Sigset { action, module: SignatureModule::new(system, basis.order), pairs };
        Ok(Claim { system, elements: &basis.elements, extent: basis.extent, sigset })
    }

    /// The degree of the generator's multiple that has this signature.
    pub(super) fn degree(&self, signature: &Signature) -> u64 {
        let root = self.sigset.module.root(signature.index).monomial.degree();
        let generator = self.system.polynomials[signature.index].degree().unwrap_or(0);
        signature.monomial.degree().saturating_sub(root) + generator
    }

    /// Whether the basis claims to be complete at this signature.
    pub(super) fn reaches(&self, signature: &Signature) -> bool {
        self.extent != Extent::Interrupted
            && self.extent.degree().is_none_or(|bound| self.degree(signature) <= bound)
    }

    /// Whether an element has the signature of its generator.
    pub(super) fn is_at_root(&self, f: &Element) -> bool {
        f.signature == self.sigset.module.root(f.signature.index)
    }

    /// Whether the claim means to list the syzygy signatures. A generator that is zero says nothing of that.
    pub(in crate::check) fn lists_syzygies(&self) -> bool {
        self.elements.iter().any(|f| f.polynomial.is_zero() && !self.is_at_root(f))
    }
}
