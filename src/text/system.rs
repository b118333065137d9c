//! A whole system: which form its text has, and the generators of one in our format.

use super::context::Context;
use super::dialect::Dialect;
use super::layout::Layout;
use super::lexer::Token;
use super::list::read_problem;
use super::{document, domain, doubts, json_system, paste, source};
use crate::system::{Error, Problem, Result, System};

/// Where a text comes from, which says what it may leave out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// It needs its variables and coefficients, unless the caller supplies one of them. A file that has lost its
    /// first lines must not pass for a system over Q.
    File,
    /// Generators alone are expected.
    Typed,
}

pub(super) fn read(text: &str, origin: Origin, context: &Context) -> Result<Problem> {
    read_in(text, origin, Dialect { inequations: true, ..Dialect::default() }, context)
}

/// A file without inequations.
pub(super) fn read_equations(text: &str, context: &Context) -> Result<System> {
    read_in(text, Origin::File, Dialect::default(), context)?.try_into()
}

fn read_in(text: &str, origin: Origin, dialect: Dialect, context: &Context) -> Result<Problem> {
    if document::is_object(text.as_bytes()) {
        return json_system::read(text, context);
    }
    let supplied = &context.supplied;
    let is_supplied = supplied.variables.is_some() || supplied.domain.is_some();
    let layout = Layout::of(text, true, true);
    if layout.is_err()
        && let Some(problem) = paste::read(text, context)?
    {
        return Ok(problem);
    }
    match layout {
        Ok(layout) if origin == Origin::File || layout.generators().token != Token::End => {
            generators(&layout, dialect, context)
        }
        Err(error) if has_line_of_coefficients(text) && !is_supplied => Err(error),
        Err(error) if origin == Origin::File && !is_supplied => {
            Err(error.help("for a file of generators alone, give --variables or --coefficients"))
        }
        _ => without_full_header(text, origin, dialect, context),
    }
}

/// Whether one of the first lines, though not the last of all, is a bare number or the like. Among generators
/// without commas it would pass for a constant, and make the ideal trivial.
fn has_line_of_coefficients(text: &str) -> bool {
    let lines: Vec<_> = source::lines(text).take(12).collect();
    let is_bare = |line: &std::ops::Range<usize>| {
        !text[line.clone()].ends_with([',', ';'])
            && &text[line.clone()] != "0"
            && domain::is_line(text, line.clone())
    };
    lines.split_last().is_some_and(|(_, before)| before.iter().any(is_bare))
}

/// A text that lacks its line of variables, of coefficients, or both. What its first line is must be beyond doubt.
fn without_full_header(text: &str, origin: Origin, dialect: Dialect, context: &Context) -> Result<Problem> {
    let bare = Layout::of(text, false, false)?;
    let first = bare.generators();
    let has_body = |layout: &Layout| layout.generators().token != Token::End;
    let coefficients_first = Layout::of(text, false, true).ok().filter(has_body);
    if let Some(layout) = coefficients_first.filter(|layout| !text[..layout.body].ends_with([',', ';'])) {
        return generators(&layout, dialect, context);
    } else if has_line_of_coefficients(text) {
        return Layout::of(text, true, true).and_then(|layout| generators(&layout, dialect, context));
    }
    let variables_first = Layout::of(text, true, false).ok().filter(has_body);
    let variables_first = variables_first.filter(|layout| !text[..layout.body].ends_with([',', ';']));
    let Some(layout) = variables_first.filter(|_| origin == Origin::File) else {
        return generators(&bare, dialect, context);
    };
    let quiet = context.apart();
    match (generators(&bare, dialect, &quiet), generators(&layout, dialect, &quiet)) {
        (Ok(_), Ok(_)) => Err(first
            .error("this line may list the variables, or be a generator")
            .help("add the line of coefficients after it, or end each generator with a comma")),
        (Ok(_), Err(_)) => generators(&bare, dialect, context),
        (Err(_), _) if context.supplied.domain.is_some() => generators(&layout, dialect, context),
        (Err(_), _) => Layout::of(text, true, true).and_then(|layout| generators(&layout, dialect, context)),
    }
}

fn generators(layout: &Layout, dialect: Dialect, context: &Context) -> Result<Problem> {
    let body = layout.generators();
    if body.token == Token::End {
        let error = match layout.coefficients {
            Some(_) => body.error("no generators follow the line of coefficients"),
            None => Error::input("there is no polynomial in the input"),
        };
        // A fault of the ring comes first in the file.
        layout.variables.as_ref().map(|_| layout.ring(context)).transpose()?;
        return Err(error.help("write `0` for the zero ideal"));
    }
    let ring = layout.full_ring(context)?;
    if !layout.headers.explicit_products()? && context.supplied.variables.is_none() {
        doubts::refuse_doubtful_names(&ring, body.clone())?;
    }
    doubts::refuse_decimal_commas(body)?;
    read_problem(&ring, layout.text, layout.body..layout.text.len(), dialect, context)
}
