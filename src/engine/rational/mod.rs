//! Reduced bases over Q from their images modulo many primes.
//!
//! All but finitely many primes are lucky: the basis modulo them is the image of the basis over Q. One prime
//! fixes the terms of the result, and images with other terms are outvoted or else outvote it. The fractions
//! are accepted only if the image modulo a fresh random prime agrees with them.
//!
//! A replay repeats the choices of the first prime. So the first replay checks all those choices modulo its own
//! primes: it is a whole run, but for the symbolic work.

mod euclid;
mod fractions;
mod limbs;
mod reconstruct;
mod remainders;
mod trace;

#[cfg(test)]
mod tests;

use std::collections::{HashSet, VecDeque};

use dashu_int::UBig;
use fractions::lowest_terms;
use rayon::prelude::*;
use reconstruct::{Moduli, Numerators};
use trace::Residues;
pub(super) use trace::{Elimination, Trace};

use super::context::Context;
use super::field::{Field, PrimeBatch, WordPrime};
use super::kernel::BATCH;
use super::{MAX_THREADS, order};
use crate::system::{
    Basis, Certainty, Coefficient, Coefficients, Domain, Options, Polynomial, Prime, Progress, Result, Ring,
    System,
};

/// A run with at most this many products is short.
const FEW_PRODUCTS: u64 = 256;

/// Computes the image for a system modulo a prime.
type Solver<'a> = &'a (dyn Fn(&System) -> Result<Basis> + Sync);

/// What a solver computes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject {
    /// Any list of polynomials. Each has the first coefficient 1, and keeps its place and the order of its terms.
    List,
    /// The reduced basis, over Q as well.
    Basis,
    /// The same, in one run of this engine's loops, whose trace can give the images instead.
    TracedBasis,
}

/// The polynomials over Q whose images `solve` computes.
pub(super) fn by_primes(
    system: &System,
    options: &Options,
    solve: Solver,
    subject: Subject,
) -> Result<Basis> {
    Lifting::new(system, options, solve, subject).run()
}

struct Lifting<'a> {
    system: &'a System,
    options: &'a Options,
    solve: Solver<'a>,
    subject: Subject,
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
    /// Images that are computed, and that nothing has seen yet.
    spare: VecDeque<Image>,
}

