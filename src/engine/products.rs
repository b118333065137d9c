//! The products of multipliers and terms, numbered as they are met.

use super::monomial::{Layout, Table};
use super::stop::Attempt;
use super::stored::{Poly, View};
use crate::system::Budget;

/// What a row is a multiple of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Multiple {
    /// In the table of the matrix's multipliers.
    pub multiplier: u32,
    pub polynomial: Poly,
}

pub(crate) struct Products {
    pub table: Table,
    /// For each term of the run, its product with the multiplier in hand if the stamp is current. Rows with one
    /// multiplier share most of their terms, so few products are hashed.
    known: Vec<(u32, u32)>,
    stamp: u32,
}

impl Products {
    pub(crate) fn new(layout: &Layout) -> Products {
        Products { table: Table::new(layout), known: Vec::new(), stamp: 0 }
    }

    /// Writes in turn, for each multiple, the products with so many of its first terms. Equal multipliers should be
    /// neighbours.
    pub(crate) fn multiply(
        &mut self,
        plan: &[(Multiple, u32)],
        multipliers: &Table,
        factors: View,
        mut entries: &mut [u32],
        budget: &Budget,
    ) -> Attempt<()> {
        self.known.resize(factors.terms.len(), (0, 0));
        let multiply = match factors.layout.width() {
            _ if factors.is_boolean => Products::multiply_and_fold,
            1 => Products::multiply_at::<1>,
            2 => Products::multiply_at::<2>,
            3 => Products::multiply_at::<3>,
            _ => Products::multiply_at::<0>,
        };
        let mut polled = entries.len();
        for group in plan.chunk_by(|a, b| a.0.multiplier == b.0.multiplier) {
            self.forget();
            let multiplier = &multipliers[group[0].0.multiplier];
            for &(multiple, length) in group {
                let row = entries.split_off_mut(..length as usize).unwrap_or_default();
                multiply(self, factors, multiplier, factors.support(multiple.polynomial), row)?;
                if polled - entries.len() > 1 << 16 {
                    polled = entries.len();
                    budget.check()?;
                }
            }
        }
        Ok(())
    }

    fn forget(&mut self) {
        self.stamp = self.stamp.wrapping_add(1);
        if self.stamp == 0 {
            self.known.fill((0, 0));
            self.stamp = 1;
        }
    }

    /// `WIDTH` is the width of a monomial, or 0 if it is not a constant.
    fn multiply_at<const WIDTH: usize>(
        &mut self,
        factors: View,
        multiplier: &[u64],
        support: &[u32],
        row: &mut [u32],
    ) -> Attempt<()> {
        let multiplier = if WIDTH == 0 { multiplier } else { &multiplier[..WIDTH] };
        let stamp = self.stamp;
        let known = &mut self.known[..];
        for (entry, &term) in row.iter_mut().zip(support) {
            let product = &mut known[term as usize];
            if product.0 != stamp {
                let term = factors.terms.get::<WIDTH>(term);
                *product = (stamp, self.table.intern_with::<WIDTH>(|i| term[i] + multiplier[i])?);
            }
            *entry = product.1;
        }
        Ok(())
    }

    /// The row may then have a column more than once. Its lead stays, for the field equations to reduce.
    fn multiply_and_fold(
        &mut self,
        factors: View,
        multiplier: &[u64],
        support: &[u32],
        row: &mut [u32],
    ) -> Attempt<()> {
        row[0] = self.table.product(multiplier, &factors.terms[support[0]])?;
        let mut words = multiplier.to_vec();
        for (entry, &term) in row.iter_mut().zip(support).skip(1) {
            let product = &mut self.known[term as usize];
            if product.0 != self.stamp {
                words
                    .iter_mut()
                    .zip(multiplier)
                    .zip(&factors.terms[term])
                    .for_each(|((word, a), b)| *word = a + b);
                factors.layout.fold(&mut words);
                *product = (self.stamp, self.table.intern(&words)?);
            }
            *entry = product.1;
        }
        Ok(())
    }
}
