//! Packed monomials: their layout, the tables that intern them, and the search for divisors.

mod divisors;
mod index;
mod layout;
mod multipliers;
mod order;
mod partners;
mod sort;
mod table;

#[cfg(test)]
mod tests;

pub(crate) use index::DivisorIndex;
pub(crate) use layout::{Layout, Layouts, Words};
pub(crate) use multipliers::Multipliers;
pub(crate) use order::comparisons;
pub(crate) use partners::Partners;
pub(crate) use sort::decreasing;
pub(crate) use table::Table;
