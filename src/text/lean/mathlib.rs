//! An `example` for Mathlib, closed by `linear_combination`.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::identity::{Identity, product};
use super::statement::Statement;
use crate::system::collecting::Collect;
use crate::system::{Budget, Domain, Polynomial, Result, Ring};

/// Modulo p the identity is stated over Z, so only Q has division.
pub(super) fn may_divide(ring: &Ring) -> bool {
    ring.domain == Domain::Rationals
}

pub(super) fn example(identity: &Identity) -> Result<String> {
    let notation = &identity.notation;
    let class = match may_divide(&notation.flat) {
        true => "[Field R] [CharZero R]",
        false if identity.is_direct() => "[CommRing R]",
        false => "[CommRing R] [IsDomain R]",
    };
    let mut text =
        format!("{}example {{R : Type*}} {class} ({} : R)\n", notation.comment, notation.variables());
    text += &identity.hypotheses(true);
    let mut steps = Vec::new();
    for multiple in &identity.multiples {
        steps.push(format!(
            "({}) * h{}",
            notation.show(&notation.lifted(&multiple.left)),
            multiple.equation + 1
        ));
    }
    if let Some(p) = notation.modulus() {
        text += &format!("    (hp : ({p} : R) = 0)\n");
        let quotient =
            notation.rational.scale(&BigRational::new(BigInt::from(1), p).into(), &excess(identity)?);
        steps.extend((!quotient.is_zero()).then(|| format!("({}) * hp", notation.show(&quotient))));
    }
    text += &identity.hypotheses(false);
    text += &format!("    : {} := by\n", identity.goal.with('='));
    if !identity.is_direct() {
        let mut nonzero = power_is_nonzero(&identity.goal, "hgoal", identity.proof.power);
        for (place, exponent) in identity.factors() {
            let factor =
                power_is_nonzero(&identity.inequations[place], &format!("hn{}", place + 1), exponent);
            nonzero = format!("mul_ne_zero ({nonzero}) ({factor})");
        }
        text += &format!("  by_contra hgoal\n  apply {nonzero}\n");
    }
    Ok(match steps.is_empty() {
        true => text + "  ring\n",
        false => text + &format!("  linear_combination {}\n", steps.join(" + ")),
    })
}

fn power_is_nonzero(statement: &Statement, hypothesis: &str, exponent: u32) -> String {
    match statement.has_two_sides() {
        true => format!("pow_ne_zero {exponent} (sub_ne_zero.mpr {hypothesis})"),
        false => format!("pow_ne_zero {exponent} {hypothesis}"),
    }
}

/// What the identity leaves over Z, which is a multiple of the modulus.
fn excess(identity: &Identity) -> Result<Polynomial> {
    let ring = &identity.notation.rational;
    let inequations = identity.inequations.iter().map(|h| h.value.clone()).collect_vec();
    let mut excess = product(ring, &identity.goal.value, &inequations, identity.proof)?;
    for multiple in &identity.multiples {
        let cofactor = ring.scale(&(-1).into(), &identity.notation.lifted(&multiple.left));
        excess = ring.add(
            &excess,
            &ring.mul(&cofactor, &identity.equations[multiple.equation].value, &Budget::default())?,
        );
    }
    Ok(excess)
}
