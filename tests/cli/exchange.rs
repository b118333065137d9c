//! Systems and bases in JSON, and as input for other programs.

use pretty_assertions::assert_eq;
use sigbasis::System;
use sigbasis::text::{Peer, Reading, read_basis, read_problem, read_system};

use crate::disguises::disguises;
use crate::{Folder, listed, refused, system};

const SETTINGS: [&str; 9] = [
    "x,y\n0\nx^2-y/2, 123456789012345678901234567890*x*y",
    "order: lex\nx,y\n18446744073709551629\nx^2-y, x*y-1",
    "x,y\nZZ\n2*x-y, 3*y",
    "x\nGF(7)[t]\n(t+1)*x-t, t^2",
    "module: pot\nx,y\n7\n[x,y,0], [y,1,0]",
    "algebra: weyl\nx,d\n7\nx*d^2+d",
    "algebra: free\nx,y\n7\ny*x*x*y-1, x-y",
    "algebra: monoid\nmonoid: x^2,x^3\nx\n7\nx^2-1",
    "x\n7\n0",
];

#[test]
fn json_reads_back_as_a_system_and_as_a_claim() {
    for text in SETTINGS {
        let folder = Folder::with(&[("a.ms", text)]);
        let json = system(text).display_json().to_string();
        assert_eq!(system(&json), system(text));
        folder.run("gb a.ms --prove --format json -o basis.json").ends(0);
        let object: serde_json::Value = folder.read("basis.json").parse().unwrap();
        assert_eq!([&object["certainty"], &object["extent"]], ["exact", "complete"], "{text}");
        assert_eq!(folder.run("gb basis.json --prove").ends(0), folder.run("gb a.ms --prove").ends(0));
        folder.run("check a.ms basis.json --reduced").ends(0);
    }
}

#[test]
fn json_from_other_writers() {
    let text = r#"{ "coefficients": 7, "variables": ["x", "y"], "note": {"elements": 1},
        "polynomials": ["x^2-y", [[8, [0, 1]], ["1/2", [1, 1.0]], ["-2", [0, 1]]], [], 3], "inequations": ["x"] }"#;
    let meant = "x,y\n7\nx^2-y, 4*x*y-y, 0, 3, x != 0".parse();
    for file in disguises(text).iter().filter(|file| !file.contains(&0xc2) && !file.contains(&0xe2)) {
        assert_eq!(read_problem(file), meant);
    }
    let swapped = Reading::new().variables("y,x").unwrap().problem(text.as_bytes()).unwrap();
    assert_eq!(swapped, "y,x\n7\nx^2-y, 4*x*y-y, 0, 3, x != 0".parse().unwrap());
    let module = system("module: top\nx\n7\n[0,0]");
    let claim = read_basis(module.ring(), br#"{"basis": ["[x,1]", ["1", "x"], [["2", [3], 2]]]}"#).unwrap();
    assert_eq!(listed(&claim), "[x,1], [1,x], [0,2*x^3]");
}

#[test]
fn faulty_json_is_refused() {
    let ring = system("x,y\n7\n0").ring().clone();
    for (fields, words) in [
        (r#""polynomials": ["x", "z"]"#, "polynomial 2: unknown variable"),
        (r#""polynomials": [[["1", [1]]]]"#, "term 1: there are 1 exponents"),
        (r#""polynomials": [[["1", [1, -1]]]]"#, "whole number"),
        (r#""polynomials": [[["x", [1, 1]]]]"#, "holds a variable"),
        (r#""polynomials": [[[123456789012345678901234567890, [1, 1]]]]"#, "as a string"),
        (r#""polynomials": [[["1", [1, 1], 1]]]"#, "expected a term"),
        (r#""polynomials": [], "variables": ["y", "x"]"#, "for the variables"),
        (r#""polynomials": [], "coefficients": "5""#, "for the coefficients"),
        (r#""polynomials": [], "algebra": "weyl""#, "for the algebra"),
        (r#""polynomials": [], "version": 2"#, "version"),
        (r#""polynomials": [], "basis": []"#, "both"),
        (r#""polynomials": [], "inequations": ["x"]"#, "inequation"),
        (r#""polynomials": ["x",]"#, "malformed JSON"),
    ] {
        refused(read_basis(&ring, format!("{{{fields}}}").as_bytes()), words);
    }
    refused(read_system(br#"{"variables": ["x"], "polynomials": []}"#), "`coefficients`");
}

#[test]
fn msolve_gets_no_comment_header_or_zero() {
    let folder = Folder::with(&[]);
    let run = folder.run("gb -e '2*x-y^2' --order lex --format msolve");
    assert!(run.err.contains("probabilistic") && run.err.contains("basis for lex"), "{}", run.err);
    assert_eq!(run.ends(0), "x,y\n0\nx-1/2*y^2\n");
    assert_eq!(system("x\n7\n0, x").display_for(Peer::Msolve).unwrap(), "x\n7\nx\n");
    for ring in ["--coefficients ZZ", "--coefficients 2^61-1", "--algebra free"] {
        folder.run(&format!("gb -e x --format msolve {ring}")).fails(2, "msolve cannot be given");
    }
}

#[test]
fn scripts_declare_the_same_system() {
    for order in ["grevlex", "deglex", "lex", "block:1,2", "weights:1,2,3"] {
        for coefficients in ["0", "7", "ZZ", "2^61-1"] {
            let given = system(&format!("order: {order}\nx,y1,dz\n{coefficients}\n-x^40000*dz-3*y1, 2, 0"));
            for peer in [Peer::Singular, Peer::Macaulay2] {
                assert_eq!(given.display_for(peer).unwrap().parse::<System>().as_ref(), Ok(&given));
            }
        }
    }
}

#[test]
fn no_name_becomes_code() {
    let given = system("exit,lambda\n0\nexit/2-lambda^2, 3");
    assert_eq!(
        given.display_for(Peer::Sympy).unwrap(),
        "# v1,v2 stand for exit,lambda\nfrom sympy import Add, Integer, Rational, groebner, symbols\n\
         v1, v2 = symbols('v1, v2')\nR = dict(gens=(v1, v2), order='grevlex', domain='QQ')  # for groebner(I, **R)\n\
         I = [\n    -v2**2 + Rational(1, 2)*v1,\n    Integer(3),\n]\n"
    );
    for peer in [Peer::Singular, Peer::Macaulay2] {
        assert_eq!(system(&given.display_for(peer).unwrap()), system("v1,v2\n0\nv1/2-v2^2, 3"));
    }
}
