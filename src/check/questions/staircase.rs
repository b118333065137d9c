//! Whether a list holds the standard monomials, and whether matrices multiply them rightly.

use std::collections::HashSet;

use crate::check::{Trial, bases};
use crate::system::collecting::Collect;
use crate::system::{Budget, Coefficient, Monomial, Polynomial, Result, System};

/// Whether `listed` holds, in increasing order, the monomials of degree at most `bound` that no lead of `basis` divides.
///
/// Every divisor of a standard monomial is standard. So none is missing if none of degree 0 is, and none that is a
/// variable times a listed one.
pub(crate) fn is_staircase(
    listed: &[Monomial],
    basis: &System,
    bound: Option<u64>,
    budget: &Budget,
) -> Result<bool> {
    let ring = &basis.ring;
    let divides = |lead: &Monomial, m: &Monomial| {
        if !ring.algebra.has_words() {
            return lead.divides(m);
        }
        let [part, word] = [lead, m].map(|word| word.letters().collect_vec());
        part.is_empty() || word.windows(part.len()).any(|window| window == part)
    };
    let belongs = |m: &Monomial| {
        bound.is_none_or(|bound| degree(basis, m) <= bound)
            && !basis.polynomials.iter().filter_map(Polynomial::lead).any(|lead| divides(lead, m))
    };
    let known: HashSet<&Monomial> = listed.iter().collect();
    let is_missing = |m: &Monomial| !known.contains(m) && belongs(m);
    for m in listed {
        budget.check()?;
        if !ring.holds(m) || !belongs(m) {
            return Ok(false);
        }
        for variable in 0..ring.variables.len() {
            if is_missing(&ring.times(m, &Monomial::variable(variable))?) {
                return Ok(false);
            }
        }
    }
    Ok(listed.is_sorted_by(|a, b| ring.compare(a, b).is_lt())
        && !(0..ring.rank() as u32).any(|component| is_missing(&Monomial::one().in_component(component))))
}

fn degree(basis: &System, m: &Monomial) -> u64 {
    bases::degree(&basis.ring, &Polynomial::term(Coefficient::ONE, m.clone())).unwrap_or(0)
}

/// Whether entry `[v][j]` of `columns` lists the coordinates, by row, of variable v times standard monomial j, modulo
/// the Gröbner basis `basis`.
pub(crate) fn are_products(
    columns: &[Vec<Vec<(usize, Coefficient)>>],
    staircase: &[Monomial],
    basis: &System,
    trial: &mut Trial,
) -> Result<bool> {
    let ring = &basis.ring;
    let mut differences = Vec::new();
    for (variable, matrix) in columns.iter().enumerate() {
        for (column, m) in matrix.iter().zip(staircase) {
            trial.budget.check()?;
            let product = (ring.domain.integer(-1), ring.times(&Monomial::variable(variable), m)?);
            let terms = column.iter().map(|(row, c)| (c.clone(), staircase[*row].clone()));
            differences.push(ring.collect(terms.chain([product])));
        }
    }
    Ok(differences.len() == ring.variables.len() * staircase.len()
        && bases::outsider(basis, &basis.with_polynomials(differences), trial)?.is_none())
}
