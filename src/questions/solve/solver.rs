//! The entry points, and the order of the steps.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::dense::MAX_DEGREE;
use super::parametrise::{FirstTry, by_last_variable, parametrise};
use super::survey::survey;
use super::{finite, real};
use crate::check::questions::boxes::box_fault;
use crate::check::questions::parametrisation::{covers, is_sound};
use crate::ideal::graded::{is_fast, leads};
use crate::ideal::groebner_basis;
use crate::ideal::hilbert::initial_module;
use crate::questions::quotient::matrices_of;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{
    Basis, Certainty, Coefficient, Coordinate, Domain, Error, Limit, Options, Parametrisation, Problem,
    Result, Solutions, System,
};

/// The real solutions of a system over Q, or its solutions in a finite field, as [`Solver::new`] finds them.
///
/// ```
/// let solutions = sigbasis::solve(&"x,y\n0\nx^2 = 2, 3*y = 1".parse()?, &sigbasis::Options::new().verify(true))?;
/// assert!(solutions.to_string().ends_with("x = 1.4142135623730950488, y = 1/3\n"));
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// As for [`Solver::solve`].
pub fn solve(system: &System, options: &Options) -> Result<Solutions> {
    Solver::new().solve(&system.clone().into(), options)
}

/// What is wanted of the solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Solver {
    precision: u32,
    parametrisation: bool,
}

impl Default for Solver {
    fn default() -> Solver {
        Solver::new()
    }
}

impl Solver {
    /// The largest precision.
    pub const MAX_PRECISION: u32 = 1 << 24;

    /// 64 bits, and no parametrisation.
    pub fn new() -> Solver {
        Solver { precision: 64, parametrisation: false }
    }

    /// Makes each interval at most 2 to the minus this wide, and narrower in proportion for a value below 1.
    pub fn precision(self, bits: u32) -> Solver {
        Solver { precision: bits, ..self }
    }

    /// Also gives a parametrisation of all solutions, complex ones or those in extensions of the field included.
    pub fn parametrisation(self, parametrisation: bool) -> Solver {
        Solver { parametrisation, ..self }
    }

    /// Solves the equations where no inequation vanishes. No solution, and infinitely many, are answers too.
    ///
    /// Under [`Options::verify`] or [`Options::prove`] the checkers prove that each box holds one solution, that exact
    /// values are exact, and that none is missing.
    ///
    /// # Errors
    /// If a limit is reached, the degree is bounded, the ring is no polynomial ring over a field, or a finite field is
    /// too small for a parametrisation that was asked for.
    pub fn solve(&self, problem: &Problem, options: &Options) -> Result<Solutions> {
        let is_proved = options.verify || options.prove;
        let options = &options.started().verify(is_proved).prove(is_proved);
        let ring = problem.ring();
        let has_points = ring.domain == Domain::Rationals || ring.domain.is_finite_field();
        if !ring.is_polynomial_ring() || !has_points || options.max_degree.is_some() {
            return Err(Error::unsupported(
                "solving needs commutative polynomials over Q or a finite field, and no bound on the degree",
            ));
        }
        if self.parametrisation && ring.domain.parameters().is_some() {
            return Err(Error::unsupported(
                "a parametrisation needs Q or a prime field; use `gb --order lex`",
            ));
        }
        if self.precision > Solver::MAX_PRECISION {
            return Err(Error::input(format!("the precision is at most {} bits", Solver::MAX_PRECISION)));
        }
        let system = problem.in_ring(ring.in_grevlex()).ideal(options)?;
        let blank = Solutions {
            ring: ring.clone(),
            dimension: Some(0),
            degree: BigInt::ZERO,
            independent: Vec::new(),
            points: Vec::new(),
            parametrisation: None,
            certainty: if is_proved { Certainty::Exact } else { Certainty::Probabilistic },
        };
        let mut solutions = self.solve_ideal(&system, blank, options)?;
        solutions.points.sort_with(|a, b| compare(a, b));
        solutions.parametrisation.take_if(|_| !self.parametrisation);
        Ok(solutions)
    }

