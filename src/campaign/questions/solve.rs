//! Solutions: against the oracle's degree, a planted solution, trial of every point, and the checkers' proof.

use fastrand::Rng;

use super::efforts::{agree, oracle, subject};
use crate::campaign::Case;
use crate::campaign::outcome::{Limits, Stop, Trial};
use crate::check::questions::finite::is_solution;
use crate::questions::Solver;
use crate::system::collecting::Collect;
use crate::system::{Budget, Coefficient, Coordinate, Domain, Monomial, Polynomial, Result, Ring, System};

/// With more solutions a case is too large.
const MAX_DEGREE: u32 = 60;
/// Up to this many points of a finite field are all tried.
const MAX_POINTS: u64 = 3000;

pub(in crate::campaign) fn solve(case: &Case, limits: &Limits) -> Trial {
    let rng = &mut Rng::with_seed(case.choices.salt);
    let ring = &case.system.ring;
    if case.system.polynomials.iter().any(|f| f.degree() > Some(MAX_DEGREE.into())) {
        return Err(Stop::Abandoned);
    }
    // Random generators seldom have finitely many solutions, and more than none. So most cases are given one.
    let planted: Option<Vec<_>> =
        (rng.u8(..8) > 0).then(|| ring.variables.iter().map(|_| number(ring, rng)).collect_vec());
    let mut system = case.system.clone();
    let mut series = crate::hilbert(&system, &oracle(limits))?;
    if let Some(point) = &planted {
        system.polynomials = system.polynomials.iter().map(|f| through(ring, f, point)).try_collect_vec()?;
        series = crate::hilbert(&system, &oracle(limits))?;
        for variable in (0..point.len()).rev() {
            if series.dimension() == Some(0) {
                break;
            }
            let is_line = series.dimension() == Some(1) && *series.degree() == 1.into();
            system.polynomials.push(hypersurface(ring, variable, point, is_line, rng)?);
            series = crate::hilbert(&system, &oracle(limits))?;
        }
    }
    if series.dimension() == Some(0) && *series.degree() > MAX_DEGREE.into() {
        return Err(Stop::Abandoned);
    }

    let is_small =
        |p: u64| p.checked_pow(ring.variables.len() as u32).is_some_and(|count| count <= MAX_POINTS);
    let size = match &ring.domain {
        Domain::Prime(p) => p.to_u64(),
        _ => None,
    };
    let has_room =
        ring.domain.parameters().is_none() && size.is_none_or(|p| p > u64::from(MAX_DEGREE).pow(2));
    let solver =
        Solver::new().precision([0, 8, 64, 300][rng.usize(..4)]).parametrisation(has_room && rng.bool());
    let problem = system.clone().into();
    let found = solver.solve(&problem, &subject(case, limits).verify(false).prove(false))?;
    agree("dimensions", &series.dimension(), &found.dimension).map_err(Stop::confirmed)?;
    agree("numbers of solutions", series.degree(), &found.degree).map_err(Stop::confirmed)?;
    if found.dimension == Some(0) {
        let exact = |point: &[Coefficient]| point.iter().cloned().map(Coordinate::Exact).collect_vec();
        if planted.is_some_and(|point| !found.points.contains(&exact(&point))) {
            return Err(Stop::wrong("a known solution is missing", found.to_string()));
        }
        if let Some(p) = size.filter(|&p| is_small(p)) {
            let expected = by_trial(&system, p)?.iter().map(|point| exact(point)).collect_vec();
            agree("solutions", &expected, &found.points).map_err(Stop::confirmed)?;
        }
    }
    let proved = solver.solve(&problem, &subject(case, limits).verify(true))?;
    agree("proved and plain solutions", &proved.points, &found.points)?;
    agree("proved and plain parametrisations", &proved.parametrisation, &found.parametrisation)
}

/// A small integer, perhaps plus the generator of the field, or now and then a third of one.
fn number(ring: &Ring, rng: &mut Rng) -> Coefficient {
    let mut value = ring.domain.integer(rng.i64(-3..=3));
    if let Some(generator) = ring.domain.parameter(0).ok().filter(|_| rng.bool()) {
        value = ring.domain.add(&value, &generator);
    }
    let third = ring.domain.inverse(&ring.domain.integer(3)).filter(|_| rng.u8(..4) == 0);
    third.map_or(value.clone(), |third| ring.domain.mul(&value, &third))
}

/// `f` minus its value at the point.
fn through(ring: &Ring, f: &Polynomial, point: &[Coefficient]) -> Result<Polynomial> {
    let mut terms = Vec::new();
    for (c, m) in f.terms() {
        let value =
            m.letters().fold(ring.domain.neg(&c), |value, v| ring.domain.mul(&value, &point[v as usize]));
        terms.extend([(c, m.clone()), (value, Monomial::one())]);
    }
    ring.polynomial(terms)
}

/// A product that leads with a power of the variable and vanishes at the point. Its second factor may repeat the first,
/// lie very near it, or have irrational roots. On a line it may have Mignotte's roots, which are nearer to a fraction
/// than the length of any number suggests.
fn hypersurface(
    ring: &Ring,
    variable: usize,
    point: &[Coefficient],
    is_line: bool,
    rng: &mut Rng,
) -> Result<Polynomial> {
    let x = ring.variable(&ring.variables[variable]);
    let y = ring.variable(&ring.variables[rng.usize(..point.len())]);
    let first = &x - ring.constant(point[variable].clone());
    let second = match rng.u8(..6) {
        _ if is_line && rng.u8(..4) == 0 => {
            let near = &x * (3 << 28) - 1;
            (x.pow(40) - near.pow(2) * 2) * near
        }
        0 => ring.constant(1),
        1 => first.clone(),
        2 => (&first * (1 << rng.u32(20..60))).pow(2) - 2,
        3 => x.pow(3) - rng.i64(2..9) * &x + y + 1,
        _ => x.pow(2) - rng.i64(0..2) * y - rng.i64(-1..6),
    };
    (first * second).polynomial()
}

/// The solutions among all points, in increasing order.
fn by_trial(system: &System, p: u64) -> Result<Vec<Vec<Coefficient>>> {
    let n = system.ring.variables.len() as u32;
    let mut solutions = Vec::new();
    for code in 0..p.pow(n) {
        let point: Vec<Coefficient> =
            (0..n).rev().map(|place| ((code / p.pow(place) % p) as i64).into()).collect_vec();
        if is_solution(system, &point, &Budget::default())? {
            solutions.push(point);
        }
    }
    Ok(solutions)
}
