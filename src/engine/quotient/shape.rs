//! Sparse FGLM (Faugère and Mou) for an ideal in *shape position*: the powers of the last variable t span the quotient.
//! Its basis in lex is then w(t), and xᵢ + aᵢ(t) for each other variable.
//!
//! For a random linear form ℓ, the sequence ℓ(tᵏ) almost surely has the least recurrence w (Wiedemann). If the degree
//! of that is the dimension, it is w for certain, and xᵢ is the residue of the sequence ℓ(tᵏxᵢ) over that of ℓ(tᵏ).
//!
//! The *parametrisation* has xᵢ·w′(t) + aᵢ(t) in the ideal instead, for a squarefree w. Over Q its coefficients are
//! shorter by a factor of about the dimension.
//!
//! In a resulting row column 0 is the lead, and column c is t to the power of the dimension less c.

use super::tables::{Form, Image, Quotient};
use super::univariate::Residues;
use crate::engine::account::Account;
use crate::engine::field::Field;
use crate::engine::matrix::Computed;
use crate::system::collecting::Collect;
use crate::system::tuning::GATHERED_PRODUCTS;
use crate::system::{Progress, Result};

/// A form is made dense unless it would be this many times as long.
const SPARSITY: usize = 8;
/// In a field of fewer bits than this a linear form is often unlucky, and so many are tried.
const TRIES: u32 = 4;

/// The rows w, and xᵢ + aᵢ for each other variable in turn. There is none if the ideal seems not to be in shape
/// position. If a parametrisation is asked for and exists, they are its rows, and w′ follows as one more.
pub(crate) fn shape<F: Field>(
    field: &F,
    lists: &[Vec<F::Element>],
    quotient: &Quotient,
    parametrised: bool,
    account: &mut Account,
) -> Result<Vec<Computed<F::Element>>> {
    let dimension = quotient.dimension;
    let budget = &account.options.budget;
    for _ in 0..if field.random_bits() < TRIES { TRIES } else { 1 } {
        let (powers, others) = sequences(field, lists, quotient, account)?;
        let (ring, mut factor) = Residues::of_series(field, budget, &powers)?;
        if ring.degree() != dimension {
            continue;
        }
        let mut rows = vec![row(field, &ring.modulus[..dimension])];
        let derivative = ring.derivative();
        let is_parametrised = parametrised && ring.invert(&derivative)?.is_some();
        if is_parametrised {
            factor = ring.multiply(&factor, &ring.series(&derivative)?)?;
        }
        field.scale(&mut factor, &field.neg(&field.integer(1)));
        let series = ring.series(&factor)?;
        for sequence in others {
            rows.push(row(field, &ring.multiply(&ring.residue(&sequence)?, &series)?));
        }
        rows.extend(is_parametrised.then(|| row(field, &derivative)));
        return Ok(rows);
    }
    Ok(Vec::new())
}

/// The rows of the basis from those of a parametrisation, whose coordinates are exponents of t. There is none if w is
/// not squarefree.
pub(crate) fn expand<F: Field>(
    field: &F,
    lists: &[Vec<F::Element>],
    forms: &[Form],
    dimension: usize,
    account: &mut Account,
) -> Result<Vec<Computed<F::Element>>> {
    let mut modulus = forms[0].dense(lists, dimension);
    let mut rows = vec![row(field, &modulus)];
    modulus.push(field.integer(1));
    let ring = Residues { field, budget: &account.options.budget, modulus };
    let Some(inverse) = ring.invert(&ring.derivative())? else { return Ok(Vec::new()) };
    let series = ring.series(&inverse)?;
    for form in &forms[1..] {
        rows.push(row(field, &ring.multiply(&form.dense(lists, dimension), &series)?));
    }
    Ok(rows)
}

/// A lead with coefficient 1, and this tail.
fn row<F: Field>(field: &F, tail: &[F::Element]) -> Computed<F::Element> {
    Computed::nonzero(field, [field.integer(1)].iter().chain(tail.iter().rev()).cloned().collect_vec())
}

impl Quotient {
    /// About the time that [`shape`] takes, in products of a dense inner product.
    pub(crate) fn products_for_shape(&self) -> u64 {
        let dimension = self.dimension as u64;
        let products = |form: &Form| match form.coordinates.len() as u64 {
            _ if form.is_dense(self.dimension) => dimension,
            entries => GATHERED_PRODUCTS * entries,
        };
        let step =
            self.forms.iter().map(products).sum::<u64>() + (8 + self.variables.len() as u64) * dimension;
        2 * dimension * step
    }
}

impl Form {
    fn is_dense(&self, dimension: usize) -> bool {
        SPARSITY * self.coordinates.len() >= dimension
    }
}

type Sequence<F> = Vec<<F as Field>::Element>;

/// For a random ℓ, twice the dimension in terms of ℓ(tᵏ), and half as many of ℓ(tᵏxᵢ) for each other variable.
fn sequences<F: Field>(
    field: &F,
    lists: &[Vec<F::Element>],
    quotient: &Quotient,
    account: &mut Account,
) -> Result<(Sequence<F>, Vec<Sequence<F>>)> {
    let Quotient { dimension, ref forms, ref variables, ref tables } = *quotient;
    let dense = forms.iter().map(|form| form.is_dense(dimension).then(|| form.dense(lists, 0))).collect_vec();
    let mut gathered = Vec::new();
    // The linear form f ↦ ℓ(tᵏf) is given by its values at the standard monomials.
    let mut evaluate = |values: &[F::Element], image: Image| match image {
        Image::Standard(coordinate) => values[coordinate as usize].clone(),
        Image::Border(form) => field.neg(&match &dense[form as usize] {
            Some(tail) => field.dot(tail, values),
            None => {
                let Form { list, coordinates } = &forms[form as usize];
                field.sparse_dot((coordinates, &lists[list.0 as usize][1..]), values, &mut gathered)
            }
        }),
    };
    let mut values = (0..dimension).map(|_| field.random(&mut account.rng)).collect_vec();
    let mut next = values.clone();
    let table = &tables[variables.len() - 1];
    let sources: Vec<u32> =
        table.iter().map(|image| if let Image::Standard(source) = image { *source } else { 0 }).collect_vec();
    // No product is 1.
    let border: Vec<usize> = (0..dimension).filter(|&coordinate| sources[coordinate] == 0).collect_vec();
    let mut powers = Vec::with_capacity(2 * dimension);
    let mut others = vec![Vec::with_capacity(dimension); variables.len() - 1];
    for k in 0..2 * dimension {
        let pending = 2 * dimension - k;
        account.options.budget.report(Progress { stage: "FGLM", degree: k as u64, elements: 0, pending })?;
        powers.push(values[0].clone());
        if k < dimension {
            others
                .iter_mut()
                .zip(variables)
                .for_each(|(sequence, &image)| sequence.push(evaluate(&values, image)));
        }
        next.iter_mut().zip(&sources).for_each(|(value, &source)| value.clone_from(&values[source as usize]));
        border.iter().for_each(|&coordinate| next[coordinate] = evaluate(&values, table[coordinate]));
        std::mem::swap(&mut values, &mut next);
    }
    Ok((powers, others))
}
