//! Polynomials over Q from their images modulo many primes.
//!
//! All but finitely many primes are lucky: the result modulo them is the image of that over Q. One prime
//! fixes the terms of the result, and images with other terms are outvoted or else outvote it. The fractions
//! are accepted only if the image modulo a fresh random prime agrees with them.

use std::collections::VecDeque;

use dashu_int::UBig;
use rustc_hash::FxHashSet;

use super::fractions::lowest_terms;
use super::reconstruct::{Moduli, Numerators};
use super::replay::{Primes, Replay, Residues};
use crate::engine::account::Account;
use crate::engine::answer::Program;
use crate::engine::backend::{Trace, word_backend};
use crate::engine::context::Context;
use crate::engine::field::{Field, PrimeBatch, WordPrime};
use crate::engine::kernel::BATCH;
use crate::system::collecting::Collect;
use crate::system::statistics::Counter;
use crate::system::tuning::{
    ATTEMPT_PRODUCTS, ELEMENTS_PER_ZERO, FEW_PRODUCTS, LATTICE_PRIMES, SPARSE_PRODUCTS,
};
use crate::system::workers::Workers;
use crate::system::{
    Basis, Certainty, Coefficient, Coefficients, Domain, Options, Polynomial, Prime, Progress, Result, Ring,
    System,
};

/// What computes the images. Its result must depend on its input alone.
#[derive(Clone, Copy)]
pub(in crate::engine) enum Source<'a> {
    /// The first prime records a trace, which all others replay.
    Traced(Program<'a>),
    /// Each prime has a run of its own.
    Whole(&'a (dyn Fn(&System) -> Result<Basis> + Sync)),
}

/// Polynomials over Q with the terms of a model.
pub(in crate::engine) struct Lifted {
    /// An image, with the counts of the whole lifting.
    pub model: Basis,
    pub is_parametrisation: bool,
    pub coefficients: Vec<Numerators>,
}

impl Lifted {
    /// With each fraction in lowest terms.
    pub(in crate::engine) fn into_basis(
        self,
        ring: &Ring,
        options: &Options,
        workers: &Workers,
    ) -> Result<Basis> {
        let polynomials =
            workers.map(self.model.polynomials().iter().zip(self.coefficients), |(f, coefficients)| {
                let fractions = lowest_terms(&coefficients, options.tuning.long_limbs, &options.budget)?;
                Ok(with_coefficients(f, Coefficients::Fractions(fractions.into())))
            });
        let system = System { ring: ring.clone(), polynomials: polynomials.into_iter().try_collect_vec()? };
        Ok(Basis { system, certainty: Certainty::Probabilistic, ..self.model })
    }
}

pub(in crate::engine) struct Lifting<'a> {
    system: &'a System,
    source: Source<'a>,
    account: Account<'a>,
    /// Whether to give up where fractions would be cheaper than primes.
    pub has_fractions: bool,
    /// Numbers to try as primes before random ones, the last first.
    pub(super) planted: Vec<u32>,
    used: FxHashSet<u32>,
}

/// A prime, and the residues modulo it if they have the terms of the model.
type Image = (WordPrime, Option<Residues>);

/// The images that have the terms of one result.
struct Images {
    model: Basis,
    is_parametrisation: bool,
    replay: Option<Replay>,
    fields: Vec<WordPrime>,
    /// By prime, polynomial and term.
    residues: Vec<Residues>,
    /// The number of images with other terms.
    dissent: usize,
    /// The polynomials for which the primes seem to suffice.
    lifted: usize,
    /// Images that are computed, and that nothing has seen yet.
    spare: VecDeque<Image>,
}

impl<'a> Lifting<'a> {
    pub(in crate::engine) fn new(
        system: &'a System,
        source: Source<'a>,
        options: &'a Options,
        workers: &Workers,
    ) -> Self {
        let account = Account::new(options, workers.clone(), options.rng());
        Lifting {
            system,
            source,
            account,
            has_fractions: false,
            planted: Vec::new(),
            used: FxHashSet::default(),
        }
    }

