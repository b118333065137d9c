//! Quotients, saturations and intersections: pinned values, their laws, and the oracle.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use pretty_assertions::assert_eq;
use sigbasis::{Basis, Certainty, intersect, normal_forms, quotient, saturate};

use crate::*;

type Operation = fn(&System, &System, &Options) -> sigbasis::Result<Basis>;

fn apply(operation: Operation, a: &System, b: &System) -> System {
    operation(a, b, &Options::new()).unwrap().into_system()
}

fn contains(ideal: &System, members: &System) -> bool {
    normal_forms(ideal, members.polynomials(), &Options::new()).unwrap().0.iter().all(Polynomial::is_zero)
}

#[test]
fn pinned_on_every_route() {
    let cases: [(&str, Operation, &str, &str, &str); 15] = [
        ("x,y\n7", quotient, "x^2, x*y", "x", "y, x"),
        ("x,y\n7", quotient, "x^2, x*y", "0", "1"),
        ("x,y\n7", quotient, "0", "x", ""),
        ("x,y\n0", quotient, "x^2-y^2/4", "2*x+y", "x-1/2*y"),
        ("x,y\n7", saturate, "x^2, x*y", "x, y", "x"),
        ("x,y\n7", saturate, "x^100*y-x^100", "x", "y+6"),
        ("order: lex\nx,y,z\n0", saturate, "x*z-y^2, x^2-y*z", "y", "y^3-z^3, x*z-y^2, x*y-z^2, x^2-y*z"),
        ("x,y\n0", intersect, "x, y", "x-1, y-2", "x-1/2*y, y^2-2*y"),
        ("x,y\n7", intersect, "x", "0", ""),
        ("module: pot\nx,y\n7", intersect, "[x,0], [0,y]", "[y,x]", "[x*y^2,x^2*y]"),
        ("module: top\nx,y\n7", quotient, "[x,0], [0,y]", "[1,1]", "x*y"),
        ("algebra: weyl\nx,dx\n0", intersect, "x", "dx", "x*dx^2+2*dx, x^2*dx"),
        ("x\nZZ", intersect, "4*x", "6", "12*x"),
        ("x\nZZ", saturate, "12*x", "2", "3*x"),
        ("x\nGF(5)[t]", quotient, "t^2*x", "t", "t*x"),
    ];
    for (ring, operation, a, b, expected) in cases {
        let [a, b] = [a, b].map(|list| system(&format!("{ring}\n{list}")));
        for options in engines().into_iter().chain([Options::new().prove(true), Options::new().verify(true)])
        {
            assert_eq!(show(operation(&a, &b, &options).unwrap().system()), expected, "{a}{b}");
        }
    }
}

#[test]
fn signatures_give_what_the_oracle_eliminates() {
    for [a, b, ideal] in (0..60).map(random::systems) {
        for (operation, b) in
            [(intersect as Operation, &b), (quotient, &b), (quotient, &ideal), (saturate, &ideal)]
        {
            let [fast, oracle] = engines().map(|options| operation(&a, b, &options).unwrap().into_system());
            assert_eq!(fast, oracle, "{a}{b}");
            assert_eq!(
                operation(&a, b, &Options::new().prove(true)).unwrap().into_system(),
                oracle,
                "{a}{b}"
            );
        }
    }
}

#[test]
fn laws_hold() {
    let mut larger = 0;
    let mut smaller = 0;
    for [a, b, ideal] in (100..160).map(random::systems) {
        let meet = apply(intersect, &a, &b);
        let colon = apply(quotient, &a, &ideal);
        let saturated = apply(saturate, &a, &ideal);
        assert_eq!(meet, apply(intersect, &b, &a));
        assert!(
            contains(&a, &meet)
                && contains(&b, &meet)
                && contains(&colon, &a)
                && contains(&saturated, &colon)
        );
        assert_eq!(apply(quotient, &saturated, &ideal), saturated);
        assert_eq!(apply(quotient, &meet, &ideal), apply(intersect, &colon, &apply(quotient, &b, &ideal)));
        assert_eq!(apply(quotient, &meet, &b), apply(quotient, &a, &b));
        larger += usize::from(colon != gb(&a));
        smaller += usize::from(meet != gb(&a));
    }
    assert!(larger > 10 && smaller > 10, "{larger} and {smaller} cases are not trivial");
}

