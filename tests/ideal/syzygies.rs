//! Syzygies expand to zero, and their leads are the oracle's syzygy signatures.

use std::collections::HashSet;

use pretty_assertions::assert_eq;
use sigbasis::{SignatureOrder, check, examples, signature_basis, syzygies};

use crate::*;

fn assert_syzygies_are_right(system: &System) {
    let [fast, oracle] = engines().map(|options| syzygies(system, &options).unwrap());
    assert!(fast.relations.iter().all(|relation| expand(system, relation).is_zero()), "{system}");
    let vectors = fast.to_system().unwrap();
    assert_eq!(Some(&vectors), oracle.to_system().as_ref(), "{system}");

    let ring = system.ring().clone().with_order(fast.ring.order().clone()).unwrap();
    let ring = ring
        .module()
        .map_or(Ok(ring.clone()), |(_, rank)| ring.with_module(sigbasis::ModuleOrder::Top, rank));
    let system = System::new(ring.unwrap(), system.polynomials().to_vec()).unwrap();
    let options = Options::new().engine(Engine::Reference).signature_order(SignatureOrder::Top);
    let minimal =
        check::fingerprint(&system, &signature_basis(&system, &options).unwrap(), &options).unwrap();
    let signatures = minimal.iter().filter(|entry| entry.1.is_zero());
    let signatures: HashSet<_> = signatures.map(|(s, _)| s.monomial.in_component(s.index as u32)).collect();
    let leads: HashSet<_> =
        vectors.polynomials().iter().map(|vector| vector.lead().unwrap().clone()).collect();
    assert_eq!(leads, signatures, "{system}");
}

#[test]
fn in_every_setting() {
    one_sided().iter().for_each(assert_syzygies_are_right);
    assert_syzygies_are_right(&examples::katsura(4, modulo(32003)).unwrap());
}

#[test]
fn of_random_systems() {
    (0..150).for_each(|seed| assert_syzygies_are_right(&random::systems(seed)[0]));
}

#[test]
fn pinned() {
    for (text, expected) in [
        ("x,y,z\n0\nx, y, z", "[-y,x,0], [-z,0,x], [0,-z,y]"),
        ("x,y\n0\n0, 2*x, 3*x", "[1,0,0], [0,-3/2,1]"),
        ("x,y\n0\nx*y-1", ""),
        ("algebra: weyl\nx,dx\n0\nx, dx", "[-dx^2,x*dx+2], [-x*dx+1,x^2]"),
        ("x,y\nZZ\n2*x, 2*y", "[-y,x]"),
    ] {
        let expected: HashSet<_> = expected.split_terminator(", ").map(String::from).collect();
        for options in engines().into_iter().chain([Options::new().prove(true), Options::new().verify(true)])
        {
            let found = syzygies(&system(text), &options).unwrap().to_system().unwrap();
            assert_eq!(
                show(&found).split_terminator(", ").map(String::from).collect::<HashSet<_>>(),
                expected
            );
        }
    }
}

#[test]
fn a_bound_on_the_degree_is_refused() {
    assert!(is_unsupported(syzygies(&system("x,y\n7\nx, y"), &Options::new().max_degree(3))));
}
