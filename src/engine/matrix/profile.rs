//! Echelon forms whose row rank profile another prime has found: which rows give a lead, and which vanish.

use super::eliminate::Elimination;
use super::rows::Landing;
use super::structure::{Computed, Reduced, RowId};
use super::sweep::Load;
use crate::engine::field::Lanes;
use crate::system::Result;
use crate::system::collecting::Collect;
use crate::system::tuning::BLOCKS_TO_PAD;

pub(crate) struct Profile {
    /// The rows that gave a lead on their own, in order.
    pub fruitful: Vec<RowId>,
    /// All others, in order. The first `vanished` came before a fruitful one.
    others: Vec<RowId>,
    vanished: usize,
    /// The leads that random combinations of the others gave.
    combined: usize,
}

impl Profile {
    /// For the echelon form `results` of `rows`.
    pub(crate) fn new(rows: &[RowId], results: &[Reduced]) -> Profile {
        let mut origins: Vec<u32> = results.iter().map(|row| row.origin.0).collect_vec();
        origins.sort_unstable();
        let is_fruitful = |row: &RowId| origins.binary_search(&row.0).is_ok();
        let (fruitful, others): (Vec<_>, Vec<_>) = rows.iter().copied().partition(is_fruitful);
        let vanished = rows.iter().rposition(is_fruitful).map_or(0, |last| last + 1 - fruitful.len());
        Profile { combined: results.len() - fruitful.len(), fruitful, others, vanished }
    }
}

impl<F: Lanes> Elimination<'_, '_, F> {
    /// The reduced echelon form, if this prime has the same profile. If it `checks`, one more combination meets all
    /// other rows, and gives a lead too many unless they vanish, except with probability 1/|K|.
    pub(crate) fn retrace(mut self, profile: &Profile, checks: bool) -> Result<Vec<Computed<F::Element>>> {
        let rank = profile.fruitful.len() + profile.combined;
        let others = &profile.others[if checks { 0 } else { profile.vanished }..];
        let mut loads: Vec<Load> = profile.fruitful.chunks(self.lanes).map(Load::Rows).collect_vec();
        let mut combinations = profile.combined + usize::from(checks && !others.is_empty());
        while combinations > 0 {
            let lanes = combinations.min(self.lanes);
            loads.push(Load::Combinations { rows: others, lanes, seed: self.account.rng.u64(..) });
            combinations -= lanes;
        }
        let mut found = Vec::new();
        for load in loads {
            let many = rank > found.len() + BLOCKS_TO_PAD * self.lanes;
            found.extend(self.extend_echelon(&[load], many)?.into_iter().filter_map(Landing::pivot));
        }
        self.reduced_echelon(found)
    }
}
