//! What all rewrite bases of one list of generators share: the signatures and leads of their dominant elements
//! (Lairez, Definition 42 and Theorem 43), with Koszul syzygies counted in.

use super::Claim;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Coefficient, Extent, Monomial, Polynomial, Result, Signature};

impl Claim<'_> {
    /// The dominant pairs within the extent, by increasing signature.
    pub(in crate::check) fn fingerprint(&self) -> Result<Vec<(Signature, Polynomial)>> {
        let sigset = &self.sigset;
        let ring = &self.system.ring;
        let mut candidates = sigset.pairs.clone();
        for (_, signature, lead) in sigset.nonzero().filter(|_| ring.has_koszul_syzygies()) {
            let mut koszul = Vec::new();
            for (g, ..) in sigset.nonzero() {
                koszul.extend(sigset.koszul(signature, lead, g)?);
            }
            sigset.action.budget.check()?;
            candidates.extend(sigset.action.minimal(koszul, |s| &s.monomial)?.into_iter().map(|s| (s, None)));
        }
        candidates.retain(|pair| self.extent == Extent::Interrupted || self.reaches(&pair.0));
        candidates.sort_with(|a, b| {
            sigset.module.compare(&a.0, &b.0).then_with(|| match (&a.1, &b.1) {
                (Some(m), Some(n)) => ring.compare(m, n),
                (m, n) => m.is_some().cmp(&n.is_some()),
            })
        });
        let mut dominant = Vec::new();
        for pair in candidates {
            sigset.action.budget.check()?;
            if !self.is_dominated(&pair, &dominant)? {
                dominant.push(pair);
            }
        }
        let term =
            |lead: Option<_>| lead.map_or_else(Polynomial::zero, |m| Polynomial::term(Coefficient::ONE, m));
        Ok(dominant.into_iter().map(|(signature, lead)| (signature, term(lead))).collect_vec())
    }

    fn is_dominated(
        &self,
        (signature, lead): &(Signature, Option<Monomial>),
        earlier: &[(Signature, Option<Monomial>)],
    ) -> Result<bool> {
        let ring = &self.system.ring;
        for (divisor, other) in earlier {
            if let Some(a) = self.sigset.quotient(signature, divisor)? {
                match (other, lead) {
                    (None, _) => return Ok(true),
                    (Some(m), Some(n)) if ring.compare(&ring.times(&a, m)?, n).is_le() => return Ok(true),
                    _ => {}
                }
            }
        }
        lead.as_ref().map_or(Ok(false), |lead| self.sigset.is_reducible(lead, signature))
    }
}
