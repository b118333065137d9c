//! Differential ideals by prolongation.
//!
//! Differential rings are no monomial modules: section 6.5 of Lairez's *Axioms for a theory of signature bases*
//! fails M2, M4 and S1, and a differential ideal may have no finite basis at all. So we take the ordinary ideal
//! of those derivatives of the generators whose order is within a bound. It lies in the differential ideal,
//! but may miss members of low order that only higher derivatives reveal.

use std::collections::{BTreeMap, HashMap};

use crate::system::{Algebra, Error, Extent, Monomial, Options, Order, Polynomial, Result, Ring, System};

/// The commutative system of all derivatives of the generators up to the bound, and that bound.
pub(crate) fn prolong(system: &System, options: &Options) -> Result<(System, Extent)> {
    let Some(bound) = options.max_order else {
        return Err(Error::unsupported(
            "a differential ideal needs a bound on the order of derivatives (--max-order)",
        ));
    };
    let independent = match &system.ring.algebra {
        Algebra::Differential(name) => name.as_deref(),
        _ => None,
    };
    let ring = jet_ring(&system.ring, independent, bound as usize)?;
    let places: HashMap<&str, u32> = ring.variables.iter().map(String::as_str).zip(0..).collect();
    let variable = |name: &str| places.get(name).map(|&place| Monomial::from_powers(vec![(place, 1)]));
    let derivative_of = |name: &String| match independent {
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

/// The function and the order of the derivative that a variable names.
fn split(name: &str) -> (&str, usize) {
    let function = name.trim_end_matches('\'');
    (function, name.len() - function.len())
}

/// The polynomial ring in the declared variables and their derivatives up to `bound`.
///
/// A new derivative has the block and the weight of the highest declared one of its function. It comes before
/// the declared variables of its block, which keep their order; higher derivatives come first.
fn jet_ring(declared: &Ring, independent: Option<&str>, bound: usize) -> Result<Ring> {
    let mut functions: BTreeMap<&str, BTreeMap<usize, usize>> = BTreeMap::new();
    for (place, name) in declared.variables.iter().enumerate() {
        let (function, order) = split(name);
        if Some(name.as_str()) == independent && order == 0 {
            continue;
        }
        if independent.is_some_and(|time| split(time).0 == function) {
            return Err(Error::input(format!("{name} is a derivative of the independent variable")));
        }
        functions.entry(function).or_default().insert(order, place);
    }
    if functions.len().max(1).saturating_mul(bound) >= Ring::MAX_VARIABLES {
        return Err(Error::input(format!("order {bound} needs more than {} variables", Ring::MAX_VARIABLES)));
    }
    // Each variable, with the declared variable whose block and weight it has.
    let mut new = Vec::new();
    for (function, orders) in &functions {
        let (Some((&lowest, _)), Some((_, &model))) = (orders.first_key_value(), orders.last_key_value())
        else {
            continue;
        };
        let missing = (lowest..=bound).filter(|order| !orders.contains_key(order));
        new.extend(missing.map(|order| (format!("{function}{}", "'".repeat(order)), model)));
    }
    new.sort_by_key(|(name, model)| (std::cmp::Reverse(split(name).1), *model));
    let (mut variables, mut sizes, mut start) = (Vec::new(), Vec::new(), 0);
    for size in declared.blocks() {
        let (block, before) = (start..start + size, variables.len());
        variables.extend(new.iter().filter(|(_, model)| block.contains(model)).cloned());
        variables.extend(block.map(|place| (declared.variables[place].clone(), place)));
        sizes.push(variables.len() - before);
        start += size;
    }
    let order = match &declared.order {
        Order::Elimination(0) => Order::Elimination(0),
        Order::Elimination(_) => Order::Elimination(sizes[0]),
        Order::Block(_) => Order::Block(sizes),
        Order::Weights(weights) => {
            Order::Weights(variables.iter().map(|&(_, model)| weights[model]).collect())
        }
        order => order.clone(),
    };
    Ring::new(variables.into_iter().map(|(name, _)| name), declared.domain.clone())?.with_order(order)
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
