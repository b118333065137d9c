//! Lists of variables, with ranges such as `x1..x5`, `a..e` and Singular's `x(1..5)`.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::lexer::{Lexer, Token};
use super::source::{is_blank, quote};
use crate::system::collecting::Collect;
use crate::system::{Error, Result, Ring};

/// Names and ranges, separated by commas or blanks.
pub(super) fn read(text: &str, line: Range<usize>) -> Result<Vec<String>> {
    let mut lexer = Lexer::new(text, line);
    let mut names = Vec::new();
    let mut seen = FxHashSet::default();
    while lexer.token != Token::End {
        let start = lexer.start;
        let at = |error: Error| error.at(text, start);
        let first = word(&mut lexer)?;
        let listed = if text[lexer.start..].starts_with("..") && lexer.token != Token::End {
            lexer.advance_by(2);
            between(&first, &word(&mut lexer)?).map_err(at)?
        } else {
            with_inner_ranges(&first).map_err(at)?
        };
        for name in listed {
            if !seen.insert(name.clone()) {
                return Err(at(Error::input(format!("the variable {} is declared twice", quote(&name)))));
            } else if names.len() == Ring::MAX_VARIABLES {
                return Err(at(too_many()));
            }
            names.push(name);
        }
        while lexer.eat(',') {}
    }
    Ok(names)
}

/// A name with its indices, which may hold ranges, and without blanks.
fn word(lexer: &mut Lexer) -> Result<String> {
    if lexer.token != Token::Name {
        let fix = "list the variables, as in `x,y,z`, before the coefficients; comments begin with `#`";
        return Err(lexer.expected("the name of a variable").help(fix));
    }
    let mut rest = lexer.rest();
    while let Some(inside) = rest.strip_prefix(['(', '[']) {
        let close = if rest.starts_with('(') { ')' } else { ']' };
        let after =
            inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || c == '.' || is_blank(c));
        let Some(after) = after.strip_prefix(close) else { break };
        rest = after;
    }
    let end = lexer.end + lexer.rest().len() - rest.trim_start_matches('\'').len();
    let word = lexer.text[lexer.start..end].replace(is_blank, "");
    lexer.advance_by(end - lexer.start);
    Ok(word)
}

fn too_many() -> Error {
    Error::input(format!("the variables pass the limit of {}", Ring::MAX_VARIABLES))
}

fn malformed() -> Error {
    Error::input("this range of variables is malformed").help("write `x1..x5`, `x(1..5)` or `a..e`")
}

/// `x(1..2)(3..4)` stands for what lies between `x(1)(3)` and `x(2)(4)`.
fn with_inner_ranges(word: &str) -> Result<Vec<String>> {
    if !word.contains('.') {
        return Ok(vec![word.to_owned()]);
    }
    let mut first = String::new();
    let mut last = String::new();
    for piece in word.split_inclusive(['(', '[', ',', ')', ']']) {
        let (from, to) = piece.split_once("..").unwrap_or((piece, piece));
        if from.len() < piece.len() {
            first += from;
            first += to.trim_start_matches(|c: char| c.is_ascii_digit());
        } else {
            first += piece;
        }
        last += to;
    }
    if first.contains('.') { Err(malformed()) } else { between(&first, &last) }
}

/// The runs of digits and of other characters.
pub(super) fn runs(name: &str) -> impl Iterator<Item = &str> {
    let mut rest = name;
    std::iter::from_fn(move || {
        let digits = rest.chars().next()?.is_ascii_digit();
        let run;
        (run, rest) = rest.split_at(rest.find(|c: char| c.is_ascii_digit() != digits).unwrap_or(rest.len()));
        Some(run)
    })
}

/// The names from `first` to `last`, upwards or downwards. Of several numbers in a name, the last runs fastest.
fn between(first: &str, last: &str) -> Result<Vec<String>> {
    if let ([from], [to]) = (first.as_bytes(), last.as_bytes()) {
        let letters = steps((*from).into(), (*to).into())?.into_iter().map(|letter| char::from(letter as u8));
        let alike = from.is_ascii_alphabetic() && to.is_ascii_alphabetic() && from.abs_diff(*to) < 26;
        let alike = alike && from.is_ascii_lowercase() == to.is_ascii_lowercase();
        return if alike { Ok(letters.map(String::from).collect_vec()) } else { Err(malformed()) };
    } else if runs(first).count() != runs(last).count() || first.len() > 200 {
        return Err(malformed());
    }
    let mut names = vec![String::new()];
    for (from, to) in runs(first).zip(runs(last)) {
        let endings: Vec<String> = match (from.parse(), to.parse()) {
            _ if from == to => vec![from.to_owned()],
            (Ok(low), Ok(high)) => {
                // `x01..x12` keeps its zeros.
                let width = if from.len() == to.len() { from.len() } else { 0 };
                steps(low, high)?.iter().map(|number| format!("{number:0width$}")).collect_vec()
            }
            _ => return Err(malformed()),
        };
        if names.len() * endings.len() > Ring::MAX_VARIABLES {
            return Err(too_many());
        }
        names =
            names.iter().flat_map(|name| endings.iter().map(move |end| format!("{name}{end}"))).collect_vec();
    }
    Ok(names)
}

fn steps(from: u64, to: u64) -> Result<Vec<u64>> {
    match from.abs_diff(to) {
        distance if distance >= Ring::MAX_VARIABLES as u64 => Err(too_many()),
        _ if from <= to => Ok((from..=to).collect_vec()),
        _ => Ok((to..=from).rev().collect_vec()),
    }
}
