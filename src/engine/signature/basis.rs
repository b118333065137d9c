//! The sigpairs found so far, indexed for the searches that the criteria and the matrices make.
//!
//! Everything is ordered by the ratio of signature to lead: at a given lead the divisor of least ratio, as a
//! signature, has the least signature; at a given signature that of largest ratio, as a monomial, the least lead.

use std::cmp::Ordering;

use super::order::{Order, Packed};
use crate::engine::account::Account;
use crate::engine::monomial::{DivisorIndex, Layout, Multipliers, Table, Words};
use crate::engine::stop::Attempt;
use crate::engine::stored::Poly;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::tuning::{ELEMENT_WORK, SEARCH_WORK};
use crate::system::workers::Workers;

/// The elements whose multipliers a thread extends at a time.
const SEARCHES: usize = 16;

/// A multiple of an element, at the signature whose monomial has this number in `Basis::labels`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Critical {
    pub element: u32,
    pub signature: u32,
}

#[derive(Debug)]
pub(super) struct Element {
    pub signature: u32,
    pub index: u32,
    /// The polynomial and its lead; `None` for a syzygy.
    pub polynomial: Option<(Poly, u32)>,
    /// The element and the multiplier that it came from; `None` for a root.
    pub parent: Option<(u32, u32)>,
    /// The number of elements of smaller ratio; the largest value for a syzygy.
    pub rank: u32,
    /// The minimal multipliers that make it regular-reducible.
    multipliers: Multipliers,
}

/// The elements of one generator's sigtree by [`Basis::compare_leads`], the newest first, and their signatures.
#[derive(Default)]
pub(super) struct Tree {
    pub elements: Vec<u32>,
    pub signatures: DivisorIndex,
}

pub(super) struct Basis<'c> {
    pub order: Order<'c>,
    /// Signatures, leads and multipliers.
    pub labels: Table,
    pub elements: Vec<Element>,
    ratios: Vec<u64>,
    /// The nonzero elements by increasing ratio, and their leads.
    pub by_ratio: Vec<u32>,
    pub leads: DivisorIndex,
    pub trees: Vec<Tree>,
    /// The number of elements that the indices cover.
    indexed: usize,
    /// Whether a critical signature that overflows can wait for wider exponents. In a graded order it lies above all
    /// that do not.
    pub postpones: bool,
    /// The elements and multipliers of those that wait.
    pub postponed: Vec<(u32, u32)>,
}

impl<'c> Basis<'c> {
    pub(super) fn new(order: Order<'c>) -> Self {
        Basis {
            labels: Table::new(order.layout),
            trees: order.lead_degrees.iter().map(|_| Tree::default()).collect_vec(),
            order,
            elements: Vec::new(),
            ratios: Vec::new(),
            by_ratio: Vec::new(),
            leads: DivisorIndex::default(),
            indexed: 0,
            postpones: false,
            postponed: Vec::new(),
        }
    }

    /// Moves to a layout with wider fields, and queues the signatures that waited for it.
    pub(super) fn widen(&mut self, layout: &'c Layout, queue: &mut Vec<Critical>) -> Attempt<()> {
        let narrower = std::mem::replace(&mut self.order.layout, layout);
        self.labels = self.labels.repacked(narrower, layout);
        self.ratios.clear();
        for element in &mut self.elements {
            let lead = element.polynomial.map_or(element.signature, |polynomial| polynomial.1);
            self.ratios.extend(layout.ratio(&self.labels[element.signature], &self.labels[lead]));
            element.multipliers.repack(narrower, layout);
        }
        self.sort_by_ratio();
        self.index_trees(&(0..self.trees.len() as u32).collect_vec(), &Workers::ALONE);
        let mut multiples = Multiples::default();
        for (element, multiplier) in std::mem::take(&mut self.postponed) {
            let own = self.signature(element).words;
            multiples.elements.push(element);
            multiples.signatures.extend(self.labels[multiplier].iter().zip(own).map(|(a, b)| a + b));
        }
        self.enqueue(&multiples, queue)
    }

    /// The number of elements that the searches ignore.
    pub(super) fn unindexed(&self) -> usize {
        self.elements.len() - self.indexed
    }

