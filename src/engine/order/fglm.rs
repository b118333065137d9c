//! Change of order for zero-dimensional ideals (Faugère, Gianni, Lazard and Mora).
//!
//! Monomials are visited in the new order. One whose normal form depends on those of the standard monomials
//! before it is a new lead, and the dependence is its tail.

use std::collections::BTreeMap;

use super::span::Span;
use crate::engine::context::Generators;
use crate::engine::field::{Field, Lanes};
use crate::engine::matrix::Job;
use crate::engine::monomial::{Layout, Table, Words};
use crate::engine::reduce::Reducers;
use crate::engine::run::Run;
use crate::engine::stop::Outcome;
use crate::system::{Monomial, Polynomial, Progress, Ring};

/// The largest dimension of a quotient that is converted here: the dense matrices then take about 2 GiB.
const MAX_DIMENSION: usize = 12_000;
/// The products in an inner product that cost as much as one entry of a sparse matrix.
const PRODUCTS_PER_WORK: u64 = 16;

/// Multiplication by a variable in the quotient.
struct Multiplication<F: Field> {
    /// The standard monomials whose product is standard, with that product.
    shifts: Vec<(usize, usize)>,
    /// The others, and for each coordinate its entry in the normal form of each of their products.
    border: Vec<usize>,
    dense: Vec<Vec<F::Element>>,
}

/// The reduced basis in the order of `target`; `None` if the quotient is infinite or too large.
pub(super) fn convert<F: Lanes>(
    run: &mut Run<F>,
    basis: &Generators,
    target: &Ring,
) -> Outcome<Option<Vec<Polynomial>>> {
    let powers = basis.polynomials.iter().filter(|f| f.lead().is_some_and(|lead| lead.powers().len() == 1));
    if target.module.is_some() || powers.count() < target.variables.len() {
        return Ok(None);
    }
    let polynomials = run.import(basis)?;
    let reducers = Reducers::new(run, polynomials);
    let Some(staircase) = staircase(run, &reducers)? else { return Ok(None) };
    let dimension = staircase.len();
    // All of the work is claimed at once, so that it is not begun in vain.
    run.context.spend((dimension as u64).pow(3) / PRODUCTS_PER_WORK)?;
    run.context.statistics.add("fglm_dimension", dimension as u64);

    let (field, layout) = (run.context.field().clone(), Layout::new(target, 32, false));
    let mut multiplications: Vec<Option<Multiplication<F>>> = target.variables.iter().map(|_| None).collect();
    let (mut span, mut standard) = (Span::new(dimension), Vec::<(Monomial, Vec<F::Element>)>::new());
    let (mut leads, mut result) = (Vec::<Vec<u64>>::new(), Vec::new());
    // Each candidate with the standard monomial and the variable whose product it is.
    let one = vec![0; layout.width()];
    let mut candidates = BTreeMap::from([(layout.sort_key(&one), (one, None::<(usize, usize)>))]);
    while let Some((_, (monomial, origin))) = candidates.pop_first() {
        if leads.iter().any(|lead| layout.divides(lead, &monomial)) {
            continue;
        }
        let (degree, pending) = (layout.degree(&monomial), dimension - standard.len());
        run.context.options.budget.report(Progress {
            stage: "FGLM",
            degree,
            elements: result.len(),
            pending,
        })?;
        let form = match origin {
            None => (0..dimension).map(|j| field.integer((j == 0).into())).collect(),
            Some((factor, variable)) => {
                let multiplication = match &mut multiplications[variable] {
                    Some(known) => known,
                    slot => slot.insert(Multiplication::new(run, &reducers, &staircase, variable)?),
                };
                multiplication.apply(&field, &standard[factor].1)
            }
        };
        if let Some(shares) = span.insert(&field, &form) {
            let tail = shares.iter().zip(&standard).rev().filter(|term| !field.is_zero(term.0));
            let tail = tail.map(|(share, standard)| (field.export(&field.neg(share)), standard.0.clone()));
            result.push(Polynomial::from_terms(
                [(1.into(), layout.unpack(&monomial)?)].into_iter().chain(tail),
            ));
            leads.push(monomial);
        } else {
            for variable in 0..target.variables.len() {
                let product = times(&layout, &monomial, variable)?;
                candidates
                    .entry(layout.sort_key(&product))
                    .or_insert((product, Some((standard.len(), variable))));
            }
            standard.push((layout.unpack(&monomial)?, form));
        }
    }
    Ok(Some(result))
}

fn times(layout: &Layout, monomial: &Words, variable: usize) -> Outcome<Vec<u64>> {
    let mut product = monomial.to_vec();
    layout.multiply(&mut product, variable, 1)?;
    Ok(product)
}

/// The standard monomials, 1 first; `None` if there are too many.
fn staircase<F: Lanes>(run: &mut Run<F>, reducers: &Reducers) -> Outcome<Option<Table>> {
    let (layout, mut staircase, mut next) = (run.layout, Table::new(run.layout), 0);
    staircase.intern(&vec![0; layout.width()])?;
    while next < staircase.len() {
        if staircase.len() > MAX_DIMENSION {
            return Ok(None);
        }
        run.context.spend(layout.variable_count() as u64)?;
        for variable in 0..layout.variable_count() {
            let product = times(layout, &staircase[next as u32], variable)?;
            if reducers.find(layout, &product).is_none() {
                staircase.intern(&product)?;
            }
        }
        next += 1;
    }
    Ok(Some(staircase))
}

impl<F: Lanes> Multiplication<F> {
    /// The normal form of a reducible product is minus the reduced tail of its reducer.
    fn new(run: &mut Run<F>, reducers: &Reducers, staircase: &Table, variable: usize) -> Outcome<Self> {
        let (layout, mut staircase) = (run.layout, staircase.clone());
        let (mut shifts, mut border, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        run.symbolic.clear();
        for j in 0..staircase.len() {
            let product = times(layout, &staircase[j as u32], variable)?;
            if let Some(reducer) = reducers.find(layout, &product) {
                let multiple = run.multiple(&product, reducer)?;
                rows.push(run.symbolic.push(multiple));
                border.push(j);
            } else {
                shifts.push((j, staircase.intern(&product)? as usize));
            }
        }
        let mut dense = vec![vec![F::Element::default(); border.len()]; staircase.len()];
        let reduced = run.reduce_matrix(
            |monomial| reducers.find(layout, monomial),
            |run| run.eliminate(&rows, |eliminator, job, _| eliminator.tails(Job { ledger: None, ..job })),
        )?;
        for (place, row) in reduced.into_iter().enumerate() {
            for (&column, coefficient) in row.columns.iter().zip(&row.coefficients).skip(1) {
                let coordinate = staircase.intern(run.symbolic.monomial(column))?;
                dense[coordinate as usize][place] = run.context.field().neg(coefficient);
            }
        }
        Ok(Multiplication { shifts, border, dense })
    }

    fn apply(&self, field: &F, form: &[F::Element]) -> Vec<F::Element> {
        let border: Vec<_> = self.border.iter().map(|&j| form[j].clone()).collect();
        let mut product: Vec<_> = self.dense.iter().map(|entries| field.dot(entries, &border)).collect();
        self.shifts.iter().for_each(|&(from, to)| product[to] = field.add(&product[to], &form[from]));
        product
    }
}
