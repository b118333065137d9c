//! Bases as Macaulay2 prints them: a matrix between bars, or the result of `toString`.
//!
//! Its other displays put exponents on a line of their own, so that the main line alone is a well-formed but wrong
//! polynomial. Those are refused.

use std::ops::Range;

use super::context::Context;
use super::dialect::Dialect;
use super::list::{flatten, read_list};
use super::{header, source};
use crate::system::collecting::Collect;
use crate::system::{Error, Polynomial, Result, Ring};

const USE_TO_STRING: &str = "print it with `toString gens gb I`";

/// The columns of the matrix, or the members of the list; `None` if the text is in no form of Macaulay2's.
pub(super) fn read(ring: &Ring, text: &str, context: &Context) -> Result<Option<Vec<Polynomial>>> {
    let is_type = |line: &Range<usize>| after_label(&text[line.clone()], " :").is_some();
    let mut lines = source::lines(text).collect_vec();
    // A session ends a result with its type, below the exponents of that type.
    if let Some(end) = lines.iter().position(is_type) {
        let raised = end > 1 && is_raised(&text[lines[end - 1].clone()]);
        lines.truncate(end - usize::from(raised));
    }
    for line in &mut lines {
        line.start = line.end - after_label(&text[line.clone()], " = ").map_or(line.len(), str::len);
    }
    let (Some(first), Some(last)) = (lines.first(), lines.last()) else { return Ok(None) };
    let whole = first.start..last.end;
    if is_raised(&text[first.clone()]) && lines.iter().take(3).any(|line| opens(&text[line.clone()])) {
        return Err(two_dimensional(text, first.start));
    }
    let head = &text[first.clone()];
    let keyword = |word: &str| {
        head.strip_prefix(word).filter(|rest| {
            rest.starts_with([' ', '(', '{']) && !ring.variables.iter().any(|name| name == word)
        })
    };
    let rows = if &text[whole.clone()] == "0" && text[..whole.start].ends_with(" = ") {
        Vec::new()
    } else if head.starts_with('|') || head.starts_with('{') && head.contains("} |") {
        barred_rows(ring, text, &lines, context)?
    } else if keyword("matrix").or_else(|| keyword("map")).is_some() {
        braced_rows(ring, text, whole, context)?
    } else if let Some(rest) = keyword("ideal").or_else(|| Some(head).filter(|head| head.starts_with('{'))) {
        return list(ring, text, first.end - rest.len()..whole.end, context).map(Some);
    } else {
        return Ok(None);
    };
    columns(ring, rows).map(Some).map_err(|error| error.at(text, first.start))
}

/// What follows a label such as `o12` and then `sign`.
fn after_label<'a>(line: &'a str, sign: &str) -> Option<&'a str> {
    let rest = line.strip_prefix('o').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
    let rest = rest.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(sign)?;
    (sign != " = " || rest == "0" || rest.starts_with('|') || opens(rest)).then_some(rest)
}

fn opens(line: &str) -> bool {
    ["ideal", "matrix", "map(", "{"].iter().any(|word| line.starts_with(word))
}

fn is_raised(line: &str) -> bool {
    line.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ')
}

fn two_dimensional(text: &str, offset: usize) -> Error {
    refuse("this display of Macaulay2 has its exponents on another line", text, offset)
}

/// A blank in a list may be the gap below a raised exponent, so it is no product.
fn printed() -> Dialect {
    Dialect { blanks_separate: true, ..Dialect::default() }
}

/// `{f, g}`, `(f,g)` or `f`.
fn list(ring: &Ring, text: &str, range: Range<usize>, context: &Context) -> Result<Vec<Polynomial>> {
    let range = source::trim(text, range);
    let written = &text[range.clone()];
    // A raised exponent leaves a gap in the main line.
    let gap = written.match_indices(' ').find(|&(at, _)| {
        written[..at].ends_with(char::is_alphabetic) && written[at + 1..].starts_with([' ', ',', ')', '}'])
    });
    if let (Some((at, _)), false) = (gap, written.contains(['^', '\n'])) {
        return Err(two_dimensional(text, range.start + at));
    }
    read_list(ring, text, range, printed(), context)
}

/// `matrix {{a, b}, {c, d}}`, or the same rows as the last argument of `map`.
fn braced_rows(
    ring: &Ring,
    text: &str,
    whole: Range<usize>,
    context: &Context,
) -> Result<Vec<Vec<Polynomial>>> {
    let cut = || Error::input("this matrix is cut short").at(text, whole.end);
    let written = text[whole.clone()].trim_end_matches(')').strip_suffix('}').ok_or_else(cut)?;
    let mut rest = written.trim_end();
    let mut rows = Vec::new();
    while !rest.ends_with('{') {
        let open = rest.rfind('{').filter(|_| rest.ends_with('}')).ok_or_else(cut)?;
        rows.push(read_list(
            &ring.scalars(),
            text,
            whole.start + open..whole.start + rest.len(),
            printed(),
            context,
        )?);
        rest = rest[..open].trim_end().trim_end_matches(',').trim_end();
    }
    rows.reverse();
    Ok(rows)
}

