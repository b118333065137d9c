//! Algorithm 1, and Algorithm 2 as its variant with criteria and with labels cut to their leading term.
//!
//! Invariant: the basis is a minimal labelled Gröbner basis up to the least signature in the queue
//! (Theorem 39, Corollary 44), unless a degree bound has skipped a smaller one. With the trivial syzygies,
//! those found form a Gröbner basis of all syzygies up to that signature (Theorem 42).

use super::algebra::{Algebra, Ambiguity, Frame, Poly, Word, ambiguities_of_last, lm, occurrences};
use super::bimodule::{Bimodule, Label, ModuleOrder, Signature, Unfair};
use super::buchberger::{Counts, buchberger, interreduce, is_groebner_basis};
use crate::halt::poll;
use crate::{Field, Halt, Order, Polynomial};

/// A polynomial with the combination of the generators that gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Labelled<C> {
    /// Monic, or zero for a syzygy.
    pub polynomial: Polynomial<Word, C>,
    /// Never zero.
    pub label: Polynomial<Signature, C>,
}

impl<C: Clone> Labelled<C> {
    /// The leading monomial of the label.
    pub fn signature(&self) -> &Signature {
        &self.label.terms()[0].0
    }
}

/// The variant to run. The default is Algorithm 1 with no bound.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Rules {
    /// Apply the syzygy, F5 and singular criteria when a pair leaves the queue.
    pub criteria: bool,
    /// Keep only the leading term of each label.
    pub signatures_only: bool,
    /// Skip generators and ambiguities of larger degree.
    pub max_degree: Option<u64>,
}

/// A generator, or a regular ambiguity, with the signature and the degree at which it arises.
struct Pair {
    signature: Signature,
    degree: u64,
    /// The two multiples of basis elements to subtract. A generator has none.
    sides: Option<[(usize, Frame); 2]>,
}

/// A run of Algorithm 1, which may have no end.
pub struct Enumeration<'a, K: Field> {
    algebra: &'a Algebra<'a, K>,
    module: Bimodule<'a, K>,
    generators: Vec<Poly<K>>,
    is_homogeneous: bool,
    rules: Rules,
    /// By decreasing signature.
    queue: Vec<Pair>,
    /// The ambiguities that a [`Halt`] kept from the queue.
    unqueued: std::vec::IntoIter<Ambiguity>,
    basis: Vec<Labelled<K::Element>>,
    syzygies: Vec<Labelled<K::Element>>,
    frontier: Option<Signature>,
    counts: Counts,
}

impl<'a, K: Field> Enumeration<'a, K> {
    /// Queues the generators.
    pub fn new(
        algebra: &'a Algebra<'a, K>,
        generators: &[Poly<K>],
        order: ModuleOrder,
        rules: Rules,
    ) -> Result<Self, Unfair> {
        let mut run = Self {
            algebra,
            module: Bimodule::new(algebra, order, generators.iter().map(|f| lm(f).to_vec()).collect())?,
            generators: generators.to_vec(),
            is_homogeneous: generators.iter().all(|f| algebra.is_homogeneous(f)),
            rules,
            queue: Vec::new(),
            unqueued: Default::default(),
            basis: Vec::new(),
            syzygies: Vec::new(),
            frontier: None,
            counts: Counts::default(),
        };
        run.enqueue(generators.iter().enumerate().map(|(index, f)| Pair {
            signature: Signature { left: Word::new(), index, right: Word::new() },
            degree: algebra.degree(lm(f)),
            sides: None,
        }));
        Ok(run)
    }

    /// One iteration of the loop. Returns false if the queue was empty. After a [`Halt`] it can be repeated.
    pub fn step(&mut self) -> Result<bool, Halt> {
        poll(self.algebra.stop)?;
        self.enqueue_ambiguities()?;
        let Some(pair) = self.queue.last() else { return Ok(false) };
        let sigma = &pair.signature;
        let mut reduced = None;
        if self.rules.max_degree.is_some_and(|bound| pair.degree > bound) {
            if self.frontier.is_none() && !self.is_syzygy(sigma) && !self.has_reduced_multiple(sigma) {
                self.frontier = Some(sigma.clone());
            }
        } else if !(self.rules.criteria && (self.is_syzygy(sigma) || self.is_singular(sigma))) {
            reduced = Some(self.regular_reduce(self.s_polynomial(pair))?);
        }
        self.queue.pop();
        let Some(p) = reduced else { return Ok(true) };
        self.counts.reductions += 1;
        if p.polynomial.is_zero() {
            self.counts.zero_reductions += 1;
            self.syzygies.push(p);
        } else if !self.is_singular_top_reducible(&p) {
            self.insert(p)?;
        }
        Ok(true)
    }

