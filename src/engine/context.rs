//! What the stages of one computation over one field share: the account, the backend, and perhaps a trace.

use super::account::Account;
use super::backend::{Action, Backend, Operation, Task, Trace, backend};
use super::ledger::Line;
use super::matrix::{List, Method, Profile, Reduced};
use crate::system::collecting::Collect;
use crate::system::{Domain, Monomial, MonomialTable, Options, Polynomial, Result, System};

/// A polynomial on its way between stages: plain monomials, and coefficients that the backend holds.
#[derive(Clone, Debug)]
pub(crate) struct Held {
    pub table: MonomialTable,
    /// The place of each term's monomial in `table`.
    pub support: Vec<u32>,
    pub list: List,
    pub line: Line,
}

impl Held {
    pub(crate) fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.support.iter().map(|&place| &self.table[place as usize])
    }

    /// The first monomial. The polynomial is not zero.
    pub(crate) fn lead(&self) -> &Monomial {
        &self.table[self.support[0] as usize]
    }
}

pub(crate) struct Context<'a> {
    pub account: Account<'a>,
    pub backend: Box<dyn Backend>,
    /// What the backend was asked, if the run is to be replayed modulo other primes.
    pub trace: Option<Trace>,
}

impl<'a> Context<'a> {
    /// On one thread, without a derivation or a trace.
    pub(crate) fn alone(domain: &Domain, options: &'a Options) -> Result<Context<'a>> {
        Ok(Context {
            account: Account::alone(options),
            backend: backend(domain, options.kernel)?,
            trace: None,
        })
    }

    /// The generator with this number, which is also its line.
    pub(crate) fn input(&mut self, number: usize, polynomial: &Polynomial) -> Held {
        let list = self.backend.input(polynomial);
        if let Some(trace) = &mut self.trace {
            trace.push(Action::Input(number), &[Reduced { coefficients: list, ..Reduced::default() }]);
        }
        Held {
            table: polynomial.table.clone(),
            support: polynomial.support.clone(),
            list,
            line: Line(number as u32),
        }
    }

    /// The generators that are not zero.
    pub(crate) fn inputs(&mut self, system: &System) -> Vec<Held> {
        let nonzero = system.polynomials.iter().enumerate().filter(|(_, f)| !f.is_zero());
        nonzero.map(|(number, f)| self.input(number, f)).collect_vec()
    }

    /// Moves a polynomial out as plain data.
    pub(crate) fn output(&mut self, held: Held) -> Polynomial {
        Polynomial {
            table: held.table,
            support: held.support,
            coefficients: self.backend.export(held.list, false),
        }
    }

    pub(crate) fn apply(&mut self, operation: Operation) -> Result<Vec<Reduced>> {
        let rows = self.backend.apply(&mut self.account, &operation)?;
        if let Some(trace) = self.trace.as_mut().filter(|_| !rows.is_empty()) {
            trace.push(Action::Apply(operation), &rows);
        }
        Ok(rows)
    }

    /// For an operation that gives one row.
    pub(crate) fn row(&mut self, operation: Operation) -> Result<Reduced> {
        Ok(self.apply(operation)?.swap_remove(0))
    }

    /// The results, and whether the method finished.
    pub(crate) fn eliminate(&mut self, mut task: Task) -> Result<(Vec<Reduced>, bool)> {
        match &mut task.method {
            // A replay need not take the steps of the run, so long as the results are canonical.
            Method::Signatures { is_canonical, .. } => *is_canonical |= self.trace.is_some(),
            Method::Echelon(search) => search.is_traced = self.trace.is_some(),
            Method::Tails => {}
        }
        let Task { matrix, rows, method, .. } = task;
        let (results, is_finished) = self.backend.eliminate(&mut self.account, task)?;
        if let Some(trace) = &mut self.trace {
            let matrix = matrix.clone();
            let action = match method {
                Method::Signatures { .. } => Action::Eliminate {
                    matrix,
                    rows: results.iter().map(|row| row.origin).collect_vec(),
                    method: Method::Signatures { patience: u64::MAX, is_canonical: true },
                },
                Method::Echelon(_) => Action::Echelon { matrix, profile: Profile::new(rows, &results) },
                Method::Tails => Action::Eliminate { matrix, rows: rows.to_vec(), method },
            };
            trace.push(action, &results);
        }
        Ok((results, is_finished))
    }

    /// The length of the trace, to which [`forget_since`](Self::forget_since) can return.
    pub(crate) fn mark(&self) -> usize {
        self.trace.as_ref().map_or(0, |trace| trace.steps.len())
    }

    /// Drops from the trace a stage that was given up.
    pub(crate) fn forget_since(&mut self, mark: usize) {
        self.trace.iter_mut().for_each(|trace| trace.steps.truncate(mark));
    }
}
