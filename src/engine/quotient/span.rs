//! Linear dependence among dense vectors that arrive one by one, by an LU factorisation in Crout's form: every
//! operation is an inner product, so sums are reduced once.

use crate::engine::field::Field;
use crate::system::collecting::Collect;

pub(super) struct Span<F: Field> {
    /// For each coordinate, its entries in the echelon rows, up to the row that has its pivot there.
    upper: Vec<Vec<F::Element>>,
    /// The pivot of each echelon row, and the coordinates that are no pivot.
    pivots: Vec<usize>,
    free: Vec<usize>,
    /// For each echelon row, its share in each later vector, and the inverse of its share in its own.
    lower: Vec<(Vec<F::Element>, F::Element)>,
}

impl<F: Field> Span<F> {
    pub(super) fn new(dimension: usize) -> Self {
        Span {
            upper: vec![Vec::new(); dimension],
            pivots: Vec::new(),
            free: (0..dimension).collect_vec(),
            lower: Vec::new(),
        }
    }

    /// Adds an independent vector, or returns the coefficients that give a dependent one from those added.
    pub(super) fn insert(&mut self, field: &F, vector: &[F::Element]) -> Option<Vec<F::Element>> {
        let mut shares = Vec::with_capacity(self.pivots.len());
        let rest =
            |shares: &[F::Element], j: usize| field.sub(&vector[j], &field.dot(shares, &self.upper[j]));
        for &pivot in &self.pivots {
            shares.push(rest(&shares, pivot));
        }
        let mut row = self.free.iter().map(|&j| rest(&shares, j)).collect_vec();
        let Some(place) = row.iter().position(|entry| !field.is_zero(entry)) else {
            for (i, (later, inverse)) in self.lower.iter().enumerate().rev() {
                shares[i] = field.mul(&field.sub(&shares[i], &field.dot(later, &shares[i + 1..])), inverse);
            }
            return Some(shares);
        };
        let inverse = field.inv(&row.swap_remove(place));
        field.scale(&mut row, &inverse);
        self.pivots.push(self.free.swap_remove(place));
        self.free.iter().zip(row).for_each(|(&j, entry)| self.upper[j].push(entry));
        self.lower.iter_mut().zip(shares).for_each(|(column, share)| column.0.push(share));
        self.lower.push((Vec::new(), inverse));
        None
    }
}
