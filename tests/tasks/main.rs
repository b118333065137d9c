//! Verdicts on answers to tasks.

use pretty_assertions::assert_eq;
use sigbasis::tasks::{Problem, Question};
use sigbasis::{Certainty, Error, Options, System};

const RIGHT: Option<&str> = None;

fn problem(task: &str, system: &str, other: &str) -> Problem {
    let system: System = system.parse().unwrap();
    let ring = if other.starts_with('[') { system.ring().clone() } else { system.ring().scalars() };
    let other =
        (!other.is_empty()).then(|| System::new(ring.clone(), ring.parse_list(other).unwrap()).unwrap());
    Problem::new(task.parse().unwrap(), &system, other.as_ref()).unwrap()
}

/// Each claim fails the property beside it, or none.
#[track_caller]
fn rules(problem: &Problem, claims: &[(&str, Option<&str>)]) {
    for (claim, property) in claims {
        let ruling =
            problem.check(claim.as_bytes(), &Options::new()).unwrap_or_else(|e| panic!("{claim}: {e}"));
        assert_eq!(ruling.property(), *property, "{claim}: {ruling}");
    }
}

#[track_caller]
fn refuses(problem: &Problem, claims: &[&str]) {
    for claim in claims {
        let ruling = problem.check(claim.as_bytes(), &Options::new());
        assert!(matches!(ruling, Err(Error::Input(_))), "{claim}: {ruling:?}");
    }
}

#[test]
fn generators_need_be_no_basis() {
    let problem = problem("generators", "x,y\n0\nx^2-y, x*y-1, y^2-x", "");
    let claims = [
        ("x^2-y, 2*x*y-2, 0", RIGHT),
        ("x^2-y", Some("contains-result")),
        ("x-1, y-1", Some("inside-result")),
    ];
    rules(&problem, &claims);
    let reduced = [
        ("x*y-1, y^2-x, x^2-y", RIGHT),
        ("x^2-y, x*y-1", Some("groebner-basis")),
        ("x*y-1, y^2-x, x^2+x*y-y-1", Some("reduced")),
    ];
    rules(&problem.reduced().unwrap(), &reduced);
}

#[test]
fn syzygies_must_be_true_and_generate_all() {
    let claims = [
        ("[y,-x,0], [0,0,1]", RIGHT),
        ("_[1]=gen(3)\n_[2]=y*gen(1)-x*gen(2)+gen(3)", RIGHT),
        ("[y*z,-x*z,0], [0,0,1]", Some("contains-result")),
        ("[y,-x,0]", Some("contains-result")),
        ("[y,x,0], [0,0,1]", Some("inside-result")),
    ];
    rules(&problem("syz", "x,y,z\n7\nx*z, y*z, 0", ""), &claims);
    rules(&problem("syz", "x\nZZ\n2*x, 6", ""), &[("[3,-x]", RIGHT), ("[6,-2*x]", Some("contains-result"))]);
    rules(&problem("syz", "x\n7\nx", ""), &[("0", RIGHT), ("[1]", Some("inside-result"))]);
}

#[test]
fn cofactors_must_expand_to_their_polynomial() {
    let system = "x,y\n7\nx^2-y, x*y-1";
    let one =
        [("[-y,x]", RIGHT), ("-y, x", RIGHT), ("[-y+x*y-1,x-x^2+y]", RIGHT), ("[y,x]", Some("cofactors"))];
    rules(&problem("lift", system, "y^2-x"), &one);
    let two = [
        ("[-y,x]\n[1,0]", RIGHT),
        ("_[1,1]=-y\n_[1,2]=1\n_[2,1]=x\n_[2,2]=0", RIGHT),
        ("[1,0]\n[-y,x]", Some("cofactors")),
        ("[-y,x]", Some("count")),
    ];
    rules(&problem("lift", system, "y^2-x, x^2-y"), &two);
}

#[test]
fn what_is_no_member_has_a_normal_form_and_no_cofactors() {
    let claims = [("x+1\n[x]", RIGHT), ("[x+1]\n[x]", Some("cofactors")), ("x+1\nx^3", Some("normal-form"))];
    rules(&problem("lift", "x\n7\nx^2", "x^2+x+1, x^3"), &claims);
    rules(
        &problem("lift", "x\n7\nx^2", "x+1"),
        &[("x+1", RIGHT), ("[x+1]", Some("cofactors")), ("0", Some("cofactors"))],
    );
}

#[test]
fn cofactors_in_a_two_sided_ideal_have_two_sides() {
    let problem = problem("lift", "algebra: free\nx,y\n0\nx*y-1, y*y", "y");
    rules(&problem, &[("x*f2-f1*y", RIGHT), ("x*f2-y*f1", Some("cofactors"))]);
    refuses(&problem, &["f1*f2", "f1+x", "f3"]);
}

