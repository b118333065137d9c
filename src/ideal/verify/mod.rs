//! Verdicts and certificates: where an engine and the checkers meet.
//!
//! The engines are not trusted here. When a verdict needs elements of the ideal, an engine derives them and the
//! checkers verify the derivation.

mod derive;
mod verdict;

use std::io::Write;

pub(crate) use derive::{derived_basis, verified_basis};
pub use verdict::Verdict;

use super::{Setting, differential, prove};
use crate::check::{self, Trial, Violation, bases, certificate};
use crate::system::{
    Algebra, Basis, Engine, Error, Extent, Limit, Monomial, Options, Result, SignatureBasis, System,
};
use verdict::Statement;

/// Whether `claim` is a Gröbner basis of the ideal that `system` generates. It need not be monic, reduced or
/// sorted.
///
/// With [`Options::max_degree`] the claim is judged up to that degree. With [`Options::prove`] the verdict is
/// a proof.
///
/// ```
/// use sigbasis::{Options, System, check_basis};
/// let (system, options): (System, _) = ("x,y\n7\nx^2-y, x*y-1".parse()?, Options::new());
/// let basis = sigbasis::groebner_basis(&system, &options)?;
/// assert!(check_basis(&system, basis.system(), &options)?.is_confirmed());
/// let verdict = check_basis(&system, &"x,y\n7\n1".parse()?, &options)?;
/// assert_eq!(verdict.violation().unwrap().property(), "inside-ideal");
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If the rings differ, or a limit is reached.
pub fn check_basis(system: &System, claim: &System, options: &Options) -> Result<Verdict> {
    judge(system, claim, options, Statement::Basis)
}

/// Whether `claim` is the reduced Gröbner basis, in any order of its elements. Otherwise as [`check_basis`].
///
/// # Errors
/// If the rings differ, or a limit is reached.
pub fn check_reduced_basis(system: &System, claim: &System, options: &Options) -> Result<Verdict> {
    judge(system, claim, options, Statement::ReducedBasis)
}

/// Whether `claim` generates the same ideal as `system`, Gröbner basis or not.
///
/// # Errors
/// If the rings differ, or a limit is reached.
pub fn check_generators(system: &System, claim: &System, options: &Options) -> Result<Verdict> {
    judge(system, claim, options, Statement::Generators)
}

/// Whether `claim` is a signature basis of the generators of `system`, by [`check::invariants`]. The verdict is
/// a proof.
///
/// # Errors
/// If the claim does not belong to the ring, or a limit is reached.
pub fn check_signature_basis(system: &System, claim: &SignatureBasis, options: &Options) -> Result<Verdict> {
    let options = &options.started();
    algebraic(system, options, |system, _| {
        let violation = check::invariants(system, claim, options)?;
        Ok(Verdict::new(
            Statement::SignatureBasis,
            &system.ring,
            violation,
            &Trial::new(options),
            claim.extent,
        ))
    })
}

/// Whether `bytes` begin as a certificate does.
pub fn is_certificate(bytes: &[u8]) -> bool {
    bytes.starts_with(certificate::MAGIC)
}

/// Whether a certificate proves that the basis in it is the reduced Gröbner basis of `system`. No engine runs.
/// [`Verdict::basis`] gives that basis.
///
/// # Errors
/// If the certificate is damaged, or a limit is reached.
pub fn check_certificate(system: &System, certificate: &[u8], options: &Options) -> Result<Verdict> {
    let options = &options.started();
    algebraic(system, options, |system, extent| {
        let (statement, mut trial) = (Statement::Certificate, Trial::new(options));
        Ok(match certificate::verify(system, certificate, &mut trial)? {
            Ok(certificate::Certified { basis, max_degree }) => {
                require_graded(system, max_degree)?;
                let extent = max_degree.map_or(extent, Extent::Degree);
                Verdict::new(statement, &system.ring, None, &trial, extent).with_basis(basis)
            }
            Err(violation) => Verdict::new(statement, &system.ring, Some(violation), &trial, extent),
        })
    })
}

