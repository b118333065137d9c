//! Refinement of an isolated root, by Abbott's quadratic method.
//!
//! The secant says in which of 2ᵏ equal parts the root lies, and two signs test that. After a success k doubles, and after
//! a failure it halves. With k = 1 this is bisection, which cannot fail.

use dashu_int::IBig;
use dashu_int::ops::Abs;
use dashu_ratio::RBig;

use super::evaluate::{Dyadic, bits, estimate, is_root, raised, shifted, sign};
use crate::system::{Budget, Result};

/// A simple real root of an integer polynomial.
pub(super) struct Root<'a> {
    f: &'a [IBig],
    budget: &'a Budget,
    pub(super) place: Place,
    /// The k of the next step.
    stride: isize,
    /// The bits that cancel in a value of f here, beyond those that cancel because the root is near.
    pub(super) loss: isize,
}

pub(super) enum Place {
    Exact(RBig),
    Inside(Bracket),
}

/// An interval without 0, at whose ends f has opposite signs.
pub(super) struct Bracket {
    pub lower: Dyadic,
    /// In the unit of `lower`.
    width: IBig,
    /// Estimates of f at the ends.
    values: [Dyadic; 2],
}

impl Bracket {
    pub(super) fn upper(&self) -> Dyadic {
        Dyadic { mantissa: &self.lower.mantissa + &self.width, exponent: self.lower.exponent }
    }

    /// The width is at most the size of either end times 2 to the minus this.
    fn precision(&self) -> isize {
        bits(&self.lower.mantissa).min(bits(&self.upper().mantissa)) - 1 - bits(&self.width)
    }

    /// Of 2^`stride` equal parts, the inner boundary that is nearest to the zero of the secant.
    fn guess(&self, stride: isize) -> IBig {
        let unit = self.values[0].magnitude().max(self.values[1].magnitude()) - stride - 8;
        let [a, b] =
            self.values.each_ref().map(|value| shifted(&value.mantissa, value.exponent - unit).abs());
        let total = &a + b;
        let nearest = (shifted(&a, stride + 1) / total + 1u8) >> 1usize;
        Ord::clamp(nearest, IBig::ONE, shifted(&IBig::ONE, stride) - 1)
    }
}

impl<'a> Root<'a> {
    /// The root between isolating bounds. `loss` is a guess at that field.
    pub(super) fn new(
        f: &'a [IBig],
        bounds: &[RBig; 2],
        loss: isize,
        budget: &'a Budget,
    ) -> Result<Root<'a>> {
        let [lower, upper] = bounds;
        let mut root = Root { f, budget, place: Place::Exact(lower.clone()), stride: 2, loss };
        if lower == upper {
            return Ok(root);
        }
        // The outermost points of ever finer grids come to enclose the root.
        let width = upper - lower;
        let size = bits(width.numerator()) - bits(width.denominator().as_ibig());
        let mut levels = 4;
        loop {
            let exponent = size - levels;
            let unit = Dyadic { mantissa: IBig::ONE, exponent }.to_fraction();
            let first = Dyadic { mantissa: (lower / &unit).floor() + 1, exponent };
            let last = Dyadic { mantissa: (upper / &unit).ceil() - 1, exponent };
            let Some(a) = root.value(&first, 0, root.stride)? else { return Ok(root) };
            let Some(b) = root.value(&last, 0, root.stride)? else { return Ok(root) };
            if sign(&a.mantissa) != sign(&b.mantissa) {
                let width = last.mantissa - &first.mantissa;
                root.place = Place::Inside(Bracket { lower: first, width, values: [a, b] });
                return Ok(root);
            }
            levels *= 2;
        }
    }

    /// f at a point that shares about `nearness` bits with the root, accurate enough for a step of this stride. `None` if the
    /// point is the root, which is then known exactly.
    fn value(&mut self, x: &Dyadic, nearness: isize, stride: isize) -> Result<Option<Dyadic>> {
        let wanted = stride + 8;
        let mut precision = (self.loss + nearness + wanted + 16).max(64);
        loop {
            let found = estimate(self.f, x, precision, self.budget)?;
            if found.accuracy >= wanted {
                // A point that happens to be very near the root says nothing about the next.
                self.loss = (precision - found.accuracy - nearness).clamp(0, 2 * self.loss + 64);
                return Ok(Some(found.value));
            }
            if found.accuracy <= 0 && is_root(self.f, &x.to_fraction(), self.budget)? {
                self.place = Place::Exact(x.to_fraction());
                return Ok(None);
            }
            precision = raised(precision, found.accuracy, wanted);
        }
    }

    /// Narrows the bracket until its width is at most its size times 2^−`precision`, or the root is met.
    pub(super) fn refine(&mut self, precision: isize) -> Result<()> {
        while let Place::Inside(bracket) = &self.place
            && bracket.precision() < precision
        {
            let known = bracket.precision().max(0);
            let stride = self.stride.min(precision - known + 1).max(1);
            let next_stride = (2 * self.stride.max(1)).min((precision - known - stride).max(64));
            let width = bracket.width.clone();
            let start = shifted(&bracket.lower.mantissa, stride);
            let exponent = bracket.lower.exponent - stride;
            let point = |index: &IBig| Dyadic { mantissa: &start + index * &width, exponent };
            let [first, last] = bracket.values.clone();

            let guess = bracket.guess(stride);
            let Some(value) = self.value(&point(&guess), known + stride, next_stride)? else { break };
            let is_below = sign(&value.mantissa) == sign(&first.mantissa);
            let neighbour = if is_below { &guess + 1 } else { &guess - 1 };
            let other = if IBig::is_zero(&neighbour) {
                first
            } else if bits(&neighbour) > stride {
                last
            } else {
                let Some(other) = self.value(&point(&neighbour), known + stride, next_stride)? else { break };
                other
            };
            if sign(&other.mantissa) == sign(&value.mantissa) {
                self.stride = stride / 2;
                continue;
            }
            let lower = point(if is_below { &guess } else { &neighbour });
            let values = if is_below { [value, other] } else { [other, value] };
            self.place = Place::Inside(Bracket { lower, width, values });
            self.stride = next_stride;
        }
        Ok(())
    }

    /// The ends of the bracket, or the root twice.
    pub(super) fn bounds(&self) -> [RBig; 2] {
        match &self.place {
            Place::Exact(root) => [root.clone(), root.clone()],
            Place::Inside(bracket) => [bracket.lower.to_fraction(), bracket.upper().to_fraction()],
        }
    }
}
