//! The polynomial ring in the derivatives of a differential ring, up to a bound on their order.

use std::collections::BTreeMap;

use crate::system::sorting::Sort;
use crate::system::{Algebra, Error, Order, Result, Ring};

/// The function and the order of the derivative that a variable names.
pub(crate) fn split(name: &str) -> (&str, usize) {
    let function = name.trim_end_matches('\'');
    (function, name.len() - function.len())
}

impl Ring {
    /// The polynomial ring in the declared variables and their derivatives up to `bound`.
    ///
    /// A new derivative has the block and the weight of the highest declared one of its function. It comes before
    /// the declared variables of its block, which keep their order; higher derivatives come first.
    pub(crate) fn jets(&self, bound: usize) -> Result<Ring> {
        let independent = self.independent();
        let mut functions: BTreeMap<&str, BTreeMap<usize, usize>> = BTreeMap::new();
        for (place, name) in self.variables.iter().enumerate() {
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
            return Err(Error::input(format!(
                "order {bound} needs more than {} variables",
                Ring::MAX_VARIABLES
            )));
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
        new.sort_on(|(name, model)| (std::cmp::Reverse(split(name).1), *model));
        let mut variables = Vec::new();
        let mut sizes = Vec::new();
        let mut start = 0;
        for size in self.blocks() {
            let block = start..start + size;
            let before = variables.len();
            variables.extend(new.iter().filter(|(_, model)| block.contains(model)).cloned());
            variables.extend(block.map(|place| (self.variables[place].clone(), place)));
            sizes.push(variables.len() - before);
            start += size;
        }
        let order = match &self.order {
            Order::Elimination(0) => Order::Elimination(0),
            Order::Elimination(_) => Order::Elimination(sizes[0]),
            Order::Block(_) => Order::Block(sizes),
            Order::Weights(weights) => {
                Order::Weights(variables.iter().map(|&(_, model)| weights[model]).collect())
            }
            order => order.clone(),
        };
        Ring::new(variables.into_iter().map(|(name, _)| name), self.domain.clone())?.with_order(order)
    }

    /// The independent variable of a differential ring, if it has one.
    pub(crate) fn independent(&self) -> Option<&str> {
        match &self.algebra {
            Algebra::Differential(name) => name.as_deref(),
            _ => None,
        }
    }
}
