//! The examples and benchmarks of Hofstadler and Verron.

use pretty_assertions::assert_eq;
use sigbasis::{
    Cancellation, Element, Engine, Error, Extent, FreeEnumeration, Limit, Monomial, Options, Schedule,
    SignatureOrder, Strategy, System, groebner_basis, signature_basis,
};

use crate::systems::BENCHMARKS;
use crate::{EXAMPLE_6, EXAMPLE_31, shown, system};

const ENGINES: [Engine; 2] = [Engine::Fast, Engine::Reference];

/// The signature and lead of each element that is zero, or of each that is not: `xy1yx xyyyx`.
fn sigpairs(elements: &[Element], zero: bool) -> Vec<String> {
    let spell = |word: &Monomial| word.letters().map(|v| ['z', 'y', 'x'][v as usize]).collect::<String>();
    let line = |g: &Element| {
        let s = &g.signature;
        let lead = g.polynomial.lead().map(spell).unwrap_or_default();
        format!("{}{}{} {lead}", spell(&s.monomial), s.index + 1, spell(&s.right)).trim_end().to_string()
    };
    elements.iter().filter(|g| g.polynomial.is_zero() == zero).map(line).collect()
}

#[test]
fn example_6_is_truncated() {
    let system = system(EXAMPLE_6);
    let signatures = ["1", "1yx", "xy1yx", "1yxyyx", "xy1yxyyx", "xyy1yxyyx"];
    let expected: Vec<_> = (1..=6).map(|n| format!("{} x{}x", signatures[n - 1], "y".repeat(n))).collect();
    let family: Vec<_> =
        (1..=6).map(|n| system.ring().parse(&format!("x*y^{n}*x-x*y^{n}")).unwrap()).collect();
    for engine in ENGINES {
        let options = Options::new().engine(engine).max_degree(9).verify(true);
        let basis = signature_basis(&system, &options).unwrap();
        assert_eq!((sigpairs(&basis.elements, false), basis.extent), (expected.clone(), Extent::Degree(9)));
        let reduced = groebner_basis(&system, &options).unwrap();
        assert_eq!((reduced.polynomials(), reduced.extent()), (&family[..], Extent::Degree(9)));
    }
}

#[test]
fn example_31_has_a_finite_basis_and_infinitely_many_signatures() {
    let system = system(EXAMPLE_31);
    let family = (0..6).map(|n| format!("y3{} yxx{}y", "y".repeat(n), "x".repeat(n)));
    let expected: Vec<_> =
        ["1 xyx", "2 yxy", "3 xyy", "1y xxy"].map(String::from).into_iter().chain(family).collect();
    for engine in ENGINES {
        let options = Options::new().engine(engine).verify(true);
        let reduced = groebner_basis(&system, &options).unwrap();
        assert_eq!(shown(&system, reduced.polynomials()), ["x^2*y", "x*y*x-x*y", "x*y^2", "y*x*y"]);
        assert_eq!(reduced.extent(), Extent::Complete);
        let basis = signature_basis(&system, &options.max_degree(9)).unwrap();
        assert_eq!((sigpairs(&basis.elements, false), basis.extent), (expected.clone(), Extent::Degree(9)));
    }
}

#[test]
fn example_31_ends_with_a_fourth_generator() {
    let system = system(&format!("{EXAMPLE_31}, x*x*y"));
    for engine in ENGINES {
        let basis = signature_basis(&system, &Options::new().engine(engine).verify(true)).unwrap();
        assert_eq!(basis.extent, Extent::Complete);
        assert_eq!(sigpairs(&basis.elements, false), ["1 xyx", "2 yxy", "3 xyy", "4 xxy", "y3 yxxy"]);
        let syzygies = ["x1", "1y", "4y", "y1", "y4", "4xy", "xy2", "xy3", "yx2", "y3y", "y3xy"];
        assert_eq!(sigpairs(&basis.elements, true), syzygies);
    }
}

