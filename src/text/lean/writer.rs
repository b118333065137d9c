//! The entry point.

use super::identity::Identity;
use super::{mathlib, standalone};
use crate::system::collecting::Collect;
use crate::system::{Algebra, Error, Polynomial, Problem, Proof, Result};

/// Writes proofs for Lean that a goal vanishes where the equations of a problem do and no inequation does.
///
/// ```
/// use sigbasis::{Consequences, Deduction, Options, Problem, deduce, text::Lean};
/// let problem: Problem = "x,y\n7\nx^2 = y, x*y = 1".parse()?;
/// let goal = problem.ring().parse("y^2-x")?;
/// let answers = deduce(&problem, &[goal.clone()], Consequences::Ideal, &Options::new())?;
/// let Deduction::Follows(proof) = &answers[0] else { panic!("it follows") };
/// let file = Lean::new().written(["x^2 = y".into()]).core(&problem, &goal, proof, 1)?;
/// assert!(file.contains("(h1 : x^2 = y)\n    (h2 : x*y-1 = (0 : R))\n    : y^2-x = (0 : R) := by"));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Lean {
    written: Vec<String>,
}

impl Lean {
    /// A writer that states each polynomial expanded, with the residues of least size.
    pub fn new() -> Lean {
        Lean::default()
    }

    /// Has each hypothesis and goal stated as it is written in one of `texts`, which `Reading::on_member` supplies.
    /// Texts of other polynomials are passed over.
    pub fn written(self, texts: impl IntoIterator<Item = String>) -> Lean {
        Lean { written: texts.into_iter().collect_vec() }
    }

    /// An `example` for Mathlib. Modulo p it has the further hypothesis `p = 0`.
    ///
    /// # Errors
    /// Unless the ring is a commutative polynomial ring, and the identity of `proof` holds.
    pub fn mathlib(&self, problem: &Problem, goal: &Polynomial, proof: &Proof) -> Result<String> {
        if matches!(problem.ring().algebra, Algebra::Free | Algebra::FreeLeft) {
            return Err(Error::unsupported(
                "proofs for Mathlib need commutative polynomials; the format `lean-core` covers free algebras",
            ));
        }
        mathlib::example(&Identity::new(problem, goal, proof, &self.written, mathlib::may_divide)?)
    }

    /// A whole file that needs no library. Its theorem is `Goal1.goal` if `number` is 1, and files with different
    /// numbers can be joined.
    ///
    /// # Errors
    /// Unless the ring is a commutative polynomial ring or a free algebra, and the identity of `proof` holds.
    pub fn core(&self, problem: &Problem, goal: &Polynomial, proof: &Proof, number: usize) -> Result<String> {
        standalone::file(&Identity::new(problem, goal, proof, &self.written, standalone::may_divide)?, number)
    }
}
