//! The decimal digits of numbers. A size is 64-bit limbs, least significant first, with no zero on top.

use std::hash::BuildHasher;
use std::io::Write;
use std::sync::OnceLock;

use dashu_int::UBig;
use num_modular::Normalized2by1Divisor;
use rustc_hash::FxBuildHasher;

use crate::system::collecting::Collect;

/// The limbs of the numbers that each table of powers serves. `dashu` prints longer ones in subquadratic time.
const TABLE_LIMBS: [usize; 3] = [32, 160, 640];
/// A chunk is below this, so that its products with all limbs of a number add up to less than 2¹²⁸.
const BASE: u64 = 10u64.pow(16);
const _: () = assert!((TABLE_LIMBS[2] as u64) < u64::MAX / BASE);
/// Turns the values of digits into their bytes.
const ZEROS: u128 = u128::from_le_bytes([b'0'; 16]);
/// Denominators of more limbs than this are looked up before they are printed.
const TRIVIAL: usize = 3;
/// The denominators that are remembered.
const RECENT: usize = 1024;

/// Prints fractions.
#[derive(Default)]
pub(super) struct Decimals {
    /// Recent denominators, which the terms of a monic polynomial mostly share, and their digits. Each has one place.
    denominators: Vec<(Vec<u64>, Vec<u8>)>,
    /// Room for the chunks of 16 digits of one number.
    chunks: Vec<u64>,
}

impl Decimals {
    pub(super) fn push_fraction(&mut self, out: &mut Vec<u8>, numerator: &[u64], denominator: &[u64]) {
        push_size(out, numerator, &mut self.chunks);
        if matches!(denominator, [1]) {
            return;
        }
        out.push(b'/');
        if denominator.len() <= TRIVIAL {
            return push_size(out, denominator, &mut self.chunks);
        }
        self.denominators.resize_with(RECENT, Default::default);
        let (known, digits) = &mut self.denominators[FxBuildHasher.hash_one(denominator) as usize % RECENT];
        if known != denominator {
            denominator.clone_into(known);
            digits.clear();
            push_size(digits, denominator, &mut self.chunks);
        }
        out.extend_from_slice(digits);
    }
}

/// The powers of 2⁶⁴ in base 10¹⁶. A number's chunks are the sums of its limbs times theirs, so only the carries
/// need divisions.
struct Powers {
    /// For each place, the first power that reaches it, and the chunk there of that power and each later one.
    places: Vec<(usize, Vec<u64>)>,
}

impl Powers {
    /// The least table with so many powers, if there is one.
    fn covering(limbs: usize) -> Option<&'static Powers> {
        static TABLES: [OnceLock<Powers>; TABLE_LIMBS.len()] = [const { OnceLock::new() }; _];
        let table = TABLE_LIMBS.iter().position(|&most| limbs <= most)?;
        Some(TABLES[table].get_or_init(|| Powers::new(TABLE_LIMBS[table])))
    }

    fn new(count: usize) -> Powers {
        let mut places = Vec::new();
        let mut power = vec![1];
        for exponent in 0..count {
            places.resize(power.len(), (exponent, Vec::new()));
            let mut carry = 0;
            for (chunk, (_, place)) in power.iter_mut().zip(&mut places) {
                place.push(*chunk);
                carry += u128::from(*chunk) << 64;
                *chunk = pop_chunk(&mut carry);
            }
            push_carry(&mut power, carry);
        }
        Powers { places }
    }

    /// Writes the chunks of a positive number, least significant first.
    fn convert(&self, size: &[u64], chunks: &mut Vec<u64>) {
        let mut carry = 0u128;
        chunks.clear();
        for (first, place) in self.places.iter().take_while(|place| place.0 < size.len()) {
            for (&limb, &chunk) in size[*first..].iter().zip(place) {
                carry += u128::from(limb) * u128::from(chunk);
            }
            chunks.push(pop_chunk(&mut carry));
        }
        push_carry(chunks, carry);
    }
}

/// Divides by the base, and returns the remainder.
#[inline]
fn pop_chunk(value: &mut u128) -> u64 {
    const SHIFT: u32 = BASE.leading_zeros();
    const DIVISOR: Normalized2by1Divisor<u64> = Normalized2by1Divisor::<u64>::new(BASE << SHIFT);
    let high = (*value >> 64) as u64;
    let (low, chunk) =
        DIVISOR.div_rem_2by1((u128::from(high % BASE) << 64 | u128::from(*value as u64)) << SHIFT);
    *value = u128::from(high / BASE) << 64 | u128::from(low);
    chunk >> SHIFT
}

fn push_carry(chunks: &mut Vec<u64>, mut carry: u128) {
    while carry > 0 {
        chunks.push(pop_chunk(&mut carry));
    }
}

