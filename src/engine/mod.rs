//! The optimised engine. It stores signatures, never cofactors, and imports nothing but the plain data.
//!
//! This module serves polynomial rings and Weyl algebras over fields, and modules over them. Two-sided ideals
//! and principal ideal domains have their own loops in [`free`] and [`pid`].

mod context;
mod deepening;
mod division;
mod f4;
mod field;
pub(crate) mod free;
pub(crate) mod hilbert;
mod images;
mod kernel;
mod ledger;
mod matrix;
mod monomial;
mod order;
pub(crate) mod pid;
mod rational;
mod reduce;
mod run;
mod signature;
mod stop;
mod symbolic;
mod weyl;

#[cfg(test)]
mod tests;

use context::Context;
pub(crate) use division::{interreduced, remainders};
use field::with_field;
pub(crate) use images::from_images;
use ledger::Ledger;
use rational::Subject;
pub(crate) use signature::{cofactors, relations};

use crate::system::derivation::Recorder;
use crate::system::{
    Algebra, Basis, Certainty, Domain, Error, Extent, Options, Result, SignatureBasis, System,
};

/// More threads than this are never started.
const MAX_THREADS: usize = 256;

/// The reduced basis.
pub(crate) fn groebner_basis(
    system: &System,
    options: &Options,
    recorder: Option<&mut dyn Recorder>,
) -> Result<Basis> {
    let ring = &system.ring;
    let is_one_run =
        ring.algebra == Algebra::Commutative && order::is_graded(ring) && options.max_degree.is_none();
    directly_or_by_primes(system, options, recorder, over_own_field, is_one_run)
}

/// What `solve` gives. Over Q it comes from many primes, unless a derivation or a proof is asked for: then the
/// engine computes with fractions. If `is_traced`, one run of this module's loops stands in for `solve` modulo primes.
fn directly_or_by_primes(
    system: &System,
    options: &Options,
    recorder: Option<&mut dyn Recorder>,
    solve: fn(&System, &Options, Option<&mut dyn Recorder>) -> Result<Basis>,
    is_traced: bool,
) -> Result<Basis> {
    in_pool(options, || {
        if system.ring.domain == Domain::Rationals && recorder.is_none() && !options.prove {
            let subject = if is_traced { Subject::TracedBasis } else { Subject::Basis };
            rational::by_primes(system, options, &|image| solve(image, options, None), subject)
        } else {
            solve(system, options, recorder)
        }
    })
}

fn over_own_field(system: &System, options: &Options, recorder: Option<&mut dyn Recorder>) -> Result<Basis> {
    let ledger = recorder.map(|recorder| Ledger::new(recorder, system.polynomials.len()));
    let (basis, statistics) = with_field!(&system.ring.domain, options, |field| {
        let mut context = Context::new(field, options, ledger);
        (order::reduced_basis(&mut context, system)?, context.into_statistics())
    });
    let certainty =
        if statistics.get("combinations") > 0 { Certainty::Probabilistic } else { Certainty::Exact };
    let extent = options.max_degree.map_or(Extent::Complete, Extent::Degree);
    Ok(Basis { certainty, extent, ..Basis::new(system.with_polynomials(basis.polynomials), statistics) })
}

/// The signature basis. It runs on one thread, since the tails of its elements depend on how rows share blocks.
pub(crate) fn signature_basis(system: &System, options: &Options) -> Result<SignatureBasis> {
    let options = &options.clone().threads(1);
    with_field!(&system.ring.domain, options, |field| {
        let mut context = Context::new(field, options, None);
        let basis = context.run(&system.ring, false, |run| signature::signature_basis(run, system))?;
        Ok(SignatureBasis { statistics: context.into_statistics(), ..basis })
    })
}

/// Runs `work` in a pool of as many threads as the options allow.
fn in_pool<T: Send>(options: &Options, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    if options.threads <= 1 {
        return work();
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads.min(MAX_THREADS)).build();
    pool.map_err(|error| Error::Io(format!("cannot start threads: {error}")))?.install(work)
}
