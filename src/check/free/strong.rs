//! Strong Gröbner bases of two-sided ideals over Z, and the reduced one.
//!
//! A list is a strong basis exactly if, wherever two leading terms a·u and b·v lie in one word, some leading term
//! divides gcd(a, b) times that word, and the S-polynomial reduces to zero. Beside overlaps and inclusions, that
//! means the words u·w·v for every w. It is enough to ask this of the elements with minimal leading terms, if they
//! reduce the others to zero.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::FreeViolation;
use super::gaps::Gaps;
use crate::arithmetic::words::{Multiple, Rewriter, integer, monomial, spell};
use crate::system::collecting::Collect;
use crate::system::{Budget, Limit, Polynomial, Result, System};

/// Where infinitely many w are left, those of up to so many letters are searched for a witness.
const TRIED_LETTERS: usize = 2;

/// Whether every pair of degree at most `max_degree` resolves. Without a bound, infinitely many pairs may be left
/// that no criterion settles. Unless a witness is found, the error is then [`Limit::Degree`].
pub(super) fn groebner_basis(
    basis: &System,
    max_degree: Option<u64>,
    budget: &Budget,
) -> Result<Option<FreeViolation>> {
    let bound = max_degree.unwrap_or(u64::MAX);
    let (rules, redundant) = minimal_rules(basis, budget)?;
    for pair in redundant.iter().filter(|pair| rules.degree(rules.lead(pair[0].element)) <= bound) {
        if let Some(violation) = unresolved(&rules, pair)? {
            return Ok(Some(violation));
        }
    }
    let is_minimal =
        |&g: &usize| !basis.polynomials[g].is_zero() && redundant.iter().all(|pair| pair[0].element != g);
    let minimal: Vec<usize> = (0..basis.polynomials.len()).filter(is_minimal).collect_vec();
    let contents = minimal.iter().map(|&g| content(&rules, g)).try_collect_vec()?;
    let mut is_endless = false;
    for (&first, of_first) in minimal.iter().zip(&contents) {
        for (&second, of_second) in minimal.iter().zip(&contents) {
            budget.check()?;
            let mut pairs = rules.ambiguities(first, second, bound);
            // If a divides both f and g, the S-polynomial at u·w·v is that of the monic f/a and g, and so is
            // f′·w·g/a − f·w·g′/a for the tails f′ and g′. A constant is included in the other lead.
            let least = rules.coefficient(first).abs().min(rules.coefficient(second).abs());
            let is_trivial = of_first.is_multiple_of(&least) && of_second.is_multiple_of(&least);
            let [u, v] = [first, second].map(|g| rules.lead(g));
            if !is_trivial
                && !u.is_empty()
                && !v.is_empty()
                && let Some(room) = bound.checked_sub(rules.degree(u) + rules.degree(v))
            {
                let gaps = Gaps::new(&rules, [first, second], basis.ring.variables.len(), budget)?;
                let is_cut = max_degree.is_none() && gaps.is_infinite();
                is_endless |= is_cut;
                for w in gaps.words(|w| rules.degree(w) <= room && (!is_cut || w.len() <= TRIED_LETTERS))? {
                    let after = [&w, v].concat();
                    pairs.push([
                        Multiple::new(&[], first, &after),
                        Multiple::new(&[u, &w].concat(), second, &[]),
                    ]);
                }
            }
            for pair in &pairs {
                if let Some(violation) = unresolved(&rules, pair)? {
                    return Ok(Some(violation));
                }
            }
        }
    }
    if is_endless { Err(Limit::Degree.into()) } else { Ok(None) }
}

/// The list with only its minimal leading terms as rules, and each other element with a multiple whose leading term
/// divides its own. Of equal leading terms the first counts as minimal.
fn minimal_rules<'a>(basis: &'a System, budget: &'a Budget) -> Result<(Rewriter<'a>, Vec<[Multiple; 2]>)> {
    let all = Rewriter::with_rules(&basis.ring, &basis.polynomials, budget)?;
    let rank = |g: usize| (all.lead(g).len(), all.coefficient(g).abs(), g);
    let mut rules = Rewriter::new(&basis.ring, budget);
    let mut redundant = Vec::new();
    for (g, f) in basis.polynomials.iter().enumerate() {
        let divides = |by: &Multiple| all.coefficient(g).is_multiple_of(&all.coefficient(by.element));
        let divisors = all.reducers(all.lead(g)).filter(|by| !f.is_zero() && divides(by));
        match divisors.min_by_key(|by| rank(by.element)).filter(|by| by.element != g) {
            Some(by) => {
                redundant.push([Multiple::new(&[], g, &[]), by]);
                rules.push(f)?
            }
            None => rules.push_rule(f)?,
        };
    }
    Ok((rules, redundant))
}

/// The gcd of the coefficients of a rule, once its sign is positive and its tail is reduced. The reduction changes
/// every S-polynomial by lower multiples only, and makes the verdict independent of how the tail is written.
fn content(rules: &Rewriter, rule: usize) -> Result<BigInt> {
    let c = rules.coefficient(rule);
    let whole = (c.signum().into(), Multiple::new(&[], rule, &[]));
    let (reduced, _) = rules.reduce(&[whole], |by| rules.lead_of(by) != rules.lead(rule))?;
    Ok(reduced.terms().fold(c, |gcd, term| gcd.gcd(&integer(&term.0))))
}

/// Why two multiples with one leading word do not resolve.
fn unresolved(rules: &Rewriter, [f, g]: &[Multiple; 2]) -> Result<Option<FreeViolation>> {
    let [first, second] = [f.element, g.element];
    let [a, b] = [first, second].map(|element| rules.coefficient(element));
    let gcd = a.gcd(&b);
    let word = rules.lead_of(f);
    if !rules.reducers(&word).any(|by| gcd.is_multiple_of(&rules.coefficient(by.element))) {
        let term = Polynomial::term(gcd.into(), monomial(&word));
        return Ok(Some(FreeViolation::NotStrong { first, second, term }));
    }
    let sides = [((b / &gcd).into(), f.clone()), ((-a / &gcd).into(), g.clone())];
    let (remainder, _) = rules.reduce(&sides, |_| true)?;
    let word = monomial(&word);
    Ok((!remainder.is_zero()).then_some(FreeViolation::Unresolved { first, second, word, remainder }))
}

/// Whether leading coefficients are positive, no leading term divides another, and every other coefficient is a
/// remainder modulo those of the leads in its word.
pub(super) fn reduced_basis(basis: &System, budget: &Budget) -> Result<Option<FreeViolation>> {
    if let Some(element) = basis.polynomials.iter().position(|g| g.leading_coefficient().is_negative()) {
        return Ok(Some(FreeViolation::NotMonic { element }));
    }
    let rules = Rewriter::with_rules(&basis.ring, &basis.polynomials, budget)?;
    for (element, f) in basis.polynomials.iter().enumerate() {
        for (place, (c, word)) in f.terms().enumerate() {
            budget.check()?;
            let c = integer(&c);
            let reduces = |by: &Multiple| {
                let d = rules.coefficient(by.element);
                by.element != element
                    && if place == 0 { c.is_multiple_of(&d) } else { c.is_negative() || c >= d }
            };
            if let Some(by) = rules.reducers(&spell(word)?).find(reduces) {
                return Ok(Some(FreeViolation::Reducible {
                    element,
                    word: word.clone(),
                    reducer: by.element,
                }));
            }
        }
    }
    Ok(None)
}
