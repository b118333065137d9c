//! A Hilbert series as a fraction, and what is read off it.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::engine::hilbert::Numerator;
use crate::system::collecting::Collect;
use crate::system::{Budget, Certainty, Limit, Monomial, Polynomial, Result, System};

/// A polynomial in t, as exponents with nonzero coefficients, by increasing exponent.
pub(super) type Terms = Vec<(u64, BigInt)>;

/// The Hilbert series of a quotient, as a fraction N(t) / D(t).
///
/// D is (1 − t)ⁿ for n variables, or with weights the product of 1 − tʷ. For a two-sided ideal the fraction is in
/// lowest terms. It prints as three lines: the series, the dimension (−1 for the zero quotient) and the degree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    pub(super) numerator: Terms,
    /// The w of each factor 1 − tʷ of D, by increasing w.
    pub(super) weights: Vec<u32>,
    /// The remaining factor of D, which is 1 outside free algebras. It is 1 at 0, and does not vanish at 1.
    pub(super) rest: Terms,
    dimension: Option<usize>,
    multiplicity: BigRational,
    degree: BigInt,
    certainty: Certainty,
}

impl HilbertSeries {
    /// The series of the quotient by the leads of these polynomials.
    pub(crate) fn of_leads(basis: &System, budget: &Budget) -> Result<HilbertSeries> {
        HilbertSeries::of_weighted_leads(basis, &vec![1; basis.ring.variables.len()], budget)
    }

    /// To put xʷ for each variable x of weight w keeps the numerator, and makes all weights 1.
    pub(super) fn of_weighted_leads(
        basis: &System,
        weights: &[u32],
        budget: &Budget,
    ) -> Result<HilbertSeries> {
        let mut leads = Vec::new();
        for lead in basis.polynomials.iter().filter_map(Polynomial::lead) {
            let weigh = |&(v, e): &(u32, u32)| Some((v, e.checked_mul(weights[v as usize])?));
            let powers = lead.powers().iter().map(weigh).collect_some().ok_or(Limit::Exponent)?;
            leads.push(Monomial::from_powers(powers).in_component(lead.component()));
        }
        let numerator = Numerator::of_leads(leads.iter(), basis.ring.rank(), budget)?;
        HilbertSeries::new(numerator.terms().collect_vec(), weights.to_vec(), one(), budget)
    }

    /// A series whose coefficients grow no faster than a polynomial.
    pub(super) fn new(
        numerator: Terms,
        mut weights: Vec<u32>,
        rest: Terms,
        budget: &Budget,
    ) -> Result<HilbertSeries> {
        weights.sort_unstable();
        // N(t) = Σ aⱼ (1 − t)ʲ with aⱼ = (−1)ʲ Σ cₖ C(k, j). The first aⱼ that is not zero gives the pole at 1.
        let mut terms: Vec<BigInt> = numerator.iter().map(|term| term.1.clone()).collect_vec();
        let mut dimension = None;
        let mut above = BigInt::ZERO;
        for j in 0..=weights.len() {
            budget.check()?;
            above = terms.iter().sum();
            if !above.is_zero() {
                dimension = Some(weights.len() - j);
                break;
            }
            for (term, (k, _)) in terms.iter_mut().zip(&numerator) {
                *term = &*term * (BigInt::from(j) - k) / (j + 1);
            }
        }
        let below = weights.iter().product::<BigInt>() * rest.iter().map(|term| &term.1).sum::<BigInt>();
        let multiplicity = BigRational::new(above, below);
        let degree = multiplicity.ceil().to_integer();
        Ok(HilbertSeries {
            numerator,
            weights,
            rest,
            dimension,
            multiplicity,
            degree,
            certainty: Certainty::Exact,
        })
    }

    /// This series, for a quotient that grows exponentially.
    pub(super) fn with_exponential_growth(self) -> HilbertSeries {
        HilbertSeries {
            dimension: Some(usize::MAX),
            multiplicity: BigRational::zero(),
            degree: BigInt::ZERO,
            ..self
        }
    }

    pub(super) fn with_certainty(self, certainty: Certainty) -> HilbertSeries {
        HilbertSeries { certainty, ..self }
    }

