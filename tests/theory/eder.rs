//! The statements of Eder, *An analysis of inhomogeneous signature-based Gröbner basis computations*.

use pretty_assertions::assert_eq;
use sigbasis::check::{self, Violation};
use sigbasis::{Extent, Schedule, SignatureOrder, Strategy, groebner_basis_by_homogenising, homogenise};

use crate::{MORA, gb, listed, oracle, sig, system};

const ECO: &str = "a,b,c,d,e\n32003\n(a+a*b+b*c+c*d)*e-1, (b+a*c+b*d)*e-2, (c+a*d)*e-3, d*e-4, a+b+c+d+1";
const CYCLIC: &str = "a,b,c,d\n32003\na+b+c+d, a*b+b*c+c*d+d*a, a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-1";
const VECTORS: &str = "[x^2-y,h], [y,x*h+1], [x*h,y^2-1]";

#[test]
fn signature_degree_is_sugar_degree_if_both_orders_compare_degrees() {
    let differing = |text: &str, order| {
        sig(&system(text), &oracle().signature_order(order)).statistics.get("sugar_differs")
    };
    for text in [ECO, CYCLIC, MORA] {
        for order in [SignatureOrder::Schreyer, SignatureOrder::DegreePot] {
            assert_eq!([differing(text, order), differing(&format!("order: deglex\n{text}"), order)], [0, 0]);
        }
    }
    assert!(differing(ECO, SignatureOrder::Pot) > 0);
    assert!(differing(ECO, SignatureOrder::Top) > 0);
    assert!(differing(&format!("order: lex\n{MORA}"), SignatureOrder::Schreyer) > 0);
}

#[test]
fn presorting_by_polynomial_degree_is_out_of_order_only_on_inhomogeneous_input() {
    let presorted = oracle().strategy(Strategy::new().schedule(Schedule::PairDegree));
    let affine = system(ECO);
    let homogeneous = homogenise(&system(ECO)).unwrap();
    let verdict =
        |system| check::nondecreasing_signatures(system, &sig(system, &presorted), &presorted).unwrap();
    assert!(matches!(verdict(&affine), Some(Violation::DecreasingSignature { .. })));
    assert_eq!(verdict(&homogeneous), None);
    assert_eq!(gb(&affine, &presorted), gb(&affine, &oracle()));
}

#[test]
fn degrees_fall_only_on_inhomogeneous_input() {
    let falls = |system| sig(&system, &oracle()).statistics.get("degree_falls");
    assert!(falls(system(ECO)) > 0);
    assert_eq!(falls(homogenise(&system(ECO)).unwrap()), 0);
}

#[test]
fn every_critical_signature_is_accounted_for() {
    for options in
        [oracle(), oracle().max_degree(5), oracle().strategy(Strategy::new().schedule(Schedule::Batches))]
    {
        let basis = sig(&system(ECO), &options);
        let sum = |names: &[&str]| names.iter().map(|name| basis.statistics.get(name)).sum::<u64>();
        assert_eq!(sum(&["critical"]), sum(&["pruned", "duplicates", "truncated", "signatures"]));
        assert_eq!(basis.elements.len() as u64, 5 + sum(&["koszul", "zero_reductions", "new_elements"]));
        assert_eq!(sum(&["truncated"]) > 0, basis.extent == Extent::Degree(5));
    }
}

#[test]
fn homogenising_gives_the_same_basis_in_every_order() {
    for order in ["grevlex", "deglex", "lex", "elim:1", "block:2,1", "weights:3,1,2"] {
        for (module, generators) in
            [("", "x^2*y-h, x*h^2-y+1, y^2-x, 0"), ("module: top\n", VECTORS), ("module: pot\n", VECTORS)]
        {
            let system = system(&format!("{module}order: {order}\nx,y,h\n7\n{generators}"));
            assert_eq!(homogenise(&system).unwrap().ring().variables()[3], "h_");
            let basis = groebner_basis_by_homogenising(&system, &oracle()).unwrap();
            assert_eq!(listed(basis.system()), gb(&system, &oracle()), "{module}{order}");
        }
    }
}
