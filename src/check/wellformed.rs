//! Whether untrusted polynomials are in the canonical form of a ring. All other checkers assume so.

use std::cell::Cell;

use super::action::Action;
use super::domain::numbers;
use super::packing::{Packing, PerTable, UNRANKED};
use crate::system::{Coefficients, Error, Polynomial, Result};

/// Fails unless each polynomial has nonzero coefficients of the ring and decreasing monomials of it. `noun`
/// names the polynomials in the error.
pub(super) fn require_canonical<'p>(
    action: &Action,
    noun: &str,
    polynomials: impl IntoIterator<Item = &'p Polynomial>,
) -> Result<()> {
    let ring = action.ring;
    let numbers = numbers(&ring.domain);
    let packing = ring.divides_by_exponents().then(|| Packing::<2>::new(ring));
    // Zero stands for a head not computed yet, and is the head of no monomial that precedes another.
    let mut tables = PerTable::new();
    for (place, f) in polynomials.into_iter().enumerate() {
        action.budget.check()?;
        let fault = |cause| Err(Error::input(format!("{noun} {}: {cause}", place + 1)));
        let canonical = match (&f.coefficients, numbers.word_prime) {
            (Coefficients::Words(words), Some(p)) => {
                words.iter().fold(true, |all, &c| all & (c != 0) & (c < p))
            }
            _ => f.terms().all(|(c, _)| {
                let rational = numbers.has_fractions && c.is_number();
                !c.is_zero() && (rational || ring.domain.admit(&c).is_ok_and(|admitted| admitted == c))
            }),
        };
        if !canonical {
            return fault("a coefficient is zero or does not belong to the ring");
        }
        let heads = tables.get(&f.table, |_| Cell::new(0));
        let mut previous = None;
        for &entry in &f.support {
            let monomial = &f.table[entry as usize];
            let head = &heads[entry as usize];
            if head.get() == 0 {
                if !action.holds(monomial)? {
                    return fault("a monomial does not belong to the ring");
                }
                head.set(packing.as_ref().map_or(UNRANKED, |packing| packing.head(packing.pack(monomial))));
            }
            if let Some((above, larger)) = previous.replace((head.get(), monomial))
                && (above <= head.get() || above == UNRANKED)
                && ring.compare(larger, monomial).is_le()
            {
                return fault("the terms do not decrease");
            }
        }
    }
    Ok(())
}
