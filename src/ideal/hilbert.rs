//! Hilbert series. In an order that compares degrees first, an ideal and its leads leave quotients of the same
//! size in each degree (Macaulay), so the series is that of a monomial module.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::graded::{is_modular, leads};
use super::{Setting, groebner_basis};
use crate::engine::{self, hilbert::Numerator};
use crate::system::{Budget, Certainty, Error, Options, Polynomial, Result, System};

/// A numerator of higher degree is printed as it is: cancelling 1 − t fills in all its gaps.
const MAX_CANCELLED_DEGREE: u64 = 1000;

/// The Hilbert series of a quotient, as N(t) / (1 − t)ⁿ for n variables.
///
/// It prints as three lines: the series, the dimension (−1 for the zero quotient) and the degree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: Vec<(u64, BigInt)>,
    variables: usize,
    dimension: Option<usize>,
    degree: BigInt,
    certainty: Certainty,
}

/// The Hilbert series, dimension and degree of the quotient by what `system` generates.
///
/// Every variable has degree 1 and every basis vector degree 0, whatever the order. The coefficient of tᵈ is the
/// dimension that polynomials of degree d add to the quotient. For homogeneous generators this is the usual
/// series. For others the dimension and the degree are those of the affine variety, so with finitely many
/// solutions the degree counts them with multiplicity. In a Weyl algebra they are the Gelfand–Kirillov dimension
/// and the multiplicity.
///
/// ```
/// let system = "x,y,z,w\n0\nx*z-y^2, y*w-z^2, x*w-y*z".parse()?;
/// let series = sigbasis::hilbert(&system, &sigbasis::Options::new())?;
/// assert_eq!(series.to_string(), "series: (1+2*t)/(1-t)^2\ndimension: 2\ndegree: 3");
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// If a limit is reached, the degree is bounded, or the ring is no polynomial ring or Weyl algebra over a field.
pub fn hilbert(system: &System, options: &Options) -> Result<HilbertSeries> {
    let options = &options.started();
    if Setting::of(&system.ring) != Setting::Field {
        return Err(Error::unsupported(
            "a Hilbert series needs a polynomial ring or a Weyl algebra over a field",
        ));
    }
    if options.max_degree.is_some() {
        return Err(Error::unsupported(
            "a Hilbert series needs the whole basis, so it takes no bound on the degree",
        ));
    }
    let system = &system.in_ring(system.ring.in_grevlex());
    let (basis, certainty) = if is_modular(&system.ring, options) {
        // Two primes that agree give the leads, without the fractions.
        let solve = |image: &System, options: &Options| {
            Ok(leads(groebner_basis(image, options)?.system()).polynomials)
        };
        (system.with_polynomials(engine::from_images(system, options, &solve)?.0), Certainty::Probabilistic)
    } else {
        groebner_basis(system, options).map(|basis| (basis.system, basis.certainty))?
    };
    Ok(HilbertSeries { certainty, ..HilbertSeries::of_leads(&basis, &options.budget)? })
}

impl HilbertSeries {
    /// The series of the quotient by the leads of these polynomials.
    pub(super) fn of_leads(basis: &System, budget: &Budget) -> Result<HilbertSeries> {
        let (variables, leads) =
            (basis.ring.variables.len(), basis.polynomials.iter().filter_map(Polynomial::lead));
        let numerator: Vec<_> =
            Numerator::of_leads(leads, (variables, basis.ring.rank()), budget)?.terms().collect();
        // N(t) = Σ aⱼ (1 − t)ʲ with aⱼ = (−1)ʲ Σ cₖ C(k, j). The first aⱼ that is not zero is the degree.
        let mut terms: Vec<BigInt> = numerator.iter().map(|term| term.1.clone()).collect();
        let (mut dimension, mut degree) = (None, BigInt::ZERO);
        for j in 0..=variables {
            budget.check()?;
            degree = terms.iter().sum();
            if !degree.is_zero() {
                dimension = Some(variables - j);
                break;
            }
            for (term, (k, _)) in terms.iter_mut().zip(&numerator) {
                *term = &*term * (BigInt::from(j) - k) / (j + 1);
            }
        }
        Ok(HilbertSeries { numerator, variables, dimension, degree, certainty: Certainty::Exact })
    }

    /// The dimension of the quotient as a vector space, if it is finite.
    pub(super) fn colength(self) -> Option<BigInt> {
        self.dimension.is_none_or(|dimension| dimension == 0).then_some(self.degree)
    }

    /// The terms of N(t), as exponents with nonzero coefficients, by increasing exponent.
    pub fn numerator(&self) -> &[(u64, BigInt)] {
        &self.numerator
    }

    /// The exponent n of the denominator (1 − t)ⁿ.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The coefficient of t to this power: the value of the Hilbert function.
    pub fn coefficient(&self, degree: u64) -> BigInt {
        let term = |(k, c): &(u64, BigInt)| {
            (1..self.variables).fold(c.clone(), |product, i| product * (BigInt::from(degree - k) + i) / i)
        };
        self.numerator.iter().filter(|term| term.0 <= degree).map(term).sum()
    }

    /// The order of the pole at 1, which is the Krull dimension of the quotient; `None` if the quotient is zero.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// The value at 1 of the numerator in lowest terms.
    pub fn degree(&self) -> &BigInt {
        &self.degree
    }

    /// Whether the series rests on random choices.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// The numerator and the exponent of the denominator, in lowest terms if that is short.
    fn cancelled(&self, dimension: usize) -> (Vec<(u64, BigInt)>, usize) {
        let last = self.numerator.last().map_or(0, |term| term.0);
        if last > MAX_CANCELLED_DEGREE {
            return (self.numerator.clone(), self.variables);
        }
        let mut dense = vec![BigInt::ZERO; last as usize + 1];
        self.numerator.iter().for_each(|(k, c)| dense[*k as usize] = c.clone());
        for k in (dimension..self.variables).flat_map(|_| 1..=last as usize) {
            dense[k] = &dense[k] + &dense[k - 1];
        }
        ((0..).zip(dense).filter(|term| !term.1.is_zero()).collect(), dimension)
    }
}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(dimension) = self.dimension else {
            return f.write_str("series: 0\ndimension: -1\ndegree: 0");
        };
        let (terms, poles) = self.cancelled(dimension);
        let (open, close) = if poles > 0 && terms.len() > 1 { ("(", ")") } else { ("", "") };
        write!(f, "series: {open}")?;
        for (place, (k, c)) in terms.iter().enumerate() {
            f.write_str(if c.is_negative() {
                "-"
            } else if place > 0 {
                "+"
            } else {
                ""
            })?;
            match (*k, c.magnitude()) {
                (0, c) => write!(f, "{c}")?,
                (_, c) if c.is_one() => f.write_str("t")?,
                (_, c) => write!(f, "{c}*t")?,
            }
            if *k > 1 {
                write!(f, "^{k}")?;
            }
        }
        match poles {
            0 => {}
            1 => write!(f, "{close}/(1-t)")?,
            _ => write!(f, "{close}/(1-t)^{poles}")?,
        }
        write!(f, "\ndimension: {dimension}\ndegree: {}", self.degree)
    }
}
