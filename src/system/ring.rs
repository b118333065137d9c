//! Descriptions of rings: variables, coefficients, algebra and order.

use std::sync::Arc;

use super::collecting::Collect;
use super::{Coefficient, Modulus, Monomial, MonomialTable, Polynomial, Prime};

/// Where coefficients lie.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    /// The field GF(p).
    Prime(Prime),
    /// The field Q.
    Rationals,
    /// The ring Z.
    Integers,
    /// Polynomials in parameters: K\[t\] or, experimentally, K\[a,b,…\]. The inner ring is commutative, in
    /// grevlex, over GF(p) or Q.
    Polynomials(Arc<Ring>),
    /// The field K(a,b,…) of rational functions. The inner ring is as for `Polynomials`.
    Fractions(Arc<Ring>),
    /// A finite field GF(pᵏ), or a number field.
    Extension(Arc<Extension>),
    /// The ring Z/n, for a composite n.
    Residues(Modulus),
}

/// The field K\[r\]/(m), for GF(p) or Q and an irreducible m. An element is a polynomial in r of lower degree than m.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extension {
    pub(crate) ring: Ring,
    /// The coefficients of the monic m, the constant one first.
    pub(crate) modulus: Vec<Coefficient>,
    /// The powers of r up to the degree of m.
    powers: MonomialTable,
}

impl Extension {
    /// The caller vouches that the monic `modulus` is irreducible.
    pub(crate) fn trusted(ring: Ring, modulus: Vec<Coefficient>) -> Extension {
        let powers = (0..modulus.len() as u32).map(|e| Monomial::from_exponents([e])).collect();
        Extension { ring, modulus, powers }
    }

    /// The minimal polynomial m, which is monic, in the ring of [`Domain::parameters`].
    pub fn minimal_polynomial(&self) -> Polynomial {
        self.polynomial(self.modulus.clone())
    }

    /// The degree of m.
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The polynomial in r with these coefficients, the constant one first. There are no more than m has.
    pub(crate) fn polynomial(&self, coordinates: Vec<Coefficient>) -> Polynomial {
        let terms = coordinates.into_iter().enumerate().rev().filter(|term| !term.1.is_zero());
        let (support, values) = terms.map(|(power, c)| (power as u32, c)).unzip();
        Polynomial { table: self.powers.clone(), support, coefficients: super::Coefficients::General(values) }
    }
}

impl Domain {
    /// Whether every element but zero has an inverse.
    pub fn is_field(&self) -> bool {
        match self {
            Domain::Prime(_) | Domain::Rationals | Domain::Fractions(_) | Domain::Extension(_) => true,
            Domain::Integers | Domain::Polynomials(_) | Domain::Residues(_) => false,
        }
    }

    /// Whether this is GF(p) or GF(pᵏ).
    pub fn is_finite_field(&self) -> bool {
        matches!(self, Domain::Prime(_) | Domain::Extension(_)) && self.prime().is_some()
    }

    /// The polynomial ring of the parameters, or of the generator of an extension.
    pub fn parameters(&self) -> Option<&Ring> {
        match self {
            Domain::Polynomials(inner) | Domain::Fractions(inner) => Some(inner),
            Domain::Extension(extension) => Some(&extension.ring),
            Domain::Prime(_) | Domain::Rationals | Domain::Integers | Domain::Residues(_) => None,
        }
    }

    pub(crate) fn parameter_names(&self) -> &[String] {
        self.parameters().map_or(&[], |inner| &inner.variables)
    }

    /// The same domain, in which parameter number i is called `name(i)`.
    pub(crate) fn renamed(&self, name: impl Fn(usize) -> String) -> Domain {
        let renamed = |inner: &Ring| Ring {
            variables: (0..inner.variables.len()).map(&name).collect(),
            ..inner.clone()
        };
        match self {
            Domain::Polynomials(inner) => Domain::Polynomials(renamed(inner).into()),
            Domain::Fractions(inner) => Domain::Fractions(renamed(inner).into()),
            Domain::Extension(old) => {
                Domain::Extension(Extension::trusted(renamed(&old.ring), old.modulus.clone()).into())
            }
            Domain::Prime(_) | Domain::Rationals | Domain::Integers | Domain::Residues(_) => self.clone(),
        }
    }

    /// Whether this is an infinite field. Coefficients swell there, so questions are put to its images in finite ones.
    pub(crate) fn has_images(&self) -> bool {
        self.is_field() && !self.is_finite_field()
    }

    /// The characteristic, if it is a prime.
    pub(crate) fn prime(&self) -> Option<&Prime> {
        match self {
            Domain::Prime(prime) => Some(prime),
            _ => self.parameters()?.domain.prime(),
        }
    }
}

/// How variables multiply, and which ideals are meant.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algebra {
    /// The polynomial ring.
    #[default]
    Commutative,
    /// Left ideals of the Weyl algebra. Of 2n variables, number n+i is the derivative by number i.
    Weyl,
    /// Two-sided ideals of the free algebra.
    Free,
    /// Left ideals of the free algebra.
    FreeLeft,
    /// The algebra of the monoid that these monomials generate.
    Monoid(Vec<Monomial>),
    /// Differential polynomials. The variable `x'` is the derivative of `x`. The independent variable, if
    /// there is one, is named here; its derivative is 1. Several are separated by commas: with `s,t` the
    /// variables `u_s` and `u_st` are partial derivatives of `u`.
    Differential(Option<String>),
}

