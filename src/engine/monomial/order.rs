//! The engine's one reading of a monomial order.

use std::ops::Range;

use crate::system::collecting::Collect;
use crate::system::{Order, Ring, matrix};

/// An order compares these in turn: a row of weights on some variables, then a tie-break among them.
pub(crate) struct Comparison {
    pub variables: Range<usize>,
    /// One for each of those variables; `None` goes straight to the tie-break.
    pub weights: Option<Vec<u32>>,
    pub tie_break: TieBreak,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TieBreak {
    /// The larger exponent of the first variable wins.
    Lex,
    /// The smaller exponent of the last variable wins.
    ReverseLex,
    /// The next comparison decides.
    None,
}

pub(crate) fn comparisons(ring: &Ring) -> Vec<Comparison> {
    let n = ring.variables.len();
    let whole = |weights, tie_break| vec![Comparison { variables: 0..n, weights, tie_break }];
    let blocks = |sizes: &[usize]| {
        let mut start = 0;
        let block = |&size: &usize| {
            start += size;
            Comparison {
                variables: start - size..start,
                weights: Some(vec![1; size]),
                tie_break: TieBreak::ReverseLex,
            }
        };
        sizes.iter().filter(|&&size| size > 0).map(block).collect_vec()
    };
    match &ring.order {
        Order::Grevlex => blocks(&[n]),
        Order::Deglex => whole(Some(vec![1; n]), TieBreak::Lex),
        Order::Lex => whole(None, TieBreak::Lex),
        Order::Elimination(k) => blocks(&[*k, n - k]),
        Order::Block(sizes) => blocks(sizes),
        Order::Weights(weights) => whole(Some(weights.clone()), TieBreak::ReverseLex),
        Order::Matrix(rows) => {
            let rows = matrix::nonnegative(rows).expect("a ring's matrix has such a form");
            rows.into_iter()
                .flat_map(|row| whole(Some(row), TieBreak::None))
                .chain::<Vec<_>>(blocks(&[n]))
                .collect_vec()
        }
    }
}
