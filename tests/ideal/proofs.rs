//! Proved bases over Q. The unit tests of the library put false candidates to each step of the proof.

use pretty_assertions::assert_eq;
use sigbasis::{Certainty, Extent, groebner_basis};

use crate::*;

#[test]
fn a_proved_basis_is_exact_and_is_that_of_the_oracle() {
    let random = (0..200).map(|seed| random::systems(seed)[0].clone());
    let systems: Vec<_> =
        one_sided().into_iter().chain(random).filter(|s| *s.ring().domain() == Domain::Rationals).collect();
    assert!(systems.len() > 20);
    for system in systems {
        let [fast, oracle] = engines().map(|options| groebner_basis(&system, &options.prove(true)).unwrap());
        assert_eq!(fast.system(), oracle.system());
        assert_eq!([fast.certainty(), oracle.certainty()], [Certainty::Exact; 2]);
    }
}

#[test]
fn a_truncated_basis_can_be_proved() {
    let basis =
        groebner_basis(&system("x,y\n0\n2*x^2-y, x*y-1"), &Options::new().prove(true).max_degree(2)).unwrap();
    assert_eq!(show(basis.system()), "x*y-1, x^2-1/2*y");
    assert_eq!((basis.certainty(), basis.extent()), (Certainty::Exact, Extent::Degree(2)));
}
