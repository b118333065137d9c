//! A whole system: which form its text has, and the generators of one in our format.

use super::context::Context;
use super::dialect::Dialect;
use super::layout::Layout;
use super::lexer::Token;
use super::list::read_problem;
use super::{document, domain, doubts, json_system, paste, source};
use crate::system::collecting::Collect;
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
    let text = &*source::unfenced(text);
    if document::is_object(text.as_bytes()) {
        return json_system::read(text, context);
    }
    let is_supplied = context.supplied.variables.is_some() || context.supplied.domain.is_some();
    let may_be_bare = is_supplied || origin == Origin::Typed;
    let error = match Layout::of(text, true, true) {
        Ok(full) if may_be_bare && could_be_members(&full, origin) => {
            return match origin {
                Origin::Typed => generators(&Layout::of(text, false, false)?, dialect, context),
                Origin::File => either(&full, dialect, context),
            };
        }
        Ok(full) => return generators(&full, dialect, context),
        Err(error) => error,
    };
    if let Some(problem) = paste::read(text, context)? {
        return Ok(problem);
    } else if text.contains("\"polynomials\"") {
        // This names what stands before the object.
        return json_system::read(text, context);
    }
    let bare = Layout::of(text, false, false)?;
    let partial = |has_variables: bool| {
        let layout = Layout::of(text, has_variables, !has_variables).ok();
        layout.filter(|layout| origin == Origin::File && !could_be_members(layout, Origin::Typed))
    };
    match (partial(true), partial(false)) {
        (_, Some(numbers)) if is_supplied && context.supplied.domain.is_none() => {
            generators(&numbers, dialect, context)
        }
        (_, Some(numbers)) if is_supplied => either(&numbers, dialect, context),
        _ if has_line_of_coefficients(text) => Err(error),
        (Some(names), _) if is_supplied => {
            // Variables without coefficients do not make a system over Q.
            let is_bare = generators(&bare, dialect, &context.apart()).is_ok();
            if is_bare || context.supplied.domain.is_some() {
                either(&names, dialect, context)
            } else {
                Err(error)
            }
        }
        _ if may_be_bare => generators(&bare, dialect, context),
        _ if bare.generators().token == Token::End => Err(error),
        _ => Err(error.help("for a file of generators alone, give --variables or --coefficients")),
    }
}

/// Whether the lines that `layout` takes for the ring look like generators: a comma ends them, or, in a typed text,
/// nothing follows.
fn could_be_members(layout: &Layout, origin: Origin) -> bool {
    layout.text[..layout.body].ends_with([',', ';'])
        || origin == Origin::Typed && layout.generators().token == Token::End
}

/// Whether one of the first lines, though not the last of all, is a bare number or the like. Among generators
/// without commas it would pass for a constant, and make the ideal trivial.
fn has_line_of_coefficients(text: &str) -> bool {
    let lines = source::lines(text).take(12).collect_vec();
    let mut is_open = false;
    for line in &lines[..lines.len().saturating_sub(1)] {
        let written = &text[line.clone()];
        let was_open = std::mem::replace(
            &mut is_open,
            written.ends_with([',', ';', '+', '-', '*', '^', '=', '(', '[', '{']),
        );
        if !was_open && !is_open && written != "0" && domain::is_line(text, line.clone()) {
            return true;
        }
    }
    false
}

/// The reading with `layout`, or that in which every line is a generator, if only one of them is possible.
fn either(layout: &Layout, dialect: Dialect, context: &Context) -> Result<Problem> {
    let bare = Layout::of(layout.text, false, false)?;
    if generators(&bare, dialect, &context.apart()).is_err() {
        return generators(layout, dialect, context);
    } else if generators(layout, dialect, &context.apart()).is_err() {
        return generators(&bare, dialect, context);
    }
    let error = bare.generators().error("this line may describe the ring, or be a generator");
    Err(error.help("give both lines, of variables and of coefficients, or put the generators in brackets"))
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
        doubts::refuse_doubtful_names(&ring, body)?;
    }
    let dialect = Dialect { decimal_commas: true, ..dialect };
    read_problem(&ring, layout.text, layout.body..layout.text.len(), dialect, context)
}
