//! Algebras of finitely generated monoids of monomials (section 6.3).
//!
//! With generators `gⱼ` of the monoid `A`, `K[A] = K[y]/I`, where the toric ideal `I` is the part free of `x` in
//! `(x^gⱼ - yⱼ)`. A Gröbner basis that eliminates `x` decides membership: a monomial lies in `A` exactly when
//! its normal form is free of `x`. The `a` for which `n` divides `a·m` form the ideal `(I + n) : m`, whose
//! leading monomials are the syzygy signatures of `m` in a position-first order (Proposition 45).

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;

use super::Commutative;
use crate::polynomial::sorted_positions;
use crate::{
    Field, Halt, Monomial, MonomialOrder, Multipliers, PolynomialOf, PrimeField, Setting, SignatureOrder,
    Sigset, Stop, Strategy,
};

/// The ring of the presentation. Only differences of monomials occur in it, so the field does not matter.
type Binomials = Commutative<PrimeField>;

/// The ideals of the algebra spanned by all products of some monomials.
#[derive(Clone, Debug)]
pub struct MonoidAlgebra<F> {
    ambient: Commutative<F>,
    generators: Vec<Monomial>,
    presentation: Binomials,
    /// The Gröbner basis of `(x^gⱼ - yⱼ)`.
    rules: Vec<PolynomialOf<Binomials>>,
    /// Common multiples found so far, by the coprime parts of the two monomials.
    known: RefCell<HashMap<[Monomial; 2], Vec<Multipliers<Binomials>>>>,
}

impl<F: Field> MonoidAlgebra<F> {
    /// The subalgebra of `ambient` that `generators` generate, with the same monomial order.
    pub fn new(ambient: Commutative<F>, generators: &[Monomial], stop: Stop) -> Result<Self, Halt> {
        let generators: Vec<_> = generators.iter().filter(|g| g.degree() > 0).cloned().collect();
        let xs = ambient.one().exponents().len();
        let ys = generators.len();
        let presentation = Commutative::new(PrimeField::new(2), xs + ys, MonomialOrder::Blocks(vec![xs]));
        let mut graph = Vec::new();
        for (j, g) in generators.iter().enumerate() {
            let y: Vec<_> = (0..xs + ys).map(|i| u32::from(i == xs + j)).collect();
            let x = [g.exponents(), &vec![0; ys]].concat();
            graph.push(presentation.polynomial([(Monomial::new(&x)?, 1), (Monomial::new(&y)?, 1)]));
        }
        let rules = completed(&presentation, graph, SignatureOrder::Schreyer, stop)?.reduced_basis(stop)?;
        Ok(Self { ambient, generators, presentation, rules, known: RefCell::default() })
    }

    /// Whether `m` is a product of the generators.
    pub fn contains(&self, m: &Monomial) -> bool {
        self.factor(m).is_some()
    }

    /// The exponents of a monomial in `y` that stands for `m`, after zeros for `x`.
    fn factor(&self, m: &Monomial) -> Option<Vec<u64>> {
        let mut word: Vec<u64> = m.exponents().iter().map(|&e| e.into()).collect();
        word.resize(word.len() + self.generators.len(), 0);
        while word[..m.exponents().len()].iter().any(|&e| e > 0) {
            let (rule, times) = self.rules.iter().find_map(|rule| {
                let fits =
                    word.iter().zip(rule.lm()?.exponents()).filter_map(|(e, &d)| e.checked_div(d.into()));
                Some((rule.terms(), fits.min().filter(|&times| times > 0)?))
            })?;
            for (e, (&from, &to)) in
                word.iter_mut().zip(rule[0].0.exponents().iter().zip(rule[1].0.exponents()))
            {
                *e = *e - times * u64::from(from) + times * u64::from(to);
            }
        }
        Some(word)
    }

    /// The monomial of the algebra that a monomial in `y` stands for.
    fn evaluate(&self, word: &Monomial) -> Result<Monomial, Halt> {
        let mut product = self.one();
        for (g, &power) in self.generators.iter().rev().zip(word.exponents().iter().rev()) {
            let exponents: Vec<_> = g.exponents().iter().map(|e| e.saturating_mul(power)).collect();
            product = product.times(&Monomial::new(&exponents)?)?;
        }
        Ok(product)
    }

