//! Combinations of generators as text: cofactors, syzygies, and proofs for Lean.

use std::fmt;

use num_bigint::BigInt;

use super::list::flatten;
use super::print::comment;
use super::signature::multiple;
use crate::system::{
    Algebra, Budget, Cofactors, Domain, Error, Extent, ModuleOrder, Polynomial, Result, Ring, System,
    Syzygies,
};

/// `[c1,…,cr]`, or in a two-sided ideal a sum such as `b*f1*c-2*f3`.
fn combination(ring: &Ring, cofactors: &Cofactors, count: usize) -> String {
    if let Some(polynomials) = cofactors.to_polynomials(ring, count).filter(|_| ring.algebra != Algebra::Free)
    {
        let entries: Vec<_> = polynomials.iter().map(|f| ring.display(f).to_string()).collect();
        return format!("[{}]", entries.join(","));
    }
    let (name, mut sum) = (generator_name(ring), String::new());
    for term in cofactors.terms() {
        let symbol = format_args!("{name}{}", term.index + 1);
        let term = multiple(ring, &term.coefficient, &term.left, symbol, &term.right);
        sum += if sum.is_empty() || term.starts_with('-') { "" } else { "+" };
        sum += &term;
    }
    if sum.is_empty() { "0".into() } else { sum }
}

/// `f`, or `f_`, `f__`, … if variables are called `f1`, `f2`, …
fn generator_name(ring: &Ring) -> String {
    let mut name = String::from("f");
    while ring
        .variables
        .iter()
        .any(|variable| variable.strip_prefix(&name).is_some_and(|n| n.parse::<u64>().is_ok()))
    {
        name.push('_');
    }
    name
}

impl System {
    /// A combination of these polynomials as `[c1,…,cr]`, or in a two-sided ideal as a sum such as `b*f1*c-2*f3`.
    pub fn display_cofactors(&self, cofactors: &Cofactors) -> impl fmt::Display + use<> {
        combination(&self.ring.scalars(), cofactors, self.polynomials.len())
    }
}

/// A proof for Lean's Mathlib that `goal` vanishes where the polynomials of `system` do, given its `cofactors`.
///
/// Modulo p the identity is stated over Z, with `p = 0` as a further hypothesis. Variables are renamed unless each
/// is a letter and digits.
///
/// # Errors
/// Unless the ring is a commutative polynomial ring, and `cofactors` expands to `goal`.
pub fn lean_proof(system: &System, goal: &Polynomial, cofactors: &Cofactors) -> Result<String> {
    let (ring, count) = (&system.ring, system.polynomials.len());
    if ring.algebra != Algebra::Commutative || ring.module.is_some() {
        return Err(Error::unsupported(
            "proofs for Lean need commutative polynomials, not vectors or operators",
        ));
    }
    let cofactors = cofactors
        .to_polynomials(ring, count)
        .filter(|_| system.expand(cofactors, &Budget::default()).as_ref() == Ok(goal));
    let cofactors = cofactors.ok_or_else(|| Error::input("the cofactors do not expand to the polynomial"))?;

    let mut flat = flatten(ring).into_owned();
    let modulus = match &flat.domain {
        Domain::Prime(p) => Some(BigInt::from(p.value().clone())),
        _ => None,
    };
    if modulus.is_some() {
        flat.domain = Domain::Integers;
    }
    let lifted = |f: &Polynomial| flat.parse(&ring.display(f).to_string());
    let (lean, mut text) = lean_names(&flat);
    let class = if flat.domain == Domain::Rationals { "[Field R] [CharZero R]" } else { "[CommRing R]" };
    text += &format!("example {{R : Type*}} {class} ({} : R)\n", lean.variables.join(" "));
    let goal = lifted(goal)?;
    let (mut steps, mut excess) = (Vec::new(), goal.clone());
    for ((generator, cofactor), number) in system.polynomials.iter().zip(&cofactors).zip(1..) {
        let (generator, cofactor) = (lifted(generator)?, lifted(cofactor)?);
        text += &format!("    (h{number} : {} = (0 : R))\n", lean.display(&generator));
        steps.extend((!cofactor.is_zero()).then(|| format!("({}) * h{number}", lean.display(&cofactor))));
        if modulus.is_some() {
            let product = flat.mul(&cofactor, &generator, &Budget::default())?;
            excess = flat.add(&excess, &flat.scale(&(-1).into(), &product));
        }
    }
    if let Some(p) = modulus {
        text += &format!("    (hp : ({p} : R) = 0)\n");
        let divided = excess
            .terms()
            .filter_map(|(c, monomial)| Some(((c.to_integer()? / &p).into(), monomial.clone())));
        let quotient = Polynomial::from_terms(divided);
        steps.extend((!quotient.is_zero()).then(|| format!("({}) * hp", lean.display(&quotient))));
    }
    let proof =
        if steps.is_empty() { "ring".into() } else { format!("linear_combination {}", steps.join(" + ")) };
    Ok(text + &format!("    : {} = (0 : R) := by\n  {proof}\n", lean.display(&goal)))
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

/// A `module:` file. For a two-sided ideal, one relation on a line.
impl fmt::Display for Syzygies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&comment(self.extent))?;
        if self.ring.algebra == Algebra::Free {
            if self.extent == Extent::Interrupted && !self.relations.is_empty() {
                writeln!(f, "# complete up to the signature of the last relation")?;
            }
            self.relations
                .iter()
                .try_for_each(|relation| writeln!(f, "{}", combination(&self.ring, relation, self.rank)))?;
            return f.write_str(
                "# With the trivial syzygies c*m*h - g*m*d these form a Gröbner basis of the syzygies. There m is any\n\
                 # word, and g and h are elements of the signature basis, with cofactors c and d.\n",
            );
        }
        let usual = if self.ring.domain.is_field() { ModuleOrder::Top } else { ModuleOrder::Pot };
        let order = self.ring.module.map_or(usual, |module| module.0);
        let ring = Ring { module: Some((order, self.rank.max(1))), ..self.ring.clone() };
        let vector = |relation: &Cofactors| {
            ring.collect(
                relation.terms().iter().map(|t| (t.coefficient.clone(), t.left.in_component(t.index as u32))),
            )
        };
        let polynomials = self.relations.iter().map(vector).collect();
        System { ring, polynomials }.fmt(f)
    }
}
