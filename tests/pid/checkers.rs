//! The checkers must refute what is wrong, with the right witness.

use sigbasis::check::{PidViolation as V, Violation};
use sigbasis::{Coefficient, Error, Extent};

use crate::*;

fn witness(verdict: sigbasis::Result<Option<Violation>>) -> Option<V> {
    verdict.unwrap().map(|violation| match violation {
        Violation::Pid(witness) => witness,
        other => panic!("{other:?} is not a witness for this ring"),
    })
}

fn judge(system: &System, basis: &SignatureBasis) -> Option<V> {
    witness(check::invariants(system, basis, &Options::new()))
}

fn altered(
    system: &System,
    engine: Engine,
    change: impl FnOnce(&mut Vec<sigbasis::Element>),
) -> SignatureBasis {
    let mut basis = sig(system, engine);
    basis.elements.iter_mut().for_each(|g| g.parent = None);
    change(&mut basis.elements);
    basis
}

#[test]
fn an_element_may_go_exactly_if_the_fingerprint_stays() {
    let mut accepted = 0;
    let mut refuted = 0;
    for system in [
        system(WORKED),
        katsura(3, true),
        system("x,y\nZZ\n2*x, 2*y, 4*x*y+6"),
        system("x,y\nGF(5)[t]\nt*x*y+x+y^2, x^2"),
    ] {
        for engine in ENGINES {
            let whole = sig(&system, engine);
            for place in 0..whole.elements.len() {
                let basis = altered(&system, engine, |elements| drop(elements.remove(place)));
                let verdict = judge(&system, &basis);
                assert_eq!(verdict.is_none(), fingerprint(&system, &basis) == fingerprint(&system, &whole));
                match verdict {
                    None => accepted += 1,
                    Some(V::Uncovered { .. } | V::MissingGenerator { .. }) => refuted += 1,
                    Some(other) => panic!("{other:?}"),
                }
            }
        }
    }
    assert!(accepted > 0 && refuted > 50, "{accepted} accepted, {refuted} refuted");
}

#[test]
fn a_wrong_tail_is_found_at_every_place() {
    let system = katsura(2, true);
    for engine in ENGINES {
        for place in 0..7 {
            let basis = altered(&system, engine, |elements| {
                let text = format!("{}+1", system.ring().display(&elements[place].polynomial));
                elements[place].polynomial = system.ring().parse(&text).unwrap();
            });
            match (engine, judge(&system, &basis)) {
                (Engine::Fast, Some(V::NotDerived { element, .. }))
                | (Engine::Reference, Some(V::WrongPolynomial { element, .. })) => assert_eq!(element, place),
                other => panic!("{other:?}"),
            }
        }
    }
}

#[test]
fn signatures_count_with_their_coefficients() {
    let system = system(WORKED);
    let smaller =
        |elements: &mut Vec<sigbasis::Element>| elements[5].signature.coefficient = Coefficient::from(3);
    let verdicts = ENGINES.map(|engine| judge(&system, &altered(&system, engine, smaller)));
    assert!(matches!(verdicts[0], Some(V::NotDerived { element: 5, .. })), "{verdicts:?}");
    assert!(matches!(verdicts[1], Some(V::WrongSignature { element: 5, .. })), "{verdicts:?}");

    let fast = |change: &dyn Fn(&mut Vec<sigbasis::Element>)| {
        judge(&system, &altered(&system, Engine::Fast, change))
    };
    assert!(matches!(
        fast(&|g| g[5].polynomial = Polynomial::zero()),
        Some(V::NotDerived { element: 5, .. })
    ));
    assert!(matches!(fast(&|g| g[5].signature.coefficient = 27.into()), Some(V::Uncovered { .. })));
    assert_eq!(fast(&|g| g.swap(1, 2)), Some(V::Decreasing { element: 2 }));
    assert_eq!(fast(&|g| g[5].signature.index = 2), Some(V::Malformed { element: 5 }));
    assert_eq!(fast(&|g| g[3].signature.coefficient = 0.into()), Some(V::Malformed { element: 3 }));
    assert_eq!(fast(&|g| g[2].parent = Some(0)), Some(V::WrongParent { element: 2 }));
    assert_eq!(
        fast(&|g| g[0].signature.coefficient = 2.into()),
        Some(V::MissingGenerator { generator: 0, gcd: 2.into() })
    );
}

#[test]
fn an_interrupted_basis_is_judged_below_its_last_signature() {
    let system = katsura(3, true);
    let interrupted = |change: &dyn Fn(&mut Vec<sigbasis::Element>)| {
        let mut basis = altered(&system, Engine::Fast, change);
        basis.extent = Extent::Interrupted;
        judge(&system, &basis)
    };
    (0..19).for_each(|count| assert_eq!(interrupted(&|g| g.truncate(count)), None));
    assert!(interrupted(&|g| drop(g.remove(4))).is_some());
}

#[test]
fn a_claim_from_another_ring_is_bad_input() {
    let foreign = system("x,y\nQQ\nx/2").polynomials()[0].clone();
    let system = system(WORKED);
    let basis = altered(&system, Engine::Fast, |elements| elements[0].polynomial = foreign);
    assert!(matches!(check::invariants(&system, &basis, &Options::new()), Err(Error::Input(_))));
}

#[test]
fn bases_must_be_strong_and_reduced() {
    let words = |test: fn(&System, &Options) -> _, list: &str| {
        let basis = system(&format!("x,y\nZZ\n{list}"));
        witness(test(&basis, &Options::new()))
            .map(|witness| witness.describe(basis.ring()))
            .unwrap_or_default()
    };
    assert_eq!(words(check::groebner_basis, "2*x, 3*y, x*y"), "");
    assert_eq!(
        words(check::groebner_basis, "2*x, 3*y"),
        "elements 1 and 2 combine to the leading term x*y, which no leading term divides"
    );
    // The leading monomials are coprime, but the terms are not.
    assert_eq!(
        words(check::groebner_basis, "2*x+1, 2*y"),
        "the S-polynomial of elements 1 and 2 reduces to y, not to 0"
    );
    assert_eq!(words(check::reduced, "5*y, y^2+4*y"), "");
    assert_eq!(words(check::reduced, "5*y, y^2-y"), "element 1 reduces the term -y of element 2");
    assert_eq!(words(check::reduced, "5*y, 10*y^2"), "element 1 reduces the term 10*y^2 of element 2");
    assert_eq!(
        words(check::reduced, "x, -5*y"),
        "the leading coefficient of element 2 is not positive or monic"
    );
}

#[test]
fn a_reduced_basis_has_nothing_to_spare() {
    let input = katsura(3, true);
    let basis = gb(&input, Engine::Fast);
    for place in 0..basis.len() {
        let rest = basis.iter().enumerate().filter(|(i, _)| *i != place).map(|(_, g)| g.clone());
        let rest = System::new(input.ring().clone(), rest).unwrap();
        assert!(
            witness(check::groebner_basis(&rest, &Options::new())).is_some()
                || gb(&rest, Engine::Fast) != basis
        );
    }
}
