//! Two-sided ideals: membership, normal forms, syzygies, and the enumeration of a basis that may be infinite.
//!
//! A remainder of zero always proves membership. Any other is a normal form only if the basis is complete, or
//! if the ideal is homogeneous and the basis complete in the degrees that occur. Cofactors are recovered from
//! signatures by Algorithms 3 and 4 of Hofstadler and Verron, for just those elements that a result needs. Over Z
//! there are no signatures, and they come from a derivation.

mod shorten;

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use super::basis::{groebner_basis, signature_basis};
use super::derive::verify_signature_basis;
use super::engines::engine_for;
use super::history::History;
use crate::arithmetic::bimodule::{Bimonomial, SignedRules};
use crate::arithmetic::words::{Combination, Multiple, Rewriter, monomial};
use crate::check::Family;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{
    Algebra, Budget, Coefficient, CofactorTerm, Cofactors, Element, Engine, Error, Extent, Limit, Membership,
    Options, Order, Polynomial, Result, SignatureBasis, System, Syzygies,
};
use crate::{check, engine};
pub use shorten::shorten;

/// The minimal signature basis of a two-sided ideal, found on demand, since it may be infinite.
///
/// Elements come by increasing signature. After a timeout or a cancellation the enumeration can go on.
///
/// ```
/// use sigbasis::{FreeEnumeration, Options, System};
/// // The basis has an element x*y^n*x - x*y^n for every n.
/// let system: System = "algebra: free\ny,x\n0\nx*y*x-x*y".parse()?;
/// let options = Options::new();
/// let mut enumeration = FreeEnumeration::new(&system, &options)?;
/// let mut lengths = Vec::new();
/// while lengths.len() < 4 && let Some(element) = enumeration.next_element(&options)? {
///     lengths.extend(element.polynomial.degree());
/// }
/// assert_eq!(lengths, [3, 4, 5, 6]);
/// # Ok::<(), sigbasis::Error>(())
/// ```
pub struct FreeEnumeration {
    system: System,
    engine: engine::free::Enumeration,
    /// How many elements were handed out.
    given: usize,
}

impl FreeEnumeration {
    /// Prepares the fast engine. `options` fix the signature order and the bound on the degree.
    ///
    /// # Errors
    /// If the system is not in a free algebra over a field, or the signature order is not fair.
    pub fn new(system: &System, options: &Options) -> Result<FreeEnumeration> {
        if system.ring.algebra != Algebra::Free {
            return Err(Error::unsupported("only two-sided ideals of a free algebra are enumerated"));
        }
        Family::require_signatures(&system.ring)?;
        Ok(FreeEnumeration {
            system: system.clone(),
            engine: engine::free::Enumeration::new(system, options)?,
            given: 0,
        })
    }

    /// The next element, which is zero for a syzygy; `None` at the end. `options` give this call's limits.
    ///
    /// # Errors
    /// If a limit is reached. Nothing is lost but the matrix in hand.
    pub fn next_element(&mut self, options: &Options) -> Result<Option<&Element>> {
        let options = &options.started();
        while self.given == self.engine.basis.elements.len() {
            if !self.engine.advance(options)? {
                return Ok(None);
            }
        }
        self.given += 1;
        Ok(self.engine.basis.elements.get(self.given - 1))
    }

    /// Every element found so far, which may be more than were handed out. The basis is complete up to the
    /// signature of its last element. Its extent is [`Extent::Interrupted`] until the end is reached.
    pub fn basis(&self) -> &SignatureBasis {
        &self.engine.basis
    }

    /// Each element of [`basis`](Self::basis) as a combination of the generators that leads with its signature.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn cofactors(&self, options: &Options) -> Result<Vec<Cofactors>> {
        let budget = &options.started().budget;
        let basis = self.basis();
        let mut labels = Labels::new(&self.system, basis, budget)?;
        (0..basis.elements.len()).map(|element| labels.of_element(element)).try_collect_vec()
    }
}

