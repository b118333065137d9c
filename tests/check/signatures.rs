//! The four invariant checkers.

use sigbasis::check::{self, TreeFault, Violation};
use sigbasis::{Element, Error, Extent, Monomial, Options, SignatureBasis, SignatureOrder, System};

use crate::{KATSURA, all_settings, altered, combination, engines, first_middle_last, one_sided};

type Checker = fn(&System, &SignatureBasis, &Options) -> sigbasis::Result<Option<Violation>>;

fn run(checker: Checker, system: &System, basis: &SignatureBasis) -> Option<Violation> {
    checker(system, basis, &Options::new()).unwrap()
}

/// Signature bases from both engines, with cofactors and without.
fn good() -> impl Iterator<Item = (System, SignatureBasis)> {
    one_sided().into_iter().flat_map(|system| {
        engines().map(|options| (system.clone(), sigbasis::signature_basis(&system, &options).unwrap()))
    })
}

fn places(basis: &SignatureBasis, keep: fn(&Element) -> bool) -> Vec<usize> {
    (0..basis.elements.len()).filter(|&place| keep(&basis.elements[place])).collect()
}

fn changed(basis: &SignatureBasis, change: impl FnOnce(&mut Vec<Element>)) -> SignatureBasis {
    let mut basis = basis.clone();
    change(&mut basis.elements);
    basis
}

fn katsura(options: &Options) -> (System, SignatureBasis) {
    let system = format!("a,b,c,d\n32003\n{KATSURA}").parse().unwrap();
    let basis = sigbasis::signature_basis(&system, options).unwrap();
    (system, basis)
}

#[test]
fn both_engines_pass_and_share_a_fingerprint() {
    for system in all_settings() {
        let [fast, reference] = engines().map(|options| {
            let options = if system.ring().algebra() == &sigbasis::Algebra::Free {
                options.max_degree(8)
            } else {
                options
            };
            let basis = sigbasis::signature_basis(&system, &options).unwrap();
            let verdict = sigbasis::check_signature_basis(&system, &basis, &options).unwrap();
            assert!(verdict.is_confirmed(), "{system}\n{verdict}");
            check::fingerprint(&system, &basis, &options).unwrap()
        });
        assert!(fast.len() > 2 && fast == reference, "{system}");
    }
}

#[test]
fn every_signature_order_passes_whole_and_truncated() {
    for order in
        [SignatureOrder::Schreyer, SignatureOrder::Top, SignatureOrder::Pot, SignatureOrder::DegreePot]
    {
        for options in engines().map(|options| options.signature_order(order)) {
            let (system, basis) = katsura(&options);
            assert_eq!(run(check::invariants, &system, &basis), None);
            let (_, mut basis) = katsura(&options.max_degree(3));
            assert_eq!(run(check::invariants, &system, &basis), None);
            basis.extent = Extent::Interrupted;
            assert_eq!(run(check::invariants, &system, &basis), None);
            for extent in [Extent::Degree(6), Extent::Complete] {
                basis.extent = extent;
                assert_eq!(run(check::invariants, &system, &basis).unwrap().property(), "rewrite-basis");
            }
        }
    }
}

#[test]
fn scalars_and_tails_are_free() {
    let (system, mut basis) = katsura(&Options::new());
    // In Schreyer's order the first generator, which is linear, has the least signature of all.
    let linear = basis.elements[0].polynomial.clone();
    for (place, f) in basis.elements.iter_mut().enumerate().filter(|(_, f)| !f.polynomial.is_zero()) {
        f.polynomial = combination(system.ring(), &[(place + 2, &f.polynomial), (place, &linear)]);
    }
    assert_eq!(run(check::invariants, &system, &basis), None);
}

#[test]
fn an_altered_polynomial_is_no_prebasis() {
    for (system, basis) in good() {
        for place in first_middle_last(places(&basis, |f| f.polynomial.term_count() > 1)) {
            let polynomial = altered(system.ring(), &basis.elements[place].polynomial);
            let damaged = changed(&basis, |elements| elements[place].polynomial = polynomial);
            let found = run(check::prebasis, &system, &damaged);
            let matches = match found {
                Some(Violation::WrongCofactors { element, .. }) => element == place,
                Some(Violation::NotSigsafe { element, .. }) => {
                    element == place && basis.elements[0].cofactors.is_none()
                }
                _ => false,
            };
            assert!(matches, "{system}\n{place}: {found:?}");
        }
    }
}

#[test]
fn a_false_syzygy_or_signature_is_no_prebasis() {
    for options in engines() {
        let (system, basis) = katsura(&options);
        for place in first_middle_last(places(&basis, |f| f.parent.is_some() && !f.polynomial.is_zero())) {
            let damaged = changed(&basis, |elements| elements[place].polynomial = Default::default());
            let found = run(check::prebasis, &system, &damaged).unwrap();
            assert_eq!((found.property(), found.element()), ("prebasis", Some(place)));
            let damaged = changed(&basis, |elements| elements[place].signature.monomial = Monomial::one());
            let found = run(check::prebasis, &system, &damaged);
            assert!(matches!(found, Some(Violation::WrongSignature { element, .. }) if element == place));
        }
        for generator in first_middle_last(0..4) {
            let damaged = changed(&basis, |elements| elements.retain(|f| f.signature.index != generator));
            let damaged = SignatureBasis::new(damaged.ring, damaged.order, damaged.elements[..3].into());
            assert_eq!(run(check::prebasis, &system, &damaged), Some(Violation::MissingRoot { generator }));
        }
    }
}

