//! Chinese remainders for few primes, with many terms side by side: x = Σ yᵢ·M/pᵢ − q·M.
//!
//! Each limb of the M/pᵢ and of −M is cut into three digits, so that products need no carry until they are all summed.

use std::ops::Range;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::limbs;
use crate::engine::field::big::to_limbs;
use crate::engine::field::{Field, WordPrime};
use crate::engine::kernel::{LANES, Residues};

/// Where the digits of a limb begin, and where the last ends.
const CUTS: [u32; 4] = [0, 22, 43, 64];

/// The values of some terms that follow each other, one to a lane.
pub(super) struct Abreast {
    /// The terms that are evaluated.
    pub terms: Range<usize>,
    /// For each digit of a value, that of each M/pᵢ and then that of −M.
    digits: Vec<u32>,
    /// The yᵢ, and then q.
    multipliers: Vec<Residues>,
    /// For each digit, the sum of its products.
    sums: Vec<[u64; LANES]>,
    /// The values in two's complement.
    limbs: Vec<[u64; LANES]>,
}

impl Abreast {
    /// For fewer than 2¹⁰ primes with this product.
    pub(super) fn new(fields: &[WordPrime], product: &UBig) -> Abreast {
        assert!(fields.len() < 1 << 10, "the sums of digits fit a word");
        let length = product.bit_len() / 64 + 1;
        let negated = (UBig::ONE << (64 * length)) - product;
        let cofactors = fields.iter().map(|field| product / field.prime()).chain([negated]);
        let count = fields.len() + 1;
        let mut digits = vec![0; 3 * length * count];
        for (i, cofactor) in cofactors.enumerate() {
            for (place, limb) in to_limbs(&cofactor).into_iter().enumerate() {
                (0..3).for_each(|cut| {
                    digits[(3 * place + cut) * count + i] = digit(limb >> CUTS[cut], cut) as u32
                });
            }
        }
        Abreast {
            terms: 0..0,
            digits,
            multipliers: vec![[0; LANES]; count],
            sums: vec![[0; LANES]; 3 * length],
            limbs: vec![[0; LANES]; length],
        }
    }

    /// Evaluates the terms from `first` on, whose yᵢ are their residues times the weights. Each value is the one nearest
    /// 0, unless that is close to ±M/2.
    pub(super) fn advance(
        &mut self,
        fields: &[WordPrime],
        weights: &[u32],
        residues: &[&[u32]],
        first: usize,
    ) {
        self.terms = first..residues[0].len().min(first + LANES);
        let mut quotients = [0.5; LANES];
        for (i, (field, row)) in fields.iter().zip(&mut self.multipliers).enumerate() {
            row[..self.terms.len()].copy_from_slice(&residues[i][self.terms.clone()]);
            field.scale(row, &weights[i]);
            let share = 1.0 / field.prime() as f32;
            for lane in 0..LANES {
                quotients[lane] += row[lane] as i32 as f32 * share;
            }
        }
        self.multipliers[fields.len()] = quotients.map(|quotient| quotient as u32);
        fields[0].instructions.sum_multiples(&(), &self.multipliers, &self.digits, &mut self.sums);
        let mut carries = [0; LANES];
        for (limbs, sums) in self.limbs.iter_mut().zip(self.sums.as_chunks::<3>().0) {
            for lane in 0..LANES {
                limbs[lane] = 0;
                for cut in 0..3 {
                    let sum = carries[lane] + sums[cut][lane];
                    limbs[lane] |= digit(sum, cut) << CUTS[cut];
                    carries[lane] = sum >> (CUTS[cut + 1] - CUTS[cut]);
                }
            }
        }
    }

    /// Writes the size of the value of a term that is evaluated, and returns whether it is negative.
    #[inline]
    pub(super) fn value(&self, term: usize, size: &mut Vec<u64>) -> bool {
        let lane = term - self.terms.start;
        size.clear();
        size.extend(self.limbs.iter().map(|limbs| limbs[lane]));
        limbs::absolute(size)
    }
}

#[inline]
fn digit(value: u64, cut: usize) -> u64 {
    value & ((1 << (CUTS[cut + 1] - CUTS[cut])) - 1)
}

#[cfg(test)]
mod tests {
    use dashu_int::IBig;
    use dashu_int::ops::{RemEuclid, UnsignedAbs};

    use super::*;
    use crate::system::Prime;

    #[test]
    fn numbers_of_either_sign_come_back_from_their_residues() {
        let primes = (0..1u32 << 31).rev().filter(|&n| Prime::new(n).is_ok()).take(33);
        let fields: Vec<_> = primes.map(|p| WordPrime::new(p, None).unwrap()).collect();
        for fields in (1..=fields.len()).map(|count| &fields[..count]) {
            let product: UBig = fields.iter().map(|field| UBig::from(field.prime())).product();
            let whole = UBig::ONE << ((product.bit_len() - 2) / 64 * 64);
            let sizes =
                [UBig::ZERO, UBig::ONE, whole, &product / 3u8, &product * 49u8 / 100u8].map(IBig::from);
            let numbers: Vec<IBig> = sizes.iter().flat_map(|size| [size.clone(), -size]).collect();
            let image = |field: &WordPrime| -> Vec<u32> {
                numbers.iter().map(|n| n.rem_euclid(IBig::from(field.prime())).try_into().unwrap()).collect()
            };
            let residues: Vec<_> = fields.iter().map(image).collect();
            let weights: Vec<_> = fields.iter().map(|f| f.inv(&(&product / f.prime() % f.prime()))).collect();
            let mut abreast = Abreast::new(fields, &product);
            abreast.advance(fields, &weights, &residues.iter().map(Vec::as_slice).collect::<Vec<_>>(), 0);
            for (term, number) in numbers.iter().enumerate() {
                let mut size = Vec::new();
                assert_eq!(abreast.value(term, &mut size), *number < IBig::ZERO);
                assert_eq!(size, to_limbs(&number.unsigned_abs()));
            }
        }
    }
}