/// Computes the reduced Gröbner basis, and writes a certificate of it to `out`.
///
/// ```
/// use sigbasis::{Options, System, certified_basis, check_certificate};
/// let (system, options): (System, _) = ("x,y\n7\nx^2-y, x*y-1".parse()?, Options::new());
/// let mut certificate = Vec::new();
/// let basis = certified_basis(&system, &options, &mut certificate)?;
/// assert_eq!(check_certificate(&system, &certificate, &options)?.basis(), Some(basis.system()));
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If writing fails, or a limit is reached. What was written by then is no valid certificate.
pub fn certified_basis(system: &System, options: &Options, out: impl Write + Send) -> Result<Basis> {
    let options = &options.started();
    algebraic(system, options, |system, extent| {
        let mut writer = certificate::Writer::new(system, out);
        let basis = if options.verify || options.prove {
            derived_basis(system, options, Some(&mut writer), &mut Trial::new(options))?
        } else {
            derive::derive(system, options, &mut writer)?
        };
        writer.finish(&basis.system, bound(basis.extent))?;
        Ok(if extent == Extent::Complete { basis } else { Basis { extent, ..basis } })
    })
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

/// Runs `body` on the system or, if it is differential, on its prolongation.
fn algebraic<T>(
    system: &System,
    options: &Options,
    body: impl FnOnce(&System, Extent) -> Result<T>,
) -> Result<T> {
    if Setting::of(&system.ring) != Setting::Differential {
        return body(system, Extent::Complete);
    }
    let (prolonged, extent) = differential::prolong(system, options)?;
    body(&prolonged, extent)
}

fn bound(extent: Extent) -> Option<u64> {
    if let Extent::Degree(degree) = extent { Some(degree) } else { None }
}

/// Whether reductions keep the degree, so that a truncated basis decides membership up to its bound.
fn is_graded(system: &System) -> bool {
    match system.ring.algebra {
        Algebra::Weyl => false,
        Algebra::Free => system.has_homogeneous_words(),
        _ => system.polynomials.iter().all(|f| f.is_homogeneous()),
    }
}

/// Only for two-sided ideals does a bound on the degree have a meaning to check without a grading.
fn require_graded(system: &System, max_degree: Option<u64>) -> Result<()> {
    if max_degree.is_none() || is_graded(system) || system.ring.algebra == Algebra::Free {
        return Ok(());
    }
    Err(Error::unsupported("a basis up to a degree can be verified only for homogeneous generators"))
}

fn judge(system: &System, claim: &System, options: &Options, statement: Statement) -> Result<Verdict> {
    let options = &options.started();
    algebraic(system, options, |system, extent| {
        if claim.ring != system.ring {
            return Err(Error::input("the claim and the generators lie in different rings"));
        }
        require_graded(system, options.max_degree)?;
        let mut trial = Trial::new(options);
        let violation = match statement {
            Statement::ReducedBasis => bases::reduced(claim, &options.budget)?,
            _ => None,
        };
        let violation = match violation {
            None if statement == Statement::Generators => {
                let outsider = outside_ideal(claim, system, options, &mut trial)?;
                outsider.map(|(generator, term)| Violation::GeneratorNotReduced { generator, term })
            }
            None => bases::complete_for(claim, system, options.max_degree, &mut trial)?,
            violation => violation,
        };
        let extent = options.max_degree.map_or(extent, Extent::Degree);
        if violation.is_some() {
            // A remainder that is not zero modulo a prime, or in a combination, is not zero.
            let certain = Trial::new(options);
            let basis_of = if statement == Statement::Generators { &trial } else { &certain };
            return Ok(Verdict::new(statement, &system.ring, violation, basis_of, extent));
        }
        let outsider = outside_ideal(system, claim, options, &mut trial)?;
        let violation = outsider.map(|(element, term)| Violation::NotInIdeal { element, term });
        Ok(Verdict::new(statement, &system.ring, violation, &trial, extent))
    })
}

/// One of `candidates` outside the ideal of `system`, with the lead of its normal form.
fn outside_ideal(
    system: &System,
    candidates: &System,
    options: &Options,
    trial: &mut Trial,
) -> Result<Option<(usize, Monomial)>> {
    let degree = candidates.polynomials.iter().filter_map(|f| bases::degree(&system.ring, f)).max();
    let test = |options: &Options, trial: &mut Trial| {
        derive::test_modularly([system, candidates], trial, |[system, candidates], trial| {
            let basis = if prove::applies(system, options) {
                prove::proved_basis(system, options)?
            } else {
                derived_basis(system, options, None, trial)?
            };
            let outsider = bases::outsider(&basis.system, candidates, trial)?;
            let decides = |(place, _): &(usize, _)| {
                let degree = bases::degree(&system.ring, &candidates.polynomials[*place]);
                bound(basis.extent).is_none_or(|bound| is_graded(system) && degree <= Some(bound))
            };
            if outsider.as_ref().is_none_or(decides) { Ok(outsider) } else { Err(Limit::Degree.into()) }
        })
    };
    // The basis of a two-sided ideal may be infinite, and its start often decides.
    if system.ring.algebra == Algebra::Free && options.max_degree.is_none() {
        match test(&options.clone().engine(Engine::Fast).max_degree(degree.unwrap_or(0)), trial) {
            Err(Error::Limit(Limit::Degree)) => {}
            decided => return decided,
        }
    }
    test(options, trial)
}
