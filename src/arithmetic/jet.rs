//! The polynomial ring in the derivatives of a differential ring, up to a bound on their order.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Algebra, Error, Order, Result, Ring};

/// How often each derivation is applied.
pub(crate) type MultiIndex = Vec<usize>;

/// The derivations of a ring, and the names of derivatives: `x''` if there is one, and `u_sst` if there are several.
pub(crate) struct Derivations<'a> {
    /// None if the one derivation has no variable.
    pub independents: Vec<&'a str>,
}

impl Derivations<'_> {
    pub(crate) fn of(ring: &Ring) -> Derivations<'_> {
        match &ring.algebra {
            Algebra::Differential(Some(list)) => Derivations { independents: ring.independents(list) },
            _ => Derivations { independents: Vec::new() },
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.independents.len().max(1)
    }

    /// The function and the derivative of it that a variable names.
    pub(crate) fn split<'n>(&self, name: &'n str) -> (&'n str, MultiIndex) {
        if self.count() == 1 {
            let function = name.trim_end_matches('\'');
            return (function, vec![name.len() - function.len()]);
        }
        let mut index = vec![0; self.count()];
        let (function, mut rest) = name.rsplit_once('_').unwrap_or((name, ""));
        while let Some(derivation) = self.independents.iter().position(|each| rest.starts_with(each)) {
            rest = &rest[self.independents[derivation].len()..];
            index[derivation] += 1;
        }
        let is_derivative = rest.is_empty() && !function.is_empty() && index.iter().any(|&times| times > 0);
        if is_derivative { (function, index) } else { (name, vec![0; self.count()]) }
    }

    pub(crate) fn order(&self, name: &str) -> usize {
        self.split(name).1.iter().sum()
    }

    fn name(&self, function: &str, index: &[usize]) -> String {
        let suffix: String =
            self.independents.iter().zip(index).map(|(name, &times)| name.repeat(times)).collect();
        match index {
            [order] => format!("{function}{}", "'".repeat(*order)),
            _ if suffix.is_empty() => function.into(),
            _ => format!("{function}_{suffix}"),
        }
    }

    /// The name of a derivative of a variable that is not independent.
    pub(crate) fn derived(&self, name: &str, derivation: usize) -> String {
        let (function, mut index) = self.split(name);
        index[derivation] += 1;
        self.name(function, &index)
    }

    /// Fails unless `name` is the one spelling of a derivative of a function.
    fn require_canonical(&self, name: &str) -> Result<()> {
        let (function, index) = self.split(name);
        let cause = if self.independents.iter().any(|each| self.split(each).0 == function) {
            "is a derivative of an independent variable".into()
        } else if self.count() > 1 && name.ends_with('\'') {
            "has a prime, which names no derivation when there are several".into()
        } else if self.order(function) > 0 || self.name(function, &index) != name {
            format!("must name its derivatives once, in the order {}", self.independents.join(","))
        } else {
            return Ok(());
        };
        Err(Error::input(format!("{name} {cause}")))
    }
}

impl Ring {
    /// The polynomial ring in the declared variables and their derivatives up to `bound`.
    ///
    /// A new derivative has the block and the weight of the highest declared one of its function. It comes before
    /// the declared variables of its block, which keep their order; higher derivatives come first.
    pub(crate) fn jets(&self, bound: usize) -> Result<Ring> {
        let derivations = Derivations::of(self);
        // The declared derivatives of each function, by order, with their places.
        let mut functions = BTreeMap::<&str, BTreeMap<(usize, MultiIndex), usize>>::new();
        for (place, name) in self.variables.iter().enumerate() {
            if !derivations.independents.contains(&name.as_str()) {
                derivations.require_canonical(name)?;
                let (function, index) = derivations.split(name);
                functions.entry(function).or_default().insert((index.iter().sum(), index), place);
            }
        }
        let too_many =
            || Error::input(format!("order {bound} needs more than {} variables", Ring::MAX_VARIABLES));
        if functions.len().max(1).saturating_mul(bound) >= Ring::MAX_VARIABLES {
            return Err(too_many());
        }
        // Each variable, with the declared variable whose block and weight it has.
        let mut new = Vec::new();
        for (function, declared) in &functions {
            let model = declared.values().next_back().copied().unwrap_or(0);
            let mut waiting: BTreeSet<_> = declared.keys().cloned().collect_tree();
            while let Some(derivative) = waiting.pop_first() {
                let (order, index) = &derivative;
                new.extend(
                    (!declared.contains_key(&derivative)).then(|| (derivations.name(function, index), model)),
                );
                for derivation in (0..index.len()).filter(|_| *order < bound) {
                    let mut next = index.clone();
                    next[derivation] += 1;
                    waiting.insert((order + 1, next));
                }
                if new.len() + waiting.len() > Ring::MAX_VARIABLES {
                    return Err(too_many());
                }
            }
        }
        new.sort_on(|(name, model)| {
            (Reverse(derivations.order(name)), *model, Reverse(derivations.split(name).1))
        });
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
                Order::Weights(variables.iter().map(|&(_, model)| weights[model]).collect_vec())
            }
            Order::Matrix(_) if !new.is_empty() => {
                return Err(Error::input(format!(
                    "under this order every derivative must be declared, but {} is not",
                    new[0].0
                )));
            }
            order => order.clone(),
        };
        Ring::new(variables.into_iter().map(|(name, _)| name), self.domain.clone())?.with_order(order)
    }
}
