//! Answers about single polynomials: normal forms and cofactors.

use num_bigint::BigUint;
use num_integer::Integer;

use super::problem::Problem;
use super::ruling::Flaw;
use super::trusted::Trusted;
use crate::system::collecting::Collect;
use crate::system::{
    Algebra, Coefficient, CofactorTerm, Cofactors, Domain, Error, Monomial, Order, Polynomial, Result, Ring,
    System,
};
use crate::text::read_basis;

/// Gives the reduced basis of the input.
type Lazy<'a> = &'a mut dyn FnMut(&mut Trusted) -> Result<System>;

/// The readings of one answer about membership. In a module the same vector may have both.
#[derive(Default)]
struct Entry {
    cofactors: Option<Cofactors>,
    remainder: Option<Polynomial>,
}

pub(super) fn reduce(
    problem: &Problem,
    claim: &[u8],
    trusted: &mut Trusted,
    basis: Lazy,
) -> Result<Option<Flaw>> {
    let claim = read_basis(&problem.system.ring, claim)?.polynomials;
    if let Some(flaw) = miscount(problem, claim.len()) {
        return Ok(Some(flaw));
    }
    let basis = basis(trusted)?;
    for (element, (f, remainder)) in problem.other.polynomials.iter().zip(&claim).enumerate() {
        if let Some(predicate) = not_normal_form(&basis, f, remainder, trusted)? {
            return Ok(Some(Flaw::at("normal-form", element, &predicate)));
        }
    }
    Ok(None)
}

pub(super) fn lift(
    problem: &Problem,
    claim: &[u8],
    trusted: &mut Trusted,
    basis: Lazy,
) -> Result<Option<Flaw>> {
    let ring = &problem.system.ring;
    let entries = entries(problem, claim)?;
    if let Some(flaw) = miscount(problem, entries.len()) {
        return Ok(Some(flaw));
    }
    for (element, (f, entry)) in problem.other.polynomials.iter().zip(&entries).enumerate() {
        let mut flaw = None;
        if let Some(cofactors) = &entry.cofactors {
            let sum = problem.system.expand(cofactors, &trusted.options.budget)?;
            if sum == *f {
                continue;
            }
            let predicate = format!("expands to {}, not to {}", ring.display(&sum), ring.display(f));
            flaw = Some(Flaw::at("cofactors", element, &predicate));
        }
        if let Some(remainder) = entry.remainder.as_ref().filter(|remainder| !remainder.is_zero()) {
            let Some(predicate) = not_normal_form(&basis(trusted)?, f, remainder, trusted)? else { continue };
            flaw.get_or_insert(Flaw::at("normal-form", element, &predicate));
        }
        return Ok(flaw.or(Some(Flaw::at("cofactors", element, "gives no cofactors"))));
    }
    Ok(None)
}

fn miscount(problem: &Problem, answers: usize) -> Option<Flaw> {
    let asked = problem.other.polynomials.len();
    (answers != asked)
        .then(|| Flaw::new("count", format!("there are {answers} answers to {asked} polynomials")))
}

/// Why `remainder` is no normal form of `f`. Over a field there is just one. Over Z programs choose the signs of
/// remainders differently, so a coefficient need only be smaller than those of the leads that divide its monomial.
/// Residues modulo n have no size, so there it need only be no multiple of them.
fn not_normal_form(
    basis: &System,
    f: &Polynomial,
    remainder: &Polynomial,
    trusted: &Trusted,
) -> Result<Option<String>> {
    let ring = &basis.ring;
    let difference = ring.add(f, &ring.scale(&ring.domain.integer(-1), remainder));
    if trusted.outsider(basis, &basis.with_polynomials(vec![difference]))?.is_some() {
        return Ok(Some(format!("is not congruent to {} modulo the ideal", ring.display(f))));
    }
    for (c, m) in remainder.terms() {
        let is_reducible = if ring.domain.is_field() {
            let term = basis.with_polynomials(vec![Polynomial::term(Coefficient::ONE, m.clone())]);
            trusted.outsider(basis, &term)?.is_none_or(|(_, lead)| lead != *m)
        } else {
            let mut leads = basis.polynomials.iter().filter_map(|g| g.terms().next());
            leads.any(|(bound, lead)| divides(ring, lead, m) && reduces(ring, &bound, &c))
        };
        if is_reducible {
            return Ok(Some(format!("has the reducible term {}", ring.display_monomial(m))));
        }
    }
    Ok(None)
}

/// Whether the leading coefficient `bound` of a reduced basis is one that no program leaves `c` beside.
fn reduces(ring: &Ring, bound: &Coefficient, c: &Coefficient) -> bool {
    match (&ring.domain, c.to_integer().zip(bound.to_integer())) {
        (Domain::Residues(_), Some((c, bound))) => c.is_multiple_of(&bound),
        _ => size(ring, c) >= size(ring, bound),
    }
}

fn divides(ring: &Ring, lead: &Monomial, m: &Monomial) -> bool {
    if ring.algebra != Algebra::Free {
        return lead.divides(m);
    }
    let [lead, word] = [lead, m].map(|word| word.letters().collect_vec());
    (0..=word.len()).any(|start| word[start..].starts_with(&lead))
}

