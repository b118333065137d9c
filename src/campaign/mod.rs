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

mod answer;
mod case;
mod choices;
mod draw;
mod judge;
mod kinds;
mod outcome;
mod own;
mod program;
mod protocol;
mod questions;
mod referee;
mod report;
mod rival;
mod run;
mod saved;
mod scope;
mod shrink;
mod spelling;
mod suite;

pub use answer::{Answer, Implementation};
pub use case::Case;
pub use choices::Choices;
pub use kinds::{AlgebraKind, DomainKind, OrderKind, Shape, Spelling, Task};
pub use outcome::Symptom;
pub use program::Program;
pub use report::{Finding, Report};
pub use run::Campaign;
pub use scope::Scope;
pub use suite::suite;
