//! Elimination by name.

use sigbasis::{Error, Options, eliminate};

use crate::{is_unsupported, system, ways};

#[test]
fn the_other_variables_keep_their_sequence_in_any_ring() {
    for (given, names, expected) in [
        ("order: lex\nx,t,y\n0\n2*x-t^2, 3*y-t^3", &["t"][..], "x,y\n0\nx^3-9/8*y^2"),
        ("x,u,y,v,z\n101\nx-u^2, y-u*v, z-v^2", &["v", "u", "v"], "x,y,z\n101\ny^2-x*z"),
        ("x,y\n0\nx*y-1", &["x"], "y\n0\n0"),
        ("x,y\n0\nx*y-1, x", &["y"], "x\n0\n1"),
        ("order: lex\nx,y\n7\nx-y^2", &[], "x,y\n7\ny^2-x"),
        ("x,y\nZZ\n2*x-y, 3*x", &["x"], "y\nZZ\n3*y"),
        ("module: pot\nt,x\n7\n[t,1], [x*t,0]", &["t"], "module: top\nx\n7\n[0,x]"),
        ("algebra: free\na,t,b\n7\nt-a*b, t^2-b", &["t"], "algebra: free\na,b\n7\na*b^2-b*a*b, a*b*a*b-b"),
    ] {
        for options in ways() {
            let basis = eliminate(&system(given), names, &options).unwrap();
            assert_eq!(basis.system().to_string(), system(expected).to_string(), "{given}");
        }
    }
}

#[test]
fn bad_names_and_rings_are_refused() {
    let plane = system("x,y\n0\nx");
    for names in [&["z"][..], &["x", "y"], &[""]] {
        assert!(matches!(eliminate(&plane, names, &Options::new()), Err(Error::Input(_))));
    }
    assert!(is_unsupported(eliminate(&plane, &["x"], &Options::new().max_degree(2))));
    assert!(is_unsupported(eliminate(&system("algebra: weyl\nx,dx\n0\nx"), &["x"], &Options::new())));
}
