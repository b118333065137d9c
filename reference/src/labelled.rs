//! Labelled polynomials: a polynomial together with the way it is made from the inputs.
//!
//! Invariant: `polynomial = Σ cofactors[i]·input[i]`. Every operation acts on both sides alike.

use crate::setting::add_scaled;
use crate::{Halt, Polynomial, PolynomialOf, Ring, Scalar, Setting, Stop};

pub(crate) struct Labelled<S: Setting> {
    pub polynomial: PolynomialOf<S>,
    /// One for each input, or none at all if only the polynomial is wanted.
    pub cofactors: Vec<PolynomialOf<S::Algebra>>,
    /// The degree that the polynomial would have had on homogenised input (Eder, Definition 4.1).
    pub sugar: u64,
}

impl<S: Setting> Labelled<S> {
    /// A polynomial with this many cofactors, all zero.
    pub fn new(setting: &S, polynomial: PolynomialOf<S>, inputs: usize) -> Self {
        let sugar = polynomial.terms().iter().map(|(m, _)| setting.degree(m)).max().unwrap_or(0);
        Self { polynomial, cofactors: vec![Polynomial::zero(); inputs], sugar }
    }

    /// Input number `index`.
    pub fn input(setting: &S, polynomial: PolynomialOf<S>, index: usize, inputs: usize) -> Self {
        let mut input = Self::new(setting, polynomial, inputs);
        input.cofactors[index] =
            setting.algebra().polynomial([(setting.algebra().one(), setting.field().one())]);
        input
    }

    /// Adds `c·a·g`, where `c` is chosen once the polynomial `a·g` is known.
    pub fn add_multiple(
        &mut self,
        setting: &S,
        c: impl FnOnce(&PolynomialOf<S>) -> Scalar<S>,
        a: &S::Multiplier,
        g: &Self,
        stop: Stop,
    ) -> Result<(), Halt> {
        let product = setting.multiply(a, &g.polynomial, stop)?;
        let c = c(&product);
        add_scaled(setting, &mut self.polynomial, &c, product);
        for (own, other) in self.cofactors.iter_mut().zip(&g.cofactors).filter(|(_, other)| !other.is_zero())
        {
            crate::halt::poll(stop)?;
            add_scaled(setting.algebra(), own, &c, setting.algebra().multiply(a, other, stop)?);
        }
        self.sugar = self.sugar.max(setting.algebra().degree(a) + g.sugar);
        Ok(())
    }
}
