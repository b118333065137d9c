//! Arithmetic in K\[t\]/(w) by inner products.
//!
//! A residue a has deg w coefficients, the constant one first. It is multiplied through its *series*: the s with
//! a/w = Σ sₖ·t⁻ᵏ⁻¹. That sequence obeys the recurrence w, and multiplying a by t shifts it.

use crate::engine::field::Field;
use crate::system::collecting::Collect;
use crate::system::{Budget, Result};

/// K\[t\]/(w).
pub(super) struct Residues<'a, F: Field> {
    pub field: &'a F,
    pub budget: &'a Budget,
    /// The coefficients of the monic w, the constant one first.
    pub modulus: Vec<F::Element>,
}

impl<'a, F: Field> Residues<'a, F> {
    /// For the least recurrence w of a sequence, by Berlekamp and Massey's algorithm, which needs 2·deg w terms. Also
    /// the inverse of the residue with this series.
    pub(super) fn of_series(
        field: &'a F,
        budget: &'a Budget,
        series: &[F::Element],
    ) -> Result<(Self, Vec<F::Element>)> {
        let reversed = series.iter().rev().cloned().collect_vec();
        // Both have their leading coefficient first. The last recurrence failed at `failure`, by 1/`inverse`.
        let mut current = vec![field.integer(1)];
        let mut last = current.clone();
        let mut inverse = field.integer(1);
        let mut failure = 0;
        for count in 1..=series.len() {
            budget.check()?;
            let discrepancy = field.dot(&current, &reversed[series.len() - count..]);
            if field.is_zero(&discrepancy) {
                continue;
            }
            let shift = count - failure;
            let outgrown = (shift + last.len() > current.len()).then(|| current.clone());
            current.resize(current.len().max(shift + last.len()), Default::default());
            field.subtract_multiple(&mut current[shift..], &last, &field.mul(&discrepancy, &inverse));
            if let Some(outgrown) = outgrown {
                last = outgrown;
                inverse = field.inv(&discrepancy);
                failure = count;
            }
        }
        // Neighbouring convergents of a continued fraction have a constant determinant, here that discrepancy.
        field.scale(&mut last, &inverse);
        last.reverse();
        last.resize(current.len() - 1, Default::default());
        current.reverse();
        Ok((Residues { field, budget, modulus: current }, last))
    }

    pub(super) fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub(super) fn derivative(&self) -> Vec<F::Element> {
        (1..)
            .zip(&self.modulus[1..])
            .map(|(k, value)| self.field.mul(&self.field.integer(k), value))
            .collect_vec()
    }

    /// The first 2·deg w terms of the series.
    pub(super) fn series(&self, residue: &[F::Element]) -> Result<Vec<F::Element>> {
        let degree = self.degree();
        let zero = F::Element::default();
        let mut series = Vec::with_capacity(2 * degree);
        for k in 0..2 * degree {
            self.poll(k)?;
            let known = k.min(degree);
            let own = (degree - known).checked_sub(1).map_or(&zero, |place| &residue[place]);
            series.push(
                self.field
                    .sub(own, &self.field.dot(&self.modulus[degree - known..degree], &series[k - known..])),
            );
        }
        Ok(series)
    }

    /// The residue with this series, of which deg w terms are enough.
    pub(super) fn residue(&self, series: &[F::Element]) -> Result<Vec<F::Element>> {
        (1..=self.degree())
            .map(|k| self.poll(k).map(|()| self.field.dot(&self.modulus[k..], series)))
            .try_collect_vec()
    }

    /// The product of a residue and the one with this series.
    pub(super) fn multiply(&self, residue: &[F::Element], series: &[F::Element]) -> Result<Vec<F::Element>> {
        let shifted =
            (0..self.degree()).map(|k| self.poll(k).map(|()| self.field.dot(residue, &series[k..])));
        self.residue(&shifted.try_collect_vec()?)
    }

    /// `None` if the residue has a factor in common with w.
    pub(super) fn invert(&self, residue: &[F::Element]) -> Result<Option<Vec<F::Element>>> {
        let (least, inverse) = Residues::of_series(self.field, self.budget, &self.series(residue)?)?;
        Ok((least.degree() == self.degree()).then_some(inverse))
    }

    fn poll(&self, step: usize) -> Result<()> {
        if step % 64 == 63 { self.budget.check() } else { Ok(()) }
    }
}
