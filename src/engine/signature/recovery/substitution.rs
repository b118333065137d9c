//! From combinations of elements to combinations of generators.
//!
//! A recipe names earlier elements only. So each element, from the last, hands its cofactor down along its recipe,
//! and the cofactors of the elements themselves are never formed. One pass serves a block of results, one to a lane.

use rustc_hash::FxHashMap;

use super::{Combination, Recovery};
use crate::engine::field::{LaneSet, Lanes, in_lane, lanes_of};
use crate::engine::monomial::{Layout, Table, Words};
use crate::engine::run::Run;
use crate::engine::stop::Outcome;
use crate::engine::symbolic::Multiple;
use crate::engine::weyl;
use crate::system::{Algebra, MonomialTable, Polynomial, Progress, System};

impl<F: Lanes> Recovery<'_, F> {
    /// Each result as a vector of cofactors, by generator and then by increasing monomial.
    pub(super) fn substitute(
        mut self,
        run: &mut Run<F>,
        system: &System,
        results: &[Combination<F::Element>],
    ) -> Outcome<Vec<Polynomial>> {
        let (field, roots) = (run.context.field().clone(), system.polynomials.len());
        let one = self.scalars.intern(&vec![0; run.layout.width()])?;
        let mut block = Block::new(self.scalars, self.recipes.len());
        let mut vectors = Vec::new();
        for results_in_hand in results.chunks(F::LANES) {
            for (lane, result) in results_in_hand.iter().enumerate() {
                block.add(run, one, (in_lane::<F>(lane, field.integer(1)), 1 << lane), result)?;
            }
            for (element, recipe) in self.recipes.iter().enumerate().skip(roots).rev() {
                for (monomial, values) in block.take(run, element) {
                    block.add(run, monomial, values, recipe)?;
                }
            }
            let (mut table, mut terms) = (Vec::new(), vec![(Vec::new(), Vec::new()); results_in_hand.len()]);
            for (index, generator) in system.polynomials.iter().enumerate().skip(self.known as usize) {
                // A root is its generator made monic.
                let lead = if generator.is_zero() {
                    field.integer(1)
                } else {
                    field.import(&generator.leading_coefficient())
                };
                let scale = field.inv(&lead);
                for (monomial, (values, lanes)) in block.take(run, index) {
                    for lane in lanes_of(lanes) {
                        terms[lane].0.push(table.len() as u32);
                        terms[lane].1.push(field.mul(&scale, &values.as_ref()[lane]));
                    }
                    let component = index as u32 - self.known;
                    table.push(run.layout.unpack(&block.scalars[monomial])?.in_component(component));
                }
                run.context.spend(0)?;
            }
            let table: MonomialTable = table.into();
            for (support, values) in terms {
                vectors.push(Polynomial {
                    table: table.clone(),
                    support,
                    coefficients: field.export_all(values),
                });
            }
            let (elements, pending) = (vectors.len(), results.len() - vectors.len());
            run.context.options.budget.report(Progress {
                stage: "cofactors",
                degree: 0,
                elements,
                pending,
            })?;
        }
        Ok(vectors)
    }
}

/// A value for each lane, and the lanes in which it is not zero.
type Values<F> = (<F as Lanes>::Vector, LaneSet);

/// The cofactor of every element, for a block of results.
struct Block<F: Lanes> {
    scalars: Table,
    /// For each element, the place in `sums` of each monomial of its cofactor.
    places: Vec<FxHashMap<u32, u32>>,
    sums: Vec<F::Sums>,
    touched: Vec<u8>,
    /// The places that are zero and unused.
    vacant: Vec<u32>,
    /// In a Weyl algebra, the stored polynomial that is a scalar.
    stored: FxHashMap<u32, u32>,
}

impl<F: Lanes> Block<F> {
    fn new(scalars: Table, elements: usize) -> Self {
        let (sums, touched, vacant, stored) = Default::default();
        Block { scalars, places: vec![FxHashMap::default(); elements], sums, touched, vacant, stored }
    }

