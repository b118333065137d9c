//! Hilbert series of monomial ideals, by pivots (Bigatti): N(I) = N(I + p) + t^deg p · N(I : p).
//!
//! The numerator of an ideal is the product of those of its parts in disjoint variables. Pivots soon cut a sparse ideal
//! into such parts, and many of them come up again, so they are remembered.

use dashu_int::IBig;
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::field::big::export_integer;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Budget, Monomial, Result};

/// Ideals with fewer generators than this are quicker to compute than to look up.
const REMEMBERED: usize = 6;
/// All is forgotten when the ideals that are remembered have this many generators.
const MEMORY: usize = 1 << 20;

/// The variables of a monomial, increasing, with their exponents.
pub(super) type Powers = Vec<(u32, u32)>;

/// The N(t) of a Hilbert series N(t) / (1 − t)ⁿ, as its nonzero coefficients by increasing degree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Numerator(Vec<(u64, IBig)>);

/// What is left to do. Each leaves one numerator on a stack.
enum Task {
    Ideal(Vec<Powers>),
    /// An ideal that has no parts.
    Connected(Vec<Powers>),
    /// Takes so many from the stack.
    Product(usize),
    /// Takes N(I + p) and N(I : p) from the stack. The ideal is given if it is to be remembered.
    Sum {
        degree: u64,
        ideal: Option<Vec<Powers>>,
    },
}

impl Numerator {
    pub(crate) fn constant(value: usize) -> Numerator {
        Numerator((value > 0).then(|| (0, value.into())).into_iter().collect_vec())
    }

