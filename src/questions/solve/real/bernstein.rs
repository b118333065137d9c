//! The coefficients of a polynomial in the Bernstein basis of an interval, in fixed point.
//!
//! Those of the two halves are repeated means of them (de Casteljau), so errors add up and never grow. A coefficient is
//! kept as digits of 31 bits, and the digits of one weight lie side by side, in a *plane*. So 31 rounds of sums need no
//! carry and run as vector additions, and the division by 2³¹ that follows drops the lowest plane.

use dashu_int::IBig;

use super::evaluate::bits;
use crate::system::collecting::Collect;
use crate::system::{Budget, Result};

const DIGIT: usize = 31;
const MASK: i64 = (1 << DIGIT) - 1;

#[derive(Clone)]
pub(super) struct Bernstein {
    /// From the lowest. Digits lie in `0..2³¹`, and those of the last plane in `−2³¹..2³¹`.
    planes: Vec<Vec<i64>>,
    /// No coefficient is wrong by this much.
    error: u64,
}

impl Bernstein {
    /// From coefficients that are wrong by less than 2.
    pub(super) fn new(coefficients: Vec<IBig>) -> Bernstein {
        let count = coefficients.iter().map(bits).max().unwrap_or(0) as usize / DIGIT + 1;
        let mut planes = vec![Vec::new(); count];
        for mut rest in coefficients {
            for plane in &mut planes[..count - 1] {
                plane.push((&rest & MASK as u32).into());
                rest >>= DIGIT;
            }
            planes[count - 1].push(i64::try_from(rest).expect("the last digit fits"));
        }
        Bernstein { planes, error: 2 }
    }

    /// Whether little or nothing is known of any coefficient.
    pub(super) fn is_exhausted(&self) -> bool {
        self.planes.len() <= 2 || self.error > MASK as u64
    }

    /// The sign of a coefficient, if it is certain: its size is at least 2³¹, and the error is smaller.
    pub(super) fn sign(&self, place: usize) -> Option<i8> {
        let (top, lower) = self.planes[1..].split_last().filter(|_| self.error <= MASK as u64)?;
        let fill = top[place] >> 63;
        let is_large = top[place] != fill || lower.iter().any(|plane| plane[place] != fill & MASK);
        is_large.then_some(if fill < 0 { -1 } else { 1 })
    }

    /// The coefficients on the lower and on the upper half.
    pub(super) fn halves(self, budget: &Budget) -> Result<[Bernstein; 2]> {
        let Bernstein { planes: mut means, error } = self;
        let length = means[0].len();
        // Until the end, the coefficients of the halves are 2³¹ times too large.
        let mut lower: Vec<Vec<i64>> =
            means.iter().map(|plane| plane.iter().map(|d| d << DIGIT).collect_vec()).collect_vec();
        let mut upper = lower.clone();
        for done in (0..length - 1).step_by(DIGIT) {
            budget.check()?;
            for ((plane, lower), upper) in means.iter_mut().zip(&mut lower).zip(&mut upper) {
                for round in 1..=DIGIT.min(length - 1 - done) {
                    add_neighbours(plane);
                    let last = plane.len() - 1;
                    lower[done + round] = plane[0] << (DIGIT - round);
                    upper[last] = plane[last] << (DIGIT - round);
                }
            }
            divide(&mut means);
        }
        let error = error + (length / DIGIT + 1) as u64;
        Ok([lower, upper].map(|mut planes| {
            divide(&mut planes);
            trim(&mut planes);
            Bernstein { planes, error }
        }))
    }
}

/// Replaces a list by the sums of its neighbours.
fn add_neighbours(plane: &mut Vec<i64>) {
    let digits = &mut plane[..];
    for i in 1..digits.len() {
        digits[i - 1] += digits[i];
    }
    plane.pop();
}

/// Divides by 2³¹, rounding down, and brings digits of up to 62 bits back into their range.
fn divide(planes: &mut [Vec<i64>]) {
    let mut carries: Vec<i64> = planes[0].iter().map(|digit| digit >> DIGIT).collect_vec();
    for plane in &mut planes[1..] {
        for (digit, carry) in plane.iter_mut().zip(&mut carries) {
            let sum = *digit + *carry;
            *digit = sum & MASK;
            *carry = sum >> DIGIT;
        }
    }
    planes[0] = carries;
    planes.rotate_left(1);
}

/// Drops the last planes while they hold nothing but signs.
fn trim(planes: &mut Vec<Vec<i64>>) {
    while let [.., below, top] = &mut planes[..]
        && top.iter().all(|digit| matches!(digit, -1 | 0))
    {
        below.iter_mut().zip(top).for_each(|(digit, sign)| *digit += *sign << DIGIT);
        planes.pop();
    }
}
