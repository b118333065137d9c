//! Chinese remainders over a product tree, so that long numbers profit from fast multiplication.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

use super::limbs::{self, Carry};
use crate::engine::field::big::{from_limbs, to_limbs};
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

/// Few words, prepared for the explicit formula.
struct Leaf {
    words: Vec<u64>,
    /// Those of M.
    limbs: Vec<u64>,
    /// For each limb, that limb of each M/mᵢ.
    columns: Vec<u64>,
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
            Node::Leaf(leaf) => remainders.extend(leaf.words.iter().map(|&word| value % word)),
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
        let limbs = to_limbs(product);
        let mut columns = vec![0; words.len() * limbs.len()];
        for (i, &word) in words.iter().enumerate() {
            let entries = columns[i..].iter_mut().step_by(words.len());
            entries.zip(to_limbs(&(product / word))).for_each(|(entry, limb)| *entry = limb);
        }
        let shares = words.iter().map(|&word| 1.0 / word as f64).collect();
        Leaf { words: words.to_vec(), limbs, columns, shares }
    }

    fn combine(&self, multipliers: &[u64], size: &mut Vec<u64>) -> bool {
        let sum: f64 = multipliers.iter().zip(&self.shares).map(|(&y, share)| y as i64 as f64 * share).sum();
        let quotient = (sum + 0.5) as u64;
        let mut carry = Carry::default();
        let mut multiple = 0;
        let mut is_negative = false;
        size.clear();
        for (column, &limb) in self.columns.chunks_exact(multipliers.len()).zip(&self.limbs) {
            carry.add_products(column.iter().zip(multipliers));
            let (subtrahend, difference);
            (subtrahend, multiple) = limb.carrying_mul(quotient, multiple);
            (difference, is_negative) = carry.pop().borrowing_sub(subtrahend, is_negative);
            size.push(difference);
        }
        // The number is smaller than M, so the next limb is its sign, as a mask.
        let mask = carry.pop().borrowing_sub(multiple, is_negative).0;
        let mut adds = mask != 0;
        size.iter_mut().for_each(|limb| (*limb, adds) = (*limb ^ mask).overflowing_add(adds.into()));
        limbs::trim(size);
        mask != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::Prime;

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
