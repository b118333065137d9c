//! The fingerprint: what all signature bases of the same generators have in common.
//!
//! The ideals K(σ, m) of [`levels`](super::levels) depend only on the generators and the order. The fingerprint
//! lists where they grow for a new reason, and the minimal strong generators of the syzygy signatures.

use std::collections::BTreeSet;

use super::levels::Sigpairs;
use super::strong::{Term, divisor};
use crate::arithmetic::Ordered;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Budget, Coefficient, Monomial, Polynomial, Result, Signature, SignatureBasis, System};

/// Signatures with leading terms, zero for a syzygy, by increasing signature and then leading monomial.
pub(crate) fn fingerprint(
    basis: &SignatureBasis,
    system: &System,
    budget: &Budget,
) -> Result<Vec<(Signature, Polynomial)>> {
    let sigpairs = Sigpairs::new(system, basis, budget)?;
    let mut entries = Vec::new();
    for index in 0..system.polynomials.len() {
        for (coefficient, monomial) in minimal_syzygies(sigpairs, index)? {
            entries.push((Signature { coefficient, ..Signature::new(index, monomial) }, Polynomial::zero()));
        }
    }
    let mut signatures = basis.elements.iter().map(|g| &g.signature).collect_vec();
    signatures.sort_with(|a, b| sigpairs.compare(a, b));
    signatures.dedup_by(|a, b| sigpairs.compare(a, b).is_eq());
    for sigma in signatures {
        budget.check()?;
        entries.extend(growth(sigpairs, sigma)?);
    }
    entries.sort_with(|a, b| sigpairs.compare(&a.0, &b.0));
    Ok(entries)
}

/// The levels at which the elements of signature monomial `sigma` add to what smaller signatures offer.
fn growth(sigpairs: Sigpairs, sigma: &Signature) -> Result<Vec<(Signature, Polynomial)>> {
    let euclid = sigpairs.euclid;
    let mut entries = Vec::new();
    let mut new = sigpairs.syzygy_gcd(sigma)?;
    for level in sigpairs.multiples(sigma)?.chunk_by(|a, b| a.level == b.level) {
        let mut old = new.clone();
        for multiple in level {
            let k = &multiple.element.signature.coefficient;
            new = euclid.gcd(&new, k)?;
            if !multiple.multiplier.is_one() {
                old = euclid.gcd(&old, k)?;
            }
        }
        if new != old {
            let lead =
                Polynomial::term(leading_gcd(sigpairs, sigma, &level[0].level)?, level[0].level.clone());
            entries.push((Signature { coefficient: new.clone(), ..sigma.clone() }, lead));
        }
    }
    Ok(entries)
}

/// The gcd of the leading coefficients of all that leads at `m` with a signature up to `sigma`.
fn leading_gcd(sigpairs: Sigpairs, sigma: &Signature, m: &Monomial) -> Result<Coefficient> {
    let mut gcd = Coefficient::ZERO;
    for g in sigpairs.elements {
        if let Some(lead) = g.polynomial.lead().filter(|lead| lead.divides(m))
            && sigpairs.compare(&sigpairs.times(&m.colon(lead), &g.signature)?, sigma).is_le()
        {
            gcd = sigpairs.euclid.gcd(&gcd, &g.polynomial.leading_coefficient())?;
        }
    }
    Ok(gcd)
}

/// The terms z(σ)·σ at generator `index` that no other such term divides.
fn minimal_syzygies(sigpairs: Sigpairs, index: usize) -> Result<Vec<Term>> {
    let ring = &sigpairs.system.ring;
    let mut queue: BTreeSet<_> =
        sigpairs.syzygies(index).map(|(_, m)| Ordered(ring, m.clone())).collect_tree();
    let mut minimal: Vec<Term> = Vec::new();
    while let Some(Ordered(_, m)) = queue.pop_first() {
        sigpairs.euclid.budget.check()?;
        let sigma = Signature::new(index, m);
        let term = (sigpairs.syzygy_gcd(&sigma)?, sigma.monomial.clone());
        if sigpairs.reaches(&sigma) && divisor(sigpairs.euclid, &minimal, &term)?.is_none() {
            for (_, n) in minimal.iter().filter(|(_, n)| !n.divides(&term.1)) {
                queue.insert(Ordered(ring, ring.times(&n.colon(&term.1), &term.1)?));
            }
            minimal.push(term);
        }
    }
    Ok(minimal)
}
