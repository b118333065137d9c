//! One case from a string of bytes.

use super::dice::{Dice, entropy};
use super::shapes::has_shapes;
use super::system::Recipe;
use super::{operand, ring, system};
use crate::campaign::scope::Kind;
use crate::campaign::{AlgebraKind, Case, Choices, DomainKind, Scope, Shape, Task};
use crate::system::collecting::Collect;
use crate::system::{
    Criterion, Error, Kernel, Order, Polynomial, Reductant, Result, Ring, Route, Schedule, SignatureOrder,
    Strategy, System,
};

/// After so many systems that lack a shape, the variables themselves are the generators. They have every shape.
const ATTEMPTS: u64 = 100;

/// Draws the cases of a scope.
pub(in crate::campaign) struct Generator {
    scope: Scope,
    kinds: Vec<(u32, Kind)>,
    /// Whether the cases are for our own engines, which have options.
    own: bool,
}

impl Generator {
    pub fn new(scope: &Scope, own: bool) -> Result<Generator> {
        let kinds = scope.kinds(own);
        if kinds.is_empty() {
            return Err(Error::input(
                "no case has one each of these algebras, coefficients, orders and tasks, within the other limits",
            ));
        }
        Ok(Generator { scope: scope.clone(), kinds, own })
    }

    pub fn case(&self, bytes: &[u8]) -> Case {
        self.draw(&mut Dice::new(bytes)).expect("the kinds of a scope are valid")
    }

    fn draw(&self, dice: &mut Dice) -> Result<Case> {
        let kind = dice.weighted(&self.kinds);
        let Kind { algebra, domain, task, .. } = kind;
        // The options take a fixed share of the bytes, so that a fuzzer can change them and keep the system.
        let share: Vec<u8> = (0..5).flat_map(|_| dice.word().to_le_bytes()).collect_vec();
        let large = match task {
            Task::Verify | Task::Metamorphic => dice.one_in(2),
            Task::Basis | Task::Signatures if self.own => dice.one_in(8),
            Task::Basis => dice.one_in(4),
            _ => false,
        };
        let large = large && matches!(domain, DomainKind::Primes | DomainKind::LargePrimes);
        let ring = ring::ring(dice, &self.scope, kind, large)?;
        // A truncated basis of words is canonical only for homogeneous generators.
        let homogeneous = match algebra {
            AlgebraKind::Free => {
                !self.own || matches!(ring.order, Order::Elimination(_) | Order::Block(_)) || !dice.one_in(3)
            }
            _ => dice.one_in(4),
        };
        let shapes = &self.scope.shapes;
        let recipe = Recipe {
            homogeneous: homogeneous || shapes.contains(&Shape::Homogeneous),
            large,
            finite: shapes.contains(&Shape::ZeroDimensional),
            max_exponent: self.scope.max_exponent,
        };
        let system = self.shaped_system(dice, &ring, recipe)?;

        let dice = &mut Dice::new(&share);
        let mut choices = Choices { task, ..Choices::default() };
        if algebra == AlgebraKind::Free {
            let heaviest = match &ring.order {
                Order::Weights(weights) => weights.iter().copied().max().unwrap_or(1).min(2),
                _ => 1,
            };
            let least = system.polynomials.iter().filter_map(Polynomial::degree).max().unwrap_or(0);
            choices.max_degree = Some((dice.range(4..=7) as u64).max(least) * u64::from(heaviest));
        } else if algebra == AlgebraKind::Differential {
            choices.max_order = Some(dice.range(1..=2) as u32);
        }
        if self.own {
            draw_options(dice, &system, &mut choices);
        } else if !self.scope.spellings.is_empty() && dice.one_in(2) {
            choices.spelling = Some(dice.pick(&self.scope.spellings));
        }
        let case = Case::new(system, choices);
        // Our own task `lift` draws its polynomials itself.
        if !task.has_operand() || self.own && task == Task::Lift {
            return Ok(case);
        }
        operand::with_operand(case, dice.word(), shapes)
    }

    fn shaped_system(&self, dice: &mut Dice, ring: &Ring, recipe: Recipe) -> Result<System> {
        let shapes = &self.scope.shapes;
        let mut system = system::system(dice, ring, recipe)?;
        let seed = if shapes.is_empty() { 0 } else { dice.word() };
        for attempt in 0..ATTEMPTS {
            if shapes.contains(&Shape::NoZero) {
                system.polynomials.retain(|f| !f.is_zero());
            }
            if has_shapes(&system, shapes) {
                return Ok(system);
            }
            system = system::system(&mut Dice::new(&entropy(seed, attempt)), ring, recipe)?;
        }
        Ok(system::variables(ring))
    }
}

/// Draws the options of our own engines.
pub(in crate::campaign) fn draw_options(dice: &mut Dice, system: &System, choices: &mut Choices) {
    use SignatureOrder::*;
    let ring = &system.ring;
    let task = choices.task;
    let algebra = AlgebraKind::of(ring);
    // Kernels are drawn alike on every processor, and then dropped if it lacks them.
    let kernel = dice.pick(&[Kernel::Portable, Kernel::Avx2, Kernel::Avx512]);
    choices.kernel = kernel.is_available().then_some(kernel);
    choices.threads = dice.weighted(&[(14, 1), (1, 2), (1, 3)]);
    choices.tuning = if dice.one_in(4) { 0 } else { dice.range(0..=65535) as u64 };
    choices.prove = ring.domain.has_images() && dice.one_in(4);
    if task.is_salted() {
        choices.salt = dice.range(0..=65535) as u64;
    }
    let signed = matches!(task, Task::Signatures | Task::Strategy);
    if ring.domain.is_field() && algebra != AlgebraKind::Free && (signed || dice.one_in(4)) {
        choices.signature_order = Some(dice.pick(&[Schreyer, Top, Pot, DegreePot]));
    } else if algebra == AlgebraKind::Free && signed {
        choices.signature_order = Some(dice.pick(&[Top, Schreyer, DegreePot]));
    }
    let graded = matches!(algebra, AlgebraKind::Commutative | AlgebraKind::Module)
        && system.polynomials.iter().all(Polynomial::is_homogeneous);
    if graded && matches!(task, Task::Basis | Task::Signatures | Task::Verify) && dice.one_in(4) {
        choices.max_degree = Some(dice.range(1..=7) as u64);
    }
    // Signatures to the end can be slow, so they are drawn only for a run like that of the oracle.
    if matches!(task, Task::Basis | Task::Verify) && dice.one_in(4) {
        let may_stay = task == Task::Basis && choices.max_degree.is_none() && ring.order == Order::Grevlex;
        choices.route = if may_stay && dice.one_in(2) { Route::Signatures } else { Route::Pairs };
    }
    if task == Task::Strategy {
        let seeded = Schedule::Seeded(dice.range(0..=255) as u64);
        let schedule = dice.pick(&[Schedule::Increasing, seeded, Schedule::Batches, Schedule::PairDegree]);
        let reductant = dice.pick(&[Reductant::Newest, Reductant::LeastLead, Reductant::Sigtree]);
        let strategy = Strategy::new().schedule(schedule).reductant(reductant);
        choices.strategy =
            Criterion::ALL.iter().fold(strategy, |strategy, &each| strategy.criterion(each, !dice.one_in(3)));
    }
}
