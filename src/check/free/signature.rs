//! Minimal signature bases of two-sided ideals.
//!
//! First every element is shown to have its signature, by its cofactors or by a replay. Then Theorem 39 needs
//! no arithmetic: by induction on σ and Lemma 19, a regular S-polynomial of signature σ reduces to zero if σ is
//! a multiple of a syzygy's signature, and to something singular top-reducible if some multiple of an element
//! has signature σ and is not regular top-reducible.

use std::collections::{BTreeMap, HashSet};

use super::FreeViolation;
use crate::arithmetic::bimodule::{Bimonomial, SignatureKey, SignedRules};
use crate::arithmetic::words::spell;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{
    Budget, Coefficient, Cofactors, Element, Extent, Polynomial, Result, Signature, SignatureBasis, System,
};

/// Whether `claim` is a minimal signature basis of `system`, as far as its extent says.
pub(crate) fn signature_basis(
    system: &System,
    claim: &SignatureBasis,
    budget: &Budget,
) -> Result<Option<FreeViolation>> {
    examine(system, claim, true, budget)
}

/// The same, except that a signature at which regular reductions give zero needs no element.
pub(crate) fn signature_basis_without_syzygies(
    system: &System,
    claim: &SignatureBasis,
    budget: &Budget,
) -> Result<Option<FreeViolation>> {
    examine(system, claim, false, budget)
}

fn examine(
    system: &System,
    claim: &SignatureBasis,
    lists_syzygies: bool,
    budget: &Budget,
) -> Result<Option<FreeViolation>> {
    let mut basis = SignedRules::new(system, system.fair_order(Some(claim.order))?, budget)?;
    if let Some(element) = claim.elements.iter().position(|element| !is_well_formed(system, element)) {
        return Ok(Some(FreeViolation::Malformed { element }));
    }
    claim.elements.iter().try_for_each(|element| basis.push(element).map(drop))?;
    let key = |element: usize| basis.key(basis.signature(basis.rank + element));
    if let Some(element) = (1..claim.elements.len()).find(|&element| key(element) < key(element - 1)) {
        return Ok(Some(FreeViolation::DecreasingSignature { element }));
    }
    // A replay can fail for want of an earlier element, which is then the better witness.
    let gap = least_gap(system, claim, &basis, lists_syzygies, budget)?;
    for (index, element) in claim.elements.iter().enumerate() {
        if gap.as_ref().is_some_and(|gap| basis.key(gap) < key(index)) {
            break;
        }
        let fault = match &element.cofactors {
            Some(cofactors) => wrong_cofactors(system, &basis, index, element, cofactors, budget)?,
            None if basis.recover(basis.rank + index)?.is_none() => {
                Some(FreeViolation::NotReplayed { element: index })
            }
            None => None,
        };
        let fault =
            fault.or(wrong_parent(&basis, index, element)?).or_else(|| redundant(&basis, index, element));
        if fault.is_some() {
            return Ok(fault);
        }
    }
    Ok(gap.map(|gap| FreeViolation::Incomplete { signature: Signature::from(&gap) }))
}

/// The signatures and leading words of the nonzero elements, and the minimal signatures of syzygies that are
/// not trivial, by increasing signature. For a minimal basis they depend on the generators and the order alone.
pub(crate) fn minimal_pairs(
    claim: &SignatureBasis,
    system: &System,
    budget: &Budget,
) -> Result<Vec<(Signature, Polynomial)>> {
    let mut basis = SignedRules::new(system, system.fair_order(Some(claim.order))?, budget)?;
    let mut canonical = BTreeMap::new();
    for element in &claim.elements {
        let number = basis.push(element)?;
        let sigma = basis.signature(number);
        let lead = element.polynomial.lead().map(|lead| Polynomial::term(Coefficient::ONE, lead.clone()));
        if lead.is_some() || !basis.is_syzygy(sigma, number) {
            canonical.insert((basis.key(sigma), number), (Signature::from(sigma), lead.unwrap_or_default()));
        }
    }
    Ok(canonical.into_values().collect_vec())
}

fn is_well_formed(system: &System, element: &Element) -> bool {
    let Signature { index, monomial, right, .. } = &element.signature;
    let terms = element.cofactors.iter().flat_map(Cofactors::terms).map(|t| (t.index, [&t.left, &t.right]));
    terms.chain([(*index, [monomial, right])]).all(|(index, words)| {
        index < system.polynomials.len() && words.into_iter().all(|word| system.ring.holds(word))
    }) && element.polynomial.monomials().all(|word| system.ring.holds(word))
}

