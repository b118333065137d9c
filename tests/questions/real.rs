//! Real solutions over Q.

use sigbasis::{BigInt, BigRational, Certainty, Coordinate, Options, Solutions, Solver, solve};

use crate::{is_unsupported, system, verifying, ways};

/// The solutions, proved by the checkers, and the same without them.
fn solved(variables: &str, generators: &str) -> Solutions {
    let problem = format!("{variables}\n0\n{generators}").parse().unwrap();
    let proved =
        Solver::new().solve(&problem, &verifying()).unwrap_or_else(|error| panic!("{generators}: {error}"));
    assert_eq!(proved.certainty, Certainty::Exact);
    assert_eq!(Solver::new().solve(&problem, &Options::new()).unwrap().points, proved.points, "{generators}");
    proved
}

/// The lines without the comments.
fn lines(solutions: &Solutions) -> Vec<String> {
    solutions.to_string().lines().filter(|line| !line.starts_with('#')).map(String::from).collect()
}

fn is_exact(coordinate: &Coordinate) -> bool {
    matches!(coordinate, Coordinate::Exact(_))
}

#[test]
fn rational_coordinates_are_exact_and_others_decimal() {
    for options in ways() {
        let solutions = solve(&system("x,y\n0\nx^2+y^2-5, x*y-2"), &options).unwrap();
        assert_eq!(lines(&solutions), ["x = -2, y = -1", "x = -1, y = -2", "x = 1, y = 2", "x = 2, y = 1"]);
    }
    assert_eq!(
        lines(&solved("x,y,z", "(3*x-1)*x, y^2-2-x*6, z*y-y")),
        [
            "x = 0, y = -1.4142135623730950488, z = 1",
            "x = 0, y = 1.4142135623730950488, z = 1",
            "x = 1/3, y = -2, z = 1",
            "x = 1/3, y = 2, z = 1"
        ]
    );
    assert_eq!(lines(&solved("x", "10^80*x^2-2"))[1], "x = 1.4142135623730950488e-40");
    assert_eq!(lines(&solved("x", "x^2-2*10^40"))[1], "x = 141421356237309504880.1688724209698078570");
}

#[test]
fn long_fractions_are_exact_beside_irrational_coordinates() {
    for generators in ["7^300*x-3^500, y^2-2", "(7^300*x-3^500)*(x^2+1), y^2-2*x", "x-z^40, y^3-y-x, 7*z-3"] {
        let solutions =
            solved("x,y,z", &format!("{generators}, {}", if generators.contains('z') { "0" } else { "z" }));
        assert!(!solutions.points.is_empty());
        for point in &solutions.points {
            assert_eq!(point.iter().map(is_exact).collect::<Vec<_>>(), [true, false, true], "{generators}");
        }
    }
}

#[test]
fn a_value_next_to_a_rational_one_is_not_exact() {
    let solutions = solved("x,y", "(x-1)*(10^300*(x-1)^2-2), y^2-3");
    let exact: Vec<_> = solutions.points.iter().map(|point| is_exact(&point[0])).collect();
    assert_eq!(exact, [false, false, true, true, false, false]);
    assert!(solutions.points[1][0].bounds()[1] < solutions.points[4][0].bounds()[0]);
}

#[test]
fn repeated_and_unseparated_solutions_are_listed_once() {
    for (generators, degree, real) in [
        ("x^2, y^2, z^2", 8, 1),
        ("x^2-1, y^2-1, z^2-1", 8, 8),
        ("(x^2-2)^2, (y^2-2)^2, (x-y)*(x^2-2)*(y^2-2), z", 14, 4),
        ("x^2+y+z-1, x+y^2+z-1, x+y+z^2-1", 8, 5),
        ("(x^2+1)^3, y-x, z-x*y", 6, 0),
        ("x^3, x*y, y^2*(y-1)^2, z^2-x", 12, 2),
        ("x^30, y-1, z+x", 30, 1),
    ] {
        let solutions = solved("x,y,z", generators);
        let found = (solutions.dimension, solutions.degree, solutions.points.len());
        assert_eq!(found, (Some(0), degree.into(), real), "{generators}");
    }
}

