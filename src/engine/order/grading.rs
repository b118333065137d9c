//! Positive weights for which given polynomials are homogeneous.
//!
//! They solve a linear equation for each pair of terms. Those are kept in reduced echelon form, which gives each other
//! weight in terms of the free ones, and the free ones are raised until all are positive. The search may miss a
//! solution, which costs only time.

use num_integer::Integer;

use crate::system::collecting::Collect;
use crate::system::{Monomial, Polynomial};

/// With more variables the equations would cost too much.
const MAX_VARIABLES: usize = 400;
/// No coefficient of an equation, and no weight, is larger.
const LARGEST: i128 = 1 << 30;
const ROUNDS: usize = 1000;

/// A variable, and an equation in which it has a positive coefficient and no other pivot occurs.
struct Pivot {
    variable: usize,
    equation: Vec<i128>,
}

pub(super) fn homogeneous_weights(polynomials: &[Polynomial], variables: usize) -> Option<Vec<u64>> {
    if polynomials.iter().all(Polynomial::is_homogeneous) {
        return Some(vec![1; variables]);
    }
    if variables > MAX_VARIABLES {
        return None;
    }
    let mut pivots = Vec::new();
    for polynomial in polynomials {
        for (larger, smaller) in polynomial.monomials().zip(polynomial.monomials().skip(1)) {
            add_equation(&mut pivots, difference(larger, smaller, variables))?;
        }
    }
    let mut free = vec![1; variables];
    pivots.iter().for_each(|pivot| free[pivot.variable] = 0);
    let weight =
        |pivot: &Pivot, free: &[i128]| -pivot.equation.iter().zip(free).map(|(a, w)| a * w).sum::<i128>();
    for _ in 0..ROUNDS {
        let Some(violated) = pivots.iter().find(|pivot| weight(pivot, &free) <= 0) else {
            let scale = pivots
                .iter()
                .try_fold(1, |scale, pivot| small(pivot.equation[pivot.variable].lcm(&scale)))?;
            let mut weights: Vec<i128> = free.iter().map(|weight| weight * scale).collect_vec();
            for pivot in &pivots {
                weights[pivot.variable] = weight(pivot, &free) * (scale / pivot.equation[pivot.variable]);
            }
            return primitive(&mut weights)
                .map(|()| weights.into_iter().map(|weight| weight as u64).collect_vec());
        };
        free.iter_mut().zip(&violated.equation).for_each(|(weight, &a)| *weight += i128::from(a < 0));
    }
    None
}

fn difference(a: &Monomial, b: &Monomial, variables: usize) -> Vec<i128> {
    a.exponents(variables)
        .into_iter()
        .zip(b.exponents(variables))
        .map(|(a, b)| i128::from(a) - i128::from(b))
        .collect_vec()
}

/// `None` if the equation allows no positive weights, or numbers grow too large.
fn add_equation(pivots: &mut Vec<Pivot>, mut equation: Vec<i128>) -> Option<()> {
    pivots.iter().try_for_each(|pivot| eliminate(&mut equation, pivot))?;
    // The last variables tend to be those that the others define.
    let Some(variable) = equation.iter().rposition(|&a| a != 0) else { return Some(()) };
    if equation[variable] < 0 {
        equation.iter_mut().for_each(|a| *a = -*a);
    }
    equation.iter().any(|&a| a < 0).then_some(())?;
    let pivot = Pivot { variable, equation };
    pivots.iter_mut().try_for_each(|earlier| eliminate(&mut earlier.equation, &pivot))?;
    pivots.push(pivot);
    Some(())
}

fn eliminate(equation: &mut [i128], pivot: &Pivot) -> Option<()> {
    let factor = equation[pivot.variable];
    if factor == 0 {
        return Some(());
    }
    let scale = pivot.equation[pivot.variable];
    equation.iter_mut().zip(&pivot.equation).for_each(|(a, b)| *a = *a * scale - b * factor);
    primitive(equation)
}

fn primitive(numbers: &mut [i128]) -> Option<()> {
    let common = numbers.iter().fold(0, |common: i128, number| common.gcd(number)).max(1);
    numbers.iter_mut().try_for_each(|number| small(*number / common).map(|part| *number = part))
}

fn small(number: i128) -> Option<i128> {
    (number.abs() <= LARGEST).then_some(number)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::System;

    fn weights(generators: &str) -> Option<Vec<u64>> {
        let system: System = format!("s,t,x,y\n7\n{generators}").parse().unwrap();
        homogeneous_weights(&system.polynomials, 4)
    }

    #[test]
    fn finds_weights_if_there_are_positive_ones() {
        assert_eq!(weights("s*t-x, s^3-y"), Some(vec![1, 1, 2, 3]));
        assert_eq!(weights("s^2-t^3, x^2-s*t, y-x"), Some(vec![6, 4, 5, 5]));
        assert_eq!(weights("s-t^3*y, x-y"), Some(vec![4, 1, 1, 1]));
        assert_eq!(weights("s*t-1"), None);
        assert_eq!(weights("s-t^2, t-s^2"), None);
    }
}
