//! Weak regular reduction, with a remainder on every term.
//!
//! The *pivot* of a monomial m is one polynomial that leads with d·m, where d is the gcd of the leading
//! coefficients of all regular reducers at m. Signatures never decrease, so what is regular stays regular: a pivot
//! is kept between reductions, with its monomials multiplied out, and changes only when d shrinks. These pivots are
//! the only G-polynomials of a run.
//!
//! Reducing leading terms alone would be correct, but lets coefficients grow to thousands of times their size.

use std::rc::Rc;

use super::dividend::Dividend;
use super::ring::{Euclidean, Remainder};
use super::table::{Id, Key, ONE};
use super::workspace::{Multiple, Row, Workspace};
use crate::system::Result;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;

/// Nonzero polynomials with normal leading coefficients.
pub(super) struct Reducers<C> {
    pub(super) members: Vec<Member<C>>,
    /// By monomial.
    columns: Vec<Column<C>>,
    /// The mask of the lead of each member that a search has met.
    masks: Vec<u64>,
    dividend: Dividend<C>,
}

pub(super) struct Member<C> {
    pub(super) row: Rc<Row<C>>,
    pub(super) lead: Id,
    /// Signature over leading monomial. `None`, which is smallest, for what is regular everywhere.
    pub(super) ratio: Option<Key>,
}

#[derive(Default)]
struct Column<C> {
    pivot: Option<Rc<Pivot<C>>>,
    /// This many members have been tested for divisibility.
    seen: usize,
    /// Those that divide, but were not yet regular.
    waiting: Vec<usize>,
}

/// `multiplier · row`.
pub(super) struct Pivot<C> {
    pub(super) row: Rc<Row<C>>,
    pub(super) multiplier: Id,
    monomials: Vec<Id>,
}

/// How a polynomial is reduced.
#[derive(Clone, Copy)]
pub(super) struct Reduction {
    /// Its signature monomial; `None` allows every reducer. It must not decrease from one call to the next.
    pub(super) signature: Option<Id>,
    pub(super) remainder: Remainder,
}

impl Reduction {
    pub(super) fn regular(signature: Option<Id>) -> Reduction {
        Reduction { signature, remainder: Remainder::Symmetric }
    }
}

impl<C: Clone + Default> Reducers<C> {
    pub(super) fn new() -> Reducers<C> {
        Reducers {
            members: Vec::new(),
            columns: Vec::new(),
            masks: Vec::new(),
            dividend: Dividend::default(),
        }
    }

    pub(super) fn push(&mut self, row: Rc<Row<C>>, ratio: Option<Key>) {
        self.members.push(Member { lead: row.lead().1, row, ratio });
    }

    /// The pivot of `m` below `signature`, if anything reduces there.
    pub(super) fn pivot<R: Euclidean<Element = C>>(
        &mut self,
        space: &mut Workspace<R>,
        m: Id,
        signature: Option<Id>,
    ) -> Result<Option<Rc<Pivot<C>>>> {
        if self.columns.len() <= m as usize {
            self.columns.resize_with(space.table.len(), Column::default);
        }
        let column = &mut self.columns[m as usize];
        let members = &self.members;
        let table = &space.table;
        if column.pivot.as_ref().is_some_and(|pivot| space.ring.is_one(pivot.row.lead().0)) {
            return Ok(column.pivot.clone());
        }
        self.masks.extend(members[self.masks.len()..].iter().map(|member| table.mask(member.lead)));
        let seen = std::mem::replace(&mut column.seen, members.len());
        let candidates = table.candidates(&self.masks[seen..], m).map(|place| seen + place);
        column.waiting.extend(candidates.filter(|&g| table.divides(members[g].lead, m)));
        if column.waiting.is_empty() {
            return Ok(column.pivot.clone());
        }
        let is_regular = |g: &mut usize| match (&members[*g].ratio, signature) {
            (Some(ratio), Some(signature)) => ratio.iter().copied().lt(table.ratio(signature, m)),
            _ => true,
        };
        let old = column.pivot.as_ref().map(|pivot| &pivot.row);
        let mut rows = old.into_iter().collect_vec();
        rows.extend(column.waiting.extract_if(.., is_regular).map(|g| &members[g].row));
        let known = usize::from(old.is_some());
        if rows.len() == known {
            return Ok(column.pivot.clone());
        }
        rows[known..].sort_with(|a, b| a.monomials.len().cmp(&b.monomials.len()));
        let (row, multiplier) = match first_that_divides_all(space.ring, &rows)? {
            Some(0) if old.is_some() => return Ok(column.pivot.clone()),
            Some(only) => (rows[only].clone(), space.table.colon(m, rows[only].lead().1)?),
            None => {
                let (_, combination) = space.bezout(&rows.iter().map(|row| row.lead().0).collect_vec())?;
                let multiple =
                    |(i, c): (usize, C)| Ok((c, space.table.colon(m, rows[i].lead().1)?, &**rows[i]));
                let multiples = combination.into_iter().map(multiple).try_collect_vec()?;
                (Rc::new(space.sum(&multiples)?), ONE)
            }
        };
        column.pivot = Some(Rc::new(Pivot { monomials: space.shift(multiplier, &row)?, row, multiplier }));
        Ok(column.pivot.clone())
    }

