//! The variables of generators that come without a list of them.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::lexer::{Lexer, Token};
use super::source::quote;
use super::variables::runs;
use super::{hint, number, shape, sympy};
use crate::system::collecting::Collect;
use crate::system::sorting::Sort;
use crate::system::{Algebra, Domain, Error, Result, Ring};

/// Names of two or three letters that nobody takes for a product.
const SHORT_WORDS: [&str; 11] = ["mu", "nu", "xi", "pi", "eta", "rho", "tau", "phi", "chi", "psi", "eps"];
const LIST_THEM: &str = "write `*` for a product, or list the variables with --variables";

/// The names in a text, and the habits of its writer.
#[derive(Default)]
struct Survey<'a> {
    /// Each name, with the place where it first stands.
    names: FxHashMap<&'a str, usize>,
    /// The names that `(` follows.
    applied: Vec<(&'a str, usize)>,
    has_stars: bool,
    /// Whether `^`, or a name such as `x1`, shows that digits after a letter are no exponent.
    has_indices: bool,
    has_poly: bool,
}

/// The names that are no parameters, sorted: `x2` comes before `x10`.
pub(super) fn variables(
    lexer: Lexer,
    domain: &Domain,
    algebra: &Algebra,
    context: &Context,
) -> Result<Vec<String>> {
    if *algebra == Algebra::Weyl {
        return Err(Error::input("Weyl variables pair by position, so they must be listed")
            .help("give --variables, as in `x,y,dx,dy`"));
    }
    let text = lexer.text;
    let survey = Survey::of(lexer)?;
    let mut found = survey.names.iter().map(|(&name, &place)| (place, name)).collect_vec();
    found.sort_on(|entry| entry.0);
    let parameters = domain.parameter_names();
    found.retain(|(_, name)| !parameters.iter().any(|parameter| parameter == name));
    for &(name, place) in &survey.applied {
        if !survey.names.contains_key(name) {
            let cause = format!("{} may be a function, or a variable before a factor", quote(name));
            return Err(Error::input(cause).at(text, place).help(LIST_THEM));
        }
    }
    let mut warned = false;
    for &(place, name) in &found {
        let Some(product) = survey.other_reading(name) else { continue };
        let doubt = |cause: String| Error::input(cause).at(text, place).help(LIST_THEM);
        if !survey.has_stars || name.contains('(') {
            return Err(doubt(format!(
                "{} is ambiguous: it may be one variable, or {}",
                quote(name),
                quote(&product)
            )));
        } else if !std::mem::replace(&mut warned, true) {
            context.warn(doubt(format!(
                "{} is read as one variable, not as {}",
                quote(name),
                quote(&product)
            )));
        }
    }
    let is_differential = matches!(algebra, Algebra::Differential(_));
    let function = |name: &str| if is_differential { name.trim_end_matches('\'') } else { name }.to_owned();
    let mut names: Vec<String> = found.iter().map(|(_, name)| function(name)).collect_vec();
    names.sort_with(|a, b| natural_order(a, b));
    names.dedup();
    if names.is_empty() {
        return Err(
            Error::input("the generators name no variable").help("list the variables with --variables")
        );
    }
    Ok(names)
}

impl<'a> Survey<'a> {
    fn of(mut lexer: Lexer<'a>) -> Result<Survey<'a>> {
        shape::skip_label(&mut lexer);
        let mut survey = Survey::default();
        let mut after_variable = false;
        let mut after_star = false;
        while lexer.token != Token::End {
            let mut length = lexer.slice().len();
            match lexer.token {
                Token::Number => length += number::power_of_ten(lexer.rest()).len(),
                Token::Name => {
                    length = survey.note(&lexer)?;
                    survey.has_stars |= after_variable && after_star;
                    after_variable = true;
                }
                Token::Symbol('^') | Token::Superscript => survey.has_indices = true,
                Token::Symbol(symbol) => after_variable &= symbol == '*',
                Token::End => {}
            }
            after_star = lexer.is('*');
            lexer.advance_by(length);
        }
        Ok(survey)
    }

    /// Takes note of the name at `lexer`, and returns the length of what has been dealt with.
    fn note(&mut self, lexer: &Lexer<'a>) -> Result<usize> {
        let name = lexer.slice();
        let indexed = lexer.with_indices();
        let is_applied = lexer.peek_token() == Token::Symbol('(');
        if lexer.peek_token() == Token::Symbol('=') && self.has_poly && matches!(name, "domain" | "modulus") {
            return Ok(name.len() + sympy::option_length(lexer.rest()));
        } else if is_applied && matches!(name, "Eq" | "Ne" | "Poly" | "Rational")
            || matches!(name, "ideal" | "Ideal")
        {
            self.has_poly |= name == "Poly";
            return Ok(name.len());
        } else if let Some(error) = hint::function(name).filter(|_| is_applied) {
            return Err(error.at(lexer.text, lexer.start));
        } else if is_applied && indexed == name {
            self.applied.push((name, lexer.start));
        } else if self.names.len() > Ring::MAX_VARIABLES {
            return Err(lexer.error(format!("the variables pass the limit of {}", Ring::MAX_VARIABLES)));
        } else {
            self.has_indices |= matches!(runs(name).nth(1), Some("0" | "1"));
            self.names.entry(indexed).or_insert(lexer.start);
        }
        Ok(indexed.len())
    }

    /// The product that `name` may stand for.
    fn other_reading(&self, name: &str) -> Option<String> {
        let is_letter = |piece: &str| piece.len() == 1 && piece.as_bytes()[0].is_ascii_alphabetic();
        let is_known = |piece: &str| self.names.contains_key(piece);
        if let Some((stem, index)) = name.split_once('(').filter(|(stem, _)| is_known(stem)) {
            return Some(format!("{stem}*({index}"));
        } else if let Some(product) = hint::as_product(name, !self.has_indices, is_known) {
            return Some(product);
        } else if self.has_stars {
            return None;
        }
        // A short run of letters, or letters around digits as in `x2y` and `x1x2`. Digits at the end are an index.
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_short = (2..=3).contains(&stem.len()) && !SHORT_WORDS.contains(&stem);
        let is_indexed = |piece: &str| is_letter(piece.trim_end_matches(|c: char| c.is_ascii_digit()));
        let product =
            || hint::as_product(name, true, is_letter).or_else(|| hint::as_product(name, false, is_indexed));
        (is_short || stem.contains(|c: char| c.is_ascii_digit())).then(product)?
    }
}

/// Alphabetical, but runs of digits compare as numbers.
fn natural_order(a: &str, b: &str) -> Ordering {
    fn key(run: &str) -> (usize, &str) {
        let is_number = run.starts_with(|c: char| c.is_ascii_digit());
        if is_number { (run.trim_start_matches('0').len(), run.trim_start_matches('0')) } else { (0, run) }
    }
    runs(a).map(key).cmp(runs(b).map(key)).then(a.cmp(b))
}
