//! Signature Gröbner bases: a fast engine whose answers can be checked, and an oracle for other
//! implementations.
//!
//! A [`System`] is a ring and its generators. It is parsed from, and printed in, the format of the `sigbasis`
//! command. Every computation is a function of a system and [`Options`].
//!
//! ```
//! use sigbasis::{Options, System, groebner_basis};
//! let system: System = "x,y\n7\nx^2-y, x*y-1".parse()?;
//! let basis = groebner_basis(&system, &Options::new().verify(true))?;
//! assert_eq!(basis.to_string(), "x,y\n7\ny^2+6*x,\nx*y+6,\nx^2+6*y\n");
//! # Ok::<(), sigbasis::Error>(())
//! ```
//!
//! The oracle gives the same basis, and its signature basis passes the same checkers:
//!
//! ```
//! use sigbasis::{Engine, Options, System, check, signature_basis};
//! let system: System = "x,y\n0\nx^2-y, x*y-1".parse()?;
//! let options = Options::new();
//! let fast = signature_basis(&system, &options)?;
//! let plain = signature_basis(&system, &options.clone().engine(Engine::Reference))?;
//! assert_eq!(check::invariants(&system, &plain, &options)?, None);
//! assert_eq!(check::fingerprint(&system, &fast, &options)?, check::fingerprint(&system, &plain, &options)?);
//! # Ok::<(), sigbasis::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Compute a basis | [`groebner_basis`], [`signature_basis`], [`FreeEnumeration`] |
//! | Judge a claim | [`check_basis`], [`check_signature_basis`], [`check_certificate`], and the checkers in [`check`] |
//! | Work with ideals | [`lift`], [`syzygies`], [`normal_forms`], [`quotient`], [`saturate`], [`intersect`], [`hilbert()`] |
//! | Answer questions | [`solve`], [`eliminate`], [`deduce`], [`staircase`], [`multiplication_matrices`], [`minimal_generators`] |
//! | Build polynomials, and keep a basis for many questions | [`Expression`], [`Ideal`] |
//! | Study the algorithms | [`Strategy`], [`complete_prebasis`], [`classify`], [`Statistics`] |
//! | Test another implementation | The module `campaign`, behind the feature of that name |
#![deny(missing_docs, unsafe_code)]

mod arithmetic;
#[cfg(feature = "campaign")]
pub mod campaign;
pub mod check;
mod engine;
pub mod examples;
mod ideal;
mod oracle;
mod questions;
mod system;
pub mod tasks;
pub mod text;

pub use ideal::*;
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use questions::*;
pub use system::*;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Library;
