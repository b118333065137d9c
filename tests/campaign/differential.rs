//! On random awkward systems and options the two engines agree on all that is canonical, and the checkers accept both.

use std::time::Duration;

use pretty_assertions::assert_eq;
use quickcheck::{Arbitrary, Gen, QuickCheck, TestResult, Testable};
use sigbasis::campaign::{AlgebraKind, Campaign, Case, DomainKind, Scope, Task};
use sigbasis::{Engine, Error, Extent, SignatureBasis, System, check};

/// A case of polynomials, vectors or differential operators, over any coefficients.
#[derive(Clone, Debug)]
struct Drawn<const SIGNED: bool>(Case);

impl<const SIGNED: bool> Arbitrary for Drawn<SIGNED> {
    fn arbitrary(g: &mut Gen) -> Self {
        let algebras = [AlgebraKind::Commutative, AlgebraKind::Module, AlgebraKind::Weyl];
        let scope =
            Scope::full().algebras(algebras).tasks([if SIGNED { Task::Signatures } else { Task::Basis }]);
        let bytes: Vec<u8> = (0..2000).map(|_| u8::arbitrary(g)).collect();
        Drawn(Campaign::own().scope(scope).draw(&bytes).unwrap())
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let case = self.0.clone();
        Box::new((0..case.system().polynomials().len()).map(move |place| {
            let mut rest = case.system().polynomials().to_vec();
            rest.remove(place);
            Drawn(Case::new(System::new(case.system().ring().clone(), rest).unwrap(), case.choices().clone()))
        }))
    }
}

/// For the message of a failure.
fn shown(case: &Case) -> String {
    format!("\n{}{}", case.text(), case.choices())
}

/// A case that the oracle finds too large is discarded, and another is drawn in its place.
fn oracle(case: &Case) -> sigbasis::Options {
    case.options().engine(Engine::Reference).timeout(Duration::from_millis(50))
}

fn holds(property: impl Testable) {
    let generator = Gen::from_size_and_seed(100, 1);
    QuickCheck::new().rng(generator).tests(200).min_tests_passed(200).max_tests(600).quickcheck(property);
}

#[test]
fn reduced_bases_agree() {
    fn property(Drawn(case): Drawn<false>) -> TestResult {
        let expected = match sigbasis::groebner_basis(case.system(), &oracle(&case)) {
            Err(Error::Limit(_)) => return TestResult::discard(),
            expected => expected.unwrap(),
        };
        let found = sigbasis::groebner_basis(case.system(), &case.options()).unwrap();
        assert_eq!(found.system().to_string(), expected.system().to_string(), "{}", shown(&case));
        let verdict = sigbasis::check_reduced_basis(case.system(), found.system(), &case.options()).unwrap();
        assert!(verdict.is_confirmed(), "{verdict}{}", shown(&case));
        TestResult::passed()
    }
    holds(property as fn(_) -> _);
}

#[test]
fn minimal_sigpairs_and_syzygy_signatures_agree() {
    fn property(Drawn(case): Drawn<true>) -> TestResult {
        let system = case.system();
        let options = &case.options();
        let expected = match sigbasis::signature_basis(system, &oracle(&case)) {
            Err(Error::Limit(_)) | Ok(SignatureBasis { extent: Extent::Interrupted, .. }) => {
                return TestResult::discard();
            }
            expected => expected.unwrap(),
        };
        let found = sigbasis::signature_basis(system, options).unwrap();
        let [expected, found] = [expected, found].map(|basis| {
            assert_eq!(check::invariants(system, &basis, options), Ok(None), "{}", shown(&case));
            let pairs = check::fingerprint(system, &basis, options).unwrap();
            let line = |(signature, lead): &_| {
                format!("{} {}", basis.display_signature(signature), system.ring().display(lead))
            };
            pairs.iter().map(line).collect::<Vec<_>>()
        });
        assert_eq!(found, expected, "{}", shown(&case));
        TestResult::passed()
    }
    holds(property as fn(_) -> _);
}

/// A kind that were never drawn, or always abandoned, would go untested without a sign.
#[test]
fn every_kind_of_case_is_drawn_and_passes() {
    let full = Scope::full;
    let scopes = (Task::ALL.iter().map(|&task| full().tasks([task])))
        .chain(AlgebraKind::ALL.iter().map(|&algebra| full().algebras([algebra])))
        .chain(DomainKind::ALL.iter().map(|&domain| full().domains([domain])));
    for (seed, scope) in (0..).zip(scopes) {
        let report = Campaign::own().scope(scope.clone()).seed(seed).cases(20).run().unwrap();
        report.assert_passed();
        assert!(report.passed() >= 8, "{report}: {scope:?}");
    }
}