impl fmt::Debug for FreeEnumeration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FreeEnumeration").field("basis", self.basis()).finish_non_exhaustive()
    }
}

/// Decides membership, and proves it by cofactors that were checked by expanding them.
pub(crate) fn lift(
    system: &System,
    polynomials: &[Polynomial],
    options: &Options,
) -> Result<Vec<Membership>> {
    let has_signatures = system.ring.domain.is_field();
    if has_signatures && system.ring.blocks().len() == 1 {
        system.fair_order(options.signature_order)?;
    }
    let Remainders { remainders, max_degree } = remainders(system, polynomials, options)?;
    let members = polynomials.iter().zip(&remainders).filter(|pair| pair.1.0.is_zero());
    let members = members.map(|pair| pair.0.clone()).collect_vec();
    let proofs = match has_signatures {
        true => proofs(system, members, options)?,
        false => derived_proofs(system, &members, max_degree, options)?,
    };
    let mut proofs = proofs.into_iter();
    let answer = |(remainder, is_final): (Polynomial, bool)| match remainder {
        remainder if !is_final => Membership::Undecided(remainder),
        remainder if !remainder.is_zero() => Membership::NotMember(remainder),
        _ => Membership::Member(proofs.next().expect("each member has its proof")),
    };
    Ok(remainders.into_iter().map(answer).collect_vec())
}

/// The remainders. The extent is complete if all of them are normal forms.
pub(crate) fn normal_forms(
    system: &System,
    polynomials: &[Polynomial],
    options: &Options,
) -> Result<(Vec<Polynomial>, Extent)> {
    let (remainders, is_final): (_, Vec<_>) =
        remainders(system, polynomials, options)?.remainders.into_iter().unzip();
    let bound = options.max_degree.filter(|_| is_final.contains(&false));
    Ok((remainders, bound.map_or(Extent::Complete, Extent::Degree)))
}

/// The syzygies that are not trivial (Algorithm 4). They may be infinitely many, so a limit leaves those so far.
pub(crate) fn syzygies(system: &System, options: &Options) -> Result<Syzygies> {
    Family::require_signatures(&system.ring)?;
    let mut relations = Vec::new();
    let extent = match collect_syzygies(system, options, &mut relations) {
        Err(Error::Limit(Limit::Time | Limit::Cancelled)) => Extent::Interrupted,
        extent => extent?,
    };
    Ok(Syzygies { ring: system.ring.clone(), rank: system.polynomials.len(), relations, extent })
}

/// Recovers and checks each syzygy as soon as its signature is found.
fn collect_syzygies(system: &System, options: &Options, relations: &mut Vec<Cofactors>) -> Result<Extent> {
    let budget = &options.budget;
    let mut keep = |relation: Cofactors| {
        confirm(system, &relation, &Polynomial::zero(), budget).map(|()| relations.push(relation))
    };
    if engine_for(options) == Engine::Reference {
        let basis = signature_basis(system, options)?;
        let zeros = basis.elements.into_iter().filter(|element| element.polynomial.is_zero());
        zeros.filter_map(|element| element.cofactors).try_for_each(keep)?;
        return Ok(basis.extent);
    }
    let mut enumeration = engine::free::Enumeration::new(system, options)?;
    let mut labels = Labels::new(system, &enumeration.basis, budget)?;
    let mut known = 0;
    while enumeration.advance(options)? {
        let elements = &enumeration.basis.elements;
        labels.extend(&elements[known..])?;
        for element in (known..elements.len()).filter(|&element| elements[element].polynomial.is_zero()) {
            keep(labels.of_element(element)?)?;
        }
        known = elements.len();
    }
    if options.verify {
        verify_signature_basis(system, &enumeration.basis, options)?;
    }
    Ok(enumeration.basis.extent)
}

