//! Each checker accepts a right answer, and refuses each way of spoiling it.

use num_rational::BigRational;

use super::boxes::{Factor, Hints, box_fault};
use super::finite::are_all_roots;
use super::parametrisation::{covers, is_sound};
use super::series::{Fraction, is_series_of};
use super::staircase::{are_products, is_staircase};
use crate::check::Trial;
use crate::system::{Budget, Coefficient, Coordinate, Options, Parametrisation, System};

fn system(text: &str) -> System {
    text.parse().unwrap()
}

fn number(text: &str) -> BigRational {
    text.parse().unwrap()
}

/// From w and each vᵢ, for the form that is the last variable.
fn parametrisation(list: &str) -> Parametrisation {
    let System { ring, mut polynomials } = system(&format!("t\n0\n{list}"));
    let minimal = polynomials.remove(0);
    Parametrisation {
        ring,
        form: vec![0, 1],
        minimal,
        numerators: polynomials,
        denominators: vec![1.into(); 2],
    }
}

/// The solutions of x = 3, y² = 2.
const RIGHT: &str = "t^2-2, 6*t, 4";

#[test]
fn an_unsound_parametrisation_is_refused() {
    let sound = |list: &str, generators: &str| {
        is_sound(&parametrisation(list), &system(&format!("x,y\n0\n{generators}")), &Budget::default())
            .unwrap()
    };
    assert!(sound(RIGHT, "x-3, x^2*y^2-18, y^40-2^20"));
    assert!(!sound(RIGHT, "x-3, x^2*y^2-17"), "a generator does not vanish");
    assert!(!sound("t^2-2, 6*t+1, 4", "x-3"), "a coordinate is wrong");
    assert!(!sound("t^2-2, 6*t, -4", "x-3, y^2-2"), "the form is not t");
    assert!(!sound("t^2, 0, 0", "0"), "a root is repeated");
}

#[test]
fn a_missing_solution_is_noticed() {
    let covered = |generators: &str| {
        let matrices =
            crate::multiplication_matrices(&system(&format!("x,y\n0\n{generators}")), &Options::new());
        covers(&parametrisation(RIGHT), &matrices.unwrap().columns, &Budget::default()).unwrap()
    };
    assert!(covered("(x-3)^3, (y^2-2)^2+(x-3)/5"));
    assert!(!covered("(x-3)^2, (y^2-2)*(y-1)"), "a value of the form is missing");
    assert!(!covered("(x-3)^2*(x-4), y^2-2"), "the form does not separate");
}

#[test]
fn wrong_boxes_are_refused() {
    let claimed = parametrisation(RIGHT);
    let between = |lower, upper| Coordinate::Between(number(lower), number(upper));
    let three = Coordinate::Exact(3.into());
    let boxes = vec![vec![three.clone(), between("-3/2", "-4/3")], vec![three, between("4/3", "3/2")]];
    let factor = |value, polynomial| Factor { variable: 0, value: number(value), polynomial };
    let hints = Hints {
        roots: [["-1415/1000", "-1414/1000"], ["1414/1000", "1415/1000"]].map(|ends| ends.map(number)).into(),
        factors: vec![factor("3", claimed.minimal.clone()), factor("2", claimed.minimal.clone())],
    };
    let fault = |spoil: &dyn Fn(&mut Vec<Vec<Coordinate>>, &mut Hints)| {
        let mut boxes = boxes.clone();
        let mut hints = hints.clone();
        spoil(&mut boxes, &mut hints);
        box_fault(&claimed, &boxes, &hints, &Budget::default()).unwrap().unwrap_or("none")
    };
    assert_eq!(fault(&|_, _| ()), "none");
    assert!(fault(&|boxes, hints| drop((boxes.pop(), hints.roots.pop()))).contains("as many"));
    assert!(fault(&|_, hints| hints.roots[1][1] = number("14141/10000")).contains("hold none"));
    assert!(fault(&|boxes, _| boxes[1][1] = between("4/3", "7/5")).contains("within"));
    assert!(fault(&|boxes, _| boxes[0][1] = between("-7/5", "-4/3")).contains("within"));
    assert!(fault(&|boxes, _| boxes[1][0] = Coordinate::Exact(2.into())).contains("within"));
    assert!(fault(&|boxes, _| boxes[1][1] = between("-3/2", "3/2")).contains("boxes may meet"));
}

#[test]
fn wrong_roots_in_a_field_are_refused() {
    let are_all = |roots: &[i64]| {
        let roots: Vec<_> = roots.iter().map(|&root| root.into()).collect();
        are_all_roots(&system("x\n7\n(x-1)^2*(x-3)*(x^2+1)"), &roots, &Budget::default()).unwrap()
    };
    assert!(are_all(&[3, 1]));
    for wrong in [&[1][..], &[1, 1], &[1, 2], &[1, 8], &[1, 3, 3]] {
        assert!(!are_all(wrong), "{wrong:?}");
    }
}

#[test]
fn wrong_staircases_and_matrices_are_refused() {
    for (header, leads, right) in
        [("x,y\n7", "x^2, y^2", "1, y, x, x*y"), ("algebra: free\nx,y\n7", "x^2, y^2, x*y", "1, y, x, y*x")]
    {
        let basis = system(&format!("{header}\n{leads}"));
        let holds = |list: &str| {
            let listed: Vec<_> =
                basis.ring.parse_list(list).unwrap().iter().map(|f| f.lead().unwrap().clone()).collect();
            is_staircase(&listed, &basis, None, &Budget::default()).unwrap()
        };
        assert!(holds(right));
        for wrong in ["1, y, x", "y, x, y*x", "1, x, y, y*x", "1, y, y, x, y*x", "1, y, x, y*x, x^2"] {
            assert!(!holds(wrong), "{wrong}");
        }
    }
    let basis = system("x\n7\nx^2-2");
    let mut matrices = crate::multiplication_matrices(&basis, &Options::new()).unwrap();
    let trial = &mut Trial::new(&Options::new());
    assert!(are_products(&matrices.columns, &matrices.monomials, &basis, trial).unwrap());
    matrices.columns[0][1][0].1 = Coefficient::ONE;
    assert!(!are_products(&matrices.columns, &matrices.monomials, &basis, trial).unwrap());
}

#[test]
fn wrong_series_are_refused() {
    let counts = |basis: &str, numerator: &[i64], denominator: &[i64]| {
        let [numerator, denominator] = [numerator, denominator].map(|dense| {
            (0..).zip(dense).filter(|term| *term.1 != 0).map(|(k, &c)| (k, c.into())).collect::<Vec<_>>()
        });
        let fraction = Fraction { numerator: &numerator, denominator: &denominator };
        is_series_of(&fraction, &system(basis), &[1, 1], &Budget::default()).unwrap()
    };
    assert!(counts("x,y\n7\nx^2, x*y", &[1, 0, -2, 1], &[1, -2, 1]));
    assert!(!counts("x,y\n7\nx^2, x*y", &[1, 0, -2], &[1, -2, 1]));
    assert!(!counts("x,y\n7\nx^2, x*y", &[1, 0, -2, 1], &[1, -1]));
    assert!(counts("algebra: free\nx,y\n7\nx^2", &[1, 1], &[1, -1, -1]));
    assert!(
        !counts("algebra: free\nx,y\n7\nx^2, y^9", &[1, 1], &[1, -1, -1]),
        "this is right up to degree 8"
    );
}
