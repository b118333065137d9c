//! Algebraic extensions K\[r\]/(m). A block keeps one plane of sums for each power of r, so K's own kernel does the
//! products, and m is applied once for each column.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use fastrand::Rng;

use super::traits::{Field, LaneSet, Lanes, SparseRow};
use super::univariate::{self, Dense, trimmed};
use super::word::WordPrime;
use crate::engine::kernel::lanes_of;
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Coefficients, Error, Monomial, MonomialTable, Polynomial, Result};

/// The rows of a block. Every field with a kernel has at least so many.
const LANES: usize = 8;

/// An element is a dense polynomial in r. If m is reducible, this acts as a field until a zero divisor is inverted.
#[derive(Clone)]
pub(crate) struct Algebraic<F: Field> {
    pub base: F,
    /// Monic.
    modulus: Arc<[F::Element]>,
    powers: MonomialTable,
    /// The numbers of the planes: the powers of r in a product.
    planes: Arc<[u32]>,
    is_broken: Arc<AtomicBool>,
}

impl<F: Field> Algebraic<F> {
    pub(crate) fn new(base: F, modulus: &[Coefficient]) -> Self {
        let degree = modulus.len() as u32 - 1;
        Algebraic {
            modulus: modulus.iter().map(|c| base.import(c)).collect(),
            base,
            powers: (0..degree).map(|power| Monomial::from_exponents([power])).collect(),
            planes: (0..2 * degree - 1).collect(),
            is_broken: Arc::default(),
        }
    }

    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }
}

impl Algebraic<WordPrime> {
    /// A random monic irreducible polynomial. By Ben-Or's test, it is coprime to x^(pⁱ) − x for each i up to half its degree.
    pub(crate) fn irreducible(base: &WordPrime, degree: usize, rng: &mut Rng) -> Vec<Coefficient> {
        loop {
            let modulus =
                (0..degree).map(|_| base.export(&base.random(rng))).chain([Coefficient::ONE]).collect_vec();
            let ring = Algebraic::new(base.clone(), &modulus);
            let x = vec![0, 1];
            let mut frobenius = x.clone();
            if (0..degree / 2).all(|_| {
                frobenius = super::power(&ring, &frobenius, base.prime().into());
                univariate::inverse(base, &ring.sub(&frobenius, &x), &ring.modulus).is_some()
            }) {
                return modulus;
            }
        }
    }
}

impl<F: Field> Field for Algebraic<F> {
    type Element = Dense<F>;

    fn integer(&self, value: u64) -> Dense<F> {
        trimmed(&self.base, vec![self.base.integer(value)])
    }

    fn add(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
        let [short, long] = if a.len() < b.len() { [a, b] } else { [b, a] };
        let mut sum = long.clone();
        sum.iter_mut().zip(short).for_each(|(sum, c)| *sum = self.base.add(sum, c));
        trimmed(&self.base, sum)
    }

    fn neg(&self, a: &Dense<F>) -> Dense<F> {
        a.iter().map(|c| self.base.neg(c)).collect_vec()
    }

    fn mul(&self, a: &Dense<F>, b: &Dense<F>) -> Dense<F> {
        univariate::times_modulo(&self.base, a, b, &self.modulus)
    }

    fn inv(&self, a: &Dense<F>) -> Dense<F> {
        univariate::inverse(&self.base, a, &self.modulus).unwrap_or_else(|| {
            self.is_broken.store(true, Ordering::Relaxed);
            self.integer(1)
        })
    }

    fn check(&self) -> Result<()> {
        let is_broken = self.is_broken.load(Ordering::Relaxed);
        if is_broken { Err(Error::Unverified("a divisor of zero was inverted".into())) } else { Ok(()) }
    }

    fn import(&self, value: &Coefficient) -> Dense<F> {
        let mut element = vec![F::Element::default(); self.degree()];
        value.to_polynomial().terms().for_each(|(c, m)| element[m.degree() as usize] = self.base.import(&c));
        trimmed(&self.base, element)
    }

    fn export(&self, value: &Dense<F>) -> Coefficient {
        let terms = value.iter().enumerate().rev().filter(|term| !self.base.is_zero(term.1));
        let (support, values) = terms.map(|(power, c)| (power as u32, self.base.export(c))).unzip();
        Polynomial { table: self.powers.clone(), support, coefficients: Coefficients::General(values) }.into()
    }

    fn random_bits(&self) -> u32 {
        self.base.random_bits() * self.degree() as u32
    }

    fn random(&self, rng: &mut Rng) -> Dense<F> {
        trimmed(&self.base, (0..self.degree()).map(|_| self.base.random(rng)).collect_vec())
    }

    fn cost(&self, factor: &Dense<F>) -> u64 {
        let each = factor.iter().chain([&Default::default()]).map(|c| self.base.cost(c)).max().unwrap_or(1);
        16 + each * self.degree().pow(2) as u64
    }
}

impl<F: Lanes> Lanes for Algebraic<F> {
    const LANES: usize = LANES;
    type Vector = [Dense<F>; LANES];
    /// Empty until something is subtracted.
    type Sums = Vec<F::Sums>;

    fn subtract_row(
        &self,
        sums: &mut [Self::Sums],
        touched: &mut [u8],
        (columns, coefficients): SparseRow<Dense<F>>,
        multipliers: &Self::Vector,
        active: LaneSet,
    ) {
        let mut marks = vec![0; self.planes.len()];
        for power in 0..multipliers.iter().map(Vec::len).max().unwrap_or(0) {
            let mut plane = F::Vector::default();
            for (lane, multiplier) in plane.as_mut().iter_mut().zip(multipliers) {
                *lane = multiplier.get(power).cloned().unwrap_or_default();
            }
            for (&column, coefficient) in columns.iter().zip(coefficients).filter(|term| !term.1.is_empty()) {
                let sums = &mut sums[column as usize];
                sums.resize_with(self.planes.len(), Default::default);
                let row = (&self.planes[power..][..coefficient.len()], &coefficient[..]);
                self.base.subtract_row(sums, &mut marks, row, &plane, active);
                touched[column as usize] = 1;
            }
        }
    }

    fn take_marked(&self, sums: &mut Self::Sums, _: u8, values: &mut Self::Vector) -> LaneSet {
        let degree = self.degree();
        let mut marks = vec![0; sums.len()];
        let mut nonzero = 0;
        values.iter_mut().for_each(Vec::clear);
        for power in (0..sums.len()).rev() {
            let (plane, lanes) = self.base.take(&mut sums[power]);
            if power >= degree && lanes != 0 {
                let row = (&self.planes[power - degree..power], &self.modulus[..degree]);
                self.base.subtract_row(sums, &mut marks, row, &plane, lanes);
                continue;
            }
            for lane in lanes_of(lanes) {
                let value = &mut values[lane];
                value.resize(value.len().max(power + 1), Default::default());
                value[power] = plane.as_ref()[lane].clone();
            }
            nonzero |= lanes;
        }
        nonzero
    }

    fn combine(
        &self,
        start: &Self::Vector,
        scalars: &[Dense<F>],
        vectors: &[Self::Vector],
        which: LaneSet,
        active: LaneSet,
    ) -> (Self::Vector, LaneSet) {
        let mut sums = [Vec::new()];
        self.subtract_row(&mut sums, &mut [0], (&[0], &[self.neg(&self.integer(1))]), start, active);
        for i in lanes_of(which) {
            self.subtract_row(&mut sums, &mut [0], (&[0], &scalars[i..=i]), &vectors[i], active);
        }
        self.take(&mut sums[0])
    }
}
