//! Reduced bases over Q from their images modulo many primes.
//!
//! All but finitely many primes are lucky: the basis modulo them is the image of the basis over Q. One prime
//! fixes the terms of the result, and images with other terms are outvoted or else outvote it. The fractions
//! are accepted only if the image modulo a fresh random prime agrees with them.
//!
//! A replay repeats the choices of the first prime. So before any is trusted, one checks all those choices modulo a
//! second prime: it is a whole run, but for the symbolic work.

mod fractions;
mod reconstruct;
mod trace;

#[cfg(test)]
mod tests;

use std::collections::HashSet;

use dashu_int::UBig;
use fractions::Fractions;
use rayon::prelude::*;
use reconstruct::Moduli;
use trace::Residues;
pub(super) use trace::{Elimination, Trace};

use super::context::Context;
use super::field::big::import_integer;
use super::field::{Field, WordPrime};
use super::matrix::Eliminator;
use super::{MAX_THREADS, order};
use crate::system::{
    Algebra, Basis, Certainty, Coefficient, Coefficients, Domain, Options, Polynomial, Prime, Progress,
    Result, Ring, System,
};

/// Computes the reduced basis of a system modulo a prime.
type Solver<'a> = &'a (dyn Fn(&System) -> Result<Basis> + Sync);

/// The basis over Q whose images `solve` computes. In a polynomial ring with a graded order that must be the
/// reduced basis, since most images come from a trace.
pub(crate) fn by_primes(
    system: &System,
    options: &Options,
    solve: impl Fn(&System) -> Result<Basis> + Sync,
) -> Result<Basis> {
    let ring = &system.ring;
    let is_one_run =
        ring.algebra == Algebra::Commutative && order::is_graded(ring) && options.max_degree.is_none();
    Lifting::new(system, options, &solve, is_one_run).run()
}

/// Any list of polynomials over Q whose images `solve` computes. Each has the first coefficient 1, and keeps its
/// place and the order of its terms.
pub(crate) fn untraced(system: &System, options: &Options, solve: Solver) -> Result<Basis> {
    Lifting::new(system, options, solve, false).run()
}

struct Lifting<'a> {
    system: &'a System,
    options: &'a Options,
    solve: Solver<'a>,
    is_traced: bool,
    /// Numbers below 2³¹ without end, of which the primes are used.
    candidates: Box<dyn Iterator<Item = u32> + 'a>,
    used: HashSet<u32>,
}

/// A prime, and the residues modulo it if they have the terms of the model.
type Image = (WordPrime, Option<Residues>);

/// The images that have the terms of one basis.
struct Images {
    model: Basis,
    trace: Option<Trace>,
    fields: Vec<WordPrime>,
    /// By prime, polynomial and term.
    residues: Vec<Residues>,
    /// The number of images with other terms.
    dissent: usize,
}

