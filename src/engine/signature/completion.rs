//! Signature F4: Lairez's Algorithm 8, with the corrections that new elements are paired with each other and that
//! no row reduces one of smaller signature.
//!
//! Invariant: the basis is a rewrite basis below the least signature in the queue, and each critical signature
//! at which it is not one is in the queue. So an empty queue means a rewrite basis (Theorem 38). Each step
//! takes one window of signatures, and inserts exactly what Algorithm 2 would insert there. The reductant has
//! the least lead, so the sigtrees are well formed and the loop ends (Theorem 60).

use std::cmp::Ordering;

use super::basis::{Basis, Critical};
use super::criteria::Criterion;
use super::order::{Order, Packed, Window};
use super::shortest::Shortest;
use crate::engine::account::Account;
use crate::engine::backend::Task;
use crate::engine::matrix::{Method, Reduced, RowId};
use crate::engine::monomial::Words;
use crate::engine::products::Multiple;
use crate::engine::run::Run;
use crate::engine::stop::{Attempt, Stop};
use crate::engine::stored::Poly;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;
use crate::system::tuning::{ELEMENT_WORK, ROW_WORK};
use crate::system::{Polynomial, Progress, Result, SignatureOrder};

/// The signatures that a thread tests at a time.
const SIGNATURES: usize = 128;

pub(super) struct Completion<'c> {
    pub basis: Basis<'c>,
    pub queue: Vec<Critical>,
    /// The element of each stored polynomial that is one.
    pub owners: Vec<u32>,
    has_koszul_syzygies: bool,
    /// Whether a Koszul syzygy is inserted when it removes a signature, so that the result stands on its own.
    pub lists_koszul_syzygies: bool,
    /// How long a matrix goes on with rows that vanish. Once one gives up, the invariant holds only below its window.
    pub patience: u64,
    pub has_given_up: bool,
    /// The work that indexing and pairing the elements has cost.
    pub pairing: u64,
}

impl<'c> Completion<'c> {
    /// Starts from the generators, `NONE` for a zero one. They are not yet [paired](Self::pair).
    pub(super) fn new(run: &mut Run<'c, '_>, kind: SignatureOrder, roots: &[Poly]) -> Attempt<Self> {
        let layout = run.layout;
        run.symbolic.clear();
        let scalar = vec![0; layout.width()];
        let mut one = scalar.clone();
        layout.pack(&Default::default(), 0, &mut one)?;
        let lead = |root: Poly| if root == Poly::NONE { &one[..] } else { run.lead(root) };
        let lead_degrees = roots.iter().map(|&root| layout.first_degree(lead(root))).collect_vec();
        let mut completion = Completion {
            basis: Basis::new(Order { layout, kind, lead_degrees }),
            queue: Vec::new(),
            owners: Vec::new(),
            has_koszul_syzygies: run.ring.is_polynomial_ring(),
            lists_koszul_syzygies: false,
            patience: u64::MAX,
            has_given_up: false,
            pairing: 0,
        };
        for (index, &root) in (0..).zip(roots) {
            let words = if kind == SignatureOrder::Schreyer { lead(root) } else { &scalar };
            let signature = completion.basis.labels.intern(words)?;
            completion.insert(run, signature, index, root, None)?;
        }
        Ok(completion)
    }

    fn insert(
        &mut self,
        run: &Run,
        signature: u32,
        index: u32,
        polynomial: Poly,
        parent: Option<(u32, u32)>,
    ) -> Attempt<()> {
        let polynomial = (polynomial != Poly::NONE).then(|| {
            self.owners.resize(run.stored.len(), 0);
            self.owners[polynomial] = self.basis.elements.len() as u32;
            (polynomial, run.lead(polynomial))
        });
        self.basis.insert(signature, index, polynomial, parent)
    }

    /// The window that begins at the least signature in the queue; `None` if the basis is complete. Exponents are widened
    /// once the queue has only signatures that need it.
    pub(super) fn next_window(&mut self, run: &mut Run<'c, '_>) -> Attempt<Option<Window>> {
        if self.queue.is_empty() && !self.basis.postponed.is_empty() {
            run.widen()?;
            self.basis.widen(run.layout, &mut self.queue)?;
        }
        let signatures = self.queue.iter().map(|&critical| self.basis.critical_signature(critical));
        signatures
            .min_by(|a, b| self.basis.order.compare(*a, *b))
            .map(|first| self.basis.order.window(first))
            .transpose()
    }

