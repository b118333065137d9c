//! Symbolic preprocessing: the matrix of some multiples and of all the reducers that they can meet.

use super::automaton::Occurrence;
use super::store::Store;
use super::words::{Letter, Words};
use crate::engine::backend::Task;
use crate::engine::context::Context;
use crate::engine::matrix::{Matrix, Method, Reduced, Row, RowId};
use crate::system::collecting::Collect;
use crate::system::derivation::Record;

use crate::system::statistics::Counter;
use crate::system::{Budget, Result, Statistics};

/// A matrix whose rows are two-sided multiples. The rows to reduce come first.
pub(super) struct Batch {
    pub matrix: Matrix,
    /// The words of the columns, in order of arrival.
    words: Words,
    /// The word of each column, once they are sorted.
    order: Vec<u32>,
    /// For each row its leading word, and where in that the lead of its polynomial lies.
    sources: Vec<(u32, Occurrence)>,
    targets: Vec<RowId>,
}

impl Batch {
    pub(super) fn new(store: &Store) -> Batch {
        let words = Words::new(store.words.alphabet.clone());
        Batch {
            matrix: Matrix::default(),
            words,
            order: Vec::new(),
            sources: Vec::new(),
            targets: Vec::new(),
        }
    }

    /// Adds a row to reduce: the multiple of a polynomial that leads with `word`.
    pub(super) fn add(&mut self, store: &Store, word: &[Letter], at: Occurrence) -> Result<()> {
        let row = self.push(store, word, at)?;
        self.targets.push(row);
        Ok(())
    }

    /// Adds a nonzero polynomial as a row to reduce.
    pub(super) fn add_whole(&mut self, store: &Store, polynomial: u32) -> Result<()> {
        let word = store.letters(polynomial);
        self.add(store, word, Occurrence { polynomial, start: 0, end: word.len() })
    }

    /// The number of rows to reduce.
    pub(super) fn targets(&self) -> usize {
        self.targets.len()
    }

    fn push(&mut self, store: &Store, word: &[Letter], at: Occurrence) -> Result<RowId> {
        let [left, right] =
            [&word[..at.start], &word[at.end..]].map(|side| store.words.alphabet.factor(side));
        let start = self.matrix.entries.len();
        for &term in &store.supports[at.polynomial as usize] {
            self.matrix.entries.push(self.words.product(&left, &store.words.get(term), &right)?);
        }
        self.sources.push((self.matrix.entries[start], at));
        self.matrix.rows.push(Row { start, list: store.lists[at.polynomial as usize], ..Row::default() });
        Ok(RowId(self.matrix.rows.len() as u32 - 1))
    }

    /// Gives each column the pivot that `reducer` picks for its word and degree, and sorts the columns.
    pub(super) fn close(
        &mut self,
        store: &Store,
        budget: &Budget,
        reducer: &mut dyn FnMut(&[Letter], u64) -> Option<Occurrence>,
    ) -> Result<()> {
        let mut word = Vec::new();
        while self.matrix.pivots.len() < self.words.len() {
            let column = self.matrix.pivots.len() as u32;
            if column.is_multiple_of(64) {
                budget.check()?;
            }
            self.words.letters(column).clone_into(&mut word);
            let pivot = reducer(&word, self.words.degree(column))
                .map_or(Ok(RowId::NONE), |at| self.push(store, &word, at))?;
            self.matrix.pivots.push(pivot);
        }
        self.order = self.words.decreasing();
        let places = self.matrix.sort_pivots(&self.order);
        self.matrix.entries.iter_mut().for_each(|column| *column = places[*column as usize]);
        budget.check()
    }

    /// The leading word of a row, its degree, and where in it the lead of the row's polynomial lies.
    pub(super) fn source(&self, row: RowId) -> (&[Letter], u64, Occurrence) {
        let (word, at) = self.sources[row];
        (self.words.letters(word), self.words.degree(word), at)
    }

    /// Counts the matrix, and gives each row its line in the derivation.
    pub(super) fn record(
        &mut self,
        store: &mut Store,
        statistics: &mut Statistics,
        context: &mut Context,
    ) -> Result<()> {
        statistics.add(Counter::Matrices, 1);
        statistics.add(Counter::Rows, self.matrix.rows.len() as u64);
        statistics.add(Counter::Entries, self.matrix.entries.len() as u64);
        let Some(ledger) = &mut context.account.ledger else { return Ok(()) };
        ledger.note(Record::Forget)?;
        for (row, &(word, at)) in self.matrix.rows.iter_mut().zip(&self.sources) {
            let word = self.words.letters(word);
            let [left, right] =
                [&word[..at.start], &word[at.end..]].map(|side| self.words.alphabet.factor(side));
            row.line = store.record_multiple(left, at.polynomial, right, ledger)?;
        }
        Ok(())
    }

    /// Reduces the rows that were added.
    pub(super) fn eliminate(
        &self,
        context: &mut Context,
        method: Method,
        is_needed: &mut dyn FnMut(RowId) -> bool,
    ) -> Result<Vec<Reduced>> {
        Ok(context
            .eliminate(Task { matrix: &self.matrix, rows: &self.targets, method, pads: false, is_needed })?
            .0)
    }

    /// Stores a result of elimination, and returns its number.
    pub(super) fn keep(&self, store: &mut Store, context: &mut Context, row: Reduced) -> Result<u32> {
        let intern = |&column: &u32| store.words.intern(self.words.get(self.order[column as usize]));
        let support = row.columns.iter().map(intern).try_collect_vec()?;
        store.push(context, support, row.coefficients, row.line)
    }
}
