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

impl Completion<'_> {
    fn polynomials(&self) -> impl Iterator<Item = u32> {
        self.basis.elements.iter().filter_map(|element| Some(element.polynomial?.0))
    }

    /// Takes steps until the polynomials are a Gröbner basis, or else returns the first window not finished.
    fn while_it_pays<F: Lanes>(&mut self, run: &mut Run<F>) -> Outcome<Option<Window>> {
        let (mut matrices, mut minimal, mut known) = (0, Vec::new(), 0);
        let counters =
            |run: &Run<F>| ["degree_falls", "zero_reductions"].map(|name| run.context.statistics.get(name));
        let (before, tuning) = (counters(run), run.context.options.tuning);
        while let Some(window) = self.next_window()? {
            self.basis.update_minimal(&mut minimal, std::mem::replace(&mut known, self.basis.elements.len()));
            if minimal.iter().any(|&element| run.is_unit(self.basis.polynomial(element))) {
                break;
            }
            let (all, minimal) = (self.basis.by_ratio.len(), minimal.len());
            let [has_fallen, has_vanished] = [0, 1].map(|counter| counters(run)[counter] > before[counter]);
            // Dense rows that vanish cost F4 little, since it reduces combinations of them.
            let products = run.context.eliminator.statistics.get("products");
            let is_dense = products > tuning.dense_products * run.context.statistics.get("entries");
            let is_wasteful = has_fallen || has_vanished && is_dense;
            let is_swollen =
                all > 3 * minimal + tuning.slack || is_wasteful && 2 * all > 3 * minimal + tuning.slack;
            if is_swollen || matrices >= tuning.signature_matrices {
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
