//! Macaulay2: `R = QQ[x,y, MonomialOrder => Lex]`, then `I = ideal(x^2-y, x*y-1)`.

use super::orders::{self, Block};
use super::script::{Declaration, Language, Script, assignment};
use super::span::Span;
use super::statements::Syntax;
use crate::system::collecting::Collect;
use crate::system::{Order, Result};
use crate::text::dialect::Dialect;
use crate::text::source::{is_blank, quote};
use crate::text::variables;

pub(super) const LANGUAGE: Language = Language {
    name: "Macaulay2",
    syntax: Syntax {
        comment: "--",
        block_comment: Some(("-*", "*-")),
        by_line: true,
        prompt: |line| label_length(line, 'i'),
        // A blank line ends the input. What follows it belongs to the output, unless it assigns.
        is_output: |line, input| {
            label_length(line, 'o').is_some() || input.is_none() && !line.replace("=>", "").contains('=')
        },
    },
    dialect: Dialect::SCRIPT,
    declares_ring,
    read,
};

/// The length of `i12 :`, or of `o12 =` and `o12 :`.
fn label_length(line: &str, letter: char) -> Option<usize> {
    let number = line.strip_prefix(letter).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
    let sign = number.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start_matches(is_blank);
    let rest =
        sign.strip_prefix(|c| c == ':' || c == '=' && letter == 'o').filter(|rest| !rest.starts_with('='))?;
    Some(line.len() - rest.len())
}

fn declares_ring(statement: Span) -> bool {
    let (target, value) = assignment(statement, &[":=", "="]);
    let numbers = value.after("(").unwrap_or(value).word().0;
    let is_named = target.is_some_and(|target| target.name().is_some());
    let names_numbers =
        matches!(numbers, "QQ" | "ZZ" | "GF" | "RR" | "CC" | "RR_53" | "CC_53" | "frac" | "toField");
    names_numbers && (is_named || value.applied('[').is_some() && statement.text.contains("ideal"))
}

fn read<'a>(script: &mut Script<'a>, statement: Span<'a>) -> Result<()> {
    let statement = statement.after_word("time").unwrap_or(statement);
    let (target, value) = assignment(statement, &[":=", "="]);
    let peeled = script.peeled(value);
    if let Some((numbers, list)) =
        value.applied('[').filter(|(numbers, _)| script.coefficients(*numbers).is_some())
    {
        let ring = ring(script, numbers, list)?;
        script.ring(statement, target, numbers, ring)
    } else if let Some(argument) = peeled.after_word("ideal").or(peeled.after_word("monomialIdeal")) {
        let generators = generators(script, argument).ok_or_else(|| script.refuse(statement))?;
        script.ideal(statement, target, generators)
    } else if value.as_str().contains('[')
        && value.split_once("]").is_some_and(|(_, rest)| rest.after("/").is_some())
    {
        Err(statement.error("quotient rings are not supported").help("add the relations to the generators"))
    } else {
        script.other(statement, target, value)
    }
}

/// The members of `(…)`, `{…}`, `matrix {{…}}` or `matrix(R, {{…}})`, or a name.
fn generators<'a>(script: &Script<'a>, argument: Span<'a>) -> Option<Span<'a>> {
    let inside = argument.inside('(').or(argument.inside('{'));
    let Some(rows) = inside.unwrap_or(argument).after_word("matrix") else {
        return inside.or(argument.name().map(|_| argument));
    };
    let rows = rows.inside('(').unwrap_or(rows);
    let rows = rows.split_once(",").filter(|(ring, _)| script.is_ring(*ring)).map_or(rows, |(_, rows)| rows);
    rows.inside('{')?.inside('{')
}

fn ring<'a>(script: &Script<'a>, numbers: Span<'a>, list: Span<'a>) -> Result<Declaration> {
    let mut variables = Vec::new();
    let mut stated = None;
    for item in list.items() {
        match item.split_once("=>") {
            None => variables.extend(variables::read(item.text, item.range())?),
            Some((key, value)) if key.as_str() == "MonomialOrder" => stated = Some(value),
            Some((key, _)) if key.as_str() == "MonomialSize" => {}
            Some((key, _)) => {
                return Err(key.error(format!("the option {} is not supported", quote(key.as_str()))));
            }
        }
        if variables.len() > crate::system::Ring::MAX_VARIABLES {
            break;
        }
    }
    let order = stated.map_or(Ok(Order::Grevlex), |written| order(written, variables.len()));
    Ok(Declaration { variables, domain: script.required_coefficients(numbers), order })
}

/// `Eliminate` is refused: it refines a weight by grevlex on all variables, and so is not our `elim`.
fn order(written: Span, count: usize) -> Result<Order> {
    let mut items = written.after_word("ProductOrder").unwrap_or(written).unwrapped().items();
    items.retain(|item| item.word().0 != "Position");
    let row = |item: &Span| orders::numbers(item.after_word("Weights")?.after("=>")?);
    let weights = items.iter().map_while(row).collect_vec();
    let blocks = items[weights.len()..].iter().map(|item| block(*item)).collect_some();
    let mut blocks = blocks.ok_or_else(|| orders::unsupported(written))?;
    // Variables that are left over form a last block.
    if blocks
        .iter()
        .try_fold(0, |sum: usize, block| sum.checked_add(block.size?))
        .is_some_and(|sum| sum < count)
    {
        blocks.push(Block { order: Order::Grevlex, size: None });
    }
    orders::refine(weights, orders::combine(&blocks, count, written)?, count, written)
}

fn block(item: Span) -> Option<Block> {
    if let Ok(size) = item.as_str().parse() {
        return Some(Block { order: Order::Grevlex, size: Some(size) });
    }
    let (name, size) = item.split_once("=>").map_or((item, None), |(name, size)| (name, Some(size)));
    let order = match (name.as_str(), size.and_then(|size| size.inside('{'))) {
        ("GRevLex", Some(weights)) => {
            let weights: Vec<u32> = orders::numbers(weights)?;
            return Some(Block { size: Some(weights.len()), order: Order::Weights(weights) });
        }
        ("GRevLex", None) => Order::Grevlex,
        ("GLex", _) => Order::Deglex,
        ("Lex", _) => Order::Lex,
        _ => return None,
    };
    Some(Block { order, size: size.map(|size| size.as_str().parse()).transpose().ok()? })
}
