//! The critical pairs of signature-free F4, after Gebauer and Möller.
//!
//! Invariant: the S-polynomial of any two members has a standard representation once those of the pairs in the
//! queue have one. Order pairs by their lcm, then by the age of their newer member. A pair is left out only if it is
//! trivial, or if a third lead divides its lcm and the two pairs with that lead come before it or are trivial.
//!
//! A step costs in proportion to what it adds. Pairs that are trivial are never formed, and the criteria that depend on
//! later members wait until a pair's turn has come.

use std::collections::BTreeMap;

use super::hilbert::Deficit;
use crate::engine::monomial::{DivisorIndex, Partners, Table, Words};
use crate::engine::reduce::Reducers;
use crate::engine::run::Run;
use crate::engine::stop::{Attempt, Stop};
use crate::engine::stored::{Poly, View};
use crate::system::collecting::Collect;
use crate::system::tuning::ROW_WORK;

/// The reducers are sorted again once the work since the last time is this many times their number.
const SORTING_WORK: u64 = 512;
/// The pairs that a thread tests at a time.
const PAIRS: usize = 256;

/// What is known about the ideal beforehand.
#[derive(Default)]
pub(in crate::engine) struct Guide {
    pub deficit: Option<Deficit>,
    /// Weights of the variables for which the generators are homogeneous.
    pub weights: Option<Vec<u64>>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    /// The older one first.
    pub polynomials: [Poly; 2],
}

