//! Rational functions in parameters, exactly. Coefficients swell here, so `gb` prefers interpolation.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use dashu_int::IBig;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use super::big::{export_integer, import_integer, import_natural};
use super::recursive::{Polynomials, Recursive};
use super::traits::Field;
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Coefficient, Limit, Monomial, Polynomial, Result, Ring};

#[derive(Clone)]
pub(crate) struct Functions {
    ring: Polynomials,
    depth: usize,
    /// The largest size of an element so far, in words, and the largest exponent.
    largest: Arc<[AtomicU64; 2]>,
}

/// Coprime polynomials, of which the denominator leads in lex with 1, or over Z with a positive number. Zero has neither.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Fraction {
    above: Recursive,
    below: Recursive,
}

/// A key by which exponents sort in grevlex, the largest first.
pub(crate) fn grevlex_key(exponents: &[u32]) -> impl Ord + use<> {
    let degree: u64 = exponents.iter().map(|&e| u64::from(e)).sum();
    (std::cmp::Reverse(degree), exponents.iter().rev().copied().collect_vec())
}

/// The plain form of a quotient of coprime polynomials, whose denominator is normalised as that form demands.
pub(crate) fn plain_quotient(above: Polynomial, below: Polynomial) -> Coefficient {
    let lead = below.leading_coefficient();
    match lead.to_integer() {
        _ if below.degree() > Some(0) => Coefficient::from_fraction([above, below]),
        Some(divisor) if !lead.is_one() => {
            let over =
                |c: Coefficient| BigRational::new(c.to_integer().unwrap_or_default(), divisor.clone()).into();
            Polynomial::from_terms(above.terms().map(|(c, m)| (over(c), m.clone()))).into()
        }
        _ => above.into(),
    }
}

impl Functions {
    pub(crate) fn new(parameters: &Ring) -> Functions {
        let ring = Polynomials(parameters.domain.prime().map(|p| import_natural(p.value()).into()));
        Functions { ring, depth: parameters.variables.len(), largest: Arc::default() }
    }

    /// For coprime polynomials.
    fn fraction(&self, above: Recursive, below: Recursive) -> Fraction {
        if above == Recursive::Zero {
            return Fraction::default();
        }
        let mut size = 0;
        let mut measure = |exponents: &[u64], c: &Recursive| {
            size += if let Recursive::Number(n) = c { n.as_sign_words().1.len().isqrt() as u64 } else { 0 };
            self.largest[1].fetch_max(exponents.iter().copied().max().unwrap_or(0), Ordering::Relaxed);
        };
        [&above, &below].iter().for_each(|f| f.visit(self.depth, &mut Vec::new(), &mut measure));
        self.largest[0].fetch_max(size, Ordering::Relaxed);
        let unit = self.ring.normaliser(below.lead());
        let [above, below] =
            [above, below].map(|f| if unit.is_one() { f } else { self.ring.scaled(&f, &unit) });
        Fraction { above, below }
    }

    /// Both over their gcd, and then that gcd.
    fn cancelled(&self, f: &Recursive, g: &Recursive) -> [Recursive; 3] {
        let gcd = self.ring.gcd(f, g, self.depth);
        [self.ring.over(f, &gcd), self.ring.over(g, &gcd), gcd]
    }

    /// `f` times a common denominator of its coefficients.
    fn recursive(&self, f: &Polynomial, common: &BigInt) -> Recursive {
        f.terms().fold(Recursive::Zero, |sum, (c, m)| {
            let number = import_integer(&(c.to_rational().expect("a number") * common).to_integer());
            self.ring
                .add(sum, self.ring.number(number).below(m.exponents(self.depth).into_iter().map(u64::from)))
        })
    }

    /// The terms in grevlex.
    fn terms(&self, f: &Recursive) -> Vec<(Vec<u32>, Recursive)> {
        let mut terms = Vec::new();
        f.visit(self.depth, &mut Vec::new(), &mut |exponents, c| {
            terms.push((exponents.iter().map(|&e| e as u32).collect_vec(), c.clone()))
        });
        terms.sort_on(|term| grevlex_key(&term.0));
        terms
    }
}

impl Field for Functions {
    type Element = Fraction;

    fn integer(&self, value: u64) -> Fraction {
        self.fraction(self.ring.constant(value.into(), self.depth), self.ring.constant(IBig::ONE, self.depth))
    }

    fn add(&self, x: &Fraction, y: &Fraction) -> Fraction {
        if self.is_zero(x) || self.is_zero(y) {
            return if self.is_zero(x) { y } else { x }.clone();
        }
        // Only the common factor of the denominators can cancel.
        let ring = &self.ring;
        let [b, d, shared] = self.cancelled(&x.below, &y.below);
        let [sum, shared, _] =
            self.cancelled(&ring.add(ring.mul(&x.above, &d), ring.mul(&y.above, &b)), &shared);
        self.fraction(sum, ring.mul(&ring.mul(&b, &d), &shared))
    }

    fn neg(&self, x: &Fraction) -> Fraction {
        Fraction { above: self.ring.scaled(&x.above, &IBig::NEG_ONE), below: x.below.clone() }
    }

    fn mul(&self, x: &Fraction, y: &Fraction) -> Fraction {
        if self.is_zero(x) || self.is_zero(y) {
            return Fraction::default();
        }
        let [a, d, _] = self.cancelled(&x.above, &y.below);
        let [c, b, _] = self.cancelled(&y.above, &x.below);
        self.fraction(self.ring.mul(&a, &c), self.ring.mul(&b, &d))
    }

    fn inv(&self, x: &Fraction) -> Fraction {
        self.fraction(x.below.clone(), x.above.clone())
    }

    fn check(&self) -> Result<()> {
        let fits = self.largest[1].load(Ordering::Relaxed) <= Monomial::MAX_EXPONENT.into();
        if fits { Ok(()) } else { Err(Limit::Exponent.into()) }
    }

    fn import(&self, value: &Coefficient) -> Fraction {
        let one = BigInt::from(1);
        if let Some([above, below]) = value.as_fraction() {
            return self.fraction(self.recursive(above, &one), self.recursive(below, &one));
        }
        let f = value.to_polynomial();
        let common = f
            .terms()
            .fold(one, |common, (c, _)| c.as_big().map_or(common.clone(), |c| common.lcm(c.denom())));
        self.fraction(self.recursive(&f, &common), self.ring.constant(import_integer(&common), self.depth))
    }

    fn export(&self, value: &Fraction) -> Coefficient {
        let parts = [&value.above, &value.below].map(|f| self.terms(f));
        let Some((_, lead)) = parts[1].first() else { return Coefficient::ZERO };
        let unit = self.ring.normaliser(lead);
        let term = |(exponents, c): (Vec<u32>, Recursive)| match self.ring.scaled(&c, &unit) {
            Recursive::Number(n) => (export_integer(&n).into(), Monomial::from_exponents(exponents)),
            _ => unreachable!("a term has a number"),
        };
        let [above, below] = parts.map(|terms| Polynomial::from_terms(terms.into_iter().map(term)));
        plain_quotient(above, below)
    }

    fn random_bits(&self) -> u32 {
        0
    }

    /// The other factor is unknown, so the largest element stands for both. A product and a sum take four gcds.
    fn cost(&self, _: &Fraction) -> u64 {
        let size = self.largest[0].load(Ordering::Relaxed);
        self.depth as u64 * (100 + 20 * size * size)
    }
}
