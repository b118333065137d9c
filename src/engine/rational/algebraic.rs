//! Results over a number field Q\[r\]/(m), from their images in the rings GF(p)\[r\]/(m).
//!
//! Such a ring is seldom a field, but few of its elements divide zero, and a prime that meets one is dropped. So m is
//! never factored. Lifting sees *flat* polynomials over Q, in which each power of r has a term of its own.

use std::sync::{Arc, PoisonError, RwLock};

use super::lifting::{Lifting, Source};
use super::replay::Replay;
use crate::engine::account::Account;
use crate::engine::answer::Program;
use crate::engine::backend::{Store, Trace};
use crate::engine::context::Context;
use crate::engine::field::{Algebraic, Field, WordPrime};
use crate::system::collecting::Collect;
use crate::system::workers::Workers;
use crate::system::{
    Basis, Coefficient, Domain, Extension, Monomial, Options, Polynomial, Result, Ring, Statistics, System,
};

/// What `program` would give; `None` if fractions are cheaper than primes.
pub(in crate::engine) fn over_number_field(
    system: &System,
    field: &Extension,
    program: Program,
    options: &Options,
    workers: &Workers,
) -> Result<Option<Basis>> {
    let places = field.modulus.len() as u32;
    let modulus = Polynomial::constant(field.minimal_polynomial().into());
    let polynomials = system.polynomials.iter().chain([&modulus]).map(|f| flattened(f, places)).collect_vec();
    let flat = System { ring: Ring { domain: Domain::Rationals, ..system.ring.clone() }, polynomials };
    let images = Images { field, program, options, learnt: RwLock::new(None) };
    let solve = |image: &System| images.solve(image);
    let mut lifting = Lifting::new(&flat, Source::Whole(&solve), options, workers);
    lifting.has_fractions = true;
    let Some(lifted) = lifting.run()? else { return Ok(None) };
    let basis = lifted.into_basis(&flat.ring, options, workers)?;
    let polynomials = basis.polynomials().iter().map(|f| gathered(f, field)).collect_vec();
    Ok(Some(Basis { system: system.with_polynomials(polynomials), ..basis }))
}

/// The power of r goes into the component, as its last digit to the base `places`.
fn flattened(f: &Polynomial, places: u32) -> Polynomial {
    let mut terms = Vec::new();
    for (c, m) in f.terms() {
        let place = |power: &Monomial| m.in_component(m.component() * places + power.degree() as u32);
        terms.extend(c.to_polynomial().terms().map(|(number, power)| (number, place(power))));
    }
    Polynomial::from_terms(terms)
}

fn gathered(flat: &Polynomial, field: &Extension) -> Polynomial {
    let places = field.modulus.len() as u32;
    let split = |(c, m): (Coefficient, &Monomial)| {
        (m.in_component(m.component() / places), m.component() % places, c)
    };
    let terms = flat.terms().map(split).collect_vec();
    Polynomial::from_terms(terms.chunk_by(|a, b| a.0 == b.0).map(|like| {
        let mut coordinates = vec![Coefficient::ZERO; places as usize];
        like.iter().for_each(|(_, power, c)| coordinates[*power as usize] = c.clone());
        (field.polynomial(coordinates).into(), like[0].0.clone())
    }))
}

struct Images<'a> {
    field: &'a Extension,
    program: Program<'a>,
    options: &'a Options,
    /// The trace of one prime, and its result.
    learnt: RwLock<Option<(Replay, Basis)>>,
}

impl Images<'_> {
    /// The flat result for a flat image, whose last member is m. A prime that is dropped gives a list of one zero.
    fn solve(&self, flat: &System) -> Result<Basis> {
        let mut polynomials = flat.polynomials.iter().map(|f| gathered(f, self.field)).collect_vec();
        let minimal = polynomials.pop().unwrap_or_default().leading_coefficient().to_polynomial();
        let mut modulus = vec![Coefficient::ZERO; self.field.modulus.len()];
        minimal.terms().for_each(|(c, power)| modulus[power.degree() as usize] = c);
        let prime = flat.ring.domain.prime().and_then(|p| p.to_u64()).expect("images are modulo word primes");
        let ring = Algebraic::new(WordPrime::new(prime as u32, self.options.kernel)?, &modulus);
        let generator = Ring { domain: flat.ring.domain.clone(), ..self.field.ring.clone() };
        let domain = Domain::Extension(Arc::new(Extension::trusted(generator, modulus)));
        let image = System { ring: Ring { domain, ..flat.ring.clone() }, polynomials };
        let result = match self.replayed(&ring, &image) {
            Ok(None) => self.learn(&ring, &image),
            Ok(Some(basis)) => Ok(basis),
            Err(error) => Err(error),
        };
        if ring.check().is_err() {
            return Ok(Basis::new(flat.with_polynomials(vec![Polynomial::zero()]), Statistics::default()));
        }
        let basis = result?;
        let polynomials =
            basis.polynomials().iter().map(|f| flattened(f, self.field.modulus.len() as u32)).collect_vec();
        Ok(Basis { system: flat.with_polynomials(polynomials), ..basis })
    }

    fn learn(&self, ring: &Algebraic<WordPrime>, image: &System) -> Result<Basis> {
        let backend = Box::new(Store::new(ring.clone()));
        let mut context =
            Context { account: Account::alone(self.options), backend, trace: Some(Trace::default()) };
        let answer = (self.program)(&mut context, image)?;
        let outputs = answer.polynomials.iter().map(|held| held.list).collect_vec();
        let replay = Replay::without_inputs(context.trace.take().unwrap_or_default(), outputs);
        let basis = answer.into_plain(context, image);
        let mut learnt = self.learnt.write().unwrap_or_else(PoisonError::into_inner);
        if !learnt.as_ref().is_some_and(|learnt| learnt.0.is_checked) {
            *learnt = Some((replay, basis.clone()));
        }
        Ok(basis)
    }

    /// `None` if there is no trace, or the prime leaves it.
    fn replayed(&self, ring: &Algebraic<WordPrime>, image: &System) -> Result<Option<Basis>> {
        let input =
            |number: usize| image.polynomials[number].terms().map(|term| ring.import(&term.0)).collect_vec();
        let follow = |(replay, model): &(Replay, Basis)| -> Result<Option<Basis>> {
            let outputs = replay.follow(ring, &input, &mut Account::alone(self.options))?;
            ring.check()?;
            let like = |(f, values): (&Polynomial, Vec<_>)| Polynomial {
                coefficients: ring.export_all(values),
                ..f.clone()
            };
            let system = outputs.map(|lists| {
                image.with_polynomials(model.polynomials().iter().zip(lists).map(like).collect_vec())
            });
            Ok(system.map(|system| Basis { system, statistics: model.statistics.clone(), ..*model }))
        };
        if let Some(learnt) = self
            .learnt
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .as_ref()
            .filter(|each| each.0.is_checked)
        {
            return follow(learnt);
        }
        let mut learnt = self.learnt.write().unwrap_or_else(PoisonError::into_inner);
        let Some(learnt) = learnt.as_mut() else { return Ok(None) };
        let basis = follow(learnt)?;
        if basis.is_some() && !learnt.0.is_checked {
            learnt.0.shorten();
        }
        Ok(basis)
    }
}
