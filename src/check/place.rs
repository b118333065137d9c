//! Places: maps from an infinite field to a finite one, defined wherever no denominator vanishes.

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::domain::numbers;
use crate::arithmetic::UNMETERED;
use crate::arithmetic::univariate::Univariate;
use crate::system::collecting::Collect;
use crate::system::{Budget, Coefficient, Coefficients, Domain, Extension, Polynomial, Prime, Result, Ring};

/// The finite field has at least 2 to this many elements.
const BITS: f64 = 30.0;

pub(super) struct Place {
    pub field: Domain,
    /// The images of the parameters.
    point: Vec<Coefficient>,
}

impl Place {
    /// One of this characteristic; `None` if the minimal polynomial of a number field has no root there.
    pub(super) fn random(
        domain: &Domain,
        prime: Prime,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Result<Option<Place>> {
        let degree = prime.to_u64().map_or(1.0, |p| (BITS / (p as f64).log2()).ceil()) as u64;
        let mut field = Domain::Prime(prime);
        if degree > 1 {
            field = Extension::of_degree(Ring::new(["g"], field)?, degree)?.into();
        }
        let polynomials = Univariate { field: &field, meter: &|_| budget.check() };
        let point = match domain {
            Domain::Extension(extension) => {
                let Ok(minimal) = extension.modulus.iter().map(|c| field.admit(c)).try_collect_vec() else {
                    return Ok(None);
                };
                let Some(root) = rng.choice(polynomials.roots(&minimal)?) else { return Ok(None) };
                vec![root]
            }
            _ => domain.parameter_names().iter().map(|_| polynomials.random(rng)).collect_vec(),
        };
        Ok(Some(Place { field, point }))
    }

    /// The image of a polynomial, if there is one and it has the same lead.
    pub(super) fn image(&self, f: &Polynomial, budget: &Budget) -> Result<Option<Polynomial>> {
        budget.check()?;
        let word_prime = numbers(&self.field).word_prime;
        if let Some(p) = word_prime.filter(|_| self.point.is_empty()) {
            return Ok(modulo(f, p));
        }
        let Some(values) = f.terms().map(|term| self.value(&term.0)).collect_some() else {
            return Ok(None);
        };
        if values.first().is_some_and(Coefficient::is_zero) {
            return Ok(None);
        }
        let (support, values): (_, Vec<_>) =
            f.support.iter().zip(values).filter(|term| !term.1.is_zero()).unzip();
        let coefficients = match word_prime {
            Some(_) => Coefficients::Words(
                values.iter().filter_map(Coefficient::to_i64).map(|word| word as u32).collect_vec(),
            ),
            None => Coefficients::General(values),
        };
        Ok(Some(Polynomial { table: f.table.clone(), support, coefficients }))
    }

    fn value(&self, c: &Coefficient) -> Option<Coefficient> {
        let field = &self.field;
        let at_point = |f: &Polynomial| {
            f.terms().try_fold(Coefficient::ZERO, |sum, (number, m)| {
                let mut term = field.admit(&number).ok()?;
                for &(parameter, exponent) in m.powers() {
                    term = field
                        .mul(&term, &field.power(&self.point[parameter as usize], exponent, UNMETERED).ok()?);
                }
                Some(field.add(&sum, &term))
            })
        };
        match c.as_fraction() {
            Some([numerator, denominator]) => {
                Some(field.mul(&at_point(numerator)?, &field.inverse(&at_point(denominator)?)?))
            }
            None => at_point(&c.to_polynomial()),
        }
    }
}

/// `base^exponent` modulo `p`.
pub(super) fn power(base: u32, exponent: u32, p: u32) -> u32 {
    let times = |a: u32, b: u32| (u64::from(a) * u64::from(b) % u64::from(p)) as u32;
    (0..32 - exponent.leading_zeros()).rev().fold(1, |result, bit| {
        let square = times(result, result);
        if exponent >> bit & 1 == 1 { times(square, base) } else { square }
    })
}

/// The residue of a number, unless `p` divides its denominator.
fn residue(c: &Coefficient, p: u32) -> Option<u32> {
    let Some(big) = c.as_big() else { return c.to_i64().map(|c| c.rem_euclid(p.into()) as u32) };
    let [numerator, denominator] = [big.numer(), big.denom()].map(|n| n.mod_floor(&BigInt::from(p)).to_u32());
    let inverse = power(denominator.filter(|&d| d != 0)?, p - 2, p);
    Some((u64::from(numerator?) * u64::from(inverse) % u64::from(p)) as u32)
}

/// The image of a rational polynomial, if there is one and it has the same lead.
fn modulo(f: &Polynomial, p: u32) -> Option<Polynomial> {
    let mut support = Vec::new();
    let mut words = Vec::new();
    for (term, &entry) in f.support.iter().enumerate() {
        match residue(&f.coefficient(term), p)? {
            0 if term == 0 => return None,
            0 => {}
            word => {
                support.push(entry);
                words.push(word);
            }
        }
    }
    Some(Polynomial { table: f.table.clone(), support, coefficients: Coefficients::Words(words) })
}
