//! Products in the Weyl algebra, by Leibniz's rule: ∂ᵇ xᶜ = Σₖ C(b,k) · c(c−1)…(c−k+1) · xᶜ⁻ᵏ ∂ᵇ⁻ᵏ.

use num_bigint::BigInt;

use crate::system::{Budget, Coefficient, Limit, Monomial, Result, Ring};

/// The most terms that one product of two monomials may have, and the most for one variable. Beyond them
/// the factorials alone would fill the memory.
const MAX_TERMS: usize = 1 << 20;
const MAX_CONTRACTIONS: u32 = 4096;

/// The terms of `a · b`, in no particular order. Some may be zero modulo p.
pub(super) fn product(
    ring: &Ring,
    a: &Monomial,
    b: &Monomial,
    budget: &Budget,
) -> Result<Vec<(Coefficient, Monomial)>> {
    let n = ring.variables.len() as u32 / 2;
    let mut terms = vec![(Coefficient::ONE, ring.times(a, b)?)];
    for &(derivative, order) in a.powers().iter().filter(|power| power.0 >= n) {
        let variable = derivative - n;
        let exponent = b.exponent(derivative - n);
        let earlier = terms.len();
        let contractions = order.min(exponent);
        if contractions > MAX_CONTRACTIONS || earlier * (contractions as usize + 1) > MAX_TERMS {
            return Err(Limit::Memory.into());
        }
        let mut factor = BigInt::from(1);
        for k in 1..=contractions {
            budget.check()?;
            factor = factor * (order - k + 1) * (exponent - k + 1) / k;
            let scale = ring.domain.admit(&factor.clone().into())?;
            let lost = Monomial::from_powers(vec![(variable, k), (derivative, k)]);
            for index in 0..earlier {
                let (coefficient, monomial) = &terms[index];
                let lowered = monomial.colon(&lost).in_component(monomial.component());
                terms.push((ring.domain.mul(coefficient, &scale), lowered));
            }
        }
    }
    Ok(terms)
}
