//! The two routes to a reduced basis, which take turns until one ends.
//!
//! Signatures reduce a regular sequence with no reduction to zero, but need a basis of every start of the list of
//! generators, and that can be far larger than the basis of the whole list. Plain completion has neither property.
//! The winner is hard to predict, so each route gets a fixed share of the arithmetic. Work is counted, not
//! timed, so a run can be repeated.

use std::cmp::Reverse;
use std::rc::Rc;

use super::completion::Completion;
use super::reducers::Reducers;
use super::ring::{Euclidean, Remainder};
use super::signatures::Run;
use super::strong::strong_basis;
use super::workspace::{Row, Workspace};
use crate::system::{Options, Result};

/// Signatures get this many times the work of plain completion, as they win more often.
const PLAIN_HANDICAP: u64 = 2;

/// A weak Gröbner basis of `generators`, up to the bound on the degree.
pub(super) fn weak_basis<R: Euclidean>(
    space: &mut Workspace<R>,
    mut generators: Vec<Row<R::Element>>,
    is_ideal: bool,
    options: &Options,
) -> Result<Reducers<R::Element>> {
    let max_degree = options.max_degree;
    generators.retain(|f| !f.is_zero() && max_degree.is_none_or(|bound| space.degree(f) <= bound));
    // Within a degree, larger leads first give the smaller bases on the way: ten times less work on Katsura's systems.
    generators.sort_by_cached_key(|f| (space.degree(f), Reverse(space.table.ranked(f.lead().1))));
    let generators: Vec<_> = generators.into_iter().map(Rc::new).collect();
    let mut plain = Completion::new(space, &generators, is_ideal, max_degree);
    let (mut run, mut rest) = (Run::new(Reducers::new(), is_ideal, max_degree), generators.iter());
    let mut signature_work = if options.tuning.signature_matrices == 0 { u64::MAX } else { 0 };
    let mut plain_work = options.tuning.first_allowance;
    loop {
        let before = space.work;
        if plain_work < signature_work {
            if !plain.advance(space)? {
                space.statistics.add("handovers", 1);
                return Ok(plain.reducers);
            }
            plain_work += PLAIN_HANDICAP * (space.work - before);
        } else {
            if !run.advance(space)? {
                let Some(f) = rest.next() else { return Ok(run.reducers) };
                let earlier = strong_basis(space, run.reducers, Remainder::Symmetric, max_degree)?;
                run = Run::new(earlier, is_ideal, max_degree);
                run.start(space, f)?;
            }
            signature_work += space.work - before;
        }
    }
}
