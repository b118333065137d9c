//! Bases with derivations, from either engine, and their verification.

use rustc_hash::FxHashMap;

use super::{bound, require_graded};
use crate::check::{Trial, Verifier, bases};
use crate::ideal::Setting;
use crate::ideal::basis::{engine_for, unchecked_basis};
use crate::oracle;
use crate::system::derivation::{Record, Recorder, Scalars};
use crate::system::{
    Basis, Certainty, Engine, Error, Extent, Limit, Monomial, Options, Result, SignatureBasis, Strategy,
    System,
};

/// Computes the reduced basis, and has the checkers verify it.
pub(crate) fn verified_basis(system: &System, options: &Options) -> Result<Basis> {
    let mut trial = Trial::new(options);
    if !is_modular(system, &trial) || engine_for(options) == Engine::Reference {
        return derived_basis(system, options, None, &mut trial);
    }
    require_graded(system, options.max_degree)?;
    let basis = unchecked_basis(system, options, None)?;
    if let Some(violation) = bases::reduced(&basis.system, &options.budget)? {
        return Err(Error::Unverified(violation.describe(&system.ring)));
    }
    let differs = test_modularly([system, &basis.system], &mut trial, |[system, image], trial| {
        Ok((derived_basis(system, options, None, trial)?.system != *image).then_some(()))
    })?;
    match differs {
        None => Ok(basis),
        Some(()) => Err(Error::Unverified("the basis is not the one modulo random primes".into())),
    }
}

fn is_modular(system: &System, trial: &Trial) -> bool {
    trial.is_modular(&system.ring) && Setting::of(&system.ring) == Setting::Field
}

/// Runs a test that computes a basis: over Q, unless a proof is demanded, modulo random primes. An unlucky prime
/// changes the basis, so a finding counts only if one more prime repeats it.
pub(super) fn test_modularly<T>(
    systems: [&System; 2],
    trial: &mut Trial,
    test: impl Fn([&System; 2], &mut Trial) -> Result<Option<T>>,
) -> Result<Option<T>> {
    if !is_modular(systems[0], trial) {
        return test(systems, trial);
    }
    trial.in_images(systems, |images, trial| match test(images, trial)? {
        Some(_) => test(trial.images(systems)?.each_ref(), trial),
        None => Ok(None),
    })
}

/// The reduced basis, computed with a derivation that is verified as it comes, and copied to `copy`.
/// In an exact trial this is a proof.
pub(crate) fn derived_basis(
    system: &System,
    options: &Options,
    copy: Option<&mut dyn Recorder>,
    trial: &mut Trial,
) -> Result<Basis> {
    let mut verifier = Verifier::new(system, &options.budget, trial)?;
    // The system is well formed, so whatever is malformed is the engine's doing.
    let blame =
        |error| if let Error::Input(fault) = error { Error::Unverified(fault.to_string()) } else { error };
    let mut both = |record: Record| verifier.record(record).map_err(blame);
    let mut basis = match copy {
        Some(copy) => derive(
            system,
            options,
            &mut Each(|record: Record| both(record).and_then(|()| copy.record(record))),
        ),
        None => derive(system, options, &mut Each(both)),
    }?;
    if let Some(violation) = verifier.conclude(&basis.system, bound(basis.extent), trial).map_err(blame)? {
        return Err(Error::Unverified(violation.describe(&system.ring)));
    }
    if trial.certainty == Certainty::Exact {
        basis.certainty = Certainty::Exact;
    }
    Ok(basis)
}

struct Each<F>(F);

impl<F: FnMut(Record) -> Result<()> + Send> Recorder for Each<F> {
    fn record(&mut self, record: Record<'_>) -> Result<()> {
        self.0(record)
    }
}

/// The basis of the chosen engine, with a derivation of it.
pub(super) fn derive(system: &System, options: &Options, recorder: &mut dyn Recorder) -> Result<Basis> {
    require_graded(system, options.max_degree)?;
    let mut plain = options.clone();
    (plain.strategy, plain.signature_order) = (Strategy::default(), None);
    let basis = match (Setting::of(&system.ring), engine_for(options)) {
        (Setting::Field | Setting::Pid | Setting::Free, Engine::Fast) => {
            unchecked_basis(system, options, Some(recorder))?
        }
        // The reduced basis is unique, so the fast engine can derive that of the oracle.
        (Setting::Pid | Setting::Free, _) => {
            unchecked_basis(system, &plain.engine(Engine::Fast), Some(recorder))?;
            unchecked_basis(system, options, None)?
        }
        _ => {
            let signature_basis = oracle::signature_basis(system, &plain)?;
            if signature_basis.extent == Extent::Interrupted {
                return Err(options.budget.check().err().unwrap_or(Limit::Memory.into()));
            }
            record_cofactors(system, &signature_basis, recorder)?;
            unchecked_basis(system, options, None)?
        }
    };
    // A caller who asked for all of the basis must not get a part of it, verified as such.
    match basis.extent {
        Extent::Complete => Ok(basis),
        Extent::Degree(degree) if Some(degree) == options.max_degree => Ok(basis),
        _ => Err(Limit::Degree.into()),
    }
}

/// Derives each element of a signature basis from its cofactors, and names them all as reducers.
fn record_cofactors(system: &System, basis: &SignatureBasis, recorder: &mut dyn Recorder) -> Result<()> {
    let mut declared = FxHashMap::default();
    let mut declare = |monomial: &Monomial, recorder: &mut dyn Recorder| -> Result<u32> {
        let next = declared.len() as u32;
        let place = *declared.entry(monomial.clone()).or_insert(next);
        if place == next {
            recorder.record(Record::Monomial(monomial))?;
        }
        Ok(place)
    };
    let (mut next, mut reducers) = (system.polynomials.len() as u32, Vec::new());
    for f in basis.elements.iter().filter(|f| !f.polynomial.is_zero()) {
        let terms = f.cofactors.as_ref().map_or(&[][..], |cofactors| cofactors.terms());
        for term in terms {
            let left = declare(&term.left, recorder)?;
            recorder.record(Record::Multiple { left, line: term.index as u32, right: None })?;
        }
        let sum = next + terms.len() as u32;
        let (lines, scales): (Vec<_>, Vec<_>) =
            (next..sum).zip(terms.iter().map(|t| t.coefficient.clone())).unzip();
        recorder.record(Record::Sum { lines: &lines, coefficients: Scalars::General(&scales) })?;
        let monomials = f.polynomial.monomials().map(|m| declare(m, recorder)).collect::<Result<Vec<_>>>()?;
        let values: Vec<_> = f.polynomial.terms().map(|term| term.0).collect();
        recorder.record(Record::Equals {
            line: sum,
            monomials: &monomials,
            coefficients: Scalars::General(&values),
        })?;
        recorder.record(Record::Forget)?;
        reducers.push(sum + 1);
        next = sum + 2;
    }
    recorder.record(Record::Reducers { order: &system.ring.order, lines: &reducers })
}
