//! The identity of a [`Proof`], checked, between the statements that Lean will read.

use std::collections::BTreeMap;

use super::spelling::Spelling;
use super::statement::{Notation, Statement};
use crate::system::collecting::Collect;
use crate::system::{Algebra, Budget, Domain, Error, Monomial, Polynomial, Problem, Proof, Result, Ring};

/// `left · equation · right`, in the flat ring.
pub(super) struct Multiple {
    pub left: Polynomial,
    pub equation: usize,
    pub right: Monomial,
}

/// The goal to its power, times the inequations to theirs, is the sum of the multiples.
pub(super) struct Identity<'a> {
    pub notation: Notation,
    pub equations: Vec<Statement>,
    pub inequations: Vec<Statement>,
    pub goal: Statement,
    pub proof: &'a Proof,
    pub multiples: Vec<Multiple>,
}

impl<'a> Identity<'a> {
    /// `written` holds texts of the statements, and `may_divide` says whether Lean can divide in a ring.
    pub fn new(
        problem: &Problem,
        goal: &Polynomial,
        proof: &'a Proof,
        written: &[String],
        may_divide: fn(&Ring) -> bool,
    ) -> Result<Identity<'a>> {
        let ring = problem.ring();
        let goal = ring.admit(goal)?;
        confirm(problem, &goal, proof)?;
        if matches!(ring.domain, Domain::Fractions(_) | Domain::Extension(_) | Domain::Residues(_)) {
            return Err(Error::unsupported(format!(
                "proofs for Lean cannot be written over {}",
                ring.domain
            )));
        }
        let notation = Notation::of(ring);
        let flat = &notation.flat;
        let may_divide = may_divide(flat);
        // A text is used only for the very polynomial that it is read as, so no misreading can change a statement.
        let mut spellings = written
            .iter()
            .filter_map(|text| Spelling::of(text, flat))
            .map(|spelling| (spelling.value(flat), spelling))
            .collect_vec();
        let mut state = |f: &Polynomial, vanishes: bool, is_goal: bool| -> Result<Statement> {
            let f = flattened(ring, flat, f)?;
            let mut places = (0..spellings.len())
                .filter(|&i| spellings[i].0.as_ref() == Some(&f) && spellings[i].1.vanishes == vanishes);
            let place = if is_goal { places.next_back() } else { places.next() };
            let spelling = place.map(|place| spellings.remove(place).1);
            let statement = spelling.and_then(|spelling| notation.written(&spelling, may_divide));
            Ok(statement.unwrap_or_else(|| notation.printed(&f, may_divide)))
        };
        let equations =
            problem.equations.polynomials.iter().map(|f| state(f, true, false)).try_collect_vec()?;
        let inequations = problem.inequations.iter().map(|h| state(h, false, false)).try_collect_vec()?;
        let goal = state(&goal, true, true)?;
        let multiples = multiples(ring, flat, proof)?;
        Ok(Identity { notation, equations, inequations, goal, proof, multiples })
    }

    /// Whether the goal itself is the sum, so that the ring may have zero divisors.
    pub fn is_direct(&self) -> bool {
        self.proof.power == 1 && self.factors().is_empty()
    }

    /// The place and the exponent of each inequation that is needed.
    pub fn factors(&self) -> Vec<(usize, u32)> {
        self.proof.multipliers.iter().copied().enumerate().filter(|factor| factor.1 > 0).collect_vec()
    }

    /// The hypotheses `h1`, `h2`, … or `hn1`, `hn2`, …, one on a line.
    pub fn hypotheses(&self, vanish: bool) -> String {
        let mut text = String::new();
        for (statement, number) in if vanish { &self.equations } else { &self.inequations }.iter().zip(1..) {
            text += &match vanish {
                true => format!("    (h{number} : {})\n", statement.with('=')),
                false => format!("    (hn{number} : {})\n", statement.with('≠')),
            };
        }
        text
    }
}

/// The left side of the identity of `proof`.
pub(super) fn product(
    ring: &Ring,
    goal: &Polynomial,
    inequations: &[Polynomial],
    proof: &Proof,
) -> Result<Polynomial> {
    let budget = &Budget::default();
    let mut product = ring.power(goal, proof.power, budget)?;
    for (h, &exponent) in inequations.iter().zip(&proof.multipliers) {
        product = ring.mul(&product, &ring.power(h, exponent, budget)?, budget)?;
    }
    Ok(product)
}

fn confirm(problem: &Problem, goal: &Polynomial, proof: &Proof) -> Result<()> {
    let ring = problem.ring();
    let is_plain = match ring.algebra {
        Algebra::Commutative => true,
        Algebra::Free | Algebra::FreeLeft => !matches!(ring.domain, Domain::Polynomials(_)),
        Algebra::Weyl | Algebra::Monoid(_) | Algebra::Differential(_) => false,
    };
    if !is_plain || ring.module.is_some() {
        return Err(Error::unsupported(
            "proofs for Lean need commutative polynomials, or a free algebra without parameters",
        ));
    }
    let is_commutative = ring.algebra == Algebra::Commutative;
    let fits = |left: &Monomial, right: &Monomial| {
        ring.holds(left) && ring.holds(right) && (right.is_one() || !is_commutative)
    };
    let holds = proof.multipliers.len() == problem.inequations.len()
        && (proof.power == 1 || proof.power > 1 && is_commutative)
        && proof
            .cofactors
            .terms()
            .iter()
            .all(|term| fits(&term.left, &term.right) && ring.domain.admit(&term.coefficient).is_ok())
        && problem.equations.expand(&proof.cofactors, &Budget::default())?
            == product(ring, goal, &problem.inequations, proof)?;
    if holds { Ok(()) } else { Err(Error::input("the cofactors do not expand to the polynomial")) }
}

/// The cofactors, gathered by equation and right multiplier.
fn multiples(ring: &Ring, flat: &Ring, proof: &Proof) -> Result<Vec<Multiple>> {
    let mut groups = BTreeMap::new();
    for term in proof.cofactors.terms() {
        let group = groups.entry((term.index, term.right.powers())).or_insert((&term.right, Vec::new()));
        group.1.push((term.coefficient.clone(), term.left.clone()));
    }
    let mut multiples = Vec::new();
    for ((equation, _), (right, terms)) in groups {
        let left = flattened(ring, flat, &ring.polynomial(terms)?)?;
        if !left.is_zero() {
            multiples.push(Multiple { left, equation, right: right.clone() });
        }
    }
    Ok(multiples)
}

fn flattened(ring: &Ring, flat: &Ring, f: &Polynomial) -> Result<Polynomial> {
    if ring == flat { Ok(f.clone()) } else { flat.parse(&ring.display(f).to_string()) }
}
