//! SigMöller (Francis and Verron, Algorithm 3).
//!
//! Invariant: the basis is a semi-strong signature basis below the least signature in the queue, and the
//! queue holds every untreated regular saturated set of Definition 4.8. Such a set is fixed by its signature
//! index τ and its lcm: the others are the elements of *strictly smaller ratio* than τ that divide the lcm.
//! Saturating over all elements, as the appendix of the preprint does, loses sets and gives wrong bases.
//!
//! Correctness and termination are proved over principal ideal domains (Theorems 5.5 and 5.6). Over other
//! rings, confirm the result with [`is_weak_basis_of`](super::is_weak_basis_of).

use std::cmp::Ordering;

use super::module::{Depth, Lattice, leading_coefficients};
use super::{Effective, Labelled, Module, Place, Vector};
use crate::Halt;
use crate::halt::poll;

/// Which of several sets with the same signature monomial goes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TieBreak {
    /// The one with the smallest signature coefficient.
    #[default]
    SmallestCoefficient,
    /// The one with the largest signature coefficient, as in the paper's worked example.
    LargestCoefficient,
}

/// The choices that the algorithm leaves open. None changes the reduced basis.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Rules {
    /// The order among equal signature monomials.
    pub tie_break: TieBreak,
    /// Whether the singular, F5 and syzygy criteria apply. They do by default.
    pub criteria: bool,
    /// Whether tails are replaced by remainders. They are by default, or coefficients explode.
    pub reduce_tails: bool,
}

impl Default for Rules {
    fn default() -> Self {
        Self { tie_break: TieBreak::default(), criteria: true, reduce_tails: true }
    }
}

/// What became of the regular saturated sets: `sets = singular + f5 + syzygy + s_polynomials`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Sets of two or more elements, once for each generator that SatIdeal returns.
    pub sets: u64,
    /// Removed by the singular criterion (Proposition 5.9).
    pub singular: u64,
    /// Removed by the F5 criterion (Proposition 5.8).
    pub f5: u64,
    /// Removed by the syzygy criterion (Proposition 5.7).
    pub syzygy: u64,
    /// S-polynomials that were reduced.
    pub s_polynomials: u64,
    /// Results discarded as 1-singular reducible (Algorithm 4).
    pub one_singular: u64,
    /// Reductions to zero, of S-polynomials or generators.
    pub zero: u64,
}

/// The result of [`sig_moeller`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run<C> {
    /// A weak signature Gröbner basis, by nondecreasing signature.
    pub basis: Vec<Labelled<C>>,
    /// What reduced to zero. With the Koszul syzygies, these are a weak Gröbner basis of all syzygies.
    pub syzygies: Vec<Labelled<C>>,
    /// For each member of `basis` the signature index of its set, as a place in `basis`; `None` for a generator.
    pub parents: Vec<Option<usize>>,
    /// The same for each member of `syzygies`.
    pub syzygy_parents: Vec<Option<usize>>,
    /// The work done.
    pub counts: Counts,
}

/// A regular saturated set, with a generator `c` of its ideal of multipliers.
struct Set<C> {
    signature: (Place, C),
    lcm: Place,
    c: C,
    top: usize,
    /// The other members are the regular reducers at `lcm` among this many first elements.
    known: usize,
}

struct State<'a, R: Effective> {
    module: &'a Module<'a, R>,
    rules: Rules,
    /// Koszul syzygies exist only in an ideal.
    is_ideal: bool,
    run: Run<R::Element>,
    /// For each element, the lcms of the sets whose signature index it is.
    lattices: Vec<Lattice>,
    queue: Vec<Set<R::Element>>,
}

/// A weak signature Gröbner basis of `generators`, with signatures ordered position over term.
pub fn sig_moeller<R: Effective>(
    module: &Module<R>,
    generators: &[Vector<R>],
    rules: Rules,
) -> Result<Run<R::Element>, Halt> {
    let is_ideal = generators.iter().flat_map(|f| f.terms()).all(|(place, _)| place.position == 0);
    let (basis, syzygies, parents, syzygy_parents, counts) = Default::default();
    let run = Run { basis, syzygies, parents, syzygy_parents, counts };
    let mut state = State { module, rules, is_ideal, run, lattices: Vec::new(), queue: Vec::new() };
    for (index, f) in generators.iter().enumerate() {
        let unit = module.generator(index, f);
        // After the unit ideal is reached, even a unit vector has the signature of a Koszul syzygy.
        if !(rules.criteria && state.is_syzygy_signature(unit.signature(), &[])?) {
            state.reduce_and_insert(unit, None)?;
        }
        while let Some(set) = state.pop() {
            state.treat(&set)?;
        }
    }
    Ok(state.run)
}

