//! The axiom tester accepts our settings, and refutes section 6.5 and settings with faults.

use std::cmp::Ordering;

use pretty_assertions::assert_eq;
use sigbasis_reference::axioms::{Axiom, ViolationOf, violations};
use sigbasis_reference::settings::{Commutative, LeftFree, Module, ModuleOrder, Weyl};
use sigbasis_reference::{
    Halt, Monomial, MonomialOrder, Multipliers, PolynomialOf, PrimeField, Rationals, Ring, Setting, Stop,
};

use crate::examples::monoid;
use crate::support::*;

fn monomials(names: &str, texts: &str) -> Vec<Monomial> {
    texts.split(',').map(|text| monomial(names, text)).collect()
}

/// The words of at most `length` of the first `letters` letters.
pub fn words(letters: u32, length: u32) -> Vec<Vec<u32>> {
    let word = |length, number: u32| (0..length).map(|place| number / letters.pow(place) % letters).collect();
    (0..=length).flat_map(|length| (0..letters.pow(length)).map(move |number| word(length, number))).collect()
}

#[test]
fn our_settings_pass() {
    let field = PrimeField::new(32003);
    let samples = monomials("xy", ",x,y,x2,xy,y2,x2y,xy2,y3,x3y2");
    for order in [MonomialOrder::Grevlex, MonomialOrder::Lex, MonomialOrder::Weights(vec![2, 5])] {
        assert_eq!(
            violations(&Commutative::new(field, 2, order.clone()), &samples, &samples, NEVER),
            Ok(vec![])
        );
        assert_eq!(violations(&Weyl::new(field, 1, order), &samples, &samples, NEVER), Ok(vec![]));
    }
    let vectors: Vec<_> = samples.iter().flat_map(|m| [(m.clone(), 0), (m.clone(), 1)]).collect();
    for order in [ModuleOrder::Top, ModuleOrder::Pot] {
        let module = Module::new(Weyl::new(Rationals, 1, MonomialOrder::Deglex), 2, order);
        assert_eq!(violations(&module, &samples, &vectors, NEVER), Ok(vec![]));
    }
    let even = monomials("xy", ",x2,xy,y2,x4,x3y,x2y2,xy3,y4");
    assert_eq!(violations(&monoid("x2,xy,y2"), &even, &even, NEVER), Ok(vec![]));
    let free = LeftFree::new(field, vec![vec![1, 0], vec![0, 1]]);
    assert_eq!(violations(&free, &words(2, 3), &words(2, 3), NEVER), Ok(vec![]));
}

/// Section 6.5 as printed, in lex with `t < x₀ < x₁ < …`, here named `t < a < b < …`. A multiplier is a word in
/// the variables, as letters 0 to 5, and the derivation.
struct Differential {
    polynomials: Commutative<Rationals>,
    operators: LeftFree<Rationals>,
}

const NAMES: &str = "edcbat";
const DERIVATION: u32 = 6;

impl Differential {
    fn new() -> Self {
        let polynomials = Commutative::new(Rationals, NAMES.len(), MonomialOrder::Lex);
        Self { polynomials, operators: LeftFree::new(Rationals, vec![vec![1; 7]]) }
    }

    fn variable(place: usize) -> Monomial {
        monomial(NAMES, &NAMES[place..=place])
    }

    fn derivative(&self, f: &PolynomialOf<Self>) -> PolynomialOf<Self> {
        let mut terms = Vec::new();
        for ((m, c), place) in
            f.terms().iter().flat_map(|term| (1..NAMES.len()).map(move |place| (term, place)))
        {
            let inner = if NAMES[place..].starts_with('t') { self.one() } else { Self::variable(place - 1) };
            let factor = Rationals.integer(&m.exponents()[place].into());
            terms
                .extend(m.over(&Self::variable(place)).map(|rest| (rest.times(&inner).unwrap(), c * factor)));
        }
        self.polynomial(terms)
    }

    fn violation(&self, axiom: Axiom, operators: &str, samples: &str) -> Option<ViolationOf<Self>> {
        let operators: Vec<_> = operators.split(',').map(operator).collect();
        violations(self, &operators, &monomials(NAMES, samples), NEVER)
            .unwrap()
            .into_iter()
            .find(|v| v.axiom == axiom)
    }
}

/// `D` is the derivation.
fn operator(text: &str) -> Vec<u32> {
    text.chars().map(|name| NAMES.find(name).map_or(DERIVATION, |place| place as u32)).collect()
}

impl Setting for Differential {
    type Field = Rationals;
    type Monomial = Monomial;
    type Multiplier = Vec<u32>;
    type Algebra = LeftFree<Rationals>;

