//! The right answers, from their definitions. Each but an elimination is the kernel of a map, read off a Gröbner
//! basis of its graph.

use super::problem::{Problem, Question};
use super::trusted::Trusted;
use crate::system::collecting::Collect;
use crate::system::{Coefficient, ModuleOrder, Monomial, Order, Polynomial, Result, Ring, System};

/// A saturation divides this many times by the same generators, and then by their squares, and so on. Powers have
/// the same radical, so the chain still stops only at the saturation.
const PLAIN_QUOTIENTS: usize = 12;

/// An element of the source of a map, and its image.
struct Arrow {
    from: Polynomial,
    to: Polynomial,
}

/// The reduced basis that decides the problem. For a problem whose answer generates something it lies in
/// [`Problem::answer_ring`]. For the others it is a basis of the input, in a graded order for a series.
pub(crate) fn result(problem: &Problem, trusted: &mut Trusted) -> Result<System> {
    let Problem { system, other, .. } = problem;
    match problem.question {
        Question::Generators | Question::Lift | Question::Reduce => trusted.basis(system),
        Question::Hilbert => trusted.basis(&reordered(system, Order::Grevlex)?),
        Question::Syzygies => {
            let arrows =
                system.polynomials.iter().zip(0..).map(|(f, i)| Arrow { from: unit(i), to: f.clone() });
            kernel(&problem.answer_ring(), &system.ring, arrows.collect_vec(), trusted)
        }
        Question::Eliminate => elimination(problem, trusted),
        Question::Intersect => intersection(system, other, trusted),
        Question::Quotient => quotient(system, other, trusted),
        Question::Saturate => saturation(system, other, trusted),
    }
}

/// A basis vector.
fn unit(component: u32) -> Polynomial {
    Polynomial::term(Coefficient::ONE, Monomial::one().in_component(component))
}

/// The system in an order in which terms come before positions.
fn reordered(system: &System, order: Order) -> Result<System> {
    let module = system.ring.module.map(|(_, rank)| (ModuleOrder::Top, rank));
    System::new(Ring { order, module, ..system.ring.clone() }, system.polynomials.iter().cloned())
}

/// `f` in `ring`, this many components further on.
fn shifted(ring: &Ring, f: &Polynomial, shift: u32) -> Polynomial {
    ring.collect(f.terms().map(|(c, m)| (c, m.in_component(m.component() + shift))))
}

/// `system` in `ring`, where variable number v has become number `place(v)`.
pub(super) fn renumbered(system: &System, ring: &Ring, place: &dyn Fn(u32) -> u32) -> System {
    let moved = |m: &Monomial| {
        let mut powers = m.powers().iter().map(|&(v, e)| (place(v), e)).collect_vec();
        powers.sort_unstable();
        Monomial::from_powers(powers).in_component(m.component())
    };
    let polynomials = system.polynomials.iter().map(|f| ring.collect(f.terms().map(|(c, m)| (c, moved(m)))));
    System { ring: ring.clone(), polynomials: polynomials.collect_vec() }
}

/// The combinations of the arrows' sources whose images add up to zero.
fn kernel(source: &Ring, target: &Ring, arrows: Vec<Arrow>, trusted: &mut Trusted) -> Result<System> {
    let rank = source.rank() as u32;
    let ring = source.scalars().with_module(ModuleOrder::Pot, source.rank() + target.rank())?;
    let join = |arrow: &Arrow| ring.add(&shifted(&ring, &arrow.from, 0), &shifted(&ring, &arrow.to, rank));
    let polynomials = arrows.iter().map(join).collect_vec();
    let mut basis = trusted.basis(&System { ring, polynomials })?.polynomials;
    basis.retain(|f| f.lead().is_some_and(|lead| lead.component() < rank));
    trusted.basis(&System::new(source.clone(), basis)?)
}

/// The arrows that make the generators of `system` count as zero.
fn relations(system: &System) -> Vec<Arrow> {
    system.polynomials.iter().map(|f| Arrow { from: Polynomial::zero(), to: f.clone() }).collect_vec()
}

fn intersection(a: &System, b: &System, trusted: &mut Trusted) -> Result<System> {
    let mut arrows = a.polynomials.iter().map(|f| Arrow { from: f.clone(), to: f.clone() }).collect_vec();
    arrows.extend(relations(b));
    kernel(&a.ring, &a.ring, arrows, trusted)
}

/// The intersection of the quotients by each generator of `b`.
fn quotient(a: &System, b: &System, trusted: &mut Trusted) -> Result<System> {
    let source = if b.ring.module.is_some() { a.ring.scalars() } else { a.ring.clone() };
    let components = 0..source.rank() as u32;
    let mut meet: Option<System> = None;
    for g in &b.polynomials {
        let times_g = |j| Arrow { from: unit(j), to: shifted(&a.ring, g, j) };
        let mut arrows = components.clone().map(times_g).collect_vec();
        arrows.extend(relations(a));
        let by_g = kernel(&source, &a.ring, arrows, trusted)?;
        meet = Some(match meet {
            Some(meet) => intersection(&meet, &by_g, trusted)?,
            None => by_g,
        });
    }
    Ok(meet.unwrap_or_else(|| System { ring: source, polynomials: components.map(unit).collect_vec() }))
}

fn saturation(a: &System, b: &System, trusted: &mut Trusted) -> Result<System> {
    let mut last = a.clone();
    let mut divisors = b.clone();
    for round in 1.. {
        let next = quotient(&last, &divisors, trusted)?;
        if next == last {
            break;
        }
        last = next;
        if round >= PLAIN_QUOTIENTS {
            for g in &mut divisors.polynomials {
                *g = b.ring.mul(g, g, &trusted.options.budget)?;
            }
        }
    }
    Ok(last)
}

/// The variables that go are moved to the front, where an elimination order sets them apart.
fn elimination(problem: &Problem, trusted: &mut Trusted) -> Result<System> {
    let ring = &problem.system.ring;
    let gone = problem.eliminated();
    let (mut order, kept): (Vec<u32>, Vec<u32>) =
        (0..ring.variables.len() as u32).partition(|v| gone.contains(v));
    let count = order.len();
    order.extend(kept);
    let mut places = vec![0; order.len()];
    for (place, &v) in order.iter().enumerate() {
        places[v as usize] = place as u32;
    }
    let moved = renumbered(&problem.system, ring, &|v| places[v as usize]);
    let mut basis = trusted.basis(&reordered(&moved, Order::Elimination(count))?)?;
    let is_free = |m: &Monomial| m.powers().iter().all(|power| power.0 as usize >= count);
    basis.polynomials.retain(|f| f.monomials().all(is_free));
    trusted.basis(&renumbered(&basis, &problem.answer_ring(), &|place| order[place as usize]))
}
