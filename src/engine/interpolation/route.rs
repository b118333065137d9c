//! Record a run, interpolate its outputs, and confirm them by another run.

use std::sync::{Arc, Mutex, PoisonError};

use fastrand::Rng;
use num_bigint::BigInt;

use super::circuit::Circuit;
use super::lines::{Failure, Sampler};
use super::tape::{Recorded, Tape};
use super::zippel::Group;
use crate::engine::account::Account;
use crate::engine::answer::Program;
use crate::engine::backend::erased;
use crate::engine::context::Context;
use crate::engine::field::big::{export_natural, from_limbs};
use crate::engine::field::{Algebraic, BigPrime, Binary, Erased, Field, WordPrime, plain_quotient};
use crate::engine::rational::{Lifting, Source};
use crate::system::collecting::Collect;
use crate::system::workers::Workers;
use crate::system::{
    Basis, Certainty, Coefficient, Coefficients, Options, Polynomial, Prime, Result, Ring, Statistics, System,
};

/// A whole run is made in a field of at least this many bits, so that its point is seldom unlucky.
const RUN_BITS: u32 = 30;
/// Interpolation finds its own faults. So it first tries a field of this many bits, which is faster, and then larger ones.
const FIRST_BITS: u32 = 10;
/// The tries in one field.
const TRIES: usize = 2;

/// What `program` would give, over the field of fractions of `parameters`.
pub(in crate::engine) fn by_interpolation(
    system: &System,
    parameters: &Ring,
    program: Program,
    options: &Options,
) -> Result<Basis> {
    loop {
        let (mut basis, outputs, _) = record(system, parameters, program, options)?;
        let circuit = &Circuit::new(&outputs);
        drop(outputs);
        let functions = Functions {
            circuit,
            parameters,
            options,
            groups: Mutex::default(),
            statistics: Mutex::default(),
        };
        let values = match parameters.domain.prime() {
            Some(prime) => functions.modulo(prime)?,
            None => functions.over_rationals()?,
        };
        // The coefficients of a recorded result are places among the outputs.
        let place = |c: Coefficient| c.to_i64().expect("a place") as usize;
        for f in &mut basis.system.polynomials {
            f.coefficients =
                Coefficients::General(f.terms().map(|term| values[place(term.0)].clone()).collect_vec());
        }
        let (second, outputs, tape) = record(system, parameters, program, options)?;
        let agree = |(f, g): (&Polynomial, &Polynomial)| {
            f.monomials().eq(g.monomials())
                && f.terms().zip(g.terms()).all(|(a, b)| tape.import(&a.0) == outputs[place(b.0)])
        };
        if basis.polynomials().len() == second.polynomials().len()
            && basis.polynomials().iter().zip(second.polynomials()).all(agree)
        {
            basis
                .statistics
                .absorb(&functions.statistics.into_inner().unwrap_or_else(PoisonError::into_inner));
            return Ok(Basis { certainty: Certainty::Probabilistic, ..basis });
        }
    }
}

/// A field of this characteristic with at least 2 to the `bits` elements.
fn finite_field(prime: &Prime, bits: u32, options: &Options, rng: &mut Rng) -> Result<Erased> {
    let Some(p @ ..0x8000_0000) = prime.to_u64() else { return Ok(Erased::new(BigPrime::new(prime))) };
    let base = WordPrime::new(p as u32, options.kernel)?;
    Ok(match (f64::from(bits) / (p as f64).log2()).ceil() as usize {
        1 => Erased::new(base),
        degree @ ..=Binary::MAX_DEGREE if p == 2 => {
            Erased::new(Binary::new(&Algebraic::irreducible(&base, degree, rng)))
        }
        degree => Erased::new(Algebraic::new(base.clone(), &Algebraic::irreducible(&base, degree, rng))),
    })
}

/// A whole run at a random point at which no coefficient vanishes, with its outputs and its field.
fn record(
    system: &System,
    parameters: &Ring,
    program: Program,
    options: &Options,
) -> Result<(Basis, Vec<Recorded>, Tape)> {
    let mut account = Account::alone(options);
    let tape = loop {
        options.budget.check()?;
        let random_prime = || Prime::new(account.rng.u32(1 << RUN_BITS..2 << RUN_BITS) | 1).ok();
        let Some(prime) = parameters.domain.prime().cloned().or_else(random_prime) else { continue };
        let values = finite_field(&prime, RUN_BITS, options, &mut account.rng)?;
        let point = parameters.variables.iter().map(|_| values.random(&mut account.rng)).collect_vec();
        let tape = Tape::new(values, point);
        if system
            .polynomials
            .iter()
            .flat_map(Polynomial::terms)
            .all(|term| !tape.is_zero(&tape.import(&term.0)))
        {
            break tape;
        }
    };
    let mut context = Context { account, backend: erased(tape.clone()), trace: None };
    let basis = program(&mut context, system)?.into_plain(context, system);
    Ok((basis, tape.take_outputs(), tape))
}

