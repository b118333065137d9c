//! The prebasis property (Lairez, Definition 19), and signature bases that are not rewrite bases.
//!
//! The generators with their signatures are a prebasis, and so is any sigsafe extension (Lemma 23). An element
//! is sigsafe if its cofactors expand to it and lead with its signature σ. Without cofactors it is sigsafe if
//! regular reductions take it, less a nonzero multiple of one already accepted at σ, to zero. That test succeeds
//! for every sigsafe element if the set is a signature basis below σ (Corollary 33).

use super::Claim;
use super::faugere::Gap;
use crate::check::Violation;
use crate::check::division::{Dividend, Divider, Part, whole};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Coefficient, Cofactors, Limit, Monomial, Polynomial, Result, Signature};

type Lead = Option<(Coefficient, Monomial)>;

impl Claim<'_> {
    /// The elements, then the generators.
    fn polynomials(&self) -> Vec<&Polynomial> {
        self.elements.iter().map(|f| &f.polynomial).chain(&self.system.polynomials).collect_vec()
    }

    /// The elements in the order in which they are tried as reducers.
    fn reducers(&self) -> Result<Vec<usize>> {
        if self.system.ring.divides_by_exponents() {
            Ok(self.sigset.by_ratio()?.0)
        } else {
            Ok((0..self.elements.len()).collect_vec())
        }
    }

    /// Whether `b` times element `g` has a signature below `sigma`.
    fn is_below(&self, g: usize, b: &Monomial, sigma: &Signature) -> Result<bool> {
        let module = &self.sigset.module;
        Ok(module.compare(&module.times(b, &self.elements[g].signature)?, sigma).is_lt())
    }

    /// The leading term left by reductions of signature below `sigma`.
    fn regular(&self, divider: &mut Divider, dividend: &Dividend, sigma: &Signature) -> Result<Lead> {
        divider.remainder(dividend, Some(&|g, b| self.is_below(g, b, sigma)))
    }

    /// The places of the elements, by increasing signature.
    fn by_signature(&self) -> Vec<usize> {
        let mut order = (0..self.elements.len()).collect_vec();
        order.sort_with(|&f, &g| {
            self.sigset.module.compare(&self.elements[f].signature, &self.elements[g].signature)
        });
        order
    }

    /// For each generator, whether an element has its signature.
    pub(in crate::check) fn rooted(&self) -> Vec<bool> {
        let mut rooted = vec![false; self.system.polynomials.len()];
        self.elements.iter().filter(|f| self.is_at_root(f)).for_each(|f| rooted[f.signature.index] = true);
        rooted
    }

    /// The element of least signature that is not a sigsafe extension of the generators.
    pub(in crate::check) fn prebasis(&self) -> Result<Option<Violation>> {
        self.extends(self.rooted())
    }

    /// The same, except that a generator needs no element if regular reductions take it to zero.
    pub(in crate::check) fn prebasis_without_zero_roots(&self) -> Result<Option<Violation>> {
        let mut rooted = self.rooted();
        if rooted.contains(&false) {
            let polynomials = self.polynomials();
            let reducers = self.reducers()?;
            let mut divider = Divider::new(self.sigset.action, &polynomials, &reducers);
            for (index, is_rooted) in rooted.iter_mut().enumerate().filter(|entry| !*entry.1) {
                let generator = whole(self.elements.len() + index);
                *is_rooted =
                    self.regular(&mut divider, &generator, &self.sigset.module.root(index))?.is_none();
            }
        }
        self.extends(rooted)
    }

    fn extends(&self, rooted: Vec<bool>) -> Result<Option<Violation>> {
        let polynomials = self.polynomials();
        let reducers = self.reducers()?;
        let mut divider = Divider::new(self.sigset.action, &polynomials, &reducers);
        let order = self.by_signature();
        for (done, &element) in order.iter().enumerate() {
            self.sigset.action.budget.check()?;
            let generator = self.elements[element].signature.index;
            let violation = match &self.elements[element].cofactors {
                Some(cofactors) => self.expand(element, cofactors)?,
                None if rooted[generator] => self.replay(element, &order[..done], &mut divider)?,
                None => Some(Violation::MissingRoot { generator }),
            };
            if violation.is_some() {
                return Ok(violation);
            }
        }
        let missing = (0..rooted.len()).find(|&i| !rooted[i] && self.reaches(&self.sigset.module.root(i)));
        Ok(missing.map(|generator| Violation::MissingRoot { generator }))
    }

    fn expand(&self, element: usize, cofactors: &Cofactors) -> Result<Option<Violation>> {
        let ring = &self.system.ring;
        let module = &self.sigset.module;
        let f = &self.elements[element];
        let mut terms = cofactors.terms.clone();
        let mut signed = Vec::new();
        for term in &mut terms {
            term.coefficient = ring.domain.admit(&term.coefficient)?;
            signed.push((module.times(&term.left, &module.root(term.index))?, term.coefficient.clone()));
        }
        signed.sort_with(|a, b| module.compare(&b.0, &a.0));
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

    /// The multiple that has signature `sigma` of the latest of those `accepted` that has one, or else of the
    /// generator. `None` if `sigma` is no multiple of the generator's signature.
    fn reference(&self, sigma: &Signature, accepted: &[usize]) -> Result<Option<Dividend>> {
        let multiple =
            |multiplier, polynomial| vec![Part { scale: Coefficient::ONE, multiplier, polynomial }];
        let Some(from_root) = self.sigset.quotient(sigma, &self.sigset.module.root(sigma.index))? else {
            return Ok(None);
        };
        for &f in accepted.iter().rev() {
            if let Some(a) = self.sigset.quotient(sigma, &self.elements[f].signature)? {
                return Ok(Some(multiple(a, f)));
            }
        }
        Ok(Some(multiple(from_root, self.elements.len() + sigma.index)))
    }

    /// The monic regular normal forms of an element that is not sigsafe, and of the multiple it was compared with.
    pub(in crate::check) fn normal_forms(&self, element: usize) -> Result<[Polynomial; 2]> {
        let polynomials = self.polynomials();
        let reducers = self.reducers()?;
        let divider = Divider::new(self.sigset.action, &polynomials, &reducers);
        let sigma = &self.elements[element].signature;
        let accepted = self.by_signature().into_iter().take_while(|&f| f != element).collect_vec();
        let reference = self.reference(sigma, &accepted)?.unwrap_or_default();
        let form = |dividend| divider.normal_form(dividend, Some(&|g, b| self.is_below(g, b, sigma)));
        Ok([form(&whole(element))?, form(&reference)?].map(|f| self.system.ring.monic(&f)))
    }

    /// Compares an element with another multiple of its signature.
    fn replay(&self, element: usize, accepted: &[usize], divider: &mut Divider) -> Result<Option<Violation>> {
        let domain = &self.system.ring.domain;
        let sigma = &self.elements[element].signature;
        let Some(mut dividend) = self.reference(sigma, accepted)? else {
            return Ok(Some(Violation::WrongSignature { element, actual: None }));
        };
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
        // Where the set is no signature basis, reductions prove nothing against the element. In a graded ideal
        // they never leave the degrees of the element and its signature.
        let top = self.elements[element].polynomial.degree().unwrap_or(0).max(self.degree(sigma));
        let is_graded = self.system.is_graded();
        let matters = |gap: &Signature| {
            self.sigset.module.compare(gap, sigma).is_lt() && (!is_graded || self.degree(gap) <= top)
        };
        match self.first_regular_gap(&matters, divider)? {
            None => Ok(Some(Violation::NotSigsafe { element, term })),
            Some((gap, _)) if self.reaches(&gap.signature) => Ok(Some(gap.into())),
            Some(_) => Err(Limit::Degree.into()),
        }
    }

    /// The least gap that matters and whose multiple does not reduce to zero, and the lead that it leaves. Gaps that
    /// do reduce to zero are syzygy signatures, where nothing is demanded.
    fn first_regular_gap(
        &self,
        matters: &dyn Fn(&Signature) -> bool,
        divider: &mut Divider,
    ) -> Result<Option<(Gap, Monomial)>> {
        for gap in self.sigset.gaps()?.into_iter().filter(|gap| matters(&gap.signature)) {
            let part =
                Part { scale: Coefficient::ONE, multiplier: gap.multiplier.clone(), polynomial: gap.element };
            if let Some((_, lead)) = self.regular(divider, &vec![part], &gap.signature)? {
                return Ok(Some((gap, lead)));
            }
        }
        Ok(None)
    }

    /// The least regular signature within the extent at which a prebasis is no rewrite basis (Proposition 40).
    pub(in crate::check) fn regular_gap(&self) -> Result<Option<(Gap, Monomial)>> {
        let polynomials = self.polynomials();
        let reducers = self.reducers()?;
        let mut divider = Divider::new(self.sigset.action, &polynomials, &reducers);
        self.first_regular_gap(&|signature| self.reaches(signature), &mut divider)
    }

    /// Whether a prebasis is a signature basis.
    pub(in crate::check) fn signature_basis(&self) -> Result<Option<Violation>> {
        Ok(self
            .regular_gap()?
            .map(|(gap, lead)| Violation::NotSignatureBasis { signature: gap.signature, lead }))
    }
}
