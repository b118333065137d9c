//! The monomials that a change of order visits: the multiples of standard ones, in the new order.

use std::collections::BTreeMap;
use std::iter::once;

use crate::engine::monomial::Layout;
use crate::system::collecting::Collect;
use crate::system::{Monomial, Result, Ring};

/// A monomial as a product of a variable and a standard monomial, which are numbered as they were visited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Origin {
    pub variable: usize,
    pub standard: usize,
}

pub(crate) struct Walk {
    layout: Layout,
    /// The variables before this one are left out.
    first: usize,
    /// By their keys. Of several origins each has that with the last variable; 1 has none.
    candidates: BTreeMap<Vec<u64>, (Vec<u64>, Option<Origin>)>,
    leads: Vec<Vec<u64>>,
    current: Vec<u64>,
    standard: usize,
}

impl Walk {
    pub(crate) fn new(target: &Ring, eliminated: usize) -> Walk {
        let layout = Layout::new(target, 64, false);
        let one = vec![0; layout.width()];
        let candidates = once((layout.sort_key(&one), (one, None))).collect_tree();
        Walk { layout, first: eliminated, candidates, leads: Vec::new(), current: Vec::new(), standard: 0 }
    }

    /// Goes to the least monomial that no lead divides, if one is left, and returns its origin.
    pub(super) fn advance(&mut self) -> Option<Option<Origin>> {
        loop {
            let (_, (monomial, origin)) = self.candidates.pop_first()?;
            if !self.leads.iter().any(|lead| self.layout.divides(lead, &monomial)) {
                self.current = monomial;
                return Some(origin);
            }
        }
    }

    /// Says whether the monomial in hand is a lead or standard.
    pub(super) fn settle(&mut self, is_lead: bool) -> Result<()> {
        if is_lead {
            self.leads.push(std::mem::take(&mut self.current));
            return Ok(());
        }
        for variable in self.first..self.layout.variable_count() {
            let mut product = self.current.clone();
            self.layout.multiply(&mut product, variable, 1)?;
            let origin =
                &mut self.candidates.entry(self.layout.sort_key(&product)).or_insert((product, None)).1;
            *origin = (*origin).max(Some(Origin { variable, standard: self.standard }));
        }
        self.standard += 1;
        Ok(())
    }

    /// All monomials in the order of their visits, given the increasing numbers of those that were leads.
    pub(crate) fn monomials(mut self, mut leads: &[u32]) -> Result<Vec<Monomial>> {
        let mut monomials = Vec::new();
        while self.advance().is_some() {
            let is_lead = leads.first() == Some(&(monomials.len() as u32));
            leads = &leads[usize::from(is_lead)..];
            monomials.push(self.layout.unpack(&self.current)?);
            self.settle(is_lead)?;
        }
        Ok(monomials)
    }
}
