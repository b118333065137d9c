//! Intersections, quotients and saturations, against their definitions as the oracle computes them.

use super::{Bout, Stop, Trial, same, show};
use crate::campaign::draw::{Dice, Elements, entropy};
use crate::system::{Algebra, Budget, Coefficient, ModuleOrder, Monomial, Polynomial, Result, Ring, System};

/// A saturation that needs more quotients than this is too large.
const MAX_QUOTIENTS: usize = 12;

/// A basis vector.
pub(super) fn unit(component: u32) -> Polynomial {
    Polynomial::term(Coefficient::ONE, Monomial::one().in_component(component))
}

/// One or two small elements.
fn operand(dice: &mut Dice, ring: Ring) -> Result<System> {
    let shapes: Vec<_> = (0..dice.range(1..=2)).map(|_| (dice.range(1..=2), dice.range(1..=2))).collect();
    let mut elements = Elements::new(dice, &ring, false);
    let polynomials = shapes.into_iter().map(|(terms, degree)| elements.element(terms, degree));
    Ok(System { polynomials: polynomials.collect::<Result<_>>()?, ring })
}

impl Bout<'_> {
    pub(super) fn operations(&self) -> Trial {
        let (mut a, ring) = (self.system.clone(), &self.system.ring);
        let bytes = entropy(self.case.choices.salt, 0);
        let dice = &mut Dice::new(&bytes);
        let commutes = !matches!(ring.algebra, Algebra::Weyl | Algebra::FreeLeft);
        let choice = dice.range(0..=if commutes { 3 } else { 0 });
        let b = operand(dice, if choice <= 1 { ring.clone() } else { ring.scalars() })?;
        // A random operand would seldom divide zero in the quotient.
        if choice > 1 && dice.one_in(2) {
            a.polynomials[0] = ring.mul(&b.polynomials[0], &a.polynomials[0], &Budget::default())?;
        }
        let (name, expected, operation): (_, _, fn(&_, &_, &_) -> _) = match choice {
            0 => ("intersections", self.intersection(&a, &b)?, crate::intersect),
            1 | 2 => ("quotients", self.quotient(&a, &b)?, crate::quotient),
            _ => ("saturations", self.saturation(&a, &b)?, crate::saturate),
        };
        let found = self.subject(|options| operation(&a, &b, options));
        let trial =
            found.and_then(|found| same(name, &expected.ring, &expected.polynomials, found.polynomials()));
        trial.map_err(|mut stop| {
            if let Stop::Failed(failure) = &mut stop {
                let [a, b] = [&a, &b].map(|system| show(&system.ring, &system.polynomials));
                failure.detail += &format!("\nin {name} of {a} and {b}");
            }
            stop.confirmed()
        })
    }

    /// The reduced basis of the combinations of the first members of `pairs` for which the second ones add up to zero.
    pub(super) fn kernel(
        &self,
        first: &Ring,
        second: &Ring,
        pairs: impl Iterator<Item = (Polynomial, Polynomial)>,
    ) -> Trial<System> {
        let rank = first.rank() as u32;
        let ring = first.scalars().with_module(ModuleOrder::Pot, first.rank() + second.rank())?;
        let join = |(f, g): (Polynomial, Polynomial)| {
            let above = g.terms().map(|(c, m)| (c, m.in_component(m.component() + rank)));
            ring.collect(above.chain(f.terms().map(|(c, m)| (c, m.clone()))))
        };
        let mut basis =
            self.oracle_basis(&System { polynomials: pairs.map(join).collect(), ring })?.polynomials;
        basis.retain(|f| f.lead().is_some_and(|lead| lead.component() < rank));
        self.oracle_basis(&System::new(first.clone(), basis)?)
    }

    fn intersection(&self, a: &System, b: &System) -> Trial<System> {
        let diagonal = a.polynomials.iter().map(|f| (f.clone(), f.clone()));
        self.kernel(&a.ring, &a.ring, diagonal.chain(relations(b)))
    }

    /// The intersection of the quotients by each generator of `b`.
    fn quotient(&self, a: &System, b: &System) -> Trial<System> {
        let source = if b.ring.module.is_some() { a.ring.scalars() } else { a.ring.clone() };
        let by = |g: &Polynomial| {
            let image = |j| a.ring.collect(g.terms().map(|(c, m)| (c, m.in_component(m.component() + j))));
            let products = (0..source.rank() as u32).map(|j| (unit(j), image(j)));
            self.kernel(&source, &a.ring, products.chain(relations(a)))
        };
        b.polynomials[1..]
            .iter()
            .try_fold(by(&b.polynomials[0])?, |meet, g| self.intersection(&meet, &by(g)?))
    }

    fn saturation(&self, a: &System, b: &System) -> Trial<System> {
        let mut last = a.clone();
        for _ in 0..MAX_QUOTIENTS {
            let next = self.quotient(&last, b)?;
            if next == last {
                return Ok(next);
            }
            last = next;
        }
        Err(Stop::Abandoned)
    }
}

/// The pairs that make the generators of `system` count as zero.
fn relations(system: &System) -> impl Iterator<Item = (Polynomial, Polynomial)> {
    system.polynomials.iter().map(|f| (Polynomial::zero(), f.clone()))
}
