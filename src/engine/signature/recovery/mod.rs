//! Cofactors and syzygies from signatures alone: Algorithms 3 and 4 of Hofstadler and Verron, one-sided.
//!
//! Divide by a rewrite basis, taking at each monomial the multiple of least signature. No step then exceeds the
//! signature of the dividend. So the division of the multiple m·f that gave an element g has one step c·g, and all
//! others have smaller signatures: it is a *recipe* for g in earlier elements. If m·f gave a syzygy signature
//! there is no such step, and the division is a syzygy with that signature. Those form a Gröbner basis of all
//! syzygies (Lairez, Proposition 45).
//!
//! Only the recipes that a result reaches are worked out. A result is a vector with a component for each generator.

mod recipes;
mod substitution;

use recipes::{Goal, Recovery};

use crate::engine::context::Context;
use crate::system::{Options, Polynomial, Result, SignatureOrder, System};

/// The cofactors of `members`; `None` if one of them is not in the ideal. The signature basis is computed only
/// as far as it takes to reduce them to zero.
pub(crate) fn cofactors(
    system: &System,
    members: &[Polynomial],
    options: &Options,
) -> Result<Option<Vec<Polynomial>>> {
    recover(system, Goal::Members(members), options)
}

/// A minimal Gröbner basis, in `order`, of the relations among the generators after the first `known`, modulo
/// those. These first ones are a Gröbner basis, and if there are any the order is position over term.
pub(crate) fn relations(
    system: &System,
    known: usize,
    order: SignatureOrder,
    options: &Options,
) -> Result<Vec<Polynomial>> {
    Ok(recover(system, Goal::Relations { known: known as u32, order }, options)?.unwrap_or_default())
}

fn recover(system: &System, goal: Goal, options: &Options) -> Result<Option<Vec<Polynomial>>> {
    // On one thread the tails, and so the cofactors, depend on the input alone.
    Context::alone(&system.ring.domain, options)?.run(&system.ring, false, &mut |run| {
        let mut recovery = Recovery::new(run, system, goal)?;
        let results = match goal {
            Goal::Members(members) => recovery.represent(run, members)?,
            Goal::Relations { .. } => Some(recovery.syzygies(run)?),
        };
        let Some(results) = results else { return Ok(None) };
        recovery.find_recipes(run, &results)?;
        recovery.substitute(run, system, &results).map(Some)
    })
}
