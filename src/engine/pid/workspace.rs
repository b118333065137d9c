//! Polynomials, and what all stages of a run share: the ring, the monomials, the counters and the derivation.
//!
//! Invariant: while a derivation is recorded, each [`Row`] is one of its lines, a generator or an `Equals`.

use super::ring::Euclidean;
use super::table::{Id, Table};
use crate::engine::ledger::{Ledger, Line};
use crate::system::collecting::Collect;
use crate::system::derivation::{Record, Recorder, Scalars};
use crate::system::sorting::Sort;
use crate::system::{Budget, Polynomial, Result, Statistics, System};

/// Nonzero terms by decreasing monomial.
pub(super) struct Row<C> {
    pub(super) monomials: Vec<Id>,
    pub(super) coefficients: Vec<C>,
    line: Line,
}

impl<C> Row<C> {
    /// The leading term of a nonzero row.
    #[inline(always)]
    pub(super) fn lead(&self) -> (&C, Id) {
        (&self.coefficients[0], self.monomials[0])
    }

    pub(super) fn is_zero(&self) -> bool {
        self.monomials.is_empty()
    }

    /// The multiple `coefficient · multiplier · self`, for the derivation.
    pub(super) fn step(&self, coefficient: C, multiplier: Id) -> Step<C> {
        Step { coefficient, multiplier, line: self.line }
    }
}

/// `coefficient · multiplier · row`, as a tuple in that order.
pub(super) type Multiple<'a, C> = (C, Id, &'a Row<C>);

/// A gcd, and its nonzero Bézout coefficients with their places in a list.
pub(super) type Bezout<C> = (C, Vec<(usize, C)>);

/// A multiple of a line of the derivation.
pub(super) struct Step<C> {
    pub(super) coefficient: C,
    multiplier: Id,
    line: Line,
}

pub(super) struct Workspace<'a, R> {
    pub(super) ring: &'a R,
    pub(super) table: Table,
    pub(super) budget: &'a Budget,
    pub(super) statistics: Statistics,
    /// The arithmetic done so far, in products of machine words, roughly.
    pub(super) work: u64,
    /// How much of it the budget has seen.
    charged: u64,
    /// What work is multiplied by when it is charged.
    pub(super) handicap: u64,
    journal: Option<Journal<'a>>,
}

struct Journal<'a> {
    ledger: Ledger<'a>,
    /// The number under which each monomial was declared, if it was.
    numbers: Vec<Option<u32>>,
}

