//! Prebases as input, and the structure of rewrite bases.

use pretty_assertions::assert_eq;
use sigbasis::{
    Cancellation, Element, Extent, Monomial, Reductant, Signature, SignatureBasis, SignatureClass,
    SignatureOrder, Strategy, check, classify, complete_prebasis, critical_sets, dominant_elements,
    groebner_basis, resume, sum_of_bases, sum_prebasis,
};

use crate::{MORA, gb, listed, oracle, sig, system};

/// `xⁱyʲ ⊗ e_index`, with the index counted from 1.
fn signature(index: usize, i: u32, j: u32) -> Signature {
    Signature::new(index - 1, Monomial::from_exponents([i, j]))
}

#[test]
fn a_run_cut_anywhere_resumes_to_the_same_result() {
    let vectors = "module: pot\nx,y\n7\n[x^2-y,x*y], [y^2,x+1], [x*y,y^2-1], [0,0]";
    let options = oracle().strategy(Strategy::new().reductant(Reductant::Sigtree));
    for system in [system(MORA), system(vectors)] {
        for order in [SignatureOrder::Schreyer, SignatureOrder::DegreePot] {
            let whole = sig(&system, &options.clone().signature_order(order));
            let shape = |basis: &SignatureBasis| {
                basis
                    .elements
                    .iter()
                    .map(|f| (f.signature.clone(), f.polynomial.clone(), f.parent))
                    .collect::<Vec<_>>()
            };
            for length in system.polynomials().len()..=whole.elements.len() {
                let mut partial = whole.clone();
                partial.elements.truncate(length);
                let resumed = resume(&system, &partial, &options).unwrap();
                assert_eq!(shape(&resumed), shape(&whole));
                assert_eq!(check::invariants(&system, &resumed, &options), Ok(None));
            }
        }
    }
}

#[test]
fn a_cancelled_run_keeps_its_elements_and_belongs_to_its_system() {
    let cancellation = Cancellation::new();
    cancellation.cancel();
    let partial = sig(&system(MORA), &oracle().cancellation(cancellation));
    assert_eq!((partial.extent, partial.elements.len()), (Extent::Interrupted, 3));
    assert_eq!(resume(&system(MORA), &partial, &oracle()).unwrap().extent, Extent::Complete);
    let error = resume(&system(&MORA.replace("-1", "-2")), &partial, &oracle()).unwrap_err();
    assert!(error.to_string().contains("not the generators"), "{error}");
}

#[test]
fn a_differential_run_resumes_and_stays_bounded() {
    let system = system("algebra: differential\nx',x\n0\nx'^2-x");
    let options = oracle().max_order(2);
    let whole = sig(&system, &options);
    let mut partial = whole.clone();
    partial.elements.truncate(2);
    let resumed = resume(&system, &partial, &options).unwrap();
    assert_eq!((resumed.extent, resumed.elements.len()), (Extent::Order(2), whole.elements.len()));
}

#[test]
fn signatures_equal_to_leads_are_a_prebasis_only_for_a_groebner_basis() {
    let complete = |text: &str| {
        let system = system(text);
        let sigpair =
            |f: &sigbasis::Polynomial| Element::new(Signature::new(0, f.lead().unwrap().clone()), f.clone());
        let elements = system.polynomials().iter().map(sigpair).collect();
        complete_prebasis(
            &SignatureBasis::new(system.ring().clone(), SignatureOrder::Schreyer, elements),
            &oracle(),
        )
    };
    assert_eq!(complete("x,y\n0\ny^4-x^2, x^2*y^2-1, x^4-y^2").unwrap().elements.len(), 3);
    let error = complete(MORA).unwrap_err().to_string();
    assert!(error.contains("elements 1 and 2 with signature x^2*y^5*e1"), "{error}");
}

#[test]
fn a_sum_of_bases_reduces_no_pair_within_either() {
    let cases = [
        ("x,y,z\n32003\n", "x^2*y-z^2, x*z^2-y^2, y*z^3-x^2", "x^3*y^3-z, x^4*z-y"),
        ("module: top\nx,y\n0\n", "[x^2,y], [x*y,x-1], [y^2,1]", "[y^3-x,x^2]"),
        ("algebra: weyl\nx,y,dx,dy\n101\n", "x*dx+y*dy-2, dx*dy", "dx^3"),
    ];
    for (ring, first, second) in cases {
        let [g, h] =
            [first, second].map(|text| groebner_basis(&system(&format!("{ring}{text}")), &oracle()).unwrap());
        let union = system(&format!("{ring}{}, {}", listed(g.system()), listed(h.system())));
        let sum = sum_of_bases(&g, &h, &oracle()).unwrap();
        let plain = groebner_basis(&union, &oracle()).unwrap();
        assert_eq!(listed(sum.system()), gb(&system(&format!("{ring}{first}, {second}")), &oracle()));
        assert!(
            sum.statistics().get("zero_reductions") < plain.statistics().get("zero_reductions"),
            "{ring}"
        );
        assert!(complete_prebasis(&sum_prebasis(g.system(), h.system()).unwrap(), &oracle()).is_ok());
        let no_basis = sum_prebasis(&system(&format!("{ring}{first}")), h.system()).unwrap();
        assert!(complete_prebasis(&no_basis, &oracle()).is_err(), "{ring}");
    }
}

#[test]
fn mora_has_the_classes_and_critical_sets_of_the_paper() {
    use SignatureClass::*;
    let system = system(MORA);
    let options = oracle();
    let mut basis = sig(&system, &options);
    assert_eq!(dominant_elements(&basis, &options), Ok((0..11).collect()));
    // Without its zero elements it is a signature basis but no rewrite basis, and the classes stay.
    let ninth = basis.elements[8].clone();
    basis.elements.truncate(6);
    basis.elements.push(ninth);
    assert_eq!(check::signature_basis(&system, &basis, &options), Ok(None));
    assert!(check::rewrite_basis(&system, &basis, &options).unwrap().is_some());
    let signatures = [signature(1, 0, 0), signature(4, 9, 9), signature(3, 5, 5), signature(1, 2, 2)];
    assert_eq!(classify(&basis, &signatures, &options), Ok(vec![Empty, Empty, Syzygy, Regular]));
    basis.elements.truncate(3);
    assert_eq!(
        critical_sets(&basis, &options),
        Ok(vec![vec![], vec![signature(2, 2, 5)], vec![signature(3, 5, 2)]])
    );
}

#[test]
fn a_reducible_root_is_dominated() {
    let basis = sig(&system("x,y\n7\nx-1, x*y"), &oracle());
    assert_eq!(dominant_elements(&basis, &oracle()), Ok(vec![0, 2, 3]));
}

#[test]
fn malformed_prebases_are_refused() {
    let good = sig(&system(MORA), &oracle());
    let damages: [fn(&mut Element); 2] =
        [|f| f.parent = Some(4), |f| f.signature.monomial = Monomial::from_exponents([0, 0, 1])];
    for damage in damages {
        let mut bad = good.clone();
        damage(&mut bad.elements[4]);
        assert!(complete_prebasis(&bad, &oracle()).unwrap_err().to_string().starts_with("element 5"));
    }
}
