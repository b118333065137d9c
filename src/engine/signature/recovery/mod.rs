//! Cofactors and syzygies from signatures alone: Algorithms 3 and 4 of Hofstadler and Verron, one-sided.
//!
//! Divide by a rewrite basis, taking at each monomial the multiple of least signature. No step then exceeds the
//! signature of the dividend. So the division of the multiple m·f that gave an element g has one step c·g, and all
//! others have smaller signatures: it is a *recipe* for g in earlier elements. If m·f gave a syzygy signature
//! there is no such step, and the division is a syzygy with that signature. Those form a Gröbner basis of all
//! syzygies (Lairez, Proposition 45).
//!
//! Only the recipes that a result reaches are worked out. A result is a vector with a component for each generator.

mod substitution;

use std::collections::BinaryHeap;

use super::Completion;
use crate::engine::context::Context;
use crate::engine::division::Division;
use crate::engine::field::{Lanes, with_field};
use crate::engine::monomial::Table;
use crate::engine::run::Run;
use crate::engine::stop::Outcome;
use crate::engine::symbolic::Multiple;
use crate::system::{Error, Options, Polynomial, Result, SignatureOrder, System};

/// The most rows that one matrix divides.
const ROWS: usize = 512;

/// The cofactors of `members`; `None` if one of them is not in the ideal. The signature basis is computed only
/// as far as it takes to reduce them to zero.
pub(crate) fn cofactors(
    system: &System,
    members: &[Polynomial],
    options: &Options,
) -> Result<Option<Vec<Polynomial>>> {
    recover(system, Goal::Members(members), options)
}

/// A minimal Gröbner basis, in `order`, of the relations among the generators after the first `known`, modulo
/// those. These first ones are a Gröbner basis, and if there are any the order is position over term.
pub(crate) fn relations(
    system: &System,
    known: usize,
    order: SignatureOrder,
    options: &Options,
) -> Result<Vec<Polynomial>> {
    Ok(recover(system, Goal::Relations { known: known as u32, order }, options)?.unwrap_or_default())
}

#[derive(Clone, Copy)]
enum Goal<'a> {
    Members(&'a [Polynomial]),
    Relations { known: u32, order: SignatureOrder },
}

fn recover(system: &System, goal: Goal, options: &Options) -> Result<Option<Vec<Polynomial>>> {
    // On one thread the tails, and so the cofactors, depend on the input alone.
    let options = &options.clone().threads(1);
    with_field!(&system.ring.domain, options, |field| {
        Ok(Context::new(field, options, None).run(&system.ring, false, |run| {
            let mut recovery = Recovery::new(run, system, goal)?;
            let results = match goal {
                Goal::Members(members) => recovery.represent(run, members)?,
                Goal::Relations { .. } => Some(recovery.syzygies(run)?),
            };
            let Some(results) = results else { return Ok(None) };
            recovery.find_recipes(run, &results)?;
            recovery.substitute(run, system, &results).map(Some)
        })?)
    })
}

/// A sum of multiples of elements.
#[derive(Clone, Default)]
struct Combination<E> {
    /// Multipliers, as numbers in `Recovery::scalars`, with elements. Equal multipliers are neighbours.
    multiples: Vec<(u32, u32)>,
    coefficients: Vec<E>,
}

struct Recovery<'c, F: Lanes> {
    completion: Completion<'c>,
    /// The first generators, whose cofactors are of no interest.
    known: u32,
    scalars: Table,
    /// For each element that is needed and no root, itself in terms of earlier ones.
    recipes: Vec<Combination<F::Element>>,
}

impl<'c, F: Lanes> Recovery<'c, F> {
    fn new(run: &mut Run<'c, '_, '_, F>, system: &System, goal: Goal) -> Outcome<Self> {
        let (known, order) = match goal {
            Goal::Members(_) => (0, SignatureOrder::Schreyer),
            Goal::Relations { known, order } => (known, order),
        };
        let roots = import(run, &system.polynomials)?;
        let mut completion = Completion::new(run, order, &roots)?;
        completion.lists_koszul_syzygies = matches!(goal, Goal::Relations { .. });
        // A Gröbner basis reduces all of its ideal, whatever its signatures below the others are.
        completion.queue.retain(|critical| critical.element >= known);
        Ok(Recovery { completion, known, scalars: Table::new(run.layout), recipes: Vec::new() })
    }

    /// Advances the completion until it reduces each member to zero, and returns those divisions. Attempts
    /// cost no more than the completion does between them.
    fn represent(
        &mut self,
        run: &mut Run<F>,
        members: &[Polynomial],
    ) -> Outcome<Option<Vec<Combination<F::Element>>>> {
        let (field, monic) = (run.context.field().clone(), import(run, members)?);
        let mut results = vec![Combination::default(); members.len()];
        let mut pending: Vec<(usize, u32)> = (0..).zip(monic).filter_map(|(i, f)| Some((i, f?))).collect();
        let mut due = 0;
        loop {
            let (window, before) = (self.completion.next_window()?, run.context.eliminator.work);
            if before >= due || window.is_none() {
                let leads = &self.completion.basis.leads;
                let reducible =
                    |member: &mut (usize, u32)| leads.first_divisor(run.layout, run.lead(member.1)).is_some();
                for members_in_hand in pending.extract_if(.., reducible).collect::<Vec<_>>().chunks(ROWS) {
                    run.begin_with(&members_in_hand.iter().map(|member| member.1).collect::<Vec<_>>())?;
                    for (&member, division) in members_in_hand.iter().zip(self.divide(run)?) {
                        if division.remainder.is_empty() {
                            let scale = field.import(&members[member.0].leading_coefficient());
                            results[member.0] = self.combination(run, division.steps, &scale)?;
                        } else {
                            pending.push(member);
                        }
                    }
                }
                due = 2 * run.context.eliminator.work - before;
            }
            match window {
                Some(window) if !pending.is_empty() => self.completion.step(run, &window)?,
                _ => return Ok(pending.is_empty().then_some(results)),
            }
        }
    }

