//! The limits of reading and of running, and runs that are cut off.

use sigbasis::System;

use crate::{Folder, refused, system};

#[test]
fn short_texts_for_huge_polynomials_are_refused() {
    let variables: Vec<_> = (0..1001).map(|i| format!("x{i}")).collect();
    let wide = format!("{}\n7\n({})^2", variables.join(","), variables.join("+"));
    for (text, words) in [
        ("x,y,z\n0\n(x+y+z)^1000000".into(), "limit"),
        ("x\n0\n2^2^2^2^2^2".into(), "power of a power"),
        ("x\n0\n2^(2^(2^(2^(2^2))))".into(), "limit of 2^31"),
        ("x\n0\n3^2000000000".into(), "limit"),
        ("x\n0\n1e2000000".into(), "digits"),
        ("x\nQQ[t]\nt^2000000000".into(), "limit of degree"),
        ("algebra: weyl\nx,d\n0\nd^99999*x^99999".into(), "limit"),
        ("algebra: free\nx,y\n0\n(x*y)^1000000000".into(), "letters"),
        (format!("x\n0\n{}", "(".repeat(1_000_000)), "200 levels"),
        (format!("x\n0\n{}", "x^(".repeat(1_000)), "200 levels"),
        (format!("x\n0\n{}", "Poly(".repeat(1_000)), "200 levels"),
        (format!("x\n0\n{}", "2/(".repeat(1_000)), "200 levels"),
        ("x(1..9999)(1..9999)\n0\n1".into(), "limit of 10000"),
        (format!("x\n{}\nx", "7".repeat(1_000_000)), "8192 bits"),
        (wide, "500000 terms"),
    ] {
        assert!(refused(text.parse::<System>(), words).is_some());
    }
}

#[test]
fn ordinary_expansions_are_within_the_limits() {
    let nested = format!("x\n0\n{}x{}", "(1+x*".repeat(200), ")".repeat(200));
    let long = format!("x,y\n0\n{}1", "x+y-".repeat(100_000));
    for (text, terms) in
        [("a,b,c,d\n0\n(a+b+c+d+1)^12", 1820), ("x\n0\n(x+1)^300", 301), (&nested, 201), (&long, 3)]
    {
        assert_eq!(system(text).polynomials()[0].term_count(), terms);
    }
}

/// A folder with a system that no run finishes, and an older result.
fn hard() -> Folder {
    let katsura = sigbasis::examples::by_name("katsura", Some(24), None).unwrap();
    Folder::with(&[("hard.ms", &katsura.to_string()), ("old", "old")])
}

#[track_caller]
fn assert_untouched(folder: &Folder) {
    assert_eq!((folder.names(), folder.read("old")), (vec!["hard.ms".into(), "old".into()], "old".into()));
}

#[test]
fn limits_end_a_run_undecided() {
    let folder = hard();
    for command in
        ["gb hard.ms", "gb hard.ms --engine reference", "gb hard.ms --certificate proof", "syz hard.ms"]
    {
        folder.run(&format!("{command} -o old --timeout 0.05")).fails(3, "time limit");
    }
    folder.run("gb hard.ms -o old --max-memory 20M").fails(3, "memory limit");
    assert_untouched(&folder);
}

#[test]
fn an_endless_two_sided_basis_says_how_far_it_came() {
    let run = Folder::with(&[]).pipe("algebra: free\ny,x\n7\nx*y*x-x*y", "gb - --timeout 1");
    run.fails(3, "It was complete up to degree");
}

#[test]
fn the_timeout_covers_waiting_for_input() {
    let mut child = hard().command("gb - --timeout 0.01").spawn().unwrap();
    let _open = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn an_interrupted_signature_basis_says_so() {
    let json = hard().run("sig hard.ms --format json --timeout 0.1").ends(3);
    assert_eq!(json.parse::<serde_json::Value>().unwrap()["extent"], "interrupted");
}

#[cfg(unix)]
#[test]
fn a_signal_leaves_no_unfinished_file() {
    let folder = hard();
    let mut child = folder.command("gb hard.ms --certificate old --timeout 20").spawn().unwrap();
    while folder.names().len() == 2 && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    let kill = std::process::Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status();
    assert!(kill.unwrap().success());
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_untouched(&folder);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::with(&[("a.ms", "x\n7\nx")]);
    folder.run("gb a.ms -o /dev/full").fails(2, "cannot write");
    folder.run("gb a.ms --certificate /dev/full").fails(2, "cannot write");
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    assert_eq!(folder.command("gb a.ms").stdout(full).status().unwrap().code(), Some(2));
}

/// A limit on the size of files fails a write half way, as a full disk does.
#[cfg(unix)]
#[test]
fn a_write_that_fails_half_way_leaves_the_old_file() {
    let folder = hard();
    for option in ["-o", "--certificate"] {
        let script =
            format!("trap '' XFSZ; ulimit -f 1; \"$0\" example katsura 5 | \"$0\" gb - {option} old");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_sigbasis")]).current_dir(folder.path(""));
        let output = shell.output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("old: cannot write"));
        assert_untouched(&folder);
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_status() {
    let folder = Folder::with(&[("a.ms", "x\n7\nx"), ("wrong", "1")]);
    for (arguments, status) in [("gb a.ms", 0), ("check a.ms wrong", 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(arguments).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(status), &b""[..]));
    }
}
