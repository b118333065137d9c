//! A sigset of the oracle, in any setting, seen as plain data.
//!
//! The oracle's signatures are `a ⊗ e` for a multiplier `a` and a weighted position `e`. A plain signature in
//! Schreyer's order is a monomial of the module with an index, so each pair of an index and a component becomes
//! a position, weighted by the 1 of that component. In the other orders the component is always 0.

use sigbasis_reference as reference;
use sigbasis_reference::{Multiple, SignatureClass};

use super::convert::{PlainField, PlainMonomial, PlainSetting, within};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{
    Budget, CofactorTerm, Cofactors, Element, Monomial, Polynomial, Result, Ring, Signature, SignatureBasis,
    SignatureOrder,
};

/// The operations of [`reference::Sigset`], which documents them. Cofactors refer to the elements of the prebasis.
pub(crate) trait Sigset {
    fn complete(&mut self, strategy: &reference::Strategy) -> Result<()>;
    fn statistics(&self) -> reference::Statistics;
    /// The signature degree and the sugar degree of each element.
    fn degrees(&self) -> Vec<(u64, u64)>;
    /// The elements from position `first` on, without cofactors.
    fn elements(&self, first: usize) -> Vec<Element>;
    fn cofactors(&self, element: usize) -> Result<Cofactors>;
    fn reduced_basis(&self) -> Result<Vec<Polynomial>>;
    /// The normal form of `f`, and the cofactors of the difference.
    fn divide(&self, f: &Polynomial) -> Result<(Polynomial, Cofactors)>;
    fn critical_set(&self, element: usize) -> Result<Vec<Signature>>;
    fn dominant(&self) -> Result<Vec<usize>>;
    fn classify(&self, signature: &Signature) -> Result<SignatureClass>;
    fn prebasis_violation(&self) -> Result<Option<(usize, usize, Signature)>>;
}

pub(super) type Visitor<'a> = &'a mut dyn FnMut(&mut dyn Sigset) -> Result<()>;

struct Bridge<'a, S: PlainSetting> {
    setting: &'a S,
    set: reference::Sigset<'a, S>,
    /// The index and the component of each position, in increasing order.
    positions: Vec<(usize, u32)>,
    ring: &'a Ring,
    budget: &'a Budget,
}

fn position_of(signature: &Signature) -> (usize, u32) {
    (signature.index, signature.monomial.component())
}

fn first_at_each_position(prebasis: &SignatureBasis) -> Vec<&Element> {
    let mut firsts = prebasis.elements.iter().collect_vec();
    firsts.sort_on(|element| position_of(&element.signature));
    firsts.dedup_by_key(|element| position_of(&element.signature));
    firsts
}

pub(super) fn visit_in<S: PlainSetting>(
    setting: &S,
    prebasis: &SignatureBasis,
    budget: &Budget,
    visit: Visitor,
) -> Result<()> {
    let ring = &prebasis.ring;
    let firsts = first_at_each_position(prebasis);
    let positions = firsts.iter().map(|element| position_of(&element.signature)).collect_vec();
    let weight = |first: &&Element| match first.polynomial.lead() {
        Some(lead) if prebasis.order != SignatureOrder::Schreyer => PlainMonomial::import(lead, ring),
        _ => PlainMonomial::import(&Monomial::one().in_component(first.signature.monomial.component()), ring),
    };
    let order = match prebasis.order {
        SignatureOrder::Schreyer => reference::SignatureOrder::Schreyer,
        SignatureOrder::Top => reference::SignatureOrder::Top,
        SignatureOrder::Pot => reference::SignatureOrder::Pot,
        SignatureOrder::DegreePot => reference::SignatureOrder::DegreePot,
    };
    let signatures = reference::Signatures::new(setting, order, firsts.iter().map(weight).try_collect_vec()?);
    let mut sigpairs = Vec::new();
    for element in &prebasis.elements {
        let position = positions.partition_point(|&other| other < position_of(&element.signature));
        let monomial = PlainMonomial::import(&element.signature.monomial, ring)?;
        let multiplier = PlainMonomial::import(&element.multiplier, ring)?;
        sigpairs.push(reference::Sigpair {
            polynomial: setting.import(&element.polynomial, ring)?,
            signature: within(budget, |_| signatures.at(position, monomial))?,
            origin: element.parent.map(|element| Multiple { element, multiplier }),
        });
    }
    let set = reference::Sigset::from_prebasis(signatures, sigpairs);
    visit(&mut Bridge { setting, set, positions, ring, budget })
}