    /// The dimension of the quotient as a vector space, if it is finite.
    pub(crate) fn colength(self) -> Option<BigInt> {
        self.dimension.is_none_or(|dimension| dimension == 0).then_some(self.degree)
    }

    /// The terms of N(t), as exponents with nonzero coefficients, by increasing exponent.
    pub fn numerator(&self) -> &[(u64, BigInt)] {
        &self.numerator
    }

    /// The terms of D(t), in the same form.
    pub fn denominator(&self) -> Vec<(u64, BigInt)> {
        let factor = |&weight: &u32| vec![(0, BigInt::one()), (weight.into(), -BigInt::one())];
        self.weights.iter().fold(self.rest.clone(), |so_far, weight| product(&so_far, &factor(weight)))
    }

    /// The number n of factors 1 − t or 1 − tʷ in the denominator: outside free algebras, that of the variables.
    pub fn variables(&self) -> usize {
        self.weights.len()
    }

    /// The coefficient of t to this power: the value of the Hilbert function.
    pub fn coefficient(&self, degree: u64) -> BigInt {
        if self.weights.last() != Some(&1) || self.rest != one() {
            return coefficient(self.numerator.clone(), self.denominator(), degree);
        }
        let term = |(k, c): &(u64, BigInt)| {
            (1..self.weights.len()).fold(c.clone(), |product, i| product * (BigInt::from(degree - k) + i) / i)
        };
        self.numerator.iter().filter(|term| term.0 <= degree).map(term).sum()
    }

    /// The order of the pole at 1, which is the Krull dimension of the quotient; `None` if the quotient is zero, and
    /// `usize::MAX` if it [grows exponentially](Self::is_exponential).
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// Whether the quotient grows exponentially, as only one of a free algebra can. It then has no degree.
    pub fn is_exponential(&self) -> bool {
        self.dimension == Some(usize::MAX)
    }

    /// The [multiplicity](Self::multiplicity), rounded up. For a finite quotient it is the number of standard monomials.
    pub fn degree(&self) -> &BigInt {
        &self.degree
    }

    /// The limit at 1 of the series times (1 − t)ᵈ, for the dimension d. Only weights and free algebras can make it
    /// a fraction.
    pub fn multiplicity(&self) -> &BigRational {
        &self.multiplicity
    }

    /// Whether the series rests on random choices.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

pub(super) fn one() -> Terms {
    vec![(0, BigInt::one())]
}

pub(super) fn sparse(dense: Vec<BigInt>) -> Terms {
    (0..).zip(dense).filter(|term| !term.1.is_zero()).collect_vec()
}

/// The quotient of a dense polynomial by 1 − tʷ, if that divides it.
pub(super) fn divided(dense: &[BigInt], weight: usize) -> Option<Vec<BigInt>> {
    let mut quotient = dense.to_vec();
    for k in weight..quotient.len() {
        quotient[k] = &quotient[k] + &quotient[k - weight];
    }
    let remainder = quotient.split_off(dense.len().checked_sub(weight)?);
    remainder.iter().all(Zero::is_zero).then_some(quotient)
}

fn product(f: &Terms, g: &Terms) -> Terms {
    let mut sums = BTreeMap::<u64, BigInt>::new();
    for (j, a) in f {
        for (k, b) in g {
            *sums.entry(j + k).or_default() += a * b;
        }
    }
    sums.into_iter().filter(|term| !term.1.is_zero()).collect_vec()
}

/// A coefficient of N/D, where D(0) = 1. D(t)·D(−t) is even, so each round halves the degree (Bostan and Mori).
fn coefficient(mut numerator: Terms, mut denominator: Terms, mut degree: u64) -> BigInt {
    while degree > 0 {
        let mirrored =
            denominator.iter().map(|(k, c)| (*k, if k % 2 == 0 { c.clone() } else { -c })).collect_vec();
        let halved = |f: &Terms, parity: u64| {
            let terms =
                product(f, &mirrored).into_iter().filter(|term| term.0 % 2 == parity && term.0 <= degree);
            terms.map(|(k, c)| (k / 2, c)).collect_vec()
        };
        numerator = halved(&numerator, degree % 2);
        denominator = halved(&denominator, 0);
        degree /= 2;
    }
    numerator.into_iter().find(|term| term.0 == 0).unwrap_or_default().1
}
