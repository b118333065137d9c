//! Generators of the shapes that break implementations.

use num_bigint::BigInt;

use super::dice::Dice;
use super::ring::coefficient;
use crate::system::collecting::Collect;
use crate::system::{
    Algebra, Budget, Coefficient, Domain, Monomial, Order, Polynomial, Result, Ring, System,
};

/// What a system is to be like.
#[derive(Clone, Copy)]
pub(super) struct Recipe {
    pub homogeneous: bool,
    pub large: bool,
    /// Whether finitely many solutions are to be likely.
    pub finite: bool,
    pub max_exponent: u32,
}

/// Draws elements of one ring.
pub(in crate::campaign) struct Elements<'a, 'b> {
    pub dice: &'a mut Dice<'b>,
    ring: &'a Ring,
    /// The factors of monomials: some of the variables, or the generators of the monoid.
    atoms: Vec<Monomial>,
    /// Whether all terms of a polynomial have equally many factors.
    homogeneous: bool,
    /// The fewest factors of a term. Without constant terms an ideal is proper.
    floor: usize,
    wild: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Family {
    Sparse,
    Dense,
    Binomial,
    Monomial,
    Linear,
    /// A power of each variable and lower terms, for finitely many solutions.
    Finite,
    /// Combinations of fewer polynomials, so that the sequence is not regular.
    Irregular,
    /// Multiples of one form and small tails, so that degrees fall.
    Falling,
    /// `f` and `1 + g·f`.
    Unit,
    /// Binomials over Q whose one fraction takes many primes, each a chance to believe a wrong one.
    Tall,
}

const FAMILIES: [(u32, Family); 9] = [
    (12, Family::Sparse),
    (4, Family::Dense),
    (5, Family::Binomial),
    (1, Family::Monomial),
    (1, Family::Linear),
    (3, Family::Finite),
    (3, Family::Irregular),
    (3, Family::Falling),
    (1, Family::Unit),
];

/// Around half of 2⁷, 2⁸, 2¹⁵, 2¹⁶ and 2³¹, and at them: exponents overflow in the input, or only in a product.
const STRETCHES: [u32; 14] = [20, 31, 42, 63, 64, 85, 127, 128, 256, 10_000, 16_384, 32_768, 65_536, 1 << 28];

impl<'a, 'b> Elements<'a, 'b> {
    pub fn new(dice: &'a mut Dice<'b>, ring: &'a Ring, homogeneous: bool) -> Elements<'a, 'b> {
        let mut atoms = atoms(ring);
        if atoms.len() > 6 {
            dice.shuffle(&mut atoms);
            atoms.truncate(dice.range(3..=8));
        }
        let wild = dice.one_in(if matches!(ring.domain, Domain::Prime(_)) { 2 } else { 5 });
        let floor = dice.range(0..=1);
        Elements { dice, ring, atoms, homogeneous, floor, wild }
    }

    pub fn coefficient(&mut self) -> Coefficient {
        coefficient(self.dice, &self.ring.domain, self.wild)
    }

    pub fn monomial(&mut self, factors: usize) -> Result<Monomial> {
        (0..factors).try_fold(Monomial::one(), |m, _| self.ring.times(&m, &self.dice.pick(&self.atoms)))
    }

    fn component(&mut self) -> u32 {
        self.dice.range(0..=self.ring.rank() - 1) as u32
    }

    /// Up to `terms` terms, the first with `degree` factors.
    pub fn element(&mut self, terms: usize, degree: usize) -> Result<Polynomial> {
        let mut drawn = Vec::new();
        for term in 0..terms {
            let least = if term == 0 || self.homogeneous { degree } else { self.floor.min(degree) };
            let factors = self.dice.range(least..=degree);
            drawn.push((self.coefficient(), self.monomial(factors)?.in_component(self.component())));
        }
        Ok(self.ring.collect(drawn))
    }

    /// A term times `f`, on both sides if the ideal is two-sided.
    pub fn multiple(&mut self, f: &Polynomial, factors: usize) -> Result<Polynomial> {
        let after = if self.ring.algebra == Algebra::Free { self.dice.range(0..=factors) } else { 0 };
        let left = self.monomial(factors - after)?;
        let right = self.monomial(after)?;
        let mut sum = crate::arithmetic::Sum::new(self.ring);
        sum.add_multiple(&self.coefficient(), &left, &right, f, &Budget::default())?;
        Ok(sum.finish())
    }

