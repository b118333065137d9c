//! The two engines against each other, and the checkers against both and against damaged results.

use fastrand::Rng;
use pretty_assertions::assert_eq;

use crate::check::free::{self as check, FreeViolation};
use crate::ideal::{groebner_basis, signature_basis};
use crate::system::tuning::Tuning;
use crate::system::{Budget, Engine, Extent, Monomial, Options, SignatureBasis, SignatureOrder, System};

/// Few short words, so that zero, constant, repeated and dependent generators all occur.
fn random_system(rng: &mut Rng) -> System {
    let letters = &["x", "y", "z"][..rng.usize(1..=3)];
    let homogeneous = rng.bool();
    let order = ["deglex".into(), format!("weights:{}", ["2", "1", "3"][..letters.len()].join(","))];
    let field = ["2", "3", "32003", "2147483647", "18446744073709551557", "QQ"][rng.usize(..6)];
    let order = &order[usize::from(rng.u8(..4) == 0)];
    let mut text = format!("algebra: free\norder: {order}\n{}\n{field}\n", letters.join(","));
    for _ in 0..rng.usize(1..=3) {
        let degree = [0, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4][rng.usize(..11)];
        for _ in 0..rng.usize(1..=3) {
            text += ["+1", "-1", "+2"][rng.usize(..3)];
            for _ in 0..if homogeneous || rng.bool() { degree } else { rng.usize(..=degree) } {
                text += &format!("*{}", letters[rng.usize(..letters.len())]);
            }
        }
        text += ",\n";
    }
    text.parse().unwrap()
}

fn cases() -> impl Iterator<Item = (System, Options, Rng)> {
    let count = std::env::var("SIGBASIS_TEST_CASES").map_or(400, |count| count.parse().unwrap());
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let mut options = Options::new().max_degree(rng.u64(2..=6));
        options.tuning = Tuning::seeded(seed % 50);
        (random_system(&mut rng), options, rng)
    })
}

#[test]
fn the_engines_agree_on_reduced_bases() {
    for (mut system, options, mut rng) in cases() {
        if system.polynomials.iter().all(|f| f.is_homogeneous()) && rng.u8(..4) == 0 {
            let ring = system.ring.with_order(crate::system::Order::Elimination(1)).unwrap();
            system = System::new(ring, system.polynomials).unwrap();
        }
        let fast = groebner_basis(&system, &options).unwrap();
        let oracle = groebner_basis(&system, &options.clone().engine(Engine::Reference)).unwrap();
        assert_eq!((&fast.system, fast.extent), (&oracle.system, oracle.extent), "{system}{options:?}");
        let bound = options.max_degree.filter(|_| fast.extent != Extent::Complete);
        assert_eq!(check::groebner_basis(&fast.system, bound, &Budget::default()), Ok(None), "{system}");
        assert_eq!(unreduced(&fast.system), None, "{system}");
    }
}

#[test]
fn the_engines_agree_on_signature_bases() {
    let mut compared = 0;
    let mut abandoned = 0;
    for (system, options, mut rng) in cases() {
        let order =
            [SignatureOrder::Top, SignatureOrder::Schreyer, SignatureOrder::DegreePot][rng.usize(..3)];
        // Signatures can grow for ever while their polynomials stay within the bound.
        let switch = crate::system::Cancellation::new();
        let options =
            options.signature_order(order).cancellation(switch.clone()).on_progress(move |progress| {
                if progress.elements > 40 || progress.degree > 12 {
                    switch.cancel();
                }
            });
        let fast = signature_basis(&system, &options).unwrap();
        assert_eq!(verdict(&system, &fast), None, "{system}{options:?}");
        if fast.extent == Extent::Interrupted {
            abandoned += 1;
            continue;
        }
        let oracle = signature_basis(&system, &options.clone().engine(Engine::Reference)).unwrap();
        assert_eq!(verdict(&system, &oracle), None, "{system}{options:?}");
        let canonical = |basis: &SignatureBasis| {
            let fingerprint = check::minimal_pairs(basis, &system, &Budget::default()).unwrap();
            assert_eq!(fingerprint.len(), basis.elements.len(), "{system}{options:?}");
            (fingerprint, basis.extent)
        };
        assert_eq!(canonical(&fast), canonical(&oracle), "{system}{options:?}");
        compared += 1;
    }
    assert!(abandoned * 5 < compared, "{compared} compared, {abandoned} abandoned for their size");
}

fn verdict(system: &System, claim: &SignatureBasis) -> Option<FreeViolation> {
    check::signature_basis(system, claim, &Budget::default()).unwrap()
}

