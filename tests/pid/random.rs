//! The engines against each other, the checkers and a computation over the field, on seeded small inputs.

use fastrand::Rng;
use pretty_assertions::assert_eq;
use sigbasis::{Coefficient, Monomial, groebner_basis, signature_basis};

use crate::*;

/// Generators in x and y whose terms have a degree in `degrees`, as vectors if `rank` is not 0.
fn generators(
    rng: &mut Rng,
    factors: &[&str],
    degrees: std::ops::RangeInclusive<usize>,
    rank: usize,
) -> String {
    let polynomial = |rng: &mut Rng| {
        let term = |rng: &mut Rng| {
            let variables: String =
                (0..rng.usize(degrees.clone())).map(|_| ["*x", "*y"][rng.usize(..2)]).collect();
            format!("({})*({}){variables}", rng.choice([-1, 1, 1, 2]).unwrap(), rng.choice(factors).unwrap())
        };
        (0..rng.usize(1..4)).map(|_| term(rng)).collect::<Vec<_>>().join("+")
    };
    let generator = |rng: &mut Rng| match rank {
        0 => polynomial(rng),
        _ => format!("[{}]", (0..rank).map(|_| polynomial(rng)).collect::<Vec<_>>().join(",")),
    };
    (0..rng.usize(2..4)).map(|_| generator(rng)).collect::<Vec<_>>().join(",\n")
}

const INTEGERS: &[&str] = &["1", "2", "3", "4", "6", "5", "9"];
const POLYNOMIALS: &[&str] = &["1", "1", "t", "t", "t+1", "t^2"];
const ORDERS: [&str; 5] = ["grevlex", "lex", "deglex", "elim:1", "weights:2,3"];

fn compare_engines(text: &str, options: &Options) {
    let system = system(text);
    let [fast, reference] = ENGINES.map(|engine| {
        let options = &options.clone().engine(engine);
        let basis = signature_basis(&system, options).unwrap();
        assert_eq!(check::invariants(&system, &basis, options), Ok(None), "{engine:?} on {text}");
        let count = |names: &[&str]| names.iter().map(|name| basis.statistics.get(name)).sum::<u64>();
        assert_eq!(
            count(&["signatures"]),
            count(&["syzygy", "koszul", "rewrite", "zero_reductions", "new_elements"])
        );
        (fingerprint(&system, &basis), groebner_basis(&system, options).unwrap().into_system())
    });
    assert_eq!(fast, reference, "{text}");
    assert_eq!(check::groebner_basis(&fast.1, options), Ok(None), "{text}");
    assert_eq!(check::reduced(&fast.1, options), Ok(None), "{text}");
}

#[test]
fn the_engines_agree_on_ideals() {
    let rng = &mut Rng::with_seed(1);
    for (domain, factors, degree, cases) in [
        ("ZZ", INTEGERS, 3, 300),
        ("GF(2)[t]", POLYNOMIALS, 3, 40),
        ("GF(7)[t]", POLYNOMIALS, 2, 40),
        ("GF(618970019642690137449562111)[t]", POLYNOMIALS, 2, 10),
        ("QQ[t]", POLYNOMIALS, 2, 30),
    ] {
        for order in ORDERS.iter().cycle().take(cases) {
            let generators = generators(rng, factors, 0..=degree, 0);
            compare_engines(&format!("order: {order}\nx,y\n{domain}\n{generators}"), &Options::new());
        }
    }
}

#[test]
fn the_engines_agree_on_modules() {
    let rng = &mut Rng::with_seed(2);
    for (order, domain, factors) in
        [("top", "ZZ", INTEGERS), ("pot", "ZZ", INTEGERS), ("top", "GF(3)[t]", POLYNOMIALS)]
    {
        for rank in [1, 2, 2].into_iter().cycle().take(24) {
            let generators = generators(rng, factors, 0..=rank % 2 + 1, rank);
            compare_engines(&format!("module: {order}\nx,y\n{domain}\n{generators}"), &Options::new());
        }
    }
}

#[test]
fn the_engines_agree_up_to_a_degree() {
    let rng = &mut Rng::with_seed(3);
    for degree in (1..6).cycle().take(50) {
        let generators = generators(rng, INTEGERS, 2..=2, 0);
        let order = rng.choice(ORDERS).unwrap();
        compare_engines(
            &format!("order: {order}\nx,y\nZZ\n{generators}, 7*x^3"),
            &Options::new().max_degree(degree),
        );
    }
}

/// With t as a last variable in a block of its own, the reduced basis over K is the reduced strong one over K[t].
#[test]
fn a_parameter_is_a_last_block() {
    let rng = &mut Rng::with_seed(4);
    for (field, domain) in [("0", "QQ[t]"), ("2", "GF(2)[t]"), ("32003", "GF(32003)[t]")] {
        for _ in 0..30 {
            let generators = generators(rng, POLYNOMIALS, 0..=3, 0);
            let flat = system(&format!("order: block:2,1\nx,y,t\n{field}\n{generators}"));
            let flatten = |g: &Polynomial| {
                let mut terms: Vec<(Coefficient, Monomial)> = Vec::new();
                for (c, m) in g.terms() {
                    let monomial =
                        |t: &Monomial| Monomial::from_exponents([m.exponents(2), t.exponents(1)].concat());
                    terms.extend(c.to_polynomial().terms().map(|(c, t)| (c, monomial(t))));
                }
                flat.ring().polynomial(terms).unwrap()
            };
            let basis = gb(&system(&format!("x,y\n{domain}\n{generators}")), Engine::Fast);
            assert_eq!(
                basis.iter().map(flatten).collect::<Vec<_>>(),
                gb(&flat, Engine::Reference),
                "{generators}"
            );
        }
    }
}
