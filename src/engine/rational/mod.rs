//! Results over Q from their images modulo many primes.

mod abreast;
mod algebraic;
mod euclid;
mod formula;
mod fractions;
mod lattice;
mod lifting;
mod limbs;
mod reconstruct;
mod remainders;
mod replay;

#[cfg(test)]
mod tests;

pub(super) use algebraic::over_number_field;
pub(super) use lifting::{Lifted, Lifting, Source};
