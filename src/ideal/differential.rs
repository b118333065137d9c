//! Differential ideals by prolongation.
//!
//! Differential rings are no monomial modules: section 6.5 of Lairez's *Axioms for a theory of signature bases*
//! fails M2, M4 and S1, and a differential ideal may have no finite basis at all. So we take the ordinary ideal
//! of those derivatives of the generators whose order is within a bound. It lies in the differential ideal,
//! but may miss members of low order that only higher derivatives reveal.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::arithmetic::jet::split;
use crate::system::{
    Algebra, Basis, Error, Extent, Monomial, Options, Polynomial, Result, Ring, SignatureBasis, System,
};

/// What engines and checkers work on: the system itself or, if it is differential, its prolongation.
pub(super) struct Prolongation<'a> {
    pub system: Cow<'a, System>,
    /// The bound on the order, if the system was prolonged.
    pub order: Option<u32>,
}

impl<'a> Prolongation<'a> {
    pub(super) fn of(system: &'a System, options: &Options) -> Result<Prolongation<'a>> {
        if !matches!(system.ring.algebra, Algebra::Differential(_)) {
            return Ok(Prolongation { system: Cow::Borrowed(system), order: None });
        }
        let (prolonged, extent) = prolong(system, options)?;
        Ok(Prolongation { system: Cow::Owned(prolonged), order: extent.order() })
    }

    /// A basis of the system, with what its extent needs to be understood.
    pub(super) fn mark(&self, basis: Basis) -> Basis {
        let is_graded = basis.extent.degree().is_none() || self.system.is_graded();
        Basis { extent: basis.extent.with_order(self.order), is_graded, ..basis }
    }

    /// The same for a signature basis.
    pub(super) fn mark_signatures(&self, basis: SignatureBasis) -> SignatureBasis {
        let extent = basis.extent.with_order(self.order);
        SignatureBasis { extent, is_graded: self.system.is_graded(), max_order: self.order, ..basis }
    }
}

/// The commutative system of all derivatives of the generators up to the bound, and that bound.
pub(crate) fn prolong(system: &System, options: &Options) -> Result<(System, Extent)> {
    let Some(bound) = options.max_order else {
        return Err(Error::unsupported(
            "a differential ideal needs a bound on the order of derivatives (--max-order)",
        ));
    };
    let ring = system.ring.jets(bound as usize)?;
    let places: HashMap<&str, u32> = ring.variables.iter().map(String::as_str).zip(0..).collect();
    let variable = |name: &str| places.get(name).map(|&place| Monomial::from_powers(vec![(place, 1)]));
    let derivative_of = |name: &String| match system.ring.independent() {
        Some(time) if time == name => Some(Monomial::one()),
        _ => variable(&format!("{name}'")),
    };
    let derivatives: Vec<_> = ring.variables.iter().map(derivative_of).collect();

    let mut polynomials = Vec::new();
    for (number, generator) in (1..).zip(&system.polynomials) {
        let name = |variable: u32| system.ring.variables[variable as usize].as_str();
        let variables = generator.monomials().flat_map(|m| m.powers());
        let order = variables.map(|&(variable, _)| split(name(variable)).1).max().unwrap_or(0);
        if order > bound as usize {
            return Err(Error::input(format!(
                "generator {number} has order {order}, above the bound {bound}"
            )));
        }
        let renumber = |m: &Monomial| {
            Monomial::from_powers(m.powers().iter().map(|&(v, e)| (places[name(v)], e)).collect())
        };
        let mut f = ring.collect(generator.terms().map(|(coefficient, m)| (coefficient, renumber(m))));
        for _ in order..bound as usize {
            let next = differentiate(&ring, &derivatives, &f, options)?;
            polynomials.push(std::mem::replace(&mut f, next));
        }
        polynomials.push(f);
    }
    Ok((System { ring, polynomials }, Extent::Order(bound)))
}

/// The derivative of `f`, given that of each variable that occurs in it.
fn differentiate(
    ring: &Ring,
    derivatives: &[Option<Monomial>],
    f: &Polynomial,
    options: &Options,
) -> Result<Polynomial> {
    let mut terms = Vec::new();
    for (coefficient, monomial) in f.terms() {
        options.budget.check()?;
        for &(variable, exponent) in monomial.powers() {
            let inner = derivatives[variable as usize].as_ref().expect("the order is below the bound");
            let lowered = monomial.colon(&Monomial::from_powers(vec![(variable, 1)]));
            let factor = ring.domain.integer(exponent.into());
            terms.push((ring.domain.mul(&factor, &coefficient), ring.times(&lowered, inner)?));
        }
    }
    Ok(ring.collect(terms))
}
