//! The polynomials of one stage, in one layout, and their way in and out of plain data.
//!
//! Every stored polynomial is monic and nonzero, and is named by its number. One with a pattern may have zeros
//! among its coefficients.

use super::context::{Context, Generators};
use super::field::Lanes;
use super::matrix::{Patterns, unpad};
use super::monomial::{Layout, Table, Words};
use super::stop::Outcome;
use super::symbolic::Symbolic;
use crate::system::{Algebra, Monomial, MonomialTable, Polynomial, Ring};

const UNKNOWN: u32 = u32::MAX;

pub(super) struct Run<'c, 'a, 'r, F: Lanes> {
    pub context: &'c mut Context<'a, 'r, F>,
    pub ring: &'c Ring,
    pub layout: &'c Layout,
    /// The monomials of the stored polynomials, and no others.
    pub terms: Table,
    /// For each polynomial its monomials, decreasing, its coefficients, and its line in the derivation.
    pub supports: Vec<Vec<u32>>,
    pub coefficients: Vec<Vec<F::Element>>,
    pub lines: Vec<u32>,
    pub patterns: Patterns,
    /// The number in the derivation of each monomial of `terms` that has one.
    declared: Vec<u32>,
    /// The matrix in hand.
    pub symbolic: Symbolic,
    /// The rounds of preprocessing after which a large matrix is cut.
    pub depth: usize,
}

impl<'c, 'a, 'r, F: Lanes> Run<'c, 'a, 'r, F> {
    pub(super) fn new(context: &'c mut Context<'a, 'r, F>, ring: &'c Ring, layout: &'c Layout) -> Self {
        let (terms, symbolic) = (Table::new(layout), Symbolic::new(layout));
        let ((supports, coefficients, lines, declared), patterns) =
            (Default::default(), Patterns::new(usize::MAX, 0));
        let depth = context.options.tuning.first_depth;
        Run {
            context,
            ring,
            layout,
            terms,
            supports,
            coefficients,
            lines,
            patterns,
            declared,
            symbolic,
            depth,
        }
    }

    /// Lets results share patterns, where a product keeps its terms and zeros cost little.
    pub(super) fn share_patterns(&mut self) {
        if F::LANES > 1 && self.ring.algebra == Algebra::Commutative && self.layout.is_graded() {
            self.patterns.shortest = self.context.options.tuning.shared_terms;
        }
    }

    #[inline]
    pub(super) fn lead(&self, polynomial: u32) -> &Words {
        &self.terms[self.supports[polynomial as usize][0]]
    }

    /// The largest total degree of a term.
    pub(super) fn degree(&self, polynomial: u32) -> u64 {
        self.supports[polynomial as usize]
            .iter()
            .map(|&term| self.layout.degree(&self.terms[term]))
            .max()
            .unwrap_or(0)
    }

    /// Whether the polynomial generates the whole ring.
    pub(super) fn is_unit(&self, polynomial: u32) -> bool {
        self.ring.module.is_none() && self.layout.degree(self.lead(polynomial)) == 0
    }

    /// Stores a monic polynomial, which the derivation has as `line`.
    pub(super) fn store(
        &mut self,
        support: Vec<u32>,
        coefficients: Vec<F::Element>,
        line: u32,
    ) -> Outcome<u32> {
        let line = self.state(&support, &coefficients, line)?;
        self.supports.push(support);
        self.coefficients.push(coefficients);
        self.lines.push(line);
        self.patterns.of.push(None);
        Ok(self.lines.len() as u32 - 1)
    }

    /// States in the derivation, if there is one, what polynomial `line` is.
    pub(super) fn state(&mut self, support: &[u32], coefficients: &[F::Element], line: u32) -> Outcome<u32> {
        let Context { ledger: Some(ledger), eliminator, .. } = &mut *self.context else { return Ok(0) };
        for term in self.declared.len()..self.terms.len() {
            self.declared.push(ledger.monomial(&self.layout.unpack(&self.terms[term as u32])?)?);
        }
        let mut monomials: Vec<u32> = support.iter().map(|&term| self.declared[term as usize]).collect();
        let mut coefficients = coefficients.to_vec();
        unpad(&mut monomials, &mut coefficients);
        Ok(ledger.equals(&eliminator.field, line, &monomials, &coefficients)?)
    }

    /// Stores the nonzero generators, made monic, and returns their numbers. They may come in any monomial order.
    pub(super) fn import(&mut self, generators: &Generators) -> Outcome<Vec<u32>> {
        let nonzero = generators.polynomials.iter().zip(&generators.lines).filter(|pair| !pair.0.is_zero());
        nonzero.map(|(polynomial, &line)| self.import_one(polynomial, line)).collect()
    }

    pub(super) fn import_one(&mut self, polynomial: &Polynomial, mut line: u32) -> Outcome<u32> {
        self.context.spend(polynomial.term_count() as u64)?;
        let (field, layout) = (self.context.field().clone(), self.layout);
        let degree = if layout.is_homogenised() { polynomial.degree().unwrap_or(0) } else { 0 };
        let (mut words, mut terms) = (vec![0; layout.width()], Vec::with_capacity(polynomial.term_count()));
        for (coefficient, monomial) in polynomial.terms() {
            layout.pack(monomial, degree, &mut words)?;
            terms.push((self.terms.intern(&words)?, field.import(&coefficient)));
        }
        terms.sort_by(|a, b| layout.compare(&self.terms[b.0], &self.terms[a.0]));
        let (support, mut coefficients): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let scale = field.inv(&coefficients[0]);
        field.scale(&mut coefficients, &scale);
        if let Some(ledger) = &mut self.context.ledger {
            line = ledger.sum(&field, &[line], &[scale])?;
        }
        self.store(support, coefficients, line)
    }

    /// Moves polynomials out, dehomogenised. They share one table of monomials.
    pub(super) fn export(&mut self, polynomials: &[u32]) -> Outcome<Generators> {
        let (mut places, mut table) = (vec![UNKNOWN; self.terms.len()], Vec::<Monomial>::new());
        for &polynomial in polynomials {
            unpad(&mut self.supports[polynomial as usize], &mut self.coefficients[polynomial as usize]);
            for term in &mut self.supports[polynomial as usize] {
                if places[*term as usize] == UNKNOWN {
                    places[*term as usize] = table.len() as u32;
                    table.push(self.layout.unpack(&self.terms[*term])?);
                }
                *term = places[*term as usize];
            }
        }
        let table: MonomialTable = table.into();
        let lines = polynomials.iter().map(|&polynomial| self.lines[polynomial as usize]).collect();
        let export = |&polynomial: &u32| Polynomial {
            table: table.clone(),
            support: std::mem::take(&mut self.supports[polynomial as usize]),
            coefficients: self
                .context
                .field()
                .export_all(std::mem::take(&mut self.coefficients[polynomial as usize])),
        };
        Ok(Generators { polynomials: polynomials.iter().map(export).collect(), lines })
    }
}
