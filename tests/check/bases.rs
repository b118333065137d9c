//! Verdicts on claimed bases.

use sigbasis::check::{self, Violation};
use sigbasis::{Cancellation, Certainty, Error, Extent, Limit, Options, Polynomial, System};
use sigbasis::{check_basis, check_generators, check_reduced_basis, groebner_basis};

use crate::{CYCLIC, all_settings, altered, combination, engines, first_middle_last, one_sided};

fn rigours() -> [Options; 2] {
    [Options::new(), Options::new().prove(true)]
}

fn basis_of(system: &System) -> System {
    groebner_basis(system, &Options::new()).unwrap().into_system()
}

fn changed(basis: &System, change: impl FnOnce(&mut Vec<Polynomial>)) -> System {
    let mut polynomials = basis.polynomials().to_vec();
    change(&mut polynomials);
    System::new(basis.ring().clone(), polynomials).unwrap()
}

#[test]
fn verified_bases_are_the_plain_ones() {
    for system in all_settings() {
        let expected = basis_of(&system);
        for options in engines() {
            for prove in [false, true] {
                let basis = groebner_basis(&system, &options.clone().verify(true).prove(prove));
                assert_eq!(basis.map(|basis| basis.into_system()).as_ref(), Ok(&expected), "{system}");
            }
        }
    }
}

#[test]
fn confirms_a_basis_however_it_is_written() {
    for system in all_settings() {
        let basis = basis_of(&system);
        let ring = system.ring();
        let untidy = changed(&basis, |elements| {
            let last = elements.len() - 1;
            elements
                .extend([combination(ring, &[(3, &elements[last]), (1, &elements[0])]), Polynomial::zero()]);
            elements.reverse();
        });
        for options in rigours() {
            assert!(check_reduced_basis(&system, &basis, &options).unwrap().is_confirmed(), "{system}");
            assert!(check_basis(&system, &untidy, &options).unwrap().is_confirmed(), "{system}");
            assert!(!check_reduced_basis(&system, &untidy, &options).unwrap().is_confirmed(), "{system}");
        }
        assert_eq!(check_basis(&system, &basis, &rigours()[1]).unwrap().certainty(), Certainty::Exact);
    }
}

#[test]
fn refutes_a_dropped_element_and_an_altered_coefficient() {
    for system in all_settings() {
        let basis = basis_of(&system);
        for options in rigours() {
            let verdict = |claim| check_basis(&system, &claim, &options).unwrap();
            for place in first_middle_last(0..basis.polynomials().len()) {
                let dropped = verdict(changed(&basis, |elements| drop(elements.remove(place))));
                assert!(!dropped.is_confirmed() && dropped.certainty() == Certainty::Exact, "{system}");
                assert_ne!(dropped.violation().unwrap().property(), "inside-ideal");
            }
            let long =
                (0..basis.polynomials().len()).filter(|&place| basis.polynomials()[place].term_count() > 1);
            for place in first_middle_last(long) {
                let claim =
                    changed(&basis, |elements| elements[place] = altered(system.ring(), &elements[place]));
                assert!(!verdict(claim).is_confirmed(), "{system}");
            }
        }
    }
}

#[test]
fn refutes_a_larger_ideal() {
    for system in all_settings().into_iter().filter(|system| system.ring().module().is_none()) {
        let one = system.ring().parse("1").unwrap();
        for place in first_middle_last(0..=basis_of(&system).polynomials().len()) {
            let claim = changed(&basis_of(&system), |elements| elements.insert(place, one.clone()));
            for options in rigours() {
                let expected = Violation::NotInIdeal { element: place, term: one.lead().unwrap().clone() };
                assert_eq!(check_basis(&system, &claim, &options).unwrap().violation(), Some(&expected));
            }
        }
    }
}

#[test]
fn names_the_failing_pair_or_generator() {
    let parse = |polynomials: &str| format!("x,y,z\n7\n{polynomials}").parse::<System>().unwrap();
    let system = parse("z, x^2-y, x*y-1");
    for options in rigours() {
        let line = |claim| check_basis(&system, &parse(claim), &options).unwrap().to_string();
        assert_eq!(
            line("z, x^2-y, x*y-1"),
            "refuted (proof): groebner-basis: element 3 and element 2 have an S-polynomial, at x^2*y, whose remainder leads with y^2"
        );
        assert_eq!(
            line("z, x^2-y"),
            "refuted (proof): contains-input: generator 3 leaves a remainder that leads with x*y"
        );
        assert_eq!(
            line("0"),
            "refuted (proof): contains-input: generator 1 leaves a remainder that leads with z"
        );
        assert!(line("1").ends_with("element 1 is not in the ideal: its normal form leads with 1"));
    }
    assert!(check_reduced_basis(&parse("0"), &parse("0"), &Options::new()).unwrap().is_confirmed());
    assert!(check_reduced_basis(&parse("x, x+1"), &parse("1"), &Options::new()).unwrap().is_confirmed());
}

