//! A Gröbner basis by signatures for as long as they pay, and by signature-free F4 after that.
//!
//! When degrees fall, signatures forbid reductions that would shrink the basis, and the signature basis grows
//! far beyond the Gröbner basis (Eder). In sparse systems their pairs cost more than all reductions to zero would.
//! Counters tell when: they never look at what the input is.

use std::cmp::Ordering;

use super::completion::Completion;
use super::order::Window;
use crate::engine::f4::{F4, Guide};
use crate::engine::ledger::numbers;
use crate::engine::run::Run;
use crate::engine::stop::Attempt;
use crate::engine::stored::Poly;
use crate::system::collecting::Collect;
use crate::system::derivation::Record;
use crate::system::statistics::Counter;
use crate::system::tuning::{PAIRING_RATIO, Tuning};
use crate::system::{Route, SignatureOrder};

/// A Gröbner basis of the roots. The derivation gets their signatures only if `is_final`, that is, if the order
/// is that of the result.
///
/// Every prime would replay the elements that made signatures stop paying, so a run that is traced does not hand over
/// what it has: F4 starts from the roots.
pub(in crate::engine) fn groebner_basis(
    run: &mut Run,
    roots: &[Poly],
    route: Route,
    is_final: bool,
) -> Attempt<Vec<Poly>> {
    let options = run.context.account.options;
    if route == Route::Pairs {
        run.context.account.statistics.add(Counter::Handovers, 1);
        return F4::new(run, roots.to_vec(), Guide::default())?.complete(run);
    }
    let mark = run.context.mark();
    let mut completion = Completion::new(run, SignatureOrder::Schreyer, roots)?;
    if route == Route::Auto {
        completion.patience = options.tuning.patience;
    }
    completion.basis.postpones = true;
    if is_final {
        let lines = roots.iter().map(|&root| run.stored[root].line).collect_vec();
        run.context.account.note(Record::Signatures { roots: &numbers(&lines) })?;
    }
    let outcome = completion.while_it_pays(run, route == Route::Signatures);
    if is_final {
        let is_finished = matches!(outcome, Ok(Ending::Finished));
        run.context.account.note(if is_finished { Record::RewriteBasis } else { Record::Handover })?;
    }
    let mut polynomials = completion.polynomials();
    let settled = match outcome? {
        Ending::Finished | Ending::Unit => return Ok(polynomials),
        Ending::Handover(settled) if run.context.trace.is_none() => settled,
        Ending::Handover(_) => {
            run.context.forget_since(mark);
            polynomials.truncate(roots.len());
            None
        }
    };
    run.context.account.statistics.add(Counter::Handovers, 1);
    let mut f4 = F4::new(run, polynomials, Guide::default())?;
    if let Some(settled) = settled {
        completion.skip_settled(run, &mut f4, &settled);
    }
    drop(completion);
    f4.complete(run)
}

enum Ending {
    Finished,
    Unit,
    Handover(Option<Settled>),
}

/// The signatures at which the basis is a rewrite basis: those that lie at most so with respect to the window.
struct Settled {
    window: Window,
    last: Ordering,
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
    is_dense: bool,
}

impl Census {
    fn of(run: &Run, all: usize, minimal: usize) -> Census {
        let account = &run.context.account;
        let counters = [Counter::DegreeFalls, Counter::ZeroReductions, Counter::Entries];
        let [falls, zeros, entries] = counters.map(|counter| account.statistics.count(counter));
        Census { all, minimal, falls, zeros, entries, is_dense: account.is_dense() }
    }

    /// Whether the basis has outgrown the Gröbner basis.
    fn is_swollen(&self, start: &Census, tuning: &Tuning) -> bool {
        // Dense rows that vanish cost F4 little, since it reduces combinations of them.
        let is_wasteful = self.falls > start.falls || self.zeros > start.zeros && self.is_dense;
        self.all > 3 * self.minimal + tuning.slack
            || is_wasteful && 4 * self.all > 5 * self.minimal + tuning.slack
    }

    /// Whether the last matrix was costly, beside all pairs and the run so far, and gave mostly redundant leads.
    /// Signatures can go on so through ever larger matrices, in degrees where no pair is left.
    fn is_idle(&self, last: &Census, tuning: &Tuning) -> bool {
        let floor = tuning.idle_entries.max((self.all as u64).pow(2)).max(self.entries / 8);
        self.entries - last.entries > floor && self.all + 3 * last.minimal > last.all + 3 * self.minimal
    }
}

impl<'c> Completion<'c> {
    fn polynomials(&self) -> Vec<Poly> {
        self.basis.elements.iter().filter_map(|element| Some(element.polynomial?.0)).collect_vec()
    }

    /// Takes steps until the polynomials are a Gröbner basis, or signatures stop paying.
    fn while_it_pays(&mut self, run: &mut Run<'c, '_>, must_stay: bool) -> Attempt<Ending> {
        let tuning = run.context.account.options.tuning;
        let first_work = run.context.account.work;
        let start = Census::of(run, 0, 0);
        let mut last = start;
        let mut settled = None;
        let mut minimal = Vec::new();
        let mut matrices = 0;
        loop {
            let known = self.basis.elements.len() - self.basis.unindexed();
            if !must_stay && self.is_pairing_costly(run, run.context.account.work - first_work, &tuning) {
                return Ok(Ending::Handover(settled));
            }
            self.pair(run)?;
            let Some(window) = self.next_window(run)? else { return Ok(Ending::Finished) };
            self.basis.update_minimal(&mut minimal, known);
            if minimal.iter().any(|&element| run.is_unit(self.basis.polynomial(element))) {
                return Ok(Ending::Unit);
            }
            let now = Census::of(run, self.basis.by_ratio.len(), minimal.len());
            let is_idle = now.is_idle(&std::mem::replace(&mut last, now), &tuning);
            let pays = must_stay
                || !is_idle && !now.is_swollen(&start, &tuning) && matrices < tuning.signature_matrices;
            if pays {
                self.settle(run, &window)?;
            }
            if !pays || self.has_given_up {
                return Ok(Ending::Handover(Some(Settled { window, last: Ordering::Less })));
            }
            matrices += u32::from(self.basis.unindexed() > 0);
            settled = Some(Settled { window, last: Ordering::Equal });
        }
    }

    /// Whether pairs outweigh the rest of the `work` so far. Those of the new elements are taken to cost what others did.
    fn is_pairing_costly(&self, run: &Run, work: u64, tuning: &Tuning) -> bool {
        let known = (self.basis.elements.len() - self.basis.unindexed()) as u64;
        let rate = self.pairing.checked_div(known * known / 2).map_or(u64::MAX, |rate| rate.max(1));
        let coming =
            (self.basis.unindexed() * self.basis.elements.len()) as u64 * rate.min(run.layout.width() as u64);
        self.pairing + coming > tuning.pairing_work + PAIRING_RATIO * (work - self.pairing)
    }

    /// An S-polynomial of a settled signature reduces to zero already, so F4 skips its pair.
    fn skip_settled(&self, run: &Run, f4: &mut F4, settled: &Settled) {
        let mut scratch = vec![0; run.layout.width()];
        f4.skip_pairs(run, &mut |lcm, polynomial| {
            let element = self.owners[polynomial];
            self.locate(element, run.lead(polynomial), lcm, &settled.window, &mut scratch) <= settled.last
        });
    }
}
