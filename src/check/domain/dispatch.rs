//! The checkers' one match on the domain.

use super::numbers::Numbers;
use super::{integers, large_prime, parameters, rationals, word_prime};
use crate::system::Domain;

pub(in crate::check) fn numbers(domain: &Domain) -> Numbers<'_> {
    match domain {
        Domain::Prime(prime) => match prime.to_u64().filter(|&p| p < 1 << 31) {
            Some(p) => word_prime::numbers(p as u32),
            None => large_prime::numbers(prime),
        },
        Domain::Rationals => rationals::numbers(),
        Domain::Integers => integers::numbers(),
        Domain::Polynomials(inner) => parameters::numbers(inner, numbers(&inner.domain)),
    }
}
