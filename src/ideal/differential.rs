//! Differential ideals by prolongation.
//!
//! Differential rings are no monomial modules: section 6.5 of Lairez's *Axioms for a theory of signature bases*
//! fails M2, M4 and S1, and a differential ideal may have no finite basis at all. So we take the ordinary ideal
//! of those derivatives of the generators whose order is within a bound. It lies in the differential ideal,
//! but may miss members of low order that only higher derivatives reveal.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::arithmetic::jet::Derivations;
use crate::system::collecting::Collect;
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
    let derivations = Derivations::of(&system.ring);
    // Below the bound, only the derivative of one independent variable by another is missing. It is zero.
    let derivative = |derivation: usize, name: &str| match derivations
        .independents
        .iter()
        .position(|&each| each == name)
    {
        Some(own) => (own == derivation).then(Monomial::one),
        None => variable(&derivations.derived(name, derivation)),
    };
    let of_all = |derivation| ring.variables.iter().map(|name| derivative(derivation, name)).collect_vec();
    let derivatives: Vec<Vec<_>> = (0..derivations.count()).map(of_all).collect_vec();

    let mut polynomials = Vec::new();
    for (number, generator) in (1..).zip(&system.polynomials) {
        let name = |variable: u32| system.ring.variables[variable as usize].as_str();
        let variables = generator.monomials().flat_map(|m| m.powers());
        let order = variables.map(|&(variable, _)| derivations.order(name(variable))).max().unwrap_or(0);
        if order > bound as usize {
            return Err(Error::input(format!(
                "generator {number} has order {order}, above the bound {bound}"
            )));
        }
        let renumber = |m: &Monomial| {
            Monomial::from_powers(m.powers().iter().map(|&(v, e)| (places[name(v)], e)).collect_vec())
        };
        // Derivations commute, so they are applied in their order. Each derivative comes with the last that was.
        let mut level =
            vec![(ring.collect(generator.terms().map(|(coefficient, m)| (coefficient, renumber(m)))), 0)];
        for _ in order..bound as usize {
            for (f, last) in std::mem::take(&mut level) {
                for (derivation, derivatives) in derivatives.iter().enumerate().skip(last) {
                    options.budget.check()?;
                    level.push((differentiate(&ring, derivatives, &f, options)?, derivation));
                }
                polynomials.push(f);
            }
        }
        polynomials.extend(level.into_iter().map(|(f, _)| f));
    }
    Ok((System { ring, polynomials }, Extent::Order(bound)))
}

/// The derivative of `f`, given that of each variable, which is a monomial or zero.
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
            let Some(inner) = &derivatives[variable as usize] else { continue };
            let lowered = monomial.colon(&Monomial::from_powers(vec![(variable, 1)]));
            let factor = ring.domain.integer(exponent.into());
            terms.push((ring.domain.mul(&factor, &coefficient), ring.times(&lowered, inner)?));
        }
    }
    Ok(ring.collect(terms))
}
