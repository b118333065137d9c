//! Questions about Gröbner bases in every setting, each put to the checker of its family of rings.
//!
//! With [`Trial::exact`] set these are proofs; over Q they then run fraction-free.

use super::action::Action;
use super::{Family, Trial, Violation, buchberger, free, pid};
use crate::system::collecting::Collect;
use crate::system::{Budget, Monomial, Polynomial, Result, Ring, System};

/// Whether the S-polynomials up to `max_degree` reduce to zero.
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

/// Whether the list is reduced. It has no zero, unless it is the list `0`, which stands for the empty one.
pub(crate) fn reduced(basis: &System, budget: &Budget) -> Result<Option<Violation>> {
    if let Some(element) = basis.polynomials.iter().position(Polynomial::is_zero) {
        return Ok((basis.polynomials.len() > 1).then_some(Violation::NotMonic { element }));
    }
    Ok(match Family::of(&basis.ring) {
        Family::OneSided => buchberger::reduced(&Action::new(&basis.ring, budget), basis)?,
        Family::Pid => pid::reduced(basis, budget)?.map(Violation::Pid),
        Family::Free => free::reduced_basis(basis, budget)?.map(Violation::Free),
    })
}

/// Whether `basis` is reduced as a basis of `generators` up to `max_degree`. A truncated list may lack the leads
/// that would reduce terms of higher degree, but in a graded ideal the reduced basis has no such terms.
pub(crate) fn reduced_for(
    basis: &System,
    generators: &System,
    max_degree: Option<u64>,
    budget: &Budget,
) -> Result<Option<Violation>> {
    if max_degree.is_some() && generators.is_graded() {
        for (element, f) in basis.polynomials.iter().enumerate() {
            if let Some(term) = basis.ring.stray_term(f) {
                return Ok(Some(Violation::Inhomogeneous { element, term: term.clone() }));
            }
        }
    }
    reduced(basis, budget)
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

/// The degree that a bound on degrees refers to.
pub(crate) fn degree(ring: &Ring, f: &Polynomial) -> Option<u64> {
    ring.top_grade(f)
}

/// The generators, with zero in place of those above `max_degree`.
pub(crate) fn up_to(generators: &System, max_degree: Option<u64>) -> System {
    let mut generators = generators.clone();
    for f in &mut generators.polynomials {
        if max_degree.is_some() && degree(&generators.ring, f) > max_degree {
            *f = Polynomial::zero();
        }
    }
    generators
}

/// Whether `basis` reduces the generators to zero.
pub(crate) fn contains(basis: &System, generators: &System, trial: &mut Trial) -> Result<Option<Violation>> {
    let outsider = outsider(basis, generators, trial)?;
    Ok(outsider.map(|(generator, term)| Violation::GeneratorNotReduced { generator, term }))
}

/// Whether `basis` is a Gröbner basis, up to `max_degree`, of an ideal that contains the generators.
///
/// Buchberger's criterion can be cut off at a degree only for homogeneous elements: others can reduce an
/// S-polynomial by way of higher degrees. A graded ideal holds the leading form of each of its members, and that
/// has the same lead. So the forms are judged in place of such elements.
pub(crate) fn complete_for(
    basis: &System,
    generators: &System,
    max_degree: Option<u64>,
    trial: &mut Trial,
) -> Result<Option<Violation>> {
    if max_degree.is_some() && generators.is_graded() && !basis.is_graded() {
        let violation = complete_for(&leading_forms(basis), generators, max_degree, trial)?;
        return Ok(violation.map(|violation| Violation::OfLeadingForms(violation.into())));
    }
    // Only the remainder by a Gröbner basis shows that a generator is not in its ideal, so the criterion goes first.
    match complete(basis, max_degree, trial)? {
        None => contains(basis, &up_to(generators, max_degree), trial),
        violation => Ok(violation),
    }
}

/// Of each element, the terms of the degree of its lead.
fn leading_forms(basis: &System) -> System {
    let ring = &basis.ring;
    let form = |f: &Polynomial| {
        let grade = f.lead().map(|lead| ring.grade(lead));
        let terms = f.terms().filter(|term| Some(ring.grade(term.1)) == grade);
        Polynomial::from_terms(terms.map(|(c, m)| (c, m.clone())))
    };
    basis.with_polynomials(basis.polynomials.iter().map(form).collect_vec())
}
