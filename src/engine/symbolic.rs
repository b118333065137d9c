//! Symbolic preprocessing: from multiples of stored polynomials to a matrix that holds a reducer for every
//! reducible column, and from its reduced rows back to polynomials.

use rustc_hash::FxHashMap;

use super::context::Context;
use super::field::Lanes;
use super::matrix::{Bundle, Eliminator, Job, Matrix, NONE, ROW_WORK, Reduced, Row};
use super::monomial::{Layout, Table, Words};
use super::run::Run;
use super::stop::Outcome;
use super::weyl;
use crate::system::Algebra;
use crate::system::derivation::Record;

/// The work, in entries, that any matrix costs.
const MATRIX_WORK: u64 = 500;

/// What a row is a multiple of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Multiple {
    /// In `Symbolic::multipliers`.
    pub multiplier: u32,
    pub polynomial: u32,
}

/// Where preprocessing stopped short.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    /// The rounds that it made.
    pub depth: usize,
    /// Only so many columns, as they were met, have been offered a reducer.
    pub explored: usize,
}

/// A matrix under construction. Its buffers serve one matrix after another.
pub(super) struct Symbolic {
    pub matrix: Matrix,
    /// One for each row.
    pub multiples: Vec<Multiple>,
    pub multipliers: Table,
    /// The monomials of the columns, as they were met, and their numbers from the largest down.
    pub columns: Table,
    order: Vec<u32>,
    /// For each column, its monomial among the terms of the run, once it has one.
    terms: Vec<u32>,
    /// For each term of the run, the column of its product with the multiplier in hand if the stamp is current.
    /// Rows with one multiplier share most of their terms, so few products are hashed.
    products: Vec<(u32, u32)>,
    stamp: u32,
    /// The bundle of each multiplier and pattern.
    bundles: FxHashMap<(u32, u32), u32>,
}

impl Symbolic {
    pub(super) fn new(layout: &Layout) -> Symbolic {
        let (multipliers, columns) = (Table::new(layout), Table::new(layout));
        let (matrix, multiples, order, terms, products, bundles) = Default::default();
        Symbolic { matrix, multiples, multipliers, columns, order, terms, products, stamp: 0, bundles }
    }

    /// Begins the next matrix.
    pub(super) fn clear(&mut self) {
        self.keep_rows(0);
        self.multipliers.clear();
    }

    /// Begins the matrix again from its first rows.
    pub(super) fn keep_rows(&mut self, count: usize) {
        self.matrix.entries.clear();
        self.matrix.rows.clear();
        self.matrix.pivots.clear();
        self.matrix.bundled.clear();
        self.matrix.bundles.clear();
        self.bundles.clear();
        self.columns.clear();
        let first: Vec<_> = self.multiples.drain(..).take(count).collect();
        for multiple in first {
            self.push(multiple);
        }
    }

    /// Adds a row, and returns its number.
    pub(super) fn push(&mut self, multiple: Multiple) -> u32 {
        self.multiples.push(multiple);
        self.matrix.rows.push(Row { coefficients: multiple.polynomial, ..Row::default() });
        self.multiples.len() as u32 - 1
    }

    /// The monomial of a column of the finished matrix.
    pub(super) fn monomial(&self, column: u32) -> &Words {
        &self.columns[self.order[column as usize]]
    }

    /// Whether a column of the finished matrix was met after the first `count`.
    pub(super) fn met_after(&self, column: u32, count: usize) -> bool {
        self.order[column as usize] as usize >= count
    }

    fn forget_products(&mut self) {
        self.stamp = self.stamp.wrapping_add(1);
        if self.stamp == 0 {
            self.products.fill((0, 0));
            self.stamp = 1;
        }
    }

    /// Appends the columns of `multiplier` times each term of `support`.
    fn multiply(&mut self, terms: &Table, multiplier: u32, support: &[u32], width: usize) -> Outcome<()> {
        match width {
            1 => self.multiply_at::<1>(terms, multiplier, support),
            2 => self.multiply_at::<2>(terms, multiplier, support),
            3 => self.multiply_at::<3>(terms, multiplier, support),
            _ => self.multiply_at::<0>(terms, multiplier, support),
        }
    }

