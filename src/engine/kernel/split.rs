//! The plain kernel modulo an odd prime of many bits, for 8 lanes at a time.
//!
//! A residue is split into `L` limbs of 26 bits, so that a product of two limbs has 52 bits, and thousands of them add
//! up in a word without a carry. It is in Montgomery's form, x·R mod p with R = 2^(26(L+1)). A sum of up to 2³⁰
//! products is reduced once, by dividing it by R; the result is below 2p if p has at most 26L − 4 bits.
//!
//! The marks of a column count the products that it has taken since its carries were last passed on.

use super::word::BATCH;

pub(crate) const LIMB_BITS: u32 = 26;
const MASK: u64 = (1 << LIMB_BITS) - 1;
/// The most rows of a tile.
pub(super) const STRIPS: usize = 16;

/// 63 bits hold 2¹¹/L products of residues. So many leave room for one more tile and the reduction, and fit the marks.
pub(super) const fn capacity(limbs: usize) -> usize {
    let room = 2048 / limbs - STRIPS - 3;
    if room < 230 { room } else { 230 }
}

/// Least significant first.
pub(crate) type Limbs<const L: usize> = [u32; L];

/// A residue for each lane.
pub(crate) type SplitVector<E> = [E; BATCH];

/// A row of a tile, and its multipliers.
pub(super) type SplitStrip<'a, E> = (&'a [E], &'a SplitVector<E>);

/// For each of 2L limbs and each lane, a sum of products. It stands for minus that sum.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(crate) struct SplitSums<const L: usize>(pub(super) [[[u64; BATCH]; L]; 2]);

impl<const L: usize> Default for SplitSums<L> {
    fn default() -> Self {
        SplitSums([[[0; BATCH]; L]; 2])
    }
}

impl<const L: usize> SplitSums<L> {
    /// Makes room for so many more products, and counts them in `marks`.
    #[inline(always)]
    pub(super) fn reserve(&mut self, marks: &mut u8, products: usize) {
        if usize::from(*marks) >= capacity(L) {
            self.carry();
            *marks = 1;
        }
        *marks += products as u8;
    }

    #[cold]
    fn carry(&mut self) {
        pass_carries(self.0.as_flattened_mut());
    }
}

#[derive(Clone, Debug)]
pub(crate) struct SplitModulus<const L: usize> {
    pub p: Limbs<L>,
    /// −1/p modulo 2²⁶.
    inverse: u32,
}

impl<const L: usize> SplitModulus<L> {
    pub(crate) fn new(p: Limbs<L>) -> Self {
        SplitModulus { p, inverse: (super::batch::word_inverse(p[0].into()).wrapping_neg() & MASK) as u32 }
    }

    /// `a − b`, plus p if that is negative.
    #[inline(always)]
    pub(crate) fn subtract(&self, a: &Limbs<L>, b: &Limbs<L>) -> Limbs<L> {
        let difference = self.canonical::<1>(array_of(|k| [i64::from(a[k]) - i64::from(b[k])]));
        difference.map(|[limb]| limb as u32)
    }

    /// Minus the product.
    pub(crate) fn multiply(&self, a: &Limbs<L>, b: &Limbs<L>) -> Limbs<L> {
        split_dot(self, &[*a], &[*b])
    }

    /// In each of `W` lanes, the residue of a number in [−p, p) whose limbs have any sign.
    #[inline(always)]
    fn canonical<const W: usize>(&self, mut limbs: [[i64; W]; L]) -> [[i64; W]; L] {
        let mut sign = [0; W];
        for limb in &mut limbs {
            for lane in 0..W {
                let sum = limb[lane] + sign[lane];
                limb[lane] = sum & MASK as i64;
                sign[lane] = sum >> LIMB_BITS;
            }
        }
        let mut carry = [0; W];
        for (limb, &p) in limbs.iter_mut().zip(&self.p) {
            for lane in 0..W {
                let sum = limb[lane] + (sign[lane] & i64::from(p)) + carry[lane];
                limb[lane] = sum & MASK as i64;
                carry[lane] = sum >> LIMB_BITS;
            }
        }
        limbs
    }

