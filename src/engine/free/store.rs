//! The polynomials of a run, and their lines in its derivation.
//!
//! Invariant: every polynomial is monic or zero, and never changes. The generators come first.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::automaton::{Ambiguity, Automaton, Occurrence};
use super::words::{Alphabet, Factor, Letter, Words};
use crate::engine::field::Field;
use crate::engine::ledger::Ledger;
use crate::system::derivation::Record;
use crate::system::{Polynomial, Result, System};

/// Polynomials without their coefficients: all that the combinatorial parts of the engine see.
pub(super) struct Supports {
    pub words: Words,
    /// The words of each polynomial, largest first.
    pub supports: Vec<Vec<u32>>,
    /// The `Equals` line of each polynomial, if a derivation is recorded.
    lines: Vec<u32>,
    /// The number in the derivation of each word that it has declared.
    declared: FxHashMap<u32, u32>,
}

impl Supports {
    pub(super) fn len(&self) -> u32 {
        self.supports.len() as u32
    }

    pub(super) fn is_zero(&self, polynomial: u32) -> bool {
        self.supports[polynomial as usize].is_empty()
    }

    /// The leading word of a nonzero polynomial.
    pub(super) fn lead(&self, polynomial: u32) -> u32 {
        self.supports[polynomial as usize][0]
    }

    /// The letters of the leading word; none for zero.
    pub(super) fn letters(&self, polynomial: u32) -> &[Letter] {
        self.supports[polynomial as usize].first().map_or(&[], |&lead| self.words.letters(lead))
    }

    /// The degree of the leading word; 0 for zero.
    pub(super) fn degree(&self, polynomial: u32) -> u64 {
        self.supports[polynomial as usize].first().map_or(0, |&lead| self.words.degree(lead))
    }

    pub(super) fn automaton(&self, polynomials: impl IntoIterator<Item = u32>) -> Automaton {
        Automaton::new(&self.words, polynomials.into_iter().map(|g| (g, self.lead(g))))
    }

    /// Writes the word of an ambiguity, and returns where its two leads lie.
    pub(super) fn spell(&self, ambiguity: Ambiguity, word: &mut Vec<Letter>) -> [Occurrence; 2] {
        let Ambiguity { first, second, offset } = ambiguity;
        let (u, v, start) = (self.letters(first), self.letters(second), offset as usize);
        word.clear();
        word.extend(u);
        word.extend(v.get(u.len() - start..).unwrap_or_default());
        [
            Occurrence { polynomial: first, start: 0, end: u.len() },
            Occurrence { polynomial: second, start, end: start + v.len() },
        ]
    }

    /// Records the line `left · polynomial · right`.
    pub(super) fn record_multiple(
        &mut self,
        (left, polynomial, right): (Factor, u32, Factor),
        ledger: &mut Ledger,
    ) -> Result<u32> {
        let (left, right) = (self.words.intern(left)?, self.words.intern(right)?);
        let (left, right) = (self.declare(left, ledger)?, Some(self.declare(right, ledger)?));
        ledger.line(Record::Multiple { left, line: self.lines[polynomial as usize], right })
    }

    fn declare(&mut self, word: u32, ledger: &mut Ledger) -> Result<u32> {
        if let Some(&number) = self.declared.get(&word) {
            return Ok(number);
        }
        let number = ledger.monomial(&self.words.alphabet.export(self.words.letters(word)))?;
        self.declared.insert(word, number);
        Ok(number)
    }
}

/// Supports with their coefficients.
pub(super) struct Store<F: Field> {
    pub field: F,
    pub coefficients: Vec<Vec<F::Element>>,
    plain: Supports,
}

impl<F: Field> Deref for Store<F> {
    type Target = Supports;

    fn deref(&self) -> &Supports {
        &self.plain
    }
}

impl<F: Field> DerefMut for Store<F> {
    fn deref_mut(&mut self) -> &mut Supports {
        &mut self.plain
    }
}

impl<F: Field> Store<F> {
    pub(super) fn new(field: F, system: &System, mut ledger: Option<&mut Ledger>) -> Result<Store<F>> {
        system.require_short_words()?;
        let alphabet = Alphabet::new(&system.ring);
        let words = Words::new(alphabet.clone());
        let plain =
            Supports { words, supports: Vec::new(), lines: Vec::new(), declared: FxHashMap::default() };
        let mut store = Store { field, coefficients: Vec::new(), plain };
        for (index, f) in (0..).zip(&system.polynomials) {
            let support =
                f.monomials().map(|word| store.words.intern(alphabet.factor(&alphabet.import(word))));
            let support = support.collect::<Result<_>>()?;
            let field = &store.field;
            let mut values: Vec<_> = f.terms().map(|(c, _)| field.import(&c)).collect();
            let unit = values.first().map_or(field.integer(1), |lead| field.inv(lead));
            field.scale(&mut values, &unit);
            let line = ledger.as_mut().map_or(Ok(0), |ledger| ledger.sum(field, &[index], &[unit]))?;
            store.push(support, values, line, ledger.as_deref_mut())?;
        }
        Ok(store)
    }

    /// Numbers a polynomial, which is the value of `line`.
    pub(super) fn push(
        &mut self,
        support: Vec<u32>,
        values: Vec<F::Element>,
        line: u32,
        ledger: Option<&mut Ledger>,
    ) -> Result<u32> {
        if let Some(ledger) = ledger {
            let declared =
                support.iter().map(|&word| self.declare(word, ledger)).collect::<Result<Vec<_>>>()?;
            self.plain.lines.push(ledger.equals(&self.field, line, &declared, &values)?);
        }
        self.supports.push(support);
        self.coefficients.push(values);
        Ok(self.len() - 1)
    }

    /// The polynomials as plain values, which share one table of words.
    pub(super) fn export(&self, polynomials: &[u32]) -> Vec<Polynomial> {
        let (mut places, mut table) = (FxHashMap::default(), Vec::new());
        let mut place = |&word: &u32| {
            *places.entry(word).or_insert_with(|| {
                table.push(self.words.alphabet.export(self.words.letters(word)));
                table.len() as u32 - 1
            })
        };
        let supports: Vec<Vec<u32>> =
            polynomials.iter().map(|&g| self.supports[g as usize].iter().map(&mut place).collect()).collect();
        let table: Arc<[_]> = table.into();
        let export = |(support, &g): (Vec<u32>, &u32)| {
            let coefficients = self.field.export_all(self.coefficients[g as usize].clone());
            Polynomial { table: table.clone(), support, coefficients }
        };
        supports.into_iter().zip(polynomials).map(export).collect()
    }
}
