//! The route to a reduced basis, by the kind of order.
//!
//! Signatures pay in orders that compare degrees first. In others each of three routes can be faster by any
//! factor: F4, signatures, or going through grevlex. So they take turns.

use std::sync::{Mutex, PoisonError};

use super::change::{self, Request};
use super::grading::homogeneous_weights;
use crate::engine::account::Account;
use crate::engine::answer::{Answer, Program};
use crate::engine::backend::Trace;
use crate::engine::context::{Context, Held};
use crate::engine::f4::{Deficit, F4, Guide};
use crate::engine::hilbert::Numerator;
use crate::engine::ledger::numbers;
use crate::engine::monomial::Layout;
use crate::engine::run::Run;
use crate::engine::signature;
use crate::engine::stop::Attempt;
use crate::engine::stored::Poly;
use crate::system::collecting::Collect;
use crate::system::derivation::Record;
use crate::system::race::{self, race};
use crate::system::tuning::{DIRECT_SHARE, GREVLEX_SHARE, UNGRADED_SIGNATURE_HANDICAP};
use crate::system::{
    Algebra, Domain, Error, Extent, ModuleOrder, Monomial, Options, Order, Polynomial, Result, Ring, Route,
    System,
};

/// What is wanted of a basis.
#[derive(Clone, Copy, Default)]
pub(in crate::engine) struct Goal {
    /// Only the elements without so many first variables, which the order eliminates.
    pub eliminated: usize,
    pub form: Form,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::engine) enum Form {
    #[default]
    Basis,
    /// In lex, a parametrisation serves as well.
    Either,
    /// A parametrisation if there is one, and else the leads of the basis. The order is graded.
    Parametrisation,
}

pub(in crate::engine) fn reduced_basis(context: &mut Context, system: &System, goal: Goal) -> Result<Answer> {
    let ring = &system.ring;
    let needs_signatures = context.account.options.signature_matrices().is_none();
    if let Some(bound) = context.account.options.max_degree {
        if needs_signatures {
            return Err(Error::unsupported(
                "a truncated basis is computed by pairs; `sig` truncates a signature basis",
            ));
        }
        if ring.algebra == Algebra::Weyl {
            return Err(Error::unsupported("a Weyl algebra has no grading by which to truncate a basis"));
        }
        let mut generators = context.inputs(system);
        generators.retain(|f| f.monomials().all(|monomial| monomial.degree() <= bound));
        let basis = homogenised(context, ring, &generators, None, goal)?;
        return Ok(Answer { extent: Extent::Degree(bound), ..Answer::basis(basis) });
    }
    if Layout::new(ring, 8, false).is_graded() {
        let basis = in_graded_order(context, system, ring, true)?;
        if goal.form != Form::Parametrisation {
            return Ok(Answer::basis(basis));
        }
        return change::parametrisation(context, ring, basis);
    }
    let signed: Program = &|context, system| by_signatures(context, system, goal);
    let converted: Program = &|context, system| through_grevlex(context, system, goal);
    if needs_signatures && ring.algebra == Algebra::Weyl {
        return signed(context, system);
    } else if needs_signatures {
        return in_turns(context, system, &[(GREVLEX_SHARE, converted), (1, signed)]);
    }
    let weights = ring
        .is_polynomial_ring()
        .then(|| homogeneous_weights(&system.polynomials, ring.variables.len()))
        .flatten();
    let direct: Program = &|context, system| directly(context, system, weights.clone(), goal);
    if ring.algebra == Algebra::Weyl {
        return direct(context, system);
    }
    let shares =
        if weights.is_some() || is_triangular(system) { [DIRECT_SHARE, 1] } else { [1, GREVLEX_SHARE] };
    let [own, graded] = shares.map(|share| share * UNGRADED_SIGNATURE_HANDICAP);
    let mut entrants = vec![(own, direct), (graded, converted)];
    entrants.extend((context.account.options.route != Route::Pairs).then_some((1, signed)));
    in_turns(context, system, &entrants)
}

/// Whether all generators but one lead with a variable of their own. Substituting those leaves a principal ideal.
fn is_triangular(system: &System) -> bool {
    let mut is_lead = vec![false; system.ring.variables.len()];
    let is_other = |lead: &&Monomial| match *lead.powers() {
        [(variable, 1)] => std::mem::replace(&mut is_lead[variable as usize], true),
        _ => true,
    };
    system.polynomials.iter().filter_map(Polynomial::lead).filter(is_other).count() <= 1
}

/// The answer of the program that ends first. Each has a share, a backend and a trace of its own, and the context takes over the
/// winner's. A derivation has room for one program only, so the winner runs again to record it.
fn in_turns(context: &mut Context, system: &System, entrants: &[(u64, Program)]) -> Result<Answer> {
    let Context { account, backend, trace } = &mut *context;
    let rngs = entrants.iter().map(|_| Mutex::new(account.rng.fork())).collect_vec();
    let workers = &account.workers;
    let is_traced = trace.is_some();
    let enter = |number: usize, options: &Options| {
        let rng = rngs[number].lock().unwrap_or_else(PoisonError::into_inner).fork();
        let account = Account::new(options, workers.clone(), rng);
        let mut own = Context { account, backend: backend.fresh(), trace: is_traced.then(Trace::default) };
        let answer = entrants[number].1(&mut own, system)?;
        Ok((answer, own.backend, own.trace, own.account.statistics))
    };
    let enter = &enter;
    let runs =
        (0..entrants.len()).map(|number| move |options: &Options| enter(number, options)).collect_vec();
    let routes =
        entrants.iter().zip(&runs).map(|(&(share, _), run)| race::Route { share, run }).collect_vec();
    let (winner, (answer, own_backend, own_trace, statistics)) = race(account.options, &routes)?;
    if account.ledger.is_some() {
        drop((answer, own_backend));
        return entrants[winner].1(context, system);
    }
    *backend = own_backend;
    *trace = own_trace;
    account.statistics.absorb(&statistics);
    Ok(answer)
}

