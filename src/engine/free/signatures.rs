//! Algorithm 2, with all signatures of one degree in one matrix.
//!
//! Invariant: between stages the elements are the minimal signature basis, and the minimal signatures of the
//! syzygies that are not trivial, for all signatures of smaller degree than any in the queue (Theorem 39).
//! A proper multiple of a new element has a signature of larger degree. So within a stage a new element can
//! reduce only words equal to its lead, elimination sees to that, and no result is redundant.
//!
//! Under a bound on the degree, homogeneous generators give all elements within the bound. Any others stop at
//! the first signature whose reduction starts beyond it, since the criteria would not hold past a gap.

use std::collections::{BTreeMap, BTreeSet};

use super::automaton::Ambiguity;
use super::batch::Batch;
use super::criteria::{Criteria, Signature, Verdict};
use super::store::Store;
use crate::engine::context::{Context, Held};
use crate::engine::ledger::Line;
use crate::engine::matrix::{List, Method, Reduced, RowId};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;
use crate::system::{self, Budget, Element, Polynomial, Progress, Result, SignatureOrder, Statistics};

/// What gives rise to the signatures of one degree.
#[derive(Default)]
struct Stage {
    generators: Vec<u32>,
    ambiguities: Vec<Ambiguity>,
}

/// A signature, the polynomial whose multiple had it, and what became of that.
type Settled = (Signature, u32, Reduced);

/// A run, which an error leaves where it was before the stage unless a derivation is recorded.
pub(super) struct SignatureRun {
    pub store: Store,
    pub criteria: Criteria,
    /// For each element, the polynomial whose multiple it came from.
    parents: Vec<u32>,
    queue: BTreeMap<u64, Stage>,
    /// The polynomials numbered below this have had their ambiguities queued.
    paired: u32,
    /// Ambiguities of larger degree are forgotten.
    forget_above: u64,
    /// The first reduction of larger degree ends the run.
    stop_above: u64,
    /// Whether that has happened.
    pub is_cut: bool,
    pub statistics: Statistics,
}

impl SignatureRun {
    /// Queues the generators. With `graded` the bound is that of homogeneous generators.
    pub(super) fn new(store: Store, order: SignatureOrder, bound: u64, graded: bool) -> Self {
        let criteria = Criteria::new(&store, order);
        let (forget_above, stop_above) = if graded { (bound, u64::MAX) } else { (u64::MAX, bound) };
        let mut queue: BTreeMap<u64, Stage> = BTreeMap::new();
        for g in (0..criteria.rank).filter(|&g| store.degree(g) <= forget_above) {
            queue.entry(criteria.signatures[g as usize].degree).or_default().generators.push(g);
        }
        let paired = criteria.rank;
        let parents = Vec::new();
        let statistics = Statistics::default();
        SignatureRun {
            store,
            criteria,
            parents,
            queue,
            paired,
            forget_above,
            stop_above,
            is_cut: false,
            statistics,
        }
    }

    /// Settles the signatures of the next degree, and returns it; `None` at the end.
    pub(super) fn advance(&mut self, context: &mut Context) -> Result<Option<u64>> {
        let budget = &context.account.options.budget;
        if self.is_cut {
            return Ok(None);
        }
        self.queue_ambiguities(budget)?;
        let Some((&degree, stage)) = self.queue.first_key_value() else { return Ok(None) };
        let elements = self.parents.len();
        let pending = stage.ambiguities.len();
        budget.report(Progress { stage: "signatures", degree, elements, pending })?;

        let mut counts = Statistics::default();
        let (mut batch, mut outcomes, frontier) = self.select(stage, budget, &mut counts)?;
        let mut results = Vec::new();
        if batch.targets() > 0 {
            let mut scratch = Default::default();
            batch.close(&self.store, budget, &mut |word, weight| {
                let at = self.criteria.least_reducer(word, weight, degree, &mut scratch);
                at.filter(|_| frontier.as_ref().is_none_or(|frontier| scratch[0] < *frontier))
            })?;
            self.rank(&mut batch, degree);
            batch.record(&mut self.store, &mut counts, context)?;
            let mut is_needed = |row| {
                let verdict =
                    self.criteria.judge(&self.store, &self.signature(&batch, row), Some(batch.source(row).0));
                matches!(verdict, Verdict::Reduce(..))
            };
            let method = Method::Signatures { patience: u64::MAX, is_canonical: false };
            results = batch.eliminate(context, method, &mut is_needed)?;
        }

        let sources = results
            .into_iter()
            .map(|row| (self.signature(&batch, row.origin), batch.source(row.origin).2.polynomial, row));
        outcomes.extend(sources);
        outcomes.sort_with(|a, b| a.0.cmp(&b.0));
        let mut signatures = Vec::new();
        let first = self.store.len();
        for (sigma, parent, row) in outcomes {
            // Only beside the empty lead of a constant can a new element give a trivial syzygy of its own degree.
            let is_new_lead = |word: Vec<_>| (first..self.store.len()).any(|g| self.store.letters(g) == word);
            if row.columns.is_empty()
                && self.criteria.beside_constants(&self.store, &sigma).into_iter().any(is_new_lead)
            {
                counts.add(Counter::Koszul, 1);
                continue;
            }
            counts
                .add(if row.columns.is_empty() { Counter::ZeroReductions } else { Counter::NewElements }, 1);
            batch.keep(&mut self.store, context, row)?;
            self.parents.push(parent);
            signatures.push(sigma);
        }
        if !signatures.is_empty() {
            self.criteria.extend(&self.store, signatures);
        }
        let settled = [
            Counter::Syzygy,
            Counter::Koszul,
            Counter::Rewrite,
            Counter::ZeroReductions,
            Counter::NewElements,
        ];
        self.statistics.add(Counter::Signatures, settled.iter().map(|&counter| counts.count(counter)).sum());
        self.statistics.absorb(&counts);
        self.queue.remove(&degree);
        self.is_cut = frontier.is_some();
        Ok(Some(degree))
    }

