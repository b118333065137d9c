//! Second operands.

use super::dice::{Dice, entropy};
use super::shapes::{has_shapes, small_basis};
use super::system::{Elements, variables};
use crate::campaign::{Case, Shape, Task};
use crate::system::{Budget, Polynomial, Result, System};

/// A saved case, with the operation and the operand that it leaves open drawn from its salt.
pub(in crate::campaign) fn completed(case: &Case) -> Result<Case> {
    let mut case = case.clone();
    let salt = case.choices.salt;
    if case.task() == Task::Operations {
        let commutes = Task::Quotient.applies_to(&case.system.ring);
        case.choices.task =
            Task::OPERATIONS[if commutes { salt as usize % Task::OPERATIONS.len() } else { 0 }];
    }
    if !case.task().has_operand() || case.choices.other.is_some() {
        return Ok(case);
    }
    let other = operand(&mut Dice::new(&entropy(salt, 0)), &case, &[])?;
    Ok(case.with_other(&other))
}

/// `case` with an operand for its task.
pub(super) fn with_operand(mut case: Case, seed: u64, shapes: &[Shape]) -> Result<Case> {
    let bytes = entropy(seed, 0);
    let dice = &mut Dice::new(&bytes);
    let other = operand(dice, &case, shapes)?;
    // A random operand would seldom divide zero in the quotient.
    let divides = matches!(case.task(), Task::Quotient | Task::Saturate) && other.ring.module.is_none();
    if divides && !dice.one_in(3) {
        let mut system = case.system.clone();
        let first = &mut system.polynomials[0];
        *first = system.ring.mul(&other.polynomials[0], first, &Budget::default())?;
        if has_shapes(&system, shapes) {
            case.system = system;
        }
    }
    Ok(case.with_other(&other))
}

fn operand(dice: &mut Dice, case: &Case, shapes: &[Shape]) -> Result<System> {
    let System { ring, polynomials: generators } = &case.system;
    let task = case.task();
    let is_scalar =
        matches!(task, Task::Saturate | Task::Eliminate) || task == Task::Quotient && dice.one_in(2);
    let ring = if is_scalar { ring.scalars() } else { ring.clone() };
    if task == Task::Eliminate {
        let mut all = variables(&ring);
        dice.shuffle(&mut all.polynomials);
        all.polynomials.truncate(dice.range(1..=(ring.variables.len() - 1).clamp(1, 3)));
        return Ok(all);
    }
    let count = dice.range(1..=if matches!(task, Task::Lift | Task::Reduce) { 3 } else { 2 });
    let mut elements = Elements::new(dice, &ring, shapes.contains(&Shape::Homogeneous));
    let mut polynomials = Vec::new();
    for _ in 0..count {
        let is_member = task == Task::Lift || task == Task::Reduce && elements.dice.one_in(4);
        let most = if task == Task::Reduce { 4 } else { 2 };
        let terms = elements.dice.range(1..=most);
        let degree = elements.dice.range(1..=most);
        polynomials.push(if is_member && !generators.is_empty() {
            elements.combination(generators)?
        } else {
            elements.element(terms, degree)?
        });
    }
    if task == Task::Lift && elements.dice.one_in(2) {
        polynomials.extend(deep_member(&case.system, elements.dice));
    }
    // Beside a module, a list of zeros could be taken for vectors.
    if shapes.contains(&Shape::NoZero) || is_scalar && case.system.ring.module.is_some() {
        polynomials.retain(|f| !f.is_zero());
        if polynomials.is_empty() {
            polynomials.push(if is_scalar {
                variables(&ring).polynomials.remove(0)
            } else {
                generators[0].clone()
            });
        }
    }
    Ok(System { ring, polynomials })
}

/// An element of the basis, whose cofactors no division by the generators finds.
fn deep_member(system: &System, dice: &mut Dice) -> Option<Polynomial> {
    let basis = small_basis(system)?.polynomials;
    (!basis.is_empty()).then(|| dice.pick(&basis))
}
