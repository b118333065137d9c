//! The real solutions of a parametrisation over Q: its real roots are isolated, refined, and mapped to boxes.

mod bernstein;
mod boxes;
mod evaluate;
mod isolate;
mod rational;
mod refine;

pub(super) use boxes::boxes;