    fn solve_ideal(&self, system: &System, blank: Solutions, options: &Options) -> Result<Solutions> {
        let is_rational = system.ring.domain == Domain::Rationals;
        let unchecked = &options.clone().verify(false).prove(false);
        let basis = options.verify.then(|| groebner_basis(system, options)).transpose()?;
        let first = match &basis {
            Some(basis) => FirstTry::Leads(leads(&basis.system)),
            None if is_fast(&system.ring, options) && !finite::must_branch(&system.ring, options) => {
                by_last_variable(system, options)?
            }
            None => FirstTry::Leads(initial_module(system, options)?.system),
        };
        let mut solutions = match first {
            FirstTry::Leads(leads) => survey(&leads, blank, options)?,
            FirstTry::Parametrised(found) => Solutions {
                degree: found.minimal.degree().unwrap_or(0).into(),
                parametrisation: Some(found),
                ..blank
            },
        };
        if solutions.dimension != Some(0) {
            return Ok(solutions);
        }
        if solutions.parametrisation.is_none() && (is_rational || self.parametrisation) {
            if solutions.degree > MAX_DEGREE.into() {
                return Err(Limit::Memory.into());
            }
            let found = parametrise(system, unchecked)?;
            if let Some(basis) = &basis {
                verify(&found, system, basis, &solutions.degree, options)?;
            }
            solutions.parametrisation = Some(found);
        }
        solutions.points = match (&solutions.parametrisation, basis) {
            (Some(found), _) if is_rational => self.real_points(found, system, options)?,
            (Some(found), None) => exact(finite::parametrised(found, options)?),
            (_, Some(basis)) => exact(finite::by_branching(&basis.system, options)?),
            (None, None) => exact(finite::by_branching(&groebner_basis(system, options)?.system, options)?),
        };
        Ok(solutions)
    }

    fn real_points(
        &self,
        found: &Parametrisation,
        system: &System,
        options: &Options,
    ) -> Result<Vec<Vec<Coordinate>>> {
        let (points, hints) = real::boxes(found, system, self.precision as usize, options)?;
        if options.verify
            && let Some(fault) = box_fault(found, &points, &hints, &options.budget)?
        {
            return Err(Error::Unverified(fault.into()));
        }
        Ok(points)
    }
}

/// Has the checkers prove that the roots give exactly the solutions, of which there are `degree` with multiplicity.
fn verify(
    found: &Parametrisation,
    system: &System,
    basis: &Basis,
    degree: &BigInt,
    options: &Options,
) -> Result<()> {
    if !is_sound(found, system, &options.budget)? {
        return Err(Error::Unverified("the roots of the parametrisation are not distinct solutions".into()));
    }
    let are_as_many = found.minimal.degree().map(BigInt::from).as_ref() == Some(degree);
    if !are_as_many && !covers(found, &matrices_of(basis, options)?.columns, &options.budget)? {
        return Err(Error::Unverified("the parametrisation misses a solution".into()));
    }
    Ok(())
}

fn exact(points: Vec<Vec<Coefficient>>) -> Vec<Vec<Coordinate>> {
    points.into_iter().map(|point| point.into_iter().map(Coordinate::Exact).collect_vec()).collect_vec()
}

/// By the bounds of the first coordinate in which the points differ, or in GF(pᵏ) by its terms.
fn compare(a: &[Coordinate], b: &[Coordinate]) -> Ordering {
    let differing = a.iter().zip(b).find(|(a, b)| a != b);
    let terms =
        |c: &Coefficient| c.to_polynomial().terms().map(|(c, m)| (m.degree(), c.to_integer())).collect_vec();
    match differing {
        None => Ordering::Equal,
        Some((Coordinate::Exact(a), Coordinate::Exact(b))) if !(a.is_number() && b.is_number()) => {
            terms(a).cmp(&terms(b))
        }
        Some((a, b)) => a.bounds().cmp(&b.bounds()),
    }
}
