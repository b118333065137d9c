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
use super::modular::PrimeField;
use crate::engine::{self, Shape};
use crate::ideal::graded::is_fast;
use crate::ideal::groebner_basis;
use crate::questions::eliminate::without;
use crate::questions::membership::remainders;
use crate::system::collecting::Collect;
use crate::system::{
    Coefficient, Domain, Error, Monomial, Options, Order, Parametrisation, Polynomial, Prime, Result, Ring,
    System,
};

/// Over a large field nearly every form separates, so only a small one exhausts these attempts, beside one for each
/// variable.
const ATTEMPTS: usize = 40;

/// In a field of up to this many elements the engine's random projections may well miss a shape position.
const SMALL_FIELD: usize = 1 << 20;

/// The coefficients of a linear form.
type Form = Vec<i64>;

/// What the last variable shows.
pub(super) enum FirstTry {
    /// It separates the solutions, which are finitely many and simple.
    Parametrised(Parametrisation),
    /// Anything else may hold. These are the leads of the basis.
    Leads(System),
}

/// The fast engine's answer for an ideal in grevlex. Most systems need no more.
pub(super) fn by_last_variable(system: &System, options: &Options) -> Result<FirstTry> {
    by_engine(system, &only(system.ring.variables.len() - 1, system), options)
}

fn by_engine(system: &System, form: &[i64], options: &Options) -> Result<FirstTry> {
    let ring = &system.ring;
    let is_last = form == only(form.len() - 1, system);
    let shape = match is_last {
        true => engine::parametrisation(system, options)?,
        false => engine::parametrisation(&extended(system, form)?, options)?,
    };
    let (minimal, mut coordinates) = match shape {
        Shape::Parametrised(found) => (found.eliminant, found.coordinates),
        Shape::Other { leads } => {
            let leads = leads.into_iter().map(|lead| Polynomial::term(Coefficient::ONE, lead));
            return Ok(FirstTry::Leads(system.with_polynomials(leads.collect_vec())));
        }
    };
    if is_last {
        // t·w′ − d·w has lower degree than w.
        let degree = minimal.len() - 1;
        let numerator = minimal[..degree].iter().enumerate().map(|(k, c)| -(c * (degree - k)));
        coordinates.push((numerator.collect_vec(), UBig::ONE));
    }
    assembled(ring, form, &minimal, &coordinates).map(FirstTry::Parametrised)
}

/// The parametrisation of an ideal in grevlex that has finitely many solutions, and at least one.
pub(super) fn parametrise(system: &System, options: &Options) -> Result<Parametrisation> {
    if system.ring.domain != Domain::Rationals {
        return Ok(plan(system, options)?.1);
    }
    // Only an unlucky prime makes a plan that the others cannot follow.
    loop {
        let (cuts, Parametrisation { form, .. }) = plan(&random_image(system, options)?, options)?;
        if cuts.is_empty()
            && is_fast(&system.ring, options)
            && let FirstTry::Parametrised(found) = by_engine(system, &form, options)?
        {
            return Ok(found);
        }
        let images = |image: &System, options: &Options| follow(&cuts, &form, image, options);
        if let Some((monic, numerators)) = engine::from_images(system, options, &images)?.0.split_first() {
            let (minimal, leading) = dense::cleared(monic);
            let coordinates = numerators.iter().map(|v| scaled(v, &leading)).collect_vec();
            return assembled(&system.ring, &form, &minimal, &coordinates);
        }
    }
}

