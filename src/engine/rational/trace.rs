//! Traces (Traverso): the matrices of a run modulo one prime, to be replayed modulo others without monomials,
//! pairs or criteria.

use crate::engine::field::{Field, WordPrime};
use crate::engine::matrix::{Eliminator, Job, Matrix, Reduced, Search, pad};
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
    /// The rows to reduce. With signatures they stay those of the run, since tails depend on how rows share blocks.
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
    is_checked: bool,
}

fn origins<E>(results: &[Reduced<E>]) -> Vec<u32> {
    let mut origins: Vec<u32> = results.iter().map(|result| result.origin).collect();
    origins.sort_unstable();
    origins
}

impl Step {
    /// The results, padded to their columns; `None` if they differ in their leads or signatures, or have more terms.
    fn replay(
        &self,
        eliminator: &mut Eliminator<WordPrime>,
        coefficients: &Residues,
    ) -> Result<Option<Vec<Reduced<u32>>>> {
        let (job, options) =
            (Job { matrix: &self.matrix, coefficients, rows: &self.rows, ledger: None }, eliminator.options);
        let search =
            Search { combine: !options.prove, expected: Some(self.results.len()), ..Search::EVERY_ROW };
        let is_needed = |row| self.origins.binary_search(&row).is_ok();
        let mut reduced = match self.elimination {
            Elimination::Signatures => eliminator.with_signatures(job, is_needed)?,
            Elimination::Echelon => eliminator.echelon(job, search)?,
            Elimination::Tails => eliminator.tails(job)?,
        };
        let has_signatures = self.elimination != Elimination::Signatures || origins(&reduced) == self.origins;
        reduced.retain(|row| !row.columns.is_empty());
        let fits = |(row, columns): (&mut Reduced<u32>, &Vec<u32>)| {
            row.columns[0] == columns[0] && pad(row, &columns[1..])
        };
        let agrees = reduced.len() == self.results.len() && reduced.iter_mut().zip(&self.results).all(fits);
        Ok((has_signatures && agrees).then_some(reduced))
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
        let (results, origins) = (nonzero.map(|row| row.columns.clone()).collect(), origins(reduced));
        self.steps.push(Step { matrix: matrix.clone(), elimination, rows: rows.into(), origins, results });
    }

    pub(super) fn is_checked(&self) -> bool {
        self.is_checked
    }

    /// The basis of an image with the same terms, modulo the eliminator's prime; `None` if it leaves the trace.
    pub(super) fn replay(
        &self,
        image: &System,
        eliminator: &mut Eliminator<WordPrime>,
    ) -> Result<Option<Residues>> {
        self.follow(image, eliminator, |_| {})
    }

    /// The first replay. If it agrees, then what vanished modulo both primes is left out of later ones.
    pub(super) fn check(
        &mut self,
        image: &System,
        eliminator: &mut Eliminator<WordPrime>,
    ) -> Result<Option<Residues>> {
        let mut useful = Vec::new();
        let residues = self.follow(image, eliminator, |reduced| useful.push(origins(reduced)))?;
        if residues.is_some() {
            for (step, mut rows) in self.steps.iter_mut().zip(useful) {
                if step.elimination == Elimination::Echelon {
                    // Rows with nearby leads share their reducers.
                    rows.sort_by_key(|&row| !step.matrix.lead(row));
                    step.rows = rows;
                }
            }
            self.steps.retain(|step| !step.results.is_empty());
            self.is_checked = true;
        }
        Ok(residues)
    }

    fn follow(
        &self,
        image: &System,
        eliminator: &mut Eliminator<WordPrime>,
        mut observe: impl FnMut(&[Reduced<u32>]),
    ) -> Result<Option<Residues>> {
        let (field, mut coefficients) = (eliminator.field.clone(), Vec::new());
        for generator in image.polynomials.iter().filter(|generator| !generator.is_zero()) {
            let mut values: Vec<u32> = generator.terms().map(|term| field.import(&term.0)).collect();
            let scale = field.inv(&values[0]);
            field.scale(&mut values, &scale);
            coefficients.push(values);
        }
        let mut last = coefficients.len();
        for step in &self.steps {
            let Some(reduced) = step.replay(eliminator, &coefficients)? else { return Ok(None) };
            observe(&reduced);
            last = coefficients.len();
            coefficients.extend(reduced.into_iter().map(|row| row.coefficients));
        }
        Ok(Some(coefficients.split_off(last)))
    }
}
