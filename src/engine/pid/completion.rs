//! Completion without signatures, on all generators at once.
//!
//! Invariant: the members and the waiting rows generate the input, and every syzygy of the members' leading terms
//! is a combination of those of the pairs that are queued or have reduced to zero. With nothing left to do the
//! members are a weak basis. Gebauer and Möller's criteria hold over a principal ideal domain if they compare
//! terms, coefficient included, in place of monomials (Möller 1988).

use std::collections::BTreeMap;
use std::rc::Rc;

use super::reducers::{Reducers, Reduction};
use super::ring::{Euclidean, Remainder};
use super::table::{Id, ONE, Ranked};
use super::workspace::{Row, Workspace};
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;
use crate::system::{Progress, Result};

enum Task<C> {
    Row(Rc<Row<C>>),
    /// Two members, and the lcm of their leading coefficients.
    Pair([usize; 2], C),
}

pub(super) struct Completion<C> {
    pub(super) reducers: Reducers<C>,
    /// The members whose leading term no later one divides. Only they enter new pairs.
    active: Vec<usize>,
    /// By leading monomial or lcm. Ordering by sugar degree first lets coefficients grow far more.
    queue: BTreeMap<Ranked, Vec<Task<C>>>,
    is_ideal: bool,
    max_degree: Option<u64>,
}

impl<C: Clone + Default + PartialEq> Completion<C> {
    /// Starts from nonzero generators.
    pub(super) fn new<R: Euclidean<Element = C>>(
        space: &Workspace<R>,
        generators: &[Rc<Row<C>>],
        is_ideal: bool,
        max_degree: Option<u64>,
    ) -> Completion<C> {
        let (active, queue) = Default::default();
        let mut completion = Completion { reducers: Reducers::new(), active, queue, is_ideal, max_degree };
        for f in generators.iter().rev() {
            completion.push(space, f.lead().1, Task::Row(f.clone()));
        }
        completion
    }

    fn push<R>(&mut self, space: &Workspace<R>, m: Id, task: Task<C>) {
        self.queue.entry(space.table.ranked(m)).or_default().push(task);
    }

    /// Reduces one row or S-polynomial. Returns whether there was one.
    pub(super) fn advance<R: Euclidean<Element = C>>(&mut self, space: &mut Workspace<R>) -> Result<bool> {
        let Some(mut least) = self.queue.first_entry() else { return Ok(false) };
        let ring = space.ring;
        let m = least.key().id;
        let Some(task) = least.get_mut().pop() else {
            least.remove();
            return Ok(true);
        };
        let degree = space.table.degree(m);
        let elements = self.active.len();
        let pending = self.queue.len();
        space.budget.report(Progress { stage: "pairs", degree, elements, pending })?;
        let how = Reduction::regular(None);
        let (row, _) = match task {
            Task::Row(row) => self.reducers.reduce(space, &[(ring.one(), ONE, &row)], how)?,
            Task::Pair(members, lcm) => {
                let [f, g] = members.map(|i| self.reducers.members[i].row.clone());
                let mut multiple = |row: &Row<C>| -> Result<(C, Id)> {
                    let factor = ring.divide(&mut lcm.clone(), row.lead().0, Remainder::Canonical)?;
                    Ok((factor, space.table.colon(m, row.lead().1)?))
                };
                let (u, s) = multiple(&f)?;
                let (v, t) = multiple(&g)?;
                self.reducers.reduce(space, &[(u, s, &f), (ring.neg(&v), t, &g)], how)?
            }
        };
        space.statistics.add(Counter::PlainReductions, 1);
        if row.is_zero() {
            space.statistics.add(Counter::PlainZeroReductions, 1);
            return Ok(true);
        }
        let row = self.strengthen(space, row)?;
        self.insert(space, row)?;
        Ok(true)
    }

    /// Combines `row` with the pivot of its leading monomial, so that it makes that pivot redundant.
    fn strengthen<R: Euclidean<Element = C>>(
        &mut self,
        space: &mut Workspace<R>,
        row: Row<C>,
    ) -> Result<Row<C>> {
        let ring = space.ring;
        let (c, m) = row.lead();
        let Some(pivot) = self.reducers.pivot(space, m, None)? else { return Ok(row) };
        if ring.divides(c, pivot.row.lead().0)? {
            return Ok(row);
        }
        let [_, s, t] = ring.bezout(c, pivot.row.lead().0)?;
        let multiples = [(s, ONE, &row), (t, pivot.multiplier, &*pivot.row)];
        let combined = self.reducers.reduce_tail(space, &multiples, Reduction::regular(None))?;
        self.push(space, m, Task::Row(Rc::new(row)));
        Ok(combined)
    }

    fn insert<R: Euclidean<Element = C>>(&mut self, space: &mut Workspace<R>, row: Row<C>) -> Result<()> {
        let ring = space.ring;
        let row = Rc::new(row);
        let new = self.reducers.members.len();
        let (c, m) = row.lead();
        self.drop_chains(space, c, m)?;

        // Each pair as its multiplier of the new member: only the minimal terms among these are needed.
        let mut pairs = Vec::new();
        let mut active = Vec::new();
        for &old in &self.active {
            space.budget.check()?;
            let (d, n) = self.reducers.members[old].row.lead();
            if space.table.component(n) == space.table.component(m) {
                let u = ring.colon(d, c)?;
                let t = space.table.colon(n, m)?;
                space.work += 8 + (ring.words(c) * ring.words(d) / 4) as u64;
                let coprime = self.is_ideal && u == *d && t == n;
                pairs.push((u, t, old, coprime));
            }
            active.extend((!space.table.divides(m, n) || !ring.divides(c, d)?).then_some(old));
        }
        pairs.sort_on(|(u, t, _, coprime)| (space.table.degree(*t), ring.size(u), !coprime));
        let mut minimal: Vec<(C, Id)> = Vec::new();
        'pairs: for (u, t, old, coprime) in pairs {
            for (v, _) in minimal.iter().filter(|(_, s)| space.table.divides(*s, t)) {
                if ring.divides(v, &u)? {
                    continue 'pairs;
                }
            }
            let lcm = space.table.times(t, m)?;
            if !coprime && self.max_degree.is_none_or(|bound| space.table.degree(lcm) <= bound) {
                self.push(space, lcm, Task::Pair([old, new], ring.mul(&u, c)?));
            }
            minimal.push((u, t));
        }
        active.push(new);
        self.active = active;
        self.reducers.push(row, None);
        Ok(())
    }

    /// The chain criterion: drops the pairs whose lcm term is a proper multiple of both lcms with the term c·m.
    fn drop_chains<R: Euclidean<Element = C>>(
        &mut self,
        space: &mut Workspace<R>,
        c: &C,
        m: Id,
    ) -> Result<()> {
        let ring = space.ring;
        space.work += self.queue.len() as u64 / 4;
        for (l, tasks) in &mut self.queue {
            if !space.table.divides(m, l.id) {
                continue;
            }
            for task in std::mem::take(tasks) {
                let keep = match &task {
                    Task::Pair(members, lcm) if ring.divides(c, lcm)? => {
                        let mut reaches = |i: usize| -> Result<bool> {
                            let (d, n) = self.reducers.members[i].row.lead();
                            Ok(space.table.lcm(m, n)? == l.id && ring.mul(&ring.colon(d, c)?, c)? == *lcm)
                        };
                        reaches(members[0])? || reaches(members[1])?
                    }
                    _ => true,
                };
                tasks.extend(keep.then_some(task));
            }
        }
        Ok(())
    }
}
