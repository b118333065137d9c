//! A derivation written by hand, and false versions of it, under every way of testing identities.

use super::Verifier;
use crate::check::{Trial, Violation};
use crate::system::derivation::{Record, Recorder, Scalars};
use crate::system::{Budget, Coefficient, Error, Monomial, Options, Order, Result, System};

const DOMAINS: [&str; 8] =
    ["2", "13", "131", "32003", "2147483647", "4294967311", "170141183460469231731687303715884105727", "0"];

#[derive(Clone)]
enum Step {
    Multiple(u32, u32),
    Sum(Vec<(i64, u32)>),
    Equals(u32, Vec<(i64, u32)>),
    Other(Record<'static>),
}
use Step::*;

/// The declared monomials 1, y, x and y².
const MONOMIALS: [[u32; 2]; 4] = [[0, 0], [0, 1], [1, 0], [0, 2]];
const BASIS: &str = "y^2-x, x*y-1, x^2-y";

/// From x² − y and xy − 1: line 5 is x·(xy − 1) − y·(x² − y) = y² − x, and a Koszul syzygy ends the run.
fn steps() -> Vec<Step> {
    vec![
        Other(Record::Signatures { roots: &[0, 1] }),
        Multiple(2, 1),
        Multiple(1, 0),
        Sum(vec![(1, 2), (-1, 3)]),
        Equals(4, vec![(1, 3), (-1, 2)]),
        Other(Record::Forget),
        Other(Record::RewriteBasis),
    ]
}

fn outcome(domain: &str, prove: bool, steps: &[Step], basis: &str) -> Result<Option<Violation>> {
    let parse = |polynomials: &str| format!("x,y\n{domain}\n{polynomials}").parse::<System>().unwrap();
    let system = parse("x^2-y, x*y-1");
    let budget = Budget::default();
    let mut trial = Trial::new(&Options::new().prove(prove));
    let mut verifier = Verifier::new(&system, &budget, &mut trial)?;
    for exponents in MONOMIALS {
        verifier.record(Record::Monomial(&Monomial::from_exponents(exponents)))?;
    }
    let split = |terms: &[(i64, u32)]| -> (Vec<Coefficient>, Vec<u32>) {
        terms.iter().map(|&(c, place)| (system.ring.domain.integer(c), place)).unzip()
    };
    for step in steps {
        let (values, places) =
            if let Sum(terms) | Equals(_, terms) = step { split(terms) } else { split(&[]) };
        let coefficients = Scalars::General(&values);
        let result = verifier.record(match *step {
            Multiple(left, line) => Record::Multiple { left, line, right: None },
            Sum(_) => Record::Sum { lines: &places, coefficients },
            Equals(line, _) => Record::Equals { line, monomials: &places, coefficients },
            Other(record) => record,
        });
        if let Err(error) = result {
            return verifier.violation().map(Some).ok_or(error);
        }
    }
    verifier.conclude(&parse(basis), None, &mut trial)
}

/// The outcome, which is the same over every field, with and without chance.
fn judge(steps: &[Step], basis: &str) -> Result<Option<Violation>> {
    let expected = outcome("7", true, steps, basis);
    for domain in DOMAINS {
        for prove in [false, true] {
            assert_eq!(outcome(domain, prove, steps, basis), expected, "{domain} {prove}");
        }
    }
    expected
}

fn with(place: usize, step: Step) -> Vec<Step> {
    let mut steps = steps();
    steps[place] = step;
    steps
}

fn property(outcome: Result<Option<Violation>>) -> &'static str {
    outcome.unwrap().unwrap().property()
}

#[test]
fn accepts_a_run_a_handover_and_reducers() {
    assert_eq!(judge(&steps(), BASIS), Ok(None));
    assert_eq!(judge(&with(6, Other(Record::Handover)), BASIS), Ok(None));
    for order in [&Order::Grevlex, &Order::Deglex] {
        assert_eq!(judge(&with(5, Other(Record::Reducers { order, lines: &[0, 1, 5] })), BASIS), Ok(None));
    }
}

#[test]
fn refutes_false_identities_and_unsafe_steps() {
    let false_identity = Ok(Some(Violation::FalseIdentity { line: 5 }));
    assert_eq!(judge(&with(4, Equals(4, vec![(1, 3), (-1, 1)])), BASIS), false_identity);
    assert_eq!(judge(&with(4, Equals(4, vec![])), BASIS), false_identity);
    // Modulo 2 these two sides agree at every point of the prime field.
    assert_eq!(judge(&with(4, Equals(4, vec![(1, 2), (-1, 1)])), BASIS), false_identity);
    let unsafe_step = Ok(Some(Violation::UnsafeStep { line: 4, summand: 2 }));
    assert_eq!(judge(&with(3, Sum(vec![(-1, 3), (1, 2)])), BASIS), unsafe_step);
    assert_eq!(judge(&with(3, Sum(vec![(1, 2), (-1, 2)])), BASIS), unsafe_step);
    assert_eq!(judge(&with(3, Sum(vec![(0, 2), (-1, 3)])), BASIS), unsafe_step);
    assert_eq!(judge(&with(3, Sum(vec![(1, 2), (0, 2), (-1, 3)])), BASIS), Ok(None));
}

#[test]
fn refutes_what_the_derivation_does_not_prove() {
    let begin = |roots| Other(Record::Signatures { roots });
    let end = Other(Record::RewriteBasis);
    assert_eq!(property(judge(&[begin(&[0, 1]), end.clone()], "x*y-1, x^2-y")), "rewrite-basis");
    assert_eq!(property(judge(&[], "x*y-1, x^2-y")), "groebner-basis");
    assert_eq!(property(judge(&steps(), "x*y-1, x^2-y")), "groebner-basis");
    // A true rewrite basis, but of a smaller ideal.
    assert_eq!(property(judge(&[begin(&[0]), end.clone()], "x^2-y")), "contains-input");
    assert_eq!(property(judge(&[begin(&[0]), end], "x*y-1, x^2-y")), "groebner-basis");
    assert_eq!(property(judge(&steps(), &format!("{BASIS}, x^2-y"))), "reduced");
    let reducers = with(5, Other(Record::Reducers { order: &Order::Grevlex, lines: &[0, 1, 5] }));
    for steps in [steps(), reducers] {
        assert_eq!(judge(&steps, "1"), Ok(Some(Violation::NotDerived { element: 0 })));
        assert_eq!(judge(&steps, "y^2-x, x*y-1, x^2-1"), Ok(Some(Violation::NotDerived { element: 2 })));
    }
}

#[test]
fn refuses_references_to_nothing() {
    let broken = [
        with(0, Other(Record::Signatures { roots: &[0, 2] })),
        with(0, Other(Record::Forget)),
        with(1, Multiple(4, 1)),
        with(2, Multiple(1, 2)),
        with(3, Sum(vec![(1, 2), (-1, 4)])),
        with(3, Other(Record::Sum { lines: &[2, 3], coefficients: Scalars::Words(&[1]) })),
        with(4, Equals(4, vec![(1, 4)])),
        with(4, Equals(4, vec![(-1, 2), (1, 3)])),
        with(6, Sum(vec![(1, 4)])),
    ];
    for steps in broken {
        assert!(matches!(judge(&steps, BASIS), Err(Error::Input(_))));
    }
}