    /// `None` only if it [has fractions](Self::has_fractions), and prefers them.
    pub(in crate::engine) fn run(mut self) -> Result<Option<Lifted>> {
        loop {
            let mut images = self.learn()?;
            if let Some(coefficients) = self.lift(&mut images)? {
                let Images { mut model, is_parametrisation, fields, spare, .. } = images;
                let discarded = self.used.len() - fields.len() - spare.len() - 1;
                model.statistics.add(Counter::Primes, fields.len() as u64);
                model.statistics.add(Counter::DiscardedPrimes, discarded as u64);
                return Ok(Some(Lifted { model, is_parametrisation, coefficients }));
            }
            if self.prefers_fractions(&images) {
                return Ok(None);
            }
        }
    }

    /// A short run with very long numbers is cheaper over Q itself.
    fn prefers_fractions(&self, images: &Images) -> bool {
        self.has_fractions
            && images.fields.len() >= self.account.options.tuning.many_primes
            && images.products() <= FEW_PRODUCTS
    }

    /// Where matrices are dense a batch costs as much as several single primes. So the first few come singly, while
    /// they have given most of the result. Where they are very sparse it does too, and two more primes often suffice.
    /// A single prime also checks a trace in which many signatures vanish, which no later replay meets again.
    fn prefers_single_primes(&self, images: &Images) -> bool {
        let [products, entries, zeros, elements, handovers] = [
            Counter::Products,
            Counter::Entries,
            Counter::ZeroReductions,
            Counter::NewElements,
            Counter::Handovers,
        ]
        .map(|counter| images.model.statistics.count(counter));
        let is_unchecked = images.replay.as_ref().is_some_and(|replay| !replay.is_checked);
        if is_unchecked && handovers == 0 && zeros * ELEMENTS_PER_ZERO > elements {
            return true;
        }
        let count = images.fields.len() + images.dissent;
        if products > self.account.options.tuning.dense_products * entries {
            return count < BATCH / 2 && 2 * images.lifted >= images.model.polynomials().len();
        }
        count <= 2 && products > FEW_PRODUCTS && products < SPARSE_PRODUCTS * entries
    }

    fn next_prime(&mut self) -> Result<WordPrime> {
        loop {
            let candidate = self.planted.pop().unwrap_or_else(|| self.account.rng.u32(1 << 30..1 << 31) | 1);
            if is_prime(candidate) && self.used.insert(candidate) {
                self.account.options.budget.check()?;
                return WordPrime::new(candidate, self.account.options.kernel);
            }
        }
    }

    fn next_batch(&mut self) -> Result<PrimeBatch> {
        let fields = (0..BATCH).map(|_| self.next_prime()).try_collect_vec()?;
        PrimeBatch::new(fields.try_into().expect("a whole batch"), self.account.options.kernel)
    }

    /// The image modulo the next prime that divides no numerator or denominator of the input.
    fn next_image(&mut self) -> Result<(WordPrime, System)> {
        loop {
            let field = self.next_prime()?;
            let reduce = |f: &Polynomial| {
                let residues = f.terms().map(|term| residue(&field, &term.0)).collect_some()?;
                Some(with_coefficients(f, Coefficients::Words(residues)))
            };
            if let Some(polynomials) = self.system.polynomials.iter().map(reduce).collect_some() {
                let ring =
                    Ring { domain: Domain::Prime(Prime::new(field.prime())?), ..self.system.ring.clone() };
                return Ok((field, System { ring, polynomials }));
            }
        }
    }

