//! Left ideals of free algebras (section 6.6).
//!
//! Two words have a common left multiple only if one ends with the other. The setting is not Noetherian, but
//! every critical pair is a reduction of one leading word by another.

use std::cmp::Ordering;

use crate::{Field, Halt, Multipliers, Setting, Stop};

/// The left ideals of a free algebra.
///
/// A word is a list of letters, of which letter 0 is the largest.
#[derive(Clone, Debug)]
pub struct LeftFree<F> {
    field: F,
    gradings: Vec<Vec<u64>>,
}

impl<F: Field> LeftFree<F> {
    /// The free algebra whose words compare by their degree in each of `gradings`, then from the left.
    ///
    /// A grading gives each letter a weight, and each letter needs a positive weight in some grading. One
    /// grading by ones gives the order by length.
    pub fn new(field: F, gradings: Vec<Vec<u64>>) -> Self {
        Self { field, gradings }
    }
}

fn weigh(weights: &[u64], word: &[u32]) -> u64 {
    word.iter().map(|&letter| weights[letter as usize]).sum()
}

impl<F: Field> Setting for LeftFree<F> {
    type Field = F;
    type Monomial = Vec<u32>;
    type Multiplier = Vec<u32>;
    type Algebra = Self;

    fn field(&self) -> &F {
        &self.field
    }
    fn algebra(&self) -> &Self {
        self
    }
    fn one(&self) -> Vec<u32> {
        Vec::new()
    }
    fn compare(&self, m: &Vec<u32>, n: &Vec<u32>) -> Ordering {
        let degrees = |word| self.gradings.iter().map(move |weights| weigh(weights, word));
        degrees(m).cmp(degrees(n)).then_with(|| n.cmp(m))
    }
    fn degree(&self, m: &Vec<u32>) -> u64 {
        m.len() as u64
    }
    fn first_degree(&self, m: &Vec<u32>) -> u128 {
        self.gradings.first().map_or(0, |weights| weigh(weights, m).into())
    }
    fn times(&self, a: &Vec<u32>, m: &Vec<u32>) -> Result<Vec<u32>, Halt> {
        Ok([a.as_slice(), m].concat())
    }
    fn quotients(&self, m: &Vec<u32>, divisor: &Vec<u32>) -> impl IntoIterator<Item = Vec<u32>> {
        m.strip_suffix(divisor.as_slice()).map(<[u32]>::to_vec)
    }
    fn common_multiples(&self, m: &Vec<u32>, n: &Vec<u32>, _: Stop) -> Result<Vec<Multipliers<Self>>, Halt> {
        Ok(match (n.strip_suffix(m.as_slice()), m.strip_suffix(n.as_slice())) {
            (Some(a), _) => vec![(a.to_vec(), Vec::new())],
            (_, Some(b)) => vec![(Vec::new(), b.to_vec())],
            _ => Vec::new(),
        })
    }
}
