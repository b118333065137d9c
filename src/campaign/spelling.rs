//! Unusual spellings of a system. Each reads back as the same system.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::kinds::Spelling;
use crate::system::collecting::Collect;
use crate::system::{Domain, Monomial, Polynomial, Ring, System};

/// Longer powers are not written as repeated factors.
const MAX_REPEATS: u32 = 8;

/// The file of `system`. Vectors and coefficients with parameters keep their usual spelling.
pub(super) fn write(system: &System, spelling: Spelling) -> String {
    let ring = &system.ring;
    if spelling == Spelling::Crlf {
        return system.to_string().replace('\n', "\r\n");
    } else if ring.module.is_some() || ring.domain.parameters().is_some() {
        return system.to_string();
    }
    let generators = system.polynomials.iter().map(|f| polynomial(ring, f, spelling)).collect_vec();
    format!("{ring}{}\n", generators.join(",\n"))
}

fn polynomial(ring: &Ring, f: &Polynomial, spelling: Spelling) -> String {
    let modulus = match &ring.domain {
        Domain::Prime(p) => BigInt::from(p.value().clone()),
        _ => BigInt::zero(),
    };
    let mut terms = Vec::new();
    for (coefficient, monomial) in f.terms() {
        let value = coefficient.to_rational().expect("the coefficients are numbers");
        let values = match spelling {
            Spelling::Negative => vec![value - &modulus],
            Spelling::Unreduced => vec![value + &modulus * 3],
            Spelling::RepeatedTerms => vec![value + BigInt::one(), -BigRational::one()],
            Spelling::Fractions if modulus > BigInt::from(2) => {
                let twice = value.to_integer() * 2;
                vec![BigRational::new_raw(twice % &modulus, 2.into())]
            }
            _ => vec![value],
        };
        terms.extend(values.into_iter().map(|value| (value, monomial.clone())));
    }
    if let (Spelling::ZeroTerms, Some(lead)) = (spelling, f.lead()) {
        terms.insert(0, (BigRational::zero(), ring.times(lead, lead).unwrap_or_default()));
    } else if spelling == Spelling::Reversed {
        terms.reverse();
    }
    let blank = if spelling == Spelling::Blanks { " " } else { "" };
    let mut text = String::new();
    for (value, monomial) in terms {
        if value.is_negative() || !text.is_empty() {
            text += &format!("{blank}{}{blank}", if value.is_negative() { '-' } else { '+' });
        }
        let mut factors = factors(ring, &monomial, spelling);
        let number = BigRational::new_raw(value.numer().abs(), value.denom().clone()).to_string();
        if number != "1" || factors.is_empty() || spelling == Spelling::Explicit {
            factors.insert(0, number);
        }
        text += &factors.join(&format!("{blank}*{blank}"));
    }
    if text.is_empty() { "0".into() } else { text }
}

fn factors(ring: &Ring, monomial: &Monomial, spelling: Spelling) -> Vec<String> {
    let mut factors = Vec::new();
    for &(variable, exponent) in monomial.powers() {
        let name = &ring.variables[variable as usize];
        if exponent == 1 && spelling != Spelling::Explicit
            || exponent <= MAX_REPEATS && spelling == Spelling::RepeatedFactors
        {
            factors.extend(std::iter::repeat_n(name.clone(), exponent as usize));
        } else {
            factors.push(format!("{name}^{exponent}"));
        }
    }
    let last = ring.variables.len() - 1;
    if spelling == Spelling::Explicit && monomial.powers().iter().all(|power| power.0 as usize != last) {
        factors.push(format!("{}^0", ring.variables[last]));
    }
    factors
}
