//! The standard benchmark systems. The size of a family is its number of variables.
//!
//! ```
//! use sigbasis::{Domain, examples};
//! let system = examples::cyclic(3, Domain::Rationals)?;
//! assert_eq!(system.to_string(), "x1,x2,x3\n0\nx1+x2+x3,\nx1*x2+x1*x3+x2*x3,\nx1*x2*x3-1\n");
//! # Ok::<(), sigbasis::Error>(())
//! ```

use crate::system::collecting::Collect;
use crate::system::{Domain, Error, Monomial, Prime, Result, Ring, System};

/// The largest size of a family, far beyond what can be solved.
const MAX_SIZE: usize = 100;

type Family = fn(usize, Domain) -> Result<System>;

const FAMILIES: [(&str, &str, Family); 5] = [
    ("katsura", "family: magnetism in a spin glass; quadratic, with 2^(n-1) solutions", katsura),
    ("cyclic", "family: cyclic n-roots; many degree falls", cyclic),
    ("eco", "family: Morgan's model from economics", eco),
    ("noon", "family: Noonburg's neural network; sparse and cubic", noon),
    ("reimer", "family: alternating sums of powers; many degree falls", reimer),
];

const FILES: [(&str, &str, &str); 6] = [
    ("mora", "three binomials with a small sigtree", include_str!("../examples/mora.ms")),
    ("twisted-cubic", "an elimination", include_str!("../examples/twisted-cubic.ms")),
    ("integers", "an ideal over ZZ", include_str!("../examples/integers.ms")),
    ("module", "a submodule of a free module", include_str!("../examples/module.ms")),
    ("weyl", "a left ideal of differential operators", include_str!("../examples/weyl.ms")),
    ("moore-penrose", "a two-sided ideal of a free algebra", include_str!("../examples/moore-penrose.ms")),
];

/// The names that [`by_name`] knows, each with a short description.
pub fn catalogue() -> impl Iterator<Item = (&'static str, &'static str)> {
    FAMILIES.iter().map(|entry| (entry.0, entry.1)).chain(FILES.iter().map(|entry| (entry.0, entry.1)))
}

/// A member of a family, by default modulo 2³¹ − 1, or a fixed system, by default with its own coefficients.
///
/// # Errors
/// If the name is unknown, a family lacks its size, or a fixed system is given one.
pub fn by_name(name: &str, size: Option<usize>, domain: Option<Domain>) -> Result<System> {
    let family = FAMILIES.iter().find(|entry| entry.0 == name);
    match (family, FILES.iter().find(|entry| entry.0 == name), size) {
        (Some(family), _, Some(size)) => {
            family.2(size, domain.map_or_else(|| Prime::new(u32::MAX >> 1).map(Domain::Prime), Ok)?)
        }
        (Some(_), _, None) => Err(Error::input(format!("{name} needs a size, as in `{name} 6`"))),
        (_, Some(file), None) => {
            let System { ring, polynomials } = file.2.parse()?;
            let domain = domain.unwrap_or_else(|| ring.domain.clone());
            let plain =
                Ring::new(ring.variables(), domain)?.with_algebra(ring.algebra)?.with_order(ring.order)?;
            System::new(Ring { module: ring.module, shifts: ring.shifts, ..plain }, polynomials)
        }
        (_, Some(_), Some(_)) => Err(Error::input(format!("{name} is one system, and takes no size"))),
        (None, None, _) => Err(Error::input(format!("there is no example {name:?}"))),
    }
}

/// A coefficient, and the variables of a monomial with repetition.
type Term = (i64, Vec<usize>);

/// The system in `x1`, …, `xn` whose generator number `k`, from 0, has the terms `generator(k)`.
fn family(n: usize, domain: Domain, generator: &dyn Fn(usize) -> Vec<Term>) -> Result<System> {
    if !(2..=MAX_SIZE).contains(&n) {
        return Err(Error::input(format!("the size of a family is from 2 to {MAX_SIZE}, not {n}")));
    }
    let ring = Ring::new((1..=n).map(|i| format!("x{i}")), domain)?;
    let term = |(coefficient, mut variables): Term| {
        variables.sort_unstable();
        (ring.domain.integer(coefficient), Monomial::from_letters(variables.into_iter().map(|v| v as u32)))
    };
    let polynomials = (0..n).map(|k| ring.collect(generator(k).into_iter().map(term))).collect_vec();
    Ok(System { ring, polynomials })
}

/// Katsura's system: Σ uₗ = 1, then Σ uₗ·uₘ₋ₗ = uₘ for 0 ≤ m < n − 1, where u₋ₗ = uₗ and uₗ = 0 for l ≥ n.
///
/// # Errors
/// Unless `n` is from 2 to 100. The same holds for the other families.
pub fn katsura(n: usize, domain: Domain) -> Result<System> {
    family(n, domain, &|k| {
        let shifted = (1..2 * n).map(|l| (l.abs_diff(n), l));
        match k.checked_sub(1) {
            None => shifted.map(|(a, _)| (1, vec![a])).chain([(-1, vec![])]).collect_vec(),
            Some(m) => {
                let pairs = shifted.map(|(a, l)| (a, l.abs_diff(n + m))).filter(|pair| pair.1 < n);
                pairs.map(|(a, b)| (1, vec![a, b])).chain([(-1, vec![m])]).collect_vec()
            }
        }
    })
}

/// The cyclic n-roots: for k < n the sum of all products of k cyclically consecutive variables, then x₁⋯xₙ − 1.
pub fn cyclic(n: usize, domain: Domain) -> Result<System> {
    family(n, domain, &|k| match k + 1 {
        length if length < n => {
            (0..n).map(|i| (1, (i..i + length).map(|j| j % n).collect_vec())).collect_vec()
        }
        _ => vec![(1, (0..n).collect_vec()), (-1, vec![])],
    })
}

/// Morgan's economics model: (xₖ + Σ xᵢ·xᵢ₊ₖ)·xₙ = k for k < n, then x₁ + … + xₙ₋₁ = −1.
pub fn eco(n: usize, domain: Domain) -> Result<System> {
    family(n, domain, &|k| {
        if k == n - 1 {
            return (0..k).map(|i| (1, vec![i])).chain([(1, vec![])]).collect_vec();
        }
        let products = (k + 1..n - 1).map(|j| (1, vec![j - k - 1, j, n - 1]));
        products.chain([(1, vec![k, n - 1]), (-(k as i64) - 1, vec![])]).collect_vec()
    })
}

/// Noonburg's neural network: 10·xₖ·Σ xᵢ² − 11·xₖ + 10, summed over i ≠ k.
pub fn noon(n: usize, domain: Domain) -> Result<System> {
    family(n, domain, &|k| {
        let cubes = (0..n).filter(|&i| i != k).map(|i| (10, vec![k, i, i]));
        cubes.chain([(-11, vec![k]), (10, vec![])]).collect_vec()
    })
}

/// Reimer's system: 2·(x₁ᵏ − x₂ᵏ + x₃ᵏ − …) = 1 for k from 2 to n + 1.
pub fn reimer(n: usize, domain: Domain) -> Result<System> {
    family(n, domain, &|k| {
        (0..n).map(|i| ([2, -2][i % 2], vec![i; k + 2])).chain([(-1, vec![])]).collect_vec()
    })
}
