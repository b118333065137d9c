//! Gröbner bases in the one-sided settings over a field: Buchberger's criterion, membership and reducedness.
//!
//! The syzygies of the leads are generated, for each element f, by those at the minimal multipliers that take
//! lm f to a multiple of an earlier lead (Schreyer; these are Gebauer and Möller's criteria M and F). Only their
//! S-polynomials need reduce to zero, and in a polynomial ring only those whose leads have a common factor. Nor need one
//! that is a combination of two with smaller common multiples: by induction on those, both have a standard representation.

use std::cell::Cell;

use super::Violation;
use super::action::Action;
use super::division::{Divider, Part, whole};
use super::index::Index;
use super::packing::PerTable;
use super::trial::Trial;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Monomial, Polynomial, Result, System};

/// `multiplier · lm(later)` is a multiple of `lm(earlier)`.
struct Pair {
    later: usize,
    multiplier: Monomial,
    earlier: usize,
}

/// The nonzero elements with their leads, by increasing lead.
fn by_lead(basis: &System) -> Vec<(usize, &Monomial)> {
    let leads = basis.polynomials.iter().enumerate().filter_map(|(place, f)| Some((place, f.lead()?)));
    let mut leads = leads.collect_vec();
    leads.sort_with(|a, b| basis.ring.compare(a.1, b.1));
    leads
}

fn pairs(action: &Action, leads: &[(usize, &Monomial)]) -> Result<Vec<Pair>> {
    let n = action.ring.variables.len();
    let mut pairs = Vec::new();
    if action.ring.divides_by_exponents() {
        let index = Index::of_leads(n, leads.iter().copied());
        let mut thirds = Index::of_leads(n, leads.iter().copied());
        for (position, f) in index.members.iter().enumerate() {
            action.budget.check()?;
            for other in
                index.minimal_quotients(&f.monomial.exponents(n), index.span(f.group).start..position)
            {
                let g = &index.members[other];
                let multiplier = g.monomial.colon(&f.monomial);
                let is_coprime = action.ring.has_koszul_syzygies() && multiplier == g.monomial;
                if !is_coprime && !is_chained(&mut thirds, f.group, [f, g].map(|h| h.monomial.exponents(n))) {
                    pairs.push(Pair { later: f.id, multiplier, earlier: g.id });
                }
            }
        }
        return Ok(pairs);
    }
    for (position, &(later, m)) in leads.iter().enumerate() {
        let mut candidates = Vec::new();
        for &(earlier, lead) in &leads[..position] {
            let multipliers = action.multipliers(m, lead)?.into_iter();
            candidates.extend(multipliers.map(|multiplier| Pair { later, multiplier, earlier }));
        }
        pairs.extend(action.minimal(candidates, |pair| &pair.multiplier)?);
    }
    Ok(pairs)
}

/// Whether a third lead divides the lcm of two, and has a smaller lcm with each (Buchberger's chain criterion).
fn is_chained(leads: &mut Index, component: u64, pair: [Vec<u32>; 2]) -> bool {
    let lcm: Vec<u32> = pair[0].iter().zip(&pair[1]).map(|(a, b)| *a.max(b)).collect_vec();
    let mut third = Vec::new();
    let mut range = leads.span(component);
    while let Some(position) = leads.divisor(&lcm, range.clone()) {
        third.clear();
        third.resize(lcm.len(), 0);
        leads.members[position].monomial.powers().iter().for_each(|&(v, e)| third[v as usize] = e);
        let shrinks = |own: &Vec<u32>| (0..lcm.len()).any(|v| own[v].max(third[v]) < lcm[v]);
        if pair.iter().all(shrinks) {
            return true;
        }
        range.start = position + 1;
    }
    false
}

