//! Smaller cases that fail in the same way.
//!
//! Every accepted step lowers [`size`], so shrinking ends. Steps keep a case inside its scope. They act on the
//! generators and the second operand as one list, so that both change rings together.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::case::Case;
use super::draw::has_shapes;
use super::kinds::{DomainKind, Shape, Task};
use super::outcome::Limits;
use super::scope::Scope;
use crate::system::collecting::Collect;
use crate::system::{Algebra, Coefficient, Domain, Engine, Monomial, Order, Polynomial, Prime, Ring, System};

/// With more terms than this, a case that no single step shrinks is tried in random parts.
const SMALL: usize = 4;
const RANDOM_PARTS: usize = 300;

type Term = (Coefficient, Monomial);

fn size(case: &Case) -> (usize, usize, u64, bool, usize) {
    let System { ring, polynomials } = &joined(case);
    let terms = polynomials.iter().map(|f| 1 + f.term_count()).sum();
    let degrees = polynomials.iter().flat_map(Polynomial::monomials).map(Monomial::degree).sum();
    let unusual_order = ring.order != Order::Grevlex;
    (terms, ring.variables.len(), degrees, unusual_order, case.text().len() + case.choices.to_string().len())
}

/// The generators, and then the second operand.
fn joined(case: &Case) -> System {
    let mut system = case.system.clone();
    system.polynomials.extend(case.other().into_iter().flat_map(|other| other.polynomials));
    system
}

/// `case` with the first `count` of `list` as its generators, and the rest as its operand, if neither is empty.
fn parted(case: &Case, mut list: System, count: usize) -> Option<Case> {
    let polynomials = list.polynomials.split_off(count);
    let Some(other) = case.other() else { return (count > 0).then(|| Case::new(list, case.choices.clone())) };
    let ring = if other.ring.module.is_some() { list.ring.clone() } else { list.ring.scalars() };
    let is_whole = count > 0 && !polynomials.is_empty();
    is_whole.then(|| Case::new(list, case.choices.clone()).with_other(&System { ring, polynomials }))
}

/// The candidate, if it is a case that the scope could have drawn. What is to be lifted is moved into the ideal.
fn settled(case: Case, scope: &Scope, limits: &Limits) -> Option<Case> {
    if !has_shapes(&case.system, &scope.shapes) {
        return None;
    }
    let Some(mut other) = case.other() else { return Some(case) };
    let ring = &case.system.ring;
    case.problem().ok()?;
    if case.task() == Task::Lift {
        let oracle = limits.bounded(1).engine(Engine::Reference);
        let (forms, _) = crate::normal_forms(&case.system, &other.polynomials, &oracle).ok()?;
        for (f, form) in other.polynomials.iter_mut().zip(&forms) {
            *f = ring.add(f, &ring.scale(&ring.domain.integer(-1), form));
        }
    }
    let keeps_a_variable = case.task() != Task::Eliminate || other.polynomials.len() < ring.variables.len();
    let mut shapes = scope.shapes.clone();
    shapes.retain(|shape| *shape != Shape::ZeroDimensional);
    shapes.extend((other.ring.module != ring.module).then_some(Shape::NoZero));
    (keeps_a_variable && has_shapes(&other, &shapes)).then(|| case.with_other(&other))
}

/// Shows `fails` smaller and smaller cases, each a step from the last that it held for. `None` ends the search.
pub(super) fn shrink(
    mut case: Case,
    scope: &Scope,
    limits: &Limits,
    fails: &mut dyn FnMut(&Case) -> Option<bool>,
) {
    let mut rng = fastrand::Rng::with_seed(0);
    // After a success the search goes on from the same place in the new list of steps.
    let mut place = 0;
    loop {
        let mut candidates = steps(&case, scope);
        let count = candidates.len();
        candidates.rotate_left(if place < count { place } else { 0 });
        if case.system.polynomials.iter().map(Polynomial::term_count).sum::<usize>() > SMALL {
            candidates.extend((0..RANDOM_PARTS).filter_map(|_| random_part(&case, &mut rng)));
        }
        let bound = size(&case);
        let mut tried = std::collections::HashSet::new();
        let mut smaller = None;
        for (number, candidate) in candidates.into_iter().enumerate() {
            let Some(candidate) = settled(candidate, scope, limits) else { continue };
            if size(&candidate) < bound && tried.insert((candidate.text(), candidate.choices.to_string())) {
                match fails(&candidate) {
                    None => return,
                    Some(false) => continue,
                    Some(true) => smaller = Some(candidate),
                }
                place = if number < count { (place + number) % count } else { 0 };
                break;
            }
        }
        match smaller {
            Some(smaller) => case = smaller,
            None => return,
        }
    }
}

