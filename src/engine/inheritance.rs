//! A matrix that starts with the reducers of the last one.
//!
//! Unless the ideal is homogeneous, successive matrices have most of their columns in common, and would find and
//! multiply out the same reducers again. A reducer that no row needs is never subtracted, so keeping too many changes no
//! result. Entries stay where they are, also those of the rows that are dropped, until a matrix starts afresh.

use rustc_hash::FxHashMap;

use super::matrix::{NONE, Row, RowId};
use super::monomial::{Layout, Table, Words};
use super::products::Multiple;
use super::stop::Attempt;
use super::stored::{Poly, Stored};
use super::symbolic::{Inherited, Symbolic};

/// The first rows that are sampled, at most, to see whether a matrix resembles the last.
const SAMPLE: usize = 32;

impl Symbolic {
    /// Begins the next matrix like [`clear`](Self::clear), but it may inherit those reducers whose multiplier and
    /// polynomial are still `allowed`.
    pub(crate) fn succeed(&mut self, allowed: &mut dyn FnMut(&Words, Poly) -> bool) {
        if !std::mem::take(&mut self.is_heritable) {
            return self.clear();
        }
        let mut inherited = Vec::new();
        for (column, &pivot) in (0..).zip(&self.matrix.pivots).filter(|column| *column.1 != RowId::NONE) {
            let multiple = self.multiples[pivot];
            if allowed(&self.multipliers[multiple.multiplier], multiple.polynomial) {
                inherited.push(Inherited {
                    column,
                    multiple,
                    row: self.matrix.rows[pivot],
                    bundle: self.matrix.bundle(pivot),
                });
            }
        }
        self.inherited = Some(inherited);
        self.forget_rows(0);
    }

    /// The reducers of the last matrix, if at least half of the first rows have their middle term among its columns.
    /// Those then keep their sorted numbers. Otherwise the matrix starts afresh.
    pub(super) fn take_inheritance(
        &mut self,
        layout: &Layout,
        terms: &Table,
        stored: &[Stored],
    ) -> Attempt<Vec<Inherited>> {
        let Some(inherited) = self.inherited.take() else { return Ok(Vec::new()) };
        let sample = self.multiples.iter().step_by(self.multiples.len().div_ceil(SAMPLE).max(1));
        let is_known = |multiple: &&Multiple| {
            let support = &stored[multiple.polynomial.0 as usize].support;
            let middle = &terms[support[support.len() / 2]];
            self.products.table.has_product(&self.multipliers[multiple.multiplier], middle)
        };
        if 2 * sample.clone().filter(is_known).count() >= sample.len() {
            self.products.table.renumber(&self.order);
            self.matrix.bundles.iter_mut().for_each(|bundle| bundle.rows = 0);
            return Ok(inherited);
        }
        let known = std::mem::replace(&mut self.multipliers, Table::new(layout));
        for multiple in &mut self.multiples {
            multiple.multiplier = self.multipliers.intern(&known[multiple.multiplier])?;
        }
        self.keep_rows(self.multiples.len());
        Ok(Vec::new())
    }

    /// Makes them the pivots of their columns, after the first rows have their entries. Those are `own`, and serve in
    /// place of their copies.
    pub(super) fn inherit(&mut self, inherited: Vec<Inherited>, own: &FxHashMap<Multiple, RowId>) {
        self.matrix.pivots.resize(self.products.table.len(), RowId::NONE);
        for Inherited { column, multiple, row, bundle } in inherited {
            let pivot = own.get(&multiple).copied().unwrap_or_else(|| {
                let pivot = self.push(multiple);
                self.matrix.rows[pivot] = Row { rank: 0, ..row };
                if bundle != NONE {
                    self.matrix.bundled.resize(self.matrix.rows.len(), NONE);
                    self.matrix.bundled[pivot] = bundle;
                    self.matrix.bundles[bundle as usize].rows += 1;
                }
                pivot
            });
            self.matrix.pivots[column as usize] = pivot;
        }
    }
}
