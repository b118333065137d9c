//! One system about which claims are made, and the comparison of a verdict with the truth.

use super::truth::{self, Truth};
use crate::Verdict;
use crate::campaign::Case;
use crate::campaign::draw::Dice;
use crate::campaign::outcome::{Limits, Stop, Trial};
use crate::ideal::differential::prolong;
use crate::system::collecting::Collect;
use crate::system::{Algebra, Error, Limit, Monomial, Options, Polynomial, Result, Ring, System};

/// How many times the oracle's effort a checker or a fast engine may take.
const EFFORT: i64 = 100;

pub(super) struct Hearing<'a> {
    pub case: &'a Case,
    /// The system as the checkers get it. That of `truth` is its prolongation if it is differential.
    pub system: System,
    pub truth: Truth<'a>,
    limits: &'a Limits,
}

impl<'a> Hearing<'a> {
    pub fn new(case: &'a Case, limits: &'a Limits) -> Trial<Hearing<'a>> {
        let mut system = case.system.clone();
        // Most can go wrong with truncated claims, which need a grading.
        if system.ring.algebra == Algebra::Commutative && case.choices.salt % 2 == 1 {
            system.polynomials =
                system.polynomials.iter().map(|f| padded(&system.ring, f)).try_collect_vec()?;
        }
        let algebraic = match system.ring.algebra {
            Algebra::Differential(_) => prolong(&system, &case.choices.question(limits.bounded(1)))?.0,
            _ => system.clone(),
        };
        let reach = case.choices.max_degree.filter(|_| system.ring.algebra == Algebra::Free);
        let mut truth = Truth::new(algebraic, reach, limits)?;
        // The start of an infinite basis decides nothing without a grading, so the generators are given one.
        if truth.reach.is_some() && !truth.is_graded {
            for f in &mut system.polynomials {
                *f = truth::forms(&system.ring, f).into_iter().next().unwrap_or_default();
            }
            truth = Truth::new(system.clone(), reach, limits)?;
        }
        Ok(Hearing { case, system, truth, limits })
    }

    /// The options of a verdict up to `bound`, or of a fast engine.
    pub fn options(&self, bound: Option<u64>) -> Options {
        let mut options =
            self.limits.bounded(EFFORT).prove(self.case.choices.prove).seed(self.case.choices.salt);
        options.max_degree = bound;
        options.max_order = self.case.choices.max_order;
        options
    }

    /// A bound near the degree of an element of the basis, or none, if the truth is known for it.
    pub fn bound(&self, dice: &mut Dice) -> Option<u64> {
        let Truth { reduced, reach, is_graded, .. } = &self.truth;
        if !is_graded || reach.is_none() && dice.one_in(3) {
            return None;
        }
        let mut degrees = vec![1];
        degrees.extend(reduced.polynomials.iter().map(|f| truth::degree(&reduced.ring, f)));
        let near = (dice.pick(&degrees) + dice.pick(&[1, 1, 0, 2])).saturating_sub(1);
        Some(near.min(reach.unwrap_or(u64::MAX)))
    }

    /// Holds a verdict against the truth. `form` names the kind of claim, and `claim` shows it.
    pub fn compare(
        &self,
        form: &str,
        is_true: bool,
        verdict: Result<Verdict>,
        claim: &dyn Fn() -> String,
    ) -> Trial<Verdict> {
        let ring = &self.system.ring;
        let (fault, said) = match verdict {
            // A false claim may be a basis of another ideal, with infinitely many pairs to try.
            Err(Error::Limit(Limit::Degree))
                if !is_true && ring.algebra == Algebra::Free && !ring.domain.is_field() =>
            {
                return Err(Stop::Abandoned);
            }
            Ok(verdict) if verdict.is_confirmed() == is_true => return Ok(verdict),
            Ok(verdict) if is_true => (format!("a true {form} is refuted"), verdict.to_string()),
            Ok(verdict) => (format!("a false {form} is confirmed"), verdict.to_string()),
            Err(error @ (Error::Limit(Limit::Degree) | Error::Unsupported(_) | Error::Input(_))) => {
                (format!("a {form} gets no verdict"), error.to_string())
            }
            Err(error) => return Err(error.into()),
        };
        Err(self.finding(&fault, &said, claim))
    }

    pub fn finding(&self, fault: &str, verdict: &str, claim: &dyn Fn() -> String) -> Stop {
        let mut detail = format!("{verdict}\n{}", claim());
        if self.system != self.case.system {
            detail += &format!("\nabout the homogeneous system\n{}", self.system);
        }
        Stop::wrong(fault, detail).confirmed()
    }
}

/// `f` made homogeneous by powers of the last variable.
fn padded(ring: &Ring, f: &Polynomial) -> Result<Polynomial> {
    let last = ring.variables.len() - 1;
    let mut terms = Vec::new();
    for (c, m) in f.terms() {
        let gap = u32::try_from(truth::degree(ring, f) - m.degree()).map_err(|_| Limit::Exponent)?;
        let power = Monomial::from_exponents(std::iter::repeat_n(0, last).chain([gap]));
        terms.push((c, ring.times(&power, m)?));
    }
    Ok(ring.collect(terms))
}
