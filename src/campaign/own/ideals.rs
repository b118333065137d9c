//! Normal forms, cofactors, syzygies and operations on ideals, each against a computation by the oracle that takes
//! another route.

use super::{Bout, Stop, Trial, same, show};
use crate::campaign::draw::{Dice, Elements, entropy};
use crate::system::{
    Algebra, Budget, Coefficient, Cofactors, Membership, ModuleOrder, Monomial, Polynomial, System,
};

impl Bout<'_> {
    pub(super) fn lift(&self) -> Trial {
        let (system, ring) = (self.system, &self.system.ring);
        let basis = crate::groebner_basis(system, &self.oracle())?;
        let bytes = entropy(self.case.choices.salt, 0);
        let dice = &mut Dice::new(&bytes);
        let mut elements = Elements::new(dice, ring, false);
        let mut members = vec![elements.combination(&system.polynomials)?, Polynomial::zero()];
        members.extend(basis.polynomials().iter().rev().take(3).cloned());
        let probes = [&members[..], &[elements.element(3, 3)?, elements.element(2, 1)?]].concat();

        let (expected, _) = crate::normal_forms(system, &probes, &self.oracle())?;
        let (forms, _) = self.subject(|options| crate::normal_forms(system, &probes, options))?;
        if self.is_canonical([&basis, &basis]) {
            same("normal forms", ring, &expected, &forms).map_err(Stop::confirmed)?;
        }
        let answers = crate::lift(system, &probes, &self.unaided())?;
        if answers.len() != probes.len() {
            return Err(Stop::wrong("answers about membership are missing", ""));
        }
        for (number, (answer, probe)) in answers.iter().zip(probes).enumerate() {
            match answer {
                Membership::Member(cofactors) => {
                    same("sums of cofactors", ring, &[probe], &[self.expand(cofactors)?])?
                }
                Membership::NotMember(form) if number < members.len() || form.is_zero() => {
                    return Err(Stop::wrong("a member is denied", show(ring, &[probe])));
                }
                Membership::NotMember(form) => {
                    same("remainders", ring, &forms[number..=number], std::slice::from_ref(form))?;
                }
                Membership::Undecided(_) if self.case.choices.max_degree.is_none() => {
                    return Err(Stop::wrong("membership is undecided", show(ring, &[probe])));
                }
                Membership::Undecided(_) => {}
            }
        }
        Ok(())
    }

    fn expand(&self, cofactors: &Cofactors) -> Trial<Polynomial> {
        Ok(self.system.expand(cofactors, &Budget::default())?)
    }

    pub(super) fn syzygies(&self) -> Trial {
        let (system, ring) = (self.system, &self.system.ring);
        let found = crate::syzygies(system, &self.unaided())?;
        if found.extent == crate::Extent::Interrupted {
            return Err(Stop::Abandoned);
        }
        for relation in &found.relations {
            same("a syzygy's sum and zero", ring, &[Polynomial::zero()], &[self.expand(relation)?])?;
        }
        if ring.algebra == Algebra::Free {
            return Ok(());
        }
        // The syzygies are the vectors (Σ cᵢeᵢ, Σ cᵢfᵢ) that have nothing in the larger components.
        let count = system.polynomials.len() as u32;
        let module = |rank| ring.scalars().with_module(ModuleOrder::Pot, rank);
        let graph = module(count as usize + ring.rank())?;
        let vectors = (0..).zip(&system.polynomials).map(|(index, f)| {
            let shifted = f.terms().map(|(c, m)| (c, m.in_component(m.component() + count)));
            graph.collect(shifted.chain([(Coefficient::ONE, Monomial::one().in_component(index))]))
        });
        let mut expected = self.oracle_basis(&System { polynomials: vectors.collect(), ring: graph })?;
        expected.retain(|f| f.lead().is_some_and(|lead| lead.component() < count));

        let module = module(count as usize)?;
        let vector = |relation: &Cofactors| {
            module.collect(
                relation.terms().iter().map(|t| (t.coefficient.clone(), t.left.in_component(t.index as u32))),
            )
        };
        let claimed =
            System { polynomials: found.relations.iter().map(vector).collect(), ring: module.clone() };
        same("modules of syzygies", &module, &expected, &self.oracle_basis(&claimed)?)
            .map_err(Stop::confirmed)
    }

    fn oracle_basis(&self, system: &System) -> Trial<Vec<Polynomial>> {
        let options = self.limits.bounded(1).engine(crate::Engine::Reference);
        Ok(crate::groebner_basis(system, &options)?.system.polynomials)
    }

    pub(super) fn operations(&self) -> Trial {
        Err(Stop::Declined("operations on ideals are not available".into()))
    }
}
