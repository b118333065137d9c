//! Whether a rational univariate parametrisation gives exactly the solutions of a system.
//!
//! It is *sound* if its roots give distinct solutions. It then gives them all if the quotient has no larger dimension
//! than w has roots. Otherwise some solutions are repeated, and it must be shown to *cover* them.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::univariate::{Dense, Scalars, one};
use crate::system::collecting::Collect;
use crate::system::{Budget, Coefficient, Monomial, Parametrisation, Polynomial, Prime, Result, System};

/// How many primes may divide a discriminant before it is taken to be zero.
const PRIMES: usize = 64;

/// A parametrisation in the checkers' arithmetic.
pub(super) struct Claim<'a> {
    pub scalars: Scalars<'a>,
    pub form: &'a [i64],
    pub minimal: Dense,
    pub derivative: Dense,
    pub numerators: Vec<Dense>,
    pub denominators: &'a [BigInt],
}

impl<'a> Claim<'a> {
    pub(super) fn new(claimed: &'a Parametrisation, budget: &'a Budget) -> Result<Claim<'a>> {
        let scalars = Scalars::of(&claimed.ring.domain, budget)?;
        let minimal = scalars.dense(&claimed.minimal)?;
        let numerators = claimed.numerators.iter().map(|v| scalars.dense(v)).try_collect_vec()?;
        let derivative = scalars.derivative(&minimal);
        Ok(Claim {
            scalars,
            form: &claimed.form,
            minimal,
            derivative,
            numerators,
            denominators: &claimed.denominators,
        })
    }

    /// b·v − a·d·w′, which vanishes at the roots where the variable has the value a/b.
    pub(super) fn offset(&self, variable: usize, value: &BigRational) -> Dense {
        let scaled = self.scalars.plus(Vec::new(), value.denom(), &self.numerators[variable]);
        self.scalars.plus(scaled, &-(value.numer() * &self.denominators[variable]), &self.derivative)
    }

    /// Over Z it is enough that w keeps its degree and is squarefree modulo one prime.
    fn is_squarefree(&self) -> Result<bool> {
        let Some(leading) = self.minimal.last() else { return Ok(false) };
        let primes: Vec<BigInt> = match &self.scalars.modulus {
            Some(p) => vec![p.clone()],
            None => {
                (1u32 << 30..).filter(|&p| Prime::new(p).is_ok()).take(PRIMES).map(BigInt::from).collect_vec()
            }
        };
        for p in primes.into_iter().filter(|p| !leading.is_multiple_of(p)) {
            let field = Scalars { modulus: Some(p), budget: self.scalars.budget };
            if field.common_degree(&self.minimal, &self.derivative)? == 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the form has the value t at the point of each root t.
    fn is_separated(&self) -> Result<bool> {
        let common: BigInt = self.denominators.iter().product();
        let mut difference = self.scalars.times(&[BigInt::ZERO, -&common], &self.derivative)?;
        for ((c, v), d) in self.form.iter().zip(&self.numerators).zip(self.denominators) {
            difference = self.scalars.plus(difference, &(&common / d * c), v);
        }
        self.scalars.divides(&self.minimal, &difference)
    }

    /// The variable that is t itself, if there is one. It needs no denominator, which keeps its high powers cheap.
    fn plain_variable(&self) -> Option<u32> {
        let place = self.form.iter().position(|&c| c == 1)?;
        (self.form.iter().filter(|&&c| c != 0).count() == 1).then_some(place as u32)
    }

    /// Whether w divides f(v/(d·w′)) times a power of w′.
    fn satisfies(&self, f: &Polynomial, powers: &mut Powers) -> Result<bool> {
        let plain = self.plain_variable();
        let degree = |m: &Monomial| m.degree() - plain.map_or(0, |variable| m.exponent(variable).into());
        let mut terms = Vec::new();
        for (c, m) in f.terms() {
            let mut scale = c.to_rational().unwrap_or_default();
            for &(variable, exponent) in m.powers().iter().filter(|power| Some(power.0) != plain) {
                scale /= self.denominators[variable as usize].pow(exponent);
            }
            terms.push((scale, m));
        }
        let common = terms.iter().fold(BigInt::one(), |common, term| common.lcm(term.0.denom()));
        // Horner's rule in w′, from the terms of lowest degree.
        let mut by_degree: Vec<Vec<_>> = Vec::new();
        for (scale, m) in terms {
            by_degree.resize(by_degree.len().max(degree(m) as usize + 1), Vec::new());
            by_degree[degree(m) as usize].push(((scale * &common).to_integer(), m));
        }
        let mut sum = Vec::new();
        for terms in by_degree {
            sum = self.scalars.times(&sum, &self.derivative)?;
            for (scale, m) in terms {
                let mut product = one();
                for &(variable, exponent) in m.powers() {
                    if Some(variable) == plain {
                        product.splice(..0, vec![BigInt::ZERO; exponent as usize]);
                    } else {
                        product = self.scalars.times(&product, self.power(variable, exponent, powers)?)?;
                    }
                }
                sum = self.scalars.plus(sum, &scale, &product);
            }
        }
        self.scalars.divides(&self.minimal, &sum)
    }

    fn power<'p>(&self, variable: u32, exponent: u32, powers: &'p mut Powers) -> Result<&'p Dense> {
        let list = powers.entry(variable).or_insert_with(|| vec![one()]);
        while list.len() <= exponent as usize {
            list.push(self.scalars.times(&list[list.len() - 1], &self.numerators[variable as usize])?);
        }
        Ok(&list[exponent as usize])
    }
}

