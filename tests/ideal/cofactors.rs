//! Membership and normal forms. Cofactors are judged by expanding them.

use std::time::Duration;

use pretty_assertions::assert_eq;
use sigbasis::{Extent, Limit, Membership, basis_with_cofactors, examples, lift, normal_forms};

use crate::*;

fn assert_cofactors_expand(system: &System, options: &Options) {
    let (basis, cofactors) = basis_with_cofactors(system, options).unwrap();
    assert_eq!(basis.system(), &gb(system));
    let sums: Vec<_> = cofactors.iter().map(|cofactors| expand(system, cofactors)).collect();
    assert_eq!(sums, basis.polynomials(), "{system}");
}

#[test]
fn cofactors_of_the_basis_expand_in_every_setting() {
    for system in one_sided().into_iter().chain([system("x,y\nZZ\n4*x^2+y, 6*x*y-x")]) {
        engines().iter().for_each(|options| assert_cofactors_expand(&system, options));
    }
}

#[test]
fn cofactors_of_random_bases_expand() {
    (0..150).for_each(|seed| assert_cofactors_expand(&random::systems(seed)[0], &Options::new()));
}

#[test]
fn cofactors_expand_beyond_one_block_of_lanes() {
    let system = examples::cyclic(5, modulo(32003)).unwrap();
    let members = [gb(&system).polynomials(); 2].concat();
    assert!(members.len() > 32);
    for (member, answer) in members.iter().zip(lift(&system, &members, &Options::new()).unwrap()) {
        let Membership::Member(cofactors) = answer else { panic!("{answer:?}") };
        assert_eq!(expand(&system, &cofactors), *member);
    }
}

#[test]
fn members_and_others_keep_their_places() {
    let system = system("order: lex\nx,y\n0\nx^2-y, x*y-1");
    let probes = beside(&system, "2*x, 3*y^3-3, 0, x^4/5+1");
    let forms = beside(&system, "2*y^2, 0, 0, y^2/5+1");
    for options in engines().into_iter().chain([Options::new().prove(true), Options::new().verify(true)]) {
        let expected = (forms.polynomials().to_vec(), Extent::Complete);
        assert_eq!(normal_forms(&system, probes.polynomials(), &options), Ok(expected));
        let answers = lift(&system, probes.polynomials(), &options).unwrap();
        assert_eq!(answers.len(), 4);
        for ((answer, probe), form) in answers.iter().zip(probes.polynomials()).zip(forms.polynomials()) {
            match answer {
                Membership::Member(sum) if form.is_zero() => assert_eq!(expand(&system, sum), *probe),
                _ => assert_eq!(*answer, Membership::NotMember(form.clone())),
            }
        }
    }
}

#[test]
fn normal_forms_are_those_of_the_oracle() {
    for [system, probes, _] in (0..100).map(random::systems) {
        let [fast, oracle] =
            engines().map(|options| normal_forms(&system, probes.polynomials(), &options).unwrap());
        assert_eq!(fast, oracle, "{system}{probes}");
    }
}

#[test]
fn a_truncated_basis_denies_only_what_it_can() {
    let answer = |text: &str, probe: &str| {
        let system = system(text);
        lift(&system, beside(&system, probe).polynomials(), &Options::new().max_degree(2)).unwrap().remove(0)
    };
    let homogeneous = "x,y\n7\nx^2-y^2, x*y";
    assert!(matches!(answer(homogeneous, "x^2*y"), Membership::Member(_)));
    assert!(matches!(answer(homogeneous, "y^2"), Membership::NotMember(_)));
    assert!(matches!(answer(homogeneous, "y^3"), Membership::Undecided(_)));
    assert!(matches!(answer("x,y\n7\nx^2-y, x*y-1", "y^2-x"), Membership::Undecided(_)));
}

#[test]
fn differential_rings_have_normal_forms_but_no_cofactors() {
    let system = system("algebra: differential\nu'',u',u\n0\nu'-u^2");
    let probe = beside(&system, "u''-2*u^3");
    let options = Options::new().max_order(2);
    let expected = (vec![Polynomial::zero()], Extent::Order(2));
    assert_eq!(normal_forms(&system, probe.polynomials(), &options), Ok(expected));
    assert!(is_unsupported(lift(&system, probe.polynomials(), &options)));
    assert!(is_unsupported(basis_with_cofactors(&system, &options)));
    assert!(is_unsupported(sigbasis::syzygies(&system, &options)));
}

#[test]
fn every_question_honours_a_timeout() {
    for domain in [modulo(32003), Domain::Rationals] {
        let system = examples::cyclic(10, domain).unwrap();
        let probe = beside(&system, "x1");
        let options = Options::new().timeout(Duration::from_millis(20));
        let errors = [
            lift(&system, probe.polynomials(), &options).err(),
            normal_forms(&system, probe.polynomials(), &options).err(),
            sigbasis::syzygies(&system, &options).err(),
            sigbasis::saturate(&system, &probe, &options).err(),
            sigbasis::hilbert(&system, &options).err(),
            sigbasis::groebner_basis(&system, &options.clone().prove(true)).err(),
        ];
        assert_eq!(errors, [const { Some(Error::Limit(Limit::Time)) }; 6]);
    }
}
