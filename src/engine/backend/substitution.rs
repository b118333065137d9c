//! The arithmetic with which cofactors are handed down.

use dashu_int::UBig;

use super::interface::Substitution;
use crate::engine::field::{LaneSet, Lanes, image, in_lane};
use crate::engine::kernel::lanes_of;
use crate::engine::matrix::List;
use crate::system::{Coefficient, Coefficients};

pub(super) struct Sums<'a, F: Lanes> {
    field: &'a F,
    lists: &'a [Vec<F::Element>],
    sums: Vec<F::Sums>,
    touched: Vec<u8>,
    held: F::Vector,
    /// The lanes in which `held` is not zero.
    lanes: LaneSet,
    /// The last divisor, and its inverse.
    divisor: (Coefficient, F::Element),
    results: Vec<(Vec<u32>, Vec<F::Element>)>,
}

impl<'a, F: Lanes> Sums<'a, F> {
    pub(super) fn new(field: &'a F, lists: &'a [Vec<F::Element>]) -> Self {
        Sums {
            field,
            lists,
            sums: Vec::new(),
            touched: Vec::new(),
            held: Default::default(),
            lanes: 0,
            divisor: (Coefficient::ONE, field.integer(1)),
            results: vec![Default::default(); F::LANES],
        }
    }
}

impl<F: Lanes> Substitution for Sums<'_, F> {
    fn lanes(&self) -> usize {
        F::LANES
    }

    fn hold_minus_one(&mut self, lane: usize) {
        self.held = in_lane::<F>(lane, self.field.neg(&self.field.integer(1)));
        self.lanes = 1 << lane;
    }

    fn hold(&mut self, place: u32) -> bool {
        let marks = std::mem::take(&mut self.touched[place as usize]);
        self.lanes = self.field.take_marked(&mut self.sums[place as usize], marks, &mut self.held);
        self.lanes != 0
    }

    fn subtract(&mut self, places: &[u32], list: List, start: usize, factor: Option<&UBig>) {
        let Some(&last) = places.iter().max() else { return };
        if self.sums.len() <= last as usize {
            self.sums.resize(last as usize + 1, Default::default());
            self.touched.resize(last as usize + 1, 0);
        }
        let mut multipliers = self.held.clone();
        if let Some(factor) = factor {
            self.field.scale(multipliers.as_mut(), &image(self.field, factor));
        }
        let row = (places, &self.lists[list.0 as usize][start..][..places.len()]);
        self.field.subtract_row(&mut self.sums, &mut self.touched, row, &multipliers, self.lanes);
    }

    fn emit(&mut self, term: u32, divisor: &Coefficient) {
        if self.divisor.0 != *divisor {
            self.divisor = (divisor.clone(), self.field.inv(&self.field.import(divisor)));
        }
        for lane in lanes_of(self.lanes) {
            let (terms, values) = &mut self.results[lane];
            terms.push(term);
            values.push(self.field.mul(&self.divisor.1, &self.held.as_ref()[lane]));
        }
    }

    fn finish(&mut self, lane: usize) -> (Vec<u32>, Coefficients) {
        let (terms, values) = std::mem::take(&mut self.results[lane]);
        (terms, self.field.export_all(values))
    }
}