/// The text up to the first of `lines`, then the row that they hold, which has a line of dashes at each cut.
///
/// A cut swallows the blank between two entries. It falls before a sign only where the line is full, and inside a
/// number or a monomial only where that fills most of the line.
fn unwrapped(text: &str, lines: &[Range<usize>]) -> Result<String> {
    let mut row = text[..lines[0].end].to_owned();
    for around in lines.windows(3).step_by(2) {
        let [before, dashes, after] = [0, 1, 2].map(|k| &text[around[k].clone()]);
        if !is_dashes(dashes) {
            return Err(refuse(
                "only a matrix of one row can be read when it is wrapped",
                text,
                around[1].start,
            ));
        }
        let is_full = before.chars().count() >= dashes.len();
        let word = before.chars().rev().take_while(|c| c.is_alphanumeric()).count();
        if is_full && 2 * word > dashes.len() && after.starts_with(char::is_alphanumeric) {
            return Err(refuse("the line may be cut inside a term", text, around[0].end));
        }
        let continues = before.ends_with(['+', '-', '*', '/', '^', '_', '(', '[', ','])
            || after.starts_with(['+', '*', '/', '^', '_', ')', '[', ']', ','])
            || is_full && after.starts_with('-');
        row.push_str(if continues { "" } else { " " });
        row.push_str(after);
    }
    match lines.len() % 2 {
        0 => Err(refuse("this row of a matrix has no closing bar", text, lines[0].start)),
        _ => Ok(row),
    }
}

fn is_dashes(line: &str) -> bool {
    line.bytes().all(|byte| byte == b'-')
}

fn refuse(cause: &str, text: &str, offset: usize) -> Error {
    Error::input(cause).at(text, offset).help(USE_TO_STRING)
}

/// Rows such as `| x2y x3+xy2 |`.
fn barred_rows(
    ring: &Ring,
    text: &str,
    lines: &[Range<usize>],
    context: &Context,
) -> Result<Vec<Vec<Polynomial>>> {
    if lines.iter().any(|line| is_dashes(&text[line.clone()])) {
        let row = unwrapped(text, lines)?;
        return barred_rows(ring, &row, std::slice::from_ref(&(lines[0].start..row.len())), context);
    }
    let names = flatten(ring).variables.clone();
    let with_exponent = |name: &String| {
        let mut letters = name.chars();
        let first = letters.next().map(String::from).unwrap_or_default();
        letters.next().is_some_and(|c| c.is_ascii_digit()) && names.contains(&first)
    };
    if names.iter().any(with_exponent) || !header::doubtful_names(ring).is_empty() {
        return Err(refuse(
            "with these names of variables, a matrix between bars is ambiguous",
            text,
            lines[0].start,
        ));
    }
    let entries = |line: &Range<usize>| {
        let bar = text[line.clone()].find('|');
        let start =
            line.start + 1 + bar.ok_or_else(|| refuse("expected a row of a matrix", text, line.start))?;
        let range = text[start..line.end].ends_with('|').then(|| start..line.end - 1);
        range.ok_or_else(|| refuse("this row of a matrix has no closing bar", text, start - 1))
    };
    let ranges = lines.iter().map(entries).try_collect_vec()?;
    let mut copy = text.as_bytes().to_vec();
    for at in ranges.iter().flat_map(Range::clone) {
        let ends_entry =
            copy[at - 1].is_ascii_alphanumeric() || matches!(copy[at - 1], b')' | b']' | b'\'' | 128..=255);
        if ends_entry && copy[at].is_ascii_whitespace() {
            copy[at] = b',';
        }
    }
    let copy = source::masked(copy);
    let dialect = Dialect { compact: true, ..Dialect::default() };
    ranges
        .into_iter()
        .map(|range| read_list(&ring.scalars(), &copy, range, dialect, context))
        .try_collect_vec()
}

fn columns(ring: &Ring, mut rows: Vec<Vec<Polynomial>>) -> Result<Vec<Polynomial>> {
    let width = rows.first().map_or(0, Vec::len);
    if rows.iter().any(|row| row.len() != width) {
        return Err(Error::input("the rows of this matrix differ in length"));
    } else if width > 0 && rows.len() != ring.rank() {
        return Err(Error::input(format!("this matrix has {} rows, not {}", rows.len(), ring.rank())));
    } else if ring.module.is_none() {
        return Ok(rows.pop().unwrap_or_default());
    }
    let column = |place: usize| {
        let entries = rows.iter().zip(0..);
        ring.collect(
            entries.flat_map(|(row, i)| row[place].terms().map(move |(c, m)| (c, m.in_component(i)))),
        )
    };
    Ok((0..width).map(column).collect_vec())
}
