//! From a verified derivation to the reduced Gröbner basis.
//!
//! The basis B lies in the ideal I if the derivation yields it, and then generates I if it reduces the generators
//! to zero. It is a Gröbner basis by Buchberger's criterion, or more cheaply as follows. The elements of a finished
//! run that meets Faugère's criterion are a Gröbner basis of the ideal J of its roots. If B comes from those roots,
//! and its leads divide all of theirs, B is a Gröbner basis of J too.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::identities::malformed;
use super::verifier::{Known, Verifier};
use crate::check::action::Action;
use crate::check::buchberger::Leads;
use crate::check::packing::PerTable;
use crate::check::signatures::Sigset;
use crate::check::wellformed::require_canonical;
use crate::check::{Trial, Violation, bases};
use crate::system::collecting::Collect;
use crate::system::{Coefficients, MonomialTable, Order, Polynomial, Result, System};

/// The known lines from which the basis follows, or an element that does not.
type Sources = std::result::Result<Vec<u32>, usize>;

impl Verifier<'_> {
    /// Whether the derivation proves that `basis` is the reduced Gröbner basis, up to `max_degree`.
    pub(crate) fn conclude(
        mut self,
        basis: &System,
        max_degree: Option<u64>,
        trial: &mut Trial,
    ) -> Result<Option<Violation>> {
        if basis.ring != self.system.ring {
            return Err(malformed("the basis lies in another ring"));
        }
        require_canonical(&self.action, "element", &basis.polynomials)?;
        // From here on, the slot of a known line is its place in `lines`.
        self.forget();
        let table: MonomialTable = std::mem::take(&mut self.monomials).into();
        let polynomial =
            |Known { support, coefficients, .. }| Polynomial { table: table.clone(), support, coefficients };
        let stated = self.known.drain(self.system.polynomials.len()..).map(polynomial);
        let mut lines = self.system.polynomials.iter().cloned().chain(stated).collect_vec();

        let mut leads = None;
        let mut run = self.run.take().filter(|run| run.finished && max_degree.is_none());
        if let Some(run) = &run {
            let elements = run.elements.iter().map(|f| &lines[f.known as usize]);
            require_canonical(&self.action, "line of a signature run", elements.clone())?;
            leads = Some(elements.map(|f| f.lead().cloned()).collect_vec());
        }
        let sources = match self.reducers.take() {
            Some((order, reducers)) => self.reduce(basis, order, reducers, &mut lines, trial)?,
            None => self.find(basis, &lines)?,
        };
        drop(lines);
        match sources {
            Ok(sources) => run = run.filter(|run| sources.iter().all(|&slot| run.is_inside(slot))),
            Err(element) => return Ok(Some(Violation::NotDerived { element })),
        }
        if let Some(violation) = bases::reduced_for(basis, self.system, max_degree, self.action.budget)? {
            return Ok(Some(violation));
        }
        if let (Some(run), Some(leads)) = (run, leads) {
            let mut divisors = Leads::new(&self.action, basis);
            let mut divided = true;
            for lead in leads.iter().flatten() {
                self.action.budget.check()?;
                divided &= divisors.divisor(lead, None)?.is_some();
            }
            let pairs = run.elements.into_iter().map(|f| f.signature).zip(leads).collect_vec();
            if let Some(gap) =
                (Sigset { action: &self.action, module: run.module, pairs }).gaps()?.into_iter().next()
            {
                return Ok(Some(gap.into()));
            }
            if divided {
                return bases::contains(basis, self.system, trial);
            }
        }
        bases::complete_for(basis, self.system, max_degree, trial)
    }

    /// Reduces the basis by the given lines, which are taken out of `lines`.
    fn reduce(
        &self,
        basis: &System,
        order: Order,
        reducers: Vec<u32>,
        lines: &mut [Polynomial],
        trial: &mut Trial,
    ) -> Result<Sources> {
        let ring = basis.ring.clone().with_order(order)?;
        let mut polynomials = Vec::new();
        for &line in &reducers {
            let f = std::mem::take(&mut lines[line as usize]);
            // A generator is sorted in the order of the ring, any other line in that of its moment.
            let unsorted = ring != basis.ring && (line as usize) < self.system.polynomials.len();
            polynomials.push(if unsorted { ring.admit(&f)? } else { f });
        }
        require_canonical(&Action::new(&ring, self.action.budget), "reducer", &polynomials)?;
        let mut reordered = None;
        if ring != basis.ring {
            let admit = |f| self.action.budget.check().and_then(|()| ring.admit(f));
            let polynomials = basis.polynomials.iter().map(admit).try_collect_vec()?;
            reordered = Some(System { ring: ring.clone(), polynomials });
        }
        let outsider =
            bases::outsider(&System { ring, polynomials }, reordered.as_ref().unwrap_or(basis), trial)?;
        Ok(outsider.map_or(Ok(reducers), |outsider| Err(outsider.0)))
    }

    /// Finds each element of the basis among the lines, the latest first.
    fn find(&self, basis: &System, lines: &[Polynomial]) -> Result<Sources> {
        let mut by_lead = FxHashMap::<_, Vec<u32>>::default();
        (0..)
            .zip(lines)
            .for_each(|(line, f)| by_lead.entry((f.lead(), f.term_count())).or_default().push(line));
        let mut tables = PerTable::new();
        let mut sources = Vec::new();
        for (element, f) in basis.polynomials.iter().enumerate() {
            // For each entry of the element's table, a declared monomial that is known to equal it.
            let twins = tables.get(&f.table, |_| Cell::new(u32::MAX));
            let equals = |line: u32| {
                let g = &lines[line as usize];
                let (Coefficients::Words(a), Coefficients::Words(b)) = (&f.coefficients, &g.coefficients)
                else {
                    return f == g;
                };
                let same = |(&m, &n): (&u32, &u32)| {
                    let twin = &twins[m as usize];
                    if twin.get() != n && f.table[m as usize] == g.table[n as usize] {
                        twin.set(n);
                    }
                    twin.get() == n
                };
                let declared = line as usize >= self.system.polynomials.len();
                a == b && if declared { f.support.iter().zip(&g.support).all(same) } else { f == g }
            };
            self.action.budget.check()?;
            let candidates = by_lead.get(&(f.lead(), f.term_count())).into_iter().flatten();
            let Some(&line) = candidates.rev().find(|&&line| equals(line)) else { return Ok(Err(element)) };
            sources.push(line);
        }
        Ok(Ok(sources))
    }
}
