//! The polynomials of a run, and their lines in its derivation.
//!
//! Invariant: every polynomial is monic or zero, and never changes. The generators come first.

use rustc_hash::FxHashMap;

use super::automaton::{Ambiguity, Automaton, Occurrence};
use super::words::{Alphabet, Factor, Letter, Words};
use crate::engine::backend::Operation;
use crate::engine::context::{Context, Held};
use crate::engine::ledger::{Ledger, Line};
use crate::engine::matrix::List;
use crate::system::collecting::Collect;
use crate::system::{MonomialTable, Result, System};

pub(super) struct Store {
    pub words: Words,
    /// The words of each polynomial, largest first.
    pub supports: Vec<Vec<u32>>,
    /// The `Equals` line of each polynomial, if a derivation is recorded.
    lines: Vec<Line>,
    /// The coefficients of each; `NONE` for zero.
    pub lists: Vec<List>,
    /// The number in the derivation of each word that it has declared.
    declared: FxHashMap<u32, u32>,
}

impl Store {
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
        let u = self.letters(first);
        let v = self.letters(second);
        let start = offset as usize;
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
        left: Factor,
        polynomial: u32,
        right: Factor,
        ledger: &mut Ledger,
    ) -> Result<Line> {
        let left = self.words.intern(left)?;
        let right = self.words.intern(right)?;
        let left = self.declare(left, ledger)?;
        let right = Some(self.declare(right, ledger)?);
        ledger.multiple(left, self.lines[polynomial as usize], right)
    }

    fn declare(&mut self, word: u32, ledger: &mut Ledger) -> Result<u32> {
        if let Some(&number) = self.declared.get(&word) {
            return Ok(number);
        }
        let number = ledger.monomial(&self.words.alphabet.export(self.words.letters(word)))?;
        self.declared.insert(word, number);
        Ok(number)
    }

    pub(super) fn new(context: &mut Context, system: &System) -> Result<Store> {
        system.require_short_words()?;
        let alphabet = Alphabet::new(&system.ring);
        let mut store = Store {
            words: Words::new(alphabet.clone()),
            supports: Vec::new(),
            lines: Vec::new(),
            lists: Vec::new(),
            declared: FxHashMap::default(),
        };
        for (number, f) in system.polynomials.iter().enumerate() {
            if f.is_zero() {
                store.push(context, Vec::new(), List::NONE, Line(number as u32))?;
                continue;
            }
            let support =
                f.monomials().map(|word| store.words.intern(alphabet.factor(&alphabet.import(word))));
            let support: Vec<u32> = support.try_collect_vec()?;
            let Held { list, line, .. } = context.input(number, f);
            let monic = context.row(Operation::Monic {
                list,
                places: (0..support.len() as u32).collect_vec(),
                line,
            })?;
            store.push(context, support, monic.coefficients, monic.line)?;
        }
        Ok(store)
    }

    /// Numbers a polynomial, which is the value of `line`.
    pub(super) fn push(
        &mut self,
        context: &mut Context,
        support: Vec<u32>,
        list: List,
        line: Line,
    ) -> Result<u32> {
        if let Some(ledger) = &mut context.account.ledger {
            let declared = support.iter().map(|&word| self.declare(word, ledger)).try_collect_vec()?;
            self.lines.push(context.backend.state(ledger, line, &declared, list)?);
        }
        self.supports.push(support);
        self.lists.push(list);
        Ok(self.len() - 1)
    }

    /// The polynomials with plain words, which share one table.
    pub(super) fn export(&self, polynomials: &[u32]) -> Vec<Held> {
        let mut places = FxHashMap::default();
        let mut table = Vec::new();
        let mut place = |&word: &u32| {
            *places.entry(word).or_insert_with(|| {
                table.push(self.words.alphabet.export(self.words.letters(word)));
                table.len() as u32 - 1
            })
        };
        let supports: Vec<Vec<u32>> = polynomials
            .iter()
            .map(|&g| self.supports[g as usize].iter().map(&mut place).collect_vec())
            .collect_vec();
        let table: MonomialTable = table.into();
        let export = |(support, &g): (Vec<u32>, &u32)| Held {
            table: table.clone(),
            support,
            list: self.lists[g as usize],
            line: Line::NONE,
        };
        supports.into_iter().zip(polynomials).map(export).collect_vec()
    }
}
