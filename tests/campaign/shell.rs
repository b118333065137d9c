//! Running `sigbasis` and small scripts in a folder of their own.

use std::path::Path;
use std::process::Command;

/// A script that answers rightly.
pub const RIGHT: &str = r#"exec sigbasis gb "$1""#;
/// A script that takes the generators for a basis.
pub const LAZY: &str = r#"cat "$1""#;

const SIGBASIS: &str = env!("CARGO_BIN_EXE_sigbasis");

/// The exit status, and all output, of a shell command in `folder` that finds `sigbasis` on its path.
pub fn shell(folder: &Path, command: &str) -> (i32, String) {
    let path =
        format!("{}:{}", Path::new(SIGBASIS).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let output =
        Command::new("sh").args(["-c", command]).env("PATH", path).current_dir(folder).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// A new folder that holds `script` as `peer`.
pub fn folder_with(script: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("peer"), script).unwrap();
    folder
}

/// A campaign against `script`, which gets the input as `$1`.
pub fn against(script: &str, flags: &str) -> (tempfile::TempDir, i32, String) {
    let folder = folder_with(script);
    let (status, output) = shell(folder.path(), &format!("sigbasis fuzz --against 'sh peer {{}}' {flags}"));
    (folder, status, output)
}

/// The command that a finding gives to show it again.
pub fn reproduction(output: &str) -> &str {
    output.lines().find_map(|line| line.strip_prefix("  reproduce: ")).unwrap_or_else(|| panic!("{output}"))
}

pub fn json(path: &Path) -> serde_json::Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}
