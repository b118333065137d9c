//! Polynomials in parameters over a field K. With one parameter, a remainder has a smaller degree than the divisor,
//! and the generator of an ideal is monic.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::numbers::{Codec, Euclidean, Numbers};
use crate::check::encoding::{Bytes, Cursor};
use crate::system::collecting::Collect;
use crate::system::{Budget, Coefficient, Monomial, Polynomial, Result, Ring};

/// `ring` is that of the parameters, and `field` describes K.
pub(super) fn numbers<'a>(ring: &'a Ring, field: Numbers<'a>) -> Numbers<'a> {
    Numbers {
        word_prime: None,
        has_fractions: false,
        evaluation: None,
        accumulator: None,
        euclidean: (ring.variables.len() == 1).then_some(ring),
        codec: Box::new(Polynomials { ring, field: field.codec }),
    }
}

/// For a ring in one variable over a field.
impl Euclidean for Ring {
    fn div_rem(
        &self,
        a: &Coefficient,
        b: &Coefficient,
        budget: &Budget,
    ) -> Result<(Coefficient, Coefficient)> {
        let field = &self.domain;
        let [a, b] = [a, b].map(Coefficient::to_polynomial);
        let inverse = field.inverse(&b.leading_coefficient()).expect("the divisor is not zero");
        let degree = b.degree().unwrap_or(0);
        let mut rest: BTreeMap<_, _> = a.terms().map(|(c, m)| (m.degree(), c)).collect_tree();
        let mut quotient = BTreeMap::new();
        while let Some(top) = rest.last_entry().filter(|top| *top.key() >= degree) {
            budget.check()?;
            let shift = top.key() - degree;
            let q = field.mul(&top.remove(), &inverse);
            let negated = field.neg(&q);
            for (c, m) in b.terms().skip(1).take_while(|_| !q.is_zero()) {
                let entry = rest.entry(shift + m.degree()).or_insert(Coefficient::ZERO);
                *entry = field.add(entry, &field.mul(&negated, &c));
            }
            quotient.insert(shift, q);
        }
        let collect = |terms: BTreeMap<u64, Coefficient>| {
            let terms = terms.into_iter().rev().filter(|(_, c)| !c.is_zero());
            Polynomial::from_terms(terms.map(|(e, c)| (c, Monomial::from_exponents([e as u32])))).into()
        };
        Ok((collect(quotient), collect(rest)))
    }

    fn normaliser(&self, a: &Coefficient) -> Coefficient {
        self.domain.inverse(&a.to_polynomial().leading_coefficient()).unwrap_or(Coefficient::ONE)
    }

    fn norm(&self, a: &Coefficient) -> BigInt {
        a.to_polynomial().degree().unwrap_or(0).into()
    }
}

struct Polynomials<'a> {
    ring: &'a Ring,
    field: Box<dyn Codec + 'a>,
}

impl Codec for Polynomials<'_> {
    fn write_name(&self, bytes: &mut Bytes) {
        bytes.natural(3);
        bytes.ring(self.ring, &|bytes| self.field.write_name(bytes));
    }

    fn write(&self, bytes: &mut Bytes, c: &Coefficient) {
        self.field.write_polynomial(bytes, &c.to_polynomial());
    }

    fn read(&self, cursor: &mut Cursor) -> Result<Coefficient> {
        let mut terms = Vec::new();
        for _ in 0..cursor.count()? {
            let monomial = cursor.monomial(self.ring, true)?;
            terms.push((self.field.read(cursor)?, monomial));
        }
        Ok(self.ring.collect(terms).into())
    }
}
