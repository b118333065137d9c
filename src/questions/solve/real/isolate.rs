//! Isolation of the real roots of a squarefree polynomial, by Descartes' rule of signs and bisection.
//!
//! Put x = 2ᵏ·s/(1 − s), which takes 0 < s < 1 to the positive numbers. The coefficients of f(x), divided by binomials,
//! are then those of (1 − s)ᵈ·f(x) in the Bernstein basis. An interval of s holds as many roots as its coefficients have
//! changes of sign, if that is 0 or 1. The coefficients are approximate, and only certain signs count. Where the
//! precision runs out, the search starts again with more, and goes straight to those intervals.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::bernstein::Bernstein;
use super::evaluate::{Dyadic, bits, shifted, sign, sign_at};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Budget, Result};

/// The bits that the smallest coefficient has at first, beside one for each root.
const FIRST_PRECISION: isize = 128;

/// For each real root, in increasing order, bounds between which it is the only one. They are equal if they are the
/// root. Otherwise the root lies strictly between them, and 0 does not.
pub(super) fn isolate(f: &[IBig], budget: &Budget) -> Result<Vec<[RBig; 2]>> {
    let mut roots = Vec::new();
    let f = if f[0].is_zero() {
        roots.push([RBig::ZERO, RBig::ZERO]);
        &f[1..]
    } else {
        f
    };
    let mirrored = f.iter().enumerate().map(|(j, c)| if j % 2 == 0 { c.clone() } else { -c }).collect_vec();
    roots.extend(positive_roots(&mirrored, budget)?.into_iter().map(|[lower, upper]| [-upper, -lower]));
    roots.extend(positive_roots(f, budget)?);
    roots.sort_with(Ord::cmp);
    Ok(roots)
}

/// The interval of s from `index / 2^depth` to the next such number.
#[derive(Clone, PartialEq)]
struct Cell {
    index: UBig,
    depth: usize,
}

impl Cell {
    fn contains(&self, other: &Cell) -> bool {
        other.depth.checked_sub(self.depth).is_some_and(|levels| &other.index >> levels == self.index)
    }

    fn halves(&self) -> [Cell; 2] {
        [0u8, 1].map(|half| Cell { index: (&self.index << 1) + half, depth: self.depth + 1 })
    }
}

struct Search<'a> {
    f: &'a [IBig],
    /// The k for which 2ᵏ is near the geometric mean of the roots.
    scale: isize,
    /// No root is this large.
    bound: RBig,
    budget: &'a Budget,
    roots: Vec<[RBig; 2]>,
}

/// For a polynomial that does not vanish at 0.
fn positive_roots(f: &[IBig], budget: &Budget) -> Result<Vec<[RBig; 2]>> {
    let degree = f.len() - 1;
    // Fujiwara's bound.
    let radius = |j: usize| (bits(&f[j]) - bits(&f[degree]) + 1).div_euclid((degree - j) as isize) + 2;
    let exponent = (0..degree).filter(|&j| !f[j].is_zero()).map(radius).max().unwrap_or(0);
    let bound = Dyadic { mantissa: IBig::ONE, exponent }.to_fraction();
    match changes(f.iter().map(sign).collect_vec()) {
        0 => return Ok(Vec::new()),
        1 if degree == 1 => return Ok(vec![[(); 2].map(|()| RBig::from_parts_signed(-&f[0], f[1].clone()))]),
        1 => return Ok(vec![[RBig::ZERO, bound]]),
        _ => {}
    }
    let scale = (bits(&f[0]) - bits(&f[degree])) / degree as isize;
    let mut search = Search { f, scale, bound, budget, roots: Vec::new() };
    let mut undecided = vec![Cell { index: UBig::ZERO, depth: 0 }];
    let mut precision = FIRST_PRECISION + degree as isize;
    while !undecided.is_empty() {
        undecided = search.explore(&undecided, precision)?;
        precision *= 2;
    }
    Ok(search.roots)
}

fn changes(mut signs: Vec<i8>) -> usize {
    signs.retain(|&sign| sign != 0);
    signs.dedup();
    signs.len().saturating_sub(1)
}

impl Search<'_> {
    /// Isolates the roots inside `wanted`, and returns the cells for which the precision did not suffice.
    fn explore(&mut self, wanted: &[Cell], precision: isize) -> Result<Vec<Cell>> {
        let degree = self.f.len() - 1;
        let whole = Cell { index: UBig::ZERO, depth: 0 };
        let mut undecided = Vec::new();
        // Each cell comes with the exact signs at its ends.
        let mut stack =
            vec![(whole, [sign(&self.f[0]), sign(&self.f[degree])], self.coefficients(precision)?)];
        while let Some((cell, [first, last], coefficients)) = stack.pop() {
            let is_wanted = wanted.iter().any(|outer| outer.contains(&cell));
            if is_wanted {
                let inner: Option<Vec<i8>> = (1..degree).map(|place| coefficients.sign(place)).collect_some();
                match inner.map(|inner| changes([&[first], &inner[..], &[last]].concat())) {
                    Some(0) => continue,
                    Some(1) => {
                        let ends = [0u8, 1].map(|end| self.point(&cell.index + end, cell.depth));
                        self.roots.push(ends);
                        continue;
                    }
                    _ if coefficients.is_exhausted() => {
                        undecided.push(cell);
                        continue;
                    }
                    _ => {}
                }
            } else if !wanted.iter().any(|inner| cell.contains(inner)) {
                continue;
            }
            let [lower_cell, upper_cell] = cell.halves();
            let [lower, upper] = coefficients.halves(self.budget)?;
            let point = self.point(upper_cell.index.clone(), upper_cell.depth);
            let middle = upper.sign(0).map_or_else(|| sign_at(self.f, &point, self.budget), Ok)?;
            if middle == 0 && is_wanted {
                self.roots.push([point.clone(), point]);
            }
            stack.push((lower_cell, [first, middle], lower));
            stack.push((upper_cell, [middle, last], upper));
        }
        Ok(undecided)
    }

    /// The x at s = `index / 2^depth`, where the bound stands for infinity.
    fn point(&self, index: UBig, depth: usize) -> RBig {
        let rest = (UBig::ONE << depth) - &index;
        if rest.is_zero() {
            return self.bound.clone();
        }
        Dyadic { mantissa: index.into(), exponent: self.scale }.to_fraction() / rest
    }

    /// The coefficients on the whole interval. Each that is not zero has at least about this many bits.
    fn coefficients(&self, precision: isize) -> Result<Bernstein> {
        let degree = self.f.len() - 1;
        let mut binomials = vec![IBig::ONE];
        for j in 0..degree {
            self.budget.check()?;
            binomials.push(&binomials[j] * (degree - j) / (j + 1));
        }
        let size = |j: usize| bits(&self.f[j]) + self.scale * j as isize - bits(&binomials[j]);
        let least = (0..=degree).filter(|&j| !self.f[j].is_zero()).map(size).min().unwrap_or(0);
        let scaled =
            |j: usize| shifted(&self.f[j], self.scale * j as isize + precision - least) / &binomials[j];
        Ok(Bernstein::new((0..=degree).map(scaled).collect_vec()))
    }
}
