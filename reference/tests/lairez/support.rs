//! A notation for small polynomials: `2x2y-1` is 2x²y - 1.

use sigbasis_reference::settings::Commutative;
use sigbasis_reference::{
    Field, Monomial, MonomialOrder, PolynomialOf, Reductant, Ring, Schedule, Setting, SignatureOrder, Sigset,
    Stop, Strategy,
};

pub const NEVER: Stop = &|| false;

pub fn grevlex<F: Field>(field: F, names: &str) -> Commutative<F> {
    Commutative::new(field, names.len(), MonomialOrder::Grevlex)
}

pub fn monomial(names: &str, text: &str) -> Monomial {
    let exponent = |name| match text.split_once(name) {
        Some((_, rest)) => rest.split(char::is_alphabetic).next().unwrap().parse().unwrap_or(1),
        None => 0,
    };
    Monomial::new(&names.chars().map(exponent).collect::<Vec<_>>()).unwrap()
}

/// Polynomials separated by commas, with monomials read by `monomial`.
pub fn parse<S: Setting>(
    setting: &S,
    text: &str,
    monomial: impl Fn(&str) -> S::Monomial,
) -> Vec<PolynomialOf<S>> {
    let term = |text: &str| {
        let (number, rest) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        let coefficient = number.parse().unwrap_or(if number == "-" { -1 } else { 1 });
        (monomial(rest), setting.field().integer(&coefficient.into()))
    };
    let polynomial = |text: &str| {
        setting.polynomial(text.replace('-', "+-").split('+').filter(|t| !t.is_empty()).map(term))
    };
    text.split(',').map(str::trim).map(polynomial).collect()
}

pub fn polynomials<S: Setting<Monomial = Monomial>>(
    setting: &S,
    names: &str,
    text: &str,
) -> Vec<PolynomialOf<S>> {
    parse(setting, text, |text| monomial(names, text))
}

pub fn completed<'s, S: Setting>(
    setting: &'s S,
    generators: &[PolynomialOf<S>],
    order: SignatureOrder,
    strategy: &Strategy,
) -> Sigset<'s, S> {
    let mut set = Sigset::from_generators(setting, generators.to_vec(), order).unwrap();
    set.complete(strategy, NEVER).unwrap();
    set
}

/// The strategy with only the criteria named in `criteria`.
pub fn strategy(schedule: Schedule, reductant: Reductant, criteria: &str) -> Strategy {
    let mut strategy = Strategy::default();
    strategy.schedule = schedule;
    strategy.reductant = reductant;
    [strategy.prune, strategy.syzygy, strategy.rewrite, strategy.koszul] =
        ["prune", "syzygy", "rewrite", "koszul"].map(|name| criteria.contains(name));
    strategy
}

/// `Σ cofactors[i]·generators[i]`.
pub fn expand<S: Setting>(
    setting: &S,
    cofactors: &[PolynomialOf<S::Algebra>],
    generators: &[PolynomialOf<S>],
) -> PolynomialOf<S> {
    let mut terms = Vec::new();
    for (cofactor, generator) in cofactors.iter().zip(generators) {
        for (a, c) in cofactor.terms() {
            terms.extend(
                setting.multiply(a, generator, NEVER).unwrap().into_scaled(setting.field(), c).into_terms(),
            );
        }
    }
    setting.polynomial(terms)
}
