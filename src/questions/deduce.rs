//! Consequences of equations and inequations, with proofs in terms of those very hypotheses.
//!
//! Over an algebraically closed field, f vanishes wherever I does and h does not exactly if some hᵐ·fᵏ lies in I
//! (Hilbert's Nullstellensatz). Saturations decide whether there is one, and normal forms find the exponents.

use super::membership::Ideal;
use crate::check::{Trial, bases};
use crate::ideal::{Setting, groebner_basis, lift, normal_forms, saturate};
use crate::system::collecting::Collect;
use crate::system::{
    Algebra, Coefficient, Deduction, Error, Limit, Membership, Options, Polynomial, Problem, Proof, Result,
    Ring, System,
};

/// Which consequences count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Consequences {
    /// Members of the ideal, saturated by the inequations.
    Ideal,
    /// Polynomials with a power in that ideal. Over a field they are those that vanish on all its solutions in the
    /// algebraic closure.
    Radical,
}

impl Problem {
    /// Generators of the ideal that the problem stands for: its own if it has no inequation, and otherwise the reduced
    /// basis of their saturation by all inequations.
    ///
    /// # Errors
    /// As for [`saturate`].
    pub fn ideal(&self, options: &Options) -> Result<System> {
        let mut options = options.started();
        // A bound on the degree is for what is computed from the ideal.
        options.max_degree = None;
        let mut ideal = self.equations.clone();
        for h in &self.inequations {
            ideal = saturate(&ideal, &ideal.with_polynomials(vec![h.clone()]), &options)?.system;
        }
        Ok(ideal)
    }

    /// The same problem in a ring that differs in its order alone.
    pub(super) fn in_ring(&self, ring: Ring) -> Problem {
        let inequations = self.inequations.iter().map(|h| ring.sorted(h)).collect_vec();
        Problem { equations: self.equations.in_ring(ring), inequations }
    }
}

/// Decides whether each goal follows from the problem, and proves those that do.
///
/// A proof has the least power of its goal, and for that power no exponent of an inequation can be lowered.
///
/// ```
/// use sigbasis::{Consequences, Deduction, Options, Problem, deduce};
/// let problem: Problem = "x,y\n0\nx*y^3, x != 0".parse()?;
/// let answers = deduce(&problem, &[problem.ring().parse("y")?], Consequences::Radical, &Options::new())?;
/// let Deduction::Follows(proof) = &answers[0] else { panic!("it follows") };
/// assert_eq!((proof.power, &proof.multipliers[..]), (3, &[1][..]));
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// As for [`lift`]. Radicals and inequations need an ideal of a commutative ring, and no bound on the degree.
pub fn deduce(
    problem: &Problem,
    goals: &[Polynomial],
    consequences: Consequences,
    options: &Options,
) -> Result<Vec<Deduction>> {
    let options = &options.started();
    let equations = &problem.equations;
    if consequences == Consequences::Ideal && problem.inequations.is_empty() {
        let mut answers = Vec::new();
        for (membership, goal) in lift(equations, goals, options)?.into_iter().zip(goals) {
            answers.push(match membership {
                Membership::Member(cofactors) => {
                    Deduction::Follows(Proof { power: 1, multipliers: Vec::new(), cofactors })
                }
                Membership::NotMember(remainder) => refusal(equations, goal, remainder, options)?,
                Membership::Undecided(remainder) => Deduction::Undecided(remainder),
            });
        }
        return Ok(answers);
    }
    let ring = &equations.ring;
    if ring.algebra != Algebra::Commutative || ring.module.is_some() || options.max_degree.is_some() {
        return Err(Error::unsupported(
            "radicals and inequations need an ideal of commutative polynomials, and no bound on the degree",
        ));
    }
    let graded = problem.in_ring(ring.graded());
    let plain = Ideal::new(&graded.equations, options)?;
    let saturated = match graded.inequations.is_empty() {
        true => plain.clone(),
        false => Ideal::new(&graded.ideal(options)?, options)?,
    };
    let prover = Prover { problem: &graded, plain, saturated, options };
    let mut answers = Vec::new();
    for goal in goals {
        answers.push(match prover.prove(&graded.ring().admit(goal)?, consequences)? {
            Some(proof) => Deduction::Follows(proof),
            None => {
                let ideal = prover.saturated.basis().system.in_ring(ring.clone());
                let remainder = normal_forms(&ideal, std::slice::from_ref(goal), options)?.0.remove(0);
                refusal(&ideal, goal, remainder, options)?
            }
        });
    }
    Ok(answers)
}