#[test]
fn benchmarks_have_their_sizes_and_reductions_to_zero() {
    for case in BENCHMARKS {
        for system in ["2147483647", "QQ"].map(|coefficients| case.system(coefficients)) {
            let counts = signature_basis(&system, &case.options()).unwrap().statistics;
            let reduced = groebner_basis(&system, &case.options()).unwrap().polynomials().len();
            let found =
                (case.name, counts.get("new_elements") as usize, reduced, counts.get("zero_reductions"));
            assert_eq!(found, (case.name, case.signatures, case.reduced, case.zeros));
        }
    }
}

#[test]
fn schreyers_order_has_other_counts() {
    for (case, expected) in [(0, (676, 19)), (1, (118, 0)), (4, (63, 130))] {
        let options = BENCHMARKS[case].options().signature_order(SignatureOrder::Schreyer);
        let counts = signature_basis(&BENCHMARKS[case].system("2147483647"), &options).unwrap().statistics;
        assert_eq!((counts.get("new_elements"), counts.get("zero_reductions")), expected);
    }
}

#[test]
fn unfair_orders_are_refused() {
    let blocks: System = "algebra: free\norder: elim:1\nx,y\n7\nx-y^2, x*y*x-1".parse().unwrap();
    for options in ENGINES.map(|engine| Options::new().engine(engine)) {
        let pot = options.clone().signature_order(SignatureOrder::Pot);
        for refused in [signature_basis(&system(EXAMPLE_31), &pot), signature_basis(&blocks, &options)] {
            assert!(matches!(refused, Err(Error::Unsupported(reason)) if reason.contains("not fair")));
        }
        let eliminated = groebner_basis(&blocks, &options.verify(true)).unwrap();
        assert_eq!(shown(&blocks, eliminated.polynomials()), ["y^5+6", "x+6*y^2"]);
    }
}

#[test]
fn strategies_are_refused() {
    let options = Options::new().strategy(Strategy::new().schedule(Schedule::Batches));
    assert!(matches!(groebner_basis(&system(EXAMPLE_31), &options), Err(Error::Unsupported(_))));
    assert!(matches!(signature_basis(&system(EXAMPLE_31), &options), Err(Error::Unsupported(_))));
}

#[test]
fn an_enumeration_resumes_wherever_it_is_cancelled() {
    let system = BENCHMARKS[4].system("32003");
    let mut enumeration = FreeEnumeration::new(&system, &Options::new()).unwrap();
    let mut elements = Vec::new();
    let mut interruptions = 0;
    loop {
        // The switch is thrown once a stage has begun.
        let switch = Cancellation::new();
        let doomed = Options::new().cancellation(switch.clone()).on_progress(move |_| switch.cancel());
        let next = match enumeration.next_element(&doomed) {
            Ok(next) => next.cloned(),
            Err(error) => {
                assert_eq!(
                    (error, enumeration.basis().extent),
                    (Limit::Cancelled.into(), Extent::Interrupted)
                );
                interruptions += 1;
                enumeration.next_element(&Options::new()).unwrap().cloned()
            }
        };
        let Some(element) = next else { break };
        elements.push(element);
    }
    assert!(interruptions > 5);
    assert_eq!(enumeration.basis().extent, Extent::Complete);
    assert_eq!(elements, signature_basis(&system, &Options::new()).unwrap().elements);
}

#[test]
fn long_words_are_refused() {
    for engine in ENGINES {
        let refused = groebner_basis(&system("x^20000-1"), &Options::new().engine(engine));
        assert!(matches!(refused, Err(Error::Input(error)) if error.cause().contains("20000 letters")));
    }
}

#[test]
fn a_constant_within_a_lead_gives_a_syzygy_that_is_not_trivial() {
    let system = system("z*y-2*y*z, z*y*z-2*y*z*z+1");
    let options = Options::new().max_degree(5).verify(true);
    let fingerprint = |engine| {
        let basis = signature_basis(&system, &options.clone().engine(engine)).unwrap();
        sigbasis::check::fingerprint(&system, &basis, &options).unwrap()
    };
    let fast = fingerprint(Engine::Fast);
    assert!(fast.iter().any(|pair| pair.1.is_zero()));
    assert_eq!(fast, fingerprint(Engine::Reference));
}
