//! Singular: `ring r = 0,(x,y),dp; poly f = x2-y; ideal I = f, xy-1;`

use super::orders::{self, named_block};
use super::script::{Declaration, Language, Script, assignment};
use super::span::Span;
use super::statements::Syntax;
use crate::system::collecting::Collect;
use crate::system::{Domain, Order, Result};
use crate::text::dialect::Dialect;
use crate::text::{domain, source, variables};

pub(super) const LANGUAGE: Language = Language {
    name: "Singular",
    syntax: Syntax::SEMICOLONS,
    dialect: Dialect { compact: true, whole_monomials: true, ..Dialect::SCRIPT },
    declares_ring,
    read,
};

/// Any line of the statement counts, so that what wrongly precedes the ring is refused as Singular.
fn declares_ring(statement: Span) -> bool {
    source::raw_lines(statement.as_str()).any(|line| {
        let Some(rest) = statement.part(line.start, line.end).after_word("ring") else { return false };
        let (name, rest) = rest.word();
        !name.is_empty() && (rest.after("=").is_some() || rest.is_empty() && statement.text.contains(';'))
    })
}

fn read<'a>(script: &mut Script<'a>, statement: Span<'a>) -> Result<()> {
    let (kind, rest) = statement.word();
    let is_typed = matches!(kind, "ring" | "ideal" | "poly" | "number" | "int" | "bigint" | "def" | "list");
    let (target, value) = assignment(if is_typed { rest } else { statement }, &["="]);
    if kind == "ring" {
        return ring(script, statement, target, value);
    } else if target.map(Span::as_str) == Some("minpoly")
        && script.is_blank_ring()
        && let Some((_, Declaration { domain: Ok(field @ Domain::Fractions(_)), .. })) = &mut script.ring
    {
        *field = domain::with_root(field, value.text, value.range())?;
        return Ok(());
    } else if script.question(statement, target, value)? {
        return Ok(());
    }
    let peeled = script.peeled(value);
    match (kind, target, peeled.call()) {
        (_, _, Some(("ideal", generators))) if is_typed || target.is_none() => {
            script.ideal(statement, target, generators)
        }
        ("ideal", Some(_), _) => script.ideal(statement, target, value),
        ("poly" | "number", Some(target), _) => script.polynomial(target, value),
        // Integers divide with a remainder.
        ("int" | "bigint", Some(target), _) if !value.as_str().contains('/') => {
            script.polynomial(target, value)
        }
        _ => Err(script.refuse(statement)),
    }
}

fn ring<'a>(
    script: &mut Script<'a>,
    statement: Span<'a>,
    target: Option<Span<'a>>,
    value: Span<'a>,
) -> Result<()> {
    let names = |list: Span| variables::read(list.text, list.range());
    let ring = match (target, &value.items()[..], value.applied('[')) {
        (None, ..) => {
            let variables = ["x", "y", "z"].map(String::from).into();
            let default = Declaration { variables, domain: "32003".parse(), order: Ok(Order::Grevlex) };
            return script.ring(statement, Some(value), statement, default);
        }
        (_, &[numbers, list, blocks], _) => {
            let variables = names(list.inside('(').unwrap_or(list))?;
            Declaration {
                domain: coefficients(script, numbers),
                order: order(blocks, variables.len()),
                variables,
            }
        }
        (_, [_], Some((numbers, list))) => Declaration {
            variables: names(list)?,
            domain: script.required_coefficients(numbers),
            order: Ok(Order::Grevlex),
        },
        _ => return Err(value.error("expected coefficients, variables and an order, as in `0,(x,y),dp`")),
    };
    script.ring(statement, target, statement, ring)
}

fn coefficients<'a>(script: &Script<'a>, written: Span<'a>) -> Result<Domain> {
    let items = written.unwrapped().items();
    match (items.first().map_or("", |first| script.number(*first).as_str()), &items[..]) {
        ("0", [_]) => Ok(Domain::Rationals),
        ("integer", [_]) => Ok(Domain::Integers),
        ("integer", &[_, modulus]) => script.residues(modulus),
        ("real" | "complex", _) => Err(written.place(domain::inexact())),
        (_, &[numbers]) => script.coefficients(numbers).unwrap_or_else(|| script.prime_field(numbers)),
        (first, [numbers, parameters @ ..]) if first != "integer" => {
            let numbers = if first == "0" { Domain::Rationals } else { script.prime_field(*numbers)? };
            let names = variables::read(
                written.text,
                parameters[0].range().start..parameters[parameters.len() - 1].range().end,
            )?;
            domain::with_parameters(numbers, names)
                .map(domain::fractions)
                .map_err(|error| written.place(error))
        }
        _ => Err(written.place(domain::no_fractions())),
    }
}

fn order(written: Span, count: usize) -> Result<Order> {
    // The place of components and the bound on exponents do not bear on an ideal.
    let mut items = written.unwrapped().items();
    items.retain(|item| !matches!(item.word().0, "C" | "c" | "L"));
    let row = |item: &Span| orders::numbers(item.call().filter(|call| call.0 == "a")?.1);
    let weights = items.iter().map_while(row).collect_vec();
    let blocks = items[weights.len()..].iter().map(|item| named_block(*item)).collect_some();
    let last = orders::combine(&blocks.ok_or_else(|| orders::unsupported(written))?, count, written)?;
    orders::refine(weights, last, count, written)
}
