//! Signature bases as other programs write them.

use serde_json::{Value, json};
use sigbasis::{
    Error, GeneratorOrder, Invariant, Options, SchreyerMonomial, SignatureOrder, System, Verdict,
    check_signature_basis, resume, signature_basis, text,
};

/// Some of its syzygies are not Koszul's.
const INPUT: &str = "x,y,z\n101\nx^2*y-z^2, x*z^2-y^2, y*z^3-x^2, x*y*z-y+1";

fn input() -> System {
    INPUT.parse().unwrap()
}

fn judge(system: &System, document: &Value, options: &Options) -> Verdict {
    let claim = text::read_signature_basis(system, document.to_string().as_bytes()).unwrap();
    check_signature_basis(system, &claim, options).unwrap()
}

/// Our basis with nothing but signatures and polynomials, in a convention that it does not state.
fn written(system: &System, order: SignatureOrder, is_reversed: bool, omits_leads: bool) -> Value {
    let ring = system.ring();
    let mut generators = system.polynomials().to_vec();
    if is_reversed {
        generators.reverse();
    }
    let ours = System::new(ring.clone(), generators.clone()).unwrap();
    let mut elements = Vec::new();
    for f in signature_basis(&ours, &Options::new().signature_order(order)).unwrap().elements {
        let mut exponents = f.signature.monomial.exponents(3);
        if let Some(lead) = generators[f.signature.index].lead().filter(|_| omits_leads) {
            exponents.iter_mut().zip(lead.exponents(3)).for_each(|(e, lead)| *e -= lead);
        }
        let index = if is_reversed { generators.len() - f.signature.index } else { f.signature.index + 1 };
        let monomial = format!("x^{}*y^{}*z^{}", exponents[0], exponents[1], exponents[2]);
        let lead = f.polynomial.lead().map(|m| ring.display_monomial(m).to_string());
        let polynomial = ring.display(&f.polynomial).to_string();
        elements.push(json!({"signature": {"index": index, "monomial": monomial}, "lead": lead, "polynomial": polynomial}));
    }
    json!({"version": 1, "elements": elements})
}

fn elements(document: &mut Value) -> &mut Vec<Value> {
    document["elements"].as_array_mut().unwrap()
}

fn last_nonzero(document: &mut Value) -> usize {
    elements(document).iter().rposition(|f| !f["lead"].is_null()).unwrap()
}

#[test]
fn each_convention_is_found_with_or_without_syzygies_and_polynomials() {
    use SignatureOrder::{Pot, Schreyer, Top};
    let system = input();
    let mut lenient = 0;
    for (order, omits_leads) in [(Schreyer, false), (Schreyer, true), (Top, false), (Pot, false)] {
        for is_reversed in [false, true] {
            for (has_syzygies, has_polynomials) in
                [(true, true), (false, true), (true, false), (false, false)]
            {
                let mut document = written(&system, order, is_reversed, omits_leads);
                elements(&mut document).retain(|f| has_syzygies || !f["lead"].is_null());
                for f in elements(&mut document).iter_mut().filter(|_| !has_polynomials) {
                    f["polynomial"] = Value::Null;
                }
                let right = judge(&system, &document, &Options::new());
                let text = right.to_string();
                assert!(right.is_confirmed() && text.contains("sigtree check was skipped"), "{text}");
                lenient += usize::from(text.contains("Proposition 40"));
                assert!(!has_syzygies || !text.contains("Proposition 40"), "{text}");

                let found = right.convention().unwrap();
                assert_eq!(found.order, order);
                assert_eq!(found.schreyer_monomial == Some(SchreyerMonomial::Multiplier), omits_leads);
                assert!(
                    order != Pot || (found.generator_order == GeneratorOrder::FirstLargest) == is_reversed
                );
                assert!(text.contains(&found.to_string()));

                let last = last_nonzero(&mut document);
                elements(&mut document).remove(last);
                let wrong = judge(&system, &document, &Options::new());
                assert_eq!(wrong.violation().unwrap().property(), "rewrite-basis", "{wrong}");
                assert_eq!(wrong.convention(), Some(found));
            }
        }
    }
    assert!(lenient > 0, "{lenient}");
}

#[test]
fn a_stated_convention_is_the_only_one() {
    let system = input();
    let mut document = written(&system, SignatureOrder::Pot, true, false);
    document["generator_order"] = json!("first-smallest");
    assert!(!judge(&system, &document, &Options::new()).is_confirmed());
    document["generator_order"] = json!("first-largest");
    assert!(judge(&system, &document, &Options::new()).is_confirmed());

    let claim = text::read_signature_basis(&system, document.to_string().as_bytes()).unwrap();
    assert!(matches!(resume(&system, &claim, &Options::new()), Err(Error::Unsupported(_))));
}

