//! The options with which a question is put, and the comparison of two answers.

use std::fmt::Debug;

use crate::campaign::Case;
use crate::campaign::outcome::{Limits, Stop, Trial};
use crate::system::{Engine, Options};

/// How many times the polls of the oracle an answer may take. Most of them go to steps that are cheap.
const EFFORT: i64 = 30;

pub(super) fn oracle(limits: &Limits) -> Options {
    limits.bounded(1).engine(Engine::Reference)
}

/// The options of the case, without a bound on the degree.
pub(super) fn subject(case: &Case, limits: &Limits) -> Options {
    let mut options = case.choices.options(limits.bounded(EFFORT));
    options.max_degree = None;
    options
}

pub(super) fn agree<T: PartialEq + Debug + ?Sized>(what: &str, expected: &T, found: &T) -> Trial {
    if expected == found {
        return Ok(());
    }
    let short = |value: &T| format!("{value:?}").chars().take(600).collect::<String>();
    Err(Stop::wrong(
        format!("{what} differ"),
        format!("expected {}\nfound    {}", short(expected), short(found)),
    ))
}
