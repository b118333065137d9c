//! The algorithms and settings of the oracle, through the library's public interface and its checkers.

mod eder;
mod misprints;
mod pictures;
mod prebases;
mod settings;

use sigbasis::{Engine, Options, SignatureBasis, System};

const MORA: &str = "x,y\n0\nx^2*y^2-1, y^5-x^2*y, x^5-x*y^2";

fn system(text: &str) -> System {
    text.parse().unwrap()
}

fn oracle() -> Options {
    Options::new().engine(Engine::Reference)
}

fn sig(system: &System, options: &Options) -> SignatureBasis {
    sigbasis::signature_basis(system, options).unwrap()
}

/// The elements of the reduced basis, separated by commas.
fn gb(system: &System, options: &Options) -> String {
    listed(sigbasis::groebner_basis(system, options).unwrap().system())
}

fn listed(system: &System) -> String {
    system.polynomials().iter().map(|f| system.ring().display(f).to_string()).collect::<Vec<_>>().join(", ")
}