#[test]
fn random_and_exact_criteria_agree() {
    let mut rng = fastrand::Rng::with_seed(6);
    let mut refuted = 0;
    for system in one_sided() {
        let basis = basis_of(&system);
        for _ in 0..20 {
            let part = changed(&basis, |elements| elements.retain(|_| rng.u8(..5) > 0));
            let [random, exact] = rigours().map(|options| check::groebner_basis(&part, &options).unwrap());
            assert_eq!(random, exact);
            // Part of a reduced basis is a Gröbner basis exactly if completing it changes nothing.
            assert_eq!(exact.is_none(), basis_of(&part) == part, "{part}");
            refuted += usize::from(exact.is_some());
        }
    }
    assert!(refuted > 50);
}

#[test]
fn reducedness_can_fail_in_every_place() {
    let basis = basis_of(&format!("a,b,c,d\n101\n{CYCLIC}").parse().unwrap());
    let reduced = |place: usize, parts: &[(usize, &Polynomial)]| {
        let claim = changed(&basis, |elements| elements[place] = combination(basis.ring(), parts));
        check::reduced(&claim, &Options::new()).unwrap()
    };
    let elements = basis.polynomials();
    for element in first_middle_last(0..elements.len()) {
        assert_eq!(reduced(element, &[(1, &elements[element])]), None);
        assert_eq!(reduced(element, &[(2, &elements[element])]), Some(Violation::NotMonic { element }));
    }
    for element in first_middle_last(1..elements.len()) {
        let divisor = element - 1;
        let term = elements[element - 1].lead().unwrap().clone();
        let found = reduced(element, &[(1, &elements[element]), (1, &elements[divisor])]);
        assert_eq!(found, Some(Violation::Reducible { element, term, divisor }));
    }
}

#[test]
fn generators_need_be_no_basis() {
    let system: System = format!("a,b,c,d\n0\n{CYCLIC}").parse().unwrap();
    let violation =
        |claim: &System| check_generators(&system, claim, &Options::new()).unwrap().violation().cloned();
    assert_eq!(violation(&changed(&system, |elements| elements.reverse())), None);
    for place in first_middle_last(0..4) {
        let found = violation(&changed(&system, |elements| drop(elements.remove(place))));
        assert!(
            matches!(found, Some(Violation::GeneratorNotReduced { generator, .. }) if generator == place)
        );
        let found = violation(&changed(&system, |elements| {
            elements.insert(place, system.ring().parse("a").unwrap())
        }));
        assert!(matches!(found, Some(Violation::NotInIdeal { element, .. }) if element == place));
    }
}

#[test]
fn a_truncated_basis_is_right_only_up_to_its_degree() {
    let system: System = format!("a,b,c,d,h\n101\n{CYCLIC}*h^4").parse().unwrap();
    for options in engines().map(|options| options.max_degree(4).verify(true)) {
        let basis = groebner_basis(&system, &options).unwrap().into_system();
        let verdict = check_basis(&system, &basis, &options).unwrap();
        assert!(verdict.is_confirmed() && verdict.extent() == Extent::Degree(4));
        assert!(!check_basis(&system, &basis, &options.max_degree(5)).unwrap().is_confirmed());
        assert!(!check_basis(&system, &basis, &Options::new()).unwrap().is_confirmed());
    }
    let affine = format!("a,b,c,d\n101\n{CYCLIC}").parse().unwrap();
    assert!(matches!(
        check_basis(&affine, &affine, &Options::new().max_degree(4)),
        Err(Error::Unsupported(_))
    ));
}

#[test]
fn cancellation_leaves_a_claim_undecided() {
    let cancellation = Cancellation::new();
    cancellation.cancel();
    for system in all_settings() {
        let verdict =
            check_basis(&system, &basis_of(&system), &Options::new().cancellation(cancellation.clone()));
        assert_eq!(verdict.err(), Some(Error::Limit(Limit::Cancelled)));
    }
}
