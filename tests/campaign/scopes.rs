//! What users ask of the cases holds when they are drawn, and when they are shrunk.

use std::sync::{Arc, Mutex};

use sigbasis::campaign::{AlgebraKind, Answer, Campaign, Case, Scope, Shape, Task};
use sigbasis::{Domain, Membership, Options, Polynomial, Prime};

/// Every case that a campaign puts to an implementation which always fails, so that each is shrunk to the end.
fn put(scope: Scope) -> Vec<Case> {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    let failing = move |case: &Case| {
        log.lock().unwrap().push(case.clone());
        Answer::Error("no".into())
    };
    let report = Campaign::against(failing).scope(scope).cases(30).keep_going(true).run().unwrap();
    let seen = seen.lock().unwrap().clone();
    assert!(report.failed() >= 15 && seen.len() > 30, "{report}");
    seen
}

#[test]
fn the_prime_is_fixed_and_the_variables_are_capped() {
    for prime in [65521u64, (1 << 61) - 1] {
        let prime = Prime::new(prime).unwrap();
        let algebras = [AlgebraKind::Commutative, AlgebraKind::Weyl, AlgebraKind::Module];
        for case in put(Scope::basic().algebras(algebras).prime(prime.clone()).max_variables(3)) {
            let ring = case.system().ring();
            assert!(
                *ring.domain() == Domain::Prime(prime.clone()) && ring.variables().len() <= 3,
                "{}",
                case.text()
            );
        }
    }
}

#[test]
fn generators_and_operands_are_homogeneous_and_not_zero() {
    let scope = Scope::basic().tasks([Task::Basis, Task::Quotient, Task::Lift]);
    for case in put(scope.shapes([Shape::Homogeneous, Shape::NoZero])) {
        let other = case.other().map_or(Vec::new(), |other| other.polynomials().to_vec());
        let fits = |f: &Polynomial| f.is_homogeneous() && !f.is_zero();
        assert!(
            case.system().polynomials().iter().chain(&other).all(fits),
            "{}{}",
            case.text(),
            case.choices()
        );
    }
}

#[test]
fn systems_are_zero_dimensional() {
    for shapes in [&[Shape::ZeroDimensional][..], Shape::ALL] {
        let cases = put(Scope::basic().shapes(shapes.to_vec()));
        let series = cases.iter().map(|case| sigbasis::hilbert(case.system(), &Options::new()).unwrap());
        let series: Vec<_> = series.collect();
        assert!(series.iter().all(|series| series.dimension() == Some(0)));
        assert!(series.iter().filter(|series| *series.degree() > 2.into()).count() >= 10);
    }
}

#[test]
fn what_is_to_be_lifted_is_a_member() {
    for case in put(Scope::basic().tasks([Task::Lift])) {
        let answers =
            sigbasis::lift(case.system(), case.other().unwrap().polynomials(), &Options::new()).unwrap();
        assert!(answers.iter().all(|answer| matches!(answer, Membership::Member(_))), "{}", case.text());
    }
}
