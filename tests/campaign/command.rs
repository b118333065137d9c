//! `sigbasis fuzz` against small shell scripts.

use std::path::Path;
use std::process::Command;

use pretty_assertions::assert_eq;

const SIGBASIS: &str = env!("CARGO_BIN_EXE_sigbasis");

/// The exit status, and all output, of a shell command in `folder` that finds `sigbasis` on its path.
fn shell(folder: &Path, command: &str) -> (i32, String) {
    let path =
        format!("{}:{}", Path::new(SIGBASIS).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let output =
        Command::new("sh").args(["-c", command]).env("PATH", path).current_dir(folder).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// A campaign against `script`, which gets the input as `$1`.
fn against(script: &str, flags: &str) -> (tempfile::TempDir, i32, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("peer"), script).unwrap();
    let (status, output) = shell(folder.path(), &format!("sigbasis fuzz --against 'sh peer {{}}' {flags}"));
    (folder, status, output)
}

#[test]
fn a_right_program_passes_and_nothing_is_saved() {
    let flags = "--cases 30 --spellings all --coefficients all --orders all";
    let (folder, status, output) = against(r#"exec sigbasis gb "$1""#, flags);
    assert_eq!(status, 0, "{output}");
    assert!(!folder.path().join("fuzz-findings").exists());
}

#[test]
fn a_wrong_answer_is_saved_with_a_command_that_reproduces_it() {
    let (folder, status, output) = against(r#"cat "$1""#, "--out 'the finds'");
    assert_eq!(status, 1, "{output}");
    let mut files =
        std::fs::read_dir(folder.path().join("the finds")).unwrap().map(|file| file.unwrap().path());
    let input = files.find(|path| path.extension().unwrap() == "ms").unwrap();
    let system: sigbasis::System = std::fs::read_to_string(input).unwrap().parse().unwrap();
    assert_eq!(system.polynomials().len(), 2);
    let command = output.lines().find_map(|line| line.strip_prefix("  reproduce: ")).unwrap();
    let (status, output) = shell(folder.path(), command);
    assert!(status == 1 && output.starts_with("wrong answer: the basis is incomplete"), "{output}");
    std::fs::write(folder.path().join("peer"), r#"exec sigbasis gb "$1""#).unwrap();
    assert_eq!(shell(folder.path(), command).0, 0);
}

#[test]
fn crashes_and_silence_are_told_apart() {
    for (script, start) in [
        ("exit 7", "crash: exit status: 7"),
        ("kill -9 $$", "crash: signal: 9"),
        ("echo no >&2", "unreadable answer"),
    ] {
        let (_folder, status, output) = against(script, "");
        assert!(status == 1 && output.starts_with(start), "{output}");
    }
}

#[test]
fn a_hung_child_is_ended_with_its_children() {
    // The reader of the pipe ends only when no process holds it open any more.
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("peer"), "(sleep 20; echo survived >&3) & wait").unwrap();
    let (_, output) = shell(folder.path(), "sigbasis fuzz --against 'sh peer {}' --timeout 0.2 3>&1 | cat");
    assert!(output.starts_with("hang: no answer") && !output.contains("survived"), "{output}");
}

#[test]
fn a_missing_program_or_an_empty_scope_is_bad_usage() {
    let folder = tempfile::tempdir().unwrap();
    for (flags, cause) in [
        ("--against './absent {}'", "cannot start ./absent"),
        ("--against singular --executable ./absent", "cannot start ./absent"),
        ("--against sympy --executable false", "fails on a trivial case"),
        ("--against cat", "a command with {}"),
        ("--against msolve --orders lex", "lacks `lex`"),
        ("--algebras free --coefficients integers", "no case has"),
        ("--shard 3/2", "I at most N"),
    ] {
        let (status, output) = shell(folder.path(), &format!("sigbasis fuzz {flags}"));
        assert!(status == 2 && output.contains(cause), "{flags}: {output}");
    }
}