    /// The sum of `multiples` with every coefficient replaced by its remainder, times the unit that makes its
    /// leading coefficient normal. Returns that unit too.
    pub(super) fn reduce<R: Euclidean<Element = C>>(
        &mut self,
        space: &mut Workspace<R>,
        multiples: &[Multiple<C>],
        how: Reduction,
    ) -> Result<(Row<C>, C)> {
        self.sweep(space, multiples, how, false)
    }

    /// The same, but the leading term stays as it is.
    pub(super) fn reduce_tail<R: Euclidean<Element = C>>(
        &mut self,
        space: &mut Workspace<R>,
        multiples: &[Multiple<C>],
        how: Reduction,
    ) -> Result<Row<C>> {
        Ok(self.sweep(space, multiples, how, true)?.0)
    }

    fn sweep<R: Euclidean<Element = C>>(
        &mut self,
        space: &mut Workspace<R>,
        multiples: &[Multiple<C>],
        how: Reduction,
        keep_lead: bool,
    ) -> Result<(Row<C>, C)> {
        let ring = space.ring;
        let mut terms = Vec::new();
        let mut steps = Vec::new();
        let mut count = 0;
        for (factor, multiplier, row) in multiples {
            let monomials = space.shift(*multiplier, row)?;
            self.dividend.add(space, factor, &monomials, &row.coefficients)?;
            steps.extend(space.is_recording().then(|| row.step(factor.clone(), *multiplier)));
        }
        while let Some((m, mut c)) = self.dividend.pop(&space.table) {
            let stays = ring.is_zero(&c) || (keep_lead && terms.is_empty());
            if !stays && let Some(pivot) = self.pivot(space, m, how.signature)? {
                let quotient = ring.divide(&mut c, pivot.row.lead().0, how.remainder)?;
                if !ring.is_zero(&quotient) {
                    let factor = ring.neg(&quotient);
                    self.dividend.add(space, &factor, &pivot.monomials[1..], &pivot.row.coefficients[1..])?;
                    steps.extend(space.is_recording().then(|| pivot.row.step(factor, pivot.multiplier)));
                    count += 1;
                }
            }
            terms.extend((!ring.is_zero(&c)).then_some((m, c)));
        }
        space.statistics.add(Counter::Steps, count);
        let unit = terms.first().map_or_else(|| ring.one(), |(_, c)| ring.normaliser(c));
        if !ring.is_one(&unit) {
            for c in
                terms.iter_mut().map(|term| &mut term.1).chain(steps.iter_mut().map(|s| &mut s.coefficient))
            {
                *c = ring.mul(&unit, c)?;
            }
        }
        Ok((space.row(terms, steps)?, unit))
    }
}

/// The place of the first row whose leading coefficient is the gcd of them all.
fn first_that_divides_all<R: Euclidean>(ring: &R, rows: &[&Rc<Row<R::Element>>]) -> Result<Option<usize>> {
    let Some(least) = (0..rows.len()).min_by_key(|&i| ring.size(rows[i].lead().0)) else { return Ok(None) };
    for row in rows {
        if !ring.divides(rows[least].lead().0, row.lead().0)? {
            return Ok(None);
        }
    }
    Ok(Some(least))
}
