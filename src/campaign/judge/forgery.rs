//! Lists of polynomials that are a Gröbner basis, or nearly. Which of the two is for `truth` to say.

use super::truth::{self, Truth};
use crate::campaign::draw::{Dice, Elements};
use crate::campaign::outcome::Trial;
use crate::system::{Algebra, Budget, Coefficient, Monomial, Polynomial, Ring, System};

/// The most reductions of an S-polynomial, and the multiples that pad an element, in a disguised gap.
const DISGUISING_STEPS: u32 = 6;

/// The generators with one of them dropped, or one altered. They keep their places, and their grading.
pub(super) fn neighbour(truth: &Truth, dice: &mut Dice) -> Trial<System> {
    let mut system = truth.generators.clone();
    let ring = &truth.generators.ring;
    let place = dice.range(0..=system.polynomials.len() - 1);
    let f = &system.polynomials[place];
    system.polynomials[place] = if dice.one_in(2) { Polynomial::zero() } else { altered(ring, f, dice) };
    Ok(system)
}

/// `f` with another coefficient at one of its terms.
pub(super) fn altered(ring: &Ring, f: &Polynomial, dice: &mut Dice) -> Polynomial {
    let place = dice.range(0..=f.term_count().saturating_sub(1));
    let monomial = f.monomials().nth(place).cloned().unwrap_or_default();
    ring.add(f, &Polynomial::term(ring.domain.integer(dice.pick(&[1, -1])), monomial))
}

/// The reduced basis of a slightly larger or smaller ideal.
fn of_another_ideal(truth: &Truth, bound: Option<u64>, dice: &mut Dice) -> Trial<Vec<Polynomial>> {
    let mut system = truth.generators.clone();
    if dice.one_in(2) {
        system = neighbour(truth, dice)?;
    } else {
        let degree = dice.range(1..=4);
        system.polynomials.push(Elements::new(dice, &truth.generators.ring, true).element(1, degree)?);
    }
    let is_free = system.ring.algebra == Algebra::Free;
    let top = truth.reduced.polynomials.iter().map(|f| truth::degree(&system.ring, f)).max();
    let bound = bound.or(Some(top.unwrap_or(1))).filter(|_| is_free);
    Ok(crate::groebner_basis(&system, &truth.oracle(bound))?.system.polynomials)
}

/// A list that starts from the reduced basis up to `bound`, or from something like it, and has up to two edits.
pub(super) fn claim(truth: &Truth, bound: Option<u64>, dice: &mut Dice) -> Trial<Vec<Polynomial>> {
    let mut claim = match dice.range(0..=7) {
        0 => truth.reduced.polynomials.clone(),
        1 => truth.generators.polynomials.clone(),
        2 | 3 => of_another_ideal(truth, bound, dice)?,
        4 => truth.up_to(bound.map(|bound| bound.saturating_sub(1))),

        _ => truth.up_to(bound),
    };
    for _ in 0..dice.pick(&[0, 1, 1, 2]) {
        edit(truth, &mut claim, dice)?;
    }
    if claim.is_empty() && dice.one_in(2) {
        claim.push(Polynomial::zero());
    }
    Ok(claim)
}

fn edit(truth: &Truth, claim: &mut Vec<Polynomial>, dice: &mut Dice) -> Trial {
    let ring = &truth.reduced.ring;
    let member = |dice: &mut Dice| {
        let members = [&truth.generators.polynomials[..], &truth.reduced.polynomials].concat();
        let f = dice.pick(&members);
        let factors = dice.range(0..=3);
        Elements::new(dice, ring, false).multiple(&f, factors)
    };
    if claim.is_empty() {
        claim.push(member(dice)?);
        return Ok(());
    }
    let place = dice.range(0..=claim.len() - 1);
    match dice.range(0..=9) {
        0 | 1 => drop(claim.remove(place)),
        2 => claim[place] = altered(ring, &claim[place], dice),
        3 => claim.push(claim[place].clone()),
        4 => claim.insert(place, member(dice)?),
        5 => claim.insert(place, Polynomial::zero()),
        6 | 7 => claim[place] = ring.add(&claim[place], &member(dice)?),
        8 => claim[place] = ring.scale(&ring.domain.integer(dice.pick(&[-1, 2, 3])), &claim[place]),
        _ => dice.shuffle(claim),
    }
    Ok(())
}

/// A commutative basis up to the degree of its element `missing`, without that, in a form that may survive
/// Buchberger's criterion up to that degree. The others gain a multiple of it, below their leads if the order allows.
/// The remainders of their S-polynomials then lead with a higher degree too, and are listed in its place.
pub(super) fn disguised_gap(truth: &Truth, missing: &Polynomial, dice: &mut Dice) -> Trial<Vec<Polynomial>> {
    let ring = &truth.reduced.ring;
    let bound = missing.degree();
    let mut kept = truth.up_to(bound);
    kept.retain(|g| g != missing);
    let last = ring.variables.len() as u32 - 1;
    let multiple = |variable, exponent| {
        let power = Polynomial::term(Coefficient::ONE, Monomial::from_powers(vec![(variable, exponent)]));
        ring.mul(&power, missing, &Budget::default())
    };
    let high = multiple(last.saturating_sub(dice.range(0..=1) as u32), 1)?;
    for g in &mut kept {
        if g.lead().zip(high.lead()).is_some_and(|(m, n)| ring.compare(m, n).is_gt()) && !dice.one_in(4) {
            *g = ring.add(g, &high);
        }
    }
    let mut claim = Vec::new();
    for (place, f) in kept.iter().enumerate() {
        for g in &kept[..place] {
            let Some((m, n)) = f.lead().zip(g.lead()) else { continue };
            if m.component() == n.component() && Some(m.degree() + n.colon(m).degree()) <= bound {
                let mut remainder = s_polynomial(ring, f, g)?;
                for _ in 0..if ring.domain.is_field() { DISGUISING_STEPS } else { 0 } {
                    let divides =
                        |g: &&Polynomial| g.lead().zip(remainder.lead()).is_some_and(|(m, n)| m.divides(n));
                    let Some(reducer) = kept.iter().find(divides) else { break };
                    remainder = s_polynomial(ring, &remainder, reducer)?;
                }
                claim.push(remainder);
            }
        }
    }
    // The generators need the multiple to reduce to zero. Made long, it is the last reducer that anyone would choose.
    let mut padded = high;
    for exponent in 2..2 + DISGUISING_STEPS {
        padded = ring.add(&padded, &multiple(last, exponent)?);
    }
    claim.extend(kept);
    claim.extend([padded, multiple(last, 1)?]);
    Ok(claim)
}

/// For nonzero commutative polynomials.
fn s_polynomial(ring: &Ring, f: &Polynomial, g: &Polynomial) -> Trial<Polynomial> {
    let [Some((c, m)), Some((d, n))] = [f, g].map(|f| f.terms().next()) else {
        return Ok(Polynomial::zero());
    };
    let times = |c, m, f| ring.mul(&Polynomial::term(c, m), f, &Budget::default());
    Ok(ring.add(&times(d, n.colon(m), f)?, &times(ring.domain.neg(&c), m.colon(n), g)?))
}
