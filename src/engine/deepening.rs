//! Iterative deepening of symbolic preprocessing.
//!
//! Preprocessing sees no cancellation: to reduce xⁿ − xⁿ⁻² by x² − 1 it would gather n/2 reducers, and use one. So it
//! stops at some depth, and leaves the last columns unexplored. A result that has no term in those is fully reduced.
//! If any has one, the matrix is built again, deeper.

use super::division::Division;
use super::field::Lanes;
use super::matrix::Reduced;
use super::monomial::Words;
use super::run::Run;
use super::stop::Outcome;

/// A matrix that was too shallow makes all later ones this many times as deep.
const GROWTH: usize = 4;

/// What is left of a reduced row.
pub(super) trait Remainder {
    fn columns(&self) -> impl Iterator<Item = u32>;
}

impl<E> Remainder for Reduced<E> {
    fn columns(&self) -> impl Iterator<Item = u32> {
        self.columns.iter().copied()
    }
}

impl<E> Remainder for Division<E> {
    fn columns(&self) -> impl Iterator<Item = u32> {
        self.remainder.iter().map(|term| term.0)
    }
}

impl<F: Lanes> Run<'_, '_, '_, F> {
    /// Completes the matrix, and returns what `reduce` makes of it; that may be called more than once. `reducer`
    /// names the polynomial, if any, whose multiple reduces a monomial.
    pub(super) fn reduce_matrix<R: Remainder>(
        &mut self,
        mut reducer: impl FnMut(&Words) -> Option<u32>,
        mut reduce: impl FnMut(&mut Self) -> Outcome<Vec<R>>,
    ) -> Outcome<Vec<R>> {
        let first_rows = self.symbolic.multiples.len();
        loop {
            let cut = self.preprocess(&mut reducer)?;
            let results = reduce(self)?;
            let is_deep = |row: &R, explored| row.columns().any(|c| self.symbolic.met_after(c, explored));
            match cut {
                Some(cut) if results.iter().any(|row| is_deep(row, cut.explored)) => {
                    self.depth = GROWTH * cut.depth;
                    self.context.statistics.add("deepenings", 1);
                    self.symbolic.keep_rows(first_rows);
                }
                _ => return Ok(results),
            }
        }
    }
}