    /// Removes the cofactor of an element, and returns its terms by increasing monomial.
    fn take(&mut self, run: &Run<F>, element: usize) -> Vec<(u32, Values<F>)> {
        let places = sorted(std::mem::take(&mut self.places[element]), run.layout, &self.scalars);
        self.vacant.extend(places.iter().map(|entry| entry.1));
        let take = |(monomial, place)| (monomial, run.context.field().take(&mut self.sums[place as usize]));
        places.into_iter().map(take).filter(|(_, (_, lanes))| *lanes != 0).collect()
    }

    /// Adds `values · monomial · combination`.
    fn add(
        &mut self,
        run: &mut Run<F>,
        monomial: u32,
        (mut values, lanes): Values<F>,
        combination: &Combination<F::Element>,
    ) -> Outcome<()> {
        run.context.spend(combination.multiples.len() as u64)?;
        let (field, left) = (run.context.field().clone(), self.scalars[monomial].to_vec());
        lanes_of(lanes).for_each(|lane| values.as_mut()[lane] = field.neg(&values.as_ref()[lane]));
        let (mut columns, mut right) = (Vec::with_capacity(combination.multiples.len()), left.clone());
        for group in combination.multiples.chunk_by(|a, b| a.0 == b.0) {
            right.copy_from_slice(&self.scalars[group[0].0]);
            let product = self.scalars.product(&left, &right)?;
            if run.ring.algebra == Algebra::Weyl {
                let coefficients = &combination.coefficients[columns.len()..][..group.len()];
                for (lower, factor) in self.lower_terms(run, &left, group[0].0)? {
                    let columns: Vec<u32> =
                        group.iter().map(|multiple| self.place(multiple.1, lower)).collect();
                    let mut scaled = values.clone();
                    field.scale(scaled.as_mut(), &factor);
                    field.subtract_row(
                        &mut self.sums,
                        &mut self.touched,
                        (&columns, coefficients),
                        &scaled,
                        lanes,
                    );
                }
            }
            columns.extend(group.iter().map(|multiple| self.place(multiple.1, product)));
        }
        field.subtract_row(
            &mut self.sums,
            &mut self.touched,
            (&columns, &combination.coefficients),
            &values,
            lanes,
        );
        Ok(())
    }

    #[inline]
    fn place(&mut self, element: u32, monomial: u32) -> u32 {
        *self.places[element as usize].entry(monomial).or_insert_with(|| {
            self.vacant.pop().unwrap_or_else(|| {
                self.sums.push(Default::default());
                self.touched.push(0);
                self.sums.len() as u32 - 1
            })
        })
    }

    /// The terms of a product in a Weyl algebra, other than the commutative product.
    fn lower_terms(&mut self, run: &mut Run<F>, left: &Words, right: u32) -> Outcome<Vec<(u32, F::Element)>> {
        let polynomial = match self.stored.get(&right) {
            Some(&polynomial) => polynomial,
            None => {
                let (term, one) = (run.terms.intern(&self.scalars[right])?, run.context.field().integer(1));
                *self.stored.entry(right).or_insert(run.store(vec![term], vec![one], 0)?)
            }
        };
        run.symbolic.matrix.entries.clear();
        let multiplier = run.symbolic.multipliers.intern(left)?;
        let factors = weyl::multiply(run, Multiple { multiplier, polynomial })?;
        let terms = run.symbolic.matrix.entries.iter().zip(factors).skip(1);
        terms
            .map(|(&column, factor)| Ok((self.scalars.intern(&run.symbolic.columns[column])?, factor)))
            .collect()
    }
}

fn sorted(places: FxHashMap<u32, u32>, layout: &Layout, scalars: &Table) -> Vec<(u32, u32)> {
    let mut places: Vec<_> = places.into_iter().collect();
    places.sort_unstable_by(|a, b| layout.compare(&scalars[a.0], &scalars[b.0]));
    places
}