    /// A sum of two multiples of members of `generators`, which is not empty.
    pub fn combination(&mut self, generators: &[Polynomial]) -> Result<Polynomial> {
        let pair = [self.dice.pick(generators), self.dice.pick(generators)];
        let degrees = pair.each_ref().map(|f| f.degree().unwrap_or(0));
        let top = degrees[0].max(degrees[1]) + self.dice.range(0..=1) as u64;
        let mut sum = Polynomial::zero();
        for (f, degree) in pair.iter().zip(degrees) {
            let factors = if self.homogeneous { (top - degree) as usize } else { self.dice.range(0..=1) };
            if factors <= 4 {
                sum = self.ring.add(&sum, &self.multiple(f, factors)?);
            }
        }
        Ok(sum)
    }

    fn sparse(&mut self, terms: usize, degree: usize) -> Result<Polynomial> {
        let terms = self.dice.range(2..=terms);
        let degree = self.dice.range(degree.div_ceil(2)..=degree);
        self.element(terms, degree)
    }

    fn generators(&mut self, large: bool) -> Result<Vec<Polynomial>> {
        let ring = self.ring;
        let n = self.atoms.len();
        let easy = ring.domain.is_field()
            && !matches!(ring.domain, Domain::Fractions(_))
            && matches!(ring.algebra, Algebra::Commutative | Algebra::FreeLeft);
        let graded = matches!(ring.order, Order::Grevlex | Order::Deglex | Order::Weights(_));
        let roomy = usize::from(easy) + usize::from(easy && graded && n <= 3) + usize::from(large);
        let degree = self.dice.range(2..=3 + roomy.saturating_sub(1));
        let terms = 3 + roomy;
        let count = self.dice.weighted(&[(4, 2), (6, 3), (3, n.min(5)), (2, 4), (1, 1), (1, 3 + 2 * roomy)]);
        let count = if easy { count + ring.rank() - 1 } else { count.min(3) };
        let family = match () {
            // Only finitely many solutions reach a change of order by linear algebra.
            () if easy && !graded && self.dice.one_in(4) => Family::Finite,
            () if easy && ring.domain == Domain::Rationals && self.dice.one_in(5) => Family::Tall,
            () => self.dice.weighted(&FAMILIES),
        };
        let base = [self.sparse(2, 2)?, self.sparse(3, 2)?];
        let mut generators = Vec::new();
        for index in 0..if family == Family::Finite { n.min(4 + roomy) } else { count } {
            generators.push(match family {
                Family::Dense if easy => {
                    self.element(n * (2 + roomy), if n <= 3 { degree.min(3) } else { 2 })?
                }
                Family::Binomial => self.sparse(2, degree + roomy)?,
                Family::Tall => {
                    let height: BigInt = (0..8).map(|_| BigInt::from(self.dice.word() | 1)).product();
                    let term = self.element(1, degree)?;
                    ring.add(&ring.scale(&height.into(), &term), &self.element(1, degree)?)
                }
                Family::Monomial => self.element(1, 1 + (index + degree) % 4)?,
                Family::Linear => self.element(n + 1, 1)?,
                Family::Finite if !self.homogeneous => {
                    let height = self.dice.range(2..=if n <= 3 { 3 } else { 2 });
                    let mut power = std::iter::repeat_n(&self.atoms[index], height);
                    let power = power.try_fold(Monomial::one(), |m, atom| ring.times(&m, atom))?;
                    ring.add(&Polynomial::term(Coefficient::ONE, power), &self.element(terms, height - 1)?)
                }
                Family::Irregular => self.combination(&base)?,
                Family::Falling if !self.homogeneous => {
                    let factors = self.dice.range(1..=2);
                    ring.add(&self.multiple(&base[0], factors)?, &self.sparse(2, 2)?)
                }
                Family::Unit if !self.homogeneous && index > 0 && index + 1 == count => {
                    ring.add(&self.combination(&generators)?, &Polynomial::constant(Coefficient::ONE))
                }
                _ => self.sparse(terms, degree)?,
            });
        }
        let is_binary = matches!(&ring.domain, Domain::Prime(p) if p.to_u64() == Some(2));
        if is_binary
            && ring.is_polynomial_ring()
            && n == ring.variables.len()
            && !self.homogeneous
            && self.dice.one_in(3)
        {
            // With the field equations the system is Boolean.
            // Without one of them it only looks so.
            for x in variables(ring).polynomials.into_iter().skip(usize::from(self.dice.one_in(3))) {
                generators.push(ring.add(&ring.mul(&x, &x, &Budget::default())?, &x));
            }
        }
        while generators.len() < 12 && self.dice.one_in(5) {
            let extra = match self.dice.range(0..=7) {
                0 | 1 => Polynomial::zero(),
                2 | 3 => self.dice.pick(&generators),
                4..=6 => self.combination(&generators)?,
                _ => self.element(1, self.floor)?,
            };
            generators.insert(self.dice.range(0..=generators.len()), extra);
        }
        Ok(generators)
    }

