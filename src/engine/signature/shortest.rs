//! The search for the shortest element whose lead divides a monomial.

use std::sync::OnceLock;

use super::basis::Basis;
use crate::engine::monomial::{DivisorIndex, Words};
use crate::engine::stored::Stored;
use crate::system::collecting::Collect;

pub(super) struct Shortest {
    /// The length of each nonzero element, above its number.
    keys: Vec<u64>,
    /// The same keys sorted, and their leads. They are made when first needed, which for homogeneous input is never.
    index: OnceLock<(Vec<u64>, DivisorIndex)>,
}

impl Shortest {
    pub(super) fn new(basis: &Basis, stored: &[Stored]) -> Shortest {
        let length = |element: u32| stored[basis.polynomial(element).0 as usize].support.len() as u64;
        let keys = basis.by_ratio.iter().map(|&element| length(element) << 32 | u64::from(element));
        Shortest { keys: keys.collect_vec(), index: OnceLock::new() }
    }

    /// The element, and its lead.
    pub(super) fn divisor(&self, basis: &Basis, monomial: &Words) -> Option<(u32, &Words)> {
        let layout = basis.order.layout;
        let (keys, leads) = self.index.get_or_init(|| {
            let mut keys = self.keys.clone();
            keys.sort_unstable();
            let leads = DivisorIndex::new(layout, keys.iter().map(|&key| basis.lead(key as u32)));
            (keys, leads)
        });
        leads.first_divisor(layout, monomial).map(|place| (keys[place] as u32, leads.member(place)))
    }
}
