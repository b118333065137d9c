//! Polynomials as plain values, stored by column so that a basis of millions of terms costs 8 bytes a term.
//!
//! A coefficient can be a polynomial, so the types of both are defined here.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use num_rational::BigRational;

use super::Monomial;
use super::collecting::Collect;

/// Monomials that several polynomials may share.
pub(crate) type MonomialTable = Arc<[Monomial]>;

/// An integer, a fraction, a residue in `0..p`, or a polynomial or rational function in the parameters of the domain.
///
/// Each value has one representation, so `==` is equality. Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Coefficient(pub(super) Value);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Small(i64),
    /// Not an integer that fits `Small`.
    Big(Arc<BigRational>),
    /// Not a constant.
    Polynomial(Arc<Polynomial>),
    /// A numerator, and a denominator that is not constant and has no factor in common with it. Modulo p the
    /// denominator is monic. Over Q both have integer coefficients with gcd 1, and the denominator a positive lead.
    Fraction(Arc<[Polynomial; 2]>),
}

/// A list of integers.
#[derive(Debug, Default)]
pub(crate) struct Integers {
    /// For each integer, twice its number of limbs, plus 1 if it is negative; then those limbs.
    pub(super) words: Vec<u64>,
}

/// Fractions in lowest terms. A basis that is only printed never needs them as separate values.
#[derive(Debug, Default)]
pub(crate) struct Fractions {
    /// Each numerator, then its denominator.
    pub(super) parts: Integers,
    pub(super) values: OnceLock<Vec<Coefficient>>,
}

/// A list of coefficients.
#[derive(Clone, Debug)]
pub(crate) enum Coefficients {
    /// Residues modulo a prime below 2³¹.
    Words(Vec<u32>),
    Fractions(Arc<Fractions>),
    General(Vec<Coefficient>),
}

impl Coefficients {
    pub(crate) fn get(&self, index: usize) -> Coefficient {
        match self {
            Coefficients::Words(words) => i64::from(words[index]).into(),
            Coefficients::Fractions(fractions) => fractions.values()[index].clone(),
            Coefficients::General(values) => values[index].clone(),
        }
    }
}

/// A polynomial, or a vector of a free module: nonzero terms by decreasing monomial.
///
/// It has a meaning only beside its [`Ring`](super::Ring), which builds and prints it.
#[derive(Clone)]
pub struct Polynomial {
    pub(crate) table: MonomialTable,
    /// The place of each term's monomial in `table`.
    pub(crate) support: Vec<u32>,
    pub(crate) coefficients: Coefficients,
}

impl Polynomial {
    /// The zero polynomial.
    pub fn zero() -> Polynomial {
        Polynomial::from_terms([])
    }

    /// From terms that are already nonzero, canonical and decreasing.
    pub(crate) fn from_terms(terms: impl IntoIterator<Item = (Coefficient, Monomial)>) -> Polynomial {
        Polynomial::from_stream(&mut terms.into_iter())
    }

    /// Compiled once, for all iterators.
    fn from_stream(terms: &mut dyn Iterator<Item = (Coefficient, Monomial)>) -> Polynomial {
        let (coefficients, monomials): (Vec<_>, Vec<_>) = terms.unzip();
        let support = (0..monomials.len() as u32).collect_vec();
        Polynomial { table: monomials.into(), support, coefficients: Coefficients::General(coefficients) }
    }

    /// One term, or zero.
    pub(crate) fn term(coefficient: Coefficient, monomial: Monomial) -> Polynomial {
        Polynomial::from_terms((!coefficient.is_zero()).then_some((coefficient, monomial)))
    }

    pub(crate) fn constant(value: Coefficient) -> Polynomial {
        Polynomial::term(value, Monomial::one())
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.support.len()
    }

    /// Whether there is no term.
    pub fn is_zero(&self) -> bool {
        self.support.is_empty()
    }

    /// The terms, largest first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Coefficient, &Monomial)> + ExactSizeIterator {
        self.monomials().enumerate().map(|(index, monomial)| (self.coefficient(index), monomial))
    }

    /// The monomials, largest first.
    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &Monomial> + ExactSizeIterator {
        self.support.iter().map(|&place| &self.table[place as usize])
    }

    /// The leading monomial; `None` for zero.
    pub fn lead(&self) -> Option<&Monomial> {
        self.monomials().next()
    }

    /// The leading coefficient; zero for zero.
    pub fn leading_coefficient(&self) -> Coefficient {
        if self.is_zero() { Coefficient::ZERO } else { self.coefficient(0) }
    }

    /// The largest total degree of a term; `None` for zero.
    pub fn degree(&self) -> Option<u64> {
        self.monomials().map(Monomial::degree).max()
    }

    /// Whether all terms have one total degree.
    pub fn is_homogeneous(&self) -> bool {
        let degree = self.lead().map(Monomial::degree);
        self.monomials().all(|monomial| Some(monomial.degree()) == degree)
    }

    pub(crate) fn coefficient(&self, index: usize) -> Coefficient {
        self.coefficients.get(index)
    }
}

impl Default for Polynomial {
    fn default() -> Self {
        Polynomial::zero()
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.term_count() == other.term_count() && self.terms().eq(other.terms())
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.terms().for_each(|term| term.hash(state));
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.terms()).finish()
    }
}