struct Remainders {
    /// Each remainder, and whether it is the normal form.
    remainders: Vec<(Polynomial, bool)>,
    /// The bound of the basis that left them.
    max_degree: Option<u64>,
}

/// The bound on the degree rises until all remainders are normal forms, so that a member is found in the end even if
/// the basis is infinite.
fn remainders(system: &System, polynomials: &[Polynomial], options: &Options) -> Result<Remainders> {
    let ring = &system.ring;
    let graded = system.has_homogeneous_words();
    let degree = |f: &Polynomial| f.monomials().map(|word| ring.word_degree(word)).max().unwrap_or(0);
    let mut bound = polynomials.iter().map(degree).max().unwrap_or(0);
    loop {
        let limit = options.max_degree.unwrap_or(u64::MAX);
        let max_degree =
            system.require_boundable(Some(bound)).map_or(options.max_degree, |()| Some(bound.min(limit)));
        // A refusal must not rest on random primes.
        let mut exact = options.clone().prove(true);
        exact.max_degree = max_degree;
        let basis = groebner_basis(system, &exact)?;
        let judge = |(remainder, f): (Polynomial, &Polynomial)| {
            let is_final =
                remainder.is_zero() || basis.extent == Extent::Complete || (graded && degree(f) <= limit);
            (remainder, is_final)
        };
        let reduced = check::free::normal_forms(&basis.system, polynomials, &options.budget)?;
        let judged = reduced.into_iter().zip(polynomials).map(judge).collect_vec();
        if bound >= limit || judged.iter().all(|pair| pair.1) {
            return Ok(Remainders { remainders: judged, max_degree });
        }
        bound += 1 + bound / 8;
    }
}

/// The cofactors of members of the ideal. Signatures are enumerated until each has reduced to zero.
fn proofs(system: &System, members: Vec<Polynomial>, options: &Options) -> Result<Vec<Cofactors>> {
    // Cofactors do not depend on the order, and a block order has no fair signatures.
    let order = if system.ring.blocks().len() > 1 { Order::Deglex } else { system.ring.order.clone() };
    let ring = system.ring.clone().with_order(order)?;
    let system = System::new(ring.clone(), system.polynomials.clone())?;
    let members = System::new(ring, members)?;
    let mut unbounded = options.clone();
    let degrees =
        members.polynomials.iter().filter_map(Polynomial::lead).map(|lead| system.ring.word_degree(lead));
    unbounded.max_degree = degrees.max().filter(|_| system.has_homogeneous_words());
    let mut enumeration = engine::free::Enumeration::new(&system, &unbounded)?;
    let mut labels = Labels::new(&system, &enumeration.basis, &options.budget)?;
    let mut proofs = Vec::new();
    for f in &members.polynomials {
        let steps = loop {
            let (remainder, steps) = labels.basis.rules.divide(f)?;
            if remainder.is_zero() {
                break steps;
            }
            let known = enumeration.basis.elements.len();
            if !enumeration.advance(options)? {
                return Err(Error::Unverified("the signature basis does not reduce a member to zero".into()));
            }
            labels.extend(&enumeration.basis.elements[known..])?;
        };
        let cofactors = labels.expand(&steps)?;
        confirm(&system, &cofactors, f, &options.budget)?;
        proofs.push(cofactors);
    }
    Ok(proofs)
}

/// The cofactors over Z of members that the basis up to `max_degree` reduces to zero, from its derivation.
fn derived_proofs(
    system: &System,
    members: &[Polynomial],
    max_degree: Option<u64>,
    options: &Options,
) -> Result<Vec<Cofactors>> {
    if members.is_empty() {
        return Ok(Vec::new());
    }
    let budget = &options.budget;
    let mut bounded = options.clone();
    bounded.max_degree = max_degree;
    let mut history = History::new(system);
    let basis = engine::free::groebner_basis(system, &bounded, Some(&mut history))?;
    let mut rules = Rewriter::with_rules(&system.ring, basis.polynomials(), budget)?;
    let prove = |f| {
        let term = |(c, by): (_, Multiple)| CofactorTerm {
            right: monomial(&by.right),
            ..CofactorTerm::new(c, monomial(&by.left), by.element)
        };
        let quotients = rules.divide(f)?.1.into_iter().map(term).collect();
        let cofactors = history.in_generators(system, &quotients, basis.polynomials(), budget)?;
        confirm(system, &cofactors, f, budget).map(|()| cofactors)
    };
    members.iter().map(prove).try_collect_vec()
}

