//! What a proof of a consequence states.

use crate::system::collecting::Collect;
use crate::system::{Polynomial, Problem, Proof};

impl Problem {
    /// The product that `proof` writes as a combination of the equations, such as `(x-1)^2*(y)^3`. The goal is its last
    /// factor.
    pub fn display_product(&self, goal: &Polynomial, proof: &Proof) -> String {
        let factors = self.inequations.iter().zip(&proof.multipliers).filter(|factor| *factor.1 > 0);
        let shown = |(f, exponent): (&Polynomial, &u32)| match exponent {
            1 => format!("({})", self.ring().display(f)),
            _ => format!("({})^{exponent}", self.ring().display(f)),
        };
        factors.chain([(goal, &proof.power)]).map(shown).collect_vec().join("*")
    }
}
