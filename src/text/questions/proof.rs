//! Proofs of consequences: in words, and for Lean's Mathlib.

use num_bigint::BigInt;

use crate::system::{Algebra, Budget, Domain, Error, Polynomial, Problem, Proof, Result, Ring};
use crate::text::list::flatten;

impl Problem {
    /// The product that `proof` writes as a combination of the equations, such as `(x-1)^2*(y)^3`. The goal is its last
    /// factor.
    pub fn display_product(&self, goal: &Polynomial, proof: &Proof) -> String {
        let factors = self.inequations.iter().zip(&proof.multipliers).filter(|factor| *factor.1 > 0);
        let shown = |(f, exponent): (&Polynomial, &u32)| match exponent {
            1 => format!("({})", self.ring().display(f)),
            _ => format!("({})^{exponent}", self.ring().display(f)),
        };
        factors.chain([(goal, &proof.power)]).map(shown).collect::<Vec<_>>().join("*")
    }

    /// A proof for Lean's Mathlib that `goal` vanishes where the equations do and no inequation does.
    ///
    /// Modulo p the identity is stated over Z, with `p = 0` as a further hypothesis. Variables are renamed unless each
    /// is a letter and digits.
    ///
    /// # Errors
    /// Unless the ring is a commutative polynomial ring, and the identity of `proof` holds.
    pub fn lean_proof(&self, goal: &Polynomial, proof: &Proof) -> Result<String> {
        let ring = self.ring();
        let budget = &Budget::default();
        let cofactors = self.confirmed(goal, proof)?;
        let mut flat = flatten(ring).into_owned();
        let modulus = match &flat.domain {
            Domain::Prime(p) => Some(BigInt::from(p.value().clone())),
            Domain::Rationals | Domain::Integers | Domain::Polynomials(_) => None,
        };
        if modulus.is_some() {
            flat.domain = Domain::Integers;
        }
        let lifted = |f: &Polynomial| flat.parse(&ring.display(f).to_string());
        let goal = lifted(goal)?;
        let inequations = self.inequations.iter().map(lifted).collect::<Result<Vec<_>>>()?;
        let is_direct = proof.power == 1 && proof.multipliers.iter().all(|&exponent| exponent == 0);

        let (lean, mut text) = lean_names(&flat);
        let class = match flat.domain == Domain::Rationals {
            true => "[Field R] [CharZero R]",
            false if is_direct => "[CommRing R]",
            false => "[CommRing R] [IsDomain R]",
        };
        text += &format!("example {{R : Type*}} {class} ({} : R)\n", lean.variables.join(" "));
        let mut steps = Vec::new();
        // What the identity leaves over Z, which is a multiple of the modulus.
        let mut excess = product(&flat, &goal, &inequations, proof)?;
        for ((generator, cofactor), number) in self.equations.polynomials.iter().zip(&cofactors).zip(1..) {
            let generator = lifted(generator)?;
            let cofactor = lifted(cofactor)?;
            text += &format!("    (h{number} : {} = (0 : R))\n", lean.display(&generator));
            steps.extend((!cofactor.is_zero()).then(|| format!("({}) * h{number}", lean.display(&cofactor))));
            if modulus.is_some() {
                excess =
                    flat.add(&excess, &flat.scale(&(-1).into(), &flat.mul(&cofactor, &generator, budget)?));
            }
        }
        if let Some(p) = modulus {
            text += &format!("    (hp : ({p} : R) = 0)\n");
            let divided =
                excess.terms().filter_map(|(c, m)| Some(((c.to_integer()? / &p).into(), m.clone())));
            let quotient = Polynomial::from_terms(divided);
            steps.extend((!quotient.is_zero()).then(|| format!("({}) * hp", lean.display(&quotient))));
        }
        let mut nonzero = format!("pow_ne_zero {} hgoal", proof.power);
        for (place, (h, exponent)) in inequations.iter().zip(&proof.multipliers).enumerate() {
            text += &format!("    (hn{} : {} ≠ (0 : R))\n", place + 1, lean.display(h));
            if *exponent > 0 {
                nonzero = format!("mul_ne_zero ({nonzero}) (pow_ne_zero {exponent} hn{})", place + 1);
            }
        }
        text += &format!("    : {} = (0 : R) := by\n", lean.display(&goal));
        if !is_direct {
            text += &format!("  by_contra hgoal\n  apply {nonzero}\n");
        }
        Ok(match steps.is_empty() {
            true => text + "  ring\n",
            false => text + &format!("  linear_combination {}\n", steps.join(" + ")),
        })
    }

    /// The cofactor of each equation, if the identity of `proof` holds in a commutative ring.
    pub(crate) fn confirmed(&self, goal: &Polynomial, proof: &Proof) -> Result<Vec<Polynomial>> {
        let ring = self.ring();
        if ring.algebra != Algebra::Commutative || ring.module.is_some() {
            return Err(Error::unsupported(
                "proofs for Lean need commutative polynomials, not vectors or operators",
            ));
        }
        let wrong = || Error::input("the cofactors do not expand to the polynomial");
        let cofactors =
            proof.cofactors.to_polynomials(ring, self.equations.polynomials.len()).ok_or_else(wrong)?;
        let holds = proof.multipliers.len() == self.inequations.len()
            && self.equations.expand(&proof.cofactors, &Budget::default())?
                == product(ring, &ring.admit(goal)?, &self.inequations, proof)?;
        holds.then_some(cofactors).ok_or_else(wrong)
    }
}

/// The left side of the identity.
fn product(ring: &Ring, goal: &Polynomial, inequations: &[Polynomial], proof: &Proof) -> Result<Polynomial> {
    let budget = &Budget::default();
    let mut product = ring.power(goal, proof.power, budget)?;
    for (h, &exponent) in inequations.iter().zip(&proof.multipliers) {
        product = ring.mul(&product, &ring.power(h, exponent, budget)?, budget)?;
    }
    Ok(product)
}

/// The ring with names that Lean reads as plain variables, and a comment on any renaming.
fn lean_names(ring: &Ring) -> (Ring, String) {
    let is_plain = |name: &String| {
        let index = name.strip_prefix(|c: char| c.is_ascii_alphabetic() && c != 'R');
        index.is_some_and(|index| {
            index.is_empty()
                || !name.starts_with('h') && index.bytes().all(|b| b.is_ascii_digit() || b == b'_')
        })
    };
    if ring.variables.iter().all(is_plain) {
        return (ring.clone(), String::new());
    }
    let variables = (1..=ring.variables.len()).map(|number| format!("x{number}")).collect();
    let renamed = Ring { variables, ..ring.clone() };
    let comment = format!("-- {} stand for {}\n", renamed.variables.join(" "), ring.variables.join(" "));
    (renamed, comment)
}
