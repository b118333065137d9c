//! Traverso's Hilbert-driven criterion, for homogeneous generators whose Hilbert series is known.

use num_traits::ToPrimitive;

use crate::engine::hilbert::Numerator;
use crate::engine::monomial::{Layout, Words};
use crate::system::collecting::Collect;
use crate::system::{Budget, Result};

/// The numerator of the series that counts, in each degree, the leads of the ideal not yet found.
pub(in crate::engine) struct Deficit(Numerator);

impl Deficit {
    /// For a module of this rank whose quotient by the ideal has this numerator, before any lead is found.
    pub(in crate::engine) fn new(rank: usize, quotient: &Numerator) -> Deficit {
        let mut deficit = Numerator::constant(rank);
        deficit.subtract(0, quotient);
        Deficit(deficit)
    }

    /// Accounts for a new lead, given the generators of (earlier leads) : lead.
    pub(super) fn add_lead<'a>(
        &mut self,
        layout: &Layout,
        lead: &Words,
        quotient: impl Iterator<Item = &'a Words>,
        budget: &Budget,
    ) -> Result<()> {
        let exponents = |words| {
            let mut powers = Vec::new();
            layout.for_each_exponent(words, |variable, exponent| {
                powers.push((variable as u32, exponent as u32))
            });
            powers.sort_unstable();
            powers
        };
        self.0.subtract(
            layout.degree(lead),
            &Numerator::of_ideal(quotient.map(exponents).collect_vec(), budget)?,
        );
        Ok(())
    }

    /// The least degree in which leads are missing, and their number; `None` if the basis is complete.
    pub(super) fn first(&self) -> Option<(u64, usize)> {
        self.0.terms().next().map(|(degree, count)| (degree, count.to_usize().unwrap_or(usize::MAX)))
    }
}
