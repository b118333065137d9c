//! What is true of a list of polynomials, by the definitions and the oracle's reduced bases alone.

use crate::campaign::outcome::{Limits, Trial};
use crate::system::collecting::Collect;
use crate::system::{Algebra, Engine, Monomial, Options, Polynomial, Ring, System};

/// Claims are larger than the generators, so the oracle may take this many times its usual effort.
const EFFORT: i64 = 4;

pub(super) struct Truth<'a> {
    pub generators: System,
    /// The reduced basis, up to `reach` if it goes further.
    pub reduced: System,
    pub reach: Option<u64>,
    pub is_graded: bool,
    limits: &'a Limits,
}

fn monomial_degree(ring: &Ring, m: &Monomial) -> u64 {
    if ring.algebra == Algebra::Free { ring.word_degree(m) } else { m.degree() }
}

/// The largest degree of a term, as a bound counts it; 0 for zero.
pub(super) fn degree(ring: &Ring, f: &Polynomial) -> u64 {
    f.monomials().map(|m| monomial_degree(ring, m)).max().unwrap_or(0)
}

/// The homogeneous parts of `f`, first that of its lead.
pub(super) fn forms(ring: &Ring, f: &Polynomial) -> Vec<Polynomial> {
    let mut parts: Vec<(u64, Vec<_>)> = Vec::new();
    for (c, m) in f.terms() {
        let degree = monomial_degree(ring, m);
        match parts.iter_mut().find(|part| part.0 == degree) {
            Some(part) => part.1.push((c, m.clone())),
            None => parts.push((degree, vec![(c, m.clone())])),
        }
    }
    parts.into_iter().map(|part| Polynomial::from_terms(part.1)).collect_vec()
}

pub(super) fn is_graded(system: &System) -> bool {
    system.ring.algebra != Algebra::Weyl
        && system.polynomials.iter().all(|f| forms(&system.ring, f).len() <= 1)
}

impl<'a> Truth<'a> {
    pub fn new(generators: System, reach: Option<u64>, limits: &'a Limits) -> Trial<Truth<'a>> {
        let mut options = limits.bounded(1).engine(Engine::Reference);
        options.max_degree = reach;
        let basis = crate::groebner_basis(&generators, &options)?;
        let is_graded = is_graded(&generators);
        Ok(Truth { generators, reach: basis.extent.degree(), reduced: basis.system, is_graded, limits })
    }

    /// The truth about other generators, under the same limits.
    pub fn about(&self, generators: System, reach: Option<u64>) -> Trial<Truth<'a>> {
        Truth::new(generators, reach, self.limits)
    }

    pub fn oracle(&self, bound: Option<u64>) -> Options {
        let mut options = self.limits.bounded(EFFORT).engine(Engine::Reference);
        options.max_degree = bound;
        options
    }

    /// The elements of the reduced basis up to `bound`.
    pub fn up_to(&self, bound: Option<u64>) -> Vec<Polynomial> {
        let within = |f: &&Polynomial| bound.is_none_or(|bound| degree(&self.reduced.ring, f) <= bound);
        self.reduced.polynomials.iter().filter(within).cloned().collect_vec()
    }

    /// Whether `others` add nothing to the ideal of `system`. In a free algebra that must be graded, or a basis.
    pub fn spans(&self, system: &System, others: &[Polynomial]) -> Trial<bool> {
        let ring = &system.ring;
        let is_graded = is_graded(system);
        let mut new = Vec::new();
        for f in others.iter().filter(|f| !f.is_zero() && !system.polynomials.contains(f)) {
            new.extend(if is_graded { forms(ring, f) } else { vec![f.clone()] });
        }
        if new.is_empty() {
            return Ok(true);
        }
        let both = system.with_polynomials([&system.polynomials[..], &new].concat());
        let deciding = if is_graded { &new } else { &both.polynomials };
        let top = deciding.iter().map(|f| degree(ring, f)).max();
        let options = || self.oracle(top.filter(|_| ring.algebra == Algebra::Free));
        Ok(crate::groebner_basis(system, &options())?.system
            == crate::groebner_basis(&both, &options())?.system)
    }

    pub fn is_inside(&self, claim: &[Polynomial]) -> Trial<bool> {
        self.spans(if self.reach.is_some() { &self.generators } else { &self.reduced }, claim)
    }

    /// Whether the leading term of `f` divides that of `g`.
    pub fn lead_divides(&self, f: &Polynomial, g: &Polynomial) -> Trial<bool> {
        let [Some(a), Some(b)] = [f, g].map(|f| f.terms().next()) else { return Ok(false) };
        if a.1.degree() > b.1.degree() {
            return Ok(false);
        }
        let mut ring = self.reduced.ring.clone();
        // Leads multiply in a Weyl algebra as if they commuted.
        if ring.algebra == Algebra::Weyl {
            ring.algebra = Algebra::Commutative;
        }
        let [a, b] = [a, b].map(|(c, m)| Polynomial::term(c, m.clone()));
        self.spans(&System { ring, polynomials: vec![a] }, &[b])
    }

    /// Whether every member of the ideal up to `bound` has a leading term that one of `claim` divides.
    pub fn has_all_leads(&self, claim: &[Polynomial], bound: Option<u64>) -> Trial<bool> {
        'leads: for g in self.up_to(bound).iter().filter(|g| !claim.contains(g)) {
            for f in claim {
                if self.lead_divides(f, g)? {
                    continue 'leads;
                }
            }
            return Ok(false);
        }
        Ok(true)
    }

    /// Whether `claim` is the reduced basis up to `bound`; `None` if that turns on elements beyond the bound which
    /// are not those of the reduced basis. The zero ideal may be written `0`.
    pub fn is_reduced_basis(&self, claim: &[Polynomial], bound: Option<u64>) -> Option<bool> {
        let ring = &self.reduced.ring;
        let claim = if claim == [Polynomial::zero()] { &[] } else { claim };
        let is_within = |f: &&Polynomial| {
            f.lead().is_none_or(|lead| bound.is_none_or(|bound| monomial_degree(ring, lead) <= bound))
        };
        let expected = self.up_to(bound);
        let is_right = claim.iter().filter(is_within).count() == expected.len()
            && expected.iter().all(|g| claim.contains(g))
            && (0..claim.len()).all(|place| !claim[..place].contains(&claim[place]));
        (!is_right || claim.iter().all(|f| self.reduced.polynomials.contains(f))).then_some(is_right)
    }
}