/// The outputs of a circuit, as rational functions.
struct Functions<'a> {
    circuit: &'a Circuit,
    parameters: &'a Ring,
    options: &'a Options,
    /// Those of the last success.
    groups: Mutex<Option<Arc<Vec<Group>>>>,
    statistics: Mutex<Statistics>,
}

impl Functions<'_> {
    /// The numerators and monic denominators; `None` if the field seems too small, or its characteristic unlucky.
    fn in_field<F: Field>(&self, field: &F) -> Result<Option<Vec<[Polynomial; 2]>>> {
        let count = self.parameters.variables.len();
        for _ in 0..TRIES {
            let mut account = Account::alone(self.options);
            let mut sampler = Sampler { field, circuit: self.circuit, account: &mut account };
            let mut kept = self.groups.lock().unwrap_or_else(PoisonError::into_inner);
            let groups = kept.take().map_or_else(|| sampler.groups(count).map(Arc::new), Ok);
            let found = groups.and_then(|groups| Ok((sampler.interpolate(&groups, count)?, groups)));
            self.statistics.lock().unwrap_or_else(PoisonError::into_inner).absorb(&account.statistics);
            match found {
                Ok((fractions, groups)) => {
                    *kept = Some(groups);
                    return Ok(Some(fractions));
                }
                Err(Failure::Error(error)) => return Err(error),
                Err(Failure::Unlucky) => {}
            }
        }
        Ok(None)
    }

    fn in_word_field(&self, prime: &Prime) -> Result<Option<Vec<[Polynomial; 2]>>> {
        match prime.to_u64().filter(|p| (FIRST_BITS..31).contains(&p.ilog2())) {
            Some(p) => self.in_field(&WordPrime::new(p as u32, self.options.kernel)?),
            None => Ok(None),
        }
    }

    fn modulo(&self, prime: &Prime) -> Result<Vec<Coefficient>> {
        let mut found = self.in_word_field(prime)?;
        let mut bits = 2 * FIRST_BITS;
        loop {
            if let Some(fractions) = found {
                return Ok(fractions
                    .into_iter()
                    .map(|[above, below]| plain_quotient(above, below))
                    .collect_vec());
            }
            found = self.in_field(&finite_field(prime, bits, self.options, &mut self.options.rng())?)?;
            bits += FIRST_BITS;
        }
    }

    /// Lifting sees a vector for each output: the denominator, and in the next component the numerator. Over their
    /// least common denominator its coefficients are the integers of the plain form.
    fn over_rationals(&self) -> Result<Vec<Coefficient>> {
        let solve = |image: &System| {
            let vector = |[above, below]: [Polynomial; 2]| {
                let terms = below.terms().map(|(c, m)| (c, m.clone()));
                Polynomial::from_terms(terms.chain(above.terms().map(|(c, m)| (c, m.in_component(1)))))
            };
            let fractions = self.in_word_field(image.ring.domain.prime().expect("an image has a prime"))?;
            let vectors = fractions.into_iter().flatten().map(vector).collect_vec();
            Ok(Basis::new(image.with_polynomials(vectors), Statistics::default()))
        };
        let nothing = System { ring: self.parameters.clone(), polynomials: Vec::new() };
        let lifted = loop {
            // Two unlucky primes in a row agree on an empty result.
            let lifted =
                Lifting::new(&nothing, Source::Whole(&solve), self.options, &Workers::default()).run()?;
            if let Some(lifted) =
                lifted.filter(|lifted| lifted.coefficients.len() == self.circuit.output_count())
            {
                break lifted;
            }
        };
        self.statistics.lock().unwrap_or_else(PoisonError::into_inner).absorb(&lifted.model.statistics);
        let integer = |(is_negative, size): (bool, &[u64])| {
            let size: BigInt = export_natural(&from_limbs(size));
            Coefficient::from(if is_negative { -size } else { size })
        };
        let values =
            lifted.model.polynomials().iter().zip(&lifted.coefficients).map(|(vector, numerators)| {
                let mut parts = [Vec::new(), Vec::new()];
                for (value, m) in numerators.values.iter().zip(vector.monomials()) {
                    parts[m.component() as usize].push((integer(value), m.in_component(0)));
                }
                let [below, above] = parts.map(Polynomial::from_terms);
                plain_quotient(above, below)
            });
        Ok(values.collect_vec())
    }
}
