//! The loop of F4: the pairs of least degree become one matrix, and its new leads give new pairs.

use super::hilbert::Deficit;
use super::pairs::{Guide, Pair, Pairs};
use crate::engine::matrix::{Matrix, Method, RowId, Search};
use crate::engine::monomial::{Table, Words};
use crate::engine::run::Run;
use crate::engine::stop::{Attempt, Stop};
use crate::engine::stored::Poly;
use crate::system::Progress;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;
use crate::system::tuning::BARREN_PAIRS;

pub(in crate::engine) struct F4 {
    pairs: Pairs,
}

impl F4 {
    pub(in crate::engine) fn new(run: &mut Run, mut generators: Vec<Poly>, guide: Guide) -> Attempt<F4> {
        generators.sort_with(|&a, &b| run.layout.compare(run.lead(a), run.lead(b)));
        run.symbolic.clear();
        let mut pairs = Pairs::new(run, guide);
        pairs.insert(run, &generators, 0)?;
        Ok(F4 { pairs })
    }

    /// Drops the pairs for both of whose members, raised to their lcm, `is_done` holds.
    pub(in crate::engine) fn skip_pairs(&mut self, run: &Run, is_done: &mut dyn FnMut(&Words, Poly) -> bool) {
        let mut lcm = vec![0; run.layout.width()];
        for pairs in self.pairs.queue.values_mut() {
            pairs.retain(|pair| {
                pair.lcm(run, &mut lcm).is_err()
                    || !pair.polynomials.iter().all(|&polynomial| is_done(&lcm, polynomial))
            });
        }
    }

    /// A minimal Gröbner basis, up to the bound on the degree if the options have one.
    pub(in crate::engine) fn complete(mut self, run: &mut Run) -> Attempt<Vec<Poly>> {
        let options = run.context.account.options;
        // The pairs of the last matrix, if its rows were long and nearly all vanished.
        let mut barren = 0;
        let mut expects_none = false;
        while let Some((degree, mut selected)) = self.pairs.queue.pop_first() {
            if self.pairs.has_unit || options.max_degree.is_some_and(|bound| degree > bound) {
                break;
            }
            let enough = match self.pairs.guide.deficit.as_ref().map(Deficit::first) {
                None => usize::MAX,
                Some(None) => break,
                Some(Some((first, count))) if first == degree => count,
                Some(Some(_)) => continue,
            };
            // The pairs dwindle, and the matrix of the next degree would hold this one, so one pass serves both.
            if selected.len() <= barren
                && let Some(next) = self.pairs.queue.first_entry()
                && options.max_degree.is_none_or(|bound| *next.key() <= bound)
            {
                selected.append(&mut next.remove());
            }
            self.pairs.tidy(run);
            let new = loop {
                match self.reduce(
                    run,
                    &selected,
                    Search { combine: !options.prove, enough, is_traced: false, expects_none },
                ) {
                    Err(Stop::Overflow) => run.widen()?,
                    new => break new?,
                };
                self.pairs.reindex(run);
            };
            expects_none = new.len() <= 1;
            barren = if self.is_barren(run, selected.len(), new.len()) { selected.len() } else { 0 };
            self.pairs.insert(run, &new, degree)?;
            let elements = self.pairs.reducers.polynomials.len();
            let pending = self.pairs.queue.first_key_value().map_or(0, |next| next.1.len());
            options.budget.report(Progress { stage: "pairs", degree, elements, pending })?;
        }
        Ok(self.pairs.basis())
    }

    /// Whether the matrix in hand has long rows, and few leads for its pairs. Sugar and Hilbert series need each degree
    /// apart.
    fn is_barren(&self, run: &Run, pairs: usize, leads: usize) -> bool {
        let matrix = &run.symbolic.matrix;
        run.layout.is_graded()
            && self.pairs.guide.deficit.is_none()
            && BARREN_PAIRS * leads <= pairs
            && matrix.entries.len() > run.context.account.options.tuning.barren_entries * matrix.pivots.len()
    }

    /// The new polynomials, by increasing lead. Both halves of each pair are rows, and the reducer of their lcm
    /// cancels their leads.
    fn reduce(&self, run: &mut Run, selected: &[Pair], search: Search) -> Attempt<Vec<Poly>> {
        let mut lcms = Table::new(run.layout);
        let mut halves = Vec::<u64>::new();
        let mut count = 0;
        for (pair, lcm) in self.pairs.needed(run, selected, &mut lcms)? {
            halves.extend(pair.polynomials.map(|polynomial| u64::from(lcm) << 32 | u64::from(polynomial.0)));
            count += 1;
        }
        if count == 0 {
            return Ok(Vec::new());
        }
        halves.sort_unstable();
        halves.dedup();
        run.symbolic.succeed(&mut |_, polynomial| self.pairs.is_minimal(polynomial));
        for &half in &halves {
            let multiple = run.multiple(&lcms[(half >> 32) as u32], Poly(half as u32))?;
            run.symbolic.push(multiple);
        }
        // By increasing lead.
        let choose = |matrix: &Matrix| {
            let rows = (0..halves.len() as u32)
                .map(RowId)
                .filter(|&row| matrix.pivots[matrix.lead(row) as usize] != row);
            let mut keys: Vec<u64> =
                rows.map(|row| u64::from(!matrix.lead(row)) << 32 | u64::from(row.0)).collect_vec();
            keys.sort_unstable();
            keys.into_iter().map(|key| RowId(key as u32)).collect_vec()
        };
        let mut reduced = run.reduce_rows(&self.pairs.reducers, &choose, Method::Echelon(search))?;
        run.context.account.statistics.add(Counter::Pairs, count);
        reduced.reverse();
        run.store_rows(reduced)
    }
}
