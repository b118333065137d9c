//! Nothing is lost on the way out: links, descriptors, signals, and a lack of memory.
#![cfg(target_os = "linux")]

use std::os::unix::fs::symlink;
use std::process::{Command, Output};

use crate::Folder;

const LINE: &str = "x\n7\nx\n";

/// Runs `script` in the folder, with `$0` for the command.
fn shell(folder: &Folder, script: &str) -> Output {
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_sigbasis")]).current_dir(folder.path("")).output().unwrap()
}

#[test]
fn an_open_descriptor_is_appended_to() {
    for redirection in
        ["/dev/stdout >>log", "/dev/stderr 2>>log", "/dev/fd/3 3>>log", "/proc/self/fd/1 >>log", "link >>log"]
    {
        let folder = Folder::with(&[("a.ms", LINE), ("log", "before\n")]);
        symlink("/dev/stdout", folder.path("link")).unwrap();
        assert!(shell(&folder, &format!("\"$0\" gb a.ms -o {redirection}")).status.success());
        assert_eq!(folder.read("log"), format!("before\n{LINE}"), "{redirection}");
    }
    let folder = Folder::with(&[("a.ms", LINE)]);
    shell(&folder, "{ echo before; \"$0\" gb a.ms -o /dev/stdout; echo after; } >log");
    assert_eq!(folder.read("log"), format!("before\n{LINE}after\n"));
}

#[test]
fn a_result_does_not_replace_an_input_of_another_kind() {
    let folder = Folder::with(&[("a.ms", "x\n7\n2*x"), ("claim", "x")]);
    symlink("a.ms", folder.path("link")).unwrap();
    for arguments in [
        "gb a.ms --certificate a.ms",
        "gb link --certificate ./a.ms",
        "gb - --certificate link <a.ms",
        "check a.ms claim -o a.ms",
        "check a.ms claim -o claim",
        "hilbert a.ms -o link",
        "sig a.ms -o a.ms",
        "lift a.ms ./claim -o claim",
    ] {
        let output = shell(&folder, &format!("\"$0\" {arguments}"));
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("would replace this input"), "{arguments}");
        assert_eq!([folder.read("a.ms"), folder.read("claim")], ["x\n7\n2*x", "x"]);
    }
}

#[test]
fn a_dangling_link_is_written_through() {
    let folder = Folder::with(&[("a.ms", LINE)]);
    for (link, target) in [("first", "second"), ("second", "target"), ("loop", "loop")] {
        symlink(target, folder.path(link)).unwrap();
    }
    folder.run("gb a.ms -o first").ends(0);
    assert_eq!(folder.read("target"), LINE);
    assert!(folder.path("first").is_symlink() && folder.path("second").is_symlink());
    folder.run("gb a.ms -o loop").fails(2, "symbolic links");
}

#[test]
fn a_failed_write_of_help_is_an_error() {
    for arguments in ["--help", "--version", "gb -h", "help gb"] {
        assert_eq!(
            shell(&Folder::with(&[]), &format!("\"$0\" {arguments} >/dev/full")).status.code(),
            Some(2)
        );
    }
}

fn hard() -> Folder {
    Folder::with(&[("hard.ms", &sigbasis::examples::by_name("katsura", Some(24), None).unwrap().to_string())])
}

/// The signals are sent in turn, once the unfinished file shows that the handlers are in place.
#[test]
fn ignored_signals_stay_ignored_and_the_others_are_handled() {
    for (signals, status) in [("HUP INT TERM", 130), ("USR1", 130), ("HUP INT", 3)] {
        let folder = hard();
        let timeout = if status == 3 { 1 } else { 60 };
        let script = format!(
            "trap '' HUP INT; \"$0\" gb hard.ms --certificate proof --timeout {timeout} &
             while ! ls -A | grep -q tmp && kill -0 $!; do sleep 0.01; done
             for signal in {signals}; do kill -s $signal $!; done; wait $!"
        );
        assert_eq!(shell(&folder, &script).status.code(), Some(status), "{signals}");
        assert_eq!(folder.names(), ["hard.ms"]);
    }
}

#[test]
fn the_limit_on_files_is_a_failed_write() {
    let folder = Folder::with(&[]);
    let output = shell(&folder, "ulimit -f 1; \"$0\" example cyclic 30 -o big");
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(folder.names(), [""; 0]);
}

#[test]
fn running_out_of_memory_is_undecided() {
    let folder = hard();
    let output = shell(&folder, "ulimit -v 100000; \"$0\" gb hard.ms --certificate proof");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "undecided: out of memory\n");
    assert_eq!(output.status.code(), Some(3));
    assert_eq!(folder.names(), ["hard.ms"]);
}