/// The answer for a goal that leaves a remainder. Outside fields the checkers have divided already.
fn refusal(ideal: &System, goal: &Polynomial, remainder: Polynomial, options: &Options) -> Result<Deduction> {
    if options.verify && Setting::of(&ideal.ring) == Setting::Field {
        let basis = groebner_basis(ideal, options)?.system;
        let goal = System::new(ideal.ring.clone(), [goal.clone()])?;
        if bases::outsider(&basis, &goal, &mut Trial::new(options))?.is_none() {
            return Err(Error::Unverified("a member of the ideal has left a remainder".into()));
        }
    }
    Ok(Deduction::DoesNotFollow(remainder))
}

struct Prover<'a> {
    problem: &'a Problem,
    plain: Ideal,
    saturated: Ideal,
    options: &'a Options,
}

impl Prover<'_> {
    fn prove(&self, goal: &Polynomial, consequences: Consequences) -> Result<Option<Proof>> {
        let inequations = &self.problem.inequations;
        let one = Polynomial::constant(Coefficient::ONE);
        let power = if self.saturated.contains(goal, self.options)? {
            1
        } else if consequences == Consequences::Radical && self.is_nilpotent(goal)? {
            self.least_exponent(&self.saturated, goal, &one)?
        } else {
            return Ok(None);
        };
        let conclusion = self.problem.ring().power(goal, power, &self.options.budget)?;
        let all = self.multiplied(&one, &vec![1; inequations.len()])?;
        let mut multipliers = vec![self.least_exponent(&self.plain, &all, &conclusion)?; inequations.len()];
        for (j, h) in inequations.iter().enumerate() {
            multipliers[j] = 0;
            multipliers[j] =
                self.least_exponent(&self.plain, h, &self.multiplied(&conclusion, &multipliers)?)?;
        }
        let member = self.multiplied(&conclusion, &multipliers)?;
        match lift(&self.problem.equations, &[member], self.options)?.remove(0) {
            Membership::Member(cofactors) => Ok(Some(Proof { power, multipliers, cofactors })),
            Membership::NotMember(_) | Membership::Undecided(_) => {
                Err(Error::Unverified("a product that reduces to zero has no cofactors".into()))
            }
        }
    }

    /// Whether some power of `f` lies in the saturated ideal.
    fn is_nilpotent(&self, f: &Polynomial) -> Result<bool> {
        let basis = &self.saturated.basis().system;
        let rest = saturate(basis, &basis.with_polynomials(vec![f.clone()]), self.options)?;
        Ok(rest.polynomials() == [Polynomial::constant(Coefficient::ONE)])
    }

    /// `f` times these powers of the inequations.
    fn multiplied(&self, f: &Polynomial, exponents: &[u32]) -> Result<Polynomial> {
        let ring = self.problem.ring();
        let mut product = f.clone();
        for (h, &exponent) in self.problem.inequations.iter().zip(exponents) {
            product =
                ring.mul(&product, &ring.power(h, exponent, &self.options.budget)?, &self.options.budget)?;
        }
        Ok(product)
    }

    /// The least e for which `base`ᵉ · `factor` lies in `ideal`. There must be one.
    fn least_exponent(&self, ideal: &Ideal, base: &Polynomial, factor: &Polynomial) -> Result<u32> {
        let times = |f: &Polynomial, g: &Polynomial| {
            ideal.reduce(&self.problem.ring().mul(f, g, &self.options.budget)?, self.options)
        };
        let mut outside = ideal.reduce(factor, self.options)?;
        if outside.is_zero() {
            return Ok(0);
        }
        // Entry k is the normal form of base^(2^k).
        let mut squares = vec![ideal.reduce(base, self.options)?];
        while let Some(last) = squares.last()
            && !times(last, &outside)?.is_zero()
        {
            if squares.len() == u32::BITS as usize {
                return Err(Limit::Exponent.into());
            }
            squares.push(times(last, last)?);
        }
        // The largest exponent that leaves the product outside, bit by bit.
        let mut exponent = 0;
        for (k, square) in squares.iter().enumerate().rev().skip(1) {
            let product = times(square, &outside)?;
            if !product.is_zero() {
                outside = product;
                exponent += 1 << k;
            }
        }
        Ok(exponent + 1)
    }
}
