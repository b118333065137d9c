//! What was asked, and of which operands.

use std::fmt;
use std::str::FromStr;

use crate::system::collecting::Collect;
use crate::system::{Algebra, Domain, Error, ModuleOrder, Order, Result, Ring, System};

/// A question about the ideal or submodule I that a system generates. Its name is that of the command which
/// answers it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Question {
    /// Any generators of I.
    Generators,
    /// Generators of the syzygies, as vectors.
    Syzygies,
    /// For each polynomial of the operand, its cofactors; for one outside I, its normal form.
    Lift,
    /// The normal form of each polynomial of the operand.
    Reduce,
    /// Generators of the part of I that is free of some variables. The operand lists them, as polynomials.
    Eliminate,
    /// Generators of I : J, where the operand generates J.
    Quotient,
    /// Generators of I : J^∞.
    Saturate,
    /// Generators of I ∩ J.
    Intersect,
    /// The Hilbert series, the dimension or the degree of the quotient by I.
    Hilbert,
}

impl Question {
    /// Every question.
    pub const ALL: &[Question] = {
        use Question::*;
        &[Generators, Syzygies, Lift, Reduce, Eliminate, Quotient, Saturate, Intersect, Hilbert]
    };

    /// Whether there is a second operand.
    pub fn has_operand(self) -> bool {
        !matches!(self, Question::Generators | Question::Syzygies | Question::Hilbert)
    }

    /// Whether the answer is an ideal or submodule with an order of its own, and so has one reduced basis.
    pub(crate) fn has_reduced_basis(self) -> bool {
        !matches!(self, Question::Syzygies | Question::Lift | Question::Reduce | Question::Hilbert)
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Question::Generators => "generators",
            Question::Syzygies => "syz",
            Question::Lift => "lift",
            Question::Reduce => "reduce",
            Question::Eliminate => "eliminate",
            Question::Quotient => "quotient",
            Question::Saturate => "saturate",
            Question::Intersect => "intersect",
            Question::Hilbert => "hilbert",
        })
    }
}

impl FromStr for Question {
    type Err = Error;

    fn from_str(word: &str) -> Result<Question> {
        let names = Question::ALL.iter().map(Question::to_string).collect_vec();
        let place = names.iter().position(|name| name == word);
        place
            .map(|place| Question::ALL[place])
            .ok_or_else(|| Error::input(format!("choose from {}", names.join(", "))))
    }
}

/// A question with operands that fit it.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) question: Question,
    pub(crate) system: System,
    /// Empty if the question has no operand.
    pub(crate) other: System,
    pub(crate) reduced: bool,
}

impl Problem {
    /// The question about `system`, with `other` as its second operand.
    ///
    /// # Errors
    /// If the operand is missing, superfluous or of another ring, or the question has no meaning in the ring.
    pub fn new(question: Question, system: &System, other: Option<&System>) -> Result<Problem> {
        if question.has_operand() != other.is_some() {
            let needs = if other.is_some() { "takes no" } else { "needs a" };
            return Err(Error::input(format!("the task {question} {needs} second operand")));
        }
        require_setting(question, &system.ring)?;
        let other = match other {
            Some(other) => operand(question, &system.ring, other)?,
            None => system.with_polynomials(Vec::new()),
        };
        Ok(Problem { question, system: system.clone(), other, reduced: false })
    }

    /// The same, where only the reduced basis of the result will do.
    ///
    /// # Errors
    /// For syzygies, cofactors, normal forms and series.
    pub fn reduced(self) -> Result<Problem> {
        if !self.question.has_reduced_basis() {
            return Err(Error::input(format!("the answer to {} is no reduced basis", self.question)));
        }
        Ok(Problem { reduced: true, ..self })
    }

    /// The ring or module in which the answer's polynomials lie. Syzygies and cofactors are vectors with an entry
    /// for each generator. An elimination keeps all the variables, in grevlex.
    pub fn answer_ring(&self) -> Ring {
        let ring = &self.system.ring;
        match self.question {
            Question::Syzygies | Question::Lift => {
                let order = if ring.domain.is_field() { ModuleOrder::Top } else { ModuleOrder::Pot };
                Ring { module: Some((order, self.system.polynomials.len().max(1))), ..ring.clone() }
            }
            Question::Quotient if self.other.ring.module.is_some() => ring.scalars(),
            Question::Eliminate => Ring { order: Order::Grevlex, ..ring.clone() },
            _ => ring.clone(),
        }
    }

    /// For an elimination, the numbers of the variables that go.
    pub(crate) fn eliminated(&self) -> Vec<u32> {
        self.other.polynomials.iter().filter_map(|f| Some(f.lead()?.powers().first()?.0)).collect_vec()
    }
}

fn require_setting(question: Question, ring: &Ring) -> Result<()> {
    use Question::*;
    let applies = match ring.algebra {
        Algebra::Commutative => question != Hilbert || ring.domain.is_field(),
        Algebra::Weyl => !matches!(question, Eliminate | Quotient | Saturate),
        Algebra::Monoid(_) => !matches!(question, Eliminate | Hilbert),
        Algebra::FreeLeft => !matches!(question, Eliminate | Quotient | Saturate | Hilbert),
        Algebra::Free => matches!(question, Generators | Lift | Reduce),
        Algebra::Differential(_) => question == Generators,
    };
    // Over several parameters bases are weak, and do not decide membership by division.
    let is_weak = matches!(&ring.domain, Domain::Polynomials(inner) if inner.variables.len() > 1);
    if !applies || is_weak && question != Generators {
        return Err(Error::unsupported(format!("the task {question} cannot be judged in this ring")));
    }
    Ok(())
}

/// `other`, in the order of `ring`.
fn operand(question: Question, ring: &Ring, other: &System) -> Result<System> {
    let theirs = &other.ring;
    if ring.variables != theirs.variables || ring.domain != theirs.domain || ring.algebra != theirs.algebra {
        return Err(Error::input("the two operands must have the same variables, coefficients and algebra"));
    }
    let is_scalar = theirs.module.is_none();
    let is_alike = is_scalar == ring.module.is_none() && theirs.rank() == ring.rank();
    let fits = match question {
        Question::Saturate | Question::Eliminate => is_scalar,
        Question::Quotient => is_scalar || is_alike,
        _ => is_alike,
    };
    if !fits {
        let kind =
            if is_scalar { "polynomials".into() } else { format!("vectors of length {}", theirs.rank()) };
        return Err(Error::input(format!("the second operand of {question} cannot be {kind} here")));
    }
    if question == Question::Eliminate {
        for f in &other.polynomials {
            if f.term_count() != 1 || f.degree() != Some(1) || !f.leading_coefficient().is_one() {
                return Err(Error::input(format!("{} is not a variable", theirs.display(f))));
            }
        }
    }
    System::new(if is_scalar { ring.scalars() } else { ring.clone() }, other.polynomials.iter().cloned())
}