    /// For the quotient of a free module of this rank by the multiples of `leads`.
    pub(crate) fn of_leads<'a>(
        leads: impl Iterator<Item = &'a Monomial>,
        rank: usize,
        budget: &Budget,
    ) -> Result<Numerator> {
        let mut leads: Vec<&Monomial> = leads.collect_vec();
        leads.sort_on(|lead| lead.component());
        let mut total = Numerator::constant(rank);
        for component in leads.chunk_by(|a, b| a.component() == b.component()) {
            let generators = component.iter().map(|lead| lead.powers().to_vec()).collect_vec();
            total.add(0, &IBig::ONE, &Numerator::of_ideal(generators, budget)?);
            total.subtract(0, &Numerator::constant(1));
        }
        Ok(total)
    }

    /// For the quotient by these monomials. It is quickest if none divides another.
    pub(super) fn of_ideal(generators: Vec<Powers>, budget: &Budget) -> Result<Numerator> {
        let variables = generators.iter().flatten().map(|power| power.0 + 1).max().unwrap_or(0);
        let mut scratch = vec![0; variables as usize];
        let mut known = FxHashMap::<Vec<Powers>, Numerator>::default();
        let mut size = 0;
        let mut tasks = vec![Task::Ideal(generators)];
        let mut stack = Vec::<Numerator>::new();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Ideal(generators) => {
                    budget.charge(16 * generators.len() as u64)?;
                    let parts = parts(generators, &mut scratch);
                    tasks.push(Task::Product(parts.len()));
                    tasks.extend(parts.into_iter().map(Task::Connected));
                }
                Task::Connected(generators) if generators.len() == 1 => {
                    let mut numerator = Numerator::constant(1);
                    numerator.subtract(degree(&generators[0]), &Numerator::constant(1));
                    stack.push(numerator);
                }
                Task::Connected(mut generators) => {
                    let is_remembered = generators.len() >= REMEMBERED;
                    if is_remembered {
                        generators.sort_with(Ord::cmp);
                        if let Some(numerator) = known.get(&generators) {
                            stack.push(numerator.clone());
                            continue;
                        }
                    }
                    let pivot = pivot(&generators, &mut scratch);
                    tasks.push(Task::Sum {
                        degree: pivot.1.into(),
                        ideal: is_remembered.then(|| generators.clone()),
                    });
                    tasks.push(Task::Ideal(quotient(&generators, pivot)));
                    generators.retain(|generator| exponent(generator, pivot.0) < pivot.1);
                    generators.push(vec![pivot]);
                    tasks.push(Task::Ideal(generators));
                }
                Task::Product(count) => {
                    let mut product = Numerator::constant(1);
                    for factor in stack.drain(stack.len() - count..) {
                        budget.charge((product.0.len() * factor.0.len()) as u64)?;
                        product = product.times(&factor);
                    }
                    stack.push(product);
                }
                Task::Sum { degree, ideal } => {
                    let quotient = stack.pop().expect("that of the quotient");
                    let sum = stack.last_mut().expect("that of the sum");
                    sum.add(degree, &IBig::ONE, &quotient);
                    if let Some(ideal) = ideal {
                        size += ideal.len();
                        if size > MEMORY {
                            known.clear();
                            size = 0;
                        }
                        known.insert(ideal, sum.clone());
                    }
                }
            }
        }
        Ok(stack.pop().expect("the one result"))
    }

    /// The nonzero coefficients by increasing degree.
    pub(crate) fn terms(&self) -> impl Iterator<Item = (u64, BigInt)> {
        self.0.iter().map(|(degree, coefficient)| (*degree, export_integer(coefficient)))
    }

    /// Subtracts t^`shift` times `other`.
    pub(super) fn subtract(&mut self, shift: u64, other: &Numerator) {
        self.add(shift, &IBig::NEG_ONE, other);
    }

    /// Adds `factor`·t^`shift` times `other`.
    fn add(&mut self, shift: u64, factor: &IBig, other: &Numerator) {
        let mut own = std::mem::take(&mut self.0).into_iter().peekable();
        self.0.reserve(own.len() + other.0.len());
        for (degree, coefficient) in &other.0 {
            let degree = degree + shift;
            self.0.extend(std::iter::from_fn(|| own.next_if(|term| term.0 < degree)));
            let sum =
                factor * coefficient + own.next_if(|term| term.0 == degree).map_or(IBig::ZERO, |term| term.1);
            self.0.extend((!sum.is_zero()).then_some((degree, sum)));
        }
        self.0.extend(own);
    }

    fn times(&self, other: &Numerator) -> Numerator {
        let [short, long] = if self.0.len() < other.0.len() { [self, other] } else { [other, self] };
        let mut product = Numerator::default();
        short.0.iter().for_each(|(degree, coefficient)| product.add(*degree, coefficient, long));
        product
    }
}

fn degree(monomial: &Powers) -> u64 {
    monomial.iter().map(|power| u64::from(power.1)).sum()
}

fn exponent(monomial: &Powers, variable: u32) -> u32 {
    monomial.iter().find(|power| power.0 == variable).map_or(0, |power| power.1)
}

