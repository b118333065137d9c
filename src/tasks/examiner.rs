//! From the text of an answer to its ruling.

use super::problem::{Problem, Question};
use super::ruling::{Flaw, Ruling};
use super::trusted::Trusted;
use super::{cofactors, definitions, ideals, series};
use crate::system::{Options, Result, System};

impl Problem {
    /// Whether `claim` answers the problem. Polynomials and vectors may be in any form that
    /// [`read_basis`](crate::text::read_basis) takes, and what the `sigbasis` command prints is an answer.
    /// With [`Options::prove`] the verdict is a proof.
    ///
    /// # Errors
    /// If the claim is malformed, or a limit is reached.
    pub fn check(&self, claim: &[u8], options: &Options) -> Result<Ruling> {
        Examiner { problem: self, trusted: Trusted::new(options), result: None }.rule(claim)
    }
}

/// The judging of one answer.
pub(crate) struct Examiner<'a> {
    pub problem: &'a Problem,
    pub trusted: Trusted,
    /// What [`definitions::result`] gives, if it is known already.
    pub result: Option<System>,
}

impl Examiner<'_> {
    pub fn rule(self, claim: &[u8]) -> Result<Ruling> {
        let Examiner { problem, mut trusted, result } = self;
        // It is computed late, so that a malformed claim is refused at once, and cofactors need no basis.
        let mut result = result;
        let mut result = |trusted: &mut Trusted| match &result {
            Some(known) => Ok(known.clone()),
            None => Ok(result.insert(definitions::result(problem, trusted)?).clone()),
        };
        let flaw: Option<Flaw> = match problem.question {
            Question::Lift => cofactors::lift(problem, claim, &mut trusted, &mut result)?,
            Question::Reduce => cofactors::reduce(problem, claim, &mut trusted, &mut result)?,
            Question::Hilbert => {
                let claim = series::read(claim)?;
                series::compare(&claim, &result(&mut trusted)?, &trusted.options.budget)?
            }
            Question::Generators if ideals::is_truncated(problem, &trusted) => {
                ideals::truncated_generators(problem, claim, &mut trusted)?
            }
            Question::Generators
            | Question::Syzygies
            | Question::Eliminate
            | Question::Quotient
            | Question::Saturate
            | Question::Intersect => {
                let claim = ideals::read(problem, claim)?;
                let expected = result(&mut trusted)?;
                ideals::compare(problem, &claim, &expected, &mut trusted)?
            }
        };
        Ok(Ruling {
            question: problem.question,
            reduced: problem.reduced,
            flaw,
            certainty: trusted.certainty,
        })
    }
}
