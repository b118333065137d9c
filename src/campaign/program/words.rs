//! The words of a command, and the placeholders in them.

use crate::system::{Error, Result};

/// Splits at blanks outside quotes, as a shell does. But a backslash escapes only what a shell would otherwise act
/// on, so that those in `C:\tools\gb.exe` and `\\server\share` stay.
pub(super) fn split(command: &str) -> Result<Vec<String>> {
    let mut words = Vec::new();
    let mut word: Option<String> = None;
    let mut quote = None;
    let mut chars = command.chars().peekable();
    while let Some(c) = chars.next() {
        let escapable = match quote {
            _ if cfg!(windows) => "",
            None => " \t'\"$`;&|<>()*?#!",
            Some('"') => "\"$`",
            Some(_) => "",
        };
        let escaped = if c == '\\' { chars.next_if(|next| escapable.contains(*next)) } else { None };
        if quote.is_none() && c.is_whitespace() {
            words.extend(word.take());
            continue;
        }
        let word = word.get_or_insert_default();
        if quote == Some(c) {
            quote = None;
        } else if quote.is_none() && matches!(c, '\'' | '"') {
            quote = Some(c);
        } else {
            word.push(escaped.unwrap_or(c));
        }
    }
    words.extend(word);
    if quote.is_some() { Err(Error::input("a quote in the command is not closed")) } else { Ok(words) }
}

/// `word` with each placeholder replaced, in one pass, since a value may hold braces. `None` for a word that is
/// just a placeholder without a value.
pub(super) fn fill(word: &str, values: &[(&str, Option<String>)]) -> Option<String> {
    let mut filled = String::new();
    let mut rest = word;
    while let Some(c) = rest.chars().next() {
        match values.iter().find(|(name, _)| rest.starts_with(name)) {
            Some((name, None)) if *name == word => return None,
            Some((name, value)) => {
                filled += value.as_deref().unwrap_or("");
                rest = &rest[name.len()..];
            }
            None => {
                filled.push(c);
                rest = &rest[c.len_utf8()..];
            }
        }
    }
    Some(filled)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn backslashes_in_windows_paths_stay() {
        let words =
            split(r#"C:\tools\gb.exe "C:\Program Files\x\1.jl" '..\a b\' \\server\share\_x "" {}"#).unwrap();
        let expected =
            [r"C:\tools\gb.exe", r"C:\Program Files\x\1.jl", r"..\a b\", r"\\server\share\_x", "", "{}"];
        assert_eq!(words, expected);
    }

    #[test]
    #[cfg(unix)]
    fn a_backslash_still_escapes_blanks_and_quotes() {
        assert_eq!(split(r#"my\ solver "say \"\$1\"" it\'s"#).unwrap(), ["my solver", r#"say "$1""#, "it's"]);
        assert!(split("a 'b").is_err());
    }

    #[test]
    fn values_are_not_searched_for_placeholders() {
        let values = [("{}", Some("/{task}/in".into())), ("{task}", Some("gb".into())), ("{other}", None)];
        assert_eq!(fill("--{task}={}{other}", &values).as_deref(), Some("--gb=/{task}/in"));
        assert_eq!(fill("{other}", &values), None);
    }
}