/// The Euclidean size of a coefficient over Z or K\[t\].
pub(crate) fn size(ring: &Ring, c: &Coefficient) -> BigUint {
    match c.to_integer() {
        Some(n) if ring.domain == Domain::Integers => n.magnitude().clone(),
        _ => c.to_polynomial().degree().unwrap_or(0).into(),
    }
}

/// Vectors of cofactors in any form; Singular's matrix of them; or a line for each polynomial, as `lift` prints.
fn entries(problem: &Problem, claim: &[u8]) -> Result<Vec<Entry>> {
    let ring = &problem.system.ring;
    let text = String::from_utf8_lossy(claim);
    let lines = text.lines().map(|line| line.trim().trim_end_matches(','));
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#')).collect_vec();
    if ring.algebra == Algebra::Free {
        return lines.iter().map(|line| two_sided(&problem.system, line)).try_collect_vec();
    }
    let module = problem.answer_ring();
    let asked = problem.other.polynomials.len();
    let vectors = read_basis(&module, claim).map(|vectors| vectors.polynomials);
    let is_listed = vectors.as_ref().is_ok_and(|vectors| vectors.len() == asked);
    if is_listed && (ring.module.is_none() || ring.rank() != module.rank()) {
        return Ok(vectors?
            .iter()
            .map(|vector| Entry { cofactors: Some(unpacked(vector)), remainder: None })
            .collect_vec());
    } else if is_listed {
        let both = |vector: &Polynomial| {
            Ok(Entry { cofactors: Some(unpacked(vector)), remainder: Some(ring.admit(vector)?) })
        };
        return vectors?.iter().map(both).try_collect_vec();
    }
    let is_matrix = text.contains("[1,1]=");
    let flat = read_basis(&ring.scalars(), claim).map(|list| list.polynomials);
    if let Ok(flat) = flat
        && flat.len() == module.rank() * asked
        && (is_matrix || asked == 1 && flat.len() > 1)
    {
        let column = |j: usize| {
            let rows = flat.iter().skip(j).step_by(asked).enumerate();
            let terms =
                rows.flat_map(|(i, f)| f.terms().map(move |(c, m)| CofactorTerm::new(c, m.clone(), i)));
            Entry { cofactors: Some(terms.collect()), remainder: None }
        };
        return Ok((0..asked).map(column).collect_vec());
    }
    let mut entries = Vec::new();
    for line in lines {
        let cofactors = module.parse(line).ok().map(|vector| unpacked(&vector));
        let remainder = ring.parse(line).ok().filter(|_| ring.module.is_some() || !line.starts_with('['));
        if cofactors.is_none() && remainder.is_none() {
            // The claim is then a list of vectors that is malformed, or of another length.
            return Ok(vectors?.iter().map(|_| Entry::default()).collect_vec());
        }
        entries.push(Entry { cofactors, remainder });
    }
    if entries.is_empty() { vectors.map(|_| entries) } else { Ok(entries) }
}

fn unpacked(vector: &Polynomial) -> Cofactors {
    vector.terms().map(|(c, m)| CofactorTerm::new(c, m.in_component(0), m.component() as usize)).collect()
}

/// A sum such as `b*f1*c-2*f3`, or a polynomial without such letters. If variables have names like those, the
/// generators are `f_1`, `f_2`, and so on.
fn two_sided(system: &System, line: &str) -> Result<Entry> {
    let ring = &system.ring;
    let mut stem = String::from("f");
    let is_taken =
        |name: &String, stem: &str| name.strip_prefix(stem).is_some_and(|n| n.parse::<u64>().is_ok());
    while ring.variables.iter().any(|name| is_taken(name, &stem)) {
        stem.push('_');
    }
    if let Some(remainder) = ring.parse(line).ok().filter(|f| !f.is_zero()) {
        return Ok(Entry { cofactors: None, remainder: Some(remainder) });
    }
    let letters = (1..=system.polynomials.len()).map(|number| format!("{stem}{number}"));
    let variables = ring.variables.iter().cloned().chain(letters).collect();
    let sum = Ring { variables, order: Order::Deglex, ..ring.clone() }.parse(line)?;
    let n = ring.variables.len() as u32;
    let mut terms = Vec::new();
    for (coefficient, word) in sum.terms() {
        let runs = word.powers();
        let places = (0..runs.len()).filter(|&place| runs[place].0 >= n).collect_vec();
        if places.len() != 1 || runs[places[0]].1 != 1 {
            return Err(Error::input(format!(
                "each term of cofactors must hold one generator, such as {stem}1"
            )));
        }
        let (left, rest) = runs.split_at(places[0]);
        terms.push(CofactorTerm {
            coefficient,
            left: Monomial::from_powers(left.to_vec()),
            index: (rest[0].0 - n) as usize,
            right: Monomial::from_powers(rest[1..].to_vec()),
        });
    }
    Ok(Entry { cofactors: Some(terms.into_iter().collect()), remainder: None })
}
