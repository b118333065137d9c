//! Polynomials in words with integer coefficients, and their reduction.
//!
//! Invariant: rules have positive leading coefficients and different leading words, and no leading term of one
//! divides that of another. While a derivation is recorded, each nonzero [`Row`] is one of its lines.

use std::collections::BTreeMap;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::DivRemEuclid;
use rustc_hash::FxHashMap;

use crate::engine::field::big::{export_integer, import_integer};
use crate::engine::free::automaton::{Automaton, Occurrence};
use crate::engine::free::words::{Alphabet, Letter, Words};
use crate::engine::ledger::{Ledger, Line};
use crate::system::collecting::Collect;
use crate::system::derivation::{Record, Scalars};
use crate::system::{Budget, Coefficient, Polynomial, Result, System};

/// Nonzero terms by decreasing word.
pub(super) struct Row {
    pub words: Vec<u32>,
    pub coefficients: Vec<IBig>,
    line: Line,
}

/// The polynomial `scale · left · row · right`.
pub(super) struct Multiple {
    scale: IBig,
    left: Vec<Letter>,
    row: Rc<Row>,
    right: Vec<Letter>,
}

impl Multiple {
    pub(super) fn whole(scale: IBig, row: &Rc<Row>) -> Multiple {
        Multiple { scale, left: Vec::new(), row: row.clone(), right: Vec::new() }
    }
}

/// How a sum is reduced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reduction {
    /// Every coefficient becomes its remainder of least absolute value.
    Symmetric,
    /// Every coefficient but the leading one becomes its remainder in `0..d`.
    Tail,
}

pub(super) struct Rules<'a> {
    pub words: Words,
    pub leads: Automaton,
    pub budget: &'a Budget,
    /// By number. A rule that was displaced leaves `None`.
    rules: Vec<Option<Rc<Row>>>,
    ledger: Option<Ledger<'a>>,
    /// The number in the derivation of each word that it has declared.
    declared: FxHashMap<u32, u32>,
}

pub(super) fn divides(d: &IBig, a: &IBig) -> bool {
    d.is_one() || (a % d).is_zero()
}

fn export(a: &IBig) -> Coefficient {
    i64::try_from(a).map_or_else(|_| export_integer(a).into(), Coefficient::from)
}

