//! Unlucky primes, planted where they do most harm, and the number of primes that a result takes.

use super::*;
use crate::engine::answer::Program;
use crate::engine::kernel::BATCH;
use crate::engine::order;
use crate::system::workers::Workers;
use crate::system::{Certainty, Options, Prime, System};

const UNLUCKY: u32 = 2_147_483_647;

/// The basis when the unlucky prime is the one drawn at `place`, and the number of primes discarded.
fn basis_with_unlucky_prime(text: &str, place: usize, dense_products: u64, threads: usize) -> (System, u64) {
    let system = text.parse::<System>().unwrap();
    let mut options = Options::new();
    options.tuning.dense_products = dense_products;
    let program: Program = &|context, image| order::reduced_basis(context, image, Default::default());
    let workers = Workers::new(threads);
    let mut lifting = Lifting::new(&system, Source::Traced(program), &options, &workers);
    lifting.planted = (1 << 30..).filter(|&n| Prime::new(n).is_ok()).take(60).collect();
    lifting.planted.insert(60 - place, UNLUCKY);
    let basis = lifting.run().unwrap().unwrap().into_basis(&system.ring, &options, &workers).unwrap();
    (basis.system, basis.statistics.get("discarded_primes"))
}

#[test]
fn the_test_for_primes_is_exact() {
    // The first is a strong pseudoprime to the bases 2, 3 and 5.
    for n in [1_157_839_381].into_iter().chain((UNLUCKY - 4000..=UNLUCKY).step_by(2)) {
        assert_eq!(lifting::is_prime(n), Prime::new(n).is_ok(), "{n}");
    }
}

#[test]
fn an_unlucky_prime_is_discarded_wherever_it_comes() {
    for order in ["grevlex", "lex"] {
        for (generators, basis) in [
            // A row vanishes, a lead vanishes, and a later term vanishes.
            ("x+1,x+2147483648", "1"),
            ("x+y+1,x+2147483648*y+2", "y+1/2147483647,x+2147483646/2147483647"),
            ("x+y+2147483648,y+1", "y+1,x+2147483647"),
        ] {
            let system = |polynomials| format!("order: {order}\nx,y\n0\n{polynomials}");
            for (place, dense, threads) in
                [(0, 0, 1), (0, 16, 1), (1, 0, 1), (1, 16, 1), (0, 0, 2), (0, 16, 2), (1, 0, 2)]
            {
                let (found, discarded) = basis_with_unlucky_prime(&system(generators), place, dense, threads);
                assert_eq!(found, system(basis).parse().unwrap(), "{generators} in {order}, prime {place}");
                // Where only a later term vanishes, the image is right, and a trace has room for it.
                let is_usable = basis == "y+1,x+2147483647" && place == 1;
                assert_eq!(discarded == 0, is_usable, "{generators} in {order}, prime {place}");
            }
        }
    }
}

#[test]
fn a_prime_that_is_lost_in_a_batch_spoils_no_other() {
    // The constants need two whole batches, the one that checks the trace and one that follows it.
    let system = |polynomials| format!("x,y\n0\n{polynomials}");
    let input = system("x+y+3^400,x+2147483648*y+2*3^400");
    let basis = system("y+3^400/2147483647,x+2147483646*3^400/2147483647").parse().unwrap();
    for (place, threads) in (1..=2 * BATCH).flat_map(|place| [(place, 1), (place, 2)]) {
        let (found, discarded) = basis_with_unlucky_prime(&input, place, 16, threads);
        assert_eq!((&found, discarded), (&basis, 1), "prime {place} on {threads} threads");
    }
}

#[test]
fn a_short_run_with_long_numbers_is_done_in_fractions() {
    for (order, exponent, certainty) in [
        ("grevlex", 100, Certainty::Probabilistic),
        ("grevlex", 30_000, Certainty::Exact),
        ("lex", 30_000, Certainty::Exact),
    ] {
        let system =
            |polynomials: String| format!("order: {order}\nx,y\n0\n{polynomials}").parse::<System>().unwrap();
        let input = system(format!("x+y-3^{exponent},x-y"));
        let basis = crate::engine::groebner_basis(&input, &Options::new(), None).unwrap();
        let expected = system(format!("y-3^{exponent}/2,x-3^{exponent}/2"));
        assert!(basis.system == expected, "3^{exponent}");
        assert_eq!(basis.certainty, certainty);
    }
}

#[test]
fn numerators_of_any_length_come_out_right_from_some_of_the_primes() {
    // Short and long numerators alternate, one ends in many zero bits, and the denominator grows twice.
    let terms = "x+5^300/7^600*y^8+3/7^600*y^7-3^500/7^600*y^6+2^1200/7^600*y^5-y^4+1/(11^90*7^600)*y^3+y^2-3^900*y+2/7^600";
    let system: System = format!("order: lex\nx,y\n0\n{terms}").parse().unwrap();
    for long_primes in [0, usize::MAX] {
        let mut options = Options::new();
        options.tuning.long_primes = long_primes;
        let basis = crate::engine::groebner_basis(&system, &options, None).unwrap();
        assert_eq!(basis.certainty, Certainty::Probabilistic);
        assert!(basis.system == system);
    }
}

#[test]
fn a_lattice_saves_primes_on_a_long_common_denominator() {
    let [d, a, b, c] = [(3u8, 1200), (5, 820), (7, 680), (11, 550)]
        .map(|(base, power)| num_bigint::BigUint::from(base).pow(power));
    let system: System = format!("x,y,z\n0\n{d}*x+{a}*y-{b}*z+{c}").parse().unwrap();
    let [alone, together] = [u64::from(u32::MAX), 0].map(|lattice_products| {
        let mut options = Options::new();
        options.tuning.lattice_products = lattice_products;
        crate::engine::groebner_basis(&system, &options, None).unwrap()
    });
    assert_eq!(alone.system, format!("x,y,z\n0\nx+{a}/{d}*y-{b}/{d}*z+{c}/{d}").parse().unwrap());
    assert_eq!(together.system, alone.system);
    let primes = [alone, together].map(|basis| basis.statistics.get("primes"));
    assert!(6 * primes[1] < 5 * primes[0], "{primes:?}");
}