/// An S-polynomial of degree at most `max_degree` that does not reduce to zero.
pub(super) fn criterion(
    basis: &System,
    max_degree: Option<u64>,
    trial: &mut Trial,
) -> Result<Option<Violation>> {
    trial.in_images([basis], |[basis], trial| {
        let ring = &basis.ring;
        let budget = trial.budget.clone();
        let action = Action::new(ring, &budget);
        let leads = by_lead(basis);
        let polynomials = basis.polynomials.iter().collect_vec();
        let lead = |place: usize| polynomials[place].lead().expect("pairs join nonzero elements");
        let inverse = |f: &&Polynomial| ring.domain.inverse(&f.leading_coefficient());
        let inverses = polynomials.iter().map(inverse).collect_vec();
        let mut places = Vec::new();
        let mut dividends = Vec::new();
        for Pair { later, multiplier, earlier } in pairs(&action, &leads)? {
            let common = ring.times(&multiplier, lead(later))?;
            if max_degree.is_none_or(|bound| common.degree() <= bound) {
                let other =
                    action.quotient(&common, lead(earlier))?.expect("a common multiple has a quotient");
                let [a, b] =
                    [later, earlier].map(|f| inverses[f].clone().expect("leads over a field are units"));
                dividends.push(vec![
                    Part { scale: a, multiplier, polynomial: later },
                    Part { scale: ring.domain.neg(&b), multiplier: other, polynomial: earlier },
                ]);
                places.push((earlier.min(later), earlier.max(later), common));
            }
        }
        let reducers = preferred(basis);
        let survivor = Divider::new(&action, &polynomials, &reducers).survivor(&dividends, trial)?;
        Ok(survivor.map(|(pair, term)| {
            let (first, second, common_multiple) = places.swap_remove(pair);
            Violation::SPolynomial { first, second, common_multiple, term }
        }))
    })
}

/// The order in which reducers are tried. Short ones bring the fewest terms. Among those of like length, one that is
/// multiplied by the last variables keeps most of its terms standard.
fn preferred(basis: &System) -> Vec<usize> {
    let mut leads = by_lead(basis);
    leads.sort_with(|a, b| {
        let lengths = [a, b].map(|lead| basis.polynomials[lead.0].term_count().ilog2());
        lengths[0].cmp(&lengths[1]).then_with(|| a.1.powers().iter().rev().cmp(b.1.powers().iter().rev()))
    });
    leads.into_iter().map(|lead| lead.0).collect_vec()
}

/// One of `candidates` that `basis` does not reduce to zero, with the lead of its remainder.
pub(super) fn outsider(
    basis: &System,
    candidates: &System,
    trial: &mut Trial,
) -> Result<Option<(usize, Monomial)>> {
    trial.in_images([basis, candidates], |[basis, candidates], trial| {
        let budget = trial.budget.clone();
        let action = Action::new(&basis.ring, &budget);
        let polynomials = basis.polynomials.iter().chain(&candidates.polynomials).collect_vec();
        let dividends = (basis.polynomials.len()..polynomials.len()).map(whole).collect_vec();
        Divider::new(&action, &polynomials, &preferred(basis)).survivor(&dividends, trial)
    })
}

/// Finds divisors among the leads of a list of polynomials.
pub(super) struct Leads<'a> {
    action: &'a Action<'a>,
    index: Index,
}

impl<'a> Leads<'a> {
    pub(super) fn new(action: &'a Action<'a>, basis: &System) -> Leads<'a> {
        Leads { action, index: Index::of_leads(action.ring.variables.len(), by_lead(basis).into_iter()) }
    }

    /// An element, other than `except`, whose lead divides `m`.
    pub(super) fn divisor(&mut self, m: &Monomial, except: Option<usize>) -> Result<Option<usize>> {
        let exponents = m.exponents(self.action.ring.variables.len());
        let mut range = self.index.span(m.component().into());
        let filters = !self.action.ring.algebra.has_words();
        while let Some(position) =
            if filters { self.index.divisor(&exponents, range.clone()) } else { range.next() }
        {
            let member = &self.index.members[position];
            if Some(member.id) != except && self.action.quotient(m, &member.monomial)?.is_some() {
                return Ok(Some(member.id));
            }
            range.start = position + 1;
        }
        Ok(None)
    }
}

/// An element that is not monic, or has a term that another's lead divides.
pub(super) fn reduced(action: &Action, basis: &System) -> Result<Option<Violation>> {
    let mut leads = Leads::new(action, basis);
    let mut tables = PerTable::new();
    for (element, f) in basis.polynomials.iter().enumerate() {
        action.budget.check()?;

        if !f.leading_coefficient().is_one() {
            return Ok(Some(Violation::NotMonic { element }));
        }
        let standard = tables.get(&f.table, |_| Cell::new(false));
        for (place, &entry) in f.support.iter().enumerate().filter(|term| !standard[*term.1 as usize].get()) {
            let term = &f.table[entry as usize];
            if let Some(divisor) = leads.divisor(term, Some(element))? {
                return Ok(Some(Violation::Reducible { element, term: term.clone(), divisor }));
            }
            standard[entry as usize].set(place > 0);
        }
    }
    Ok(None)
}
