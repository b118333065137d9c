//! The replay of a trace modulo another prime, or a batch of them.
//!
//! A replay need not take the steps of the run, since the results are canonical: a reduced echelon form, or the
//! regular normal form at a signature. It repeats the choices of the first prime. So the first replay checks all those
//! choices modulo its own primes: it meets every row, those that vanished in an echelon form as one random combination.
//! Later ones leave out what vanished, and what the outputs do not depend on.

use dashu_int::UBig;
use dashu_int::ops::Gcd;

use crate::engine::account::Account;
use crate::engine::backend::{Action, Operation, Step, Store, Trace};
use crate::engine::field::big::{import_natural, to_limbs};
use crate::engine::field::{Field, Lanes, PrimeBatch, WordPrime};
use crate::engine::kernel::BatchResidues;
use crate::engine::matrix::{Computed, Elimination, List, Method, pad};
use crate::system::collecting::Collect;
use crate::system::{Budget, Integers, Polynomial, Result, System};

/// The coefficients of each output modulo one prime.
pub(super) type Residues = Vec<Vec<u32>>;

/// The outputs modulo each prime; `None` for those that leave the trace.
pub(super) type Replayed = Vec<(WordPrime, Option<Residues>)>;

/// The coefficients of the generator with a number.
type Input<'a, F> = &'a dyn Fn(usize) -> Vec<<F as Field>::Element>;

/// One prime, or a batch.
pub(super) trait Primes: Lanes {
    fn residues(&self, integers: &Integers) -> Vec<Self::Element>;

    /// Takes apart the outputs, if there are any.
    fn split(&self, outputs: Option<Vec<Vec<Self::Element>>>) -> Replayed;
}

impl Primes for WordPrime {
    fn residues(&self, integers: &Integers) -> Vec<u32> {
        self.reduce_all(integers.iter())
    }

    fn split(&self, outputs: Option<Residues>) -> Replayed {
        vec![(self.clone(), outputs)]
    }
}

impl Primes for PrimeBatch {
    fn residues(&self, integers: &Integers) -> Vec<BatchResidues> {
        self.reduce_all(integers.iter())
    }

    fn split(&self, outputs: Option<Vec<Vec<BatchResidues>>>) -> Replayed {
        let image = |(prime, field): (usize, &WordPrime)| {
            (field.clone(), (outputs.is_some() && self.is_alive(prime)).then(Vec::new))
        };
        let mut replayed: Replayed = self.fields.iter().enumerate().map(image).collect_vec();
        for mut values in outputs.into_iter().flatten() {
            self.make_plain(&mut values);
            for (prime, (_, image)) in replayed.iter_mut().enumerate() {
                image
                    .iter_mut()
                    .for_each(|image| image.push(values.iter().map(|value| value[prime]).collect()));
            }
        }
        replayed
    }
}

pub(super) struct Replay {
    trace: Trace,
    /// The generators over Q, each times a common denominator.
    inputs: Vec<Integers>,
    outputs: Vec<List>,
    pub is_checked: bool,
}

impl Replay {
    /// For the trace of a run on an image of `system`.
    pub(super) fn new(trace: Trace, outputs: Vec<List>, system: &System, budget: &Budget) -> Result<Replay> {
        let inputs = system.polynomials.iter().map(|f| numerators(f, budget)).try_collect_vec()?;
        Ok(Replay { trace, inputs, outputs, is_checked: false })
    }

    /// For a caller that supplies the generators itself.
    pub(super) fn without_inputs(trace: Trace, outputs: Vec<List>) -> Replay {
        Replay { trace, inputs: Vec::new(), outputs, is_checked: false }
    }

    pub(super) fn replay<F: Primes>(&self, primes: &F, account: &mut Account) -> Result<Replayed> {
        let input = |number: usize| primes.residues(&self.inputs[number]);
        Ok(primes.split(self.follow(primes, &input, account)?))
    }

    /// Keeps only what is needed, once a replay has confirmed the rest.
    pub(super) fn shorten(&mut self) {
        for Step { action, results } in &mut self.trace.steps {
            if let Action::Eliminate { rows, method: Method::Signatures { .. }, .. } = action {
                *rows = results.iter().map(|result| result.origin).collect_vec();
            }
        }
        self.trace.prune(&self.outputs);
        self.is_checked = true;
    }

    /// The outputs, unless the field leaves the trace.
    pub(super) fn follow<F: Lanes>(
        &self,
        field: &F,
        input: Input<F>,
        account: &mut Account,
    ) -> Result<Option<Vec<Vec<F::Element>>>> {
        let mut store = Store::new(field.clone());
        for step in &self.trace.steps {
            let mut rows = self.take_step(step, input, &mut store, account)?;
            rows.retain(|row| !row.coefficients.is_empty());
            if rows.len() != step.results.len() {
                return Ok(None);
            }
            let has_signatures =
                matches!(step.action, Action::Eliminate { method: Method::Signatures { .. }, .. });
            for (mut row, model) in rows.into_iter().zip(&step.results) {
                // A term that the model has may vanish, but a lead may not, and no other term may appear.
                let fits = row.columns.first() == model.columns.first()
                    && (row.is_zero() || pad(&mut row, &model.columns[1..]))
                    && (!has_signatures || row.origin == model.origin);
                if !fits {
                    return Ok(None);
                }
                let list = model.coefficients;
                store.lists.resize(store.lists.len().max(list.0 as usize + 1), Vec::new());
                store.lists[list] = row.coefficients;
            }
        }
        Ok(Some(self.outputs.iter().map(|&list| std::mem::take(&mut store.lists[list])).collect_vec()))
    }

    fn take_step<F: Lanes>(
        &self,
        step: &Step,
        input: Input<F>,
        store: &mut Store<F>,
        account: &mut Account,
    ) -> Result<Vec<Computed<F::Element>>> {
        match &step.action {
            Action::Input(number) => {
                account.options.budget.check()?;
                Ok(vec![Computed::of(Vec::new(), input(*number))])
            }
            // A prime that divides a lead leaves the trace.
            Action::Apply(Operation::Monic { list, places, .. })
                if store.workspace.field.is_zero(&store.lists[*list][places[0] as usize]) =>
            {
                Ok(Vec::new())
            }
            Action::Apply(operation) => store.compute(account, operation),
            Action::Eliminate { matrix, rows, method } => {
                let elimination = Elimination::new(&mut store.workspace, account, matrix, &store.lists);
                Ok(elimination.run(rows, *method, &mut |_| false)?.0)
            }
            Action::Echelon { matrix, profile } => {
                Elimination::new(&mut store.workspace, account, matrix, &store.lists)
                    .retrace(profile, !self.is_checked)
            }
        }
    }
}

/// The coefficients times the lcm of their denominators.
fn numerators(f: &Polynomial, budget: &Budget) -> Result<Integers> {
    let fractions = f.terms().map(|term| term.0.to_rational().expect("a fraction")).collect_vec();
    let mut common = UBig::ONE;
    for fraction in &fractions {
        let denominator = import_natural(fraction.denom().magnitude());
        if !(&common % &denominator).is_zero() {
            budget.check()?;
            common *= &denominator / (&common).gcd(&denominator);
        }
    }
    let mut integers = Integers::default();
    for fraction in &fractions {
        let factor = &common / import_natural(fraction.denom().magnitude());
        let size = to_limbs(&(import_natural(fraction.numer().magnitude()) * factor));
        super::limbs::poll(&size, budget)?;
        integers.push(fraction.numer().sign() == num_bigint::Sign::Minus, &size);
    }
    Ok(integers)
}
