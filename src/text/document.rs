//! What the readers of JSON share.

use serde_json::Value;

use crate::system::{Error, Result};

/// Whether the bytes begin as a JSON object does, and so as no list of polynomials does.
pub(super) fn is_object(bytes: &[u8]) -> bool {
    let mut visible = bytes.iter().filter(|byte| byte.is_ascii_graphic());
    visible.next() == Some(&b'{') && visible.next() == Some(&b'"')
}

/// Whether this is an object with a field `polynomials` or `basis`, and none called `elements`. Nothing is parsed,
/// and any encoding will do.
pub(super) fn lists_polynomials(bytes: &[u8]) -> bool {
    let mut visible = bytes.iter().copied().filter(u8::is_ascii_graphic);
    let mut depth = 0usize;
    let mut string = Vec::new();
    let mut found = false;
    while let Some(byte) = visible.next() {
        match byte {
            b'{' | b'[' => depth += 1,
            b'}' | b']' => depth = depth.saturating_sub(1),
            b':' if depth == 1 && string == b"elements" => return false,
            b':' if depth == 1 => found |= string == b"polynomials" || string == b"basis",
            b'"' => {
                string.clear();
                while let Some(byte) = visible.next().filter(|&byte| byte != b'"') {
                    string.extend(if byte == b'\\' { visible.next() } else { Some(byte) });
                }
            }
            _ => {}
        }
    }
    found && is_object(bytes)
}

pub(super) fn parse(text: &str) -> Result<Value> {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(super::source::is_blank);
    serde_json::from_str(text).map_err(|error| {
        let line: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or(&message);
        let offset = text.floor_char_boundary(line + error.column().saturating_sub(1));
        Error::input(format!("malformed JSON: {cause}")).at(text, offset)
    })
}

/// The error with its place in the document, instead of that in one string.
pub(super) fn within(place: String, error: Error) -> Error {
    let Error::Input(mut fault) = error else { return error };
    fault.0.cause = format!("{place}: {}", fault.0.cause);
    fault.0.place = None;
    Error::Input(fault)
}

/// A whole number, which some writers of JSON give as `2.0`.
pub(super) fn natural(value: &Value) -> Option<u64> {
    let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..1e15).contains(number);
    value.as_u64().or_else(|| value.as_f64().filter(is_whole).map(|number| number as u64))
}
