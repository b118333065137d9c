//! The prebasis property (Lairez, Definition 19), and signature bases that are not rewrite bases.
//!
//! The generators with their signatures are a prebasis, and so is any sigsafe extension (Lemma 23). An element
//! is sigsafe if its cofactors expand to it and lead with its signature σ. Without cofactors it is sigsafe if
//! regular reductions take it, less a nonzero multiple of one already accepted at σ, to zero. That test succeeds
//! for every sigsafe element if the set is a signature basis below σ (Corollary 33).

use super::Claim;
use crate::check::Violation;
use crate::check::division::{Dividend, Divider, Part, whole};
use crate::system::{Coefficient, Cofactors, Limit, Monomial, Polynomial, Result, Signature};

type Lead = Option<(Coefficient, Monomial)>;

impl Claim<'_> {
    /// The elements, then the generators.
    fn polynomials(&self) -> Vec<&Polynomial> {
        self.elements.iter().map(|f| &f.polynomial).chain(&self.system.polynomials).collect()
    }

    /// The elements in the order in which they are tried as reducers.
    fn reducers(&self) -> Result<Vec<usize>> {
        if self.system.ring.divides_by_exponents() {
            Ok(self.sigset.by_ratio()?.0)
        } else {
            Ok((0..self.elements.len()).collect())
        }
    }

    /// The leading term left by reductions of signature below `sigma`.
    fn regular(&self, divider: &mut Divider, dividend: &Dividend, sigma: &Signature) -> Result<Lead> {
        let module = &self.sigset.module;
        let below = |g: usize, b: &Monomial| {
            Ok(module.compare(&module.times(b, &self.elements[g].signature)?, sigma).is_lt())
        };
        divider.remainder(dividend, Some(&below))
    }

    /// The element of least signature that is not a sigsafe extension of the generators.
    pub(in crate::check) fn prebasis(&self) -> Result<Option<Violation>> {
        let module = &self.sigset.module;
        let (polynomials, reducers) = (self.polynomials(), self.reducers()?);
        let mut divider = Divider::new(self.sigset.action, &polynomials, &reducers);
        let mut order: Vec<_> = (0..self.elements.len()).collect();
        order.sort_by(|&f, &g| module.compare(&self.elements[f].signature, &self.elements[g].signature));
        let mut rooted = vec![false; self.system.polynomials.len()];
        for f in self.elements.iter().filter(|f| f.signature == module.root(f.signature.index)) {
            rooted[f.signature.index] = true;
        }
        for (done, &element) in order.iter().enumerate() {
            self.sigset.action.budget.check()?;
            let violation = match &self.elements[element].cofactors {
                Some(cofactors) => self.expand(element, cofactors)?,
                None if rooted[self.elements[element].signature.index] => {
                    self.replay(element, &order[..done], &mut divider)?
                }
                None => Some(Violation::MissingRoot { generator: self.elements[element].signature.index }),
            };
            if violation.is_some() {
                return Ok(violation);
            }
        }
        let missing = (0..rooted.len()).find(|&i| !rooted[i] && self.reaches(&module.root(i)));
        Ok(missing.map(|generator| Violation::MissingRoot { generator }))
    }

    fn expand(&self, element: usize, cofactors: &Cofactors) -> Result<Option<Violation>> {
        let (ring, module, f) = (&self.system.ring, &self.sigset.module, &self.elements[element]);
        let mut terms = cofactors.terms.clone();
        let mut signed = Vec::new();
        for term in &mut terms {
            term.coefficient = ring.domain.admit(&term.coefficient)?;
            signed.push((module.times(&term.left, &module.root(term.index))?, term.coefficient.clone()));
        }
        signed.sort_by(|a, b| module.compare(&b.0, &a.0));
        let survives = |like: &&[(Signature, Coefficient)]| {
            !like.iter().fold(Coefficient::ZERO, |sum, term| ring.domain.add(&sum, &term.1)).is_zero()
        };
        let actual = signed.chunk_by(|a, b| a.0 == b.0).find(survives).map(|like| like[0].0.clone());
        if actual.as_ref() != Some(&f.signature) {
            return Ok(Some(Violation::WrongSignature { element, actual }));
        }
        let expanded = self.system.expand(&Cofactors { terms }, self.sigset.action.budget)?;
        let difference = ring.add(&expanded, &ring.scale(&ring.domain.integer(-1), &f.polynomial));
        Ok(difference.lead().map(|term| Violation::WrongCofactors { element, term: term.clone() }))
    }

    /// Compares an element with a multiple of the latest of those `accepted` that has one of its signature, or
    /// else of its generator.
    fn replay(&self, element: usize, accepted: &[usize], divider: &mut Divider) -> Result<Option<Violation>> {
        let (domain, sigma) = (&self.system.ring.domain, &self.elements[element].signature);
        let Some(from_root) = self.sigset.quotient(sigma, &self.sigset.module.root(sigma.index))? else {
            return Ok(Some(Violation::WrongSignature { element, actual: None }));
        };
        let (mut polynomial, mut multiplier) = (self.elements.len() + sigma.index, from_root);
        for &f in accepted.iter().rev() {
            if let Some(a) = self.sigset.quotient(sigma, &self.elements[f].signature)? {
                (polynomial, multiplier) = (f, a);
                break;
            }
        }
        let mut dividend = vec![Part { scale: Coefficient::ONE, multiplier, polynomial }];
        let leads =
            (self.regular(divider, &dividend, sigma)?, self.regular(divider, &whole(element), sigma)?);
        let left = match leads {
            (Some((a, m)), Some((b, n))) if m == n => {
                let inverse = domain.inverse(&b).expect("a nonzero element of a field is a unit");
                let scale = domain.neg(&domain.mul(&a, &inverse));
                dividend.push(Part { scale, multiplier: Monomial::one(), polynomial: element });
                self.regular(divider, &dividend, sigma)?
            }
            (ours, theirs) => {
                ours.into_iter().chain(theirs).max_by(|a, b| self.system.ring.compare(&a.1, &b.1))
            }
        };
        let Some((_, term)) = left else { return Ok(None) };
        // Where the set is no signature basis, reductions prove nothing against the element.
        match self.first_regular_gap(Some(sigma), divider)? {
            None => Ok(Some(Violation::NotSigsafe { element, term })),
            Some((gap, _)) if self.reaches(&gap.signature) => Ok(Some(gap.into())),
            Some(_) => Err(Limit::Degree.into()),
        }
    }

    /// The least gap, below `bound` or within the extent, whose multiple does not reduce to zero, and the lead
    /// that it leaves. Gaps that do reduce to zero are syzygy signatures, where nothing is demanded.
    fn first_regular_gap(
        &self,
        bound: Option<&Signature>,
        divider: &mut Divider,
    ) -> Result<Option<(super::faugere::Gap, Monomial)>> {
        for gap in self.sigset.gaps()? {
            let below = |bound| self.sigset.module.compare(&gap.signature, bound).is_lt();
            if bound.map_or_else(|| self.reaches(&gap.signature), below) {
                let part = Part {
                    scale: Coefficient::ONE,
                    multiplier: gap.multiplier.clone(),
                    polynomial: gap.element,
                };
                if let Some((_, lead)) = self.regular(divider, &vec![part], &gap.signature)? {
                    return Ok(Some((gap, lead)));
                }
            }
        }
        Ok(None)
    }

    /// The least regular signature at which a prebasis is no rewrite basis (Proposition 40).
    pub(in crate::check) fn signature_basis(&self) -> Result<Option<Violation>> {
        let (polynomials, reducers) = (self.polynomials(), self.reducers()?);
        let gap =
            self.first_regular_gap(None, &mut Divider::new(self.sigset.action, &polynomials, &reducers))?;
        Ok(gap.map(|(gap, lead)| Violation::NotSignatureBasis { signature: gap.signature, lead }))
    }
}