    /// The nonzero elements so far, by increasing signature.
    pub fn basis(&self) -> &[Labelled<K::Element>] {
        &self.basis
    }

    /// The reductions to zero so far, by nondecreasing signature.
    pub fn syzygies(&self) -> &[Labelled<K::Element>] {
        &self.syzygies
    }

    /// The least signature in the queue.
    fn next_signature(&self) -> Option<&Signature> {
        self.queue.last().map(|pair| &pair.signature)
    }

    /// The first signature at which the degree bound skipped a reduction that was needed: the basis is
    /// complete below it. Homogeneous generators have none, as they are complete in all degrees within the bound.
    pub fn frontier(&self) -> Option<&Signature> {
        self.frontier.as_ref()
    }

    /// The work so far.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// Runs until the polynomials form a Gröbner basis, which can be long before the signature basis is
    /// complete (Example 31), and returns the reduced one. A degree bound means what it does to [`buchberger`].
    pub fn reduced_basis(mut self) -> Result<Vec<Poly<K>>, Halt> {
        let algebra = self.algebra;
        let bound = self.rules.max_degree;
        let mut generators = self.generators.clone();
        generators.retain(|f| bound.is_none_or(|bound| algebra.degree(lm(f)) <= bound));
        loop {
            let degree = self.next_signature().map(|s| self.module.degree(s));
            while self.next_signature().map(|s| self.module.degree(s)) == degree && self.step()? {}
            let mut all: Vec<_> = self.basis.iter().map(|g| g.polynomial.clone()).collect();
            // Signatures do not follow a bound on inhomogeneous input beyond the frontier.
            if self.frontier.is_some() {
                all.extend(generators);
                return interreduce(algebra, &buchberger(algebra, &all, bound)?.0);
            }
            if self.queue.is_empty() {
                return interreduce(algebra, &all);
            }
            all.extend(generators.iter().cloned());
            let candidate = interreduce(algebra, &all)?;
            if is_groebner_basis(algebra, &candidate, bound)? {
                return Ok(candidate);
            }
        }
    }

    /// Whether `sigma` is a multiple of the signature of a trivial syzygy (F5 criterion, Corollary 48).
    fn is_trivial_syzygy(&self, sigma: &Signature) -> bool {
        self.multiples(sigma).any(|(g, at)| {
            let word = at.around(lm(&g.polynomial));
            let end = at.left.len() + lm(&g.polynomial).len();
            self.regular_reducers(&word, sigma)
                .any(|(_, other)| other.left.len() >= end || word.len() - other.right.len() <= at.left.len())
        })
    }

    /// The syzygy criterion (Proposition 47) or the F5 criterion.
    fn is_syzygy(&self, sigma: &Signature) -> bool {
        self.syzygies.iter().any(|s| sigma.over(s.signature()).is_some()) || self.is_trivial_syzygy(sigma)
    }

    /// The singular criterion (Corollary 50).
    fn is_singular(&self, sigma: &Signature) -> bool {
        self.basis.iter().any(|g| g.signature() == sigma)
    }

    fn is_singular_top_reducible(&self, p: &Labelled<K::Element>) -> bool {
        self.multiples(p.signature()).any(|(g, at)| at.around(lm(&g.polynomial)) == lm(&p.polynomial))
    }

    /// Whether whatever has signature `sigma` would end up singular top-reducible (Lemma 19).
    fn has_reduced_multiple(&self, sigma: &Signature) -> bool {
        self.multiples(sigma)
            .any(|(g, at)| self.regular_reducers(&at.around(lm(&g.polynomial)), sigma).next().is_none())
    }

    /// The multiples of basis elements that have signature `sigma`.
    fn multiples(&self, sigma: &Signature) -> impl Iterator<Item = (&Labelled<K::Element>, Frame)> {
        self.basis.iter().filter_map(|g| Some((g, sigma.over(g.signature())?)))
    }

