//! A new setting from outside the oracle's crate: left ideals of the quantum plane, where `y·x = q·x·y`.
//!
//! Run it with `cargo run --example quantum_plane`. It tests the axioms, then computes a basis for q = 1 and q = 2.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::Pow;
use sigbasis_reference::{
    Halt, Monomial, MonomialOrder, Multipliers, Order, PolynomialOf, Rationals, Ring, Setting,
    SignatureOrder, Sigset, Stop, Strategy, axioms,
};

/// Monomials are `xⁱyʲ`, in grevlex. `q` is not zero.
struct QuantumPlane {
    q: BigRational,
}

impl Setting for QuantumPlane {
    type Field = Rationals;
    type Monomial = Monomial;
    type Multiplier = Monomial;
    type Algebra = Self;

    fn field(&self) -> &Rationals {
        &Rationals
    }
    fn algebra(&self) -> &Self {
        self
    }
    fn one(&self) -> Monomial {
        Monomial::one(2)
    }
    fn compare(&self, m: &Monomial, n: &Monomial) -> Ordering {
        MonomialOrder::Grevlex.compare(m, n)
    }
    fn degree(&self, m: &Monomial) -> u64 {
        m.degree()
    }
    fn times(&self, a: &Monomial, m: &Monomial) -> Result<Monomial, Halt> {
        a.times(m)
    }
    fn quotients(&self, m: &Monomial, divisor: &Monomial) -> impl IntoIterator<Item = Monomial> {
        m.over(divisor)
    }
    fn common_multiples(&self, m: &Monomial, n: &Monomial, _: Stop) -> Result<Vec<Multipliers<Self>>, Halt> {
        Ok(vec![(m.complement(n), n.complement(m))])
    }

    /// Each `y` of `a` passes each `x` of a term, at the price of a factor `q`.
    fn multiply(&self, a: &Monomial, f: &PolynomialOf<Self>, _: Stop) -> Result<PolynomialOf<Self>, Halt> {
        let mut terms = Vec::new();
        for (m, c) in f.terms() {
            let passes = u64::from(a.exponents()[1]) * u64::from(m.exponents()[0]);
            terms.push((a.times(m)?, c * Pow::pow(&self.q, passes)));
        }
        Ok(self.polynomial(terms))
    }
}

/// The reduced basis of the left ideal of `x² - y` and `xy - x`.
fn basis(q: i32) -> Result<Vec<String>, Halt> {
    let plane = QuantumPlane { q: Rationals.integer(&q.into()) };
    let never = &|| false;
    let samples: Vec<_> = (0..9).map(|i| Monomial::new(&[i / 3, i % 3])).collect::<Result<_, _>>()?;
    assert_eq!(axioms::violations(&plane, &samples, &samples, never)?, []);

    let term = |c: i32, x: usize, y: usize| (samples[3 * x + y].clone(), Rationals.integer(&c.into()));
    let generators = [[term(1, 2, 0), term(-1, 0, 1)], [term(1, 1, 1), term(-1, 1, 0)]];
    let generators = generators.map(|terms| plane.polynomial(terms)).to_vec();
    let mut set = Sigset::from_generators(&plane, generators, SignatureOrder::Schreyer)?;
    set.complete(&Strategy::default(), never)?;

    let show =
        |(m, c): &(Monomial, BigRational)| format!("{c}*x^{}*y^{}", m.exponents()[0], m.exponents()[1]);
    Ok(set
        .reduced_basis(never)?
        .iter()
        .map(|f| f.terms().iter().map(show).collect::<Vec<_>>().join(" + "))
        .collect())
}

fn main() -> Result<(), Halt> {
    for q in [1, 2] {
        println!("q = {q}:\n  {}", basis(q)?.join("\n  "));
    }
    Ok(())
}

/// The basis for q = 2 is also Singular's.
#[test]
fn the_basis_depends_on_q() -> Result<(), Halt> {
    assert_eq!(basis(1)?[0], "1*x^0*y^2 + -1*x^0*y^1");
    assert_eq!(basis(2)?, ["1*x^0*y^1", "1*x^1*y^0"]);
    Ok(())
}
