//! Echelon forms whose rank another prime has found.
//!
//! Most rows of such a matrix vanish. A combination of all rows meets every reducer, and single rows are wasted, so
//! the search takes groups of neighbours: smaller ones while they give leads, and larger ones while they vanish.

use std::ops::Range;

use super::eliminate::{Elimination, Landing};
use super::structure::{Computed, RowId};
use super::sweep::Load;
use crate::engine::field::Lanes;
use crate::system::Result;
use crate::system::tuning::BLOCKS_TO_PAD;

/// Ranges of the rows to reduce. Each stands for one random combination.
pub(crate) type Groups = Vec<Range<usize>>;

impl<F: Lanes> Elimination<'_, '_, F> {
    /// The reduced echelon form, and in `fruitful` the groups that gave its leads.
    /// It stops once there are more than `rank`. A group that has a lead left vanishes with probability 1/|K|.
    pub(crate) fn search_groups(
        mut self,
        rows: &[RowId],
        rank: usize,
        fruitful: &mut Groups,
    ) -> Result<Vec<Computed<F::Element>>> {
        // The ranges that are not known to vanish, the first on top.
        let mut open = Groups::new();
        let mut found = Vec::new();
        let mut size = 1;
        open.extend((!rows.is_empty()).then_some(0..rows.len()));
        while !open.is_empty() && found.len() <= rank {
            let mut groups = Groups::new();
            if found.len() == rank {
                groups.push(open[open.len() - 1].start..open[0].end);
                open.clear();
            }
            while let Some(range) = open.pop_if(|_| groups.len() < self.lanes) {
                let middle = range.end.min(range.start + size);
                groups.push(range.start..middle);
                open.extend((middle < range.end).then_some(middle..range.end));
            }
            let before = fruitful.len();
            for (group, pivot) in groups.iter().zip(self.extend_by(rows, &groups, rank - found.len())?) {
                size = if pivot.is_some() { size.div_ceil(2) } else { rows.len().min(2 * size) };
                fruitful.extend(pivot.map(|_| group.clone()));
                found.extend(pivot);
            }
            for group in fruitful[before..].iter().rev().filter(|group| group.len() > 1) {
                let next = open.pop_if(|next| next.start == group.end);
                open.push(group.start..next.map_or(group.end, |next| next.end));
            }
        }
        self.reduced_echelon(found)
    }

    /// The reduced echelon form of one combination of each group.
    pub(crate) fn echelon_of_groups(
        mut self,
        rows: &[RowId],
        groups: &[Range<usize>],
    ) -> Result<Vec<Computed<F::Element>>> {
        let mut found = Vec::new();
        for block in groups.chunks(self.lanes) {
            let missing = groups.len() - found.len();
            found.extend(self.extend_by(rows, block, missing)?.flatten());
        }
        self.reduced_echelon(found)
    }

    /// The new pivot, if any, that each group of a block gives, while `missing` leads are still to be found.
    fn extend_by(
        &mut self,
        rows: &[RowId],
        groups: &[Range<usize>],
        missing: usize,
    ) -> Result<impl Iterator<Item = Option<RowId>> + use<F>> {
        let load = Load::Groups { rows, groups, seed: self.account.rng.u64(..) };
        let landings = self.extend_echelon(&[load], missing > BLOCKS_TO_PAD * self.lanes)?;
        Ok(landings.into_iter().map(|landing| match landing {
            Landing::Zero(_) => None,
            Landing::Pivot { new, .. } => Some(new),
        }))
    }
}
