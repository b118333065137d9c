//! Verdicts on other programs' answers to questions about ideals: syzygies, cofactors, normal forms, eliminations,
//! quotients, saturations, intersections and Hilbert series.
//!
//! The right answer is worked out from its definition, with bases that the oracle has computed or the checkers have
//! verified. No verdict rests on the fast engine.
//!
//! ```
//! use sigbasis::tasks::{Problem, Question};
//! use sigbasis::{Options, System};
//! let system: System = "x,y\n7\nx^2*y, x*y^2".parse()?;
//! let divisor: System = "x,y\n7\nx".parse()?;
//! let problem = Problem::new(Question::Quotient, &system, Some(&divisor))?;
//! assert!(problem.check(b"x*y+y^2, y^2", &Options::new())?.is_confirmed());
//! assert_eq!(problem.check(b"x*y", &Options::new())?.property(), Some("contains-result"));
//! # Ok::<(), sigbasis::Error>(())
//! ```

mod cofactors;
mod definitions;
mod examiner;
mod ideals;
mod problem;
mod ruling;
mod series;
mod trusted;

pub use problem::{Problem, Question};
pub use ruling::Ruling;
#[cfg(feature = "campaign")]
pub(crate) use {cofactors::size, definitions::result, examiner::Examiner, trusted::Trusted};
