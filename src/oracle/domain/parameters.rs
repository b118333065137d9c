//! Polynomials in one parameter, and in several.

use sigbasis_reference::pid::{Multivariate, Univariate};

use super::field::AnyField;
use crate::oracle::convert::{PlainField, PlainMonomial, PlainRing};
use crate::system::{Coefficient, Monomial, Polynomial};

impl PlainRing for Univariate<AnyField> {
    fn import(&self, c: &Coefficient) -> Self::Element {
        self.element(c.to_polynomial().terms().map(|(c, m)| (m.degree(), self.0.import(&c))))
    }
    fn export(&self, a: &Self::Element) -> Coefficient {
        let term = |(e, c): &(u64, _)| (AnyField::export(c), Monomial::from_exponents([*e as u32]));
        Polynomial::from_terms(a.terms().iter().map(term)).into()
    }
}

impl PlainRing for Multivariate<AnyField> {
    fn import(&self, c: &Coefficient) -> Self::Element {
        let power = |m: &Monomial| {
            sigbasis_reference::Monomial::new(&m.exponents(self.variables())).expect("in range")
        };
        self.element(c.to_polynomial().terms().map(|(c, m)| (power(m), self.field().import(&c))))
    }
    fn export(&self, a: &Self::Element) -> Coefficient {
        Polynomial::from_terms(a.terms().iter().map(|(m, c)| (AnyField::export(c), m.export()))).into()
    }
}
