//! The critical pairs of signature-free F4, after Gebauer and Möller.
//!
//! Invariant: the S-polynomial of any two members has a standard representation once those of the pairs in the
//! queue have one.

use super::hilbert::Deficit;
use crate::engine::field::Lanes;
use crate::engine::monomial::{Multipliers, Table};
use crate::engine::reduce::Reducers;
use crate::engine::run::Run;
use crate::engine::stop::Outcome;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    /// In `Pairs::lcms`.
    pub lcm: u32,
    /// Pairs are taken by this: the degree of the lcm if the order is graded, and the sugar otherwise.
    pub degree: u64,
    pub polynomials: [u32; 2],
}

#[derive(Clone, Copy, Debug, Default)]
struct Member {
    /// Its place in the order of insertion.
    age: u32,
    /// Its sugar less the degree of its lead.
    surplus: u64,
}

pub(super) struct Pairs {
    pub lcms: Table,
    pub queue: Vec<Pair>,
    /// The members whose lead no later lead divides, oldest first.
    pub basis: Vec<u32>,
    /// By the number of the polynomial.
    members: Vec<Member>,
    inserted: u32,
}

impl Pairs {
    pub(super) fn new<F: Lanes>(run: &Run<F>) -> Pairs {
        Pairs {
            lcms: Table::new(run.layout),
            queue: Vec::new(),
            basis: Vec::new(),
            members: Vec::new(),
            inserted: 0,
        }
    }

    /// Inserts polynomials, which come by decreasing lead and have at least this sugar. No older lead divides theirs.
    pub(super) fn insert<F: Lanes>(
        &mut self,
        run: &mut Run<F>,
        new: &[u32],
        sugar: u64,
        mut deficit: Option<&mut Deficit>,
    ) -> Outcome<()> {
        let (layout, old) = (run.layout, self.basis.len());
        self.members.resize(run.supports.len(), Member::default());
        for &polynomial in new {
            let sugar = if layout.is_graded() { 0 } else { sugar.max(run.degree(polynomial)) };
            let surplus = sugar.saturating_sub(layout.degree(run.lead(polynomial)));
            self.members[polynomial as usize] = Member { age: self.inserted, surplus };
            self.inserted += 1;
        }
        let all = Reducers::new(run, [&self.basis[..], new].concat());
        for (place, &polynomial) in (old..).zip(new) {
            let mut minimal = Multipliers::default();
            all.leads.extend_multipliers(layout, run.lead(polynomial), place, &mut minimal);
            let minimal: Vec<_> = minimal.take_new(layout).collect();
            for (multiplier, partner) in &minimal {
                // If an earlier lead divides a minimal multiplier, it is that multiplier, and coprime to this lead.
                let coprime = || all.leads.find_divisor(layout, multiplier, place, |_| true).is_some();
                if !(run.ring.is_polynomial_ring() && coprime()) {
                    let lcm = self.lcms.product(multiplier, run.lead(polynomial))?;
                    self.push(run, lcm, [all.polynomials[*partner], polynomial]);
                }
            }
            if let Some(deficit) = &mut deficit {
                let quotient = minimal.iter().map(|pair| &pair.0[..]);
                deficit.add_lead(layout, run.lead(polynomial), quotient, &run.context.options.budget)?;
            }
            run.context.spend(place as u64 / 16)?;
        }
        let new = Reducers::new(run, new.to_vec());
        self.apply_chain_criterion(run, &new);
        let is_later = |place: usize, than: u32| self.age(new.polynomials[place]) > self.age(than);
        let is_redundant = |g: u32| {
            new.leads.find_divisor(layout, run.lead(g), new.polynomials.len(), |h| is_later(h, g)).is_some()
        };
        self.basis = all.polynomials.into_iter().filter(|&polynomial| !is_redundant(polynomial)).collect();
        run.context.spend((self.queue.len() + self.basis.len()) as u64 * 4)
    }

    fn age(&self, polynomial: u32) -> u32 {
        self.members[polynomial as usize].age
    }

    fn push<F: Lanes>(&mut self, run: &Run<F>, lcm: u32, polynomials: [u32; 2]) {
        let (layout, words) = (run.layout, &self.lcms[lcm]);
        let [a, b] = polynomials.map(|polynomial| self.members[polynomial as usize].surplus);
        let degree =
            layout.grade(words).filter(|_| layout.is_graded()).unwrap_or(layout.degree(words) + a.max(b));
        self.queue.push(Pair { lcm, degree, polynomials });
    }

    /// Drops a pair (f, g) if a later lead h divides its lcm, and the lcms of (f, h) and (g, h) divide it properly.
    fn apply_chain_criterion<F: Lanes>(&mut self, run: &Run<F>, new: &Reducers) {
        let layout = run.layout;
        let (mut whole, mut part) = (vec![0; layout.width()], vec![0; layout.width()]);
        let mut queue = std::mem::take(&mut self.queue);
        queue.retain(|pair| {
            let lcm = &self.lcms[pair.lcm];
            let links = |place: usize| {
                self.age(new.polynomials[place]) > self.age(pair.polynomials[1])
                    && pair.polynomials.iter().all(|&f| {
                        layout.excess(lcm, run.lead(f), &mut whole);
                        layout.excess(new.leads.member(place), run.lead(f), &mut part);
                        whole != part
                    })
            };
            new.leads.find_divisor(layout, lcm, new.polynomials.len(), links).is_none()
        });
        self.queue = queue;
    }
}
