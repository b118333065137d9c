//! The outputs of a circuit along one line, as rational functions of one variable.

use super::circuit::Circuit;
use crate::engine::account::Account;
use crate::engine::field::Field;
use crate::engine::field::univariate::{Dense, Euclid, Lagrange, trimmed};
use crate::system::Error;
use crate::system::collecting::Collect;

/// A fraction is believed if it fits this many more values than it needs.
const MARGIN: usize = 2;
/// So many nodes may fail, beyond one for each that is wanted, before the line counts as unlucky.
const SPARE_NODES: usize = 8;

pub(super) enum Failure {
    /// Other random choices may succeed, or else a larger field.
    Unlucky,
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Error(error)
    }
}

pub(super) type Chance<T> = Result<T, Failure>;

pub(super) struct Sampler<'a, 'b, F> {
    pub field: &'a F,
    pub circuit: &'a Circuit,
    pub account: &'a mut Account<'b>,
}

/// The points `origin + node·direction`, and the outputs at each.
pub(super) struct Line<F: Field> {
    origin: Vec<F::Element>,
    direction: Vec<F::Element>,
    pub nodes: Vec<F::Element>,
    pub values: Vec<Vec<F::Element>>,
}

impl<F: Field> Line<F> {
    pub(super) fn new(origin: Vec<F::Element>, direction: Vec<F::Element>) -> Self {
        Line { origin, direction, nodes: Vec::new(), values: Vec::new() }
    }

    /// The line on which a node is the value of `variable`, and the others are as in `point`.
    pub(super) fn along(field: &F, variable: usize, mut point: Vec<F::Element>) -> Self {
        let mut direction = vec![F::Element::default(); point.len()];
        direction[variable] = field.integer(1);
        point[variable] = Default::default();
        Line::new(point, direction)
    }
}

impl<F: Field> Sampler<'_, '_, F> {
    pub(super) fn random(&mut self, count: usize) -> Vec<F::Element> {
        (0..count).map(|_| self.field.random(&mut self.account.rng)).collect_vec()
    }

    pub(super) fn spend(&mut self, products: usize) -> Chance<()> {
        Ok(self.account.spend(products as u64 * self.field.cost(&Default::default()) / 2)?)
    }

    /// Adds random nodes until the line has `count`.
    pub(super) fn extend(&mut self, line: &mut Line<F>, count: usize) -> Chance<()> {
        let field = self.field;
        let mut tries = 2 * count + SPARE_NODES;
        while let Some(missing @ 1..) = count.checked_sub(line.nodes.len()) {
            tries = tries.checked_sub(missing).ok_or(Failure::Unlucky)?;
            let nodes = self.random(missing);
            let point = |node| {
                line.origin
                    .iter()
                    .zip(&line.direction)
                    .map(|(a, b)| field.add(a, &field.mul(b, node)))
                    .collect()
            };
            let points = nodes.iter().map(point).collect_vec();
            for (node, values) in
                nodes.into_iter().zip(self.circuit.evaluate(field, &points, self.account)?)
            {
                if let Some(values) = values.filter(|_| !line.nodes.contains(&node)) {
                    line.nodes.push(node);
                    line.values.push(values);
                }
            }
        }
        Ok(())
    }

    /// The `count` polynomials that have `value(number, node)` at each node, after the one that vanishes at all.
    pub(super) fn polynomials(
        &mut self,
        nodes: &[F::Element],
        count: usize,
        value: &dyn Fn(usize, usize) -> F::Element,
    ) -> Chance<(Dense<F>, Vec<Dense<F>>)> {
        let field = self.field;
        let lagrange = Lagrange::new(field, nodes);
        let mut polynomials = vec![vec![F::Element::default(); nodes.len()]; count];
        for node in 0..nodes.len() {
            self.spend(nodes.len() * (4 + count / 4))?;
            let (basis, factor) = lagrange.basis(node);
            let factor = field.neg(&factor);
            for (number, f) in polynomials.iter_mut().enumerate() {
                field.subtract_multiple(f, &basis, &field.mul(&factor, &value(number, node)));
            }
        }
        Ok((lagrange.product, polynomials.into_iter().map(|f| trimmed(field, f)).collect_vec()))
    }

    /// The first numerator and monic denominator in Euclid's algorithm for which `is_found`, given the lengths of the
    /// last two remainders.
    pub(super) fn fraction(
        &mut self,
        modulus: &Dense<F>,
        f: Dense<F>,
        is_found: &dyn Fn(usize, usize) -> bool,
    ) -> Chance<Option<[Dense<F>; 2]>> {
        let field = self.field;
        let mut euclid = Euclid::new(field, modulus.clone(), f);
        while !euclid.remainders[1].is_empty() {
            if is_found(euclid.remainders[0].len(), euclid.remainders[1].len()) {
                let mut parts = [euclid.remainders, euclid.cofactors].map(|[_, newer]| newer);
                let unit = field.inv(&parts[1][parts[1].len() - 1]);
                parts.iter_mut().for_each(|part| field.scale(part, &unit));
                return Ok(Some(parts));
            }
            self.spend(64 + modulus.len() / 2)?;
            euclid.step(field);
        }
        Ok(None)
    }

    /// Each output as a numerator and a monic denominator, whose degrees are not known.
    pub(super) fn fractions(&mut self, mut line: Line<F>) -> Chance<Vec<[Dense<F>; 2]>> {
        let mut fractions = Vec::new();
        while let Some(left @ 1..) = self.circuit.output_count().checked_sub(fractions.len()) {
            let count = 8 + line.nodes.len() * 3 / 2;
            self.extend(&mut line, count)?;
            let done = fractions.len();
            let (modulus, polynomials) = self
                .polynomials(&line.nodes, left, &|number, node| line.values[node][done + number].clone())?;
            for f in polynomials {
                if f.is_empty() {
                    return Err(Failure::Unlucky);
                }
                let Some(fraction) = self.fraction(&modulus, f, &|older, newer| older > newer + MARGIN)?
                else {
                    break;
                };
                fractions.push(fraction);
            }
        }
        Ok(fractions)
    }
}