impl<S: PlainSetting> Bridge<'_, S> {
    fn export_signature(&self, signature: &reference::Signature<S>) -> Signature {
        let (index, component) = self.positions[signature.index()];
        Signature::new(index, signature.multiplier().export().in_component(component))
    }

    fn export_cofactors(&self, cofactors: &[reference::PolynomialOf<S::Algebra>]) -> Result<Cofactors> {
        let mut terms = Vec::new();
        for (index, cofactor) in cofactors.iter().enumerate().filter(|(_, cofactor)| !cofactor.is_zero()) {
            self.budget.check()?;
            let export =
                |(m, c): &(S::Multiplier, _)| CofactorTerm::new(S::Field::export(c), m.export(), index);
            terms.extend(cofactor.terms().iter().map(export));
        }
        Ok(Cofactors { terms })
    }
}

impl<S: PlainSetting> Sigset for Bridge<'_, S> {
    fn complete(&mut self, strategy: &reference::Strategy) -> Result<()> {
        within(self.budget, |stop| self.set.complete(strategy, stop))
    }

    fn statistics(&self) -> reference::Statistics {
        *self.set.statistics()
    }

    fn degrees(&self) -> Vec<(u64, u64)> {
        self.set
            .elements()
            .iter()
            .map(|f| (self.set.signature_degree(f.signature()), f.sugar()))
            .collect_vec()
    }

    fn elements(&self, first: usize) -> Vec<Element> {
        let export = |f: &reference::Element<S>| Element {
            parent: f.origin().map(|origin| origin.element),
            multiplier: f.origin().map(|origin| origin.multiplier.export()).unwrap_or_default(),
            sugar: Some(f.sugar()),
            ..Element::new(self.export_signature(f.signature()), S::export(f.polynomial()))
        };
        self.set.elements()[first..].iter().map(export).collect_vec()
    }

    fn cofactors(&self, element: usize) -> Result<Cofactors> {
        self.export_cofactors(self.set.elements()[element].cofactors())
    }

    fn reduced_basis(&self) -> Result<Vec<Polynomial>> {
        Ok(within(self.budget, |stop| self.set.reduced_basis(stop))?.iter().map(S::export).collect_vec())
    }

    fn divide(&self, f: &Polynomial) -> Result<(Polynomial, Cofactors)> {
        let f = self.setting.import(f, self.ring)?;
        let division = within(self.budget, |stop| self.set.divide(f, stop))?;
        Ok((S::export(&division.remainder), self.export_cofactors(&division.cofactors)?))
    }

    fn critical_set(&self, element: usize) -> Result<Vec<Signature>> {
        let critical = within(self.budget, |stop| self.set.critical_set(element, stop))?;
        Ok(critical.iter().map(|signature| self.export_signature(signature)).collect_vec())
    }

    fn dominant(&self) -> Result<Vec<usize>> {
        within(self.budget, |stop| self.set.dominant(stop))
    }

    fn classify(&self, signature: &Signature) -> Result<SignatureClass> {
        let Ok(position) = self.positions.binary_search(&position_of(signature)) else {
            return Ok(SignatureClass::Empty);
        };
        let monomial = PlainMonomial::import(&signature.monomial, self.ring)?;
        within(self.budget, |stop| self.set.classify(&self.set.signatures().at(position, monomial)?, stop))
    }

    fn prebasis_violation(&self) -> Result<Option<(usize, usize, Signature)>> {
        let violation = within(self.budget, |stop| self.set.prebasis_violation(stop))?;
        Ok(violation.map(|(f, g, signature)| (f, g, self.export_signature(&signature))))
    }
}