impl<'a, R: Euclidean> Workspace<'a, R> {
    pub(super) fn new(
        ring: &'a R,
        system: &System,
        bits: u32,
        budget: &'a Budget,
        recorder: Option<&'a mut dyn Recorder>,
    ) -> Result<Workspace<'a, R>> {
        let ledger = recorder.map(|recorder| Ledger::new(recorder, system.polynomials.len()));
        let journal = ledger.map(|ledger| Journal { ledger, numbers: Vec::new() });
        let table = Table::new(&system.ring, bits)?;
        Ok(Workspace {
            ring,
            table,
            budget,
            statistics: Statistics::default(),
            work: 0,
            charged: 0,
            handicap: 1,
            journal,
        })
    }

    /// Charges the work since the last call, and checks the limits.
    pub(super) fn charge(&mut self) -> Result<()> {
        self.work += self.table.take_work();
        self.budget.charge(self.handicap * (self.work - std::mem::replace(&mut self.charged, self.work)))
    }

    pub(super) fn is_recording(&self) -> bool {
        self.journal.is_some()
    }

    /// The generators, which are the first lines of the derivation.
    pub(super) fn import(&mut self, system: &System) -> Result<Vec<Row<R::Element>>> {
        let row = |(line, f): (u32, &Polynomial)| {
            self.budget.check()?;
            let monomials = f.monomials().map(|m| self.table.import(m)).try_collect_vec()?;
            let coefficients = f.terms().map(|(c, _)| self.ring.import(&c)).try_collect_vec()?;
            Ok(Row { monomials, coefficients, line: Line(line) })
        };
        (0..).zip(&system.polynomials).map(row).try_collect_vec()
    }

    pub(super) fn export(&self, row: &Row<R::Element>) -> Polynomial {
        let terms = row.coefficients.iter().zip(&row.monomials);
        Polynomial::from_terms(terms.map(|(c, &m)| (self.ring.export(c), self.table.export(m))))
    }

    /// The largest total degree of a term.
    pub(super) fn degree(&self, row: &Row<R::Element>) -> u64 {
        row.monomials.iter().map(|&m| self.table.degree(m)).max().unwrap_or(0)
    }

    /// The monomials of `multiplier · row`.
    pub(super) fn shift(&mut self, multiplier: Id, row: &Row<R::Element>) -> Result<Vec<Id>> {
        self.work += row.monomials.len() as u64;
        let mut monomials = row.monomials.clone();
        self.table.multiply(multiplier, &mut monomials)?;
        Ok(monomials)
    }

    /// The sum of `multiples`, not reduced.
    pub(super) fn sum(&mut self, multiples: &[Multiple<R::Element>]) -> Result<Row<R::Element>> {
        let mut products = Vec::new();
        for (factor, multiplier, row) in multiples {
            let monomials = self.shift(*multiplier, row)?;
            products.extend(monomials.into_iter().zip(&row.coefficients).map(|(m, c)| (m, factor, c)));
        }
        products.sort_with(|a, b| self.table.compare(b.0, a.0));
        let mut terms = Vec::new();
        for alike in products.chunk_by(|a, b| a.0 == b.0) {
            let mut sum = R::Element::default();
            alike.iter().try_for_each(|(_, factor, c)| self.ring.add_product(&mut sum, factor, c))?;
            terms.extend((!self.ring.is_zero(&sum)).then_some((alike[0].0, sum)));
        }
        self.row(terms, multiples.iter().map(|(c, t, row)| row.step(c.clone(), *t)))
    }

    /// The row of `terms`, which are the sum of `steps`.
    pub(super) fn row(
        &mut self,
        terms: Vec<(Id, R::Element)>,
        steps: impl IntoIterator<Item = Step<R::Element>>,
    ) -> Result<Row<R::Element>> {
        let (monomials, coefficients) = terms.into_iter().unzip();
        let mut row = Row { monomials, coefficients, line: Line::NONE };
        let Some(journal) = self.journal.as_mut().filter(|_| !row.is_zero()) else { return Ok(row) };
        let mut lines = Vec::new();
        let mut factors = Vec::new();
        for Step { coefficient, multiplier, line } in steps {
            let left = journal.declare(&self.table, multiplier)?;
            lines.push(journal.ledger.multiple(left, line, None)?);
            factors.push(self.ring.export(&coefficient));
        }
        let line = journal.ledger.sum(&lines, Scalars::General(&factors))?;
        let monomials = &row.monomials.iter().map(|&m| journal.declare(&self.table, m)).try_collect_vec()?;
        let coefficients = row.coefficients.iter().map(|c| self.ring.export(c)).collect_vec();
        row.line = journal.ledger.equals(line, monomials, Scalars::General(&coefficients))?;
        journal.ledger.note(Record::Forget)?;
        Ok(row)
    }

    /// The normal gcd of nonzero `values`, as a combination of them.
    pub(super) fn bezout(&self, values: &[&R::Element]) -> Result<Bezout<R::Element>> {
        let ring = self.ring;
        // Starting from the smallest keeps the coefficients few and small. Ties keep the caller's preference.
        let mut by_size = (0..values.len()).collect_vec();
        by_size.sort_on(|&i| ring.size(values[i]));
        let mut gcd = R::Element::default();
        let mut combination = Vec::new();
        for i in by_size {
            if ring.divides(&gcd, values[i])? {
                continue;
            }
            let unit = ring.normaliser(values[i]);
            let normal = ring.mul(&unit, values[i])?;
            if ring.divides(&normal, &gcd)? {
                (gcd, combination) = (normal, vec![(i, unit)]);
                continue;
            }
            let [smaller, s, t] = ring.bezout(&gcd, values[i])?;
            for (_, c) in &mut combination {
                *c = ring.mul(c, &s)?;
            }
            combination.push((i, t));
            gcd = smaller;
        }
        Ok((gcd, combination))
    }
}

impl Journal<'_> {
    fn declare(&mut self, table: &Table, m: Id) -> Result<u32> {
        self.numbers.resize(table.len(), None);
        match &mut self.numbers[m as usize] {
            Some(number) => Ok(*number),
            unknown => Ok(*unknown.insert(self.ledger.monomial(&table.export(m))?)),
        }
    }
}
