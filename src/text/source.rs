//! From bytes to text, and from a place in the text to an error that shows it.

use std::borrow::Cow;
use std::ops::Range;

use super::limits::MAX_BYTES;
use crate::system::{Error, Limit, Result};

/// The characters shown on each side of the caret.
const CONTEXT: usize = 50;

/// The text of a file. UTF-16 and UTF-32 are known by their mark, or by the zero bytes of the first character.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if bytes.len() > MAX_BYTES {
        return Err(Error::input("the input is longer than the limit of 1 GiB"));
    }
    let (width, big_endian) = match bytes {
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => {
            return Err(Error::input("the input is compressed").help("unpack it first"));
        }
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => (4, true),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => (2, false),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => (2, true),
        _ => return decode_narrow(bytes),
    };
    let push = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let units = bytes.chunks_exact(width).map(|unit| match big_endian {
        true => unit.iter().fold(0, push),
        false => unit.iter().rev().fold(0, push),
    });
    let text: Option<String> = match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    let text = text.filter(|_| bytes.len().is_multiple_of(width));
    let damaged = || Error::input(format!("the input begins as UTF-{}, but is damaged", 8 * width));
    text.map(Cow::Owned).ok_or_else(|| damaged().help("save it as UTF-8"))
}

/// UTF-8. A legacy code page cannot be told from another, so its characters pass only in comments.
fn decode_narrow(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Ok(text.into());
    }
    let mut text = String::new();
    let mut in_comment = false;
    for chunk in bytes.utf8_chunks() {
        let line = chunk.valid().rsplit(is_line_end).next().unwrap_or("");
        in_comment &= line.len() == chunk.valid().len();
        in_comment |= ["#", "//", "/*", "--"].iter().any(|mark| line.contains(mark));
        text.push_str(chunk.valid());
        let Some(byte) = chunk.invalid().first() else { continue };
        if !in_comment {
            let error = Error::input(format!("the byte 0x{byte:02X} is not UTF-8"));
            return Err(error.at(&String::from_utf8_lossy(bytes), text.len()).help("save the file as UTF-8"));
        }
        // So the text stays a prefix of the lossy one, in which errors are shown.
        text.push(char::REPLACEMENT_CHARACTER);
    }
    Ok(text.into())
}

/// White space, and the invisible characters that come with text copied from a page.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}')
}

/// The characters at which Unicode ends a line.
pub(super) fn is_line_end(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Replaces `range` by as many bytes of blanks, but for its line ends, so that errors keep their place.
pub(super) fn blank(text: &mut [u8], range: Range<usize>) {
    let written = String::from_utf8_lossy(&text[range.clone()]).into_owned();
    for (place, c) in written.char_indices().filter(|&(_, c)| !is_line_end(c)) {
        text[range.start + place..][..c.len_utf8()].fill(b' ');
    }
}

/// A text in which [`blank`] has been at work.
pub(super) fn masked(text: Vec<u8>) -> String {
    String::from_utf8(text).expect("only whole characters were replaced")
}

/// The text without the fences of Markdown, with which it may have been copied.
pub(super) fn unfenced(text: &str) -> Cow<'_, str> {
    if !text.trim_start_matches(is_blank).starts_with("```") {
        return text.into();
    }
    let mut copy = text.as_bytes().to_vec();
    let mut lines = lines(text);
    let closing = lines.clone().last().filter(|line| &text[line.clone()] == "```");
    let opening =
        lines.next().filter(|line| text[line.start + 3..line.end].chars().all(char::is_alphanumeric));
    opening.into_iter().chain(closing).for_each(|line| blank(&mut copy, line));
    masked(copy).into()
}

/// All lines, each with its end.
pub(super) fn raw_lines(text: &str) -> impl Iterator<Item = Range<usize>> + Clone {
    text.split_inclusive(is_line_end).scan(0, |next, line| {
        let start = std::mem::replace(next, *next + line.len());
        Some(start..*next)
    })
}

/// The part of `range` that is left without blanks at its ends.
pub(super) fn trim(text: &str, range: Range<usize>) -> Range<usize> {
    let rest = text[range.clone()].trim_start_matches(is_blank);
    let start = range.end - rest.len();
    start..start + rest.trim_end_matches(is_blank).len()
}

/// The lines that hold more than a comment, each without its comment and its outer blanks.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Range<usize>> + Clone {
    let ranges = raw_lines(text).map(|line| {
        let length = text[line.clone()].find('#').unwrap_or(line.len());
        trim(text, line.start..line.start + length)
    });
    ranges.filter(|range| !range.is_empty())
}

/// A piece of the user's text, short and harmless enough for a message.
pub(super) fn quote(piece: &str) -> String {
    let shown: String = piece.chars().take(40).map(visible).collect();
    format!("`{shown}{}`", if piece.chars().nth(40).is_some() { "..." } else { "" })
}

fn visible(c: char) -> char {
    match c {
        _ if is_blank(c) => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    }
}

impl Error {
    /// This error as bad input at byte `offset` of `text`, unless it has a place already or only says that
    /// reading was stopped.
    pub(super) fn at(self, text: &str, offset: usize) -> Error {
        let mut fault = match self {
            Error::Input(fault) if fault.place().is_some() => return Error::Input(fault),
            Error::Input(fault) => fault,
            Error::Limit(Limit::Time | Limit::Cancelled) => return self,
            other => return Error::input(other.to_string()).at(text, offset),
        };
        let (before, after) = text.split_at(offset);
        let line = 1 + before.matches(is_line_end).count() - before.matches("\r\n").count();
        let before = before.rsplit(is_line_end).next().unwrap_or("").trim_start_matches('\u{feff}');
        let after = after.split(is_line_end).next().unwrap_or("");
        let column = before.chars().count();
        let mut shown = String::from(if column > CONTEXT { "..." } else { "" });
        shown.extend(before.chars().skip(column.saturating_sub(CONTEXT)).map(visible));
        let indent = shown.chars().count();
        shown.extend(after.chars().take(CONTEXT).map(visible));
        shown.push_str(if after.chars().nth(CONTEXT).is_some() { "..." } else { "" });
        fault.0.place = Some((line, column + 1));
        fault.0.notes.splice(0..0, [format!("  | {shown}"), format!("  | {:indent$}^", "")]);
        Error::Input(fault)
    }

    /// This error with a likely fix.
    pub(super) fn help(mut self, fix: impl AsRef<str>) -> Error {
        if let Error::Input(fault) = &mut self {
            fault.0.notes.push(format!("help: {}", fix.as_ref()));
        }
        self
    }
}
