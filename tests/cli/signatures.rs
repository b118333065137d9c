//! Signature bases in JSON.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};
use sigbasis::text::read_signature_basis;
use sigbasis::{Engine, Options, SignatureBasis, SignatureOrder, System, examples, signature_basis};

use crate::{Folder, refused, system};

fn mora() -> System {
    examples::by_name("mora", None, None).unwrap()
}

fn oracle() -> Options {
    Options::new().engine(Engine::Reference)
}

fn document(basis: &SignatureBasis) -> Value {
    basis.display_json().to_string().parse().unwrap()
}

#[test]
fn json_keeps_everything_in_every_setting() {
    let names =
        ["mora", "integers", "module", "weyl"].map(|name| examples::by_name(name, None, None).unwrap());
    let others = [
        (system("x,y\nQQ[t]\nt*x-y, (t+1)*y^2"), oracle()),
        (system("algebra: free\nx,y\n7\nx*y*x-x*y, y*x*y"), oracle().max_degree(6)),
        (system("algebra: differential\nx\n0\nx'-x^2"), oracle().max_order(2)),
        (names[2].clone(), oracle().signature_order(SignatureOrder::Pot)),
    ];
    for (system, options) in names.clone().map(|system| (system, oracle())).into_iter().chain(others) {
        let basis = signature_basis(&system, &options).unwrap();
        let read = read_signature_basis(&system, basis.display_json().to_string().as_bytes()).unwrap();
        assert_eq!((&read.ring, read.order, read.extent), (&basis.ring, basis.order, basis.extent));
        assert_eq!(read.to_string(), basis.to_string());
        assert_eq!(document(&read), document(&basis));
    }
}

#[test]
fn whole_numbers_may_have_a_point() {
    let read = |text: &str| read_signature_basis(&mora(), text.as_bytes()).map(|basis| basis.to_string());
    let text = signature_basis(&mora(), &oracle()).unwrap().display_json().to_string();
    assert_eq!(
        read(&text.replace(": 1,", ": 1.0,").replace(": 2,", ": 2.0,")).unwrap(),
        read(&text).unwrap()
    );
    refused(read(&text.replace(": 2,", ": 2.5,")), "a number from 1");
}

#[test]
fn an_unstated_order_is_inferred() {
    let system = examples::katsura(4, "101".parse().unwrap()).unwrap();
    for order in
        [SignatureOrder::Schreyer, SignatureOrder::Top, SignatureOrder::Pot, SignatureOrder::DegreePot]
    {
        let full = document(&signature_basis(&system, &oracle().signature_order(order)).unwrap());
        let bare = json!({"version": 1, "elements": full["elements"]}).to_string();
        assert_eq!(read_signature_basis(&system, bare.as_bytes()).unwrap().order, order);
    }
}

#[test]
fn malformed_json_is_refused_with_its_element() {
    let good = document(&signature_basis(&mora(), &oracle()).unwrap());
    for (pointer, value, words) in [
        ("/version", json!(2), "version"),
        ("/extent", json!("most"), "`extent`"),
        ("/elements/0/lead", json!("x"), "element 1: `lead` contradicts"),
        ("/elements/1/lead", json!(null), "element 2: `lead` contradicts"),
        ("/elements/3/polynomial", json!("x+z"), "element 4: `polynomial`: unknown variable"),
        ("/elements/3/parent", json!(0), "`parent` must be a number from 1"),
        ("/elements/3/multiplier", json!("x+y"), "`multiplier` must be a monomial"),
        ("/elements/3/signature/index", json!(-1), "`index` must be"),
        ("/elements/3/signature/monomial", json!(null), "`monomial`"),
    ] {
        let mut bad = good.clone();
        *bad.pointer_mut(pointer).unwrap() = value;
        refused(read_signature_basis(&mora(), bad.to_string().as_bytes()), words);
    }
    assert_eq!(
        refused(read_signature_basis(&mora(), b"{\"version\": 1,\n \"elements\" []}"), "JSON"),
        Some((2, 13))
    );
}

#[test]
fn check_warns_of_a_partial_claim_and_holds_it_to_a_demand() {
    let folder = Folder::with(&[("a.ms", "x,y\n7\nx^2, x*y+y^2")]);
    folder.run("sig a.ms --max-degree 2 --format json -o signatures").ends(0);
    folder.run("gb a.ms --max-degree 2 --certificate certificate -o basis").ends(0);
    for claim in ["signatures", "certificate"] {
        let run = folder.run(&format!("check a.ms {claim}"));
        assert!(run.err.contains("warning") && run.ends(0).contains("up to degree 2"));
    }
    for claim in ["signatures", "certificate", "basis"] {
        let run = folder.run(&format!("check a.ms {claim} --max-degree 2"));
        assert!(run.err.is_empty() && run.status == 0);
        folder.run(&format!("check a.ms {claim} --max-degree 3")).ends(1);
        assert!(folder.run(&format!("check a.ms {claim} --complete")).ends(1).contains("extent"));
    }
    folder.run("check a.ms basis --complete --max-degree 2").fails(2, "cannot be used with");
}

#[test]
fn check_names_the_convention_and_takes_a_list_of_invariants() {
    let folder = Folder::with(&[("a.ms", "x,y\n7\nx^2-y, x*y")]);
    let element =
        |index, monomial, f| json!({"signature": {"index": index, "monomial": monomial}, "polynomial": f});
    let mut list = vec![element(2, "1", "x*y"), element(1, "1", "x^2-y"), element(1, "y", "y^2")];
    let claim = |list: &[Value]| json!({"version": 1, "elements": list}).to_string();
    let verdict: Value = folder.pipe(&claim(&list), "check a.ms - --format json").ends(0).parse().unwrap();
    assert_eq!(verdict["convention"]["generator_order"], "first-largest");
    assert!(verdict["remarks"].to_string().contains("sigtree"));
    list.pop();
    folder.pipe(&claim(&list), "check a.ms -").ends(1);
    folder.pipe(&claim(&list), "check a.ms - --invariants prebasis,sigtree").ends(0);
    folder.run("check a.ms a.ms --invariants prebasis").fails(2, "only to a signature basis");
}