/// For a positive number.
fn push_size(out: &mut Vec<u8>, size: &[u64], chunks: &mut Vec<u64>) {
    if let [word @ ..BASE] = *size {
        return push_leading(out, word);
    }
    let Some(powers) = Powers::covering(size.len()) else {
        let bytes: Vec<u8> = size.iter().flat_map(|limb| limb.to_le_bytes()).collect_vec();
        return write!(out, "{}", UBig::from_le_bytes(&bytes)).expect("a vector takes any bytes");
    };
    powers.convert(size, chunks);
    push_leading(out, chunks.pop().unwrap_or(0));
    for &chunk in chunks.iter().rev() {
        out.extend_from_slice(&(sixteen_digits(chunk) | ZEROS).to_le_bytes());
    }
}

/// For a positive chunk. There is no branch to mispredict.
#[inline]
fn push_leading(out: &mut Vec<u8>, chunk: u64) {
    let digits = sixteen_digits(chunk);
    let zeros = digits.trailing_zeros() / 8 % 16;
    out.extend_from_slice(&(digits >> (8 * zeros) | ZEROS).to_le_bytes());
    out.truncate(out.len() - zeros as usize);
}

#[inline]
fn sixteen_digits(chunk: u64) -> u128 {
    u128::from(eight_digits(chunk / 10u64.pow(8))) | u128::from(eight_digits(chunk % 10u64.pow(8))) << 64
}

/// The values of the digits of a number below 10⁸, as little-endian bytes.
#[inline]
fn eight_digits(value: u64) -> u64 {
    // Split every lane at once: 8 digits into 2 × 4, 4 × 2, then 8 × 1. Below 10⁴, n/100 = n·10486 >> 20, and
    // below 100, n/10 = n·103 >> 10; neither product leaves its lane.
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0xf_000f_000f_000f;
    tens | (twos - 10 * tens) << 8
}

/// The digits of a positive `value` as little-endian bytes, and their number. There is no branch to mispredict.
#[inline]
pub(super) fn word_digits(value: u32) -> (u128, usize) {
    const POWERS: [u64; 11] = {
        let mut powers = [1; 11];
        let mut exponent = 1;
        while exponent < powers.len() {
            powers[exponent] = 10 * powers[exponent - 1];
            exponent += 1;
        }
        powers
    };
    static TRIPLES: [u32; 1000] = {
        let mut triples = [0; 1000];
        let mut n = 0;
        while n < 1000 {
            triples[n as usize] = (n / 100) | (n / 10 % 10) << 8 | (n % 10) << 16;
            n += 1;
        }
        triples
    };
    // 1233/4096 is just below the decimal logarithm of 2.
    let least = ((value | 1).ilog2() as usize + 1) * 1233 / 4096;
    let count = least + usize::from(u64::from(value) >= POWERS[least]);
    // With zeros behind it, it has ten digits.
    let full = u64::from(value) * POWERS[10 - count];
    let [first, four, seven] = [full / 1_000_000_000, full / 1_000_000, full / 1000];
    let triple = |digits: u64, before: u64| u128::from(TRIPLES[(digits - 1000 * before) as usize]);
    let rest = triple(four, first) | triple(seven, four) << 24 | triple(full, seven) << 48;
    (u128::from(first) | rest << 8 | ZEROS, count)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;

    #[test]
    fn fractions_agree_with_num_bigint() {
        let mut decimals = Decimals::default();
        for exponent in 1..500 {
            for base in [3u8, 4, 10, 13] {
                let power = BigUint::from(base).pow(exponent);
                for value in [&power - 1u8, &power + 1u8, power.clone()] {
                    let mut out = Vec::new();
                    decimals.push_fraction(&mut out, &value.to_u64_digits(), &power.to_u64_digits());
                    assert_eq!(out, format!("{value}/{power}").as_bytes());
                }
            }
        }
        // The largest carries, at the end of each table and just past it.
        for limbs in TABLE_LIMBS.into_iter().flat_map(|most| [most, most + 1]) {
            let mut out = Vec::new();
            push_size(&mut out, &vec![u64::MAX; limbs], &mut Vec::new());
            assert_eq!(out, BigUint::new(vec![u32::MAX; 2 * limbs]).to_string().as_bytes());
        }
    }

    #[test]
    fn word_digits_agree_with_the_standard_library() {
        let mut rng = fastrand::Rng::with_seed(1);
        let edges = (1..10).flat_map(|k| [10u32.pow(k) - 1, 10u32.pow(k)]).chain([u32::MAX]);
        for value in edges.chain(1..20_000).chain((0..20_000).map(|_| rng.u32(1..))) {
            let (digits, length) = word_digits(value);
            assert_eq!(&digits.to_le_bytes()[..length], value.to_string().as_bytes());
        }
    }
}
