//! The oracle's ring for each domain of coefficients. A new domain gets a file here, and an arm in `dispatch`.

mod dispatch;
mod field;
mod integers;
mod parameters;

pub(super) use dispatch::OracleRing;
pub(super) use field::{AnyField, Number};
