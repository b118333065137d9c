//! Sage: `R.<x,y> = PolynomialRing(QQ, order='lex')`, then `I = R.ideal(x^2-y, x*y-1)`.

use super::orders::{self, named_block};
use super::script::{Declaration, Language, Script, assignment, require_count};
use super::span::Span;
use super::statements::Syntax;
use crate::system::collecting::Collect;
use crate::system::{Order, Result, Ring};
use crate::text::dialect::Dialect;
use crate::text::variables;

pub(super) const LANGUAGE: Language = Language {
    name: "Sage",
    syntax: Syntax {
        comment: "#",
        block_comment: None,
        by_line: true,
        prompt: |line| {
            ["sage:", "....:", ">>>"]
                .iter()
                .find(|prompt| line.starts_with(**prompt))
                .map(|prompt| prompt.len())
        },
        is_output: |line, input| {
            !line.contains('=') && input.is_none_or(|input| !input.ends_with([',', '(', '[', '\\']))
        },
    },
    dialect: Dialect::SCRIPT,
    declares_ring,
    read,
};

fn declares_ring(statement: Span) -> bool {
    let (Some(target), value) = assignment(statement, &["="]) else { return false };
    let has_quoted_names =
        value.applied('[').is_some_and(|(_, names)| names.as_str().starts_with(['\'', '"']));
    generator_names(target).is_some() || value.word().0 == "PolynomialRing" || has_quoted_names
}

/// The ring and the list in `R.<x,y>`.
fn generator_names(target: Span<'_>) -> Option<(Span<'_>, Span<'_>)> {
    let (ring, names) = target.split_once(".")?;
    Some((ring, names.after("<")?.before(">")?))
}

fn read<'a>(script: &mut Script<'a>, statement: Span<'a>) -> Result<()> {
    let statement = statement.after("%").and_then(|magic| magic.after_word("time")).unwrap_or(statement);
    let (target, value) = assignment(statement, &["="]);
    if let Some(target) = target.filter(|_| declares_ring(statement)) {
        return ring(script, statement, target, value);
    } else if statement.words().starts_with(&["from", "sage"]) {
        return Ok(());
    } else if let Some(generators) = generators(script, script.peeled(value)) {
        return script.ideal(statement, target, generators);
    }
    // `x, y = R.gens()` must give each variable its own name.
    let names_variables =
        value.split_once(".").is_some_and(|(ring, call)| script.is_ring(ring) && call.word().0 == "gens");
    match target.filter(|_| names_variables) {
        Some(names) if names.unwrapped().items().iter().map(|name| name.as_str()).eq(script.variables()) => {
            Ok(())
        }
        Some(_) => Err(script.refuse(statement)),
        None => script.other(statement, target, value),
    }
}

/// The members of `ideal(…)`, `R.ideal(…)`, `(…)*R` or `R*(…)`.
fn generators<'a>(script: &Script<'a>, value: Span<'a>) -> Option<Span<'a>> {
    let after_ring = |sign: &str, span: Span<'a>| {
        span.split_once(sign).filter(|(ring, _)| script.is_ring(*ring)).map(|(_, rest)| rest)
    };
    if let Some(("ideal" | "Ideal", arguments)) = after_ring(".", value).unwrap_or(value).call() {
        return Some(after_ring(",", arguments).unwrap_or(arguments));
    }
    let before_ring = value.split_once("*").filter(|(_, ring)| script.is_ring(*ring)).map(|(list, _)| list);
    let list = before_ring.or(after_ring("*", value))?;
    list.inside('(').or(list.inside('[')).or(list.name().map(|_| list))
}

fn ring<'a>(script: &mut Script<'a>, statement: Span<'a>, target: Span<'a>, value: Span<'a>) -> Result<()> {
    let (numbers, arguments) = match (value.call(), value.applied('[')) {
        (Some(("PolynomialRing", arguments)), _) => {
            arguments.split_once(",").unwrap_or((arguments, arguments.part(0, 0)))
        }
        (_, Some((numbers, names))) => (numbers, names),
        _ => {
            return Err(script
                .coefficients(value)
                .and_then(Result::err)
                .unwrap_or_else(|| value.error("expected a polynomial ring, such as `PolynomialRing(QQ)`")));
        }
    };
    let mut names = Vec::new();
    let mut count = None;
    let mut stated = None;
    for argument in arguments.items() {
        let (key, value) = assignment(argument, &["="]);
        let value = script.number(value);
        match key.map(Span::as_str) {
            Some("order") => stated = Some(value),
            Some("implementation" | "sparse") => {}
            None | Some("n") if value.as_str().starts_with(|c: char| c.is_ascii_digit()) => {
                count = Some(value)
            }
            None | Some("names" | "name") => {
                for name in value.unwrapped().items().into_iter().take(Ring::MAX_VARIABLES + 1) {
                    let list = name
                        .string()
                        .ok_or_else(|| name.error("expected the names of the variables, in quotes"))?;
                    names.extend(variables::read(list.text, list.range())?);
                    names.truncate(Ring::MAX_VARIABLES + 1);
                }
            }
            Some(_) => return Err(argument.error("this option is not supported")),
        }
    }
    let (name, angled) = generator_names(target).map_or((target, None), |(ring, list)| (ring, Some(list)));
    let mut variables = spelt_out(names, count);
    if let Some(list) = angled {
        let listed = variables::read(list.text, list.range())?;
        if !variables.is_empty() && variables != listed {
            return Err(list.error("these are not the variables that the ring is given"));
        }
        variables = listed;
    }
    require_count(count, &variables)?;
    let order = stated.map_or(Ok(Order::Grevlex), |written| order(written, variables.len()));
    let ring = Declaration { variables, domain: script.required_coefficients(numbers), order };
    script.ring(statement, Some(name), numbers, ring)
}

/// With a count, one name stands for its letters, as `'xyz'` does, or for `x0`, `x1`, …
fn spelt_out(names: Vec<String>, count: Option<Span>) -> Vec<String> {
    let count = count
        .and_then(|count| count.as_str().parse().ok())
        .filter(|count| (2..=Ring::MAX_VARIABLES).contains(count));
    match (&names[..], count) {
        ([name], Some(count)) if name.chars().count() == count => {
            name.chars().map(String::from).collect_vec()
        }
        ([name], Some(count)) => (0..count).map(|index| format!("{name}{index}")).collect_vec(),
        _ => names,
    }
}

fn order(written: Span, count: usize) -> Result<Order> {
    let string = written.call().filter(|call| call.0 == "TermOrder").map_or(written, |call| call.1).string();
    let blocks: Option<Vec<_>> =
        string.and_then(|string| string.items().into_iter().map(named_block).collect_some());
    orders::combine(&blocks.ok_or_else(|| orders::unsupported(written))?, count, written)
}
