//! A field that computes at one point, and remembers how each element came about.
//!
//! An element counts as zero, or as 1, if its value at the point is. That errs only if the point is unlucky. What no
//! result depends on, such as a reduction to zero, is freed as the run goes.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use dashu_int::UBig;

use crate::engine::field::big::import_natural;
use crate::engine::field::{Erased, Field, Opaque, image, power};
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Polynomial};

#[derive(Clone)]
pub(super) enum Gate {
    Parameter(usize),
    Natural(Arc<UBig>),
    Add,
    Neg,
    Mul,
    Inv,
}

pub(super) struct Node {
    pub value: Opaque,
    pub gate: Gate,
    pub operands: [Recorded; 2],
}

/// `None` is zero.
#[derive(Clone, Default)]
pub(super) struct Recorded(pub Option<Arc<Node>>);

/// A chain of nodes is as long as the run, so it is freed without recursion.
impl Drop for Node {
    fn drop(&mut self) {
        let orphans = |node: &mut Node| {
            std::mem::take(&mut node.operands).into_iter().filter_map(|each| Arc::into_inner(each.0?))
        };
        let mut waiting: Vec<Node> = orphans(self).collect();
        while let Some(mut node) = waiting.pop() {
            waiting.extend(orphans(&mut node));
        }
    }
}

impl Recorded {
    pub(super) fn value(&self) -> Option<&Opaque> {
        self.0.as_ref().map(|node| &node.value)
    }
}

impl PartialEq for Recorded {
    fn eq(&self, other: &Recorded) -> bool {
        self.value() == other.value()
    }
}

impl fmt::Debug for Recorded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

/// An element is exported as its place among the outputs.
#[derive(Clone)]
pub(super) struct Tape {
    values: Erased,
    one: Recorded,
    parameters: Vec<Recorded>,
    outputs: Arc<Mutex<Vec<Recorded>>>,
}

impl Tape {
    pub(super) fn new(values: Erased, point: Vec<Opaque>) -> Tape {
        let leaf = |value, gate| Recorded(Some(Arc::new(Node { value, gate, operands: Default::default() })));
        let one = leaf(values.integer(1), Gate::Natural(UBig::ONE.into()));
        let mut tape = Tape { values, one, parameters: Vec::new(), outputs: Arc::default() };
        tape.parameters = (0..)
            .zip(point)
            .map(|(number, value)| tape.node(value, Gate::Parameter(number), &[]))
            .collect_vec();
        tape
    }

    pub(super) fn take_outputs(&self) -> Vec<Recorded> {
        std::mem::take(&mut self.outputs.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn node(&self, value: Opaque, gate: Gate, operands: &[&Recorded]) -> Recorded {
        if self.values.is_zero(&value) {
            return Recorded(None);
        } else if Some(&value) == self.one.value() {
            return self.one.clone();
        }
        let operands =
            [0, 1].map(|place| operands.get(place).map(|&operand| operand.clone()).unwrap_or_default());
        Recorded(Some(Arc::new(Node { value, gate, operands })))
    }

    fn natural(&self, value: UBig) -> Recorded {
        self.node(image(&self.values, &value), Gate::Natural(value.into()), &[])
    }

    fn polynomial(&self, f: &Polynomial) -> Recorded {
        f.terms().fold(Recorded(None), |sum, (c, m)| {
            let c = c.to_rational().expect("a number");
            let [above, below] = [c.numer(), c.denom()].map(|n| self.natural(import_natural(n.magnitude())));
            let powers = m.powers().iter().map(|&(v, e)| power(self, &self.parameters[v as usize], e.into()));
            let term =
                powers.fold(self.mul(&above, &self.inv(&below)), |term, power| self.mul(&term, &power));
            if c.numer().sign() == num_bigint::Sign::Minus {
                self.sub(&sum, &term)
            } else {
                self.add(&sum, &term)
            }
        })
    }
}

impl Field for Tape {
    type Element = Recorded;

    fn integer(&self, value: u64) -> Recorded {
        if value == 1 { self.one.clone() } else { self.natural(value.into()) }
    }

    fn add(&self, a: &Recorded, b: &Recorded) -> Recorded {
        match (a.value(), b.value()) {
            (Some(x), Some(y)) => self.node(self.values.add(x, y), Gate::Add, &[a, b]),
            (None, _) => b.clone(),
            (_, None) => a.clone(),
        }
    }

    fn neg(&self, a: &Recorded) -> Recorded {
        a.value().map(|x| self.node(self.values.neg(x), Gate::Neg, &[a])).unwrap_or_default()
    }

    fn mul(&self, a: &Recorded, b: &Recorded) -> Recorded {
        match (a.value(), b.value()) {
            _ if *a == self.one => b.clone(),
            _ if *b == self.one => a.clone(),
            (Some(x), Some(y)) => self.node(self.values.mul(x, y), Gate::Mul, &[a, b]),
            _ => Recorded(None),
        }
    }

    /// Zero gives zero, so a coefficient that has no value at the point is imported as zero.
    fn inv(&self, a: &Recorded) -> Recorded {
        a.value().map(|x| self.node(self.values.inv(x), Gate::Inv, &[a])).unwrap_or_default()
    }

    fn import(&self, value: &Coefficient) -> Recorded {
        match value.as_fraction() {
            Some([above, below]) => self.mul(&self.polynomial(above), &self.inv(&self.polynomial(below))),
            None => self.polynomial(&value.to_polynomial()),
        }
    }

    fn export(&self, value: &Recorded) -> Coefficient {
        let mut outputs = self.outputs.lock().unwrap_or_else(PoisonError::into_inner);
        outputs.push(value.clone());
        (outputs.len() as i64 - 1).into()
    }

    /// Random combinations would only lengthen the record.
    fn random_bits(&self) -> u32 {
        0
    }

    fn cost(&self, _: &Recorded) -> u64 {
        32 + 2 * self.values.cost(&Opaque::default())
    }
}
