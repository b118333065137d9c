//! Normal forms, cofactors and syzygies.

use super::bout::{Bout, same, show, unviolated};
use crate::campaign::draw::{Dice, Elements, entropy};
use crate::campaign::outcome::{Stop, Trial};
use crate::check;
use crate::system::collecting::Collect;
use crate::system::{Algebra, Budget, Cofactors, Membership, Polynomial, System};

impl Bout<'_> {
    pub(super) fn lift(&self) -> Trial {
        let system = self.system;
        let ring = &system.ring;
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
        let (basis, cofactors) = crate::basis_with_cofactors(system, &self.unaided())?;
        let sums = cofactors.iter().map(|cofactors| self.expand(cofactors)).collect::<Trial<Vec<_>>>()?;
        same("a basis and the sums of its cofactors", ring, basis.polynomials(), &sums)
    }

    fn expand(&self, cofactors: &Cofactors) -> Trial<Polynomial> {
        Ok(self.system.expand(cofactors, &Budget::default())?)
    }

    pub(super) fn syzygies(&self) -> Trial {
        let system = self.system;
        let ring = &system.ring;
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
        let expected = self.defined(&self.case.problem()?)?;
        let module = &expected.ring;
        let vector = |relation: &Cofactors| {
            module.collect(
                relation.terms().iter().map(|t| (t.coefficient.clone(), t.left.in_component(t.index as u32))),
            )
        };
        let claimed =
            System { polynomials: found.relations.iter().map(vector).collect_vec(), ring: module.clone() };
        same("modules of syzygies", module, &expected.polynomials, &self.oracle_basis(&claimed)?.polynomials)
            .map_err(Stop::confirmed)?;
        let listed = found.to_system().ok_or_else(|| Stop::wrong("the syzygies are no module", ""))?;
        unviolated("the syzygies", &listed.ring, check::groebner_basis(&listed, &self.checker())?)
    }
}