impl Pair {
    pub(super) fn lcm(self, run: &Run, lcm: &mut Words) -> Attempt<()> {
        let [older, newer] = self.polynomials.map(|polynomial| run.lead(polynomial));
        run.layout.excess(older, newer, lcm);
        run.layout.complete(lcm);
        lcm.iter_mut().zip(newer).for_each(|(word, other)| *word += other);
        if run.layout.has_overflowed(lcm) { Err(Stop::Overflow) } else { Ok(()) }
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Member {
    /// Its place in the order of insertion, from 1. It is 0 for a polynomial whose lead was reducible when it came:
    /// that one only waits to be reduced, in a pair with its reducer.
    age: u32,
    /// Whether no later lead divides its own.
    is_minimal: bool,
    /// Its sugar less the degree of its lead.
    surplus: u64,
}

pub(super) struct Pairs {
    /// By the degree of the lcm if the order is graded or weights are known, and by the sugar otherwise.
    pub queue: BTreeMap<u64, Vec<Pair>>,
    /// The minimal members. Those with one term are marked, if the ring commutes.
    pub reducers: Reducers,
    pub guide: Guide,
    pub has_unit: bool,
    /// By the number of the polynomial.
    members: Vec<Member>,
    inserted: u32,
    /// The count of insertions and the account's work when the reducers were last sorted.
    sorted_at: (u32, u64),
}

impl Pairs {
    pub(super) fn new(run: &Run, guide: Guide) -> Pairs {
        Pairs {
            queue: BTreeMap::new(),
            reducers: Reducers::new(run, Vec::new()),
            guide,
            has_unit: false,
            members: Vec::new(),
            inserted: 0,
            sorted_at: (0, 0),
        }
    }

    pub(super) fn basis(&self) -> Vec<Poly> {
        self.reducers
            .polynomials
            .iter()
            .copied()
            .filter(|&polynomial| self.is_minimal(polynomial))
            .collect_vec()
    }

    pub(super) fn is_minimal(&self, polynomial: Poly) -> bool {
        self.members[polynomial].is_minimal
    }

    /// Puts the reducers in the order of preference, if that costs little beside what they are used for.
    pub(super) fn tidy(&mut self, run: &Run) {
        let count = self.reducers.polynomials.len() as u64;
        let news = u64::from(self.inserted - self.sorted_at.0);
        if news > 0
            && (8 * news > count || run.context.account.work - self.sorted_at.1 > SORTING_WORK * count)
        {
            self.reindex(run);
        }
    }

    pub(super) fn reindex(&mut self, run: &Run) {
        let mut polynomials = self.basis();
        run.sort_by_preference(&mut polynomials);
        let mut leads = DivisorIndex::new(run.layout, []);
        leads.reserve(run.layout, polynomials.iter().map(|&polynomial| run.lead(polynomial)));
        polynomials.iter().for_each(|&f| leads.push(run.layout, run.lead(f), run.view().is_monomial(f)));
        self.reducers = Reducers { polynomials, leads };
        self.sorted_at = (self.inserted, run.context.account.work);
    }

    /// Inserts polynomials, which come by increasing lead and have at least this sugar.
    pub(super) fn insert(&mut self, run: &mut Run, new: &[Poly], sugar: u64) -> Attempt<()> {
        let layout = run.layout;
        self.members.resize(run.stored.len(), Member::default());
        self.reducers.leads.reserve(layout, new.iter().map(|&polynomial| run.lead(polynomial)));
        for &polynomial in new {
            let lead = run.lead(polynomial);
            if !layout.is_graded() && self.guide.weights.is_none() {
                self.members[polynomial].surplus =
                    sugar.max(run.degree(polynomial)).saturating_sub(layout.degree(lead));
            }
            if let Some(reducer) = self.reducers.find(layout, lead) {
                if !(run.view().is_monomial(reducer) && run.view().is_monomial(polynomial)) {
                    self.push(run, [reducer, polynomial], &vec![0; layout.width()]);
                }
                continue;
            }
            let work = self.add_pairs(run, polynomial)?;
            let Reducers { polynomials, leads } = &mut self.reducers;
            leads.remove_multiples(layout, lead, |place| self.members[polynomials[place]].is_minimal = false);
            leads.push(layout, lead, run.view().is_monomial(polynomial));
            polynomials.push(polynomial);
            self.inserted += 1;
            self.members[polynomial] =
                Member { age: self.inserted, is_minimal: true, ..self.members[polynomial] };
            self.has_unit |= run.is_unit(polynomial);
            run.context.account.spend(ROW_WORK + work)?;
        }
        Ok(())
    }

    /// Queues the pairs of a new member, and returns the work.
    fn add_pairs(&mut self, run: &Run, new: Poly) -> Attempt<u64> {
        let layout = run.layout;
        let lead = run.lead(new);
        // The Hilbert series needs all minimal multipliers.
        let needs_all = self.guide.deficit.is_some();
        let partners = Partners {
            coprime: needs_all || !run.ring.is_polynomial_ring(),
            marked: needs_all || !run.view().is_monomial(new),
        };
        let mut found = Vec::new();
        let mut excesses = Vec::new();
        let work = self.reducers.leads.find_partners(layout, lead, partners, &mut |place, excess| {
            found.push(self.reducers.polynomials[place]);
            excesses.extend_from_slice(excess);
        });
        for (partner, excess) in found.into_iter().zip(excesses.chunks_exact(layout.width())) {
            if !(needs_all && run.view().is_trivial(partner, new)) {
                self.push(run, [partner, new], excess);
            }
        }
        if let Some(deficit) = &mut self.guide.deficit {
            deficit.add_lead(
                layout,
                lead,
                excesses.chunks_exact(layout.width()),
                &run.context.account.options.budget,
            )?;
        }
        Ok(work)
    }

    /// `excess` has the exponents of the lcm over the newer lead.
    fn push(&mut self, run: &Run, polynomials: [Poly; 2], excess: &Words) {
        let layout = run.layout;
        let lead = run.lead(polynomials[1]);
        let mut degree = 0u64;
        if let Some(weights) = &self.guide.weights {
            for part in [lead, excess] {
                layout.for_each_exponent(part, |v, e| {
                    degree = degree.saturating_add(weights[v].saturating_mul(e))
                });
            }
        } else if layout.is_graded() {
            degree = layout.grade(lead).unwrap_or(0) + layout.grade_of_exponents(excess);
        } else {
            let [a, b] = polynomials.map(|polynomial| self.members[polynomial].surplus);
            degree = layout.degree(lead) + layout.sum_of_fields(excess) + a.max(b);
        }
        self.queue.entry(degree).or_default().push(Pair { polynomials });
    }

    /// Those of `pairs` that no criterion removes, each with the number of its lcm in `lcms`.
    pub(super) fn needed(
        &self,
        run: &mut Run,
        pairs: &[Pair],
        lcms: &mut Table,
    ) -> Attempt<Vec<(Pair, u32)>> {
        run.context.account.spend(2 * ROW_WORK * pairs.len() as u64)?;
        let width = run.layout.width();
        let mut words = vec![0; pairs.len() * width];
        pairs.iter().zip(words.chunks_exact_mut(width)).try_for_each(|(pair, lcm)| pair.lcm(run, lcm))?;
        let judge = Judge { pairs: self, view: run.view() };
        let budget = &run.context.account.options.budget;
        let verdicts = run.context.account.workers.map(
            pairs.chunks(PAIRS).zip(words.chunks(PAIRS * width)),
            |(pairs, lcms)| {
                let mut scratch = vec![0; 3 * width];
                let is_needed = |(&pair, lcm)| judge.is_needed(pair, lcm, &mut scratch);
                budget
                    .check()
                    .map(|()| pairs.iter().zip(lcms.chunks_exact(width)).map(is_needed).collect_vec())
            },
        );
        let verdicts = verdicts.into_iter().try_collect_vec()?.concat();
        let needed = pairs.iter().zip(words.chunks_exact(width)).zip(verdicts).filter(|verdict| verdict.1);
        needed.map(|((&pair, lcm), _)| Ok((pair, lcms.intern(lcm)?))).collect()
    }
}

/// What threads share to apply the criteria.
struct Judge<'a> {
    pairs: &'a Pairs,
    view: View<'a>,
}

impl Judge<'_> {
    /// `scratch` is room for three monomials.
    fn is_needed(&self, pair: Pair, lcm: &Words, scratch: &mut [u64]) -> bool {
        let Judge { pairs: Pairs { reducers, members, .. }, view } = self;
        let layout = view.layout;
        let [older, newer] = pair.polynomials;
        let (whole, part) = scratch.split_at_mut(2 * lcm.len());
        let (over_older, over_newer) = whole.split_at_mut(lcm.len());
        layout.excess(lcm, view.lead(older), over_older);
        layout.excess(lcm, view.lead(newer), over_newer);
        let mut links = |place: usize| {
            let third = reducers.polynomials[place];
            let mut shrinks = |member: Poly, whole: &Words| {
                layout.excess(reducers.leads.member(place), view.lead(member), part);
                whole != part
            };
            if third == older || third == newer {
                false
            } else if members[third].age > members[newer].age {
                shrinks(newer, over_newer) && shrinks(older, over_older)
            } else {
                shrinks(newer, over_newer) || view.is_trivial(third, newer)
            }
        };
        members[newer].age == 0
            || reducers.leads.find_divisor(layout, lcm, reducers.leads.len(), &mut links).is_none()
    }
}