impl<'a> Rules<'a> {
    pub(super) fn new(system: &System, budget: &'a Budget, ledger: Option<Ledger<'a>>) -> Rules<'a> {
        let words = Words::new(Alphabet::new(&system.ring));
        let leads = Automaton::new(&words, []);
        Rules { words, leads, budget, rules: Vec::new(), ledger, declared: FxHashMap::default() }
    }

    /// Generator number `line`.
    pub(super) fn import(&mut self, line: u32, f: &Polynomial) -> Result<Rc<Row>> {
        let alphabet = self.words.alphabet.clone();
        let words = f.monomials().map(|word| self.words.intern(alphabet.factor(&alphabet.import(word))));
        let integer =
            |c: Coefficient| import_integer(&c.to_integer().expect("coefficients over Z are integers"));
        let coefficients = f.terms().map(|term| integer(term.0)).collect_vec();
        Ok(Rc::new(Row { words: words.try_collect_vec()?, coefficients, line: Line(line) }))
    }

    pub(super) fn export(&self, row: &Row) -> Polynomial {
        let words = row.words.iter().map(|&word| self.words.alphabet.export(self.words.letters(word)));
        Polynomial::from_terms(row.coefficients.iter().map(export).zip(words))
    }

    /// The numbers of the rules in force.
    pub(super) fn numbers(&self) -> Vec<u32> {
        (0..self.rules.len() as u32).filter(|&g| self.is_in_force(g)).collect_vec()
    }

    pub(super) fn is_in_force(&self, rule: u32) -> bool {
        self.rules[rule as usize].is_some()
    }

    pub(super) fn row(&self, rule: u32) -> &Rc<Row> {
        self.rules[rule as usize].as_ref().expect("the rule is in force")
    }

    pub(super) fn coefficient(&self, rule: u32) -> &IBig {
        &self.row(rule).coefficients[0]
    }

    pub(super) fn lead(&self, rule: u32) -> u32 {
        self.row(rule).words[0]
    }

    pub(super) fn letters(&self, rule: u32) -> &[Letter] {
        self.words.letters(self.lead(rule))
    }

    /// The multiple of a rule that leads with `word`.
    pub(super) fn multiple(&self, scale: IBig, word: &[Letter], at: Occurrence) -> Multiple {
        let row = self.row(at.polynomial).clone();
        Multiple { scale, left: word[..at.start].to_vec(), row, right: word[at.end..].to_vec() }
    }

    /// Adds a rule whose coefficient properly divides those of all leads in its word. Returns its number, and the
    /// rules that it displaces.
    pub(super) fn insert(&mut self, row: Rc<Row>) -> (u32, Vec<Rc<Row>>) {
        let lead = self.words.letters(row.words[0]);
        let is_multiple = |old: &mut Rc<Row>| {
            let word = self.words.letters(old.words[0]);
            (0..=word.len()).any(|start| word[start..].starts_with(lead))
                && divides(&row.coefficients[0], &old.coefficients[0])
        };
        let displaced = self.rules.iter_mut().filter_map(|rule| rule.take_if(is_multiple)).collect_vec();
        self.rules.push(Some(row));
        self.leads = Automaton::new(&self.words, self.numbers().into_iter().map(|g| (g, self.lead(g))));
        (self.rules.len() as u32 - 1, displaced)
    }

    /// Makes the tail of a rule canonical. Its lead stays, and with that its number.
    pub(super) fn reduce_tail(&mut self, rule: u32) -> Result<()> {
        let row = self.row(rule).clone();
        let is_reducible = |(&word, c): (&u32, &IBig)| {
            self.pivot(word).is_some_and(|at| *c < IBig::ZERO || c >= self.coefficient(at.polynomial))
        };
        if row.words.iter().zip(&row.coefficients).skip(1).any(is_reducible) {
            self.rules[rule as usize] =
                Some(self.reduce(vec![Multiple::whole(IBig::ONE, &row)], Reduction::Tail)?);
        }
        Ok(())
    }

    /// Of the leads in `word` with the least coefficient, that of the shortest rule.
    fn pivot(&self, word: u32) -> Option<Occurrence> {
        let cost = |at: &Occurrence| (self.coefficient(at.polynomial), self.row(at.polynomial).words.len());
        self.leads.occurrences(self.words.letters(word)).min_by_key(cost)
    }

    /// The remainder of a sum of multiples.
    pub(super) fn reduce(&mut self, mut steps: Vec<Multiple>, how: Reduction) -> Result<Rc<Row>> {
        let mut sum = Accumulator::default();
        for step in &steps {
            sum.add(&mut self.words, step, 0)?;
        }
        let mut row = Row { words: Vec::new(), coefficients: Vec::new(), line: Line::NONE };
        while let Some((word, mut c)) = sum.pop() {
            let is_kept = how == Reduction::Tail && row.words.is_empty();
            if let Some(at) = self.pivot(word).filter(|_| !is_kept) {
                let d = self.coefficient(at.polynomial);
                let (mut quotient, remainder) = c.div_rem_euclid(d);
                c = remainder.into();
                if how == Reduction::Symmetric && &c << 1 > *d {
                    c -= d;
                    quotient += IBig::ONE;
                }
                if !quotient.is_zero() {
                    let step = self.multiple(-quotient, self.words.letters(word), at);
                    self.budget.charge(step.row.words.len() as u64)?;
                    sum.add(&mut self.words, &step, 1)?;
                    steps.extend(self.ledger.is_some().then_some(step));
                }
            }
            if !c.is_zero() {
                row.words.push(word);
                row.coefficients.push(c);
            }
        }
        if !row.words.is_empty()
            && let Some(mut ledger) = self.ledger.take()
        {
            row.line = self.record(&mut ledger, &steps, &row)?;
            self.ledger = Some(ledger);
        }
        Ok(Rc::new(row))
    }

    /// Records that `row` is the sum of `steps`.
    fn record(&mut self, ledger: &mut Ledger, steps: &[Multiple], row: &Row) -> Result<Line> {
        let mut lines = Vec::new();
        for step in steps {
            let left = self.words.intern(self.words.alphabet.factor(&step.left))?;
            let right = self.words.intern(self.words.alphabet.factor(&step.right))?;
            let left = self.declare(ledger, left)?;
            let right = self.declare(ledger, right)?;
            lines.push(ledger.multiple(left, step.row.line, Some(right))?);
        }
        let scales = steps.iter().map(|step| export(&step.scale)).collect_vec();
        let sum = ledger.sum(&lines, Scalars::General(&scales))?;
        let words = row.words.iter().map(|&word| self.declare(ledger, word)).try_collect_vec()?;
        let coefficients = row.coefficients.iter().map(export).collect_vec();
        let line = ledger.equals(sum, &words, Scalars::General(&coefficients))?;
        ledger.note(Record::Forget)?;
        Ok(line)
    }

    fn declare(&mut self, ledger: &mut Ledger, word: u32) -> Result<u32> {
        if let Some(&number) = self.declared.get(&word) {
            return Ok(number);
        }
        let number = ledger.monomial(&self.words.alphabet.export(self.words.letters(word)))?;
        self.declared.insert(word, number);
        Ok(number)
    }
}

/// The terms that remain to be reduced. `order` holds exactly the keys of `terms`.
#[derive(Default)]
struct Accumulator {
    terms: FxHashMap<u32, IBig>,
    order: BTreeMap<(Vec<u64>, Vec<Letter>), u32>,
}

impl Accumulator {
    /// Adds a multiple without its first `skip` terms.
    fn add(&mut self, words: &mut Words, multiple: &Multiple, skip: usize) -> Result<()> {
        let Multiple { scale, left, row, right } = multiple;
        let mut letters = Vec::new();
        for (&word, c) in row.words.iter().zip(&row.coefficients).skip(skip) {
            letters.clear();
            letters.extend(left.iter().chain(words.letters(word)).chain(right));
            let product = words.intern(words.alphabet.factor(&letters))?;
            *self.terms.entry(product).or_insert_with(|| {
                self.order.insert((words.alphabet.degrees(&letters), letters.clone()), product);
                IBig::ZERO
            }) += scale * c;
        }
        Ok(())
    }

    /// The largest nonzero term.
    fn pop(&mut self) -> Option<(u32, IBig)> {
        loop {
            let term = self.terms.remove_entry(&self.order.pop_last()?.1)?;
            if !term.1.is_zero() {
                return Some(term);
            }
        }
    }
}
