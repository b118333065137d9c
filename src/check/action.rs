//! How multipliers act on monomials in the one-sided settings: quotients and common multiples.
//!
//! Each of these monoids is cancellative, so a quotient is unique when it exists.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Algebra, Budget, Limit, Monomial, Result, Ring};

/// The most states that one test of membership in a monoid may visit.
const MAX_SEARCH: usize = 1 << 18;

/// The monoid of multipliers of a ring.
pub(crate) struct Action<'a> {
    pub(super) ring: &'a Ring,
    pub(super) budget: &'a Budget,
    /// The exponents of the generators of a monoid algebra; empty elsewhere.
    generators: Vec<Vec<i64>>,
    members: RefCell<HashMap<Monomial, bool>>,
    shifts: RefCell<HashMap<Vec<i64>, Vec<Monomial>>>,
}

impl Ring {
    /// Whether divisibility is a comparison of exponents.
    pub(super) fn divides_by_exponents(&self) -> bool {
        !self.algebra.has_words() && !matches!(self.algebra, Algebra::Monoid(_))
    }

    /// Whether any two elements commute, so that `g·f − f·g` is a syzygy.
    pub(super) fn has_koszul_syzygies(&self) -> bool {
        !self.algebra.has_words() && self.algebra != Algebra::Weyl && self.rank() == 1
    }
}

impl<'a> Action<'a> {
    pub(crate) fn new(ring: &'a Ring, budget: &'a Budget) -> Action<'a> {
        let generators = match &ring.algebra {
            Algebra::Monoid(generators) => generators.iter().map(|g| vector(ring, g)).collect_vec(),
            _ => Vec::new(),
        };
        Action { ring, budget, generators, members: RefCell::default(), shifts: RefCell::default() }
    }

    /// Whether `m` is a monomial of the ring.
    pub(super) fn holds(&self, m: &Monomial) -> Result<bool> {
        Ok(self.ring.holds(m) && self.in_monoid(m)?)
    }

    /// The multiplier `a` with `a·divisor = m`, if there is one.
    pub(crate) fn quotient(&self, m: &Monomial, divisor: &Monomial) -> Result<Option<Monomial>> {
        if self.ring.algebra.has_words() {
            return Ok(strip_suffix(m, divisor));
        }
        match divisor.divides(m).then(|| m.colon(divisor)) {
            Some(a) if self.in_monoid(&a)? => Ok(Some(a)),
            _ => Ok(None),
        }
    }

    /// The minimal multipliers `a` such that `a·m` is a multiple of `n`.
    pub(super) fn multipliers(&self, m: &Monomial, n: &Monomial) -> Result<Vec<Monomial>> {
        if m.component() != n.component() {
            Ok(Vec::new())
        } else if self.ring.algebra.has_words() {
            Ok(strip_suffix(m, n)
                .map(|_| Monomial::one())
                .or_else(|| strip_suffix(n, m))
                .into_iter()
                .collect_vec())
        } else if self.generators.is_empty() {
            Ok(vec![n.colon(m)])
        } else {
            let shift = plus(&vector(self.ring, m), -1, &vector(self.ring, n));
            if let Some(known) = self.shifts.borrow().get(&shift) {
                return Ok(known.clone());
            }
            let found = self.minimal(self.solve(&shift)?, |a| a)?;
            self.shifts.borrow_mut().insert(shift, found.clone());
            Ok(found)
        }
    }

    /// The items whose monomial is not a multiple of another's, one of each, by increasing monomial.
    pub(super) fn minimal<T>(&self, mut items: Vec<T>, monomial: fn(&T) -> &Monomial) -> Result<Vec<T>> {
        items.sort_with(|a, b| self.ring.compare(monomial(a), monomial(b)));
        let mut kept: Vec<T> = Vec::new();
        'items: for item in items {
            self.budget.check()?;
            for other in &kept {
                if self.quotient(monomial(&item), monomial(other))?.is_some() {
                    continue 'items;
                }
            }
            kept.push(item);
        }
        Ok(kept)
    }

    fn in_monoid(&self, m: &Monomial) -> Result<bool> {
        if self.generators.is_empty() {
            return Ok(true);
        }
        if let Some(&known) = self.members.borrow().get(m) {
            return Ok(known);
        }
        let found = self.factors(vector(self.ring, m))?;
        self.members.borrow_mut().insert(m.clone(), found);
        Ok(found)
    }

    /// Whether `target` is a sum of generators: a search that takes each as often as it can, then less often.
    fn factors(&self, target: Vec<i64>) -> Result<bool> {
        let most = |rest: &[i64], g: &[i64]| rest.iter().zip(g).filter_map(|(r, &e)| r.checked_div(e)).min();
        let mut seen = HashSet::new();
        let mut stack = vec![(0, most(&target, &self.generators[0]).unwrap_or(0), target)];
        while let Some((place, count, before)) = stack.pop() {
            self.budget.check()?;
            let rest = plus(&before, -count, &self.generators[place]);
            let later = &self.generators[place + 1..];
            if rest.iter().all(|&e| e == 0) {
                return Ok(true);
            }
            if rest.iter().enumerate().any(|(v, &e)| e > 0 && later.iter().all(|g| g[v] == 0)) {
                continue;
            }
            if count > 0 {
                stack.push((place, count - 1, before));
            }
            if seen.len() > MAX_SEARCH {
                return Err(Limit::Memory.into());
            }
            if seen.insert((place, rest.clone())) {
                stack.push((place + 1, most(&rest, &later[0]).unwrap_or(0), rest));
            }
        }
        Ok(false)
    }

    /// Members `a` of the monoid with `a + shift` in it, the minimal ones among them.
    ///
    /// This is the completion of Contejean and Devie (1994) for `G·u − G·v + t·shift = 0` with `t ≤ 1`: a
    /// vector grows only in directions that point back towards the origin, and never past a solution.
    fn solve(&self, shift: &[i64]) -> Result<Vec<Monomial>> {
        let k = self.generators.len();
        let zero = vec![0; shift.len()];
        let negated = self.generators.iter().map(|g| plus(&zero, -1, g));
        let columns = self.generators.iter().cloned().chain(negated).chain([shift.to_vec()]).collect_vec();
        let unit = |j| (0..=2 * k).map(|i| u32::from(i == j)).collect_vec();
        let mut level: HashMap<_, _> =
            columns.iter().enumerate().map(|(j, c)| (unit(j), c.clone())).collect();
        let mut solutions: Vec<Vec<u32>> = Vec::new();
        while !level.is_empty() {
            solutions.extend(level.extract_if(|_, defect| *defect == zero).map(|entry| entry.0));
            for (counts, defect) in std::mem::take(&mut level) {
                self.budget.check()?;
                for (j, column) in columns[..2 * k].iter().enumerate() {
                    let mut next = counts.clone();
                    next[j] += 1;
                    let slope: i128 =
                        defect.iter().zip(column).map(|(&d, &c)| i128::from(d) * i128::from(c)).sum();
                    if slope < 0 && !solutions.iter().any(|s| s.iter().zip(&next).all(|(a, b)| a <= b)) {
                        level.insert(next, plus(&defect, 1, column));
                    }
                }
            }
        }
        let multiplier = |counts: &Vec<u32>| {
            let sum =
                self.generators.iter().zip(counts).fold(zero.clone(), |sum, (g, &c)| plus(&sum, c.into(), g));
            let exponents = sum.into_iter().map(|e| u32::try_from(e).unwrap_or(u32::MAX));
            self.ring.times(&Monomial::from_exponents(exponents), &Monomial::one())
        };
        solutions.iter().filter(|counts| counts[2 * k] == 1).map(multiplier).try_collect_vec()
    }
}

