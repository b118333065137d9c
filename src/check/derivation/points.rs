//! Identities between commutative polynomials, tested at one random point.
//!
//! A derivation with a false identity is accepted only if the first false one holds at the point. If its two
//! sides differ by a polynomial of degree d, and the field has q elements, that has probability at most d/q
//! (Schwartz and Zippel). A component of a module counts as one more variable.

use rustc_hash::FxHashMap;

use super::fields::{Extension, Field, Quadratic};
use super::identities::{Identities, Kept};
use crate::check::Trial;
use crate::check::domain::{Evaluation, numbers};
use crate::system::collecting::Collect;
use crate::system::derivation::Scalars;
use crate::system::{Algebra, Monomial, Result, System};

/// Powers of a variable below this are tabulated.
const TABULATED: u32 = 32;

struct Points<F: Field> {
    field: F,
    rng: fastrand::Rng,
    /// For each variable its first powers, from the first on. A coordinate is drawn when it is first needed.
    powers: Vec<Vec<F::Value>>,
    components: FxHashMap<u32, F::Value>,
    /// The powers of the last monomial from its end, each with the value of the product so far. Monomials tend to come
    /// in order, and so to end alike.
    ending: Vec<((u32, u32), F::Value)>,
    monomials: Vec<F::Value>,
    slots: Vec<F::Value>,
}

/// The test at a point, if the trial allows it and the ring has one. The field has at least 2⁵⁶ elements.
pub(super) fn new(system: &System, trial: &mut Trial) -> Result<Option<Box<dyn Identities>>> {
    let ring = &system.ring;
    if trial.exact || !matches!(ring.algebra, Algebra::Commutative | Algebra::Monoid(_)) {
        return Ok(None);
    }
    match numbers(&ring.domain).evaluation {
        Some(Evaluation::Extension(p)) => match p {
            0x1000_0000.. => start(Extension::<2>::new(p), system, trial),
            0x4000.. => start(Extension::<4>::new(p), system, trial),
            0x80.. => start(Extension::<8>::new(p), system, trial),
            13.. => start(Extension::<16>::new(p), system, trial),
            5.. => start(Extension::<32>::new(p), system, trial),
            ..5 => start(Extension::<64>::new(p), system, trial),
        },
        Some(Evaluation::Quadratic(p)) => start(Quadratic::new(p), system, trial),
        Some(Evaluation::RandomPrime) => start(Quadratic::new(&trial.prime(62)), system, trial),
        None => Ok(None),
    }
}

fn start<F: Field + 'static>(
    field: F,
    system: &System,
    trial: &mut Trial,
) -> Result<Option<Box<dyn Identities>>> {
    let mut points = Points {
        field,
        rng: trial.chance().fork(),
        powers: vec![Vec::new(); system.ring.variables.len()],
        components: FxHashMap::default(),
        ending: Vec::new(),
        monomials: Vec::new(),
        slots: Vec::new(),
    };
    for f in &system.polynomials {
        trial.budget.check()?;
        let values = f.monomials().map(|monomial| points.evaluate(monomial)).collect_vec();
        let places = (0..values.len() as u32).collect_vec();
        points.slots.push(points.field.dot(&places, &values, f.coefficients.scalars())?);
    }
    Ok(Some(Box::new(points)))
}

impl<F: Field> Points<F> {
    fn power(&mut self, variable: u32, exponent: u32) -> F::Value {
        let powers = &mut self.powers[variable as usize];
        if powers.is_empty() {
            powers.push(self.field.random(&mut self.rng));
        }
        if exponent >= TABULATED {
            return self.field.power(&powers[0], exponent);
        }
        while powers.len() < exponent as usize {
            powers.push(self.field.times(&powers[0], &powers[powers.len() - 1]));
        }
        powers[exponent as usize - 1].clone()
    }

    fn evaluate(&mut self, monomial: &Monomial) -> F::Value {
        let powers = monomial.powers().iter().rev();
        let shared = powers.clone().zip(&self.ending).take_while(|(power, known)| **power == known.0).count();
        self.ending.truncate(shared);
        for &(variable, exponent) in powers.skip(shared) {
            let power = self.power(variable, exponent);
            let product = self.ending.last().map(|last| self.field.times(&last.1, &power));
            self.ending.push(((variable, exponent), product.unwrap_or(power)));
        }
        let value = self.ending.last().map_or_else(|| self.field.one(), |last| last.1.clone());
        if monomial.component() == 0 {
            return value;
        }
        let draw = || self.field.random(&mut self.rng);
        self.field.times(&value, self.components.entry(monomial.component()).or_insert_with(draw))
    }
}

impl<F: Field> Identities for Points<F> {
    fn monomial(&mut self, monomial: &Monomial) {
        let value = self.evaluate(monomial);
        self.monomials.push(value);
    }

    fn multiple(&mut self, left: u32, slot: u32, _: Option<u32>) {
        self.slots.push(self.field.times(&self.monomials[left as usize], &self.slots[slot as usize]));
    }

    fn sum(&mut self, slots: &[u32], coefficients: Scalars) -> Result<()> {
        self.slots.push(self.field.dot(slots, &self.slots, coefficients)?);
        Ok(())
    }

    fn equals(&mut self, slot: u32, monomials: &[u32], coefficients: Scalars) -> Result<bool> {
        self.slots.push(self.field.dot(monomials, &self.monomials, coefficients)?);
        Ok(self.slots.last() == Some(&self.slots[slot as usize]))
    }

    fn forget(&mut self, kept: &Kept) {
        kept.apply(&mut self.slots);
    }
}
