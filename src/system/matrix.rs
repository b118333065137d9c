//! Which rows of weights are a monomial order.

use num_modular::{ModularCoreOps, ModularUnaryOps};

use super::collecting::Collect;

/// The largest entry of [`nonnegative`] rows. Their weight of any monomial then fits a word.
const MAX_ENTRY: i64 = 1 << 30;

/// The first variable that the rows put below 1.
pub(crate) fn below_one(rows: &[Vec<i32>], variables: usize) -> Option<usize> {
    (0..variables).find(|&v| rows.iter().map(|row| row[v]).find(|&weight| weight != 0).is_some_and(|w| w < 0))
}

/// The rank modulo a large prime, which is never more than the true one.
pub(crate) fn rank(rows: &[Vec<i32>]) -> usize {
    const P: u64 = (1 << 61) - 1;
    let mut pivots: Vec<(usize, Vec<u64>)> = Vec::new();
    for row in rows {
        let mut row: Vec<u64> = row.iter().map(|&w| i64::from(w).rem_euclid(P as i64) as u64).collect_vec();
        for (column, pivot) in &pivots {
            let factor = row[*column];
            if factor != 0 {
                row.iter_mut().zip(pivot).for_each(|(a, &b)| *a = (*a).subm(factor.mulm(b, &P), &P));
            }
        }
        if let Some((column, inverse)) = row.iter().enumerate().find_map(|(v, &a)| Some((v, a.invm(&P)?))) {
            pivots.push((column, row.into_iter().map(|a| a.mulm(inverse, &P)).collect_vec()));
        }
    }
    pivots.len()
}

/// Rows without a negative entry for the same well-order, unless they grow too large. A row decides only where all
/// earlier ones tie, so multiples of those may be added to it.
pub(crate) fn nonnegative(rows: &[Vec<i32>]) -> Option<Vec<Vec<u32>>> {
    let mut done: Vec<Vec<u32>> = Vec::new();
    for row in rows {
        let mut row: Vec<i64> = row.iter().map(|&weight| weight.into()).collect_vec();
        while let Some(column) = row.iter().position(|&weight| weight < 0) {
            let earlier = done.iter().find(|earlier| earlier[column] > 0)?;
            let factor = row[column].unsigned_abs().div_ceil(earlier[column].into()) as i64;
            row.iter_mut().zip(earlier).for_each(|(weight, &other)| *weight += factor * i64::from(other));
            if row.iter().any(|&weight| weight > MAX_ENTRY) {
                return None;
            }
        }
        done.push(row.into_iter().map(|weight| weight as u32).collect_vec());
    }
    Some(done)
}
