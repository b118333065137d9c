//! The engine's side of a derivation: it numbers the lines and monomials that it records.

use super::field::Field;
use crate::system::derivation::{Record, Recorder};
use crate::system::{Limit, Monomial, Result};

pub(crate) struct Ledger<'a> {
    recorder: &'a mut dyn Recorder,
    lines: u32,
    monomials: u32,
}

impl<'a> Ledger<'a> {
    /// The generators are the first lines.
    pub(crate) fn new(recorder: &'a mut dyn Recorder, generators: usize) -> Ledger<'a> {
        Ledger { recorder, lines: generators as u32, monomials: 0 }
    }

    /// Records what makes no line.
    pub(crate) fn note(&mut self, record: Record) -> Result<()> {
        self.recorder.record(record)
    }

    /// Declares a monomial, and returns its number.
    pub(crate) fn monomial(&mut self, monomial: &Monomial) -> Result<u32> {
        self.note(Record::Monomial(monomial))?;
        next(&mut self.monomials)
    }

    /// Records what makes a line, and returns its number.
    pub(crate) fn line(&mut self, record: Record) -> Result<u32> {
        self.note(record)?;
        next(&mut self.lines)
    }

    pub(crate) fn sum<F: Field>(&mut self, field: &F, lines: &[u32], values: &[F::Element]) -> Result<u32> {
        field.lend(values, |coefficients| self.line(Record::Sum { lines, coefficients }))
    }

    pub(crate) fn equals<F: Field>(
        &mut self,
        field: &F,
        line: u32,
        monomials: &[u32],
        values: &[F::Element],
    ) -> Result<u32> {
        field.lend(values, |coefficients| self.line(Record::Equals { line, monomials, coefficients }))
    }
}

fn next(counter: &mut u32) -> Result<u32> {
    *counter = counter.checked_add(1).ok_or(Limit::Memory)?;
    Ok(*counter - 1)
}
