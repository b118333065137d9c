//! The file format: what is read, what is refused, and what is printed.

use pretty_assertions::assert_eq;
use sigbasis::System;
use sigbasis::text::read_system;

use crate::{listed, refused, system};

#[test]
fn spellings_of_generators() {
    for (written, canonical) in [
        ("x**2 - -y", "x^2+y"),
        ("(x+y)^2 = 2*x*y", "x^2+y^2"),
        ("x == y + 1", "x-y-1"),
        ("-x^2*-2^2", "4*x^2"),
        ("x/2*y, 1/2/3, 6/2^2, x/(1+2)", "1/2*x*y, 1/6, 3/2, 1/3*x"),
        (".5*x+2.*y+1.250, 1e3*x-2.5E-1", "1/2*x+2*y+5/4, 1000*x-1/4"),
        ("x*x*y^0*x^1+x^3-0*y", "2*x^3"),
        ("x²·y − 3×y¹⁰", "-3*y^10+x^2*y"),
        ("x^(1+2)+y^{2}+(x^2)^3", "x^6+x^3+y^2"),
        ("x^2147483648", "x^2147483648"),
        ("x-x, (x-x)^5, 0^0", "0, 0, 1"),
        ("x; y;", "x, y"),
        ("[x, y-1]:", "x, y-1"),
        ("x # one\n\ny # two", "x, y"),
        ("x\ny\n-x+1", "x, y, -x+1"),
        ("x\n-y,\ny", "x-y, y"),
        ("x\n-y,", "x-y"),
        ("x+\ny\n-1", "x+y-1"),
        ("(x\n-y)\ny", "x-y, y"),
        ("x-1,2*y", "x-1, 2*y"),
        ("18446744073709551616/36893488147419103232*x-9223372036854775808", "1/2*x-9223372036854775808"),
    ] {
        assert_eq!(listed(&system(&format!("x,y\n0\n{written}"))), canonical, "{written}");
    }
}

#[test]
fn rings_read_and_print() {
    for (written, canonical) in [
        ("x_1 x[1,2] α,\nGF(7),\nα*x[1,2]-x_1/2", "x_1,x[1,2],α\n7\nx[1,2]*α+3*x_1\n"),
        ("Order : LEX\nx,y\nQQ\ny^2+x", "order: lex\nx,y\n0\nx+y^2\n"),
        ("order: weights: 1, 3\nx,y\nZZ\nx^2-y", "order: weights:1,3\nx,y\nZZ\n-y+x^2\n"),
        ("x\n18446744073709551629\n-x", "x\n18446744073709551629\n18446744073709551628*x\n"),
        ("x\nQQ[t]\n(1-t)*x^2-t*x/2+t-1", "x\nQQ[t]\n(-t+1)*x^2-1/2*t*x+t-1\n"),
        ("x\nGF(5)[a,b]\n(a+b)^5*x-a", "x\nGF(5)[a,b]\n(a^5+b^5)*x+4*a\n"),
        ("module: pot\nx\n0\n[x,0,1-x]\n0", "module: pot\nx\n0\n[x,0,-x+1],\n[0,0,0]\n"),
        ("algebra: weyl\nx,d\n0\nd^2*x^2*3", "algebra: weyl\nx,d\n0\n3*x^2*d^2+12*x*d+6\n"),
        ("algebra: free\nx,y\n0\ny*(x+y)*x*x", "algebra: free\norder: deglex\nx,y\n0\ny*x^3+y^2*x^2\n"),
        ("algebra: free-left\nx,y\n0\n(x*y)^2", "algebra: free-left\norder: deglex\nx,y\n0\nx*y*x*y\n"),
        ("monoid: x*x, x^3\nalgebra: monoid\nx\n0\nx^2", "algebra: monoid\nmonoid: x^2,x^3\nx\n0\nx^2\n"),
        (
            "algebra: differential\nindependent: t\nx,t\n0\nx''+t",
            "algebra: differential\nindependent: t\nx'',x',x,t\n0\nx''+t\n",
        ),
        ("x,y,xy\n0\nxy-x*y+x*y", "products: explicit\nx,y,xy\n0\nxy\n"),
    ] {
        assert_eq!(system(written).to_string(), canonical);
        assert_eq!(system(canonical), system(written));
    }
}

#[test]
fn encodings_and_line_ends() {
    let text = "# é\nα,y\n7\nα^2-y,\ny^2\n";
    let marked = format!("\u{feff}{text}");
    let mut files =
        vec![marked.clone().into_bytes(), text.replace('\n', "\r\n").into(), text.replace('\n', "\r").into()];
    for text in [text, &marked] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        files.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
    }
    files.push([b"# \xe9", &text.as_bytes()[4..]].concat());
    for file in files {
        assert_eq!(read_system(&file).unwrap(), system(text));
    }
    assert_eq!(refused(read_system(b"x,\xe9\n0\nx"), "0xE9 is not UTF-8"), Some((1, 3)));
    assert_eq!(refused(read_system(b"#\xe8\xe8\n\xe8"), "0xE8 is not UTF-8"), Some((2, 1)));
    refused(read_system(b"\xff\xfex\0\n"), "UTF-16");
}

