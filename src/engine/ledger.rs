//! The engine's side of a derivation: it numbers the lines and monomials that it records.

use super::index_type::index_type;
use crate::system::collecting::Collect;
use crate::system::derivation::{Record, Recorder, Scalars};
use crate::system::{Limit, Monomial, Result};

index_type! {
    /// A line of the derivation. It means nothing if none is recorded.
    Line
}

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

    /// The line `left · line · right`, for declared monomials.
    pub(crate) fn multiple(&mut self, left: u32, line: Line, right: Option<u32>) -> Result<Line> {
        self.line(Record::Multiple { left, line: line.0, right })
    }

    pub(crate) fn sum(&mut self, lines: &[Line], coefficients: Scalars) -> Result<Line> {
        self.line(Record::Sum { lines: &numbers(lines), coefficients })
    }

    /// States what polynomial `line` is.
    pub(crate) fn equals(&mut self, line: Line, monomials: &[u32], coefficients: Scalars) -> Result<Line> {
        self.line(Record::Equals { line: line.0, monomials, coefficients })
    }

    fn line(&mut self, record: Record) -> Result<Line> {
        self.note(record)?;
        next(&mut self.lines).map(Line)
    }
}

/// Lines as a record names them.
pub(crate) fn numbers(lines: &[Line]) -> Vec<u32> {
    lines.iter().map(|line| line.0).collect_vec()
}

fn next(counter: &mut u32) -> Result<u32> {
    *counter = counter.checked_add(1).ok_or(Limit::Memory)?;
    Ok(*counter - 1)
}
