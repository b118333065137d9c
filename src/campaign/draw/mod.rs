//! Cases from bytes. Every string of bytes gives a valid case, so seeded campaigns and coverage-guided fuzzers
//! share these generators.

mod dice;
mod generator;
mod operand;
mod ring;
mod shapes;
mod system;

pub(super) use dice::{Dice, entropy};
pub(super) use generator::{Generator, draw_options};
pub(super) use operand::completed;
pub(super) use ring::names;
pub(super) use shapes::has_shapes;
pub(super) use system::Elements;
