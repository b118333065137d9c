//! The solutions that lie in a finite field, of an ideal of dimension 0.
//!
//! A small field may have no linear form that separates the solutions. So one variable takes each of its possible
//! values in turn, and the rest is solved in the same way.

use super::dense;
use super::modular::PrimeField;
use crate::arithmetic::univariate::{self, Univariate};
use crate::check::questions::finite::{are_all_roots, is_solution};
use crate::ideal::groebner_basis;
use crate::questions::eliminate::without;
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Error, Limit, Monomial, Options, Parametrisation, Result, Ring, System};

/// In a field of up to this many elements, to try them all costs less than to find a minimal polynomial.
const FEW_ELEMENTS: usize = 5;

type Point = Vec<Coefficient>;

/// The size of a prime field with so few elements that each is tried.
fn tiny_size(ring: &Ring, options: &Options) -> Option<usize> {
    PrimeField::of(ring, &options.budget).ok()?.size_within(FEW_ELEMENTS)
}

/// Whether no parametrisation is sought.
pub(super) fn must_branch(ring: &Ring, options: &Options) -> bool {
    tiny_size(ring, options).is_some() || ring.domain.parameters().is_some()
}

/// The points at the roots in the field.
pub(super) fn parametrised(parametrisation: &Parametrisation, options: &Options) -> Result<Vec<Point>> {
    let field = PrimeField::of(&parametrisation.ring, &options.budget)?;
    let minimal = field.import(&parametrisation.minimal);
    let derivative = field.derivative(&minimal);
    let numerators = parametrisation.numerators.iter().map(|v| field.import(v)).collect_vec();
    let mut points = Vec::new();
    for root in field.roots(&minimal)? {
        options.budget.check()?;
        points.push(
            numerators
                .iter()
                .map(|v| dense::coefficient(&field.ratio_at(v, &derivative, &root)))
                .collect_vec(),
        );
    }
    Ok(points)
}

/// The points of a reduced basis in grevlex. Under [`Options::verify`] the checkers confirm each basis, each list of
/// values and each point.
pub(super) fn by_branching(basis: &System, options: &Options) -> Result<Vec<Point>> {
    let ring = &basis.ring;
    let mut points = Vec::new();
    let mut waiting = vec![basis.clone()];
    while let Some(branch) = waiting.pop() {
        if branch.polynomials[0].degree() == Some(0) {
            continue;
        }
        let values = fixed_values(&branch);
        let Some(variable) = values.iter().rposition(Option::is_none) else {
            let point: Point = values.into_iter().flatten().collect_vec();
            if options.verify && !is_solution(basis, &point, &options.budget)? {
                return Err(Error::Unverified("a point is no solution".into()));
            }
            points.push(point);
            continue;
        };
        for value in possible_values(&branch, variable, options)? {
            let constant = (ring.domain.neg(&value), Monomial::one());
            let mut narrowed = branch.clone();
            narrowed
                .polynomials
                .push(ring.collect([(Coefficient::ONE, Monomial::variable(variable)), constant]));
            waiting.push(groebner_basis(&narrowed, options)?.system);
        }
    }
    Ok(points)
}

/// For each variable x, the c if the basis has an element x − c.
fn fixed_values(basis: &System) -> Vec<Option<Coefficient>> {
    let mut values = vec![None; basis.ring.variables.len()];
    for f in basis.polynomials.iter().filter(|f| f.monomials().skip(1).all(Monomial::is_one)) {
        if let Some(&[(variable, 1)]) = f.lead().map(Monomial::powers) {
            let constant = f.terms().nth(1).map_or(Coefficient::ZERO, |term| term.0);
            values[variable as usize] = Some(basis.ring.domain.neg(&constant));
        }
    }
    values
}

fn possible_values(basis: &System, variable: usize, options: &Options) -> Result<Vec<Coefficient>> {
    if let Some(size) = tiny_size(&basis.ring, options) {
        return Ok((0..size as i64).map(Coefficient::from).collect_vec());
    }
    let others = (0..basis.ring.variables.len()).map(|other| other != variable).collect_vec();
    let eliminant = without(basis, &others, options)?.system;

    if eliminant.polynomials[0].degree() > Some(dense::MAX_DEGREE.into()) {
        return Err(Limit::Memory.into());
    }
    let minimal = &eliminant.polynomials[0];
    let roots = if basis.ring.domain.parameters().is_some() {
        let polynomials = Univariate { field: &basis.ring.domain, meter: &|_| options.budget.check() };
        polynomials.roots(&univariate::dense(minimal))?
    } else {
        let field = PrimeField::of(&basis.ring, &options.budget)?;
        field.roots(&field.import(minimal))?.iter().map(dense::coefficient).collect_vec()
    };
    if options.verify && !are_all_roots(&eliminant, &roots, &options.budget)? {
        return Err(Error::Unverified("these are not the roots of a minimal polynomial".into()));
    }
    Ok(roots)
}
