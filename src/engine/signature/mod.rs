//! Signature F4: Lairez's Algorithm 8, with the corrections that new elements are paired with each other and that
//! no row reduces one of smaller signature.
//!
//! Invariant: the basis is a rewrite basis below the least signature in the queue, and each critical signature
//! at which it is not one is in the queue. So an empty queue means a rewrite basis (Theorem 38). Each step
//! takes one window of signatures, and inserts exactly what Algorithm 2 would insert there. The reductant has
//! the least lead, so the sigtrees are well formed and the loop ends (Theorem 60).

mod basis;
mod criteria;
mod export;
mod handover;
mod order;
mod recovery;

use std::cmp::Ordering;

use basis::{Basis, Critical};
use criteria::Criterion;
pub(super) use export::signature_basis;
pub(super) use handover::groebner_basis;
use order::{Order, Packed, Window};
pub(crate) use recovery::{cofactors, relations};

use super::field::Lanes;
use super::matrix::Reduced;
use super::monomial::Words;
use super::rational::Elimination;
use super::run::Run;
use super::stop::Outcome;
use super::symbolic::Multiple;
use crate::system::{Progress, SignatureOrder};

/// The work, in matrix entries, that each element costs when new ones are indexed and paired with it.
const ELEMENT_WORK: u64 = 32;

struct Completion<'c> {
    basis: Basis<'c>,
    queue: Vec<Critical>,
    /// The element of each stored polynomial that is one.
    owners: Vec<u32>,
    has_koszul_syzygies: bool,
    /// Whether a Koszul syzygy is inserted when it removes a signature, so that the result stands on its own.
    lists_koszul_syzygies: bool,
    /// How long a matrix goes on with rows that vanish. Once one gives up, the invariant holds only below its window.
    patience: u64,
    has_given_up: bool,
}

impl<'c> Completion<'c> {
    /// Starts from the generators, `None` for a zero one.
    fn new<F: Lanes>(run: &Run<'c, '_, '_, F>, kind: SignatureOrder, roots: &[Option<u32>]) -> Outcome<Self> {
        let layout = run.layout;
        let (scalar, mut one) = (vec![0; layout.width()], vec![0; layout.width()]);
        layout.pack(&Default::default(), 0, &mut one)?;
        let lead = |root: &Option<u32>| root.map_or(&one[..], |root| run.lead(root));
        let lead_degrees = roots.iter().map(|root| layout.first_degree(lead(root))).collect();
        let mut completion = Completion {
            basis: Basis::new(Order { layout, kind, lead_degrees }),
            queue: Vec::new(),
            owners: Vec::new(),
            has_koszul_syzygies: run.ring.is_polynomial_ring(),
            lists_koszul_syzygies: false,
            patience: u64::MAX,
            has_given_up: false,
        };
        for (index, root) in (0..).zip(roots) {
            let words = if kind == SignatureOrder::Schreyer { lead(root) } else { &scalar };
            let signature = completion.basis.labels.intern(words)?;
            completion.insert(run, (signature, index), *root, None)?;
        }
        completion.basis.update(&mut completion.queue, &run.context.options.budget)?;
        Ok(completion)
    }

    fn insert<F: Lanes>(
        &mut self,
        run: &Run<F>,
        signature: (u32, u32),
        polynomial: Option<u32>,
        parent: Option<(u32, u32)>,
    ) -> Outcome<()> {
        if let Some(polynomial) = polynomial {
            self.owners.resize(run.supports.len(), 0);
            self.owners[polynomial as usize] = self.basis.elements.len() as u32;
        }
        self.basis.insert(signature, polynomial.map(|polynomial| (polynomial, run.lead(polynomial))), parent)
    }

    /// The window that begins at the least signature in the queue; `None` if the basis is complete.
    fn next_window(&self) -> Outcome<Option<Window>> {
        let signatures = self.queue.iter().map(|&critical| self.basis.critical_signature(critical));
        signatures
            .min_by(|a, b| self.basis.order.compare(*a, *b))
            .map(|first| self.basis.order.window(first))
            .transpose()
    }

