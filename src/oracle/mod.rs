//! The bridge to the oracle: plain data in, plain data out. The mathematics is in `sigbasis_reference`.

mod convert;
mod domain;
pub(crate) mod free;
mod one_sided;
pub(crate) mod pid;
mod setting;
mod sigset;

pub(crate) use one_sided::{
    completion, divide, groebner_basis, reduced_completion, roots, signature_basis, syzygies,
};
pub(crate) use setting::with_sigset;