    /// Makes the basis a rewrite basis throughout `window`, and pairs the new elements.
    pub(super) fn step(&mut self, run: &mut Run, window: &Window) -> Attempt<()> {
        self.settle(run, window)?;
        self.pair(run)
    }

    /// The first half of a step.
    pub(super) fn settle(&mut self, run: &mut Run, window: &Window) -> Attempt<()> {
        let reductants = self.select(run, window)?;
        if !reductants.is_empty() {
            self.reduce(run, window, &reductants)?;
        }
        let degree = run.layout.degree(window.first().words);
        let progress = Progress {
            stage: "signatures",
            degree,
            elements: self.basis.elements.len(),
            pending: self.queue.len(),
        };
        Ok(run.context.account.options.budget.report(progress)?)
    }

    /// Indexes the new elements, and queues their critical signatures.
    pub(super) fn pair(&mut self, run: &mut Run) -> Attempt<()> {
        let account = &mut run.context.account;
        let before = account.work;
        let indexed = if self.basis.unindexed() > 0 { self.basis.elements.len() as u64 } else { 0 };
        account.spend(self.queue.len() as u64 + ELEMENT_WORK * indexed)?;
        self.basis.update(&mut self.queue, account)?;
        self.pairing += account.work - before;
        Ok(())
    }

    /// Takes the window's signatures from the queue, and returns one reductant for each that no criterion removes.
    fn select(&mut self, run: &mut Run, window: &Window) -> Attempt<Vec<Critical>> {
        let basis = &self.basis;
        let inside =
            |critical: &mut Critical| basis.order.locate(basis.critical_signature(*critical), window).is_eq();
        let key = |Critical { element, signature }| {
            let index = basis.elements[element as usize].index;
            u128::from(signature) << 64 | u128::from(index) << 32 | u128::from(element)
        };
        let mut keys = self.queue.extract_if(.., inside).map(key).collect_vec();
        keys.sort_unstable();
        // Of the multiples at one signature, that of the newest element with the least lead is taken.
        let best = |keys: &[u128]| {
            let elements = keys.iter().rev().map(|&key| key as u32);
            let element = elements.min_by(|&a, &b| basis.compare_leads(a, b))?;
            Some(Critical { element, signature: (keys[0] >> 64) as u32 })
        };
        let taken = keys.chunk_by(|a, b| a >> 32 == b >> 32).filter_map(best).collect_vec();
        let mut reductants = Vec::new();
        let mut removed = [0; 3];
        for (critical, criterion) in taken.iter().copied().zip(self.criteria(&taken, &run.context.account)?) {
            match criterion {
                None => reductants.push(critical),
                Some(criterion) => {
                    removed[criterion as usize] += 1;
                    if criterion == Criterion::Koszul && self.lists_koszul_syzygies {
                        let words = self.basis.labels[critical.signature].to_vec();
                        let parent =
                            Some((critical.element, self.basis.multiplier(critical.element, &words)?));
                        let index = self.basis.critical_signature(critical).index;
                        self.insert(run, critical.signature, index, Poly::NONE, parent)?;
                    }
                }
            }
        }
        let statistics = &mut run.context.account.statistics;
        statistics.add(Counter::Signatures, removed.iter().sum());
        statistics.add(Counter::Syzygy, removed[Criterion::Syzygy as usize]);
        statistics.add(Counter::Koszul, removed[Criterion::Koszul as usize]);
        statistics.add(Counter::Rewrite, removed[Criterion::Rewrite as usize]);
        Ok(reductants)
    }

    /// What removes each of these multiples, if anything does.
    fn criteria(&self, multiples: &[Critical], account: &Account) -> Result<Vec<Option<Criterion>>> {
        let workers = account.workers_for(ELEMENT_WORK as usize * multiples.len());
        let verdicts = workers.map(multiples.chunks(SIGNATURES), |chunk| {
            let mut scratch = vec![0; 2 * self.basis.order.layout.width()];
            let criterion = |&critical: &Critical| {
                let signature = self.basis.critical_signature(critical);
                self.basis.criterion(critical.element, signature, self.has_koszul_syzygies, &mut scratch)
            };
            account.options.budget.check().map(|()| chunk.iter().map(criterion).collect_vec())
        });
        Ok(verdicts.into_iter().try_collect_vec()?.concat())
    }

