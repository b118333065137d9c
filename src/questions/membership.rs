//! An ideal that keeps its basis, for many questions about membership.

use std::collections::hash_map::{Entry, HashMap};
use std::sync::OnceLock;

use super::division::quotients;
use crate::ideal::graded::is_fast;
use crate::ideal::{Setting, basis_with_cofactors, groebner_basis, normal_forms};
use crate::system::{
    Basis, Budget, Coefficient, CofactorTerm, Cofactors, Error, Extent, Limit, Membership, Options,
    Polynomial, Result, System,
};
use crate::{check, engine};

/// An ideal or submodule with its reduced basis, which is computed once. The answers are as certain as that basis.
///
/// ```
/// use sigbasis::{Ideal, Membership, Options, System};
/// let options = Options::new();
/// let system: System = "x,y\n0\nx^2-y, x*y-1".parse()?;
/// let ring = system.ring();
/// let ideal = Ideal::new(&system, &options)?;
/// assert_eq!(ideal.reduce(&ring.parse("x^100")?, &options)?, ring.parse("x")?);
/// assert!(ideal.contains(&ring.parse("y^3-1")?, &options)?);
/// assert!(matches!(ideal.lift(&ring.parse("y^2-x")?, &options)?, Membership::Member(_)));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ideal {
    generators: System,
    basis: Basis,
    /// A basis in an order that compares degrees first, with the cofactors of its elements. The first lift makes it.
    explained: OnceLock<(Basis, Vec<Cofactors>)>,
}

impl Ideal {
    /// Computes the basis.
    ///
    /// # Errors
    /// If a limit is reached, a bound on the degree truncates the basis, or the ring is differential.
    pub fn new(generators: &System, options: &Options) -> Result<Ideal> {
        if Setting::of(&generators.ring) == Setting::Differential {
            return Err(Error::unsupported("a differential ideal has no complete basis to keep"));
        }
        let basis = groebner_basis(generators, options)?;
        if basis.extent != Extent::Complete {
            return Err(Limit::Degree.into());
        }
        Ok(Ideal { generators: generators.clone(), basis, explained: OnceLock::new() })
    }

    /// The generators as they were given.
    pub fn generators(&self) -> &System {
        &self.generators
    }

    /// The reduced basis.
    pub fn basis(&self) -> &Basis {
        &self.basis
    }

    /// The normal form of `f`.
    ///
    /// # Errors
    /// If `f` does not belong to the ring, or a limit is reached.
    pub fn reduce(&self, f: &Polynomial, options: &Options) -> Result<Polynomial> {
        let f = self.generators.ring.admit(f)?;
        Ok(remainders(&self.basis.system, &[f], &options.started())?.remove(0))
    }

    /// Whether `f` is a member.
    ///
    /// # Errors
    /// As for [`reduce`](Self::reduce).
    pub fn contains(&self, f: &Polynomial, options: &Options) -> Result<bool> {
        Ok(self.reduce(f, options)?.is_zero())
    }

    /// `f` as a combination of the generators, checked by expanding it, or else its normal form.
    ///
    /// The first member costs the cofactors of a whole basis, and later ones a division each. For a single question
    /// [`lift`](crate::lift) is faster, and its cofactors are often shorter.
    ///
    /// # Errors
    /// As for [`reduce`](Self::reduce).
    pub fn lift(&self, f: &Polynomial, options: &Options) -> Result<Membership> {
        let options = &options.started();
        let remainder = self.reduce(f, options)?;
        if !remainder.is_zero() {
            return Ok(Membership::NotMember(remainder));
        }
        let (basis, cofactors) = match self.explained.get() {
            Some(known) => known,
            None => {
                let graded = self.generators.in_ring(self.generators.ring.graded());
                let computed = basis_with_cofactors(&graded, options)?;
                self.explained.get_or_init(|| computed)
            }
        };
        let quotients = quotients(&basis.system, &basis.system.ring.admit(f)?, options)?;
        let composed = self.compose(&quotients, cofactors, &options.budget)?;
        if self.generators.expand(&composed, &options.budget)? != self.generators.ring.admit(f)? {
            return Err(Error::Unverified("cofactors do not expand to their polynomial".into()));
        }
        Ok(Membership::Member(composed))
    }

    /// Substitutes the cofactors of each element of a basis in a combination of those elements.
    fn compose(&self, outer: &Cofactors, inner: &[Cofactors], budget: &Budget) -> Result<Cofactors> {
        let ring = self.generators.ring.scalars();
        let mut terms: Vec<CofactorTerm> = Vec::new();
        let mut places = HashMap::new();
        for step in outer.terms() {
            let multiplier = Polynomial::term(step.coefficient.clone(), step.left.clone());
            for term in inner[step.index].terms() {
                let right = ring.times(&term.right, &step.right)?;
                let cofactor = Polynomial::term(term.coefficient.clone(), term.left.clone());
                for (c, left) in ring.mul(&multiplier, &cofactor, budget)?.terms() {
                    let place = match places.entry((left.clone(), term.index, right.clone())) {
                        Entry::Occupied(entry) => *entry.get(),
                        Entry::Vacant(entry) => {
                            let zero = CofactorTerm::new(Coefficient::ZERO, left.clone(), term.index);
                            terms.push(CofactorTerm { right: right.clone(), ..zero });
                            *entry.insert(terms.len() - 1)
                        }
                    };
                    terms[place].coefficient = ring.domain.add(&terms[place].coefficient, &c);
                }
            }
        }
        Ok(terms.into_iter().filter(|term| !term.coefficient.is_zero()).collect())
    }
}

/// The normal forms of canonical polynomials modulo a complete Gröbner basis.
pub(super) fn remainders(
    basis: &System,
    polynomials: &[Polynomial],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    match Setting::of(&basis.ring) {
        Setting::Field if is_fast(&basis.ring, options) => engine::remainders(basis, polynomials, options),
        Setting::Pid => {
            crate::oracle::pid::require_principal(&basis.ring)?;
            check::pid::normal_forms(basis, polynomials, &options.budget)
        }
        Setting::Free => check::free::normal_forms(basis, polynomials, &options.budget),
        // The oracle divides only by what it has completed itself.
        Setting::Field | Setting::OracleOnly | Setting::Differential => {
            Ok(normal_forms(basis, polynomials, options)?.0)
        }
    }
}
