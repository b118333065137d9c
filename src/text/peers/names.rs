//! What the writers of scripts share: names that are safe, and the parts of a ring.

use crate::system::collecting::Collect;
use crate::system::{Domain, Error, Polynomial, Ring, System};

/// Longer names that none of the programs reserves.
const WORDS: [&str; 20] = [
    "dt", "du", "dv", "dw", "dx", "dy", "dz", "alpha", "beta", "gamma", "delta", "eta", "theta", "mu", "nu",
    "rho", "sigma", "tau", "phi", "psi",
];

/// A letter or one of [`WORDS`], then an index. `R` and `I` are ours, and Macaulay2 keeps its results in `o1`, `o2`, …
fn is_safe(name: &str, for_macaulay2: bool) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_' && !for_macaulay2);
    let is_letter = stem.len() == 1 && stem.as_bytes()[0].is_ascii_alphabetic();
    (is_letter || WORDS.contains(&stem)) && !matches!(name, "R" | "I") && !(for_macaulay2 && stem == "o")
}

/// The ring, with the variables `v1`, `v2`, … and the parameters `t1`, `t2`, … unless all its names are safe; and then
/// a sentence on the renaming.
pub(super) fn safe(ring: &Ring, for_macaulay2: bool) -> (Ring, Option<String>) {
    if all_names(ring).iter().all(|name| is_safe(name, for_macaulay2)) {
        return (ring.clone(), None);
    }
    let renamed = numbered(ring);
    let sentence = format!("{} stand for {}", all_names(&renamed).join(","), all_names(ring).join(","));
    (renamed, Some(sentence))
}

/// The ring with the variables `v1`, `v2`, … and the parameters `t1`, `t2`, …
pub(crate) fn numbered(ring: &Ring) -> Ring {
    Ring {
        variables: (1..=ring.variables.len()).map(|number| format!("v{number}")).collect(),
        domain: ring.domain.renamed(|place| format!("t{}", place + 1)),
        ..ring.clone()
    }
}

/// The numbers among the coefficients.
pub(super) enum Numbers<'a> {
    Rationals,
    Integers,
    Residues(&'a num_bigint::BigUint),
}

/// The numbers, and the parameters. Outside a field these become a last block of variables: a basis over K in such an order is a
/// strong basis over K\[t\].
pub(super) fn ground(domain: &Domain) -> (Numbers<'_>, &[String]) {
    match domain {
        Domain::Rationals => (Numbers::Rationals, &[]),
        Domain::Integers => (Numbers::Integers, &[]),
        Domain::Prime(p) => (Numbers::Residues(p.value()), &[]),
        Domain::Residues(n) => (Numbers::Residues(n.value()), &[]),
        Domain::Polynomials(_) | Domain::Fractions(_) | Domain::Extension(_) => {
            (ground(domain.numbers()).0, domain.parameter_names())
        }
    }
}

/// The variables, then the parameters.
pub(super) fn all_names(ring: &Ring) -> Vec<&str> {
    ring.variables.iter().chain(ground(&ring.domain).1).map(String::as_str).collect_vec()
}

/// The generators as text; one zero if there is none.
pub(super) fn generators(system: &System) -> Vec<String> {
    let zero = [Polynomial::zero()];
    let listed = if system.polynomials.is_empty() { &zero[..] } else { &system.polynomials };
    listed.iter().map(|f| system.ring.display(f).to_string()).collect_vec()
}

pub(super) fn lacks(program: &str, what: &str) -> Error {
    Error::unsupported(format!("{program} cannot be given {what}"))
}