    /// Keeps few generators, and adds one that leads with a power of each variable: the first power, if the
    /// other generators do not use that variable.
    fn bound_each_variable(&mut self, generators: &mut Vec<Polynomial>) -> Result<()> {
        generators.truncate(self.dice.range(0..=2));
        for variable in atoms(self.ring) {
            let height = if self.atoms.contains(&variable) { self.dice.range(1..=3) } else { 1 };
            let power = Monomial::from_powers(vec![(variable.powers()[0].0, height as u32)]);
            let tail = self.element(3, height - usize::from(!self.homogeneous))?;
            let bound = self.ring.add(&Polynomial::term(Coefficient::ONE, power), &tail);
            generators.insert(self.dice.range(0..=generators.len()), bound);
        }
        Ok(())
    }

    /// Substitutes a high power for one variable or for all, or multiplies by one. The work stays small.
    fn stretch(&mut self, generators: &mut [Polynomial], max_exponent: u32) {
        let power = self.dice.pick(&STRETCHES);
        let variable = self.dice.pick(&self.atoms).powers()[0].0;
        // High powers of all variables give a huge quotient, which a program may try to list in memory.
        let is_huge = f64::from(power).powi(self.atoms.len() as i32) > f64::from(max_exponent).powi(2);
        let spares = is_huge && max_exponent < Monomial::MAX_EXPONENT;
        let way = self.dice.range(0..=if spares { usize::from(!self.homogeneous) } else { 2 });
        let n = self.ring.variables.len();
        let stretch = |m: &Monomial| {
            let exponents = (0..).zip(m.exponents(n)).map(|(v, e)| match way {
                0 if v == variable => e.checked_add(power.saturating_sub(2)),
                1 if v == variable || self.homogeneous => e.checked_mul(power),
                2 => e.checked_mul(power),
                _ => Some(e),
            });
            let exponents = exponents.map(|e| e.filter(|&e| e <= max_exponent)).collect_some();
            Some(Monomial::from_exponents(exponents?).in_component(m.component()))
        };
        let stretched = generators.iter().map(|f| {
            let terms = f.terms().map(|(c, m)| Some((c, stretch(m)?))).collect_some();
            Some(self.ring.collect(terms?))
        });
        if let Some(stretched) = stretched.collect_some() {
            generators.clone_from_slice(&stretched);
        }
    }
}

pub(super) fn system(dice: &mut Dice, ring: &Ring, recipe: Recipe) -> Result<System> {
    let mut elements = Elements::new(dice, ring, recipe.homogeneous);
    let mut polynomials = elements.generators(recipe.large)?;
    if recipe.finite && !elements.dice.one_in(3) {
        elements.bound_each_variable(&mut polynomials)?;
    }
    if ring.algebra == Algebra::Commutative && elements.dice.one_in(8) {
        elements.stretch(&mut polynomials, recipe.max_exponent);
    }
    Ok(System { ring: ring.clone(), polynomials })
}

/// The variables, or the generators of the monoid.
pub(super) fn variables(ring: &Ring) -> System {
    System {
        ring: ring.clone(),
        polynomials: atoms(ring).into_iter().map(|m| Polynomial::term(Coefficient::ONE, m)).collect_vec(),
    }
}

fn atoms(ring: &Ring) -> Vec<Monomial> {
    match &ring.algebra {
        Algebra::Monoid(generators) => generators.clone(),
        _ => {
            (0..ring.variables.len() as u32).map(|variable| Monomial::from_letters([variable])).collect_vec()
        }
    }
}