/// For each variable, the powers of its numerator that were needed so far.
type Powers = HashMap<u32, Vec<Dense>>;

/// Whether the roots of w are simple, and give distinct solutions of `system`.
pub(crate) fn is_sound(claimed: &Parametrisation, system: &System, budget: &Budget) -> Result<bool> {
    let claim = Claim::new(claimed, budget)?;
    let lengths = [claim.form.len(), claim.numerators.len(), claim.denominators.len()];
    let is_allowed = |d: &BigInt| d.is_one() || claim.scalars.modulus.is_none() && *d > BigInt::ZERO;
    let is_well_formed = lengths == [system.ring.variables.len(); 3]
        && claim.denominators.iter().all(is_allowed)
        && claim.numerators.iter().all(|v| v.len() < claim.minimal.len());
    if !(is_well_formed && claim.is_squarefree()? && claim.is_separated()?) {
        return Ok(false);
    }
    let mut powers = Powers::new();
    for f in &system.polynomials {
        if !claim.satisfies(f, &mut powers)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A matrix by its columns, each as rows with their entries.
type Matrix<T> = Vec<Vec<(usize, T)>>;

/// Whether every solution is the point of a root, given the multiplication matrices of the quotient, in which the
/// first monomial is 1. That is so if w(ℓ) and each dᵢ·w′(ℓ)·xᵢ − vᵢ(ℓ) are nilpotent there, for the form ℓ.
pub(crate) fn covers(
    claimed: &Parametrisation,
    matrices: &[Matrix<Coefficient>],
    budget: &Budget,
) -> Result<bool> {
    let claim = Claim::new(claimed, budget)?;
    let quotient = Quotient::new(&claim, matrices);
    if !quotient.is_nilpotent(&|u| quotient.apply(&claim.minimal, u))? {
        return Ok(false);
    }
    for ((matrix, v), d) in quotient.matrices.iter().zip(&claim.numerators).zip(claim.denominators) {
        let scaled = claim.scalars.plus(Vec::new(), d, &claim.derivative);
        let difference = |u: &[BigInt]| {
            let first = quotient.apply(&scaled, &quotient.product(matrix, u)?)?;
            Ok(claim.scalars.plus(first, &-&quotient.scale, &quotient.apply(v, u)?))
        };
        if !quotient.is_nilpotent(&difference)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The quotient without fractions. Its vectors are kept as polynomials are, without zeros at the end.
struct Quotient<'a> {
    scalars: &'a Scalars<'a>,
    /// The common denominator δ of the multiplication matrices.
    scale: BigInt,
    /// δ times each of them.
    matrices: Vec<Matrix<BigInt>>,
    /// δ times the matrix of ℓ.
    form: Matrix<BigInt>,
    /// The degree of w.
    degree: usize,
}

impl<'a> Quotient<'a> {
    fn new(claim: &'a Claim, given: &[Matrix<Coefficient>]) -> Quotient<'a> {
        let fraction = |c: &Coefficient| c.to_rational().unwrap_or_default();
        let mut scale = BigInt::one();
        for (_, c) in given.iter().flatten().flatten() {
            let denominator = fraction(c).into_raw().1;
            if !scale.is_multiple_of(&denominator) {
                scale = scale.lcm(&denominator);
            }
        }
        let mut matrices = Vec::new();
        let mut sums = vec![HashMap::<usize, BigInt>::new(); given[0].len()];
        for (matrix, &weight) in given.iter().zip(claim.form) {
            let mut columns = vec![Vec::new(); matrix.len()];
            for (j, column) in matrix.iter().enumerate() {
                for (row, c) in column {
                    let (numerator, denominator) = fraction(c).into_raw();
                    let entry = &scale / denominator * numerator;
                    *sums[j].entry(*row).or_default() += &entry * weight;
                    columns[j].push((*row, entry));
                }
            }
            matrices.push(columns);
        }
        let form = sums.into_iter().map(Vec::from_iter).collect_vec();
        Quotient { scalars: &claim.scalars, scale, matrices, form, degree: claim.minimal.len() - 1 }
    }

    fn product(&self, matrix: &Matrix<BigInt>, u: &[BigInt]) -> Result<Dense> {
        self.scalars.budget.check()?;
        let mut product = vec![BigInt::ZERO; matrix.len()];
        for (column, factor) in matrix.iter().zip(u).filter(|pair| !pair.1.is_zero()) {
            column.iter().for_each(|(row, c)| product[*row] += c * factor);
        }
        Ok(self.scalars.canonical(product))
    }

    /// δ^degree · f(ℓ) · u.
    fn apply(&self, f: &[BigInt], u: &[BigInt]) -> Result<Dense> {
        let mut sum = Vec::new();
        let mut power = BigInt::one();
        for j in (0..=self.degree).rev() {
            sum = self.product(&self.form, &sum)?;
            if let Some(c) = f.get(j) {
                sum = self.scalars.plus(sum, &(c * &power), u);
            }
            power *= &self.scale;
        }
        Ok(sum)
    }

    /// Whether repeated multiplication takes 1 to 0. It does so within the dimension, or never.
    fn is_nilpotent(&self, times: &dyn Fn(&[BigInt]) -> Result<Dense>) -> Result<bool> {
        let mut u = one();
        for _ in 0..self.form.len() {
            u = times(&u)?;
            let Some(last) = u.last() else { return Ok(true) };
            let content = u.iter().fold(last.clone(), |content, c| content.gcd(&(c % &content)));
            u.iter_mut().for_each(|c| *c /= &content);
        }
        Ok(false)
    }
}
