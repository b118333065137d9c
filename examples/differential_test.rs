//! Testing another implementation against sigbasis, inside its own `cargo test`.
//!
//! The implementation here is Buchberger's algorithm with a choice of two criteria, of which one is wrong.
//! `cargo run --example differential_test` prints the smallest input on which the campaign sees that.

use sigbasis::campaign::{Answer, Campaign, Case, Implementation};
use sigbasis::{Domain, Monomial};

/// Stands for another crate, with its own data: grevlex, modulo a prime below 2³¹.
mod other {
    use std::cmp::Reverse;
    use std::collections::BTreeMap;

    /// The degree and the exponents from the last, so that the derived order is grevlex.
    type Key = (u32, Reverse<Vec<u32>>);

    #[derive(Clone, Default)]
    pub struct Polynomial(BTreeMap<Key, u64>);

    impl Polynomial {
        pub fn add_term(&mut self, c: u64, exponents: &[u32], p: u64) {
            let key = (exponents.iter().sum(), Reverse(exponents.iter().rev().copied().collect()));
            let sum = (self.0.remove(&key).unwrap_or(0) + c) % p;
            self.0.extend((sum != 0).then_some((key, sum)));
        }

        /// From the largest.
        pub fn terms(&self) -> impl Iterator<Item = (u64, Vec<u32>)> {
            self.0.iter().rev().map(|((_, Reverse(e)), &c)| (c, e.iter().rev().copied().collect()))
        }

        fn lead(&self) -> (u64, Vec<u32>) {
            self.terms().next().expect("a basis holds no zero")
        }

        /// Adds the multiple of `g` that leads with `c·m`.
        fn add_multiple(&mut self, c: u64, m: &[u32], g: &Polynomial, p: u64) {
            let (d, n) = g.lead();
            let inverse = (0..31).rev().fold(1, |x, bit| x * x % p * d.pow((p - 2) as u32 >> bit & 1) % p);
            for (a, e) in g.terms() {
                let product: Vec<_> = (0..m.len()).map(|i| e[i] + m[i] - n[i]).collect();
                self.add_term(c * inverse % p * a % p, &product, p);
            }
        }
    }

    /// `skips` gets the leading exponents of a pair.
    pub fn buchberger(input: Vec<Polynomial>, p: u64, skips: fn(&[u32], &[u32]) -> bool) -> Vec<Polynomial> {
        let mut basis = Vec::<Polynomial>::new();
        let mut waiting = input;
        while let Some(least) = (0..waiting.len()).min_by_key(|&i| waiting[i].0.keys().next_back()) {
            let mut f = waiting.swap_remove(least);
            let Some((c, m)) = f.terms().next() else { continue };
            if let Some(g) = basis.iter().find(|g| g.lead().1.iter().zip(&m).all(|(a, b)| a <= b)) {
                f.add_multiple(p - c, &m, g, p);
                waiting.push(f);
                continue;
            }
            for g in basis.iter().filter(|g| !skips(&m, &g.lead().1)) {
                let lcm: Vec<_> = m.iter().zip(g.lead().1).map(|(&a, b)| a.max(b)).collect();
                let mut s = Polynomial::default();
                s.add_multiple(1, &lcm, &f, p);
                s.add_multiple(p - 1, &lcm, g, p);
                waiting.push(s);
            }
            basis.push(f);
        }
        basis
    }
}

/// All that the other crate has to write: a conversion each way. A closure would do as well.
struct Buchberger {
    skips: fn(&[u32], &[u32]) -> bool,
}

impl Implementation for Buchberger {
    fn groebner_basis(&self, case: &Case) -> Answer {
        let ring = case.system().ring();
        let Domain::Prime(p) = ring.domain() else { return Answer::Declined("prime fields only".into()) };
        let p = u64::try_from(p.value()).expect("the basic scope has small primes");
        let import = |f: &sigbasis::Polynomial| {
            let mut g = other::Polynomial::default();
            for (c, m) in f.terms() {
                g.add_term(c.to_i64().unwrap() as u64, &m.exponents(ring.variables().len()), p);
            }
            g
        };
        let export = |g: &other::Polynomial| {
            ring.polynomial(g.terms().map(|(c, e)| ((c as i64).into(), Monomial::from_exponents(e)))).unwrap()
        };
        let basis =
            other::buchberger(case.system().polynomials().iter().map(import).collect(), p, self.skips);
        Answer::Basis(basis.iter().map(export).collect())
    }
}

/// Skips a pair whose leads share no variable with more than one power, which is too eager.
const EAGER: Buchberger = Buchberger { skips: |m, n| m.iter().zip(n).all(|(a, b)| *a.min(b) <= 1) };

fn main() -> Result<(), sigbasis::Error> {
    let report = Campaign::against(EAGER).seed(1).cases(200).run()?;
    report.findings().iter().for_each(|finding| print!("{finding}"));
    println!("{report}");
    Ok(())
}

#[test]
fn the_coprime_criterion_is_right() {
    let coprime = Buchberger { skips: |m, n| m.iter().zip(n).all(|(a, b)| *a.min(b) == 0) };
    Campaign::against(coprime).seed(1).cases(100).run().unwrap().assert_passed();
}

#[test]
fn the_eager_criterion_is_caught_on_two_generators() {
    let report = Campaign::against(EAGER).seed(1).cases(200).run().unwrap();
    assert_eq!(report.findings()[0].case().system().polynomials().len(), 2);
}
