//! What the verifier asks of a test of identities, and what both share.

use crate::system::derivation::Scalars;
use crate::system::{Coefficients, Error, Monomial, Result};

/// Keeps a value for each slot, to test what `Equals` records state. It starts with the generators, and is
/// given only references in range, and words exactly when the prime is a word.
pub(super) trait Identities: Send {
    fn monomial(&mut self, monomial: &Monomial);
    fn multiple(&mut self, left: u32, slot: u32, right: Option<u32>);
    fn sum(&mut self, slots: &[u32], coefficients: Scalars) -> Result<()>;
    fn equals(&mut self, slot: u32, monomials: &[u32], coefficients: Scalars) -> Result<bool>;
    fn forget(&mut self, kept: &Kept);
}

/// The slots that survive a `Forget`: those below `settled`, and the increasing list `others`.
pub(super) struct Kept {
    pub settled: usize,
    pub others: Vec<usize>,
}

impl Kept {
    pub(super) fn apply<T>(&self, slots: &mut Vec<T>) {
        self.others.iter().enumerate().for_each(|(place, &slot)| slots.swap(self.settled + place, slot));
        slots.truncate(self.settled + self.others.len());
    }
}

pub(super) fn malformed(cause: &str) -> Error {
    Error::input(format!("malformed derivation: {cause}"))
}

impl Scalars<'_> {
    pub(super) fn len(self) -> usize {
        match self {
            Scalars::Words(words) => words.len(),
            Scalars::General(values) => values.len(),
        }
    }

    pub(super) fn is_zero(self, place: usize) -> bool {
        match self {
            Scalars::Words(words) => words[place] == 0,
            Scalars::General(values) => values[place].is_zero(),
        }
    }

    pub(super) fn to_owned(self) -> Coefficients {
        match self {
            Scalars::Words(words) => Coefficients::Words(words.into()),
            Scalars::General(values) => Coefficients::General(values.into()),
        }
    }
}

impl Coefficients {
    pub(in crate::check) fn scalars(&self) -> Scalars<'_> {
        match self {
            Coefficients::Words(words) => Scalars::Words(words),
            Coefficients::Fractions(fractions) => Scalars::General(fractions.values()),
            Coefficients::General(values) => Scalars::General(values),
        }
    }
}