    /// Minus the sums over R, in each of `W` lanes. Adding a multiple of p clears the low limbs, which are dropped.
    #[inline(always)]
    fn reduce<const W: usize>(&self, sums: &mut [[[u64; W]; L]; 2]) -> [[i64; W]; L] {
        let sums = sums.as_flattened_mut();
        let mut window: [[u64; W]; L] = array_of(|k| sums[k]);
        for step in 0..=L {
            let quotient: [u64; W] =
                array_of(|lane| u64::from((window[0][lane] as u32).wrapping_mul(self.inverse)) & MASK);
            let plus = |sum: u64, lane: usize, k: usize| sum + quotient[lane] * u64::from(self.p[k]);
            let carry: [u64; W] = array_of(|lane| plus(window[0][lane], lane, 0) >> LIMB_BITS);
            for k in 1..L {
                window[k - 1] = array_of(|lane| plus(window[k][lane], lane, k));
            }
            window[L - 1] = sums.get(L + step).copied().unwrap_or([0; W]);
            window[0] = array_of(|lane| window[0][lane] + carry[lane]);
        }
        // The window is in [0, 2p), so p less it is in (−p, p]. It is p only for a sum of 0, which gets 0.
        let mut any = [0; W];
        for limb in &window {
            any = array_of(|lane| any[lane] | limb[lane]);
        }
        let mut negated = [[0; W]; L];
        for k in 0..L {
            for lane in 0..W {
                negated[k][lane] =
                    if any[lane] == 0 { 0 } else { i64::from(self.p[k]) } - window[k][lane] as i64;
            }
        }
        self.canonical(negated)
    }
}

/// Subtracts at most [`STRIPS`] rows that have the same columns.
pub(super) fn split_subtract<const L: usize>(
    _: &SplitModulus<L>,
    sums: &mut [SplitSums<L>],
    touched: &mut [u8],
    columns: &[u32],
    rows: &[SplitStrip<Limbs<L>>],
) {
    for (place, &column) in columns.iter().enumerate() {
        let sums = &mut sums[column as usize];
        sums.reserve(&mut touched[column as usize], rows.len());
        for (row, multipliers) in rows {
            for (i, &limb) in row[place].iter().enumerate() {
                for (j, sums) in sums.0.as_flattened_mut()[i..i + L].iter_mut().enumerate() {
                    let products =
                        multipliers.iter().map(|multiplier| u64::from(multiplier[j]) * u64::from(limb));
                    sums.iter_mut().zip(products).for_each(|(sum, product)| *sum += product);
                }
            }
        }
    }
}

/// Writes the residues of the sums, and returns the lanes in which they do not vanish. Leaves zero behind.
#[inline(always)]
pub(super) fn split_take<const L: usize>(
    modulus: &SplitModulus<L>,
    sums: &mut SplitSums<L>,
    residues: &mut SplitVector<Limbs<L>>,
) -> u32 {
    let limbs = modulus.reduce(&mut sums.0);
    *sums = SplitSums::default();
    let mut any = [0; BATCH];
    for (k, limb) in limbs.iter().enumerate() {
        for lane in 0..BATCH {
            any[lane] |= limb[lane];
            residues[lane][k] = limb[lane] as u32;
        }
    }
    (0..BATCH).fold(0, |set, lane| set | u32::from(any[lane] != 0) << lane)
}

/// Minus the sum of products over the shorter slice.
pub(super) fn split_dot<const L: usize>(
    modulus: &SplitModulus<L>,
    a: &[Limbs<L>],
    b: &[Limbs<L>],
) -> Limbs<L> {
    finish_dot(modulus, [[[0]; L]; 2], a, b)
}

/// The same with some sums so far, whose carries are passed on.
#[inline(never)]
pub(super) fn finish_dot<const L: usize>(
    modulus: &SplitModulus<L>,
    mut sums: [[[u64; 1]; L]; 2],
    a: &[Limbs<L>],
    b: &[Limbs<L>],
) -> Limbs<L> {
    for (a, b) in a.chunks(capacity(L)).zip(b.chunks(capacity(L))) {
        let sums = sums.as_flattened_mut();
        for (a, b) in a.iter().zip(b) {
            for (i, &a) in a.iter().enumerate() {
                sums[i..i + L].iter_mut().zip(b).for_each(|([sum], &b)| *sum += u64::from(a) * u64::from(b));
            }
        }
        pass_carries(sums);
    }
    modulus.reduce(&mut sums).map(|[limb]| limb as u32)
}

/// Leaves 26 bits in each limb but the last, in each of `W` lanes.
#[inline(always)]
pub(super) fn pass_carries<const W: usize>(limbs: &mut [[u64; W]]) {
    for k in 1..limbs.len() {
        limbs[k] = array_of(|lane| limbs[k][lane] + (limbs[k - 1][lane] >> LIMB_BITS));
        limbs[k - 1] = array_of(|lane| limbs[k - 1][lane] & MASK);
    }
}

/// `std::array::from_fn`, but sure to be inlined, and so to be compiled with the caller's instructions.
#[inline(always)]
fn array_of<T: Copy, const N: usize>(member: impl Fn(usize) -> T) -> [T; N] {
    let mut members = [member(0); N];
    for (place, own) in members.iter_mut().enumerate() {
        *own = member(place);
    }
    members
}
