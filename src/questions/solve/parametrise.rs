//! A rational univariate parametrisation of the solutions of any ideal of dimension 0.
//!
//! With a new last variable t = ℓ(x), a radical ideal is in *shape position* for all but few linear forms ℓ: its basis
//! in lex is a squarefree w(t) and one xᵢ − gᵢ(t) for each variable. Where a form fails, its minimal polynomial may
//! have repeated factors. Their product vanishes at every solution, so it joins the ideal: a *cut*. Cuts by n
//! independent forms leave the radical (Seidenberg), and one or two usually do.
//!
//! Over Q one prime finds the forms, and all others follow its plan.

use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};

use super::dense;
use super::modular::{PrimeField, Residues};
use crate::engine;
use crate::ideal::groebner_basis;
use crate::questions::membership::remainders;
use crate::system::{
    Domain, Error, Monomial, Options, Order, Parametrisation, Polynomial, Prime, Result, Ring, System,
};

/// Over a large field nearly every form separates, so only a small one exhausts these attempts, beside one for each
/// variable.
const ATTEMPTS: usize = 40;

/// The coefficients of a linear form.
type Form = Vec<i64>;

/// The forms that cut the ideal to its radical, and one that separates its solutions.
struct Plan {
    cuts: Vec<Form>,
    separating: Form,
}

/// What a form shows of an ideal modulo a prime.
enum Position {
    /// The monic w, then each vᵢ = gᵢ·w′ modulo w.
    Shape(Vec<Polynomial>),
    /// The squarefree part of a minimal polynomial that has repeated factors.
    Cut(Residues),
    /// The form takes one value at two solutions, or misses a multiplicity.
    Unseparated,
}

/// The parametrisation of an ideal in grevlex that has finitely many solutions, and at least one.
pub(super) fn parametrise(system: &System, options: &Options) -> Result<Parametrisation> {
    if system.ring.domain != Domain::Rationals {
        let (plan, polynomials) = plan(system, options)?;
        return assembled(&system.ring, plan.separating, &polynomials);
    }
    // Only an unlucky prime makes a plan that the others cannot follow.
    loop {
        let plan = plan(&random_image(system, options)?, options)?.0;
        let polynomials =
            engine::from_images(system, options, &|image, options| follow(&plan, image, options))?.0;
        if !polynomials.is_empty() {
            return assembled(&system.ring, plan.separating, &polynomials);
        }
    }
}

/// The system modulo a random prime of 31 bits that divides no denominator.
fn random_image(system: &System, options: &Options) -> Result<System> {
    let mut rng = options.rng();
    loop {
        options.budget.check()?;
        let Ok(p) = Prime::new(rng.u32(1 << 30..1 << 31) | 1) else { continue };
        let ring = Ring { domain: Domain::Prime(p), ..system.ring.clone() };
        if let Ok(image) = System::new(ring, system.polynomials.clone()) {
            return Ok(image);
        }
    }
}

/// Tries forms until the ideal is in shape position. They are always the same, so that the result is too.
fn plan(system: &System, options: &Options) -> Result<(Plan, Vec<Polynomial>)> {
    let n = system.ring.variables.len();
    let mut system = system.clone();
    let mut cuts = Vec::new();
    let mut rng = fastrand::Rng::with_seed(1);
    for attempt in 0..ATTEMPTS + n {
        let form = form(attempt, n, &mut rng);
        let mut position = position(&system, &form, options)?;
        if let Position::Cut(squarefree) = &position {
            system = cut(&system, &form, squarefree, options)?;
            cuts.push(form.clone());
            position = self::position(&system, &form, options)?;
        }
        if let Position::Shape(polynomials) = position {
            return Ok((Plan { cuts, separating: form }, polynomials));
        }
    }
    Err(Error::unsupported("no linear form over this small field was found to separate the solutions"))
}

/// The last variable, then forms with growing coefficients, as large ones make a parametrisation long. The other
/// variables come halfway, so that the later forms meet a radical ideal in any field.
fn form(attempt: usize, n: usize, rng: &mut fastrand::Rng) -> Form {
    let variable =
        if attempt == 0 { Some(n - 1) } else { attempt.checked_sub(ATTEMPTS / 2).filter(|&v| v < n) };
    let bound = (n as i64) << attempt.min(ATTEMPTS / 2);
    (0..n).map(|v| variable.map_or_else(|| rng.i64(-bound..=bound), |only| (v == only).into())).collect()
}

