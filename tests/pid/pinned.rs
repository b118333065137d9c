//! Values from an independent implementation, whose reduced bases were compared with Singular's.

use pretty_assertions::assert_eq;
use sigbasis::Engine;

use crate::*;

#[test]
fn the_worked_example() {
    let system = system(WORKED);
    let expected = [
        "1 e1: 3*x*y",
        "1 e2: x^2",
        "27*y e2: x",
        "9*y e2: x*y",
        "3*y e2: x*y^2",
        "9*y^2 e2: y^4",
        "3*x*y e2: 0",
    ];
    for engine in ENGINES {
        assert_eq!(show(&system, &gb(&system, engine)), "y^4, x-3*y^3+y^2");
        assert_eq!(fingerprint(&system, &sig(&system, engine)), expected);
    }
}

#[test]
fn katsura_2_and_3() {
    let reduced = "a+2*b+2*c-1, 10*b*c+12*c^2-b-4*c, 2*b^2+6*b*c+6*c^2-b-2*c, 42*c^3+b^2+2*b*c-14*c^2+b, \
                   2*b*c^2+36*c^3+b*c-12*c^2+b, b^3+b*c^2+12*c^3+b^2+b*c-4*c^2";
    let entries = "1 e1: a, 1 e2: 6*b^2, a e2: 0, 3 e3: 10*b*c, 1 e3: 2*b^2, 15*b e3: 42*c^3, 3*b e3: 2*b*c^2, \
                   a e3: 0, 6*b^2 e3: 0, 3*b^2 e3: b^3";
    let leads = "a, 14*c^2, 2*b*c, b^2, 162*c*d^2, 18*b*d^2, 2*c^2*d, 7*c^3, b*c^2, 198*d^4, 18*c*d^3, c^3*d";
    for engine in ENGINES {
        for first in [true, false] {
            let two = katsura(2, first);
            let three = katsura(3, first);
            assert_eq!(show(&two, &gb(&two, engine)), reduced);
            let lead = |g: &Polynomial| {
                three.ring().polynomial(g.terms().take(1).map(|(c, m)| (c, m.clone()))).unwrap()
            };
            assert_eq!(show(&three, &gb(&three, engine).iter().map(lead).collect::<Vec<_>>()), leads);
        }
        let two = katsura(2, true);
        assert_eq!(fingerprint(&two, &sig(&two, engine)).join(", "), entries);
    }
}

/// The sizes of the fingerprint without its syzygies and of the reduced basis, and the reductions to zero.
fn sizes(system: &System) -> [usize; 3] {
    let basis = sig(system, Engine::Fast);
    let entries = fingerprint(system, &basis).iter().filter(|entry| !entry.ends_with(": 0")).count();
    [entries, gb(system, Engine::Fast).len(), basis.statistics.get("zero_reductions") as usize]
}

#[test]
fn regular_sequences_give_no_reduction_to_zero() {
    for (n, first, entries, reduced) in [
        (2, false, 10, 6),
        (3, true, 18, 12),
        (3, false, 24, 12),
        (4, true, 44, 28),
        (4, false, 64, 28),
        (5, true, 103, 58),
    ] {
        assert_eq!(sizes(&katsura(n, first)), [entries, reduced, 0], "Katsura {n}");
    }
    let cyclic = "a,b,c,d,e\nZZ\na+b+c+d+e, a*b+b*c+c*d+d*e+e*a, a*b*c+b*c*d+c*d*e+d*e*a+e*a*b,
                  a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c, a*b*c*d*e-1";
    assert_eq!(sizes(&system(cyclic)), [58, 24, 0]);
    for engine in ENGINES {
        let zeros = |text| sig(&system(text), engine).statistics.get("zero_reductions");
        assert_eq!(zeros("x,y\nZZ\n6, 5*x^2+y, 7*y^2+2*x"), 0);
        assert_eq!(zeros("x,y\nQQ[t]\nt*x^2+y, (t+1)*x*y+t*y^2-1"), 0);
        // After the unit ideal, a generator has the signature of a Koszul syzygy.
        assert_eq!(zeros("x,y\nZZ\n2, 3, x"), 0);
        // Regular over Q, but not over Z.
        assert_eq!(zeros("x,y\nZZ\n2*x, 2*y"), 1);
    }
}

#[test]
fn small_ideals_that_are_easy_to_get_wrong() {
    for (text, expected) in [
        // Saturating sets over all elements loses a pair in these two.
        ("x,y\nZZ\n3*y^2, x^3, 2*x*y+1", "1"),
        ("x,y\nZZ\n3*x^2, x^2*y, 2*x+1", "3, y, x+2"),
        // A strong basis needs an element that no S-polynomial gives.
        ("x,y\nZZ\n2*x, 3*y", "3*y, 2*x, x*y"),
        // Tails lie in 0..d.
        ("x,y\nZZ\n5*y, y^2-y", "5*y, y^2+4*y"),
        ("x\nZZ\n0, -4, 6, -4", "2"),
        ("x\nZZ\n0", ""),
        ("x\nZZ\n2^64*x-1, 2^128+1", "340282366920938463463374607431768211457, x+18446744073709551616"),
    ] {
        let system = system(text);
        for engine in ENGINES {
            assert_eq!(show(&system, &gb(&system, engine)), expected, "{text}");
        }
    }
}

#[test]
fn several_parameters_give_a_verified_weak_basis() {
    let input = system("x,y\nQQ[a,b]\na*x+y, b*x-1");
    let expected = system("x,y\nQQ[a,b]\nb*y+a, a*x+y, b*x-1");
    for engine in ENGINES {
        assert_eq!(gb(&input, engine), expected.polynomials());
        assert!(matches!(
            sigbasis::signature_basis(&input, &on(engine)),
            Err(sigbasis::Error::Unsupported(_))
        ));
    }
}