fn map_terms(system: &System, ring: &Ring, mut change: impl FnMut(Term) -> Option<Term>) -> System {
    let each = |f: &Polynomial| ring.collect(f.terms().filter_map(|(c, m)| change((c, m.clone()))));
    System { polynomials: system.polynomials.iter().map(each).collect_vec(), ring: ring.clone() }
}

/// A few terms of a few generators. This gets past failures that depend on the input at random.
fn random_part(case: &Case, rng: &mut fastrand::Rng) -> Option<Case> {
    let system = &case.system;
    let kept = rng.usize(1..=2 * SMALL);
    let total: usize = system.polynomials.iter().map(Polynomial::term_count).sum();
    let mut part = map_terms(system, &system.ring, |term| (rng.usize(..total) < kept).then_some(term));
    part.polynomials.retain(|f| !f.is_zero());
    (!part.polynomials.is_empty()).then(|| Case::new(part, case.choices.clone()))
}

/// The cases one step away, the boldest steps first.
fn steps(case: &Case, scope: &Scope) -> Vec<Case> {
    let system = &joined(case);
    let ring = &system.ring;
    let count = case.system.polynomials.len();
    let mut cases = plainer(case);
    for place in 0..system.polynomials.len() {
        let mut fewer = system.clone();
        fewer.polynomials.remove(place);
        cases.extend(parted(case, fewer, count - usize::from(place < count)));
    }
    let mut systems = Vec::new();
    let terms: Vec<Term> =
        system.polynomials.iter().flat_map(|f| f.terms().map(|(c, m)| (c, m.clone()))).collect_vec();
    let edited = |place: usize, new: Option<Term>| {
        let mut places = 0..;
        map_terms(system, ring, |old| if places.next() == Some(place) { new.clone() } else { Some(old) })
    };
    systems.extend((0..terms.len()).map(|place| edited(place, None)));
    systems.extend(fewer_variables(system));
    systems.extend(simpler_rings(system, scope));
    for (place, (coefficient, monomial)) in terms.iter().enumerate() {
        systems.extend(
            simpler_terms(ring, coefficient, monomial).into_iter().map(|term| edited(place, Some(term))),
        );
    }
    cases.extend(systems.into_iter().filter_map(|system| parted(case, system, count)));
    cases
}

/// The case without one of its choices.
fn plainer(case: &Case) -> Vec<Case> {
    let entries = case.choices.entries();
    let optional = |entry: &String| {
        let key = entry.split('=').next();
        !(matches!(key, Some("task" | "max-order" | "other" | "reduced"))
            || key == Some("max-degree") && case.system.ring.algebra == Algebra::Free)
    };
    let plainer = entries.iter().filter(|entry| optional(entry)).filter_map(|dropped| {
        let rest = entries.iter().filter(|entry| *entry != dropped).map(String::as_str).collect_vec();
        Some(Case::new(case.system.clone(), rest.join(",").parse().ok()?))
    });
    plainer.collect_vec()
}

/// The monomial with each power changed; an exponent of zero removes it.
fn map_powers(
    ring: &Ring,
    monomial: &Monomial,
    mut change: impl FnMut((u32, u32)) -> (u32, u32),
) -> Monomial {
    let powers = monomial.powers().iter().map(|&power| change(power)).filter(|power| power.1 > 0);
    // The product sorts the powers, or joins runs that have become neighbours.
    let mut factors = powers.map(|power| Monomial::from_powers(vec![power]));
    let joined = factors.try_fold(Monomial::one(), |product, factor| ring.times(&product, &factor));
    joined.map_or_else(|_| monomial.clone(), |joined| joined.in_component(monomial.component()))
}

/// The system without its unused variables, with a variable set to 1 or to the first, or with its exponents halved.
fn fewer_variables(system: &System) -> Vec<System> {
    let ring = &system.ring;
    let all = 0..ring.variables.len() as u32;
    let monomials = || system.polynomials.iter().flat_map(Polynomial::monomials);
    let used =
        all.filter(|&v| monomials().any(|m| m.powers().iter().any(|power| power.0 == v))).collect_vec();
    let mut systems = restricted(system, &used).into_iter().collect_vec();
    for &variable in &used {
        let others = (0..ring.variables.len() as u32).filter(|&v| v != variable).collect_vec();
        systems.extend(restricted(system, &others));
        let first = |m: &Monomial| map_powers(ring, m, |(v, e)| (if v == variable { used[0] } else { v }, e));
        systems.extend(restricted(&map_terms(system, ring, |(c, m)| Some((c, first(&m)))), &others));
        let halved = |m: &Monomial| map_powers(ring, m, |(v, e)| (v, if v == variable { e / 2 } else { e }));
        systems.push(map_terms(system, ring, |(c, m)| Some((c, halved(&m)))));
    }
    systems.extend(restricted(system, &(0..ring.variables.len() as u32 - 1).collect_vec()));
    systems
}

