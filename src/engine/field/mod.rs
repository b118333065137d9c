//! The engine's coefficient fields. A field is a value that operates on plain elements.

mod batch;
pub(crate) mod big;
mod scalar;
mod word;

#[cfg(test)]
mod tests;

use std::fmt::Debug;

use fastrand::Rng;

use crate::system::derivation::Scalars;
use crate::system::{Coefficient, Coefficients};
pub(crate) use batch::PrimeBatch;
pub(crate) use scalar::{BigPrime, Rationals, WidePrime};
pub(crate) use word::WordPrime;

/// Arithmetic on single elements. The `Default` of an element is zero.
pub(crate) trait Field: Clone + Send + Sync {
    type Element: Clone + Default + Debug + PartialEq + Send + Sync;

    fn integer(&self, value: u64) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The inverse of a nonzero element.
    fn inv(&self, a: &Self::Element) -> Self::Element;
    /// A coefficient that is canonical in this field's domain.
    fn import(&self, value: &Coefficient) -> Self::Element;
    fn export(&self, value: &Self::Element) -> Coefficient;
    /// The entropy of [`random`](Self::random), rounded down; 0 if random elements would only swell.
    fn random_bits(&self) -> u32;

    /// A uniform element, or a uniform one among 2⁶⁴.
    fn random(&self, rng: &mut Rng) -> Self::Element {
        self.integer(rng.u64(..))
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == Self::Element::default()
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    fn scale(&self, values: &mut [Self::Element], factor: &Self::Element) {
        values.iter_mut().for_each(|value| *value = self.mul(value, factor));
    }

    /// The sum of products over the shorter slice.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(Default::default(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    fn export_all(&self, values: Vec<Self::Element>) -> Coefficients {
        Coefficients::General(values.iter().map(|value| self.export(value)).collect())
    }

    /// Lends `values` as plain data.
    fn lend<R>(&self, values: &[Self::Element], borrower: impl FnOnce(Scalars) -> R) -> R {
        borrower(Scalars::General(&values.iter().map(|value| self.export(value)).collect::<Vec<_>>()))
    }
}

/// A set of lanes, one to a bit.
pub(crate) type LaneSet = u32;

/// Arithmetic on one column of a block of rows, each row in a lane.
pub(crate) trait Lanes: Field {
    /// The number of lanes, at most 32.
    const LANES: usize;
    /// One element for each lane. The `Default` is zero.
    type Vector: Clone + Default + AsRef<[Self::Element]> + AsMut<[Self::Element]> + Send + Sync;
    /// One unreduced sum for each lane. The `Default` is zero.
    type Sums: Clone + Default + Send + Sync;

    /// Subtracts `multipliers` times a sparse row from `sums`, and adds marks to the row's columns in `touched`.
    /// The multipliers vanish outside `active`, which is not empty.
    fn subtract_row(
        &self,
        sums: &mut [Self::Sums],
        touched: &mut [u8],
        row: (&[u32], &[Self::Element]),
        multipliers: &Self::Vector,
        active: LaneSet,
    );

    /// [`subtract_row`](Self::subtract_row) for rows, each with its multipliers, that have the same columns.
    fn subtract_tile(
        &self,
        sums: &mut [Self::Sums],
        touched: &mut [u8],
        columns: &[u32],
        rows: &[(&[Self::Element], &Self::Vector)],
        active: LaneSet,
    ) {
        rows.iter().for_each(|&(row, by)| self.subtract_row(sums, touched, (columns, row), by, active));
    }

    /// The reduced sums and the lanes in which they do not vanish. Leaves zero behind.
    fn take(&self, sums: &mut Self::Sums) -> (Self::Vector, LaneSet) {
        let mut values = Self::Vector::default();
        let lanes = self.take_marked(sums, u8::MAX, &mut values);
        (values, lanes)
    }

    /// The same into `values`, for sums that have at least the marks that subtractions gave them.
    fn take_marked(&self, sums: &mut Self::Sums, marks: u8, values: &mut Self::Vector) -> LaneSet;

    /// `start − Σ scalars[i] · vectors[i]` over the `i` in the first set, and the lanes in which it does not vanish.
    /// All of them vanish outside the second set, which is not empty, and `vectors[i]` also below lane `i`.
    fn combine(
        &self,
        start: &Self::Vector,
        scalars: &[Self::Element],
        vectors: &[Self::Vector],
        sets: (LaneSet, LaneSet),
    ) -> (Self::Vector, LaneSet);
}

/// `value` in one lane, and zero in the others.
pub(crate) fn in_lane<F: Lanes>(lane: usize, value: F::Element) -> F::Vector {
    let mut vector = F::Vector::default();
    vector.as_mut()[lane] = value;
    vector
}

/// The members of a set of lanes, in increasing order.
pub(crate) fn lanes_of(mut set: LaneSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lane
    })
}

/// Evaluates `$body` with `$field` bound to the engine's field for a domain, inside a function that returns
/// the crate's `Result`.
macro_rules! with_field {
    ($domain:expr, $options:expr, |$field:ident| $body:expr) => {{
        use $crate::engine::field::{BigPrime, Rationals, WidePrime, WordPrime};
        match $domain {
            $crate::system::Domain::Prime(prime) => match prime.to_u64() {
                Some(p) if p < 1 << 31 => {
                    let $field = WordPrime::new(p as u32, $options.kernel)?;
                    $body
                }
                Some(p) => {
                    let $field = WidePrime::new(p);
                    $body
                }
                None => {
                    let $field = BigPrime::new(prime);
                    $body
                }
            },
            _ => {
                let $field = Rationals;
                $body
            }
        }
    }};
}
pub(crate) use with_field;
