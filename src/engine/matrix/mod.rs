//! Sparse matrices and their elimination. Nothing here knows what a column stands for.
//!
//! Columns are numbered from the largest monomial down. A row shares the coefficients of the monic polynomial
//! that it is a multiple of. Signatures appear only as ranks: a row may reduce rows of larger rank, and no
//! others (the correction to Lairez's Algorithm 8 that keeps every step regular).

mod accumulators;
mod binary;
mod bundle;
mod eliminate;
mod errands;
mod mixing;
mod panels;
mod pattern;
mod profile;
mod rows;
mod sparse;
mod structure;
mod sweep;

pub(crate) use binary::eliminate_bits;
pub(crate) use eliminate::{Elimination, Workspace};
pub(crate) use pattern::{pad, pad_alike};
pub(crate) use profile::Profile;
pub(crate) use structure::{Bundle, Computed, List, Matrix, Method, NONE, Reduced, Row, RowId, Search};
