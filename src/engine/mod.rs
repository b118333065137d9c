//! The optimised engine. It stores signatures, never cofactors, and imports nothing but the plain data.
//!
//! This module serves polynomial rings and Weyl algebras over fields, and modules over them. Two-sided ideals
//! and principal ideal domains have their own loops in [`free`] and [`pid`].

mod account;
mod answer;
mod backend;
mod context;
mod division;
mod entry;
mod f4;
mod field;
pub(crate) mod free;
pub(crate) mod hilbert;
mod index_type;
mod inheritance;
mod interpolation;
mod kernel;
mod ledger;
mod matrix;
mod monomial;
mod order;
pub(crate) mod pid;
mod preprocess;
mod products;
mod quotient;
mod rational;
mod reduce;
mod run;
mod signature;
mod stop;
mod stored;
mod symbolic;
mod weyl;

#[cfg(test)]
mod tests;

pub(crate) use division::{interreduced, remainders};
pub(crate) use entry::{
    Shape, elimination_basis, from_images, groebner_basis, parametrisation, signature_basis,
};
pub(crate) use signature::{cofactors, relations};
