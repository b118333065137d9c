//! Differential testing: awkward systems are drawn from a seed, put to an implementation, and judged by the oracle
//! and the checkers. Failures are shrunk.
//!
//! ```
//! use sigbasis::campaign::{Answer, Campaign, Case, Symptom};
//! // This implementation takes any generators for a Gröbner basis.
//! let lazy = |case: &Case| Answer::Basis(case.system().polynomials().to_vec());
//! let report = Campaign::against(lazy).seed(1).cases(100).run()?;
//! let finding = &report.findings()[0];
//! assert_eq!(finding.symptom(), Symptom::WrongAnswer);
//! assert_eq!(finding.case().system().polynomials().len(), 2);
//! # Ok::<(), sigbasis::Error>(())
//! ```
//!
//! A test ends with [`Report::assert_passed`].

mod case;
mod draw;
mod judge;
mod outcome;
mod own;
mod program;
mod questions;
mod report;
mod rival;
mod run;
mod scope;
mod shrink;
mod spelling;

pub use case::{Case, Choices};
pub use outcome::Symptom;
pub use program::Program;
pub use report::{Finding, Report};
pub use rival::{Answer, Implementation};
pub use run::Campaign;
pub use scope::{AlgebraKind, DomainKind, OrderKind, Scope, Spelling, Task};