/// The system in the `kept` variables, the others being 1. `None` where variables have roles.
fn restricted(system: &System, kept: &[u32]) -> Option<System> {
    let old = &system.ring;
    if kept.is_empty()
        || !old.shifts().is_empty()
        || old.algebra != Algebra::Commutative && !old.algebra.has_words()
    {
        return None;
    }
    let below = |end: usize| kept.partition_point(|&v| (v as usize) < end);
    let order = match &old.order {
        Order::Elimination(count) => Order::Elimination(below(*count)),
        Order::Weights(weights) => Order::Weights(kept.iter().map(|&v| weights[v as usize]).collect_vec()),
        Order::Block(sizes) => {
            let sizes = sizes.iter().scan(0, |end, size| {
                *end += size;
                Some(below(*end) - below(*end - size))
            });
            Order::Block(sizes.filter(|&size| size > 0).collect_vec())
        }
        Order::Matrix(rows) => Order::Matrix(
            rows.iter().map(|row| kept.iter().map(|&v| row[v as usize]).collect_vec()).collect_vec(),
        ),
        order => order.clone(),
    };
    if matches!(order, Order::Elimination(count) if count == 0 || count == kept.len()) {
        return None;
    }
    let variables = kept.iter().map(|&v| old.variables[v as usize].clone()).collect();
    let ring = Ring { variables, ..old.clone() }.with_order(order).ok()?;
    let renumber = |(v, e): (u32, u32)| kept.binary_search(&v).map_or((0, 0), |place| (place as u32, e));
    Some(map_terms(system, &ring, |(c, m)| Some((c, map_powers(&ring, &m, renumber)))))
}

fn simpler_rings(system: &System, scope: &Scope) -> Vec<System> {
    let ring = &system.ring;
    let mut rings = ring.clone().with_order(Order::Grevlex).into_iter().collect_vec();
    if ring.variables.len() <= 6 && !matches!(ring.algebra, Algebra::Differential(_)) {
        let letters = "xyzuvw".chars().take(ring.variables.len());
        rings.push(Ring { variables: letters.map(String::from).collect(), ..ring.clone() });
    }
    if matches!(DomainKind::of(ring), DomainKind::Primes | DomainKind::LargePrimes) {
        let primes = [7u32, 101, 32003].into_iter().filter_map(|p| Prime::new(p).ok());
        rings.extend(primes.map(|p| Ring { domain: Domain::Prime(p), ..ring.clone() }));
    }
    // A residue just below the modulus is a small negative number.
    let signed = |c: Coefficient| match (&ring.domain, c.to_integer()) {
        (Domain::Prime(p), Some(n)) if n.magnitude() * 2u32 > *p.value() => {
            (n - BigInt::from(p.value().clone())).into()
        }
        _ => c,
    };
    let moved = |new: &Ring| map_terms(system, new, |(c, m)| Some((new.domain.admit(&signed(c)).ok()?, m)));
    rings.iter().filter(|new| scope.holds(new)).map(moved).collect_vec()
}

fn simpler_terms(ring: &Ring, coefficient: &Coefficient, monomial: &Monomial) -> Vec<Term> {
    let mut coefficients = vec![Coefficient::ONE, ring.domain.integer(2)];
    match coefficient.to_rational() {
        Some(value) => {
            let smaller = [value.numer().clone(), value.numer() / 1000, value.numer() / 2];
            coefficients
                .extend(smaller.into_iter().filter_map(|n| ring.domain.fraction(BigRational::from(n))));
        }
        None if let Some(parts) = coefficient.as_fraction() => {
            coefficients.extend(parts.clone().map(Coefficient::from))
        }
        None => {
            let terms = coefficient.to_polynomial();
            coefficients.extend(terms.terms().map(|(c, m)| Polynomial::term(c, m.clone()).into()));
        }
    }
    let mut terms = Vec::new();
    for (place, &(_, exponent)) in monomial.powers().iter().enumerate() {
        for lower in [exponent / 2, exponent - exponent / 8, exponent - 1] {
            let mut places = 0..;
            let lowered = |(v, e)| (v, if places.next() == Some(place) { lower } else { e });
            terms.push((coefficient.clone(), map_powers(ring, monomial, lowered)));
        }
    }
    terms.extend(coefficients.into_iter().map(|c| (c, monomial.clone())));
    terms
}
