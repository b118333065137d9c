//! Bases as other programs print them. The samples follow msolve 0.10, Singular 4, Macaulay2 1 and SymPy 1.

use pretty_assertions::assert_eq;
use sigbasis::text::read_basis;
use sigbasis::{Result, System};

use crate::{listed, refused, system};

fn read(ring: &str, claim: &str) -> Result<System> {
    let zero = if ring.starts_with("module") { "[0,0]" } else { "0" };
    read_basis(system(&format!("{ring}\n{zero}")).ring(), claim.as_bytes())
}

#[track_caller]
fn assert_reads(ring: &str, claims: &[&str], expected: &str) {
    for claim in claims {
        for claim in [claim.to_string(), format!("\u{feff}{}\r\n", claim.replace('\n', "\r\n"))] {
            assert_eq!(
                listed(&read(ring, &claim).unwrap_or_else(|error| panic!("{claim}: {error}"))),
                expected
            );
        }
    }
}

#[test]
fn every_form_of_an_ideal() {
    let claims = [
        "# a comment\nx,y\n0\n3*x^2*y-1/2*y,\n-y^12+x",
        "#Reduced Groebner basis data\n#---\n#field characteristic: 0\n#variable order:       x, y\n#---\n\
         [3*x^2*y^1-1/2*y^1, \n-1*y^12+1*x^1]:",
        "_[1]=3x2y-1/2y\n_[2]=-y12+x",
        "// ** redefining G\nG[1]=3*x^2*y-1/2*y\nG[2]=-y^12+x\nAuf Wiedersehen.",
        "m[1,1]=3x2y-1/2y\nm[1,2]=-y12+x",
        "3x2y-1/2y,\n-y12+x",
        "| 3x2y-1/2y -y12+x |",
        "o2 = | 3x2y-1/2y -y12+x |\n\n             1       2\no2 : Matrix R  <--- R",
        "| 3x2y-\n----------\n1/2y\n----------\n-y12+x |",
        "o2 = | 3x2y\n     ------\n     -1/2y\n     ------\n     -y12\n     ------\n     +x |",
        "{3*x^2*y-(1/2)*y, -y^12+x}",
        "matrix {{3*x^2*y-(1/2)*y, -y^12+x}}",
        "o9 = map(R^1,R^{{-3}, {-12}},{{3*x^2*y-(1/2)*y, -y^12+x}})",
        "ideal(3*x^2*y-(1/2)*y,-y^12+x)",
        "GroebnerBasis([3*x**2*y - y/2, -y**12 + x], x, y, domain='QQ', order='grevlex')",
    ];
    assert_reads("x,y\n0", &claims, "3*x^2*y-1/2*y, -y^12+x");
}

#[test]
fn every_form_of_a_module() {
    let claims = [
        "module: top\nx,y\n0\n[x^2-1,3*y],\n[y,0]",
        "_[1]=x2*gen(1)+3y*gen(2)-gen(1)\n_[2]=y*gen(1)",
        "_[1]=[x2-1,3y]\n_[2]=[y]",
        "{0} | x2-1 y |\n{0} | 3y   0 |",
        "matrix {{x^2-1, y}, {3*y, 0}}",
    ];
    assert_reads("module: top\nx,y\n0", &claims, "[x^2-1,3*y], [y,0]");
}

#[test]
fn zero_ideals_long_names_and_other_coefficients() {
    assert_reads(
        "x,y\n0",
        &[
            "[]:",
            "o2 = 0\n\n             1\no2 : Matrix R  <--- 0",
            "matrix {}",
            "{}",
            "GroebnerBasis([], x, y, domain='ZZ', order='lex')",
        ],
        "",
    );
    assert_reads("x,y\n0", &["0", "_[1]=0", "ideal 0"], "0");
    assert_reads("x1,x10,w_2\n7", &["| x1^2x10-3w_2^2 x10w_2 |"], "x1^2*x10+4*w_2^2, x10*w_2");
    assert_reads("x1,w_2\n7", &["| x1\n----\n^2w_\n----\n2 x1\n----\n|"], "x1^2*w_2, x1");
    assert_reads("x\n7", &["GroebnerBasis([x - 2], x, domain='GF(7)', order='lex')"], "x+5");
    assert_reads("x,y\nZZ", &["x,\n2,\ny"], "x, 2, y");
    assert_reads("x[1],x[2]\n0", &["x[1]=x[2]"], "x[1]-x[2]");
}

#[test]
fn what_is_no_basis_of_this_ring_is_refused() {
    for (claim, words) in [
        ("# nothing\n", "no polynomial"),
        ("# signature order: top; polynomials: 1\ng1  signature e1  root  x", "--format json"),
        ("[-1]:\n", "no solution"),
        ("#Leading ideal data\n[x^1]:", "leading monomials"),
        ("#field characteristic: 7\n[x]:", "coefficients `7`"),
        ("#variable order: y\n[y]:", "elimination ideal"),
        ("y,x\n0\nx", "variables `y,x`"),
        ("algebra: weyl\nx,y\n0\ny*x", "algebra `weyl`"),
        ("module: top\nx,y\n0\n[x,y]", "is a module"),
        ("[x,\ny", "expected `]`"),
        ("        2\nideal (x  + y, y)", "toString"),
        ("ideal (x  + y, y)", "toString"),
        ("{x + y , y}", "toString"),
        ("| x2 y", "closing bar"),
        ("| x |\n| y |", "2 rows"),
        ("| x+1234567\n-----------\n89y |", "inside a term"),
        ("| x\n| y\n---\nx |\ny |", "one row"),
        ("GroebnerBasis([x], x, y, domain='GF(7)', order='lex')", "coefficients `7`"),
        ("GroebnerBasis([x*y - 1], x, domain='ZZ[y]', order='lex')", "variables `x`"),
        ("GroebnerBasis([x, y", "cut short"),
    ] {
        refused(read("x,y\n0", claim), words);
    }
    refused(read("x,x2\n0", "| x2 |"), "ambiguous");
    refused(read("module: top\nx\n0", "_[1]=x*gen(3)"), "rank 2");
    refused(read("module: top\nx\n0", "_[1]=x*gen(1)+1"), "gen(i)");
    assert_eq!(refused(read("x,y\n0", "_[1]=x\n_[2]=y+z"), "unknown variable"), Some((2, 8)));
}

#[test]
fn no_claim_panics() {
    let pieces = [
        "x",
        "é",
        "2",
        " ",
        "\n",
        "|",
        "{",
        "}",
        "(",
        ")",
        "[",
        "]",
        ",",
        "-",
        "---\n",
        "_[1]=",
        "o1 = ",
        "o1 :",
        "matrix ",
        "ideal",
        "map(",
        "GroebnerBasis(",
        "order=",
        "gen(1)",
        "//",
        "#",
        "*",
        "\u{a0}",
    ];
    let mut rng = fastrand::Rng::with_seed(3);
    let mut outcomes = [0, 0];
    let rings = [system("x,é\n0\n0"), system("module: top\nx\n0\n[0,0]")];
    for _ in 0..60_000 {
        let claim: String = (0..rng.usize(1..9)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        outcomes[usize::from(read_basis(rings[rng.usize(..2)].ring(), claim.as_bytes()).is_ok())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 500), "{outcomes:?}");
}
