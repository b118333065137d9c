//! What the commands say beyond the examples of the manual.
#![cfg(feature = "cli")]

use std::process::Command;

/// The exit status, and the standard error followed by the standard output.
fn run(arguments: &[&str]) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_sigbasis")).args(arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stderr, output.stdout].concat()).unwrap())
}

#[test]
fn a_two_sided_lift_says_how_far_it_came() {
    let endless = ["lift", "-e", "x*y*x-x*y", "x*y", "--algebra", "free", "--variables", "y,x"];
    let (status, said) = run(&[&endless[..], &["--max-degree", "5"]].concat());
    assert!(status == 3 && said.contains("truncated after degree 5"), "{said}");
    let (status, said) = run(&[&endless[..], &["--timeout", "1"]].concat());
    assert!(status == 3 && said.contains("It was complete up to degree"), "{said}");
}

#[test]
fn a_two_sided_refusal_is_not_probabilistic() {
    let (status, said) = run(&["lift", "-e", "a*b-b*a", "a*b", "--algebra", "free"]);
    assert_eq!(
        (status, &said[..]),
        (1, "the polynomial is not in the ideal; its normal form is printed\nb*a\n")
    );
}

#[test]
fn no_command_overlooks_an_inequation() {
    for (arguments, expected) in [
        (&["solve"][..], "x = 2, y = 3\n"),
        (&["eliminate", "x"], "y-3\n"),
        (&["staircase"], "1\n"),
        (&["hilbert"], "dimension: 0\ndegree: 1\n"),
        (&["reduce", "x*y"], "6\n"),
        (&["lift", "y-3"], "(x)*(y-3) is this combination of the equations\n[0,1]\n"),
    ] {
        let (status, said) = run(&[arguments, &["--prove", "-e", "x*(x-2), x*(y-3), x != 0"]].concat());
        assert!(status == 0 && said.ends_with(expected), "{arguments:?}: {said}");
    }
}

#[test]
fn a_comma_in_an_index_does_not_end_a_name() {
    let (status, said) = run(&["eliminate", "-e", "a[1,2]-x, a[1,2]-b, b^2-2", "a[1, 2], b", "--prove"]);
    assert_eq!((status, &said[..]), (0, "x\n0\nx^2-2\n"));
}
