//! Products and quotients of monomials.

use crate::system::collecting::Collect;
use crate::system::{Limit, Monomial, Result, Ring};

impl Ring {
    /// The leading monomial of the product `a · b`. Components add up, as one factor is a scalar.
    pub(crate) fn times(&self, a: &Monomial, b: &Monomial) -> Result<Monomial> {
        let mut powers = [a.powers(), b.powers()].concat();
        if !self.algebra.has_words() {
            powers.sort_unstable();
        }
        powers.dedup_by(|next, kept| {
            next.0 == kept.0 && {
                kept.1 = kept.1.saturating_add(next.1);
                true
            }
        });
        if powers.iter().any(|power| power.1 > Monomial::MAX_EXPONENT) {
            return Err(Limit::Exponent.into());
        }
        Ok(Monomial::from_powers(powers).in_component(a.component() + b.component()))
    }
}

/// Divisibility in the polynomial ring and the Weyl algebra.
impl Monomial {
    pub(crate) fn exponent(&self, variable: u32) -> u32 {
        let found = self.powers().binary_search_by_key(&variable, |power| power.0);
        found.map_or(0, |place| self.powers()[place].1)
    }

    pub(crate) fn divides(&self, other: &Monomial) -> bool {
        self.component() == other.component() && self.powers().iter().all(|&(v, e)| e <= other.exponent(v))
    }

    /// The scalar `lcm(self, other) / other`, which is the quotient if `other` divides.
    pub(crate) fn colon(&self, other: &Monomial) -> Monomial {
        let excess = self.powers().iter().map(|&(v, e)| (v, e.saturating_sub(other.exponent(v))));
        Monomial::from_powers(excess.filter(|power| power.1 > 0).collect_vec())
    }
}
