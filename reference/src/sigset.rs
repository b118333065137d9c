//! Sigsets and their sigsafe extensions (section 3).
//!
//! Invariant: the set is a prebasis if its inputs are one. It grows only by regular reductions of multiples
//! of its elements and by Koszul syzygies, which are sigsafe (Lemma 23). The signature of an element is read
//! off its cofactors: it is the largest `a·sig(input i)` for a monomial `a` of cofactor `i`.

use crate::halt::poll;
use crate::labelled::Labelled;
use crate::{
    Field, Halt, Polynomial, PolynomialOf, Ring, Setting, Signature, SignatureOrder, Signatures, Statistics,
    Stop,
};

/// The product of a multiplier and an element of a sigset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiple<A> {
    /// The position of the element, from 0.
    pub element: usize,
    /// The multiplier.
    pub multiplier: A,
}

/// A polynomial with a signature, as given to [`Sigset::from_prebasis`].
pub struct Sigpair<S: Setting> {
    /// The polynomial.
    pub polynomial: PolynomialOf<S>,
    /// Its signature.
    pub signature: Signature<S>,
    /// Its place in a sigtree, if it comes from an earlier computation.
    pub origin: Option<Multiple<S::Multiplier>>,
}

/// A labelled polynomial in a sigset, and a node of a sigtree.
pub struct Element<S: Setting> {
    pub(crate) labelled: Labelled<S>,
    pub(crate) signature: Signature<S>,
    origin: Option<Multiple<S::Multiplier>>,
}

impl<S: Setting> Element<S> {
    /// The polynomial. It is not made monic.
    pub fn polynomial(&self) -> &PolynomialOf<S> {
        &self.labelled.polynomial
    }

    /// One cofactor for each input. If the polynomial is zero they are a syzygy.
    pub fn cofactors(&self) -> &[PolynomialOf<S::Algebra>] {
        &self.labelled.cofactors
    }

    /// The signature.
    pub fn signature(&self) -> &Signature<S> {
        &self.signature
    }

    /// The parent in the sigtree, with the multiplier on the edge. A root has none.
    pub fn origin(&self) -> Option<&Multiple<S::Multiplier>> {
        self.origin.as_ref()
    }

    /// The sugar degree.
    pub fn sugar(&self) -> u64 {
        self.labelled.sugar
    }

    pub(crate) fn lm(&self) -> Option<&S::Monomial> {
        self.polynomial().lm()
    }
}

/// A set of labelled polynomials in order of insertion, inputs first.
pub struct Sigset<'s, S: Setting> {
    pub(crate) setting: &'s S,
    pub(crate) signatures: Signatures<'s, S>,
    pub(crate) elements: Vec<Element<S>>,
    pub(crate) inputs: usize,
    pub(crate) statistics: Statistics,
}

impl<'s, S: Setting> Sigset<'s, S> {
    /// The prebasis in which generator `i` has the signature `1 ⊗ eᵢ` (Remark 25).
    pub fn from_generators(
        setting: &'s S,
        generators: Vec<PolynomialOf<S>>,
        order: SignatureOrder,
    ) -> Result<Self, Halt> {
        let leads = generators.iter().map(|g| g.lm().cloned().unwrap_or_else(|| setting.one())).collect();
        let signatures = Signatures::new(setting, order, leads);
        let mut sigpairs = Vec::new();
        for (index, polynomial) in generators.into_iter().enumerate() {
            sigpairs.push(Sigpair {
                polynomial,
                signature: signatures.at(index, setting.algebra().one())?,
                origin: None,
            });
        }
        Ok(Self::from_prebasis(signatures, sigpairs))
    }

    /// Any prebasis (Definition 19). [`prebasis_violation`](Self::prebasis_violation) tells if it was none.
    pub fn from_prebasis(signatures: Signatures<'s, S>, sigpairs: Vec<Sigpair<S>>) -> Self {
        let setting = signatures.setting;
        let inputs = sigpairs.len();
        let elements =
            sigpairs.into_iter().enumerate().map(|(i, Sigpair { polynomial, signature, origin })| Element {
                labelled: Labelled::input(setting, polynomial, i, inputs),
                signature,
                origin,
            });
        Self { setting, signatures, elements: elements.collect(), inputs, statistics: Statistics::default() }
    }

