//! One-sided signatures: their roots, products and order.

use std::cmp::Ordering;

use crate::system::collecting::Collect;
use crate::system::{Monomial, Result, Ring, Signature, SignatureOrder, System};

/// The module of signatures of a list of generators. Coefficients play no part.
pub(crate) struct SignatureModule<'a> {
    ring: &'a Ring,
    order: SignatureOrder,
    /// The lead of each generator; 1 for a zero one.
    leads: Vec<Monomial>,
}

impl<'a> SignatureModule<'a> {
    pub(crate) fn new(generators: &'a System, order: SignatureOrder) -> SignatureModule<'a> {
        let leads =
            generators.polynomials.iter().map(|f| f.lead().cloned().unwrap_or_default()).collect_vec();
        SignatureModule { ring: &generators.ring, order, leads }
    }

    /// The signature of generator `index`.
    pub(crate) fn root(&self, index: usize) -> Signature {
        let shifted = self.order == SignatureOrder::Schreyer;
        Signature::new(index, if shifted { self.leads[index].clone() } else { Monomial::one() })
    }

    pub(crate) fn times(&self, multiplier: &Monomial, signature: &Signature) -> Result<Signature> {
        Ok(Signature { monomial: self.ring.times(multiplier, &signature.monomial)?, ..signature.clone() })
    }

    /// Compares signatures whose indices are in range.
    pub(crate) fn compare(&self, a: &Signature, b: &Signature) -> Ordering {
        let term = || self.ring.compare(&a.monomial, &b.monomial);
        let position = a.index.cmp(&b.index);
        let degree = |s: &Signature| {
            self.ring.first_degree(&s.monomial) + self.ring.first_degree(&self.leads[s.index])
        };
        match self.order {
            SignatureOrder::Schreyer | SignatureOrder::Top => term().then(position),
            SignatureOrder::Pot => position.then_with(term),
            SignatureOrder::DegreePot => degree(a).cmp(&degree(b)).then(position).then_with(term),
        }
    }
}