    fn field(&self) -> &Rationals {
        &Rationals
    }
    fn algebra(&self) -> &Self::Algebra {
        &self.operators
    }
    fn one(&self) -> Monomial {
        self.polynomials.one()
    }
    fn compare(&self, m: &Monomial, n: &Monomial) -> Ordering {
        self.polynomials.compare(m, n)
    }
    fn degree(&self, m: &Monomial) -> u64 {
        m.degree()
    }
    fn times(&self, a: &Vec<u32>, m: &Monomial) -> Result<Monomial, Halt> {
        let product = self.multiply(a, &self.polynomial([(m.clone(), Rationals.one())]), NEVER)?;
        Ok(product.lm().cloned().unwrap_or_else(|| self.one()))
    }
    /// No sample needs a longer word.
    fn quotients(&self, m: &Monomial, divisor: &Monomial) -> impl IntoIterator<Item = Vec<u32>> {
        words(7, 3).into_iter().filter(move |a| self.times(a, divisor).as_ref() == Ok(m))
    }
    fn common_multiples(&self, _: &Monomial, _: &Monomial, _: Stop) -> Result<Vec<Multipliers<Self>>, Halt> {
        Ok(Vec::new())
    }
    fn multiply(&self, a: &Vec<u32>, f: &PolynomialOf<Self>, stop: Stop) -> Result<PolynomialOf<Self>, Halt> {
        a.iter().rev().try_fold(f.clone(), |f, &letter| match letter {
            DERIVATION => Ok(self.derivative(&f)),
            _ => self.polynomials.multiply(&Self::variable(letter as usize), &f, stop),
        })
    }
}

#[test]
fn differential_rings_fail_m2_s1_and_m4() {
    let ring = Differential::new();
    let witness = |axiom, operators, samples| {
        ring.violation(axiom, operators, samples).map(|v| (v.multipliers, v.monomials))
    };
    // ∂1 = 0, and that is the only trouble with M2.
    assert_eq!(witness(Axiom::M2, "D", "a,1"), Some((vec![operator("D")], monomials(NAMES, "1"))));
    assert_eq!(witness(Axiom::M2, "D,a,b,t", "t,t2,a,at,a2,b,ab,c"), None);
    // x₀∂ and x₁ agree on x₀ but not on x₁.
    assert_eq!(
        witness(Axiom::S1, "aD,b", "a,b"),
        Some((vec![operator("aD"), operator("b")], monomials(NAMES, "a,b")))
    );
    // For f = x₀², x₁f″ - x₂f′ = 2x₁³.
    assert_eq!(witness(Axiom::M4, "bDD,cD", "a2"), Some((vec![operator("cD")], monomials(NAMES, "a2,b3"))));
    // It is not quasicommutative either, and ∂t = 1 < t breaks M3.
    let lead = |a, m| ring.times(&operator(a), &monomial(NAMES, m)).unwrap();
    assert_eq!([lead("Db", "a"), lead("bD", "a"), lead("D", "t")][..], monomials(NAMES, "ac,b2,1"));
}

#[test]
fn a_bad_order_and_incomplete_divisions_are_found() {
    struct ByLargestExponent(Commutative<Rationals>);
    impl Setting for ByLargestExponent {
        type Field = Rationals;
        type Monomial = Monomial;
        type Multiplier = Monomial;
        type Algebra = Commutative<Rationals>;

        fn field(&self) -> &Rationals {
            &Rationals
        }
        fn algebra(&self) -> &Self::Algebra {
            &self.0
        }
        fn one(&self) -> Monomial {
            self.0.one()
        }
        fn compare(&self, m: &Monomial, n: &Monomial) -> Ordering {
            m.exponents().iter().max().cmp(&n.exponents().iter().max()).then(self.0.compare(m, n))
        }
        fn degree(&self, m: &Monomial) -> u64 {
            m.degree()
        }
        fn times(&self, a: &Monomial, m: &Monomial) -> Result<Monomial, Halt> {
            a.times(m)
        }
        fn quotients(&self, m: &Monomial, divisor: &Monomial) -> impl IntoIterator<Item = Monomial> {
            m.over(divisor).filter(|a| a.degree() < 2)
        }
        fn common_multiples(
            &self,
            m: &Monomial,
            n: &Monomial,
            _: Stop,
        ) -> Result<Vec<Multipliers<Self>>, Halt> {
            Ok(vec![(n.clone(), m.clone())])
        }
    }
    let samples = monomials("xy", ",x,y,xy,y2");
    let found = violations(&ByLargestExponent(grevlex(Rationals, "xy")), &samples, &samples, NEVER).unwrap();
    for axiom in [Axiom::M1, Axiom::M2, Axiom::S2, Axiom::Quotients, Axiom::CommonMultiples] {
        assert!(found.iter().any(|violation| violation.axiom == axiom), "{axiom:?}");
    }
}
