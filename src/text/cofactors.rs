//! Combinations of generators as text: cofactors and syzygies.

use std::fmt;

use super::lean::Lean;
use super::print::comment;
use super::signature::multiple;
use crate::system::collecting::Collect;
use crate::system::{
    Algebra, Cofactors, Extent, ModuleOrder, Polynomial, Problem, Proof, Result, Ring, System, Syzygies,
};

/// `[c1,…,cr]`, or in a two-sided ideal a sum such as `b*f1*c-2*f3`.
fn combination(ring: &Ring, cofactors: &Cofactors, count: usize) -> String {
    if let Some(polynomials) = cofactors.to_polynomials(ring, count).filter(|_| ring.algebra != Algebra::Free)
    {
        let entries = polynomials.iter().map(|f| ring.display(f).to_string()).collect_vec();
        return format!("[{}]", entries.join(","));
    }
    let name = generator_name(ring);
    let mut sum = String::new();
    for term in cofactors.terms() {
        let symbol = format_args!("{name}{}", term.index as u128 + 1);
        let term = multiple(ring, &term.coefficient, &term.left, symbol, &term.right);
        sum += if sum.is_empty() || term.starts_with('-') { "" } else { "+" };
        sum += &term;
    }
    if sum.is_empty() { "0".into() } else { sum }
}

fn vector(module: &Ring, cofactors: &Cofactors) -> Polynomial {
    module.collect(
        cofactors.terms().iter().map(|t| (t.coefficient.clone(), t.left.in_component(t.index as u32))),
    )
}

/// `f`, or `f_`, `f__`, … if variables are called `f1`, `f2`, …
fn generator_name(ring: &Ring) -> String {
    let mut name = String::from("f");
    while ring
        .variables
        .iter()
        .chain(ring.domain.parameter_names())
        .any(|variable| variable.strip_prefix(&name).is_some_and(|n| n.parse::<u64>().is_ok()))
    {
        name.push('_');
    }
    name
}

impl System {
    /// A combination of these polynomials as `[c1,…,cr]`, or in a two-sided ideal as a sum such as `b*f1*c-2*f3`.
    /// With `{:#}` the vector is sparse.
    pub fn display_cofactors(&self, cofactors: &Cofactors) -> impl fmt::Display + use<> {
        let ring = self.ring.scalars();
        let count = self.polynomials.len();
        let cofactors = cofactors.clone();
        fmt::from_fn(move |f| {
            let is_vector =
                ring.algebra != Algebra::Free && cofactors.terms().iter().all(|term| term.index < count);
            match ring.clone().with_module(ModuleOrder::Top, count) {
                Ok(module) if f.alternate() && is_vector => {
                    write!(f, "{:#}", module.display(&vector(&module, &cofactors)))
                }
                _ => f.write_str(&combination(&ring, &cofactors, count)),
            }
        })
    }
}

/// A proof for Lean's Mathlib that `goal` vanishes where the polynomials of `system` do, given its `cofactors`.
///
/// # Errors
/// As for [`Lean::mathlib`], of which this is the plainest case.
pub fn lean_proof(system: &System, goal: &Polynomial, cofactors: &Cofactors) -> Result<String> {
    let proof = Proof { power: 1, multipliers: Vec::new(), cofactors: cofactors.clone() };
    Lean::new().mathlib(&Problem::from(system.clone()), goal, &proof)
}

/// A `module:` file. For a two-sided ideal, one relation on a line.
impl fmt::Display for Syzygies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(degree) = self.extent.degree() {
            writeln!(f, "# truncated: no step above degree {degree} was taken, so relations may be missing")?;
        } else {
            f.write_str(&comment(self.extent))?;
        }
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
        let polynomials = self.relations.iter().map(|relation| vector(&ring, relation)).collect_vec();
        System { ring, polynomials }.fmt(f)
    }
}