/// The classes of generators that shared variables connect. `scratch` has a zero for each variable between calls.
fn parts(generators: Vec<Powers>, scratch: &mut [u32]) -> Vec<Vec<Powers>> {
    // Each generator points to an earlier one of its class, or to itself. A variable has 1 + its first generator.
    let mut parents: Vec<usize> = (0..generators.len()).collect_vec();
    let root = |parents: &mut [usize], mut node: usize| {
        while parents[node] != node {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        node
    };
    for (number, generator) in generators.iter().enumerate() {
        for &(variable, _) in generator {
            match &mut scratch[variable as usize] {
                first @ 0 => *first = number as u32 + 1,
                first => {
                    let [a, b] = [number, *first as usize - 1].map(|node| root(&mut parents, node));
                    parents[a.max(b)] = a.min(b);
                }
            }
        }
    }
    let mut parts = vec![Vec::new(); generators.len()];
    for (number, generator) in generators.into_iter().enumerate() {
        generator.iter().for_each(|power| scratch[power.0 as usize] = 0);
        parts[root(&mut parents, number)].push(generator);
    }
    parts.retain(|part| !part.is_empty());
    parts
}

/// A power of a most frequent variable that is not in the ideal, or else replaces several of its own powers. Of several
/// such variables it is the middle one, which tends to cut a chain in halves.
fn pivot(generators: &[Powers], scratch: &mut [u32]) -> (u32, u32) {
    let variables = || generators.iter().flatten().map(|power| power.0);
    variables().for_each(|variable| scratch[variable as usize] += 1);
    let most = variables().map(|variable| scratch[variable as usize]).max().unwrap_or(0);
    let mut frequent: Vec<u32> =
        variables().filter(|&v| std::mem::take(&mut scratch[v as usize]) == most).collect_vec();
    frequent.sort_unstable();
    let variable = frequent[frequent.len() / 2];
    let mut exponents: Vec<u32> =
        generators.iter().map(|generator| exponent(generator, variable)).filter(|&e| e > 0).collect_vec();
    exponents.sort_unstable();
    (variable, exponents[(exponents.len() - 1) / 2])
}

/// Generators of the quotient by a power of a variable, minimal if the given ones were.
fn quotient(generators: &[Powers], (variable, power): (u32, u32)) -> Vec<Powers> {
    // A bit for each variable modulo 64, which tells most monomials that do not divide another.
    let mask = |monomial: &Powers| monomial.iter().fold(0u64, |mask, power| mask | 1 << (power.0 % 64));
    // Only a generator that has lost the variable can have become a divisor.
    let mut lost = Vec::new();
    let mut others = Vec::new();
    for generator in generators {
        let lowered =
            generator.iter().map(|&(v, e)| (v, if v == variable { e.saturating_sub(power) } else { e }));
        let lowered: Powers = lowered.filter(|power| power.1 > 0).collect_vec();
        if lowered.len() < generator.len() { lost.push(lowered) } else { others.push(lowered) }
    }
    lost.sort_on(degree);
    let count = lost.len();
    let mut kept: Vec<Powers> = Vec::new();
    let mut masks = Vec::new();
    for (number, generator) in lost.into_iter().chain(others).enumerate() {
        let own = mask(&generator);
        let divides = |(mask, other): (&u64, &Powers)| {
            mask & !own == 0 && other.iter().all(|&(v, e)| e <= exponent(&generator, v))
        };
        if !masks.iter().zip(&kept).any(divides) {
            masks.extend((number < count).then_some(own));
            kept.push(generator);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sparse(exponents: &[u64]) -> Powers {
        Monomial::from_exponents(exponents.iter().map(|&e| e as u32)).powers().to_vec()
    }

    /// A path has 149 edges, and 148 syzygies of degree 3 between neighbours.
    #[test]
    fn a_long_path_is_not_exponential_however_it_is_numbered() {
        let mut names: Vec<u32> = (0..150).collect();
        fastrand::Rng::with_seed(1).shuffle(&mut names);
        let edge = |ends: &[u32]| vec![(ends[0].min(ends[1]), 1), (ends[0].max(ends[1]), 1)];
        let numerator =
            Numerator::of_ideal(names.windows(2).map(edge).collect(), &Budget::default()).unwrap();
        let first: Vec<_> = numerator.terms().take(3).collect();
        assert_eq!(first, [(0, 1.into()), (2, (-149).into()), (3, 148.into())]);
    }

    #[test]
    fn counts_the_monomials_outside_the_ideal() {
        let mut rng = fastrand::Rng::with_seed(5);
        for _ in 0..300 {
            let ideal: Vec<Vec<u64>> =
                (0..rng.usize(..7)).map(|_| (0..3).map(|_| rng.u64(..4)).collect()).collect();
            let mut series = vec![BigInt::ZERO; 10];
            for (degree, coefficient) in Numerator::of_ideal(
                ideal.iter().map(|exponents| sparse(exponents)).collect(),
                &Budget::default(),
            )
            .unwrap()
            .terms()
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
