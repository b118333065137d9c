//! Reduced bases over Q from their images modulo many primes.
//!
//! All but finitely many primes are lucky: the basis modulo them is the image of the basis over Q. One prime
//! fixes the terms of the result, and images with other terms are outvoted or else outvote it. The fractions
//! are accepted only if a run modulo a fresh random prime, which shares nothing with the earlier ones, agrees.

mod reconstruct;
mod trace;

#[cfg(test)]
mod tests;

use std::collections::HashSet;

use dashu_int::UBig;
use rayon::prelude::*;
use reconstruct::{Fractions, Moduli};
pub(super) use trace::{Elimination, Trace};

use super::context::{Context, Generators};
use super::field::big::import_integer;
use super::field::{Field, WordPrime};
use super::order;
use crate::system::{
    Algebra, Basis, Certainty, Coefficient, Coefficients, Domain, Options, Polynomial, Prime, Progress,
    Result, Ring, System,
};

/// Computes the reduced basis of a system modulo a prime.
type Solver<'a> = &'a (dyn Fn(&System) -> Result<Basis> + Sync);

/// The basis over Q whose images `solve` computes.
pub(crate) fn by_primes(
    system: &System,
    options: &Options,
    solve: impl Fn(&System) -> Result<Basis> + Sync,
) -> Result<Basis> {
    let random = std::iter::repeat_with(|| fastrand::u32(1 << 30..1 << 31) | 1);
    Lifting { system, options, solve: &solve, candidates: Box::new(random), used: HashSet::new() }.run()
}

struct Lifting<'a> {
    system: &'a System,
    options: &'a Options,
    solve: Solver<'a>,
    /// Numbers below 2³¹ without end, of which the primes are used.
    candidates: Box<dyn Iterator<Item = u32> + 'a>,
    used: HashSet<u32>,
}

/// The images that have the terms of one basis.
struct Images {
    model: Basis,
    trace: Option<Trace>,
    fields: Vec<WordPrime>,
    /// By prime, polynomial and term.
    residues: Vec<Vec<Vec<u32>>>,
    /// The number of images with other terms.
    dissent: usize,
}

