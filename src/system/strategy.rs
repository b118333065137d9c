//! Choices among the oracle's algorithms, which are Algorithms 2 to 8 of Lairez, *Axioms for a theory of
//! signature bases*. No choice changes what is canonical in a result.

/// Which of the waiting signatures are handled next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Schedule {
    /// The smallest.
    #[default]
    Increasing,
    /// Any one, drawn from this seed.
    Seeded(u64),
    /// All those of least degree, together, as F4 does.
    Batches,
    /// The smallest of those whose critical pair has least degree, as the original F5 does.
    PairDegree,
}

/// Which multiple of an element is reduced at a signature.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reductant {
    /// That of the newest element, as in F5.
    #[default]
    Newest,
    /// That of least leading monomial, as Arri and Perry choose.
    LeastLead,
    /// That found by descending the sigtrees, oldest child first.
    Sigtree,
}

/// A reason to skip a signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Criterion {
    /// Another critical signature of the same element divides it.
    Prune,
    /// The signature of a zero element divides it.
    Syzygy,
    /// Some multiple other than the reductant is reduced there.
    Rewrite,
    /// It is the signature of a Koszul syzygy.
    Koszul,
}

impl Criterion {
    /// Every criterion.
    pub const ALL: &[Criterion] = &[Self::Prune, Self::Syzygy, Self::Rewrite, Self::Koszul];
}

/// How the oracle picks signatures and reductants. Any choice but the default selects the oracle.
///
/// ```
/// use sigbasis::{Criterion, Options, Reductant, Schedule, Strategy};
/// let arri_perry = Strategy::new().schedule(Schedule::Seeded(7)).reductant(Reductant::LeastLead);
/// let options = Options::new().strategy(arri_perry.criterion(Criterion::Koszul, false));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Strategy {
    pub(crate) schedule: Schedule,
    pub(crate) reductant: Reductant,
    /// One for each criterion.
    disabled: [bool; Criterion::ALL.len()],
}

impl Strategy {
    /// Increasing signatures, the newest reductant, and every criterion.
    pub fn new() -> Strategy {
        Strategy::default()
    }

    /// Chooses the order in which signatures are handled.
    pub fn schedule(self, schedule: Schedule) -> Strategy {
        Strategy { schedule, ..self }
    }

    /// Chooses the reductant.
    pub fn reductant(self, reductant: Reductant) -> Strategy {
        Strategy { reductant, ..self }
    }

    /// Turns a criterion on or off.
    pub fn criterion(mut self, criterion: Criterion, on: bool) -> Strategy {
        self.disabled[criterion as usize] = !on;
        self
    }

    /// Whether a criterion is on.
    pub fn uses(&self, criterion: Criterion) -> bool {
        !self.disabled[criterion as usize]
    }

    /// Whether the elements after the roots come by nondecreasing signature, whatever the input.
    pub fn is_in_order(&self) -> bool {
        self.schedule == Schedule::Increasing
    }
}