    #[inline(always)]
    pub(super) fn signature(&self, element: u32) -> Packed<'_> {
        let element = &self.elements[element as usize];
        Packed { words: &self.labels[element.signature], index: element.index }
    }

    pub(super) fn critical_signature(&self, critical: Critical) -> Packed<'_> {
        Packed {
            words: &self.labels[critical.signature],
            index: self.elements[critical.element as usize].index,
        }
    }

    /// The number of the multiplier that takes an element's signature to this monomial.
    pub(super) fn multiplier(&mut self, element: u32, signature: &Words) -> Attempt<u32> {
        let own = self.signature(element).words.to_vec();
        self.labels.quotient(signature, &own)
    }

    /// The polynomial of a nonzero element.
    pub(super) fn polynomial(&self, element: u32) -> Poly {
        self.elements[element as usize].polynomial.expect("a nonzero element").0
    }

    pub(super) fn lead(&self, element: u32) -> &Words {
        &self.labels[self.elements[element as usize].polynomial.expect("a nonzero element").1]
    }

    #[inline(always)]
    fn ratio(&self, element: u32) -> Packed<'_> {
        let width = self.order.layout.width();
        Packed {
            words: &self.ratios[element as usize * width..][..width],
            index: self.elements[element as usize].index,
        }
    }

    /// At a common signature, the order of the leads of two elements' multiples; a syzygy comes first. This is
    /// the reverse order of the ratios, except for `degree-pot` in a module with `pot`.
    pub(super) fn compare_leads(&self, a: u32, b: u32) -> Ordering {
        match [a, b].map(|element| self.elements[element as usize].polynomial.is_some()) {
            [true, true] => self.order.layout.compare(self.ratio(b).words, self.ratio(a).words),
            [a, b] => a.cmp(&b),
        }
    }

    /// Extends `minimal`, the elements whose lead is a minimal one, to the indexed elements from `first` on.
    pub(super) fn update_minimal(&self, minimal: &mut Vec<u32>, first: usize) {
        let layout = self.order.layout;
        let degree = |element: u32| layout.degree(self.lead(element));
        let new = (first..self.elements.len()).filter(|&element| self.elements[element].polynomial.is_some());
        let new = new.map(|element| element as u32);
        let Some(lowest) = new.clone().map(degree).min() else { return };
        minimal.extend(new);
        minimal.retain(|&element| {
            let lead = self.lead(element);
            let mut precedes =
                |place: usize| self.by_ratio[place] < element || self.leads.member(place) != lead;
            degree(element) < lowest
                || self.leads.find_divisor(layout, lead, self.by_ratio.len(), &mut precedes).is_none()
        });
    }

    /// Adds an element. The searches ignore it until [`update`](Self::update).
    pub(super) fn insert(
        &mut self,
        signature: u32,
        index: u32,
        polynomial: Option<(Poly, &Words)>,
        parent: Option<(u32, u32)>,
    ) -> Attempt<()> {
        let words = &self.labels[signature];
        self.ratios
            .extend(self.order.layout.ratio(words, polynomial.map_or(words, |polynomial| polynomial.1)));
        let polynomial = polynomial
            .map(|(number, lead)| self.labels.intern(lead).map(|lead| (number, lead)))
            .transpose()?;
        let multipliers = Multipliers::default();
        self.elements.push(Element { signature, index, polynomial, parent, rank: u32::MAX, multipliers });
        Ok(())
    }

    /// Indexes the new elements, and adds to `queue` what they add to the critical set (Lairez, Definition 34).
    pub(super) fn update(&mut self, queue: &mut Vec<Critical>, account: &mut Account) -> Attempt<()> {
        let new = self.indexed as u32..self.elements.len() as u32;
        self.indexed = self.elements.len();
        let known = self.by_ratio.len();
        self.by_ratio
            .extend(new.clone().filter(|&element| self.elements[element as usize].polynomial.is_some()));
        if self.by_ratio.len() > known {
            self.sort_by_ratio();
            self.extend_critical_set(new.start, queue, account)?;
        }
        let mut grown: Vec<u32> =
            new.clone().map(|element| self.elements[element as usize].index).collect_vec();
        new.zip(&grown).for_each(|(element, &tree)| self.trees[tree as usize].elements.push(element));
        grown.sort_unstable();
        grown.dedup();
        self.index_trees(&grown, account.workers_for(ELEMENT_WORK as usize * self.elements.len()));
        Ok(())
    }

    fn index_trees(&mut self, numbers: &[u32], workers: &Workers) {
        let members =
            numbers.iter().map(|&tree| std::mem::take(&mut self.trees[tree as usize].elements)).collect_vec();
        let trees = workers.map(members, |mut elements| {
            elements.sort_with(|&a, &b| self.compare_leads(a, b).then(b.cmp(&a)));
            let signatures =
                DivisorIndex::new(self.order.layout, elements.iter().map(|&f| self.signature(f).words));
            Tree { elements, signatures }
        });
        numbers.iter().zip(trees).for_each(|(&number, tree)| self.trees[number as usize] = tree);
    }

    fn enqueue(&mut self, multiples: &Multiples, queue: &mut Vec<Critical>) -> Attempt<()> {
        let layout = self.order.layout;
        let mut elements = Vec::with_capacity(multiples.elements.len());
        let mut words = Vec::with_capacity(multiples.signatures.len());
        for (&element, signature) in
            multiples.elements.iter().zip(multiples.signatures.chunks_exact(layout.width()))
        {
            if self.postpones && layout.has_overflowed(signature) {
                let multiplier = self.multiplier(element, signature)?;
                self.postponed.push((element, multiplier));
            } else {
                elements.push(element);
                words.extend_from_slice(signature);
            }
        }
        let mut numbers = Vec::with_capacity(elements.len());
        self.labels.intern_all(&words, &mut numbers)?;
        queue.extend(
            elements.into_iter().zip(numbers).map(|(element, signature)| Critical { element, signature }),
        );
        Ok(())
    }

    fn sort_by_ratio(&mut self) {
        let mut sorted = std::mem::take(&mut self.by_ratio);
        sorted.sort_with(|&a, &b| self.order.compare(self.ratio(a), self.ratio(b)));
        let mut rank = 0;
        for (place, &element) in sorted.iter().enumerate() {
            if self.order.compare(self.ratio(sorted[rank]), self.ratio(element)).is_ne() {
                rank = place;
            }
            self.elements[element as usize].rank = rank as u32;
        }
        self.leads = DivisorIndex::new(self.order.layout, sorted.iter().map(|&element| self.lead(element)));
        self.by_ratio = sorted;
    }

    /// A multiple of an element is reducible by elements of smaller ratio only. An old element meets the new ones
    /// among those, a new element all of them.
    fn extend_critical_set(
        &mut self,
        first_new: u32,
        queue: &mut Vec<Critical>,
        account: &mut Account,
    ) -> Attempt<()> {
        let layout = self.order.layout;
        let new: Vec<u32> =
            self.by_ratio.iter().copied().filter(|&element| element >= first_new).collect_vec();
        let new_leads = DivisorIndex::new(layout, new.iter().map(|&element| self.lead(element)));
        let mut smaller = 0;
        let mut searches = Vec::new();
        for (place, &number) in self.by_ratio.iter().enumerate() {
            let rank = self.elements[number as usize].rank;
            smaller +=
                new[smaller..].iter().take_while(|&&new| self.elements[new as usize].rank < rank).count();
            let (index, end) =
                if number < first_new { (&new_leads, smaller) } else { (&self.leads, rank as usize) };
            if end > 0 {
                let known = std::mem::take(&mut self.elements[number as usize].multipliers);
                searches.push(Search { number, lead: self.leads.member(place), index, end, known });
            }
        }
        let budget = &account.options.budget;
        let workers = account.workers_for(searches.len() * (SEARCH_WORK + new.len()));
        let found = workers.map(searches.chunks_mut(SEARCHES), |searches| {
            budget.check()?;
            let mut work = 0;
            let mut multiples = Multiples::default();
            for Search { number, lead, index, end, known } in searches {
                work += index.extend_multipliers(layout, lead, *end, known);
                let own = self.signature(*number).words;
                for words in known.take_new(layout, &mut multiples.signatures).chunks_exact_mut(own.len()) {
                    words.iter_mut().zip(own).for_each(|(word, own)| *word += own);
                    multiples.elements.push(*number);
                }
            }
            Ok((work, multiples))
        });
        for (number, known) in searches.into_iter().map(|search| (search.number, search.known)).collect_vec()
        {
            self.elements[number as usize].multipliers = known;
        }
        for (work, multiples) in found.into_iter().try_collect_vec()? {
            account.spend(work)?;
            self.enqueue(&multiples, queue)?;
        }
        Ok(())
    }
}

/// Multiples of elements, and the monomials of their signatures in turn. Those may have overflowed.
#[derive(Default)]
struct Multiples {
    elements: Vec<u32>,
    signatures: Vec<u64>,
}

/// The search for the multipliers that make an element's lead a multiple of a member of `index` before `end`.
struct Search<'s> {
    number: u32,
    lead: &'s Words,
    index: &'s DivisorIndex,
    end: usize,
    known: Multipliers,
}
