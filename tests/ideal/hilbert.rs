//! Hilbert series: pinned values, and counts of standard monomials.

use pretty_assertions::assert_eq;
use sigbasis::{ModuleOrder, Monomial, Order, examples, hilbert};

use crate::*;

#[test]
fn pinned() {
    for (text, series, dimension, degree) in [
        ("x,y,z,w\n0\nx*z-y^2, y*w-z^2, x*w-y*z", "(1+2*t)/(1-t)^2", 2, 3),
        ("x,y\n7\n0", "1/(1-t)^2", 2, 1),
        ("x,y\n7\nx, x-1", "0", -1, 0),
        ("x,y\n7\nx^2, y^2", "1+2*t+t^2", 0, 4),
        ("order: lex\nx,y\n0\nx-y^3", "(1+t+t^2)/(1-t)", 1, 3),
        ("x,y\n7\nx^2, x*y", "(1+t-t^2)/(1-t)", 1, 1),
        ("x\n7\nx^2000000000", "(1-t^2000000000)/(1-t)", 0, 2_000_000_000),
        ("module: pot\nx,y\n7\n[x*y,0]", "(2-t^2)/(1-t)^2", 2, 1),
        ("algebra: weyl\nx,dx\n0\nx*dx-2", "(1+t)/(1-t)", 1, 2),
    ] {
        for options in engines().into_iter().chain([Options::new().prove(true)]) {
            let expected = format!("series: {series}\ndimension: {dimension}\ndegree: {degree}");
            assert_eq!(hilbert(&system(text), &options).unwrap().to_string(), expected);
        }
    }
}

#[test]
fn the_degree_counts_solutions() {
    for (system, solutions) in
        [(examples::cyclic(5, Domain::Rationals), 70), (examples::katsura(6, modulo(32003)), 32)]
    {
        let series = hilbert(&system.unwrap(), &Options::new()).unwrap();
        assert_eq!((series.dimension(), series.degree()), (Some(0), &solutions.into()));
    }
}

#[test]
fn coefficients_count_standard_monomials() {
    for [system, ..] in (0..60).map(random::systems) {
        let series = hilbert(&system, &Options::new()).unwrap();
        let ring = system.ring().scalars();
        let rank = system.ring().module().map_or(1, |module| module.1);
        let ring = ring.with_order(Order::Deglex).unwrap().with_module(ModuleOrder::Top, rank).unwrap();
        let basis = gb(&System::new(ring, system.polynomials().to_vec()).unwrap());
        let divides = |lead: &Monomial, (exponents, component): ([u32; 3], u32)| {
            lead.component() == component && lead.exponents(3).iter().zip(exponents).all(|(a, b)| *a <= b)
        };
        for degree in 0..8 {
            let exponents = (0..=degree).flat_map(|a| (0..=degree - a).map(move |b| [a, b, degree - a - b]));
            let monomials = exponents.flat_map(|e| (0..rank as u32).map(move |component| (e, component)));
            let standard =
                monomials.filter(|&m| !basis.polynomials().iter().any(|g| divides(g.lead().unwrap(), m)));
            assert_eq!(series.coefficient(degree.into()), standard.count().into(), "{system}");
        }
    }
}

#[test]
fn what_has_no_series_is_refused() {
    assert!(is_unsupported(hilbert(&system("x\nZZ\n2*x"), &Options::new())));
    assert!(is_unsupported(hilbert(&system("algebra: free-left\nx,y\n7\nx*y"), &Options::new())));
    assert!(is_unsupported(hilbert(&system("x\n7\nx"), &Options::new().max_degree(2))));
}
