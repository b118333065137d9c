//! One stage of a computation: polynomials in one ring with packed monomials, and their way in and out.

use std::sync::Arc;

use super::backend::Operation;
use super::context::{Context, Held};
use super::kernel::prefetch;
use super::ledger::Line;
use super::matrix::{List, NONE, Reduced};
use super::monomial::{Layout, Layouts, Table, Words};
use super::stop::{Attempt, Stop};
use super::stored::{Poly, Stored, View};
use super::symbolic::{COLUMNS, Symbolic};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;
use crate::system::tuning::ROW_WORK;
use crate::system::{Algebra, Monomial, MonomialTable, Result, Ring};

pub(crate) struct Run<'c, 'a> {
    pub context: &'c mut Context<'a>,
    pub ring: &'c Ring,
    layouts: &'c Layouts<'c>,
    pub layout: &'c Layout,
    /// The monomials of the stored polynomials, and no others.
    pub terms: Table,
    pub stored: Vec<Stored>,
    /// The number of patterns so far.
    patterns: u32,
    /// The number in the derivation of each monomial of `terms` that has one.
    declared: Vec<u32>,
    /// The matrix in hand.
    pub symbolic: Symbolic,
    /// The rounds of preprocessing after which a large matrix is cut.
    pub depth: usize,
    /// Whether x² = x holds for each variable, so that the tails of rows may be folded.
    pub is_boolean: bool,
}

impl<'a> Context<'a> {
    /// Runs `stage` on monomials of `ring`. A stage that does not [widen](Run::widen) exponents itself when they
    /// overflow starts again with wider ones.
    pub(crate) fn run<T>(
        &mut self,
        ring: &Ring,
        homogenised: bool,
        stage: &mut dyn FnMut(&mut Run<'_, 'a>) -> Attempt<T>,
    ) -> Result<T> {
        let layouts = Layouts::new(ring, homogenised);
        let mark = self.mark();
        let mut bits = self.account.options.tuning.exponent_bits;
        loop {
            let mut run = Run::new(self, &layouts, bits)?;
            match stage(&mut run) {
                Err(Stop::Overflow) => bits = 2 * run.layout.bits(),
                outcome => return Ok(outcome?),
            }
            drop(run);
            self.account.statistics.add(Counter::Widenings, 1);
            self.forget_since(mark);
        }
    }
}

impl<'c, 'a> Run<'c, 'a> {
    fn new(context: &'c mut Context<'a>, layouts: &'c Layouts, bits: u32) -> Result<Self> {
        let layout = layouts.with_bits(bits)?;
        Ok(Run {
            depth: context.account.options.tuning.first_depth,
            context,
            ring: layouts.ring,
            layouts,
            layout,
            terms: Table::new(layout),
            stored: Vec::new(),
            patterns: 0,
            declared: Vec::new(),
            symbolic: Symbolic::new(layout),
            is_boolean: false,
        })
    }