#[test]
fn hard_polynomials_in_one_variable() {
    let wilkinson = (1..=20).map(|k| format!("(x-{k})")).collect::<Vec<_>>().join("*");
    let chebyshev = (0..6).fold("x".to_string(), |inner, _| format!("(2*{inner}^2-1)"));
    for (f, real, exact) in [
        (wilkinson.clone(), 20, 20),
        (format!("2^23*{wilkinson}-x^19"), 10, 0),
        (chebyshev, 64, 0),
        ("x^40-2*(1000*x-1)^2".into(), 4, 0),
        ("(10^50*x^2-2)*(x^2-3*10^50)*(x^2-2)*x".into(), 7, 1),
        ("10^200*(x-1)^2+1".into(), 0, 0),
        ("x^500-2".into(), 2, 0),
        ("(x-1)*(x-3)*(3*x-1)*(x+1)*(7*x-1)*(x-7)*(3*x-5)*(5*x-3)".into(), 8, 8),
    ] {
        let points = solved("x", &f).points;
        assert_eq!(
            (points.len(), points.iter().filter(|point| is_exact(&point[0])).count()),
            (real, exact),
            "{f}"
        );
    }
}

#[test]
fn known_counts_of_real_solutions() {
    let cyclic = sigbasis::examples::cyclic(5, sigbasis::Domain::Rationals).unwrap();
    let katsura = sigbasis::examples::katsura(5, sigbasis::Domain::Rationals).unwrap();
    for (system, degree, real) in [(cyclic, 70, 10), (katsura, 16, 12)] {
        let solutions = solve(&system, &Options::new().threads(2)).unwrap();
        assert_eq!((solutions.degree, solutions.points.len()), (degree.into(), real));
    }
}

#[test]
fn intervals_are_as_narrow_as_was_asked() {
    let problem = "x\n0\nx^2-2".parse().unwrap();
    for bits in [0, 1, 64, 3000] {
        let [lower, upper] =
            Solver::new().precision(bits).solve(&problem, &verifying()).unwrap().points[1][0].bounds();
        let two = BigRational::from_integer(2.into());
        assert!(&lower * &lower < two && two < &upper * &upper);
        assert!(upper - lower <= BigRational::new(1.into(), BigInt::from(1) << bits));
    }
}

#[test]
fn none_and_infinitely_many_are_answers() {
    let none = solved("x,y", "x*y-1, x");
    assert_eq!((none.dimension, none.degree.clone()), (None, 0.into()));
    assert!(
        none.display_json()
            .to_string()
            .contains(r#""dimension":-1,"degree":0,"certainty":"exact","solutions":[]"#)
    );
    assert_eq!(lines(&solved("x,y,z", "x*z, y*z")), ["dimension: 2", "degree: 1", "independent: x,y"]);
    assert_eq!(
        lines(&solved("x,y,z", "x^2+y^2+z^2-1, x*y")),
        ["dimension: 1", "degree: 4", "independent: z"]
    );
    let all = solved("x,y", "0");
    assert_eq!(all.independent, [0, 1]);
    assert!(!all.display_json().to_string().contains("solutions"));
}

#[test]
fn inequations_remove_solutions_and_components() {
    assert_eq!(lines(&solved("x,y", "x*(x-2), x*(y-3), x != 0")), ["x = 2, y = 3"]);
    assert_eq!(lines(&solved("x,y", "x^2-1, y^2-1, x != y, y != 1")), ["x = 1, y = -1"]);
    assert_eq!(solved("x", "x^2, x != 0").dimension, None);
}

#[test]
fn a_parametrisation_has_the_complex_solutions_too() {
    let problem = "t,y\n0\nt-y^2, 2*y^3-1".parse().unwrap();
    let solutions = Solver::new().parametrisation(true).solve(&problem, &verifying()).unwrap();
    assert_eq!(lines(&solutions)[1..], ["w = 2*t_^3-1", "t = (3*t_)/w'", "y = (3)/w'"]);
}

#[test]
fn other_rings_and_limits_are_refused() {
    for text in ["x\nZZ\nx", "algebra: weyl\nx,dx\n0\nx", "module: top\nx\n0\n[x,1]"] {
        assert!(is_unsupported(solve(&system(text), &Options::new())), "{text}");
    }
    assert!(is_unsupported(solve(&system("x\n0\nx"), &Options::new().max_degree(3))));
    let vast = solve(&system("x\n0\nx^2000000000-2"), &Options::new());
    assert_eq!(vast, Err(sigbasis::Limit::Memory.into()));
}
