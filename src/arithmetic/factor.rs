//! Factors and roots of polynomials in one variable: by Cantor and Zassenhaus over a finite field, and by Zassenhaus
//! with one large prime over Q. The random choices change the time only, so their seed is fixed.

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed};

use super::univariate::{Dense, Univariate, trimmed};
use crate::system::collecting::Collect;
use crate::system::{Coefficient, Domain, Prime, Result};

/// The degrees of the factors modulo these primes prove most polynomials over Q irreducible.
const SMALL_PRIMES: [u32; 12] = [101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157];

const X: [Coefficient; 2] = [Coefficient::ZERO, Coefficient::ONE];

/// Over a finite field.
impl Univariate<'_> {
    fn degree_of_field(self) -> usize {
        if let Domain::Extension(extension) = self.field { extension.degree() } else { 1 }
    }

    fn size_of_field(self) -> BigUint {
        self.field.prime().expect("the field is finite").value().pow(self.degree_of_field() as u32)
    }

    /// Uniform, or in a larger field so among the elements with coordinates below 2⁶³.
    pub(crate) fn random(self, rng: &mut Rng) -> Coefficient {
        let mut number = || self.field.integer(rng.i64(0..));
        match self.field {
            Domain::Extension(field) => {
                field.polynomial((0..field.degree()).map(|_| number()).collect_vec()).into()
            }
            _ => number(),
        }
    }

    /// The product of the distinct linear factors.
    pub(crate) fn linear_part(self, f: &[Coefficient]) -> Result<Dense> {
        self.gcd(f.to_vec(), self.minus(self.power_modulo(&X, &self.size_of_field(), f)?, &X)?)
    }

    /// Each root once, of a polynomial that is not zero.
    pub(crate) fn roots(self, f: &[Coefficient]) -> Result<Vec<Coefficient>> {
        Ok(self.split(self.linear_part(f)?, 1)?.iter().map(|factor| self.field.neg(&factor[0])).collect_vec())
    }

    /// The factors of a monic product of distinct irreducibles of this degree.
    fn split(self, product: Dense, degree: usize) -> Result<Vec<Dense>> {
        let size = self.size_of_field().pow(degree as u32);
        let mut rng = Rng::with_seed(0);
        let mut waiting = vec![product];
        let mut factors = Vec::new();
        while let Some(f) = waiting.pop() {
            if f.len() <= degree + 1 {
                factors.extend((f.len() > 1).then_some(f));
                continue;
            }
            // Modulo each factor this vanishes half of the time: the trace, or the quadratic character less 1.
            let mut a = trimmed((1..f.len()).map(|_| self.random(&mut rng)).collect_vec());
            let mut test = Vec::new();
            if size.is_even() {
                for _ in 1..size.bits() {
                    test = self.minus(test, &a)?;
                    a = self.times_modulo(&a, &a, &f)?;
                }
            } else {
                test = self.minus(self.power_modulo(&a, &(&size >> 1), &f)?, &[Coefficient::ONE])?;
            }
            let common = self.gcd(f.clone(), test)?;
            waiting.push(self.divide(f, &common)?.0);
            waiting.push(common);
        }
        Ok(factors)
    }

    /// The first `count` products of all factors of one degree, each with that degree. `f` is monic, and if more than one
    /// is wanted, squarefree.
    fn by_degree(self, mut f: Dense, count: usize) -> Result<Vec<(Dense, usize)>> {
        let size = self.size_of_field();
        let mut products = Vec::new();
        let mut frobenius = X.to_vec();
        for degree in 1.. {
            if 2 * degree >= f.len() || products.len() == count {
                break;
            }
            frobenius = self.power_modulo(&frobenius, &size, &f)?;
            let product = self.gcd(f.clone(), self.minus(frobenius.clone(), &X)?)?;
            if product.len() > 1 {
                f = self.divide(f, &product)?.0;
                products.push((product, degree));
            }
        }
        if f.len() > 1 && products.len() < count {
            products.push((f.clone(), f.len() - 1));
        }
        Ok(products)
    }

    /// A monic factor of lower degree, unless the monic `f` is irreducible. The field may also be Q.
    pub(crate) fn proper_factor(self, f: &[Coefficient]) -> Result<Option<Dense>> {
        if *self.field == Domain::Rationals {
            return self.rational_factor(f);
        }
        let (product, degree) = self.by_degree(f.to_vec(), 1)?.remove(0);
        Ok(self.split(product, degree)?.pop().filter(|factor| factor.len() < f.len()))
    }

    /// The image of the monic `f` over Q, if there is one and it is squarefree.
    fn squarefree_image(self, f: &[Coefficient]) -> Result<Option<Dense>> {
        let Ok(image) = f.iter().map(|c| self.field.admit(c)).try_collect_vec() else {
            return Ok(None);
        };
        Ok((self.gcd(image.clone(), self.derivative(&image))?.len() == 1).then_some(image))
    }
}