impl<'a> Lifting<'a> {
    fn new(system: &'a System, options: &'a Options, solve: Solver<'a>, subject: Subject) -> Lifting<'a> {
        let candidates = Box::new(std::iter::repeat_with(|| fastrand::u32(1 << 30..1 << 31) | 1));
        Lifting { system, options, solve, subject, candidates, used: HashSet::new() }
    }

    fn run(mut self) -> Result<Basis> {
        loop {
            let mut images = self.learn()?;
            if let Some(fractions) = self.lift(&mut images)? {
                return self.assemble(images, fractions);
            }
            if self.prefers_fractions(&images) {
                return (self.solve)(self.system);
            }
        }
    }

    /// Euclid's algorithm is quadratic in the primes, so a short run with very long numbers is cheaper over Q itself.
    fn prefers_fractions(&self, images: &Images) -> bool {
        self.subject != Subject::List
            && images.fields.len() >= self.options.tuning.many_primes
            && images.model.statistics.get("products") <= FEW_PRODUCTS
    }

    /// If the first prime sufficed and the matrices are dense, one whole run confirms more cheaply than a batch.
    fn prefers_a_run(&self, images: &Images) -> bool {
        let [products, entries] = ["products", "entries"].map(|name| images.model.statistics.get(name));
        images.fields.len() == 1
            && images.dissent == 0
            && products > self.options.tuning.dense_products * entries
    }

    fn next_prime(&mut self) -> Result<(Prime, WordPrime)> {
        loop {
            self.options.budget.check()?;
            let candidate = self.candidates.next().expect("candidates without end");
            if let Some(prime) = Prime::new(candidate).ok().filter(|_| self.used.insert(candidate)) {
                return Ok((prime, WordPrime::new(candidate, self.options.kernel)?));
            }
        }
    }

    fn next_batch(&mut self) -> Result<PrimeBatch> {
        let fields = (0..BATCH).map(|_| Ok(self.next_prime()?.1)).collect::<Result<Vec<_>>>()?;
        PrimeBatch::new(fields.try_into().expect("a whole batch"), self.options.kernel)
    }

    /// The image modulo the next prime that divides no numerator or denominator of the input.
    fn next_image(&mut self) -> Result<(WordPrime, System)> {
        loop {
            let (prime, field) = self.next_prime()?;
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
        let (field, image) = self.next_image()?;
        let (model, trace) = if self.subject == Subject::TracedBasis {
            let mut context = Context::new(field.clone(), self.options, None);
            (context.trace, context.eliminator.is_canonical) = (Some(Trace::default()), true);
            let basis = order::reduced_basis(&mut context, &image)?;
            let trace = context.trace.take();
            (Basis::new(image.with_polynomials(basis.polynomials), context.into_statistics()), trace)
        } else {
            ((self.solve)(&image)?, None)
        };
        let (residues, fields) = (vec![residues(&field, &model)], vec![field]);
        Ok(Images { model, trace, fields, residues, dissent: 0, spare: VecDeque::new() })
    }

    /// Adds images until their fractions are confirmed; `None` if the model is outvoted, or primes do not pay.
    fn lift(&mut self, images: &mut Images) -> Result<Option<Vec<Numerators>>> {
        let (budget, count) = (&self.options.budget, images.model.polynomials().len());
        let mut lifted = Vec::new();
        while images.dissent <= images.fields.len() && !self.prefers_fractions(images) {
            images.reconstruct(&mut lifted, self.options)?;
            let (degree, elements) = (images.fields.len() as u64, lifted.len());
            budget.report(Progress { stage: "primes", degree, elements, pending: count - elements })?;
            if lifted.len() < count {
                for _ in 0..=images.fields.len() / 16 {
                    let image = self.fresh_image(images)?;
                    images.add(image);
                }
                continue;
            }
            let fresh = if self.prefers_a_run(images) {
                self.solved_images(images, 1)?.remove(0)
            } else {
                self.fresh_image(images)?
            };
            if let (field, Some(residues)) = &fresh {
                match lifted.iter().zip(residues).position(|(fractions, f)| !fractions.agree_with(field, f)) {
                    None => return Ok(Some(lifted)),
                    Some(wrong) => lifted.truncate(wrong),
                }
            }
            images.add(fresh);
        }
        Ok(None)
    }

    /// The image modulo a new prime. If none is spare, each thread computes some.
    fn fresh_image(&mut self, images: &mut Images) -> Result<Image> {
        if images.spare.is_empty() {
            images.spare = self.more_images(images)?.into();
        }
        Ok(images.spare.pop_front().expect("a batch is not empty"))
    }

    /// An image or a batch of them for each thread; just one batch while the trace is unchecked.
    fn more_images(&mut self, images: &mut Images) -> Result<Vec<Image>> {
        let (threads, system) = (self.options.threads.clamp(1, MAX_THREADS), self.system);
        let Some(trace) = &mut images.trace else { return self.solved_images(images, threads) };
        if !trace.is_checked() {
            let primes = self.next_batch()?;
            let replayed = trace.check(system, &primes, self.options)?;
            return Ok(primes.fields.into_iter().zip(replayed).collect());
        }
        let batches = (0..threads).map(|_| self.next_batch()).collect::<Result<_>>()?;
        let alone = self.options.clone().threads(1);
        let batches = map(batches, threads, |primes| {
            let replayed = trace.replay(system, &primes, &alone)?;
            Ok(primes.fields.into_iter().zip(replayed))
        })?;
        Ok(batches.into_iter().flatten().collect())
    }

    /// Images that whole runs give, on a thread each.
    fn solved_images(&mut self, images: &Images, count: usize) -> Result<Vec<Image>> {
        let (inputs, solve) = ((0..count).map(|_| self.next_image()).collect::<Result<_>>()?, self.solve);
        map(inputs, count, |(field, image)| {
            let residues = images.matching(&field, &solve(&image)?);
            Ok((field, residues))
        })
    }

    fn assemble(&self, images: Images, lifted: Vec<Numerators>) -> Result<Basis> {
        let (Images { model, fields, spare, .. }, budget) = (images, &self.options.budget);
        let lifted = model.polynomials().iter().zip(lifted).collect();
        let polynomials = map(lifted, self.options.threads, |(f, lifted)| {
            let fractions = lowest_terms(&lifted, self.options.tuning.long_limbs, budget)?;
            Ok(with_coefficients(f, Coefficients::Fractions(fractions.into())))
        })?;
        let mut basis = Basis {
            system: self.system.with_polynomials(polynomials),
            certainty: Certainty::Probabilistic,
            ..model
        };
        basis.statistics.add("primes", fields.len() as u64);
        basis.statistics.add("discarded_primes", (self.used.len() - fields.len() - spare.len() - 1) as u64);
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

    /// Extends `lifted` to the first polynomial for which the primes do not suffice.
    fn reconstruct(&self, lifted: &mut Vec<Numerators>, options: &Options) -> Result<()> {
        let budget = &options.budget;
        let moduli = Moduli::new(&self.fields, &options.tuning, budget)?;
        while lifted.len() < self.model.polynomials().len() {
            let residues: Vec<&[u32]> = self.residues.iter().map(|image| &image[lifted.len()][..]).collect();
            let mut next = None;
            if let Some(last) = lifted.last().filter(|last| !last.denominator.is_one()) {
                next = moduli.reconstruct(&residues, &last.denominator, budget)?;
            }
            if next.is_none() {
                next = moduli.reconstruct(&residues, &UBig::ONE, budget)?;
            }
            let Some(next) = next else { break };
            lifted.push(next);
        }
        Ok(())
    }

    /// The coefficients of a basis that has the terms of the model.
    fn matching(&self, field: &WordPrime, basis: &Basis) -> Option<Residues> {
        let (model, other) = (self.model.polynomials(), basis.polynomials());
        let same = model.len() == other.len()
            && model.iter().zip(other).all(|(f, g)| f.monomials().eq(g.monomials()));
        same.then(|| residues(field, basis))
    }
}

/// Applies `work` to each input, in the current pool if there are several threads.
fn map<T: Send, U: Send>(
    inputs: Vec<T>,
    threads: usize,
    work: impl Fn(T) -> Result<U> + Send + Sync,
) -> Result<Vec<U>> {
    if threads > 1 {
        inputs.into_par_iter().map(work).collect()
    } else {
        inputs.into_iter().map(work).collect()
    }
}

fn residues(field: &WordPrime, basis: &Basis) -> Residues {
    basis.polynomials().iter().map(|f| f.terms().map(|term| field.import(&term.0)).collect()).collect()
}

/// The image of a fraction, if it is a unit.
fn residue(field: &WordPrime, value: &Coefficient) -> Option<u32> {
    let value = value.to_rational()?;
    let [numerator, denominator] = [value.numer(), value.denom()].map(|n| field.residue(n));
    (numerator != 0 && denominator != 0).then(|| field.mul(&numerator, &field.inv(&denominator)))
}

fn with_coefficients(f: &Polynomial, coefficients: Coefficients) -> Polynomial {
    Polynomial { table: f.table.clone(), support: f.support.clone(), coefficients }
}
