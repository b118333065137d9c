//! A whole file for Lean without any library.
//!
//! `grind` sees the identity alone, with integer coefficients and no hypothesis, so it only has to expand two
//! polynomials. The theorem then follows by rewriting each equation to 0, and by cancelling factors that are not 0.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;

use super::identity::Identity;
use super::statement::{Statement, denominator};
use crate::system::{Algebra, Coefficient, Domain, Polynomial, Result, Ring};

const OPENING: &str = "\
open Lean.Grind
set_option linter.unusedVariables false
set_option maxRecDepth 1000000
set_option maxHeartbeats 0
";

const DOMAIN: &str = "(domain : ∀ {a b : R}, a * b = 0 → a = 0 ∨ b = 0)";

/// Lean's core has fields, but no other ring with division.
pub(super) fn may_divide(ring: &Ring) -> bool {
    ring.algebra == Algebra::Commutative && ring.domain.is_field()
}

/// A statement as `expression = 0` without division.
struct Vanishing {
    expression: String,
    /// The expression is this multiple of the polynomial that the statement stands for.
    scale: BigInt,
    /// A proof that `expression = 0` is equivalent to the statement, unless it is the same.
    equivalence: Option<String>,
}

impl Vanishing {
    /// `proof`, carried along the equivalence by its part `mp` or `mpr`.
    fn carried(&self, part: &str, proof: &str) -> String {
        self.equivalence
            .as_ref()
            .map_or(proof.into(), |equivalence| format!("({equivalence}.{part} {proof})"))
    }

    /// A proof that the expression is not 0, from one that the statement is false.
    fn nonzero(&self, proof: &str) -> String {
        format!("(fun key => {proof} {})", self.carried("mp", "key"))
    }
}

struct File<'a> {
    identity: &'a Identity<'a>,
    variables: String,
    /// The definitions and theorems so far.
    parts: Vec<String>,
    /// How many statements had their denominators cleared.
    cleared: usize,
}

/// The theorem `goal` and its lemmas, in the namespace `Goal` followed by `number`.
pub(super) fn file(identity: &Identity, number: usize) -> Result<String> {
    let mut file = File { identity, variables: identity.notation.variables(), parts: Vec::new(), cleared: 0 };
    let goal = file.vanishing(&identity.goal);
    let mut product = goal.expression.clone();
    let mut scale = goal.scale.pow(identity.proof.power);
    // The ways from `product = 0` back to the goal, innermost first.
    let mut steps = Vec::new();
    if identity.proof.power > 1 {
        product += &format!("^{}", identity.proof.power);
        steps.push("root domain".to_owned());
    }
    for (place, exponent) in identity.factors() {
        let factor = file.vanishing(&identity.inequations[place]);
        product += &format!(" * {}^{exponent}", factor.expression);
        scale *= factor.scale.pow(exponent);
        steps.push(format!("cancel domain {} {exponent}", factor.nonzero(&format!("hn{}", place + 1))));
    }
    let (common, sum_is_zero) = file.combination(&product, &scale)?;
    if !identity.is_direct() {
        file.cancellation();
    }
    if !common.is_one() {
        file.unscaling(&common);
        steps.push("unscale".into());
    }
    let mut theorem = file.statement(!common.is_one());
    theorem += &format!("  have key := {sum_is_zero}\n");
    steps.iter().rev().for_each(|step| theorem += &format!("  have key := {step} key\n"));
    file.parts.push(theorem + &format!("  exact {}\n", goal.carried("mp", "key")));
    let comment = &identity.notation.comment;
    Ok(format!("{comment}namespace Goal{number}\n{OPENING}\n{}\nend Goal{number}\n", file.parts.join("\n")))
}

