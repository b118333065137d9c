//! Our own results before the checkers: bases with derivations from either engine, and signature bases.
//!
//! The engines are not trusted here. They derive the elements of the ideal, and the checkers verify the derivation.

use rustc_hash::FxHashMap;

use super::Setting;
use super::engines::{engine_for, unchecked_basis};
use crate::check::{self, Trial, Verifier, bases};
use crate::oracle;
use crate::system::collecting::Collect;
use crate::system::derivation::{Record, Recorder, Scalars};
use crate::system::{
    Algebra, Basis, Certainty, Engine, Error, Extent, Limit, Monomial, Options, Result, SignatureBasis,
    Strategy, System,
};

/// Only for two-sided ideals does a bound on the degree have a meaning to check without a grading.
pub(super) fn require_graded(system: &System, max_degree: Option<u64>) -> Result<()> {
    if max_degree.is_none() || system.ring.algebra == Algebra::Free || system.is_graded() {
        return Ok(());
    }
    Err(Error::unsupported("a basis up to a degree can be verified only for homogeneous generators"))
}

/// Has the checkers verify a signature basis of ours.
pub(crate) fn verify_signature_basis(
    system: &System,
    basis: &SignatureBasis,
    options: &Options,
) -> Result<()> {
    let one_sided = matches!(Setting::of(&system.ring), Setting::Field | Setting::OracleOnly);
    // Strategies that are out of order promise neither nondecreasing signatures nor trees ranked by insertion.
    let violation = if one_sided && !options.strategy.is_in_order() {
        check::prebasis(system, basis, options)?.or(check::rewrite_basis(system, basis, options)?)
    } else {
        check::invariants(system, basis, options)?
    };
    violation.map_or(Ok(()), |violation| Err(Error::Unverified(violation.describe(&system.ring))))
}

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
    let differs = test_modularly([system, &basis.system], &mut trial, &|[system, image], trial| {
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

type ModularTest<'a, T> = dyn Fn([&System; 2], &mut Trial) -> Result<Option<T>> + 'a;

/// Runs a test that computes a basis: over Q, unless a proof is demanded, modulo random primes. An unlucky prime
/// changes the basis, so a finding counts only if one more prime repeats it.
pub(super) fn test_modularly<T>(
    systems: [&System; 2],
    trial: &mut Trial,
    test: &ModularTest<T>,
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
    if let Some(violation) = verifier.conclude(&basis.system, basis.extent.degree(), trial).map_err(blame)? {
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
pub(crate) fn derive(system: &System, options: &Options, recorder: &mut dyn Recorder) -> Result<Basis> {
    require_graded(system, options.max_degree)?;
    let mut plain = options.clone();
    plain.strategy = Strategy::default();
    plain.signature_order = None;
    let basis = match (Setting::of(&system.ring), engine_for(options)) {
        (Setting::Field | Setting::Pid | Setting::Free, Engine::Fast) => {
            unchecked_basis(system, options, Some(recorder))?
        }
        // The reduced basis is unique, so the fast engine can derive that of the oracle.
        (Setting::Pid | Setting::Free, _) => {
            unchecked_basis(system, &plain.engine(Engine::Fast), Some(recorder))?;
            unchecked_basis(system, options, None)?
        }
        (Setting::Field | Setting::OracleOnly | Setting::Differential, _) => {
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
    let mut next = system.polynomials.len() as u32;
    let mut reducers = Vec::new();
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
        let monomials = f.polynomial.monomials().map(|m| declare(m, recorder)).try_collect_vec()?;
        let values = f.polynomial.terms().map(|term| term.0).collect_vec();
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