#[test]
fn a_witness_speaks_the_claims_convention() {
    let system: System = "x,y,z\n7\nx^2-y, x*y".parse().unwrap();
    let element =
        |index, monomial, f| json!({"signature": {"index": index, "monomial": monomial}, "polynomial": f});
    let mut document = json!({
        "version": 1, "signature_order": "schreyer", "generator_order": "first-largest",
        "schreyer_monomial": "multiplier", "elements": [element(2, "1", "x*y"), element(1, "1", "x^2-y")],
    });
    let witness = |document: &Value| judge(&system, document, &Options::new()).witness().unwrap().to_owned();
    assert!(witness(&document).contains("signature y e1"), "{}", witness(&document));
    elements(&mut document).push(element(1, "y", "3*y^2+3*z"));
    assert!(witness(&document).contains("at the signature y e1 the two normal forms are y^2+z and y^2"));
    elements(&mut document).truncate(1);
    assert!(witness(&document).contains("generator 1"));
}

#[test]
fn a_generator_that_reduces_to_zero_needs_no_element() {
    let system: System = "x,y\n7\nx, 0, x*y".parse().unwrap();
    let root = json!({"signature": {"index": 1, "monomial": "1"}, "polynomial": "2*x"});
    assert!(judge(&system, &json!({"version": 1, "elements": [root]}), &Options::new()).is_confirmed());
}

#[test]
fn a_lead_that_no_member_has_is_refuted() {
    let system: System = "x,y,z\n7\nx^2, y^2".parse().unwrap();
    let pair =
        |index, monomial, lead| json!({"signature": {"index": index, "monomial": monomial}, "lead": lead});
    for (lead, is_right) in
        [(json!("y^2*z"), true), (json!("x^2*z"), true), (json!("z^4"), false), (json!(null), false)]
    {
        let list = [pair(1, "1", json!("x^2")), pair(2, "1", json!("y^2")), pair(2, "z", lead)];
        let document = json!({"version": 1, "signature_order": "pot", "generator_order": "first-smallest", "elements": list});
        assert_eq!(judge(&system, &document, &Options::new()).is_confirmed(), is_right, "{document}");
    }
}

#[test]
fn only_the_chosen_invariants_count() {
    let system = input();
    let mut document = written(&system, SignatureOrder::Schreyer, false, false);
    elements(&mut document).reverse();
    let verdict = judge(&system, &document, &Options::new());
    assert_eq!(verdict.violation().unwrap().property(), "nondecreasing-signatures");
    let both = Options::new().invariants([Invariant::Prebasis, Invariant::RewriteBasis]);
    assert!(judge(&system, &document, &both).to_string().contains("is a signature basis"));

    elements(&mut document).reverse();
    elements(&mut document).truncate(5);
    assert!(!judge(&system, &document, &both).is_confirmed());
    let verdict = judge(&system, &document, &Options::new().invariants([Invariant::Prebasis]));
    assert!(verdict.is_confirmed() && !verdict.to_string().contains("is a signature basis"));
}

#[test]
fn multipliers_follow_from_parents() {
    for system in [input(), "algebra: free\nx,y\n7\nx*y*x-y*x*y".parse().unwrap()] {
        let basis = signature_basis(&system, &Options::new().max_degree(7)).unwrap();
        let mut document: Value = basis.display_json().to_string().parse().unwrap();
        for f in elements(&mut document) {
            f["multiplier"] = Value::Null;
            f["right_multiplier"] = Value::Null;
        }
        let read = text::read_signature_basis(&system, document.to_string().as_bytes()).unwrap();
        assert!(read.elements == basis.elements && basis.elements.iter().any(|f| f.parent.is_some()));
    }
}

#[test]
fn polynomials_and_monomials_may_be_lists() {
    let system: System = "x,y\n7\nx^2-y".parse().unwrap();
    let polynomial = json!([["1", [2, 0]], ["6", [0, 1]]]);
    for lead in [json!([2, 0]), json!(["1", [2, 0]]), json!([["1", [2, 0]]])] {
        let element =
            json!({"signature": {"index": 1, "monomial": lead}, "lead": lead, "polynomial": polynomial});
        assert!(
            judge(&system, &json!({"version": 1, "elements": [element]}), &Options::new()).is_confirmed()
        );
    }
}

#[test]
fn a_two_sided_basis_may_leave_out_its_syzygies() {
    let system: System = "algebra: free\nx,y\n7\nx*x, x*y".parse().unwrap();
    let basis = signature_basis(&system, &Options::new().max_degree(5)).unwrap();
    let mut document: Value = basis.display_json().to_string().parse().unwrap();
    elements(&mut document).retain(|f| !f["lead"].is_null());
    assert!(judge(&system, &document, &Options::new()).to_string().contains("lists no syzygy"));
    elements(&mut document).pop();
    assert!(!judge(&system, &document, &Options::new()).is_confirmed());
}