impl Algebra {
    /// Whether monomials are words.
    pub(crate) fn has_words(&self) -> bool {
        matches!(self, Algebra::Free | Algebra::FreeLeft)
    }
}

/// A monomial order. The first variable is the largest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Degree, then reverse lexicographic.
    #[default]
    Grevlex,
    /// Degree, then lexicographic. Words compare by length, then from the left.
    Deglex,
    /// Lexicographic.
    Lex,
    /// Grevlex on this many variables, then grevlex on the rest.
    Elimination(usize),
    /// Grevlex on each block in turn; the sizes add up to the number of variables. Words compare by their
    /// degree in each block in turn, then from the left.
    Block(Vec<usize>),
    /// Degree by these positive weights, then reverse lexicographic. Words compare by weight, then from the
    /// left.
    Weights(Vec<u32>),
    /// The weight in each of these rows in turn. Their rank is full, or there is one row, with a zero in it, and
    /// grevlex breaks its ties. Words have no such order.
    Matrix(Vec<Vec<i32>>),
}

/// How a monomial order extends to a free module. The last component is the largest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModuleOrder {
    /// Term over position.
    Top,
    /// Position over term.
    Pot,
    /// Each term times a monomial of its component, then position. See [`Ring::with_schreyer_order`].
    Schreyer,
}

/// An algebra with a monomial order, or a free module over one.
///
/// ```
/// use sigbasis::{Domain, Order, Prime, Ring};
/// let ring = Ring::new(["x", "y"], Domain::Prime(Prime::new(7u32)?))?.with_order(Order::Lex)?;
/// assert!(ring.with_order(Order::Elimination(3)).is_err());
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, Eq)]
pub struct Ring {
    pub(crate) variables: Arc<[String]>,
    pub(crate) domain: Domain,
    pub(crate) algebra: Algebra,
    pub(crate) order: Order,
    /// The order and the rank of a free module.
    pub(crate) module: Option<(ModuleOrder, usize)>,
    /// Read them by [`shifts`](Self::shifts): they mean nothing unless the module has Schreyer's order.
    pub(crate) shifts: Arc<[Monomial]>,
}

impl PartialEq for Ring {
    fn eq(&self, other: &Ring) -> bool {
        let Ring { variables, domain, algebra, order, module, shifts: _ } = self;
        (variables, domain, algebra, order, module)
            == (&other.variables, &other.domain, &other.algebra, &other.order, &other.module)
            && self.shifts() == other.shifts()
    }
}

impl Ring {
    /// The most variables that a ring may have.
    pub const MAX_VARIABLES: usize = 10_000;
    /// The largest rank of a free module.
    pub const MAX_RANK: usize = 1_000_000;
    /// The largest weight of a variable.
    pub const MAX_WEIGHT: u32 = 65_535;

    /// The monomial of each component under Schreyer's order; none under any other.
    pub fn shifts(&self) -> &[Monomial] {
        if matches!(self.module, Some((ModuleOrder::Schreyer, _))) { &self.shifts } else { &[] }
    }

    /// The names of the variables, largest first.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The coefficients.
    pub fn domain(&self) -> &Domain {
        &self.domain
    }

    /// The algebra.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The monomial order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The order and rank, if this is a free module.
    pub fn module(&self) -> Option<(ModuleOrder, usize)> {
        self.module
    }

    /// The ring that acts on this module; the ring itself otherwise.
    #[must_use]
    pub fn scalars(&self) -> Ring {
        Ring { module: None, ..self.clone() }
    }

    /// The names in a list of independent variables. A single name may hold commas, as `t[1,2]` does.
    pub(crate) fn independents<'a>(&self, list: &'a str) -> Vec<&'a str> {
        if self.variables.iter().any(|name| name == list) {
            vec![list]
        } else {
            list.split(',').collect_vec()
        }
    }

    /// `stem`, or `stem_`, `stem__`, … if a variable or parameter has that name.
    pub(crate) fn fresh_name(&self, stem: &str) -> String {
        let mut name = String::from(stem);
        while self.variables.contains(&name) || self.domain.parameter_names().contains(&name) {
            name.push('_');
        }
        name
    }

    /// The number of components; 1 for a ring.
    pub(crate) fn rank(&self) -> usize {
        self.module.map_or(1, |module| module.1)
    }

    /// Whether this is K\[x…\] for a field K.
    pub(crate) fn is_polynomial_ring(&self) -> bool {
        self.algebra == Algebra::Commutative && self.domain.is_field() && self.module.is_none()
    }

    /// The sizes of the blocks of the order; one block unless it is an elimination or block order.
    pub(crate) fn blocks(&self) -> Vec<usize> {
        let n = self.variables.len();
        match &self.order {
            Order::Elimination(k) => [*k, n - k].into_iter().filter(|&size| size > 0).collect_vec(),
            Order::Block(sizes) => sizes.clone(),
            _ => vec![n],
        }
    }

    /// Whether `monomial` is well formed here. Membership of a monoid is not tested.
    pub(crate) fn holds(&self, monomial: &Monomial) -> bool {
        let powers = monomial.powers();
        (monomial.component() as usize) < self.rank()
            && powers.iter().all(|&(v, e)| (v as usize) < self.variables.len() && e <= Monomial::MAX_EXPONENT)
            && (self.algebra.has_words() || powers.is_sorted_by_key(|power| power.0))
    }
}
