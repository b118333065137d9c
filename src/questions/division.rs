//! Division with quotients by a basis that is already known.

use std::collections::BTreeMap;

use crate::arithmetic::Ordered;
use crate::arithmetic::words::{Rewriter, monomial};
use crate::check;
use crate::ideal::{Setting, lift};
use crate::system::collecting::Collect;
use crate::system::{
    Budget, Coefficient, CofactorTerm, Cofactors, Error, Membership, Options, Polynomial, Result, System,
};

/// A member of the ideal as a combination of its Gröbner basis `basis`.
pub(super) fn quotients(basis: &System, member: &Polynomial, options: &Options) -> Result<Cofactors> {
    let budget = &options.budget;
    match Setting::of(&basis.ring) {
        Setting::Field => over_field(basis, member, budget),
        Setting::Pid => Ok(check::pid::divide(basis, std::slice::from_ref(member), budget)?.remove(0).0),
        Setting::Free => {
            let steps = Rewriter::with_rules(&basis.ring, &basis.polynomials, budget)?.divide(member)?.1;
            let terms = steps.into_iter().map(|(c, by)| CofactorTerm {
                right: monomial(&by.right),
                ..CofactorTerm::new(c, monomial(&by.left), by.element)
            });
            Ok(terms.collect())
        }
        Setting::OracleOnly | Setting::Differential => {
            match lift(basis, std::slice::from_ref(member), options)?.remove(0) {
                Membership::Member(cofactors) => Ok(cofactors),
                Membership::NotMember(_) | Membership::Undecided(_) => Err(remainder_left()),
            }
        }
    }
}

fn remainder_left() -> Error {
    Error::Unverified("a basis leaves a remainder of a member".into())
}

/// The elements of `basis` are monic.
fn over_field(basis: &System, member: &Polynomial, budget: &Budget) -> Result<Cofactors> {
    let ring = &basis.ring;
    let mut rest: BTreeMap<_, _> = member.terms().map(|(c, m)| (Ordered(ring, m.clone()), c)).collect_tree();
    let mut steps = Vec::new();
    while let Some((Ordered(_, lead), coefficient)) = rest.pop_last() {
        if coefficient.is_zero() {
            continue;
        }
        let divisor = |(index, g): (usize, &Polynomial)| {
            g.lead().filter(|other| other.divides(&lead)).map(|other| (index, lead.colon(other)))
        };
        let (index, left) =
            basis.polynomials.iter().enumerate().find_map(divisor).ok_or_else(remainder_left)?;
        let multiplier = Polynomial::term(ring.domain.neg(&coefficient), left.clone());
        for (c, m) in ring.mul(&multiplier, &basis.polynomials[index], budget)?.terms().skip(1) {
            let sum = rest.entry(Ordered(ring, m.clone())).or_insert(Coefficient::ZERO);
            *sum = ring.domain.add(sum, &c);
        }
        steps.push(CofactorTerm::new(coefficient, left, index));
    }
    Ok(steps.into_iter().collect())
}
