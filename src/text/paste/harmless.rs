//! Statements that leave the ideal alone: settings, questions, and names for values.

use super::script::{MAX_DEPTH, Meaning, Script};
use super::span::Span;
use crate::system::Result;

/// Functions that give a Gröbner basis or generators of their ideal, and so the same ideal.
const SAME_IDEAL: &str = "std groebner slimgb stdfglm stdhilb sba gb gens generators groebnerBasis mingens trim \
    GroebnerBasis Groebner Basis groebner_basis";
/// Functions that only print something about their arguments.
const QUESTIONS: &str = "print printf show size ncols string toString flatten entries transpose lead leadTerm dim vdim \
    mult degree codim hilb kbase numgens netList setring use time Dimension Variety VarietySequence Degree dimension \
    variety vector_space_dimension inject_variables len list betti res resolution hilbertSeries \
    hilbertPolynomial hilbert_series HilbertSeries Cputime";
/// Statements that set how a program works, or end it.
const SETTINGS: &str = "option LIB short timer rtimer quit exit restart needsPackage loadPackage gbTrace printWidth \
    SetVerbose SetNthreads";

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

impl<'a> Script<'a> {
    /// `value` without the calls around it that keep its ideal, as in `gens gb I` and `I.groebner_basis()`.
    pub fn peeled(&self, value: Span<'a>) -> Span<'a> {
        let mut value = value;
        for _ in 0..MAX_DEPTH {
            let (word, rest) = value.word();
            let method =
                value.applied('(').filter(|(_, arguments)| arguments.is_empty()).and_then(|(path, _)| {
                    let dot = path.as_str().rfind('.')?;
                    is_among(SAME_IDEAL, path.skip(dot + 1).as_str()).then(|| path.part(0, dot))
                });
            value = match method {
                Some(receiver) => receiver,
                None if is_among(SAME_IDEAL, word) && !rest.is_empty() => rest.inside('(').unwrap_or(rest),
                None => break,
            };
        }
        value
    }

    /// Takes the statement if it is a setting, or a question about what is declared.
    pub fn question(
        &mut self,
        statement: Span<'a>,
        target: Option<Span<'a>>,
        value: Span<'a>,
    ) -> Result<bool> {
        let is_ideal = |span: Span| matches!(self.names.get(span.as_str()), Some(Meaning::Ideal));
        let is_setting = is_among(SETTINGS, statement.word().0)
            && !statement.words().iter().any(|word| self.names.contains_key(word));
        if is_setting || target.is_some_and(is_ideal) && is_ideal(self.peeled(value)) {
            return Ok(true);
        }
        let is_known = |word: &str| match self.names.get(word) {
            Some(Meaning::Polynomial(_) | Meaning::Coefficients(_)) => target.is_none(),
            Some(Meaning::Ring | Meaning::List(_) | Meaning::Ideal | Meaning::Answer) => true,
            None => is_among(SAME_IDEAL, word) || is_among(QUESTIONS, word) || word == "timer",
        };
        // A list or a difference that is only printed changes nothing, but under a name it may be another ideal.
        let is_printed =
            |c: char| target.is_none() && (",#$".contains(c) || c == '-' && value.as_str().contains("timer"));
        let has_operator = value
            .characters()
            .any(|(_, c, _)| c.is_ascii_punctuation() && !"()._".contains(c) && !is_printed(c));
        let is_question = !value.is_empty() && !has_operator && value.words().into_iter().all(is_known);
        if is_question {
            self.name(target, Meaning::Answer)?;
        }
        Ok(is_question)
    }

    /// A statement that declares neither the ring nor the ideal, in a language whose names have no types.
    pub fn other(&mut self, statement: Span<'a>, target: Option<Span<'a>>, value: Span<'a>) -> Result<()> {
        if self.question(statement, target, value)? {
            return Ok(());
        }
        let peeled = self.peeled(value);
        let members = peeled.inside('[').or(peeled.inside('{')).map(|members| self.without_ring(members));
        match (target, members, self.coefficients(value)) {
            (_, Some(members), _) if peeled.range() != value.range() => {
                self.ideal(statement, target, members)
            }
            (Some(_), Some(members), _) => {
                self.require_plain(members)?;
                self.lists.push(members);
                self.name(target, Meaning::List(members))
            }
            (Some(_), _, Some(domain)) => self.name(target, Meaning::Coefficients(domain)),
            (Some(target), ..) => self.polynomial(target, value),
            (None, ..) => Err(self.refuse(statement)),
        }
    }
}
