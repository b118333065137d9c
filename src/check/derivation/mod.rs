//! The verifier of derivations, and the step from a derivation to the basis that it proves.

mod conclusion;
mod fields;
mod identities;
mod points;
mod replay;
mod run;
#[cfg(test)]
mod tests;
mod verifier;

pub(crate) use verifier::Verifier;
