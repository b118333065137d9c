//! Signatures with leads alone, held against a verified rewrite basis of the same generators.
//!
//! The members of signature σ are the nonzero multiples of any one of them plus anything of smaller signature. So
//! their leads are the least one, which is that of the regular normal form, and each larger monomial that leads
//! something of smaller signature. A list of such pairs is that of a signature basis if it has the dominant ones.

use super::Claim;
use crate::check::Violation;
use crate::system::{Coefficient, Element, Monomial, Polynomial, Result, Signature};

impl Claim<'_> {
    /// The degree up to which a basis decides all that is claimed here; `None` if it takes the whole basis.
    pub(in crate::check) fn deciding_degree(&self) -> Option<u64> {
        let bound = self.extent.degree().filter(|_| self.system.is_graded())?;
        let degree = |f: &Element| self.degree(&f.signature).max(f.polynomial.degree().unwrap_or(0));
        Some(self.elements.iter().map(degree).fold(bound, u64::max))
    }

    /// The first element whose signature and lead no member has. `known` reaches all the signatures.
    pub(in crate::check) fn impossible_pair(&self, known: &Claim) -> Result<Option<Violation>> {
        for (element, (signature, lead)) in self.sigset.pairs.iter().enumerate() {
            if !known.admits(signature, lead.as_ref())? {
                let lead = lead.clone().map(|m| Polynomial::term(Coefficient::ONE, m)).unwrap_or_default();
                return Ok(Some(Violation::ImpossiblePair { element, signature: signature.clone(), lead }));
            }
        }
        Ok(None)
    }

    /// The least pair of the fingerprint of `known` that is within the extent and missing here.
    pub(in crate::check) fn missing_pair(&self, known: &Claim) -> Result<Option<Violation>> {
        let ours = self.fingerprint()?;
        let lists_syzygies = self.lists_syzygies();
        for pair in known.fingerprint()?.into_iter().filter(|pair| self.reaches(&pair.0)) {
            let is_root = pair.0 == self.sigset.module.root(pair.0.index);
            if (!pair.1.is_zero() || lists_syzygies && !is_root) && !ours.contains(&pair) {
                return Ok(Some(Violation::MissingPair { signature: pair.0, lead: pair.1 }));
            }
        }
        Ok(None)
    }

    /// Whether, by this rewrite basis, some member of signature `sigma` has this lead, or is zero.
    fn admits(&self, sigma: &Signature, lead: Option<&Monomial>) -> Result<bool> {
        let ring = &self.system.ring;
        if self.sigset.quotient(sigma, &self.sigset.module.root(sigma.index))?.is_none() {
            return Ok(false);
        }
        // No multiple is reduced at a syzygy signature, where the least member is zero.
        let mut least = None;
        for (_, signature, m) in self.sigset.nonzero() {
            self.sigset.action.budget.check()?;
            if let Some(a) = self.sigset.quotient(sigma, signature)? {
                let m = ring.times(&a, m)?;
                if least.is_none() && !self.sigset.is_reducible(&m, sigma)? {
                    least = Some(m);
                }
            }
        }
        Ok(match lead {
            _ if lead == least.as_ref() => true,
            Some(m) => {
                least.is_none_or(|n| ring.compare(m, &n).is_gt()) && self.sigset.is_reducible(m, sigma)?
            }
            None => false,
        })
    }
}