fn unreduced(basis: &System) -> Option<FreeViolation> {
    check::reduced_basis(basis, &Budget::default()).unwrap()
}

fn dihedral() -> System {
    "algebra: free\ny,x\nQQ\nx^4-1, y^2-1, (x*y)^2-1".parse().unwrap()
}

#[test]
fn damaged_signature_bases_are_refuted() {
    use FreeViolation::*;
    let system = dihedral();
    for engine in [Engine::Fast, Engine::Reference] {
        let mut good = signature_basis(&system, &Options::new().engine(engine)).unwrap();
        assert_eq!(verdict(&system, &good), None);
        good.elements.iter_mut().for_each(|element| element.parent = None);
        let count = good.elements.len();
        let nonzero: Vec<_> = (0..count).filter(|&k| !good.elements[k].polynomial.is_zero()).collect();
        for element in [0, nonzero[nonzero.len() / 2], nonzero[nonzero.len() - 1], count - 1] {
            let damaged = |damage: &dyn Fn(&mut SignatureBasis)| {
                let mut claim = good.clone();
                damage(&mut claim);
                verdict(&system, &claim).expect("a witness")
            };
            let original = &good.elements[element];
            let signature = original.signature.clone();
            assert_eq!(damaged(&|claim| drop(claim.elements.remove(element))), Incomplete { signature });
            assert_eq!(damaged(&|claim| claim.elements[element].signature.index = 3), Malformed { element });
            assert_eq!(
                damaged(&|claim| claim.elements[element].parent = Some(element)),
                WrongParent { element }
            );
            let later = element.max(1);
            assert_eq!(
                damaged(&|claim| claim.elements.swap(later - 1, later)),
                DecreasingSignature { element: later }
            );
            if original.polynomial.is_zero() {
                continue;
            }
            let repeated = damaged(&|claim| claim.elements.insert(element, original.clone()));
            assert_eq!(repeated, NotMinimal { element, reducer: element + 1 });
            let shifted = system.ring.add(&original.polynomial, &system.ring.parse("5").unwrap());
            let expected = match engine {
                Engine::Fast => NotReplayed { element },
                Engine::Reference => WrongCofactors { element, actual: original.polynomial.clone() },
            };
            assert_eq!(damaged(&|claim| claim.elements[element].polynomial = shifted.clone()), expected);
            if let Some(syzygy) = good.elements[count - 1].cofactors.as_ref().filter(|_| element < count - 1)
            {
                let padded = original.cofactors.iter().chain([syzygy]).flat_map(|c| c.terms.clone());
                let actual = Some(good.elements[count - 1].signature.clone());
                let found =
                    damaged(&|claim| claim.elements[element].cofactors = Some(padded.clone().collect()));
                assert_eq!(found, WrongSignature { element, actual });
            }
        }
    }
}

#[test]
fn a_truncated_basis_may_not_claim_more() {
    for generator in ["x*y*x-x*y", "y*x*y-x*y*x"] {
        let system: System = format!("algebra: free\ny,x\n7\n{generator}").parse().unwrap();
        let good = signature_basis(&system, &Options::new().max_degree(7)).unwrap();
        for extent in [Extent::Complete, Extent::Degree(9)] {
            let claim = SignatureBasis { extent, ..good.clone() };
            assert!(matches!(verdict(&system, &claim), Some(FreeViolation::Incomplete { .. })));
        }
    }
}

#[test]
fn damaged_groebner_bases_are_refuted() {
    let good = groebner_basis(&dihedral(), &Options::new()).unwrap().system;
    let ring = &good.ring;
    let last = good.polynomials.len() - 1;
    for element in [0, last / 2, last] {
        let with = |f| {
            let mut claim = good.clone();
            claim.polynomials[element] = f;
            claim
        };
        let f = &good.polynomials[element];
        let shifted = with(ring.add(f, &ring.parse("5").unwrap()));
        let found = check::groebner_basis(&shifted, None, &Budget::default()).unwrap();
        assert!(matches!(found, Some(FreeViolation::Unresolved { .. })), "{found:?}");
        assert_eq!(unreduced(&with(ring.add(f, f))), Some(FreeViolation::NotMonic { element }));
        let mut padded = good.clone();
        let word = Monomial::from_letters([1].into_iter().chain(f.lead().unwrap().letters()));
        padded.polynomials.push(ring.polynomial([(1.into(), word.clone())]).unwrap());
        let found = unreduced(&padded);
        assert!(
            matches!(found, Some(FreeViolation::Reducible { element, word: w, .. }) if element > last && w == word)
        );
    }
}
