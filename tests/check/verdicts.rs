//! Verdicts on truncated claims, demands, blame, and what a verdict says of itself.

use sigbasis::{
    Error, Extent, Options, SignatureOrder, System, Verdict, certified_basis, check_basis, check_certificate,
    check_generators, check_reduced_basis, check_signature_basis, groebner_basis, resume, signature_basis,
    text,
};

const DOMAINS: [&str; 5] = ["0", "ZZ", "7", "2305843009213693951", "GF(7)[t]"];

fn system(ring: &str, list: &str) -> System {
    format!("{ring}\n{list}").parse().unwrap()
}

fn up_to(degree: u64) -> Options {
    Options::new().max_degree(degree)
}

/// The property that fails, or `confirmed`.
fn outcome(verdict: sigbasis::Result<Verdict>) -> &'static str {
    verdict.unwrap().violation().map_or("confirmed", |violation| violation.property())
}

#[test]
fn terms_of_high_degree_neither_hide_a_missing_lead_nor_spoil_a_basis() {
    let gap = "x^2, x*y+y^4+y^2, y^7+2*y^5+y^3, y^4+y^3*z^3+y^3*z^2+y^3*z, y^3*z";
    for domain in DOMAINS {
        let ring = format!("order: lex\nx,y,z\n{domain}");
        let input = system(&ring, "x^2, x*y+y^2");
        for options in [up_to(3), up_to(3).prove(true)] {
            assert_eq!(outcome(check_basis(&input, &system(&ring, gap), &options)), "groebner-basis");
            let right = system(&ring, "x^2+y^5, x*y+y^2+y^3*z, y^3");
            assert_eq!(outcome(check_basis(&input, &right, &options)), "confirmed");
        }
        let unreduced = system(&ring, "x^2+y^3, x*y+y^2");
        assert_eq!(outcome(check_basis(&input, &unreduced, &up_to(2))), "confirmed");
        assert_eq!(outcome(check_reduced_basis(&input, &unreduced, &up_to(2))), "reduced");
    }
}

#[test]
fn elements_above_the_bound_are_decided() {
    let others = ["algebra: free\nx,y\n7", "algebra: free-left\nx,y\n7"].map(String::from);
    for ring in DOMAINS.map(|domain| format!("x,y\n{domain}")).into_iter().chain(others) {
        let input = system(&ring, "x^2, y^5");
        for check in [check_basis, check_reduced_basis, check_generators] {
            assert_eq!(outcome(check(&input, &input, &up_to(2))), "confirmed");
            assert_eq!(outcome(check(&input, &system(&ring, "x^2"), &up_to(2))), "confirmed");
            assert_eq!(outcome(check(&input, &system(&ring, "x^2, y^4"), &up_to(2))), "inside-ideal");
        }
    }
}

#[test]
fn zero_stands_for_the_empty_basis_and_for_nothing_else() {
    for ring in ["algebra: free\nx,y\n7", "algebra: weyl\nx,y\n0", "x,y\nZZ", "x,y\nQQ[t]", "x,y\n7"] {
        let judge = |input, claim| {
            outcome(check_reduced_basis(&system(ring, input), &system(ring, claim), &Options::new()))
        };
        assert_eq!(
            [judge("0", "0"), judge("0", "0, 0"), judge("x", "0, x")],
            ["confirmed", "reduced", "reduced"]
        );
        assert_eq!(judge("x", "0"), "contains-input");
    }
}

#[test]
fn generators_that_are_no_basis_are_blamed_for_that() {
    let input = system("x,y\n0", "x^2-y, x*y-1, y^2-x");
    let judge = |claim| outcome(check_basis(&input, &system("x,y\n0", claim), &Options::new()));
    assert_eq!([judge("x^2-y, x*y-1"), judge("x^2-y")], ["groebner-basis", "contains-input"]);
}

#[test]
fn a_block_order_of_words_needs_no_grading_without_a_bound() {
    let input = system("algebra: free\norder: elim:1\nx,y\n7", "x-y^2");
    assert_eq!(outcome(check_basis(&input, &input, &Options::new())), "confirmed");
}