    /// Doubles the bits of each exponent, and returns the layout that was left. All numbers keep their meaning.
    pub(crate) fn widen(&mut self) -> Result<&'c Layout> {
        let narrower = self.layout;
        self.layout = self.layouts.with_bits(2 * narrower.bits())?;
        self.terms = self.terms.repacked(narrower, self.layout);
        self.symbolic = Symbolic::new(self.layout);
        self.context.account.statistics.add(Counter::Widenings, 1);
        Ok(narrower)
    }

    /// Whether results share patterns: where a product keeps its terms, and zeros cost little.
    pub(crate) fn shares_patterns(&self) -> bool {
        self.ring.algebra == Algebra::Commutative && self.layout.is_graded() && !self.is_boolean
    }

    pub(crate) fn view(&self) -> View<'_> {
        View {
            ring: self.ring,
            layout: self.layout,
            terms: &self.terms,
            stored: &self.stored,
            is_boolean: self.is_boolean,
        }
    }

    #[inline(always)]
    pub(crate) fn lead(&self, polynomial: Poly) -> &Words {
        &self.terms[self.stored[polynomial].support[0]]
    }

    /// The largest total degree of a term.
    pub(crate) fn degree(&self, polynomial: Poly) -> u64 {
        let support = &self.stored[polynomial].support;
        support.iter().map(|&term| self.layout.degree(&self.terms[term])).max().unwrap_or(0)
    }

    /// Whether the polynomial generates the whole ring.
    pub(crate) fn is_unit(&self, polynomial: Poly) -> bool {
        self.ring.module.is_none() && self.layout.degree(self.lead(polynomial)) == 0
    }

    fn store(&mut self, support: Vec<u32>, list: List, line: Line, pattern: Option<u32>) -> Attempt<Poly> {
        debug_assert!(
            support.is_sorted_by(|&a, &b| self.layout.compare(&self.terms[a], &self.terms[b]).is_gt()),
            "the terms of a polynomial decrease"
        );
        let line = self.state(&support, list, line)?;
        self.stored.push(Stored { support, list, line, pattern });
        Ok(Poly(self.stored.len() as u32 - 1))
    }

    /// Stores the results of the matrix in hand; `NONE` for those that are zero.
    pub(crate) fn store_rows(&mut self, mut rows: Vec<Reduced>) -> Attempt<Vec<Poly>> {
        self.symbolic.name_terms(&mut rows, &mut self.terms, &self.context.account)?;
        let first_pattern = self.patterns;
        let mut polynomials = Vec::with_capacity(rows.len());
        for row in rows {
            if row.is_zero() {
                self.state(&[], List::NONE, row.line)?;
                polynomials.push(Poly::NONE);
                continue;
            }
            let pattern = row.pattern.map(|pattern| first_pattern + pattern);
            self.patterns = self.patterns.max(pattern.map_or(0, |pattern| pattern + 1));
            polynomials.push(self.store(row.columns, row.coefficients, row.line, pattern)?);
        }
        Ok(polynomials)
    }

    /// States in the derivation, if there is one, what polynomial `line` is.
    fn state(&mut self, support: &[u32], list: List, line: Line) -> Attempt<Line> {
        let Some(ledger) = &mut self.context.account.ledger else { return Ok(Line::NONE) };
        for term in self.declared.len()..self.terms.len() {
            self.declared.push(ledger.monomial(&self.layout.unpack(&self.terms[term as u32])?)?);
        }
        let monomials: Vec<u32> = support.iter().map(|&term| self.declared[term as usize]).collect();
        Ok(self.context.backend.state(ledger, line, &monomials, list)?)
    }

    /// Stores nonzero polynomials, made monic. They may come in any monomial order.
    pub(crate) fn import(&mut self, polynomials: &[Held]) -> Attempt<Vec<Poly>> {
        self.import_as(polynomials, true)
    }

    /// The same with their coefficients as they are, for division alone.
    pub(crate) fn import_dividends(&mut self, polynomials: &[Held]) -> Attempt<Vec<Poly>> {
        self.import_as(polynomials, false)
    }

    fn import_as(&mut self, polynomials: &[Held], is_monic: bool) -> Attempt<Vec<Poly>> {
        let layout = self.layout;
        let mut words = vec![0; layout.width()];
        let mut stored = Vec::with_capacity(polynomials.len());
        for sharing in polynomials.chunk_by(|a, b| Arc::ptr_eq(&a.table, &b.table)) {
            // For each entry of the table, its term and the degree to which that was homogenised.
            let mut known = vec![(NONE, 0); sharing[0].table.len()];
            for held in sharing {
                self.context.account.spend(held.support.len() as u64)?;
                let degrees = held.monomials().map(Monomial::degree);
                let degree = if layout.is_homogenised() { degrees.max().unwrap_or(0) } else { 0 };
                let mut terms = Vec::with_capacity(held.support.len());
                for &place in &held.support {
                    let entry = &mut known[place as usize];
                    if entry.0 == NONE || entry.1 != degree {
                        layout.pack(&held.table[place as usize], degree, &mut words)?;
                        *entry = (self.terms.intern(&words)?, degree);
                    }
                    terms.push(entry.0);
                }
                let mut places: Vec<u32> = (0..terms.len() as u32).collect_vec();
                let term = |place: u32| &self.terms[terms[place as usize]];
                places.sort_with(|&a, &b| layout.compare(term(b), term(a)));
                let support = places.iter().map(|&place| terms[place as usize]).collect_vec();
                let Held { list, line, .. } = *held;
                let operation = if is_monic {
                    Operation::Monic { list, places, line }
                } else {
                    Operation::Select { list, places }
                };
                let row = self.context.row(operation)?;
                stored.push(self.store(support, row.coefficients, row.line, None)?);
            }
        }
        Ok(stored)
    }

    /// Moves polynomials out, dehomogenised. They share one table of monomials. The matrix in hand is dropped, to make room.
    pub(crate) fn export(&mut self, polynomials: &[Poly]) -> Attempt<Vec<Held>> {
        let symbolic = std::mem::replace(&mut self.symbolic, Symbolic::new(self.layout));
        self.context.account.workers_for(symbolic.matrix.entries.capacity()).discard(Box::new(symbolic));
        let mut places = vec![NONE; self.terms.len()];
        let mut used = Vec::new();
        for &polynomial in polynomials {
            let Stored { support, list, pattern, .. } = &mut self.stored[polynomial];
            if pattern.take().is_some() {
                let row = self.context.row(Operation::Compact(*list))?;
                self.context.backend.release(std::mem::replace(list, row.coefficients));
                *support = row.columns.iter().map(|&place| support[place as usize]).collect();
            }
            for term in support {
                if places[*term as usize] == NONE {
                    places[*term as usize] = used.len() as u32;
                    used.push(*term);
                }
                *term = places[*term as usize];
            }
        }
        let view = self.view();
        let unpack = |terms: &[u32]| -> Result<Vec<Monomial>> {
            // The terms lie anywhere, so they wait for the memory together.
            terms.iter().for_each(|&term| prefetch(&view.terms[term], 0));
            terms.iter().map(|&term| view.layout.unpack(&view.terms[term])).try_collect_vec()
        };
        let workers = self.context.account.workers_for(ROW_WORK as usize * used.len());
        let pieces = workers.map(used.chunks(COLUMNS), unpack).into_iter().try_collect_vec()?;
        let mut monomials = pieces.into_iter().flatten();
        // With a known length the table is filled in place.
        let table: MonomialTable = used.iter().map(|_| monomials.next().unwrap_or_default()).collect();
        let export = |&polynomial: &Poly| {
            let Stored { support, list, line, .. } = &mut self.stored[polynomial];
            let list = std::mem::replace(list, List::NONE);
            Held { table: table.clone(), support: std::mem::take(support), list, line: *line }
        };
        Ok(polynomials.iter().map(export).collect_vec())
    }
}

/// Frees the coefficients that were not exported.
impl Drop for Run<'_, '_> {
    fn drop(&mut self) {
        self.stored.iter().for_each(|stored| self.context.backend.release(stored.list));
    }
}
