//! The oracle of sigbasis: signature Gröbner bases with full labelled polynomials, written to be read.
//!
//! It follows Lairez, *Axioms for a theory of signature bases* (2024). A [`Setting`] describes an algebra, a
//! [`Sigset`] holds polynomials with their cofactors, and [`Sigset::complete`] is the one completion loop.
//! Coefficients in principal ideal domains ([`pid`]) and two-sided ideals ([`free`]) have loops of their own.
//!
//! ```
//! use sigbasis_reference::settings::Commutative;
//! use sigbasis_reference::{Monomial, MonomialOrder, PrimeField, Setting, SignatureOrder, Sigset, Strategy};
//!
//! // The ideal of xy + 1 and x² + y modulo 7 also holds y² - x.
//! let ring = Commutative::new(PrimeField::new(7), 2, MonomialOrder::Grevlex);
//! let term = |c: u64, x, y| (Monomial::new(&[x, y]).unwrap(), c);
//! let f = ring.polynomial([term(1, 1, 1), term(1, 0, 0)]);
//! let g = ring.polynomial([term(1, 2, 0), term(1, 0, 1)]);
//! let never = &|| false;
//! let mut set = Sigset::from_generators(&ring, vec![f, g], SignatureOrder::Schreyer)?;
//! set.complete(&Strategy::default(), never)?;
//! assert_eq!(set.reduced_basis(never)?[0].terms(), [term(1, 0, 2), term(6, 1, 0)]);
//! # Ok::<(), sigbasis_reference::Halt>(())
//! ```
#![forbid(unsafe_code)]
#![deny(missing_docs)]

pub mod axioms;
mod completion;
pub mod free;
mod halt;
mod labelled;
mod monomial;
pub mod pid;
mod polynomial;
mod properties;
mod queue;
mod ring;
mod setting;
pub mod settings;
mod signature;
mod sigset;
mod strategy;

pub use halt::{Halt, Stop};
pub use monomial::{Monomial, MonomialOrder};
pub use polynomial::{Order, Polynomial};
pub use properties::{Division, SignatureClass};
pub use ring::{BigPrimeField, Field, PrimeField, Rationals, Ring};
pub use setting::{Multipliers, PolynomialOf, Scalar, Setting};
pub use signature::{Signature, SignatureOrder, Signatures};
pub use sigset::{Element, Multiple, Sigpair, Sigset};
pub use strategy::{Reductant, Schedule, Statistics, Strategy};
