//! Whether a system has the shapes that a user asks for.

use std::sync::Arc;
use std::sync::atomic::AtomicI64;

use crate::campaign::Shape;
use crate::system::{Engine, Options, Order, Polynomial, Ring, System};

/// The oracle may poll its limits this often for a draw. No clock is read, so that the seed alone fixes the cases.
const POLLS: i64 = 400;

pub(in crate::campaign) fn has_shapes(system: &System, shapes: &[Shape]) -> bool {
    let generators = &system.polynomials;
    !generators.is_empty()
        && shapes.iter().all(|shape| match shape {
            Shape::Homogeneous => generators.iter().all(Polynomial::is_homogeneous),
            Shape::NoZero => !generators.iter().any(Polynomial::is_zero),
            Shape::ZeroDimensional => is_zero_dimensional(system),
        })
}

/// The oracle's basis, if it comes quickly.
pub(super) fn small_basis(system: &System) -> Option<System> {
    let mut options = Options::new().engine(Engine::Reference);
    options.budget.polls = Some(Arc::new(AtomicI64::new(POLLS)));
    Some(crate::groebner_basis(system, &options).ok()?.system)
}

/// Whether a power of each variable leads an element of the basis.
fn is_zero_dimensional(system: &System) -> bool {
    let ring = Ring { order: Order::Grevlex, ..system.ring.clone() };
    let graded = System::new(ring, system.polynomials.iter().cloned());
    let Some(basis) = graded.ok().and_then(|graded| small_basis(&graded)) else { return false };
    // In a reduced basis no two leads are powers of one variable.
    let powers =
        basis.polynomials().iter().filter_map(Polynomial::lead).filter(|lead| lead.powers().len() == 1);
    system.ring.is_polynomial_ring() && powers.count() == system.ring.variables.len()
}