    /// Adds a row to the bundle of its multiplier and pattern, and returns what its tail has beyond the bundle.
    fn join<'t>(&mut self, row: usize, pattern: u32, tail: &'t [u32]) -> (usize, &'t [u32]) {
        let Matrix { bundled, bundles, .. } = &mut self.matrix;
        let number = *self.bundles.entry((self.multiples[row].multiplier, pattern)).or_insert_with(|| {
            bundles.push(Bundle::default());
            bundles.len() as u32 - 1
        });
        bundled.resize(self.multiples.len(), NONE);
        bundled[row] = number;
        let bundle = &mut bundles[number as usize];
        bundle.rows += 1;
        (number as usize, &tail[..tail.len().saturating_sub(bundle.length)])
    }

    /// Appends the lead of a row whose polynomial has a pattern, and lengthens its bundle if need be.
    fn bundle(
        &mut self,
        terms: &Table,
        row: usize,
        pattern: u32,
        support: &[u32],
        width: usize,
    ) -> Outcome<()> {
        let multiplier = self.multiples[row].multiplier;
        let (number, beyond) = self.join(row, pattern, &support[1..]);
        self.multiply(terms, multiplier, &support[..1 + beyond.len()], width)?;
        if !beyond.is_empty() {
            let (entries, bundle) = (&mut self.matrix.entries, &mut self.matrix.bundles[number]);
            entries.extend_from_within(bundle.end - bundle.length..bundle.end);
            (bundle.end, bundle.length) = (entries.len(), support.len() - 1);
        }
        Ok(())
    }

    fn multiply_at<const WIDTH: usize>(
        &mut self,
        terms: &Table,
        multiplier: u32,
        support: &[u32],
    ) -> Outcome<()> {
        let (multiplier, stamp) = (self.multipliers.get::<WIDTH>(multiplier), self.stamp);
        let start = self.matrix.entries.len();
        self.matrix.entries.extend_from_slice(support);
        let products = &mut self.products[..];
        for entry in &mut self.matrix.entries[start..] {
            let product = &mut products[*entry as usize];
            if product.0 != stamp {
                let term = terms.get::<WIDTH>(*entry);
                *product = (stamp, self.columns.intern_with::<WIDTH>(|i| term[i] + multiplier[i])?);
            }
            *entry = product.1;
        }
        Ok(())
    }

    fn sort_columns(&mut self, layout: &Layout) {
        let columns = &self.columns;
        let mut keyed: Vec<_> =
            (0..columns.len() as u32).map(|column| (layout.key(&columns[column]), column)).collect();
        keyed.sort_unstable_by(|a, b| {
            b.0.cmp(&a.0).then_with(|| layout.compare(&columns[b.1], &columns[a.1]))
        });
        self.order = keyed.into_iter().map(|pair| pair.1).collect();
        self.matrix.sort_columns(&self.order);
        self.terms.clear();
        self.terms.resize(self.order.len(), NONE);
    }
}

