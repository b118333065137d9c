//! The two routes to a reduced basis, which take turns until one ends.
//!
//! Signatures reduce a regular sequence with no reduction to zero, but need a basis of every start of the list of
//! generators, and that can be far larger than the basis of the whole list. Plain completion has neither property.

use std::cmp::Reverse;
use std::rc::Rc;

use super::completion::Completion;
use super::reducers::Reducers;
use super::ring::{Euclidean, Remainder};
use super::signatures::SignatureRun;
use super::strong::strong_basis;
use super::workspace::{Row, Workspace};
use crate::system::collecting::Collect;
use crate::system::derivation::Recorder;
use crate::system::race::{Route, race};
use crate::system::sorting::Sort;
use crate::system::statistics::Counter;
use crate::system::tuning::{IRREGULAR_HANDICAP, SIGNATURE_SHARE};
use crate::system::{Basis, Error, Limit, Options, Result, System};

#[derive(Clone, Copy)]
enum Method {
    Signatures,
    Plain,
}

/// The reduced strong basis, up to the bound on the degree. A derivation has room for one route only, so the winner
/// runs again to record it.
pub(super) fn reduced_basis<R: Euclidean>(
    ring: &R,
    system: &System,
    options: &Options,
    recorder: Option<&mut dyn Recorder>,
) -> Result<Basis> {
    let widening = |method: Method, options: &Options| {
        let mut bits = options.tuning.exponent_bits;
        loop {
            match by_method(ring, system, options, method, bits, None) {
                Err(Error::Limit(Limit::Exponent)) if bits < u64::BITS => bits *= 2,
                basis => return Ok((basis?, method, bits)),
            }
        }
    };
    let routes = [
        Route { share: SIGNATURE_SHARE, run: &|options| widening(Method::Signatures, options) },
        Route { share: 1, run: &|options| widening(Method::Plain, options) },
    ];
    let allowed = match options.signature_matrices() {
        None => &routes[..1],
        Some(0) => &routes[1..],
        Some(_) => &routes,
    };
    let (_, (basis, method, bits)) = race(options, allowed)?;
    match recorder {
        None => Ok(basis),
        recorder => by_method(ring, system, options, method, bits, recorder),
    }
}

fn by_method<R: Euclidean>(
    ring: &R,
    system: &System,
    options: &Options,
    method: Method,
    bits: u32,
    recorder: Option<&mut dyn Recorder>,
) -> Result<Basis> {
    let max_degree = options.max_degree;
    let is_ideal = system.ring.rank() == 1;
    let space =
        &mut Workspace::new(ring, system, bits, &options.budget, recorder.map(|r| r as &mut dyn Recorder))?;
    let mut generators = space.import(system)?;
    generators.retain(|f| !f.is_zero() && max_degree.is_none_or(|bound| space.degree(f) <= bound));
    // Within a degree, larger leads first give the smaller bases on the way: ten times less work on Katsura's systems.
    generators.sort_on(|f| (space.degree(f), Reverse(space.table.ranked(f.lead().1))));
    let generators: Vec<Rc<Row<R::Element>>> = generators.into_iter().map(Rc::new).collect_vec();
    let mut weak = Reducers::new();
    match method {
        Method::Signatures => {
            let is_long = generators.len() > system.ring.variables.len() + 1;
            for f in &generators {
                let earlier = strong_basis(space, weak, Remainder::Symmetric, max_degree)?;
                let mut run = SignatureRun::new(earlier, is_ideal, max_degree);
                run.start(space, f)?;
                while run.advance(space)? {
                    space.charge()?;
                    if is_long || space.statistics.count(Counter::ZeroReductions) > 0 {
                        space.handicap = IRREGULAR_HANDICAP;
                    }
                }
                weak = run.reducers;
            }
        }
        Method::Plain => {
            let mut plain = Completion::new(space, &generators, is_ideal, max_degree);
            while plain.advance(space)? {
                space.charge()?;
            }
            space.statistics.add(Counter::Handovers, 1);
            weak = plain.reducers;
        }
    }
    let basis = strong_basis(space, weak, Remainder::Canonical, max_degree)?;
    space.statistics.add(Counter::Work, space.work);
    let polynomials = basis.members.iter().map(|g| space.export(&g.row)).collect_vec();
    Ok(Basis::new(system.with_polynomials(polynomials), space.statistics.clone()))
}
