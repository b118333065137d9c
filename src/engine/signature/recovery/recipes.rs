//! The divisions that express results, and the elements that those name, in earlier elements.

use std::collections::BinaryHeap;

use crate::engine::backend::Operation;
use crate::engine::division::Quotients;
use crate::engine::ledger::Line;
use crate::engine::matrix::List;
use crate::engine::monomial::Table;
use crate::engine::products::Multiple;
use crate::engine::run::Run;
use crate::engine::signature::completion::{Completion, import_roots};
use crate::engine::stop::Attempt;
use crate::engine::stored::Poly;
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Error, Polynomial, SignatureOrder, System};

/// The most rows that one matrix divides.
const ROWS: usize = 512;

#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    Members(&'a [Polynomial]),
    Relations { known: u32, order: SignatureOrder },
}

/// A sum of multiples of elements.
#[derive(Clone, Default)]
pub(super) struct Combination {
    /// Multipliers, as numbers in `Recovery::scalars`, with elements. Equal multipliers are neighbours.
    pub multiples: Vec<(u32, u32)>,
    /// Their coefficients. Those of a recipe follow a 1, and the element is minus the sum.
    pub list: List,
}

pub(super) struct Recovery<'c> {
    completion: Completion<'c>,
    /// The first generators, whose cofactors are of no interest.
    pub known: u32,
    pub scalars: Table,
    /// For each element that is needed and no root, its recipe.
    pub recipes: Vec<Combination>,
}

impl<'c> Recovery<'c> {
    pub(super) fn new(run: &mut Run<'c, '_>, system: &System, goal: Goal) -> Attempt<Self> {
        let (known, order) = match goal {
            Goal::Members(_) => (0, SignatureOrder::Schreyer),
            Goal::Relations { known, order } => (known, order),
        };
        let roots = import_roots(run, &system.polynomials)?;
        let mut completion = Completion::new(run, order, &roots)?;
        completion.pair(run)?;
        completion.lists_koszul_syzygies = matches!(goal, Goal::Relations { .. });
        // A Gröbner basis reduces all of its ideal, whatever its signatures below the others are.
        completion.queue.retain(|critical| critical.element >= known);
        Ok(Recovery { completion, known, scalars: Table::new(run.layout), recipes: Vec::new() })
    }

    /// Advances the completion until it reduces each member to zero, and returns those divisions. Attempts
    /// cost no more than the completion does between them.
    pub(super) fn represent(
        &mut self,
        run: &mut Run<'c, '_>,
        members: &[Polynomial],
    ) -> Attempt<Option<Vec<Combination>>> {
        let mut results = vec![Combination::default(); members.len()];
        let mut pending = Vec::<(usize, Poly)>::new();
        for (number, member) in members.iter().enumerate().filter(|member| !member.1.is_zero()) {
            let held = run.context.input(number, member);
            pending.push((number, run.import_dividends(&[held])?[0]));
        }
        let mut due = 0;
        loop {
            let window = self.completion.next_window(run)?;
            let before = run.context.account.work;
            if before >= due || window.is_none() {
                let leads = &self.completion.basis.leads;
                let reducible = |member: &mut (usize, Poly)| {
                    leads.first_divisor(run.layout, run.lead(member.1)).is_some()
                };
                for members in pending.extract_if(.., reducible).collect_vec().chunks(ROWS) {
                    run.begin_with(&members.iter().map(|member| member.1).collect_vec())?;
                    for (&member, mut division) in members.iter().zip(self.divide(run)?) {
                        if division.remainder.is_zero() {
                            division.steps.pop();
                            results[member.0] = self.combination(run, division, None)?;
                        } else {
                            run.context.backend.release(division.list);
                            run.context.backend.release(division.remainder.coefficients);
                            pending.push(member);
                        }
                    }
                }
                due = 2 * run.context.account.work - before;
            }
            match window {
                Some(window) if !pending.is_empty() => self.completion.step(run, &window)?,
                _ => return Ok(pending.is_empty().then_some(results)),
            }
        }
    }

