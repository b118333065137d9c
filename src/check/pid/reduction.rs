//! Weak reduction: a coefficient is replaced by its remainder modulo the gcd of all that may reduce it.
//!
//! Modulo a Gröbner basis, weak or strong, the result is the unique normal form (Adams and Loustaunau,
//! Theorem 4.3.3).

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::euclid::Euclid;
use super::residues::Preimage;
use crate::arithmetic::Ordered;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Budget, Coefficient, CofactorTerm, Cofactors, Monomial, Polynomial, Result, System};

/// The normal form of each polynomial modulo `basis`.
pub(crate) fn normal_forms(
    basis: &System,
    polynomials: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<Polynomial>> {
    Ok(divide(basis, polynomials, budget)?.into_iter().map(|division| division.1).collect_vec())
}

/// Each polynomial as a combination of the members of `basis`, plus its normal form.
pub(crate) fn divide(
    basis: &System,
    polynomials: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<(Cofactors, Polynomial)>> {
    if let Some(preimage) = Preimage::of(basis, budget)? {
        let divisions = divide(&preimage.system, polynomials, budget)?.into_iter();
        return divisions
            .map(|(quotients, remainder)| Ok((preimage.image(quotients)?, remainder)))
            .try_collect_vec();
    }
    let reducers = Reducers::new(Euclid::new(&basis.ring, budget)?, &basis.polynomials);
    let one = Monomial::one();
    polynomials
        .iter()
        .map(|f| reducers.divide([(Coefficient::ONE, one.clone(), f)], |_, _| Ok(true)))
        .try_collect_vec()
}

/// The nonzero members of a list, by increasing size of leading coefficient.
pub(super) struct Reducers<'a> {
    euclid: Euclid<'a>,
    members: Vec<Member<'a>>,
}

struct Member<'a> {
    index: usize,
    coefficient: Coefficient,
    lead: &'a Monomial,
    polynomial: &'a Polynomial,
}

impl<'a> Reducers<'a> {
    pub(super) fn new(euclid: Euclid<'a>, list: impl IntoIterator<Item = &'a Polynomial>) -> Reducers<'a> {
        let member = |(index, polynomial): (usize, &'a Polynomial)| {
            Some(Member {
                index,
                coefficient: polynomial.leading_coefficient(),
                lead: polynomial.lead()?,
                polynomial,
            })
        };
        let mut members = list.into_iter().enumerate().filter_map(member).collect_vec();
        members.sort_on(|g| euclid.norm(&g.coefficient));
        Reducers { euclid, members }
    }

    /// Divides a sum of multiples. `allowed(index, t)` says whether `t` times that member may reduce.
    pub(super) fn divide<'f>(
        &self,
        multiples: impl IntoIterator<Item = (Coefficient, Monomial, &'f Polynomial)>,
        allowed: impl Fn(usize, &Monomial) -> Result<bool>,
    ) -> Result<(Cofactors, Polynomial)> {
        let euclid = self.euclid;
        let mut work = Work { euclid, terms: FxHashMap::default(), order: BinaryHeap::new() };
        for (c, t, f) in multiples {
            work.add(&c, &t, f.terms())?;
        }
        let mut steps = Vec::new();
        let mut rest = Vec::new();
        while let Some((m, c)) = work.pop() {
            euclid.budget.check()?;
            let mut usable = Vec::new();
            for g in self.members.iter().filter(|g| g.lead.divides(&m)) {
                let t = m.colon(g.lead);
                usable.extend(allowed(g.index, &t)?.then_some((g, t)));
            }
            let (quotients, remainder) = euclid.decompose(&c, usable.iter().map(|(g, _)| &g.coefficient))?;
            for ((g, t), q) in usable.into_iter().zip(quotients).filter(|(_, q)| !q.is_zero()) {
                work.add(&euclid.neg(&q), &t, g.polynomial.terms().skip(1))?;
                steps.push(CofactorTerm::new(q, t, g.index));
            }
            rest.extend((!remainder.is_zero()).then_some((remainder, m)));
        }
        Ok((steps.into_iter().collect(), Polynomial::from_terms(rest)))
    }
}

/// The terms that remain to be reduced. `order` holds exactly the keys of `terms`.
struct Work<'a> {
    euclid: Euclid<'a>,
    terms: FxHashMap<Monomial, Coefficient>,
    order: BinaryHeap<Ordered<'a>>,
}

impl Work<'_> {
    fn add<'f>(
        &mut self,
        scale: &Coefficient,
        t: &Monomial,
        terms: impl Iterator<Item = (Coefficient, &'f Monomial)>,
    ) -> Result<()> {
        let ring = self.euclid.ring;
        for (c, m) in terms {
            let product = self.euclid.mul(scale, &c)?;
            match self.terms.entry(ring.times(t, m)?) {
                Entry::Occupied(mut sum) => *sum.get_mut() = ring.domain.add(sum.get(), &product),
                Entry::Vacant(free) => {
                    self.order.push(Ordered(ring, free.key().clone()));
                    free.insert(product);
                }
            }
        }
        Ok(())
    }

    fn pop(&mut self) -> Option<(Monomial, Coefficient)> {
        loop {
            let term = self.terms.remove_entry(&self.order.pop()?.1)?;
            if !term.1.is_zero() {
                return Some(term);
            }
        }
    }
}