impl<R: Effective> State<'_, R> {
    fn pop(&mut self) -> Option<Set<R::Element>> {
        let compare = |(a, k): &(Place, R::Element), (b, l): &(Place, R::Element)| {
            self.module.compare_signatures(a, b).then_with(|| match self.rules.tie_break {
                TieBreak::SmallestCoefficient => self.module.ring.compare_size(k, l),
                TieBreak::LargestCoefficient => self.module.ring.compare_size(l, k),
            })
        };
        let signature = |i: usize| &self.queue[i].signature;
        let least = (0..self.queue.len()).min_by(|&i, &j| compare(signature(i), signature(j)))?;
        Some(self.queue.remove(least))
    }

    fn treat(&mut self, set: &Set<R::Element>) -> Result<(), Halt> {
        poll(self.module.stop)?;
        self.run.counts.sets += 1;
        if self.rules.criteria && self.is_singular(&set.signature)? {
            self.run.counts.singular += 1;
        } else if self.rules.criteria && self.is_syzygy_signature(&set.signature, &[])? {
            self.run.counts.f5 += 1;
        } else if self.rules.criteria && self.is_syzygy_signature(&set.signature, &self.run.syzygies)? {
            self.run.counts.syzygy += 1;
        } else {
            self.run.counts.s_polynomials += 1;
            let basis = &self.run.basis;
            let others = self.module.reducers(&basis[..set.known], &set.lcm, Some(&set.signature.0))?;
            let p = self.module.s_polynomial(&set.lcm, &set.c, &basis[set.top], &others)?;
            self.reduce_and_insert(p, Some(set.top))?;
        }
        Ok(())
    }

    fn reduce_and_insert(&mut self, p: Labelled<R::Element>, parent: Option<usize>) -> Result<(), Halt> {
        let depth = if self.rules.reduce_tails { Depth::Full } else { Depth::Top };
        let r = self.module.reduce(p, &self.run.basis, depth)?;
        if r.image.is_zero() {
            self.run.counts.zero += 1;
            self.run.syzygies.push(r);
            self.run.syzygy_parents.push(parent);
        } else if self.is_one_singular(&r)? {
            self.run.counts.one_singular += 1;
        } else {
            self.run.parents.push(parent);
            self.insert(r)?;
        }
        Ok(())
    }

    /// Adds `g` to the basis, and the regular saturated sets that contain it to the queue.
    fn insert(&mut self, g: Labelled<R::Element>) -> Result<(), Halt> {
        let new = self.run.basis.len();
        self.lattices.push(Lattice::new(&g.lead().0));
        self.run.basis.push(g);
        for old in 0..new {
            poll(self.module.stop)?;
            let g = &self.run.basis[new];
            let h = &self.run.basis[old];
            let at_product = |a: &Labelled<_>, b: &Labelled<_>| a.signature().0.times(&b.lead().0.monomial);
            match self.module.compare_signatures(&at_product(h, g)?, &at_product(g, h)?) {
                Ordering::Less => drop(self.lattices[new].join(&h.lead().0)),
                Ordering::Equal => {}
                Ordering::Greater => {
                    let lcms = self.lattices[old].join(&g.lead().0);
                    self.enqueue(old, lcms)?;
                }
            }
        }
        self.enqueue(new, self.lattices[new].points.clone())
    }

    fn enqueue(&mut self, top: usize, lcms: Vec<Place>) -> Result<(), Halt> {
        let module = self.module;
        let basis = &self.run.basis;
        let (lead, lc) = basis[top].lead();
        let (s, k) = basis[top].signature();
        for lcm in lcms {
            poll(module.stop)?;
            let presignature = s.times(&lcm.over(lead).expect("the root divides its lattice"))?;
            let others = leading_coefficients(&module.reducers(basis, &lcm, Some(&presignature))?);
            for c in module.ring.sat_ideal(&others, lc, module.stop)? {
                let signature = (presignature.clone(), module.ring.mul(&c, k));
                self.queue.push(Set { signature, lcm: lcm.clone(), c, top, known: basis.len() });
            }
        }
        Ok(())
    }

    fn contains(&self, ideal: &[R::Element], k: &R::Element) -> Result<bool, Halt> {
        let ring = self.module.ring;
        Ok(ring.is_zero(&ring.lin_decomp(ideal, k, self.module.stop)?.remainder))
    }

    fn divides(&self, a: &R::Element, b: &R::Element) -> Result<bool, Halt> {
        self.contains(std::slice::from_ref(a), b)
    }

    /// Whether an element has this signature, up to a unit.
    fn is_singular(&self, (s, k): &(Place, R::Element)) -> Result<bool, Halt> {
        for (_, l) in self.run.basis.iter().map(Labelled::signature).filter(|(t, _)| t == s) {
            if self.divides(l, k)? && self.divides(k, l)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether this is a combination of the signatures of `syzygies` and of the Koszul syzygies.
    fn is_syzygy_signature(
        &self,
        (s, k): &(Place, R::Element),
        syzygies: &[Labelled<R::Element>],
    ) -> Result<bool, Halt> {
        let earlier =
            self.run.basis.iter().filter(|g| self.is_ideal && g.signature().0.position < s.position);
        let koszul = earlier.map(Labelled::lead).filter(|(m, _)| m.monomial.divides(&s.monomial));
        let found = syzygies.iter().map(Labelled::signature).filter(|(t, _)| s.over(t).is_some());
        self.contains(&koszul.chain(found).map(|(_, c)| c.clone()).collect::<Vec<_>>(), k)
    }

    /// Lemma 4.5: whether a multiple of one element has the signature and the leading monomial of `r`.
    fn is_one_singular(&self, r: &Labelled<R::Element>) -> Result<bool, Halt> {
        let (s, k) = r.signature();
        for g in &self.run.basis {
            let Some(t) = r.lead().0.over(&g.lead().0) else { continue };
            if g.signature().0.times(&t)? == *s && self.divides(&g.signature().1, k)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