impl<'a> Lifting<'a> {
    fn new(system: &'a System, options: &'a Options, solve: Solver<'a>, is_traced: bool) -> Lifting<'a> {
        let candidates = Box::new(std::iter::repeat_with(|| fastrand::u32(1 << 30..1 << 31) | 1));
        Lifting { system, options, solve, is_traced, candidates, used: HashSet::new() }
    }

    fn run(mut self) -> Result<Basis> {
        loop {
            let mut images = self.learn()?;
            if let Some(fractions) = self.lift(&mut images)? {
                return self.assemble(images, fractions);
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
        let ((field, image), alone) = (self.next_image()?, self.options.clone().threads(1));
        let (model, trace) = if self.is_traced {
            let mut context = Context::new(field.clone(), &alone, None);
            context.trace = Some(Trace::default());
            let basis = order::reduced_basis(&mut context, &image)?;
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
        let (mut fractions, alone) = (Vec::<Fractions>::new(), self.options.clone().threads(1));
        let eliminator = |_| Eliminator::new(images.fields[0].clone(), &alone);
        let mut eliminators: Vec<_> =
            (0..self.options.threads.clamp(1, MAX_THREADS)).map(eliminator).collect();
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
                let count = (1 + images.fields.len() / 16).min(256);
                self.more_images(images, &mut eliminators, count)?
                    .into_iter()
                    .for_each(|image| images.add(image));
                continue;
            }
            let fresh = self.more_images(images, &mut eliminators[..1], 1)?.swap_remove(0);
            if let (field, Some(residues)) = &fresh {
                match fractions
                    .iter()
                    .zip(residues)
                    .position(|(fractions, f)| !fractions.agree_with(field, f))
                {
                    None => return Ok(Some(fractions)),
                    Some(wrong) => fractions.truncate(wrong),
                }
            }
            images.add(fresh);
        }
        Ok(None)
    }

    /// The images modulo `count` new primes, or a few more so that each thread's eliminator has as many; or just one
    /// while the trace is unchecked.
    fn more_images(
        &mut self,
        images: &mut Images,
        eliminators: &mut [Eliminator<WordPrime>],
        count: usize,
    ) -> Result<Vec<Image>> {
        if let Some(trace) = images.trace.as_mut().filter(|trace| !trace.is_checked()) {
            let (field, image) = self.next_image()?;
            eliminators[0].field = field.clone();
            return Ok(vec![(field, trace.check(&image, &mut eliminators[0])?)]);
        }
        let share = count.div_ceil(eliminators.len());
        let inputs = (0..share * eliminators.len()).map(|_| self.next_image()).collect::<Result<Vec<_>>>()?;
        let (solve, model) = (self.solve, &*images);
        let compute = |(eliminator, inputs): (&mut Eliminator<WordPrime>, &[(WordPrime, System)])| {
            let image = |(field, image): &(WordPrime, System)| {
                eliminator.field = field.clone();
                match &model.trace {
                    Some(trace) => trace.replay(image, eliminator),
                    None => Ok(model.matching(field, &solve(image)?)),
                }
            };
            inputs.iter().map(image).collect::<Vec<_>>()
        };
        let results: Vec<_> = match eliminators.len() {
            1 => eliminators.iter_mut().zip(inputs.chunks(share)).map(compute).collect(),
            _ => eliminators.par_iter_mut().zip(inputs.par_chunks(share)).map(compute).collect(),
        };
        let results = inputs.into_iter().zip(results.into_iter().flatten());
        results.map(|((field, _), residues)| Ok((field, residues?))).collect()
    }

    fn assemble(&self, images: Images, fractions: Vec<Fractions>) -> Result<Basis> {
        let (Images { model, fields, .. }, budget) = (images, &self.options.budget);
        let lift = |(f, fractions): (&Polynomial, Fractions)| {
            Ok(with_coefficients(f, Coefficients::General(fractions.into_coefficients(budget)?)))
        };
        let polynomials = match self.options.threads {
            0 | 1 => model.polynomials().iter().zip(fractions).map(lift).collect::<Result<_>>()?,
            _ => model.polynomials().par_iter().zip(fractions).map(lift).collect::<Result<_>>()?,
        };
        let mut basis = Basis {
            system: self.system.with_polynomials(polynomials),
            certainty: Certainty::Probabilistic,
            ..model
        };
        basis.statistics.add("primes", fields.len() as u64);
        basis.statistics.add("discarded_primes", (self.used.len() - fields.len() - 1) as u64);
        Ok(basis)
    }
}

impl Images {
    /// Counts the vote of one prime.
    fn add(&mut self, (field, residues): Image) {
        self.dissent += usize::from(residues.is_none());
        self.fields.extend(residues.is_some().then_some(field));
        self.residues.extend(residues);
    }

    /// The coefficients of a basis that has the terms of the model.
    fn matching(&self, field: &WordPrime, basis: &Basis) -> Option<Residues> {
        let (model, other) = (self.model.polynomials(), basis.polynomials());
        let same = model.len() == other.len()
            && model.iter().zip(other).all(|(f, g)| f.monomials().eq(g.monomials()));
        same.then(|| residues(field, basis))
    }
}

fn residues(field: &WordPrime, basis: &Basis) -> Residues {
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
