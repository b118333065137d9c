//! Symbolic preprocessing: from some rows to a matrix that holds a reducer for every reducible column.
//!
//! Preprocessing sees no cancellation: to reduce xⁿ − xⁿ⁻² by x² − 1 it would gather n/2 reducers, and use one. So it
//! stops at some depth, and leaves the last columns unexplored. A result that has no term in those is fully reduced.
//! If any has one, the matrix is built again, deeper.

use rustc_hash::FxHashMap;

use super::backend::{Entry, Factor, Operation, Product};
use super::matrix::{List, NONE, Reduced, Row, RowId};
use super::monomial::Words;
use super::products::Multiple;
use super::run::Run;
use super::stop::Attempt;
use super::stored::{Poly, View};
use super::symbolic::COLUMNS;
use super::weyl;
use crate::system::Algebra;
use crate::system::collecting::Collect;
use crate::system::derivation::Record;
use crate::system::statistics::Counter;
use crate::system::tuning::{DEEPENING, HERITABLE_ENTRIES, HERITABLE_PARTS, MATRIX_WORK, ROW_WORK};

/// Names the polynomial, if any, whose multiple reduces a monomial. Its second argument is room for a monomial.
pub(crate) type Reducer<'r> = &'r (dyn Fn(&Words, &mut Words) -> Option<Poly> + Sync);

/// Where preprocessing stopped short.
#[derive(Clone, Copy)]
struct Cut {
    /// The rounds that it made.
    depth: usize,
    /// Only so many columns, as they were met, have been offered a reducer.
    explored: usize,
}

impl Run<'_, '_> {
    /// The multiple of a polynomial whose lead is `lead`.
    pub(crate) fn multiple(&mut self, lead: &Words, polynomial: Poly) -> Attempt<Multiple> {
        let divisor = &self.terms[self.stored[polynomial].support[0]];
        Ok(Multiple { multiplier: self.symbolic.multipliers.quotient(lead, divisor)?, polynomial })
    }

    /// Begins a matrix whose first rows are these polynomials, and returns those rows.
    pub(crate) fn begin_with(&mut self, polynomials: &[Poly]) -> Attempt<Vec<RowId>> {
        self.symbolic.clear();
        let multiplier = self.symbolic.multipliers.intern(&vec![0; self.layout.width()])?;
        Ok(polynomials
            .iter()
            .map(|&polynomial| self.symbolic.push(Multiple { multiplier, polynomial }))
            .collect_vec())
    }

    /// Completes the matrix, and returns what `reduce` makes of it; that may be called more than once.
    pub(crate) fn reduce_matrix(
        &mut self,
        reducer: Reducer,
        reduce: &mut dyn FnMut(&mut Self) -> Attempt<Vec<Reduced>>,
    ) -> Attempt<Vec<Reduced>> {
        let first_rows = self.symbolic.multiples.len();
        loop {
            let mut own_lists = Vec::new();
            let cut = self.preprocess(reducer, &mut own_lists)?;
            let before = self.context.account.work;
            let results = reduce(self)?;
            own_lists.into_iter().for_each(|list| self.context.backend.release(list));
            let is_deep =
                |row: &Reduced, explored| row.columns.iter().any(|&c| self.symbolic.met_after(c, explored));
            match cut {
                Some(cut) if results.iter().any(|row| is_deep(row, cut.explored)) => {
                    results.iter().for_each(|row| self.context.backend.release(row.coefficients));
                    self.depth = DEEPENING * cut.depth;
                    self.context.account.statistics.add(Counter::Deepenings, 1);
                    self.symbolic.keep_rows(first_rows);
                }
                _ => {
                    self.symbolic.is_heritable =
                        cut.is_none() && self.is_heritable(self.context.account.work - before);
                    return Ok(results);
                }
            }
        }
    }

    /// Whether the next matrix may inherit from this one, whose reduction cost `work`. A trace would store each copy, a
    /// Weyl algebra frees the coefficients of its rows, and a block of bits pays for every column, needed or not.
    fn is_heritable(&self, work: u64) -> bool {
        let matrix = &self.symbolic.matrix;
        let [entries, columns] = [matrix.entries.len() as u64, matrix.pivots.len() as u64];
        let pays = entries >= HERITABLE_ENTRIES * columns
            && entries + ROW_WORK * columns <= work.saturating_mul(HERITABLE_PARTS);
        (pays || self.context.account.options.tuning.always_heritable)
            && self.context.trace.is_none()
            && self.ring.algebra != Algebra::Weyl
            && self.layout.is_graded()
            && !self.is_boolean
    }

