//! Faugère's F4 without signatures, on the same matrices. It finishes what signatures hand over, and serves
//! orders that ignore degree.

mod hilbert;
mod pairs;

pub(super) use hilbert::Deficit;
use pairs::{Pair, Pairs};

use super::field::Lanes;
use super::matrix::{Matrix, Search};
use super::monomial::Words;
use super::reduce::Reducers;
use super::run::Run;
use super::stop::Outcome;
use crate::system::Progress;

pub(super) struct F4 {
    pairs: Pairs,
    deficit: Option<Deficit>,
}

impl F4 {
    pub(super) fn new<F: Lanes>(
        run: &mut Run<F>,
        mut generators: Vec<u32>,
        mut deficit: Option<Deficit>,
    ) -> Outcome<F4> {
        generators.sort_by(|&a, &b| run.layout.compare(run.lead(b), run.lead(a)));
        let mut pairs = Pairs::new(run);
        pairs.insert(run, &generators, 0, deficit.as_mut())?;
        Ok(F4 { pairs, deficit })
    }

    /// Drops the pairs for both of whose members, raised to their lcm, `is_done` holds.
    pub(super) fn skip_pairs(&mut self, mut is_done: impl FnMut(&Words, u32) -> bool) {
        let Pairs { queue, lcms, .. } = &mut self.pairs;
        queue.retain(|pair| !pair.polynomials.iter().all(|&polynomial| is_done(&lcms[pair.lcm], polynomial)));
    }

    /// A minimal Gröbner basis, up to the bound on the degree if the options have one.
    pub(super) fn complete<F: Lanes>(mut self, run: &mut Run<F>) -> Outcome<Vec<u32>> {
        let options = run.context.options;
        while let Some(degree) = self.pairs.queue.iter().map(|pair| pair.degree).min() {
            let has_unit = self.pairs.basis.iter().any(|&polynomial| run.is_unit(polynomial));
            if has_unit || options.max_degree.is_some_and(|bound| degree > bound) {
                break;
            }
            let selected: Vec<Pair> = self.pairs.queue.extract_if(.., |pair| pair.degree == degree).collect();
            let enough = match self.deficit.as_ref().map(Deficit::first) {
                None => usize::MAX,
                Some(None) => break,
                Some(Some((first, count))) if first == degree => count,
                Some(Some(_)) => continue,
            };
            let new = self.reduce(run, &selected, Search { combine: !options.prove, enough })?;
            run.context.statistics.add("pairs", selected.len() as u64);
            if !new.is_empty() {
                self.pairs.insert(run, &new, degree, self.deficit.as_mut())?;
            }
            let (elements, pending) = (self.pairs.basis.len(), self.pairs.queue.len());
            options.budget.report(Progress { stage: "pairs", degree, elements, pending })?;
        }
        Ok(self.pairs.basis)
    }

    /// Both halves of each pair are rows, and the reducer of their lcm cancels their leads.
    fn reduce<F: Lanes>(&self, run: &mut Run<F>, selected: &[Pair], search: Search) -> Outcome<Vec<u32>> {
        let reducers = Reducers::preferring(run, self.pairs.basis.clone());
        let mut halves: Vec<_> =
            selected.iter().flat_map(|pair| pair.polynomials.map(|f| (pair.lcm, f))).collect();
        halves.sort_unstable();
        halves.dedup();
        run.symbolic.clear();
        for &(lcm, polynomial) in &halves {
            let multiple = run.multiple(&self.pairs.lcms[lcm], polynomial)?;
            run.symbolic.push(multiple);
        }
        let choose = |matrix: &Matrix| {
            let mut rows: Vec<u32> = (0..halves.len() as u32)
                .filter(|&row| matrix.pivots[matrix.lead(row) as usize] != row)
                .collect();
            rows.sort_by_key(|&row| !matrix.lead(row));
            rows
        };
        run.echelon(&reducers, choose, search)
    }
}
