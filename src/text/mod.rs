//! Reading and writing systems, claims and results.

pub mod picture;