    /// Finishes the completion, and returns a syzygy at each syzygy signature.
    pub(super) fn syzygies(&mut self, run: &mut Run<'c, '_>) -> Attempt<Vec<Combination>> {
        while let Some(window) = self.completion.next_window(run)? {
            self.completion.step(run, &window)?;
        }
        let mut results = Vec::new();
        let mut children = Vec::new();
        let one = self.scalars.intern(&vec![0; run.layout.width()])?;
        let list = run.context.backend.input(&Polynomial::constant(Coefficient::ONE));
        for (number, element) in (0..).zip(&self.completion.basis.elements) {
            match (element.polynomial, element.parent) {
                (None, Some(_)) => children.push(number),
                (None, None) => results.push(Combination { multiples: vec![(one, number)], list }),
                _ => {}
            }
        }
        for elements in children.chunks(ROWS) {
            results.extend(self.retrace(run, elements)?);
        }
        Ok(results)
    }

    /// Works out the recipes of the elements that `results` reach.
    pub(super) fn find_recipes(&mut self, run: &mut Run, results: &[Combination]) -> Attempt<()> {
        let elements = &self.completion.basis.elements;
        let mut seen: Vec<bool> = elements.iter().map(|element| element.parent.is_none()).collect_vec();
        self.recipes.resize(seen.len(), Combination::default());
        let mut needed = BinaryHeap::new();
        let mut reach = |combination: &Combination, needed: &mut BinaryHeap<u32>| {
            let elements = combination.multiples.iter().map(|multiple| multiple.1);
            needed.extend(elements.filter(|&element| !std::mem::replace(&mut seen[element as usize], true)));
        };
        results.iter().for_each(|result| reach(result, &mut needed));
        while !needed.is_empty() {
            let elements: Vec<u32> = std::iter::from_fn(|| needed.pop()).take(ROWS).collect_vec();
            for (&element, recipe) in elements.iter().zip(self.retrace(run, &elements)?) {
                reach(&recipe, &mut needed);
                self.recipes[element as usize] = recipe;
            }
        }
        Ok(())
    }

    /// The recipe of each element, or its syzygy if it is zero. None is a root.
    fn retrace(&mut self, run: &mut Run, elements: &[u32]) -> Attempt<Vec<Combination>> {
        let basis = &self.completion.basis;
        run.symbolic.clear();
        for (parent, multiplier) in elements.iter().filter_map(|&e| basis.elements[e as usize].parent) {
            let multiplier = run.symbolic.multipliers.intern(&basis.labels[multiplier])?;
            run.symbolic.push(Multiple { multiplier, polynomial: basis.polynomial(parent) });
        }
        let mut recipes = Vec::new();
        for (&element, division) in elements.iter().zip(self.divide(run)?) {
            let own = self.completion.basis.elements[element as usize].polynomial.map(|own| own.0);
            let place = division.steps.iter().position(|step| Some(step.polynomial) == own);
            if !division.remainder.is_zero() || place.is_some() != own.is_some() {
                return Err(Error::Unverified("an element does not follow from its signature".into()).into());
            }
            recipes.push(self.combination(run, division, place)?);
        }
        Ok(recipes)
    }

    /// Divides the rows of the matrix in hand by the multiples of least signature.
    fn divide(&self, run: &mut Run) -> Attempt<Vec<Quotients>> {
        let basis = &self.completion.basis;
        run.divide(&|monomial, _| {
            let place = basis.leads.first_divisor(basis.order.layout, monomial)?;
            Some(basis.polynomial(basis.by_ratio[place]))
        })
    }

    /// The steps of a division without those of the known generators; as a recipe if one is the element's `own`.
    fn combination(
        &mut self,
        run: &mut Run,
        division: Quotients,
        own: Option<usize>,
    ) -> Attempt<Combination> {
        run.context.account.options.budget.check()?;
        let mut keys = Vec::<u128>::new();
        for (place, multiple) in division.steps.iter().enumerate().filter(|step| Some(step.0) != own) {
            let element = self.completion.owners[multiple.polynomial];
            if element >= self.known {
                let multiplier = self.scalars.intern(&run.symbolic.multipliers[multiple.multiplier])?;
                keys.push(u128::from(multiplier) << 64 | u128::from(element) << 32 | place as u128);
            }
        }
        keys.sort_unstable();
        let places =
            own.map(|own| own as u32).into_iter().chain(keys.iter().map(|&key| key as u32)).collect_vec();
        let list = division.list;
        let row = run.context.row(match own {
            Some(_) => Operation::Monic { list, places, line: Line::NONE },
            None => Operation::Select { list, places },
        })?;
        run.context.backend.release(list);
        let multiples = keys.into_iter().map(|key| ((key >> 64) as u32, (key >> 32) as u32)).collect_vec();
        Ok(Combination { multiples, list: row.coefficients })
    }
}
