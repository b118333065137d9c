//! Whether a fraction counts the monomials that no lead divides, degree by degree.

use std::collections::{BTreeMap, HashSet};
use std::iter::once;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Budget, Monomial, Polynomial, Result, System};

/// Two polynomials in t, each as exponents with nonzero coefficients, by increasing exponent.
pub(crate) struct Fraction<'a> {
    pub numerator: &'a [(u64, BigInt)],
    pub denominator: &'a [(u64, BigInt)],
}

type Sum = BTreeMap<u64, BigInt>;

fn one() -> Sum {
    once((0, 1.into())).collect_tree()
}

/// Whether `fraction` is the Hilbert series of the quotient by the leads of `basis`. Outside free algebras its
/// denominator must be the product of 1 − tʷ over the weights.
pub(crate) fn is_series_of(
    fraction: &Fraction,
    basis: &System,
    weights: &[u32],
    budget: &Budget,
) -> Result<bool> {
    let leads: Vec<&Monomial> = basis.polynomials.iter().filter_map(Polynomial::lead).collect_vec();
    if basis.ring.algebra.has_words() {
        return counts_words(fraction, &leads, weights, budget);
    }
    let mut numerator = Sum::new();
    for component in 0..basis.ring.rank() as u32 {
        let inside = leads.iter().filter(|lead| lead.component() == component);
        add_numerator(
            &mut numerator,
            inside.map(|lead| lead.in_component(0)).collect_vec(),
            weights,
            budget,
        )?;
    }
    let denominator = weights.iter().fold(one(), |f, &w| times_binomial(f, w.into()));
    Ok(is_equal(numerator, fraction.numerator) && is_equal(denominator, fraction.denominator))
}

fn is_equal(sum: Sum, terms: &[(u64, BigInt)]) -> bool {
    sum.into_iter().filter(|term| !term.1.is_zero()).eq(terms.iter().cloned())
}

/// The product with 1 − tᵏ.
fn times_binomial(mut f: Sum, k: u64) -> Sum {
    for (j, c) in f.clone() {
        *f.entry(j + k).or_default() -= c;
    }
    f
}

/// Adds the numerator N(I), by N(J + m) = N(J) − t^deg m · N(J : m). A monomial that shares no variable with the
/// others contributes the factor 1 − t^deg m.
fn add_numerator(total: &mut Sum, leads: Vec<Monomial>, weights: &[u32], budget: &Budget) -> Result<()> {
    let weigh = |m: &Monomial| -> u64 {
        m.powers().iter().map(|&(v, e)| u64::from(weights[v as usize]) * u64::from(e)).sum()
    };
    let mut stack = vec![(one(), leads)];
    while let Some((mut factor, mut leads)) = stack.pop() {
        leads.sort_on(Monomial::degree);
        let mut minimal: Vec<Monomial> = Vec::new();
        for m in leads {
            budget.check()?;
            if !minimal.iter().any(|other| other.divides(&m)) {
                minimal.push(m);
            }
        }
        while let Some(m) = minimal.pop() {
            budget.check()?;
            let colon = minimal.iter().map(|other| other.colon(&m)).collect_vec();
            if colon == minimal {
                factor = times_binomial(factor, weigh(&m));
            } else {
                stack.push((factor.iter().map(|(k, c)| (k + weigh(&m), -c)).collect_tree(), colon));
            }
        }
        for (k, c) in factor {
            *total.entry(k).or_default() += c;
        }
    }
    Ok(())
}

/// Words are counted by their longest suffix that begins a lead. With s such suffixes and weights up to w, the true
/// series is a fraction of degree at most s·w, so agreement that far beyond the degree of `fraction` is equality.
fn counts_words(fraction: &Fraction, leads: &[&Monomial], weights: &[u32], budget: &Budget) -> Result<bool> {
    let leads: HashSet<Vec<u32>> = leads.iter().map(|lead| lead.letters().collect_vec()).collect();
    let prefixes: HashSet<&[u32]> =
        leads.iter().flat_map(|lead| (0..lead.len()).map(|end| &lead[..end])).collect();
    let degree = fraction.numerator.iter().chain(fraction.denominator).map(|term| term.0).max().unwrap_or(0);
    let bound = degree + (prefixes.len() as u64 + 1) * u64::from(weights.iter().copied().max().unwrap_or(1));
    let mut product = Sum::new();
    let mut waiting: BTreeMap<_, _> = once(((0, Vec::new()), BigInt::from(1))).collect_tree();
    while let Some(((weight, word), count)) = waiting.pop_first().filter(|entry| entry.0.0 <= bound) {
        budget.check()?;
        let mut suffixes = (0..=word.len()).map(|start| &word[start..]);
        if suffixes.clone().any(|suffix| leads.contains(suffix)) {
            continue;
        }
        let kept = suffixes.find(|suffix| prefixes.contains(suffix)).unwrap_or_default();
        for (letter, &step) in (0..).zip(weights) {
            *waiting.entry((weight + u64::from(step), [kept, &[letter]].concat())).or_default() += &count;
        }
        for (k, c) in fraction.denominator.iter().filter(|term| weight + term.0 <= bound) {
            *product.entry(weight + k).or_default() += c * &count;
        }
    }
    Ok(!fraction.denominator.is_empty() && is_equal(product, fraction.numerator))
}
