//! Translation of coefficients, monomials and polynomials between plain data and the oracle's types.

use sigbasis_reference as reference;
use sigbasis_reference::{Halt, PolynomialOf, Setting};

use crate::arithmetic::WeightOrder;
use crate::system::collecting::Collect;
use crate::system::{Budget, Coefficient, Error, Limit, Monomial, Order, Polynomial, Result, Ring};

/// The oracle spells words out, so a longer one counts as beyond its memory.
const LONGEST_WORD: u64 = 1 << 24;

/// A field of the oracle whose elements have a plain form.
pub(crate) trait PlainField: reference::Field + Clone {
    /// `value` must be a canonical element of this field.
    fn import(&self, value: &Coefficient) -> Self::Element;
    fn export(value: &Self::Element) -> Coefficient;
}

/// The same for a ring that is no field.
pub(super) trait PlainRing: reference::Ring {
    fn import(&self, c: &Coefficient) -> Self::Element;
    fn export(&self, a: &Self::Element) -> Coefficient;
}

/// A monomial of the oracle that has a plain form.
pub(crate) trait PlainMonomial: Sized {
    fn import(monomial: &Monomial, ring: &Ring) -> Result<Self>;
    fn export(&self) -> Monomial;
}

impl PlainMonomial for reference::Monomial {
    fn import(monomial: &Monomial, ring: &Ring) -> Result<Self> {
        Self::new(&monomial.exponents(ring.variables.len())).map_err(|_| Limit::Exponent.into())
    }

    fn export(&self) -> Monomial {
        Monomial::from_exponents(self.exponents().iter().copied())
    }
}

impl PlainMonomial for Vec<u32> {
    fn import(monomial: &Monomial, _: &Ring) -> Result<Self> {
        if monomial.degree() > LONGEST_WORD {
            return Err(Limit::Memory.into());
        }
        Ok(monomial.letters().collect_vec())
    }

    fn export(&self) -> Monomial {
        Monomial::from_letters(self.iter().copied())
    }
}

impl<M: PlainMonomial> PlainMonomial for (M, usize) {
    fn import(monomial: &Monomial, ring: &Ring) -> Result<Self> {
        Ok((M::import(monomial, ring)?, monomial.component() as usize))
    }

    fn export(&self) -> Monomial {
        self.0.export().in_component(self.1 as u32)
    }
}

/// A setting whose polynomials and cofactors have a plain form.
pub(crate) trait PlainSetting:
    Setting<Field: PlainField, Monomial: PlainMonomial, Multiplier: PlainMonomial>
{
    fn import(&self, f: &Polynomial, ring: &Ring) -> Result<PolynomialOf<Self>> {
        let terms = f.terms().map(|(c, m)| Ok((PlainMonomial::import(m, ring)?, self.field().import(&c))));
        Ok(self.polynomial(terms.try_collect_vec()?))
    }

    fn export(f: &PolynomialOf<Self>) -> Polynomial {
        Polynomial::from_terms(f.terms().iter().map(|(m, c)| (Self::Field::export(c), m.export())))
    }
}

impl<S: Setting<Field: PlainField, Monomial: PlainMonomial, Multiplier: PlainMonomial>> PlainSetting for S {}

/// The order of a ring whose monomials are power products.
pub(crate) fn monomial_order(ring: &Ring) -> reference::MonomialOrder {
    use reference::MonomialOrder as Same;
    match &ring.order {
        Order::Grevlex => Same::Grevlex,
        Order::Deglex => Same::Deglex,
        Order::Lex => Same::Lex,
        Order::Elimination(_) | Order::Block(_) => Same::Blocks(block_sizes(ring)),
        Order::Weights(weights) => Same::Weights(weights.iter().map(|&weight| weight.into()).collect_vec()),
        Order::Matrix(rows) => {
            Same::Matrix(rows.iter().map(|row| row.iter().map(|&w| w.into()).collect_vec()).collect_vec())
        }
    }
}

/// The number of variables in each row of the order.
pub(super) fn block_sizes(ring: &Ring) -> Vec<usize> {
    WeightOrder::of(ring).rows().map(|row| row.len()).collect_vec()
}

/// Runs a part of the oracle until it ends or the budget does.
pub(crate) fn within<T>(budget: &Budget, run: impl FnOnce(reference::Stop) -> Result<T, Halt>) -> Result<T> {
    run(&|| budget.check().is_err()).map_err(|halt| match halt {
        Halt::Overflow => Limit::Exponent.into(),
        _ => budget.check().err().unwrap_or(Error::Limit(Limit::Cancelled)),
    })
}
