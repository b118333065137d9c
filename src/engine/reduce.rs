//! Reductions without signatures: echelon forms, normal forms, and the reduced basis of a Gröbner basis.

use super::backend::Task;
use super::matrix::{Matrix, Method, Reduced, RowId, Search};
use super::monomial::{DivisorIndex, Layout, Words};
use super::run::Run;
use super::stop::{Attempt, Stop};
use super::stored::Poly;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;

/// Polynomials to reduce by. The first whose lead divides a monomial is its reducer.
#[derive(Default)]
pub(crate) struct Reducers {
    pub polynomials: Vec<Poly>,
    pub leads: DivisorIndex,
}

impl Reducers {
    pub(crate) fn new(run: &Run, polynomials: Vec<Poly>) -> Reducers {
        let leads = DivisorIndex::new(run.layout, polynomials.iter().map(|&polynomial| run.lead(polynomial)));
        Reducers { polynomials, leads }
    }

    #[inline]
    pub(crate) fn find(&self, layout: &Layout, monomial: &Words) -> Option<Poly> {
        self.leads.first_divisor(layout, monomial).map(|place| self.polynomials[place])
    }
}

impl Run<'_, '_> {
    /// Puts reducers in the order that tends to bring the fewest columns: short ones first, and among those of like
    /// length the ones that are multiplied by the last variables, as in Pommaret's division, so that most terms stay
    /// standard.
    pub(crate) fn sort_by_preference(&self, polynomials: &mut [Poly]) {
        polynomials.sort_on(|&f| {
            let mut powers = Vec::new();
            self.layout.for_each_exponent(self.lead(f), |variable, exponent| {
                powers.push((variable as u128) << 64 | u128::from(exponent))
            });
            powers.sort_unstable();
            powers.reverse();
            (self.stored[f].support.len().ilog2(), powers)
        });
    }

    /// Completes the matrix, and reduces the rows that `choose` names.
    pub(crate) fn reduce_rows(
        &mut self,
        reducers: &Reducers,
        choose: &dyn Fn(&Matrix) -> Vec<RowId>,
        method: Method,
    ) -> Attempt<Vec<Reduced>> {
        let layout = self.layout;
        let pads = self.shares_patterns() && matches!(method, Method::Echelon(_));
        self.reduce_matrix(&|monomial, _| reducers.find(layout, monomial), &mut |run| {
            let matrix = &run.symbolic.matrix;
            let mut method = method;
            // A replay confirms that the other rows vanish. In a matrix that was cut they may not, unless this run has
            // met them too, and deepened it.
            if let Method::Echelon(search) = &mut method
                && run.context.trace.is_some()
                && matrix.pivots.len() > run.context.account.options.tuning.uncut_columns
            {
                search.enough = usize::MAX;
            }
            let task = Task { matrix, rows: &choose(matrix), method, pads, is_needed: &mut |_| false };
            Ok(run.context.eliminate(task)?.0)
        })
    }

    /// A basis of the vector space that the polynomials span, by increasing lead.
    pub(crate) fn echelon_form(&mut self, polynomials: &[Poly]) -> Attempt<Vec<Poly>> {
        let rows = self.begin_with(polynomials)?;
        let mut reduced =
            self.reduce_rows(&Reducers::default(), &|_| rows.clone(), Method::Echelon(Search::EVERY_ROW))?;
        reduced.reverse();
        self.store_rows(reduced)
    }

    /// The polynomials whose lead no other lead divides, and the others, each by increasing lead. Of equal leads the
    /// first counts as minimal.
    pub(crate) fn minimal(&self, mut polynomials: Vec<Poly>) -> [Vec<Poly>; 2] {
        let layout = self.layout;
        polynomials.sort_with(|&a, &b| layout.compare(self.lead(a), self.lead(b)));
        let Reducers { polynomials, leads } = Reducers::new(self, polynomials);
        let mut parts = [Vec::new(), Vec::new()];
        for (place, polynomial) in polynomials.into_iter().enumerate() {
            let divisor = leads.find_divisor(layout, leads.member(place), place, &mut |_| true);
            parts[usize::from(divisor.is_some())].push(polynomial);
        }
        parts
    }

    /// The reduced basis of a Gröbner basis, by increasing lead.
    pub(crate) fn interreduce(&mut self, basis: Vec<Poly>) -> Attempt<Vec<Poly>> {
        let [minimal, _] = self.minimal(basis);
        self.reduce_tails(minimal)
    }

    /// Reduces by each other the tails of polynomials with increasing leads, none of which divides another.
    ///
    /// Where the order eliminates variables, those in the last variables go first. Reducing by what is not yet reduced
    /// would expand a triangular system into all monomials up to its degree.
    pub(crate) fn reduce_tails(&mut self, mut polynomials: Vec<Poly>) -> Attempt<Vec<Poly>> {
        let mut preferred = polynomials.clone();
        self.sort_by_preference(&mut preferred);
        let mut places = vec![0; self.stored.len()];
        preferred.iter().enumerate().for_each(|(place, &polynomial)| places[polynomial] = place);
        let mut reducers = Reducers::new(self, preferred);
        let stages: Vec<u32> = polynomials.iter().map(|&f| self.layout.stage(self.lead(f))).collect_vec();
        let mut rest = &mut polynomials[..];
        for stage in stages.chunk_by(|a, b| a == b) {
            let stage = rest.split_off_mut(..stage.len()).unwrap_or_default();
            let reduced = loop {
                let rows = self.begin_with(stage)?;
                match self.reduce_rows(&reducers, &|_| rows.clone(), Method::Tails) {
                    Err(Stop::Overflow) => self.widen()?,
                    reduced => break self.store_rows(reduced?)?,
                };
                reducers = Reducers::new(self, reducers.polynomials);
            };
            for (polynomial, reduced) in stage.iter_mut().zip(reduced) {
                reducers.polynomials[places[*polynomial]] = reduced;
                *polynomial = reduced;
            }
        }
        Ok(polynomials)
    }
}
