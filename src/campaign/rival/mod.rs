//! Another implementation against us.
//!
//! The oracle works out the right answer before the rival is asked. Where it is too slow, bases that the checkers
//! have verified take the place of its own. So no verdict rests on the fast engine.

mod opponent;
mod verdicts;

pub(super) use opponent::{Opponent, Rival};
pub(super) use verdicts::judge;