    /// Adds reducers in rounds. A first row that is a reducer serves as the pivot itself. Rows that get coefficients of
    /// their own add them to `own_lists`.
    fn preprocess(&mut self, reducer: Reducer, own_lists: &mut Vec<List>) -> Attempt<Option<Cut>> {
        let first_rows = self.symbolic.multiples.len();
        let inherited = self.symbolic.take_inheritance(self.layout, &self.terms, &self.stored)?;
        self.expand(0, own_lists)?;
        let own: FxHashMap<Multiple, RowId> =
            self.symbolic.multiples.iter().copied().zip((0..).map(RowId)).collect();
        self.context.account.statistics.add(Counter::InheritedRows, inherited.len() as u64);
        self.symbolic.inherit(inherited, &own);
        let first_columns = self.symbolic.products.table.len();
        let mut reducers = Vec::new();
        let mut monomial = vec![0; self.layout.width()];
        let mut quotients = Vec::new();
        let mut multipliers = Vec::new();
        let mut depth = 0;
        let mut cut = None;
        let mut explored = 0;
        while explored < self.symbolic.products.table.len() {
            let columns = explored..self.symbolic.products.table.len();
            self.symbolic.matrix.pivots.resize(columns.end, RowId::NONE);
            if depth >= self.depth && columns.end > self.context.account.options.tuning.uncut_columns {
                cut = Some(Cut { depth, explored });
                break;
            }
            depth += 1;
            explored = columns.end;
            let expanded = self.symbolic.multiples.len();
            reducers.resize(columns.len(), Poly::NONE);
            self.find_reducers(reducer, columns.start, &mut reducers, &mut monomial)?;
            for (first, reducers) in columns.step_by(COLUMNS).zip(reducers.chunks(COLUMNS)) {
                let found = (first..).zip(reducers).filter(|found| *found.1 != Poly::NONE);
                quotients.clear();
                multipliers.clear();
                for (column, &polynomial) in found.clone() {
                    let words = self.symbolic.products.table[column as u32].iter();
                    quotients.extend(words.zip(self.lead(polynomial)).map(|(word, lead)| word - lead));
                }
                self.symbolic.multipliers.intern_all(&quotients, &mut multipliers)?;
                for ((column, &polynomial), &multiplier) in found.zip(&multipliers) {
                    let multiple = Multiple { multiplier, polynomial };
                    let known = if column < first_columns { own.get(&multiple).copied() } else { None };
                    self.symbolic.matrix.pivots[column] =
                        known.unwrap_or_else(|| self.symbolic.push(multiple));
                }
            }
            self.expand(expanded, own_lists)?;
        }
        let account = &mut self.context.account;
        self.symbolic.sort_columns(self.layout, account);
        let matrix = &mut self.symbolic.matrix;
        matrix.is_ordered = self.ring.algebra == Algebra::Commutative && !self.is_boolean;
        debug_assert!(
            (0..)
                .zip(&matrix.pivots)
                .all(|(column, &pivot)| pivot == RowId::NONE || matrix.lead(pivot) == column),
            "each pivot leads in its column"
        );
        account.statistics.add(Counter::Matrices, 1);
        account.statistics.add(Counter::ReducerRows, (matrix.rows.len() - first_rows) as u64);
        account.statistics.add(Counter::Entries, matrix.entries.len() as u64);
        account.spend(MATRIX_WORK + ROW_WORK * matrix.pivots.len() as u64)?;
        self.record_rows()?;
        Ok(cut)
    }

