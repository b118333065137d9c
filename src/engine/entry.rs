//! The engine's entry points over fields, and the choice between exact arithmetic and images.

use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};

use super::account::Account;
use super::answer::Program;
use super::backend::backend;
use super::context::Context;
use super::field::big::{from_limbs, import_integer};
use super::interpolation::by_interpolation;
use super::ledger::Ledger;
use super::order::{self, Form, Goal};
use super::rational::{Lifted, Lifting, Source, over_number_field};
use super::signature;
use crate::system::collecting::Collect;
use crate::system::derivation::Recorder;
use crate::system::race::{Route, race};
use crate::system::tuning::INTERPOLATION_SHARE;
use crate::system::workers::Workers;
use crate::system::{
    Basis, Certainty, Domain, Monomial, Options, Polynomial, Result, Ring, SignatureBasis, Statistics, System,
};

/// The reduced basis.
pub(crate) fn groebner_basis(
    system: &System,
    options: &Options,
    recorder: Option<&mut dyn Recorder>,
) -> Result<Basis> {
    basis_for(system, 0, options, recorder)
}

/// The elements of the reduced basis that lack the first `eliminated` variables, which the order eliminates.
pub(crate) fn elimination_basis(system: &System, eliminated: usize, options: &Options) -> Result<Basis> {
    basis_for(system, eliminated, options, None)
}

fn basis_for(
    system: &System,
    eliminated: usize,
    options: &Options,
    recorder: Option<&mut dyn Recorder>,
) -> Result<Basis> {
    let exact: Program =
        &|context, system| order::reduced_basis(context, system, Goal { eliminated, form: Form::Basis });
    let modular: Program =
        &|context, system| order::reduced_basis(context, system, Goal { eliminated, form: Form::Either });
    directly_or_by_primes(system, options, recorder, exact, modular)
}

/// What `exact` gives in the system's own field. In an infinite field it is rebuilt from images, unless a derivation or a
/// proof is asked for. Over Q `modular` gives those.
pub(super) fn directly_or_by_primes(
    system: &System,
    options: &Options,
    recorder: Option<&mut dyn Recorder>,
    exact: Program,
    modular: Program,
) -> Result<Basis> {
    let workers = Workers::new(options.threads);
    let rebuilt = match &system.ring.domain {
        domain if recorder.is_some() || options.prove || !domain.has_images() => None,
        Domain::Extension(field) => over_number_field(system, field, exact, options, &workers)?,
        Domain::Fractions(parameters) => Some(over_functions(system, parameters, exact, options)?),
        _ => over_rationals(system, modular, options, &workers)?,
    };
    rebuilt.map_or_else(|| directly(system, options, workers, recorder, exact), Ok)
}

fn directly(
    system: &System,
    options: &Options,
    workers: Workers,
    recorder: Option<&mut dyn Recorder>,
    program: Program,
) -> Result<Basis> {
    let mut account = Account::new(options, workers, options.rng());
    account.ledger = recorder.map(|recorder| Ledger::new(recorder, system.polynomials.len()));
    let mut context =
        Context { account, backend: backend(&system.ring.domain, options.kernel)?, trace: None };
    Ok(program(&mut context, system)?.into_plain(context, system))
}

/// `None` if fractions are cheaper than primes.
fn over_rationals(
    system: &System,
    program: Program,
    options: &Options,
    workers: &Workers,
) -> Result<Option<Basis>> {
    let mut lifting = Lifting::new(system, Source::Traced(program), options, workers);
    lifting.has_fractions = true;
    let Some(lifted) = lifting.run()? else { return Ok(None) };
    let is_parametrisation = lifted.is_parametrisation;
    let basis = lifted.into_basis(&system.ring, options, workers)?;
    if !is_parametrisation {
        return Ok(Some(basis));
    }
    let mut expanded = lift(&basis.system, Source::Traced(&order::expanded), options, workers)?;
    expanded.model.statistics.absorb(&basis.statistics);
    expanded.into_basis(&system.ring, options, workers).map(Some)
}

/// Exact fractions race interpolation. The result is marked alike whichever wins, as that depends on random points.
fn over_functions(system: &System, parameters: &Ring, program: Program, options: &Options) -> Result<Basis> {
    let routes = [
        Route { share: 1, run: &|options| directly(system, options, Workers::default(), None, program) },
        Route {
            share: INTERPOLATION_SHARE,
            run: &|options| by_interpolation(system, parameters, program, options),
        },
    ];
    let (_, basis) = race(options, &routes[usize::from(!options.tuning.races_fractions)..])?;
    Ok(Basis { certainty: Certainty::Probabilistic, ..basis })
}

fn lift(system: &System, source: Source, options: &Options, workers: &Workers) -> Result<Lifted> {
    Ok(Lifting::new(system, source, options, workers)
        .run()?
        .expect("a lifting without fractions does not give up"))
}

