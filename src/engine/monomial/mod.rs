//! Packed monomials: their layout, the tables that intern them, and the search for divisors.

mod index;
mod layout;
mod table;

#[cfg(test)]
mod tests;

pub(crate) use index::{DivisorIndex, Multipliers};
pub(crate) use layout::{Layout, Words};
pub(crate) use table::Table;
