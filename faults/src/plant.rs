//! A copy of the tree that holds the faults.

use std::fs;
use std::path::Path;

use crate::table::{Fault, ROOT, Result};

/// Added to the library of the copy.
const SWITCH: &str = r#"
fn planted(name: &str) -> bool {
    static FAULT: std::sync::OnceLock<String> = std::sync::OnceLock::new();
    FAULT.get_or_init(|| std::env::var("SIGBASIS_FAULT").unwrap_or_default()) == name
}
"#;

/// The source of `file` with all its faults.
fn planted(file: &Path, faults: &[Fault]) -> Result<String> {
    let mut source = fs::read_to_string(Path::new(ROOT).join(file))?;
    for Fault { name, edits, .. } in faults {
        for edit in edits.iter().filter(|edit| file == Path::new(&edit.file)) {
            let visible = |byte: &u8| !byte.is_ascii_whitespace();
            let (places, bytes): (Vec<_>, Vec<_>) =
                source.bytes().enumerate().filter(|pair| visible(&pair.1)).unzip();
            let pattern: Vec<_> = edit.pattern.bytes().filter(visible).collect();
            let starts: Vec<_> =
                (0..bytes.len()).filter(|&start| bytes[start..].starts_with(&pattern)).collect();
            let [start] = starts[..] else {
                return Err(format!(
                    "{name}: `{}` occurs {} times in {}",
                    edit.pattern,
                    starts.len(),
                    edit.file
                )
                .into());
            };
            let range = places[start]..=places[start + pattern.len() - 1];
            let replacement = edit.replacement.replace("PLANTED", &format!("crate::planted({name:?})"));
            source.replace_range(range.clone(), &replacement.replace("ORIGINAL", &source[range]));
        }
    }
    Ok(if file == Path::new("src/lib.rs") { source + SWITCH } else { source })
}

/// Copies what a build needs. Files that are the same already keep their time, so that little is built again.
pub fn copy_tree(folder: &Path, faults: &[Fault]) -> Result<()> {
    let parts = [
        "Cargo.toml",
        "Cargo.lock",
        "README.md",
        "docs",
        "src",
        "reference",
        "faults",
        "examples",
        "benches",
        "tests",
    ];
    let mut waiting: Vec<_> = parts.iter().map(|part| Path::new(part).to_owned()).collect();
    while let Some(path) = waiting.pop() {
        let from = Path::new(ROOT).join(&path);
        let to = folder.join(&path);
        if from.is_dir() {
            remove_stale(&from, &to)?;
            for entry in fs::read_dir(from)? {
                waiting.push(path.join(entry?.file_name()));
            }
        } else if from.is_file() {
            let is_source = path.extension().is_some_and(|extension| extension == "rs");
            let contents = if is_source { planted(&path, faults)?.into_bytes() } else { fs::read(from)? };
            if fs::read(&to).ok().as_ref() != Some(&contents) {
                fs::create_dir_all(to.parent().unwrap_or(folder))?;
                fs::write(to, contents)?;
            }
        }
    }
    Ok(())
}

/// Removes from the folder `to` what `from` no longer has: a module that has moved would be found twice.
fn remove_stale(from: &Path, to: &Path) -> Result<()> {
    for entry in fs::read_dir(to).into_iter().flatten() {
        let entry = entry?;
        if !from.join(entry.file_name()).exists() {
            let remove = if entry.file_type()?.is_dir() { fs::remove_dir_all } else { fs::remove_file };
            remove(entry.path())?;
        }
    }
    Ok(())
}

#[test]
fn every_fault_still_fits_the_source() {
    let faults = crate::table::all().unwrap();
    for table in ["engine", "judge"] {
        assert!(faults.iter().filter(|fault| fault.table == table).count() >= 20, "{table}");
    }
    for Fault { name, edits, .. } in &faults {
        assert!(edits.iter().all(|edit| edit.replacement.contains("PLANTED")) && !edits.is_empty(), "{name}");
        for edit in edits {
            let source = planted(Path::new(&edit.file), &faults).unwrap_or_else(|error| panic!("{error}"));
            assert!(source.contains(&format!("planted({name:?})")), "{name}");
        }
    }
}