fn vector(ring: &Ring, m: &Monomial) -> Vec<i64> {
    m.exponents(ring.variables.len()).into_iter().map(i64::from).collect_vec()
}

fn plus(a: &[i64], times: i64, b: &[i64]) -> Vec<i64> {
    a.iter().zip(b).map(|(x, y)| x + times * y).collect_vec()
}

/// The word `a` with `a·suffix = word`.
fn strip_suffix(word: &Monomial, suffix: &Monomial) -> Option<Monomial> {
    if word.component() != suffix.component() {
        return None;
    }
    let Some((&(letter, run), rest)) = suffix.powers().split_first() else {
        return Some(word.in_component(0));
    };
    let (&(last, length), front) = word.powers().strip_suffix(rest)?.split_last()?;
    let left = length.checked_sub(run).filter(|_| last == letter)?;
    Some(Monomial::from_powers(
        front.iter().copied().chain((left > 0).then_some((letter, left))).collect_vec(),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::Domain;

    /// Lairez, section 6.3: the minimal multipliers of x² against xy.
    #[test]
    fn monoids_have_several_minimal_multipliers() {
        let monomials =
            |list: &[[u32; 2]]| list.iter().map(|&e| Monomial::from_exponents(e)).collect::<Vec<_>>();
        let multipliers = |generators| {
            let ring = Ring::new(["x", "y"], Domain::Rationals).unwrap();
            let ring = ring.with_algebra(Algebra::Monoid(monomials(generators))).unwrap();
            let leads = monomials(&[[2, 0], [1, 1]]);
            Action::new(&ring, &Budget::default()).multipliers(&leads[0], &leads[1]).unwrap()
        };
        assert_eq!(multipliers(&[[2, 0], [1, 1], [0, 2]]), monomials(&[[0, 2], [1, 1]]));
        assert_eq!(
            multipliers(&[[2, 0], [1, 1], [0, 2], [3, 0], [2, 1], [1, 2], [0, 3]]),
            monomials(&[[0, 2], [1, 1], [0, 3], [1, 2], [2, 1]])
        );
    }
}
