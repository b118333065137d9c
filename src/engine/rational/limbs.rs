//! Natural numbers as slices of 64-bit limbs, least significant first, with no zero on top.
//!
//! A basis has millions of coefficients of a few limbs. Working on them in place saves an allocation for each step,
//! and since all divisors are odd and divisions exact, Hensel's division from the low end serves throughout.

use dashu_int::UBig;

use crate::engine::field::big::{from_limbs, to_limbs};
use crate::engine::kernel::word_inverse;
use crate::system::{Budget, Result};

/// Checks the limits before work on a number that is long enough for the clock to cost nothing beside it.
#[inline]
pub(super) fn poll(limbs: &[u64], budget: &Budget) -> Result<()> {
    if limbs.len() > 32 { budget.check() } else { Ok(()) }
}

#[inline]
pub(super) fn trim(limbs: &mut Vec<u64>) {
    while limbs.pop_if(|top| *top == 0).is_some() {}
}

#[inline]
pub(super) fn bit_len(limbs: &[u64]) -> usize {
    limbs.last().map_or(0, |top| 64 * limbs.len() - top.leading_zeros() as usize)
}

/// For a number that is not zero.
#[inline]
pub(super) fn trailing_zeros(limbs: &[u64]) -> usize {
    let whole = limbs.iter().take_while(|&&limb| limb == 0).count();
    64 * whole + limbs[whole].trailing_zeros() as usize
}

/// Turns a number in two's complement into its size, and returns whether it was negative.
#[inline]
pub(super) fn absolute(limbs: &mut Vec<u64>) -> bool {
    let mask = limbs.last().map_or(0, |&top| (top as i64 >> 63) as u64);
    let mut adds = mask != 0;
    limbs.iter_mut().for_each(|limb| (*limb, adds) = (*limb ^ mask).overflowing_add(adds.into()));
    trim(limbs);
    mask != 0
}

/// The number without its zeros on top.
#[inline]
pub(super) fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// Fills `shifted` with the number less so many low bits, and zeros on top.
#[inline]
pub(super) fn shift_right(limbs: &[u64], bits: usize, shifted: &mut [u64]) {
    let limb = |place: usize| u128::from(limbs.get(bits / 64 + place).copied().unwrap_or(0));
    for (place, own) in shifted.iter_mut().enumerate() {
        *own = ((limb(place + 1) << 64 | limb(place)) >> (bits % 64)) as u64;
    }
}

/// A sum of products of limbs. Long products are formed a limb at a time (Comba), so that the sum stays in registers.
#[derive(Default)]
struct Carry {
    low: u128,
    high: u64,
}

impl Carry {
    #[inline]
    fn add(&mut self, value: u128) {
        let overflows;
        (self.low, overflows) = self.low.overflowing_add(value);
        self.high = self.high.wrapping_add(overflows.into());
    }

    #[inline]
    fn add_products<'a>(&mut self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) {
        pairs.for_each(|(&a, &b)| self.add(u128::from(a) * u128::from(b)));
    }

    /// Adds the products a[i]·b[j] with i + j = `place`.
    #[inline]
    fn add_column(&mut self, a: &[u64], b: &[u64], place: usize) {
        let start = (place + 1).saturating_sub(b.len());
        let end = a.len().min(place + 1);
        if start < end {
            self.add_products(a[start..end].iter().zip(b[place + 1 - end..=place - start].iter().rev()));
        }
    }

    /// Takes off the lowest limb.
    #[inline]
    fn pop(&mut self) -> u64 {
        let limb = self.low as u64;
        *self = Carry { low: self.low >> 64 | u128::from(self.high) << 64, high: 0 };
        limb
    }
}

