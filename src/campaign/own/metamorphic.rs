//! Changes to a system that do not change its ideal. They need no oracle, so they reach larger systems.

use super::bout::{Bout, UNAIDED, same};
use crate::campaign::draw::{Dice, Elements, entropy, names};
use crate::campaign::outcome::{Stop, Trial};
use crate::system::{Algebra, Polynomial, Result, System};

impl Bout<'_> {
    pub(super) fn metamorphic(&self) -> Trial {
        let first = crate::groebner_basis(self.system, &self.unaided())?;
        let bytes = entropy(self.case.choices.salt, 0);
        let (change, variant) = variant(&mut Dice::new(&bytes), self.system)?;
        // The second run has the default options, so that these are varied too.
        let options = self.case.choices.question(self.limits.bounded(UNAIDED));
        let second = crate::groebner_basis(&variant, &options)?;
        if !self.is_canonical([&first, &second]) {
            return Err(Stop::Declined("a truncated basis of inhomogeneous words is not canonical".into()));
        }
        same(&format!("bases after {change}"), &first.system.ring, first.polynomials(), second.polynomials())
    }
}

/// The name of a change, and the changed system.
fn variant(dice: &mut Dice, system: &System) -> Result<(&'static str, System)> {
    let ring = &system.ring;
    let mut generators = system.polynomials.clone();
    let homogeneous = generators.iter().all(Polynomial::is_homogeneous);
    // Bounds on degrees and orders depend on the generators, and the names of derivatives have a meaning.
    let bounded = matches!(ring.algebra, Algebra::Differential(_) | Algebra::Free);
    let change = match dice.range(0..=if bounded { 1 } else { 4 }) {
        0 => {
            generators.reverse();
            dice.shuffle(&mut generators[1..]);
            "permuting"
        }
        1 => {
            let mut elements = Elements::new(dice, ring, homogeneous);
            for f in &mut generators {
                let unit = ring.domain.inverse(&elements.coefficient());
                *f = ring.scale(&unit.unwrap_or_else(|| ring.domain.integer(-1)), f);
            }
            "scaling"
        }
        2 | 3 => {
            let place = dice.range(0..=generators.len() - 1);
            // A combination of the others is added to one generator, or joins the list.
            let replaces = generators.len() > 1 && dice.one_in(2);
            let old = if replaces { generators.remove(place) } else { Polynomial::zero() };
            let combination = Elements::new(dice, ring, homogeneous).combination(&generators)?;
            generators.insert(place, ring.add(&old, &combination));
            "combining"
        }
        _ => {
            let mut names = names(dice, ring.variables.len());
            names.reverse();
            let mut renamed = system.clone();
            renamed.ring.variables = names.into();
            return Ok(("renaming", renamed.to_string().parse()?));
        }
    };
    Ok((change, system.with_polynomials(generators)))
}
