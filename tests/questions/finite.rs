//! Solutions in prime fields.

use sigbasis::{Coefficient, Coordinate, Domain, Monomial, Options, Prime, Ring, Solver, System, solve};

use crate::{is_unsupported, system, verifying};

fn vanishes(system: &System, point: &[i64], p: i64) -> bool {
    system.polynomials().iter().all(|f| {
        let term = |(c, m): (Coefficient, &Monomial)| {
            m.letters().fold(c.to_i64().unwrap(), |c, v| c * point[v as usize] % p)
        };
        f.terms().map(term).sum::<i64>() % p == 0
    })
}

#[test]
fn roots_in_small_fields_agree_with_brute_force() {
    let mut rng = fastrand::Rng::with_seed(18);
    let mut several = 0;
    for round in 0..240 {
        let p = [2, 3, 5, 7, 11, 13][round % 6];
        let ring = Ring::new(["x", "y", "z"], Domain::Prime(Prime::new(p as u32).unwrap())).unwrap();
        let variables = ["x", "y", "z"].map(|name| ring.variable(name));
        let mut generators = Vec::new();
        for x in &variables {
            let mut linear =
                || variables.iter().fold(ring.constant(rng.i64(..)), |f, y| f + rng.i64(0..2) * y);
            let f = match round / 6 % 4 {
                0 => x.pow(3) + linear() * linear(),
                1 => linear() * linear(),
                2 => (x.pow(2) + linear()).pow(1 + round as u32 % 2),
                _ => x.pow(2) - x,
            };
            generators.push(f.polynomial().unwrap());
        }
        let system = System::new(ring, generators).unwrap();
        let points = (0..p * p * p).map(|code| [code / p / p, code / p % p, code % p]);
        let expected: Vec<Vec<_>> = points
            .filter(|point| vanishes(&system, point, p))
            .map(|point| point.map(|value| Coordinate::Exact(value.into())).into())
            .collect();
        let solutions = solve(&system, &Options::new().verify(round % 5 == 0)).unwrap();
        if solutions.dimension <= Some(0) {
            assert_eq!(solutions.points, expected, "{system}");
            several += usize::from(expected.len() > 1);
        }
    }
    assert!(several > 100, "{several}");
}

#[test]
fn roots_in_large_fields() {
    for p in ["2147483647", "2305843009213693951", "170141183460469231731687303715884105727"] {
        // Each prime is 3 modulo 4, so −1 is no square.
        let text = format!("x,y\n{p}\n(x-3)^2*(x-12345678)*(x^2+1)*x, (y-x)*(y-5)*(y^2+1)");
        for options in [Options::new(), verifying()] {
            let solutions = solve(&system(&text), &options).unwrap();
            let expected = [[0, 0], [0, 5], [3, 3], [3, 5], [12345678, 5], [12345678, 12345678]];
            let expected = expected.map(|point| point.map(|value| Coordinate::Exact(value.into())).to_vec());
            assert_eq!((solutions.degree, &solutions.points[..]), (24.into(), &expected[..]));
        }
    }
}

#[test]
fn a_parametrisation_needs_a_field_with_room() {
    let parametrised =
        |text: &str| Solver::new().parametrisation(true).solve(&text.parse().unwrap(), &verifying());
    // The derivative does not see these repeated factors.
    let found = parametrised("x,y\n3\n(x^2+1)^3*(x-1), y^3-x^3").unwrap();
    assert_eq!(found.parametrisation.as_ref().unwrap().minimal.degree(), Some(3));
    assert!(found.display_json().to_string().contains(r#""solutions":[{"x":"1","y":"1"}]"#));
    assert!(is_unsupported(parametrised("x,y\n2\nx^2-x, y^2-y")));
}