/// Factors of at least `long` limbs go to dashu.
pub(super) fn multiply(a: &[u64], b: &[u64], long: usize, product: &mut Vec<u64>) {
    if a.len().min(b.len()) >= long {
        *product = to_limbs(&(from_limbs(a) * from_limbs(b)));
        return;
    }
    product.clear();
    if let [word] = *b {
        let mut carry = 0;
        product.extend(a.iter().map(|limb| {
            let low;
            (low, carry) = limb.carrying_mul(word, carry);
            low
        }));
        return product.extend((carry > 0).then_some(carry));
    }
    let mut carry = Carry::default();
    product.extend((0..a.len() + b.len()).map(|place| {
        carry.add_column(a, b, place);
        carry.pop()
    }));
    trim(product);
}

/// An odd word.
#[derive(Clone, Copy)]
pub(super) struct OddWord {
    pub value: u64,
    /// Modulo 2⁶⁴.
    pub inverse: u64,
}

impl OddWord {
    pub(super) fn new(value: u64) -> OddWord {
        OddWord { value, inverse: word_inverse(value) }
    }

    /// One step of the division: the next limb of the quotient, and the borrow.
    #[inline]
    fn step(self, limb: u64, borrow: u64) -> (u64, u64) {
        let (rest, wraps) = limb.overflowing_sub(borrow);
        let quotient = rest.wrapping_mul(self.inverse);
        (quotient, quotient.carrying_mul(self.value, 0).1 + u64::from(wraps))
    }

    /// A word that is congruent to the number times a unit, so that it has the same gcd with this one.
    #[inline]
    pub(super) fn associate(self, limbs: &[u64]) -> u64 {
        limbs.iter().fold(0, |borrow, &limb| self.step(limb, borrow).1)
    }

    /// Divides a multiple, and returns whether it was one. Zeros may be left on top.
    #[inline]
    pub(super) fn divide(self, limbs: &mut [u64]) -> bool {
        let mut borrow = 0;
        limbs.iter_mut().for_each(|limb| (*limb, borrow) = self.step(*limb, borrow));
        borrow == 0
    }
}

/// An odd number.
pub(super) struct Odd {
    pub limbs: Vec<u64>,
    /// Modulo 2⁶⁴.
    inverse: u64,
}

impl Odd {
    pub(super) fn new(value: &UBig) -> Odd {
        let limbs = to_limbs(value);
        Odd { inverse: word_inverse(limbs[0]), limbs }
    }

    /// Adds a multiple of this number to `limbs` that clears `count` of them, and drops those (Montgomery). So the
    /// gcd with this number stays, and the result is below it plus the limbs that were above those.
    pub(super) fn reduce(&self, limbs: &mut Vec<u64>, count: usize) {
        limbs.resize(limbs.len().max(count + self.limbs.len()) + 1, 0);
        let mut carry = Carry::default();
        // Each limb that is cleared makes way for that of the factor.
        for place in 0..limbs.len() {
            carry.add(limbs[place].into());
            carry.add_column(&limbs[..place.min(count)], &self.limbs, place);
            if place < count {
                limbs[place] = (carry.low as u64).wrapping_mul(self.inverse).wrapping_neg();
                carry.add(u128::from(limbs[place]) * u128::from(self.limbs[0]));
                carry.pop();
            } else {
                limbs[place] = carry.pop();
            }
        }
        limbs.drain(..count);
        trim(limbs);
    }

    #[inline]
    pub(super) fn as_word(&self) -> Option<OddWord> {
        (self.limbs.len() == 1).then(|| OddWord { value: self.limbs[0], inverse: self.inverse })
    }

    #[inline]
    pub(super) fn divides(&self, limbs: &[u64], room: &mut Vec<u64>) -> bool {
        if let Some(word) = self.as_word() {
            return word.associate(limbs) == 0;
        }
        limbs.clone_into(room);
        self.divide(room)
    }

    /// Divides `limbs`, which may have zeros on top, if it is a multiple; else leaves something meaningless there.
    #[inline]
    pub(super) fn divide(&self, limbs: &mut Vec<u64>) -> bool {
        let is_exact = match self.as_word() {
            Some(word) => word.divide(limbs),
            None => self.divide_long(limbs),
        };
        trim(limbs);
        is_exact
    }

