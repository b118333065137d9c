//! Chinese remainders over a product tree, so that long numbers profit from fast multiplication.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use num_modular::Normalized2by1Divisor;

use super::limbs;
use crate::engine::field::big::{from_limbs, to_limbs};
use crate::system::collecting::Collect;
use crate::system::{Budget, Result};

/// Coprime words mᵢ below 2⁶², with the product M.
pub(super) struct ProductTree {
    pub product: UBig,
    count: usize,
    node: Node,
}

enum Node {
    Leaf(Leaf),
    Halves(Box<[ProductTree; 2]>),
}

/// Few words, prepared for the explicit formula. Numbers are cut into digits so short that, at each place, the sum of
/// all products with the multipliers fits an `i128`.
struct Leaf {
    words: Vec<u64>,
    /// Each word, shifted until it fills a limb.
    multiples: Vec<Normalized2by1Divisor<u64>>,
    digit_bits: u32,
    /// For each place, the digit there of each M/mᵢ.
    columns: Vec<u64>,
    /// For each place, the digit of M, and the `paired_products` of the column.
    places: Vec<(u64, u128)>,
    /// Each 1/mᵢ.
    shares: Vec<f64>,
}

impl ProductTree {
    /// No leaf has more than `leaf` words.
    pub(super) fn new(words: &[u64], leaf: usize, budget: &Budget) -> Result<ProductTree> {
        budget.check()?;
        let (product, node) = if words.len() <= leaf {
            let product = words.iter().map(|&word| UBig::from(word)).product();
            let node = Node::Leaf(Leaf::new(words, &product));
            (product, node)
        } else {
            let (left, right) = words.split_at(words.len() / 2);
            let halves = [ProductTree::new(left, leaf, budget)?, ProductTree::new(right, leaf, budget)?];
            (&halves[0].product * &halves[1].product, Node::Halves(Box::new(halves)))
        };
        Ok(ProductTree { product, count: words.len(), node })
    }

    /// Appends `value` modulo each word.
    pub(super) fn remainders(&self, value: &UBig, remainders: &mut Vec<u64>, budget: &Budget) -> Result<()> {
        match &self.node {
            Node::Leaf(leaf) => remainders.extend(leaf.remainders(value)),
            Node::Halves(halves) => {
                for half in halves.iter() {
                    budget.check()?;
                    half.remainders(&(value % &half.product), remainders, budget)?;
                }
            }
        }
        Ok(())
    }

    /// Writes the size of Σ yᵢ·M/mᵢ modulo M for `multipliers` yᵢ < 2mᵢ, and returns whether it is negative. It is
    /// the number nearest 0, unless that is close to ±M/2.
    pub(super) fn combine(&self, multipliers: &[u64], size: &mut Vec<u64>, budget: &Budget) -> Result<bool> {
        if let Node::Leaf(leaf) = &self.node {
            return Ok(leaf.combine(multipliers, size));
        }
        let mut sum = self.sum(multipliers, size, budget)?;
        // Each leaf adds about M/2 at most, so the quotient is short.
        sum %= &self.product;
        if (&sum).unsigned_abs() > &self.product >> 1 {
            sum -= sum.signum() * &self.product;
        }
        let is_negative = sum < IBig::ZERO;
        *size = to_limbs(&sum.unsigned_abs());
        Ok(is_negative)
    }

    fn sum(&self, multipliers: &[u64], buffer: &mut Vec<u64>, budget: &Budget) -> Result<IBig> {
        match &self.node {
            Node::Leaf(leaf) => {
                let is_negative = leaf.combine(multipliers, buffer);
                let size = IBig::from(from_limbs(buffer));
                Ok(if is_negative { -size } else { size })
            }
            Node::Halves(halves) => {
                let [left, right] = &**halves;
                let (first, second) = multipliers.split_at(left.count);
                let first = left.sum(first, buffer, budget)? * &right.product;
                budget.check()?;
                Ok(first + right.sum(second, buffer, budget)? * &left.product)
            }
        }
    }
}

impl Leaf {
    fn new(words: &[u64], product: &UBig) -> Leaf {
        let digit_bits = (words.len() as u64 + 1).leading_zeros();
        let count = product.bit_len().div_ceil(digit_bits as usize);
        let mut columns = vec![0; words.len() * count];
        for (i, &word) in words.iter().enumerate() {
            let entries = columns[i..].iter_mut().step_by(words.len());
            entries.zip(digits(&(product / word), digit_bits)).for_each(|(entry, digit)| *entry = digit);
        }
        let corrections = columns.chunks_exact(words.len()).map(paired_products);
        let places = digits(product, digit_bits).zip(corrections).collect_vec();
        let shares = words.iter().map(|&word| 1.0 / word as f64).collect_vec();
        let multiples = words
            .iter()
            .map(|word| Normalized2by1Divisor::<u64>::new(word << word.leading_zeros()))
            .collect_vec();
        Leaf { words: words.to_vec(), multiples, digit_bits, columns, places, shares }
    }

