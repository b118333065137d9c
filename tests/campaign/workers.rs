//! `sigbasis fuzz --worker`.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};
use sigbasis::campaign::Case;

use crate::shell::{folder_with, json, reproduction, shell};

/// A request is a system in JSON, and a basis in JSON is a reply.
const ANSWER: &str = r#"printf '%s\n' "$line" | sigbasis gb - --format json | tr -d '\n'; echo"#;

struct Ending {
    status: i32,
    output: String,
    report: Value,
    starts: usize,
}

/// A campaign against a worker that runs `body` for each request, which is `$line`, number `$n` of that process.
fn worker(body: &str, flags: &str) -> Ending {
    let folder =
        folder_with(&format!("echo >> starts; n=0; while read -r line; do n=$((n+1)); {body}; done"));
    let (status, output) =
        shell(folder.path(), &format!("sigbasis fuzz --worker 'sh peer' --report r.json {flags}"));
    let starts = std::fs::read(folder.path().join("starts")).unwrap().len();
    Ending { status, output, report: json(&folder.path().join("r.json")), starts }
}

#[test]
fn one_process_answers_all_cases() {
    let flags = "--cases 40 --timeout 60 --algebras commutative,module,weyl,free-left --coefficients all --orders all";
    let ending = worker(ANSWER, &format!("{flags} --reduced --min-judged 50%"));
    assert_eq!((ending.status, ending.starts), (0, 1), "{}", ending.output);
}

#[test]
fn a_worker_is_started_again_after_a_crash() {
    let ending = worker(
        &format!("[ -e died ] || [ $n != 3 ] || {{ touch died; exit 9; }}; {ANSWER}"),
        "--cases 9 --keep-going",
    );
    assert_eq!((ending.status, &ending.report["cases"], &ending.report["failed"]), (1, &json!(9), &json!(1)));
    assert!(
        ending.output.starts_with("crash: exit status: 9") && ending.output.contains("did not fail again")
    );
}

#[test]
fn a_worker_is_started_again_after_it_stalls() {
    let ending =
        worker(&format!("[ $n != 2 ] || sleep 60; {ANSWER}"), "--cases 2 --timeout 1 --max-variables 1");
    assert_eq!(
        (ending.status, &ending.report["slow"], ending.starts),
        (0, &json!(1), 2),
        "{}",
        ending.output
    );
}

#[test]
fn a_named_program_is_not_blamed_for_what_an_earlier_case_did_to_it() {
    let folder =
        folder_with(&format!("#!/bin/sh\nfor n in 1 2; do read -r line; {ANSWER}; done; kill -s SEGV $$"));
    let (status, output) =
        shell(folder.path(), "chmod +x peer; sigbasis fuzz --against sympy --executable ./peer --cases 6");
    assert_eq!(status, 0, "{output}");
}

#[test]
fn each_breach_of_the_protocol_is_named() {
    for (body, start) in [
        ("echo Welcome", "unreadable answer: the reply is no JSON object"),
        (r#"echo '{"id": 0, "basis": []}'"#, "unreadable answer: the reply has another id"),
        ("echo '{}'", "unreadable answer: the reply lacks `basis`"),
        (r#"echo '{"basis": [[["1", [-1]]]]}'"#, "unreadable answer: the output is not an answer"),
        (r#"echo '{"error": "no room"}'"#, "crash: no room"),
        ("exit", "unreadable answer: it ends well and prints nothing"),
    ] {
        let ending = worker(body, "--max-variables 1");
        assert!(ending.status == 1 && ending.output.starts_with(start), "{}", ending.output);
    }
    let ending = worker(r#"echo '{"declined": "not today"}'"#, "--cases 4 --max-variables 1");
    assert_eq!((ending.status, &ending.report["reasons"]), (3, &json!({"not today": 4})));
}

#[test]
fn a_finding_is_replayed_through_the_worker() {
    let folder = folder_with(r#"while read -r line; do echo '{"basis": ["1"]}'; done"#);
    let (_, output) = shell(folder.path(), "sigbasis fuzz --worker 'sh peer'");
    let (status, output) = shell(folder.path(), reproduction(&output));
    assert!(status == 1 && output.starts_with("wrong answer: an element is not in the ideal"), "{output}");
}

#[test]
fn a_request_has_the_fields_of_the_manual() {
    let request = |choices: &str| -> Value {
        serde_json::from_str(&Case::read(b"x,y\n7\nx^2+6*y\n", choices.parse().unwrap()).unwrap().request(1))
            .unwrap()
    };
    let manual = include_str!("../../docs/workers.md");
    let shown = manual.lines().find(|line| line.starts_with(r#"{"id": 1, "task""#)).unwrap();
    assert_eq!(request(""), serde_json::from_str::<Value>(shown).unwrap());
    let eliminate = request("task=eliminate,reduced=true,other=y");
    assert_eq!([&eliminate["eliminate"], &eliminate["reduced"]], [&json!(["y"]), &json!(true)]);
    let quotient = request("task=quotient,other=x,2");
    assert_eq!(quotient["other"], json!([[["1", [1, 0]]], [["2", [0, 0]]]]));
    assert_eq!(quotient["other_text"], "x,y\n7\nx,\n2\n");
}
