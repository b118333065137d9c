//! The powers of the plain terms that are being read, and the monomials that they make.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::system::{Limit, Monomial, Result};

pub(super) struct Powers {
    /// Variables with their exponents, those of the innermost term last.
    pub stack: Vec<(u32, u32)>,
    /// Recent monomials by hash. A basis repeats few monomials often, and then stores each about once.
    recent: Vec<Monomial>,
    commute: bool,
}

impl Powers {
    pub fn new(commute: bool, text_length: usize) -> Powers {
        let recent = vec![Monomial::one(); (text_length / 64).next_power_of_two().min(1 << 16)];
        Powers { stack: Vec::new(), recent, commute }
    }

    /// The product of the powers from `base` on, which are used up.
    pub fn take(&mut self, base: usize) -> Result<Monomial> {
        if self.commute {
            self.stack[base..].sort_unstable();
        }
        let mut end = base;
        for next in base..self.stack.len() {
            let (variable, exponent) = self.stack[next];
            if end > base && self.stack[end - 1].0 == variable {
                let total = self.stack[end - 1].1.checked_add(exponent);
                self.stack[end - 1].1 =
                    total.filter(|&e| e <= Monomial::MAX_EXPONENT).ok_or(Limit::Exponent)?;
            } else {
                self.stack[end] = (variable, exponent);
                end += 1;
            }
        }
        let powers = &self.stack[base..end];
        let slot = FxBuildHasher.hash_one(powers) as usize & (self.recent.len() - 1);
        if self.recent[slot].powers() != powers {
            self.recent[slot] = Monomial::from_powers(powers.to_vec());
        }
        self.stack.truncate(base);
        Ok(self.recent[slot].clone())
    }
}