fn wrong_cofactors(
    system: &System,
    basis: &SignedRules,
    index: usize,
    element: &Element,
    cofactors: &Cofactors,
    budget: &Budget,
) -> Result<Option<FreeViolation>> {
    let actual = system.expand(cofactors, budget)?;
    if actual != element.polynomial {
        return Ok(Some(FreeViolation::WrongCofactors { element: index, actual }));
    }
    let mut label: BTreeMap<SignatureKey, (Bimonomial, Coefficient)> = BTreeMap::new();
    for term in cofactors.terms() {
        let sigma = Bimonomial { left: spell(&term.left)?, index: term.index, right: spell(&term.right)? };
        let (_, sum) = label.entry(basis.key(&sigma)).or_insert((sigma, Coefficient::ZERO));
        *sum = system.ring.domain.add(sum, &term.coefficient);
    }
    let leading = label.values().rev().find(|term| !term.1.is_zero()).map(|term| &term.0);
    let wrong = leading != Some(basis.signature(basis.rank + index));
    Ok(wrong.then(|| FreeViolation::WrongSignature { element: index, actual: leading.map(Signature::from) }))
}

fn wrong_parent(basis: &SignedRules, index: usize, element: &Element) -> Result<Option<FreeViolation>> {
    let Some(parent) = element.parent else { return Ok(None) };
    let left = spell(&element.multiplier)?;
    let right = spell(&element.right_multiplier)?;
    let signature = |index| basis.signature(basis.rank + index);
    let is_right = parent < index && signature(parent).times(&left, &right) == *signature(index);
    Ok((!is_right).then_some(FreeViolation::WrongParent { element: index }))
}

fn redundant(basis: &SignedRules, index: usize, element: &Element) -> Option<FreeViolation> {
    element.polynomial.lead()?;
    let number = basis.rank + index;
    let bound = basis.key(basis.signature(number));
    let mut reducers = basis.rules.reducers(basis.rules.lead(number));
    let reducer = reducers.find(|by| by.element != number && basis.key(&basis.signature_of(by)) <= bound)?;
    Some(FreeViolation::NotMinimal { element: index, reducer: reducer.element - basis.rank })
}

/// The least signature at which the claim lacks an element that its extent promises.
///
/// A truncated basis of homogeneous generators promises every degree within its bound. Any other truncated
/// basis promises every signature up to its last, and under a bound also that the next reduction lies beyond it.
fn least_gap(
    system: &System,
    claim: &SignatureBasis,
    basis: &SignedRules,
    lists_syzygies: bool,
    budget: &Budget,
) -> Result<Option<Bimonomial>> {
    let rules = &basis.rules;
    let homogeneous = system.is_graded();
    let numbers = basis.rank..basis.rank + claim.elements.len();
    let sugar =
        |s: &Bimonomial| rules.degree(&s.left) + rules.degree(rules.lead(s.index)) + rules.degree(&s.right);
    let bound = match claim.extent {
        Extent::Degree(bound) if homogeneous => bound,
        Extent::Interrupted if homogeneous => {
            numbers.clone().map(|g| sugar(basis.signature(g))).max().unwrap_or(0)
        }
        _ => u64::MAX,
    };
    let mut critical: HashSet<_> =
        (0..basis.rank).map(Bimonomial::root).filter(|s| sugar(s) <= bound).collect();
    for f in basis.nonzero() {
        budget.check()?;
        for sides in basis.nonzero().flat_map(|g| rules.ambiguities(f, g, bound)) {
            let [s, t] = sides.map(|side| basis.signature_of(&side));
            if s != t {
                critical.insert(if basis.key(&s) > basis.key(&t) { s } else { t });
            }
        }
    }
    let mut critical = Vec::from_iter(critical);
    critical.sort_on(|sigma| basis.key(sigma));
    for sigma in critical {
        budget.check()?;
        let lead = basis.reductant(&sigma, usize::MAX).map(|reductant| rules.lead_of(&reductant));
        let is_reduced =
            lead.as_ref().is_some_and(|lead| basis.regular_reducers(lead, &sigma).next().is_none());
        if is_reduced || basis.is_syzygy(&sigma, usize::MAX) {
            continue;
        }
        let is_listed =
            numbers.clone().last().is_some_and(|g| basis.key(&sigma) <= basis.key(basis.signature(g)));
        let is_promised = match claim.extent {
            Extent::Degree(bound) => lead.map_or_else(|| sugar(&sigma), |lead| rules.degree(&lead)) <= bound,
            Extent::Interrupted => false,
            _ => true,
        };
        let is_due = is_listed || is_promised;
        if !is_due || lists_syzygies || !basis.vanishes_at(&sigma)? {
            return Ok(is_due.then_some(sigma));
        }
    }
    Ok(None)
}
