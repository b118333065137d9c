//! Möller's algorithm for weak Gröbner bases, without signatures (Francis and Verron, Algorithm 1).
//!
//! Invariant: the S-polynomials of all saturated sets among the elements visited so far reduce to zero.
//! Once that holds for all elements they are a weak basis, over any effective ring (Adams and Loustaunau,
//! Theorem 4.2.8). The printed loop stops one element early; this one visits the last element too.

use super::module::{Depth, Lattice, leading_coefficients};
use super::{Effective, Labelled, Module, Vector};
use crate::Halt;
use crate::halt::poll;

/// A weak Gröbner basis: the nonzero generators, followed by the elements that they lack.
pub fn moeller<R: Effective>(module: &Module<R>, generators: &[Vector<R>]) -> Result<Vec<Vector<R>>, Halt> {
    let mut basis: Vec<_> = generators.iter().filter(|f| !f.is_zero()).map(Labelled::bare).collect();
    let mut last = 0;
    while last < basis.len() {
        let mut lattice = Lattice::new(&basis[last].lead().0);
        for g in &basis[..last] {
            poll(module.stop)?;
            lattice.join(&g.lead().0);
        }
        for lcm in &lattice.points {
            let others = leading_coefficients(&module.reducers(&basis[..last], lcm, None)?);
            for c in module.ring.sat_ideal(&others, &basis[last].lead().1, module.stop)? {
                let others = module.reducers(&basis[..last], lcm, None)?;
                let p = module.s_polynomial(lcm, &c, &basis[last], &others)?;
                let r = module.reduce(p, &basis, Depth::Full)?;
                basis.extend((!r.image.is_zero()).then_some(r));
            }
        }
        last += 1;
    }
    Ok(basis.into_iter().map(|g| g.image).collect())
}

/// A weak Gröbner basis without the elements whose leading terms are combinations of the others.
pub fn without_redundant<R: Effective>(
    module: &Module<R>,
    mut basis: Vec<Labelled<R::Element>>,
) -> Result<Vec<Labelled<R::Element>>, Halt> {
    for place in (0..basis.len()).rev() {
        let g = basis.remove(place);
        let others = leading_coefficients(&module.reducers(&basis, &g.lead().0, None)?);
        if !module.ring.is_zero(&module.ring.lin_decomp(&others, &g.lead().1, module.stop)?.remainder) {
            basis.insert(place, g);
        }
    }
    Ok(basis)
}

/// Whether the images of `basis` are a weak Gröbner basis of `generators`. It uses no theory of signatures:
/// the cofactors must evaluate to the images, and the generators and all S-polynomials must reduce to zero.
pub fn is_weak_basis_of<R: Effective>(
    module: &Module<R>,
    basis: &[Labelled<R::Element>],
    generators: &[Vector<R>],
) -> Result<bool, Halt> {
    for g in basis {
        let mut rest = Labelled::bare(&g.image);
        for (place, c) in g.cofactors.terms() {
            let Some(f) = generators.get(place.position) else { return Ok(false) };
            rest = module.add_multiple(rest, &module.ring.neg(c), &place.monomial, &Labelled::bare(f))?;
        }
        if g.image.is_zero() || !rest.image.is_zero() {
            return Ok(false);
        }
    }
    let images: Vec<_> = basis.iter().map(|g| g.image.clone()).collect();
    let bare: Vec<_> = images.iter().map(Labelled::bare).collect();
    for f in generators {
        if !module.reduce(Labelled::bare(f), &bare, Depth::Top)?.image.is_zero() {
            return Ok(false);
        }
    }
    Ok(moeller(module, &images)?.len() == images.len())
}
