//! The reduced strong Gröbner basis, which is unique.
//!
//! Let d(m) generate the leading coefficients of the elements that lead at m. The basis has one element with
//! leading term d(m)·m wherever d(m) is nonzero and differs from d at every proper divisor of m, and each other
//! coefficient is the remainder modulo d. Only lcms of leading monomials of a weak basis can be such an m.

use super::module::{Depth, leading_coefficients};
use super::{Euclidean, Labelled, Module, Place, Vector};
use crate::halt::poll;
use crate::{Halt, Order, Polynomial};

/// The reduced strong basis with the span of the weak Gröbner basis `weak`, by increasing leading monomial.
pub fn reduced_strong_basis<R: Euclidean>(
    module: &Module<R>,
    weak: &[Vector<R>],
) -> Result<Vec<Vector<R>>, Halt> {
    let ring = module.ring;
    let weak: Vec<_> = weak.iter().filter(|g| !g.is_zero()).map(Labelled::bare).collect();
    let mut places: Vec<Place> = weak.iter().map(|g| g.lead().0.clone()).collect();
    let mut strong: Vec<Labelled<R::Element>> = Vec::new();
    while let Some(place) = places.iter().min_by(|a, b| module.compare(a, b)).cloned() {
        poll(module.stop)?;
        places.retain(|other| *other != place);
        let divisors = module.reducers(&weak, &place, None)?;
        let (d, bezout) = ring.bezout(&leading_coefficients(&divisors), module.stop)?;
        if module.reducers(&strong, &place, None)?.iter().all(|g| g.lead().1 != d) {
            places.extend(strong.iter().filter_map(|g| g.lead().0.lcm(&place)).filter(|lcm| *lcm != place));
            let negated: Vec<_> = bezout.iter().map(|b| ring.neg(b)).collect();
            let g = module.subtract(Labelled::bare(&Polynomial::zero()), &place, &divisors, &negated)?;
            // A strong basis of everything that leads lower is complete by now.
            strong.push(module.reduce(g, &strong, Depth::Tail)?);
        }
    }
    Ok(strong.into_iter().map(|g| g.image).collect())
}