    /// Writes the reducer of each column from `first` on that has no pivot yet.
    fn find_reducers(
        &self,
        reducer: Reducer,
        first: usize,
        reducers: &mut [Poly],
        scratch: &mut Words,
    ) -> Attempt<()> {
        let account = &self.context.account;
        let budget = &account.options.budget;
        let columns = &self.symbolic.products.table;
        let pivots = &self.symbolic.matrix.pivots;
        let find = |number: usize, reducers: &mut [Poly], scratch: &mut Words| {
            for (column, found) in ((first + number * COLUMNS) as u32..).zip(&mut *reducers) {
                let is_open = pivots[column as usize] == RowId::NONE;
                *found = is_open.then(|| reducer(&columns[column], scratch)).flatten().unwrap_or(Poly::NONE);
            }
            if reducers.len() == COLUMNS { budget.check() } else { Ok(()) }
        };
        let threads = account.threads_for(ROW_WORK as usize * reducers.len());
        let mut chunks = reducers.chunks_mut(COLUMNS).enumerate();
        if threads == 1 {
            return Ok(chunks.try_for_each(|(number, reducers)| find(number, reducers, scratch))?);
        }
        let done =
            account.workers.map(chunks, |(number, reducers)| find(number, reducers, &mut scratch.to_vec()));
        Ok(done.into_iter().collect::<crate::system::Result<()>>()?)
    }

    /// Fills in the entries of the rows from `first` on.
    fn expand(&mut self, first: usize, own_lists: &mut Vec<List>) -> Attempt<()> {
        if self.ring.algebra == Algebra::Weyl {
            let mut places = Vec::new();
            return (first..self.symbolic.multiples.len())
                .try_for_each(|row| self.expand_in_weyl(RowId(row as u32), &mut places, own_lists));
        }
        let factors = View {
            ring: self.ring,
            layout: self.layout,
            terms: &self.terms,
            stored: &self.stored,
            is_boolean: self.is_boolean,
        };
        self.symbolic.expand(first, factors, &mut self.context.account)
    }

    /// `places` is all `NONE` between calls, and in between gives each column its place in the row.
    fn expand_in_weyl(
        &mut self,
        row: RowId,
        places: &mut Vec<u32>,
        own_lists: &mut Vec<List>,
    ) -> Attempt<()> {
        let Multiple { multiplier, polynomial } = self.symbolic.multiples[row];
        let stored = &self.stored[polynomial];
        let table = &mut self.symbolic.products.table;
        let mut columns = Vec::new();
        let mut products = Vec::new();
        let mut terms = Vec::new();
        for (place, &term) in (0..).zip(&stored.support) {
            let left = &self.symbolic.multipliers[multiplier];
            weyl::multiply(
                self.layout,
                left,
                &self.terms[term],
                table,
                &mut terms,
                &mut self.context.account,
            )?;
            places.resize(table.len(), NONE);
            for (column, factor) in terms.drain(..) {
                if places[column as usize] == NONE {
                    places[column as usize] = columns.len() as u32;
                    columns.push(column);
                }
                let entry = Entry { list: stored.list, place };
                products.push(Product {
                    column: places[column as usize],
                    entry,
                    factor: Factor::Integer(factor),
                });
            }
        }
        columns.iter().for_each(|&column| places[column as usize] = NONE);
        self.context.account.spend(ROW_WORK + 4 * products.len() as u64)?;
        let mut list = stored.list;
        if products.len() > stored.support.len() {
            let sums = self.context.row(Operation::Products(products))?;
            columns = sums.columns.iter().map(|&place| columns[place as usize]).collect_vec();
            list = sums.coefficients;
            own_lists.push(list);
        }
        let matrix = &mut self.symbolic.matrix;
        matrix.rows[row] = Row { start: matrix.entries.len(), list, ..Row::default() };
        matrix.entries.extend(columns);
        Ok(())
    }

    /// Gives each row its line in the derivation, if there is one.
    fn record_rows(&mut self) -> Attempt<()> {
        let Some(ledger) = &mut self.context.account.ledger else { return Ok(()) };
        ledger.note(Record::Forget)?;
        let multipliers = &self.symbolic.multipliers;
        let declare = |multiplier| ledger.monomial(&self.layout.unpack(&multipliers[multiplier])?);
        let declared = (0..multipliers.len() as u32).map(declare).try_collect_vec()?;
        for (row, multiple) in self.symbolic.matrix.rows.iter_mut().zip(&self.symbolic.multiples) {
            let left = declared[multiple.multiplier as usize];
            row.line = ledger.multiple(left, self.stored[multiple.polynomial].line, None)?;
        }
        Ok(())
    }
}