#[test]
fn an_error_shows_its_line_and_a_fix() {
    assert_eq!(
        "α,y\r\n0\r\nα-1,\r\nα^2+3*Y\r\n".parse::<System>().unwrap_err().to_string(),
        "line 4, column 7: unknown variable `Y`\n  | α^2+3*Y\n  |       ^\nhelp: did you mean `y`?"
    );
}

#[test]
fn doubtful_and_malformed_generators_are_refused() {
    for (written, column, words) in [
        ("X+1", 1, "did you mean `x`"),
        ("x'", 1, "algebra: differential"),
        ("x+1/7", 3, "modulo 7"),
        ("7/7", 1, "modulo 7"),
        ("x/(3+4)", 3, "modulo 7"),
        ("1/x", 3, "only a number"),
        ("x^-1", 3, "whole number"),
        ("x^1.5", 3, "whole number"),
        ("x^2^3", 4, "power of a power"),
        ("x^2147483649", 3, "2^31"),
        ("x^2147483648*x", 1, "2^31"),
        ("x*(y+1", 3, "never closed"),
        ("x+1)", 4, "closes nothing"),
        ("x+", 3, "nothing follows"),
        ("x,,y", 3, "found `,`"),
        ("x=y=1", 4, "found `=`"),
        ("x+\u{1b}[2J", 3, "U+001B"),
        ("x+0,5*y", 4, "part of a number"),
        ("x-1,5*y\ny", 4, "part of a number"),
        ("x, y\nx", 5, "comma or an operator"),
        ("[x,y], [y,x]", 8, "module: top"),
    ] {
        assert_eq!(
            refused(format!("x,y\n7\n{written}").parse::<System>(), words),
            Some((3, column)),
            "{written}"
        );
    }
}

#[test]
fn doubtful_and_malformed_files_are_refused() {
    for (written, line, words) in [
        ("", 1, "line of variables"),
        ("x,y\nx^2-y,\ny", 2, "line of coefficients"),
        ("x^2-y\ny", 1, "name of a variable"),
        ("x,y\n0\n", 2, "no generators"),
        ("x,x\n0\nx", 1, "twice"),
        ("x\n91\nx", 2, "prime"),
        ("x\nZZ\nx/2", 3, "ZZ"),
        ("x\nZZ[t]\nx", 2, "field"),
        ("x,y,xy\n0\nxy-1", 3, "ambiguous"),
        ("x,y\n0\nx^2\n-y", 4, "may continue"),
        ("x,e\n0\n2e-3", 3, "power of ten"),
        ("oder: lex\nx\n0\nx", 1, "did you mean `order`"),
        ("order: lex\norder: lex\nx\n0\nx", 2, "twice"),
        ("order: elim:3\nx\n0\nx", 1, "eliminate"),
        ("x\n0\norder: lex\nx", 3, "headers come before"),
        ("algebra: monoid\nx\n0\nx", 1, "monoid: x^2"),
        ("independent: x\nx\n0\nx", 1, "algebra: differential"),
        ("module: top\nx\n0\n[x,1],\n[x]", 5, "rank 2"),
        ("module: top\nx\n0\n[x,1],\nx", 5, "is a vector"),
    ] {
        assert_eq!(refused(written.parse::<System>(), words).map(|place| place.0), Some(line), "{written}");
    }
}

#[test]
fn any_text_is_refused_or_survives_printing() {
    let headers = [
        "x,y\n7",
        "x,y\nZZ",
        "x,y\nQQ[t]",
        "algebra: weyl\nx,y\n0",
        "algebra: free\nx,y\n0",
        "module: top\nx,y\n0",
    ];
    let pieces: Vec<_> = "x y t x y 2 10 0.5 + - + * * ^2 / ( ) [ ] , = ² − é ' \n".split(' ').collect();
    let mut rng = fastrand::Rng::with_seed(5);
    let mut accepted = 0;
    for _ in 0..30_000 {
        let body: String = (0..rng.usize(1..9)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        match format!("{}\n{body}", rng.choice(headers).unwrap()).parse::<System>() {
            Ok(read) if !read.polynomials().is_empty() => {
                assert_eq!(system(&read.to_string()), read, "{body}");
                accepted += 1;
            }
            Ok(_) => {}
            Err(error) => assert!(refused::<()>(Err(error), "").is_some(), "{body}"),
        }
    }
    assert!(accepted > 1000);
}

/// Results of the fast engine share a table of monomials, and take the printer's other path.
#[test]
fn a_whole_basis_prints_as_its_elements_do() {
    let long = "a_name_that_is_longer_than_the_block_which_the_printer_copies";
    let cyclic = sigbasis::examples::cyclic(5, "2147483647".parse().unwrap()).unwrap();
    for generators in [system(&format!("{long},y\n3\n{long}^2+2*{long}*y+1, y^2+y+2")), cyclic] {
        let basis = sigbasis::groebner_basis(&generators, &sigbasis::Options::new()).unwrap();
        let elements = listed(basis.system()).replace(", ", ",\n");
        assert_eq!(basis.to_string(), format!("{}{elements}\n", generators.ring()));
    }
}
