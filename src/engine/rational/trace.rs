//! Traces (Traverso): the matrices of a run modulo one prime, to be replayed modulo batches of others without
//! monomials, pairs or criteria.
//!
//! A replay need not take the steps of the run, since the results are canonical: a reduced echelon form, or the
//! regular normal form at a signature.

use crate::engine::field::{Field, PrimeBatch};
use crate::engine::kernel::{BATCH, BatchResidues};
use crate::engine::matrix::{Eliminator, Groups, Job, Matrix, Reduced, pad};
use crate::system::{Options, Result, System};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) enum Elimination {
    Signatures,
    Echelon,
    Tails,
}

struct Step {
    matrix: Matrix,
    elimination: Elimination,
    /// The rows to reduce. With signatures they are those that gave a result, zero or not, by increasing rank.
    rows: Vec<u32>,
    /// The origin and the columns of each result that is not zero.
    results: Vec<(u32, Vec<u32>)>,
}

/// The coefficients of each element of a basis modulo one prime.
pub(super) type Residues = Vec<Vec<u32>>;

/// The images of a basis modulo a batch of primes; `None` for those that leave the trace.
pub(super) type Replayed = [Option<Residues>; BATCH];

/// Polynomials are numbered as in the run: the nonzero generators, then the results of each step. The results
/// of the last step are the reduced basis.
#[derive(Default)]
pub(in crate::engine) struct Trace {
    steps: Vec<Step>,
    /// For each step, the groups that give an echelon form. A check finds them.
    groups: Option<Vec<Groups>>,
}

impl Step {
    /// The coefficients of the results, padded to their columns; `None` if they differ in their leads or signatures,
    /// or have more terms. Unless `known` gives the groups, every row is reduced and they are added to `found`.
    fn replay(
        &self,
        eliminator: &mut Eliminator<PrimeBatch>,
        coefficients: &[Vec<BatchResidues>],
        known: Option<&Groups>,
        found: &mut Groups,
    ) -> Result<Option<Vec<Vec<BatchResidues>>>> {
        let job = Job { matrix: &self.matrix, coefficients, rows: &self.rows, ledger: None };
        let mut reduced = match (self.elimination, known) {
            (Elimination::Signatures, _) => eliminator.with_signatures(job, |_| false)?,
            (Elimination::Echelon, None) => eliminator.search_groups(job, self.results.len(), found)?,
            (Elimination::Echelon, Some(groups)) => eliminator.echelon_of_groups(job, groups)?,
            (Elimination::Tails, _) => eliminator.tails(job)?,
        };
        reduced.retain(|row| !row.columns.is_empty());
        let fits = |(row, (origin, columns)): (&mut Reduced<_>, &(u32, Vec<u32>))| {
            let has_signature = self.elimination != Elimination::Signatures || row.origin == *origin;
            has_signature && row.columns[0] == columns[0] && pad(row, &columns[1..])
        };
        let agrees = reduced.len() == self.results.len() && reduced.iter_mut().zip(&self.results).all(fits);
        Ok(agrees.then(|| reduced.into_iter().map(|row| row.coefficients).collect()))
    }
}

impl Trace {
    /// Results with signatures must be regular normal forms.
    pub(in crate::engine) fn push<E>(
        &mut self,
        (matrix, rows): (&Matrix, &[u32]),
        elimination: Elimination,
        reduced: &[Reduced<E>],
    ) {
        let nonzero = reduced.iter().filter(|row| !row.columns.is_empty());
        let results = nonzero.map(|row| (row.origin, row.columns.clone())).collect();
        let rows = match elimination {
            Elimination::Signatures => reduced.iter().map(|row| row.origin).collect(),
            _ => rows.into(),
        };
        self.steps.push(Step { matrix: matrix.clone(), elimination, rows, results });
    }

    pub(super) fn is_checked(&self) -> bool {
        self.groups.is_some()
    }

    /// The images of the basis of `system`, whose image the run had.
    pub(super) fn replay(&self, system: &System, primes: &PrimeBatch, options: &Options) -> Result<Replayed> {
        Ok(self.follow(system, primes, options)?.0)
    }

    /// The first replay, which reduces every row. If it agrees, then later ones leave out what vanished.
    pub(super) fn check(
        &mut self,
        system: &System,
        primes: &PrimeBatch,
        options: &Options,
    ) -> Result<Replayed> {
        let (replayed, groups) = self.follow(system, primes, options)?;
        if replayed.iter().any(Option::is_some) {
            for step in self.steps.iter_mut().filter(|step| step.elimination == Elimination::Signatures) {
                step.rows = step.results.iter().map(|result| result.0).collect();
            }
            self.groups = Some(groups);
        }
        Ok(replayed)
    }

    fn follow(
        &self,
        system: &System,
        primes: &PrimeBatch,
        options: &Options,
    ) -> Result<(Replayed, Vec<Groups>)> {
        let (mut eliminator, mut coefficients) = (Eliminator::new(primes.clone(), options), Vec::new());
        eliminator.is_canonical = true;
        for generator in system.polynomials.iter().filter(|generator| !generator.is_zero()) {
            options.budget.check()?;
            let mut values: Vec<_> = generator.terms().map(|term| primes.import(&term.0)).collect();
            let scale = primes.inv(&values[0]);
            primes.scale(&mut values, &scale);
            coefficients.push(values);
        }
        let (mut last, mut found) = (coefficients.len(), vec![Groups::new(); self.steps.len()]);
        for (number, step) in self.steps.iter().enumerate() {
            let known = self.groups.as_ref().map(|groups| &groups[number]);
            let Some(results) = step.replay(&mut eliminator, &coefficients, known, &mut found[number])?
            else {
                return Ok(Default::default());
            };
            last = coefficients.len();
            coefficients.extend(results);
        }
        let basis = coefficients.split_off(last);
        drop((eliminator, coefficients));
        let mut replayed: Replayed = std::array::from_fn(|prime| primes.is_alive(prime).then(Vec::new));
        for mut values in basis {
            primes.make_plain(&mut values);
            for (prime, image) in replayed.iter_mut().enumerate() {
                if let Some(image) = image {
                    image.push(values.iter().map(|value| value[prime]).collect());
                }
            }
        }
        Ok((replayed, found))
    }
}
