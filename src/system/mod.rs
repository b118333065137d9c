//! The plain data that every other part exchanges. Nothing here computes with polynomials.

mod answers;
mod basis;
mod coefficient;
mod cofactors;
pub(crate) mod collecting;
mod construction;
pub(crate) mod derivation;
mod error;
mod fractions;
mod limits;
pub(crate) mod matrix;
mod modulus;
mod monomial;
mod options;
mod polynomial;
mod prime;
mod problem;
pub(crate) mod race;
mod random;
mod ring;
mod signature;
pub(crate) mod sorting;
pub(crate) mod statistics;
mod strategy;
pub(crate) mod tuning;
mod word;
pub(crate) mod workers;

pub use answers::*;
pub use basis::{Basis, Certainty, Extent};
pub use coefficient::Coefficient;
pub use cofactors::{CofactorTerm, Cofactors, Membership, Syzygies};
pub use error::{Error, InputError, Limit, Result};
pub(crate) use fractions::{Fractions, Integers};
pub(crate) use limits::Budget;
pub use limits::{Cancellation, Progress};
pub use modulus::Modulus;
pub use monomial::Monomial;
pub use options::{Engine, Kernel, Options, Route};
pub use polynomial::Polynomial;
pub(crate) use polynomial::{Coefficients, MonomialTable};
pub use prime::Prime;
pub use problem::Problem;
pub use ring::{Algebra, Domain, Extension, ModuleOrder, Order, Ring};
pub use signature::*;
pub use statistics::Statistics;
pub use strategy::{Criterion, Reductant, Schedule, Strategy};

/// A ring and a list of its elements: generators, or a basis.
///
/// A system is read with [`str::parse`] and printed with [`Display`](std::fmt::Display), both in the file
/// format of the `sigbasis` command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    pub(crate) ring: Ring,
    /// Each is in the canonical form of `ring`. Zero and repeated members are kept.
    pub(crate) polynomials: Vec<Polynomial>,
}

impl System {
    /// The ring, or free module, in which the polynomials lie.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The polynomials, in the order given.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// Other polynomials, already canonical, in the same ring.
    pub(crate) fn with_polynomials(&self, polynomials: Vec<Polynomial>) -> System {
        System { ring: self.ring.clone(), polynomials }
    }
}
