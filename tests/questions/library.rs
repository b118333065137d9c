//! Arithmetic on polynomials, an ideal that keeps its basis, and values from another ring.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use sigbasis::{
    BigRational, Cancellation, Coefficient, CofactorTerm, Cofactors, Error, Ideal, Limit, Membership,
    Monomial, Options, normal_forms,
};

use crate::{system, ways};

#[test]
fn arithmetic_agrees_with_the_parser() {
    for header in
        ["x,y\n0", "order: lex\nx,y\n5", "x,y\nZZ", "algebra: weyl\nx,y\n0", "algebra: free\nx,y\n7"]
    {
        let ring = system(&format!("{header}\n0")).ring().clone();
        let [x, y] = ["x", "y"].map(|name| ring.variable(name));
        let f = -(&y * &x - 3).pow(3) + 2 * &y * x.pow(0) - (7 - x);
        assert_eq!(f.polynomial(), ring.parse("-(y*x-3)^3+2*y-(7-x)"), "{header}");
    }
    let ring = system("x\nQQ[t]\n0").ring().clone();
    let half = ring.constant(BigRational::new(1.into(), 2.into()));
    assert_eq!(
        (ring.variable("t") * ring.variable("x") + half).pow(2).polynomial(),
        ring.parse("(t*x+1/2)^2")
    );
    let module = system("module: top\nx\n0\n[x,1]");
    let ring = module.ring();
    let vector = ring.variable("x") * ring.basis_vector(0) + ring.basis_vector(1);
    assert_eq!(vector.polynomial().unwrap(), module.polynomials()[0]);
}

#[test]
fn a_failed_step_is_an_error_at_the_end() {
    let ring = system("x\n7\n0").ring().clone();
    let module = system("module: top\nx\n7\n[x,1]").ring().clone();
    let x = ring.variable("x");
    let e = module.basis_vector(0);
    let seventh = ring.constant(BigRational::new(1.into(), 7.into()));
    let foreign = system("x\n5\n0").ring().variable("x");
    let faults = [
        ring.variable("y"),
        seventh,
        foreign,
        module.basis_vector(2),
        ring.basis_vector(0),
        &e * &e,
        &e + 1,
        e.pow(2),
    ];
    for fault in faults {
        assert!(matches!((&x * fault).polynomial(), Err(Error::Input(_))));
    }
    assert_eq!(x.pow(u32::MAX).polynomial(), Err(Limit::Exponent.into()));
    let cancellation = Cancellation::new();
    cancellation.cancel();
    let limited = x.limited(&Options::new().cancellation(cancellation));
    assert_eq!((1 + limited).pow(1 << 30).polynomial(), Err(Limit::Cancelled.into()));
}

#[test]
fn an_ideal_reduces_and_lifts_in_every_ring() {
    for (text, member, other) in [
        ("order: lex\nx,y\n0\nx^2-y, x*y-1", "y^3-1", "x^5"),
        ("x,y\nZZ\n2*x, 3*y", "x*y", "x+7*y"),
        ("x\nQQ[t]\nt*x-1, x^2-t", "t^3-1", "t*x^3"),
        ("module: top\nx,y\n7\n[x,y], [y,x]", "[0,x^2-y^2]", "[x^2,1]"),
        ("algebra: weyl\nx,dx\n0\nx*dx-2, x*dx^2-dx", "dx^2*(x*dx-2)", "x^2*dx"),
        ("algebra: free\na,b\n0\na^2-1, b^2-1, (a*b)^3-1", "a*b*a-b*a*b", "a*b*a*b"),
        ("algebra: free-left\nx,y\n7\nx*y-1, y^2*x*y-x", "y^2-x", "x*x*y"),
    ] {
        let system = system(text);
        let probes = [member, other].map(|text| system.ring().parse(text).unwrap());
        for options in ways() {
            let ideal = Ideal::new(&system, &options).unwrap();
            let forms = probes.iter().map(|f| ideal.reduce(f, &options).unwrap()).collect::<Vec<_>>();
            assert_eq!(forms, normal_forms(&system, &probes, &options).unwrap().0, "{text}");
            assert_eq!(
                probes.each_ref().map(|f| ideal.contains(f, &options).unwrap()),
                [true, false],
                "{text}"
            );
            assert!(matches!(ideal.lift(&probes[0], &options), Ok(Membership::Member(_))), "{text}");
            assert_eq!(ideal.lift(&probes[1], &options), Ok(Membership::NotMember(forms[1].clone())));
        }
    }
}

#[test]
fn an_ideal_computes_no_basis_again() {
    let system = system("x,y,z\n101\nx^2+y*z-1, y^2+x*z-2, z^2+x*y-3");
    let reports = Arc::new(AtomicUsize::new(0));
    let counter = reports.clone();
    let options = Options::new().on_progress(move |_| _ = counter.fetch_add(1, Ordering::Relaxed));
    let ideal = Ideal::new(&system, &options).unwrap();
    let members = ideal.basis().polynomials();
    ideal.lift(&members[0], &options).unwrap();
    assert!(reports.swap(0, Ordering::Relaxed) > 0);
    for member in members {
        assert!(matches!(ideal.lift(member, &options), Ok(Membership::Member(_))));
    }
    assert_eq!(reports.load(Ordering::Relaxed), 0);
}

#[test]
fn a_foreign_monomial_is_no_panic() {
    let own = system("order: weights:1,2\nx,y\n7\nx");
    let ring = own.ring();
    let options = Options::new();
    let foreign = system("a,b,c\n7\nc^2").polynomials()[0].clone();
    let monomial = foreign.lead().unwrap();
    assert_eq!(ring.compare(monomial, &Monomial::one()), ring.compare(&Monomial::one(), monomial).reverse());
    assert!(ring.parse(&ring.display(&foreign).to_string()).is_err());
    assert!(ring.parse(&ring.display_monomial(monomial).to_string()).is_err());
    assert!(ring.expression(&foreign).polynomial().is_err());
    assert!(Ideal::new(&own, &options).unwrap().lift(&foreign, &options).is_err());
    let cofactors = Cofactors::from_iter([CofactorTerm::new(Coefficient::ONE, monomial.clone(), usize::MAX)]);
    assert!(own.display_cofactors(&cofactors).to_string().contains('?'));
    assert!(sigbasis::text::lean_proof(&own, &foreign, &cofactors).is_err());
}
