//! Puts true and false claims before the checkers. A false confirmation, a false refutation, a witness that blames
//! the wrong property and a decidable claim left undecided are all findings.
//!
//! The truth about a claim comes from the oracle and the definitions, never from a checker.

mod bases;
mod certificates;
mod forgery;
mod hearing;
mod proofs;
mod signatures;
mod tampering;
mod truth;

use super::Case;
use super::draw::{Dice, entropy};
use super::outcome::{Limits, Trial};
use hearing::Hearing;

/// The kinds of claim that are made about one system, which share the oracle's work on it.
const CLAIMS: &[fn(&Hearing, &mut Dice) -> Trial] = &[
    bases::hear_disguised,
    bases::hear_high_tail,
    bases::hear,
    proofs::hear,
    signatures::hear,
    certificates::hear,
    bases::hear,
    signatures::hear,
    bases::hear_pair,
];

pub(super) fn judge(case: &Case, limits: &Limits) -> Trial {
    let hearing = Hearing::new(case, limits)?;
    for (number, hear) in (0..).zip(CLAIMS) {
        hear(&hearing, &mut Dice::new(&entropy(case.choices.salt, number)))?;
    }
    Ok(())
}
