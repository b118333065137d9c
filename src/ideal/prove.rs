//! Proved bases over Q and the other infinite fields, for which read a place wherever a prime is named.
//!
//! The checkers establish both inclusions in exact arithmetic; `docs/proofs.md` has the
//! argument.
//!
//! There are two routes. One computes with fractions and has each step verified, and suffers when intermediate
//! coefficients swell. The other proves a basis that came from many primes, and suffers when the homogenised
//! generators have a large basis. They take turns, so the total work is within a
//! constant factor of the better one. The reduced basis is unique, so the result does not depend on the winner.

use super::derive::derived_basis;
use super::engines::unchecked_basis;
use super::graded::{is_fast, leads};
use super::homogenise;
use crate::check::{Trial, bases, hilbert};
use crate::system::collecting::Collect;
use crate::system::race::{Route, race};
use crate::system::{Algebra, Basis, Certainty, Error, Limit, Monomial, Options, Polynomial, Result, System};

/// The route by primes gets this many times the work of that by fractions, since it wins most large cases.
const SHARE_OF_PRIMES: u64 = 4;

/// So many unlucky primes in a row are no bad luck, even for an input that was built to have many.
const ATTEMPTS: usize = 32;

/// Whether the options demand a proof over Q that [`proved_basis`] can give.
pub(crate) fn applies(system: &System, options: &Options) -> bool {
    let ring = &system.ring;
    options.prove && ring.domain.has_images() && is_fast(ring, options) && options.max_degree.is_none()
}

/// The reduced basis over Q, where that [`applies`].
pub(crate) fn proved_basis(system: &System, options: &Options) -> Result<Basis> {
    let by_fractions = |options: &Options| derived_basis(system, options, None, &mut Trial::new(options));
    if system.ring.algebra != Algebra::Commutative {
        return by_fractions(options);
    }
    let routes = [
        Route { share: 1, run: &by_fractions },
        Route { share: SHARE_OF_PRIMES, run: &|options| by_primes(system, options) },
    ];
    Ok(race(options, &routes)?.1)
}

/// The route by primes, for commutative generators. A proof fails only by an unlucky prime, so it is tried again.
fn by_primes(system: &System, options: &Options) -> Result<Basis> {
    let yardstick = Yardstick::new(system, options)?;
    for _ in 0..ATTEMPTS {
        let candidate = unchecked_basis(system, &options.clone().prove(false), None)?;
        if yardstick.proves(&candidate.system, options)? {
            return Ok(Basis { certainty: Certainty::Exact, ..candidate });
        }
    }
    Err(Error::Unverified("the basis from many primes fails its proof every time".into()))
}

/// What proves a candidate for the reduced basis of commutative generators over Q.
pub(crate) struct Yardstick<'a> {
    system: &'a System,
    /// A proved Gröbner basis in grevlex. Homogeneous generators need none.
    known: Option<System>,
}