#[test]
fn a_normal_form_is_congruent_and_irreducible() {
    let claims = [
        ("1/2, 0", RIGHT),
        ("1, 0", Some("normal-form")),
        ("1/2*x^3, 0", Some("normal-form")),
        ("1/2, y^2-x", Some("normal-form")),
        ("1/2", Some("count")),
    ];
    rules(&problem("reduce", "x,y\n0\nx^2-y, x*y-1", "x^3/2, y^2-x"), &claims);
    rules(
        &problem("reduce", "algebra: weyl\nx,d\n0\nd", "d*x"),
        &[("1", RIGHT), ("x*d+1", Some("normal-form"))],
    );
}

#[test]
fn over_the_integers_a_remainder_may_have_either_sign() {
    let claims = [("3*x", RIGHT), ("-x", RIGHT), ("7*x", Some("normal-form")), ("x", Some("normal-form"))];
    rules(&problem("reduce", "x\nZZ\n4*x", "7*x"), &claims);
}

#[test]
fn an_elimination_is_read_with_or_without_its_variables() {
    let claims = [
        ("y^2-x^3", RIGHT),
        ("x,y\n0\nx^3-y^2", RIGHT),
        ("x,t,y\n0\nx^3-y^2", RIGHT),
        ("x^3-y^2, t^2-x", Some("inside-result")),
        ("0", Some("contains-result")),
    ];
    rules(&problem("eliminate", "order: lex\nx,t,y\n0\nx-t^2, y-t^3", "t"), &claims);
    rules(&problem("eliminate", "x\nZZ\n2*x-1, 3*x", "x"), &[("3", RIGHT), ("6", Some("contains-result"))]);
}

#[test]
fn quotients_saturations_and_intersections_are_told_apart() {
    let system = "x,y\n7\nx^20*y, x*y^2";
    let answers = [("quotient", "x^19*y, y^2"), ("saturate", "y"), ("intersect", "x^20*y, x*y^2")];
    for (task, right) in answers {
        for (_, claim) in answers {
            let ruling = problem(task, system, "x").check(claim.as_bytes(), &Options::new()).unwrap();
            assert_eq!(ruling.is_confirmed(), claim == right, "{task} {claim}");
        }
    }
    let module = "module: top\nx,y\n7\n[x*y,0], [0,x]";
    rules(&problem("quotient", module, "x"), &[("[y,0], [0,1]", RIGHT), ("[y,0]", Some("contains-result"))]);
    rules(&problem("quotient", module, "[x,1]"), &[("x*y", RIGHT), ("x", Some("inside-result"))]);
}

#[test]
fn a_series_may_be_in_any_terms() {
    let cubic = problem("hilbert", "order: lex\nx,y,z,w\n0\nx*z-y^2, y*w-z^2, x*w-y*z", "");
    let claims = [
        ("series: (1+2*t)/(1-t)^2\ndimension: 2\ndegree: 3", RIGHT),
        ("(1-3*T^2+2*T^3)/((1-T)^4)", RIGHT),
        (r#"{"dimension": 2, "degree": "3"}"#, RIGHT),
        ("(1+2*t)/(1-t)^3", Some("series")),
        ("dimension: 1", Some("dimension")),
        ("dimension: 2\ndegree: 4", Some("degree")),
    ];
    rules(&cubic, &claims);
    refuses(&cubic, &["", "1+2*t/(1-t)^2", "0/0", "dimension: two", "degree: 4\ndegree: 3", "{}"]);
    rules(&problem("hilbert", "x\n7\nx, x+1", ""), &[("series: 0\ndimension: -1\ndegree: 0", RIGHT)]);
}

#[test]
fn a_system_beyond_the_oracle_is_judged_by_a_verified_basis() {
    let system =
        sigbasis::examples::katsura(7, "x\n32003\nx".parse::<System>().unwrap().ring().domain().clone());
    let problem = Problem::new(Question::Hilbert, &system.unwrap(), None).unwrap();
    let ruling = problem.check(b"degree: 64", &Options::new()).unwrap();
    assert_eq!((ruling.is_confirmed(), ruling.certainty()), (true, Certainty::Probabilistic), "{ruling}");
    rules(&problem, &[("degree: 63", Some("degree"))]);
}

#[test]
fn operands_must_fit() {
    let system: System = "x,y\n7\nx*y".parse().unwrap();
    let foreign: System = "x,z\n7\nx".parse().unwrap();
    let misfits = [
        (Question::Quotient, None),
        (Question::Hilbert, Some(&system)),
        (Question::Intersect, Some(&foreign)),
        (Question::Eliminate, Some(&system)),
    ];
    for (question, other) in misfits {
        assert!(matches!(Problem::new(question, &system, other), Err(Error::Input(_))), "{question}");
    }
    assert!(problem("syz", "x\n7\nx", "").reduced().is_err());
}