/// Over Q.
impl Univariate<'_> {
    fn rational_factor(self, f: &[Coefficient]) -> Result<Option<Dense>> {
        if !self.may_have_factor(f)? {
            return Ok(None);
        }
        let repeated = self.gcd(f.to_vec(), self.derivative(f))?;
        if repeated.len() > 1 {
            return Ok(Some(repeated));
        }
        // `lead` times a monic factor has integer coefficients, of size at most `bound` (Mignotte).
        let fractions = f.iter().filter_map(Coefficient::to_rational).collect_vec();
        let lead = fractions.iter().fold(BigInt::one(), |lead, c| lead.lcm(c.denom()));
        let bound = fractions.iter().map(|c| (c * &lead).to_integer().abs()).sum::<BigInt>() << f.len();
        let mut candidate: BigUint = (bound.magnitude() << 32) + 1u32;
        loop {
            candidate += 2u32;
            (self.meter)(candidate.bits().pow(3) >> 17)?;
            let Ok(prime) = Prime::new(candidate.clone()) else { continue };
            let modular = Univariate { field: &Domain::Prime(prime), ..self };
            let Some(image) = modular.squarefree_image(f)? else { continue };
            let mut factors = Vec::new();
            for (product, degree) in modular.by_degree(image, usize::MAX)? {
                factors.extend(modular.split(product, degree)?);
            }
            let modulus = BigInt::from(candidate);
            let lifted = |product: &Dense| {
                let least = |c: &Coefficient| {
                    let residue = c.to_integer()?;
                    let least = if &residue * 2 > modulus { residue - &modulus } else { residue };
                    (least.abs() <= bound).then(|| least.into())
                };
                product.iter().map(least).collect_some()
            };
            // One of the two parts of a factorisation lacks the last modular factor.
            let mut waiting = vec![(vec![modular.field.admit(&lead.into())?], 0)];
            while let Some((product, next)) = waiting.pop() {
                if let Some(factor) = lifted(&product).filter(|factor| factor.len() > 1)
                    && self.divide(f.to_vec(), &factor)?.1.is_empty()
                {
                    return self.monic(factor).map(Some);
                }
                for (place, factor) in factors[..factors.len() - 1].iter().enumerate().skip(next) {
                    waiting.push((modular.times(&product, factor)?, place + 1));
                }
            }
            return Ok(None);
        }
    }

    /// The degree of a factor is a sum of the degrees of factors modulo each prime.
    fn may_have_factor(self, f: &[Coefficient]) -> Result<bool> {
        // A bit for each degree from 1 to below that of `f`.
        let mut possible = (BigUint::one() << (f.len() - 1)) - 2u32;
        for prime in SMALL_PRIMES {
            let modular = Univariate { field: &Domain::Prime(Prime::new(prime)?), ..self };
            if let Some(image) = modular.squarefree_image(f)?.filter(|_| possible.bits() > 0) {
                let mut sums = BigUint::one();
                for (product, degree) in modular.by_degree(image, usize::MAX)? {
                    (0..(product.len() - 1) / degree).for_each(|_| sums |= &sums << degree);
                }
                possible &= sums;
            }
        }
        Ok(possible.bits() > 0)
    }
}