impl Lifting<'_> {
    fn run(mut self) -> Result<Basis> {
        loop {
            let mut images = self.learn()?;
            if let Some(fractions) = self.lift(&mut images)? {
                return Ok(self.assemble(images, fractions));
            }
        }
    }

    /// The image modulo the next prime that divides no numerator or denominator of the input.
    fn next_image(&mut self) -> Result<(WordPrime, System)> {
        loop {
            self.options.budget.check()?;
            let candidate = self.candidates.next().expect("candidates without end");
            let Some(prime) = Prime::new(candidate).ok().filter(|_| self.used.insert(candidate)) else {
                continue;
            };
            let field = WordPrime::new(candidate, self.options.kernel)?;
            let reduce = |f: &Polynomial| {
                let residues = f.terms().map(|term| residue(&field, &term.0)).collect::<Option<_>>()?;
                Some(with_coefficients(f, Coefficients::Words(residues)))
            };
            if let Some(polynomials) = self.system.polynomials.iter().map(reduce).collect() {
                let ring = Ring { domain: Domain::Prime(prime), ..self.system.ring.clone() };
                return Ok((field, System { ring, polynomials }));
            }
        }
    }

    fn learn(&mut self) -> Result<Images> {
        let ((field, image), ring) = (self.next_image()?, &self.system.ring);
        let is_one_run = ring.algebra == Algebra::Commutative
            && order::is_graded(ring)
            && self.options.max_degree.is_none();
        let (model, trace) = if is_one_run {
            let mut context = Context::new(field.clone(), self.options, None);
            context.trace = Some(Trace::default());
            let basis = order::by_pairs(&mut context, &image.ring, &Generators::of(&image))?;
            let trace = context.trace.take();
            (Basis::new(image.with_polynomials(basis.polynomials), context.into_statistics()), trace)
        } else {
            ((self.solve)(&image)?, None)
        };
        Ok(Images { residues: vec![residues(&field, &model)], fields: vec![field], model, trace, dissent: 0 })
    }

    /// Adds images until their fractions are confirmed; `None` if the model is outvoted.
    fn lift(&mut self, images: &mut Images) -> Result<Option<Vec<Fractions>>> {
        let (budget, count) = (&self.options.budget, images.model.polynomials().len());
        let mut fractions: Vec<Fractions> = Vec::new();
        while images.dissent <= images.fields.len() {
            let moduli = Moduli::new(&images.fields);
            while fractions.len() < count {
                let residues: Vec<&[u32]> =
                    images.residues.iter().map(|image| &image[fractions.len()][..]).collect();
                let guessed =
                    fractions.last().map(|last| moduli.reconstruct(&residues, &last.denominator, budget));
                match guessed
                    .transpose()?
                    .flatten()
                    .map_or_else(|| moduli.reconstruct(&residues, &UBig::ONE, budget), |f| Ok(Some(f)))?
                {
                    Some(next) => fractions.push(next),
                    None => break,
                }
            }
            let (elements, pending) = (fractions.len(), count - fractions.len());
            budget.report(Progress {
                stage: "primes",
                degree: images.fields.len() as u64,
                elements,
                pending,
            })?;
            if fractions.len() < count {
                self.add_images(images, self.options.threads.max(1 + images.fields.len() / 8).min(256))?;
                continue;
            }
            let (field, image) = self.next_image()?;
            let Some(fresh) = images.matching(&field, &(self.solve)(&image)?) else {
                // A replay repeats the choices of the model, so its votes cannot save it from an independent run.
                return Ok(None);
            };
            match fractions
                .iter()
                .zip(&fresh)
                .position(|(fractions, fresh)| !fractions.agree_with(&field, fresh))
            {
                None => return Ok(Some(fractions)),
                // With ample primes, a wrong fraction means that one of the images is wrong.
                Some(_) if images.dissent > 0 => return Ok(None),
                Some(wrong) => fractions.truncate(wrong),
            }
            images.dissent += 1;
            images.fields.push(field);
            images.residues.push(fresh);
        }
        Ok(None)
    }

    fn add_images(&mut self, images: &mut Images, count: usize) -> Result<()> {
        let inputs = (0..count).map(|_| self.next_image()).collect::<Result<Vec<_>>>()?;
        let (solve, alone) = (self.solve, self.options.clone().threads(1));
        let compute = |(field, image): &(WordPrime, System)| match &images.trace {
            Some(trace) => trace.replay(image, field, &alone),
            None => Ok(images.matching(field, &solve(image)?)),
        };
        let results: Result<Vec<_>> = match self.options.threads {
            0 | 1 => inputs.iter().map(compute).collect(),
            _ => inputs.par_iter().map(compute).collect(),
        };
        for ((field, _), result) in inputs.into_iter().zip(results?) {
            images.dissent += usize::from(result.is_none());
            images.fields.extend(result.is_some().then_some(field));
            images.residues.extend(result);
        }
        Ok(())
    }

    fn assemble(&self, images: Images, fractions: Vec<Fractions>) -> Basis {
        let Images { model, fields, .. } = images;
        let lift = |(f, fractions): (&Polynomial, Fractions)| {
            with_coefficients(f, Coefficients::General(fractions.into_coefficients()))
        };
        let polynomials = match self.options.threads {
            0 | 1 => model.polynomials().iter().zip(fractions).map(lift).collect(),
            _ => model.polynomials().par_iter().zip(fractions).map(lift).collect(),
        };
        let mut basis = Basis {
            system: self.system.with_polynomials(polynomials),
            certainty: Certainty::Probabilistic,
            ..model
        };
        basis.statistics.add("primes", fields.len() as u64);
        basis.statistics.add("discarded_primes", (self.used.len() - fields.len() - 1) as u64);
        basis
    }
}

impl Images {
    /// The coefficients of a basis that has the terms of the model.
    fn matching(&self, field: &WordPrime, basis: &Basis) -> Option<Vec<Vec<u32>>> {
        let (model, other) = (self.model.polynomials(), basis.polynomials());
        let same = model.len() == other.len()
            && model.iter().zip(other).all(|(f, g)| f.monomials().eq(g.monomials()));
        same.then(|| residues(field, basis))
    }
}

fn residues(field: &WordPrime, basis: &Basis) -> Vec<Vec<u32>> {
    basis.polynomials().iter().map(|f| f.terms().map(|term| field.import(&term.0)).collect()).collect()
}

/// The image of a fraction, if it is a unit.
fn residue(field: &WordPrime, value: &Coefficient) -> Option<u32> {
    let (value, p) = (value.to_rational()?, i64::from(field.prime()));
    let [numerator, denominator] =
        [value.numer(), value.denom()].map(|n| (import_integer(n) % p).rem_euclid(p) as u32);
    (numerator != 0 && denominator != 0).then(|| field.mul(&numerator, &field.inv(&denominator)))
}

fn with_coefficients(f: &Polynomial, coefficients: Coefficients) -> Polynomial {
    Polynomial { table: f.table.clone(), support: f.support.clone(), coefficients }
}
