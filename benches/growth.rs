//! How time grows with the size of sparse input: `cargo bench --bench growth`. Reading and printing are included, and
//! each answer is checked.

use std::time::Instant;

use sigbasis::{Options, System, groebner_basis, hilbert, normal_forms};

const PRIME: u32 = 32003;

fn system(variables: usize, generators: impl Iterator<Item = String>) -> String {
    let names: Vec<String> = (1..=variables).map(|i| format!("x{i}")).collect();
    format!("{}\n{PRIME}\n{}", names.join(","), generators.collect::<Vec<_>>().join(",\n"))
}

/// Each family gives, for a size, a system and the number of elements in its basis.
fn squares(n: usize) -> (String, usize) {
    (system(n, (1..=n).map(|i| format!("x{i}^2-1"))), n)
}

fn chain(n: usize) -> (String, usize) {
    (system(n, (1..n).map(|i| format!("x{i}-2*x{}", i + 1))), n - 1)
}

/// Distinct monomials of one degree, so that none divides another.
fn monomials(count: usize) -> (String, usize) {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut drawn = std::collections::BTreeSet::new();
    while drawn.len() < count {
        let mut exponents = [0; 7];
        (0..40).for_each(|_| exponents[rng.usize(..7)] += 1);
        drawn.insert(exponents);
    }
    let spell = |exponents: [u32; 7]| {
        (1..).zip(exponents).map(|(i, e)| format!("x{i}^{e}")).collect::<Vec<_>>().join("*")
    };
    (system(7, drawn.into_iter().map(spell)), count)
}

/// The best of three runs, in seconds.
fn seconds(work: impl Fn()) -> f64 {
    let once = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    };
    (0..3).map(once).fold(f64::MAX, f64::min)
}

fn main() {
    let options = &Options::new();
    type Family = fn(usize) -> (String, usize);
    let families: [(&str, Family, usize); 3] = [
        ("xi^2-1", squares, 200),
        ("xi-2*x(i+1)", chain, 200),
        ("monomials in 7 variables", monomials, 2000),
    ];
    println!("| Generators | Size | Seconds | At ten times the size | Ratio |\n|---|--:|--:|--:|--:|");
    for (name, family, size) in families {
        let [small, large] = [size, 10 * size].map(family).map(|(text, count)| {
            seconds(|| {
                let basis = groebner_basis(&text.parse().unwrap(), options).unwrap();
                assert_eq!(basis.to_string().lines().count(), 2 + count);
            })
        });
        println!("| {name} | {size} | {small:.4} | {large:.4} | {:.1} |", large / small);
    }

    let path: System = system(150, (1..150).map(|i| format!("x{i}*x{}", i + 1))).parse().unwrap();
    let time = seconds(|| assert_eq!(hilbert(&path, options).unwrap().dimension(), Some(75)));
    println!("\nhilbert of xi*x(i+1) in 150 variables: {time:.3} s");

    let small: System = "x,y\n32003\nx^2-y, y^3-x".parse().unwrap();
    let [power, expected] = ["x^1000000000", "x*y^2"].map(|text| small.ring().parse(text).unwrap());
    let time = seconds(|| {
        assert_eq!(normal_forms(&small, std::slice::from_ref(&power), options).unwrap().0[0], expected)
    });
    println!("reduce x^1000000000 by x^2-y, y^3-x: {time:.3} s");
}
