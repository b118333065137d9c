//! The optimised engine for two-sided ideals of the free algebra. Numbers of results refer to Hofstadler and
//! Verron, *Signature Gröbner bases, bases of syzygies and cofactor reconstruction in the free algebra* (2022).

mod automaton;
mod batch;
mod criteria;
mod reduced;
mod signatures;
mod store;
mod words;

use super::directly_or_by_primes;
use super::field::{Lanes, with_field};
use super::ledger::Ledger;
use super::matrix::Eliminator;
use crate::system::derivation::Recorder;
use crate::system::{Basis, Error, Extent, Options, Result, SignatureBasis, System};
use signatures::SignatureRun;
use store::Store;

/// The reduced Gröbner basis.
pub(crate) fn groebner_basis(
    system: &System,
    options: &Options,
    recorder: Option<&mut dyn Recorder>,
) -> Result<Basis> {
    system.require_boundable(options.max_degree)?;
    directly_or_by_primes(system, options, recorder, over_own_field, false)
}

fn over_own_field(system: &System, options: &Options, recorder: Option<&mut dyn Recorder>) -> Result<Basis> {
    let mut ledger = recorder.map(|recorder| Ledger::new(recorder, system.polynomials.len()));
    let ledger = ledger.as_mut();
    with_field!(&system.ring.domain, options, |field| reduced::reduced_basis(field, system, options, ledger))
}

/// The minimal signature basis, or as much of it as the limits allow.
pub(crate) fn signature_basis(system: &System, options: &Options) -> Result<SignatureBasis> {
    let mut enumeration = Enumeration::new(system, options)?;
    loop {
        match enumeration.advance(options) {
            Ok(true) => {}
            Ok(false) | Err(Error::Limit(_)) => return Ok(enumeration.basis),
            Err(error) => return Err(error),
        }
    }
}

/// A signature basis under construction, over any field.
pub(crate) struct Enumeration {
    run: Box<dyn Run>,
    /// The extent at the end, unless the bound cuts the run short.
    goal: Extent,
    bound: u64,
    /// The elements so far. The extent is `Interrupted` until the end.
    pub basis: SignatureBasis,
}

impl Enumeration {
    pub(crate) fn new(system: &System, options: &Options) -> Result<Enumeration> {
        let order = system.fair_order(options.signature_order)?;
        let (graded, bound) = (system.has_homogeneous_words(), options.max_degree.unwrap_or(u64::MAX));
        let run: Box<dyn Run> = with_field!(&system.ring.domain, options, |field| {
            Box::new(SignatureRun::new(Store::new(field, system, None)?, order, bound, graded))
        });
        let goal = options.max_degree.filter(|_| graded).map_or(Extent::Complete, Extent::Degree);
        let empty = SignatureBasis::new(system.ring.clone(), order, Vec::new());
        Ok(Enumeration { run, goal, bound, basis: SignatureBasis { extent: Extent::Interrupted, ..empty } })
    }

    /// Settles the signatures of one more degree. Returns false at the end. After an error it can be repeated.
    pub(crate) fn advance(&mut self, options: &Options) -> Result<bool> {
        // The tails of the elements would depend on how threads share the rows.
        let advanced = self.run.advance(&mut self.basis, &options.clone().threads(1))?;
        if !advanced {
            self.basis.extent = if self.run.is_cut() { Extent::Degree(self.bound) } else { self.goal };
        }
        Ok(advanced)
    }
}

/// A [`SignatureRun`] with its field hidden.
trait Run: Send + Sync {
    fn advance(&mut self, basis: &mut SignatureBasis, options: &Options) -> Result<bool>;
    fn is_cut(&self) -> bool;
}

impl<F: Lanes> Run for SignatureRun<F> {
    fn advance(&mut self, basis: &mut SignatureBasis, options: &Options) -> Result<bool> {
        let mut eliminator = Eliminator::new(self.store.field.clone(), options);
        let degree = SignatureRun::advance(self, &mut eliminator, &options.budget, None)?;
        self.statistics.absorb(&eliminator.statistics);
        basis.elements.extend(self.export(basis.elements.len()));
        basis.statistics = self.statistics.clone();
        Ok(degree.is_some())
    }

    fn is_cut(&self) -> bool {
        self.is_cut
    }
}
