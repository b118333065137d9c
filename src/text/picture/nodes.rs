//! What a picture says about each element, whatever its format.

use std::collections::HashSet;

use num_bigint::BigUint;
use sigbasis_reference as reference;
use sigbasis_reference::settings::{Commutative, MonoidAlgebra};

use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Algebra, Coefficient, Domain, Element, Monomial, Polynomial, Ring, SignatureBasis};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Its lead is one of those of the reduced Gröbner basis.
    Basis,
    Other,
    Syzygy,
}

pub(super) struct Node {
    /// An earlier node.
    pub parent: Option<usize>,
    /// The multiplier, or the signature of a root.
    pub edge: String,
    pub lead: String,
    pub kind: Kind,
}

pub(super) fn nodes(basis: &SignatureBasis) -> Vec<Node> {
    let ring = &basis.ring;
    let minimal = minimal_leads(basis);
    let node = |(position, element): (usize, &Element)| {
        let parent = element.parent.filter(|&parent| parent < position);
        let signature = &element.signature;
        let edge = match parent {
            Some(_) if ring.algebra == Algebra::Free => {
                around(ring, &element.multiplier, "•", &element.right_multiplier)
            }
            Some(_) => product(ring, &element.multiplier),
            None => around(
                ring,
                &signature.monomial,
                &format!("e{}", script(signature.index + 1, LOW)),
                &signature.right,
            ),
        };
        let (lead, kind) = match element.polynomial.lead() {
            None => ("0".into(), Kind::Syzygy),
            Some(lead) => {
                let text = leading_term(ring, &element.polynomial.leading_coefficient(), lead);
                (text, if minimal.contains(&position) { Kind::Basis } else { Kind::Other })
            }
        };
        Node { parent, edge, lead, kind }
    };
    basis.elements.iter().enumerate().map(node).collect_vec()
}

/// The positions of the elements whose leading term no other divides, and the oldest of equals.
///
/// In a strong basis over Z or K\[t\] the least leading coefficient among the divisors of a monomial divides
/// the others, so it is enough to compare sizes.
fn minimal_leads(basis: &SignatureBasis) -> HashSet<usize> {
    let ring = &basis.ring;
    let size = |f: &Polynomial| match ring.domain {
        Domain::Integers => f.leading_coefficient().to_integer().unwrap_or_default().into_parts().1,
        _ => BigUint::from(f.leading_coefficient().to_polynomial().degree().unwrap_or(0)),
    };
    let lead = |(position, element): (usize, &Element)| {
        let lead = element.polynomial.lead().filter(|lead| ring.holds(lead))?;
        Some((lead.clone(), size(&element.polynomial), position))
    };
    let mut leads = basis.elements.iter().enumerate().filter_map(lead).collect_vec();
    leads.sort_with(|a, b| ring.compare(&a.0, &b.0).then_with(|| a.1.cmp(&b.1)));
    let divides = divisibility(ring);
    let mut minimal: Vec<(Lead, BigUint, usize)> = Vec::new();
    for (monomial, size, position) in leads {
        let letters = if ring.algebra.has_words() { monomial.letters().collect_vec() } else { Vec::new() };
        let lead = Lead { monomial, letters };
        if !minimal.iter().any(|kept| kept.1 <= size && divides(&kept.0, &lead)) {
            minimal.push((lead, size, position));
        }
    }
    minimal.into_iter().map(|lead| lead.2).collect()
}

/// A monomial, spelt out if it is a word.
struct Lead {
    monomial: Monomial,
    letters: Vec<u32>,
}

/// Whether one monomial divides another in the algebra of `ring`.
fn divisibility(ring: &Ring) -> impl Fn(&Lead, &Lead) -> bool {
    let n = ring.variables.len();
    let dense = move |m: &Monomial| reference::Monomial::new(&m.exponents(n)).ok();
    let monoid = match &ring.algebra {
        Algebra::Monoid(generators) => {
            let ambient =
                Commutative::new(reference::PrimeField::new(2), n, reference::MonomialOrder::Grevlex);
            MonoidAlgebra::new(ambient, &generators.iter().filter_map(dense).collect_vec(), &|| false).ok()
        }
        _ => None,
    };
    move |Lead { monomial: divisor, letters: factor }, Lead { monomial: m, letters: word }| {
        if !ring.algebra.has_words() {
            let inside =
                |monoid: &MonoidAlgebra<_>| dense(&m.colon(divisor)).is_some_and(|a| monoid.contains(&a));
            return divisor.divides(m) && monoid.as_ref().is_none_or(inside);
        }
        match ring.algebra {
            Algebra::FreeLeft => divisor.component() == m.component() && word.ends_with(factor),
            _ => factor.is_empty() || word.windows(factor.len()).any(|part| part.iter().eq(factor)),
        }
    }
}

const HIGH: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const LOW: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

fn script(number: usize, digits: [char; 10]) -> String {
    number.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}

/// A monomial without its component, as `x²y`, or as `x1²·x2` if some name is longer than a letter.
fn product(ring: &Ring, monomial: &Monomial) -> String {
    let letters = ring.variables.iter().all(|name| name.chars().count() == 1);
    let power = |&(variable, exponent): &(u32, u32)| {
        let name = ring.variables.get(variable as usize).map_or("?", String::as_str);
        if exponent == 1 { name.into() } else { format!("{name}{}", script(exponent as usize, HIGH)) }
    };
    let powers: Vec<String> = monomial.powers().iter().map(power).collect_vec();
    if powers.is_empty() { "1".into() } else { powers.join(if letters { "" } else { "·" }) }
}

/// `left·middle·right`, without factors 1.
fn around(ring: &Ring, left: &Monomial, middle: &str, right: &Monomial) -> String {
    let side = |m: &Monomial| (!m.is_one()).then(|| product(ring, m));
    [side(left), Some(middle.into()), side(right)].into_iter().flatten().collect_vec().join(" ")
}

/// The lead, with its component in a module and, outside a field, its coefficient in brief.
fn leading_term(ring: &Ring, coefficient: &Coefficient, lead: &Monomial) -> String {
    let mut text = product(ring, lead);
    if !ring.domain.is_field() && !coefficient.is_one() {
        let coefficient = match &ring.domain {
            Domain::Polynomials(parameters) => {
                let polynomial = coefficient.to_polynomial();
                let lead = polynomial.lead().map(|lead| product(parameters, lead)).unwrap_or_default();
                if polynomial.term_count() > 1 { format!("({lead}+…)") } else { lead }
            }
            _ => coefficient.to_integer().unwrap_or_default().to_string(),
        };
        text = if lead.is_one() { coefficient } else { format!("{coefficient}·{text}") };
    }
    match ring.module {
        Some(_) => format!("{text} [{}]", lead.component() + 1),
        None => text,
    }
}