/// The signature basis. It runs on one thread, since the tails of its elements depend on how rows share blocks.
pub(crate) fn signature_basis(system: &System, options: &Options) -> Result<SignatureBasis> {
    let mut context = Context::alone(&system.ring.domain, options)?;
    let basis = context.run(&system.ring, false, &mut |run| signature::signature_basis(run, system))?;
    Ok(SignatureBasis { statistics: context.account.statistics, ..basis })
}

/// An algorithm whose result depends on its input alone.
type Solver<'a> = &'a (dyn Fn(&System, &Options) -> Result<Vec<Polynomial>> + Sync);

/// What `solve` would give for a system over Q, confirmed at a fresh random prime, and the count of primes. For all but
/// finitely many primes the algorithm takes the steps that it would take over Q.
pub(crate) fn from_images(
    system: &System,
    options: &Options,
    solve: Solver,
) -> Result<(Vec<Polynomial>, Statistics)> {
    let workers = Workers::new(options.threads);
    let alone = &options.clone().threads(1);
    let solve =
        |image: &System| Ok(Basis::new(image.with_polynomials(solve(image, alone)?), Statistics::default()));
    let basis = lift(system, Source::Whole(&solve), options, &workers)?.into_basis(
        &system.ring,
        options,
        &workers,
    )?;
    Ok((basis.system.polynomials, basis.statistics))
}

/// Whether the last variable t parametrises the solutions of an ideal, all of which are simple.
pub(crate) enum Shape {
    Parametrised(Parametrisation),
    /// It does not, or in a small field may not. These are the leads of the basis.
    Other {
        leads: Vec<Monomial>,
    },
}

/// Polynomials in t, the constant coefficient first. Modulo a prime the integers stand for their residues.
pub(crate) struct Parametrisation {
    /// W, which is squarefree and has the dimension of the quotient as its degree. It is primitive, or monic.
    pub eliminant: Vec<IBig>,
    /// For each other variable, the v and d with xᵢ = v(t) / (d·W′(t)).
    pub coordinates: Vec<(Vec<IBig>, UBig)>,
}

/// For an ideal in a graded order. Over Q the result is probabilistic, whatever the options say.
pub(crate) fn parametrisation(system: &System, options: &Options) -> Result<Shape> {
    let workers = Workers::new(options.threads);
    let goal = Goal { eliminated: 0, form: Form::Parametrisation };
    let program: Program = &|context, system| order::reduced_basis(context, system, goal);
    let (model, is_parametrisation, mut rows): (_, _, Vec<(Vec<IBig>, UBig)>) =
        if system.ring.domain == Domain::Rationals {
            let Lifted { model, is_parametrisation, coefficients } =
                lift(system, Source::Traced(program), options, &workers)?;

            let integer = |(is_negative, size): (bool, &[u64])| {
                if is_negative { -IBig::from(from_limbs(size)) } else { from_limbs(size).into() }
            };
            let rows = coefficients
                .into_iter()
                .map(|row| (row.values.iter().map(integer).collect_vec(), row.denominator));
            (model, is_parametrisation, rows.collect_vec())
        } else {
            let account = Account::new(options, workers, options.rng());
            let mut context =
                Context { account, backend: backend(&system.ring.domain, options.kernel)?, trace: None };
            let answer = program(&mut context, system)?;
            let is_parametrisation = answer.is_parametrisation;
            let model = answer.into_plain(context, system);
            let row = |f: &Polynomial| {
                f.terms().map(|term| import_integer(&term.0.to_integer().expect("a residue"))).collect_vec()
            };
            let rows = model.polynomials().iter().map(|f| (row(f), UBig::ONE)).collect_vec();
            (model, is_parametrisation, rows)
        };
    if !is_parametrisation {
        return Ok(Shape::Other {
            leads: model.polynomials().iter().filter_map(Polynomial::lead).cloned().collect_vec(),
        });
    }
    // The rows are w = W/c, and xᵢ + aᵢ for xᵢ = −aᵢ/w′ = −c·aᵢ/W′, from the last variable to the first.
    let dimension = model.polynomials()[0].degree().unwrap_or(0) as usize;
    let dense = |f: &Polynomial, values: Vec<IBig>, skipped: usize, length: usize| {
        let mut dense = vec![IBig::ZERO; length];
        f.monomials()
            .zip(values)
            .skip(skipped)
            .for_each(|(power, value)| dense[power.degree() as usize] = value);
        dense
    };
    let (eliminant, lead) = rows.remove(0);
    let coordinate = |(f, (values, denominator)): (&Polynomial, (Vec<IBig>, UBig))| {
        let common = (&lead).gcd(&denominator);
        let factor = -IBig::from(&lead / &common);
        (
            dense(f, values, 1, dimension).into_iter().map(|value| value * &factor).collect_vec(),
            denominator / common,
        )
    };
    Ok(Shape::Parametrised(Parametrisation {
        coordinates: model.polynomials()[1..].iter().zip(rows).rev().map(coordinate).collect_vec(),
        eliminant: dense(&model.polynomials()[0], eliminant, 0, dimension + 1),
    }))
}
