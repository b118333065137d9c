//! The library and the command as modules, and the files that their paths lead to.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// The names of a path. That of a module begins with `lib` or `cli`, for its crate.
pub type Names = Vec<String>;

pub struct Module {
    /// Relative to `src`.
    pub file: String,
    /// Its words and signs, without comments, strings and the tests at its end.
    pub tokens: Vec<String>,
    definitions: Vec<String>,
    /// The path that each `use` binds to a name, or to `*`.
    bindings: Vec<(String, Names)>,
    /// The paths that it uses itself, and does not merely export.
    paths: Vec<Names>,
}

pub struct Source(pub BTreeMap<Names, Module>);

impl Source {
    pub fn of_the_project() -> Source {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        let mut files = Vec::new();
        let mut waiting = vec![root.clone()];
        while let Some(path) = waiting.pop() {
            if path.is_dir() {
                waiting.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
            } else if path.extension().is_some_and(|end| end == "rs") && !path.ends_with("tests.rs") {
                let file = path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
                files.push((file, fs::read_to_string(path).unwrap()));
            }
        }
        Source::new(files)
    }

    pub fn new(files: Vec<(String, String)>) -> Source {
        let module = |(file, code): (String, String)| {
            let mut names: Names = file.trim_end_matches(".rs").split('/').map(String::from).collect();
            names.pop_if(|last| ["mod", "lib", "main"].contains(&last.as_str()));
            if names.first().is_none_or(|first| first != "cli") {
                names.insert(0, "lib".into());
            }
            (names, Module::new(file, &code))
        };
        Source(files.into_iter().map(module).collect())
    }

    /// The other modules in which the things that a module names are defined.
    pub fn imports<'a>(&'a self, module: &Names) -> Vec<&'a Names> {
        let paths = self.0[module].paths.iter();
        let mut found: Vec<_> =
            paths.filter_map(|path| self.resolve(module, path, &mut Vec::new())).collect();
        found.sort();
        found.dedup();
        found.retain(|&other| other != module);
        found
    }

    /// `None` for a path that ends at a module, or leaves the crate. `sought` has the names that are being looked up, so
    /// that a glob is not searched for its own beginning.
    fn resolve(&self, module: &[String], path: &[String], sought: &mut Vec<Names>) -> Option<&Names> {
        let (first, rest) = path.split_first()?;
        let (names, own) = self.0.get_key_value(module)?;
        let child = [module, &path[..1]].concat();
        match first.as_str() {
            "crate" => self.resolve(&module[..1], rest, sought),
            "super" => self.resolve(&module[..module.len() - 1], rest, sought),
            "self" => self.resolve(module, rest, sought),
            _ if self.0.contains_key(&child) && !rest.is_empty() => self.resolve(&child, rest, sought),
            _ if own.definitions.contains(first) => Some(names),
            _ if sought.contains(&child) => None,
            _ => {
                sought.push(child);
                let found = own.bindings.iter().find_map(|(name, target)| match name.as_str() {
                    "*" => self.resolve(module, &[target, path].concat(), sought),
                    _ if name == first => self.resolve(module, &[target, rest].concat(), sought),
                    _ => None,
                });
                sought.pop();
                found
            }
        }
    }
}

impl Module {
    fn new(file: String, code: &str) -> Module {
        let tokens = tokens(code.split("#[cfg(test)]\nmod tests {").next().unwrap());
        let mut bindings = Vec::new();
        let mut paths = Vec::new();
        let mut place = 0;
        while place < tokens.len() {
            if tokens[place] == "use" && tokens[place + 1] != "<" {
                let is_export = place > 0 && ["pub", ")"].contains(&tokens[place - 1].as_str());
                let first = bindings.len();
                place = read_tree(&tokens, place + 1, Vec::new(), &mut bindings);
                paths
                    .extend(bindings[first..].iter().filter(|_| !is_export).map(|binding| binding.1.clone()));
                continue;
            }
            let mut path = vec![tokens[place].clone()];
            while tokens.get(place + 1).is_some_and(|next| next == "::") {
                place += 2;
                path.push(tokens[place].clone());
            }
            paths.extend((path.len() > 1).then_some(path));
            place += 1;
        }
        Module { file, definitions: definitions(&tokens), tokens, bindings, paths }
    }
}

/// The names of the items at the top level.
fn definitions(tokens: &[String]) -> Vec<String> {
    let kinds = ["struct", "enum", "trait", "type", "fn", "const", "static", "index_type", "macro_rules"];
    let mut names = Vec::new();
    let mut depth = 0;
    for (place, token) in tokens.iter().enumerate() {
        depth += i32::from(token == "{") - i32::from(token == "}");
        if depth == 0 && kinds.contains(&token.as_str()) {
            names.extend(
                tokens[place + 1..].iter().find(|next| !["!", "{"].contains(&next.as_str())).cloned(),
            );
        }
    }
    names
}

/// Reads what follows `use` from `place` on, and returns where it ends.
fn read_tree(
    tokens: &[String],
    mut place: usize,
    mut path: Names,
    bindings: &mut Vec<(String, Names)>,
) -> usize {
    let mut name = None;
    loop {
        match tokens[place].as_str() {
            "{" => {
                while tokens[place] != "}" && tokens[place + 1] != "}" {
                    place = read_tree(tokens, place + 1, path.clone(), bindings);
                }
                return place + if tokens[place] == "}" { 1 } else { 2 };
            }
            "," | "}" | ";" => break,
            "as" => {
                place += 1;
                name = Some(tokens[place].clone());
            }
            "*" => name = Some("*".into()),
            "::" => {}
            "self" if !path.is_empty() => {}
            word => path.push(word.into()),
        }
        place += 1;
    }
    bindings.push((name.unwrap_or_else(|| path[path.len() - 1].clone()), path));
    place
}

fn tokens(mut code: &str) -> Vec<String> {
    let mut tokens = Vec::new();
    while let Some(first) = code.chars().next() {
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let after =
            |start: usize, end: &str| code[start..].find(end).map_or(code.len(), |at| start + at + end.len());
        let (length, is_kept) = match first {
            '/' if code.starts_with("//") => (after(0, "\n"), false),
            'r' if code.starts_with("r#\"") => (after(3, "\"#"), false),
            'r' if code.starts_with("r\"") => (after(2, "\""), false),
            '\'' if code[1..].starts_with('\\') => (after(3, "'"), false),
            '\'' if code.chars().nth(2) == Some('\'') => {
                (after(2 + code[1..].chars().next().unwrap().len_utf8() - 1, "'"), false)
            }
            '"' => {
                let mut is_escaped = true;
                let closes = |c| {
                    !std::mem::replace(&mut is_escaped, false) && {
                        is_escaped = c == '\\';
                        c == '"'
                    }
                };
                (code.find(closes).unwrap() + 1, false)
            }
            ':' if code.starts_with("::") => (2, true),
            _ if is_word(first) => (code.find(|c| !is_word(c)).unwrap_or(code.len()), true),
            _ => (first.len_utf8(), !first.is_whitespace()),
        };
        tokens.extend(is_kept.then(|| code[..length].to_owned()));
        code = &code[length..];
    }
    tokens
}