    /// Writes the monomial of the signature of `multiplier` times an element, and returns that signature.
    #[inline]
    fn multiply<'w>(
        &self,
        element: u32,
        multiplier: impl Iterator<Item = u64>,
        words: &'w mut Words,
    ) -> Packed<'w> {
        let signature = self.basis.signature(element);
        words.iter_mut().zip(multiplier).zip(signature.words).for_each(|((word, a), b)| *word = a + b);
        Packed { words, index: signature.index }
    }

    /// Where the multiple of an element that leads in `monomial` lies.
    #[inline(always)]
    pub(super) fn locate(
        &self,
        element: u32,
        lead: &Words,
        monomial: &Words,
        window: &Window,
        scratch: &mut Words,
    ) -> Ordering {
        let multiplier = monomial.iter().zip(lead).map(|(word, lead)| word - lead);
        self.basis.order.locate(self.multiply(element, multiplier, scratch), window)
    }

    /// The polynomial whose multiple has the least signature at `monomial`, unless that lies above the window. Below the
    /// window any signature will do, so in lower degrees the shortest divisor is tried first.
    fn reducer(
        &self,
        monomial: &Words,
        window: &Window,
        shortest: Option<&Shortest>,
        scratch: &mut Words,
    ) -> Option<Poly> {
        let basis = &self.basis;
        let layout = basis.order.layout;
        if let Some(shortest) = shortest
            && layout.degree(monomial) < layout.degree(window.first().words)
        {
            let (element, lead) = shortest.divisor(basis, monomial)?;
            if self.locate(element, lead, monomial, window, scratch).is_lt() {
                return Some(basis.polynomial(element));
            }
        }
        let place = basis.leads.first_divisor(layout, monomial)?;
        let element = basis.by_ratio[place];
        let position = self.locate(element, basis.leads.member(place), monomial, window, scratch);
        position.is_le().then(|| basis.polynomial(element))
    }

    /// Reduces the reductants in one matrix, and inserts the results.
    fn reduce(&mut self, run: &mut Run, window: &Window, reductants: &[Critical]) -> Attempt<()> {
        let layout = run.layout;
        let mut scratch = vec![0; layout.width()];
        // A row below the window reduces all that are in it.
        run.symbolic.succeed(&mut |multiplier, polynomial| {
            let signature = self.multiply(self.owners[polynomial], multiplier.iter().copied(), &mut scratch);
            self.basis.order.locate(signature, window).is_lt()
        });
        let mut rows = Vec::with_capacity(reductants.len());
        for critical in reductants {
            let own = self.basis.signature(critical.element).words;
            let multiplier =
                run.symbolic.multipliers.quotient(&self.basis.labels[critical.signature], own)?;
            rows.push(
                run.symbolic
                    .push(Multiple { multiplier, polynomial: self.basis.polynomial(critical.element) }),
            );
        }
        let mut signatures = Vec::new();
        let mut is_finished = true;
        // Dense matrices stay smaller with the newest reducers, which have the least signatures and reduced tails.
        let shortest = (!run.context.account.is_dense()).then(|| Shortest::new(&self.basis, &run.stored));
        let reduced = run.reduce_matrix(
            &|monomial, scratch| self.reducer(monomial, window, shortest.as_ref(), scratch),
            &mut |run| {
                let reduced;
                signatures = self.rank_rows(run, window);
                (reduced, is_finished) = self.eliminate(run, &rows, &signatures)?;
                Ok(reduced)
            },
        )?;
        self.has_given_up |= !is_finished;
        debug_assert!(reduced.is_sorted_by(|a, b| a.rank < b.rank), "each signature has one result");
        let origins: Vec<RowId> = reduced.iter().map(|row| row.origin).collect_vec();
        let mut zeros = 0;
        let mut falls = 0;
        for (&origin, polynomial) in origins.iter().zip(run.store_rows(reduced)?) {
            let Multiple { multiplier, polynomial: parent } = run.symbolic.multiples[origin];
            let element = self.owners[parent];
            let multiplier = &run.symbolic.multipliers[multiplier];
            let degree = layout.degree(multiplier) + layout.degree(run.lead(parent));
            let multiplier = self.basis.labels.intern(multiplier)?;
            let signature = self
                .basis
                .labels
                .intern(&signatures[origin.0 as usize * layout.width()..][..layout.width()])?;
            zeros += u64::from(polynomial == Poly::NONE);
            falls += u64::from(polynomial != Poly::NONE && layout.degree(run.lead(polynomial)) < degree);
            self.insert(
                run,
                signature,
                self.basis.signature(element).index,
                polynomial,
                Some((element, multiplier)),
            )?;
        }
        let statistics = &mut run.context.account.statistics;
        statistics.add(Counter::Signatures, origins.len() as u64);
        statistics.add(Counter::ZeroReductions, zeros);
        statistics.add(Counter::NewElements, origins.len() as u64 - zeros);
        statistics.add(Counter::DegreeFalls, falls);
        Ok(())
    }

    /// Reduces `rows` of a matrix with these monomials in its signatures, and says whether it finished.
    fn eliminate(&self, run: &mut Run, rows: &[RowId], signatures: &[u64]) -> Attempt<(Vec<Reduced>, bool)> {
        let width = run.layout.width();
        if signatures.chunks_exact(width).any(|words| run.layout.has_overflowed(words)) {
            return Err(Stop::Overflow);
        }
        let pads = run.shares_patterns();
        let symbolic = &run.symbolic;
        let mut scratch = vec![0; 2 * width];
        let mut is_needed = |row: RowId| {
            let element = self.owners[symbolic.multiples[row].polynomial];
            let words = &signatures[row.0 as usize * width..][..width];
            let signature = Packed { words, index: self.basis.signature(element).index };
            self.basis.criterion(element, signature, self.has_koszul_syzygies, &mut scratch).is_none()
        };
        let method = Method::Signatures { patience: self.patience, is_canonical: false };
        Ok(run.context.eliminate(Task {
            matrix: &symbolic.matrix,
            rows,
            method,
            pads,
            is_needed: &mut is_needed,
        })?)
    }

    /// Ranks the rows whose signature lies in the window from 1 up, leaving 0 to those below it. Returns the
    /// monomials of all their signatures.
    fn rank_rows(&self, run: &mut Run, window: &Window) -> Vec<u64> {
        let order = &self.basis.order;
        let width = run.layout.width();
        let symbolic = &mut run.symbolic;
        let mut words = vec![0; symbolic.multiples.len() * width];
        let mut inside = Vec::new();
        for ((row, multiple), words) in
            symbolic.multiples.iter().enumerate().zip(words.chunks_exact_mut(width))
        {
            let multiplier = symbolic.multipliers[multiple.multiplier].iter().copied();
            let signature = self.multiply(self.owners[multiple.polynomial], multiplier, words);
            if order.locate(signature, window) == Ordering::Equal {
                inside.push((signature, row));
            }
        }
        let workers = run.context.account.workers_for(ROW_WORK as usize * inside.len());
        if workers.count() > 1 {
            // The sort below then only merges these runs.
            let share = inside.len().div_ceil(workers.count()).max(1);
            workers.map(inside.chunks_mut(share), |part| part.sort_with(|x, y| order.compare(x.0, y.0)));
        }
        inside.sort_with(|a, b| order.compare(a.0, b.0));
        for (rank, equal) in (1..).zip(inside.chunk_by(|a, b| order.compare(a.0, b.0).is_eq())) {
            equal.iter().for_each(|&(_, row)| symbolic.matrix.rows[row].rank = rank);
        }
        words
    }
}

/// Stores the generators, made monic; `NONE` for zero.
pub(super) fn import_roots(run: &mut Run, generators: &[Polynomial]) -> Attempt<Vec<Poly>> {
    let nonzero = generators.iter().filter(|f| !f.is_zero()).map(|f| run.context.input(0, f)).collect_vec();
    let mut stored = run.import(&nonzero)?.into_iter();
    Ok(generators
        .iter()
        .map(|f| if f.is_zero() { None } else { stored.next() }.unwrap_or(Poly::NONE))
        .collect_vec())
}
