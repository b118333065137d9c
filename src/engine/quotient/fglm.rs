//! Change of order for zero-dimensional ideals (Faugère, Gianni, Lazard and Mora).
//!
//! Monomials are visited in the new order. One whose normal form depends on those of the standard monomials
//! before it is a new lead, and the dependence is its tail.

use super::span::Span;
use super::tables::{Image, Quotient};
use super::walk::{Origin, Walk};
use crate::engine::account::Account;
use crate::engine::field::Field;
use crate::engine::matrix::Computed;
use crate::system::collecting::Collect;
use crate::system::{Progress, Result};

/// Multiplication by a variable.
struct Multiplication<E> {
    /// The coordinates whose product is standard, with that product.
    shifts: Vec<(usize, usize)>,
    /// The others, and for each coordinate minus its entry in the normal form of each of their products.
    border: Vec<usize>,
    dense: Vec<Vec<E>>,
}

/// The reduced basis, with the numbers of the walk's visits as columns. It is empty if a table is missing.
pub(crate) fn fglm<F: Field>(
    field: &F,
    lists: &[Vec<F::Element>],
    quotient: &Quotient,
    mut walk: Walk,
    account: &mut Account,
) -> Result<Vec<Computed<F::Element>>> {
    let dimension = quotient.dimension;
    let mut multiplications: Vec<Option<Multiplication<F::Element>>> =
        quotient.tables.iter().map(|_| None).collect_vec();
    let mut span = Span::new(dimension);
    // The number of the visit and the normal form of each standard monomial.
    let mut standard = Vec::<(u32, Vec<F::Element>)>::new();
    let mut results = Vec::new();
    let normal_form = |image: Image| match image {
        Image::Standard(coordinate) => {
            (0..dimension as u32).map(|j| field.integer((j == coordinate).into())).collect_vec()
        }
        Image::Border(form) => quotient.forms[form as usize]
            .dense(lists, dimension)
            .iter()
            .map(|value| field.neg(value))
            .collect_vec(),
    };
    while let Some(origin) = walk.advance() {
        let visit = (standard.len() + results.len()) as u32;
        let pending = dimension - standard.len();
        account.options.budget.report(Progress {
            stage: "FGLM",
            degree: 0,
            elements: results.len(),
            pending,
        })?;
        let form: Vec<F::Element> = match origin {
            None => normal_form(Image::Standard(0)),
            Some(Origin { variable, standard: 0 }) => normal_form(quotient.variables[variable]),
            Some(Origin { variable, .. }) if quotient.tables[variable].is_empty() => return Ok(Vec::new()),
            Some(Origin { variable, standard: factor }) => multiplications[variable]
                .get_or_insert_with(|| Multiplication::new(lists, quotient, variable))
                .apply(field, &standard[factor].1),
        };
        // The least cost was claimed in advance, but fractions grow.
        let growth =
            form.iter().map(|value| field.cost(value)).max().unwrap_or(0) - field.cost(&Default::default());
        account.spend((dimension * standard.len()) as u64 * growth)?;
        let shares = span.insert(field, &form);
        walk.settle(shares.is_some())?;
        let Some(shares) = shares else {
            standard.push((visit, form));
            continue;
        };
        let mut row = Computed::of(vec![visit], vec![field.integer(1)]);
        for (share, (visit, _)) in shares.iter().zip(&standard).rev().filter(|term| !field.is_zero(term.0)) {
            row.columns.push(*visit);
            row.coefficients.push(field.neg(share));
        }
        results.push(row);
    }
    Ok(results)
}

impl<E: Clone + Default> Multiplication<E> {
    fn new(lists: &[Vec<E>], quotient: &Quotient, variable: usize) -> Self {
        let table = &quotient.tables[variable];
        let count = table.iter().filter(|image| matches!(image, Image::Border(_))).count();
        let dense = vec![vec![E::default(); count]; table.len()];
        let mut multiplication = Multiplication { shifts: Vec::new(), border: Vec::new(), dense };
        for (coordinate, &image) in table.iter().enumerate() {
            match image {
                Image::Standard(product) => multiplication.shifts.push((coordinate, product as usize)),
                Image::Border(form) => {
                    let form = &quotient.forms[form as usize];
                    for (&row, value) in form.coordinates.iter().zip(&lists[form.list.0 as usize][1..]) {
                        multiplication.dense[row as usize][multiplication.border.len()] = value.clone();
                    }
                    multiplication.border.push(coordinate);
                }
            }
        }
        multiplication
    }

    fn apply<F: Field<Element = E>>(&self, field: &F, form: &[E]) -> Vec<E> {
        let border = self.border.iter().map(|&j| field.neg(&form[j])).collect_vec();
        let mut product = self.dense.iter().map(|entries| field.dot(entries, &border)).collect_vec();
        self.shifts.iter().for_each(|&(from, to)| product[to] = field.add(&product[to], &form[from]));
        product
    }
}
