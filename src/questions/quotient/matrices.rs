//! Multiplication by each variable, as a matrix on the standard monomials.

use std::collections::HashMap;

use super::staircase::{require_quotient, standard_monomials};
use crate::check::Trial;
use crate::check::questions::staircase::are_products;
use crate::ideal::groebner_basis;
use crate::questions::membership::remainders;
use crate::system::collecting::Collect;
use crate::system::{
    Algebra, Basis, Certainty, Coefficient, Error, Monomial, Options, Polynomial, Result, System,
};

/// How the variables act, from the left, on a quotient of finite dimension.
///
/// The eigenvalues of a matrix are the values of its variable at the solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MultiplicationMatrices {
    /// The standard monomials in increasing order. They number the rows and the columns.
    pub monomials: Vec<Monomial>,
    /// Entry `[v][j]` is the normal form of variable v times monomial j, as rows with their nonzero coefficients.
    pub columns: Vec<Vec<Vec<(usize, Coefficient)>>>,
    /// Whether the matrices rest on random choices.
    pub certainty: Certainty,
}

impl MultiplicationMatrices {
    /// The matrix of the variable with this number, row by row; `None` if there is no such variable.
    pub fn dense(&self, variable: usize) -> Option<Vec<Vec<Coefficient>>> {
        let size = self.monomials.len();
        let mut rows = vec![vec![Coefficient::ZERO; size]; size];
        for (j, column) in self.columns.get(variable)?.iter().enumerate() {
            column.iter().for_each(|(row, c)| rows[*row][j] = c.clone());
        }
        Some(rows)
    }
}

/// The matrix of multiplication by each variable in the quotient.
///
/// ```
/// let matrices = sigbasis::multiplication_matrices(&"x\n0\nx^2-2".parse()?, &sigbasis::Options::new())?;
/// assert_eq!(matrices.dense(0), Some(vec![vec![0.into(), 2.into()], vec![1.into(), 0.into()]]));
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// As for [`staircase`](crate::staircase), and for a Weyl algebra or a bound on the degree.
pub fn multiplication_matrices(system: &System, options: &Options) -> Result<MultiplicationMatrices> {
    let options = &options.started();
    require_quotient(&system.ring)?;
    if system.ring.algebra == Algebra::Weyl || options.max_degree.is_some() {
        return Err(Error::unsupported(
            "multiplication matrices take no bound on the degree, and no Weyl algebra",
        ));
    }
    matrices_of(&groebner_basis(system, options)?, options)
}

pub(crate) fn matrices_of(basis: &Basis, options: &Options) -> Result<MultiplicationMatrices> {
    let ring = &basis.system.ring;
    let monomials = standard_monomials(&basis.system, None, options)?.0;
    let rows: HashMap<&Monomial, usize> = monomials.iter().zip(0..).collect();
    let mut columns = Vec::new();
    for variable in 0..ring.variables.len() {
        let products = monomials.iter().map(|m| ring.times(&Monomial::variable(variable), m));
        let products = products.try_collect_vec()?;
        let border = products.iter().filter(|m| !rows.contains_key(m));
        let border = border.map(|m| Polynomial::term(Coefficient::ONE, m.clone())).collect_vec();
        let mut forms = remainders(&basis.system, &border, options)?.into_iter();
        let column = |product: &Monomial| match rows.get(product) {
            Some(&row) => vec![(row, Coefficient::ONE)],
            None => forms.next().unwrap_or_default().terms().rev().map(|(c, m)| (rows[m], c)).collect_vec(),
        };
        columns.push(products.iter().map(column).collect_vec());
    }
    if options.verify && !are_products(&columns, &monomials, &basis.system, &mut Trial::new(options))? {
        return Err(Error::Unverified("a column is not the normal form of its product".into()));
    }
    Ok(MultiplicationMatrices { monomials, columns, certainty: basis.certainty })
}
