//! How far a claim must go. The caller decides that, and nothing in a claim can lower it.

use super::verdict::{Statement, Verdict};
use crate::check::Violation;
use crate::system::{Extent, Options, System};

/// The degree up to which claims are judged; `None` for all.
pub(super) fn degree(options: &Options) -> Option<u64> {
    options.max_degree.filter(|_| !options.complete)
}

/// A refutation if a claim about `system` says that it goes less far than [`Options::complete`],
/// [`Options::max_degree`] or [`Options::max_order`] demand. Verdicts on signature bases and certificates include
/// this; a [`System`] does not hold the extent that its text may state.
pub fn check_extent(system: &System, stated: Extent, options: &Options) -> Option<Verdict> {
    let demanded = Extent::bounded(degree(options), options.max_order.filter(|_| stated.order().is_some()));
    let is_short = match (stated.degree(), demanded.degree()) {
        _ if stated == Extent::Interrupted => options.complete || options.max_degree.is_some(),
        (Some(stated), Some(demanded)) => stated < demanded,
        (Some(_), None) => options.complete,
        (None, _) => false,
    };
    let violation = Violation::ShortExtent { stated, demanded };
    (is_short || stated.order() < demanded.order())
        .then(|| Verdict::new(Statement::Basis, system, Some(violation), demanded))
}
