//! Expressions, evaluated as they are read.
//!
//! ```text
//! sum     = product { sign product }
//! product = factor { ["*" | "/"] factor }
//! factor  = { sign } (number | variable | "(" sum ")" | call) [ "^" exponent ]
//! ```
//!
//! Factors multiply in written order. A plain term is gathered in place, so expanded input needs no product of
//! polynomials.

mod exponents;
mod names;
mod parser;
mod sums;

pub(super) use parser::Parser;
