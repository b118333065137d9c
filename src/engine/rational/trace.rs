//! Traces (Traverso): the matrices of a run modulo one prime, to be replayed modulo others without monomials,
//! pairs or the rows that vanished.

use crate::engine::field::{Field, WordPrime};
use crate::engine::matrix::{Eliminator, Job, Matrix, Reduced, Search};
use crate::engine::pattern::pad;
use crate::system::{Options, Result, System};

#[derive(Clone, Copy, Debug)]
pub(in crate::engine) enum Elimination {
    Echelon,
    Tails,
}

struct Step {
    matrix: Matrix,
    elimination: Elimination,
    /// The rows that gave a result, and the columns of each result.
    rows: Vec<u32>,
    results: Vec<Vec<u32>>,
}

/// Polynomials are numbered as in the run: the nonzero generators, then the results of each step. The results
/// of the last step are the reduced basis.
#[derive(Default)]
pub(in crate::engine) struct Trace {
    steps: Vec<Step>,
}

impl Trace {
    pub(in crate::engine) fn push<E>(
        &mut self,
        matrix: &Matrix,
        elimination: Elimination,
        results: &[Reduced<E>],
    ) {
        if !results.is_empty() {
            let mut rows: Vec<u32> = results.iter().map(|result| result.origin).collect();
            if let Elimination::Echelon = elimination {
                // Rows with nearby leads share their reducers.
                rows.sort_by_key(|&row| !matrix.lead(row));
            }
            let results = results.iter().map(|result| result.columns.clone()).collect();
            self.steps.push(Step { matrix: matrix.clone(), elimination, rows, results });
        }
    }

    /// The coefficients of the basis for an image with the same terms; `None` if a result has another lead, or
    /// a term that it lacked.
    pub(super) fn replay(
        &self,
        image: &System,
        field: &WordPrime,
        options: &Options,
    ) -> Result<Option<Vec<Vec<u32>>>> {
        let mut coefficients = Vec::new();
        for generator in image.polynomials.iter().filter(|generator| !generator.is_zero()) {
            let mut values: Vec<u32> = generator.terms().map(|term| field.import(&term.0)).collect();
            let scale = field.inv(&values[0]);
            field.scale(&mut values, &scale);
            coefficients.push(values);
        }
        let (mut eliminator, mut last) = (Eliminator::new(field.clone(), options), coefficients.len());
        for Step { matrix, elimination, rows, results } in &self.steps {
            let job = Job { matrix, coefficients: &coefficients, rows, ledger: None };
            let mut reduced = match elimination {
                Elimination::Echelon => eliminator.echelon(job, Search::EVERY_ROW)?,
                Elimination::Tails => eliminator.tails(job)?,
            };
            let fits = |(row, columns): (&mut Reduced<u32>, &Vec<u32>)| {
                row.columns[0] == columns[0] && pad(row, &columns[1..])
            };
            if reduced.len() != results.len() || !reduced.iter_mut().zip(results).all(fits) {
                return Ok(None);
            }
            last = coefficients.len();
            coefficients.extend(reduced.into_iter().map(|row| row.coefficients));
        }
        Ok(Some(coefficients.split_off(last)))
    }
}
