//! K\[a, b, ...\] as an effective ring. It is not a principal ideal domain.
//!
//! Both questions about its ideals are answered by a signature basis over the field K: membership by
//! reduction with cofactors, and a quotient by the last cofactors of the syzygies.

use std::cell::Cell;
use std::cmp::Ordering;

use num_bigint::BigInt;

use super::module::Depth;
use super::{Division, Effective, Labelled, Module, Place, Rules, Vector, reduced_strong_basis, sig_moeller};
use crate::{Field, Halt, Monomial, MonomialOrder, Order, Polynomial, Ring, Stop};

const ORDER: MonomialOrder = MonomialOrder::Grevlex;

/// Polynomials in several variables over a field, in grevlex order.
#[derive(Clone, Debug)]
pub struct Multivariate<K> {
    field: K,
    variables: usize,
    /// A product cannot fail, so its overflow is reported by the next question about an ideal.
    overflowed: Cell<bool>,
}

impl<K: Field> Multivariate<K> {
    /// The polynomial ring over `field`.
    pub fn new(field: K, variables: usize) -> Self {
        Self { field, variables, overflowed: Cell::new(false) }
    }

    /// The field of constants.
    pub fn field(&self) -> &K {
        &self.field
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The sum of `terms`.
    pub fn element(
        &self,
        terms: impl IntoIterator<Item = (Monomial, K::Element)>,
    ) -> Polynomial<Monomial, K::Element> {
        Polynomial::new(&self.field, &ORDER, terms)
    }

    /// `elements` as generators over the field.
    fn over_the_field<'a, 'b>(
        &'a self,
        elements: impl Iterator<Item = &'b Polynomial<Monomial, K::Element>>,
        stop: Stop<'a>,
    ) -> Result<(Module<'a, K>, Vec<Vector<K>>), Halt>
    where
        K::Element: 'b,
    {
        if self.overflowed.get() {
            return Err(Halt::Overflow);
        }
        let module = Module::new(&self.field, ORDER, self.variables, stop);
        let place = |(m, c): &(Monomial, K::Element)| (Place::new(0, m.clone()), c.clone());
        let vectors = elements.map(|f| module.vector(f.terms().iter().map(place))).collect();
        Ok((module, vectors))
    }

    fn component(&self, v: &Vector<K>, position: usize) -> Polynomial<Monomial, K::Element> {
        let terms = v.terms().iter().filter(|(place, _)| place.position == position);
        self.element(terms.map(|(place, c)| (place.monomial.clone(), c.clone())))
    }
}

impl<K: Field> Ring for Multivariate<K> {
    type Element = Polynomial<Monomial, K::Element>;

    fn integer(&self, n: &BigInt) -> Self::Element {
        self.element([(Monomial::one(self.variables), self.field.integer(n))])
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.clone().plus(&self.field, &ORDER, b.clone())
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.scaled(&self.field, &self.field.neg(&self.field.one()))
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut sum = Polynomial::zero();
        for (m, c) in a.terms() {
            match b.shifted(&self.field, c, |n| n.times(m)) {
                Ok(row) => sum = sum.plus(&self.field, &ORDER, row),
                Err(_) => self.overflowed.set(true),
            }
        }
        sum
    }
}

impl<K: Field> Effective for Multivariate<K> {
    fn lin_decomp(
        &self,
        generators: &[Self::Element],
        k: &Self::Element,
        stop: Stop,
    ) -> Result<Division<Self::Element>, Halt> {
        let last = generators.len();
        let (module, vectors) = self.over_the_field(generators.iter().chain([k]), stop)?;
        let basis = sig_moeller(&module, &vectors[..last], Rules::default())?.basis;
        // With the last position, every reduction of k is regular.
        let Labelled { image, cofactors } =
            module.reduce(module.generator(last, &vectors[last]), &basis, Depth::Full)?;
        let quotients = (0..last).map(|i| self.neg(&self.component(&cofactors, i))).collect();
        Ok(Division { quotients, remainder: self.component(&image, 0) })
    }

    fn sat_ideal(
        &self,
        generators: &[Self::Element],
        k: &Self::Element,
        stop: Stop,
    ) -> Result<Vec<Self::Element>, Halt> {
        let (module, vectors) = self.over_the_field(generators.iter().chain([k]), stop)?;
        let run = sig_moeller(&module, &vectors, Rules::default())?;
        // The Koszul syzygies contribute the basis of the generators.
        let koszul = run.basis.iter().filter(|g| g.signature().0.position < generators.len());
        let found = run.syzygies.iter().map(|z| self.component(&z.cofactors, generators.len()));
        let quotient: Vec<_> = koszul.map(|g| self.component(&g.image, 0)).chain(found).collect();
        let (_, quotient) = self.over_the_field(quotient.iter(), stop)?;
        Ok(reduced_strong_basis(&module, &quotient)?.iter().map(|g| self.component(g, 0)).collect())
    }

    fn compare_size(&self, a: &Self::Element, b: &Self::Element) -> Ordering {
        a.lm().zip(b.lm()).map_or(Ordering::Equal, |(a, b)| ORDER.compare(a, b))
    }
}