impl File<'_> {
    fn is_commutative(&self) -> bool {
        self.identity.notation.flat.algebra == Algebra::Commutative
    }

    fn class(&self) -> &'static str {
        if self.is_commutative() { "CommRing" } else { "Ring" }
    }

    /// The binders of a ring of this class, and of our characteristic where that matters.
    fn ring(&self, class: &str) -> String {
        let characteristic = self.identity.notation.modulus().or((class == "Field").then(BigInt::default));
        let characteristic = characteristic.map_or(String::new(), |p| format!(" [IsCharP R {p}]"));
        format!("{{R : Type u}} [{class} R]{characteristic}")
    }

    fn vanishing(&mut self, statement: &Statement) -> Vanishing {
        if !statement.divides {
            let equivalence = statement.has_two_sides().then(|| "AddCommGroup.sub_eq_zero_iff".into());
            return Vanishing {
                expression: statement.difference(),
                scale: statement.scale.clone(),
                equivalence,
            };
        }
        let cleared = self.identity.notation.cleared(statement);
        self.cleared += 1;
        let name = format!("cleared{}", self.cleared);
        let variables = &self.variables;
        self.parts.push(format!(
            "theorem {name} {} ({variables} : R) :\n    {} ↔ {} := by\n  grind\n",
            self.ring("Field"),
            cleared.with('='),
            statement.with('='),
        ));
        let equivalence = Some(format!("({name} {variables})"));
        Vanishing { expression: cleared.difference(), scale: cleared.scale, equivalence }
    }

    /// States the identity for `product`, which is `scale` times that of the proof. Returns the integer by which it is
    /// multiplied to clear the cofactors, and a proof that this multiple of the product is 0.
    fn combination(&mut self, product: &str, scale: &BigInt) -> Result<(BigInt, String)> {
        let Identity { notation, multiples, equations, .. } = self.identity;
        let mut used: Vec<(usize, Vanishing)> = Vec::new();
        let mut cofactors = Vec::new();
        let mut common = BigInt::one();
        for multiple in multiples {
            if used.last().is_none_or(|last| last.0 != multiple.equation + 1) {
                used.push((multiple.equation + 1, self.vanishing(&equations[multiple.equation])));
            }
            let ratio = BigRational::new(scale.clone(), used[used.len() - 1].1.scale.clone());
            let ratio = notation.flat.domain.admit(&ratio.into())?;
            let cofactor = notation.lifted(&notation.flat.scale(&ratio, &multiple.left));
            common = common.lcm(&denominator(&cofactor));
            cofactors.push(cofactor);
        }
        let mut terms = Vec::new();
        for (multiple, cofactor) in multiples.iter().zip(&cofactors) {
            let left = notation.show(&notation.rational.scale(&common.clone().into(), cofactor));
            let right = notation.show(&Polynomial::term(Coefficient::ONE, multiple.right.clone()));
            let right = if multiple.right.is_one() { String::new() } else { format!(" * ({right})") };
            terms.push(format!("({left}) * f{}{right}", multiple.equation + 1));
        }
        let sum = if terms.is_empty() { "0".into() } else { terms.join("\n  + ") };
        let product = if common.is_one() { product.into() } else { format!("{common} * ({product})") };
        Ok((common, self.lemmas(&product, &sum, &used)))
    }

    /// Adds that `product` is `sum`, in which the equations are unknowns, and that the sum vanishes with them.
    fn lemmas(&mut self, product: &str, sum: &str, used: &[(usize, Vanishing)]) -> String {
        let each = |show: &dyn Fn(usize, &Vanishing) -> String| -> String {
            used.iter().map(|(n, f)| show(*n, f)).collect()
        };
        let class = self.class();
        let ring = self.ring(class);
        let variables = &self.variables;
        let unknowns = each(&|n, _| format!(" f{n}"));
        let expressions = each(&|_, f| format!("\n      {}", f.expression));
        let hypotheses = each(&|n, _| format!(" {{f{n} : R}} (h{n} : f{n} = 0)"));
        let rewriting = each(&|n, _| format!("rw [h{n}]; "));
        self.parts.extend([
            format!("def combination {{R : Type u}} [{class} R] ({variables}{unknowns} : R) : R :=\n  {sum}\n"),
            format!(
                "theorem identity {ring} ({variables} : R) :\n    {product} = combination {variables}{expressions} := by\n  \
                 unfold combination; grind\n"
            ),
            format!(
                "theorem vanishes {ring} ({variables} : R)\n   {hypotheses} :\n    combination {variables}{unknowns} = 0 := by\n  \
                 {rewriting}unfold combination; grind\n"
            ),
        ]);
        let proofs = each(&|n, f| format!(" {}", f.carried("mpr", &format!("h{n}"))));
        format!("(identity {variables}).trans (vanishes {variables}{proofs})")
    }

    fn cancellation(&mut self) {
        self.parts.push(format!(
            "\
theorem cancel {{R : Type u}} [CommRing R] {DOMAIN}
    {{a b : R}} (hb : b ≠ 0) : ∀ n : Nat, a * b^n = 0 → a = 0
  | 0, h => by rwa [Semiring.pow_zero, Semiring.mul_one] at h
  | n + 1, h => by
    rw [Semiring.pow_succ, ← Semiring.mul_assoc] at h
    exact cancel domain hb n ((domain h).resolve_right hb)

theorem root {{R : Type u}} [CommRing R] {DOMAIN}
    {{a : R}} {{n : Nat}} (h : a^n = 0) : a = 0 :=
  Classical.byContradiction fun ha => ha (cancel domain ha n (by rw [h, Semiring.mul_zero]))
"
        ));
    }

    fn unscaling(&mut self, factor: &BigInt) {
        let proof = match self.is_commutative() {
            true => "by\n  grind".into(),
            false => format!(
                "\n  NoNatZeroDivisors.eq_zero_of_mul_eq_zero (k := {factor}) (by decide)\n    \
                 (by rw [Semiring.nsmul_eq_natCast_mul, ← Semiring.ofNat_eq_natCast, h])"
            ),
        };
        let ring = self.ring_of_goal(true);
        self.parts
            .push(format!("theorem unscale {ring} {{a : R}} (h : {factor} * a = 0) : a = 0 := {proof}\n"));
    }

    /// The least that is asked of the ring. `is_scaled` says whether an integer must be cancelled.
    fn ring_of_goal(&self, is_scaled: bool) -> String {
        let Identity { notation, equations, inequations, goal, .. } = self.identity;
        let divides = equations.iter().chain(inequations).chain([goal]).any(|statement| statement.divides);
        if may_divide(&notation.flat) && (divides || is_scaled || !self.identity.is_direct()) {
            self.ring("Field")
        } else if is_scaled {
            self.ring(self.class()) + " [NoNatZeroDivisors R]"
        } else {
            self.ring(self.class())
        }
    }

    /// The theorem, up to the first step of its proof.
    fn statement(&self, is_scaled: bool) -> String {
        let identity = self.identity;
        let is_field = identity.notation.flat.domain != Domain::Integers;
        let mut text = format!("theorem goal {} ({} : R)\n", self.ring_of_goal(is_scaled), self.variables);
        if !identity.is_direct() && !is_field {
            text += &format!("    {DOMAIN}\n");
        }
        text += &(identity.hypotheses(true) + &identity.hypotheses(false));
        text += &format!("    : {} := by\n", identity.goal.with('='));
        if !identity.is_direct() && is_field {
            text += "  have domain := @Field.of_mul_eq_zero R _\n";
        }
        text
    }
}