/// The reduced basis of `system` in the graded order of `ring`, which is the final one or not.
fn in_graded_order(context: &mut Context, system: &System, ring: &Ring, is_final: bool) -> Result<Vec<Held>> {
    let generators = context.inputs(system);
    let is_boolean = context.account.ledger.is_none()
        && context.account.options.signature_matrices().is_some()
        && ring.order == Order::Grevlex
        && has_field_equations(system);
    context.run(ring, false, &mut |run| {
        let generators = run.import(&generators)?;
        let roots = run.echelon_form(&generators)?;
        let basis = if is_boolean {
            // Folding reduces by the field equations whatever their signatures are.
            run.is_boolean = true;
            let basis = F4::new(run, roots, Guide::default())?.complete(run)?;
            run.is_boolean = false;
            basis
        } else {
            signature::groebner_basis(run, &roots, run.context.account.options.route, is_final)?
        };
        finish(run, basis, Goal::default())
    })
}

/// Whether the ring is GF(2)\[x…\], and x² + x is a generator for each variable.
fn has_field_equations(system: &System) -> bool {
    let ring = &system.ring;
    let mut has_equation = vec![false; ring.variables.len()];
    for f in system.polynomials.iter().filter(|f| f.term_count() == 2) {
        let powers = f.monomials().map(Monomial::powers).collect_vec();
        if let [&[(square, 2)], &[(variable, 1)]] = powers[..] {
            has_equation[variable as usize] |= square == variable;
        }
    }
    let is_binary = matches!(&ring.domain, Domain::Prime(prime) if prime.to_u64() == Some(2));
    is_binary && ring.is_polynomial_ring() && !has_equation.contains(&false)
}

/// F4 in the order asked for. The generators first reduce each other's tails, which is all that triangular input needs.
fn directly(context: &mut Context, system: &System, weights: Option<Vec<u64>>, goal: Goal) -> Result<Answer> {
    let generators = context.inputs(system);
    let basis = context.run(&system.ring, false, &mut |run| {
        let generators = run.import(&generators)?;
        let generators = run.echelon_form(&generators)?;
        let [minimal, others] = run.minimal(generators);
        let generators = [run.reduce_tails(minimal)?, others].concat();
        let basis =
            F4::new(run, generators, Guide { weights: weights.clone(), deficit: None })?.complete(run)?;
        finish(run, basis, goal)
    })?;
    Ok(Answer::basis(basis))
}

/// Signatures to the end, in the order asked for. They can keep to a few short polynomials where F4 meets long ones.
fn by_signatures(context: &mut Context, system: &System, goal: Goal) -> Result<Answer> {
    let generators = context.inputs(system);
    let basis = context.run(&system.ring, false, &mut |run| {
        let generators = run.import(&generators)?;
        let roots = run.echelon_form(&generators)?;
        let basis = signature::groebner_basis(run, &roots, Route::Signatures, true)?;
        finish(run, basis, goal)
    })?;
    Ok(Answer::basis(basis))
}

fn through_grevlex(context: &mut Context, system: &System, goal: Goal) -> Result<Answer> {
    let target = &system.ring;
    let module = target.module.map(|(_, rank)| (ModuleOrder::Top, rank));
    let ring = Ring { order: Order::Grevlex, module, ..target.clone() };
    let basis = in_graded_order(context, system, &ring, false)?;
    let request = Request { target, eliminated: goal.eliminated, may_parametrise: goal.form == Form::Either };
    if let Some(answer) = change::by_linear_algebra(context, &ring, &basis, request)? {
        let lines = basis.iter().map(|f| f.line).collect_vec();
        context.account.note(Record::Reducers { order: &ring.order, lines: &numbers(&lines) })?;
        return Ok(answer);
    }
    // A graded basis, homogenised, is a basis of the homogenised ideal with the same leads.
    let budget = &context.account.options.budget;
    let series = Numerator::of_leads(basis.iter().map(Held::lead), ring.rank(), budget)?;
    homogenised(context, target, &basis, Some(&series), goal).map(Answer::basis)
}

/// A basis of the homogenised generators, in the order by degree and then that of `ring`, is a basis for `ring`
/// once it is dehomogenised.
fn homogenised(
    context: &mut Context,
    ring: &Ring,
    generators: &[Held],
    series: Option<&Numerator>,
    goal: Goal,
) -> Result<Vec<Held>> {
    let basis = context.run(ring, true, &mut |run| {
        let generators = run.import(generators)?;
        let generators = run.echelon_form(&generators)?;
        let guide = Guide { deficit: series.map(|series| Deficit::new(ring.rank(), series)), weights: None };
        let mut basis = F4::new(run, generators, guide)?.complete(run)?;
        retain_wanted(run, &mut basis, goal);
        run.export(&basis)
    })?;
    context.run(ring, false, &mut |run| {
        let basis = run.import(&basis)?;
        finish(run, basis, goal)
    })
}

/// What is wanted of the reduced basis of a Gröbner basis.
fn finish(run: &mut Run, mut basis: Vec<Poly>, goal: Goal) -> Attempt<Vec<Held>> {
    retain_wanted(run, &mut basis, goal);
    let reduced = run.interreduce(basis)?;
    run.export(&reduced)
}

fn retain_wanted(run: &Run, basis: &mut Vec<Poly>, goal: Goal) {
    basis.retain(|&f| (0..goal.eliminated).all(|variable| run.layout.exponent(run.lead(f), variable) == 0));
}