#[test]
fn a_dropped_element_leaves_no_rewrite_basis() {
    for (system, basis) in good() {
        let dominant = check::fingerprint(&system, &basis, &Options::new()).unwrap();
        let needed = places(&basis, |f| f.parent.is_some() && !f.polynomial.is_zero()).into_iter();
        let needed =
            needed.filter(|&place| dominant.iter().any(|pair| pair.0 == basis.elements[place].signature));
        for place in first_middle_last(needed) {
            let damaged = changed(&basis, |elements| drop(elements.remove(place)));
            let expected = &basis.elements[place].signature;
            let found = run(check::rewrite_basis, &system, &damaged);
            assert!(
                matches!(&found, Some(Violation::NotRewriteBasis { signature, .. }) if signature == expected)
            );
            assert_eq!(run(check::invariants, &system, &damaged), found);
            let found = run(check::signature_basis, &system, &damaged);
            assert!(
                matches!(&found, Some(Violation::NotSignatureBasis { signature, .. }) if signature == expected)
            );
        }
    }
}

#[test]
fn without_its_syzygies_a_rewrite_basis_is_only_a_signature_basis() {
    let system = "x,y\n0\nx^2*y^2-1, y^5-x^2*y, x^5-x*y^2".parse().unwrap();
    let basis = sigbasis::signature_basis(&system, &Options::new()).unwrap();
    let basis = changed(&basis, |elements| elements.retain(|f| !f.polynomial.is_zero()));
    assert_eq!(run(check::prebasis, &system, &basis), None);
    assert_eq!(run(check::signature_basis, &system, &basis), None);
    assert_eq!(
        run(check::rewrite_basis, &system, &basis).unwrap().describe(system.ring()),
        "rewrite-basis: element 4 times x is regular top-reducible, and no multiple of signature x^3*y^5 e2 has a smaller lead"
    );
}

#[test]
fn exchanged_elements_decrease() {
    let (system, basis) = katsura(&Options::new());
    for place in first_middle_last(5..basis.elements.len()) {
        let damaged = changed(&basis, |elements| elements.swap(place - 1, place));
        let expected = Violation::DecreasingSignature { element: place, previous: place - 1 };
        assert_eq!(run(check::nondecreasing_signatures, &system, &damaged), Some(expected));
    }
}

#[test]
fn each_condition_on_sigtrees_can_fail() {
    let (system, basis) = katsura(&Options::new());
    let ring = system.ring();
    for element in first_middle_last(places(&basis, |f| f.parent.is_some())) {
        let f = &basis.elements[element];
        let parent = basis.elements[element].parent.unwrap();
        let fault = |change: &dyn Fn(&mut Element)| match run(
            check::sigtree,
            &system,
            &changed(&basis, |elements| change(&mut elements[element])),
        ) {
            Some(Violation::Sigtree { element: found, fault }) if found == element => fault,
            other => panic!("{element}: {other:?}"),
        };
        assert_eq!(fault(&|f| f.parent = Some(element)), TreeFault::NotATree);
        assert_eq!(fault(&|f| f.parent = Some(usize::MAX)), TreeFault::NotATree);
        assert_eq!(
            fault(&|f| f.multiplier = Monomial::from_exponents([9])),
            TreeFault::WrongMultiplier { parent }
        );
        assert_eq!(
            fault(&|f| f.polynomial = ring.parse("a^9").unwrap()),
            TreeFault::LeadNotLowered { parent }
        );
        if !f.multiplier.is_one() {
            let reducible = |f: &mut Element| f.polynomial = basis.elements[parent].polynomial.clone();
            assert_eq!(fault(&reducible), TreeFault::ReducibleByAncestor { ancestor: parent });
        }
        let twice = changed(&basis, |elements| elements.push(f.clone()));
        let fault = TreeFault::MultipleOfSibling { sibling: element };
        assert_eq!(
            run(check::sigtree, &system, &twice),
            Some(Violation::Sigtree { element: basis.elements.len(), fault })
        );
    }
}

#[test]
fn what_does_not_belong_to_the_ring_is_an_input_error() {
    let (system, basis) = katsura(&engines()[1]);
    let foreign = |text: &str| text.parse::<System>().unwrap().polynomials()[0].clone();
    let changes: [&dyn Fn(&mut Element); 8] = [
        &|f| f.signature.index = usize::MAX,
        &|f| f.signature.monomial = Monomial::from_exponents([0, 0, 0, 0, 1]),
        &|f| f.multiplier = Monomial::one().in_component(u32::MAX),
        &|f| f.multiplier = Monomial::from_letters([1, 0]),
        &|f| f.polynomial = foreign("a,b,c,d,e\n7\ne"),
        &|f| f.polynomial = foreign("a\n0\na/2"),
        &|f| f.polynomial = foreign("order: lex\na,b\n7\na+b^2"),
        &|f| {
            f.cofactors =
                Some([sigbasis::CofactorTerm::new(1.into(), Monomial::one(), 4)].into_iter().collect())
        },
    ];
    for change in changes {
        let damaged = changed(&basis, |elements| change(&mut elements[5]));
        assert!(matches!(check::invariants(&system, &damaged, &Options::new()), Err(Error::Input(_))));
    }
}