    fn find_common_multiples(
        &self,
        m: &Monomial,
        n: &Monomial,
        stop: Stop,
    ) -> Result<Vec<Multipliers<Self>>, Halt> {
        let xs = m.exponents().len();
        let is_toric =
            |rule: &&PolynomialOf<Binomials>| rule.terms()[0].0.exponents()[..xs].iter().all(|&e| e == 0);
        let mut generators: Vec<_> = self.rules.iter().filter(is_toric).cloned().collect();
        for monomial in [n, m] {
            let word = self.factor(monomial).expect("monomials of the algebra lie in the monoid");
            let word: Vec<_> = word.into_iter().map(|e| u32::try_from(e).unwrap_or(u32::MAX)).collect();
            generators.push(self.presentation.polynomial([(Monomial::new(&word)?, 1)]));
        }
        let last = generators.len() - 1;
        let mut pairs: Vec<Multipliers<Self>> = Vec::new();
        for f in completed(&self.presentation, generators, SignatureOrder::Pot, stop)?.elements() {
            if f.polynomial().is_zero() && f.signature().index() == last {
                // Leading monomials of the toric ideal are syzygy signatures too; the division sorts them out.
                let a = self.evaluate(f.signature().multiplier())?;
                pairs.extend(self.divide(&a.times(m)?, n).map(|b| (a, b)));
            }
        }
        let mut minimal: Vec<Multipliers<Self>> = Vec::new();
        for position in sorted_positions(pairs.len(), &|i, j| self.compare(&pairs[i].0, &pairs[j].0)) {
            let pair = pairs[position].clone();
            if minimal.iter().all(|(a, _)| self.divide(&pair.0, a).is_none()) {
                minimal.push(pair);
            }
        }
        Ok(minimal)
    }

    fn divide(&self, m: &Monomial, divisor: &Monomial) -> Option<Monomial> {
        m.over(divisor).filter(|a| self.contains(a))
    }
}

fn completed<'s>(
    ring: &'s Binomials,
    generators: Vec<PolynomialOf<Binomials>>,
    order: SignatureOrder,
    stop: Stop,
) -> Result<Sigset<'s, Binomials>, Halt> {
    let mut set = Sigset::from_generators(ring, generators, order)?;
    set.complete(&Strategy::default(), stop)?;
    Ok(set)
}

impl<F: Field> Setting for MonoidAlgebra<F> {
    type Field = F;
    type Monomial = Monomial;
    type Multiplier = Monomial;
    type Algebra = Self;

    fn field(&self) -> &F {
        self.ambient.field()
    }
    fn algebra(&self) -> &Self {
        self
    }
    fn one(&self) -> Monomial {
        self.ambient.one()
    }
    fn compare(&self, m: &Monomial, n: &Monomial) -> Ordering {
        self.ambient.compare(m, n)
    }
    fn degree(&self, m: &Monomial) -> u64 {
        m.degree()
    }
    fn first_degree(&self, m: &Monomial) -> u128 {
        self.ambient.first_degree(m)
    }
    fn times(&self, a: &Monomial, m: &Monomial) -> Result<Monomial, Halt> {
        a.times(m)
    }
    fn quotients(&self, m: &Monomial, divisor: &Monomial) -> impl IntoIterator<Item = Monomial> {
        self.divide(m, divisor)
    }
    /// Panics unless the algebra [`contains`](Self::contains) both monomials.
    fn common_multiples(
        &self,
        m: &Monomial,
        n: &Monomial,
        stop: Stop,
    ) -> Result<Vec<Multipliers<Self>>, Halt> {
        let key = [n.complement(m), m.complement(n)];
        if let Some(pairs) = self.known.borrow().get(&key) {
            return Ok(pairs.clone());
        }
        let pairs = self.find_common_multiples(m, n, stop)?;
        self.known.borrow_mut().insert(key, pairs.clone());
        Ok(pairs)
    }
    fn as_central_multiplier<'m>(&self, m: &'m Monomial) -> Option<&'m Monomial> {
        Some(m)
    }
}