#[test]
fn no_claim_lowers_a_demand() {
    for ring in ["x,y\n7", "x,y\nZZ", "algebra: free\nx,y\n7"] {
        let input = system(ring, "x^2, x*y+y^2");
        for extent in [r#"{"degree": 0}"#, r#""interrupted""#] {
            let json = format!(r#"{{"version": 1, "extent": {extent}, "elements": []}}"#);
            let claim = text::read_signature_basis(&input, json.as_bytes()).unwrap();
            let judge = |options| outcome(check_signature_basis(&input, &claim, &options));
            assert_eq!([judge(up_to(9)), judge(Options::new().complete(true))], ["extent"; 2]);
            assert_eq!(judge(Options::new()), "confirmed");
        }
        let mut certificate = Vec::new();
        certified_basis(&input, &up_to(2), &mut certificate).unwrap();
        let judge = |options| outcome(check_certificate(&input, &certificate, &options));
        assert_eq!([judge(up_to(3)), judge(Options::new().complete(true))], ["extent"; 2]);
        assert_eq!([judge(up_to(2)), judge(up_to(1)), judge(Options::new())], ["confirmed"; 3]);
    }
}

#[test]
fn a_resumed_basis_is_in_order() {
    for order in
        [SignatureOrder::Pot, SignatureOrder::Top, SignatureOrder::Schreyer, SignatureOrder::DegreePot]
    {
        for ring in ["x,y\n7", "order: lex\nx,y\n7"] {
            let input = system(ring, "x^2, x*y+y^2, y");
            let partial = signature_basis(&input, &up_to(2).signature_order(order)).unwrap();
            let whole = resume(&input, &partial, &Options::new().verify(true)).unwrap();
            assert_eq!(
                outcome(check_signature_basis(&input, &whole, &Options::new().complete(true))),
                "confirmed"
            );
        }
    }
}

#[test]
fn a_degree_and_an_order_are_both_stated() {
    let input = system("algebra: differential\nx'',x',x\n7", "x*x'");
    let options = up_to(3).max_order(2);
    let both = Extent::DegreeAndOrder { degree: 3, order: 2 };
    let states_both = |text: String| assert!(text.contains("degree 3") && text.contains("order 2"), "{text}");

    let mut certificate = Vec::new();
    let basis = certified_basis(&input, &options, &mut certificate).unwrap();
    let signatures = signature_basis(&input, &options).unwrap();
    let read = text::read_signature_basis(&input, signatures.display_json().to_string().as_bytes()).unwrap();
    assert_eq!([basis.extent(), groebner_basis(&input, &options).unwrap().extent(), read.extent], [both; 3]);
    states_both(basis.to_string());
    states_both(read.to_string());
    for verdict in [
        check_basis(&input, basis.system(), &options),
        check_certificate(&input, &certificate, &options),
        check_signature_basis(&input, &read, &options),
    ] {
        let verdict = verdict.unwrap();
        assert!(verdict.is_confirmed() && verdict.extent() == both);
        states_both(verdict.to_string());
    }
    assert_eq!(outcome(check_signature_basis(&input, &read, &up_to(3).max_order(3))), "extent");
}

#[test]
fn an_interrupted_differential_basis_keeps_its_order() {
    let input = system("algebra: differential\nx\n7", "x'-x^2");
    let mut basis = signature_basis(&input, &Options::new().max_order(2)).unwrap();
    basis.extent = Extent::Interrupted;
    let read = text::read_signature_basis(&input, basis.display_json().to_string().as_bytes()).unwrap();
    let verdict = check_signature_basis(&input, &read, &Options::new()).unwrap();
    assert!(verdict.is_confirmed() && verdict.to_string().contains("order 2"), "{verdict}");
}

#[test]
fn a_higher_derivative_is_not_said_to_lie_outside_the_ideal() {
    let input = system("algebra: differential\nx'',x',x\n7", "x");
    let verdict =
        check_basis(&input, &system("x'',x',x\n7", "x, x', x''"), &Options::new().max_order(1)).unwrap();
    let witness = verdict.witness().unwrap();
    assert!(witness.contains("up to order 1") && !witness.contains("not in the ideal"), "{witness}");
}

#[test]
fn a_truncation_without_a_grading_does_not_say_complete() {
    for ring in ["x,y,z\n7", "algebra: free\nx,y,z\n7"] {
        let input = system(ring, "x^3-y, x^3-z");
        let basis = groebner_basis(&input, &up_to(2)).unwrap();
        let signatures = signature_basis(&input, &up_to(2)).unwrap();
        let verdict = check_signature_basis(&input, &signatures, &up_to(2)).unwrap();
        for text in [basis.to_string(), signatures.to_string(), verdict.to_string()] {
            assert!(!text.contains("complete") && text.contains("any degree may be missing"), "{text}");
        }
        let graded = groebner_basis(&system(ring, "x^3-y^3"), &up_to(2)).unwrap();
        assert!(graded.to_string().starts_with("# truncated: complete up to degree 2\n"));
    }
}

#[test]
fn a_proof_says_when_it_assumes_primality() {
    for (modulus, assumes) in [("18446744073709551557", false), ("18446744073709551629", true)] {
        let input = system(&format!("x\n{modulus}"), "x");
        let verdict = check_basis(&input, &input, &Options::new().prove(true)).unwrap();
        assert_eq!(verdict.to_string().contains("Baillie-PSW"), assumes);
    }
}

#[test]
fn several_parameters_cannot_be_verified() {
    let input = system("x,y\nQQ[a,b]", "a*x, b*y");
    assert_eq!(groebner_basis(&input, &Options::new()).unwrap().polynomials().len(), 2);
    assert!(matches!(groebner_basis(&input, &Options::new().verify(true)), Err(Error::Unsupported(_))));
    assert!(matches!(certified_basis(&input, &Options::new(), Vec::new()), Err(Error::Unsupported(_))));
}
