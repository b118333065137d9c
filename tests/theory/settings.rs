//! Each setting of the oracle, from the text of a system to its basis.

use pretty_assertions::assert_eq;
use sigbasis::{
    Criterion, Error, Extent, Limit, Options, Reductant, Schedule, SignatureOrder, Strategy, check,
    groebner_basis,
};

use crate::{MORA, gb, listed, oracle, sig, system};

const SYSTEMS: [&str; 9] = [
    MORA,
    "order: lex\nx,y,z\n2\nx*y+z, y^2+x*z, 0, x*y+z",
    "order: elim:1\nx,y,z\n618970019642690137449562111\nx^2-y, x^3-z",
    "order: weights:3,1\nx,y\n18446744073709551557\nx^2-y^5, x*y-1",
    "module: pot\nx,y\n7\n[x^2-y,x*y], [y^2,x+1], [x*y,y^2-1]",
    "algebra: weyl\nx,y,dx,dy\n0\nx*dx+y*dy-2, dx*dy, dx^3",
    "algebra: weyl\nmodule: top\nx,dx\n3\n[dx^2,x], [x*dx,dx-1]",
    "algebra: monoid\nmonoid: x^2,x*y,y^2\nx,y\n7\nx^4-y^2, x*y^3-x^2-1",
    "algebra: free-left\norder: block:1,1\nx,y\n7\nx*y-y^3, y*x*y-x, x*x*y-y",
];

#[test]
fn the_checkers_accept_every_strategy_in_every_setting() {
    use SignatureOrder::*;
    let mut rng = fastrand::Rng::with_seed(1);
    for text in SYSTEMS {
        let system = system(text);
        let expected = gb(&system, &Options::new());
        for schedule in
            [Schedule::Increasing, Schedule::Seeded(rng.u64(..)), Schedule::Batches, Schedule::PairDegree]
        {
            for reductant in [Reductant::Newest, Reductant::LeastLead, Reductant::Sigtree] {
                let strategy = Strategy::new().schedule(schedule).reductant(reductant);
                let strategy =
                    Criterion::ALL.iter().fold(strategy, |s, &criterion| s.criterion(criterion, rng.bool()));
                let order = [Schreyer, Top, Pot, DegreePot][rng.usize(..4)];
                let case = format!("{text}\n{order:?} {strategy:?}");
                let options = oracle().signature_order(order).strategy(strategy.clone());
                let basis = sig(&system, &options);
                for checker in [check::prebasis, check::rewrite_basis, check::sigtree] {
                    assert_eq!(checker(&system, &basis, &options), Ok(None), "{case}");
                }
                if strategy.is_in_order() {
                    assert_eq!(
                        check::nondecreasing_signatures(&system, &basis, &options),
                        Ok(None),
                        "{case}"
                    );
                }
                let by_default = sig(&system, &Options::new().signature_order(order));
                assert_eq!(check::invariants(&system, &by_default, &options), Ok(None), "{case}");
                let [ours, theirs] =
                    [&basis, &by_default].map(|b| check::fingerprint(&system, b, &options).unwrap());
                assert_eq!(ours, theirs, "{case}");
                assert_eq!(gb(&system, &options), expected, "{case}");
            }
        }
    }
}

/// The answers are Singular's, computed in the toric presentation with the order pulled back to it.
#[test]
fn monoid_algebras_agree_with_their_toric_presentations() {
    let cases = [
        (
            "monoid: x,x*y^2,x^2*y\norder: deglex\nx,y\n32003\n4*x^3*y+2*x^4*y^3, 8+8*x+4*x^3*y^3",
            "x^2*y+32002*x+32002, x^3+16002*x*y^2+16002*x^2+x+16003, x^2*y^2+x*y^2+2*x+2, x^2*y^4+2*x*y^2",
        ),
        (
            "monoid: x,x*y^3,x^3*y\norder: lex\nx,y\n32003\n4*x^2*y^3+15*x^5*y^4, 8*x*y^3+5*x^2",
            "x^2+25604*x*y^3, x^5*y^4+14935*x^2*y^3, x^5*y^7+14935*x^2*y^6, x^7*y^18+11427*x^2*y^3, \
             x^7*y^21+11427*x^2*y^6",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(gb(&system(&format!("algebra: monoid\n{text}")), &oracle()), expected);
    }
}

#[test]
fn a_monomial_outside_the_monoid_is_refused() {
    let outside = "algebra: monoid\nmonoid: x^2,x*y,y^2\nx,y\n7\nx^2, x^4-x^2*y".parse();
    let error = outside.and_then(|system| groebner_basis(&system, &oracle())).unwrap_err();
    assert!(matches!(error, Error::Input(_)) && error.to_string().contains("x^2*y"), "{error}");
}

#[test]
fn prolongation_is_bounded_and_finds_more_at_a_higher_order() {
    let system = system("algebra: differential\nx',x,y\n0\nx'-y, x");
    let basis = |order| groebner_basis(&system, &oracle().max_order(order)).unwrap();
    assert_eq!((basis(1).extent(), listed(basis(1).system())), (Extent::Order(1), "y, x, x'".into()));
    assert_eq!(listed(basis(2).system()), "y, x, x', y', x''");
    assert!(matches!(groebner_basis(&system, &oracle()), Err(Error::Unsupported(_))));
    for bound in [0, u32::MAX] {
        assert!(matches!(groebner_basis(&system, &oracle().max_order(bound)), Err(Error::Input(_))));
    }
}

#[test]
fn prolongation_differentiates_products_and_the_independent_variable() {
    let basis = |text: &str| gb(&system(&format!("algebra: differential\n{text}")), &oracle().max_order(2));
    assert_eq!(basis("independent: t\norder: lex\nx',x,t\n0\nx'-t*x"), "x'-x*t, x''-x*t^2-x");
    assert_eq!(basis("x\n0\nx^2"), "x^2, x'*x, x'^2+x''*x");
    assert_eq!(basis("x\n2\nx^2"), "x^2");
    // Eliminating y from x' = y, y' = -x leaves x'' + x, which the new derivatives must not hide.
    assert!(basis("order: elim:2\ny',y,x',x\n0\nx'-y, y'+x").starts_with("x''+x, "));
}

#[test]
fn a_degree_bound_truncates_homogeneous_input_and_refuses_the_rest() {
    let homogeneous = system("x,y,z\n7\nx^2-y*z, x*y-z^2, y^5");
    assert_eq!(gb(&homogeneous, &oracle().max_degree(3)), "x*y+6*z^2, x^2+6*y*z, y^2*z+6*x*z^2");
    assert!(matches!(groebner_basis(&system(MORA), &oracle().max_degree(3)), Err(Error::Unsupported(_))));
}

#[test]
fn an_exponent_that_overflows_is_a_limit() {
    let system = system("order: lex\nx,y\n7\nx-y^1073741824, x^3");
    assert_eq!(groebner_basis(&system, &oracle()).unwrap_err(), Error::Limit(Limit::Exponent));
}
