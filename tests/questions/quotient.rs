//! Staircases, multiplication matrices, weighted and free Hilbert series, and minimal generators.

use sigbasis::{
    Extent, Limit, Options, hilbert, minimal_generators, multiplication_matrices, staircase, weighted_hilbert,
};

use crate::{is_unsupported, system, verifying, ways};

#[test]
fn staircases_increase_in_the_order_of_the_ring() {
    for (text, expected) in [
        ("x,y\n0\nx^2+y^2-5, x*y-2", "1 y x y^2 "),
        ("order: lex\nx,y\n7\nx^2+y^2-5, x*y-2", "1 y y^2 y^3 "),
        ("x,y\n7\nx, x-1", ""),
        ("module: pot\nx\n7\n[x^2,0], [1,x]", "[1,0] [x,0] [0,1] "),
        ("algebra: free\na,b\n0\na^2-1, b^2-1, (a*b)^3-1", "1 b a b*a a*b b*a*b "),
    ] {
        for options in ways() {
            assert_eq!(staircase(&system(text), &options).unwrap().to_string().replace('\n', " "), expected);
        }
    }
}

#[test]
fn an_infinite_staircase_needs_a_bound() {
    for (text, count) in
        [("x,y\n0\nx*y-1", 7), ("algebra: free\ny,x\n7\nx*y*x-x*y*y", 14), ("algebra: weyl\nx,dx\n0\ndx", 4)]
    {
        let found = staircase(&system(text), &verifying().max_degree(3)).unwrap();
        assert_eq!((found.monomials.len(), found.extent), (count, Extent::Degree(3)), "{text}");
    }
    assert!(is_unsupported(staircase(&system("x,y\n0\nx*y-1"), &Options::new())));
    assert!(is_unsupported(staircase(&system("algebra: free\na,b\n0\na^2, b^2"), &Options::new())));
    assert_eq!(
        staircase(&system("x\n0\nx^2"), &Options::new().max_degree(1)).unwrap().extent,
        Extent::Complete
    );
    let endless = system("algebra: free\ny,x\n7\nx*y*x-x*y");
    assert_eq!(staircase(&endless, &Options::new().max_degree(5)), Err(Limit::Degree.into()));
    assert_eq!(staircase(&system("x\n0\nx^2000000000"), &Options::new()), Err(Limit::Memory.into()));
}

#[test]
fn series_of_two_sided_ideals() {
    for (generators, expected) in [
        ("a^2-1, b^2-1, (a*b)^3-1", "1+2*t+2*t^2+t^3\ndimension: 0\ndegree: 6"),
        ("a*b-b*a", "1/(1-t)^2\ndimension: 2\ndegree: 1"),
        ("a^2-1, b^2-1", "(1+t)/(1-t)\ndimension: 1\ndegree: 2"),
        ("a^2", "(1+t)/(1-t-t^2)\ndimension: infinite\ndegree: none"),
        ("0", "1/(1-2*t)\ndimension: infinite\ndegree: none"),
        ("a, a-1", "0\ndimension: -1\ndegree: 0"),
    ] {
        for options in ways() {
            let series = hilbert(&system(&format!("algebra: free\na,b\n0\n{generators}")), &options).unwrap();
            assert_eq!(series.to_string(), format!("series: {expected}"));
        }
    }
    let icosahedral = system("algebra: free\na,b\n0\na^2-1, b^3-1, (a*b)^5-1");
    assert_eq!(*hilbert(&icosahedral, &verifying()).unwrap().degree(), 60.into());
    assert_eq!(multiplication_matrices(&icosahedral, &verifying()).unwrap().monomials.len(), 60);
    let fibonacci = hilbert(&system("algebra: free\na,b\n7\na^2"), &Options::new()).unwrap();
    assert_eq!(
        [0, 1, 2, 48].map(|degree| fibonacci.coefficient(degree)),
        [1u64, 2, 3, 12586269025].map(Into::into)
    );
}

#[test]
fn weighted_series() {
    for (text, weights, expected) in [
        ("x,y\n0\nx^3-y^2", [2, 3], "(1+t^3)/(1-t^2)\ndimension: 1\ndegree: 1"),
        ("x,y\n0\n0", [2, 3], "1/((1-t^2)*(1-t^3))\ndimension: 2\ndegree: 1/6"),
        ("order: lex\nx,y\n7\nx^2-y, y^2", [1, 5], "1+t+t^2+t^3\ndimension: 0\ndegree: 4"),
        ("algebra: free\nx,y\n7\nx*y-y*x", [1, 2], "1/((1-t)^2*(1+t))\ndimension: 2\ndegree: 1/2"),
    ] {
        for options in ways() {
            let series = weighted_hilbert(&system(text), &weights, &options).unwrap();
            assert_eq!(series.to_string(), format!("series: {expected}"));
        }
    }
    for weights in [&[1][..], &[0, 1], &[1, 1, 1]] {
        assert!(weighted_hilbert(&system("x,y\n0\nx"), weights, &Options::new()).is_err());
    }
}

#[test]
fn multiplication_matrices_have_normal_forms_for_columns() {
    for options in ways() {
        let matrices = multiplication_matrices(&system("x,y\n0\nx^2-y, x*y-2"), &options).unwrap();
        // The monomials are 1, y and x.
        let expected = [[[0, 2, 0], [0, 0, 1], [1, 0, 0]], [[0, 0, 2], [1, 0, 0], [0, 2, 0]]];
        let expected = expected.map(|rows| Some(rows.map(|row| row.map(Into::into).to_vec()).to_vec()));
        assert_eq!([0, 1].map(|variable| matrices.dense(variable)), expected);
        assert_eq!(matrices.dense(2), None);
    }
}

#[test]
fn minimal_generators_are_the_earliest_that_are_needed() {
    for (header, given, expected) in [
        ("order: lex\nx,y,z\n0", "y^3, 0, x*y, x^2+y^2, 2*x*y, x^2+x*y+y^2, z^4", "x*y, x^2+y^2, z^4"),
        ("order: weights:2,3\nx,y\n7", "x^4-x*y^2, x^3-y^2, x*y", "x^3-y^2, x*y"),
        ("x,y\n7", "x, 3, 1", "3"),
        ("module: top\nx,y\n7", "[x,y], [y,0], [0,y^2], [0,x^2]", "[x,y], [y,0], [0,x^2]"),
        ("algebra: free\nx,y\n7", "x*y*x, x*y-y*x, y*x^2", "x*y*x, x*y-y*x"),
    ] {
        for options in ways() {
            let found = minimal_generators(&system(&format!("{header}\n{given}")), &options);
            assert_eq!(found, Ok(system(&format!("{header}\n{expected}"))), "{given}");
        }
    }
    assert!(is_unsupported(minimal_generators(&system("x,y\n0\nx^2-y"), &Options::new())));
}
