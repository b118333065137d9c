//! Small seeded systems. Their generators share factors, so that quotients and intersections are not trivial.

use fastrand::Rng;

use crate::*;

fn polynomial(rng: &mut Rng, degree: usize) -> String {
    let term = |rng: &mut Rng| {
        let factors: String = (0..rng.usize(..=degree)).map(|_| ["*x", "*y", "*z"][rng.usize(..3)]).collect();
        format!("({}){factors}", rng.i32(-4..5))
    };
    format!("({})", (0..rng.usize(1..4)).map(|_| term(rng)).collect::<Vec<_>>().join("+"))
}

/// Two ideals or submodules of one ring, and an ideal of its scalars.
pub fn systems(seed: u64) -> [System; 3] {
    let rng = &mut Rng::with_seed(seed);
    let field = ["2", "7", "32003", "2147483647", "2305843009213693951", "0"][rng.usize(..6)];
    let order = ["grevlex", "grevlex", "deglex", "lex", "elim:1", "weights:1,2,3"][rng.usize(..6)];
    let module = ["", "", "", "", "module: top\n", "module: pot\n"][rng.usize(..6)];
    let factors = [1, 1, 2].map(|degree| polynomial(rng, degree));
    let mut list = |count: usize| {
        let generator = |rng: &mut Rng| match &factors[rng.usize(..3)] {
            factor if module.is_empty() => format!("{factor}*{}", polynomial(rng, 2)),
            factor => format!("[{factor}*{},{}]", polynomial(rng, 0), polynomial(rng, 1)),
        };
        let generators: Vec<_> = (0..count).map(|_| generator(rng)).collect();
        system(&format!("order: {order}\n{module}x,y,z\n{field}\n{}", generators.join(",")))
    };
    let divisors = factors[..1 + seed as usize % 2].join(",");
    [list(3), list(2), system(&format!("order: {order}\nx,y,z\n{field}\n{divisors}"))]
}