    /// The elements, in order of insertion.
    pub fn elements(&self) -> &[Element<S>] {
        &self.elements
    }

    /// The order and the arithmetic of signatures.
    pub fn signatures(&self) -> &Signatures<'s, S> {
        &self.signatures
    }

    /// What has been done so far.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// Eder's signature degree of `a ⊗ eᵢ`: that of `a` plus the total degree of generator `i`.
    pub fn signature_degree(&self, sigma: &Signature<S>) -> u64 {
        let generator = self.elements.iter().find(|g| g.signature.index() == sigma.index());
        let beyond_lead = generator.and_then(|g| Some(g.sugar() - self.setting.degree(g.lm()?)));
        self.signatures.degree(sigma) + beyond_lead.unwrap_or(0)
    }

    /// Every multiple of an element that has signature `σ`, oldest first.
    pub fn multiples(
        &self,
        sigma: &Signature<S>,
    ) -> impl DoubleEndedIterator<Item = Multiple<S::Multiplier>> {
        let quotients = self.elements.iter().map(|f| self.signatures.quotient(sigma, &f.signature));
        quotients.enumerate().filter_map(|(element, a)| Some(Multiple { element, multiplier: a? }))
    }

    /// The leading monomial of a multiple, unless it is zero.
    pub(crate) fn lead(&self, f: &Multiple<S::Multiplier>) -> Result<Option<S::Monomial>, Halt> {
        self.elements[f.element].lm().map(|m| self.setting.times(&f.multiplier, m)).transpose()
    }

    /// The signature of a multiple.
    pub(crate) fn signature(&self, f: &Multiple<S::Multiplier>) -> Result<Signature<S>, Halt> {
        self.signatures.times(&f.multiplier, &self.elements[f.element].signature)
    }

    /// Whether no multiple of smaller signature has the same leading monomial (Definition 14).
    pub fn is_reduced(&self, f: &Multiple<S::Multiplier>) -> Result<bool, Halt> {
        let Some(lead) = self.lead(f)? else { return Ok(true) };
        let reducers = Reducers { below: Some(&self.signature(f)?), multipliable: self.elements.len() };
        Ok(self.reducer(&lead, reducers, &mut Statistics::default())?.is_none())
    }

    /// Whether the set is a rewrite basis at `σ` (Definition 28).
    pub fn is_rewrite_basis_at(&self, sigma: &Signature<S>) -> Result<bool, Halt> {
        let mut empty = true;
        for f in self.multiples(sigma).rev() {
            if self.is_reduced(&f)? {
                return Ok(true);
            }
            empty = false;
        }
        Ok(empty)
    }

    /// The critical set `Σ(f, {g})` of two elements: where `g` begins to reduce multiples of `f` (Definition 34).
    pub fn critical_signatures(&self, f: usize, g: usize, stop: Stop) -> Result<Vec<Signature<S>>, Halt> {
        let f = &self.elements[f];
        let g = &self.elements[g];
        let (Some(m), Some(n)) = (f.lm(), g.lm()) else { return Ok(Vec::new()) };
        let mut critical = Vec::new();
        for (a, b) in self.setting.common_multiples(m, n, stop)? {
            let sigma = self.signatures.times(&a, &f.signature)?;
            if self.signatures.compare(&self.signatures.times(&b, &g.signature)?, &sigma).is_lt() {
                critical.push(sigma);
            }
        }
        Ok(critical)
    }

    /// Inserts a regular normal form of `f` as a child of its element.
    ///
    /// Elements from position `batch` on reduce only as they stand, without a multiplier (Algorithm 8, line 98).
    /// Give the number of elements to allow every reduction.
    pub fn insert_normal_form(
        &mut self,
        f: Multiple<S::Multiplier>,
        batch: usize,
        stop: Stop,
    ) -> Result<(), Halt> {
        let mut statistics = self.statistics;
        let reducers = Reducers { below: Some(&self.signature(&f)?), multipliable: batch };
        let g = self.normal_form(self.expand(&f, self.inputs, stop)?, reducers, &mut statistics, stop)?;
        statistics.reductions += 1;
        match (g.polynomial.lm(), self.lead(&f)?) {
            (Some(after), Some(before)) if self.setting.degree(after) < self.setting.degree(&before) => {
                statistics.degree_falls += 1;
            }
            (None, _) => statistics.zero_reductions += 1,
            _ => {}
        }
        self.insert(g, f)?;
        self.statistics = statistics;
        Ok(())
    }

    pub(crate) fn insert(
        &mut self,
        labelled: Labelled<S>,
        origin: Multiple<S::Multiplier>,
    ) -> Result<(), Halt> {
        let mut signature: Option<Signature<S>> = None;
        for (cofactor, input) in labelled.cofactors.iter().zip(&self.elements) {
            for (a, _) in cofactor.terms() {
                let term = self.signatures.times(a, &input.signature)?;
                if signature.as_ref().is_none_or(|largest| self.signatures.compare(largest, &term).is_lt()) {
                    signature = Some(term);
                }
            }
        }
        let signature = signature.expect("a sigsafe step keeps the leading term of the cofactors");
        self.elements.push(Element { labelled, signature, origin: Some(origin) });
        Ok(())
    }

    /// A multiple in full, with the first `cofactors` of its cofactors.
    pub(crate) fn expand(
        &self,
        f: &Multiple<S::Multiplier>,
        cofactors: usize,
        stop: Stop,
    ) -> Result<Labelled<S>, Halt> {
        let mut product = Labelled::new(self.setting, Polynomial::zero(), cofactors);
        let one = |_: &_| self.setting.field().one();
        product.add_multiple(self.setting, one, &f.multiplier, &self.elements[f.element].labelled, stop)?;
        Ok(product)
    }

    /// Cancels every term of `f` that has a reducer, from the top down.
    pub(crate) fn normal_form(
        &self,
        mut f: Labelled<S>,
        reducers: Reducers<S>,
        statistics: &mut Statistics,
        stop: Stop,
    ) -> Result<Labelled<S>, Halt> {
        let field = self.setting.field();
        let mut irreducible = 0;
        while let Some((m, c)) = f.polynomial.terms().get(irreducible) {
            poll(stop)?;
            let Some(g) = self.reducer(m, reducers, statistics)? else {
                irreducible += 1;
                continue;
            };
            let c = field.neg(c);
            let factor = |product: &PolynomialOf<S>| field.div(&c, &product.terms()[0].1);
            f.add_multiple(self.setting, factor, &g.multiplier, &self.elements[g.element].labelled, stop)?;
            statistics.reduction_steps += 1;
        }
        Ok(f)
    }

    /// The oldest of `reducers` that has leading monomial `m`.
    fn reducer(
        &self,
        m: &S::Monomial,
        reducers: Reducers<S>,
        statistics: &mut Statistics,
    ) -> Result<Option<Multiple<S::Multiplier>>, Halt> {
        for (element, g) in self.elements.iter().enumerate() {
            let Some(lead) = g.lm().filter(|&lead| element < reducers.multipliable || lead == m) else {
                continue;
            };
            for multiplier in self.setting.quotients(m, lead) {
                let g = Multiple { element, multiplier };
                match reducers.below {
                    Some(sigma) if self.signatures.compare(&self.signature(&g)?, sigma).is_ge() => {
                        statistics.refused_reducers += 1;
                    }
                    _ => return Ok(Some(g)),
                }
            }
        }
        Ok(None)
    }
}

/// The multiples that a reduction may subtract.
pub(crate) struct Reducers<'a, S: Setting> {
    /// Their signatures must be smaller than this one, if there is one.
    pub below: Option<&'a Signature<S>>,
    /// Only this many elements, the oldest, may be multiplied.
    pub multipliable: usize,
}

impl<S: Setting> Clone for Reducers<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Setting> Copy for Reducers<'_, S> {}
