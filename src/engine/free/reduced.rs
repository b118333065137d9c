//! The reduced Gröbner basis: signatures while they pay, then F4 without them.
//!
//! In Schreyer's order, and until a degree falls, the signatures up to degree d resolve every ambiguity up to
//! degree d. So F4 can take over after any stage and needs only the ambiguities beyond it. It then ends exactly
//! when the polynomials form a Gröbner basis (Bergman's diamond lemma), even if signatures would go on for ever.
//!
//! F4 keeps no lead inside another, so all ambiguities are overlaps. One that has a third lead inside it is a
//! sum of multiples of two shorter ones, and is skipped (chain criterion): when it is found, and again when its
//! turn comes.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::automaton::{Ambiguity, Automaton, Occurrence};
use super::batch::Batch;
use super::signatures::SignatureRun;
use super::store::Store;
use super::words::Letter;
use crate::engine::answer::Answer;
use crate::engine::context::Context;
use crate::engine::matrix::{Method, Search};
use crate::engine::monomial::comparisons;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;
use crate::system::tuning::MAX_REDUNDANCY;
use crate::system::{Extent, Options, Progress, Result, SignatureOrder, Statistics, System};

enum Task {
    /// A generator, or a polynomial whose lead has become reducible.
    Polynomial(u32),
    Overlap(Ambiguity),
}

/// The reduced basis from the generators and ambiguities within the bound on the degree.
pub(super) fn reduced_basis(context: &mut Context, system: &System) -> Result<Answer> {
    let options = context.account.options;
    let bound = options.max_degree.unwrap_or(u64::MAX);
    let store = Store::new(context, system)?;
    let generators = 0..store.len();
    let mut run = SignatureRun::new(store, SignatureOrder::Schreyer, bound, true);
    // Signatures in a block order are not fair.
    let stages = if comparisons(&system.ring).len() > 1 { Some(0) } else { options.signature_matrices() };
    if options.signature_matrices().is_none() {
        system.fair_order(None)?;
    }
    let (basis, unsettled) = with_signatures(&mut run, stages, context)?;

    let SignatureRun { store, statistics, .. } = run;
    let leads = store.automaton(basis.iter().copied());
    let mut f4 = F4 { store, basis, leads, queue: BTreeMap::new(), bound, statistics };
    if let Some(unsettled) = unsettled {
        let waiting = generators.clone().filter(|&g| f4.store.degree(g) >= unsettled).collect_vec();
        waiting.into_iter().for_each(|g| f4.queue_polynomial(g));
        f4.queue_overlaps(0, unsettled, options)?;
        while f4.step(context)? {}
    }
    let basis = f4.interreduce(context)?;
    context.account.statistics.absorb(&f4.statistics);
    let largest = generators.map(|g| f4.store.degree(g)).fold(f4.leads.largest_overlap(), u64::max);
    let extent = if largest > bound { Extent::Degree(bound) } else { Extent::Complete };
    Ok(Answer { extent, ..Answer::basis(f4.store.export(&basis)) })
}

/// Runs at most `stages` stages. Returns the elements with minimal leads, and the least degree that they may
/// leave unresolved, if there is one.
fn with_signatures(
    run: &mut SignatureRun,
    stages: Option<u32>,
    context: &mut Context,
) -> Result<(Vec<u32>, Option<u64>)> {
    let mut basis = Vec::new();
    let mut unsettled = 0;
    for _ in 0..stages.unwrap_or(u32::MAX) {
        let first = run.store.len();
        let Some(degree) = run.advance(context)? else {
            return Ok((basis, None));
        };
        let store = &run.store;
        let found: Vec<u32> = (first..store.len()).filter(|&g| !store.is_zero(g)).collect_vec();
        let falls = found.iter().filter(|&&g| store.degree(g) < degree).count();
        if falls > 0 {
            run.statistics.add(Counter::DegreeFalls, falls as u64);
            break;
        }
        let known = basis.len();
        basis.extend(found.iter().filter(|&&g| run.criteria.leads.is_minimal(store.letters(g))));
        unsettled = degree + 1;
        if stages.is_some() && found.len() > MAX_REDUNDANCY * (basis.len() - known) {
            break;
        }
    }
    run.statistics.add(Counter::Handovers, 1);
    Ok((basis, Some(unsettled)))
}