    /// Makes the basis a rewrite basis throughout `window`.
    fn step<F: Lanes>(&mut self, run: &mut Run<F>, window: &Window) -> Outcome<()> {
        let known = self.basis.elements.len();
        let reductants = self.select(run, window)?;
        if !reductants.is_empty() {
            self.reduce(run, window, &reductants)?;
        }
        let (degree, elements) = (run.layout.degree(window.first().words), self.basis.elements.len());
        // With many small matrices this is most of the work, and routes that take turns must see it.
        let indexed = if elements > known { elements as u64 } else { 0 };
        run.context.spend(self.queue.len() as u64 + ELEMENT_WORK * indexed)?;
        let budget = &run.context.options.budget;
        self.basis.update(&mut self.queue, budget)?;
        Ok(budget.report(Progress { stage: "signatures", degree, elements, pending: self.queue.len() })?)
    }

    /// Takes the window's signatures from the queue, and returns one reductant for each that no criterion removes.
    fn select<F: Lanes>(&mut self, run: &mut Run<F>, window: &Window) -> Outcome<Vec<Critical>> {
        let basis = &self.basis;
        let inside =
            |critical: &mut Critical| basis.order.locate(basis.critical_signature(*critical), window).is_eq();
        let mut taken: Vec<Critical> = self.queue.extract_if(.., inside).collect();
        // Of the multiples at one signature, that of the newest element with the least lead comes first.
        let signature =
            |critical: &Critical| (critical.signature, basis.elements[critical.element as usize].index);
        taken.sort_unstable_by(|a, b| {
            let by_lead = || basis.compare_leads(a.element, b.element).then(b.element.cmp(&a.element));
            signature(a).cmp(&signature(b)).then_with(by_lead)
        });
        taken.dedup_by_key(|critical| signature(critical));
        let (mut reductants, mut removed) = (Vec::new(), [0; 3]);
        for (count, &critical) in taken.iter().enumerate() {
            let signature = self.basis.critical_signature(critical);
            match self.basis.criterion(critical.element, signature, self.has_koszul_syzygies) {
                None => reductants.push(critical),
                Some(criterion) => {
                    removed[criterion as usize] += 1;
                    if criterion == Criterion::Koszul && self.lists_koszul_syzygies {
                        let parent = Some((critical.element, critical.multiplier));
                        self.insert(run, (critical.signature, signature.index), None, parent)?;
                    }
                }
            }
            if count % 1024 == 1023 {
                run.context.spend(0)?;
            }
        }
        let statistics = &mut run.context.statistics;
        statistics.add("signatures", removed.iter().sum());
        statistics.add("syzygy", removed[Criterion::Syzygy as usize]);
        statistics.add("koszul", removed[Criterion::Koszul as usize]);
        statistics.add("rewrite", removed[Criterion::Rewrite as usize]);
        Ok(reductants)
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

    /// The polynomial whose multiple has the least signature at `monomial`, unless that lies above the window.
    fn reducer(&self, monomial: &Words, window: &Window, scratch: &mut Words) -> Option<u32> {
        let basis = &self.basis;
        let place = basis.leads.first_divisor(basis.order.layout, monomial)?;
        let multiplier = monomial.iter().zip(basis.leads.member(place)).map(|(word, lead)| word - lead);
        let signature = self.multiply(basis.by_ratio[place], multiplier, scratch);
        basis.order.locate(signature, window).is_le().then(|| basis.polynomial(basis.by_ratio[place]))
    }

    /// Reduces the reductants in one matrix, and inserts the results.
    fn reduce<F: Lanes>(
        &mut self,
        run: &mut Run<F>,
        window: &Window,
        reductants: &[Critical],
    ) -> Outcome<()> {
        let (layout, mut scratch) = (run.layout, vec![0; run.layout.width()]);
        run.symbolic.clear();
        for critical in reductants {
            let multiplier = run.symbolic.multipliers.intern(&self.basis.labels[critical.multiplier])?;
            run.symbolic.push(Multiple { multiplier, polynomial: self.basis.polynomial(critical.element) });
        }
        let rows: Vec<u32> = (0..reductants.len() as u32).collect();
        let (mut signatures, mut finished) = (Vec::new(), true);
        let mut reduced = run.reduce_matrix(
            |monomial| self.reducer(monomial, window, &mut scratch),
            |run| {
                let reduced;
                signatures = self.rank_rows(run, window);
                (reduced, finished) = self.eliminate(run, &rows, &signatures)?;
                Ok(reduced)
            },
        )?;
        let signature = |row: u32| &signatures[row as usize * layout.width()..][..layout.width()];
        self.has_given_up |= !finished;
        let (count, mut zeros, mut falls) = (reduced.len() as u64, 0, 0);
        let patterns = run.prepare_results(Elimination::Signatures, &rows, &mut reduced);
        for (row, pattern) in reduced.into_iter().zip(patterns) {
            let Multiple { multiplier, polynomial: parent } = run.symbolic.multiples[row.origin as usize];
            let (element, multiplier) = (self.owners[parent as usize], &run.symbolic.multipliers[multiplier]);
            let degree = layout.degree(multiplier) + layout.degree(run.lead(parent));
            let multiplier = self.basis.labels.intern(multiplier)?;
            let signature =
                (self.basis.labels.intern(signature(row.origin))?, self.basis.signature(element).index);
            let polynomial = if row.columns.is_empty() {
                run.state(&[], &[], row.line).map(|_| None)?
            } else {
                Some(run.store_row(row, pattern)?)
            };
            zeros += u64::from(polynomial.is_none());
            falls +=
                u64::from(polynomial.is_some_and(|polynomial| layout.degree(run.lead(polynomial)) < degree));
            self.insert(run, signature, polynomial, Some((element, multiplier)))?;
        }
        let statistics = &mut run.context.statistics;
        statistics.add("signatures", count);
        statistics.add("zero_reductions", zeros);
        statistics.add("new_elements", count - zeros);
        statistics.add("degree_falls", falls);
        Ok(())
    }

    /// Reduces `rows` of a matrix with these monomials in its signatures, and says whether it finished.
    fn eliminate<F: Lanes>(
        &self,
        run: &mut Run<F>,
        rows: &[u32],
        signatures: &[u64],
    ) -> Outcome<(Vec<Reduced<F::Element>>, bool)> {
        let width = run.layout.width();
        if signatures.chunks_exact(width).any(|words| run.layout.has_overflowed(words)) {
            return Err(super::stop::Stop::Overflow);
        }
        run.eliminate(rows, |eliminator, job, symbolic| {
            eliminator.while_fruitful(job, self.patience, |row| {
                let element = self.owners[symbolic.multiples[row as usize].polynomial as usize];
                let words = &signatures[row as usize * width..][..width];
                let signature = Packed { words, index: self.basis.signature(element).index };
                self.basis.criterion(element, signature, self.has_koszul_syzygies).is_none()
            })
        })
    }

    /// Ranks the rows whose signature lies in the window from 1 up, leaving 0 to those below it. Returns the
    /// monomials of all their signatures.
    fn rank_rows<F: Lanes>(&self, run: &mut Run<F>, window: &Window) -> Vec<u64> {
        let (order, width, symbolic) = (&self.basis.order, run.layout.width(), &mut run.symbolic);
        let (mut words, mut inside) = (vec![0; symbolic.multiples.len() * width], Vec::new());
        for ((row, multiple), words) in
            symbolic.multiples.iter().enumerate().zip(words.chunks_exact_mut(width))
        {
            let multiplier = symbolic.multipliers[multiple.multiplier].iter().copied();
            let signature = self.multiply(self.owners[multiple.polynomial as usize], multiplier, words);
            if order.locate(signature, window) == Ordering::Equal {
                inside.push((signature, row));
            }
        }
        inside.sort_unstable_by(|a, b| order.compare(a.0, b.0));
        for (rank, equal) in (1..).zip(inside.chunk_by(|a, b| order.compare(a.0, b.0).is_eq())) {
            equal.iter().for_each(|&(_, row)| symbolic.matrix.rows[row].rank = rank);
        }
        words
    }
}
