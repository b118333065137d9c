//! Hilbert series of monomial ideals, by pivots (Bigatti): N(I) = N(I + p) + t^deg p · N(I : p).

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::system::{Budget, Monomial, Result};

/// The N(t) of a Hilbert series N(t) / (1 − t)ⁿ, as its nonzero coefficients by degree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Numerator(BTreeMap<u64, BigInt>);

impl Numerator {
    pub(crate) fn constant(value: usize) -> Numerator {
        Numerator((value > 0).then(|| (0, value.into())).into_iter().collect())
    }

    /// For the quotient of a free module of this rank, over this many variables, by the multiples of `leads`.
    pub(crate) fn of_leads<'a>(
        leads: impl Iterator<Item = &'a Monomial>,
        (variables, rank): (usize, usize),
        budget: &Budget,
    ) -> Result<Numerator> {
        let mut components = BTreeMap::<u32, Vec<Vec<u64>>>::new();
        for lead in leads {
            let exponents = lead.exponents(variables).into_iter().map(u64::from).collect();
            components.entry(lead.component()).or_default().push(exponents);
        }
        let mut total = Numerator::constant(rank - components.len());
        for generators in components.into_values() {
            total.add(0, Numerator::of_ideal(generators, budget)?.terms());
        }
        Ok(total)
    }

    /// For the quotient by the monomials with these exponents. It is quickest if none divides another.
    pub(super) fn of_ideal(generators: Vec<Vec<u64>>, budget: &Budget) -> Result<Numerator> {
        let (mut total, mut stack) = (Numerator::default(), vec![(0, generators)]);
        while let Some((shift, mut generators)) = stack.pop() {
            budget.check()?;
            let Some((variable, exponent)) = pivot(&generators) else {
                let mut product = Numerator::constant(1);
                for generator in &generators {
                    budget.check()?;
                    product.subtract(generator.iter().sum(), &product.clone());
                }
                total.add(shift, product.terms());
                continue;
            };
            stack.push((shift + exponent, quotient(&generators, variable, exponent)));
            let power = (0..generators[0].len()).map(|v| if v == variable { exponent } else { 0 }).collect();
            generators.retain(|generator| generator[variable] < exponent);
            generators.push(power);
            stack.push((shift, generators));
        }
        Ok(total)
    }

    /// The nonzero coefficients by increasing degree.
    pub(crate) fn terms(&self) -> impl Iterator<Item = (u64, BigInt)> {
        self.0.iter().map(|(&degree, coefficient)| (degree, coefficient.clone()))
    }

    /// Subtracts t^`shift` times `other`.
    pub(super) fn subtract(&mut self, shift: u64, other: &Numerator) {
        self.add(shift, other.terms().map(|(degree, coefficient)| (degree, -coefficient)));
    }

    fn add(&mut self, shift: u64, terms: impl Iterator<Item = (u64, BigInt)>) {
        for (degree, coefficient) in terms {
            let sum = self.0.entry(degree + shift).or_default();
            *sum += coefficient;
            if sum.is_zero() {
                self.0.remove(&(degree + shift));
            }
        }
    }
}

/// A power of the most frequent variable that is not in the ideal, or else replaces several of its own powers;
/// `None` if the generators are coprime.
fn pivot(generators: &[Vec<u64>]) -> Option<(usize, u64)> {
    let occurrences = |variable: usize| generators.iter().filter(|generator| generator[variable] > 0).count();
    let (count, variable) = (0..generators.first()?.len()).map(|v| (occurrences(v), v)).max()?;
    if count < 2 {
        return None;
    }
    let mut exponents: Vec<u64> =
        generators.iter().map(|generator| generator[variable]).filter(|&e| e > 0).collect();
    exponents.sort_unstable();
    Some((variable, exponents[(count - 1) / 2]))
}

/// Generators of the quotient by a power of a variable, minimal if the given ones were.
fn quotient(generators: &[Vec<u64>], variable: usize, exponent: u64) -> Vec<Vec<u64>> {
    let divides = |a: &[u64], b: &[u64]| a.iter().zip(b).all(|(a, b)| a <= b);
    let mut lowered = generators.to_vec();
    lowered
        .iter_mut()
        .for_each(|generator| generator[variable] = generator[variable].saturating_sub(exponent));
    lowered.sort_by_cached_key(|generator| generator.iter().sum::<u64>());
    let mut kept: Vec<Vec<u64>> = Vec::new();
    for generator in lowered {
        // Only a generator that has lost the variable can have become a divisor.
        if !kept.iter().any(|other| other[variable] == 0 && divides(other, &generator)) {
            kept.push(generator);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_the_monomials_outside_the_ideal() {
        let mut rng = fastrand::Rng::with_seed(5);
        for _ in 0..300 {
            let ideal: Vec<Vec<u64>> =
                (0..rng.usize(..7)).map(|_| (0..3).map(|_| rng.u64(..4)).collect()).collect();
            let mut series = vec![BigInt::ZERO; 10];
            for (degree, coefficient) in
                Numerator::of_ideal(ideal.clone(), &Budget::default()).unwrap().terms()
            {
                series[degree as usize] = coefficient;
            }
            (0..3)
                .flat_map(|_| 1..10)
                .for_each(|degree| series[degree] = &series[degree] + &series[degree - 1]);
            let mut counts = vec![BigInt::ZERO; 28];
            for m in (0..1000).map(|code| [code % 10, code / 10 % 10, code / 100]) {
                let outside = !ideal.iter().any(|generator| generator.iter().zip(m).all(|(a, b)| *a <= b));
                counts[m.iter().sum::<u64>() as usize] += u8::from(outside);
            }
            assert_eq!(series, counts[..10]);
        }
    }
}
