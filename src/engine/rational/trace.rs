//! Traces (Traverso): the matrices of a run modulo one prime, to be replayed modulo others without monomials,
//! pairs, criteria or the matrices that gave nothing.

use crate::engine::field::{Field, WordPrime};
use crate::engine::matrix::{Eliminator, Job, Matrix, NONE, Reduced, Search, pad};
use crate::system::{Result, System};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) enum Elimination {
    Signatures,
    Echelon,
    Tails,
}

struct Step {
    matrix: Matrix,
    elimination: Elimination,
    /// The rows to reduce. With signatures they are those of the run, since tails depend on how rows share blocks.
    rows: Vec<u32>,
    /// The sorted rows that gave a result, zero or not.
    origins: Vec<u32>,
    /// The columns of each result that is not zero.
    results: Vec<Vec<u32>>,
}

/// The coefficients of each element of a basis modulo one prime.
pub(super) type Residues = Vec<Vec<u32>>;

/// Polynomials are numbered as in the run: the nonzero generators, then the results of each step. The results
/// of the last step are the reduced basis. The run used one thread, and so does a replay.
#[derive(Default)]
pub(in crate::engine) struct Trace {
    steps: Vec<Step>,
}

impl Step {
    /// Takes note of the rows that gave the results. An echelon form needs no others, unless it came from random
    /// combinations.
    fn learn<E>(&mut self, results: &[Reduced<E>]) {
        self.origins = results.iter().map(|result| result.origin).collect();
        self.origins.sort_unstable();
        if self.elimination == Elimination::Echelon && !self.origins.contains(&NONE) {
            self.rows.clone_from(&self.origins);
            // Rows with nearby leads share their reducers.
            self.rows.sort_by_key(|&row| !self.matrix.lead(row));
        }
    }

    /// The results, padded to their columns; `None` if one has another lead, or a term that it lacked.
    fn replay(
        &self,
        eliminator: &mut Eliminator<WordPrime>,
        coefficients: &Residues,
    ) -> Result<Option<Vec<Reduced<u32>>>> {
        let job = Job { matrix: &self.matrix, coefficients, rows: &self.rows, ledger: None };
        let search = Search { combine: false, enough: self.results.len() };
        let mut reduced = match self.elimination {
            Elimination::Signatures => {
                let patience = eliminator.options.tuning.patience;
                eliminator.while_fruitful(job, patience, |row| self.origins.binary_search(&row).is_ok())?.0
            }
            Elimination::Echelon => eliminator.echelon(job, search)?,
            Elimination::Tails => eliminator.tails(job)?,
        };
        reduced.retain(|row| !row.columns.is_empty());
        let fits = |(row, columns): (&mut Reduced<u32>, &Vec<u32>)| {
            row.columns[0] == columns[0] && pad(row, &columns[1..])
        };
        let agrees = reduced.len() == self.results.len() && reduced.iter_mut().zip(&self.results).all(fits);
        Ok(agrees.then_some(reduced))
    }
}

impl Trace {
    pub(in crate::engine) fn push<E>(
        &mut self,
        (matrix, rows): (&Matrix, &[u32]),
        elimination: Elimination,
        reduced: &[Reduced<E>],
    ) {
        let nonzero = reduced.iter().filter(|row| !row.columns.is_empty());
        let results: Vec<_> = nonzero.map(|row| row.columns.clone()).collect();
        if !results.is_empty() {
            let mut step =
                Step { matrix: matrix.clone(), elimination, rows: rows.into(), origins: Vec::new(), results };
            step.learn(reduced);
            self.steps.push(step);
        }
    }

    /// The basis of an image with the same terms, modulo the eliminator's prime; `None` if it leaves the trace.
    pub(super) fn replay(
        &self,
        image: &System,
        eliminator: &mut Eliminator<WordPrime>,
    ) -> Result<Option<Residues>> {
        follow(image, eliminator, &self.steps, |step, eliminator, known| step.replay(eliminator, known))
    }

    /// A replay that finds out which rows matter where the run reduced random combinations, to speed up later ones.
    pub(super) fn sharpen(
        &mut self,
        image: &System,
        eliminator: &mut Eliminator<WordPrime>,
    ) -> Result<Option<Residues>> {
        follow(image, eliminator, &mut self.steps, |step, eliminator, known| {
            let reduced = step.replay(eliminator, known)?;
            Ok(reduced.inspect(|reduced| {
                if step.elimination == Elimination::Echelon {
                    step.learn(reduced);
                }
            }))
        })
    }
}

fn follow<S>(
    image: &System,
    eliminator: &mut Eliminator<WordPrime>,
    steps: impl IntoIterator<Item = S>,
    mut replay: impl FnMut(S, &mut Eliminator<WordPrime>, &Residues) -> Result<Option<Vec<Reduced<u32>>>>,
) -> Result<Option<Residues>> {
    let (field, mut coefficients) = (eliminator.field.clone(), Vec::new());
    for generator in image.polynomials.iter().filter(|generator| !generator.is_zero()) {
        let mut values: Vec<u32> = generator.terms().map(|term| field.import(&term.0)).collect();
        let scale = field.inv(&values[0]);
        field.scale(&mut values, &scale);
        coefficients.push(values);
    }
    let mut last = coefficients.len();
    for step in steps {
        let Some(reduced) = replay(step, eliminator, &coefficients)? else { return Ok(None) };
        last = coefficients.len();
        coefficients.extend(reduced.into_iter().map(|row| row.coefficients));
    }
    Ok(Some(coefficients.split_off(last)))
}