impl<F: Lanes> Run<'_, '_, '_, F> {
    /// The multiple of a polynomial whose lead is `lead`.
    pub(super) fn multiple(&mut self, lead: &Words, polynomial: u32) -> Outcome<Multiple> {
        let divisor = &self.terms[self.supports[polynomial as usize][0]];
        Ok(Multiple { multiplier: self.symbolic.multipliers.quotient(lead, divisor)?, polynomial })
    }

    /// Begins a matrix whose first rows are these polynomials, and returns those rows.
    pub(super) fn begin_with(&mut self, polynomials: &[u32]) -> Outcome<Vec<u32>> {
        self.symbolic.clear();
        let multiplier = self.symbolic.multipliers.intern(&vec![0; self.layout.width()])?;
        Ok(polynomials
            .iter()
            .map(|&polynomial| self.symbolic.push(Multiple { multiplier, polynomial }))
            .collect())
    }

    /// Adds reducers for [`Run::reduce_matrix`], in rounds. A first row that is a reducer serves as the pivot itself.
    pub(super) fn preprocess(
        &mut self,
        mut reducer: impl FnMut(&Words) -> Option<u32>,
    ) -> Outcome<Option<Cut>> {
        self.symbolic.products.resize(self.terms.len(), (0, 0));
        let first_rows = self.symbolic.multiples.len();
        self.expand(0)?;
        let mut own: Vec<_> = self.symbolic.multiples.iter().copied().zip(0u32..).collect();
        own.sort_unstable();
        let first_columns = self.symbolic.columns.len();
        let mut monomial = vec![0; self.layout.width()];
        let (mut depth, mut cut) = (0, None);
        while self.symbolic.matrix.pivots.len() < self.symbolic.columns.len() {
            let (pivots, columns) = (&mut self.symbolic.matrix.pivots, self.symbolic.columns.len());
            if depth >= self.depth && columns > self.context.options.tuning.uncut_columns {
                cut = Some(Cut { depth, explored: pivots.len() });
                pivots.resize(columns, NONE);
                break;
            }
            depth += 1;
            let expanded = self.symbolic.multiples.len();
            for column in self.symbolic.matrix.pivots.len()..self.symbolic.columns.len() {
                monomial.copy_from_slice(&self.symbolic.columns[column as u32]);
                let mut pivot = NONE;
                if let Some(polynomial) = reducer(&monomial) {
                    let multiple = self.multiple(&monomial, polynomial)?;
                    let known = (column < first_columns)
                        .then(|| own.binary_search_by_key(&multiple, |row| row.0).ok());
                    pivot =
                        known.flatten().map_or_else(|| self.symbolic.push(multiple), |place| own[place].1);
                }
                self.symbolic.matrix.pivots.push(pivot);
                if column % 4096 == 4095 {
                    self.context.spend(0)?;
                }
            }
            self.expand(expanded)?;
        }
        self.symbolic.sort_columns(self.layout);
        let statistics = &mut self.context.statistics;
        statistics.add("matrices", 1);
        statistics.add("reducer_rows", (self.symbolic.multiples.len() - first_rows) as u64);
        statistics.add("entries", self.symbolic.matrix.entries.len() as u64);
        self.context.spend(MATRIX_WORK + ROW_WORK * self.symbolic.columns.len() as u64)?;
        self.record_rows()?;
        Ok(cut)
    }

    /// Fills in the entries of the rows from `first` on, grouped by multiplier. In a bundle the longest comes first.
    fn expand(&mut self, first: usize) -> Outcome<()> {
        let mut rows: Vec<_> = self.symbolic.multiples[first..].iter().copied().zip(first..).collect();
        rows.sort_unstable_by_key(|&(Multiple { multiplier, polynomial }, _)| {
            let length = self.patterns.of[polynomial as usize]
                .map(|_| !self.supports[polynomial as usize].len() as u32);
            (multiplier, length.unwrap_or(0), polynomial)
        });
        let mut work = 0;
        for group in rows.chunk_by(|a, b| a.0.multiplier == b.0.multiplier) {
            self.symbolic.forget_products();
            for &(multiple, row) in group {
                let start = self.symbolic.matrix.entries.len();
                self.symbolic.matrix.rows[row].start = start;
                if self.ring.algebra == Algebra::Weyl {
                    let coefficients = weyl::multiply(self, multiple)?;
                    self.symbolic.matrix.rows[row].coefficients = self.coefficients.len() as u32;
                    self.coefficients.push(coefficients);
                } else {
                    let (support, width) =
                        (&self.supports[multiple.polynomial as usize], self.layout.width());
                    match self.patterns.of[multiple.polynomial as usize] {
                        None => self.symbolic.multiply(&self.terms, multiple.multiplier, support, width)?,
                        Some(pattern) => self.symbolic.bundle(&self.terms, row, pattern, support, width)?,
                    }
                }
                work += ROW_WORK + (self.symbolic.matrix.entries.len() - start) as u64;
                if work > 1 << 16 {
                    self.context.spend(std::mem::take(&mut work))?;
                }
            }
        }
        self.context.spend(work)
    }

    /// Gives each row its line in the derivation, if there is one.
    fn record_rows(&mut self) -> Outcome<()> {
        let Some(ledger) = &mut self.context.ledger else { return Ok(()) };
        ledger.note(Record::Forget)?;
        let Symbolic { matrix, multiples, multipliers, .. } = &mut self.symbolic;
        let declare = |multiplier| ledger.monomial(&self.layout.unpack(&multipliers[multiplier])?);
        let declared = (0..multipliers.len() as u32).map(declare).collect::<Result<Vec<_>, _>>()?;
        for (row, multiple) in matrix.rows.iter_mut().zip(multiples) {
            let (left, line) =
                (declared[multiple.multiplier as usize], self.lines[multiple.polynomial as usize]);
            row.line = ledger.line(Record::Multiple { left, line, right: None })?;
        }
        Ok(())
    }

    /// Has `eliminate` reduce some rows of the finished matrix.
    pub(super) fn eliminate<T>(
        &mut self,
        rows: &[u32],
        eliminate: impl FnOnce(&mut Eliminator<F>, Job<F>, &Symbolic) -> crate::Result<T>,
    ) -> Outcome<T> {
        let Context { eliminator, ledger, .. } = &mut *self.context;
        let job = Job {
            matrix: &self.symbolic.matrix,
            coefficients: &self.coefficients,
            rows,
            ledger: ledger.as_mut(),
        };
        let reduced = eliminate(eliminator, job, &self.symbolic)?;
        // Products in a Weyl algebra had coefficients of their own.
        self.coefficients.truncate(self.supports.len());
        Ok(reduced)
    }

    /// Stores a nonzero reduced row as a polynomial.
    pub(super) fn store_row(&mut self, mut row: Reduced<F::Element>, pattern: Option<u32>) -> Outcome<u32> {
        for column in &mut row.columns {
            if self.symbolic.terms[*column as usize] == NONE {
                self.symbolic.terms[*column as usize] = self.terms.intern(self.symbolic.monomial(*column))?;
            }
            *column = self.symbolic.terms[*column as usize];
        }
        let polynomial = self.store(row.columns, row.coefficients, row.line)?;
        self.patterns.of[polynomial as usize] = pattern;
        Ok(polynomial)
    }
}