/// `factor · v` as integers over a denominator.
fn scaled(v: &Polynomial, factor: &UBig) -> (Vec<IBig>, UBig) {
    let (numerator, denominator) = dense::cleared(v);
    let common = factor.gcd(&denominator);
    let factor = factor / &common;
    (numerator.into_iter().map(|c| c * &factor).collect_vec(), denominator / common)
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

/// Tries forms until the ideal is in shape position, and returns those that cut it with the result. They are always
/// the same, so that the result is too.
fn plan(system: &System, options: &Options) -> Result<(Vec<Form>, Parametrisation)> {
    let mut system = system.clone();
    let mut cuts = Vec::new();
    let mut rng = fastrand::Rng::with_seed(1);
    for attempt in 0..ATTEMPTS + system.ring.variables.len() {
        let form = form(attempt, &system, &mut rng);
        let mut found = in_shape(&system, &form, options)?;
        if found.is_none()
            && let Some(smaller) = cut(&system, &form, options)?
        {
            system = smaller;
            found = in_shape(&system, &form, options)?;
            cuts.push(form);
        }
        if let Some(found) = found {
            return Ok((cuts, found));
        }
    }
    Err(Error::unsupported("no linear form over this small field was found to separate the solutions"))
}

/// The last variable, then forms with growing coefficients, as large ones make a parametrisation long. The other
/// variables come halfway, so that the later forms meet a radical ideal in any field.
fn form(attempt: usize, system: &System, rng: &mut fastrand::Rng) -> Form {
    let n = system.ring.variables.len();
    let bound = (n as i64) << attempt.min(ATTEMPTS / 2);
    match attempt.checked_sub(ATTEMPTS / 2) {
        _ if attempt == 0 => only(n - 1, system),
        Some(variable) if variable < n => only(variable, system),
        _ => (0..n).map(|_| rng.i64(-bound..=bound)).collect_vec(),
    }
}

/// The form that is one variable.
fn only(variable: usize, system: &System) -> Form {
    (0..system.ring.variables.len()).map(|other| (other == variable).into()).collect_vec()
}

/// The monic w and each vᵢ after these cuts; nothing if `form` does not then separate the solutions modulo this prime.
fn follow(cuts: &[Form], form: &[i64], system: &System, options: &Options) -> Result<Vec<Polynomial>> {
    let mut system = system.clone();
    for form in cuts {
        system = cut(&system, form, options)?.unwrap_or(system);
    }
    let found = in_shape(&system, form, options)?;
    Ok(found.map_or(Vec::new(), |found| [vec![found.minimal], found.numerators].concat()))
}

fn linear(ring: &Ring, form: &[i64]) -> Polynomial {
    ring.collect(form.iter().enumerate().map(|(v, &c)| (ring.domain.integer(c), Monomial::variable(v))))
}

/// The system with a new last variable that equals the form.
fn extended(system: &System, form: &[i64]) -> Result<System> {
    let names = system.ring.variables.iter().cloned().chain([system.ring.fresh_name("t")]);
    let ring = Ring::new(names, system.ring.domain.clone())?;
    let mut polynomials = system.polynomials.clone();
    polynomials.push(linear(&ring, &[form, &[-1]].concat()));
    Ok(System { ring, polynomials })
}

/// The parametrisation by this form modulo a prime, if the ideal is then in shape position.
fn in_shape(system: &System, form: &[i64], options: &Options) -> Result<Option<Parametrisation>> {
    let field = PrimeField::of(&system.ring, &options.budget)?;
    if is_fast(&system.ring, options) && field.size_within(SMALL_FIELD).is_none() {
        return Ok(match by_engine(system, form, options)? {
            FirstTry::Parametrised(found) => Some(found),
            FirstTry::Leads(_) => None,
        });
    }
    let extended = extended(system, form)?;
    let basis =
        groebner_basis(&extended.in_ring(extended.ring.clone().with_order(Order::Lex)?), options)?.system;
    let Some((first, others)) = basis.polynomials.split_first() else { return Ok(None) };
    let minimal = field.import(first);
    let are_linear =
        others.len() == form.len() && others.iter().all(|f| f.lead().map(Monomial::degree) == Some(1));
    if !are_linear || field.squarefree(minimal.clone())? != minimal {
        return Ok(None);
    }
    let derivative = field.derivative(&minimal);
    let mut coordinates = Vec::new();
    for f in others.iter().rev() {
        let tail =
            Polynomial::from_terms(f.terms().skip(1).map(|(c, m)| (basis.ring.domain.neg(&c), m.clone())));
        coordinates
            .push((field.divide(field.product(&field.import(&tail), &derivative), &minimal)?.1, UBig::ONE));
    }
    assembled(&system.ring, form, &minimal, &coordinates).map(Some)
}

/// The ideal modulo a prime with s(ℓ) added, if the squarefree part s of the minimal polynomial of ℓ is not all of it.
fn cut(system: &System, form: &[i64], options: &Options) -> Result<Option<System>> {
    let ring = &system.ring;
    let field = PrimeField::of(ring, &options.budget)?;
    let others: Vec<bool> = (0..=form.len()).map(|variable| variable < form.len()).collect_vec();
    let eliminant = without(&extended(system, form)?, &others, options)?;
    let minimal = eliminant.polynomials().first().map_or(Vec::new(), |f| field.import(f));
    let squarefree = field.squarefree(minimal.clone())?;
    if squarefree.len() >= minimal.len() {
        return Ok(None);
    }
    // Horner's rule in the quotient keeps the degree low.
    let mut basis = groebner_basis(system, options)?.system;
    let form = linear(ring, form);
    let mut value = Polynomial::zero();
    for c in squarefree.iter().rev() {
        let product = ring.mul(&form, &value, &options.budget)?;
        let sum = ring.add(&product, &Polynomial::constant(dense::coefficient(c)));
        value = remainders(&basis, &[sum], options)?.remove(0);
    }
    basis.polynomials.push(value);
    Ok(Some(basis))
}

/// From w, and for each variable its v and d. Modulo a prime the integers stand for their residues.
fn assembled(
    ring: &Ring,
    form: &[i64],
    minimal: &[IBig],
    coordinates: &[(Vec<IBig>, UBig)],
) -> Result<Parametrisation> {
    let ring = Ring::new([ring.fresh_name("t")], ring.domain.clone())?;
    let polynomial = |f: &[IBig]| match ring.domain == Domain::Rationals {
        true => Ok(dense::sparse(f)),
        false => ring.admit(&dense::sparse(f)),
    };
    let minimal = polynomial(minimal)?;
    let numerators = coordinates.iter().map(|coordinate| polynomial(&coordinate.0)).try_collect_vec()?;
    let denominators =
        coordinates.iter().map(|coordinate| dense::plain_integer(coordinate.1.as_ibig())).collect_vec();
    Ok(Parametrisation { ring, form: form.to_vec(), minimal, numerators, denominators })
}