impl<'a> Yardstick<'a> {
    pub(crate) fn new(system: &'a System, options: &Options) -> Result<Yardstick<'a>> {
        if system.is_graded() {
            return Ok(Yardstick { system, known: None });
        }
        // One more variable, or the degree that it makes up, may be too many. The route then leaves the race.
        let homogenised =
            homogenise(&system.in_ring(system.ring.in_grevlex())).map_err(|_| Limit::Exponent)?;
        Ok(Yardstick { system, known: Some(dehomogenised(system, &by_primes(&homogenised, options)?)) })
    }

    /// Whether `candidate`, by increasing lead, is proved to be the reduced basis. An unlucky prime can prevent that.
    pub(crate) fn proves(&self, candidate: &System, options: &Options) -> Result<bool> {
        match &self.known {
            Some(known) => is_reduced_basis_of(candidate, self.system, known, options),
            None => {
                let [image] = Trial::new(options).images([self.system])?;
                meets_arnold(candidate, self.system, &image, options)
            }
        }
    }
}

/// Arnold's test that `candidate` is the reduced basis of homogeneous generators, given their image modulo any
/// prime. In each degree the ideal has at least as many leads as that of the image, which has the candidate's.
/// So it fills the ideal of the candidate, if it lies inside.
fn meets_arnold(candidate: &System, system: &System, image: &System, options: &Options) -> Result<bool> {
    let trial = &mut Trial::new(options);
    let modular = derived_basis(image, options, None, trial)?;
    Ok(leads(&modular.system).polynomials == leads(candidate).polynomials
        && bases::reduced(candidate, &options.budget)?.is_none()
        && bases::complete_for(candidate, system, None, trial)?.is_none())
}

/// A Gröbner basis in grevlex stays one when its last variable is set to 1. Terms keep their order.
fn dehomogenised(system: &System, basis: &Basis) -> System {
    let n = system.ring.variables.len();
    let without_last = |m: &Monomial| Monomial::from_exponents(m.exponents(n)).in_component(m.component());
    let affine = |f: &Polynomial| Polynomial::from_terms(f.terms().map(|(c, m)| (c, without_last(m))));
    System {
        ring: system.ring.in_grevlex(),
        polynomials: basis.polynomials().iter().map(affine).collect_vec(),
    }
}

/// Whether `candidate` is the reduced basis of `system`, of which `known` is a Gröbner basis in grevlex.
fn is_reduced_basis_of(
    candidate: &System,
    system: &System,
    known: &System,
    options: &Options,
) -> Result<bool> {
    let budget = &options.budget;
    let trial = &mut Trial::new(options);
    let is_inside = |trial: &mut Trial| {
        bases::outsider(known, &candidate.in_ring(known.ring.clone()), trial).map(|found| found.is_none())
    };
    if bases::reduced(candidate, budget)?.is_some() {
        return Ok(false);
    }
    if candidate.ring == known.ring {
        return Ok(bases::outsider(&leads(candidate), &leads(known), trial)?.is_none() && is_inside(trial)?);
    }
    if bases::complete_for(candidate, system, None, trial)?.is_some() {
        return Ok(false);
    }
    // One ideal inside another is all of it, if their quotients have the same finite dimension.
    match (hilbert::colength(candidate, budget)?, hilbert::colength(known, budget)?) {
        (None, None) => is_inside(trial),
        (ours, theirs) => Ok(ours == theirs),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn system(text: &str) -> System {
        text.parse().unwrap()
    }

    fn proving() -> Options {
        Options::new().prove(true)
    }

    #[test]
    fn the_route_by_primes_agrees_with_that_by_fractions() {
        for text in [
            "x,y,z\n0\n3*x*y-z^2, 5*x^2-y*z+7*z^2",
            "x,y\n0\nx^2*y^2-1/3, y^5-x^2*y, 0, 7*x^5-x*y^2",
            "x\n0\n100000000000000000039*x-1, x^2",
            "order: lex\nx,y,z\n0\nx^2+y+z-1, x+2*y^2+z-1, x+y+3*z^2-1",
            "order: elim:1\nt,x,y\n0\n2*t^2-x, 3*t^3-y",
            "module: top\nx,y\n0\n[x*y,2*y+1], [x^2,y], [y^2-3,x]",
            "module: pot\nx,y\n0\n[x*y,2*y+1], [x^2,y]",
        ] {
            let system = system(text);
            let options = proving();
            let lifted = by_primes(&system, &options).unwrap();
            assert_eq!(lifted.system, unchecked_basis(&system, &options, None).unwrap().system);
            assert_eq!(lifted.certainty, Certainty::Exact);
        }
    }

    #[test]
    fn arnolds_test_refuses_false_candidates_and_unlucky_primes() {
        let meets = |candidate: &str, p: u32| {
            let [generators, image] =
                [0, p].map(|p| system(&format!("x,y\n{p}\nx^2+2*x*y, x^2+7*x*y+5*y^2")));
            meets_arnold(&system(&format!("x,y\n0\n{candidate}")), &generators, &image, &proving()).unwrap()
        };
        let right = "x*y+y^2, x^2-2*y^2, y^3";
        assert!(meets(right, 7));
        assert!(!meets(right, 5), "the prime is unlucky");
        assert!(!meets("x^2+2*x*y", 5), "this is the basis modulo 5, but lacks a generator");
        assert!(!meets("x*y+8*y^2, x^2-2*y^2, y^3", 7), "this is right modulo 7 only");
        assert!(!meets("y^2, x*y, x^2", 7), "the ideal is too large");
        assert!(!meets("x*y+y^2, x^2+2*x*y, y^3", 7), "the basis is not reduced");
    }

    #[test]
    fn arnolds_test_reduces_the_pairs_over_q() {
        // Modulo 7 the generators are a Gröbner basis, and over Q they are not.
        let [generators, image] = [0, 7].map(|p| system(&format!("x,y\n{p}\nx*y, x^2+7*y^2")));
        assert!(!meets_arnold(&generators, &generators, &image, &proving()).unwrap());
    }

    #[test]
    fn a_known_basis_exposes_false_candidates() {
        for (order, generators, right, wrong) in [
            ("grevlex", "x^2-y, x*y-1", "y^2-x, x*y-1, x^2-y", ["1", "y-1, x-1", "x*y-1, x^2-y"]),
            ("lex", "x^2-y, x*y-1", "y^3-1, x-y^2", ["1", "y-1, x-1", "y^3-2, x-y^2"]),
            ("lex", "x^2-y^4", "x^2-y^4", ["1", "x-y^2", "x^3-x*y^4"]),
        ] {
            let [given, right] =
                [generators, right].map(|list| system(&format!("order: {order}\nx,y\n0\n{list}")));
            let known =
                unchecked_basis(&given.in_ring(given.ring.in_grevlex()), &proving(), None).unwrap().system;
            let passes = |candidate| is_reduced_basis_of(&candidate, &given, &known, &proving()).unwrap();
            assert!(passes(right));
            for list in wrong {
                assert!(!passes(system(&format!("order: {order}\nx,y\n0\n{list}"))), "{list}");
            }
        }
    }
}
