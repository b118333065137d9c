//! What the engine asks of a field. A field is a value that operates on plain elements.

use std::fmt::Debug;

use dashu_int::UBig;
use fastrand::Rng;

use crate::engine::ledger::Line;
use crate::system::collecting::Collect;
use crate::system::derivation::Scalars;
use crate::system::{Coefficient, Coefficients, Result};

/// Arithmetic on single elements. The `Default` of an element is zero.
pub(crate) trait Field: Clone + Send + Sync + 'static {
    type Element: Clone + Default + Debug + PartialEq + Send + Sync + 'static;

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

    /// Fails once an operation has had no result. What it gave in place of one means nothing.
    fn check(&self) -> Result<()> {
        Ok(())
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

    /// Scales `values` so that the first, if there is one, is 1. Returns the factor.
    fn make_monic(&self, values: &mut [Self::Element]) -> Self::Element {
        let one = self.integer(1);
        let Some(lead) = values.first().filter(|&lead| *lead != one) else { return one };
        let factor = self.inv(lead);
        self.scale(values, &factor);
        factor
    }

    /// Subtracts `factor` times each of `others`, over the shorter slice.
    fn subtract_multiple(
        &self,
        values: &mut [Self::Element],
        others: &[Self::Element],
        factor: &Self::Element,
    ) {
        values
            .iter_mut()
            .zip(others)
            .for_each(|(value, other)| *value = self.sub(value, &self.mul(other, factor)));
    }

    /// The same for a sparse row, each of whose columns is told to `visit`. `room` may be used for its multiple.
    #[inline]
    fn subtract_sparse(
        &self,
        values: &mut [Self::Element],
        (columns, coefficients): SparseRow<Self::Element>,
        factor: &Self::Element,
        room: &mut Vec<Self::Element>,
        mut visit: impl FnMut(u32),
    ) {
        coefficients.clone_into(room);
        self.scale(room, factor);
        for (&column, product) in columns.iter().zip(&*room) {
            values[column as usize] = self.sub(&values[column as usize], product);
            visit(column);
        }
    }

    /// The work of a product with `factor`, beside one modulo a small prime.
    fn cost(&self, _factor: &Self::Element) -> u64 {
        1
    }

    /// The sum of products over the shorter slice.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(Default::default(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// The same for a sparse row and a dense one. `room` may be used to gather the entries of that.
    fn sparse_dot(
        &self,
        (places, coefficients): SparseRow<Self::Element>,
        values: &[Self::Element],
        room: &mut Vec<Self::Element>,
    ) -> Self::Element {
        room.clear();
        room.extend(places.iter().map(|&place| values[place as usize].clone()));
        self.dot(coefficients, room)
    }

    fn export_all(&self, values: Vec<Self::Element>) -> Coefficients {
        Coefficients::General(values.iter().map(|value| self.export(value)).collect_vec())
    }

    /// Lends `values` as plain data to what records a line.
    fn lend(
        &self,
        values: &[Self::Element],
        borrower: &mut dyn FnMut(Scalars) -> Result<Line>,
    ) -> Result<Line> {
        borrower(Scalars::General(&values.iter().map(|value| self.export(value)).collect_vec()))
    }
}

/// Columns, and a coefficient for each.
pub(crate) type SparseRow<'a, E> = (&'a [u32], &'a [E]);

/// A set of lanes, one to a bit.
pub(crate) type LaneSet = u32;

/// Arithmetic on one column of a block of rows, each row in a lane.
pub(crate) trait Lanes: Field {
    /// The number of lanes, at most 32.
    const LANES: usize;
    /// Whether products outside the lanes are so cheap that single rows can beat a block in a wide matrix.
    const HAS_CHEAP_ROWS: bool = false;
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
        row: SparseRow<Self::Element>,
        multipliers: &Self::Vector,
        active: LaneSet,
    );

    /// [`subtract_row`](Self::subtract_row) for at most 16 rows, each with its multipliers, that have the same columns.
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

    /// `start − Σ scalars[i] · vectors[i]` over the `i` in `which`, and the lanes in which it does not vanish.
    /// All of them vanish outside `active`, which is not empty, and `vectors[i]` also below lane `i`.
    fn combine(
        &self,
        start: &Self::Vector,
        scalars: &[Self::Element],
        vectors: &[Self::Vector],
        which: LaneSet,
        active: LaneSet,
    ) -> (Self::Vector, LaneSet);
}

/// `value` in one lane, and zero in the others.
pub(crate) fn in_lane<F: Lanes>(lane: usize, value: F::Element) -> F::Vector {
    let mut vector = F::Vector::default();
    vector.as_mut()[lane] = value;
    vector
}

/// The image of a natural number.
pub(crate) fn image<F: Field>(field: &F, value: &UBig) -> F::Element {
    if let Ok(word) = u64::try_from(value) {
        return field.integer(word);
    }
    let base = field.integer(256);
    let digit = |sum, &byte: &u8| field.add(&field.mul(&sum, &base), &field.integer(byte.into()));
    value.to_be_bytes().iter().fold(Default::default(), digit)
}

pub(crate) fn power<F: Field>(field: &F, base: &F::Element, exponent: u128) -> F::Element {
    (0..u128::BITS - exponent.leading_zeros()).rev().fold(field.integer(1), |power, bit| {
        let square = field.mul(&power, &power);
        if exponent >> bit & 1 == 1 { field.mul(&square, base) } else { square }
    })
}
