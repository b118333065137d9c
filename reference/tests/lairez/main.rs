//! The oracle against the examples of Lairez, *Axioms for a theory of signature bases*, and against itself.

mod axioms;
mod examples;
mod support;
mod templates;
mod two_sided;