    /// An account for one run or replay.
    fn fork(&mut self, workers: Workers) -> Account<'a> {
        Account::new(self.account.options, workers, self.account.rng.fork())
    }

    /// The result of a whole run modulo a new prime, as a model for others.
    fn learn(&mut self) -> Result<Images> {
        let (field, image) = self.next_image()?;
        let mut is_parametrisation = false;
        let mut replay = None;
        let model = match self.source {
            Source::Whole(solve) => solve(&image)?,
            Source::Traced(program) => {
                let account = self.fork(self.account.workers.clone());
                let budget = &account.options.budget;
                let backend = word_backend(field.clone());
                let mut context = Context { account, backend, trace: Some(Trace::default()) };
                let answer = program(&mut context, &image)?;
                let outputs = answer.polynomials.iter().map(|held| held.list).collect_vec();
                replay = context
                    .trace
                    .take()
                    .map(|trace| Replay::new(trace, outputs, self.system, budget))
                    .transpose()?;
                is_parametrisation = answer.is_parametrisation;
                answer.into_plain(context, &image)
            }
        };
        let residues = vec![residues(&field, &model)];
        Ok(Images {
            model,
            is_parametrisation,
            replay,
            fields: vec![field],
            residues,
            dissent: 0,
            lifted: 0,
            spare: VecDeque::new(),
        })
    }

    /// Adds images until their fractions are confirmed; `None` if the model is outvoted, or primes do not pay.
    fn lift(&mut self, images: &mut Images) -> Result<Option<Vec<Numerators>>> {
        let count = images.model.polynomials().len();
        let mut lifted = Vec::new();
        while images.dissent <= images.fields.len() && !self.prefers_fractions(images) {
            images.reconstruct(&mut lifted, self.account.options)?;
            images.lifted = lifted.len();
            let degree = images.fields.len() as u64;
            let progress =
                Progress { stage: "primes", degree, elements: lifted.len(), pending: count - lifted.len() };
            self.account.options.budget.report(progress)?;
            if lifted.len() < count {
                for _ in 0..images.next_primes() {
                    let image = self.fresh_image(images)?;
                    images.add(image);
                }
                continue;
            }
            let fresh = self.fresh_image(images)?;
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

    /// One replay on each thread. The first that follow the trace have checked it.
    fn replay<F: Primes>(
        &mut self,
        replay: &mut Replay,
        workers: &Workers,
        next: fn(&mut Self) -> Result<F>,
    ) -> Result<Vec<Image>> {
        let draw = |_| Ok((next(self)?, self.account.rng.fork()));
        let draws = (0..workers.count()).map(draw).try_collect_vec()?;
        let options = self.account.options;
        let replayed = workers.map(draws, |(primes, rng)| {
            replay.replay(&primes, &mut Account::new(options, Workers::default(), rng))
        });
        let images: Vec<Image> = replayed.into_iter().try_collect_vec()?.into_iter().flatten().collect_vec();
        if !replay.is_checked && images.iter().any(|image| image.1.is_some()) {
            replay.shorten();
        }
        Ok(images)
    }

    /// Some images from each thread. In a race the work must be charged by one.
    fn more_images(&mut self, images: &mut Images) -> Result<Vec<Image>> {
        let workers = if self.account.options.budget.is_racing() {
            Workers::default()
        } else {
            self.account.workers.clone()
        };
        let is_single = self.prefers_single_primes(images);
        match (&mut images.replay, self.source) {
            (Some(replay), _) if is_single => self.replay(replay, &workers, Self::next_prime),
            (Some(replay), _) => self.replay(replay, &workers, Self::next_batch),
            (None, Source::Whole(solve)) => {
                let inputs = (0..workers.count()).map(|_| self.next_image()).try_collect_vec()?;
                let solved = workers.map(inputs, |(field, image)| solve(&image).map(|basis| (field, basis)));
                let image = |(field, basis): (WordPrime, Basis)| {
                    let residues = images.fit(&basis).then(|| residues(&field, &basis));
                    (field, residues)
                };
                solved.into_iter().map(|solved| solved.map(image)).try_collect_vec()
            }
            (None, Source::Traced(_)) => unreachable!("the model of a program has a trace"),
        }
    }
}

impl Images {
    /// Counts the vote of one prime.
    fn add(&mut self, (field, residues): Image) {
        self.dissent += usize::from(residues.is_none());
        self.fields.extend(residues.is_some().then_some(field));
        self.residues.extend(residues);
    }

    /// About how many multiplications one prime takes.
    fn products(&self) -> u64 {
        let count = |counter| self.model.statistics.count(counter);
        count(Counter::Products).saturating_add(count(Counter::FglmDimension).saturating_pow(3))
    }

    /// The primes to add after a reconstruction that failed. Small steps waste attempts, and large ones waste
    /// replays. The two losses are equal at a share of √(one attempt / all replays).
    fn next_step(&self) -> usize {
        let count = self.fields.len() as f64;
        // Without a trace the cost of a prime is unknown, and taken to be high.
        let attempt = if self.replay.is_some() { ATTEMPT_PRODUCTS * count * count } else { 0.0 };
        let share = (attempt / (count * self.products().max(1) as f64)).sqrt();
        1 + (count * share.clamp(1.0 / 16.0, 1.0 / 4.0)) as usize
    }

    /// The same, but a short step stops where one image is spare, which could confirm a result without another replay.
    fn next_primes(&self) -> usize {
        let step = self.next_step();
        if step < BATCH && self.spare.len() > 1 { step.min(self.spare.len() - 1) } else { step }
    }

    /// Extends `lifted` to the first polynomial for which the primes do not suffice.
    fn reconstruct(&self, lifted: &mut Vec<Numerators>, options: &Options) -> Result<()> {
        let budget = &options.budget;
        let mut moduli = Moduli::new(&self.fields, &options.tuning, budget)?;
        // Lattices are for the attempts whose failure costs a replay.
        if self.spare.len() == 1 || self.next_step() >= BATCH {
            let cost = options.tuning.lattice_products * (self.fields.len() as u64 + LATTICE_PRIMES);
            moduli.lattices = self.products().checked_div(cost).unwrap_or(u64::MAX);
        }
        while lifted.len() < self.model.polynomials().len() {
            let residues: Vec<&[u32]> =
                self.residues.iter().map(|image| &image[lifted.len()][..]).collect_vec();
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

    /// Whether a result has the terms of the model.
    fn fit(&self, basis: &Basis) -> bool {
        let model = self.model.polynomials();
        model.len() == basis.polynomials().len()
            && model.iter().zip(basis.polynomials()).all(|(f, g)| f.monomials().eq(g.monomials()))
    }
}

/// For an odd number between 2³⁰ and 2³¹, by Miller and Rabin's test to the bases 2, 7 and 61, which no composite
/// below 2³² passes (Jaeschke).
pub(super) fn is_prime(n: u32) -> bool {
    if [3, 5, 7, 11, 13, 17, 19, 23].iter().any(|&small| n.is_multiple_of(small)) {
        return false;
    }
    let modulus = crate::engine::kernel::Modulus::new(n);
    let times = |a: u32, b: u32| modulus.reduce(u64::from(a) * u64::from(b));
    let twos = (n - 1).trailing_zeros();
    [2, 7, 61].into_iter().all(|base| {
        let step = |power, bit: u32| times(times(power, power), if n >> bit & 1 == 1 { base } else { 1 });
        let odd_power = (twos..31).rev().fold(1, step);
        let mut squares =
            std::iter::successors(Some(odd_power), |&power| Some(times(power, power))).take(twos as usize);
        odd_power == 1 || squares.any(|power| power == n - 1)
    })
}

fn residues(field: &WordPrime, basis: &Basis) -> Residues {
    let of_polynomial = |f: &Polynomial| match &f.coefficients {
        Coefficients::Words(words) => words.clone(),
        _ => f.terms().map(|term| field.import(&term.0)).collect_vec(),
    };
    basis.polynomials().iter().map(of_polynomial).collect_vec()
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
