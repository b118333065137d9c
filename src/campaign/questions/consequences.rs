//! Consequences of hypotheses: each proof is expanded, and the oracle decides each goal by Rabinowitsch's trick.

use super::efforts::{agree, oracle, subject};
use crate::campaign::Case;
use crate::campaign::draw::{Dice, Elements, entropy};
use crate::campaign::outcome::{Limits, Stop, Trial};
use crate::questions::Consequences;
use crate::system::collecting::Collect;
use crate::system::{Budget, Deduction, Polynomial, Problem, Proof, Ring, System};
use crate::text::Lean;

pub(in crate::campaign) fn radical(case: &Case, limits: &Limits) -> Trial {
    let ring = &case.system.ring;
    let salt = case.choices.salt;
    let bytes = entropy(salt, 0);
    let dice = &mut Dice::new(&bytes);
    let mut elements = Elements::new(dice, ring, false);
    let planted = elements.element(2, 1)?;
    let probe = elements.element(2, 2)?;
    let inequations = (0..salt % 3).map(|_| elements.element(2, 1)).try_collect_vec()?;

    // One generator at most is kept, as more seldom leave a solution. The other makes `planted` a consequence.
    let power = (salt / 3 % 5 + 1) as u32;
    let mut hypothesis = ring.expression(&planted).pow(power);
    for h in &inequations {
        hypothesis = hypothesis * ring.expression(h).pow((salt / 15 % 3) as u32);
    }
    let equations = case.system.polynomials.iter().take(1).cloned().chain([hypothesis.polynomial()?]);
    let problem = Problem { equations: case.system.with_polynomials(equations.collect_vec()), inequations };

    let goals = [planted, probe];
    let expected = [true, vanishes(&problem, &goals[1], limits)?];
    let options = &subject(case, limits).verify((salt / 45).is_multiple_of(2));
    let answers = crate::deduce(&problem, &goals, Consequences::Radical, options)?;
    let follows = answers.iter().map(|answer| matches!(answer, Deduction::Follows(_))).collect_vec();
    agree("consequences", &expected[..], &follows[..]).map_err(Stop::confirmed)?;
    for (goal, answer) in goals.iter().zip(&answers) {
        if let Deduction::Follows(proof) = answer {
            examine(&problem, goal, proof, limits)?;
        }
    }
    Ok(())
}

/// The identity must hold, and must not with a lower power of the goal.
fn examine(problem: &Problem, goal: &Polynomial, proof: &Proof, limits: &Limits) -> Trial {
    let shown = problem.display_product(goal, proof);
    let ring = problem.ring();
    let powers = problem.inequations.iter().zip(&proof.multipliers);
    let product =
        powers.fold(ring.expression(goal).pow(proof.power), |f, (h, &m)| f * ring.expression(h).pow(m));
    if product.polynomial()? != problem.equations.expand(&proof.cofactors, &Budget::default())? {
        return Err(Stop::wrong("a proof does not expand", &shown));
    }
    if ring.domain.parameters().is_none() {
        Lean::new()
            .core(problem, goal, proof, 1)
            .map_err(|_| Stop::wrong("a proof has no text for Lean", &shown))?;
    }
    if proof.power > 1 {
        let lower = problem.ring().power(goal, proof.power - 1, &Budget::default())?;
        let ideal = problem.ideal(&oracle(limits))?;
        if crate::normal_forms(&ideal, &[lower], &oracle(limits))?.0[0].is_zero() {
            return Err(Stop::wrong("a power is not the least", shown));
        }
    }
    Ok(())
}

/// Whether the equations and 1 − z·goal·∏h generate the unit ideal, for a new variable z.
fn vanishes(problem: &Problem, goal: &Polynomial, limits: &Limits) -> Trial<bool> {
    let given = problem.ring();
    let z = given.variables.concat() + "z";
    let z = z.replace(|c: char| !c.is_alphanumeric(), "_");
    let ring = Ring::new(given.variables.iter().chain([&z]), given.domain.clone())?;
    let product =
        problem.inequations.iter().chain([goal]).fold(ring.variable(&z), |f, h| f * ring.expression(h));
    let generators = problem.equations.polynomials.iter().cloned().chain([(1 - product).polynomial()?]);
    let basis = crate::groebner_basis(&System::new(ring, generators)?, &oracle(limits))?;
    Ok(basis.polynomials().iter().any(|f| f.degree() == Some(0)))
}
