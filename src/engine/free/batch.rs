//! Symbolic preprocessing: the matrix of some multiples and of all the reducers that they can meet.

use super::automaton::Occurrence;
use super::store::{Store, Supports};
use super::words::{Letter, Words};
use crate::engine::field::{Field, Lanes};
use crate::engine::ledger::Ledger;
use crate::engine::matrix::{Job, Matrix, NONE, Reduced, Row};
use crate::system::derivation::Record;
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
    targets: Vec<u32>,
}

impl Batch {
    pub(super) fn new(store: &Supports) -> Batch {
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
    pub(super) fn add(&mut self, store: &Supports, word: &[Letter], at: Occurrence) -> Result<()> {
        let row = self.push(store, word, at)?;
        self.targets.push(row);
        Ok(())
    }

    /// Adds a nonzero polynomial as a row to reduce.
    pub(super) fn add_whole(&mut self, store: &Supports, polynomial: u32) -> Result<()> {
        let word = store.letters(polynomial);
        self.add(store, word, Occurrence { polynomial, start: 0, end: word.len() })
    }

    /// The number of rows to reduce.
    pub(super) fn targets(&self) -> usize {
        self.targets.len()
    }

    fn push(&mut self, store: &Supports, word: &[Letter], at: Occurrence) -> Result<u32> {
        let [left, right] =
            [&word[..at.start], &word[at.end..]].map(|side| store.words.alphabet.factor(side));
        let start = self.matrix.entries.len();
        for &term in &store.supports[at.polynomial as usize] {
            self.matrix.entries.push(self.words.product(&left, &store.words.get(term), &right)?);
        }
        self.sources.push((self.matrix.entries[start], at));
        self.matrix.rows.push(Row { start, coefficients: at.polynomial, rank: 0, line: 0 });
        Ok(self.matrix.rows.len() as u32 - 1)
    }

    /// Gives each column the pivot that `reducer` picks for its word and degree, and sorts the columns.
    pub(super) fn close(
        &mut self,
        store: &Supports,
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
                .map_or(Ok(NONE), |at| self.push(store, &word, at))?;
            self.matrix.pivots.push(pivot);
        }
        self.order = (0..self.words.len() as u32).collect();
        self.order.sort_unstable_by(|&a, &b| self.words.compare(b, a));
        self.matrix.sort_columns(&self.order);
        budget.check()
    }

    /// The leading word of a row, its degree, and where in it the lead of the row's polynomial lies.
    pub(super) fn source(&self, row: u32) -> (&[Letter], u64, Occurrence) {
        let (word, at) = self.sources[row as usize];
        (self.words.letters(word), self.words.degree(word), at)
    }

    /// Counts the matrix, and gives each row its line in the derivation.
    pub(super) fn record(
        &mut self,
        store: &mut Supports,
        statistics: &mut Statistics,
        ledger: Option<&mut Ledger>,
    ) -> Result<()> {
        statistics.add("matrices", 1);
        statistics.add("rows", self.matrix.rows.len() as u64);
        statistics.add("entries", self.matrix.entries.len() as u64);
        let Some(ledger) = ledger else { return Ok(()) };
        ledger.note(Record::Forget)?;
        for (row, &(word, at)) in self.matrix.rows.iter_mut().zip(&self.sources) {
            let word = self.words.letters(word);
            let [left, right] =
                [&word[..at.start], &word[at.end..]].map(|side| self.words.alphabet.factor(side));
            row.line = store.record_multiple((left, at.polynomial, right), ledger)?;
        }
        Ok(())
    }

    pub(super) fn job<'a, 'r, F: Lanes>(
        &'a self,
        store: &'a Store<F>,
        ledger: Option<&'a mut Ledger<'r>>,
    ) -> Job<'a, 'r, F> {
        Job { matrix: &self.matrix, coefficients: &store.coefficients, rows: &self.targets, ledger }
    }

    /// Stores a result of elimination, and returns its number.
    pub(super) fn keep<F: Field>(
        &self,
        store: &mut Store<F>,
        row: Reduced<F::Element>,
        ledger: Option<&mut Ledger>,
    ) -> Result<u32> {
        let intern = |&column: &u32| store.words.intern(self.words.get(self.order[column as usize]));
        let support = row.columns.iter().map(intern).collect::<Result<_>>()?;
        store.push(support, row.coefficients, row.line, ledger)
    }
}
