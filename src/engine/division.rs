//! Division with quotients and remainders, a block of rows at a time.
//!
//! Each column has one reducer, so a row is the sum of its steps and its remainder, and both depend linearly on it.

use super::context::{Context, Generators};
use super::field::{Field, Lanes, in_lane, lanes_of, with_field};
use super::matrix::NONE;
use super::monomial::Words;
use super::reduce::Reducers;
use super::run::Run;
use super::stop::Outcome;
use super::symbolic::Multiple;
use crate::system::{Options, Polynomial, Result, System};

/// What a row consists of. The numbers in it hold until the next matrix.
#[derive(Clone, Default)]
pub(super) struct Division<E> {
    /// The multiples of reducers, by decreasing lead.
    pub steps: Vec<(Multiple, E)>,
    /// The columns without a reducer.
    pub remainder: Vec<(u32, E)>,
}

/// The remainders of `dividends` by the polynomials of `basis`.
pub(crate) fn remainders(
    basis: &System,
    dividends: &[Polynomial],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    with_field!(&basis.ring.domain, options, |field| {
        let mut context = Context::new(field, options, None);
        Ok(context.run(&basis.ring, false, |run| {
            let reducers = run.import(&Generators::of(basis))?;
            let reducers = Reducers::new(run, reducers);
            dividends.iter().map(|dividend| run.remainder(&reducers, dividend)).collect()
        })?)
    })
}

/// The reduced basis of a Gröbner basis, whose terms may come in any order.
pub(crate) fn interreduced(basis: &System, options: &Options) -> Result<System> {
    let options = &options.clone().threads(1);
    let reduced = with_field!(&basis.ring.domain, options, |field| {
        Context::new(field, options, None).run(&basis.ring, false, |run| {
            let basis = run.import(&Generators::of(basis))?;
            let reduced = run.interreduce(basis)?;
            run.export(&reduced)
        })?
    });
    Ok(basis.with_polynomials(reduced.polynomials))
}

impl<F: Lanes> Run<'_, '_, '_, F> {
    fn remainder(&mut self, reducers: &Reducers, dividend: &Polynomial) -> Outcome<Polynomial> {
        if dividend.is_zero() {
            return Ok(Polynomial::zero());
        }
        let (layout, monic) = (self.layout, self.import_one(dividend, 0)?);
        self.begin_with(&[monic])?;
        let division = self.divide(|monomial| reducers.find(layout, monomial))?.swap_remove(0);
        let field = self.context.field();
        let scale = field.import(&dividend.leading_coefficient());
        let mut terms = Vec::new();
        for (column, value) in division.remainder {
            let monomial = layout.unpack(self.symbolic.monomial(column))?;
            terms.push((Field::export(field, &field.mul(&scale, &value)), monomial));
        }
        Ok(Polynomial::from_terms(terms))
    }

    /// Divides the rows of the matrix in hand by the multiples of what `reducer` names.
    pub(super) fn divide(
        &mut self,
        reducer: impl FnMut(&Words) -> Option<u32>,
    ) -> Outcome<Vec<Division<F::Element>>> {
        let count = self.symbolic.multiples.len();
        self.reduce_matrix(reducer, |run| run.divide_by_pivots(count))
    }

    /// Divides the first `count` rows of the finished matrix.
    fn divide_by_pivots(&mut self, count: usize) -> Outcome<Vec<Division<F::Element>>> {
        let (field, matrix) = (self.context.field().clone(), &self.symbolic.matrix);
        let values = |row: u32| &self.coefficients[matrix.rows[row as usize].coefficients as usize][..];
        let tail = |row: u32| (matrix.tail(row, values(row).len() - 1), &values(row)[1..]);
        let columns = matrix.pivots.len();
        let (mut sums, mut touched) = (vec![F::Sums::default(); columns], vec![0; columns]);
        let (mut divisions, mut factors) = (vec![Division::default(); count], F::Vector::default());
        for (first, block) in (0..).step_by(F::LANES).zip(divisions.chunks_mut(F::LANES)) {
            for lane in 0..block.len() {
                let minus_one = in_lane::<F>(lane, field.neg(&field.integer(1)));
                let row = (first + lane) as u32;
                for part in [(&[matrix.lead(row)][..], &values(row)[..1]), tail(row)] {
                    field.subtract_row(&mut sums, &mut touched, part, &minus_one, 1 << lane);
                }
            }
            for (column, &pivot) in matrix.pivots.iter().enumerate() {
                let marks = std::mem::take(&mut touched[column]);
                if marks == 0 {
                    continue;
                }
                let lanes = field.take_marked(&mut sums[column], marks, &mut factors);
                if pivot != NONE && lanes != 0 {
                    field.subtract_row(&mut sums, &mut touched, tail(pivot), &factors, lanes);
                    self.context.spend(values(pivot).len() as u64)?;
                }
                for lane in lanes_of(lanes) {
                    let value = std::mem::take(&mut factors.as_mut()[lane]);
                    match pivot {
                        NONE => block[lane].remainder.push((column as u32, value)),
                        _ => block[lane].steps.push((self.symbolic.multiples[pivot as usize], value)),
                    }
                }
            }
        }
        // Products in a Weyl algebra had coefficients of their own.
        self.coefficients.truncate(self.supports.len());
        Ok(divisions)
    }
}
