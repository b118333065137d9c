//! Solutions, elimination, consequences, the quotient, and polynomials built by arithmetic.

mod command;
mod consequences;
mod eliminate;
mod finite;
mod library;
mod quotient;
mod real;

use sigbasis::{Engine, Error, Options, System};

fn system(text: &str) -> System {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn verifying() -> Options {
    Options::new().verify(true)
}

/// The fast engine, the same under the checkers, and the oracle.
fn ways() -> [Options; 3] {
    [Options::new(), verifying(), Options::new().engine(Engine::Reference)]
}

fn is_unsupported<T>(result: sigbasis::Result<T>) -> bool {
    matches!(result, Err(Error::Unsupported(_)))
}
