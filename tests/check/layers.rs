//! Imports go down the layers only, so that a fault in an engine cannot agree with a fault in a checker.

use std::fs;
use std::path::{Path, PathBuf};

/// Each part of the library, with the parts that it may name.
const LAYERS: [(&str, &[&str]); 10] = [
    ("system", &[]),
    ("arithmetic", &["system"]),
    ("engine", &["system"]),
    ("text", &["system", "arithmetic", "sigbasis_reference"]),
    ("oracle", &["system", "arithmetic", "sigbasis_reference"]),
    ("check", &["system", "arithmetic", "text"]),
    ("ideal", &["system", "arithmetic", "text", "check", "engine", "oracle", "sigbasis_reference"]),
    ("questions", &["system", "arithmetic", "text", "check", "engine", "oracle", "ideal"]),
    ("tasks", &["system", "arithmetic", "text", "check", "ideal", "questions"]),
    ("campaign", &["system", "arithmetic", "text", "check", "ideal", "questions", "tasks", "examples"]),
];

fn sources(directory: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// The first names of the paths in `code` that start at the crate's root, which is `depth` modules up, and the
/// oracle's crate. Comments and the tests at the end of a file are left out.
fn imports(code: &str, depth: usize) -> Vec<String> {
    let code = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String = code.lines().map(|line| line.split("//").next().unwrap()).collect();
    let code = code.replace(&"super::".repeat(depth), "crate::");
    let name = |text: &str| {
        text.trim_start().chars().take_while(|&c| c.is_alphanumeric() || c == '_' || c == '*').collect()
    };
    let mut names: Vec<String> = code.matches("sigbasis_reference").map(String::from).collect();
    for path in code.split("crate::").skip(1) {
        let mut nesting = 0;
        for (place, c) in path.char_indices().take_while(|_| path.starts_with('{')) {
            nesting += i32::from(c == '{') - i32::from(c == '}');
            match (nesting, c) {
                (0, _) => break,
                (1, '{' | ',') => names.push(name(&path[place + 1..])),
                _ => {}
            }
        }
        names.push(name(path));
    }
    names.retain(|name| !name.is_empty());
    names
}

#[test]
fn finds_imports_however_they_are_spelt() {
    let code = "use crate::{a::{b, c}, d};\nsuper::super::e::f(); // crate::g\nuse sigbasis_reference as h; use super::i;";
    assert_eq!(imports(code, 2), ["sigbasis_reference", "a", "d", "e"]);
}

#[test]
fn imports_go_down_the_layers() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (data, mut faults) = (fs::read_to_string(root.join("system/mod.rs")).unwrap(), Vec::new());
    for (layer, allowed) in LAYERS.into_iter().filter(|layer| root.join(layer.0).exists()) {
        for path in sources(&root.join(layer)).into_iter().filter(|path| !path.ends_with("tests.rs")) {
            let depth =
                path.strip_prefix(&root).unwrap().iter().count() - usize::from(path.ends_with("mod.rs"));
            for name in imports(&fs::read_to_string(&path).unwrap(), depth) {
                // The root exports the items of `system` and `ideal`.
                let is_part = name == "sigbasis_reference" || LAYERS.iter().any(|other| other.0 == name);
                let is_data = data
                    .split(|c: char| !c.is_alphanumeric())
                    .any(|word| word == name && word.starts_with(char::is_uppercase));
                let is_exported = !is_part && (is_data || layer == "ideal" || allowed.contains(&"ideal"));
                if name != layer && !allowed.contains(&name.as_str()) && !is_exported {
                    faults.push(format!("{} imports {name}", path.display()));
                }
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}
