//! Straight-line programs, evaluated at many points at once.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::tape::{Gate, Node, Recorded};
use crate::engine::account::Account;
use crate::engine::field::{Field, image};
use crate::system::Result;
use crate::system::collecting::Collect;
use crate::system::statistics::Counter;

/// The points that are evaluated together.
const LANES: usize = 64;

struct Step {
    gate: Gate,
    /// Registers. One that the gate does not read is any.
    operands: [u32; 2],
    result: u32,
}

pub(super) struct Circuit {
    steps: Vec<Step>,
    registers: usize,
    outputs: Vec<u32>,
}

impl Circuit {
    /// For outputs that are not zero.
    pub(super) fn new(outputs: &[Recorded]) -> Circuit {
        // At first each step has a register of its own. Register 0 is for operands that are not read.
        let mut registers = FxHashMap::<*const Node, u32>::default();
        let mut steps = Vec::new();
        let mut waiting: Vec<&Arc<Node>> =
            outputs.iter().rev().filter_map(|output| output.0.as_ref()).collect_vec();
        let register = |registers: &FxHashMap<_, u32>, of: &Recorded| match &of.0 {
            Some(node) => registers.get(&Arc::as_ptr(node)).copied(),
            None => Some(0),
        };
        while let Some(&node) = waiting.last() {
            match node.operands.each_ref().map(|operand| register(&registers, operand)) {
                [Some(a), Some(b)] => {
                    registers.entry(Arc::as_ptr(node)).or_insert_with(|| {
                        steps.push(Step {
                            gate: node.gate.clone(),
                            operands: [a, b],
                            result: steps.len() as u32 + 1,
                        });
                        steps.len() as u32
                    });
                    waiting.pop();
                }
                [first, _] => waiting.extend(&node.operands[usize::from(first.is_some())].0),
            }
        }
        let outputs = outputs.iter().filter_map(|output| register(&registers, output)).collect_vec();
        Circuit { registers: steps.len() + 1, steps, outputs }.with_shared_registers()
    }

    /// Going backwards, a value takes a register at its last use and frees it where it is made.
    fn with_shared_registers(mut self) -> Circuit {
        let mut shared = vec![None; self.registers];
        let mut free = Vec::new();
        self.registers = 0;
        let mut take = |value: &mut u32, free: &mut Vec<u32>| {
            let new = || {
                self.registers += 1;
                self.registers as u32 - 1
            };
            *value = *shared[*value as usize].get_or_insert_with(|| free.pop().unwrap_or_else(new));
        };
        take(&mut 0, &mut free);
        self.outputs.iter_mut().for_each(|output| take(output, &mut free));
        for step in self.steps.iter_mut().rev() {
            step.operands.iter_mut().chain([&mut step.result]).for_each(|value| take(value, &mut free));
            free.push(step.result);
        }
        self
    }

    pub(super) fn output_count(&self) -> usize {
        self.outputs.len()
    }

    /// The outputs at each point; `None` for a point at which zero is inverted.
    pub(super) fn evaluate<F: Field>(
        &self,
        field: &F,
        points: &[Vec<F::Element>],
        account: &mut Account,
    ) -> Result<Vec<Option<Vec<F::Element>>>> {
        let mut registers = vec![Vec::new(); self.registers];
        let mut values = Vec::new();
        account.statistics.add(Counter::Points, points.len() as u64);
        for points in points.chunks(LANES) {
            let mut is_lucky = vec![true; points.len()];
            for steps in self.steps.chunks(1024) {
                account.spend((steps.len() * points.len()) as u64 * field.cost(&Default::default()) / 2)?;
                for step in steps {
                    let mut result: Vec<F::Element> = std::mem::take(&mut registers[step.result as usize]);
                    let [a, b] = step.operands.map(|register| &registers[register as usize]);
                    result.clear();
                    match &step.gate {
                        Gate::Parameter(number) => {
                            result.extend(points.iter().map(|point| point[*number].clone()))
                        }
                        Gate::Natural(value) => result.resize(points.len(), image(field, value)),
                        Gate::Add => result.extend(a.iter().zip(b).map(|(a, b)| field.add(a, b))),
                        Gate::Neg => result.extend(a.iter().map(|a| field.neg(a))),
                        Gate::Mul => result.extend(a.iter().zip(b).map(|(a, b)| field.mul(a, b))),
                        Gate::Inv => {
                            is_lucky
                                .iter_mut()
                                .zip(a)
                                .for_each(|(is_lucky, a)| *is_lucky &= !field.is_zero(a));
                            invert_all(field, a, &mut result);
                        }
                    }
                    registers[step.result as usize] = result;
                }
            }
            let outputs = |lane: usize| {
                self.outputs.iter().map(|&output| registers[output as usize][lane].clone()).collect_vec()
            };
            values
                .extend(is_lucky.iter().enumerate().map(|(lane, is_lucky)| is_lucky.then(|| outputs(lane))));
        }
        Ok(values)
    }
}

/// With one inversion, by Montgomery's trick. Zeros get any value.
fn invert_all<F: Field>(field: &F, values: &[F::Element], inverses: &mut Vec<F::Element>) {
    let times =
        |product: F::Element, value| if field.is_zero(value) { product } else { field.mul(&product, value) };
    let mut product = field.integer(1);
    for value in values {
        inverses.push(product.clone());
        product = times(product, value);
    }
    let mut inverse = field.inv(&product);
    for (before, value) in inverses.iter_mut().zip(values).rev() {
        *before = field.mul(before, &inverse);
        inverse = times(inverse, value);
    }
}