    /// Finishes the completion, and returns the syzygy at each syzygy signature.
    fn syzygies(&mut self, run: &mut Run<F>) -> Outcome<Vec<Combination<F::Element>>> {
        while let Some(window) = self.completion.next_window()? {
            self.completion.step(run, &window)?;
        }
        let (mut results, mut children) = (Vec::new(), Vec::new());
        let one = (self.scalars.intern(&vec![0; run.layout.width()])?, run.context.field().integer(1));
        for (number, element) in (0..).zip(&self.completion.basis.elements) {
            match (element.polynomial, element.parent) {
                (None, Some(_)) => children.push(number),
                (None, None) => results.push(Combination {
                    multiples: vec![(one.0, number)],
                    coefficients: vec![one.1.clone()],
                }),
                _ => {}
            }
        }
        for elements in children.chunks(ROWS) {
            results.extend(self.retrace(run, elements)?);
        }
        Ok(results)
    }

    /// Works out the recipes of the elements that `results` reach.
    fn find_recipes(&mut self, run: &mut Run<F>, results: &[Combination<F::Element>]) -> Outcome<()> {
        let elements = &self.completion.basis.elements;
        let mut seen: Vec<bool> = elements.iter().map(|element| element.parent.is_none()).collect();
        self.recipes.resize(seen.len(), Combination::default());
        let mut needed = BinaryHeap::new();
        let mut reach = |combination: &Combination<F::Element>, needed: &mut BinaryHeap<u32>| {
            let elements = combination.multiples.iter().map(|multiple| multiple.1);
            needed.extend(elements.filter(|&element| !std::mem::replace(&mut seen[element as usize], true)));
        };
        results.iter().for_each(|result| reach(result, &mut needed));
        while !needed.is_empty() {
            let elements: Vec<u32> = std::iter::from_fn(|| needed.pop()).take(ROWS).collect();
            for (&element, recipe) in elements.iter().zip(self.retrace(run, &elements)?) {
                reach(&recipe, &mut needed);
                self.recipes[element as usize] = recipe;
            }
        }
        Ok(())
    }

    /// The recipe of each element, or its syzygy if it is zero. None is a root.
    fn retrace(&mut self, run: &mut Run<F>, elements: &[u32]) -> Outcome<Vec<Combination<F::Element>>> {
        let (field, basis) = (run.context.field().clone(), &self.completion.basis);
        run.symbolic.clear();
        for (parent, multiplier) in elements.iter().filter_map(|&e| basis.elements[e as usize].parent) {
            let multiplier = run.symbolic.multipliers.intern(&basis.labels[multiplier])?;
            run.symbolic.push(Multiple { multiplier, polynomial: basis.polynomial(parent) });
        }
        let (minus_one, mut recipes) = (field.neg(&field.integer(1)), Vec::new());
        for (row, Division { mut steps, remainder }) in self.divide(run)?.into_iter().enumerate() {
            let own = self.completion.basis.elements[elements[row] as usize].polynomial.map(|own| own.0);
            let place = steps.iter().position(|step| Some(step.0.polynomial) == own);
            if !remainder.is_empty() || place.is_some() != own.is_some() {
                return Err(Error::Unverified("an element does not follow from its signature".into()).into());
            }
            let scale =
                place.map_or(minus_one.clone(), |place| field.neg(&field.inv(&steps.swap_remove(place).1)));
            steps.push((run.symbolic.multiples[row], minus_one.clone()));
            recipes.push(self.combination(run, steps, &scale)?);
        }
        Ok(recipes)
    }

    /// Divides the rows of the matrix in hand by the multiples of least signature.
    fn divide(&self, run: &mut Run<F>) -> Outcome<Vec<Division<F::Element>>> {
        let (basis, layout) = (&self.completion.basis, run.layout);
        run.divide(|monomial| {
            basis.leads.first_divisor(layout, monomial).map(|place| basis.polynomial(basis.by_ratio[place]))
        })
    }

    /// `scale` times the steps of a division, without those of the known generators.
    fn combination(
        &mut self,
        run: &Run<F>,
        steps: Vec<(Multiple, F::Element)>,
        scale: &F::Element,
    ) -> Outcome<Combination<F::Element>> {
        run.context.options.budget.check()?;
        let mut places = Vec::new();
        for (place, (multiple, _)) in (0..).zip(&steps) {
            let element = self.completion.owners[multiple.polynomial as usize];
            if element >= self.known {
                places.push([
                    self.scalars.intern(&run.symbolic.multipliers[multiple.multiplier])?,
                    element,
                    place,
                ]);
            }
        }
        places.sort_unstable();
        Ok(Combination {
            multiples: places.iter().map(|&[multiplier, element, _]| (multiplier, element)).collect(),
            coefficients: places
                .iter()
                .map(|at| run.context.field().mul(scale, &steps[at[2] as usize].1))
                .collect(),
        })
    }
}

/// Stores the polynomials, made monic; `None` for zero.
fn import<F: Lanes>(run: &mut Run<F>, polynomials: &[Polynomial]) -> Outcome<Vec<Option<u32>>> {
    polynomials.iter().map(|f| (!f.is_zero()).then(|| run.import_one(f, 0)).transpose()).collect()
}