    /// The multiples of basis elements that lead with `word` and have a signature below `sigma`.
    fn regular_reducers(
        &self,
        word: &[u32],
        sigma: &Signature,
    ) -> impl Iterator<Item = (&Labelled<K::Element>, Frame)> {
        let all = self.basis.iter().flat_map(|g| occurrences(lm(&g.polynomial), word).map(move |at| (g, at)));
        all.filter(|(g, at)| self.module.compare(&g.signature().times(at), sigma).is_lt())
    }

    /// `p + c a g b`.
    fn add_multiple(
        &self,
        p: Labelled<K::Element>,
        c: &K::Element,
        at: &Frame,
        g: &Labelled<K::Element>,
    ) -> Labelled<K::Element> {
        let field = self.algebra.field;
        let terms = g.label.terms().iter().map(|(s, d)| (s.times(at), field.mul(c, d)));
        let mut label = p.label.plus(field, &self.module, Label::<K>::new(field, &self.module, terms));
        if self.rules.signatures_only {
            label = Label::<K>::new(field, &self.module, label.into_terms().into_iter().take(1));
        }
        Labelled { polynomial: self.algebra.add_multiple(p.polynomial, c, at, &g.polynomial), label }
    }

    fn s_polynomial(&self, pair: &Pair) -> Labelled<K::Element> {
        let field = self.algebra.field;
        let one = self.algebra.field.one();
        let Some([(i, a), (j, b)]) = &pair.sides else {
            let label = Label::<K>::new(field, &self.module, [(pair.signature.clone(), one)]);
            return Labelled { polynomial: self.generators[pair.signature.index].clone(), label };
        };
        let zero = Labelled { polynomial: Polynomial::zero(), label: Polynomial::zero() };
        let first = self.add_multiple(zero, &one, a, &self.basis[*i]);
        self.add_multiple(first, &field.neg(&one), b, &self.basis[*j])
    }

    /// Regular s-reduces every term (Definition 15), and makes the result monic.
    fn regular_reduce(&self, mut p: Labelled<K::Element>) -> Result<Labelled<K::Element>, Halt> {
        let field = self.algebra.field;
        let mut done = 0;
        while let Some((word, c)) = p.polynomial.terms().get(done).cloned() {
            poll(self.algebra.stop)?;
            let sigma = p.signature().clone();
            match self.regular_reducers(&word, &sigma).next() {
                Some((g, at)) => p = self.add_multiple(p, &field.neg(&c), &at, g),
                None => done += 1,
            }
        }
        let scale = field.inverse(p.polynomial.lc().unwrap_or(&p.label.terms()[0].1));
        Ok(Labelled { polynomial: p.polynomial.scaled(field, &scale), label: p.label.scaled(field, &scale) })
    }

    /// Adds `p` to the basis, and its regular ambiguities to the queue.
    fn insert(&mut self, p: Labelled<K::Element>) -> Result<(), Halt> {
        self.basis.push(p);
        let leads: Vec<_> = self.basis.iter().map(|g| lm(&g.polynomial)).collect();
        self.unqueued = ambiguities_of_last(&leads).into_iter();
        self.enqueue_ambiguities()
    }

    fn enqueue_ambiguities(&mut self) -> Result<(), Halt> {
        while let Some(sides) = self.unqueued.next() {
            let [s, t] = sides.each_ref().map(|(i, at)| self.basis[*i].signature().times(at));
            let degree = self.algebra.degree(&sides[0].1.around(lm(&self.basis[sides[0].0].polynomial)));
            if s != t {
                let signature = if self.module.compare(&s, &t).is_gt() { s } else { t };
                self.enqueue([Pair { signature, degree, sides: Some(sides) }]);
            }
            poll(self.algebra.stop)?;
        }
        Ok(())
    }

    /// Among pairs of one signature, those of least degree leave first.
    fn enqueue(&mut self, pairs: impl IntoIterator<Item = Pair>) {
        // Degrees do not mix in a homogeneous ideal, so what lies beyond the bound can be forgotten.
        let bound = self.rules.max_degree.filter(|_| self.is_homogeneous);
        for pair in pairs.into_iter().filter(|pair| bound.is_none_or(|bound| pair.degree <= bound)) {
            let later = |other: &Pair| {
                let signatures = self.module.compare(&other.signature, &pair.signature);
                signatures.then(other.degree.cmp(&pair.degree)).is_gt()
            };
            self.queue.insert(self.queue.partition_point(later), pair);
        }
    }
}