fn confirm(system: &System, cofactors: &Cofactors, f: &Polynomial, budget: &Budget) -> Result<()> {
    if system.expand(cofactors, budget)? == *f {
        Ok(())
    } else {
        Err(Error::Unverified("recovered cofactors expand to another polynomial".into()))
    }
}

type Label = HashMap<Bimonomial, Coefficient>;

/// A signature basis, and the cofactors that have been recovered for it.
struct Labels<'a> {
    system: &'a System,
    budget: &'a Budget,
    basis: SignedRules<'a>,
    known: HashMap<usize, Label>,
}

impl<'a> Labels<'a> {
    fn new(system: &'a System, basis: &SignatureBasis, budget: &'a Budget) -> Result<Labels<'a>> {
        let unit = |index| (index, Label::from([(Bimonomial::root(index), Coefficient::ONE)]));
        let known = (0..system.polynomials.len()).map(unit).collect();
        let mut labels =
            Labels { system, budget, basis: SignedRules::new(system, basis.order, budget)?, known };
        labels.extend(&basis.elements)?;
        Ok(labels)
    }

    fn extend(&mut self, elements: &[Element]) -> Result<()> {
        elements.iter().try_for_each(|element| self.basis.push(element).map(drop))
    }

    fn of_element(&mut self, element: usize) -> Result<Cofactors> {
        self.expand(&[(Coefficient::ONE, Multiple::new(&[], self.basis.rank + element, &[]))])
    }

    /// A combination of elements in terms of the generators, by decreasing signature.
    fn expand(&mut self, combination: &[(Coefficient, Multiple)]) -> Result<Cofactors> {
        let mut waiting: Vec<usize> = combination.iter().map(|step| step.1.element).collect_vec();
        let mut recipes: BTreeMap<usize, Combination> = BTreeMap::new();
        while let Some(element) = waiting.pop() {
            if !self.known.contains_key(&element) && !recipes.contains_key(&element) {
                let lost = || Error::Unverified("an element cannot be recovered from its signature".into());
                let recipe = self.basis.recover(element)?.ok_or_else(lost)?;
                waiting.extend(recipe.iter().map(|step| step.1.element));
                recipes.insert(element, recipe);
            }
        }
        for (element, recipe) in recipes {
            self.known.insert(element, self.substitute(&recipe)?);
        }
        let mut terms = Vec::from_iter(self.substitute(combination)?);
        terms.sort_on(|term| self.basis.key(&term.0));
        let term = |(sigma, c): (Bimonomial, _)| CofactorTerm {
            right: monomial(&sigma.right),
            ..CofactorTerm::new(c, monomial(&sigma.left), sigma.index)
        };
        Ok(terms.into_iter().rev().map(term).collect())
    }

    /// The label of a combination of elements whose labels are known.
    fn substitute(&self, combination: &[(Coefficient, Multiple)]) -> Result<Label> {
        let domain = &self.system.ring.domain;
        let mut label = Label::new();
        for (scale, by) in combination {
            for (sigma, c) in &self.known[&by.element] {
                self.budget.check()?;
                let sum = label.entry(sigma.times(&by.left, &by.right)).or_insert(Coefficient::ZERO);
                *sum = domain.add(sum, &domain.mul(scale, c));
            }
        }
        label.retain(|_, c| !c.is_zero());
        Ok(label)
    }
}

#[cfg(test)]
mod tests;
