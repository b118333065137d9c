//! The backend for any field that has lanes.

use super::division::divide;
use super::interface::{Backend, Division, Substitution, Task};
use super::operation::{Entry, Factor, Operation, Product};
use super::substitution::Sums;
use crate::engine::account::Account;
use crate::engine::field::{Lanes, image};
use crate::engine::ledger::{Ledger, Line};
use crate::engine::matrix::{Computed, Elimination, List, Matrix, Reduced, Workspace, pad_alike};
use crate::engine::quotient;
use crate::system::collecting::Collect;
use crate::system::{Coefficients, Polynomial, Result};

/// An elimination in a representation of its own, for the tasks that it suits. Its lists are never padded.
type Packed<F, E> = fn(&F, &[Vec<E>], &mut Account, &Task) -> Option<Result<Vec<Computed<E>>>>;

pub(crate) struct Store<F: Lanes> {
    pub workspace: Workspace<F>,
    pub lists: Vec<Vec<F::Element>>,
    /// The lists that are freed.
    vacant: Vec<List>,
    pub(super) packed: Option<Packed<F, F::Element>>,
}

impl<F: Lanes> Store<F> {
    pub(crate) fn new(field: F) -> Self {
        Store { workspace: Workspace::new(field), lists: Vec::new(), vacant: Vec::new(), packed: None }
    }

    /// The rows of an operation.
    pub(crate) fn compute(
        &self,
        account: &mut Account,
        operation: &Operation,
    ) -> Result<Vec<Computed<F::Element>>> {
        let field = &self.workspace.field;
        let select = |list: List, places: &[u32]| {
            Computed::of(
                Vec::new(),
                places.iter().map(|&place| self.lists[list][place as usize].clone()).collect(),
            )
        };
        let row = match operation {
            Operation::Select { list, places } => select(*list, places),
            Operation::Monic { list, places, line } => {
                let mut row = select(*list, places);
                let scale = field.make_monic(&mut row.coefficients);
                if let Some(ledger) = &mut account.ledger {
                    row.line = field.lend(&[scale], &mut |scale| ledger.sum(&[*line], scale))?;
                }
                row
            }
            Operation::Compact(list) => Computed::nonzero(field, self.lists[*list].clone()),
            Operation::Products(products) => self.sum(products),
            Operation::Shape { quotient, parametrised } => {
                return quotient::shape(field, &self.lists, quotient, *parametrised, account);
            }
            Operation::Expand { forms, dimension } => {
                return quotient::expand(field, &self.lists, forms, *dimension, account);
            }
            Operation::Fglm { quotient, target, eliminated } => {
                return quotient::fglm(
                    field,
                    &self.lists,
                    quotient,
                    quotient::Walk::new(target, *eliminated),
                    account,
                );
            }
        };
        Ok(vec![row])
    }

    fn sum(&self, products: &[Product]) -> Computed<F::Element> {
        let field = &self.workspace.field;
        let value = |entry: Entry| &self.lists[entry.list][entry.place as usize];
        let columns = products.iter().map(|product| product.column + 1).max().unwrap_or(0);
        let mut sums = vec![F::Element::default(); columns as usize];
        for Product { column, entry, factor } in products {
            let product = match factor {
                Factor::Integer(integer) if integer.is_one() => value(*entry).clone(),
                Factor::Integer(integer) => field.mul(value(*entry), &image(field, integer)),
                Factor::Entry(factor) => field.mul(value(*entry), value(*factor)),
            };
            sums[*column as usize] = field.add(&sums[*column as usize], &product);
        }
        Computed::nonzero(field, sums)
    }

    fn insert(&mut self, values: Vec<F::Element>) -> List {
        let list = self.vacant.pop().unwrap_or_else(|| {
            self.lists.push(Vec::new());
            List(self.lists.len() as u32 - 1)
        });
        self.lists[list] = values;
        list
    }

    /// Keeps the coefficients of the rows. One without any gets `NONE`.
    fn keep(&mut self, rows: Vec<Computed<F::Element>>) -> Vec<Reduced> {
        let mut kept = Vec::with_capacity(rows.len());
        for Reduced { origin, rank, line, pattern, columns, coefficients } in rows {
            let coefficients = if coefficients.is_empty() { List::NONE } else { self.insert(coefficients) };
            kept.push(Reduced { origin, rank, line, pattern, columns, coefficients });
        }
        kept
    }
}

impl<F: Lanes> Backend for Store<F> {
    fn fresh(&self) -> Box<dyn Backend> {
        Box::new(Store { packed: self.packed, ..Store::new(self.workspace.field.clone()) })
    }

    fn is_finite(&self) -> bool {
        self.workspace.field.random_bits() > 0
    }

    fn cost(&self) -> u64 {
        self.workspace.field.cost(&Default::default())
    }

    fn input(&mut self, polynomial: &Polynomial) -> List {
        let field = &self.workspace.field;
        self.insert(
            (0..polynomial.term_count())
                .map(|term| field.import(&polynomial.coefficient(term)))
                .collect_vec(),
        )
    }

    fn apply(&mut self, account: &mut Account, operation: &Operation) -> Result<Vec<Reduced>> {
        let rows = self.compute(account, operation)?;
        self.workspace.field.check()?;
        Ok(self.keep(rows))
    }

    fn eliminate(&mut self, account: &mut Account, task: Task) -> Result<(Vec<Reduced>, bool)> {
        if let Some(rows) =
            self.packed.and_then(|packed| packed(&self.workspace.field, &self.lists, account, &task))
        {
            return Ok((self.keep(rows?), true));
        }
        let elimination = Elimination::new(&mut self.workspace, account, task.matrix, &self.lists);
        let (mut rows, is_finished) = elimination.run(task.rows, task.method, task.is_needed)?;
        self.workspace.field.check()?;
        if task.pads && F::LANES > 1 && self.packed.is_none() {
            pad_alike(&mut rows, account, &mut 0);
        }
        Ok((self.keep(rows), is_finished))
    }

    fn divide(&mut self, account: &mut Account, matrix: &Matrix, count: usize) -> Result<Division> {
        let [remainders, quotients] = divide(&self.workspace.field, &self.lists, account, matrix, count)?;
        self.workspace.field.check()?;
        Ok(Division { remainders: self.keep(remainders), quotients: self.keep(quotients) })
    }

    fn substitution(&self) -> Box<dyn Substitution + '_> {
        Box::new(Sums::new(&self.workspace.field, &self.lists))
    }

    fn state(&self, ledger: &mut Ledger, line: Line, monomials: &[u32], list: List) -> Result<Line> {
        let field = &self.workspace.field;
        let values = self.lists.get(list.0 as usize).cloned().unwrap_or_default();
        let Reduced { mut columns, coefficients, .. } = Computed::nonzero(field, values);
        columns.iter_mut().for_each(|place| *place = monomials[*place as usize]);
        field.lend(&coefficients, &mut |coefficients| ledger.equals(line, &columns, coefficients))
    }

    fn export(&mut self, list: List, keeps: bool) -> Coefficients {
        let values = match self.lists.get_mut(list.0 as usize) {
            None => Vec::new(),
            Some(values) if keeps => values.clone(),
            Some(values) => std::mem::take(values),
        };
        self.workspace.field.export_all(values)
    }

    fn release(&mut self, list: List) {
        if list != List::NONE {
            self.lists[list] = Vec::new();
            self.vacant.push(list);
        }
    }
}
