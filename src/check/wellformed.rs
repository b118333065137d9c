//! Whether untrusted polynomials are in the canonical form of a ring. All other checkers assume so.

use std::cell::Cell;

use super::action::Action;
use super::packing::{Packing, PerTable, UNRANKED};
use crate::system::{Coefficients, Domain, Error, Polynomial, Result};

/// The prime of a domain, if it lies below 2³¹.
pub(super) fn word_prime(domain: &Domain) -> Option<u32> {
    let Domain::Prime(p) = domain else { return None };
    p.to_u64().filter(|&p| p < 1 << 31).map(|p| p as u32)
}

/// Fails unless each polynomial has nonzero coefficients of the ring and decreasing monomials of it. `noun`
/// names the polynomials in the error.
pub(super) fn require_canonical<'p>(
    action: &Action,
    noun: &str,
    polynomials: impl IntoIterator<Item = &'p Polynomial>,
) -> Result<()> {
    let ring = action.ring;
    let prime = word_prime(&ring.domain);
    let packing = ring.divides_by_exponents().then(|| Packing::<2>::new(ring));
    // Zero stands for a head not computed yet, and is the head of no monomial that precedes another.
    let mut tables = PerTable::new();
    for (place, f) in polynomials.into_iter().enumerate() {
        action.budget.check()?;
        let fault = |cause| Err(Error::input(format!("{noun} {}: {cause}", place + 1)));
        let canonical = match (&f.coefficients, prime) {
            (Coefficients::Words(words), Some(p)) => {
                words.iter().fold(true, |all, &c| all & (c != 0) & (c < p))
            }
            _ => f.terms().all(|(c, _)| {
                let rational = ring.domain == Domain::Rationals && c.is_number();
                !c.is_zero() && (rational || ring.domain.admit(&c).is_ok_and(|admitted| admitted == c))
            }),
        };
        if !canonical {
            return fault("a coefficient is zero or does not belong to the ring");
        }
        let heads = tables.get(&f.table, |_| Cell::new(0));
        let mut previous = None;
        for &entry in &f.support {
            let (monomial, head) = (&f.table[entry as usize], &heads[entry as usize]);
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
