//! Cases from bytes. Every string of bytes gives a valid case, so seeded campaigns and coverage-guided fuzzers
//! share these generators.

mod dice;
mod ring;
mod system;

pub(super) use dice::{Dice, entropy};
pub(super) use ring::names;
pub(super) use system::Elements;

use super::scope::Kind;
use super::{AlgebraKind, Case, Choices, DomainKind, Scope, Task};
use crate::system::{
    Criterion, Error, Kernel, Order, Polynomial, Reductant, Result, Schedule, SignatureOrder, Strategy,
    System,
};

/// Draws the cases of a scope.
pub(super) struct Generator {
    scope: Scope,
    kinds: Vec<(u32, Kind)>,
    /// Whether the cases are for our own engines, which have options.
    own: bool,
}

impl Generator {
    pub fn new(scope: &Scope, own: bool) -> Result<Generator> {
        let kinds = scope.kinds();
        if kinds.is_empty() {
            return Err(Error::input(
                "no case has one each of these algebras, coefficients, orders and tasks",
            ));
        }
        Ok(Generator { scope: scope.clone(), kinds, own })
    }

    pub fn case(&self, bytes: &[u8]) -> Case {
        self.draw(&mut Dice::new(bytes)).expect("the kinds of a scope are valid")
    }

    fn draw(&self, dice: &mut Dice) -> Result<Case> {
        let (algebra, domain, order, task) = dice.weighted(&self.kinds);
        // The options take a fixed share of the bytes, so that a fuzzer can change them and keep the system.
        let share: Vec<u8> = (0..4).flat_map(|_| dice.word().to_le_bytes()).collect();
        let large = match task {
            Task::Verify | Task::Metamorphic => dice.one_in(2),
            Task::Basis | Task::Signatures => dice.one_in(if self.own { 8 } else { 4 }),
            _ => false,
        };
        let large = large && matches!(domain, DomainKind::Primes | DomainKind::LargePrimes);
        let ring = ring::ring(dice, &self.scope, (algebra, domain, order), large)?;
        // A truncated basis of words is canonical only for homogeneous generators.
        let homogeneous = match algebra {
            AlgebraKind::Free => {
                !self.own || matches!(ring.order, Order::Elimination(_) | Order::Block(_)) || !dice.one_in(3)
            }
            _ => dice.one_in(4),
        };
        let system = system::system(dice, &ring, homogeneous, large, self.scope.max_exponent)?;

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
            let spellings: Vec<_> = self.scope.spellings.iter().map(|spelling| spelling.weighted()).collect();
            choices.spelling = Some(dice.weighted(&spellings));
        }
        Ok(Case::new(system, choices))
    }
}

fn draw_options(dice: &mut Dice, system: &System, choices: &mut Choices) {
    use SignatureOrder::*;
    let (ring, task) = (&system.ring, choices.task);
    let algebra = AlgebraKind::of(ring);
    // Kernels are drawn alike on every processor, and then dropped if it lacks them.
    let kernel = dice.pick(&[Kernel::Portable, Kernel::Avx2, Kernel::Avx512]);
    choices.kernel = kernel.is_available().then_some(kernel);
    choices.threads = dice.weighted(&[(14, 1), (1, 2), (1, 3)]);
    choices.tuning = if dice.one_in(4) { 0 } else { dice.range(0..=65535) as u64 };
    choices.prove = DomainKind::of(ring) == DomainKind::Rationals && dice.one_in(4);
    if matches!(task, Task::Metamorphic | Task::Lift | Task::Operations | Task::Routes) {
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
    if task == Task::Strategy {
        let seeded = Schedule::Seeded(dice.range(0..=255) as u64);
        let schedule = dice.pick(&[Schedule::Increasing, seeded, Schedule::Batches, Schedule::PairDegree]);
        let reductant = dice.pick(&[Reductant::Newest, Reductant::LeastLead, Reductant::Sigtree]);
        let strategy = Strategy::new().schedule(schedule).reductant(reductant);
        choices.strategy =
            Criterion::ALL.iter().fold(strategy, |strategy, &each| strategy.criterion(each, !dice.one_in(3)));
    }
}
