//! Cofactors, normal forms, syzygies, verification and limits.

use pretty_assertions::assert_eq;
use sigbasis::{Cancellation, Cofactors, Error, Extent, Limit, Membership, SignatureOrder};

use crate::*;

/// Evaluates cofactors with the parser's arithmetic.
fn evaluate(system: &System, cofactors: &Cofactors) -> Polynomial {
    let ring = system.ring();
    let generators = system.polynomials();
    let vector = cofactors.to_polynomials(ring, generators.len()).unwrap();
    let products =
        vector.iter().zip(generators).map(|(c, f)| format!("({})*({})", ring.display(c), ring.display(f)));
    ring.parse(&products.collect::<Vec<_>>().join("+")).unwrap()
}

#[test]
fn every_element_of_the_basis_lifts() {
    for system in [system(WORKED), katsura(3, false), system("x,y\nQQ[t]\n0, t*x*y+x/2+y^2, (t+1)*x^2")] {
        let basis = gb(&system, Engine::Fast);
        for engine in ENGINES {
            for (g, answer) in basis.iter().zip(sigbasis::lift(&system, &basis, &on(engine)).unwrap()) {
                let Membership::Member(cofactors) = answer else { panic!("{answer:?}") };
                assert_eq!(evaluate(&system, &cofactors), *g);
            }
        }
    }
}

#[test]
fn coefficients_decide_membership() {
    let system = system("x,y\nZZ\n4*x, 6*y");
    let [f, form] = ["-x+7*y+5*x*y", "x*y+3*x+y"].map(|text| system.ring().parse(text).unwrap());
    let f = [f];
    assert_eq!(
        sigbasis::normal_forms(&system, &f, &Options::new()),
        Ok((vec![form.clone()], Extent::Complete))
    );
    assert_eq!(sigbasis::lift(&system, &f, &Options::new()), Ok(vec![Membership::NotMember(form)]));
    let above = [system.ring().parse("x*y").unwrap()];
    assert!(matches!(
        sigbasis::lift(&system, &above, &Options::new().max_degree(1)).unwrap()[0],
        Membership::Undecided(_)
    ));
}

#[test]
fn syzygies_are_a_reduced_strong_basis() {
    for (text, expected) in [
        ("x,y\nZZ\n2*x, 2*y", vec!["-y, x"]),
        ("x\nZZ\n0, 4, 6", vec!["1, 0, 0", "0, -3, 2"]),
        ("x,y\nGF(3)[t]\nt*x, t*y", vec!["2*y, x"]),
        (WORKED, vec!["-x^2, 3*x*y+x+y^2"]),
        ("module: top\nx,y\nZZ\n[2*x,2], [3*x*y,3*y]", vec!["-3*y, 2"]),
    ] {
        let system = system(text);
        for engine in ENGINES {
            let found = sigbasis::syzygies(&system, &on(engine)).unwrap();
            let scalars = System::new(found.ring.clone(), []).unwrap();
            let vector = |z: &Cofactors| show(&scalars, &z.to_polynomials(&found.ring, found.rank).unwrap());
            assert_eq!(found.relations.iter().map(vector).collect::<Vec<_>>(), expected);
        }
    }
}

#[test]
fn results_pass_verification() {
    for system in [
        katsura(3, false),
        system("x,y\nQQ[t]\nt*x*y+x/2+y^2, (t+1)*x^2"),
        system("module: pot\nx,y\nZZ\n[2*x,3], [y,4*x]"),
    ] {
        for options in ENGINES.map(|engine| on(engine).verify(true)) {
            assert_eq!(
                sigbasis::groebner_basis(&system, &options).unwrap().polynomials(),
                gb(&system, Engine::Fast)
            );
            assert_eq!(sigbasis::signature_basis(&system, &options).unwrap().extent, Extent::Complete);
        }
    }
}

#[test]
fn what_does_not_apply_is_refused() {
    let system = system(WORKED);
    for options in ENGINES.map(on) {
        let top = options.clone().signature_order(SignatureOrder::Top);
        assert!(matches!(sigbasis::signature_basis(&system, &top), Err(Error::Unsupported(_))));
        assert!(matches!(
            sigbasis::groebner_basis(&system, &options.max_degree(3)),
            Err(Error::Unsupported(_))
        ));
    }
}

#[test]
fn limits_end_a_run() {
    let input = katsura(4, true);
    let switch = Cancellation::new();
    let observed = switch.clone();
    let options = Options::new().cancellation(switch).on_progress(move |progress| {
        if progress.elements > 12 {
            observed.cancel();
        }
    });
    let partial = sigbasis::signature_basis(&input, &options).unwrap();
    assert_eq!((partial.extent, partial.elements.is_empty()), (Extent::Interrupted, false));
    assert_eq!(check::invariants(&input, &partial, &Options::new()), Ok(None));
    let huge = system("order: lex\nx,y\nZZ\nx-y^2000000000, x^2");
    for engine in ENGINES {
        assert_eq!(
            sigbasis::groebner_basis(&input, &options.clone().engine(engine)).err(),
            Some(Limit::Cancelled.into())
        );
        assert_eq!(sigbasis::groebner_basis(&huge, &on(engine)).err(), Some(Limit::Exponent.into()));
    }
}
