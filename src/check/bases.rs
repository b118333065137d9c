//! Questions about Gröbner bases in every setting, each put to the checker of its family of rings.
//!
//! With [`Trial::exact`] set these are proofs; over Q they then run fraction-free.

use super::action::Action;
use super::{Family, Trial, Violation, buchberger, free, pid};
use crate::system::{Budget, Monomial, Polynomial, Result, Ring, System};

/// Whether `basis` is a Gröbner basis of what it generates, up to `max_degree`.
pub(crate) fn complete(
    basis: &System,
    max_degree: Option<u64>,
    trial: &mut Trial,
) -> Result<Option<Violation>> {
    Ok(match Family::of(&basis.ring) {
        Family::OneSided => buchberger::criterion(basis, max_degree, trial)?,
        Family::Pid => pid::groebner_basis(basis, max_degree, &trial.budget)?.map(Violation::Pid),
        Family::Free => free::groebner_basis(basis, max_degree, &trial.budget)?.map(Violation::Free),
    })
}

pub(crate) fn reduced(basis: &System, budget: &Budget) -> Result<Option<Violation>> {
    Ok(match Family::of(&basis.ring) {
        Family::OneSided => buchberger::reduced(&Action::new(&basis.ring, budget), basis)?,
        Family::Pid => pid::reduced(basis, budget)?.map(Violation::Pid),
        Family::Free => free::reduced_basis(basis, budget)?.map(Violation::Free),
    })
}

/// One of `candidates` that `basis` does not reduce to zero, with the lead of its remainder.
pub(crate) fn outsider(
    basis: &System,
    candidates: &System,
    trial: &mut Trial,
) -> Result<Option<(usize, Monomial)>> {
    let remainders = match Family::of(&basis.ring) {
        Family::OneSided => return buchberger::outsider(basis, candidates, trial),
        Family::Pid => pid::normal_forms(basis, &candidates.polynomials, &trial.budget)?,
        Family::Free => free::normal_forms(basis, &candidates.polynomials, &trial.budget)?,
    };
    Ok(remainders.iter().enumerate().find_map(|(place, f)| Some((place, f.lead()?.clone()))))
}

/// The degree that a bound on degrees refers to. In a two-sided ideal it is weighted as the order is.
pub(crate) fn degree(ring: &Ring, f: &Polynomial) -> Option<u64> {
    if Family::of(ring) == Family::Free {
        f.monomials().map(|word| ring.word_degree(word)).max()
    } else {
        f.degree()
    }
}

/// Whether `basis` reduces the generators of degree at most `max_degree` to zero.
pub(crate) fn contains(
    basis: &System,
    generators: &System,
    max_degree: Option<u64>,
    trial: &mut Trial,
) -> Result<Option<Violation>> {
    let mut generators = generators.clone();
    for f in generators
        .polynomials
        .iter_mut()
        .filter(|f| max_degree.is_some() && degree(&basis.ring, f) > max_degree)
    {
        *f = Default::default();
    }
    let outsider = outsider(basis, &generators, trial)?;
    Ok(outsider.map(|(generator, term)| Violation::GeneratorNotReduced { generator, term }))
}

/// Whether `basis` is a Gröbner basis, up to `max_degree`, of an ideal that contains the generators.
pub(crate) fn complete_for(
    basis: &System,
    generators: &System,
    max_degree: Option<u64>,
    trial: &mut Trial,
) -> Result<Option<Violation>> {
    match contains(basis, generators, max_degree, trial)? {
        None => complete(basis, max_degree, trial),
        violation => Ok(violation),
    }
}