    /// All divisions advance together, limb by limb, since each step of one must wait for the last.
    fn remainders(&self, value: &UBig) -> impl Iterator<Item = u64> {
        let mut rests = vec![0; self.words.len()];
        for &limb in to_limbs(value).iter().rev() {
            for (rest, multiple) in rests.iter_mut().zip(&self.multiples) {
                *rest = multiple.div_rem_2by1(u128::from(*rest) << 64 | u128::from(limb)).1;
            }
        }
        rests.into_iter().zip(&self.words).map(|(rest, word)| rest % word)
    }

    fn combine(&self, multipliers: &[u64], size: &mut Vec<u64>) -> bool {
        let sum: f64 = multipliers.iter().zip(&self.shares).map(|(&y, share)| y as i64 as f64 * share).sum();
        let quotient = (sum + 0.5) as u64;
        let shared = paired_products(multipliers);
        let mut carry = 0i128;
        // The bits that make no whole limb yet.
        let (mut pending, mut filled) = (0u128, 0);
        size.clear();
        for (column, &(digit, own)) in self.columns.chunks_exact(multipliers.len()).zip(&self.places) {
            let dot = crossed_products(column, multipliers).wrapping_sub(own).wrapping_sub(shared);
            carry += dot as i128 - i128::from(quotient) * i128::from(digit);
            pending |= u128::from(carry as u64 & ((1 << self.digit_bits) - 1)) << filled;
            carry >>= self.digit_bits;
            filled += self.digit_bits;
            if filled >= 64 {
                size.push(pending as u64);
                (pending, filled) = (pending >> 64, filled - 64);
            }
        }
        // The number is smaller than M, so what is left is its sign, as a mask.
        size.push(pending as u64 | (carry as u64) << filled);
        limbs::absolute(size)
    }
}

/// The digits of `value` in base 2^`bits`, least significant first, and then zeros for ever.
fn digits(value: &UBig, bits: u32) -> impl Iterator<Item = u64> + use<> {
    let limbs = to_limbs(value);
    (0..).step_by(bits as usize).map(move |start: usize| {
        let limb = |place: usize| u128::from(limbs.get(place).copied().unwrap_or(0));
        ((limb(start / 64 + 1) << 64 | limb(start / 64)) >> (start % 64)) as u64 & ((1 << bits) - 1)
    })
}

/// a₀a₁ + a₂a₃ + …, modulo 2¹²⁸.
fn paired_products(a: &[u64]) -> u128 {
    a.as_chunks().0.iter().fold(0, |sum, &[a0, a1]| sum.wrapping_add(u128::from(a0) * u128::from(a1)))
}

/// The inner product plus the `paired_products` of both, modulo 2¹²⁸, with half the multiplications (Winograd).
/// All entries are below 2⁶³.
#[inline]
fn crossed_products(a: &[u64], b: &[u64]) -> u128 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks(), b.as_chunks());
    let last = a_rest.iter().zip(b_rest).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum();
    let products = a.iter().zip(b).map(|(&[a0, a1], &[b0, b1])| u128::from(a0 + b1) * u128::from(a1 + b0));
    products.fold(last, u128::wrapping_add)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::Prime;

    #[test]
    fn the_largest_sums_fit_a_leaf_of_any_length() {
        let primes: Vec<u64> = (0..1 << 62).rev().filter(|&n| Prime::new(n).is_ok()).take(256).collect();
        for count in (1..=8).flat_map(|k| [(1 << k) - 2, (1 << k) - 1, 1 << k]).filter(|&count| count > 0) {
            let words = &primes[..count];
            let product: UBig = words.iter().map(|&word| UBig::from(word)).product();
            // Each multiplier is -1 modulo its word.
            let multipliers: Vec<u64> = words.iter().map(|&word| 2 * word - 1).collect();
            let mut size = Vec::new();
            assert!(Leaf::new(words, &product).combine(&multipliers, &mut size));
            assert_eq!(from_limbs(&size), words.iter().map(|&word| &product / word).sum());
        }
    }

    #[test]
    fn any_tree_restores_a_number_from_its_remainders() {
        let mut rng = fastrand::Rng::with_seed(1);
        let budget = Budget::default();
        let primes: Vec<u64> = (0..1 << 62).rev().filter(|&n| Prime::new(n).is_ok()).take(20).collect();
        for _ in 0..300 {
            let words = &primes[..rng.usize(1..=20)];
            let tree = ProductTree::new(words, rng.usize(1..=20), &budget).unwrap();
            assert_eq!(tree.product, words.iter().map(|&word| UBig::from(word)).product());
            let multipliers: Vec<u64> = words.iter().map(|&word| rng.u64(..2 * word)).collect();
            let sum: UBig = words.iter().zip(&multipliers).map(|(&word, &y)| &tree.product / word * y).sum();
            let mut size = Vec::new();
            let mut remainders = Vec::new();
            let is_negative = tree.combine(&multipliers, &mut size, &budget).unwrap();
            let size = from_limbs(&size);
            assert!(size <= &tree.product >> 1);
            assert_eq!(if is_negative { &tree.product - size } else { size }, &sum % &tree.product);
            tree.remainders(&sum, &mut remainders, &budget).unwrap();
            assert_eq!(remainders, words.iter().map(|&word| &sum % word).collect::<Vec<_>>());
        }
    }
}
