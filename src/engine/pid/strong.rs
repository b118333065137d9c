//! From a weak Gröbner basis to the reduced strong one.
//!
//! Let d(m) be the leading coefficient of the pivot of m. The strong basis has one element for each m where d(m)
//! differs from d at every proper divisor. Such an m is a leading monomial of the weak basis, or the lcm of two
//! smaller such monomials neither of whose coefficients divides the other.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::reducers::{Reducers, Reduction};
use super::ring::{Euclidean, Remainder};
use super::workspace::Workspace;
use crate::system::Result;
use crate::system::collecting::Collect;

/// The reduced strong basis up to `max_degree`, by increasing leading monomial. Its members have no signature.
pub(super) fn strong_basis<R: Euclidean>(
    space: &mut Workspace<R>,
    mut weak: Reducers<R::Element>,
    remainder: Remainder,
    max_degree: Option<u64>,
) -> Result<Reducers<R::Element>> {
    let ring = space.ring;
    let mut queue: BTreeSet<_> = weak.members.iter().map(|g| space.table.ranked(g.lead)).collect_tree();
    let mut strong = Reducers::<R::Element>::new();
    'queue: while let Some(m) = queue.pop_first().map(|least| least.id) {
        space.charge()?;
        if max_degree.is_some_and(|bound| space.table.degree(m) > bound) {
            continue;
        }
        let mut d = R::Element::default();
        for g in weak.members.iter().filter(|g| space.table.divides(g.lead, m)) {
            d = ring.gcd(&d, g.row.lead().0)?;
        }
        for g in strong.members.iter().filter(|g| space.table.divides(g.lead, m)) {
            if *g.row.lead().0 == d {
                continue 'queue;
            }
        }
        for g in &strong.members {
            let c = g.row.lead().0;
            let comparable = space.table.component(g.lead) == space.table.component(m);
            if comparable && !ring.divides(&d, c)? && !ring.divides(c, &d)? {
                let lcm = space.table.lcm(m, g.lead)?;
                queue.insert(space.table.ranked(lcm));
            }
        }
        let pivot = weak.pivot(space, m, None)?.expect("a leading monomial divides m");
        // The strong basis is complete below m by now.
        let row = strong.reduce_tail(
            space,
            &[(ring.one(), pivot.multiplier, &pivot.row)],
            Reduction { signature: None, remainder },
        )?;
        strong.push(Rc::new(row), None);
    }
    Ok(strong)
}