/// Invariant: the basis and the polynomials in the queue generate the ideal, and every overlap of the basis
/// within the bound is resolved, in the queue, or has a third lead inside it.
struct F4 {
    store: Store,
    basis: Vec<u32>,
    leads: Automaton,
    /// By the degree of the leading word.
    queue: BTreeMap<u64, Vec<Task>>,
    bound: u64,
    statistics: Statistics,
}

impl F4 {
    fn queue_polynomial(&mut self, polynomial: u32) {
        let degree = self.store.degree(polynomial);
        if !self.store.is_zero(polynomial) && degree <= self.bound {
            self.queue.entry(degree).or_default().push(Task::Polynomial(polynomial));
        }
    }

    /// Queues the overlaps from degree `least` on that involve a polynomial numbered `new` or later.
    fn queue_overlaps(&mut self, new: u32, least: u64, options: &Options) -> Result<()> {
        self.leads.minimal_overlaps(new, self.bound, &options.budget, |overlap, degree| {
            if degree >= least {
                self.queue.entry(degree).or_default().push(Task::Overlap(overlap));
            }
        })
    }

    /// A shortest reducer, since it brings the fewest new words.
    fn reducer(&self, word: &[Letter]) -> Option<Occurrence> {
        let length = |at: &Occurrence| self.store.supports[at.polynomial as usize].len();
        self.leads.occurrences(word).max_by_key(|at| Reverse(length(at)))
    }

    fn close(&mut self, batch: &mut Batch, context: &mut Context) -> Result<()> {
        batch.close(&self.store, &context.account.options.budget, &mut |word, _| self.reducer(word))?;
        batch.record(&mut self.store, &mut self.statistics, context)
    }

    /// Reduces the tasks of least degree. Returns false if there are none.
    fn step(&mut self, context: &mut Context) -> Result<bool> {
        let options = context.account.options;
        let Some((degree, tasks)) = self.queue.pop_first() else { return Ok(false) };
        let progress = Progress { stage: "pairs", degree, elements: self.basis.len(), pending: tasks.len() };
        options.budget.report(progress)?;
        let mut batch = Batch::new(&self.store);
        let mut word = Vec::new();
        for task in tasks {
            options.budget.check()?;
            match task {
                Task::Polynomial(g) => batch.add_whole(&self.store, g)?,
                Task::Overlap(overlap) => {
                    // One of the two multiples will be the pivot.
                    let places = self.store.spell(overlap, &mut word);
                    if self.leads.occurrences(&word).eq(places) {
                        let other = usize::from(self.reducer(&word) == Some(places[0]));
                        batch.add(&self.store, &word, places[other])?;
                    } else {
                        self.statistics.add(Counter::Chain, 1);
                    }
                }
            }
        }
        if batch.targets() == 0 {
            return Ok(true);
        }
        self.close(&mut batch, context)?;
        let rows = batch.eliminate(context, Method::Echelon(Search::EVERY_ROW), &mut |_| false)?;
        self.statistics.add(Counter::Pairs, batch.targets() as u64);
        self.statistics.add(Counter::ZeroPairs, (batch.targets() - rows.len()) as u64);
        if rows.is_empty() {
            return Ok(true);
        }
        let new = self.store.len();
        for row in rows {
            self.basis.push(batch.keep(&mut self.store, context, row)?);
        }
        self.leads = self.store.automaton(self.basis.iter().copied());
        let is_displaced = |g: &mut u32| !self.leads.is_minimal(self.store.letters(*g));
        let displaced: Vec<u32> = self.basis.extract_if(.., is_displaced).collect_vec();
        if !displaced.is_empty() {
            self.leads = self.store.automaton(self.basis.iter().copied());
            displaced.into_iter().for_each(|g| self.queue_polynomial(g));
        }
        self.queue_overlaps(new, 0, options)?;
        Ok(true)
    }

    /// The basis with reduced tails, by increasing lead.
    fn interreduce(&mut self, context: &mut Context) -> Result<Vec<u32>> {
        let store = &self.store;
        self.basis.sort_with(|&f, &g| store.words.compare(store.lead(f), store.lead(g)));
        let mut batch = Batch::new(store);
        self.basis.iter().try_for_each(|&g| batch.add_whole(store, g))?;
        self.close(&mut batch, context)?;
        let rows = batch.eliminate(context, Method::Tails, &mut |_| false)?;
        rows.into_iter().map(|row| batch.keep(&mut self.store, context, row)).try_collect_vec()
    }
}
