//! From combinations of elements to combinations of generators.
//!
//! A recipe names earlier elements only. So each element, from the last, hands its cofactor down along its recipe,
//! and the cofactors of the elements themselves are never formed. One pass serves a block of results, one to a lane.

use rustc_hash::FxHashMap;

use super::recipes::{Combination, Recovery};
use crate::engine::account::Account;
use crate::engine::backend::Substitution;
use crate::engine::context::Context;
use crate::engine::monomial::{Layout, Table};
use crate::engine::run::Run;
use crate::engine::stop::Attempt;
use crate::engine::weyl;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Algebra, Coefficient, MonomialTable, Polynomial, Progress, System};

impl Recovery<'_> {
    /// Each result as a vector of cofactors, by generator and then by increasing monomial.
    pub(super) fn substitute(
        mut self,
        run: &mut Run,
        system: &System,
        results: &[Combination],
    ) -> Attempt<Vec<Polynomial>> {
        let Context { account, backend, .. } = &mut *run.context;
        let one = self.scalars.intern(&vec![0; run.layout.width()])?;
        let mut block = Block {
            layout: run.layout,
            is_weyl: run.ring.algebra == Algebra::Weyl,
            sums: backend.substitution(),
            scalars: self.scalars,
            places: vec![FxHashMap::default(); self.recipes.len()],
            count: 0,
            vacant: Vec::new(),
        };
        let mut vectors = Vec::new();
        for results_in_hand in results.chunks(block.sums.lanes()) {
            for (lane, result) in results_in_hand.iter().enumerate() {
                block.sums.hold_minus_one(lane);
                block.subtract(account, one, result, 0)?;
            }
            for (element, recipe) in self.recipes.iter().enumerate().skip(system.polynomials.len()).rev() {
                for (monomial, place) in block.take(element) {
                    if block.hold(place) {
                        block.subtract(account, monomial, recipe, 1)?;
                    }
                }
            }
            let mut table = Vec::new();
            for (index, generator) in system.polynomials.iter().enumerate().skip(self.known as usize) {
                // A root is its generator made monic.
                let lead =
                    if generator.is_zero() { Coefficient::ONE } else { generator.leading_coefficient() };
                for (monomial, place) in block.take(index) {
                    if block.hold(place) {
                        block.sums.emit(table.len() as u32, &lead);
                        let component = index as u32 - self.known;
                        table.push(run.layout.unpack(&block.scalars[monomial])?.in_component(component));
                    }
                }
                account.spend(0)?;
            }
            let table: MonomialTable = table.into();
            for lane in 0..results_in_hand.len() {
                let (support, coefficients) = block.sums.finish(lane);
                vectors.push(Polynomial { table: table.clone(), support, coefficients });
            }
            let pending = results.len() - vectors.len();
            account.options.budget.report(Progress {
                stage: "cofactors",
                degree: 0,
                elements: vectors.len(),
                pending,
            })?;
        }
        Ok(vectors)
    }
}

/// The cofactor of every element, for a block of results.
struct Block<'b> {
    layout: &'b Layout,
    is_weyl: bool,
    sums: Box<dyn Substitution + 'b>,
    scalars: Table,
    /// For each element, the place in `sums` of each monomial of its cofactor.
    places: Vec<FxHashMap<u32, u32>>,
    /// The number of places, and those that are zero and unused.
    count: u32,
    vacant: Vec<u32>,
}

impl Block<'_> {
    /// Removes the cofactor of an element, and returns its monomials, increasing, with their places.
    fn take(&mut self, element: usize) -> Vec<(u32, u32)> {
        let mut places = std::mem::take(&mut self.places[element]).into_iter().collect_vec();
        places.sort_with(|a, b| self.layout.compare(&self.scalars[a.0], &self.scalars[b.0]));
        places
    }

    /// Holds the sums at a place that was taken, and returns whether any is not zero.
    fn hold(&mut self, place: u32) -> bool {
        self.vacant.push(place);
        self.sums.hold(place)
    }

    /// Subtracts what is held, times `monomial`, times a combination whose coefficients begin at `start`.
    fn subtract(
        &mut self,
        account: &mut Account,
        monomial: u32,
        combination: &Combination,
        start: usize,
    ) -> Attempt<()> {
        account.spend(combination.multiples.len() as u64)?;
        let left = self.scalars[monomial].to_vec();
        let mut right = left.clone();
        let mut places = Vec::with_capacity(combination.multiples.len());
        let mut terms = Vec::new();
        for group in combination.multiples.chunk_by(|a, b| a.0 == b.0) {
            right.copy_from_slice(&self.scalars[group[0].0]);
            let product = self.scalars.product(&left, &right)?;
            if self.is_weyl {
                weyl::multiply(self.layout, &left, &right, &mut self.scalars, &mut terms, account)?;
                for (lower, factor) in terms.drain(..).skip(1) {
                    let lower: Vec<u32> =
                        group.iter().map(|multiple| self.place(multiple.1, lower)).collect_vec();
                    self.sums.subtract(&lower, combination.list, start + places.len(), Some(&factor));
                }
            }
            places.extend(group.iter().map(|multiple| self.place(multiple.1, product)));
        }
        self.sums.subtract(&places, combination.list, start, None);
        Ok(())
    }

    #[inline]
    fn place(&mut self, element: u32, monomial: u32) -> u32 {
        *self.places[element as usize].entry(monomial).or_insert_with(|| {
            self.vacant.pop().unwrap_or_else(|| {
                self.count += 1;
                self.count - 1
            })
        })
    }
}
