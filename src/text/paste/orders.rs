//! Orders that are given block by block.

use std::iter::once;
use std::ops::Range;

use super::span::Span;
use crate::system::collecting::Collect;
use crate::system::{Error, Order, Result};
use crate::text::source::quote;

/// An order on so many variables, or on all that are left.
pub(super) struct Block {
    pub order: Order,
    pub size: Option<usize>,
}

pub(super) fn unsupported(written: Span) -> Error {
    written
        .error(format!("the order {} is not supported", quote(written.as_str())))
        .help("choose another with --order; local orders have no counterpart here")
}

pub(super) fn numbers<T: std::str::FromStr>(list: Span) -> Option<Vec<T>> {
    list.unwrapped().items().iter().map(|item| item.as_str().parse().ok()).collect_some()
}

/// `name` or `name(size)`, as Singular and Sage write a block; or Singular's `wp(weights)` or `M(entries)`.
pub(super) fn named_block(written: Span) -> Option<Block> {
    let Some((name, arguments)) = written.call() else {
        return Some(Block { order: written.name()?.parse().ok()?, size: None });
    };
    if name == "M" {
        let entries: Vec<i32> = numbers(arguments)?;
        let size = Some(entries.len().isqrt()).filter(|size| size * size == entries.len() && *size > 0)?;
        return Some(Block {
            size: Some(size),
            order: Order::Matrix(entries.chunks(size).map(Vec::from).collect_vec()),
        });
    } else if name == "wp" {
        let weights: Vec<u32> = numbers(arguments)?;
        return Some(Block { size: Some(weights.len()), order: Order::Weights(weights) });
    }
    Some(Block { order: name.parse().ok()?, size: Some(arguments.as_str().parse().ok()?) })
}

/// Our order that equals these blocks on `count` variables.
pub(super) fn combine(blocks: &[Block], count: usize, written: Span) -> Result<Order> {
    let mut sizes = Vec::new();
    let mut left = count;
    for block in blocks {
        let size = block.size.unwrap_or(left);
        if size == 0 || size > left {
            return Err(written.error(format!("the blocks of this order do not add up to {count} variables")));
        } else if size == count && blocks.len() == 1 {
            return Ok(block.order.clone());
        }
        left -= size;
        // Our blocks are grevlex. Lex is a row of single variables, and on two variables deglex is grevlex.
        match block.order {
            Order::Lex => sizes.resize(sizes.len() + size, 1),
            Order::Grevlex => sizes.push(size),
            Order::Deglex if size <= 2 => sizes.push(size),
            Order::Deglex
            | Order::Elimination(_)
            | Order::Block(_)
            | Order::Weights(_)
            | Order::Matrix(_) => {
                return Err(unsupported(written));
            }
        }
    }
    match left {
        0 if sizes.len() == count => Ok(Order::Lex),
        0 => Ok(Order::Block(sizes)),
        _ => Err(written.error(format!("the blocks of this order do not add up to {count} variables"))),
    }
}

/// The order that compares by each row of `weights` in turn, and leaves ties to `last`. A short row ends with zeros.
pub(super) fn refine(mut weights: Vec<Vec<i32>>, last: Order, count: usize, written: Span) -> Result<Order> {
    if weights.iter().any(|row| row.len() > count) {
        return Err(written.error(format!("this order has more weights than the {count} variables")));
    }
    weights.iter_mut().for_each(|row| row.resize(count, 0));
    let degree = vec![1; count];
    let unit = |variable: usize, sign: i32| (0..count).map(|i| sign * i32::from(i == variable)).collect_vec();
    let lex = (0..count).map(|variable| unit(variable, 1));
    let reverse_lex = |block: Range<usize>| block.skip(1).rev().map(|variable| unit(variable, -1));
    let by_degree = weights == [degree.clone()];
    match last {
        _ if weights.is_empty() => return Ok(last),
        Order::Grevlex | Order::Deglex if by_degree => return Ok(last),
        Order::Lex if by_degree => return Ok(Order::Deglex),
        Order::Lex => weights.extend(lex),
        Order::Deglex => weights.extend(once(degree).chain(lex)),
        Order::Grevlex => weights.extend(once(degree).chain(reverse_lex(0..count))),
        Order::Matrix(rows) => weights.extend(rows),
        Order::Weights(row) => {
            let row = row.into_iter().map(|weight| weight.try_into().ok()).collect_some();
            weights.extend(once(row.ok_or_else(|| unsupported(written))?).chain(reverse_lex(0..count)));
        }
        Order::Block(sizes) => {
            let mut block = 0..0;
            for size in sizes {
                block = block.end..block.end + size;
                weights.push((0..count).map(|i| block.contains(&i).into()).collect_vec());
                weights.extend(reverse_lex(block.clone()));
            }
        }
        Order::Elimination(_) => return Err(unsupported(written)),
    }
    Ok(Order::Matrix(weights))
}
