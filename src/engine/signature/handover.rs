//! A Gröbner basis by signatures for as long as they pay, and by signature-free F4 after that.
//!
//! When degrees fall, signatures forbid reductions that would shrink the basis, and the signature basis grows
//! far beyond the Gröbner basis (Eder). Counters tell when: they never look at what the input is.

use super::Completion;
use super::order::Window;
use crate::engine::f4::F4;
use crate::engine::field::Lanes;
use crate::engine::run::Run;
use crate::engine::stop::{Outcome, Stop};
use crate::system::SignatureOrder;
use crate::system::derivation::Record;
use crate::system::tuning::Tuning;

/// A Gröbner basis of the roots. The derivation gets their signatures only if `is_final`, that is, if the order
/// is that of the result. A run that is traced does not hand over, but is exhausted.
pub(in crate::engine) fn groebner_basis<F: Lanes>(
    run: &mut Run<F>,
    roots: &[u32],
    is_final: bool,
) -> Outcome<Vec<u32>> {
    let mut completion =
        Completion::new(run, SignatureOrder::Schreyer, &roots.iter().copied().map(Some).collect::<Vec<_>>())?;
    if is_final {
        let lines: Vec<u32> = roots.iter().map(|&root| run.lines[root as usize]).collect();
        run.context.note(Record::Signatures { roots: &lines })?;
    }
    completion.patience = run.context.options.tuning.patience;
    let outcome = completion.while_it_pays(run);
    if is_final {
        let finished = outcome.is_ok() && completion.queue.is_empty() && !completion.has_given_up;
        run.context.note(if finished { Record::RewriteBasis } else { Record::Handover })?;
    }
    match outcome? {
        None => Ok(completion.polynomials().collect()),
        Some(_) if run.context.trace.is_some() => Err(Stop::Exhausted),
        Some(window) => completion.hand_over(run, &window),
    }
}

/// The counters between two matrices.
#[derive(Clone, Copy)]
struct Census {
    /// The elements that are not zero, and those whose lead is minimal.
    all: usize,
    minimal: usize,
    falls: u64,
    zeros: u64,
    entries: u64,
    products: u64,
}

impl Census {
    fn of<F: Lanes>(run: &Run<F>, all: usize, minimal: usize) -> Census {
        let [falls, zeros, entries] =
            ["degree_falls", "zero_reductions", "entries"].map(|name| run.context.statistics.get(name));
        let products = run.context.eliminator.statistics.get("products");
        Census { all, minimal, falls, zeros, entries, products }
    }

    /// Whether the basis has outgrown the Gröbner basis.
    fn is_swollen(&self, start: &Census, tuning: &Tuning) -> bool {
        // Dense rows that vanish cost F4 little, since it reduces combinations of them.
        let is_dense = self.products > tuning.dense_products * self.entries;
        let is_wasteful = self.falls > start.falls || self.zeros > start.zeros && is_dense;
        let bound = 3 * self.minimal + tuning.slack;
        self.all > bound || is_wasteful && 2 * self.all > bound
    }

    /// Whether the last matrix was costly, beside all pairs and the run so far, and gave mostly redundant leads.
    /// Signatures can go on so through ever larger matrices, in degrees where no pair is left.
    fn is_idle(&self, last: &Census, tuning: &Tuning) -> bool {
        let floor = tuning.idle_entries.max((self.all as u64).pow(2)).max(self.entries / 8);
        self.entries - last.entries > floor && self.all + 3 * last.minimal > last.all + 3 * self.minimal
    }
}

impl Completion<'_> {
    fn polynomials(&self) -> impl Iterator<Item = u32> {
        self.basis.elements.iter().filter_map(|element| Some(element.polynomial?.0))
    }

    /// Takes steps until the polynomials are a Gröbner basis, or else returns the first window not finished.
    fn while_it_pays<F: Lanes>(&mut self, run: &mut Run<F>) -> Outcome<Option<Window>> {
        let (mut matrices, mut minimal, mut known) = (0, Vec::new(), 0);
        let (start, tuning) = (Census::of(run, 0, 0), run.context.options.tuning);
        let mut last = start;
        while let Some(window) = self.next_window()? {
            self.basis.update_minimal(&mut minimal, std::mem::replace(&mut known, self.basis.elements.len()));
            if minimal.iter().any(|&element| run.is_unit(self.basis.polynomial(element))) {
                break;
            }
            let now = Census::of(run, self.basis.by_ratio.len(), minimal.len());
            let is_idle = now.is_idle(&std::mem::replace(&mut last, now), &tuning);
            if is_idle || now.is_swollen(&start, &tuning) || matrices >= tuning.signature_matrices {
                return Ok(Some(window));
            }
            self.step(run, &window)?;
            if self.has_given_up {
                return Ok(Some(window));
            }
            matrices += u32::from(self.basis.elements.len() > known);
        }
        Ok(None)
    }

    /// An S-polynomial of signature below `window` reduces to zero already, so F4 skips its pair.
    fn hand_over<F: Lanes>(&self, run: &mut Run<F>, window: &Window) -> Outcome<Vec<u32>> {
        run.context.statistics.add("handovers", 1);
        let mut f4 = F4::new(run, self.polynomials().collect(), None)?;
        let mut scratch = vec![0; run.layout.width()];
        f4.skip_pairs(|lcm, polynomial| {
            let multiplier = lcm.iter().zip(run.lead(polynomial)).map(|(word, lead)| word - lead);
            let signature = self.multiply(self.owners[polynomial as usize], multiplier, &mut scratch);
            self.basis.order.locate(signature, window).is_lt()
        });
        f4.complete(run)
    }
}
