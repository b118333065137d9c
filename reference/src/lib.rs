//! The oracle of sigbasis.
#![forbid(unsafe_code)]
#![deny(missing_docs)]

pub mod free;
mod halt;
mod monomial;
pub mod pid;
mod polynomial;
mod ring;

pub use halt::{Halt, Stop};
pub use monomial::{Monomial, MonomialOrder};
pub use polynomial::{Order, Polynomial};
pub use ring::{BigPrimeField, Field, PrimeField, Rationals, Ring};