    /// Queues the ambiguities of the last stage's elements by the degree of their signature. Those of that
    /// stage's own degree were met in its matrix.
    fn queue_ambiguities(&mut self, budget: &Budget) -> Result<()> {
        let Some(last) = self.criteria.signatures[self.paired as usize..].last() else { return Ok(()) };
        let criteria = &self.criteria;
        let mut found = BTreeMap::<u64, Vec<_>>::new();
        criteria.leads.ambiguities(
            &self.store.words,
            self.paired,
            self.forget_above,
            budget,
            |pair, degree| {
                let degree = criteria.degree(pair.first, degree).max(criteria.degree(pair.second, degree));
                if degree > last.degree {
                    found.entry(degree).or_default().push(pair);
                }
            },
        )?;
        found
            .into_iter()
            .for_each(|(degree, pairs)| self.queue.entry(degree).or_default().ambiguities.extend(pairs));
        self.paired = self.store.len();
        Ok(())
    }

    /// The rows that the criteria leave, the zero generators, and the signature at which the bound ends the run.
    fn select(
        &self,
        stage: &Stage,
        budget: &Budget,
        counts: &mut Statistics,
    ) -> Result<(Batch, Vec<Settled>, Option<Signature>)> {
        let store = &self.store;
        let criteria = &self.criteria;
        let mut critical: BTreeSet<_> =
            stage.generators.iter().map(|&g| criteria.signatures[g as usize].clone()).collect_tree();
        let mut word = Vec::new();
        let mut sides = <[Signature; 2]>::default();
        for (index, &ambiguity) in stage.ambiguities.iter().enumerate() {
            if index.is_multiple_of(256) {
                budget.check()?;
            }
            let places = store.spell(ambiguity, &mut word);
            let degree = store.words.alphabet.degree(&word);
            (0..2).for_each(|side| criteria.multiply(&word, degree, places[side], &mut sides[side]));
            let larger = (&sides[0]).max(&sides[1]);
            if sides[0] != sides[1] && !critical.contains(larger) {
                critical.insert(larger.clone());
            }
        }
        let mut batch = Batch::new(store);
        let mut zeros = Vec::new();
        for sigma in critical {
            budget.check()?;
            let generator = sigma.index;
            if sigma != criteria.signatures[generator as usize] {
                match criteria.judge(store, &sigma, None) {
                    Verdict::Syzygy => counts.add(Counter::Syzygy, 1),
                    Verdict::Koszul => counts.add(Counter::Koszul, 1),
                    Verdict::Rewrite => counts.add(Counter::Rewrite, 1),
                    Verdict::Reduce(_, degree, _) if degree > self.stop_above => {
                        return Ok((batch, zeros, Some(sigma)));
                    }
                    Verdict::Reduce(word, _, at) => batch.add(store, &word, at)?,
                }
            } else if store.degree(generator) > self.stop_above {
                return Ok((batch, zeros, Some(sigma)));
            } else if store.is_zero(generator) {
                zeros.push((
                    sigma,
                    generator,
                    Reduced { line: Line(generator), coefficients: List::NONE, ..Reduced::default() },
                ));
            } else {
                batch.add_whole(store, generator)?;
            }
        }
        Ok((batch, zeros, None))
    }

    fn signature(&self, batch: &Batch, row: RowId) -> Signature {
        let mut sigma = Signature::default();
        let (word, degree, at) = batch.source(row);
        self.criteria.multiply(word, degree, at, &mut sigma);
        sigma
    }

    /// Ranks the rows by signature. Those of an earlier stage keep the rank 0: they may reduce any row.
    fn rank(&self, batch: &mut Batch, degree: u64) {
        let is_current = |&row: &RowId| {
            let (_, weight, at) = batch.source(row);
            self.criteria.degree(at.polynomial, weight) == degree
        };
        let rows = (0..batch.matrix.rows.len() as u32).map(RowId).filter(is_current);
        let mut rows = rows.map(|row| (self.signature(batch, row), row)).collect_vec();
        rows.sort_with(Ord::cmp);
        for (rank, equal) in (1..).zip(rows.chunk_by(|a, b| a.0 == b.0)) {
            equal.iter().for_each(|(_, row)| batch.matrix.rows[*row].rank = rank);
        }
    }

    /// The elements from number `first` on, as plain values.
    pub(super) fn export(&self, first: usize, context: &mut Context) -> Vec<Element> {
        let rank = self.criteria.rank;
        let alphabet = &self.store.words.alphabet;
        let numbers: Vec<u32> = (rank + first as u32..self.store.len()).collect_vec();
        let element = |(polynomial, &g): (_, &u32)| {
            let sigma = &self.criteria.signatures[g as usize];
            let parent = self.parents[(g - rank) as usize];
            let (a, b) = sigma.sides();
            let (c, d) = self.criteria.signatures[parent as usize].sides();
            let signature = system::Signature::new(sigma.index as usize, alphabet.export(a));
            Element {
                parent: parent.checked_sub(rank).map(|parent| parent as usize),
                multiplier: alphabet.export(&a[..a.len() - c.len()]),
                right_multiplier: alphabet.export(&b[d.len()..]),
                ..Element::new(system::Signature { right: alphabet.export(b), ..signature }, polynomial)
            }
        };
        let plain = |Held { table, support, list, .. }| Polynomial {
            table,
            support,
            coefficients: context.backend.export(list, true),
        };
        self.store.export(&numbers).into_iter().map(plain).zip(&numbers).map(element).collect_vec()
    }
}