/// In grevlex the normal form of the power takes 2²⁹ steps.
#[test]
fn what_is_trivial_in_its_own_order_is_not_lost_in_grevlex() {
    for (order, domain) in [("lex", 7), ("block:2,1", 0)] {
        let ideal = |generators| system(&format!("order: {order}\nx,y,z\n{domain}\n{generators}"));
        let power = ideal("z^1073741823");
        let curve = ideal("x-z, y-z^2");
        let product = ideal("y*z^1073741823-z^1073741825, x*z^1073741823-z^1073741824");
        assert_eq!(apply(intersect, &power, &curve), product);
        assert_eq!(apply(quotient, &curve, &power), ideal("y-z^2, x-z"));
        assert_eq!(apply(saturate, &product, &power), ideal("y-z^2, x-z"));
    }
}

/// In grevlex each of 30 000 small matrices adds one element, and each element is paired with all before it.
#[test]
fn a_turn_counts_the_work_of_pairing_elements() {
    let ideal = |generators| system(&format!("order: lex\nx,y,z\n7\n{generators}"));
    let largest = Arc::new(AtomicUsize::new(0));
    let seen = Arc::clone(&largest);
    let options = Options::new().on_progress(move |progress| {
        seen.fetch_max(progress.elements, Ordering::Relaxed);
    });
    let power = ideal("y^30000");
    assert_eq!(quotient(&power, &ideal("x+y*z"), &options).unwrap().system(), &power);
    let largest = largest.load(Ordering::Relaxed);
    assert!((1..1000).contains(&largest), "a basis grew to {largest} elements");
}

#[test]
fn results_over_q_say_how_sure_they_are() {
    let a = system("x,y\n0\nx^2, x*y");
    let b = system("x,y\n0\nx");
    let certainty = |prove| quotient(&a, &b, &Options::new().prove(prove)).unwrap().certainty();
    assert_eq!([false, true].map(certainty), [Certainty::Probabilistic, Certainty::Exact]);
}

#[test]
fn what_does_not_apply_is_refused() {
    let refuses = |operation: Operation, text: &str, options: Options| {
        is_unsupported(operation(&system(text), &system(text), &options))
    };
    assert!(refuses(quotient, "algebra: weyl\nx,dx\n0\nx", Options::new()));
    assert!(refuses(intersect, "algebra: free\nx,y\n0\nx", Options::new()));
    assert!(refuses(saturate, "module: top\nx\n7\n[x,1]", Options::new()));
    assert!(refuses(saturate, "x\nQQ[a,b]\na*x", Options::new()));
    assert!(refuses(intersect, "x\n7\nx", Options::new().max_degree(2)));
    for other in ["x\n5\nx", "y\n7\ny", "module: top\nx\n7\n[x,1]"] {
        assert!(matches!(
            intersect(&system("x\n7\nx"), &system(other), &Options::new()),
            Err(Error::Input(_))
        ));
    }
}

/// Each multiple of x² − 1 brings a lower term that the next one reduces, down to degree 1.
#[test]
fn a_chain_of_reducers_is_followed_only_as_far_as_the_rows_need() {
    let options = || Options::new().timeout(std::time::Duration::from_secs(30));
    for ring in ["x,y\n32003", "x,y\n0", "x,y\n2147483659", "order: lex\nx,y\n7"] {
        let ideal = |generators| system(&format!("{ring}\n{generators}"));
        let multiple = ideal("x^268435456-x^268435454");
        let factor = ideal("x^2-1");
        let both = ideal("x^268435456-x^268435454, x^2-1");
        assert_eq!(sigbasis::groebner_basis(&both, &options()).unwrap().system(), &factor);
        assert_eq!(quotient(&multiple, &factor, &options()).unwrap().system(), &ideal("x^268435454"));
        assert_eq!(intersect(&multiple, &factor, &options()).unwrap().system(), &multiple);
        assert!(normal_forms(&factor, multiple.polynomials(), &options()).unwrap().0[0].is_zero());

        let whole_chain = sigbasis::groebner_basis(&ideal("x^20000-y, x^2-1"), &options()).unwrap();
        assert_eq!(whole_chain.system(), &ideal("y-1, x^2-1"));
    }
}