/// What [`Position::Shape`] holds after the cuts of the plan; nothing if the plan fails modulo this prime.
fn follow(plan: &Plan, system: &System, options: &Options) -> Result<Vec<Polynomial>> {
    let mut system = system.clone();
    for form in &plan.cuts {
        if let Position::Cut(squarefree) = position(&system, form, options)? {
            system = cut(&system, form, &squarefree, options)?;
        }
    }
    Ok(match position(&system, &plan.separating, options)? {
        Position::Shape(polynomials) => polynomials,
        Position::Cut(_) | Position::Unseparated => Vec::new(),
    })
}

fn linear(ring: &Ring, form: &[i64]) -> Polynomial {
    ring.collect(form.iter().enumerate().map(|(v, &c)| (ring.domain.integer(c), Monomial::variable(v))))
}

/// A name for t that no variable has.
fn fresh_name(ring: &Ring) -> String {
    let mut name = String::from("t");
    while ring.variables.contains(&name) {
        name.push('_');
    }
    name
}

/// The system with a new last variable that equals the form.
fn extended(system: &System, form: &[i64]) -> Result<System> {
    let names = system.ring.variables.iter().cloned().chain([fresh_name(&system.ring)]);
    let ring = Ring::new(names, system.ring.domain.clone())?;
    let mut polynomials = system.polynomials.clone();
    polynomials.push(linear(&ring, &[form, &[-1]].concat()));
    Ok(System { ring, polynomials })
}

fn position(system: &System, form: &[i64], options: &Options) -> Result<Position> {
    let field = PrimeField::of(&system.ring, &options.budget)?;
    let system = extended(system, form)?;
    let basis = groebner_basis(&system.in_ring(system.ring.clone().with_order(Order::Lex)?), options)?.system;
    let Some((first, others)) = basis.polynomials.split_first() else { return Ok(Position::Unseparated) };
    let minimal = field.import(first);
    let squarefree = field.squarefree(minimal.clone())?;
    if squarefree != minimal {
        return Ok(Position::Cut(squarefree));
    }
    if others.len() != form.len() || others.iter().any(|f| f.lead().map(Monomial::degree) != Some(1)) {
        return Ok(Position::Unseparated);
    }
    let derivative = field.derivative(&minimal);
    let mut polynomials = vec![dense::sparse(&minimal)];
    for f in others.iter().rev() {
        let tail =
            Polynomial::from_terms(f.terms().skip(1).map(|(c, m)| (basis.ring.domain.neg(&c), m.clone())));
        polynomials.push(dense::sparse(
            &field.divide(field.product(&field.import(&tail), &derivative), &minimal)?.1,
        ));
    }
    Ok(Position::Shape(polynomials))
}

/// The ideal with s(ℓ) added. Horner's rule in the quotient keeps its degree low.
fn cut(system: &System, form: &[i64], s: &[IBig], options: &Options) -> Result<System> {
    let mut basis = groebner_basis(system, options)?.system;
    let ring = &system.ring;
    let form = linear(ring, form);
    let mut value = Polynomial::zero();
    for c in s.iter().rev() {
        let product = ring.mul(&form, &value, &options.budget)?;
        let sum = ring.add(&product, &Polynomial::constant(dense::coefficient(c)));
        value = remainders(&basis, &[sum], options)?.remove(0);
    }
    basis.polynomials.push(value);
    Ok(basis)
}

/// From the monic w and each vᵢ = xᵢ·w′, whose denominators it clears.
fn assembled(ring: &Ring, form: Form, polynomials: &[Polynomial]) -> Result<Parametrisation> {
    let (minimal, leading) = dense::cleared(&polynomials[0]);
    let mut numerators = Vec::new();
    let mut denominators = Vec::new();
    for v in &polynomials[1..] {
        let (numerator, denominator) = dense::cleared(v);
        let common: UBig = (&leading).gcd(&denominator);
        let scale = &leading / &common;
        numerators.push(dense::sparse(&numerator.into_iter().map(|c| c * &scale).collect::<Vec<_>>()));
        denominators.push(dense::plain_integer((denominator / common).as_ibig()));
    }
    let ring = Ring::new([fresh_name(ring)], ring.domain.clone())?;
    Ok(Parametrisation { ring, form, minimal: dense::sparse(&minimal), numerators, denominators })
}
