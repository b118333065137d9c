//! Verdicts on lists of polynomials.

use super::demand;
use super::verdict::{Statement, Verdict};
use crate::check::{Trial, Violation, bases};
use crate::ideal::derive::{derived_basis, require_graded, test_modularly};
use crate::ideal::differential::Prolongation;
use crate::ideal::prove;
use crate::system::{Algebra, Certainty, Engine, Error, Extent, Limit, Monomial, Options, Result, System};

/// Whether `claim` is a Gröbner basis of the ideal that `system` generates. It need not be monic, reduced or
/// sorted.
///
/// With [`Options::max_degree`] the claim must lie in the ideal, and have its leads up to that degree. With
/// [`Options::prove`] the verdict is a proof.
///
/// ```
/// use sigbasis::{Options, System, check_basis};
/// let system: System = "x,y\n7\nx^2-y, x*y-1".parse()?;
/// let options = Options::new();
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

fn judge(system: &System, claim: &System, options: &Options, statement: Statement) -> Result<Verdict> {
    let mut options = options.started();
    options.max_degree = demand::degree(&options);
    let bound = options.max_degree;
    let prolongation = Prolongation::of(system, &options)?;
    let system = &*prolongation.system;
    if claim.ring != system.ring {
        return Err(Error::input("the claim and the generators lie in different rings"));
    }
    require_graded(system, bound)?;
    let verdict =
        |violation| Verdict::new(statement, system, violation, Extent::bounded(bound, prolongation.order));
    let trial = &mut Trial::new(&options);

    if statement == Statement::ReducedBasis
        && let Some(violation) = bases::reduced_for(claim, system, bound, &options.budget)?
    {
        return Ok(verdict(Some(violation)));
    }
    if statement == Statement::Generators {
        if let Some((generator, term)) = outside_ideal(claim, &bases::up_to(system, bound), &options, trial)?
        {
            return Ok(verdict(Some(Violation::GeneratorNotReduced { generator, term }))
                .with_certainty(trial.certainty));
        }
    } else if let Some(violation) = bases::complete_for(claim, system, bound, trial)? {
        // A remainder that is not zero modulo a prime, or in a combination, is not zero.
        return Ok(verdict(Some(violation)).with_certainty(Certainty::Exact));
    }
    let outsider = outside_ideal(system, claim, &options, trial)?;
    let violation = outsider.map(|(element, term)| Violation::NotInIdeal { element, term });
    Ok(verdict(violation).with_certainty(trial.certainty))
}

/// The bounds under which the basis of `system` is computed in turn, until it decides about `candidates`.
fn bounds(system: &System, candidates: &System, demanded: Option<u64>) -> Vec<Option<u64>> {
    let is_free = system.ring.algebra == Algebra::Free;
    let can_be_cut = system.is_graded() || is_free && system.require_boundable(Some(0)).is_ok();
    let top = candidates.polynomials.iter().filter_map(|f| system.ring.top_grade(f)).max().unwrap_or(0);
    match demanded {
        _ if !can_be_cut => vec![None],
        // Elements above the demand must lie in the ideal too, which a longer start of the basis may have to show.
        Some(demanded) if demanded < top => vec![Some(demanded), Some(top)],
        Some(demanded) => vec![Some(demanded)],
        // The basis of a two-sided ideal may be infinite, and its start often decides.
        None if is_free => vec![Some(top), None],
        None => vec![None],
    }
}

/// One of `candidates` outside the ideal of `system`, with the lead of its normal form.
fn outside_ideal(
    system: &System,
    candidates: &System,
    options: &Options,
    trial: &mut Trial,
) -> Result<Option<(usize, Monomial)>> {
    for bound in bounds(system, candidates, options.max_degree) {
        let mut options = options.clone();
        // The oracle's truncated basis of words need not be the one that the fast engine derives.
        if bound.is_some() && system.ring.algebra == Algebra::Free {
            options = options.engine(Engine::Fast);
        }
        options.max_degree = bound;
        let found = test_modularly([system, candidates], trial, &|[system, candidates], trial| {
            let basis = if prove::applies(system, &options) {
                prove::proved_basis(system, &options)?
            } else {
                derived_basis(system, &options, None, trial)?
            };
            match (bases::outsider(&basis.system, candidates, trial)?, basis.extent.degree()) {
                (Some((_, lead)), Some(reached))
                    if !system.is_graded() || system.ring.grade(&lead) > reached =>
                {
                    Err(Limit::Degree.into())
                }
                (outsider, _) => Ok(outsider),
            }
        });
        if found != Err(Limit::Degree.into()) {
            return found;
        }
    }
    Err(Limit::Degree.into())
}
