//! Vector rational reconstruction (Bright and Storjohann): the denominator that several residues share.
//!
//! One fraction needs a modulus twice as long as its parts. Three with one denominator d need a third more than its
//! length, since (d, d·x₁, d·x₂, d·x₃) is then the shortest vector of a lattice. The first coordinate has a weight, which
//! starts at the modulus and falls in steps so small that floating-point numbers can keep the basis reduced.
//!
//! Rounding can only lose the answer or give a wrong one, and the caller tests it.

use std::array::from_fn;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::system::{Budget, Result};

/// The residues that are reconstructed together.
pub(super) const RESIDUES: usize = 3;
const RANK: usize = RESIDUES + 1;
/// The bits that the weight loses in a step.
const STEP: usize = 24;
/// A vector stands out if the square of the next is this many times its own.
const GAP: f64 = 65536.0;
/// A reduction that takes more rounds than this has lost its precision.
const ROUNDS: usize = 1000;

type Vector = [f64; RANK];

/// A positive d with all d·xᵢ small modulo `modulus`, if one stands out.
pub(super) fn denominator(
    modulus: &UBig,
    residues: &[UBig; RESIDUES],
    budget: &Budget,
) -> Result<Option<UBig>> {
    let mut basis: [[IBig; RANK]; RANK] = from_fn(|row| {
        from_fn(|place| match (row, place) {
            (0, 0) => IBig::ONE,
            (0, _) => residues[place - 1].clone().into(),
            _ if row == place => modulus.clone().into(),
            _ => IBig::ZERO,
        })
    });
    for weight in (0..modulus.bit_len()).step_by(STEP).rev() {
        budget.check()?;
        let Some((factors, stands_out)) = reduce(approximate(&basis, weight)) else { break };
        basis = factors.map(|factors| {
            from_fn(|place| basis.iter().zip(factors).map(|(row, factor)| &row[place] * factor as i64).sum())
        });
        if stands_out {
            return Ok(Some((&basis[0][0]).unsigned_abs()).filter(|d| !d.is_zero()));
        }
    }
    Ok(None)
}

/// The basis with its first coordinates times 2^`weight`, scaled so that no entry passes 1.
fn approximate(basis: &[[IBig; RANK]; RANK], weight: usize) -> [Vector; RANK] {
    let length = |row: usize, place: usize| basis[row][place].bit_len() + if place == 0 { weight } else { 0 };
    let longest = (0..RANK * RANK).map(|entry| length(entry / RANK, entry % RANK)).max().unwrap_or(0);
    from_fn(|row| {
        from_fn(|place| {
            let entry = &basis[row][place];
            let leading = (entry >> entry.bit_len().saturating_sub(62)).to_f64().value();
            let below = (longest - length(row, place)).min(2000) + entry.bit_len().min(62);
            leading * 0.5f64.powi(below as i32)
        })
    })
}

/// Lenstra, Lenstra and Lovász's reduction. Returns the new basis in terms of the old, and whether its first vector stands
/// out.
fn reduce(mut basis: [Vector; RANK]) -> Option<([Vector; RANK], bool)> {
    let dot = |a: &Vector, b: &Vector| (0..RANK).map(|i| a[i] * b[i]).sum::<f64>();
    let less = |a: Vector, factor: f64, b: Vector| from_fn(|i| a[i] - factor * b[i]);
    let mut factors: [Vector; RANK] = from_fn(|row| from_fn(|place| f64::from(row == place)));
    // Gram and Schmidt's vectors for the rows before `row`, and their squares.
    let mut orthogonal = basis;
    let mut squares = [0.0; RANK];
    let mut row = 0;
    for _ in 0..ROUNDS {
        for earlier in (0..row).rev() {
            let factor = (dot(&basis[row], &orthogonal[earlier]) / squares[earlier]).round();
            basis[row] = less(basis[row], factor, basis[earlier]);
            factors[row] = less(factors[row], factor, factors[earlier]);
        }
        let project = |rest, earlier: usize| {
            less(rest, dot(&rest, &orthogonal[earlier]) / squares[earlier], orthogonal[earlier])
        };
        orthogonal[row] = (0..row).fold(basis[row], project);
        squares[row] = dot(&orthogonal[row], &orthogonal[row]);
        if row > 0 && 2.0 * squares[row] < squares[row - 1] {
            basis.swap(row - 1, row);
            factors.swap(row - 1, row);
            row -= 1;
        } else if row + 1 < RANK {
            row += 1;
        } else {
            let is_exact = factors.as_flattened().iter().all(|factor| factor.abs() < 1e15);
            return is_exact.then_some((factors, GAP * squares[0] < squares[1]));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use dashu_int::fast_div::ConstDivisor;

    use super::*;

    #[test]
    fn three_fractions_need_a_third_more_than_their_length() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut number =
            |bytes: usize| UBig::from_le_bytes(&(0..bytes).map(|_| rng.u8(1..)).collect::<Vec<_>>());
        for bytes in [3, 12, 36, 300] {
            for (spare, is_found) in [(40, true), (-8, false)] {
                let modulus = UBig::ONE << (32 * bytes / 3usize).saturating_add_signed(spare);
                let ring = ConstDivisor::new(modulus.clone());
                let d = number(bytes) | UBig::ONE;
                let inverse = ring.reduce(d.clone()).inv().unwrap();
                // One numerator is a power of two, so that no factor is common to all.
                let numerators = [UBig::ONE << (8 * bytes - 1), number(bytes), number(bytes)];
                let residues = numerators.map(|n| (ring.reduce(n) * &inverse).residue());
                let found = denominator(&modulus, &residues, &Budget::default()).unwrap();
                assert_eq!(found, is_found.then_some(d), "{bytes} bytes");
            }
        }
    }

    #[test]
    fn residues_that_repeat_each_other_do_no_harm() {
        let modulus = UBig::from(3u8).pow(3000);
        let x = UBig::from(7u8).pow(5000) % &modulus;
        assert_eq!(denominator(&modulus, &[x.clone(), x.clone(), x], &Budget::default()).unwrap(), None);
    }
}
