//! Reductions without signatures: echelon forms, and the reduced basis of a Gröbner basis.

use super::field::Lanes;
use super::matrix::{Matrix, Reduced, Search};
use super::monomial::{DivisorIndex, Layout, Words};
use super::rational::Elimination;
use super::run::Run;
use super::stop::Outcome;

/// Polynomials to reduce by. The first whose lead divides a monomial is its reducer.
#[derive(Default)]
pub(super) struct Reducers {
    pub polynomials: Vec<u32>,
    pub leads: DivisorIndex,
}

impl Reducers {
    pub(super) fn new<F: Lanes>(run: &Run<F>, polynomials: Vec<u32>) -> Reducers {
        let leads = DivisorIndex::new(run.layout, polynomials.iter().map(|&polynomial| run.lead(polynomial)));
        Reducers { polynomials, leads }
    }

    /// In the order that tends to bring the fewest columns: short ones first, and among those of like length the ones
    /// that are multiplied by the last variables, as in Pommaret's division, so that most terms stay standard.
    pub(super) fn preferring<F: Lanes>(run: &Run<F>, mut polynomials: Vec<u32>) -> Reducers {
        let (layout, size) = (run.layout, |f: u32| run.supports[f as usize].len().ilog2());
        let exponents =
            |f: u32| (0..layout.variable_count()).rev().map(move |v| layout.exponent(run.lead(f), v));
        polynomials.sort_by(|&a, &b| size(a).cmp(&size(b)).then_with(|| exponents(a).cmp(exponents(b))));
        Reducers::new(run, polynomials)
    }

    #[inline]
    pub(super) fn find(&self, layout: &Layout, monomial: &Words) -> Option<u32> {
        self.leads.first_divisor(layout, monomial).map(|place| self.polynomials[place])
    }
}

impl<F: Lanes> Run<'_, '_, '_, F> {
    /// Completes the matrix, and stores the reduced echelon form of the rows that `choose` names, by decreasing lead.
    pub(super) fn echelon(
        &mut self,
        reducers: &Reducers,
        choose: impl Fn(&Matrix) -> Vec<u32>,
        search: Search,
    ) -> Outcome<Vec<u32>> {
        let (layout, mut rows) = (self.layout, Vec::new());
        let reduced = self.reduce_matrix(
            |monomial| reducers.find(layout, monomial),
            |run| {
                rows = choose(&run.symbolic.matrix);
                run.eliminate(&rows, |eliminator, job, _| eliminator.echelon(job, search))
            },
        )?;
        self.store_rows(Elimination::Echelon, &rows, reduced)
    }

    fn store_rows(
        &mut self,
        elimination: Elimination,
        rows: &[u32],
        mut reduced: Vec<Reduced<F::Element>>,
    ) -> Outcome<Vec<u32>> {
        let patterns = self.prepare_results(elimination, rows, &mut reduced);
        reduced.into_iter().zip(patterns).map(|(row, pattern)| self.store_row(row, pattern)).collect()
    }

    /// Pads the results of an elimination of `rows`, unless they are final, and adds them to the trace if there is
    /// one. Returns their patterns. Those that are not zero must be stored next.
    pub(super) fn prepare_results(
        &mut self,
        elimination: Elimination,
        rows: &[u32],
        reduced: &mut [Reduced<F::Element>],
    ) -> Vec<Option<u32>> {
        let patterns = match elimination {
            Elimination::Tails => vec![None; reduced.len()],
            _ => self.patterns.pad_alike(reduced),
        };
        if let Some(trace) = &mut self.context.trace {
            trace.push((&self.symbolic.matrix, rows), elimination, reduced);
        }
        patterns
    }

    /// A basis of the vector space that the polynomials span, by increasing lead.
    pub(super) fn echelon_form(&mut self, polynomials: &[u32]) -> Outcome<Vec<u32>> {
        let rows = self.begin_with(polynomials)?;
        let none = Reducers::new(self, Vec::new());
        Ok(self.echelon(&none, |_| rows.clone(), Search::EVERY_ROW)?.into_iter().rev().collect())
    }

    /// The polynomials whose lead no other lead divides, by increasing lead. Of equal leads the first stays.
    pub(super) fn minimal(&self, mut polynomials: Vec<u32>) -> Vec<u32> {
        let layout = self.layout;
        polynomials.sort_by(|&a, &b| layout.compare(self.lead(a), self.lead(b)));
        let Reducers { polynomials, leads } = Reducers::new(self, polynomials);
        let is_minimal =
            |place: usize| leads.find_divisor(layout, leads.member(place), place, |_| true).is_none();
        (0..polynomials.len()).filter(|&place| is_minimal(place)).map(|place| polynomials[place]).collect()
    }

    /// The reduced basis of a Gröbner basis, by increasing lead.
    pub(super) fn interreduce(&mut self, basis: Vec<u32>) -> Outcome<Vec<u32>> {
        let (layout, minimal) = (self.layout, self.minimal(basis));
        let rows = self.begin_with(&minimal)?;
        let reducers = Reducers::preferring(self, minimal);
        let reduced = self.reduce_matrix(
            |monomial| reducers.find(layout, monomial),
            |run| run.eliminate(&rows, |eliminator, job, _| eliminator.tails(job)),
        )?;
        self.store_rows(Elimination::Tails, &rows, reduced)
    }
}
