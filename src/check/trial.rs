//! The limits and the random choices of one verdict.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::domain::numbers;
use crate::system::{
    Budget, Certainty, Coefficient, Coefficients, Domain, Options, Polynomial, Prime, Result, Ring, System,
};

/// How many random primes stand in for Q.
const PRIMES: usize = 3;

/// One examination of a claim.
pub(crate) struct Trial {
    pub(crate) budget: Budget,
    /// Whether random choices are ruled out.
    pub(crate) exact: bool,
    /// Whether the findings so far rest on any.
    pub(crate) certainty: Certainty,
    rng: fastrand::Rng,
}

impl Trial {
    pub(crate) fn new(options: &Options) -> Trial {
        let rng = options.rng();
        Trial { budget: options.budget.clone(), exact: options.prove, certainty: Certainty::Exact, rng }
    }

    /// The source of random choices. To use it makes the findings probabilistic.
    pub(super) fn chance(&mut self) -> &mut fastrand::Rng {
        self.certainty = Certainty::Probabilistic;
        &mut self.rng
    }

    /// A uniformly random prime of exactly this many bits.
    pub(super) fn prime(&mut self, bits: u32) -> Prime {
        loop {
            if let Ok(prime) = Prime::new(self.chance().u64(1 << (bits - 1)..1 << bits) | 1) {
                return prime;
            }
        }
    }

    /// Whether questions about this ring are put modulo random primes.
    pub(crate) fn is_modular(&self, ring: &Ring) -> bool {
        !self.exact && numbers(&ring.domain).has_fractions
    }

    /// The systems modulo a random prime of 31 bits that divides no denominator and no leading coefficient.
    pub(crate) fn images<const N: usize>(&mut self, systems: [&System; N]) -> Result<[System; N]> {
        'primes: loop {
            let domain = Domain::Prime(self.prime(31));
            let p = numbers(&domain).word_prime.expect("the prime has 31 bits");
            let mut images = systems.map(|system| System {
                ring: Ring { domain: domain.clone(), ..system.ring.clone() },
                polynomials: Vec::new(),
            });
            for (image, system) in images.iter_mut().zip(systems) {
                for f in &system.polynomials {
                    self.budget.check()?;
                    let Some(f) = modulo(f, p) else { continue 'primes };
                    image.polynomials.push(f);
                }
            }
            return Ok(images);
        }
    }

    /// Runs `test` on the systems or, over Q when no proof is demanded, on their images modulo random primes,
    /// until it finds something.
    pub(crate) fn in_images<const N: usize, T>(
        &mut self,
        systems: [&System; N],
        mut test: impl FnMut([&System; N], &mut Trial) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        if !self.is_modular(&systems[0].ring) {
            return test(systems, self);
        }
        for _ in 0..PRIMES {
            if let Some(found) = test(self.images(systems)?.each_ref(), self)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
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