    fn divide_long(&self, limbs: &mut Vec<u64>) -> bool {
        trim(limbs);
        let Some(count) = (limbs.len() + 1).checked_sub(self.limbs.len()) else { return limbs.is_empty() };
        let mut is_negative = false;
        for place in 0..count {
            let quotient = limbs[place].wrapping_mul(self.inverse);
            let mut borrow = 0;
            let (low, high) = limbs[place..].split_at_mut(self.limbs.len());
            for (limb, part) in low.iter_mut().zip(&self.limbs) {
                let (low, high) = part.carrying_mul(quotient, borrow);
                let wraps;
                (*limb, wraps) = limb.overflowing_sub(low);
                borrow = high + u64::from(wraps);
            }
            for limb in high {
                let wraps;
                (*limb, wraps) = limb.overflowing_sub(borrow);
                borrow = wraps.into();
                if !wraps {
                    break;
                }
            }
            limbs[place] = quotient;
            is_negative |= borrow != 0;
        }
        !is_negative && limbs.drain(count..).all(|limb| limb == 0)
    }
}

#[cfg(test)]
mod tests {
    use dashu_int::ops::{BitTest, Gcd};

    use super::*;
    use crate::system::tuning::Tuning;

    #[test]
    fn long_products_divide_exactly() {
        let mut rng = fastrand::Rng::with_seed(1);
        let long = Tuning::default().long_limbs;
        for length in [long - 1, long, 3 * long] {
            let [a, b] = [length, length + 1].map(|n| (0..n).map(|_| rng.u64(..) | 1).collect::<Vec<_>>());
            let mut product = Vec::new();
            multiply(&a, &b, long, &mut product);
            assert!(Odd::new(&from_limbs(&b)).divide(&mut product));
            assert_eq!(product, a);
        }
    }

    #[test]
    fn agrees_with_dashu() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut number = || {
            let limbs = (0..rng.usize(..5)).map(|_| [0, 1, 15, u64::MAX, rng.u64(..)][rng.usize(..5)]);
            from_limbs(&limbs.collect::<Vec<_>>())
        };
        for _ in 0..5000 {
            let a = number() + 1u8;
            let odd = number() | 1u8;
            let wide = Odd::new(&odd);
            let word = OddWord::new(to_limbs(&odd)[0]);
            let mut limbs = Vec::new();
            multiply(&to_limbs(&a), &wide.limbs, usize::MAX, &mut limbs);
            assert_eq!((&limbs, bit_len(&limbs)), (&to_limbs(&(&a * &odd)), (&a * &odd).bit_len()));
            assert!(wide.divide(&mut limbs));
            assert_eq!(limbs, to_limbs(&a));
            assert_eq!(wide.divides(&limbs, &mut Vec::new()), (&a % &odd).is_zero());
            assert_eq!(wide.divide(&mut limbs), (&a % &odd).is_zero());

            let mut limbs = to_limbs(&(&a * word.value));
            let small = UBig::from(word.value);
            assert!(word.divide(&mut limbs));
            trim(&mut limbs);
            assert_eq!(limbs, to_limbs(&a));
            assert_eq!(UBig::from(word.associate(&limbs)).gcd(&small), (&a).gcd(&small));

            let twos = trailing_zeros(&limbs);
            assert_eq!(Some(twos), a.trailing_zeros());
            shift_right(&to_limbs(&a), twos, &mut limbs);
            trim(&mut limbs);
            assert_eq!(limbs, to_limbs(&(&a >> twos)));
            let count = limbs.len();
            wide.reduce(&mut limbs, count);
            assert!(from_limbs(&limbs) <= odd);
            assert_eq!(from_limbs(&limbs).gcd(&odd), a.gcd(&odd));
        }
    }
}
